//! The operations on polynomials in normal form. Each fails if it runs out of time or memory, or is cancelled.

use irred_arith::lean::Order;
use irred_arith::{Context, Error, Nat, Result, integer};
use irred_poly::Flat;
use irred_poly::sparse::Sparse;

use super::applicable::{Operation, admit};
use super::dense::{dense_variable, enter_dense, only_variable};
use super::domain::Simple;
use super::factorization::signed;
use super::solver::{Solver, with_solver};
use super::tuning::{DEGREES_PER_WORK, TERMS_PER_WORK, THREADED_WORK};
use super::{Domain, Factorization, check, order};
use crate::Algorithm;

/// The irreducible factors of `f`, multiplied back and sorted.
///
/// # Errors
/// If `algorithm` does not apply to the ring.
pub fn factor(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Factorization> {
    decompose(Operation::Factor, domain, f, algorithm, ctx)
}

/// The square-free decomposition of `f`: one factor for each multiplicity, multiplied back and sorted.
///
/// # Errors
/// If `algorithm` does not apply to the ring.
pub fn squarefree(domain: &Domain, f: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Factorization> {
    decompose(Operation::Squarefree, domain, f, algorithm, ctx)
}

fn decompose(
    operation: Operation,
    domain: &Domain,
    f: &Flat,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factorization> {
    let algorithm = admit(operation, domain, &[f], algorithm)?;
    if domain.is_constant(f) {
        return Ok(Factorization { unit: f.clone(), factors: Vec::new() });
    }
    let var = match (algorithm, operation) {
        (Algorithm::Auto, _) => dense_variable(domain, &[f]),
        (_, Operation::Factor) => only_variable(domain, &[f]),
        _ => None,
    };
    let mut result = run(domain, &[f], ctx, || match var {
        Some(var) => with_solver!(domain, solver => decompose_dense(solver, operation, domain, f, var, algorithm, ctx)),
        None => with_solver!(domain, solver => decompose_sparse(solver, operation, domain, f, algorithm, ctx)),
    })?;
    result.unit = with_denominator(domain, result.unit, &f.denominator);
    if is_trivial_extension(domain) {
        result.make_monic(domain, ctx)?;
    }
    if matches!(operation, Operation::Squarefree) {
        result.merge_multiplicities(domain, ctx)?;
    }
    order::sort_factors(domain, &mut result.factors);
    Ok(result)
}

fn decompose_dense<S: Solver>(
    solver: &S,
    operation: Operation,
    domain: &Domain,
    f: &Flat,
    var: usize,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factorization> {
    let (dense, variables) = (enter_dense(solver, domain, f, var, ctx)?, domain.variables(f));
    let result = match operation {
        Operation::Factor => solver.factor_dense(&dense, algorithm, ctx),
        _ => solver.squarefree_dense(&dense, ctx),
    }?;
    check::dense_product(solver.ring(), &dense, &result, ctx)?;
    let mut factors = Vec::with_capacity(result.factors.len());
    for (g, multiplicity) in result.factors {
        factors.push((solver.leave_dense(domain, variables, var, g), signed(multiplicity)?));
    }
    Ok(Factorization { unit: solver.leave_dense(domain, variables, var, vec![result.unit]), factors })
}

fn decompose_sparse<S: Solver>(
    solver: &S,
    operation: Operation,
    domain: &Domain,
    f: &Flat,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factorization> {
    let (ring, typed) = (solver.ring(), solver.enter(domain, f, ctx)?);
    let result = match operation {
        Operation::Factor => solver.factor_sparse(&typed, algorithm, ctx),
        _ => solver.squarefree_sparse(&typed, algorithm, ctx),
    }?;
    check::sparse_product(ring, &typed, &result, ctx)?;
    let mut factors = Vec::with_capacity(result.factors.len());
    for (g, multiplicity) in result.factors {
        factors.push((solver.leave(domain, g), signed(multiplicity)?));
    }
    Ok(Factorization { unit: solver.leave(domain, Sparse::constant(ring, typed.nvars(), result.unit)), factors })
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
    match dense_variable(domain, &[f]) {
        Some(var) => solver.is_irreducible_dense(&enter_dense(solver, domain, f, var, ctx)?, ctx),
        None => solver.is_irreducible_sparse(&*solver.enter(domain, f, ctx)?, ctx),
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
        linear_factors(domain, f, var, ctx)?
    } else {
        factor(domain, f, algorithm, ctx)?.factors
    };
    let mut roots = Vec::new();
    for (g, multiplicity) in factors.into_iter().filter(|(g, _)| g.numerator.degree(var) == 1) {
        roots.push((domain.sub(&Flat::variable(f.nvars(), var), &domain.monic(&g, ctx)?), multiplicity));
    }
    roots.order_by(|(a, _), (b, _)| order::by_coefficients(a, b));
    Ok(roots)
}

fn linear_factors(domain: &Domain, f: &Flat, var: usize, ctx: &Context) -> Result<Vec<(Flat, i64)>> {
    let mut power = vec![0; f.nvars()];
    power[var] = f.numerator.valuations()[var];
    let rest = Flat::from(f.numerator.div_monomial(&power));
    let mut factors = Vec::new();
    if !domain.is_constant(&rest) {
        let find = || with_solver!(domain, solver => linear_factors_over(solver, domain, &rest, var, ctx));
        factors = run(domain, &[f], ctx, find)?;
    }
    if power[var] > 0 {
        factors.push((Flat::variable(f.nvars(), var), signed(power[var] as usize)?));
    }
    Ok(factors)
}

fn linear_factors_over<S: Solver>(
    solver: &S,
    domain: &Domain,
    f: &Flat,
    var: usize,
    ctx: &Context,
) -> Result<Vec<(Flat, i64)>> {
    let dense = enter_dense(solver, domain, f, var, ctx)?;
    let mut found = solver.linear_factors(&dense, ctx)?;
    found.retain(|(g, _)| g.len() == 2);
    check::dense_divisors(solver, &dense, &found, ctx)?;
    let mut factors = Vec::with_capacity(found.len());
    for (g, multiplicity) in found {
        factors.push((solver.leave_dense(domain, domain.variables(f), var, g), signed(multiplicity)?));
    }
    Ok(factors)
}

/// The gcd: over Q with the gcd of the contents and a positive leading coefficient, elsewhere monic.
///
/// # Errors
/// If `algorithm` does not apply to the ring.
pub fn gcd(domain: &Domain, f: &Flat, g: &Flat, algorithm: Algorithm, ctx: &Context) -> Result<Flat> {
    let algorithm = admit(Operation::Gcd, domain, &[f, g], algorithm)?;
    let common = match (f.numerator.is_zero(), g.numerator.is_zero()) {
        (true, _) => g.clone(),
        (_, true) => f.clone(),
        _ => {
            let find = || with_solver!(domain, solver => gcd_over(solver, domain, [f, g], algorithm, ctx));
            with_denominator(domain, run(domain, &[f, g], ctx, find)?, &integer::lcm(&f.denominator, &g.denominator))
        }
    };
    if domain.generators() > 0 || !domain.characteristic().is_zero() {
        return if is_monic(domain, &common) { Ok(common) } else { domain.monic(&common, ctx) };
    }
    Ok(if common.leads_negative() { domain.neg(&common) } else { common })
}

/// The generators are the last variables, so a leading term without them is the whole leading coefficient.
fn is_monic(domain: &Domain, f: &Flat) -> bool {
    f.numerator.coeffs().first() == Some(f.denominator.as_ibig())
        && (domain.variables(f)..f.nvars()).all(|generator| f.numerator.exponent(0, generator) == 0)
}

fn gcd_over<S: Solver>(
    solver: &S,
    domain: &Domain,
    pair: [&Flat; 2],
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Flat> {
    if let Some(var) = dense_variable(domain, &pair).filter(|_| algorithm == Algorithm::Auto) {
        let (f, g) = (enter_dense(solver, domain, pair[0], var, ctx)?, enter_dense(solver, domain, pair[1], var, ctx)?);
        return Ok(solver.leave_dense(domain, domain.variables(pair[0]), var, solver.gcd_dense(&f, &g, ctx)?));
    }
    let (f, g) = (solver.enter(domain, pair[0], ctx)?, solver.enter(domain, pair[1], ctx)?);
    Ok(solver.leave(domain, solver.gcd_sparse([&f, &g], algorithm, ctx)?))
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
    if wants_threads(domain, inputs, ctx) { ctx.with_threads(work) } else { work() }
}

pub(super) fn wants_threads(domain: &Domain, inputs: &[&Flat], ctx: &Context) -> bool {
    ctx.pool.size() > 1 && !inputs.iter().all(|f| is_small(domain, f))
}

fn is_small(domain: &Domain, f: &Flat) -> bool {
    let words = f.numerator.coeffs().first().map_or(0, integer::bits) as u64 / 64 + 1;
    let mut work = domain.total_degree(f).saturating_mul(domain.degree() as u64);
    if domain.variables(f) > 1 {
        work = (work / DEGREES_PER_WORK).max(f.numerator.len() as u64 / TERMS_PER_WORK);
    }
    work.saturating_mul(words) < THREADED_WORK
}

/// Q with generators of degree 1 is factored as Q, but its factors are monic like those of any extension.
fn is_trivial_extension(domain: &Domain) -> bool {
    matches!(domain.0.simple, Simple::Rational) && domain.generators() > 0
}

/// `f` over the `denominator` of the input. Only the solver for Q drops that.
fn with_denominator(domain: &Domain, f: Flat, denominator: &Nat) -> Flat {
    if matches!(domain.0.simple, Simple::Rational) && !denominator.is_one() {
        return Flat { numerator: f.numerator, denominator: denominator.clone() }.in_lowest_terms();
    }
    f
}
