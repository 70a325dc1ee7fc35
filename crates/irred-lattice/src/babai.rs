//! Rounding to a close lattice vector.

use irred_arith::{Context, Error, Int, Result};
use irred_poly::Ring;
use irred_poly::domain::Integers;

use crate::gso::IntegralGso;
use crate::matrix::{Form, IntMatrix, nearest, width};

/// The nearest-plane method of Babai, "On Lovász' lattice reduction and the nearest lattice point problem" (1986),
/// in exact arithmetic.
///
/// It finds the closest vector whenever that is nearer than half the shortest Gram–Schmidt vector, so the basis
/// should be reduced.
pub struct Babai {
    basis: IntMatrix,
    gso: IntegralGso,
}

impl Babai {
    /// Prepares a basis, at the cost of n³ products of minors. Fails if the rows are ragged or dependent.
    pub fn new(basis: Vec<Vec<Int>>, ctx: &Context) -> Result<Self> {
        let gso = IntegralGso::of(&basis, Form::euclidean(width(&basis)?), ctx)?;
        Ok(Self { gso: gso.ok_or_else(|| Error::invalid("the rows are dependent"))?, basis })
    }

    /// A lattice vector close to `target`, at the cost of n² products. Fails if the target has another length.
    pub fn closest(&self, target: &[Int], ctx: &Context) -> Result<Vec<Int>> {
        if let Some(row) = self.basis.first().filter(|row| row.len() != target.len()) {
            return Err(Error::invalid(format!("the target has length {}, not {}", target.len(), row.len())));
        }
        let mut lambda = self.gso.eliminate(self.basis.iter().map(|row| Integers.dot(row, target)), ctx)?;
        let mut closest = vec![Int::ZERO; target.len()];
        for (j, row) in self.basis.iter().enumerate().rev() {
            let quotient = nearest(&lambda[j], &self.gso.minors[j + 1]);
            Integers.add_scaled(&mut closest, &quotient, row);
            Integers.add_scaled(&mut lambda, &-quotient, &self.gso.lambda[j]);
        }
        Ok(closest)
    }
}
