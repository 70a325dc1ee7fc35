//! The roots of several coprime polynomials, kept apart from each other and narrowed on demand.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Rational, Result, parallel};

use crate::ball::Ball;
use crate::decimal::DecimalDisc;
use crate::dyadic::Dyadic;
use crate::evaluate::{Evaluator, is_root_of};
use crate::isolate::isolate;
use crate::newton::Disc;
use crate::tuning::PARALLEL_STEPS;
use crate::weierstrass::Point;

/// The real roots and the roots above the real axis, of square-free and pairwise coprime polynomials over Z. The other
/// roots are their conjugates. Roots are named by their index, in no particular order.
#[derive(Clone, Debug)]
pub struct RootSet {
    /// Each polynomial and its derivative.
    polynomials: Vec<[Evaluator; 2]>,
    roots: Vec<Root>,
}

#[derive(Clone, Debug)]
struct Root {
    polynomial: usize,
    disc: Disc,
    /// A lower bound on the distance to every other root of any of the polynomials.
    log2_gap: f64,
}

impl RootSet {
    /// Isolates the roots of polynomials that are square-free, pairwise coprime and not constant, lowest coefficient
    /// first. Each round takes n² operations at the precision that the roots' condition asks for (Bini and Robol, 2014).
    ///
    /// # Errors
    /// If the run is stopped, or the degree or the precision passes a limit.
    pub fn new(polynomials: Vec<Vec<Int>>, ctx: &Context) -> Result<Self> {
        let mut set = Self { polynomials: Vec::with_capacity(polynomials.len()), roots: Vec::new() };
        for (polynomial, f) in polynomials.into_iter().enumerate() {
            if f.len() < 2 || f.len() > 2 && f[0].is_zero() {
                return Err(Error::internal("roots are isolated for x, or for a polynomial that is not 0 at 0"));
            }
            let f = Evaluator::new(f);
            let discs = if f.degree() == 1 { vec![rational_root(&f.coefficients)] } else { isolate(&f, ctx)? };
            set.roots.extend(discs.into_iter().map(|disc| Root { polynomial, log2_gap: disc.log2_gap, disc }));
            let derivative = f.derivative_over(1);
            set.polynomials.push([f, derivative]);
        }
        if set.polynomials.len() > 1 {
            set.separate(ctx)?;
        }
        Ok(set)
    }

    /// Narrows the discs of different polynomials until they are far apart, and records those gaps. Roots in the upper
    /// half plane are nearer to each other than to each other's conjugates.
    fn separate(&mut self, ctx: &Context) -> Result<()> {
        let mut points = self.roots.iter().map(|root| Point::new(root.disc.centre.clone())).collect_vec();
        for i in 0..points.len() {
            let earlier = self.roots.partition_point(|root| root.polynomial < self.roots[i].polynomial);
            for j in 0..earlier {
                let mut bits = 64.0;
                let gap = loop {
                    let radius = self.roots[i].disc.log2_radius.max(self.roots[j].disc.log2_radius);
                    let distance = points[i].minus(&points[j]).exponent as f64;
                    if distance > radius + 3.0 {
                        break distance - 1.0;
                    }
                    ctx.check()?;
                    for k in [i, j] {
                        self.narrow(k, radius - bits, ctx)?;
                        points[k] = Point::new(self.roots[k].disc.centre.clone());
                    }
                    bits *= 2.0;
                };
                [i, j].into_iter().for_each(|k| self.roots[k].log2_gap = self.roots[k].log2_gap.min(gap));
            }
            ctx.check()?;
        }
        Ok(())
    }

    /// The number of real roots and conjugate pairs.
    pub fn count(&self) -> usize {
        self.roots.len()
    }

    /// The index of the polynomial that has root i.
    pub fn polynomial(&self, i: usize) -> usize {
        self.roots[i].polynomial
    }

    /// Whether root i is real. Either answer is proved.
    pub fn is_real(&self, i: usize) -> bool {
        self.roots[i].disc.is_real
    }

    /// A disc that holds root i and no other.
    pub fn ball(&self, i: usize) -> Ball {
        self.roots[i].ball()
    }

