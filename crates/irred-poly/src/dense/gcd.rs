//! Euclid's algorithm over a field, and what is read off its quotients.
//!
//! Long runs of steps are found from the leading coefficients alone and applied as one matrix: the half-gcd of Knuth
//! and Schönhage, as in von zur Gathen and Gerhard, Modern Computer Algebra, chapter 11. All functions cost
//! O(M(n) log n) and fail only when stopped.

use irred_arith::{Context, Result};

use super::{div_rem, monic, mul, scaled, trim};
use crate::Field;

/// Two consecutive remainders, or their cofactors.
type Pair<E> = [Vec<E>; 2];

/// One run of Euclid's algorithm.
struct Euclid<'a, F: Field> {
    field: &'a F,
    ctx: &'a Context,
    /// The divisions so far, if they are wanted.
    divisions: Option<Vec<Division<F::Elem>>>,
}

/// One step of Euclid's algorithm.
struct Division<E> {
    quotient_degree: usize,
    divisor_lead: E,
    /// Whether the dividend was multiplied by the square of that coefficient.
    scaled: bool,
}

impl<F: Field> Euclid<'_, F> {
    fn identity(&self) -> [Pair<F::Elem>; 2] {
        [[vec![self.field.one()], Vec::new()], [Vec::new(), vec![self.field.one()]]]
    }

    /// Divides the first remainder by the second, which is not 0 and not longer, and moves all pairs on.
    fn step(&mut self, remainders: &mut Pair<F::Elem>, cofactors: &mut [Pair<F::Elem>]) -> Result<()> {
        let (field, [a, b]) = (self.field, &mut *remainders);
        let (degree, quotient_degree) = (b.len() - 1, a.len() - b.len());
        let scaled = F::AVOIDS_INVERSES && quotient_degree == 1 && degree > 0;
        if let Some(divisions) = &mut self.divisions {
            divisions.push(Division { quotient_degree, divisor_lead: b[degree].clone(), scaled });
        }
        if scaled {
            Self::pseudo_divide(field, a, b, cofactors);
        } else if degree > 0 || !cofactors.is_empty() {
            Self::divide(field, a, b, cofactors);
        }
        // The clock is read for every long step, and for a few of the short ones.
        if quotient_degree > 3 || degree > 512 || degree % 16 == 15 {
            self.ctx.check()?;
        }
        a.truncate(degree);
        trim(field, a);
        remainders.swap(0, 1);
        for pair in cofactors {
            trim(field, &mut pair[0]);
            pair.swap(0, 1);
        }
        Ok(())
    }

    /// As [`Self::divide`] for a linear quotient, on the dividend times the square of the divisor's leading coefficient.
    fn pseudo_divide(field: &F, a: &mut [F::Elem], b: &[F::Elem], cofactors: &mut [Pair<F::Elem>]) {
        let degree = b.len() - 1;
        let (a_lead, b_lead) = (&a[degree + 1], &b[degree]);
        let constant = field.sub(&field.mul(a_lead, &b[degree - 1]), &field.mul(b_lead, &a[degree]));
        let factors = [field.mul(b_lead, b_lead), constant, field.neg(&field.mul(a_lead, b_lead))];
        field.scale_and_add(&mut a[..degree], &factors, b);
        for [s, t] in cofactors {
            s.resize(s.len().max(t.len() + 1), field.zero());
            field.scale_and_add(s, &factors, t);
        }
    }

    /// Leaves the remainder by b at the start of a, and its cofactors first in their pairs.
    fn divide(field: &F, a: &mut Vec<F::Elem>, b: &[F::Elem], cofactors: &mut [Pair<F::Elem>]) {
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
        for [s, t] in cofactors {
            s.resize(s.len().max(quotient.len() + t.len() - 1), field.zero());
            if quotient.len() <= 4 {
                quotient.iter().enumerate().for_each(|(i, c)| field.add_scaled(&mut s[i..], &field.neg(c), t));
            } else {
                field.sub_slice(s, &mul(field, quotient, t));
            }
        }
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
                self.walk(remainders, cofactors, length)?;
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

    /// [`Self::advance`] in quadratic time.
    fn walk(&mut self, remainders: &mut Pair<F::Elem>, cofactors: &mut [Pair<F::Elem>], length: usize) -> Result<()> {
        let mut leads = Vec::new();
        while remainders[1].len() > length {
            self.field.linear_steps(remainders, cofactors, length, self.divisions.is_some().then_some(&mut leads));
            if let Some(divisions) = &mut self.divisions {
                let division = |divisor_lead| Division { quotient_degree: 1, divisor_lead, scaled: true };
                divisions.extend(leads.drain(..).map(division));
            }
            if remainders[1].len() > length {
                self.step(remainders, cofactors)?;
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
    Ok(monic(field, &Euclid { field, ctx, divisions: None }.run(f, g, &mut [])?))
}

/// `[d, s, t]` with d the monic gcd and s f + t g = d, of least degrees.
pub fn extended_gcd<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<[Vec<F::Elem>; 3]> {
    let mut euclid = Euclid { field, ctx, divisions: None };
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
    let d = Euclid { field, ctx, divisions: None }.run(f, modulus, &mut cofactors)?;
    let inverse = d.last().filter(|_| d.len() == 1).and_then(|lead| field.inv(lead));
    Ok(inverse.map(|inverse| scaled(field, &cofactors[0][0], &inverse)))
}

/// The resultant, which is 0 if f or g is.
pub fn resultant<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<F::Elem> {
    let (long, short) = if f.len() >= g.len() { (f, g) } else { (g, f) };
    let mut euclid = Euclid { field, ctx, divisions: Some(Vec::new()) };
    if short.is_empty() || euclid.run(long, short, &mut [])?.len() != 1 {
        return Ok(field.zero());
    }
    // The degree of each divisor is the sum of the degrees of the later quotients.
    let divisions = euclid.divisions.unwrap_or_default();
    let (mut result, mut excess, mut scales) = (field.one(), field.one(), field.one());
    let (mut degree, mut negative) = (long.len() - 1, f.len() < g.len() && (f.len() - 1) & (g.len() - 1) & 1 == 1);
    for (i, Division { quotient_degree, divisor_lead, scaled }) in divisions.iter().enumerate() {
        let fall = quotient_degree + divisions.get(i + 1).map_or(0, |next| next.quotient_degree);
        result = field.mul(&result, &field.pow(divisor_lead, &fall.into()));
        negative ^= degree & (degree - quotient_degree) & 1 == 1;
        degree -= quotient_degree;
        excess = field.mul(&excess, &field.pow(&scales, &(*quotient_degree).into()));
        if *scaled {
            scales = field.mul(&scales, &field.mul(divisor_lead, divisor_lead));
        }
    }
    let result = field.div_exact(&result, &excess).unwrap_or_else(|| field.zero());
    Ok(if negative { field.neg(&result) } else { result })
}
