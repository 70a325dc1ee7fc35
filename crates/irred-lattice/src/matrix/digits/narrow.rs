//! Products of matrices whose lines fit one vector: the sums stay in registers, and are carried at once.

use irred_arith::simd::Simd;

use super::product::TERMS;
use super::{BASE, DigitMatrix};
use crate::matrix::float::{LANES, max_abs, round};

type Line = [f64; LANES];

impl DigitMatrix {
    /// Whether [`Self::times_narrow`] applies, if the entries of this matrix have up to so many `places`.
    pub(super) fn is_narrow(&self, right: &Self, places: usize) -> bool {
        self.rows.max(right.rows) <= LANES && places * right.rows <= TERMS
    }

    pub(super) fn times_narrow(&self, right: &Self, places: usize) -> Self {
        // For each place, the lines of all columns in pairs.
        let pairs = right.rows.div_ceil(2);
        let mut planes = vec![[[0.0; LANES]; 2]; places * pairs];
        for k in 0..right.rows {
            for (place, line) in self.digits(k).as_chunks().0.iter().enumerate() {
                planes[place * pairs + k / 2][k % 2] = *line;
            }
        }
        let mut product = Self::empty(self.rows);
        product.starts.reserve(right.columns());
        product.resize(right.line_count() + (places + 1) * right.columns());
        let (lines, starts, mut end) = (product.lines.data.as_chunks_mut().0, &mut product.starts, 0);
        Simd::current().vectorize(
            #[inline(always)]
            || {
                for j in 0..right.columns() {
                    end += convolve(&mut lines[end..], &planes, pairs, right.digits(j).as_chunks().0);
                    starts.push(end);
                }
            },
        );
        product.resize(end);
        product
    }
}

/// Writes the digits of a column of the product to `target`, and returns their number.
#[inline(always)]
fn convolve(target: &mut [Line], planes: &[[Line; 2]], pairs: usize, column: &[Line]) -> usize {
    if column.is_empty() {
        return 0;
    }
    let places = planes.len() / pairs;
    // A sum of up to 8 products has at most one digit more than its factors together.
    let (mut carries, mut length) = ([0.0; LANES], column.len() + places + 1);
    for place in 0..length {
        let (mut even, mut odd) = ([0.0; LANES], [0.0; LANES]);
        for index in (place + 1).saturating_sub(places)..column.len().min(place + 1) {
            let plane = &planes[(place - index) * pairs..][..pairs];
            let digits = &column[index].as_chunks::<2>().0[..pairs];
            for k in 0..pairs {
                for i in 0..LANES {
                    even[i] += plane[k][0][i] * digits[k][0];
                }
                for i in 0..LANES {
                    odd[i] += plane[k][1][i] * digits[k][1];
                }
            }
        }
        let mut total = [0.0; LANES];
        for i in 0..LANES {
            let value = (even[i] + odd[i]) + carries[i];
            carries[i] = round(value * (1.0 / BASE));
            total[i] = value - carries[i] * BASE;
        }
        target[place] = total;
    }
    debug_assert_eq!(carries, [0.0; LANES]);
    while length > 0 && max_abs(&target[length - 1]) == 0.0 {
        length -= 1;
    }
    length
}
