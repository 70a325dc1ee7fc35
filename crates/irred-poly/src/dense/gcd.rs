//! Euclid's algorithm over a field, and what is read off its quotients.
//!
//! Long runs of steps are found from the leading coefficients alone and applied as one matrix: the half-gcd of Knuth
//! and Schönhage, as in von zur Gathen and Gerhard, Modern Computer Algebra, chapter 11. All functions cost
//! O(M(n) log n) and fail only when stopped.

use irred_arith::{Context, Result};

use super::{div_rem, monic, mul, scaled, trim, trimmed};
use crate::Field;

/// Two consecutive remainders, or their cofactors.
type Pair<E> = [Vec<E>; 2];

/// One run of Euclid's algorithm.
struct Euclid<'a, F: Field> {
    field: &'a F,
    ctx: &'a Context,
    /// The degree and leading coefficient of each quotient, if they are wanted.
    quotients: Option<Vec<(usize, F::Elem)>>,
}

impl<F: Field> Euclid<'_, F> {
    fn identity(&self) -> [Pair<F::Elem>; 2] {
        [[vec![self.field.one()], Vec::new()], [Vec::new(), vec![self.field.one()]]]
    }

    /// Divides the first remainder by the second, which is not 0 and not longer, and moves all pairs on.
    fn step(&mut self, remainders: &mut Pair<F::Elem>, cofactors: &mut [Pair<F::Elem>]) -> Result<()> {
        let (field, [a, b]) = (self.field, &mut *remainders);
        let degree = b.len() - 1;
        if (a.len() - degree).min(degree) >= field.crossovers().newton {
            let (quotient, mut remainder) = div_rem(field, a, b);
            remainder.resize(degree, field.zero());
            remainder.extend(quotient);
            *a = remainder;
        } else if let Some(inverse) = field.inv(&b[degree]) {
            field.divide_in_place(a, b, &inverse);
        }
        let quotient = &a[degree..];
        if let Some(quotients) = &mut self.quotients {
            quotients.extend(quotient.last().map(|lead| (quotient.len() - 1, lead.clone())));
        }
        for pair in cofactors {
            let [s, t] = &mut *pair;
            s.resize(s.len().max(quotient.len() + t.len() - 1), field.zero());
            if quotient.len() <= 4 {
                quotient.iter().enumerate().for_each(|(i, c)| field.add_scaled(&mut s[i..], &field.neg(c), t));
            } else {
                field.sub_slice(s, &mul(field, quotient, t));
            }
            trim(field, s);
            pair.swap(0, 1);
        }
        // The clock is read for every long step, and for a few of the short ones.
        if quotient.len() > 4 || degree > 512 || degree % 16 == 15 {
            self.ctx.check()?;
        }
        a.truncate(degree);
        trim(field, a);
        remainders.swap(0, 1);
        Ok(())
    }

    /// Steps until the second remainder has at most `length` coefficients. The first is not the shorter.
    fn advance(
        &mut self,
        remainders: &mut Pair<F::Elem>,
        cofactors: &mut [Pair<F::Elem>],
        length: usize,
    ) -> Result<()> {
        let crossover = self.field.crossovers().half_gcd.max(4);
        // Without cofactors the plain steps are cheaper, and stay ahead for longer.
        let crossover = if cofactors.is_empty() { 3 * crossover } else { crossover };
        while remainders[1].len() > length {
            let degree = remainders[0].len() - 1;
            let fall = degree - length;
            if fall < crossover {
                while remainders[1].len() > length {
                    self.step(remainders, cofactors)?;
                }
            } else if degree + 1 - remainders[1].len() > fall / 2 {
                self.step(remainders, cofactors)?;
            } else {
                self.leap(remainders, cofactors, fall / 2)?;
                if remainders[1].len() > length {
                    self.step(remainders, cofactors)?;
                }
                let (degree, last) = (remainders[0].len() - 1, remainders[1].len());
                if last > length && 3 * (degree - length) < 2 * degree {
                    self.leap(remainders, cofactors, degree - length)?;
                }
            }
        }
        Ok(())
    }

    /// Takes the steps whose quotients' degrees sum to at most `fall`, which 2 `fall` + 1 leading terms decide.
    fn leap(&mut self, remainders: &mut Pair<F::Elem>, cofactors: &mut [Pair<F::Elem>], fall: usize) -> Result<()> {
        let field = self.field;
        let cut = (remainders[0].len() - 1).saturating_sub(2 * fall);
        let mut tops = remainders.each_mut().map(|r| r.split_off(cut.min(r.len())));
        let mut steps = self.identity();
        let length = tops[0].len() - 1 - fall;
        self.advance(&mut tops, &mut steps, length)?;
        let is_identity = |pairs: &[Pair<F::Elem>]| pairs.len() == 2 && *pairs == self.identity();
        let fresh = is_identity(cofactors);
        let mut pairs = vec![&mut *remainders];
        pairs.extend(cofactors.iter_mut().filter(|_| !fresh));
        field.transform_pairs(&steps, &mut pairs);
        if fresh {
            cofactors.swap_with_slice(&mut steps);
        }
        for (r, top) in remainders.iter_mut().zip(tops) {
            r.resize(r.len().max(cut + top.len()), field.zero());
            field.add_slice(&mut r[cut..], &top);
            trim(field, r);
        }
        self.ctx.check()
    }

    /// The last non-zero remainder, whose cofactors come first in their pairs.
    fn run(&mut self, f: &[F::Elem], g: &[F::Elem], cofactors: &mut [Pair<F::Elem>]) -> Result<Vec<F::Elem>> {
        let mut remainders = [f.to_vec(), g.to_vec()];
        if f.len() < g.len() {
            remainders.swap(0, 1);
            cofactors.iter_mut().for_each(|pair| pair.swap(0, 1));
        }
        self.advance(&mut remainders, cofactors, 0)?;
        let [last, _] = remainders;
        Ok(last)
    }
}

