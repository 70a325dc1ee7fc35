//! Distinct-degree factorization by baby steps and giant steps (Kaltofen and Shoup, 1998).
//!
//! With x_i = x^(q^i), an irreducible polynomial divides x_a - x_b exactly if its degree divides a - b. If all
//! degrees are multiples of some unit, then indices and degrees are counted in that unit.

use std::sync::atomic::{AtomicUsize, Ordering};

use irred_arith::integer::BitTest;
use irred_arith::{Context, Result, parallel};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring};

use super::frobenius::{Frobenius, conjugate, power_cost};
use super::quotient::Quotient;
use super::squarefree::derivative;
use super::tuning::{BABY_BYTES, EXPECTED_SPAN};

const STEP: &str = "kaltofen-shoup";
/// A baby step with its multiplier takes about this many times the memory of a residue.
const BABY_RESIDUES: f64 = 8.0;

/// Products of all irreducible factors of one degree, each with that degree.
pub type Parts<P> = Vec<(P, usize)>;

/// x_0 to x_(l-1), and x_(l j) for j from `first` on.
struct Steps<P> {
    babies: Vec<P>,
    giants: Vec<P>,
    first: usize,
    unit: usize,
}

impl<P> Steps<P> {
    /// The places of the giant step and the baby step whose indices differ by `degree`.
    fn places(&self, degree: usize) -> (usize, usize) {
        let j = degree.div_ceil(self.babies.len());
        (j - self.first, j * self.babies.len() - degree)
    }

    fn reduced<R: Representation<Poly = P>>(&self, quotient: &Quotient<R>) -> Result<Self> {
        let (babies, giants) = (quotient.reduce_all(&self.babies)?, quotient.reduce_all(&self.giants)?);
        Ok(Self { babies, giants, ..*self })
    }
}

struct Search<'a, R: Representation> {
    /// Modulo a multiple of `rest`.
    quotient: Quotient<'a, R>,
    steps: Steps<R::Poly>,
    /// x_l.
    stride: R::Poly,
    giant_map: Option<Frobenius<R>>,
    prepared: Vec<R::Multiplier>,
    /// The product of the factors of degree above `done`.
    rest: R::Poly,
    done: usize,
    /// The degree up to which factors are looked for, as things stand.
    limit: usize,
    /// Whether `rest` has an odd number of factors, once that is known.
    odd: Option<bool>,
}

/// The parts of the monic square-free f, by rising degree. `quotient` is modulo f, and `image` is x^q.
/// `unit` divides the degree of each factor.
///
/// About n / 3 products and √n compositions.
pub fn distinct_degrees<R: Representation>(
    quotient: Quotient<R>,
    f: &R::Poly,
    image: &R::Poly,
    unit: usize,
) -> Result<Parts<R::Poly>> {
    let (ring, ctx, n) = (quotient.ring, quotient.ctx, quotient.degree);
    let image = if unit == 1 { image.clone() } else { conjugate(&quotient, image, 1, unit)? };
    if image == quotient.x() {
        return Ok(vec![(f.clone(), unit)]);
    }
    let mut search = Search::new(quotient, f, image, unit)?;
    let mut parts = Vec::new();
    while let Some(end) = search.next_end()? {
        ctx.progress(STEP, search.done, n / unit / 2)?;
        search.shrink()?;
        let found = search.factors_up_to(end)?;
        if ring.degree(&found) > 0 {
            search.rest = ring.quotient(&search.rest, &found);
            let known = parts.len();
            separate(&search.quotient, found, search.done, end, &search.steps, &mut parts)?;
            let count: usize = parts[known..].iter().map(|(part, degree)| ring.degree(part) / degree).sum();
            search.odd = search.odd.map(|odd| odd ^ (count % 2 == 1));
        }
        search.done = end;
    }
    let degree = ring.degree(&search.rest);
    parts.extend((degree > 0).then_some((search.rest, degree)));
    Ok(parts)
}

/// The number of baby steps that is cheapest for a random polynomial.
fn baby_count<R: Representation>(quotient: &Quotient<R>, unit: usize) -> usize {
    let (span, power) =
        ((EXPECTED_SPAN * (quotient.degree / unit) as f64) as usize + 1, unit as f64 * power_cost(quotient));
    let cost = |l: usize| {
        let giants = span.div_ceil(l) - 1;
        Frobenius::cost(quotient, power, 1, l - 1) + Frobenius::cost(quotient, power, l, giants) + (l + giants) as f64
    };
    let counts =
        std::iter::successors(Some(1), |&l| Some(l + 1 + l / 8)).take_while(|&l| l <= span && l * l <= 64 * span);
    counts.map(|l| (cost(l), l)).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |best| best.1)
}

