//! One variable, with a proof that no root is missed.
//!
//! The interval is cut into pieces, and each piece needs a row that is short enough. The reduced basis of one piece,
//! shifted to the next, is almost reduced (Bi, Coron, Faugère, Nguyen, Renault and Zeitoun, "Rounding and chaining
//! LLL", 2014). So many pieces with a small lattice can be cheaper than one with a large lattice.

use irred_arith::integer::{UnsignedAbs, content, gcd, inverse_mod};
use irred_arith::kernel::integers::mul;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_lattice::Settings;
use irred_poly::domain::{Integers, WordField};
use irred_poly::{Ring, dense};

use super::tuning::{MAX_NANOS, MAX_RANK, excess_bits, first_reduction_nanos, next_reduction_nanos, point_nanos};
use super::{Problem, Solutions, is_short, least_residue, log2, out_of_reach, reduced};
use crate::rational;

/// Candidates that include all solutions. Of a system, only the polynomial of least degree is searched.
pub(super) fn solve(problem: &Problem, ctx: &Context) -> Result<Solutions> {
    let polynomials = problem.polynomials.iter().map(|f| reduced(f, &problem.modulus));
    let is_trivial = |coefficients: &[Int]| common_divisor(coefficients, &problem.modulus) >= problem.least_divisor;
    let Some(f) = polynomials.filter(|f| !is_trivial(f.coeffs())).min_by_key(|f| f.degree(0)) else {
        return Err(Error::invalid(
            "every integer is a solution, as the coefficients share the divisor with the modulus",
        ));
    };
    ctx.reserve_dense(f.degree(0) as f64, 32 + log2(&problem.modulus) as usize / 8)?;
    // gcd(c g(x), c M) = c gcd(g(x), M).
    let common = common_divisor(f.coeffs(), &problem.modulus);
    let (modulus, least_divisor) = (&problem.modulus / &common, (&problem.least_divisor - 1u8) / &common + 1u8);
    let f = dense::trimmed(&Integers, f.to_dense(&Integers, 0).iter().map(|c| c / common.as_ibig()).collect_vec());
    let divisors = [common, common_divisor(&f[f.len() - 1..], &modulus)];
    let divisor = divisors.into_iter().find(|divisor| !divisor.is_one());
    let mut search = Search { f: nearly_monic(&f, &modulus)?, modulus, least_divisor, problem, found: Vec::new(), ctx };
    if search.f.len() == 2 && search.f[1].is_one() && &search.least_divisor * 2u8 > search.modulus {
        search.list_class()?;
    } else if search.f.len() > 1 {
        search.cover(&Int::ZERO, &problem.bounds[0], 0.0)?;
    }
    Ok(Solutions { points: search.found.into_iter().map(|x| vec![x]).collect_vec(), is_complete: true, divisor })
}

fn common_divisor(values: &[Int], modulus: &Nat) -> Nat {
    content([modulus.as_ibig()].into_iter().chain(values))
}

/// A multiple of f modulo N, of the same degree, whose leading coefficient is a small divisor of N: 1, unless N has a
/// repeated prime. f has no factor in common with N.
fn nearly_monic(f: &[Int], modulus: &Nat) -> Result<Vec<Int>> {
    let reduce = |f: &[Int]| dense::trimmed(&Integers, f.iter().map(|c| least_residue(c, modulus)).collect_vec());
    let inverse =
        |a: &Int, n: &Nat| inverse_mod(a, n).map(Int::from).ok_or_else(|| Error::internal("a unit has no inverse"));
    let mut f = reduce(f);
    let Some(lead) = f.last() else { return Err(Error::internal("a primitive polynomial vanishes")) };
    // N = `coprime` × `rest`, where `rest` has the primes of the leading coefficient.
    let (mut coprime, mut shared) = (modulus.clone(), gcd(lead, modulus.as_ibig()));
    while !shared.is_one() {
        coprime /= &shared;
        shared = gcd(&shared.sqr().into(), coprime.as_ibig());
    }
    let rest = modulus / &coprime;
    if !coprime.is_one() && !rest.is_one() {
        // Modulo `rest` the degree may drop, and a power of x makes up for it.
        let mut low = nearly_monic(&f, &rest)?;
        low.splice(..0, vec![Int::ZERO; f.len() - low.len()]);
        let idempotent = inverse(rest.as_ibig(), &coprime)? * &rest;
        let high = nearly_monic(&f, &coprime)?;
        f = reduce(&low.iter().zip(high).map(|(low, high)| low + (high - low) * &idempotent).collect_vec());
    }
    let lead = &f[f.len() - 1];
    let divisor = gcd(lead, modulus.as_ibig());
    let factor = inverse(&(lead / divisor.as_ibig()), &(modulus / &divisor))?;
    let lower = f[..f.len() - 1].iter().map(|c| least_residue(&(c * &factor), modulus));
    Ok(lower.chain([divisor.into()]).collect_vec())
}

