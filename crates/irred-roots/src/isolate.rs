//! A proved disc around each root of a square-free polynomial.
//!
//! For distinct points z_i with Weierstrass corrections W_i, the roots are the eigenvalues of diag(z) - W 1^T. By
//! Gershgorin's theorem, if the discs of radius n |W_i| about the z_i are disjoint, each holds one root (Smith, 1970).
//! Let d_i be the distance from z_i to the nearest other point, and let each |W_i| be at most 2^-9 d_i / n. Then the
//! discs are disjoint, and the other roots are at least 0.99 d_i from z_i. The root x of disc i satisfies
//! (x - z_i) (1 + Σ_j≠i W_j / (x - z_j)) = -W_i, where the sum is below 0.003, so x is within 1.01 |W_i| of z_i.

use irred_arith::integer::word_gcd;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Int, Result, parallel};

use crate::cluster::{self, Cluster};
use crate::dyadic::Dyadic;
use crate::evaluate::Evaluator;
use crate::newton::Disc;
use crate::tuning::{
    CLUSTER_SEPARATION_BITS, CORRECTION_BITS, PARALLEL_STEPS, ROUGH_CORRECTION_BITS, TIGHT_BITS, WINDOW_BITS,
};
use crate::weierstrass::{self, MAX_DEGREE, Neighbours, Point};
use crate::wide::{Wide, log2_sum};
use crate::{secular, start};

/// Covers the sum of a value and its error, the tenth by which a slope may be off, and the factor 1.01.
const RADIUS_MARGIN: f64 = 1.5;

/// f at a point.
#[derive(Clone, Copy)]
struct Value {
    rough: Wide,
    log2_size: f64,
    /// Infinite if the point has moved.
    log2_error: f64,
    /// The bits below the size of f's terms that the last evaluation needed.
    precision: f64,
}

struct Isolation<'a> {
    f: &'a Evaluator,
    lead: Wide,
    points: Vec<Point>,
    values: Vec<Value>,
    neighbours: Vec<Neighbours>,
    /// log2 of each [`Self::slope`].
    log2_slopes: Vec<f64>,
    /// The bits by which a radius must be below the distance to the nearest point.
    isolation_bits: f64,
    /// For how many rounds each point has been in a tight cluster.
    tight_rounds: Vec<u32>,
    ctx: &'a Context,
}

/// One disc for each real root, and for each root above the real axis. f is square-free, of degree at least 2, and
/// f(0) is not 0.
pub(crate) fn isolate(f: &Evaluator, ctx: &Context) -> Result<Vec<Disc>> {
    let n = f.degree();
    if n > MAX_DEGREE {
        return Err(Error::limit(format!("numerical roots are found up to degree {MAX_DEGREE}")));
    }
    ctx.reserve(600.0 * n as f64, "the roots of a polynomial of this degree")?;
    let sizes: Vec<_> = f.coefficients.iter().map(|c| Dyadic::real(c.clone()).log2()).collect();
    let circles = start::on_circles(&sizes);
    // The roots are within twice the outermost circle (Fujiwara, 1916).
    let log2_reach = circles[n - 1].log2() + 2.0;
    let points =
        from_deflation(f, ctx)?.unwrap_or(circles).into_iter().map(|z| Point::new(Dyadic::from_wide(z))).collect_vec();
    let unknown = Value { rough: Wide::ZERO, log2_size: f64::NEG_INFINITY, log2_error: f64::INFINITY, precision: 90.0 };
    let lead = Dyadic::real(f.coefficients[n].clone()).to_wide();
    let (values, neighbours, tight_rounds) = (vec![unknown; n], Vec::new(), vec![0; n]);
    let (log2_slopes, isolation_bits) = (Vec::new(), f64::from(n.next_power_of_two().ilog2() + 10));
    let mut state = Isolation { f, lead, points, values, neighbours, log2_slopes, isolation_bits, tight_rounds, ctx };
    // A round gains dozens of bits, and the roots are 2^-O(n (height + log n)) apart at least.
    let height = sizes.iter().copied().fold(0.0, f64::max);
    for round in 1..(1000.0 + n as f64 * (height + 20.0)) as usize {
        state.separate_points()?;
        state.evaluate()?;
        let active: Vec<usize> = (0..n).filter(|&i| !state.is_isolated(i)).collect_vec();
        ctx.progress("isolate-roots", n - active.len(), n)?;
        if active.is_empty() {
            ctx.explain("isolate-roots", || {
                let bits = state.values.iter().map(|value| value.precision).fold(0.0, f64::max);
                format!("{round} rounds, with values of up to {bits:.0} bits, prove {n} disjoint discs")
            });
            return state.into_discs();
        }
        state.advance(active, &Point::new(Dyadic::default()), log2_reach)?;
    }
    Err(Error::internal("the approximate roots did not converge"))
}

