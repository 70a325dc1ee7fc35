//! Products of which a part is not wanted, or is known to cancel.

use super::lanes::{Kernel, Lanes};
use super::{Carryless, add};

/// Up to this many words in the shorter factor, a whole product is faster than its high part.
const WHOLE_PRODUCT_WORDS: usize = 36;

impl Carryless {
    /// [`Self::add_product`], but only the words of `sum` from `first` on come out right. For the high half that takes
    /// about 0.8 of the time (Mulders, 2000).
    pub fn add_high_product(self, sum: &mut [u64], a: &[u64], b: &[u64], first: usize) {
        // The words i of a and j of b matter if i + j + 1 >= first.
        let (skip_a, skip_b) = (first.saturating_sub(b.len()), first.saturating_sub(a.len()));
        if skip_a >= a.len() || skip_b >= b.len() {
            return;
        }
        let (sum, a, b) = (&mut sum[skip_a + skip_b..], &a[skip_a..], &b[skip_b..]);
        let (first, shorter) = (first - skip_a - skip_b, a.len().min(b.len()));
        if shorter <= WHOLE_PRODUCT_WORDS || first < shorter * 3 / 4 {
            return self.add_product(sum, a, b);
        }
        let cut = shorter / 4;
        self.add_product(&mut sum[2 * cut..], &a[cut..], &b[cut..]);
        self.add_high_product(sum, &a[..cut], b, first);
        self.add_high_product(&mut sum[cut..], &a[cut..], &b[..cut], first - cut);
    }

    /// `start` plus the products of the pairs, where that sum has at most `length` words. Zeros may follow it.
    ///
    /// With y the power of x that takes a quarter of those words, the sum is found modulo y and y³ + 1. That takes one
    /// product of quarters and four (Winograd, 1978), where Karatsuba's method takes nine.
    pub fn short_sum(self, start: &[u64], pairs: &[[&[u64]; 2]], length: usize) -> Vec<u64> {
        let h = length.div_ceil(4);
        let mut room = vec![0; 18 * h];
        let (products, operands) = room.split_at_mut(10 * h);
        let (left, right) = operands.split_at_mut(4 * h);
        for [a, b] in pairs {
            self.add_product(products, &a[..h.min(a.len())], &b[..h.min(b.len())]);
            self.run(Evaluate(left, a));
            self.run(Evaluate(right, b));
            for i in 0..4 {
                self.add_product(&mut products[2 * h * (i + 1)..], &left[h * i..][..h], &right[h * i..][..h]);
            }
        }
        // Coefficient i modulo y³ + 1 is the sum of the four products but the i-th.
        let (low, products) = products.split_at_mut(2 * h);
        let (others, total) = products.split_at_mut(6 * h);
        others.chunks(2 * h).for_each(|product| add(total, product));
        let mut sum = vec![0; 4 * h];
        for (i, product) in others.chunks_mut(2 * h).enumerate() {
            add(product, total);
            add(&mut sum[h * i..], product);
        }
        let (cyclic, top) = sum.split_at_mut(3 * h);
        start.chunks(3 * h).for_each(|piece| add(cyclic, piece));
        // The first coefficient modulo y³ + 1 is the sum of the lowest quarter and the highest.
        add(low, start);
        add(top, cyclic);
        add(top, low);
        cyclic[..h].copy_from_slice(&low[..h]);
        sum
    }
}

/// With a = a0 + a1 y + a2 y² modulo y³ + 1, the quarters of the first list become a1 + a2, a0 + a1, a0 + a2 and a0 + a1 + a2.
struct Evaluate<'a>(&'a mut [u64], &'a [u64]);

impl Kernel for Evaluate<'_> {
    #[inline(always)]
    fn run<V: Lanes>(self) {
        let Self(out, a) = self;
        let h = out.len() / 4;
        out.fill(0);
        for (i, piece) in a.chunks(h).enumerate() {
            for quarter in [[1, 2, 3], [0, 1, 3], [0, 2, 3]][i % 3] {
                add(&mut out[h * quarter..], piece);
            }
        }
    }
}
