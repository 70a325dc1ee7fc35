//! A few rows of integers as signed digits, for many row operations with factors of one digit.
//!
//! A row holds the lowest digit of each of its entries, then the next digit of each, and so on. A multiple of a row is
//! then one loop over vectors, however few its columns, and a product with a power of the base is an offset.

use std::ops::Range;

use irred_arith::integer::{Sign, bits};
use irred_arith::simd::Simd;
use irred_arith::{AsLimbs, Int};

use super::float::{LANES, exponent, power_of_two, round_any};
use super::rows::from_digits;

/// The bits of a digit. In each entry, either all digits have one sign and are below the base, or all are within
/// 2^8 of half the base. So the highest digit that is not 0 gives the size of the entry.
pub(crate) const PLACE_BITS: usize = 28;
const BASE: f64 = (1 << PLACE_BITS) as f64;

/// The digits of a sum that stay in registers while all its terms are added.
const STRIP: usize = 4 * LANES;

/// So many products of a digit and a factor fit a word.
const MAX_TERMS: usize = 127;

/// `factor` 2^([`PLACE_BITS`] `place`) times row `source`. The factor is at most the base.
#[derive(Clone, Copy)]
pub(crate) struct Term {
    pub source: usize,
    pub place: usize,
    pub factor: i32,
}

/// Appends the terms of the integer `multiple` 2^([`PLACE_BITS`] `place`) times row `source`. They are at most three,
/// as a double has 53 bits. An infinite multiple, or a NaN, gives none.
#[inline(always)]
pub(crate) fn push_terms(terms: &mut Vec<Term>, source: usize, mut place: usize, mut multiple: f64) {
    while multiple != 0.0 && multiple.is_finite() {
        let high = if multiple.abs() <= BASE { 0.0 } else { round_any(multiple * (1.0 / BASE)) };
        let factor = (multiple - high * BASE) as i32;
        if factor != 0 {
            terms.push(Term { source, place, factor });
        }
        (multiple, place) = (high, place + 1);
    }
}

#[derive(Clone, Default)]
struct Row {
    /// The digits of the longest entry.
    places: usize,
    /// With a strip of zeros before and after them, unless there are none.
    digits: Vec<i32>,
    /// The row of the matrix of integers that still has these entries.
    stored_at: Option<usize>,
}

pub(crate) struct DigitRows {
    columns: usize,
    /// The rows, and as many spare ones.
    rows: Vec<Row>,
    /// Room for a sum of terms before and after a first round of carries.
    sums: Vec<i64>,
    /// Room for the words of an entry.
    words: Vec<u64>,
}

impl DigitRows {
    pub fn zero(rows: usize, columns: usize) -> Self {
        let rows = vec![Row::default(); if columns == 0 { 0 } else { 2 * rows }];
        Self { columns, rows, sums: Vec::new(), words: Vec::new() }
    }

    /// Some `columns` of the rows.
    pub fn new(rows: &[Vec<Int>], columns: Range<usize>) -> Self {
        let mut matrix = Self::zero(rows.len(), columns.len());
        for i in 0..matrix.count() {
            matrix.fill(i, 0, &rows[i][columns.clone()]);
            matrix.rows[i].stored_at = Some(i);
        }
        matrix
    }

    /// The number of rows, or 0 if they are empty.
    fn count(&self) -> usize {
        self.rows.len() / 2
    }

    /// Sets the entries of a row from column `first` on. They have to be 0 so far.
    pub fn fill(&mut self, row: usize, first: usize, entries: &[Int]) {
        let places = |entry: &Int| bits(entry).div_ceil(PLACE_BITS);
        let (columns, row) = (self.columns, &mut self.rows[row]);
        row.lengthen(entries.iter().map(places).max().unwrap_or(0), columns);
        for (column, entry) in (first..).zip(entries) {
            let (sign, words) = entry.sign_limbs();
            let (sign, mut words) = (if sign == Sign::Negative { -1 } else { 1 }, words.iter());
            let (mut pending, mut filled) = (0u64, 0);
            for place in 0..places(entry) {
                let mut digit = pending;
                if filled < PLACE_BITS {
                    let word = words.next().copied().unwrap_or(0);
                    (digit, pending, filled) = (digit | word << filled, word >> (PLACE_BITS - filled), filled + 64);
                } else {
                    pending >>= PLACE_BITS;
                }
                filled -= PLACE_BITS;
                row.digits[STRIP + place * columns + column] = sign * (digit % (1 << PLACE_BITS)) as i32;
            }
        }
    }

