//! Factoring over Q with a degree test in place of trial division (Viry, Factorisation des polynômes à plusieurs
//! variables, 1980).
//!
//! Putting y + b x + c for each other variable y makes f *normalised*: its degree n in x is its total degree. A divisor
//! of f as a power series is a polynomial if and only if it is normalised too, up to degree n: the remainder of f by it
//! then has total degree at most n, and vanishes up to there.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Int, Result};
use irred_poly::dense;
use irred_poly::domain::{Integers, NumberField};
use irred_poly::sparse::Sparse;

use super::fields::{rationals, to_field, to_integers};
use super::series::{Lifting, substitute};
use crate::{Algorithm, rational};

const STEP: &str = "viry";

/// See [`super::split::Finder`]. Exponential in the number of factors of an image.
pub(super) fn divisor(f: &Sparse<Int>, x: usize, ctx: &Context) -> Result<Option<Sparse<Int>>> {
    let (n, mut rng, mut range) = (f.total_degree(), ctx.rng(0x76_69_72_79), 0);
    ctx.reserve(n as f64 * 1024.0, "the image of the polynomial")?;
    let (lines, factors) = loop {
        range += 1;
        let mut draw = |var: usize| [0; 2].map_both(|_| if var == x { 0 } else { rng.i64(-range..=range) });
        let lines: Vec<[i64; 2]> = (0..f.nvars()).map(&mut draw).collect_vec();
        let image = moved(f, x, &lines, false, ctx)?.to_dense(&Integers, x);
        if image.len() as u64 == n + 1 {
            let factors = rational::factor(&image, Algorithm::Auto, &ctx.quiet())?.factors;
            if factors.iter().all(|factor| factor.1 == 1) {
                break (lines, factors.into_iter().map(|factor| factor.0).collect_vec());
            }
        }
    };
    ctx.explain(STEP, || {
        let degrees: Vec<usize> = factors.iter().map(|g| g.len() - 1).collect_vec();
        format!("normalised to degree {n} in variable {}; the image has factors of degrees {degrees:?}", x + 1)
    });
    if factors.len() == 1 {
        return Ok(None);
    }
    let (field, normalised) = (rationals(), moved(f, x, &lines, true, ctx)?);
    for size in 1..=factors.len() / 2 {
        let mut subset: Vec<usize> = (0..size).collect_vec();
        loop {
            let image = dense::product(&Integers, &subset.iter().map(|&i| &factors[i]).collect_vec(), ctx)?;
            if let Some(g) = normalised_lift(&field, &normalised, x, image, ctx)? {
                let back: Vec<[i64; 2]> = lines.iter().map(|line| line.map_both(|c| -c)).collect_vec();
                return moved(&g, x, &back, true, ctx).map(Some);
            }
            let Some(last) = (0..size).rfind(|&i| subset[i] < factors.len() - size + i) else { break };
            let start = subset[last] + 1;
            subset[last..].iter_mut().zip(start..).for_each(|(index, next)| *index = next);
        }
    }
    Ok(None)
}

/// f with c + b x put for each other variable y, plus y itself if that is `kept`.
fn moved(f: &Sparse<Int>, x: usize, lines: &[[i64; 2]], kept: bool, ctx: &Context) -> Result<Sparse<Int>> {
    (0..f.nvars()).filter(|&y| y != x).try_fold(f.clone(), |f, y| {
        let line = Sparse::from_dense(&Integers, f.nvars(), x, lines[y].map_both(Int::from));
        let value = if kept { line.add(&Integers, &Sparse::variable(&Integers, f.nvars(), y)) } else { line };
        substitute(&Integers, &f, y, &value, ctx)
    })
}

/// The divisor of f with this image, if it passes the degree test.
fn normalised_lift(
    field: &NumberField,
    f: &Sparse<Int>,
    x: usize,
    image: Vec<Int>,
    ctx: &Context,
) -> Result<Option<Sparse<Int>>> {
    let image = to_field(field, &Sparse::from_dense(&Integers, f.nvars(), x, image)).monic(field);
    let Some(mut lifting) = Lifting::new(field, &to_field(field, f), x, &image, ctx)? else { return Ok(None) };
    let degree = image.degree(x);
    for step in 1..=f.degree(x) {
        if lifting.step(field, ctx)?.is_some_and(|part| part.total_degree() > degree) {
            ctx.explain(STEP, || format!("a candidate of degree {degree} fails the degree test at step {step}"));
            return Ok(None);
        }
    }
    ctx.explain(STEP, || format!("a candidate of degree {degree} passes the degree test"));
    Ok(Some(to_integers(&lifting.factor(field))))
}
