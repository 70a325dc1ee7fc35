//! The operations on polynomials in normal form. Each fails if it runs out of time or memory, or is cancelled.

use irred_arith::{Context, Error, Nat, Result, integer};
use irred_poly::sparse::Sparse;
use irred_poly::{Factored, Flat};

use super::domain::Simple;
use super::factorization::signed;
use super::rings::{Task, admit};
use super::solver::{Solver, with_solver};
use super::{Domain, Factorization, check, order, quadratic};
use crate::Algorithm;

/// The irreducible factors of `f`, multiplied back and sorted.
///
/// # Errors
/// If `algorithm` does not apply to the ring.
pub fn factor(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Factorization> {
    let is_plain = algorithm == Algorithm::Auto && ctx.explainer.is_none();
    if is_plain
        && domain.generators() == 0
        && matches!(domain.0.simple, Simple::Rational)
        && let Some(found) = quadratic::factor(f)
    {
        return Ok(found);
    }
    decompose(Task::Factor, domain, f, algorithm, ctx)
}

/// The square-free decomposition of `f`: one factor for each multiplicity, multiplied back and sorted.
///
/// # Errors
/// If `algorithm` does not apply to the ring.
pub fn squarefree(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Factorization> {
    decompose(Task::Squarefree, domain, f, algorithm, ctx)
}

fn decompose(task: Task, domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Factorization> {
    let algorithm = admit(task, domain, &[f], algorithm)?;
    if domain.is_constant(f) {
        return Ok(Factorization { unit: f.clone(), factors: Vec::new() });
    }
    let mut result = run(
        domain,
        &[f],
        ctx,
        || with_solver!(domain, solver => decompose_over(solver, task, domain, f, algorithm, ctx)),
    )?;
    if is_trivial_extension(domain) {
        result.make_monic(domain, ctx)?;
    }
    if matches!(task, Task::Squarefree) {
        result.merge_multiplicities(domain, ctx)?;
    }
    order::sort_factors(domain, &mut result.factors, |(g, _)| g);
    Ok(result)
}

fn decompose_over<S: Solver>(
    solver: &S,
    task: Task,
    domain: &Domain,
    f: &Flat,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factorization> {
    let (ring, typed) = (solver.ring(), solver.enter(domain, f, ctx)?);
    let (nvars, factoring) = (typed.nvars(), matches!(task, Task::Factor));
    let dense_variable = match algorithm {
        Algorithm::Auto => dense_variable(domain, &[f]),
        _ => only_variable(domain, &[f]).filter(|_| factoring),
    };
    let Factored { unit, factors } = if let Some(var) = dense_variable {
        let dense = to_dense(solver, domain, &typed, var, ctx)?;
        let result =
            if factoring { solver.factor_dense(&dense, algorithm, ctx) } else { solver.squarefree_dense(&dense, ctx) }?;
        check::dense_product(ring, &dense, &result, ctx)?;
        let factors = result.factors.into_iter().map(|(g, m)| (Sparse::from_dense(ring, nvars, var, g), m));
        Factored { unit: result.unit, factors: factors.collect() }
    } else {
        let result = if factoring {
            solver.factor_sparse(&typed, algorithm, ctx)
        } else {
            solver.squarefree_sparse(&typed, algorithm, ctx)
        }?;
        check::sparse_product(ring, &typed, &result, ctx)?;
        result
    };
    let unit = leave_over(solver, domain, Sparse::constant(ring, nvars, unit), &f.denominator);
    let factors = factors.into_iter().map(|(g, m)| Ok((solver.leave(domain, g), signed(m)?)));
    Ok(Factorization { unit, factors: factors.collect::<Result<_>>()? })
}

/// Whether `f` is irreducible. A constant is not.
///
/// # Errors
/// If `algorithm` does not apply to the ring.
pub fn is_irreducible(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<bool> {
    if algorithm != Algorithm::Auto || domain.is_constant(f) {
        return Ok(matches!(factor(domain, f, algorithm, ctx)?.factors[..], [(_, 1)]));
    }
    run(domain, &[f], ctx, || with_solver!(domain, solver => is_irreducible_over(solver, domain, f, ctx)))
}

fn is_irreducible_over<S: Solver>(solver: &S, domain: &Domain, f: &Flat, ctx: &Context) -> Result<bool> {
    let typed = solver.enter(domain, f, ctx)?;
    match dense_variable(domain, &[f]) {
        Some(var) => solver.is_irreducible_dense(&to_dense(solver, domain, &typed, var, ctx)?, ctx),
        None => solver.is_irreducible_sparse(&typed, ctx),
    }
}

/// The roots of `f` in the field, as constants with their multiplicities, in ascending canonical order.
///
/// # Errors
/// If `f` is 0 or has several variables.
pub fn roots(domain: &Domain, f: &Flat, ctx: &Context) -> Result<Vec<(Flat, i64)>> {
    roots_by(domain, f, Algorithm::Auto, ctx)
}

/// As [`roots`], read off the factors that `algorithm` finds.
///
/// # Errors
/// If `f` is 0 or has several variables, or `algorithm` does not apply to the ring.
pub fn roots_by(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Vec<(Flat, i64)>> {
    if f.numerator.is_zero() {
        return Err(Error::invalid("every element is a root of 0"));
    }
    let var = match domain.occurring(f)[..] {
        [] => return Ok(Vec::new()),
        [var] => var,
        _ => return Err(Error::invalid("roots need a polynomial in one variable")),
    };
    let factors = if algorithm == Algorithm::Auto {
        run(domain, &[f], ctx, || with_solver!(domain, solver => linear_factors(solver, domain, f, var, ctx)))?
    } else {
        factor(domain, f, algorithm, ctx)?.factors
    };
    let mut roots = Vec::new();
    for (g, multiplicity) in factors.into_iter().filter(|(g, _)| g.numerator.degree(var) == 1) {
        roots.push((domain.sub(&Flat::variable(f.nvars(), var), &domain.monic(&g, ctx)?), multiplicity));
    }
    roots.sort_by(|(a, _), (b, _)| order::by_coefficients(a, b));
    Ok(roots)
}

fn linear_factors<S: Solver>(
    solver: &S,
    domain: &Domain,
    f: &Flat,
    var: usize,
    ctx: &Context,
) -> Result<Vec<(Flat, i64)>> {
    let typed = solver.enter(domain, f, ctx)?;
    let valuations = typed.valuations();
    let dense = to_dense(solver, domain, &typed.div_monomial(&valuations), var, ctx)?;
    let mut factors = Vec::new();
    if valuations[var] > 0 {
        factors.push((Flat::variable(f.nvars(), var), signed(valuations[var] as usize)?));
    }
    if dense.len() > 1 {
        let mut found = solver.linear_factors(&dense, ctx)?;
        found.retain(|(g, _)| g.len() == 2);
        check::dense_divisors(solver, &dense, &found, ctx)?;
        for (g, multiplicity) in found {
            factors.push((
                solver.leave(domain, Sparse::from_dense(solver.ring(), typed.nvars(), var, g)),
                signed(multiplicity)?,
            ));
        }
    }
    Ok(factors)
}

/// The gcd: over Q with the gcd of the contents and a positive leading coefficient, elsewhere monic.
///
/// # Errors
/// If `algorithm` does not apply to the ring.
pub fn gcd(domain: &Domain, f: &Flat, g: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Flat> {
    let algorithm = admit(Task::Gcd, domain, &[f, g], algorithm)?;
    let common = match (f.numerator.is_zero(), g.numerator.is_zero()) {
        (true, _) => g.clone(),
        (_, true) => f.clone(),
        _ => run(
            domain,
            &[f, g],
            ctx,
            || with_solver!(domain, solver => gcd_over(solver, domain, [f, g], algorithm, ctx)),
        )?,
    };
    if domain.generators() > 0 || !domain.characteristic().is_zero() {
        return domain.monic(&common, ctx);
    }
    Ok(if common.leads_negative() { domain.neg(&common) } else { common })
}

fn gcd_over<S: Solver>(
    solver: &S,
    domain: &Domain,
    pair: [&Flat; 2],
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Flat> {
    let (f, g) = (solver.enter(domain, pair[0], ctx)?, solver.enter(domain, pair[1], ctx)?);
    let common = match dense_variable(domain, &pair).filter(|_| algorithm == Algorithm::Auto) {
        Some(var) => {
            let common = solver.gcd_dense(
                &to_dense(solver, domain, &f, var, ctx)?,
                &to_dense(solver, domain, &g, var, ctx)?,
                ctx,
            )?;
            Sparse::from_dense(solver.ring(), f.nvars(), var, common)
        }
        None => solver.gcd_sparse([&f, &g], algorithm, ctx)?,
    };
    Ok(leave_over(solver, domain, common, &integer::lcm(&pair[0].denominator, &pair[1].denominator)))
}

/// The resultant in the user's variable `var`: the determinant of Sylvester's matrix, and 0 if an operand is 0.
///
/// # Errors
/// If `var` is no variable.
pub fn resultant(domain: &Domain, f: &Flat, g: &Flat, var: usize, ctx: &Context) -> Result<Flat> {
    if var >= domain.variables(f) {
        return Err(Error::invalid("a resultant needs a variable to eliminate"));
    }
    if f.numerator.is_zero() || g.numerator.is_zero() {
        return Ok(Flat::constant(f.nvars(), 0));
    }
    let integral = |h: &Flat| Flat::from(h.numerator.clone());
    let pair = [integral(f), integral(g)];
    let mut result =
        run(domain, &[f, g], ctx, || with_solver!(domain, solver => resultant_over(solver, domain, &pair, var, ctx)))?;
    for (own, other) in [(f, g), (g, f)] {
        let inverse = Flat { denominator: own.denominator.clone(), ..Flat::constant(f.nvars(), 1) };
        result = domain.mul(&result, &domain.pow(&inverse, other.numerator.degree(var), ctx)?, ctx)?;
    }
    Ok(result)
}

fn resultant_over<S: Solver>(
    solver: &S,
    domain: &Domain,
    [f, g]: &[Flat; 2],
    var: usize,
    ctx: &Context,
) -> Result<Flat> {
    let (f, g) = (solver.enter(domain, f, ctx)?, solver.enter(domain, g, ctx)?);
    Ok(solver.leave(domain, solver.resultant([&f, &g], var, ctx)?))
}

/// Runs `work` among the context's threads, unless the inputs are so small that entering would cost more.
pub(super) fn run<T: Send>(domain: &Domain, inputs: &[&Flat], ctx: &Context, work: impl FnOnce() -> T + Send) -> T {
    const SMALL_WORK: u64 = 96;
    let size = |f: &&Flat| {
        let words = f.numerator.coeffs().first().map_or(0, integer::bits) as u64 / 64 + 1;
        let (degree, terms) = (domain.total_degree(f).saturating_mul(domain.degree() as u64), f.numerator.len() as u64);
        // In several variables the same degree, or as many terms, make far less work.
        (if domain.variables(f) > 1 { (degree / 2).max(terms / 128) } else { degree }).saturating_mul(words)
    };
    if ctx.pool.size() == 1 || inputs.iter().all(|f| size(f) < SMALL_WORK) { work() } else { ctx.with_threads(work) }
}

/// Q with generators of degree 1 is factored as Q, but its factors are monic like those of any extension.
fn is_trivial_extension(domain: &Domain) -> bool {
    matches!(domain.0.simple, Simple::Rational) && domain.generators() > 0
}

fn only_variable(domain: &Domain, inputs: &[&Flat]) -> Option<usize> {
    let mut occurring = inputs.iter().flat_map(|f| domain.occurring(f));
    occurring.next().filter(|&first| occurring.all(|var| var == first))
}

/// The only variable, unless a large power of it divides an input: the sparse methods remove that for free.
fn dense_variable(domain: &Domain, inputs: &[&Flat]) -> Option<usize> {
    const LARGE_POWER: u64 = 1 << 12;
    let lowest = |f: &&Flat, var| f.numerator.exponent(f.numerator.len() - 1, var);
    only_variable(domain, inputs).filter(|&var| inputs.iter().all(|f| lowest(f, var) < LARGE_POWER))
}

pub(super) fn to_dense<S: Solver>(
    solver: &S,
    domain: &Domain,
    f: &Sparse<S::Elem>,
    var: usize,
    ctx: &Context,
) -> Result<Vec<S::Elem>> {
    let words = domain.characteristic().as_words().len().max(1) * domain.degree();
    ctx.reserve_dense(f.degree(var) as f64, 8 * words)?;
    Ok(f.to_dense(solver.ring(), var))
}

/// `f`, divided by the `denominator` that the solver dropped, if it did.
fn leave_over<S: Solver>(solver: &S, domain: &Domain, f: Sparse<S::Elem>, denominator: &Nat) -> Flat {
    let f = solver.leave(domain, f);
    if S::CLEARS_DENOMINATOR && !denominator.is_one() {
        return Flat { numerator: f.numerator, denominator: denominator.clone() }.in_lowest_terms();
    }
    f
}