    /// Copies entry (i, j) of a square matrix to entry (j, i), which has to be 0 so far, for j < i.
    pub fn mirror(&mut self, i: usize, j: usize) {
        let (places, columns) = (self.places(i, j), self.columns);
        let (earlier, later) = self.rows.split_at_mut(i);
        earlier[j].lengthen(places, columns);
        for start in (0..places).map(|place| STRIP + place * columns) {
            earlier[j].digits[start + i] = later[0].digits[start + j];
        }
    }

    /// The digits of an entry.
    fn places(&self, row: usize, column: usize) -> usize {
        let row = &self.rows[row];
        (0..row.places).rfind(|place| row.digit(place * self.columns + column) != 0).map_or(0, |top| top + 1)
    }

    /// Brings a row of the matrix from which this one was made up to date.
    pub fn store(&mut self, row: usize, entries: &mut [Int]) {
        if self.columns == 0 || self.rows[row].stored_at.replace(row) == Some(row) {
            return;
        }
        for (column, entry) in entries.iter_mut().enumerate() {
            let (places, row) = (self.places(row, column), &self.rows[row]);
            *entry = from_digits(places, PLACE_BITS, |place| row.digit(place * self.columns + column), &mut self.words);
        }
    }

    /// The three digits of an entry below place `end`, as a number with its point after the first. Rounds twice.
    #[inline(always)]
    fn three_digits(&self, row: usize, column: usize, end: usize) -> f64 {
        let row = &self.rows[row];
        let digit = |depth: usize| end.checked_sub(depth).map_or(0, |place| row.digit(place * self.columns + column));
        ((digit(1) << PLACE_BITS) + digit(2)) as f64 * (1.0 / BASE) + digit(3) as f64 * (1.0 / BASE / BASE)
    }

    /// An entry, within 3 units of roundoff, as a double and the power of 2 to multiply it by.
    pub fn approximate_entry(&self, row: usize, column: usize) -> (f64, f64) {
        let places = self.places(row, column);
        (self.three_digits(row, column, places), (places as f64 - 1.0) * PLACE_BITS as f64)
    }

    /// Writes the row over 2^e to `values`, for the e that puts the largest of them in [1, 2), and returns e. Each is
    /// off by less than 2 units of roundoff of itself and one of the largest. `None` if the row is 0.
    #[inline(always)]
    pub fn approximate(&self, row: usize, values: &mut [f64]) -> Option<f64> {
        let (places, mut largest) = (self.rows[row].places, 0.0f64);
        for column in 0..values.len() {
            values[column] = self.three_digits(row, column, places);
            largest = largest.max(values[column].abs());
        }
        let top = exponent(largest);
        values.iter_mut().for_each(|value| *value *= power_of_two(-top));
        Some(top + (places.checked_sub(1)? * PLACE_BITS) as f64)
    }

    /// Replaces each row i by the sum of the `terms` from `ends[i - 1]` to `ends[i]`.
    #[inline(always)]
    pub fn transform(&mut self, terms: &[Term], ends: &[usize]) {
        let count = self.count();
        let terms_of = |i: usize| &terms[if i == 0 { 0 } else { ends[i - 1] }..ends[i]];
        let moved_row = |i: usize| match *terms_of(i) {
            [Term { source, place: 0, factor: 1 }] => Some(source),
            _ => None,
        };
        for i in 0..count {
            if moved_row(i).is_none() {
                self.sum_into(count + i, terms_of(i));
            }
        }
        // The transform is invertible, so no row moves to two places.
        for i in 0..count {
            if let Some(source) = moved_row(i) {
                self.rows.swap(source, count + i);
            }
        }
        let (rows, spare) = self.rows.split_at_mut(count);
        rows.swap_with_slice(spare);
    }