impl<'a, R: Representation> Search<'a, R> {
    fn new(quotient: Quotient<'a, R>, f: &R::Poly, image: R::Poly, unit: usize) -> Result<Self> {
        let room = BABY_BYTES.min(quotient.ctx.max_memory as f64 / 2.0) / (BABY_RESIDUES * quotient.costs.bytes);
        let count = baby_count(&quotient, unit).min(room as usize).max(1);
        let map = Frobenius::new(&quotient, &image, unit, count - 1)?;
        let (mut babies, mut stride) = (vec![quotient.x()], image);
        // Once the steps repeat, every degree divides their number.
        while babies.len() < count && stride != babies[0] {
            let next = map.apply(&quotient, &stride)?;
            babies.push(std::mem::replace(&mut stride, next));
        }
        let steps = Steps { babies, giants: vec![stride.clone()], first: 1, unit };
        let (prepared, rest) = (Vec::new(), f.clone());
        Ok(Self { quotient, steps, stride, giant_map: None, prepared, rest, done: 0, limit: 0, odd: None })
    }

    /// The degree up to which the next gcd looks, or nothing once `rest` is proved irreducible or is 1.
    fn next_end(&mut self) -> Result<Option<usize>> {
        let Quotient { ring, costs, ctx, .. } = self.quotient;
        let degree = ring.degree(&self.rest) / self.steps.unit;
        // A reducible polynomial with an odd number of factors has at least three.
        let parity_pays = (degree / 2).saturating_sub(self.done.max(degree / 3)) as f64 > 2.0 * costs.gcd
            && ring.field().characteristic().bit(0);
        if self.odd.is_none() && parity_pays && self.done >= degree / 3 {
            self.odd = Some(has_odd_factor_count(ring, &self.rest, ctx)?);
        }
        self.limit = if self.odd.unwrap_or(parity_pays) { degree / 3 } else { degree / 2 };
        Ok(self.end_after(self.done))
    }

    /// The end of the batch of degrees that follows `done`, unless that is the limit.
    fn end_after(&self, done: usize) -> Option<usize> {
        // This many degrees balance the gcd against the products wasted on a factor that is noticed late.
        let (batch, l) =
            ((2.0 * self.quotient.costs.gcd * done.max(2) as f64).sqrt() as usize, self.steps.babies.len());
        let end = ((done + batch) / l).max(done / l + 1) * l;
        (done < self.limit).then_some(if end + batch / 2 >= self.limit { self.limit } else { end })
    }

    /// The number of giant steps that are likely still to come.
    fn giants_ahead(&self) -> usize {
        let degree = self.quotient.ring.degree(&self.rest) / self.steps.unit;
        (degree * 2 / 5).saturating_sub(self.done) / self.steps.babies.len() + 1
    }

    /// Goes on modulo `rest`, if that saves more than preparing it costs.
    fn shrink(&mut self) -> Result<()> {
        let Quotient { ring, degree, ctx, .. } = self.quotient;
        let share = ring.degree(&self.rest) as f64 / degree as f64;
        if share == 1.0 {
            return Ok(());
        }
        let (l, ahead, power) = (self.steps.babies.len(), self.giants_ahead(), power_cost(&self.quotient));
        let giants = Frobenius::cost(&self.quotient, power, l * self.steps.unit, ahead);
        let staying = (l * ahead) as f64 + if self.giant_map.is_some() { giants / 2.0 } else { giants };
        if share * ((l * ahead + l + 4) as f64 + giants) < staying {
            (self.giant_map, self.prepared) = (None, Vec::new());
            self.quotient = Quotient::new(ring, &self.rest, ctx)?;
            self.steps = self.steps.reduced(&self.quotient)?;
            self.stride = self.quotient.reduce(&self.stride);
        }
        Ok(())
    }

    /// The product of the factors of `rest` of degree up to `end`. Leaves in `steps` what tells them apart.
    fn factors_up_to(&mut self, end: usize) -> Result<R::Poly> {
        let (ahead, next_end) = (self.giants_ahead(), self.end_after(end).unwrap_or(end));
        let Self { quotient, steps, stride, giant_map, prepared, rest, done, .. } = self;
        let mut giants_up_to = |steps: &Steps<R::Poly>, end: usize| -> Result<Vec<R::Poly>> {
            let mut giants = Vec::new();
            for _ in steps.giants.len()..=steps.places(end).0 {
                let map = match giant_map.take() {
                    Some(map) => map,
                    None => Frobenius::new(quotient, stride, steps.babies.len() * steps.unit, ahead)?,
                };
                giants.push(map.apply(quotient, giants.last().unwrap_or(&steps.giants[steps.giants.len() - 1]))?);
                *giant_map = Some(map);
            }
            Ok(giants)
        };
        steps.giants.extend(giants_up_to(steps, end)?);
        let stale = steps.places(*done + 1).0;
        steps.giants.drain(..stale);
        steps.first += stale;
        if prepared.is_empty() {
            *prepared = quotient.multipliers(&steps.babies)?;
        }
        // Giant steps and gcds are both serial, so a second thread takes the steps of the next batch meanwhile.
        let is_shared = quotient.is_large() && parallel::threads() > 1;
        let (found, giants) = parallel::join(
            is_shared,
            || quotient.ring.gcd(rest, &product(quotient, steps, prepared, *done, end)?, quotient.ctx),
            || giants_up_to(steps, if is_shared { next_end } else { end }),
        );
        steps.giants.extend(giants?);
        found
    }
}