/// The search for the x with gcd(f(x), N) ≥ B.
struct Search<'a> {
    f: Vec<Int>,
    modulus: Nat,
    least_divisor: Nat,
    problem: &'a Problem,
    found: Vec<Int>,
    ctx: &'a Context,
}

/// The lattice of the x^j f^i N^(m - i) of degree below n, with j < deg f unless i = m.
#[derive(Clone, Copy)]
struct Shape {
    /// m.
    power: usize,
    /// n.
    rank: usize,
    /// log2 of the largest X for which a row is expected to be short enough.
    reach_bits: f64,
    /// The costs of the first piece and of each further one.
    nanos: [f64; 2],
}

impl Search<'_> {
    /// The roots of a monic linear f modulo N itself.
    fn list_class(&mut self) -> Result<()> {
        let bound = Int::from(self.problem.bounds[0].clone());
        let count = (log2(&self.problem.bounds[0]) + 1.0 - log2(&self.modulus)).exp2();
        self.ctx.reserve(count * (200.0 + log2(&self.problem.bounds[0]) / 2.0), "the list of solutions")?;
        let mut root = Int::from(irred_arith::integer::residue(&(&bound - &self.f[0]), &self.modulus)) - &bound;
        while root <= bound {
            self.ctx.check()?;
            self.found.push(root.clone());
            root += &self.modulus;
        }
        Ok(())
    }

    /// Finds the solutions within `radius` of `center`, with lattices that have `margin_bits` of reach to spare.
    fn cover(&mut self, center: &Int, radius: &Nat, margin_bits: f64) -> Result<()> {
        let Some((shape, pieces)) = self.plan(log2(radius), margin_bits)? else {
            return self.try_each(center, radius);
        };
        let Shape { power, rank, .. } = shape;
        self.ctx.explain("coppersmith", || format!("rank {rank} with the power {power}, on {pieces} intervals"));
        let half_width = (radius - 1u8) / pieces + 1u8;
        let mut middle = center - Int::from(&half_width * (pieces - 1));
        let (scales, limit) = (powers(half_width.as_ibig(), rank), self.least_divisor.pow(power));
        let mut rows = self.lattice(shape, &middle, &scales)?;
        for piece in 0..pieces {
            self.ctx.progress("coppersmith", piece, pieces)?;
            if piece > 0 {
                // A row is a polynomial in y = (x - `middle`) / `half_width`.
                rows.iter_mut().for_each(|row| shift_by_two(row));
                middle += &half_width << 1;
            }
            rows = irred_lattice::reduce(rows, &Settings::default(), &self.ctx.quiet())?.basis;
            let short: Vec<&Vec<Int>> = rows.iter().filter(|row| is_short(row, &limit)).collect_vec();
            if short.is_empty() {
                self.cover(&middle, &half_width, margin_bits + 1.0)?;
            } else {
                let roots = integer_roots(&short, &scales, self.ctx)?;
                self.found.extend(roots.into_iter().map(|root| root + &middle));
            }
        }
        Ok(())
    }

    /// The cheapest shape for a radius of so many bits, with its number of pieces; or `None` to try each point.
    fn plan(&self, radius_bits: f64, margin_bits: f64) -> Result<Option<(Shape, usize)>> {
        let point_nanos = point_nanos(self.f.len() - 1, log2(&self.modulus));
        let (mut best, mut best_nanos) = (None, ((radius_bits + 1.0).exp2() + 1.0) * point_nanos);
        let mut reach_bits = (MAX_NANOS / point_nanos / 2.0 - 1.0).log2();
        for shape in self.shapes() {
            let [first, next] = shape.nanos;
            let pieces = (radius_bits + margin_bits - shape.reach_bits).exp2().ceil().max(1.0);
            let nanos = first + (pieces - 1.0) * next;
            if nanos < best_nanos && shape.reach_bits > margin_bits + 1.0 {
                (best, best_nanos) = (Some((shape, pieces as usize)), nanos);
            }
            if first < MAX_NANOS && shape.reach_bits > 1.0 {
                reach_bits = reach_bits.max(shape.reach_bits + ((MAX_NANOS - first) / next).max(1.0).floor().log2());
            }
        }
        if best_nanos > MAX_NANOS && margin_bits == 0.0 {
            return Err(out_of_reach(&[reach_bits]));
        }
        Ok(best)
    }

    /// For each m, the rank of greatest reach.
    fn shapes(&self) -> impl Iterator<Item = Shape> {
        let degree = self.f.len() - 1;
        let (log_n, log_b) = (log2(&self.modulus), log2(&self.least_divisor));
        let log_lead = irred_lattice::log2(&self.f[degree]);
        (1..=(MAX_RANK - 1) / degree).filter_map(move |power| {
            let (d, m) = (degree as f64, power as f64);
            let reach_bits = |rank: usize| {
                // det = N^(d m (m + 1) / 2) lead^(n m - d m (m + 1) / 2) X^(n (n - 1) / 2), and B^m has to pass det^(1/n).
                let n = rank as f64;
                let log_det = d * m * (m + 1.0) / 2.0 * (log_n - log_lead) + n * m * log_lead;
                (m * log_b - excess_bits(rank) - log_det / n) * 2.0 / (n - 1.0)
            };
            // The reach rises with the rank, and then falls.
            let rank =
                (degree * power + 1..=MAX_RANK).find(|&n| n == MAX_RANK || reach_bits(n + 1) <= reach_bits(n))?;
            let nanos = [first_reduction_nanos(rank, m * log_n), next_reduction_nanos(rank, m * log_b)];
            Some(Shape { power, rank, reach_bits: reach_bits(rank), nanos })
        })
    }

    /// The shift polynomials of f(`middle` + x), with x^k times `scales[k]`.
    fn lattice(&self, Shape { power, rank, .. }: Shape, middle: &Int, scales: &[Int]) -> Result<Vec<Vec<Int>>> {
        let degree = self.f.len() - 1;
        self.ctx.reserve((rank * rank * power) as f64 * log2(&self.modulus) / 4.0, "Coppersmith's lattice")?;
        let mut f = dense::taylor_shift(&Integers, &self.f, middle);
        f[..degree].iter_mut().for_each(|c| *c = least_residue(c, &self.modulus));
        let moduli = powers(self.modulus.as_ibig(), power + 1);
        let (mut f_power, mut rows) = (vec![Int::ONE], Vec::with_capacity(rank));
        for i in 0..=power {
            if i > 0 {
                f_power = dense::mul(&Integers, &f_power, &f);
            }
            let multiple: Vec<Int> = f_power.iter().map(|c| mul(c, &moduli[power - i])).collect_vec();
            for shift in 0..if i < power { degree } else { rank - degree * power } {
                self.ctx.check()?;
                let coefficient = |k: usize| multiple.get(k.checked_sub(shift)?);
                rows.push((0..rank).map(|k| coefficient(k).map_or(Int::ZERO, |c| mul(c, &scales[k]))).collect_vec());
            }
        }
        Ok(rows)
    }

    fn try_each(&mut self, center: &Int, radius: &Nat) -> Result<()> {
        let (mut point, last) = ([center - radius], center + radius);
        while point[0] <= last {
            self.ctx.check()?;
            if self.problem.divisor_at(&point).is_some() {
                self.ctx.reserve(200.0 * self.found.len() as f64, "the list of solutions")?;
                self.found.push(point[0].clone());
            }
            point[0] += 1u8;
        }
        Ok(())
    }
}

