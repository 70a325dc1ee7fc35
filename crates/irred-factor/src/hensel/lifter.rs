//! The choice between linear and quadratic lifting, and Newton's iteration on factors and on the inverses of their cofactors.

use irred_arith::integer::BitTest;
use irred_arith::kernel::integers;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::domain::WordField;

use super::linear::LinearLifter;
use super::rings::{IntegersMod, modulo};
use super::steps::{combine, divide, first_inverses, inverse_error, monic_cofactor, product, solve, tree_of};
use super::tree::FactorTree;
use super::tuning;

/// Monic factors of a polynomial f modulo a power of a prime.
///
/// The methods take f anew, and it need only be right to the precision in question. Modulo the prime, f keeps its
/// degree, the product of the factors divides it, and each factor is square-free and coprime to the rest of f.
#[derive(Clone, Debug)]
pub struct Lifter {
    prime: Nat,
    precision: usize,
    modulus: Nat,
    factors: Vec<Vec<Nat>>,
    /// For each factor g, the inverse of f / g modulo g.
    inverses: Vec<Vec<Nat>>,
    /// The precision of the inverses, which is 0 until a step needs them.
    inverse_precision: usize,
    /// The state of linear lifting, if the last step was linear.
    linear: Option<Box<LinearLifter>>,
}

/// How far a step of linear lifting goes. Newton's iteration always doubles.
#[derive(Clone, Copy)]
enum Stride {
    /// All the way to the target.
    Whole,
    /// To about twice the precision, so that the caller can look at the factors.
    Doubling,
}

impl Lifter {
    /// Starts from factors modulo `prime`.
    pub fn new(prime: Nat, factors: Vec<Vec<Nat>>) -> Self {
        let modulus = prime.clone();
        Self { modulus, prime, precision: 1, factors, inverses: Vec::new(), inverse_precision: 0, linear: None }
    }

    /// Starts from factors modulo a prime of one word.
    pub fn from_words(prime: u64, factors: &[Vec<u64>]) -> Self {
        Self::new(prime.into(), factors.iter().map(|g| g.iter().map(|&c| c.into()).collect_vec()).collect_vec())
    }

    /// The factors, in the order given, with coefficients below the modulus.
    pub fn factors(&self) -> &[Vec<Nat>] {
        &self.factors
    }

    /// The exponent of the modulus.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The prime and the precision, as in `3^20`.
    pub fn describe(&self) -> String {
        format!("{}^{}", self.prime, self.precision)
    }

    /// The power of the prime modulo which the factors are known.
    pub fn modulus(&self) -> &Nat {
        &self.modulus
    }

    /// A precision, as good as the least, whose modulus is at least 2^bits.
    pub fn precision_for(&self, bits: usize) -> usize {
        let prime_bits = u64::try_from(&self.prime).map_or((self.prime.bit_len() - 1) as f64, |p| (p as f64).log2());
        (bits as f64 / prime_bits * (1.0 + 1e-12)) as usize + 1
    }

    /// Lifts the factors of f to at least `precision`.
    ///
    /// O(M(n k) log r) for r factors of total degree n and a modulus of k bits (Zassenhaus, 1969). Fails when stopped,
    /// when the memory limit is too low, and where the factors are not coprime.
    pub fn lift(&mut self, f: &[Int], precision: usize, ctx: &Context) -> Result<()> {
        while self.precision < precision {
            self.step(f, precision, Stride::Whole, ctx)?;
        }
        Ok(())
    }

    /// One step of [`Lifter::lift`] to a higher `target`, which about doubles the precision or fills a word.
    pub fn step_towards(&mut self, f: &[Int], target: usize, ctx: &Context) -> Result<()> {
        self.step(f, target, Stride::Doubling, ctx)
    }