/// A residue that is divisible by the factors of degree up to `end`, but for some of degree up to `done`.
fn product<R: Representation>(
    quotient: &Quotient<R>,
    steps: &Steps<R::Poly>,
    babies: &[R::Multiplier],
    done: usize,
    end: usize,
) -> Result<R::Poly> {
    let Quotient { ring, modulus, ctx, .. } = quotient;
    let giants = quotient.multipliers(&steps.giants[..=steps.places(end).0])?;
    // Each degree up to half of `end` has a multiple in the upper half. Threads take the degrees as they become free.
    let next = AtomicUsize::new(done.max(end / 2) + 1);
    let share = |_| {
        let degrees = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&d| d <= end);
        let mut places = degrees.map(|d| steps.places(d));
        let first = places.next().map(|(j, i)| ring.sub(&steps.giants[j], &steps.babies[i]))?;
        Some(places.try_fold(first, |product, (j, i)| {
            ctx.check().map(|()| ring.mul_by_difference(modulus, &product, &giants[j], &babies[i]))
        }))
    };
    let products = parallel::map(quotient.is_large(), 0..parallel::threads(), share);
    let products = products.into_iter().flatten().collect::<Result<Vec<_>>>()?;
    Ok(products.into_iter().reduce(|a, b| quotient.mul(&a, &b)).unwrap_or_else(|| quotient.one()))
}

/// Adds the parts of g, whose factors have degrees above `low` and up to `high`, by bisection.
///
/// `steps` are residues of `outer`, which is modulo a multiple of g.
fn separate<R: Representation>(
    outer: &Quotient<R>,
    g: R::Poly,
    low: usize,
    high: usize,
    steps: &Steps<R::Poly>,
    parts: &mut Parts<R::Poly>,
) -> Result<()> {
    let (ring, ctx, degree) = (outer.ring, outer.ctx, outer.ring.degree(&g));
    let top = high.min(degree / steps.unit / 2);
    if top <= low || high == low + 1 {
        parts.extend((degree > 0).then_some((g, degree.min(high * steps.unit))));
        return Ok(());
    }
    // A smaller modulus pays if the products to come outnumber the reductions of the steps.
    let shrinks = degree < outer.degree && 2 * (top - low) > 6 + steps.babies.len() + steps.giants.len();
    let inner = shrinks.then(|| Quotient::new(ring, &g, ctx)).transpose()?;
    let reduced = inner.as_ref().map(|inner| steps.reduced(inner)).transpose()?;
    let (quotient, steps) = (inner.as_ref().unwrap_or(outer), reduced.as_ref().unwrap_or(steps));
    let middle = (low + top).div_ceil(2);
    let difference = |d| {
        let (j, i) = steps.places(d);
        ring.sub(&steps.giants[j], &steps.babies[i])
    };
    let mut product = difference(middle);
    for d in low.max(middle / 2) + 1..middle {
        ctx.check()?;
        product = quotient.mul(&product, &difference(d));
    }
    let lower = ring.gcd(&g, &product, ctx)?;
    let upper = ring.quotient(&g, &lower);
    separate(quotient, lower, low, middle, steps, parts)?;
    separate(quotient, upper, middle, high, steps, parts)
}

/// For odd q, the discriminant of a monic square-free f is a square exactly if the degree and the number of factors
/// have the same parity (Stickelberger, 1897).
fn has_odd_factor_count<R: Representation>(ring: &R, f: &R::Poly, ctx: &Context) -> Result<bool> {
    let (field, degree) = (ring.field(), ring.degree(f));
    let resultant = ring.resultant(f, &derivative(ring, f), ctx)?;
    let discriminant = if degree % 4 >= 2 { field.neg(&resultant) } else { resultant };
    Ok(field.is_one(&field.pow(&discriminant, &(field.order() >> 1))) == (degree % 2 == 1))
}

/// A pattern of degrees in words.
pub fn describe<R: Representation>(ring: &R, parts: &Parts<R::Poly>) -> String {
    let counts: Vec<_> = parts.iter().map(|(part, d)| format!("{} of degree {d}", ring.degree(part) / d)).collect();
    format!("these irreducible factors: {}", counts.join(", "))
}
