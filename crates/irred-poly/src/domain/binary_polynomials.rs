//! GF(2)\[x\], packed into bits.

use std::borrow::Cow;

use irred_arith::simd::Simd;
use irred_arith::{Context, Result, carryless, parallel};
use smallvec::smallvec;

use super::WordField;
use crate::bits::{self, Bits, Divisor};
use crate::representation::{Costs, Representation};

/// The words that a matrix product may add, from which threads share it.
const PARALLEL_WORDS: usize = 1 << 21;

/// The words of a row that are summed in registers.
const STRIP: usize = 16;

/// The representation for p = 2.
pub struct Binary<'a>(pub &'a WordField);

/// Rows cut into strips: all rows' first strips, then their second ones.
pub struct Matrix {
    strips: Vec<[u64; STRIP]>,
    rows: usize,
}

impl Representation for Binary<'_> {
    type Elem = u64;
    type Field = WordField;
    type Poly = Bits;
    type Modulus = Divisor;
    type Multiplier = Bits;
    type Matrix = Matrix;

    fn field(&self) -> &WordField {
        self.0
    }

    fn pack(&self, coefficients: Vec<u64>) -> Bits {
        bits::pack(&coefficients)
    }

    fn unpack<'a>(&self, a: &'a Bits) -> Cow<'a, [u64]> {
        Cow::Owned(bits::unpack(a, bits::length(a)))
    }

    fn length(&self, a: &Bits) -> usize {
        bits::length(a)
    }

    fn costs(&self, degree: usize) -> Costs {
        let growth = (degree as f64 / 1e4).powf(0.4);
        Costs {
            square: 0.68,
            term: 0.33,
            combine: 1.0 + 5.0 * growth,
            gcd: 3.0 + 7.0 * growth,
            bytes: degree as f64 / 8.0,
        }
    }

    fn modulus(&self, f: &Bits) -> Divisor {
        Divisor::new(f, (bits::length(f) - 2).max(63))
    }

    fn reduce(&self, m: &Divisor, a: &Bits) -> Bits {
        m.rem(Bits::from_slice(a))
    }

    fn multiplier(&self, _: &Divisor, b: &Bits) -> Bits {
        Bits::from_slice(b)
    }

    fn mul_mod(&self, m: &Divisor, a: &Bits, b: &Bits) -> Bits {
        m.rem(bits::mul(a, b))
    }

    fn mul_by(&self, m: &Divisor, a: &Bits, b: &Bits) -> Bits {
        self.mul_mod(m, a, b)
    }

    fn mul_by_difference(&self, m: &Divisor, a: &Bits, b: &Bits, c: &Bits) -> Bits {
        self.mul_mod(m, a, &bits::add(b, c))
    }

    fn sum_of_products(&self, m: &Divisor, a: &[Bits], b: &[Bits]) -> Bits {
        let mut sum = smallvec![0; 2 * m.poly().len()];
        a.iter().zip(b).for_each(|(a, b)| carryless::Carryless::current().add_product(&mut sum, a, b));
        m.rem(bits::trimmed(sum))
    }

    fn matrix(&self, rows: &[Bits], degree: usize) -> Matrix {
        let mut strips = vec![[0; STRIP]; degree.div_ceil(64 * STRIP) * rows.len()];
        for (i, row) in rows.iter().enumerate() {
            row.chunks(STRIP).enumerate().for_each(|(j, words)| carryless::add(&mut strips[j * rows.len() + i], words));
        }
        Matrix { strips, rows: rows.len() }
    }

    fn combine(&self, Matrix { strips, rows }: &Matrix, g: &Bits) -> Vec<Bits> {
        let mut chosen = vec![Vec::with_capacity(rows * 5 / 8); bits::length(g).div_ceil(*rows)];
        for (j, chosen) in chosen.iter_mut().enumerate() {
            for (mut word, start) in bits::slice(g, j * rows, *rows).into_iter().zip((0u32..).step_by(64)) {
                while word != 0 {
                    chosen.push(start + word.trailing_zeros());
                    word &= word - 1;
                }
            }
        }
        let share = |chosen: &[Vec<u32>]| {
            let mut sums = vec![Bits::new(); chosen.len()];
            sums.iter_mut().for_each(|sum| sum.reserve_exact(strips.len() / rows * STRIP));
            for strip in strips.chunks_exact(*rows) {
                for (sum, chosen) in sums.iter_mut().zip(chosen) {
                    sum.extend_from_slice(&Simd::current().vectorize(
                        #[inline(always)]
                        || {
                            let mut words = [0; STRIP];
                            for &i in chosen {
                                carryless::add(&mut words, &strip[i as usize]);
                            }
                            words
                        },
                    ));
                }
            }
            sums
        };
        let shares = if strips.len() * chosen.len() * STRIP >= PARALLEL_WORDS { parallel::threads() } else { 1 };
        let sums = parallel::map(shares > 1, chosen.chunks(chosen.len().div_ceil(shares).max(1)), share);
        sums.into_iter().flatten().map(bits::trimmed).collect()
    }

    fn add(&self, a: &Bits, b: &Bits) -> Bits {
        bits::add(a, b)
    }

    fn sub(&self, a: &Bits, b: &Bits) -> Bits {
        bits::add(a, b)
    }

    fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        bits::mul(a, b)
    }

    fn quotient(&self, a: &Bits, b: &Bits) -> Bits {
        let [quotient, _] = bits::div_rem(a, b);
        quotient
    }

    fn gcd(&self, a: &Bits, b: &Bits, ctx: &Context) -> Result<Bits> {
        bits::gcd([Bits::from_slice(a), Bits::from_slice(b)], None, ctx)
    }
}
