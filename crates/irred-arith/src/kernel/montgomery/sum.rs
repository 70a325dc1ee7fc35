//! An unreduced sum of products, by product scanning (Comba, 1990; Koç, Acar and Kaliski, 1996).

use super::Montgomery;
use crate::kernel::limbs;
use crate::kernel::word_sum::WordSum;

/// Up to this many words, the width is a constant and the loops over it unroll.
pub const UNROLLED_WORDS: usize = 4;

/// Calls a method whose parameter `W` is the width, or 0 for any width above [`UNROLLED_WORDS`].
macro_rules! with_width {
    ($width:expr, $receiver:ident.$method:ident($($argument:expr),*)) => {
        match $width {
            1 => $receiver.$method::<1>($($argument),*),
            2 => $receiver.$method::<2>($($argument),*),
            3 => $receiver.$method::<3>($($argument),*),
            4 => $receiver.$method::<4>($($argument),*),
            _ => $receiver.$method::<0>($($argument),*),
        }
    };
}
pub(super) use with_width;

/// The work space of a [`ProductSum`] whose width is not a constant.
#[derive(Default)]
pub struct Room {
    columns: Vec<WordSum>,
    quotient: Vec<u64>,
}

/// Σ a b as its columns: column c is the sum of the word products `a[i] b[c - i]`, so no carry passes between them.
pub struct ProductSum<'a, const W: usize> {
    m: &'a [u64],
    minus_inverse: u64,
    fixed_columns: [WordSum; 2 * UNROLLED_WORDS],
    room: &'a mut Room,
}

impl<'a, const W: usize> ProductSum<'a, W> {
    /// 0.
    #[inline(always)]
    pub fn new(ring: &'a Montgomery, room: &'a mut Room) -> Self {
        if W == 0 {
            room.columns.resize(2 * ring.width, WordSum::default());
            room.quotient.resize(ring.width + 1, 0);
        }
        let m = &ring.constants[..if W > 0 { W } else { ring.width }];
        Self { m, minus_inverse: ring.minus_inverse, fixed_columns: [WordSum::default(); _], room }
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        if W > 0 { W } else { self.m.len() }
    }

    #[inline(always)]
    fn columns(&mut self) -> &mut [WordSum] {
        if W > 0 { &mut self.fixed_columns[..2 * W - 1] } else { &mut self.room.columns[..2 * self.m.len() - 1] }
    }

    /// Adds the product of the numbers at the start of a and b.
    #[inline(always)]
    pub fn add_product(&mut self, a: &[u64], b: &[u64]) {
        let width = self.width();
        let (a, b, columns) = (&a[..width], &b[..width], self.columns());
        if W > 0 {
            for i in 0..W {
                for j in 0..W {
                    columns[i + j].add(a[i], b[j]);
                }
            }
            return;
        }
        for (c, column) in columns.iter_mut().enumerate() {
            let first = (c + 1).saturating_sub(width);
            *column = column.dot_reversed(&a[first..], &b[..c + 1 - first]);
        }
    }

    /// Doubles the sum.
    #[inline(always)]
    pub fn double(&mut self) {
        for column in self.columns() {
            *column = column.doubled();
        }
    }

    /// Writes the residue of the sum over R, and makes the sum 0.
    ///
    /// A multiple q m with q < R clears the low words. The sum is far below m R, so what is left is below 2m.
    #[inline(always)]
    pub fn take_over_radix(&mut self, out: &mut [u64]) {
        let (width, mut fixed_q) = (self.width(), [0; UNROLLED_WORDS + 1]);
        let (m, out) = (&self.m[..width], &mut out[..width]);
        let (columns, q) = if W > 0 {
            (&mut self.fixed_columns[..2 * W], &mut fixed_q[..=W])
        } else {
            (&mut self.room.columns[..2 * width], &mut self.room.quotient[..=width])
        };
        let mut carry = 0;
        for c in 0..width + 1 {
            let mut column = std::mem::take(&mut columns[c]).plus(carry);
            for j in 1..width {
                if j > c {
                    break;
                }
                column.add(q[c - j], m[j]);
            }
            q[c] = column.low_word().wrapping_mul(self.minus_inverse);
            column.add(q[c], m[0]);
            carry = column.high_words();
        }
        for i in 0..width - 1 {
            let mut column = std::mem::take(&mut columns[width + 1 + i]).plus(carry);
            for j in i + 1..width {
                column.add(q[width + 1 + i - j], m[j]);
            }
            (out[i], carry) = (column.low_word(), column.high_words());
        }
        out[width - 1] = carry as u64;
        if carry >= u128::from(m[width - 1]) {
            subtract_if_not_below(out, carry >> 64 != 0, m);
        }
    }
}

#[cold]
pub fn subtract_if_not_below(a: &mut [u64], overflows: bool, m: &[u64]) {
    if overflows || a.iter().rev().ge(m.iter().rev()) {
        limbs::sub(a, m);
    }
}
