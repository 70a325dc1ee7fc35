//! From degree bounds to a proved gcd, in any ring that has images in finite fields.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result, parallel};

use super::bounds::Operands;
use super::cofactors::{content, gcd, gcd_cofactors, gcd_many, primitive_part};
use super::euclid::gcd_by_subresultants;
use super::problem::{Guess, Interpolation, Problem, Strategy, Target};
use super::ring::{GcdMethod, GcdRing, GcdSplit};
use crate::sparse::arithmetic::monomial_count;
use crate::sparse::monomials::Monomials;
use crate::sparse::tuning::{
    ATTEMPT_BITS, COSTLY_IMAGE_DEGREE, DENSE_GCD_CELLS, PARALLEL_TRIAL_TERMS, PRONY_SPARSITY, PRONY_TERMS,
    PRONY_VARIABLES,
};
use crate::sparse::{Sparse, hensel};

/// Takes a guess at the target, and tells whether it gave a common divisor.
pub(super) type TrialDivision<'a, E> = &'a mut dyn FnMut(Guess<E>) -> Result<bool>;

/// The work that a ring does in its images. Each attempt makes other choices than the ones before.
pub(super) trait ModularImages<E> {
    /// Whether the images lie in true fields, where a polynomial has no more roots than its degree.
    fn are_fields(&self) -> bool {
        true
    }
    /// See [`Operands::degree_bounds`].
    fn bounds(&mut self, attempt: usize, operands: &Operands<'_, E>, ctx: &Context) -> Result<Vec<u64>>;
    /// Hands guesses at the target of `problem` to `trial`, until one passes or the attempt fails.
    fn guess(
        &mut self,
        attempt: usize,
        problem: &Problem<'_, E>,
        trial: TrialDivision<'_, E>,
        ctx: &Context,
    ) -> Result<()>;
}

/// A non-constant common divisor, and the operands over it.
type CommonDivisor<E> = (Sparse<E>, [Sparse<E>; 2]);

/// See [`GcdRing::gcd_of_primitive`].
pub(super) fn modular_gcd<R: GcdRing>(
    ring: &R,
    images: &mut dyn ModularImages<R::Elem>,
    polys: [&Sparse<R::Elem>; 2],
    method: GcdMethod,
    ctx: &Context,
) -> Result<GcdSplit<R::Elem>> {
    let operands = Operands { polys, degrees: polys.map_both(Sparse::degrees) };
    let step = match method {
        GcdMethod::Auto => "gcd",
        GcdMethod::Brown => "brown",
        GcdMethod::Zippel => "zippel",
    };
    for attempt in 0..ATTEMPT_BITS.len() {
        let bounds = images.bounds(attempt, &operands, ctx)?;
        ctx.explain(step, || format!("images in one variable bound the degrees of the gcd by {bounds:?}"));
        if bounds.iter().all(|&bound| bound == 0) {
            return Ok(GcdSplit::Coprime);
        }
        if method == GcdMethod::Auto
            && let Some(split) = without_interpolation(ring, &operands, &bounds, ctx)?
        {
            return Ok(split);
        }
        let may_lift = method == GcdMethod::Auto && attempt == 0 && images.are_fields();
        let mut found = None;
        for strategy in if may_lift { origin_strategies(ring, &operands, &bounds) } else { Vec::new() } {
            found = common_divisor(ring, images, attempt, polys, strategy, method, ctx)?;
            if found.is_some() {
                break;
            }
        }
        if found.is_none() {
            // The attempts alternate, since Zippel's method minds less when two monomials take the same value.
            let may_find_roots = method == GcdMethod::Auto && images.are_fields() && attempt.is_multiple_of(2);
            let strategy =
                choose_strategy(&polys.map_both(|f| &f.monomials), &operands.degrees, &bounds, method, may_find_roots);
            found = common_divisor(ring, images, attempt, polys, strategy, method, ctx)?;
        }
        let Some((gcd, cofactors)) = found else { continue };
        if gcd.degrees() == bounds {
            return Ok(GcdSplit::Common { gcd, cofactors });
        }
        let [content, f, g] = gcd_cofactors(ring, &cofactors[0], &cofactors[1], ctx)?;
        return Ok(GcdSplit::Common { gcd: gcd.mul(ring, &content, ctx)?, cofactors: [f, g] });
    }
    ctx.explain("euclid", || "no choice of points worked, so the subresultant sequence takes over".to_owned());
    gcd_by_subresultants(ring, polys, ctx)
}

/// The gcd, if the bounds show that it lacks a variable, or suggest rightly that it is one of the operands.
fn without_interpolation<R: GcdRing>(
    ring: &R,
    Operands { polys, degrees }: &Operands<'_, R::Elem>,
    bounds: &[u64],
    ctx: &Context,
) -> Result<Option<GcdSplit<R::Elem>>> {
    let nvars = bounds.len();
    let larger = |var: &usize| degrees[0][*var].max(degrees[1][*var]);
    if let Some(absent) = (0..nvars).filter(|var| bounds[*var] == 0 && larger(var) > 0).max_by_key(larger) {
        let coefficients = polys.iter().flat_map(|f| f.coefficients_in(absent)).map(|(_, c)| c).collect_vec();
        return GcdSplit::by(ring, gcd_many(ring, nvars, coefficients, ctx)?, *polys, ctx).map(Some);
    }
    for i in (0..2).filter(|&i| degrees[i] == bounds) {
        if let Some(rest) = polys[1 - i].div_exact(ring, polys[i], ctx)? {
            let mut cofactors = [Sparse::one(ring, nvars), rest];
            cofactors.swap(0, i);
            return Ok(Some(GcdSplit::Common { gcd: polys[i].clone(), cofactors }));
        }
    }
    Ok(None)
}

/// The ways to lift the gcd at the origin, as a factor of the shorter operand or else of the other.
fn origin_strategies<R: GcdRing>(ring: &R, operands: &Operands<'_, R::Elem>, bounds: &[u64]) -> Vec<Strategy> {
    let (Operands { polys, degrees }, mut strategies) = (operands, Vec::new());
    let shorter = usize::from(polys[1].len() < polys[0].len());
    for operand in [shorter, 1 - shorter] {
        for main in hensel::origin_variables(ring, polys[operand], &degrees[operand]) {
            strategies.extend((bounds[main] > 0 && degrees[1 - operand][main] <= COSTLY_IMAGE_DEGREE).then(|| {
                Strategy {
                    vars: vec![main],
                    degrees: [degrees[0].clone(), degrees[1].clone(), Vec::new()],
                    bounds: bounds.to_vec(),
                    target: Target::Gcd,
                    interpolation: Interpolation::AtOrigin(operand),
                }
            }));
        }
    }
    strategies
}

/// A common divisor by interpolation: most likely the gcd without its content in the main variable.
fn common_divisor<R: GcdRing>(
    ring: &R,
    images: &mut dyn ModularImages<R::Elem>,
    attempt: usize,
    polys: [&Sparse<R::Elem>; 2],
    mut strategy: Strategy,
    method: GcdMethod,
    ctx: &Context,
) -> Result<Option<CommonDivisor<R::Elem>>> {
    let main = strategy.main();
    let lead = match (strategy.interpolation, strategy.target) {
        (Interpolation::BenOrTiwari, _) | (_, Target::Gcd) => common_leading_coefficient(ring, polys, main, ctx)?,
        (_, Target::Cofactor(_)) => Sparse::one(ring, polys[0].nvars()),
    };
    strategy.degrees[2] = lead.degrees();
    let step = match strategy.interpolation {
        Interpolation::Brown if method != GcdMethod::Zippel => "brown",
        Interpolation::Brown | Interpolation::Zippel => "zippel",
        Interpolation::BenOrTiwari => "ben-or-tiwari",
        Interpolation::AtOrigin(_) => "ezgcd",
    };
    let mut found = None;
    let mut trial = |guess: Guess<R::Elem>| {
        ctx.explain(step, || {
            let what = if guess.target == Target::Gcd { "the gcd" } else { "a cofactor" };
            format!("the images in variable {} give a multiple of {what} with {} terms", main + 1, guess.poly.len())
        });
        found = trial_division(ring, polys, &guess, main, ctx)?;
        Ok(found.is_some())
    };
    images.guess(attempt, &Problem { polys: [polys[0], polys[1], &lead], strategy: &strategy }, &mut trial, ctx)?;
    Ok(found)
}

/// `gcd(lc f, lc g)` in `main`. Over a field it takes the leading constant of `lc f`, so that the target has no
/// denominators but those of f.
fn common_leading_coefficient<R: GcdRing>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    main: usize,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    let lead = f.leading_in(main);
    let common = gcd(ring, &lead, &g.leading_in(main), ctx)?;
    Ok(if ring.inv(&lead.coeffs[0]).is_some() { common.scaled(ring, &lead.coeffs[0]) } else { common })
}

