//! Proved real and complex roots, with multiplicities, over Q and over number fields that lie in C.

mod embedded;
mod tuning;

pub use embedded::{Embedding, norm, value_at};
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, ErrorKind, Int, Rational, Result};
use irred_poly::{Flat, integral};
use irred_roots::{DecimalDisc, RootSet, sparse_real_roots};

use crate::engine::Domain;
use tuning::{PARALLEL_WORK, RATIONAL_ROOTS_DEGREE, SPARSE_DEGREE_PER_TERM};

/// Where roots are sought.
#[derive(Clone, Copy, Debug)]
pub enum Region<'a> {
    /// All of C.
    Plane,
    /// All of R.
    Line,
    /// The closed interval between two ends.
    Interval([&'a Rational; 2]),
}

/// A root of the input, as a root of a [`RootSet`] or its conjugate.
#[derive(Clone, Copy, Debug)]
pub struct Located {
    /// Its index in the set.
    pub index: usize,
    /// Whether it lies below the real axis.
    pub is_conjugate: bool,
    /// Its multiplicity in the input.
    pub multiplicity: u64,
}

/// Disjoint discs around the roots of `f` in `region`, with radii of at most 10^-`digits` of their centres, and the
/// multiplicities. The real roots come first and ascend; the others follow by real and imaginary part.
///
/// # Errors
/// As [`locate`], and if `digits` is 0 or passes the memory limit, or the interval is empty.
pub fn roots(
    (domain, embedding): (&Domain, Embedding<'_>),
    f: &Flat,
    region: Region<'_>,
    digits: usize,
    ctx: &Context,
) -> Result<Vec<(DecimalDisc, u64)>> {
    if digits == 0 {
        return Err(Error::invalid("the number of digits must be at least 1"));
    }
    if let Region::Interval([low, high]) = region
        && low > high
    {
        return Err(Error::invalid(format!("the interval is empty, since {low} is above {high}")));
    }
    ctx.reserve(64.0 * digits as f64, "a root to so many digits")?;
    if let Some(found) = sparse_real(domain, f, region, digits, ctx)? {
        return Ok(found);
    }
    let work = || {
        let (mut set, located) = locate((domain, embedding), f, ctx)?;
        let mut kept = Vec::with_capacity(located.len());
        for root in located {
            let is_inside = match region {
                Region::Plane => true,
                _ if !set.is_real(root.index) => false,
                Region::Line => true,
                Region::Interval([low, high]) => {
                    set.compare(root.index, low, ctx)?.is_ge() && set.compare(root.index, high, ctx)?.is_le()
                }
            };
            kept.extend(is_inside.then_some(root));
        }
        rounded(&mut set, &kept, digits, ctx)
    };
    let degree = domain.total_degree(f) as usize;
    if degree.saturating_mul(degree.max(digits / 20)) >= PARALLEL_WORK { ctx.with_threads(work) } else { work() }
}

/// [`roots`] on the real line for few rational terms of high degree, if the short way decides them.
fn sparse_real(
    domain: &Domain,
    f: &Flat,
    region: Region<'_>,
    digits: usize,
    ctx: &Context,
) -> Result<Option<Vec<(DecimalDisc, u64)>>> {
    let is_sparse = domain.total_degree(f) >= SPARSE_DEGREE_PER_TERM * f.numerator.len().max(1) as u64;
    if !is_sparse || matches!(region, Region::Plane) || domain.generators() > 0 || !domain.characteristic().is_zero() {
        return Ok(None);
    }
    let [var] = domain.occurring(f)[..] else { return Ok(None) };
    let zeros = f.numerator.exponent(f.numerator.len() - 1, var);
    let terms = f.numerator.exponents_of(var).map(|e| e - zeros).zip(f.numerator.coeffs().iter().cloned());
    let Some(discs) = sparse_real_roots(&terms.collect_vec(), digits, ctx)? else { return Ok(None) };
    let mut roots = discs.into_iter().map(|disc| (disc, 1)).collect_vec();
    if zeros > 0 {
        roots.insert(roots.partition_point(|(disc, _)| disc.re.digits < Int::ZERO), (DecimalDisc::default(), zeros));
    }
    if let Region::Interval([low, high]) = region {
        let ends = |disc: &DecimalDisc| {
            let (centre, radius) = (disc.re.to_rational(), disc.radius.to_rational());
            [&centre - &radius, centre + radius]
        };
        roots.retain(|(disc, _)| matches!(ends(disc), [left, right] if left <= *high && right >= *low));
        if roots.iter().map(|(disc, _)| ends(disc)).any(|[left, right]| left < *low || right > *high) {
            return Ok(None);
        }
    }
    ctx.explain("sparse-real-roots", || format!("the terms' sizes isolate {} real roots", roots.len()));
    Ok(Some(roots))
}

fn rounded(set: &mut RootSet, roots: &[Located], digits: usize, ctx: &Context) -> Result<Vec<(DecimalDisc, u64)>> {
    let _timer = ctx.timed("newton");
    let mut wanted: Vec<usize> = roots.iter().map(|root| root.index).collect_vec();
    wanted.order();
    wanted.dedup();
    let discs = set.decimals(&wanted, digits, ctx)?;
    ctx.explain("newton", || format!("{} discs are narrowed to {digits} digits", roots.len()));
    let disc = |root: &Located| {
        let mut disc = discs[wanted.partition_point(|&index| index < root.index)].clone();
        if root.is_conjugate {
            disc.im.digits = -disc.im.digits;
        }
        (disc, root.multiplicity)
    };
    let mut found = roots.iter().map(disc).collect_vec();
    found.order_by(|(a, _), (b, _)| {
        let by_kind = b.im.digits.is_zero().cmp(&a.im.digits.is_zero());
        by_kind.then_with(|| a.re.compare(&b.re)).then_with(|| a.im.compare(&b.im))
    });
    Ok(found)
}

/// All the complex roots of `f`, isolated. Over a number field the set also has the roots of the conjugates of `f`.
///
/// # Errors
/// If `f` is 0, has several variables or lies over a finite field; or if the work passes a limit or is stopped.
pub fn locate(
    (domain, embedding): (&Domain, Embedding<'_>),
    f: &Flat,
    ctx: &Context,
) -> Result<(RootSet, Vec<Located>)> {
    if !domain.characteristic().is_zero() {
        return Err(Error::new(ErrorKind::Field, "a polynomial over a finite field has no real or complex roots"));
    }
    if f.numerator.is_zero() {
        return Err(Error::invalid("every number is a root of 0"));
    }
    let var = match domain.occurring(f)[..] {
        [] => return Ok((RootSet::new(Vec::new(), ctx)?, Vec::new())),
        [var] => var,
        _ => return Err(Error::invalid("real and complex roots need a polynomial in one variable")),
    };
    if (domain.variables(f)..f.nvars()).any(|generator| f.numerator.degree(generator) > 0) {
        return embedded::locate(domain, embedding, f, var, ctx);
    }
    let (set, multiplicities) = isolate(f, var, ctx)?;
    let located = with_conjugates(&set).map(|(index, is_conjugate)| Located {
        index,
        is_conjugate,
        multiplicity: multiplicities[set.polynomial(index)],
    });
    let located = located.collect_vec();
    Ok((set, located))
}

/// Each root of the set, and the conjugate of each that is not real.
fn with_conjugates(set: &RootSet) -> impl Iterator<Item = (usize, bool)> {
    (0..set.count()).flat_map(|i| [(i, false), (i, true)].into_iter().take(if set.is_real(i) { 1 } else { 2 }))
}

/// The roots of an `f` over Q in which only `var` occurs, and the multiplicity of each polynomial of the set.
fn isolate(f: &Flat, var: usize, ctx: &Context) -> Result<(RootSet, Vec<u64>)> {
    let zeros = f.numerator.exponent(f.numerator.len() - 1, var);
    ctx.reserve(600.0 * (f.numerator.degree(var) - zeros) as f64, "the roots of a polynomial of this degree")?;
    let mut dense = vec![Int::ZERO; (f.numerator.degree(var) - zeros) as usize + 1];
    for (c, exponent) in f.numerator.coeffs().iter().zip(f.numerator.exponents_of(var)) {
        dense[(exponent - zeros) as usize] = c.clone();
    }
    let (mut parts, mut multiplicities) = (Vec::new(), Vec::new());
    if zeros > 0 {
        parts.push(vec![Int::ZERO, Int::ONE]);
        multiplicities.push(zeros);
    }
    let squarefree = if dense.len() > 1 { integral::squarefree(&dense, ctx)?.factors } else { Vec::new() };
    for (mut part, multiplicity) in squarefree {
        let linear =
            if part.len() > RATIONAL_ROOTS_DEGREE { crate::rational::roots(&part, &ctx.quiet())? } else { Vec::new() };
        for (factor, _) in linear {
            let inexact = || Error::internal("a rational root's factor does not divide its polynomial");
            part = integral::div_exact(&part, &factor, ctx)?.ok_or_else(inexact)?;
            parts.push(factor);
        }
        parts.extend((part.len() > 1).then_some(part));
        multiplicities.resize(parts.len(), multiplicity as u64);
    }
    ctx.explain("square-free", || {
        let linear = parts.iter().filter(|part| part.len() == 2).count();
        format!("there are {} coprime square-free parts, of which {linear} are linear", parts.len())
    });
    let _timer = ctx.timed("isolate-roots");
    Ok((RootSet::new(parts, ctx)?, multiplicities))
}
