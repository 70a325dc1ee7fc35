//! Musser's test of irreducibility (1978) for a short polynomial, on the stack and modulo the primes up to 47.
//!
//! A factor of degree d makes d a sum of degrees of factors modulo every prime that keeps the degree, counted with
//! their multiplicities. So the polynomial need not be square-free, and only degrees that are still open are looked at.

use irred_arith::word::WordModulus;
use irred_arith::{Context, Int};

use super::tuning::{self, MUSSER_DEGREE};

const PRIMES: [u32; 15] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
const PRIMORIAL: WordModulus = WordModulus::new(614_889_782_588_491_410);

static FIELDS: [TinyField; PRIMES.len()] = {
    let mut fields = [TinyField::new(2); PRIMES.len()];
    let mut i = 0;
    while i < PRIMES.len() {
        fields[i] = TinyField::new(PRIMES[i]);
        i += 1;
    }
    fields
};

/// Whether a few primes prove f irreducible over Q. They are only asked from degree 2 to [`MUSSER_DEGREE`].
pub(super) fn proves_irreducible(f: &[Int], ctx: &Context) -> bool {
    if !(3..=MUSSER_DEGREE + 1).contains(&f.len()) || f[0].is_zero() {
        return false;
    }
    let (degree, mut residues) = (f.len() - 1, [0; MUSSER_DEGREE + 1]);
    residues.iter_mut().zip(f).for_each(|(residue, c)| *residue = PRIMORIAL.reduce_int(c));
    // Bit d is set while f may have a factor of degree d, for 0 < d <= degree / 2.
    let mut open = (2u32 << (degree / 2)) - 2;
    let mut budget = tuning::musser_gcds(degree);
    for field in &FIELDS {
        let Some(image) = field.image(&residues[..=degree]) else { continue };
        let Some(left) = budget.checked_sub(open.ilog2()) else { break };
        budget = left;
        open &= field.degree_sums(image, open.ilog2() as usize);
        if open == 0 {
            ctx.explain("degree-sets", || {
                format!(
                    "no degree of a proper factor fits the primes up to {}: degree {degree} is irreducible",
                    field.p
                )
            });
            return true;
        }
    }
    false
}

/// A polynomial whose coefficients from `length` on are 0. It has room for a product of two residues.
#[derive(Clone, Copy)]
struct TinyPoly {
    coefficients: [u32; 2 * MUSSER_DEGREE],
    length: usize,
}

impl TinyPoly {
    const ZERO: Self = Self { coefficients: [0; 2 * MUSSER_DEGREE], length: 0 };

    fn monomial(degree: usize) -> Self {
        let mut monomial = Self { length: degree + 1, ..Self::ZERO };
        monomial.coefficients[degree] = 1;
        monomial
    }

    fn terms(&self) -> &[u32] {
        &self.coefficients[..self.length]
    }

    fn trim(&mut self) {
        while self.terms().last() == Some(&0) {
            self.length -= 1;
        }
    }
}

/// GF(p). Sums of products are reduced late: they stay below 2 [`MUSSER_DEGREE`] p² < 2^17.
#[derive(Clone, Copy)]
struct TinyField {
    p: u32,
    /// ⌊2^32 / p⌋ + 1, which gives exact quotients of numbers below 2^32 / p.
    reciprocal: u64,
    inverses: [u8; 47],
}

impl TinyField {
    const fn new(p: u32) -> Self {
        let (mut inverses, mut a) = ([1; 47], 2);
        while a < p {
            inverses[a as usize] = ((p - p / a) * inverses[(p % a) as usize] as u32 % p) as u8;
            a += 1;
        }
        Self { p, reciprocal: (1 << 32) / p as u64 + 1, inverses }
    }

    fn reduce(&self, a: u32) -> u32 {
        a - ((u64::from(a) * self.reciprocal) >> 32) as u32 * self.p
    }

    /// The image of f or of its reversal, whose factors have the same degrees, if one of them keeps its degree.
    fn image(&self, f: &[u64]) -> Option<TinyPoly> {
        let mut image = TinyPoly { length: f.len(), ..TinyPoly::ZERO };
        image.coefficients.iter_mut().zip(f).for_each(|(slot, c)| *slot = (c % u64::from(self.p)) as u32);
        if image.coefficients[f.len() - 1] == 0 {
            image.coefficients[..f.len()].reverse();
        }
        (image.coefficients[f.len() - 1] != 0).then_some(image)
    }

