//! F_p\[x\] for a small odd p, in 16-bit lanes.

use std::borrow::Cow;
use std::ops::Range;

use irred_arith::lean::CollectVec;
use irred_arith::mod_i16::{InterleavedMatrix, ModI16, Ntt16, NttTerm, NttValues};
use irred_arith::{Context, Result};

use crate::Ring;
use crate::domain::WordField;
use crate::representation::tuning::{
    I16_LONG_DIVISION_LENGTH, I16_NEWTON_LENGTH, I16_NTT_LENGTH, I16_SCHOOLBOOK_QUOTIENT_LENGTH, I16_SHOUP_TERMS,
};
use crate::representation::{Costs, Representation};

/// The coefficients nearest to 0, lowest first.
type I16Poly = Vec<i16>;

/// The layout for small odd primes.
pub struct SmallPrimeLayout<'a> {
    field: &'a WordField,
    kernels: ModI16,
}

/// f of degree n, with the quotient of x^(2n - 1) by it.
pub struct SmallModulus {
    f: I16Poly,
    reciprocal: I16Poly,
    ntt: Option<ModulusNtt>,
}

struct ModulusNtt {
    transform: Ntt16,
    /// The least power of 2 that is at least n.
    size: usize,
    /// -f modulo x^size - 1.
    negated: NttValues,
    /// At twice the size.
    reciprocal: NttValues,
}

/// A residue b, plain or transformed together with the quotient of b x^(n-1) by f (Shoup, 1995).
pub enum SmallMultiplier {
    Plain(I16Poly),
    Transformed { value: NttValues, quotient: NttValues },
}

