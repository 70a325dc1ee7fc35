//! The entry points for gcds and square-free decompositions by name, and for the methods that find one divisor.

use irred_arith::{Context, Error, Int, Result};
use irred_poly::domain::{Algebraic, Embedding, Integers, NumberField};
use irred_poly::sparse::{self, GcdMethod, GcdRing, Sparse};
use irred_poly::{Factored, Field, FiniteField, Ring};

use super::fields::{descended, embedded, rationals, to_field, to_integers};
use super::series::Sampler;
use super::split::factor_by;
use super::tuning::LIFTING_FIELD_BITS;
use super::{ezgcd, kronecker, short_vector, viry, wang_trager};
use crate::Algorithm;

type Pieces<E> = Vec<(Sparse<E>, usize)>;
type Factors<E> = Result<Factored<E, Sparse<E>>>;

/// How a ring finds a field with points to lift from. It gives the normal gcd of two polynomials, or the square-free
/// pieces of one.
pub type Lift<R> = fn(&R, &[&Sparse<<R as Ring>::Elem>], &Context) -> Result<Pieces<<R as Ring>::Elem>>;

const STREAM: u64 = 0x6c_69_66_74;

/// The gcd of two non-zero polynomials by `algorithm`. Fails as [`sparse::gcd`] does.
pub fn gcd<R: GcdRing>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    algorithm: Algorithm,
    lift: Lift<R>,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    let _timer = ctx.timed(if algorithm == Algorithm::Auto { "gcd" } else { algorithm.name() });
    let method = match algorithm {
        Algorithm::Brown => GcdMethod::Brown,
        Algorithm::Zippel => GcdMethod::Zippel,
        Algorithm::Ezgcd => {
            let content = ring.scalar_gcd(&ring.unit_part(f.coeffs()), &ring.unit_part(g.coeffs()));
            let common = lift(ring, &[f, g], ctx)?.pop().ok_or_else(|| Error::internal("the gcd is missing"))?;
            return Ok(common.0.scaled(ring, &content));
        }
        _ => GcdMethod::Auto,
    };
    sparse::gcd_cofactors_by(ring, f, g, method, ctx).map(|[common, ..]| common)
}

/// Coprime square-free pieces of a non-constant f by `algorithm`. Fails as [`sparse::gcd`] does.
pub fn squarefree<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    algorithm: Algorithm,
    lift: Lift<R>,
    ctx: &Context,
) -> Factors<R::Elem> {
    if algorithm != Algorithm::WangTrager {
        let _timer = ctx.timed(Algorithm::Yun.name());
        return sparse::squarefree_pieces(ring, f, ctx);
    }
    let (_timer, low) = (ctx.timed(algorithm.name()), f.valuations());
    let monomial = Sparse::from_terms(ring, f.nvars(), &low, vec![ring.one()]);
    let mut factors = sparse::squarefree_pieces(ring, &monomial, ctx)?.factors;
    factors.extend(lift(ring, &[&f.div_monomial(&low)], ctx)?);
    Ok(Factored { unit: ring.unit_part(f.coeffs()), factors })
}

fn lift_in<F: Field + GcdRing>(
    field: &F,
    polys: &[&Sparse<F::Elem>],
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Pieces<F::Elem>> {
    match *polys {
        [f, g] => Ok(vec![(ezgcd::gcd(field, [f, g], sample, ctx)?, 1)]),
        _ => wang_trager::pieces(field, polys[0], sample, ctx),
    }
}

/// The `Lift` of Z: in Q, or from a prime for the square-free parts in one variable.
pub fn lift_integers(ring: &Integers, polys: &[&Sparse<Int>], ctx: &Context) -> Result<Pieces<Int>> {
    let nvars = polys[0].nvars();
    if let ([f], [x]) = (polys, &(0..nvars).filter(|&x| polys[0].degree(x) > 0).collect::<Vec<_>>()[..]) {
        ctx.reserve(f.degree(*x) as f64 * 256.0, "a polynomial of this degree")?;
        let parts = wang_trager::integral_parts(sparse::split_unit(ring, f).1.to_dense(ring, *x), ctx)?;
        return Ok(parts.into_iter().map(|(g, k)| (Sparse::from_dense(ring, nvars, *x, g), k)).collect());
    }
    let field = rationals();
    let polys: Vec<_> = polys.iter().map(|f| to_field(&field, f)).collect();
    let pieces = lift_algebraic(&field, &polys.iter().collect::<Vec<_>>(), ctx)?;
    Ok(pieces.into_iter().map(|(g, k)| (to_integers(&g), k)).collect())
}

/// The `Lift` of a number field: from small integers.
pub fn lift_algebraic(field: &NumberField, polys: &[&Sparse<Algebraic>], ctx: &Context) -> Result<Pieces<Algebraic>> {
    let mut rng = ctx.rng(STREAM);
    lift_in(field, polys, &mut |attempt| field.small(rng.i64(-(2 << attempt)..=2 << attempt)), ctx)
}

/// The `Lift` of a finite field: in an extension if it is small.
pub fn lift_finite<F: FiniteField>(field: &F, polys: &[&Sparse<F::Elem>], ctx: &Context) -> Result<Pieces<F::Elem>> {
    let (mut rng, degree) = (ctx.rng(STREAM), Embedding::degree_for(field, LIFTING_FIELD_BITS));
    if degree == 1 {
        return lift_in(field, polys, &mut |_| field.random(&mut rng), ctx);
    }
    let embedding = Embedding::new(field, degree, ctx)?;
    let polys: Vec<_> = polys.iter().map(|f| embedded(field, &embedding, f)).collect();
    let pieces = lift_finite(embedding.target(), &polys.iter().collect::<Vec<_>>(), ctx)?;
    pieces.into_iter().map(|(g, k)| Ok((descended(field, &embedding, &g, ctx)?, k))).collect()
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
    Ok(Factored { unit, factors: factors.into_iter().map(|(g, m)| (g.to_dense(ring, 0), m)).collect() })
}
