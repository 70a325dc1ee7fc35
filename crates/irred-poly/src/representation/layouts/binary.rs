//! GF(2)\[x\], packed into bits.

use std::borrow::Cow;

use irred_arith::lean::CollectVec;
use irred_arith::simd::Simd;
use irred_arith::{Context, Result, Rng, carryless, parallel};
use smallvec::smallvec;

use crate::bits::{self, BitModulus, Bits, ShortBitModulus};
use crate::domain::WordField;
use crate::representation::tuning::PARALLEL_BINARY_WORDS;
use crate::representation::{Costs, Representation};

/// The words of a row that are summed in registers.
const STRIP: usize = 16;

/// The layout for p = 2.
pub struct BinaryLayout<'a>(pub &'a WordField);

pub enum BinaryModulus {
    Short(ShortBitModulus),
    Long(BitModulus),
}

/// A residue, with its [`BitModulus::ratio`] if the modulus is long.
pub struct BitMultiplier {
    value: Bits,
    ratio: Bits,
}

/// Rows cut into strips: all rows' first strips, then their second ones.
pub struct BitRows {
    strips: Vec<[u64; STRIP]>,
    rows: usize,
}

impl BitRows {
    /// For each list of row numbers, the sum of those rows.
    fn sums(&self, choices: &[Vec<u32>]) -> Vec<Bits> {
        let mut sums = vec![Bits::new(); choices.len()];
        sums.iter_mut().for_each(|sum| sum.reserve_exact(self.strips.len() / self.rows * STRIP));
        for strip in self.strips.chunks_exact(self.rows) {
            for (sum, chosen) in sums.iter_mut().zip(choices) {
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
    }
}

/// [`bits::exponents`] as a list.
fn set_bits(a: &[u64]) -> Vec<u32> {
    let mut exponents = Vec::with_capacity(40 * a.len());
    bits::exponents(a).for_each(|i| exponents.push(i as u32));
    exponents
}

impl Representation for BinaryLayout<'_> {
    type Elem = u64;
    type Field = WordField;
    type Poly = Bits;
    type Modulus = BinaryModulus;
    type Multiplier = BitMultiplier;
    type RowTable = BitRows;

    fn field(&self) -> &WordField {
        self.0
    }

    fn pack(&self, coefficients: Vec<u64>) -> Bits {
        bits::pack(&coefficients)
    }

    fn pack_slice(&self, coefficients: &[u64]) -> Bits {
        bits::pack(coefficients)
    }

    fn unpack<'a>(&self, a: &'a Bits) -> Cow<'a, [u64]> {
        Cow::Owned(bits::unpack(a, bits::length(a)))
    }

    fn length(&self, a: &Bits) -> usize {
        bits::length(a)
    }

    fn costs(&self, degree: usize) -> Costs {
        let growth = (degree as f64 / 1e4).powf(0.4);
        // In whole products without reduction.
        let (unit, square) = if degree >= bits::LONG_MODULUS_DEGREE { (2.0, 1.45) } else { (2.3, 1.3) };
        Costs {
            square: square / unit,
            term: 1.0 / unit,
            combine: (3.0 + 15.0 * growth) / unit,
            gcd: (9.0 + 21.0 * growth) / unit,
            bytes: degree as f64 / 8.0,
        }
    }

    fn modulus(&self, f: &Bits) -> BinaryModulus {
        match ShortBitModulus::new(f) {
            Some(short) => BinaryModulus::Short(short),
            None => BinaryModulus::Long(BitModulus::for_residues(f)),
        }
    }

    fn reduce(&self, m: &BinaryModulus, a: &Bits) -> Bits {
        match m {
            BinaryModulus::Short(m) => m.rem(a),
            BinaryModulus::Long(m) => m.rem(Bits::from_slice(a)),
        }
    }

    fn multiplier(&self, m: &BinaryModulus, b: &Bits) -> BitMultiplier {
        let ratio = match m {
            BinaryModulus::Long(m) if m.is_long() => m.ratio(b),
            _ => Bits::new(),
        };
        BitMultiplier { value: Bits::from_slice(b), ratio }
    }

    fn mul_mod(&self, m: &BinaryModulus, a: &Bits, b: &Bits) -> Bits {
        match m {
            BinaryModulus::Short(m) => m.mul(a, b),
            BinaryModulus::Long(m) => m.mul(a, b),
        }
    }

    fn mul_by(&self, m: &BinaryModulus, a: &Bits, b: &BitMultiplier) -> Bits {
        match m {
            BinaryModulus::Long(m) if m.is_long() => m.mul_by(a, &b.value, &b.ratio),
            _ => self.mul_mod(m, a, &b.value),
        }
    }

    fn mul_by_difference(&self, m: &BinaryModulus, a: &Bits, b: &BitMultiplier, c: &BitMultiplier) -> Bits {
        self.mul_by(m, a, &BitMultiplier { value: bits::add(&b.value, &c.value), ratio: bits::add(&b.ratio, &c.ratio) })
    }

    fn sum_of_products(&self, m: &BinaryModulus, terms: &[(&Bits, &BitMultiplier)]) -> Bits {
        let BinaryModulus::Long(m) = m else {
            return terms.iter().fold(Bits::new(), |sum, (a, b)| bits::add(&sum, &self.mul_by(m, a, b)));
        };
        let mut sum = smallvec![0; 2 * m.poly().len()];
        terms.iter().for_each(|(a, b)| carryless::Carryless::current().add_product(&mut sum, a, &b.value));
        m.rem(bits::trimmed(sum))
    }

    fn row_table(&self, rows: &[&Bits], degree: usize) -> BitRows {
        let mut strips = vec![[0; STRIP]; degree.div_ceil(64 * STRIP) * rows.len()];
        for (i, row) in rows.iter().enumerate() {
            row.chunks(STRIP).enumerate().for_each(|(j, words)| carryless::add(&mut strips[j * rows.len() + i], words));
        }
        BitRows { strips, rows: rows.len() }
    }

    fn combine(&self, table: &BitRows, g: &Bits) -> Vec<Bits> {
        let rows = table.rows;
        let blocks = (0..bits::length(g)).step_by(rows).map(|start| bits::slice(g, start, rows));
        let choices = blocks.map(|block| set_bits(&block)).collect_vec();
        let is_large = table.strips.len() * choices.len() * STRIP >= PARALLEL_BINARY_WORDS;
        let share = choices.len().div_ceil(if is_large { parallel::threads() } else { 1 }).max(1);
        let sums = parallel::map(is_large, choices.chunks(share), |choices| table.sums(choices));
        sums.into_iter().flatten().map(bits::trimmed).collect_vec()
    }

    fn small(&self, coefficients: &[i64]) -> Bits {
        let words = coefficients.chunks(64).map(|chunk| chunk.iter().rfold(0, |word, c| word << 1 | *c as u64 & 1));
        bits::trimmed(words.collect())
    }

    fn random(&self, length: usize, rng: &mut Rng) -> Bits {
        bits::random(length, rng)
    }

    fn derivative(&self, a: &Bits) -> Bits {
        bits::trimmed(a.iter().map(|word| (word >> 1) & (u64::MAX / 3)).collect())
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

    fn div_exact(&self, a: &Bits, b: &Bits) -> Bits {
        let [quotient, _] = bits::div_rem(a, b);
        quotient
    }

    fn gcd(&self, a: &Bits, b: &Bits, ctx: &Context) -> Result<Bits> {
        bits::gcd([Bits::from_slice(a), Bits::from_slice(b)], None, ctx)
    }
}
