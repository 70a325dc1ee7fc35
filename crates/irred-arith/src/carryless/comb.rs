//! Products without a carry-less instruction, by the comb (López and Dahab, 2000): the 16 least multiples of one factor
//! are tabulated, and each 4 bits of the other select one.

use super::add;

/// The most words of a factor.
pub(super) const COMB_WORDS: usize = 24;

/// The words of a product that are summed in registers.
const STRIP: usize = 8;

/// The words of a multiple, with a strip of zeros on each side.
const ROW: usize = COMB_WORDS + 1 + 2 * STRIP;

/// `sum += a b`, where b has at most [`COMB_WORDS`] words, and `sum` has room for both together.
pub(super) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (mut table, used) = ([[0u64; ROW]; 16], STRIP..STRIP + b.len() + 1);
    table[1][STRIP..][..b.len()].copy_from_slice(b);
    for j in 1..8 {
        for i in used.clone() {
            let doubled = table[j][i] << 1 | table[j][i - 1] >> 63;
            (table[2 * j][i], table[2 * j + 1][i]) = (doubled, doubled ^ table[1][i]);
        }
    }
    for place in (0..a.len() + b.len()).step_by(STRIP) {
        let (first, end) = (place.saturating_sub(b.len()), a.len().min(place + STRIP));
        let (mut low, mut high) = ([0; STRIP], [0; STRIP]);
        for shift in (0..64).step_by(4) {
            let mut strip = Strip::default();
            for i in first..end {
                // The bound changes nothing, but spares the check of the index.
                let start = (STRIP + place - i).min(COMB_WORDS + STRIP);
                strip.add(&table[(a[i] >> shift & 15) as usize][start..start + STRIP]);
            }
            let strip = strip.words();
            for i in 0..STRIP {
                low[i] ^= strip[i] << shift;
                high[i] ^= strip[i] >> 1 >> (63 - shift);
            }
        }
        add(&mut sum[place..], &low);
        add(&mut sum[place + 1..], &high);
    }
}

#[cfg(not(target_feature = "simd128"))]
#[derive(Default)]
struct Strip([u64; STRIP]);

#[cfg(not(target_feature = "simd128"))]
impl Strip {
    #[inline(always)]
    fn add(&mut self, row: &[u64]) {
        add(&mut self.0, row);
    }

    #[inline(always)]
    fn words(self) -> [u64; STRIP] {
        self.0
    }
}

#[cfg(target_feature = "simd128")]
use simd128::Strip;

/// For WebAssembly the compiler does not find the vectors by itself.
#[cfg(target_feature = "simd128")]
mod simd128 {
    use std::arch::wasm32::{u64x2, u64x2_extract_lane as lane, v128, v128_xor};

    pub struct Strip([v128; 4]);

    impl Default for Strip {
        #[inline(always)]
        fn default() -> Self {
            Self([u64x2(0, 0); 4])
        }
    }

    impl Strip {
        #[inline(always)]
        #[allow(unsafe_code)]
        pub fn add(&mut self, row: &[u64]) {
            // SAFETY: the slice is cut to the size of four vectors, and all bits make one.
            let [e, f, g, h] = unsafe { row[..8].as_ptr().cast::<[v128; 4]>().read_unaligned() };
            let [a, b, c, d] = self.0;
            self.0 = [v128_xor(a, e), v128_xor(b, f), v128_xor(c, g), v128_xor(d, h)];
        }

        #[inline(always)]
        pub fn words(self) -> [u64; 8] {
            let [a, b, c, d] = self.0;
            [
                lane::<0>(a),
                lane::<1>(a),
                lane::<0>(b),
                lane::<1>(b),
                lane::<0>(c),
                lane::<1>(c),
                lane::<0>(d),
                lane::<1>(d),
            ]
        }
    }
}