/// The monic gcd, or 0 if both are 0.
pub fn gcd<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
    Ok(monic(field, &Euclid { field, ctx, quotients: None }.run(f, g, &mut [])?))
}

/// `[d, s, t]` with d the monic gcd and s f + t g = d, of least degrees.
pub fn extended_gcd<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<[Vec<F::Elem>; 3]> {
    let mut euclid = Euclid { field, ctx, quotients: None };
    let mut cofactors = euclid.identity();
    let d = euclid.run(f, g, &mut cofactors)?;
    let inverse = d.last().and_then(|lead| field.inv(lead)).unwrap_or_else(|| field.one());
    Ok([&d, &cofactors[0][0], &cofactors[1][0]].map(|poly| scaled(field, poly, &inverse)))
}

/// 1 / f modulo a non-constant `modulus`, if they are coprime.
pub fn inverse_mod<F: Field>(
    field: &F,
    f: &[F::Elem],
    modulus: &[F::Elem],
    ctx: &Context,
) -> Result<Option<Vec<F::Elem>>> {
    let mut cofactors = [[vec![field.one()], Vec::new()]];
    let d = Euclid { field, ctx, quotients: None }.run(f, modulus, &mut cofactors)?;
    let inverse = d.last().filter(|_| d.len() == 1).and_then(|lead| field.inv(lead));
    Ok(inverse.map(|inverse| scaled(field, &cofactors[0][0], &inverse)))
}

/// `[r, t]` with r = t f modulo `modulus`: the first remainder of Euclid's algorithm with at most `length`
/// coefficients, and its cofactor. f is shorter than the modulus.
pub fn rational_approximation<F: Field>(
    field: &F,
    f: &[F::Elem],
    modulus: &[F::Elem],
    length: usize,
    ctx: &Context,
) -> Result<[Vec<F::Elem>; 2]> {
    let mut remainders = [modulus.to_vec(), trimmed(field, f.to_vec())];
    let mut cofactors = [[Vec::new(), vec![field.one()]]];
    Euclid { field, ctx, quotients: None }.advance(&mut remainders, &mut cofactors, length)?;
    let ([_, r], [[_, t]]) = (remainders, cofactors);
    Ok([r, t])
}

/// The monic polynomial of least degree that generates the sequence, if 2n terms are given and that degree is at most
/// n: what the Berlekamp–Massey algorithm finds.
pub fn minimal_recurrence<F: Field>(field: &F, sequence: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
    let reversed: Vec<_> = sequence.iter().rev().cloned().collect();
    let mut power = vec![field.zero(); sequence.len()];
    power.push(field.one());
    let [_, cofactor] = rational_approximation(field, &reversed, &power, sequence.len() / 2, ctx)?;
    Ok(monic(field, &cofactor))
}

/// The resultant, which is 0 if f or g is.
pub fn resultant<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<F::Elem> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let mut euclid = Euclid { field, ctx, quotients: Some(Vec::new()) };
    if short.is_empty() || euclid.run(long, short, &mut [])?.len() != 1 {
        return Ok(field.zero());
    }
    // The remainders' degrees and leading coefficients follow from those of the quotients, last first.
    let quotients = euclid.quotients.unwrap_or_default();
    let product = quotients.iter().fold(field.one(), |product, (_, lead)| field.mul(&product, lead));
    let mut lead = field.div_exact(&long[long.len() - 1], &product).unwrap_or_else(|| field.zero());
    let (mut result, mut negative) = (field.one(), f.len() < g.len() && (f.len() - 1) & (g.len() - 1) & 1 == 1);
    let (mut degree, mut next_degree) = (0, 0);
    for (quotient_degree, quotient_lead) in quotients.iter().rev() {
        let previous_degree = degree + quotient_degree;
        result = field.mul(&result, &field.pow(&lead, &(previous_degree - next_degree).into()));
        negative ^= previous_degree & degree & 1 == 1;
        (degree, next_degree, lead) = (previous_degree, degree, field.mul(&lead, quotient_lead));
    }
    Ok(if negative { field.neg(&result) } else { result })
}
