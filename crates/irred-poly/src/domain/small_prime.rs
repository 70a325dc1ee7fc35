//! F_p\[x\] for a small odd p, in 16-bit lanes.

use std::borrow::Cow;
use std::ops::Range;

use irred_arith::mod_i16::{InterleavedMatrix, ModI16, Ntt16, NttTerm, NttValues};
use irred_arith::{Context, Result};

use super::WordField;
use crate::Ring;
use crate::representation::{Costs, Representation};

/// From this many coefficients for each prime of the transform on, it beats the schoolbook's product.
const TRANSFORM_LENGTH: usize = 64;
/// Up to this many coefficients of a quotient, long division beats two products.
const LONG_DIVISION_LENGTH: usize = 4;
/// Up to this many coefficients of a reciprocal, it also beats Newton's iteration.
const NEWTON_LENGTH: usize = 200;
/// Up to this many products are summed with their prepared quotients; more share one division.
const SHOUP_TERMS: usize = 2;

type Poly = Vec<i16>;

/// The representation for small odd primes.
pub struct SmallPrime<'a> {
    field: &'a WordField,
    kernels: ModI16,
}

/// f of degree n, with the quotient of x^(2n - 1) by it.
pub struct SmallModulus {
    f: Poly,
    reciprocal: Poly,
    spectra: Option<Spectra>,
}

struct Spectra {
    transform: Ntt16,
    /// The least power of 2 that is at least n.
    size: usize,
    /// -f modulo x^size - 1.
    negated: NttValues,
    /// At twice the size.
    reciprocal: NttValues,
}

/// A residue b, plain or transformed together with the quotient of b x^(n-1) by f (Shoup, 1995).
pub enum Multiplier {
    Plain(Poly),
    Transformed { value: NttValues, quotient: NttValues },
}

