//! From coordinates to vectors.

use irred_arith::integer::{bits, max_bits};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use super::lattice::Lattice;
use super::node::Node;
use crate::matrix::nearest;

/// Computes w = residual - Σ x_j b_j, where the residual is the target less Babai's point.
pub(super) struct Offsets<'a> {
    lattice: &'a Lattice,
    residual: Vec<Int>,
    /// The rows and then the residual in words, if they fit.
    words: Vec<Vec<i64>>,
    /// The bits of their largest entry.
    height: usize,
}

impl<'a> Offsets<'a> {
    /// Also returns the root of the tree.
    pub fn new(lattice: &'a Lattice, ctx: &Context) -> Result<(Self, Node)> {
        let Lattice { rows, form, gso, target, .. } = lattice;
        let (size, is_origin) = (rows.len(), target.is_none());
        let mut root = Node { x: vec![0; size], lambda: vec![Int::ZERO; size], norm: Int::ZERO, is_origin };
        let mut residual = target.clone().unwrap_or_else(|| vec![Int::ZERO; form.offset + form.width]);
        if !is_origin {
            let products = rows.iter().chain([&residual]).map(|row| form.dot(row, &residual));
            root.lambda = gso.eliminate(products, ctx)?;
            root.norm = root.lambda.pop().unwrap_or_default();
            for k in (0..size).rev() {
                ctx.check()?;
                let quotient = nearest(&root.lambda[k], &gso.minors[k + 1]);
                let lambda = root.lambda.iter_mut().zip(gso.lambda[k].iter().chain([&gso.minors[k + 1]]));
                lambda.chain(residual.iter_mut().zip(&rows[k])).for_each(|(entry, row)| *entry -= &quotient * row);
            }
        }
        let all = || rows.iter().chain([&residual]).map(|row| &row[..residual.len()]);
        let height = all().map(max_bits).max().unwrap_or(0);
        let in_words = |row: &[Int]| row.iter().map(|entry| i64::try_from(entry).ok()).collect();
        let words = all().map(in_words).collect::<Option<_>>().unwrap_or_default();
        Ok((Self { lattice, residual, words, height }, root))
    }

    fn offset(&self, x: &[i64]) -> Vec<Int> {
        let weight = x.iter().fold(1u64, |sum, x| sum.saturating_add(x.unsigned_abs()));
        if self.height + bits(&weight.into()) < 63 {
            let mut sum = self.words[x.len()].clone();
            for (&x, row) in x.iter().zip(&self.words).filter(|(x, _)| **x != 0) {
                sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum -= x * entry);
            }
            return sum.into_iter().map(Int::from).collect_vec();
        }
        let mut sum = self.residual.clone();
        for (&x, row) in x.iter().zip(&self.lattice.rows).filter(|(x, _)| **x != 0) {
            sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum -= entry * x);
        }
        sum
    }

    /// The squared distance of a point from the target.
    pub fn norm(&self, x: &[i64]) -> Int {
        let offset = self.offset(x);
        self.lattice.form.dot(&offset, &offset)
    }

    /// The point as [`super::pass::Found::vector`], unless it is the origin and there is no target.
    pub fn vector(&self, x: &[i64]) -> Option<Vec<Int>> {
        let Lattice { form, target, scale, .. } = self.lattice;
        let mut vector = self.offset(x);
        vector.drain(..form.offset);
        if let Some(target) = target {
            for (entry, target) in vector.iter_mut().zip(&target[form.offset..]) {
                *entry = (target - &*entry) / scale;
            }
        } else if *vector.iter().find(|entry| !entry.is_zero())? < Int::ZERO {
            vector.iter_mut().for_each(|entry| *entry = -std::mem::take(entry));
        }
        Some(vector)
    }
}