    fn step(&mut self, f: &[Int], target: usize, stride: Stride, ctx: &Context) -> Result<()> {
        self.reserve(f, target, ctx)?;
        if let Some((prime, exponent)) = self.linear_digit(target) {
            self.restart_if_cheaper(exponent, target);
            let precision = match stride {
                Stride::Whole => target,
                Stride::Doubling => halved(target, self.precision.max(self.precision_for(tuning::LEAST_STEP_BITS))),
            };
            self.linear_step(f, prime, exponent, precision, ctx)?;
        } else {
            self.linear = None;
            self.newton_step(f, halved(target, self.precision), ctx)?;
        }
        ctx.progress("hensel", self.precision, target)
    }

    /// The number of coefficients of all factors.
    fn length(&self) -> usize {
        self.factors.iter().map(Vec::len).sum()
    }

    fn reserve(&self, f: &[Int], target: usize, ctx: &Context) -> Result<()> {
        let copies = 16.0 + 2.0 * f64::from((self.factors.len() + 1).ilog2());
        let coefficient_bytes = target as f64 * self.prime.bit_len() as f64 / 8.0 + 32.0;
        ctx.reserve((copies * self.length() as f64 + 4.0 * f.len() as f64) * coefficient_bytes, "Hensel lifting")
    }

    /// The prime and the exponent of the digit p^e, if linear lifting is the faster way to `target`.
    fn linear_digit(&self, target: usize) -> Option<(u64, usize)> {
        let prime = u64::try_from(&self.prime).ok().filter(|_| self.inverse_precision == 0 && self.length() > 0)?;
        let exponent = tuning::digit_exponent(prime, target)?;
        tuning::is_linear(self.length(), exponent, target).then_some((prime, exponent))
    }

    /// Drops the digits that are known, if starting again with digits of this exponent reaches `target` sooner.
    fn restart_if_cheaper(&mut self, exponent: usize, target: usize) {
        let restart = tuning::linear_cost(exponent, 0, target);
        self.linear.take_if(|old| tuning::linear_cost(old.exponent, old.digits(), target) > restart);
    }

    fn linear_step(&mut self, f: &[Int], prime: u64, exponent: usize, precision: usize, ctx: &Context) -> Result<()> {
        let mut factors = self.linear.as_mut().map(|linear| linear.lift(f, precision, ctx)).transpose()?.flatten();
        if factors.is_none() {
            let field = WordField::new(prime);
            let images = self.factors.iter().map(|g| field.import_poly(g)).collect_vec();
            factors = self
                .linear
                .insert(LinearLifter::new(prime, exponent, f, images, ctx)?.into())
                .lift(f, precision, ctx)?;
        }
        self.factors = factors.ok_or_else(|| Error::internal("lifting did not start"))?;
        (self.precision, self.modulus) = (precision, self.prime.pow(precision));
        Ok(())
    }

    /// g += t_g (f mod the product of the factors) mod g for each factor g, where t_g = (f / g)^-1 mod g.
    fn newton_step(&mut self, f: &[Int], precision: usize, ctx: &Context) -> Result<()> {
        let gain = precision - self.precision;
        let gained = self.prime.pow(gain);
        let modulus = integers::mul(&self.modulus, &gained).into_parts().1;
        if !self.factors.is_empty() {
            let (tree, cofactor, error) = modulo!(&modulus, ring => divide(ring, f, &self.factors, ctx))?;
            if self.inverse_precision == 0 {
                self.inverses = modulo!(&self.prime, field => first_inverses(field, f, &tree, &self.factors, ctx))?;
                self.inverse_precision = 1;
            }
            while self.inverse_precision < gain {
                self.refine_inverses(&tree, &cofactor, gain, ctx)?;
            }
            let changes = modulo!(&gained, ring => solve(ring, &tree, &error, &self.modulus, &self.inverses, ctx))?;
            add_multiples(&mut self.factors, changes, &self.modulus);
        }
        (self.precision, self.modulus) = (precision, modulus);
        Ok(())
    }

