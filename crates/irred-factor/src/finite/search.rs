//! Finding irreducible polynomials.

use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::FiniteField;
use irred_poly::domain::{BigModular, WordField};

use super::is_irreducible;
use super::primitive::UnitCount;

/// A random monic irreducible polynomial of this degree, primitive if that is asked for. About `degree` are tested.
///
/// # Errors
/// Invalid if the degree is 0. A limit error if q^degree - 1 is needed and cannot be factored, or at the memory limit.
/// Fails when stopped.
pub fn find_irreducible<F: FiniteField>(
    field: &F,
    degree: usize,
    primitive: bool,
    ctx: &Context,
) -> Result<Vec<F::Elem>> {
    admit(&field.order(), degree, ctx)?;
    let units = primitive.then(|| UnitCount::new(field, degree, ctx)).transpose()?;
    units.iter().try_for_each(UnitCount::complete)?;
    let mut rng = ctx.rng(degree as u64);
    loop {
        ctx.check()?;
        let f: Vec<_> = (0..degree).map(|_| field.random(&mut rng)).chain([field.one()]).collect();
        if is_irreducible(field, &f, ctx)?
            && units.as_ref().map_or(Ok(true), |units| units.is_order_of_x(field, &f, ctx))?
        {
            return Ok(f);
        }
    }
}

fn admit(order: &Nat, degree: usize, ctx: &Context) -> Result<()> {
    if degree == 0 {
        return Err(Error::invalid("an irreducible polynomial has a positive degree"));
    }
    ctx.reserve(
        degree as f64 * (64.0 + size_of_val(order.as_words()) as f64),
        "an irreducible polynomial of that degree",
    )
}

/// The polynomial that defines GF(p^k) for a prime p, lowest coefficient first. Stored results depend on this rule.
///
/// It is the first monic irreducible polynomial of degree k in this order: by the largest of the other coefficients,
/// taken in `0..p` and counted as at least 15, and then lexicographically from the top. About k are tested.
///
/// # Errors
/// Invalid if k is 0. Fails when stopped, or at the memory limit.
pub fn defining_polynomial(p: &Nat, k: usize, ctx: &Context) -> Result<Vec<Int>> {
    admit(p, k, ctx)?;
    let digits = match u64::try_from(p) {
        Ok(p) => first_irreducible(&WordField::new(p), p, k, ctx)?,
        Err(_) => first_irreducible(&BigModular::new(p.clone()), u64::MAX, k, ctx)?,
    };
    Ok(digits.into_iter().map(Int::from).collect())
}

fn first_irreducible<F: FiniteField>(field: &F, p: u64, k: usize, ctx: &Context) -> Result<Vec<u64>> {
    let first = 15.min(p - 1);
    for largest in first..p {
        let mut digits = vec![0; k];
        digits.push(1);
        loop {
            ctx.check()?;
            if largest == first || digits.contains(&largest) {
                let f: Vec<_> = digits.iter().map(|&digit| field.int(&digit.into())).collect();
                if is_irreducible(field, &f, ctx)? {
                    return Ok(digits);
                }
            }
            let Some(place) = digits[..k].iter().position(|&digit| digit < largest) else { break };
            digits[..place].fill(0);
            digits[place] += 1;
        }
    }
    Err(Error::internal("no irreducible polynomial was found"))
}
