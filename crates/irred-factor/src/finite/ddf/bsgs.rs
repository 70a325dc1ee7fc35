//! The DDF by baby steps and giant steps (BSGS) (Kaltofen and Shoup, 1998).

use std::sync::atomic::{AtomicUsize, Ordering};

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, parallel};
use irred_poly::representation::{Multiplier, Poly, PolyRing, ResidueRing};

use super::{DegreePart, interval_length, push_part};
use crate::Algorithm;
use crate::finite::frobenius::{Frobenius, pth_power_cost};
use crate::finite::tuning::{
    BABY_STEP_BYTES, BABY_STEP_RESIDUES, EXPECTED_DDF_SPAN, LIKELY_DDF_SPAN, NEW_MODULUS_COST,
};

/// [`super::ddf`], given x_1.
pub fn ddf(residues: ResidueRing, f: &Poly, x_1: Poly, degree_step: usize) -> Result<Vec<DegreePart>> {
    let ResidueRing { ring, ctx, degree, .. } = residues;
    let mut search = Bsgs::new(residues, f, x_1, degree_step)?;
    let mut parts = Vec::new();
    while let Some(end) = search.next_interval_end()? {
        ctx.progress(Algorithm::KaltofenShoup.name(), search.searched, degree / degree_step / 2)?;
        search.shrink_modulus()?;
        let found = search.factors_up_to(end)?;
        if ring.degree(&found) > 0 {
            search.remove(found, end, &mut parts)?;
        }
        search.searched = end;
    }
    push_part(ring, &mut parts, search.rest, usize::MAX);
    Ok(parts)
}

/// The baby steps x_0 to x_(l-1), and the giant steps x_(l j) for j from `first_giant` on.
struct Steps {
    babies: Vec<Poly>,
    giants: Vec<Poly>,
    first_giant: usize,
    degree_step: usize,
}

impl Steps {
    /// The positions of the giant step x_a and the baby step x_b with a - b = `degree`.
    fn positions(&self, degree: usize) -> (usize, usize) {
        let j = degree.div_ceil(self.babies.len());
        (j - self.first_giant, j * self.babies.len() - degree)
    }

    /// That x_a - x_b.
    fn difference(&self, ring: &dyn PolyRing, degree: usize) -> Poly {
        let (giant, baby) = self.positions(degree);
        ring.sub(&self.giants[giant], &self.babies[baby])
    }

    fn reduced(&self, residues: &ResidueRing) -> Result<Self> {
        Ok(Self { babies: residues.reduce_all(&self.babies)?, giants: residues.reduce_all(&self.giants)?, ..*self })
    }

    /// Drops the giant steps that no degree above `searched` needs.
    fn forget_up_to(&mut self, searched: usize) {
        let stale = self.positions(searched + 1).0;
        self.giants.drain(..stale);
        self.first_giant += stale;
    }
}

/// The map x_i ↦ x_(i+l), prepared on first use.
struct GiantStride {
    x_l: Poly,
    /// x_l = x^(p^e).
    e: usize,
    map: Option<Frobenius>,
}

impl GiantStride {
    /// The giant steps that `steps` lacks for the degrees up to `end`. About `uses` are still to come in all.
    fn continuation(&mut self, residues: &ResidueRing, steps: &Steps, end: usize, uses: usize) -> Result<Vec<Poly>> {
        let mut giants = Vec::new();
        for _ in steps.giants.len()..=steps.positions(end).0 {
            let map = match &mut self.map {
                Some(map) => map,
                empty => empty.insert(Frobenius::new(residues, &self.x_l, self.e, uses)?),
            };
            giants.push(map.apply(residues, giants.last().unwrap_or(&steps.giants[steps.giants.len() - 1]))?);
        }
        Ok(giants)
    }
}

/// The parity of a number of irreducible factors.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parity {
    Unknown,
    Even,
    Odd,
}

impl Parity {
    /// For odd q, the discriminant of a monic square-free f is a square exactly if the degree and the number of factors
    /// have the same parity (Stickelberger, 1897).
    fn of_factors(ring: &dyn PolyRing, f: &Poly, ctx: &Context) -> Result<Self> {
        let degree = ring.degree(f);
        let resultant = ring.resultant(f, &ring.derivative(f), ctx)?;
        let discriminant = if degree % 4 >= 2 { ring.sub(&ring.zero(), &resultant) } else { resultant };
        let is_square = ring.pow_constant(&discriminant, &(ring.order() >> 1)) == ring.one();
        Ok(if is_square == (degree % 2 == 1) { Self::Odd } else { Self::Even })
    }

    fn minus(self, count: usize) -> Self {
        match (self, count % 2) {
            (Self::Even, 1) => Self::Odd,
            (Self::Odd, 1) => Self::Even,
            _ => self,
        }
    }
}

