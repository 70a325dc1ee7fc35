//! Van Hoeij's knapsack, replayed exactly.
//!
//! If f is reducible, it has a factor with at most half of its r local factors. Throughout, the lattice holds a vector
//! of squared length at most `limit` that starts with r times the 0/1 vector of that factor.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::recombination::Lifted;
use crate::algebra::matrix::{dot, gram_determinants};
use crate::algebra::{Element, Field, Integers};
use crate::error::{Result, Step, Stop, require};
use crate::json::Json;

struct Lattice {
    rows: Vec<Vec<IBig>>,
    /// The Gram determinant of the rows.
    determinant: IBig,
    limit: IBig,
}

pub fn check(field: &Field, f: &[Element], proof: Json, stop: Stop) -> Result<()> {
    let lifted = Lifted::read(field, f, proof, stop)?;
    let r = lifted.local_factors();
    let rows = (0..r).map(|i| (0..r).map(|j| IBig::from(if i == j { r } else { 0 })).collect()).collect();
    let mut lattice = Lattice { rows, determinant: IBig::from(r).pow(2 * r), limit: IBig::from(r * r) * (r / 2) };
    for (step, number) in proof.get("steps")?.items()?.zip(1..) {
        let replayed = lattice.feed(&lifted, step, number).and_then(|()| lattice.change_basis(step, stop));
        replayed.step(|| format!("step {number}"))?;
    }
    let whole = lattice.rows.iter().all(|row| row[..r].iter().all(|entry| *entry == row[0]));
    require(whole, "the last lattice leaves room for a factor")
}

impl Lattice {
    /// Appends a column as fractions of the modulus, rounded to `bits` binary places and taken modulo 1.
    fn feed(&mut self, lifted: &Lifted, step: Json, columns: usize) -> Result<()> {
        let (r, modulus) = (lifted.local_factors(), &lifted.ring.0);
        let bits = step.read("bits", |json| json.size(modulus.bit_len()))?;
        let rounded = |c: IBig| ((c << (bits + 1)) + modulus) / (modulus << 1);
        let column: Vec<IBig> = step.read("column", |json| lifted.column(json))?.into_iter().map(rounded).collect();
        let wrap = Integers(IBig::ONE << bits);
        for row in &mut self.rows {
            row.push(wrap.reduce(dot(&column, &*row) / r));
        }
        self.rows.push(std::iter::repeat_n(IBig::ZERO, r + columns - 1).chain([wrap.0]).collect());
        self.determinant <<= 2 * bits;
        // At most r/2 entries are summed, each rounded by at most 1/2.
        self.limit += ((&lifted.bound << bits) / modulus + 1u8 + r.div_ceil(4)).pow(2);
        Ok(())
    }

    /// Applies the transform, and drops the last rows.
    fn change_basis(&mut self, step: Json, stop: Stop) -> Result<()> {
        let (count, width) = (self.rows.len(), self.rows[0].len());
        let transform = step.read("transform", |json| json.list(Json::integers))?;
        require(
            transform.len() == count && transform.iter().all(|row| row.len() == count),
            "the transform has a wrong size",
        )?;
        let combined = |weights: &Vec<IBig>| {
            stop.check()?;
            Ok((0..width).map(|j| dot(weights, self.rows.iter().map(|row| &row[j]))).collect())
        };
        self.rows = transform.iter().map(combined).collect::<Result<_>>()?;
        let mut determinants = gram_determinants(&self.rows, stop)?;
        require(determinants[count] == self.determinant, "the new basis spans only a sublattice")?;
        // A vector is at least as long as the Gram–Schmidt vector of the last row that it needs.
        let keep = step.read("keep", |json| json.size(count))?;
        let long = (keep..count).all(|i| determinants[i + 1] > &determinants[i] * &self.limit);
        require(long, "a dropped row is too short")?;
        self.rows.truncate(keep);
        self.determinant = determinants.swap_remove(keep);
        Ok(())
    }
}
