//! Van Hoeij's knapsack (2002), replayed exactly.
//!
//! If f is reducible, it has a factor with at most half of its r local factors. Throughout, the lattice holds a vector
//! of squared length at most `squared_bound` that starts with r times the 0/1 vector of that factor.

use dashu_int::IBig;

use super::recombination::CldColumns;
use crate::algebra::matrix::{dot, gram_determinants};
use crate::algebra::{Element, Field, Integers, bigint};
use crate::budget::Footprint;
use crate::error::{Result, Step, require};
use crate::json::Json;

struct KnapsackLattice {
    rows: Vec<Vec<IBig>>,
    /// The length of a row: r, and one more for each step.
    width: usize,
    /// The Gram determinant of the rows.
    determinant: IBig,
    squared_bound: IBig,
}

pub fn check(field: &Field, f: &[Element], proof: Json) -> Result<()> {
    let (cld, budget) = (CldColumns::read(field, f, proof)?, proof.budget);
    let r = cld.local_factors();
    let scaled_unit = |i: usize| Ok((0..r).map(|j| IBig::from(if i == j { r } else { 0 })).collect());
    let scope = budget.scope();
    let mut lattice = KnapsackLattice {
        rows: budget.store((0..r).map(scaled_unit))?,
        width: r,
        determinant: IBig::from(r).pow(2 * r),
        squared_bound: IBig::from(r * r) * (r / 2),
    };
    drop(scope);
    for (step, number) in proof.get("steps")?.items()?.zip(1u64..) {
        let _scope = budget.scope();
        let replayed = budget.keep(lattice.rows.bytes()).and_then(|()| lattice.add_column(&cld, step));
        replayed.and_then(|()| lattice.change_basis(step)).step(|| format!("step {number}"))?;
    }
    let only_f_is_left = lattice.rows.iter().all(|row| row[..r].iter().all(|entry| *entry == row[0]));
    require(only_f_is_left, "the last lattice leaves room for a factor")
}

impl KnapsackLattice {
    /// Appends a column as fractions of the modulus, rounded to `bits` binary places and taken modulo 1.
    fn add_column(&mut self, cld: &CldColumns, step: Json) -> Result<()> {
        let (r, modulus, budget) = (cld.local_factors(), &cld.ring.modulus, step.budget);
        let bits = step.read("bits", |json| json.size(bigint::bits(modulus)))?;
        let rounded = |c: IBig| bigint::div(&((c << (bits + 1)) + modulus), &(modulus << 1), budget);
        let column = budget.store(step.read("column", |json| cld.column(json))?.into_iter().map(rounded))?;
        let wrap = Integers::modulo(IBig::ONE << bits, budget);
        for row in &mut self.rows {
            let entry = wrap.reduce(dot(&column, &*row, budget)? / r);
            row.reserve_exact(1);
            row.push(budget.kept(entry)?);
        }
        self.rows.push(budget.kept(std::iter::repeat_n(IBig::ZERO, self.width).chain([wrap.modulus]).collect())?);
        self.width += 1;
        self.determinant <<= 2 * bits;
        // At most r/2 entries are summed, each rounded by at most 1/2.
        let entry_bound = bigint::div(&(&cld.bound << bits), modulus, budget)? + 1u8 + r.div_ceil(4);
        self.squared_bound += bigint::mul(&entry_bound, &entry_bound, budget)?;
        Ok(())
    }

    /// Applies the transform, and drops the last rows.
    fn change_basis(&mut self, step: Json) -> Result<()> {
        let (count, budget) = (self.rows.len(), step.budget);
        let transform = step.read("transform", |json| json.list(Json::integers))?;
        let is_square = transform.len() == count && transform.iter().all(|row| row.len() == count);
        require(is_square, "the transform has a wrong size")?;
        let combined = |weights: &Vec<IBig>| {
            budget.store((0..self.width).map(|j| dot(weights, self.rows.iter().map(|row| &row[j]), budget)))
        };
        self.rows = budget.store(transform.iter().map(combined))?;
        let mut determinants = budget.kept(gram_determinants(&self.rows, budget)?)?;
        require(determinants[count] == self.determinant, "the new basis spans only a sublattice")?;
        // A vector is at least as long as the Gram–Schmidt vector of the last row that it needs.
        let keep = step.read("keep", |json| json.size(count))?;
        for i in keep..count {
            let is_long = determinants[i + 1] > bigint::mul(&determinants[i], &self.squared_bound, budget)?;
            require(is_long, "a dropped row is too short")?;
        }
        self.rows.truncate(keep);
        self.determinant = determinants.swap_remove(keep);
        Ok(())
    }
}
