//! The gradually fed lattice of a knapsack.

use irred_arith::integer::{BitTest, residue, symmetric};
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::Ring;
use irred_poly::domain::Integers;

use crate::{Settings, reduce};

/// A sublattice of Z^r that keeps every wanted vector. Wanted vectors have entries 0 and 1.
pub struct Gradual {
    size: usize,
    rows: Vec<Vec<Int>>,
    switches: u64,
}

impl Gradual {
    /// All of Z^`size`.
    pub fn new(size: usize) -> Self {
        let rows = (0..size).map(|i| (0..size).map(|j| Int::from(i == j) * size).collect()).collect();
        Self { size, rows, switches: 0 }
    }

    /// Uses that each wanted vector's product with `residues` is within 2^`bound_bits` of a multiple of `modulus`.
    /// Returns whether that told anything.
    pub fn feed(&mut self, residues: &[Nat], modulus: &Nat, bound_bits: usize, ctx: &Context) -> Result<bool> {
        let cut = bound_bits.max(modulus.bit_len().saturating_sub(200));
        let column: Vec<Int> = residues.iter().map(|c| (c >> cut).into()).collect();
        let modulus = modulus >> cut;
        if modulus.bit_len() < 16 {
            return Ok(false);
        }
        for i in 0..self.rows.len() {
            let value = Integers.dot(&self.rows[i], &column) / self.size;
            self.rows[i].push(symmetric(&residue(&value, &modulus), &modulus));
        }
        let width = self.rows[0].len();
        self.rows.push((1..=width).map(|j| if j == width { modulus.clone().into() } else { Int::ZERO }).collect());
        let bound = self.size.pow(3) + (width - self.size) * (self.size + 1).pow(2);
        let settings = Settings { bound: Some(bound.into()), ..Settings::default() };
        let reduced = reduce(std::mem::take(&mut self.rows), &settings, ctx)?;
        self.rows = reduced.basis;
        self.switches += reduced.switches;
        Ok(true)
    }

    /// The number of rows. They generate a lattice with all the wanted vectors.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// For each coordinate, a label. Every wanted vector has equal entries where the labels are equal. Labels count
    /// up from 0 in the order of their first use.
    pub fn classes(&self) -> Vec<usize> {
        let mut labels = std::collections::HashMap::new();
        (0..self.size)
            .map(|j| {
                let next = labels.len();
                *labels.entry(self.rows.iter().map(|row| &row[j]).collect::<Vec<_>>()).or_insert(next)
            })
            .collect()
    }

    /// How many times two neighbouring rows were exchanged.
    pub fn switches(&self) -> u64 {
        self.switches
    }
}
