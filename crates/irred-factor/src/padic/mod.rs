//! Factors over the p-adic numbers.
//!
//! Hensel's lemma lifts the factors that are simple modulo p. `montes` separates the others by the inductive valuations
//! of `valuation`, whose residue fields are in `tower`, and `lift` raises each to its precision.

mod lift;
mod montes;
mod tower;
mod tuning;
mod valuation;

use irred_arith::integer::{BitTest, UnsignedAbs};
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::{dense, integral};
use montes::Input;
use valuation::Poly;

use crate::hensel::Lifter;

/// An irreducible factor over Q_p, cut to a precision.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PadicFactor {
    /// Lowest first, with no common divisor in Z_p. The last is an exact power of p, and the others are residues.
    pub coefficients: Vec<Nat>,
    /// Its multiplicity in the input.
    pub multiplicity: usize,
    /// The ramification index of the field of a root. The degree is this times the residue degree.
    pub ramification: usize,
}

/// The irreducible factors of an f that is not 0, right modulo `prime`^`precision`, by degree and then by coefficients
/// from the top. They are multiplied back.
///
/// Costs a factorization modulo p and Hensel lifting. A factor that is repeated modulo p costs about n² products for
/// each key polynomial, and for each doubling of the precision.
///
/// # Errors
/// If the precision is 0, or the work passes the memory limit or is stopped.
pub fn factor(f: &[Int], prime: &Nat, precision: usize, ctx: &Context) -> Result<Vec<PadicFactor>> {
    if precision == 0 {
        return Err(Error::invalid("the precision must be at least 1"));
    }
    let bits = precision as f64 * prime.bit_len() as f64;
    ctx.reserve(2.0 * bits * f.len() as f64, "the factors at this precision")?;
    let work = || {
        let mut factors = Vec::new();
        for (part, multiplicity) in if f.len() > 1 { integral::squarefree(f, ctx)?.factors } else { Vec::new() } {
            let found = primitive_factors(part, prime, precision, ctx)?.into_iter();
            factors.extend(found.map(|(coefficients, ramification)| PadicFactor {
                coefficients,
                multiplicity,
                ramification,
            }));
        }
        factors.order_by(|a, b| {
            let (f, g) = (&a.coefficients, &b.coefficients);
            let by_coefficients = f.len().cmp(&g.len()).then_with(|| f.iter().rev().cmp(g.iter().rev()));
            by_coefficients.then((a.multiplicity, a.ramification).cmp(&(b.multiplicity, b.ramification)))
        });
        Ok(factors)
    };
    let size = f.len() * (bits as usize / 64).max(f.len() / 32);
    if size >= tuning::PARALLEL_WORDS { ctx.with_threads(work) } else { work() }
}

/// The valuation of an integer, unless it is 0.
pub fn valuation_of(c: &Int, prime: &Nat) -> Option<usize> {
    c.unsigned_abs().remove(prime)
}

/// The factors of a primitive square-free f, through the polynomial whose roots are p^b times its own and integral.
fn primitive_factors(mut f: Vec<Int>, prime: &Nat, precision: usize, ctx: &Context) -> Result<Vec<(Poly, usize)>> {
    let (degree, modulus) = (f.len() - 1, prime.pow(precision));
    let lead = valuation_of(&f[degree], prime).ok_or_else(|| Error::internal("a polynomial ends in 0"))?;
    let deficit = |j: usize| Some(lead.saturating_sub(valuation_of(&f[j], prime)?).div_ceil(degree - j));
    let b = if lead == 0 { 0 } else { (0..degree).filter_map(deficit).fold(0, usize::max) };
    if b > 0 {
        ctx.reserve((b * prime.bit_len()) as f64 * (degree as f64).powi(2), "a monic form of the polynomial")?;
        let divisor = prime.pow(lead);
        f.iter_mut().enumerate().for_each(|(j, c)| *c = &*c * prime.pow(b * (degree - j)) / &divisor);
        ctx.explain("p-adic", || format!("the roots are multiplied by {prime}^{b}, which makes them integral"));
    }
    // The content of g(p^b x) divides p^(b n), and so costs at most that many digits.
    let mut factors = monic_factors(&Input { f: &f, prime }, precision + b * degree, ctx)?;
    for (g, _) in factors.iter_mut().filter(|_| b > 0) {
        g.iter_mut().enumerate().for_each(|(j, c)| *c *= prime.pow(b * j));
        let content = prime.pow(g.iter().filter_map(|c| valuation_of(c.as_ibig(), prime)).fold(usize::MAX, usize::min));
        g.iter_mut().for_each(|c| *c /= &content);
        g.iter_mut().rev().skip(1).for_each(|c| *c %= &modulus);
    }
    Ok(factors)
}

/// The monic factors modulo p^`precision`, with their ramification indices.
fn monic_factors(input: &Input<'_>, precision: usize, ctx: &Context) -> Result<Vec<(Poly, usize)>> {
    let ((ring, f), prime) = (input.modulo(precision, ctx)?, input.prime);
    let local = tower::factor_modulo(prime, &f.iter().map(|c| c % prime).collect_vec(), &ctx.quiet())?;
    let (mut simple, mut approximations) = (Vec::new(), Vec::new());
    for (factor, order) in local {
        if order == 1 {
            simple.push(factor);
        } else {
            let _timer = ctx.timed("montes");
            approximations.extend(montes::approximations(input, factor, order, ctx)?);
        }
    }
    ctx.explain("p-adic", || {
        let (simple, others) = (simple.len(), approximations.len());
        format!("{simple} factors are simple modulo {prime}, and Newton polygons separate {others} more")
    });
    // One factor, the costliest, is left to a division, which also multiplies the others back.
    simple.order_by_key(Vec::len);
    let costliest = (0..approximations.len()).max_by_key(|&i| approximations[i].key.len());
    let last = match costliest.map(|i| approximations.swap_remove(i)) {
        Some(last) => Some((last.key.len(), last.valuation.ramification() as usize)),
        None => simple.pop().map(|last| (last.len(), 1)),
    };
    let _timer = ctx.timed("hensel");
    let mut factors = Vec::new();
    if !simple.is_empty() {
        let mut lifter = Lifter::new(prime.clone(), simple);
        lifter.lift(input.f, precision, ctx)?;
        factors.extend(lifter.factors().iter().map(|g| (g.clone(), 1)));
    }
    for approximation in &approximations {
        debug_assert_eq!(approximation.key.len() - 1, approximation.valuation.degree());
        factors.push((approximation.lift(input, precision, ctx)?, approximation.valuation.ramification() as usize));
    }
    factors.iter_mut().flat_map(|(g, _)| g).for_each(|c| *c %= ring.modulus());
    let product = dense::product(&ring, &factors.iter().map(|(g, _)| &g[..]).collect_vec(), ctx)?;
    let (cofactor, remainder) = dense::div_rem(&ring, &f, &product);
    let Some((_, ramification)) = last.filter(|&(length, _)| length == cofactor.len() && remainder.is_empty()) else {
        return Err(Error::internal("the p-adic factors do not multiply back"));
    };
    factors.push((cofactor, ramification));
    Ok(factors)
}