    /// Narrows the disc of root i to a radius of at most 2^`log2_radius`, in nearly linear time in the precision.
    ///
    /// # Errors
    /// If the run is stopped, or the precision passes the memory limit.
    pub fn narrow(&mut self, i: usize, log2_radius: f64, ctx: &Context) -> Result<()> {
        let root = &mut self.roots[i];
        root.disc.narrow(self.polynomials[root.polynomial].each_ref(), log2_radius, ctx)
    }

    /// The order of the real root i and a fraction.
    ///
    /// # Errors
    /// As [`Self::narrow`].
    pub fn compare(&mut self, i: usize, fraction: &Rational, ctx: &Context) -> Result<Ordering> {
        let (numerator, denominator) = (fraction.numerator(), fraction.denominator().as_ibig());
        let (mut bits, mut is_root) = (64.0, None);
        loop {
            let (root, scale) = (&self.roots[i], Ball::integer(denominator.clone()));
            let difference = root.ball().times(&scale).minus(&Ball::integer(numerator.clone()));
            if difference.is_nonzero() {
                return Ok(difference.centre.re.cmp(&Int::ZERO));
            }
            let f = &self.polynomials[root.polynomial][0].coefficients;
            let is_root = *is_root.get_or_insert_with(|| is_root_of(f, &Dyadic::real(numerator.clone()), denominator));
            if is_root && difference.log2_upper() - scale.centre.log2() < root.disc.log2_gap - 1.0 {
                return Ok(Ordering::Equal);
            }
            self.narrow(i, root.disc.log2_radius - bits, ctx)?;
            bits *= 2.0;
        }
    }

    /// A decimal disc for each of the roots `wanted`, which ascend. The discs and their conjugates are disjoint, each
    /// holds no other root, and each radius is at most 10^-`digits` of its centre. A root with fewer digits than that has radius 0.
    ///
    /// # Errors
    /// As [`Self::narrow`].
    pub fn decimals(&mut self, wanted: &[usize], digits: usize, ctx: &Context) -> Result<Vec<DecimalDisc>> {
        let degree = self.polynomials.iter().map(|[f, _]| f.degree()).fold(0, usize::max);
        let bytes = (4.0 * wanted.len() as f64 + 64.0) * digits as f64;
        ctx.reserve(bytes, "the roots to so many digits")?;
        let large = wanted.len() * degree * (1 + digits / 20) >= PARALLEL_STEPS;
        let roots = self.roots.iter_mut().enumerate().filter(|(i, _)| wanted.binary_search(i).is_ok());
        let discs = parallel::map(large, roots, |(_, root)| {
            if large {
                ctx.check()?;
            }
            root.decimal(self.polynomials[root.polynomial].each_ref(), digits, ctx)
        });
        discs.into_iter().try_collect_vec()
    }
}

impl Root {
    fn ball(&self) -> Ball {
        Ball { centre: self.disc.centre.clone(), log2_radius: self.disc.log2_radius }
    }

    fn decimal(&mut self, f: [&Evaluator; 2], digits: usize, ctx: &Context) -> Result<DecimalDisc> {
        if f[0].coefficients[0].is_zero() {
            return Ok(DecimalDisc::default());
        }
        // The size of the root must be known first. It is not 0.
        let mut bits = 40.0;
        while self.disc.log2_radius > self.disc.centre.log2() - 36.0 {
            self.disc.narrow(f, self.disc.log2_radius - bits, ctx)?;
            bits *= 2.0;
        }
        // A disc lies within 1.6 units of its root, and the unit is at most a quarter of the gap.
        let apart = ((self.log2_gap - 2.0) / LOG2_10).floor() as i64;
        let place = DecimalDisc::place_for(self.disc.centre.log2(), digits).min(apart);
        self.disc.narrow(f, DecimalDisc::log2_radius_for(place), ctx)?;
        Ok(DecimalDisc::around(&self.ball(), place).exactly_at_root(&f[0].coefficients))
    }
}

/// The root of a polynomial of degree 1. There is no other, so any gap is true.
fn rational_root(f: &[Int]) -> Disc {
    let [constant, lead] = [Dyadic::real(-&f[0]), Dyadic::real(f[1].clone())];
    let size = (constant.log2() - lead.log2()).max(-lead.log2()).floor();
    let centre = constant.divided_by(&lead, size as i64 - 43);
    let log2_radius = if f[0].is_zero() { f64::NEG_INFINITY } else { size - 42.0 };
    Disc { centre, log2_radius, log2_gap: size + 200.0, log2_slope: lead.log2(), is_real: true }
}
