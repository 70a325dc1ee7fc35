//! Values of an integer polynomial to a given absolute error, by Horner's rule in fixed point.
//!
//! An error in step j is an error in the coefficient a_j, and so reaches the value times z^j. With a unit of at most
//! u / |z|^j in step j, each step adds less than 4 u, and the partial sums all have about the same number of bits.

use irred_arith::integer::{Sign, add_mul_word, bits, max_bits};
use irred_arith::kernel::integers::mul;
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::word::bits_at;
use irred_arith::{AsLimbs, Context, Int, Nat, Result};

use crate::dyadic::{Dyadic, SHORT_BITS, shifted};
use crate::wide::{Complex, Wide};

/// The bits of a digit of a partial sum. Digits may be twice too large, and their products still fit two words.
const DIGIT: i64 = 60;
const MASK: i64 = (1 << DIGIT) - 1;

/// The units of the steps: 2^`at(j)` is above half of u / |z|^j, and not above it by more than a rounding error.
#[derive(Clone, Copy)]
struct Units {
    /// log2 u.
    last: i64,
    /// log2 |z| in fixed point with 32 bits, rounded up.
    slope: i128,
}

impl Units {
    #[inline(always)]
    fn at(self, j: usize) -> i64 {
        self.last + ((-self.slope * j as i128) >> 32) as i64
    }
}

/// A polynomial over Z that is not 0, prepared for evaluation.
#[derive(Clone, Debug)]
pub(crate) struct Evaluator {
    pub coefficients: Vec<Int>,
    /// The bits of each coefficient, or minus infinity for 0.
    sizes: Vec<f64>,
    /// The coefficients as doubles, or nothing if one is out of their range.
    doubles: Vec<f64>,
    /// The bits of 8 (n + 1): twice the error, in units u.
    guard: i64,
}

impl Evaluator {
    pub fn new(coefficients: Vec<Int>) -> Self {
        let sizes = coefficients.iter().map(|c| if c.is_zero() { f64::NEG_INFINITY } else { bits(c) as f64 }).collect();
        let guard = i64::from(coefficients.len().next_power_of_two().ilog2()) + 3;
        let double = |c: &Int| i64::try_from(c).map_or_else(|_| c.to_f64().value(), |c| c as f64);
        let doubles =
            if max_bits(&coefficients) < 900 { coefficients.iter().map(double).collect() } else { Vec::new() };
        Self { coefficients, sizes, doubles, guard }
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// f' / `divisor`, which is exact.
    pub fn derivative_over(&self, divisor: usize) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        Self::new(terms.map(|(j, c)| if divisor == 1 { c * j } else { c * j / divisor }).collect_vec())
    }

    /// A bound on log2 of the sum of |a_j| |z|^j, for a z that is not 0.
    #[inline]
    pub fn log2_size(&self, log2_z: f64) -> f64 {
        let terms = self.sizes.iter().zip(0i32..).map(|(size, j)| size + f64::from(j) * log2_z);
        terms.fold(f64::NEG_INFINITY, |a, b| if b > a { b } else { a }) + (self.guard - 2) as f64
    }

    /// f(z) and log2 of its error, if z is a pair of doubles and no sum leaves their range.
    ///
    /// A complex product errs by √5 2^-53 of its size, and a sum or a coefficient by 2^-53, so the error is below
    /// 4 (n + 1) 2^-53 Σ |a_j| |z|^j (Higham, 2002). An underflow adds 2^-1074 |z|^j, which the range makes far less.
    pub fn value_in_doubles(&self, z: &Dyadic) -> Option<(Wide, f64)> {
        if self.doubles.is_empty() || z.bits() > SHORT_BITS || z.exponent.abs() > 400 {
            return None;
        }
        let z = z.to_wide().over(0);
        let (modulus, mut value, mut size) = (z.norm().sqrt(), Complex::default(), 0.0);
        for &c in self.doubles.iter().rev() {
            value = value * z;
            (value.re, size) = (value.re + c, size * modulus + c.abs());
        }
        let error = 2.0 * f64::EPSILON * self.doubles.len() as f64 * size;
        (1e-200..1e290).contains(&size).then(|| (Wide::new(value, 0), error.log2()))
    }

