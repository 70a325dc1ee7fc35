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
        if (wanted.start..fixed).all(|unknown| digits.latest[unknown] == 0) {
            let mut found = PadicPoly::zero(place, wanted.len() - 1);
            for (i, unknown) in (wanted.start..fixed).enumerate() {
                (0..place).for_each(|j| found.row_mut(j)[i] = digits.of(unknown as u32)[j] as f64);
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
    /// Room for so many digits of each unknown that occurs in an equation, and where those of each start.
    all: Vec<i64>,
    starts: Vec<usize>,
    /// The unknowns that occur.
    used: Vec<u32>,
    lowest: Vec<i64>,
    latest: Vec<i64>,
    /// For each equation, its error so far, over the power of p that divides it.
    carries: Vec<i128>,
    /// 1 / p modulo 2^128.
    inverse: i128,
}

impl<'a> Digits<'a> {
    /// The lowest digits, for targets with the lowest digits `targets`.
    fn new(field: &'a WordField, equations: &'a Elimination, residues: &[u64], targets: &[f64], places: usize) -> Self {
        let (p, mut starts, mut used) = (field.prime(), vec![usize::MAX; residues.len()], Vec::new());
        for &unknown in equations.pairs.as_flattened() {
            if starts[unknown as usize] == usize::MAX {
                starts[unknown as usize] = used.len() * places;
                used.push(unknown);
            }
        }
        let (mut all, mut lowest) = (vec![0; used.len() * places], vec![0; residues.len()]);
        for unknown in used.iter().map(|&unknown| unknown as usize) {
            lowest[unknown] = balanced(residues[unknown] as i64, p);
            all[starts[unknown]] = lowest[unknown];
        }
        let half = i128::from(inverse_mod_word(p));
        let inverse = half.wrapping_mul(2i128.wrapping_sub(half.wrapping_mul(p.into())));
        let mut carries = Vec::with_capacity(targets.len());
        for (equation, &target) in targets.iter().enumerate() {
            let product = |&[a, b]: &[u32; 2]| wide(lowest[a as usize], lowest[b as usize]);
            let sum: i128 = equations.pairs_of(equation).iter().map(product).sum();
            carries.push((i128::from(target as i64) - sum).wrapping_mul(inverse));
        }
        Self { field, equations, all, starts, used, latest: vec![0; lowest.len()], lowest, carries, inverse }
    }

    #[inline]
    fn of(&self, unknown: u32) -> &[i64] {
        &self.all[self.starts[unknown as usize]..]
    }

    /// What the latest digits add to an equation.
    #[inline]
    fn linear_part(&self, equation: usize) -> i128 {
        let (latest, lowest) = (&self.latest[..], &self.lowest[..]);
        let part = |a: usize, b: usize| wide(latest[a], lowest[b]) + wide(lowest[a], latest[b]);
        self.equations.pairs_of(equation).iter().map(|&[a, b]| part(a as usize, b as usize)).sum()
    }

    /// Finds the digits at a place, where the equations have the digits `targets` and one unknown is `fixed`.
    fn extend(&mut self, place: usize, targets: &[f64], fixed: (usize, i64)) {
        let (field, p) = (self.field, self.field.prime());
        self.used.iter().for_each(|&unknown| self.latest[unknown as usize] = 0);
        self.latest[fixed.0] = fixed.1;
        for (equation, &target) in targets.iter().enumerate() {
            let mut error = self.carries[equation] + i128::from(target as i64);
            for &[a, b] in self.equations.pairs_of(equation) {
                let (a, b) = (&self.of(a)[1..place], &self.of(b)[1..place]);
                a.iter().zip(b.iter().rev()).for_each(|(&a, &b)| error -= wide(a, b));
            }
            self.carries[equation] = error;
            let rest = error - self.linear_part(equation);
            let size = field.modulus().reduce_words(&[rest.unsigned_abs() as u64, (rest.unsigned_abs() >> 64) as u64]);
            let rest = if rest < 0 { field.neg(&size) } else { size };
            for &(unknown, change) in self.equations.change_for(equation) {
                let digit = &mut self.latest[unknown as usize];
                *digit = balanced(*digit + balanced(field.mul(&rest, &change) as i64, p), p);
            }
        }
        for equation in 0..targets.len() {
            let error = self.carries[equation] - self.linear_part(equation);
            debug_assert!(error % i128::from(p) == 0, "a digit does not solve its equation");
            self.carries[equation] = error.wrapping_mul(self.inverse);
        }
        for unknown in self.used.iter().map(|&unknown| unknown as usize) {
            self.all[self.starts[unknown] + place] = self.latest[unknown];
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