/// For f = g(x^k) with a k above 1, the k-th roots of the roots of g.
fn from_deflation(f: &Evaluator, ctx: &Context) -> Result<Option<Vec<Wide>>> {
    let support = (1..=f.degree()).filter(|&j| !f.coefficients[j].is_zero());
    let stride = support.fold(0, |stride, j| word_gcd(j as u64, stride)) as usize;
    if stride == 1 {
        return Ok(None);
    }
    let g = Evaluator::new(f.coefficients.iter().step_by(stride).cloned().collect_vec());
    let roots = match &g.coefficients[..] {
        [constant, lead] => vec![Dyadic::real(-constant).to_wide().divided_by(Dyadic::real(lead.clone()).to_wide())],
        _ => {
            let with_conjugate = |disc: Disc| {
                let conjugate = (!disc.is_real).then(|| disc.centre.conjugate());
                [disc.centre].into_iter().chain(conjugate).map(|z| z.to_wide())
            };
            isolate(&g, ctx)?.into_iter().flat_map(with_conjugate).collect_vec()
        }
    };
    Ok(roots
        .iter()
        .all(|z| !z.is_zero())
        .then(|| roots.into_iter().flat_map(|z| start::kth_roots(z, stride)).collect_vec()))
}

impl Isolation<'_> {
    /// Finds each point's neighbours, after moving equal points apart.
    fn separate_points(&mut self) -> Result<()> {
        loop {
            self.neighbours = weierstrass::neighbours(&self.points, self.ctx)?;
            let equal = (0..self.points.len()).filter(|&i| self.neighbours[i].product.is_zero()).collect_vec();
            if equal.is_empty() {
                self.log2_slopes = (0..self.points.len()).map(|i| self.slope(i).log2()).collect();
                return Ok(());
            }
            equal.into_iter().for_each(|i| self.scatter(i, self.points[i].exact.exponent as f64 + 20.0));
        }
    }

    fn scatter(&mut self, i: usize, log2_distance: f64) {
        let offset = Dyadic::from_wide(Wide::polar(log2_distance, 1.0 + 2.399_963 * i as f64));
        self.place(i, self.points[i].exact.plus(&offset.at(log2_distance as i64 - 16)));
    }

    fn place(&mut self, i: usize, z: Dyadic) {
        self.points[i] = Point::new(z);
        self.values[i].log2_error = f64::INFINITY;
    }

    /// lead f times the product of the differences, which is about f' where the points are good.
    fn slope(&self, i: usize) -> Wide {
        self.lead.times(self.neighbours[i].product)
    }

    fn correction(&self, i: usize) -> Wide {
        self.values[i].rough.divided_by(self.slope(i))
    }

    /// An upper bound on log2 (1.01 |W_i|).
    fn log2_radius(&self, i: usize) -> f64 {
        self.values[i].log2_size.max(self.values[i].log2_error) + RADIUS_MARGIN - self.log2_slopes[i]
    }

    fn is_isolated(&self, i: usize) -> bool {
        self.log2_radius(i) <= self.neighbours[i].log2_nearest - self.isolation_bits
    }

    /// Makes each value accurate: relative to itself, or so that W errs by little beside the nearest point.
    fn evaluate(&mut self) -> Result<()> {
        let n = self.points.len();
        let is_stale = |&i: &usize| self.values[i].log2_error == f64::INFINITY || !self.is_isolated(i);
        let stale = (0..n).filter(is_stale).collect_vec();
        let large = stale.len() * n >= PARALLEL_STEPS;
        let values = parallel::map(large, &stale, |&i| {
            if large {
                self.ctx.check()?;
            }
            self.accurate_value(i)
        });
        for (i, value) in stale.into_iter().zip(values) {
            self.values[i] = value?;
        }
        Ok(())
    }

    fn accurate_value(&self, i: usize) -> Result<Value> {
        let (z, mut value, nearest) = (&self.points[i], self.values[i], self.neighbours[i].log2_nearest);
        if let Some((rough, log2_error)) = self.f.value_in_doubles(&z.exact) {
            let (log2_size, isolating) =
                (rough.log2(), self.log2_slopes[i] + nearest - self.isolation_bits - RADIUS_MARGIN);
            if log2_size.max(log2_error) < isolating - 8.0 || log2_error < log2_size - ROUGH_CORRECTION_BITS {
                return Ok(Value { rough, log2_size, log2_error, ..value });
            }
        }
        let scale = if z.rough.is_zero() { nearest } else { nearest.min(z.rough.log2()) };
        let log2_negligible = self.log2_slopes[i] + scale - CORRECTION_BITS - 5.0;
        let size = self.f.log2_size(if z.rough.is_zero() { -1e9 } else { z.rough.log2() });
        loop {
            let wanted = log2_negligible.max(value.log2_size - CORRECTION_BITS);
            if value.log2_error <= wanted {
                return Ok(Value { precision: size - wanted + 30.0, ..value });
            }
            value.log2_error = if value.log2_error == f64::INFINITY {
                (size - value.precision).max(log2_negligible)
            } else if value.log2_size > value.log2_error + 2.0 {
                wanted - 2.0
            } else {
                (2.0 * value.log2_error - size - 60.0).max(log2_negligible)
            };
            value.rough = self.f.value(&z.exact, value.log2_error, self.ctx)?.to_wide();
            value.log2_size = value.rough.log2();
        }
    }

    /// Moves the `active` points to the roots of their secular equations, in coordinates about `centre`. The others
    /// count as roots, so their terms drop out. Points that these coordinates cannot tell apart get their own.
    fn advance(&mut self, active: Vec<usize>, centre: &Point, log2_reach: f64) -> Result<()> {
        // Doubles must be able to place a point well enough to isolate it.
        let tight_bits = TIGHT_BITS.min(CORRECTION_BITS - 3.0 - self.isolation_bits);
        let (mut plain, mut tight) = (Vec::with_capacity(active.len()), Vec::new());
        for i in active {
            let offset = if centre.rough.is_zero() { self.points[i].rough } else { self.points[i].minus(centre) };
            let (size, nearest) = (offset.log2(), self.neighbours[i].log2_nearest);
            if nearest < size - tight_bits && self.correction(i).log2() < size - 0.75 * tight_bits {
                tight.push((i, size));
            } else if nearest < size - 2.0 * TIGHT_BITS {
                // Two points have met where there are not two roots.
                self.scatter(i, size - TIGHT_BITS / 2.0);
            } else {
                plain.push((size.max(nearest), i));
            }
        }
        while let Some(&(leader, size)) = tight.first() {
            let (leader, reach) = (self.points[leader].clone(), size - TIGHT_BITS / 2.0);
            let members = tight.extract_if(.., |(i, _)| self.points[*i].minus(&leader).log2() < reach);
            let members: Vec<_> = members.map(|(i, _)| i).collect();
            if !self.restart(&members, &leader)? {
                self.advance(members, &leader, reach + 2.0)?;
            }
        }
        plain.order_by(|a, b| a.0.total_cmp(&b.0));
        let mut rest = &plain[..];
        while !rest.is_empty() {
            let window;
            (window, rest) = rest.split_at(window_length(rest));
            let node =
                |&(_, i): &(f64, usize)| (self.points[i].exact.minus(&centre.exact).to_wide(), self.correction(i));
            let roots = secular::solve(&window.iter().map(node).collect_vec(), log2_reach, self.ctx)?;
            for (&(_, i), root) in window.iter().zip(roots) {
                self.place(i, centre.exact.plus(&Dyadic::from_wide(root)));
            }
        }
        Ok(())
    }

    /// Tries [`cluster::restart`] on points that have stayed together, less often the longer that has lasted.
    fn restart(&mut self, members: &[usize], leader: &Point) -> Result<bool> {
        members.iter().for_each(|&i| self.tight_rounds[i] += 1);
        let rounds = self.tight_rounds[members[0]];
        if members.len() < 2 || rounds < 2 || !rounds.is_power_of_two() {
            return Ok(false);
        }
        let mut cluster = Cluster {
            count: members.len(),
            centre: leader.exact.clone(),
            log2_diameter: f64::NEG_INFINITY,
            log2_distance: leader.rough.log2(),
            log2_cofactor: self.lead.log2(),
        };
        for (i, z) in self.points.iter().enumerate() {
            let distance = z.minus(leader).log2();
            if members.contains(&i) {
                cluster.log2_diameter = cluster.log2_diameter.max(log2_sum(distance, self.correction(i).log2()));
            } else {
                cluster.log2_distance = cluster.log2_distance.min(distance);
                cluster.log2_cofactor += distance;
            }
        }
        cluster.log2_distance -= (self.points.len() as f64).log2();
        if cluster.log2_distance < cluster.log2_diameter + CLUSTER_SEPARATION_BITS {
            return Ok(false);
        }
        let Some(points) = cluster::restart(self.f, cluster, self.ctx)? else { return Ok(false) };
        self.ctx
            .explain("restart-cluster", || format!("{} close roots get new points about their centre", points.len()));
        for (&i, z) in members.iter().zip(points) {
            self.place(i, z);
            self.tight_rounds[i] = 0;
        }
        Ok(true)
    }

    /// A disc that comes within twice its radius of the axis holds a real root: the root's conjugate is a root too, and
    /// nearer than any other can be.
    fn into_discs(self) -> Result<Vec<Disc>> {
        let mut discs = Vec::with_capacity(self.points.len());
        for (i, z) in self.points.iter().enumerate() {
            let (log2_radius, mut centre) = (self.log2_radius(i), z.exact.clone());
            let height = Dyadic { re: Int::ZERO, ..centre.clone() };
            let is_real = height.log2() <= log2_radius + 1.0;
            if is_real {
                centre.im = Int::ZERO;
            } else if centre.im < Int::ZERO {
                continue;
            }
            let (log2_gap, log2_slope) = (self.neighbours[i].log2_nearest - 1.0, self.log2_slopes[i]);
            discs.push(Disc { centre, log2_radius, log2_gap, log2_slope, is_real });
        }
        if discs.iter().map(|disc| if disc.is_real { 1 } else { 2 }).sum::<usize>() != self.points.len() {
            return Err(Error::internal("the roots of a real polynomial do not come in conjugate pairs"));
        }
        Ok(discs)
    }
}

/// How many of the points, which ascend by size, share a secular equation: all that fit, or up to a wide gap.
fn window_length(sizes: &[(f64, usize)]) -> usize {
    let within = |bits: f64| sizes.partition_point(|size| size.0 <= sizes[0].0 + bits);
    let (least, most) = (within(WINDOW_BITS / 2.0), within(WINDOW_BITS));
    let gap = |k: usize| sizes.get(k).map_or(f64::INFINITY, |next| next.0 - sizes[k - 1].0);
    (least..=most).fold(most, |best, k| if gap(k) > gap(best) { k } else { best })
}