fn trimmed(mut a: I16Poly) -> I16Poly {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

impl<'a> SmallPrimeLayout<'a> {
    /// The layout, if the kernels serve this field up to this many coefficients.
    pub fn new(field: &'a WordField, length: usize) -> Option<Self> {
        ModI16::new(field.prime(), length).map(|kernels| Self { field, kernels })
    }

    fn transform(&self, length: usize) -> Option<Ntt16> {
        let transform = (length >= I16_NTT_LENGTH).then(|| self.kernels.transform(length));
        transform.filter(|transform| length >= I16_NTT_LENGTH * transform.primes())
    }

    /// The transforms for one product, if they pay. Zeros and small coefficients in the shorter factor can save a prime.
    fn transform_for_product(&self, short: &[i16]) -> Option<Ntt16> {
        if short.len() < I16_NTT_LENGTH {
            return None;
        }
        // The transforms have room for two products by so many coefficients of full size.
        let norm: u32 = short.iter().map(|c| u32::from(c.unsigned_abs())).sum();
        let transform = self.kernels.transform(norm.div_ceil(self.field.prime() as u32 - 1) as usize);
        (short.len() >= I16_NTT_LENGTH * transform.primes()).then_some(transform)
    }

    fn signed_sum(&self, mut a: I16Poly, sign: i16, b: &[i16]) -> I16Poly {
        a.resize(a.len().max(b.len()), 0);
        self.kernels.add_signed(&mut a, sign, b);
        trimmed(a)
    }

    /// a modulo x^size - 1.
    fn wrapped(&self, mut a: I16Poly, size: usize) -> I16Poly {
        let high = a.split_off(size.min(a.len()));
        self.kernels.add_signed(&mut a, 1, &high);
        a
    }

    fn product(&self, transform: &Ntt16, a: &NttValues, b: &NttValues, size: usize, places: Range<usize>) -> I16Poly {
        transform.sum(&self.kernels, &[NttTerm(a, b, None)], size, places)
    }

    /// The quotient of x^(2n) by a monic f of degree n.
    fn reciprocal(&self, f: &[i16]) -> I16Poly {
        if f.len() <= I16_NEWTON_LENGTH {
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
    fn partial_product(&self, a: &[i16], b: &[i16], places: Range<usize>) -> I16Poly {
        let Some(transform) = self.transform_for_product(if a.len() <= b.len() { a } else { b }) else {
            return self.kernels.product(a, b, places);
        };
        // What wraps around lands below the places.
        let size = places.end.max(a.len() + b.len() - 1 - places.start).max(a.len()).max(b.len()).next_power_of_two();
        let left = transform.forward(a, size);
        let right = (!std::ptr::eq(a, b)).then(|| transform.forward(b, size));
        self.product(&transform, &left, right.as_ref().unwrap_or(&left), size, places)
    }

    /// The residue of a polynomial with fewer than 2n + 1 coefficients.
    fn reduced(&self, m: &SmallModulus, a: I16Poly) -> I16Poly {
        let (n, mut a) = (m.f.len() - 1, trimmed(a));
        let count = a.len().saturating_sub(n);
        if count <= I16_LONG_DIVISION_LENGTH {
            return if count == 0 { a } else { std::mem::take(&mut self.kernels.div_rem(&a, &m.f)[1]) };
        }
        let places = n - 1..n - 1 + count;
        let Some(ModulusNtt { transform, size, negated, reciprocal }) =
            m.ntt.as_ref().filter(|_| count > I16_SCHOOLBOOK_QUOTIENT_LENGTH)
        else {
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
    fn shoup_sum(&self, n: usize, ntt: &ModulusNtt, values: Vec<NttTerm>, quotients: &[NttTerm]) -> I16Poly {
        let ModulusNtt { transform, size, negated, .. } = ntt;
        let quotient = transform.forward(&transform.sum(&self.kernels, quotients, 2 * size, n - 1..2 * n - 2), *size);
        let terms = values.into_iter().chain([NttTerm(&quotient, negated, None)]).collect_vec();
        trimmed(transform.sum(&self.kernels, &terms, *size, 0..n))
    }
}

impl SmallMultiplier {
    fn plain(&self) -> &[i16] {
        let Self::Plain(b) = self else { unreachable!("a multiplier is used with the modulus that prepared it") };
        b
    }

    fn transforms(&self) -> Option<[&NttValues; 2]> {
        if let Self::Transformed { value, quotient } = self { Some([value, quotient]) } else { None }
    }
}

impl Representation for SmallPrimeLayout<'_> {
    type Elem = u64;
    type Field = WordField;
    type Poly = I16Poly;
    type Modulus = SmallModulus;
    type Multiplier = SmallMultiplier;
    type RowTable = InterleavedMatrix;

    fn field(&self) -> &WordField {
        self.field
    }

    fn pack(&self, coefficients: Vec<u64>) -> I16Poly {
        self.kernels.centred_list(&coefficients)
    }

    fn unpack<'a>(&self, a: &'a I16Poly) -> Cow<'a, [u64]> {
        self.kernels.residue_list(a).into()
    }

    fn length(&self, a: &I16Poly) -> usize {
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

    fn modulus(&self, f: &I16Poly) -> SmallModulus {
        let (n, reciprocal) = (f.len() - 1, self.reciprocal(&f[1..]));
        let ntt = self.transform(n).map(|transform| {
            let size = n.next_power_of_two();
            let negated = transform.forward(&self.wrapped(f.iter().map(|c| -c).collect(), size), size);
            ModulusNtt { transform, size, negated, reciprocal: transform.forward(&reciprocal, 2 * size) }
        });
        SmallModulus { f: f.clone(), reciprocal, ntt }
    }

    fn reduce(&self, m: &SmallModulus, a: &I16Poly) -> I16Poly {
        let n = m.f.len() - 1;
        if m.ntt.is_none() && a.len() > 2 * n {
            return std::mem::take(&mut self.kernels.div_rem(a, &m.f)[1]);
        }
        let (lower, top) = a.split_at(a.len().saturating_sub(2 * n));
        lower.rchunks(n).fold(self.reduced(m, top.to_vec()), |rest, chunk| self.reduced(m, [chunk, &rest].concat()))
    }

    fn multiplier(&self, m: &SmallModulus, b: &I16Poly) -> SmallMultiplier {
        let Some(ModulusNtt { transform, size, reciprocal, .. }) = &m.ntt else {
            return SmallMultiplier::Plain(b.clone());
        };
        let (n, values) = (m.f.len() - 1, transform.forward(b, 2 * size));
        let quotient = self.product(transform, &values, reciprocal, 2 * size, n..2 * n - 1);
        SmallMultiplier::Transformed { value: values, quotient: transform.forward(&quotient, 2 * size) }
    }

    fn mul_mod(&self, m: &SmallModulus, a: &I16Poly, b: &I16Poly) -> I16Poly {
        self.reduced(m, self.mul(a, b))
    }

    fn mul_by(&self, m: &SmallModulus, a: &I16Poly, b: &SmallMultiplier) -> I16Poly {
        self.sum_of_products(m, &[(a, b)])
    }

    fn mul_by_difference(&self, m: &SmallModulus, a: &I16Poly, b: &SmallMultiplier, c: &SmallMultiplier) -> I16Poly {
        let (Some(ntt), Some(b), Some(c)) = (&m.ntt, b.transforms(), c.transforms()) else {
            return self.mul_mod(m, a, &self.signed_sum(b.plain().to_vec(), -1, c.plain()));
        };
        let a = ntt.transform.forward(a, 2 * ntt.size);
        self.shoup_sum(m.f.len() - 1, ntt, vec![NttTerm(&a, b[0], Some(c[0]))], &[NttTerm(&a, b[1], Some(c[1]))])
    }

    fn sum_of_products(&self, m: &SmallModulus, products: &[(&I16Poly, &SmallMultiplier)]) -> I16Poly {
        let Some(ntt) = &m.ntt else {
            let products =
                products.iter().map(|(a, b)| self.kernels.product(a, b.plain(), 0..a.len() + b.plain().len()));
            return self.reduced(m, products.reduce(|sum, next| self.signed_sum(sum, 1, &next)).unwrap_or_default());
        };
        let (n, ModulusNtt { transform, size, .. }) = (m.f.len() - 1, ntt);
        let a = products.iter().map(|(a, _)| transform.forward(a, 2 * size)).collect_vec();
        let terms = |which: usize| -> Vec<_> {
            a.iter()
                .zip(products.iter().filter_map(|(_, b)| b.transforms()))
                .map(|(a, b)| NttTerm(a, b[which], None))
                .collect_vec()
        };
        if a.len() <= I16_SHOUP_TERMS {
            return self.shoup_sum(n, ntt, terms(0), &terms(1));
        }
        self.reduced(m, transform.sum(&self.kernels, &terms(0), 2 * size, 0..2 * n - 1))
    }

    fn row_table(&self, rows: &[&I16Poly], degree: usize) -> InterleavedMatrix {
        self.kernels.rows(rows, degree)
    }

    fn combine(&self, matrix: &InterleavedMatrix, g: &I16Poly) -> Vec<I16Poly> {
        self.kernels.combine(matrix, g).into_iter().map(trimmed).collect_vec()
    }

    fn small(&self, coefficients: &[i64]) -> I16Poly {
        trimmed(coefficients.iter().map(|&c| self.kernels.centred(self.field.small(c))).collect())
    }

    fn add(&self, a: &I16Poly, b: &I16Poly) -> I16Poly {
        self.signed_sum(a.clone(), 1, b)
    }

    fn sub(&self, a: &I16Poly, b: &I16Poly) -> I16Poly {
        self.signed_sum(a.clone(), -1, b)
    }

    fn mul(&self, a: &I16Poly, b: &I16Poly) -> I16Poly {
        let length = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        self.partial_product(a, b, 0..length)
    }

    fn div_exact(&self, a: &I16Poly, b: &I16Poly) -> I16Poly {
        std::mem::take(&mut self.kernels.div_rem(a, b)[0])
    }

    fn gcd(&self, a: &I16Poly, b: &I16Poly, ctx: &Context) -> Result<I16Poly> {
        ctx.check().map(|()| self.kernels.gcd(a, b, &mut |_, _| {}))
    }

    fn resultant(&self, a: &I16Poly, b: &I16Poly, _: &Context) -> Result<u64> {
        let (modulus, mut result) = (self.field.modulus(), 1);
        let common = self.kernels.gcd(a, b, &mut |[dividend, divisor, remainder], lead| {
            result = modulus.mul(result, modulus.pow(self.kernels.residue(lead), (dividend - remainder.max(1)) as u64));
            result = if dividend % 2 == 0 && divisor % 2 == 0 { self.field.neg(&result) } else { result };
        });
        Ok(if common.len() == 1 { result } else { 0 })
    }
}
