//! How each ring finds a field with enough points for the EZ gcd and for Wang and Trager's square-free decomposition.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::domain::{Algebraic, Embedding, ErasedField, Integers, NumberField};
use irred_poly::sparse::{self, GcdRing, Sparse};
use irred_poly::{FiniteField, Ring};

use super::fields::{rationals, to_field, to_integers};
use super::tuning::LIFTING_FIELD_BITS;
use super::{ezgcd, wang_trager};

/// Coprime square-free polynomials with their multiplicities.
type Pieces<E> = Vec<(Sparse<E>, usize)>;

/// The stream of the random points.
const STREAM: u64 = 0x6c_69_66_74;

/// A ring in which gcds and square-free parts can be lifted from a point. Finite fields come as an [`ErasedField`].
pub trait LiftingRing: GcdRing {
    /// The normal gcd of two non-zero polynomials, without a constant factor.
    fn lifted_gcd(&self, pair: [&Sparse<Self::Elem>; 2], ctx: &Context) -> Result<Sparse<Self::Elem>>;
    /// The normal square-free pieces of a polynomial that no variable divides.
    fn lifted_pieces(&self, f: &Sparse<Self::Elem>, ctx: &Context) -> Result<Pieces<Self::Elem>>;
}

/// Z works in Q, or from a prime for the square-free parts in one variable.
impl LiftingRing for Integers {
    fn lifted_gcd(&self, pair: [&Sparse<Int>; 2], ctx: &Context) -> Result<Sparse<Int>> {
        let field = rationals();
        Ok(to_integers(&field.lifted_gcd(pair.map_both(|f| to_field(&field, f)).each_ref(), ctx)?))
    }

    fn lifted_pieces(&self, f: &Sparse<Int>, ctx: &Context) -> Result<Pieces<Int>> {
        let occurring: Vec<usize> = (0..f.nvars()).filter(|&x| f.degree(x) > 0).collect_vec();
        if let [x] = occurring[..] {
            ctx.reserve_dense(f.degree(x) as f64, size_of::<u64>())?;
            let parts = wang_trager::integral_parts(sparse::split_unit(self, f).1.to_dense(self, x), ctx)?;
            return Ok(parts.into_iter().map(|(g, k)| (Sparse::from_dense(self, f.nvars(), x, g), k)).collect_vec());
        }
        let field = rationals();
        Ok(field.lifted_pieces(&to_field(&field, f), ctx)?.into_iter().map(|(g, k)| (to_integers(&g), k)).collect_vec())
    }
}

/// A number field lifts from small integers.
impl LiftingRing for NumberField {
    fn lifted_gcd(&self, pair: [&Sparse<Algebraic>; 2], ctx: &Context) -> Result<Sparse<Algebraic>> {
        ezgcd::gcd(self, pair, &mut small_integers(self, ctx), ctx)
    }

    fn lifted_pieces(&self, f: &Sparse<Algebraic>, ctx: &Context) -> Result<Pieces<Algebraic>> {
        wang_trager::pieces(self, f, &mut small_integers(self, ctx), ctx)
    }
}

/// Draws integers from a range that doubles with each attempt.
fn small_integers<'a>(field: &'a NumberField, ctx: &Context) -> impl FnMut(usize) -> Algebraic + use<'a> {
    let mut rng = ctx.rng(STREAM);
    move |attempt| field.small(rng.i64(-(2 << attempt)..=2 << attempt))
}

/// A small finite field moves to an extension, which changes neither gcds nor square-free parts.
impl LiftingRing for ErasedField {
    fn lifted_gcd(&self, pair: [&Sparse<Nat>; 2], ctx: &Context) -> Result<Sparse<Nat>> {
        let mut rng = ctx.rng(STREAM);
        let Some(extension) = ErasedExtension::if_needed(self, ctx)? else {
            return ezgcd::gcd(self, pair, &mut |_| self.random(&mut rng), ctx);
        };
        extension.restrict(&extension.field.lifted_gcd(pair.map_both(|f| extension.embed(f)).each_ref(), ctx)?)
    }

    fn lifted_pieces(&self, f: &Sparse<Nat>, ctx: &Context) -> Result<Pieces<Nat>> {
        let mut rng = ctx.rng(STREAM);
        let Some(extension) = ErasedExtension::if_needed(self, ctx)? else {
            return wang_trager::pieces(self, f, &mut |_| self.random(&mut rng), ctx);
        };
        let pieces = extension.field.lifted_pieces(&extension.embed(f), ctx)?;
        pieces.into_iter().map(|(g, k)| Ok((extension.restrict(&g)?, k))).try_collect_vec()
    }
}

/// An extension of `base` that is erased too, so that the methods are compiled for one type of finite field.
struct ErasedExtension<'a> {
    base: &'a ErasedField,
    embedding: Embedding,
    field: ErasedField,
}

impl<'a> ErasedExtension<'a> {
    fn if_needed(base: &'a ErasedField, ctx: &Context) -> Result<Option<Self>> {
        let degree = Embedding::degree_for(base, LIFTING_FIELD_BITS);
        let embedding = (degree > 1).then(|| Embedding::new(base, degree, ctx)).transpose()?;
        Ok(embedding.map(|embedding| Self {
            base,
            field: ErasedField::of_compact(embedding.target().clone()),
            embedding,
        }))
    }

    fn embed(&self, f: &Sparse<Nat>) -> Sparse<Nat> {
        f.map(&self.field, |c| self.embedding.embed(self.base, c).into())
    }

    /// A monic polynomial that is known to lie over the base.
    fn restrict(&self, g: &Sparse<Nat>) -> Result<Sparse<Nat>> {
        let restrict = |c: &Nat| self.embedding.restrict(self.base, &u64::try_from(c).ok()?);
        let coeffs: Option<Vec<Nat>> = g.coeffs().iter().map(restrict).collect();
        let outside = || irred_arith::Error::internal("a gcd or a square-free part lies outside its field");
        Ok(g.with_coeffs(self.base, coeffs.ok_or_else(outside)?))
    }
}