/// The search through the degrees, with one gcd for each interval of them.
struct Bsgs<'a> {
    /// Modulo a multiple of `rest`.
    residues: ResidueRing<'a>,
    steps: Steps,
    stride: GiantStride,
    /// The baby steps as multipliers; empty until they are needed.
    prepared_babies: Vec<Multiplier>,
    /// The product of the factors of degree above `searched`.
    rest: Poly,
    searched: usize,
    /// If `rest` has no factor up to this degree, it is irreducible.
    limit: usize,
    parity_of_rest: Parity,
}

/// The number l of baby steps that is cheapest for a random polynomial.
fn baby_step_count(residues: &ResidueRing, degree_step: usize) -> usize {
    let span = (EXPECTED_DDF_SPAN * (residues.degree / degree_step) as f64) as usize + 1;
    let (power, e) = (pth_power_cost(residues), degree_step * residues.ring.field_degree());
    let cost = |l: usize| {
        let giants = span.div_ceil(l) - 1;
        let steps = Frobenius::cost(residues, power, e, l - 1) + Frobenius::cost(residues, power, l * e, giants);
        steps + (l + giants) as f64
    };
    let candidates = std::iter::successors(Some(1), |&l| Some(l + 1 + l / 8));
    let costs = candidates.take_while(|&l| l <= span && l * l <= 64 * span).map(|l| (cost(l), l));
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(1, |(_, l)| l)
}

impl<'a> Bsgs<'a> {
    fn new(residues: ResidueRing<'a>, f: &Poly, x_1: Poly, degree_step: usize) -> Result<Self> {
        let bytes = BABY_STEP_BYTES.min(residues.ctx.max_memory as f64 / 2.0);
        let room = (bytes / (BABY_STEP_RESIDUES * residues.costs.bytes)) as usize;
        let count = baby_step_count(&residues, degree_step).min(room).max(1);
        let e = degree_step * residues.ring.field_degree();
        let map = Frobenius::new(&residues, &x_1, e, count - 1)?;
        let (mut babies, mut x_l) = (vec![residues.x()], x_1);
        // Once the steps repeat, every degree divides their number.
        while babies.len() < count && x_l != babies[0] {
            let next = map.apply(&residues, &x_l)?;
            babies.push(std::mem::replace(&mut x_l, next));
        }
        Ok(Self {
            residues,
            stride: GiantStride { x_l: x_l.clone(), e: babies.len() * e, map: None },
            steps: Steps { babies, giants: vec![x_l], first_giant: 1, degree_step },
            prepared_babies: Vec::new(),
            rest: f.clone(),
            searched: 0,
            limit: 0,
            parity_of_rest: Parity::Unknown,
        })
    }

    fn rest_degree(&self) -> usize {
        self.residues.ring.degree(&self.rest) / self.steps.degree_step
    }

    /// The degree up to which the next gcd looks, or nothing once `rest` is proved irreducible or is 1.
    fn next_interval_end(&mut self) -> Result<Option<usize>> {
        let ResidueRing { ring, costs, ctx, .. } = self.residues;
        let (half, third) = (self.rest_degree() / 2, self.rest_degree() / 3);
        // A reducible polynomial with an odd number of factors has at least three, so one of at most a third the degree.
        let parity_pays = half.saturating_sub(self.searched.max(third)) as f64 > 2.0 * costs.gcd && !ring.is_binary();
        if self.parity_of_rest == Parity::Unknown && parity_pays && self.searched >= third {
            self.parity_of_rest = Parity::of_factors(ring, &self.rest, ctx)?;
        }
        self.limit = match self.parity_of_rest {
            Parity::Odd => third,
            Parity::Unknown if parity_pays => third,
            Parity::Unknown | Parity::Even => half,
        };
        Ok(self.interval_end_after(self.searched))
    }

    /// The end of the interval of degrees that follows `searched`, unless that is the limit.
    fn interval_end_after(&self, searched: usize) -> Option<usize> {
        let length = interval_length(&self.residues, searched);
        let l = self.steps.babies.len();
        let end = ((searched + length) / l).max(searched / l + 1) * l;
        (searched < self.limit).then_some(if end + length / 2 >= self.limit { self.limit } else { end })
    }

    /// The number of giant steps that are likely still to come.
    fn giants_ahead(&self) -> usize {
        let span = (LIKELY_DDF_SPAN * self.rest_degree() as f64) as usize;
        span.saturating_sub(self.searched) / self.steps.babies.len() + 1
    }

    /// Goes on modulo `rest`, if that saves more than preparing it costs.
    fn shrink_modulus(&mut self) -> Result<()> {
        let ResidueRing { ring, degree, ctx, .. } = self.residues;
        if ring.degree(&self.rest) == degree {
            return Ok(());
        }
        let (l, ahead) = (self.steps.babies.len(), self.giants_ahead());
        let products = (l * ahead) as f64;
        let giants = Frobenius::cost(&self.residues, pth_power_cost(&self.residues), self.stride.e, ahead);
        let staying = products + if self.stride.map.is_some() { giants / 2.0 } else { giants };
        let shrinking = (products + giants + l as f64 + 4.0) * ring.degree(&self.rest) as f64 / degree as f64;
        if shrinking < staying {
            self.stride.map = None;
            self.prepared_babies.clear();
            self.residues = ResidueRing::new(ring, &self.rest, ctx)?;
            self.steps = self.steps.reduced(&self.residues)?;
            self.stride.x_l = self.residues.reduce(&self.stride.x_l);
        }
        Ok(())
    }

