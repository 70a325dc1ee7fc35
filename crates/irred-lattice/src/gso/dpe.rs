//! Gram–Schmidt data in doubles from exact inner products. Each squared length has an exponent of its own, and a
//! coefficient depends only on the rows up to its column, so the profile may rise by any amount.

use irred_arith::{Context, Int, Result};

use crate::matrix::float::{dot, exponent, fast_max, power_of_two};
use crate::matrix::split;

/// What is smaller than 2 to this power beside 1 is dropped: it would only breed slow subnormal numbers.
pub(crate) const NEGLIGIBLE: f64 = -500.0;

/// A mantissa in [1, 2), or 0, or a negated one, times a power of 2.
#[derive(Clone, Copy)]
pub(crate) struct Dpe {
    mantissa: f64,
    exponent: f64,
}

impl Dpe {
    fn new(value: f64, place: f64) -> Self {
        let top = exponent(value);
        Self { mantissa: value * power_of_two(-top), exponent: if value == 0.0 { -1e15 } else { place + top } }
    }

    fn of(value: &Int) -> Self {
        let (leading, place) = split(value);
        Self::new(if *value < Int::ZERO { -leading } else { leading }, place)
    }

    /// The value in units of 2^`unit`, cut off at 2^1000.
    fn in_units(self, unit: f64) -> f64 {
        let shift = self.exponent - unit;
        if shift < NEGLIGIBLE { 0.0 } else { self.mantissa * power_of_two(-fast_max(-shift, -1000.0)) }
    }

    fn over(self, other: Self) -> Self {
        Self { mantissa: self.mantissa / other.mantissa, exponent: self.exponent - other.exponent }
    }
}

/// The data of the first rows of a basis.
#[derive(Default)]
pub(crate) struct DpeGso {
    /// The coefficients mu(i, j), for j < i.
    pub coefficients: Vec<Vec<f64>>,
    /// Each coefficient times squared length j, over squared length i.
    weights: Vec<Vec<f64>>,
    squares: Vec<Dpe>,
}

impl DpeGso {
    /// The coefficients of a vector with these inner products, in units of 2 to the power that is returned with them.
    /// The power is 0 unless they are huge.
    pub fn solve(&self, products: &[Int]) -> (Vec<f64>, f64) {
        let ratios: Vec<Dpe> = products.iter().zip(&self.squares).map(|(g, &r)| Dpe::of(g).over(r)).collect();
        let unit = ratios.iter().fold(0.0, |unit, ratio| fast_max(unit, ratio.exponent - 100.0));
        let mut coefficients = Vec::with_capacity(ratios.len());
        for (ratio, weights) in ratios.iter().zip(&self.weights) {
            coefficients.push(ratio.in_units(unit) - dot(weights, &coefficients));
        }
        (coefficients, unit)
    }

    /// The squared lengths of a vector's projections away from 0, 1, 2, ... rows, in units of 2^`square.exponent`.
    fn projections(&self, coefficients: &[f64], square: Dpe) -> Vec<f64> {
        let mut lengths = Vec::with_capacity(coefficients.len() + 1);
        lengths.push(square.mantissa);
        for (j, (mu, length)) in coefficients.iter().zip(&self.squares).enumerate() {
            lengths.push(lengths[j] - mu * (mu * length.in_units(square.exponent)));
        }
        lengths
    }

    /// Where Lovász's condition lets a size-reduced vector stop, on its way down from the end.
    pub fn place(&self, coefficients: &[f64], square: &Int, delta: f64) -> usize {
        let square = Dpe::of(square);
        let lengths = self.projections(coefficients, square);
        let stops = |&j: &usize| lengths[j] >= delta * self.squares[j].in_units(square.exponent);
        (0..coefficients.len()).rfind(stops).map_or(0, |j| j + 1)
    }

    /// Puts a vector after as many rows as it has coefficients, and forgets the later rows. Returns whether its
    /// Gram–Schmidt length is positive and its coefficients are at most 1.
    pub fn push(&mut self, coefficients: Vec<f64>, square: &Int) -> bool {
        let (count, square) = (coefficients.len(), Dpe::of(square));
        let length = self.projections(&coefficients, square)[count];
        let is_sound = length > f64::EPSILON && coefficients.iter().all(|mu| mu.abs() <= 1.0);
        let square = Dpe::new(length, square.exponent);
        self.truncate(count);
        let weight = |(mu, length): (&f64, &Dpe)| mu * length.over(square).in_units(0.0);
        self.weights.push(coefficients.iter().zip(&self.squares).map(weight).collect());
        self.coefficients.push(coefficients);
        self.squares.push(square);
        is_sound
    }

    fn truncate(&mut self, count: usize) {
        self.coefficients.truncate(count);
        self.weights.truncate(count);
        self.squares.truncate(count);
    }

    /// The GSO of a Gram matrix, if all |mu_ij| ≤ 1 and the lengths are positive.
    pub fn of(gram: &[Vec<Int>], ctx: &Context) -> Result<Option<Self>> {
        let mut gso = Self::default();
        for (i, products) in gram.iter().enumerate() {
            ctx.check()?;
            let (coefficients, unit) = gso.solve(&products[..i]);
            if unit > 0.0 || !gso.push(coefficients, &products[i]) {
                return Ok(None);
            }
        }
        Ok(Some(gso))
    }

    /// Each |b*_i| as a mantissa in [1, 2) and an exponent.
    pub fn lengths(&self) -> Vec<(f64, f64)> {
        let root = |square: &Dpe| {
            let half = (square.exponent / 2.0).floor();
            (square.in_units(2.0 * half).sqrt(), half)
        };
        self.squares.iter().map(root).collect()
    }
}