    /// f(z) within 2^`log2_error`. Takes n products of log2(size / error) bits with z.
    pub fn value(&self, z: &Dyadic, log2_error: f64, ctx: &Context) -> Result<Dyadic> {
        if z.bits() == 0 || self.degree() == 0 {
            return Ok(Dyadic::real(self.coefficients[0].clone()));
        }
        let rough = z.to_wide();
        let slope =
            (i128::from(rough.exponent) << 32) + (rough.mantissa.norm().log2() * 2f64.powi(31)) as i64 as i128 + 2;
        let units = Units { last: log2_error.floor() as i64 - self.guard, slope };
        let size = self.log2_size((slope >> 8) as i64 as f64 / 2f64.powi(24)) as i64 + 3;
        let width = (size - units.last).max(self.guard) + 3;
        ctx.reserve(width as f64, "a value at this precision")?;
        if z.bits() > DIGIT - 3 {
            return self.by_integers(z, units, width, ctx);
        }
        // The last digit has bits to spare, which make the unit finer.
        let digits = (width + DIGIT - 1) / DIGIT;
        let units = Units { last: units.last.min(size + 3 - digits * DIGIT), slope };
        Ok(match digits {
            ..=2 => self.by_digits(z, units, &mut [[0; 2]; 3]),
            _ => self.by_digits(z, units, &mut vec![[0; 2]; digits as usize + 1]),
        })
    }

    /// For a z of one word. The product with z, and the change of unit, are a product with a digit and a shift by one.
    ///
    /// The multiplier is kept after the digits of `sum`. From a register, the compiler would widen it outside the loop,
    /// and then multiply all 128 bits.
    #[inline(always)]
    fn by_digits(&self, z: &Dyadic, units: Units, sum: &mut [[i64; 2]]) -> Dyadic {
        let [x, y] = [&z.re, &z.im].map_both(|c| {
            let (sign, words) = c.sign_limbs();
            sign_of(sign) * bits_at(&words, 0) as i64
        });
        let (top, mut unit) = (sum.len() - 2, units.at(self.coefficients.len()));
        let mut place = -units.slope * self.coefficients.len() as i128;
        for c in self.coefficients.iter().rev() {
            place += units.slope;
            let before = std::mem::replace(&mut unit, units.last + (place >> 32) as i64);
            // The multiplier is between 2^59 and 2^61 in size, and z is below 2^58, so the shift is to the left.
            let shift = z.exponent + DIGIT + before - unit;
            debug_assert!((0..=DIGIT + 1).contains(&shift));
            sum[top + 1] = [x << shift, y << shift];
            let product = |[re, im]: [i64; 2], [x, y]: [i64; 2]| {
                let times = |a: i64, b: i64| i128::from(a) * i128::from(b);
                [times(re, x) - times(im, y), times(re, y) + times(im, x)]
            };
            let [mut re, mut im] = product(sum[0], sum[top + 1]);
            for k in 0..top {
                let next = product(sum[k + 1], sum[top + 1]);
                (re, im) = (next[0] + (re >> DIGIT), next[1] + (im >> DIGIT));
                sum[k] = [re as i64 & MASK, im as i64 & MASK];
            }
            sum[top] = [(re >> DIGIT) as i64, (im >> DIGIT) as i64];
            let (sign, words) = c.sign_limbs();
            let mut k = if unit < 0 { unit.unsigned_abs() / DIGIT as u64 } else { 0 } as usize;
            while k <= top && unit + k as i64 * DIGIT < 64 * words.len() as i64 {
                sum[k][0] += sign_of(sign) * (bits_at(&words, unit + k as i64 * DIGIT) as i64 & MASK);
                k += 1;
            }
        }
        let [re, im] = [0, 1].map_both(|part| from_digits(&sum[..=top], part));
        Dyadic { re, im, exponent: unit }
    }

