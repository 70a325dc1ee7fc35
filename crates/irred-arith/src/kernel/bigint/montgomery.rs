//! Linear combinations of lists modulo an odd number of a few words, without division (Montgomery, 1985).

use crate::Nat;
use crate::kernel::limbs;
use crate::kernel::tuning::MONTGOMERY_WORDS;
use crate::word::inverse_mod_word;

/// An odd n. The radix R has one word more than n, so that long sums still reduce to little more than n.
#[derive(Debug)]
pub(super) struct Montgomery {
    n: Vec<u64>,
    minus_inverse: u64,
    /// R² modulo n.
    square: Vec<u64>,
}

impl Montgomery {
    /// Prepares n, if it is odd and short.
    pub fn new(n: &Nat) -> Option<Self> {
        let words = n.as_words();
        (words[0] % 2 == 1 && words.len() <= MONTGOMERY_WORDS).then(|| Self {
            n: words.to_vec(),
            minus_inverse: inverse_mod_word(words[0]).wrapping_neg(),
            square: limbs::flatten(&[(Nat::ONE << (128 * (words.len() + 1))) % n], words.len()),
        })
    }

    /// The first `count` entries of the sum of each scalar times its list.
    pub fn combine(&self, scalars: &[u64], lists: &[&[u64]], count: usize) -> Vec<u64> {
        let shifted = self.over_radix(&self.square, &[scalars], lists.len());
        self.over_radix(&shifted, lists, count)
    }

    fn over_radix(&self, scalars: &[u64], lists: &[&[u64]], count: usize) -> Vec<u64> {
        let mut out = vec![0; count * self.n.len()];
        // The loops unroll where the width is a constant.
        match self.n.len() {
            2 => self.fill::<5>(2, scalars, lists, &mut out),
            3 => self.fill::<7>(3, scalars, lists, &mut out),
            4 => self.fill::<9>(4, scalars, lists, &mut out),
            width => self.fill::<{ 2 * MONTGOMERY_WORDS + 1 }>(width, scalars, lists, &mut out),
        }
        out
    }

    #[inline(always)]
    fn fill<const ROOM: usize>(&self, width: usize, scalars: &[u64], lists: &[&[u64]], out: &mut [u64]) {
        let n = &self.n[..width];
        for (i, out) in out.chunks_exact_mut(width).enumerate() {
            let mut sum = [0; ROOM];
            let sum = &mut sum[..2 * width + 1];
            for (k, list) in lists.iter().enumerate() {
                limbs::add_product(sum, &scalars[k * width..][..width], &list[i * width..][..width]);
            }
            let mut overflow = false;
            for j in 0..width + 1 {
                let factor = sum[j].wrapping_mul(self.minus_inverse);
                let carry = limbs::add_multiple(&mut sum[j..], n, factor);
                (sum[j + width], overflow) = sum[j + width].carrying_add(carry, overflow);
            }
            out.copy_from_slice(&sum[width + 1..]);
            if overflow || (out[width - 1] >= n[width - 1] && out.iter().rev().ge(n.iter().rev())) {
                limbs::sub(out, n);
            }
        }
    }
}
