//! The GSO in integers: Lenstra, Lenstra and Lovász (1982), proposition 1.26.

use irred_arith::integer::Abs;
use irred_arith::{Context, Error, Int, Rational, Result};

use crate::Settings;
use crate::matrix::{Form, IntMatrix, nearest, subtract_row};

/// Gram–Schmidt data without fractions.
pub(crate) struct IntegralGso {
    /// `minors[i]` is the Gram determinant of the first i rows.
    pub minors: Vec<Int>,
    /// `scaled[i][j]` is the coefficient mu(i, j) times `minors[j + 1]`, for j < i.
    pub scaled: IntMatrix,
}

impl IntegralGso {
    pub fn new() -> Self {
        Self { minors: vec![Int::ONE], scaled: Vec::new() }
    }

    /// The data of the rows, or `None` if they are dependent.
    pub fn of(rows: &[Vec<Int>], form: Form, ctx: &Context) -> Result<Option<Self>> {
        let mut data = Self::new();
        for k in 0..rows.len() {
            data.extend(rows, form, ctx)?;
            if data.minors[k + 1].is_zero() {
                return Ok(None);
            }
        }
        Ok(Some(data))
    }

    /// Turns a vector's inner products with the first rows into its scaled coefficients. One more product, with
    /// itself, becomes its minor.
    pub fn eliminate(&self, products: impl Iterator<Item = Int>, ctx: &Context) -> Result<Vec<Int>> {
        let mut row: Vec<Int> = Vec::new();
        for (j, value) in products.enumerate() {
            ctx.check()?;
            row.push(self.project(value, &row, self.scaled.get(j).unwrap_or(&row)));
        }
        Ok(row)
    }

    /// The inner `product` of two vectors, after projecting away the rows on which both have scaled coefficients, times
    /// the minor of those rows.
    pub fn project(&self, product: Int, first: &[Int], second: &[Int]) -> Int {
        let terms = first.iter().zip(second).zip(self.minors.windows(2));
        terms.fold(product, |value, ((a, b), minors)| (value * &minors[1] - a * b) / &minors[0])
    }

    /// Takes in the next row.
    pub fn extend(&mut self, rows: &[Vec<Int>], form: Form, ctx: &Context) -> Result<()> {
        let k = self.scaled.len();
        let mut row = self.eliminate(rows[..=k].iter().map(|other| form.dot(&rows[k], other)), ctx)?;
        self.minors.extend(row.pop());
        self.scaled.push(row);
        if self.minors[k + 1] < Int::ZERO { Err(Self::indefinite()) } else { Ok(()) }
    }

    pub fn truncate(&mut self, count: usize) {
        self.scaled.truncate(count);
        self.minors.truncate(count + 1);
    }

    pub fn size_reduce(&mut self, rows: &mut [Vec<Int>], k: usize, j: usize) {
        let quotient = nearest(&self.scaled[k][j], &self.minors[j + 1]);
        if !quotient.is_zero() {
            subtract_row(rows, k, &quotient, j);
            subtract_row(&mut self.scaled, k, &quotient, j);
            self.scaled[k][j] -= quotient * &self.minors[j + 1];
        }
    }

    /// What `minors[k]` would become by swapping rows k - 1 and k.
    fn swapped_minor(&self, k: usize) -> Int {
        let (d, between) = (&self.minors, &self.scaled[k][k - 1]);
        (&d[k - 1] * &d[k + 1] + between * between) / &d[k]
    }

    pub fn meets_lovasz(&self, k: usize, delta: &Rational) -> bool {
        self.swapped_minor(k) * delta.denominator() >= &self.minors[k] * delta.numerator()
    }

    pub fn swap(&mut self, k: usize) {
        let minor = self.swapped_minor(k);
        let between = self.scaled[k].pop().unwrap_or_default();
        self.scaled.swap(k - 1, k);
        for row in &mut self.scaled[k + 1..] {
            let lower = (&self.minors[k + 1] * &row[k - 1] - &between * &row[k]) / &self.minors[k];
            row[k - 1] = (&minor * &row[k] + &between * &lower) / &self.minors[k + 1];
            row[k] = lower;
        }
        self.scaled[k].push(between);
        self.minors[k] = minor;
    }

    /// Whether the rows meet both conditions.
    pub fn is_reduced(&self, Settings { delta, eta, .. }: &Settings) -> bool {
        let is_small = |(value, minor): (&Int, &Int)| value.abs() * eta.denominator() <= minor * eta.numerator();
        self.scaled.iter().all(|row| row.iter().zip(&self.minors[1..]).all(is_small))
            && (1..self.scaled.len()).all(|k| self.meets_lovasz(k, delta))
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