    /// Replaces one row by the sum of the `terms`.
    pub fn replace(&mut self, row: usize, terms: &[Term]) {
        let count = self.count();
        if count > 0 {
            self.sum_into(count + row, terms);
            self.rows.swap(row, count + row);
        }
    }

    fn sum_into(&mut self, target: usize, terms: &[Term]) {
        assert!(terms.len() <= MAX_TERMS);
        let columns = self.columns;
        // A sum is below 2^63, so its carries reach two more places.
        let places = terms.iter().map(|term| term.place + self.rows[term.source].places).max().unwrap_or(0) + 2;
        let length = (places * columns).next_multiple_of(STRIP);
        // Each of the two lists starts with a place of zeros, which is the carry into the lowest.
        let start = columns.next_multiple_of(LANES);
        if self.sums.len() < 2 * (start + length) {
            self.sums = vec![0; 3 * (start + length)];
        }
        let (sums, carried) = self.sums.split_at_mut(start + length);
        carried[..start].fill(0);
        let (rows, spare) = self.rows.split_at_mut(target);
        let row = &mut spare[0];
        if row.digits.capacity() < length + 2 * STRIP {
            row.digits = Vec::with_capacity(length + length / 2 + 2 * STRIP);
        }
        row.digits.resize(STRIP + length, 0);
        row.stored_at = None;
        Simd::current().vectorize(
            #[inline(always)]
            || {
                let strips = sums[start..].as_chunks_mut().0;
                for k in 0..strips.len() {
                    strips[k] = sum_strip(rows, terms, k * STRIP, columns);
                }
                carry(&mut carried[start..][..length], &sums[start..], &sums[start - columns..], |digit| digit);
                carry(&mut row.digits[STRIP..], &carried[start..], &carried[start - columns..], |digit| digit as i32);
            },
        );
        let is_zero = |place: &usize| row.digits[STRIP + place * columns..][..columns].iter().all(|&digit| digit == 0);
        row.places = (0..places).rfind(|place| !is_zero(place)).map_or(0, |top| top + 1);
        row.digits.resize(row.places * columns + 2 * STRIP, 0);
    }
}

impl Row {
    #[inline(always)]
    fn digit(&self, index: usize) -> i64 {
        self.digits[STRIP + index].into()
    }

    fn lengthen(&mut self, places: usize, columns: usize) {
        if places > self.places {
            // With room for the carries of a later sum.
            self.digits.reserve(((places + 2) * columns + 3 * STRIP).saturating_sub(self.digits.len()));
            self.places = places;
            self.digits.resize(places * columns + 2 * STRIP, 0);
        }
    }
}

/// The digits of the sum from `first` on, without carries.
#[inline(always)]
fn sum_strip(rows: &[Row], terms: &[Term], first: usize, columns: usize) -> [i64; STRIP] {
    let mut sums = [0; STRIP];
    for term in terms {
        // A strip that passes the zeros at either end of a row misses its digits.
        let start = (STRIP + first).wrapping_sub(term.place * columns);
        if let Some(digits) = rows[term.source].digits.get(start..).and_then(<[i32]>::first_chunk::<STRIP>) {
            for i in 0..STRIP {
                sums[i] += i64::from(digits[i]) * i64::from(term.factor);
            }
        }
    }
    sums
}

/// Each digit of the `target` becomes that of `own`, less its carry, plus the carry out of that of `below`.
#[inline(always)]
fn carry<T>(target: &mut [T], own: &[i64], below: &[i64], convert: impl Fn(i64) -> T) {
    let high = |sum: i64| (sum + (1 << (PLACE_BITS - 1))) >> PLACE_BITS;
    let (own, below) = (&own[..target.len()], &below[..target.len()]);
    for i in 0..target.len() {
        target[i] = convert(own[i] - (high(own[i]) << PLACE_BITS) + high(below[i]));
    }
}