    /// The product of the factors of `rest` of degree up to `end`. Leaves in `steps` what tells them apart.
    fn factors_up_to(&mut self, end: usize) -> Result<Poly> {
        let ahead = self.giants_ahead();
        let next_end = self.interval_end_after(end).unwrap_or(end);
        let Self { residues, steps, stride, prepared_babies, rest, searched, .. } = self;
        steps.giants.extend(stride.continuation(residues, steps, end, ahead)?);
        steps.forget_up_to(*searched);
        if prepared_babies.is_empty() {
            *prepared_babies = residues.multipliers(&steps.babies)?;
        }
        let common_factors = || {
            let interval = interval_polynomial(residues, steps, prepared_babies, *searched, end)?;
            residues.ring.gcd(rest, &interval, residues.ctx)
        };
        if !residues.is_large() || parallel::threads() == 1 {
            return common_factors();
        }
        // Giant steps and gcds are both serial, so a second thread takes the steps of the next interval meanwhile.
        let (found, giants) =
            parallel::join(true, common_factors, || stride.continuation(residues, steps, next_end, ahead));
        steps.giants.extend(giants?);
        found
    }

    /// Moves `found`, the factors of degree up to `end`, from `rest` to `parts`.
    fn remove(&mut self, found: Poly, end: usize, parts: &mut Vec<DegreePart>) -> Result<()> {
        let (ring, known) = (self.residues.ring, parts.len());
        self.rest = ring.div_exact(&self.rest, &found);
        bisect(&self.residues, found, self.searched, end, &self.steps, parts)?;
        let count = parts[known..].iter().map(|part| ring.degree(&part.product) / part.factor_degree).sum();
        self.parity_of_rest = self.parity_of_rest.minus(count);
        Ok(())
    }
}

/// Π (x_a - x_b) over enough pairs that each factor of degree above `searched` and up to `end` divides it.
fn interval_polynomial(
    residues: &ResidueRing,
    steps: &Steps,
    babies: &[Multiplier],
    searched: usize,
    end: usize,
) -> Result<Poly> {
    let giants = residues.multipliers(&steps.giants[..=steps.positions(end).0])?;
    // Each degree up to half of `end` has a multiple in the upper half. Threads take the degrees as they become free.
    let next = AtomicUsize::new(searched.max(end / 2) + 1);
    let share = |_| {
        let mut degrees = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed)).take_while(|&d| d <= end);
        let first = steps.difference(residues.ring, degrees.next()?);
        Some(degrees.try_fold(first, |product, degree| {
            let (giant, baby) = steps.positions(degree);
            residues.ctx.check()?;
            Ok(residues.modulus.mul_by_difference(&product, &giants[giant], &babies[baby]))
        }))
    };
    let products = parallel::map(residues.is_large(), 0..parallel::threads(), share);
    let products = products.into_iter().flatten().try_collect_vec()?;
    Ok(products.into_iter().reduce(|a, b| residues.mul(&a, &b)).unwrap_or_else(|| residues.ring.one()))
}

/// Adds the parts of g, whose factors have degrees above `low` and up to `high`.
///
/// `steps` are residues of `outer`, which is modulo a multiple of g.
fn bisect(
    outer: &ResidueRing,
    g: Poly,
    low: usize,
    high: usize,
    steps: &Steps,
    parts: &mut Vec<DegreePart>,
) -> Result<()> {
    let ResidueRing { ring, ctx, .. } = *outer;
    // A reducible g has a factor of at most this degree.
    let top = high.min(ring.degree(&g) / steps.degree_step / 2);
    if top <= low || high == low + 1 {
        push_part(ring, parts, g, high * steps.degree_step);
        return Ok(());
    }
    // A smaller modulus pays if the products to come outnumber the reductions of the steps.
    let reductions = NEW_MODULUS_COST + steps.babies.len() + steps.giants.len();
    if ring.degree(&g) < outer.degree && 2 * (top - low) > reductions {
        let inner = ResidueRing::new(ring, &g, ctx)?;
        return bisect(&inner, g, low, high, &steps.reduced(&inner)?, parts);
    }
    let middle = (low + top).div_ceil(2);
    let mut interval = steps.difference(ring, middle);
    for degree in low.max(middle / 2) + 1..middle {
        ctx.check()?;
        interval = outer.mul(&interval, &steps.difference(ring, degree));
    }
    let lower = ring.gcd(&g, &interval, ctx)?;
    let upper = ring.div_exact(&g, &lower);
    bisect(outer, lower, low, middle, steps, parts)?;
    bisect(outer, upper, middle, high, steps, parts)
}
