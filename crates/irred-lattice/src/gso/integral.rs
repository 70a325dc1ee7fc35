//! The GSO in integers: Lenstra, Lenstra and Lovász (1982), proposition 1.26.

use irred_arith::integer::Abs;
use irred_arith::{Context, Error, Int, Rational, Result};

use crate::Settings;
use crate::matrix::{Form, IntMatrix, nearest, subtract_row};

/// The GSO without fractions.
pub(crate) struct IntegralGso {
    /// d_i = |b*_0|² ⋯ |b*_(i-1)|², the Gram determinant of the first i rows.
    pub minors: Vec<Int>,
    /// lambda_ij = d_(j+1) mu_ij, for j < i.
    pub lambda: IntMatrix,
}

impl IntegralGso {
    pub fn new() -> Self {
        Self { minors: vec![Int::ONE], lambda: Vec::new() }
    }

    /// The GSO of the rows, or `None` if they are dependent.
    pub fn of(rows: &[Vec<Int>], form: Form, ctx: &Context) -> Result<Option<Self>> {
        let mut gso = Self::new();
        for k in 0..rows.len() {
            gso.extend(rows, form, ctx)?;
            if gso.minors[k + 1].is_zero() {
                return Ok(None);
            }
        }
        Ok(Some(gso))
    }

    /// Turns the <v, b_j> of a vector v into its lambda_j. One more product, <v, v>, becomes the Gram determinant of
    /// the rows with v.
    pub fn eliminate(&self, products: impl Iterator<Item = Int>, ctx: &Context) -> Result<Vec<Int>> {
        let mut row: Vec<Int> = Vec::new();
        for (j, value) in products.enumerate() {
            ctx.check()?;
            row.push(self.project(value, &row, self.lambda.get(j).unwrap_or(&row)));
        }
        Ok(row)
    }

    /// d_k <π(v), π(w)>, from the `product` <v, w> and the lambda_j of v and w. π projects away from the first k rows,
    /// where k is the length of the shorter list.
    pub fn project(&self, product: Int, first: &[Int], second: &[Int]) -> Int {
        let terms = first.iter().zip(second).zip(self.minors.windows(2));
        terms.fold(product, |value, ((a, b), minors)| (value * &minors[1] - a * b) / &minors[0])
    }

    /// Takes in the next row.
    pub fn extend(&mut self, rows: &[Vec<Int>], form: Form, ctx: &Context) -> Result<()> {
        let k = self.lambda.len();
        let mut row = self.eliminate(rows[..=k].iter().map(|other| form.dot(&rows[k], other)), ctx)?;
        self.minors.extend(row.pop());
        self.lambda.push(row);
        if self.minors[k + 1] < Int::ZERO { Err(Self::indefinite()) } else { Ok(()) }
    }

    pub fn truncate(&mut self, count: usize) {
        self.lambda.truncate(count);
        self.minors.truncate(count + 1);
    }

    /// Makes |mu_kj| ≤ 1/2 by subtracting a multiple of row j from row k.
    pub fn size_reduce(&mut self, rows: &mut [Vec<Int>], k: usize, j: usize) {
        let quotient = nearest(&self.lambda[k][j], &self.minors[j + 1]);
        if !quotient.is_zero() {
            subtract_row(rows, k, &quotient, j);
            subtract_row(&mut self.lambda, k, &quotient, j);
            self.lambda[k][j] -= quotient * &self.minors[j + 1];
        }
    }

    /// (d_(k-1) d_(k+1) + lambda_(k,k-1)²) / d_k: what d_k would become if rows k - 1 and k were exchanged.
    fn swapped_minor(&self, k: usize) -> Int {
        let (d, between) = (&self.minors, &self.lambda[k][k - 1]);
        (&d[k - 1] * &d[k + 1] + between * between) / &d[k]
    }

    pub fn meets_lovasz(&self, k: usize, delta: &Rational) -> bool {
        self.swapped_minor(k) * delta.denominator() >= &self.minors[k] * delta.numerator()
    }

    /// Updates the GSO for an exchange of rows k - 1 and k.
    pub fn swap(&mut self, k: usize) {
        let minor = self.swapped_minor(k);
        let between = self.lambda[k].remove(k - 1);
        self.lambda.swap(k - 1, k);
        for row in &mut self.lambda[k + 1..] {
            let lower = (&self.minors[k + 1] * &row[k - 1] - &between * &row[k]) / &self.minors[k];
            row[k - 1] = (&minor * &row[k] + &between * &lower) / &self.minors[k + 1];
            row[k] = lower;
        }
        self.lambda[k].push(between);
        self.minors[k] = minor;
    }

    /// Whether all |mu_ij| ≤ eta, and Lovász's condition holds for delta.
    pub fn is_reduced(&self, Settings { delta, eta, .. }: &Settings) -> bool {
        let is_small = |(value, minor): (&Int, &Int)| value.abs() * eta.denominator() <= minor * eta.numerator();
        self.lambda.iter().all(|row| row.iter().zip(&self.minors[1..]).all(is_small))
            && (1..self.lambda.len()).all(|k| self.meets_lovasz(k, delta))
    }

    /// The number of rows left when those at the end whose squared Gram–Schmidt length passes `bound` are dropped.
    pub fn needed(&self, bound: &Rational) -> usize {
        let is_short = |pair: &[Int]| &pair[1] * bound.denominator() <= &pair[0] * bound.numerator();
        self.minors.windows(2).rposition(is_short).map_or(0, |last| last + 1)
    }

    /// The error for a form that gives some vector a negative square.
    pub fn indefinite() -> Error {
        Error::invalid("the Gram matrix is not positive semidefinite")
    }
}
