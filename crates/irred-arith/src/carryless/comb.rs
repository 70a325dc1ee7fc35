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
            let mut strip = [0; STRIP];
            for i in first..end {
                // The bound changes nothing, but spares the check of the index.
                let start = (STRIP + place - i).min(COMB_WORDS + STRIP);
                add(&mut strip, &table[(a[i] >> shift & 15) as usize][start..start + STRIP]);
            }
            for i in 0..STRIP {
                low[i] ^= strip[i] << shift;
                high[i] ^= strip[i] >> 1 >> (63 - shift);
            }
        }
        add(&mut sum[place..], &low);
        add(&mut sum[place + 1..], &high);
    }
}
