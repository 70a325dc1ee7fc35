//! A polynomial with its p-adic factors.

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use crate::hensel::Lifter;

/// A primitive polynomial with all its local factors. The last of them is the largest, and is not lifted.
pub(crate) struct LocalFactorization {
    pub(crate) f: Vec<Int>,
    /// All the factors but the last.
    pub(crate) lifter: Lifter,
    /// The degrees of all the factors, ascending.
    pub(crate) degrees: Vec<usize>,
}

impl LocalFactorization {
    /// `lifter` holds every local factor of f, by rising degree. f is not constant.
    pub(crate) fn new(f: Vec<Int>, lifter: &Lifter) -> Self {
        let mut factors = lifter.factors().to_vec();
        debug_assert!(factors.is_sorted_by_key(Vec::len));
        let degrees = factors.iter().map(|g| g.len() - 1).collect_vec();
        factors.pop();
        Self { f, lifter: lifter.with_factors(factors), degrees }
    }

    /// The number of local factors.
    pub(crate) fn count(&self) -> usize {
        self.degrees.len()
    }

    /// The degree of the product of these local factors.
    pub(crate) fn degree(&self, block: &[usize]) -> usize {
        block.iter().map(|&i| self.degrees[i]).sum()
    }

    /// The bits of the modulus, rounded down.
    pub(crate) fn modulus_bits(&self) -> usize {
        self.lifter.modulus().bit_len() - 1
    }

    /// A lifter for the product of each block.
    pub(crate) fn merge(&self, blocks: &[Vec<usize>], ctx: &Context) -> Result<Lifter> {
        let lifted = self.lifter.factors();
        if blocks.iter().flatten().all(|&i| i < lifted.len()) {
            return self.lifter.merged(blocks, ctx);
        }
        let last = self.lifter.cofactor(&self.f, ctx)?;
        let product = |block: &Vec<usize>| {
            let factors = block.iter().map(|&i| &lifted.get(i).unwrap_or(&last)[..]).collect_vec();
            self.lifter.product(&factors, ctx)
        };
        Ok(self.lifter.with_factors(blocks.iter().map(product).try_collect_vec()?))
    }

    /// Goes over to `cofactor`, which is f without the local factors that are `gone`, and is not constant.
    pub(crate) fn shrink(&mut self, cofactor: Vec<Int>, gone: &[usize]) {
        let mut stays = vec![true; self.count()];
        gone.iter().for_each(|&i| stays[i] = false);
        let kept = (0..self.count()).filter(|&i| stays[i]).collect_vec();
        self.lifter = self
            .lifter
            .with_factors(kept[..kept.len() - 1].iter().map(|&i| self.lifter.factors()[i].clone()).collect_vec());
        self.degrees = kept.iter().map(|&i| self.degrees[i]).collect_vec();
        debug_assert_eq!(self.degrees.iter().sum::<usize>(), cofactor.len() - 1);
        self.f = cofactor;
    }
}
