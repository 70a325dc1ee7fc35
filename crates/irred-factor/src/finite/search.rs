//! Finding irreducible polynomials.

use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::FiniteField;
use irred_poly::domain::{BigModular, WordField};

use super::is_irreducible;

/// The polynomial that defines GF(p^k) for a prime p, lowest coefficient first. Stored results depend on this rule.
///
/// It is the first monic irreducible polynomial of degree k in this order: by the largest of the other coefficients,
/// taken in `0..p` and counted as at least 15, and then lexicographically from the top. About k are tested.
///
/// # Errors
/// Invalid if k is 0. Fails when stopped, or at the memory limit.
pub fn defining_polynomial(p: &Nat, k: usize, ctx: &Context) -> Result<Vec<Int>> {
    if k == 0 {
        return Err(Error::invalid("an irreducible polynomial has a positive degree"));
    }
    ctx.reserve(64.0 * k as f64, "the defining polynomial")?;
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