/// The common divisor that a right guess gives.
fn trial_division<R: GcdRing>(
    ring: &R,
    polys: [&Sparse<R::Elem>; 2],
    Guess { target, poly }: &Guess<R::Elem>,
    main: usize,
    ctx: &Context,
) -> Result<Option<CommonDivisor<R::Elem>>> {
    let (guess, [f, g]) = (primitive_part(ring, poly, main, ctx)?, polys);
    let (common, [f_cofactor, g_cofactor]) = match *target {
        Target::Gcd => {
            let large = f.len().min(g.len()) > PARALLEL_TRIAL_TERMS;
            let (f, g) = parallel::join(large, || f.div_exact(ring, &guess, ctx), || g.div_exact(ring, &guess, ctx));
            (guess, [f?, g?])
        }
        Target::Cofactor(i) => {
            // An operand over the primitive part of its cofactor is the gcd times the content of that operand.
            let Some(multiple) = polys[i].div_exact(ring, &guess, ctx)? else { return Ok(None) };
            let [content, common] = content(ring, &multiple, main, ctx)?;
            let mut cofactors = [Some(guess.mul(ring, &content, ctx)?), polys[1 - i].div_exact(ring, &common, ctx)?];
            cofactors.swap(0, i);
            (common, cofactors)
        }
    };
    Ok(f_cofactor.zip(g_cofactor).filter(|_| !common.is_constant()).map(|(f, g)| (common, [f, g])))
}

