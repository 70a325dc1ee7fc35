//! The residue fields of an inductive valuation: F_0 = GF(p), and F_(i+1) = F_i\[z_i\] / ψ_i.
//!
//! An element is its coordinates over GF(p), in blocks for the powers of the last z. So F_i embeds in F_(i+1) by
//! padding with zeros, and the blocks are the coefficients over F_i.

use irred_arith::integer::{BitTest, residue};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::Flat;
use irred_poly::domain::{BigModular, Integers, WordField};
use irred_poly::sparse::Sparse;

use crate::engine::{self, Domain};
use crate::{Algorithm, finite};

pub(super) type Element = Vec<Nat>;

/// A polynomial over one field of the tower, lowest coefficient first.
pub(super) type ResidualPoly = Vec<Element>;

#[derive(Clone, Debug)]
pub(super) struct Tower {
    pub prime: Nat,
    /// Each monic ψ_i.
    pub moduli: Vec<ResidualPoly>,
}

/// The monic irreducible factors of f modulo a prime, with their multiplicities.
pub(super) fn factor_modulo(prime: &Nat, f: &[Nat], ctx: &Context) -> Result<Vec<(Vec<Nat>, usize)>> {
    let Ok(word) = u64::try_from(prime) else {
        return Ok(finite::factor(&BigModular::new(prime.clone()), f, Algorithm::Auto, ctx)?.factors);
    };
    let words: Vec<u64> = f.iter().map(|c| c % word).collect_vec();
    let factors = finite::factor(&WordField::new(word), &words, Algorithm::Auto, ctx)?.factors;
    Ok(factors
        .into_iter()
        .map(|(g, multiplicity)| (g.into_iter().map(Nat::from).collect_vec(), multiplicity))
        .collect_vec())
}

impl Tower {
    /// The degree of F_`level` over GF(p).
    pub fn degree(&self, level: usize) -> usize {
        self.moduli[..level].iter().map(|modulus| modulus.len() - 1).product()
    }

    pub fn one(&self, level: usize) -> Element {
        self.embed(vec![Nat::ONE], level)
    }

    /// An element of a lower field in F_`level`.
    pub fn embed(&self, mut a: Element, level: usize) -> Element {
        a.resize(self.degree(level), Nat::ZERO);
        a
    }

    /// a += b, where b may lie in a lower field.
    pub fn add(&self, a: &mut [Nat], b: &[Nat]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = (&*a + b) % &self.prime);
    }

    fn neg(&self, a: &[Nat]) -> Element {
        a.iter().map(|c| (&self.prime - c) % &self.prime).collect_vec()
    }

    pub fn mul(&self, a: &[Nat], b: &[Nat], level: usize) -> Element {
        if let ([a], [b]) = (a, b) {
            return vec![a * b % &self.prime];
        }
        let block = self.degree(level - 1);
        let mut product = vec![vec![Nat::ZERO; block]; 2 * a.len() / block - 1];
        for (i, a) in a.chunks(block).enumerate().filter(|(_, a)| !is_zero(a)) {
            for (j, b) in b.chunks(block).enumerate().filter(|(_, b)| !is_zero(b)) {
                self.add(&mut product[i + j], &self.mul(a, b, level - 1));
            }
        }
        self.evaluate(product, level)
    }

    /// The value in F_`level` of a polynomial over the field below at their z.
    pub fn evaluate(&self, mut f: ResidualPoly, level: usize) -> Element {
        let modulus = &self.moduli[level - 1];
        while f.len() >= modulus.len()
            && let Some(lead) = f.pop()
        {
            let (start, lead) = (f.len() + 1 - modulus.len(), self.neg(&lead));
            for (c, m) in f[start..].iter_mut().zip(modulus).filter(|_| !is_zero(&lead)) {
                self.add(c, &self.mul(&lead, m, level - 1));
            }
        }
        self.embed(f.concat(), level)
    }

    fn pow(&self, a: &[Nat], exponent: &Nat, level: usize) -> Element {
        (0..exponent.bit_len()).rev().fold(self.one(level), |power, bit| {
            let square = self.mul(&power, &power, level);
            if exponent.bit(bit) { self.mul(&square, a, level) } else { square }
        })
    }

    /// 1 / a, for an a that is not 0.
    pub fn inverse(&self, a: &[Nat], level: usize) -> Element {
        if a[0].is_one() && is_zero(&a[1..]) {
            return a.to_vec();
        }
        self.pow(a, &(self.prime.pow(a.len()) - 2u8), level)
    }

    /// a z^`exponent` for the z that generates F_`level`, which is not 0.
    pub fn times_power(&self, a: Element, exponent: i64, level: usize) -> Element {
        if exponent == 0 || is_zero(&a) {
            return a;
        }
        let z = self.evaluate(vec![self.embed(Vec::new(), level - 1), self.one(level - 1)], level);
        let order = self.prime.pow(a.len()) - 1u8;
        let power = self.pow(&z, &residue(&exponent.into(), &order), level);
        self.mul(&a, &power, level)
    }

    /// The monic irreducible factors of f over the last field, with their multiplicities.
    pub fn factor(&self, f: &[Element], ctx: &Context) -> Result<Vec<(ResidualPoly, usize)>> {
        let level = self.moduli.len();
        if let [constant, lead] = f {
            return Ok(vec![(vec![self.mul(constant, &self.inverse(lead, level), level), self.one(level)], 1)]);
        }
        if self.degree(level) == 1 {
            let factors = factor_modulo(&self.prime, &f.concat(), ctx)?.into_iter();
            return Ok(factors.map(|(g, count)| (g.into_iter().map(|c| vec![c]).collect_vec(), count)).collect_vec());
        }
        // The proper steps of the tower are the generators of a field of the engine.
        let (mut domain, mut degrees) = (Domain::galois(&self.prime, ctx)?, Vec::new());
        for modulus in self.moduli.iter().filter(|modulus| modulus.len() > 2) {
            domain = domain.adjoin_irreducible(&flat(modulus, &degrees), ctx)?;
            degrees.push(modulus.len() - 1);
        }
        let coefficients = |g: &Flat| {
            let mut blocks = vec![self.embed(Vec::new(), level); g.numerator.degree(0) as usize + 1];
            for (term, c) in g.numerator.coeffs().iter().enumerate() {
                let exponent = |var: usize| g.numerator.exponent(term, var) as usize;
                let place = (0..degrees.len()).rev().fold(0, |place, k| place * degrees[k] + exponent(k + 1));
                blocks[exponent(0)][place] = c.clone().into_parts().1;
            }
            blocks
        };
        let factors = engine::factor(&domain, &flat(f, &degrees), Algorithm::Auto, ctx)?.factors;
        Ok(factors.iter().map(|(g, multiplicity)| (coefficients(g), *multiplicity as usize)).collect_vec())
    }
}

pub(super) fn is_zero(a: &[Nat]) -> bool {
    a.iter().all(Nat::is_zero)
}

/// f in one variable and the generators of these degrees.
fn flat(f: &[Element], degrees: &[usize]) -> Flat {
    let (mut exponents, mut coefficients) = (Vec::new(), Vec::new());
    for (j, element) in f.iter().enumerate() {
        for (mut place, c) in element.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            exponents.push(j as u64);
            for degree in degrees {
                exponents.push((place % degree) as u64);
                place /= degree;
            }
            coefficients.push(Int::from(c.clone()));
        }
    }
    Sparse::from_terms(&Integers, 1 + degrees.len(), &exponents, coefficients).into()
}