    /// The remainder by x - z, or by (x - z)(x - conj z) if z is not real (Goertzel, 1958): two real products a step.
    fn by_integers(&self, z: &Dyadic, units: Units, width: i64, ctx: &Context) -> Result<Dyadic> {
        let is_real = z.im.is_zero();
        let trace = &z.re << usize::from(!is_real);
        // The sums are below (n + 1) 2^width units, so this cut of |z|² changes a product by far less than a unit.
        let norm = if is_real { Int::ZERO } else { mul(&z.re, &z.re) + mul(&z.im, &z.im) };
        let cut = (bits(&norm) as i64 - width - self.guard - 4).max(0);
        let (norm, norm_exponent) = (norm >> cut as usize, 2 * z.exponent + cut);
        // The first sums are short, and stay exact until they reach their unit.
        let (mut sum, mut before) = ((Int::ZERO, 0), (Int::ZERO, 0));
        for (j, c) in self.coefficients.iter().enumerate().rev() {
            if width > 1 << 14 {
                ctx.check()?;
            }
            let (first, second) = (sum.1 + z.exponent, before.1 + norm_exponent);
            let unit = first.min(if is_real { 0 } else { second }).min(0).max(units.at(j));
            let mut next = shifted(&mul(&sum.0, &trace), first - unit) + shifted(c, -unit);
            if !is_real {
                next -= shifted(&mul(&before.0, &norm), second - unit);
            }
            before = std::mem::replace(&mut sum, (next, unit));
        }
        let [last, first] = [sum, before].map_both(|(re, exponent)| Dyadic { re, im: Int::ZERO, exponent });
        // f(z) = b_0 - conj(z) b_1.
        Ok(if is_real { last } else { last.minus(&first.times(&z.conjugate()).at(units.last)) })
    }
}

/// Whether f is 0 at z / `denominator`, exactly. Quadratic in the degree.
pub(crate) fn is_root_of(f: &[Int], z: &Dyadic, denominator: &Int) -> bool {
    let (mut value, mut scale) = (Dyadic::default(), Int::ONE);
    for c in f.iter().rev() {
        value = value.times(z).plus(&Dyadic::real(c * &scale));
        scale *= denominator;
    }
    value.bits() == 0
}

#[inline(always)]
fn sign_of(sign: Sign) -> i64 {
    if sign == Sign::Negative { -1 } else { 1 }
}

/// The real or the imaginary part of a sum of signed digits.
#[inline]
fn from_digits(sum: &[[i64; 2]], part: usize) -> Int {
    if let [low, high] = sum {
        return ((i128::from(high[part]) << DIGIT) + i128::from(low[part])).into();
    }
    // The positive digits and the negative ones are gathered apart.
    let (room, mut words) = (sum.len() + 1, vec![0; 2 * sum.len() + 2]);
    for (k, digit) in sum.iter().enumerate() {
        let (place, words) = (k * DIGIT as usize, &mut words[room * usize::from(digit[part] < 0)..][..room]);
        add_mul_word(&mut words[place / 64..], &[digit[part].unsigned_abs()], 1 << (place % 64));
    }
    Int::from(Nat::from_limbs(&words[..room])) - Nat::from_limbs(&words[room..])
}

#[cfg(test)]
mod tests {
    use irred_arith::Rng;
    use irred_arith::integer::random_bits;

    use super::*;

    #[test]
    fn values_are_within_their_bounds() {
        let rng = &mut Rng::with_seed(1);
        for _ in 0..3000 {
            let (height, length, is_extreme) = (rng.usize(1..300), [3, 53, 57, 58, 200][rng.usize(..5)], rng.bool());
            let number = |bits: usize, rng: &mut Rng| {
                let size = if is_extreme { (Nat::ONE << bits) - 1u8 } else { random_bits(rng.usize(..=bits), rng) };
                Int::from(size) * if rng.u8(..4) == 0 { -1 } else { 1 }
            };
            let f: Vec<_> = (0..rng.usize(1..40)).map(|_| number(height, rng)).chain([Int::ONE]).collect();
            let im = if rng.bool() { Int::ZERO } else { number(rng.usize(..=length), rng) };
            let z = Dyadic { re: number(length, rng), im, exponent: rng.i64(-20..20) - length as i64 };
            let exact = f.iter().rev().fold(Dyadic::default(), |sum, c| sum.times(&z).plus(&Dyadic::real(c.clone())));
            let log2_error = exact.log2().max(-100.0) - f64::from(rng.i32(-200..500));
            let f = Evaluator::new(f);
            if let Some((value, log2_error)) = f.value_in_doubles(&z) {
                assert!(Dyadic::from_wide(value).minus(&exact).log2() <= log2_error.max(value.log2() - 50.0));
            }
            let value = f.value(&z, log2_error, &Context::default()).unwrap();
            assert!(value.minus(&exact).log2() <= log2_error, "{z:?}");
        }
    }
}
