//! Integer rows, and the sizes of their entries.

use irred_arith::integer::Sign;
use irred_arith::kernel::integers::mul;
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Error, Int, Nat, Result};

/// A matrix by rows.
pub(crate) type IntMatrix = Vec<Vec<Int>>;

/// The common length of the rows. Fails, naming the row, if they are ragged.
pub fn width<T>(rows: &[Vec<T>]) -> Result<usize> {
    let width = rows.first().map_or(0, Vec::len);
    match rows.iter().position(|row| row.len() != width) {
        Some(i) => Err(Error::invalid(format!("row {} has length {}, but row 1 has {width}", i + 1, rows[i].len()))),
        None => Ok(width),
    }
}

/// Puts an identity matrix to the right of the rows.
pub(crate) fn append_identity(rows: &mut [Vec<Int>]) {
    let count = rows.len();
    for (i, row) in rows.iter_mut().enumerate() {
        row.extend((0..count).map(|j| Int::from(i == j)));
    }
}

/// Moves the entries out of the rows, and returns them by columns.
pub(crate) fn take_columns(rows: &mut [Vec<Int>]) -> IntMatrix {
    let mut columns: IntMatrix =
        (0..rows.first().map_or(0, Vec::len)).map(|_| Vec::with_capacity(rows.len())).collect_vec();
    for row in rows {
        columns.iter_mut().zip(row.drain(..)).for_each(|(column, entry)| column.push(entry));
    }
    columns
}

/// The integer with so many signed digits of `bits` bits, of which the highest has its sign. `words` is scratch space.
#[inline]
pub(super) fn from_digits(count: usize, bits: usize, digit: impl Fn(usize) -> i64, words: &mut Vec<u64>) -> Int {
    if count * bits < 127 {
        return (0..count).rfold(0i128, |high, place| (high << bits) + i128::from(digit(place))).into();
    }
    let (sign, mut pending, mut filled) = (digit(count - 1).signum(), 0i128, 0);
    words.clear();
    words.reserve(count * bits / 64 + 1);
    for place in 0..count {
        pending += i128::from(sign * digit(place)) << filled;
        filled += bits;
        if filled >= 64 {
            words.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    words.push(pending as u64);
    Int::from_parts(if sign < 0 { Sign::Negative } else { Sign::Positive }, Nat::from_limbs(words))
}

/// `value` 2^`shift`, rounded down.
pub(crate) fn shifted(value: &Int, shift: isize) -> Int {
    if shift < 0 { value >> shift.unsigned_abs() } else { value << shift.unsigned_abs() }
}

/// Subtracts `factor` times row `source` from the later row `target`, over the shorter length.
pub(crate) fn subtract_row(rows: &mut [Vec<Int>], target: usize, factor: &Int, source: usize) {
    let (before, after) = rows.split_at_mut(target);
    for (entry, source) in after[0].iter_mut().zip(&before[source]).filter(|(_, source)| !source.is_zero()) {
        *entry -= mul(factor, source);
    }
}

/// The integer nearest to a / b, for a positive b. Ties go towards zero.
pub(crate) fn nearest(a: &Int, b: &Int) -> Int {
    ((a << 1) + (b - Int::ONE) * a.sign()) / (b << 1)
}

/// |`value`| as a double and a power of 2 to multiply it by.
pub(crate) fn split(value: &Int) -> (f64, f64) {
    let words = value.limbs();
    let low = words.len().saturating_sub(2);
    (words[low..].iter().rev().fold(0.0, |high, &word| high * 2f64.powi(64) + word as f64), (64 * low) as f64)
}

/// The binary logarithm of |`value`|.
pub fn log2(value: &Int) -> f64 {
    let (leading, place) = split(value);
    leading.log2() + place
}

/// log2 |a / b|, with an error that does not grow with the sizes of a and b.
pub(crate) fn log2_ratio(a: &Int, b: &Int) -> f64 {
    let ((above, above_place), (below, below_place)) = (split(a), split(b));
    (above / below).log2() + (above_place - below_place)
}