fn trimmed(mut a: Poly) -> Poly {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

impl<'a> SmallPrime<'a> {
    /// The representation, if the kernels serve this field up to this many coefficients.
    pub fn new(field: &'a WordField, length: usize) -> Option<Self> {
        ModI16::new(field.prime(), length).map(|kernels| Self { field, kernels })
    }

    fn transform(&self, length: usize) -> Option<Ntt16> {
        let transform = (length >= TRANSFORM_LENGTH).then(|| self.kernels.transform(length));
        transform.filter(|transform| length >= TRANSFORM_LENGTH * transform.primes())
    }

    fn signed_sum(&self, mut a: Poly, sign: i16, b: &[i16]) -> Poly {
        a.resize(a.len().max(b.len()), 0);
        self.kernels.add_signed(&mut a, sign, b);
        trimmed(a)
    }

    /// a modulo x^size - 1.
    fn wrapped(&self, mut a: Poly, size: usize) -> Poly {
        let high = a.split_off(size.min(a.len()));
        self.kernels.add_signed(&mut a, 1, &high);
        a
    }

    fn product(&self, transform: &Ntt16, a: &NttValues, b: &NttValues, size: usize, places: Range<usize>) -> Poly {
        transform.sum(&self.kernels, &[NttTerm(a, b, None)], size, places)
    }

    /// The quotient of x^(2n) by a monic f of degree n.
    fn reciprocal(&self, f: &[i16]) -> Poly {
        if f.len() <= NEWTON_LENGTH {
            let mut power = vec![0; 2 * f.len() - 2];
            power.push(1);
            return std::mem::take(&mut self.kernels.div_rem(&power, f)[0]);
        }
        let upper = self.reciprocal(&f[f.len() / 2..]);
        let places = upper.len() - 1..f.len() - 1;
        let error = self.partial_product(f, &upper, places.clone());
        self.partial_product(&error, &upper, places).iter().map(|c| -c).chain(upper).collect()
    }

    /// The coefficients of a b at these places, which it has.
    fn partial_product(&self, a: &[i16], b: &[i16], places: Range<usize>) -> Poly {
        let Some(transform) = self.transform(a.len().min(b.len())) else { return self.kernels.product(a, b, places) };
        // What wraps around lands below the places.
        let size = places.end.max(a.len() + b.len() - 1 - places.start).max(a.len()).max(b.len()).next_power_of_two();
        let left = transform.forward(a, size);
        let right = (!std::ptr::eq(a, b)).then(|| transform.forward(b, size));
        self.product(&transform, &left, right.as_ref().unwrap_or(&left), size, places)
    }

    /// The residue of a polynomial with fewer than 2n + 1 coefficients.
    fn reduced(&self, m: &SmallModulus, a: Poly) -> Poly {
        let (n, mut a) = (m.f.len() - 1, trimmed(a));
        let count = a.len().saturating_sub(n);
        if count <= LONG_DIVISION_LENGTH {
            return if count == 0 { a } else { std::mem::take(&mut self.kernels.div_rem(&a, &m.f)[1]) };
        }
        let places = n - 1..n - 1 + count;
        let Some(Spectra { transform, size, negated, reciprocal }) = m.spectra.as_ref().filter(|_| count > 32) else {
            let quotient = self.kernels.product(&a[n..], &m.reciprocal, places);
            a.truncate(n);
            return self.signed_sum(a, -1, &self.kernels.product(&quotient, &m.f, 0..n));
        };
        let quotient = self.product(transform, &transform.forward(&a[n..], 2 * size), reciprocal, 2 * size, places);
        a = self.wrapped(a, *size);
        a.truncate(n);
        self.signed_sum(a, 1, &self.product(transform, &transform.forward(&quotient, *size), negated, *size, 0..n))
    }

    /// The residue of a sum of products, given with the values of their multipliers and then with the quotients.
    fn shoup_sum(&self, n: usize, spectra: &Spectra, values: Vec<NttTerm>, quotients: &[NttTerm]) -> Poly {
        let Spectra { transform, size, negated, .. } = spectra;
        let quotient = transform.forward(&transform.sum(&self.kernels, quotients, 2 * size, n - 1..2 * n - 2), *size);
        let terms: Vec<_> = values.into_iter().chain([NttTerm(&quotient, negated, None)]).collect();
        trimmed(transform.sum(&self.kernels, &terms, *size, 0..n))
    }
}

impl Multiplier {
    fn plain(&self) -> &[i16] {
        if let Self::Plain(b) = self { b } else { &[] }
    }

    fn transforms(&self) -> Option<[&NttValues; 2]> {
        if let Self::Transformed { value, quotient } = self { Some([value, quotient]) } else { None }
    }
}

impl Representation for SmallPrime<'_> {
    type Elem = u64;
    type Field = WordField;
    type Poly = Poly;
    type Modulus = SmallModulus;
    type Multiplier = Multiplier;
    type Matrix = InterleavedMatrix;

    fn field(&self) -> &WordField {
        self.field
    }

    fn pack(&self, coefficients: Vec<u64>) -> Poly {
        coefficients.iter().map(|&c| self.kernels.centred(c)).collect()
    }

    fn unpack<'a>(&self, a: &'a Poly) -> Cow<'a, [u64]> {
        a.iter().map(|&c| self.kernels.residue(c)).collect()
    }

    fn length(&self, a: &Poly) -> usize {
        a.len()
    }

    fn costs(&self, degree: usize) -> Costs {
        let n = degree as f64;
        let Some(transform) = self.transform(degree) else {
            return Costs { square: 1.0, term: 0.45, combine: 1.0, gcd: (1.0 + n / 6.0).min(6.0), bytes: 2.0 * n };
        };
        let primes = transform.primes() as f64;
        let (combine, gcd) = (0.5 + n / 300.0 / primes, 4.0 + n / 150.0 / primes);
        Costs { square: 1.7, term: 0.38, combine, gcd, bytes: 2.0 * n * primes }
    }

    fn modulus(&self, f: &Poly) -> SmallModulus {
        let (n, reciprocal) = (f.len() - 1, self.reciprocal(&f[1..]));
        let spectra = self.transform(n).map(|transform| {
            let size = n.next_power_of_two();
            let negated = transform.forward(&self.wrapped(f.iter().map(|c| -c).collect(), size), size);
            Spectra { transform, size, negated, reciprocal: transform.forward(&reciprocal, 2 * size) }
        });
        SmallModulus { f: f.clone(), reciprocal, spectra }
    }

    fn reduce(&self, m: &SmallModulus, a: &Poly) -> Poly {
        let n = m.f.len() - 1;
        if m.spectra.is_none() && a.len() > 2 * n {
            return std::mem::take(&mut self.kernels.div_rem(a, &m.f)[1]);
        }
        let (lower, top) = a.split_at(a.len().saturating_sub(2 * n));
        lower.rchunks(n).fold(self.reduced(m, top.to_vec()), |rest, chunk| self.reduced(m, [chunk, &rest].concat()))
    }

    fn multiplier(&self, m: &SmallModulus, b: &Poly) -> Multiplier {
        let Some(Spectra { transform, size, reciprocal, .. }) = &m.spectra else { return Multiplier::Plain(b.clone()) };
        let (n, spectrum) = (m.f.len() - 1, transform.forward(b, 2 * size));
        let quotient = self.product(transform, &spectrum, reciprocal, 2 * size, n..2 * n - 1);
        Multiplier::Transformed { value: spectrum, quotient: transform.forward(&quotient, 2 * size) }
    }

    fn mul_mod(&self, m: &SmallModulus, a: &Poly, b: &Poly) -> Poly {
        self.reduced(m, self.mul(a, b))
    }

    fn mul_by(&self, m: &SmallModulus, a: &Poly, b: &Multiplier) -> Poly {
        self.sum_of_products(m, std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn mul_by_difference(&self, m: &SmallModulus, a: &Poly, b: &Multiplier, c: &Multiplier) -> Poly {
        let (Some(spectra), Some(b), Some(c)) = (&m.spectra, b.transforms(), c.transforms()) else {
            return self.mul_mod(m, a, &self.signed_sum(b.plain().to_vec(), -1, c.plain()));
        };
        let a = spectra.transform.forward(a, 2 * spectra.size);
        self.shoup_sum(m.f.len() - 1, spectra, vec![NttTerm(&a, b[0], Some(c[0]))], &[NttTerm(&a, b[1], Some(c[1]))])
    }

    fn sum_of_products(&self, m: &SmallModulus, a: &[Poly], b: &[Multiplier]) -> Poly {
        let Some(spectra) = &m.spectra else {
            let products =
                a.iter().zip(b).map(|(a, b)| self.kernels.product(a, b.plain(), 0..a.len() + b.plain().len()));
            return self.reduced(m, products.reduce(|sum, next| self.signed_sum(sum, 1, &next)).unwrap_or_default());
        };
        let (n, Spectra { transform, size, .. }) = (m.f.len() - 1, spectra);
        let a: Vec<_> = a.iter().map(|a| transform.forward(a, 2 * size)).collect();
        let terms = |which: usize| -> Vec<_> {
            a.iter().zip(b.iter().filter_map(Multiplier::transforms)).map(|(a, b)| NttTerm(a, b[which], None)).collect()
        };
        if a.len() <= SHOUP_TERMS {
            return self.shoup_sum(n, spectra, terms(0), &terms(1));
        }
        self.reduced(m, transform.sum(&self.kernels, &terms(0), 2 * size, 0..2 * n - 1))
    }

    fn matrix(&self, rows: &[Poly], degree: usize) -> InterleavedMatrix {
        self.kernels.rows(rows, degree)
    }

    fn combine(&self, matrix: &InterleavedMatrix, g: &Poly) -> Vec<Poly> {
        self.kernels.combine(matrix, g).into_iter().map(trimmed).collect()
    }

    fn add(&self, a: &Poly, b: &Poly) -> Poly {
        self.signed_sum(a.clone(), 1, b)
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        self.signed_sum(a.clone(), -1, b)
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        let length = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        self.partial_product(a, b, 0..length)
    }

    fn quotient(&self, a: &Poly, b: &Poly) -> Poly {
        std::mem::take(&mut self.kernels.div_rem(a, b)[0])
    }

    fn gcd(&self, a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
        ctx.check().map(|()| self.kernels.gcd(a, b, &mut |_, _| {}))
    }

    fn resultant(&self, a: &Poly, b: &Poly, _: &Context) -> Result<u64> {
        let (modulus, mut result) = (self.field.modulus(), 1);
        let common = self.kernels.gcd(a, b, &mut |[dividend, divisor, remainder], lead| {
            result = modulus.mul(result, modulus.pow(self.kernels.residue(lead), (dividend - remainder.max(1)) as u64));
            result = if dividend % 2 == 0 && divisor % 2 == 0 { self.field.neg(&result) } else { result };
        });
        Ok(if common.len() == 1 { result } else { 0 })
    }
}
