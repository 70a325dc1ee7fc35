//! Finding irreducible polynomials.

use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Error, Int, Nat, Result};
use irred_poly::domain::AnyFiniteField;
use irred_poly::representation::{Poly, PolyRing};

use super::irreducible::is_irreducible;
use super::primitive::UnitGroup;

/// In the order of [`defining_polynomial`], the largest coefficient counts as at least this.
const LEAST_HEIGHT: u64 = 15;

/// A random monic irreducible polynomial of this degree, primitive if that is asked for.
pub fn random_irreducible(ring: &dyn PolyRing, degree: usize, primitive: bool, ctx: &Context) -> Result<Poly> {
    admit_degree(ring.order(), degree, ctx)?;
    let units = primitive.then(|| UnitGroup::new(ring, degree, ctx)).transpose()?;
    units.iter().try_for_each(UnitGroup::require_factored)?;
    let mut rng = ctx.rng(degree as u64);
    loop {
        ctx.check()?;
        let f = ring.concat(&[ring.random(degree, &mut rng), ring.one()], degree);
        if is_irreducible(ring, &f, ctx)?
            && units.as_ref().map_or(Ok(true), |units| units.is_generated_by_x(ring, &f, ctx))?
        {
            return Ok(f);
        }
    }
}

fn admit_degree(order: &Nat, degree: usize, ctx: &Context) -> Result<()> {
    if degree == 0 {
        return Err(Error::invalid("an irreducible polynomial has a positive degree"));
    }
    let coefficient_bytes = 64.0 + 8.0 * order.limb_count() as f64;
    ctx.reserve(degree as f64 * coefficient_bytes, "an irreducible polynomial of that degree")
}

/// The polynomial that defines GF(p^k) for a prime p, lowest coefficient first. Stored results depend on this rule.
///
/// It is the first monic irreducible polynomial of degree k in this order: by the largest of the other coefficients,
/// taken in `0..p` and counted as at least 15, and then lexicographically from the top. About k are tested.
///
/// # Errors
/// Invalid if k is 0. Fails when stopped, or at the memory limit.
pub fn defining_polynomial(p: &Nat, k: usize, ctx: &Context) -> Result<Vec<Int>> {
    admit_degree(p, k, ctx)?;
    let field = AnyFiniteField::new(p, &[]);
    let ring = field.polynomials(k + 1);
    let greatest_height = u64::try_from(p).unwrap_or(u64::MAX) - 1;
    let least_height = LEAST_HEIGHT.min(greatest_height);
    for height in least_height..=greatest_height {
        let mut digits = vec![0; k];
        loop {
            ctx.check()?;
            let is_new = height == least_height || digits.contains(&height);
            if is_new && (k == 1 || digits[0] != 0) {
                let coefficients = digits.iter().map(|&digit| Int::from(digit)).chain([Int::ONE]).collect_vec();
                if is_irreducible(&*ring, &ring.element(&coefficients, 1), ctx)? {
                    return Ok(coefficients);
                }
            }
            let Some(position) = digits.iter().position(|&digit| digit < height) else { break };
            digits[..position].fill(0);
            digits[position] += 1;
        }
    }
    Err(Error::internal("no irreducible polynomial was found"))
}
