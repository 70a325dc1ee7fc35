//! From degree bounds to a proved gcd, in any ring that has images in fields.

use irred_arith::{Context, Result, parallel};

use super::job::{Job, Plan};
use super::{GcdMethod, GcdRing, gcd, gcd_cofactors, gcd_many, primitive_part, quotient, with_cofactors};
use crate::sparse::tuning::{ATTEMPT_BITS, DENSE_GCD_CELLS};
use crate::sparse::{Sparse, euclid};

/// Takes a guess, and tells whether it was right.
pub(super) type Judge<'a, E> = &'a mut dyn FnMut(Sparse<E>) -> Result<bool>;

/// The work that a ring does in its images. Each attempt makes other choices than the ones before.
pub(super) trait Images<E> {
    /// See [`super::bounds::degree_bounds`].
    fn bounds(&mut self, attempt: usize, pair: &Pair<'_, E>, ctx: &Context) -> Result<Vec<u64>>;
    /// Hands guesses at the result of `job` to the judge.
    fn guess(&mut self, attempt: usize, job: &Job<'_, E>, judge: Judge<'_, E>, ctx: &Context) -> Result<()>;
}

/// The operands with their degrees.
pub(super) struct Pair<'a, E> {
    pub polys: [&'a Sparse<E>; 2],
    pub degrees: [Vec<u64>; 2],
}

impl<E> Pair<'_, E> {
    /// Whether an operand plainly has no factor without `var`.
    pub fn is_primitive_in(&self, var: usize) -> bool {
        self.polys.iter().any(|f| f.has_monomial_coefficient(var))
    }
}

/// See [`GcdRing::gcd_of_primitive`].
pub(super) fn drive<R: GcdRing>(
    ring: &R,
    images: &mut dyn Images<R::Elem>,
    [f, g]: [&Sparse<R::Elem>; 2],
    method: GcdMethod,
    ctx: &Context,
) -> Result<[Sparse<R::Elem>; 3]> {
    let (pair, nvars) = (Pair { polys: [f, g], degrees: [f.degrees(), g.degrees()] }, f.nvars());
    let step = match method {
        GcdMethod::Auto => "gcd",
        GcdMethod::Brown => "brown",
        GcdMethod::Zippel => "zippel",
    };
    for attempt in 0..ATTEMPT_BITS.len() {
        let bounds = images.bounds(attempt, &pair, ctx)?;
        ctx.explain(step, || format!("images in one variable bound the degrees of the gcd by {bounds:?}"));
        if bounds.iter().all(|&bound| bound == 0) {
            return Ok([Sparse::one(ring, nvars), f.clone(), g.clone()]);
        }
        if method == GcdMethod::Auto {
            let larger = |var: &usize| pair.degrees[0][*var].max(pair.degrees[1][*var]);
            if let Some(var) = (0..nvars).filter(|var| bounds[*var] == 0 && larger(var) > 0).max_by_key(larger) {
                let parts = [f, g].into_iter().flat_map(|f| f.coefficients_in(var)).map(|part| part.1).collect();
                return with_cofactors(ring, gcd_many(ring, nvars, parts, ctx)?, f, g, ctx);
            }
            for i in (0..2).filter(|&i| pair.degrees[i] == bounds) {
                if let Some(rest) = pair.polys[1 - i].div_exact(ring, pair.polys[i], ctx)? {
                    let mut parts = [pair.polys[i].clone(), Sparse::one(ring, nvars), rest];
                    parts.swap(1, 1 + i);
                    return Ok(parts);
                }
            }
        }
        let Some([common, f, g]) = common_divisor(ring, images, attempt, &pair, &bounds, method, ctx)? else {
            continue;
        };
        if common.degrees() == bounds {
            return Ok([common, f, g]);
        }
        let [rest, f, g] = gcd_cofactors(ring, &f, &g, ctx)?;
        return Ok([common.mul(ring, &rest, ctx)?, f, g]);
    }
    ctx.explain(step, || "no choice of points worked, so Euclid's algorithm takes over".to_owned());
    with_cofactors(ring, euclid::gcd(ring, f, g, ctx)?, f, g, ctx)
}

