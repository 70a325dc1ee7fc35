//! Products in doubles modulo a polynomial f of small degree n: the schoolbook, and a table of x^(n+i) modulo f.

use super::doubles::DoubleRing;
use super::ring::WordRing;
use crate::kernel::simd::buffer::{AlignedRows, BLOCK};
use crate::kernel::tuning::SHORT_DEGREE;

/// A polynomial on the stack, with a block of zeros on each side.
#[repr(align(64))]
struct Padded {
    places: [f64; SHORT_DEGREE + 2 * BLOCK],
    length: usize,
}

impl Padded {
    #[inline(always)]
    fn zero() -> Self {
        Self { places: [0.0; _], length: 0 }
    }

    #[inline(always)]
    fn coefficients(&self) -> &[f64] {
        &self.places[BLOCK..BLOCK + self.length]
    }

    /// The blocks of the polynomial, which grows to `length` coefficients.
    #[inline(always)]
    fn grow(&mut self, length: usize) -> &mut [f64] {
        self.length = length;
        &mut self.places[BLOCK..BLOCK + length.next_multiple_of(BLOCK)]
    }
}

/// Room for a product before its reduction.
#[repr(align(64))]
struct Unreduced([f64; 2 * SHORT_DEGREE + BLOCK]);

/// Polynomials modulo a monic f. *Residues* are lists of 1 to n coefficients.
pub struct TableModulus {
    ring: DoubleRing,
    degree: usize,
    /// The residue of each x^(n+i) less that power, as far as the blocks of a residue reach, after a block of zeros.
    rows: AlignedRows,
}

impl TableModulus {
    /// Whether the modulus suits doubles, and this method is the faster for a polynomial of this degree.
    pub fn serves(words: &WordRing, degree: usize) -> bool {
        degree <= SHORT_DEGREE && DoubleRing::new(words).is_some()
    }

    /// Prepares the n + 1 coefficients of -f, if this method [serves](Self::serves).
    pub fn new(words: WordRing, negated: &[u64]) -> Option<Self> {
        let ring = DoubleRing::new(&words).filter(|_| negated.len() - 1 <= SHORT_DEGREE)?;
        let degree = negated.len() - 1;
        let room = degree.next_multiple_of(BLOCK);
        let mut rows = AlignedRows::scratch(1, degree * (BLOCK + room));
        for i in 0..degree {
            let (known, new) = rows.row_mut(0).split_at_mut(i * (BLOCK + room));
            new[..BLOCK].copy_from_slice(&[0.0; BLOCK]);
            let out = &mut new[BLOCK..BLOCK + room];
            if i == 0 {
                ring.load(negated, out);
            } else {
                let shifted = &known[known.len() - room - 1..];
                ring.combine(shifted, &shifted[degree..=degree], (&known[BLOCK..], 0), out);
            }
        }
        Some(Self { ring, degree, rows })
    }

    /// The residue of a b. It may end in zeros, as all results here.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (mut left, room) = (Padded::zero(), &mut Unreduced([0.0; _]));
        self.ring.load(a, left.grow(a.len()));
        if std::ptr::eq(a, b) {
            self.multiply(&mut left, None, 0, room);
        } else {
            let mut right = Padded::zero();
            self.ring.load(b, right.grow(b.len()));
            self.multiply(&mut left, Some(&right), 0, room);
        }
        self.store(&left)
    }

    /// The residue `base` to a positive power.
    pub fn power(&self, base: &[u64], exponent: u64) -> Vec<u64> {
        let (mut power, mut factor, room) = (Padded::zero(), Padded::zero(), &mut Unreduced([0.0; _]));
        self.ring.load(base, power.grow(base.len()));
        self.ring.load(base, factor.grow(base.len()));
        let is_x = base == [0, 1];
        for bit in (0..exponent.ilog2()).rev() {
            let set = exponent >> bit & 1 == 1;
            self.multiply(&mut power, None, usize::from(set && is_x), room);
            if set && !is_x {
                self.multiply(&mut power, Some(&factor), 0, room);
            }
        }
        self.store(&power)
    }

    /// The residue of a non-empty list of any length.
    pub fn reduce(&self, a: &[u64]) -> Vec<u64> {
        let (mut rest, mut long, n) = (Padded::zero(), Unreduced([0.0; _]), self.degree);
        for piece in a.rchunks(n) {
            self.ring.load(piece, &mut long.0[..piece.len().next_multiple_of(BLOCK)]);
            let (count, length) = (rest.length + BLOCK, piece.len() + rest.length);
            long.0[piece.len()..][..count].copy_from_slice(&rest.places[BLOCK..][..count]);
            self.fold(&long, length, &mut rest);
        }
        self.store(&rest)
    }

    #[inline]
    fn store(&self, a: &Padded) -> Vec<u64> {
        let mut words = [0; SHORT_DEGREE];
        self.ring.store(&a.places[BLOCK..], &mut words[..a.length]);
        words[..a.length].to_vec()
    }

    /// Replaces a by the residue of x^`shift` a b, where b is a unless it is given, and the shift is at most 1.
    #[inline]
    fn multiply(&self, a: &mut Padded, b: Option<&Padded>, shift: usize, room: &mut Unreduced) {
        let short = b.unwrap_or(a).coefficients();
        let length = a.length + short.len() - 1 + shift;
        let out = &mut room.0[..length.next_multiple_of(BLOCK)];
        self.ring.product(&a.places[..a.length + 2 * BLOCK], short, shift, out);
        self.fold(room, length, a);
    }

    /// The residue of the first `length` places, at most 2n, which zeros follow to the end of their block.
    #[inline]
    fn fold(&self, long: &Unreduced, length: usize, out: &mut Padded) {
        let (kept, stride) = (length.min(self.degree), BLOCK + self.degree.next_multiple_of(BLOCK));
        self.ring.combine(&long.0, &long.0[kept..length], (&self.rows.row(0)[BLOCK..], stride), out.grow(kept));
    }
}
