//! Fields and polynomials as the checker sees them, and their JSON.

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Int, Nat};
use irred_poly::domain::AnyFiniteField;
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, Ring};
use serde_json::Value;

/// The integer coefficients of the powers of t, lowest first.
pub(crate) type Coordinates = Vec<Int>;

/// A prime field extended by a root t of `defining`, which is monic, and is t itself for the prime field.
pub(crate) struct Base {
    pub characteristic: Nat,
    pub defining: Vec<Int>,
}

impl Base {
    pub fn prime(characteristic: Nat) -> Self {
        Self { characteristic, defining: vec![Int::ZERO, Int::ONE] }
    }

    pub fn degree(&self) -> usize {
        self.defining.len() - 1
    }

    pub fn is_finite(&self) -> bool {
        !self.characteristic.is_zero()
    }

    pub fn finite_field(&self) -> AnyFiniteField {
        AnyFiniteField::new(&self.characteristic, &self.defining)
    }
}

/// A polynomial without denominators: the monomials of `shape`, with other coefficients.
pub(crate) struct Terms {
    pub shape: Sparse<Int>,
    pub coefficients: Vec<Coordinates>,
}

impl Terms {
    pub fn occurring(&self) -> Vec<usize> {
        (0..self.shape.nvars()).filter(|&var| self.shape.degree(var) > 0).collect_vec()
    }

    /// The variables that occur, by ascending degree.
    pub fn by_degree(&self) -> Vec<usize> {
        let mut variables = self.occurring();
        variables.order_by_key(|&var| self.shape.degree(var));
        variables
    }

    pub fn to_dense(&self, var: usize) -> Vec<Coordinates> {
        let mut dense = vec![Vec::new(); self.shape.degree(var) as usize + 1];
        self.shape.exponents_of(var).zip(&self.coefficients).for_each(|(e, c)| dense[e as usize].clone_from(c));
        dense
    }

    pub fn over<R: Ring>(&self, ring: &R, image: impl Fn(&[Int]) -> R::Elem) -> Sparse<R::Elem> {
        self.shape.with_coeffs(ring, self.coefficients.iter().map(|c| image(c)).collect_vec())
    }
}

/// A number where every JSON reader keeps it whole, and a string beyond.
pub(crate) fn integer(n: &Int) -> Value {
    i64::try_from(n).ok().filter(|n| n.unsigned_abs() < 1 << 53).map_or_else(|| n.to_string().into(), Value::from)
}

pub(crate) fn integers<'a>(values: impl IntoIterator<Item = &'a Int>) -> Value {
    values.into_iter().map(integer).collect()
}

pub(crate) fn element(coordinates: &[Int]) -> Value {
    match coordinates.iter().rposition(|c| !c.is_zero()) {
        None => 0.into(),
        Some(0) => integer(&coordinates[0]),
        Some(last) => integers(&coordinates[..=last]),
    }
}

pub(super) fn elements<F: FiniteField>(field: &F, values: &[F::Elem]) -> Value {
    values.iter().map(|c| element(&field.coordinates(c))).collect()
}
