//! The entry points of the methods that run only by name.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};
use irred_poly::domain::{Algebraic, Integers, NumberField};
use irred_poly::sparse::{self, Sparse};
use irred_poly::{Factored, Ring};

use super::fields::{rationals, to_field, to_integers};
use super::lifting_fields::LiftingRing;
use super::split::factor_by;
use super::{kronecker, short_vector, viry};
use crate::Algorithm;

type Factors<E> = Result<Factored<E, Sparse<E>>>;

/// The gcd of two non-zero polynomials by Moses and Yun's lifting. Fails as [`sparse::gcd`] does.
pub fn ezgcd<R: LiftingRing>(ring: &R, [f, g]: [&Sparse<R::Elem>; 2], ctx: &Context) -> Result<Sparse<R::Elem>> {
    let _timer = ctx.timed(Algorithm::Ezgcd.name());
    let content = ring.scalar_gcd(&ring.unit_part(f.coeffs()), &ring.unit_part(g.coeffs()));
    Ok(ring.lifted_gcd([f, g], ctx)?.scaled(ring, &content))
}

/// Coprime square-free pieces of a non-constant f by Wang and Trager's lifting. Fails as [`sparse::gcd`] does.
pub fn wang_trager<R: LiftingRing>(ring: &R, f: &Sparse<R::Elem>, ctx: &Context) -> Factors<R::Elem> {
    let _timer = ctx.timed(Algorithm::WangTrager.name());
    let valuations = f.valuations();
    let monomial = Sparse::from_terms(ring, f.nvars(), &valuations, vec![ring.one()]);
    let mut factors = sparse::squarefree_pieces(ring, &monomial, ctx)?.factors;
    factors.extend(ring.lifted_pieces(&f.div_monomial(&valuations), ctx)?);
    Ok(Factored { unit: ring.unit_part(f.coeffs()), factors })
}

/// The irreducible factors over Z by `lll` or `viry`, or in one variable by `kll` or `kronecker`. Fails when time or
/// memory runs out.
pub fn factor_integral(f: &Sparse<Int>, algorithm: Algorithm, ctx: &Context) -> Factors<Int> {
    let field = rationals();
    let find = |f: &Sparse<Int>, x: usize| match algorithm {
        Algorithm::Kll => short_vector::by_complex_root(f, x, ctx),
        Algorithm::Kronecker => kronecker::divisor(f, x, ctx),
        Algorithm::Viry => viry::divisor(f, x, ctx),
        _ => Ok(short_vector::by_prime(&field, &to_field(&field, f), x, ctx)?.as_ref().map(to_integers)),
    };
    factor_by(&Integers, f, algorithm.name(), &find, ctx)
}

/// The irreducible factors over a number field, as short vectors. Fails when time or memory runs out.
pub fn lll_algebraic(field: &NumberField, f: &Sparse<Algebraic>, ctx: &Context) -> Factors<Algebraic> {
    factor_by(field, f, "lll", &|f, x| short_vector::by_prime(field, f, x, ctx), ctx)
}

/// Runs a method for sparse polynomials on a dense one.
pub fn on_dense<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    method: impl FnOnce(&Sparse<R::Elem>) -> Factors<R::Elem>,
) -> Result<Factored<R::Elem, Vec<R::Elem>>> {
    let Factored { unit, factors } = method(&Sparse::from_dense(ring, 1, 0, f))?;
    Ok(Factored { unit, factors: factors.into_iter().map(|(g, m)| (g.to_dense(ring, 0), m)).collect_vec() })
}