    /// Replaces f, whose coefficients need not be reduced, by its remainder modulo g, and hands each term of the
    /// quotient to `term`.
    #[inline]
    fn divide(&self, f: &mut TinyPoly, g: &TinyPoly, mut term: impl FnMut(usize, u32)) {
        let degree = g.length - 1;
        let (lower, inverse) = (&g.coefficients[..degree], self.inverses[g.coefficients[degree] as usize]);
        while f.length > degree {
            f.length -= 1;
            let digit = self.reduce(std::mem::take(&mut f.coefficients[f.length]) * u32::from(inverse));
            let shift = f.length - degree;
            f.coefficients[shift..].iter_mut().zip(lower).for_each(|(c, g)| *c += (self.p - digit) * g);
            term(shift, digit);
        }
        f.coefficients[..f.length].iter_mut().for_each(|c| *c = self.reduce(*c));
        f.trim();
    }

    fn mul_mod(&self, a: &TinyPoly, b: &TinyPoly, modulus: &TinyPoly) -> TinyPoly {
        let mut product = TinyPoly { length: (a.length + b.length).saturating_sub(1), ..TinyPoly::ZERO };
        for (i, a) in a.terms().iter().enumerate() {
            product.coefficients[i..].iter_mut().zip(b.terms()).for_each(|(c, b)| *c += a * b);
        }
        self.divide(&mut product, modulus, |_, _| {});
        product
    }

    /// a^p modulo `modulus`.
    fn frobenius(&self, a: &TinyPoly, modulus: &TinyPoly) -> TinyPoly {
        (0..self.p.ilog2()).rev().fold(*a, |power, bit| {
            let square = self.mul_mod(&power, &power, modulus);
            if self.p >> bit & 1 == 1 { self.mul_mod(&square, a, modulus) } else { square }
        })
    }

    /// A gcd, which need not be monic.
    fn gcd(&self, mut f: TinyPoly, mut g: TinyPoly) -> TinyPoly {
        let (mut f, mut g) = (&mut f, &mut g);
        while g.length > 1 {
            self.divide(f, g, |_, _| {});
            (f, g) = (g, f);
        }
        if g.length == 1 { *g } else { *f }
    }

    /// A set with bit d, for each d up to `most`, exactly if f has a divisor of degree d.
    fn degree_sums(&self, mut f: TinyPoly, most: usize) -> u32 {
        // `power` is x^(p^d), and f has no factor of a degree below d.
        let (mut sums, mut power) = (1, TinyPoly::monomial(1));
        for d in 1..=most {
            if f.length <= 2 * d {
                return sums | sums << (f.length - 1);
            }
            power = self.frobenius(&power, &f);
            let mut part = TinyPoly { length: power.length.max(2), ..power };
            part.coefficients[1] = self.reduce(part.coefficients[1] + self.p - 1);
            part.trim();
            loop {
                part = self.gcd(f, part);
                if part.length == 1 {
                    break;
                }
                (0..(part.length - 1) / d).for_each(|_| sums |= sums << d);
                let mut quotient = TinyPoly { length: f.length + 1 - part.length, ..TinyPoly::ZERO };
                self.divide(&mut f, &part, |shift, digit| quotient.coefficients[shift] = digit);
                f = quotient;
            }
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use irred_arith::Rng;
    use irred_poly::domain::WordField;

    use super::*;
    use crate::{Algorithm, finite};

    #[test]
    fn degree_sums_are_those_of_the_factors() {
        assert_eq!(PRIMES.iter().map(|&p| u64::from(p)).product::<u64>(), PRIMORIAL.get());
        let mut rng = Rng::with_seed(1);
        for field in FIELDS.iter().cycle().take(6000) {
            let (p, degree) = (u64::from(field.p), rng.usize(2..=MUSSER_DEGREE));
            // The largest residues test the bound on unreduced sums.
            let least = if rng.u8(..8) == 0 { p - 2 } else { 0 };
            let f: Vec<u64> = (0..=degree).map(|i| rng.u64(least.max(u64::from(i == degree))..p)).collect();
            let factors = finite::factor(&WordField::new(p), &f, Algorithm::Auto, &Context::default()).unwrap().factors;
            let degrees = factors.iter().flat_map(|(g, multiplicity)| vec![g.len() - 1; *multiplicity]);
            let expected = degrees.fold(1u32, |sums, d| sums | sums << d);
            let most = rng.usize(1..=degree / 2);
            let found = field.degree_sums(field.image(&f).unwrap(), most);
            assert_eq!((found ^ expected) % (2 << most), 0, "{f:?} modulo {p}");
        }
    }
}