/// Chooses the main variable, the interpolation and the target.
fn choose_strategy(
    polys: &[&Monomials; 2],
    degrees: &[Vec<u64>; 2],
    bounds: &[u64],
    method: GcdMethod,
    may_find_roots: bool,
) -> Strategy {
    let leading_terms = |i: usize, var: usize| polys[i].count_exponent(var, degrees[i][var]);
    let mut vars: Vec<usize> = (0..bounds.len()).filter(|&var| degrees[0][var].max(degrees[1][var]) > 0).collect_vec();
    // A short leading coefficient swells the result least, and a high degree spreads its terms best.
    let merit = |var: usize| (bounds[var] > 0, !leading_terms(0, var).min(leading_terms(1, var)), bounds[var]);
    vars.sort_by_cached_key(|&var| merit(var));
    let main = vars[vars.len() - 1];

    let cells = |degree: &dyn Fn(usize) -> u64| vars.iter().map(|&var| degree(var) as f64 + 1.0).product::<f64>();
    let cofactor_size = |i: usize| cells(&|var| degrees[i][var] - bounds[var]) * leading_terms(i, main) as f64;
    let smaller = usize::from(cofactor_size(1) < cofactor_size(0));
    let is_cofactor_smaller = method == GcdMethod::Auto && cofactor_size(smaller) < cells(&|var| bounds[var]);
    let target = if is_cofactor_smaller { Target::Cofactor(smaller) } else { Target::Gcd };

    let shorter = polys[usize::from(polys[1].len() < polys[0].len())];
    let terms = shorter.len() as f64;
    let box_cells = cells(&|var| degrees[0][var].max(degrees[1][var]));
    let is_very_sparse = || {
        let total_degree = shorter.total_degrees().into_iter().fold(0, u64::max);
        box_cells.min(monomial_count(vars.len() as f64, total_degree as f64)) >= PRONY_SPARSITY * terms
    };
    let is_large = vars.len() >= PRONY_VARIABLES && polys[0].len() + polys[1].len() >= PRONY_TERMS;
    let interpolation = match method {
        _ if vars.len() == 1 => Interpolation::Brown,
        GcdMethod::Brown => Interpolation::Brown,
        GcdMethod::Auto if box_cells <= DENSE_GCD_CELLS * terms || vars.len() == 2 => Interpolation::Brown,
        _ if may_find_roots && is_large && is_very_sparse() => Interpolation::BenOrTiwari,
        GcdMethod::Auto | GcdMethod::Zippel => Interpolation::Zippel,
    };
    let degrees = [degrees[0].clone(), degrees[1].clone(), Vec::new()];
    Strategy { vars, degrees, bounds: bounds.to_vec(), target, interpolation }
}