/// 1, x, ..., x^(`count` - 1).
fn powers(x: &Int, count: usize) -> Vec<Int> {
    std::iter::successors(Some(Int::ONE), |power| Some(mul(power, x))).take(count).collect_vec()
}

/// Replaces g(y) by g(y + 2).
fn shift_by_two(g: &mut [Int]) {
    for first in 0..g.len() {
        for k in (first + 1..g.len()).rev() {
            let doubled = &g[k] << 1;
            g[k - 1] += doubled;
        }
    }
}

/// A list that holds all common integer roots of the polynomials whose coefficients are the `rows` over the `scales`.
fn integer_roots(rows: &[&Vec<Int>], scales: &[Int], ctx: &Context) -> Result<Vec<Int>> {
    // Most pieces have no root, which a gcd modulo a prime shows at once. A scaling of x does not change its degree.
    let field = WordField::new(4_611_686_018_427_387_847);
    if field.int(&scales[1]) != 0 {
        let mut common = Vec::new();
        for row in rows {
            let image = dense::trimmed(&field, row.iter().map(|c| field.int(c)).collect_vec());
            common = dense::gcd(&field, &common, &image, ctx)?;
            if common.len() == 1 {
                return Ok(Vec::new());
            }
        }
    }
    let g = dense::trimmed(&Integers, rows[0].iter().zip(scales).map(|(c, scale)| c / scale).collect_vec());
    let linear_factors = rational::roots(&g, &ctx.quiet())?.into_iter().map(|(factor, _)| factor);
    Ok(linear_factors
        .filter(|factor| (&factor[1]).unsigned_abs().is_one())
        .map(|factor| -&factor[0] * &factor[1])
        .collect_vec())
}