/// A non-constant common divisor with its cofactors: most likely the gcd without its content in one variable.
fn common_divisor<R: GcdRing>(
    ring: &R,
    images: &mut dyn Images<R::Elem>,
    attempt: usize,
    pair: &Pair<'_, R::Elem>,
    bounds: &[u64],
    method: GcdMethod,
    ctx: &Context,
) -> Result<Option<[Sparse<R::Elem>; 3]>> {
    let leading_terms =
        |i: usize, var: usize| pair.polys[i].exponents_of(var).filter(|&e| e == pair.degrees[i][var]).count();
    let shortest = pair.polys[0].len().min(pair.polys[1].len());
    let (mut plan, first) = plan(&pair.degrees, bounds, &leading_terms, shortest, method);
    let (main, f, g) = (plan.main(), pair.polys[first], pair.polys[1 - first]);
    let mut lead = f.leading_in(main);
    if !plan.cofactor {
        // Over a field the constant of f's leading coefficient stays, so the result has no denominators but those of f.
        let unit = Some(lead.coeffs[0].clone()).filter(|c| ring.inv(c).is_some()).unwrap_or_else(|| ring.one());
        lead = gcd(ring, &lead, &g.leading_in(main), ctx)?.scaled(ring, &unit);
    }
    plan.degrees[2] = lead.degrees();
    ctx.explain(if plan.dense && method != GcdMethod::Zippel { "brown" } else { "zippel" }, || {
        let wanted = if plan.cofactor { "a cofactor" } else { "the gcd" };
        format!(
            "interpolating {wanted} from gcds in variable {}, with a leading coefficient of {} terms",
            main + 1,
            lead.len()
        )
    });

    let mut found = None;
    let mut judge = |guess: Sparse<R::Elem>| {
        let mut common = primitive_part(ring, &guess, main, ctx)?;
        let mut f_rest = None;
        if plan.cofactor {
            let Some(multiple) = f.div_exact(ring, &common, ctx)? else { return Ok(false) };
            let primitive = primitive_part(ring, &multiple, main, ctx)?;
            f_rest = Some(common.mul(ring, &quotient(ring, &multiple, &primitive, ctx)?, ctx)?);
            common = primitive;
        }
        let (f_rest, g_rest) = parallel::join(
            f_rest.is_none() && shortest > 2000,
            || if f_rest.is_some() { Ok(f_rest) } else { f.div_exact(ring, &common, ctx) },
            || g.div_exact(ring, &common, ctx),
        );
        found = f_rest?.zip(g_rest?).filter(|_| !common.is_constant()).map(|(f, g)| [common, f, g]);
        Ok(found.is_some())
    };
    images.guess(attempt, &Job { polys: [f, g, &lead], plan: &plan }, &mut judge, ctx)?;
    found.iter_mut().for_each(|parts| parts.swap(1, 1 + first));
    Ok(found)
}

/// Chooses the main variable, the method and what to interpolate. The number is that of the operand that comes first.
fn plan(
    degrees: &[Vec<u64>; 2],
    bounds: &[u64],
    leading_terms: &dyn Fn(usize, usize) -> usize,
    shortest: usize,
    method: GcdMethod,
) -> (Plan, usize) {
    let mut vars: Vec<usize> = (0..bounds.len()).filter(|&var| degrees[0][var].max(degrees[1][var]) > 0).collect();
    // A short leading coefficient swells the result least, and a high degree spreads its terms best.
    let merit = |var: usize| (bounds[var] > 0, !leading_terms(0, var).min(leading_terms(1, var)), bounds[var]);
    vars.sort_by_cached_key(|&var| merit(var));
    let main = vars[vars.len() - 1];

    let cells = |degree: &dyn Fn(usize) -> u64| vars.iter().map(|&var| degree(var) as f64 + 1.0).product::<f64>();
    let cofactor_size = |i: usize| cells(&|var| degrees[i][var] - bounds[var]) * leading_terms(i, main) as f64;
    let (first, gcd_size) = (usize::from(cofactor_size(1) < cofactor_size(0)), cells(&|var| bounds[var]));
    let cofactor = method == GcdMethod::Auto && cofactor_size(first) < gcd_size;
    let fills = cells(&|var| degrees[0][var].max(degrees[1][var])) <= DENSE_GCD_CELLS * shortest as f64;
    let dense =
        method == GcdMethod::Brown || vars.len() == 1 || method == GcdMethod::Auto && (fills || vars.len() == 2);
    let degrees = [degrees[first].clone(), degrees[1 - first].clone(), Vec::new()];
    (Plan { vars, degrees, gcd_degree: bounds[main] as usize, cofactor, dense }, first)
}
