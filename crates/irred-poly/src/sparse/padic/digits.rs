//! The digits of the unknowns, one place at a time. They lie between -p/2 and p/2, so those of an integer end in zeros.

use std::ops::Range;

use irred_arith::integer::symmetric;
use irred_arith::kernel::{Backend, PadicPoly, Radix};
use irred_arith::word::inverse_mod_word;
use irred_arith::{Context, Int, Nat, Result};

use super::jacobian::Elimination;
use crate::Ring;
use crate::domain::WordField;

/// The `wanted` unknowns, if they are integers of at most `most_bits`. All the unknowns are `residues` modulo p, the
/// equations sum to their `targets`, and the last that is wanted is `scale`.
pub(super) fn lift(
    field: &WordField,
    equations: &Elimination,
    residues: &[u64],
    (targets, scale): (&[Int], &Int),
    wanted: Range<usize>,
    most_bits: usize,
    ctx: &Context,
) -> Result<Option<Vec<Int>>> {
    let (p, places) = (field.prime(), most_bits / field.prime().ilog2() as usize + 2);
    if ctx.reserve(8.0 * places as f64 * (2 * residues.len()) as f64, "p-adic digits").is_err() {
        return Ok(None);
    }
    let (radix, fixed) = (Radix::new(Backend::current(), p), wanted.end - 1);
    let (targets, scale_digits) = (radix.expand(targets, places), radix.expand(std::slice::from_ref(scale), places));
    let mut digits = Digits::new(field, equations, residues, targets.row(0), places);
    for place in 1..places {
        ctx.check()?;
        digits.extend(place, targets.row(place), (fixed, scale_digits.row(place)[0] as i64));
        if (wanted.start..fixed).all(|unknown| digits.of(unknown)[place] == 0) {
            let mut found = PadicPoly::zero(place, wanted.len() - 1);
            for (i, unknown) in (wanted.start..fixed).enumerate() {
                (0..place).for_each(|j| found.row_mut(j)[i] = digits.of(unknown)[j] as f64);
            }
            let (modulus, mut values) = (Nat::from(p).pow(place), Vec::with_capacity(wanted.len()));
            radix.collect(&found, place, p).iter().for_each(|c| values.push(symmetric(c, &modulus)));
            values.push(scale.clone());
            return Ok(Some(values));
        }
    }
    Ok(None)
}

struct Digits<'a> {
    field: &'a WordField,
    equations: &'a Elimination,
    /// Room for the digits of each unknown that occurs in an equation, and where those of each start.
    all: Vec<i64>,
    starts: Vec<usize>,
    /// For each equation, its error at the last place, before the digits there.
    errors: Vec<i128>,
    /// 1 / p modulo 2^128.
    inverse: i128,
}

impl<'a> Digits<'a> {
    /// The lowest digits, for targets with the lowest digits `targets`.
    fn new(field: &'a WordField, equations: &'a Elimination, residues: &[u64], targets: &[f64], places: usize) -> Self {
        // The unknowns that occur in no equation share the first room.
        let (p, mut starts, mut all) = (field.prime(), vec![0; residues.len()], vec![0; places]);
        for unknown in equations.pairs.as_flattened().iter().map(|&unknown| unknown as usize) {
            if starts[unknown] == 0 {
                starts[unknown] = all.len();
                all.push(balanced(residues[unknown] as i64, p));
                all.resize(starts[unknown] + places, 0);
            }
        }
        let half = i128::from(inverse_mod_word(p));
        let inverse = half.wrapping_mul(2i128.wrapping_sub(half.wrapping_mul(p.into())));
        let mut errors = Vec::with_capacity(targets.len());
        for (equation, &target) in targets.iter().enumerate() {
            // The next place takes off each of these products twice.
            let product = |&[a, b]: &[u32; 2]| wide(all[starts[a as usize]], all[starts[b as usize]]);
            errors.push(i128::from(target as i64) + equations.pairs_of(equation).iter().map(product).sum::<i128>());
        }
        Self { field, equations, all, starts, errors, inverse }
    }

    #[inline]
    fn of(&self, unknown: usize) -> &[i64] {
        &self.all[self.starts[unknown]..]
    }

    /// Finds the digits at a place, where the equations have the digits `targets` and one unknown is `fixed`.
    fn extend(&mut self, place: usize, targets: &[f64], fixed: (usize, i64)) {
        let (field, p) = (self.field, self.field.prime());
        self.all[self.starts[fixed.0] + place] = fixed.1;
        for (equation, &target) in targets.iter().enumerate() {
            // What the digits of the last place added there, what all lower digits add here, and what the new add so far.
            let (mut last, mut lower, mut new) = (0, 0, 0);
            for &[a, b] in self.equations.pairs_of(equation) {
                let (a, b) = (&self.of(a as usize)[..=place], &self.of(b as usize)[..=place]);
                last += wide(a[0], b[place - 1]) + wide(a[place - 1], b[0]);
                new += wide(a[0], b[place]) + wide(a[place], b[0]);
                for i in 1..place {
                    lower += wide(a[i], b[place - i]);
                }
            }
            debug_assert!((self.errors[equation] - last) % i128::from(p) == 0, "a digit does not solve its equation");
            let carry = (self.errors[equation] - last).wrapping_mul(self.inverse);
            self.errors[equation] = carry + i128::from(target as i64) - lower;
            let rest = self.errors[equation] - new;
            let size = field.modulus().reduce_words(&[rest.unsigned_abs() as u64, (rest.unsigned_abs() >> 64) as u64]);
            let rest = if rest < 0 { field.neg(&size) } else { size };
            for &(unknown, change) in self.equations.change_for(equation) {
                let digit = &mut self.all[self.starts[unknown as usize] + place];
                *digit = balanced(*digit + balanced(field.mul(&rest, &change) as i64, p), p);
            }
        }
    }
}

#[inline]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

/// The residue nearest to 0 of an a between -p and p.
#[inline]
fn balanced(a: i64, p: u64) -> i64 {
    let p = p as i64;
    a - p * (i64::from(a > p / 2) - i64::from(a < -(p / 2)))
}