    /// t_g += t_g (1 - sum of t_h f / h) mod g, which doubles the precision of the inverses.
    fn refine_inverses(
        &mut self,
        tree: &FactorTree<Nat>,
        cofactor: &[Nat],
        target: usize,
        ctx: &Context,
    ) -> Result<()> {
        let precision = halved(target, self.inverse_precision);
        let known = self.prime.pow(self.inverse_precision);
        let gained = self.prime.pow(precision - self.inverse_precision);
        let modulus = &known * &gained;
        let error = modulo!(&modulus, ring => inverse_error(ring, tree, cofactor, &self.inverses, ctx))?;
        let changes = modulo!(&gained, ring => solve(ring, tree, &error, &known, &self.inverses, ctx))?;
        add_multiples(&mut self.inverses, changes, &known);
        self.inverse_precision = precision;
        Ok(())
    }

    /// The monic cofactor of the product of the factors in f. Fails only when stopped.
    pub fn cofactor(&self, f: &[Int], ctx: &Context) -> Result<Vec<Nat>> {
        modulo!(&self.modulus, ring => monic_cofactor(ring, f, &self.factors, ctx))
    }

    /// The product of `polys` at this precision. Fails only when stopped.
    pub fn product(&self, polys: &[&[Nat]], ctx: &Context) -> Result<Vec<Nat>> {
        modulo!(&self.modulus, ring => product(ring, polys, ctx))
    }

    /// A lifter for other factors that are known to the same precision, or for the same ones of another polynomial.
    #[must_use]
    pub fn with_factors(&self, factors: Vec<Vec<Nat>>) -> Self {
        Self { precision: self.precision, modulus: self.modulus.clone(), ..Self::new(self.prime.clone(), factors) }
    }

    /// A lifter for the product of each block of factors, which goes on where this one stands. Fails only when stopped.
    pub fn merged(&self, blocks: &[Vec<usize>], ctx: &Context) -> Result<Self> {
        let pick = |polys: &[Vec<Nat>], block: &[usize]| block.iter().map(|&i| polys[i].clone()).collect_vec();
        let length = blocks.iter().flatten().map(|&i| self.factors[i].len()).sum();
        let trees = modulo!(&self.modulus, ring => {
            let tree = |block: &Vec<usize>| tree_of(ring, &pick(&self.factors, block), ctx);
            parallel::map(ring.is_large(length), blocks, tree).into_iter().try_collect_vec()
        })?;
        let mut inverses = Vec::new();
        if self.inverse_precision > 0 {
            // The inverses are the numerators of the partial fractions of 1 / f, which add up.
            inverses = modulo!(&self.prime.pow(self.inverse_precision), ring => {
                let sum = |(tree, block): (&FactorTree<Nat>, &Vec<usize>)| combine(ring, tree, &pick(&self.inverses, block), ctx);
                parallel::map(ring.is_large(length), trees.iter().zip(blocks), sum).into_iter().try_collect_vec()
            })?;
        }
        let factors = trees.into_iter().map(|tree| tree.product).collect_vec();
        Ok(Self { inverses, inverse_precision: self.inverse_precision, ..self.with_factors(factors) })
    }

    /// Stops lifting one factor, whose index the last one takes.
    pub fn swap_remove(&mut self, index: usize) {
        self.factors.swap_remove(index);
        self.linear = None;
        if self.inverse_precision > 0 {
            self.inverses.swap_remove(index);
        }
    }
}

/// The target, halved until it is at most twice what is known.
pub(super) fn halved(mut target: usize, known: usize) -> usize {
    while target > 2 * known {
        target = target.div_ceil(2);
    }
    target
}

fn add_multiples(polys: &mut [Vec<Nat>], changes: Vec<Vec<Nat>>, scale: &Nat) {
    for (g, change) in polys.iter_mut().zip(changes) {
        g.resize(g.len().max(change.len()), Nat::ZERO);
        g.iter_mut().zip(change).for_each(|(c, change)| *c += integers::mul(&change, scale).into_parts().1);
    }
}
