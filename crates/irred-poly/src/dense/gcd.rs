//! Euclid's algorithm over a field, and what is read off its quotients.
//!
//! Long runs of steps are found from the leading coefficients alone and applied as one matrix: the half-gcd of Knuth
//! and Schönhage, as in von zur Gathen and Gerhard, Modern Computer Algebra, chapter 11. All functions cost
//! O(M(n) log n) and fail only when stopped.

use irred_arith::lean::MapBoth;
use irred_arith::{Context, Error, Result};

use super::tuning::{CHECKED_STEP_DEGREE, SCALED_SUM_TERMS};
use super::{div_rem, mul, scaled, trim};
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
        if quotient_degree > 3 || degree > CHECKED_STEP_DEGREE || degree % 16 == 15 {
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
            if quotient.len() <= SCALED_SUM_TERMS {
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
            let degree_drop = degree - length;
            if degree_drop < crossover {
                self.euclid_basecase(remainders, cofactors, length)?;
            } else if degree + 1 - remainders[1].len() > degree_drop / 2 {
                self.step(remainders, cofactors)?;
            } else {
                self.half_gcd(remainders, cofactors, degree_drop / 2)?;
                if remainders[1].len() > length {
                    self.step(remainders, cofactors)?;
                }
                let (degree, last) = (remainders[0].len() - 1, remainders[1].len());
                if last > length && 3 * (degree - length) < 2 * degree {
                    self.half_gcd(remainders, cofactors, degree - length)?;
                }
            }
        }
        Ok(())
    }

    /// [`Self::advance`] in quadratic time, one division after the other.
    fn euclid_basecase(
        &mut self,
        remainders: &mut Pair<F::Elem>,
        cofactors: &mut [Pair<F::Elem>],
        length: usize,
    ) -> Result<()> {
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

    /// Takes the steps whose quotients' degrees sum to at most `degree_drop`, which 2 `degree_drop` + 1 leading terms decide.
    fn half_gcd(
        &mut self,
        remainders: &mut Pair<F::Elem>,
        cofactors: &mut [Pair<F::Elem>],
        degree_drop: usize,
    ) -> Result<()> {
        let field = self.field;
        let cut = (remainders[0].len() - 1).saturating_sub(2 * degree_drop);
        let mut tops = remainders.each_mut().map_both(|r| r.split_off(cut.min(r.len())));
        let mut matrix = self.identity();
        let length = tops[0].len() - 1 - degree_drop;
        self.advance(&mut tops, &mut matrix, length)?;
        if cofactors.len() == 2 && *cofactors == self.identity() {
            field.transform_pairs(&matrix, &mut [&mut *remainders]);
            cofactors.swap_with_slice(&mut matrix);
        } else {
            field.transform_pairs(&matrix, &mut Vec::from_iter([&mut *remainders].into_iter().chain(cofactors)));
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
    let mut d = Euclid { field, ctx, divisions: None }.run(f, g, &mut [])?;
    if let [constant] = &mut d[..] {
        *constant = field.one();
    } else if let Some(inverse) = d.last().filter(|lead| !field.is_one(lead)).and_then(|lead| field.inv(lead)) {
        field.scale(&mut d, &inverse);
    }
    Ok(d)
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
    let resultant = resultant_of_divisions(field, long.len() - 1, &euclid.divisions.unwrap_or_default())?;
    // Res(f, g) = (-1)^(deg f deg g) Res(g, f).
    let is_negated = f.len() < g.len() && f.len().is_multiple_of(2) && g.len().is_multiple_of(2);
    Ok(if is_negated { field.neg(&resultant) } else { resultant })
}

/// The resultant of two coprime polynomials from the divisions of Euclid's algorithm, the first with this dividend degree.
///
/// For r = a mod b, Res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) Res(b, r). A dividend that was multiplied by
/// c makes that too large by c^(deg b), and deg b is the sum of the degrees of the later quotients.
fn resultant_of_divisions<F: Field>(field: &F, mut degree: usize, divisions: &[Division<F::Elem>]) -> Result<F::Elem> {
    let (mut product, mut excess, mut scales_so_far) = (field.one(), field.one(), field.one());
    for (i, Division { quotient_degree, divisor_lead, scaled }) in divisions.iter().enumerate() {
        let degree_drop = quotient_degree + divisions.get(i + 1).map_or(0, |next| next.quotient_degree);
        product = field.mul(&product, &field.pow(divisor_lead, &degree_drop.into()));
        if degree % 2 == 1 && (degree - quotient_degree) % 2 == 1 {
            product = field.neg(&product);
        }
        degree -= quotient_degree;
        excess = field.mul(&excess, &field.pow(&scales_so_far, &(*quotient_degree).into()));
        if *scaled {
            scales_so_far = field.mul(&scales_so_far, &field.mul(divisor_lead, divisor_lead));
        }
    }
    field.div_exact(&product, &excess).ok_or_else(|| Error::internal("a leading coefficient in a resultant is no unit"))
}
