//! From degree bounds to a proved gcd, in any ring that has images in finite fields.

use irred_arith::{Context, Result, parallel};

use super::bounds::Operands;
use super::cofactors::{gcd, gcd_cofactors, gcd_many, primitive_part};
use super::euclid::gcd_by_subresultants;
use super::problem::{Interpolation, Problem, Strategy, Target};
use super::ring::{GcdMethod, GcdRing, GcdSplit};
use crate::sparse::tuning::{ATTEMPT_BITS, DENSE_GCD_CELLS, PARALLEL_TRIAL_TERMS};
use crate::sparse::{Sparse, quotient};

/// Takes a guess at the target, and tells whether it gave a common divisor.
pub(super) type TrialDivision<'a, E> = &'a mut dyn FnMut(Sparse<E>) -> Result<bool>;

/// The work that a ring does in its images. Each attempt makes other choices than the ones before.
pub(super) trait ModularImages<E> {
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
    let operands = Operands { polys, degrees: polys.map(Sparse::degrees) };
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
        let Some((gcd, cofactors)) = common_divisor(ring, images, attempt, &operands, &bounds, method, ctx)? else {
            continue;
        };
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
        let coefficients = polys.iter().flat_map(|f| f.coefficients_in(absent)).map(|(_, c)| c).collect();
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

/// A common divisor by interpolation: most likely the gcd without its content in the main variable.
fn common_divisor<R: GcdRing>(
    ring: &R,
    images: &mut dyn ModularImages<R::Elem>,
    attempt: usize,
    operands: &Operands<'_, R::Elem>,
    bounds: &[u64],
    method: GcdMethod,
    ctx: &Context,
) -> Result<Option<CommonDivisor<R::Elem>>> {
    let Operands { polys, degrees } = operands;
    let leading_terms = |i: usize, var: usize| polys[i].exponents_of(var).filter(|&e| e == degrees[i][var]).count();
    let (mut strategy, first) =
        choose_strategy(degrees, bounds, &leading_terms, polys[0].len().min(polys[1].len()), method);
    let (main, f, g) = (strategy.main(), polys[first], polys[1 - first]);
    let lead = match strategy.target {
        Target::Gcd => common_leading_coefficient(ring, [f, g], main, ctx)?,
        Target::Cofactor => f.leading_in(main),
    };
    strategy.degrees[2] = lead.degrees();
    let step =
        if strategy.interpolation == Interpolation::Brown && method != GcdMethod::Zippel { "brown" } else { "zippel" };
    ctx.explain(step, || {
        let wanted = if strategy.target == Target::Gcd { "the gcd" } else { "a cofactor" };
        let (var, terms) = (main + 1, lead.len());
        format!("interpolating {wanted} from gcds in variable {var}, with a leading coefficient of {terms} terms")
    });
    let mut found = None;
    let mut trial = |guess: Sparse<R::Elem>| {
        found = trial_division(ring, [f, g], &guess, strategy.target, main, ctx)?;
        Ok(found.is_some())
    };
    images.guess(attempt, &Problem { polys: [f, g, &lead], strategy: &strategy }, &mut trial, ctx)?;
    found.iter_mut().for_each(|(_, cofactors)| cofactors.swap(0, first));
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

/// The common divisor that a right guess at `target` gives.
fn trial_division<R: GcdRing>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    guess: &Sparse<R::Elem>,
    target: Target,
    main: usize,
    ctx: &Context,
) -> Result<Option<CommonDivisor<R::Elem>>> {
    let guess = primitive_part(ring, guess, main, ctx)?;
    let (common, f_cofactor, g_cofactor) = match target {
        Target::Gcd => {
            let large = f.len().min(g.len()) > PARALLEL_TRIAL_TERMS;
            let (f, g) = parallel::join(large, || f.div_exact(ring, &guess, ctx), || g.div_exact(ring, &guess, ctx));
            (guess, f?, g?)
        }
        Target::Cofactor => {
            // f over the primitive part of its cofactor is the gcd times the content of f.
            let Some(multiple) = f.div_exact(ring, &guess, ctx)? else { return Ok(None) };
            let common = primitive_part(ring, &multiple, main, ctx)?;
            let f_cofactor = guess.mul(ring, &quotient(ring, &multiple, &common, ctx)?, ctx)?;
            let g_cofactor = g.div_exact(ring, &common, ctx)?;
            (common, Some(f_cofactor), g_cofactor)
        }
    };
    Ok(f_cofactor.zip(g_cofactor).filter(|_| !common.is_constant()).map(|(f, g)| (common, [f, g])))
}

/// Chooses the main variable, the interpolation and the target. The number is that of the operand that comes first.
fn choose_strategy(
    degrees: &[Vec<u64>; 2],
    bounds: &[u64],
    leading_terms: &dyn Fn(usize, usize) -> usize,
    shortest: usize,
    method: GcdMethod,
) -> (Strategy, usize) {
    let mut vars: Vec<usize> = (0..bounds.len()).filter(|&var| degrees[0][var].max(degrees[1][var]) > 0).collect();
    // A short leading coefficient swells the result least, and a high degree spreads its terms best.
    let merit = |var: usize| (bounds[var] > 0, !leading_terms(0, var).min(leading_terms(1, var)), bounds[var]);
    vars.sort_by_cached_key(|&var| merit(var));
    let main = vars[vars.len() - 1];

    let cells = |degree: &dyn Fn(usize) -> u64| vars.iter().map(|&var| degree(var) as f64 + 1.0).product::<f64>();
    let cofactor_size = |i: usize| cells(&|var| degrees[i][var] - bounds[var]) * leading_terms(i, main) as f64;
    let first = usize::from(cofactor_size(1) < cofactor_size(0));
    let is_cofactor_smaller = method == GcdMethod::Auto && cofactor_size(first) < cells(&|var| bounds[var]);
    let target = if is_cofactor_smaller { Target::Cofactor } else { Target::Gcd };
    let fills = cells(&|var| degrees[0][var].max(degrees[1][var])) <= DENSE_GCD_CELLS * shortest as f64;
    let interpolation = match method {
        _ if vars.len() == 1 => Interpolation::Brown,
        GcdMethod::Brown => Interpolation::Brown,
        GcdMethod::Auto if fills || vars.len() == 2 => Interpolation::Brown,
        GcdMethod::Auto | GcdMethod::Zippel => Interpolation::Zippel,
    };
    let degrees = [degrees[first].clone(), degrees[1 - first].clone(), Vec::new()];
    (Strategy { vars, degrees, gcd_degree: bounds[main] as usize, target, interpolation }, first)
}
