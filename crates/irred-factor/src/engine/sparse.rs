//! The routes for sparse polynomials that all rings share, and the three types that stand for every finite field.
//!
//! The algorithms in several variables are large, so they are compiled for [`WordField`], [`CompactField`] and
//! [`ErasedField`] alone, and those that run only by name for the last.
//!
//! [`CompactField`]: irred_poly::domain::CompactField

use irred_arith::lean::MapBoth;
use irred_arith::{Context, Error, Result};
use irred_poly::domain::{Embedding, ErasedField, WordField};
use irred_poly::sparse::{self, GcdMethod, GcdRing, Sparse};
use irred_poly::{Factored, FiniteField, Ring};

use super::solver::SparseFactors;
use crate::classical::{self, LiftingRing};
use crate::{Algorithm, multivariate};

/// The gcd of two non-zero polynomials.
pub(super) fn gcd<R: LiftingRing>(
    ring: &R,
    pair: [&Sparse<R::Elem>; 2],
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    match algorithm {
        Algorithm::Ezgcd => classical::ezgcd(ring, pair, ctx),
        _ => interpolated_gcd(ring, pair, algorithm, ctx),
    }
}

fn interpolated_gcd<R: GcdRing>(
    ring: &R,
    pair: [&Sparse<R::Elem>; 2],
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    let (method, step) = match algorithm {
        Algorithm::Brown => (GcdMethod::Brown, algorithm.name()),
        Algorithm::Zippel => (GcdMethod::Zippel, algorithm.name()),
        _ => (GcdMethod::Auto, "gcd"),
    };
    let _timer = ctx.timed(step);
    sparse::gcd_by(ring, pair, method, ctx)
}

/// Coprime square-free pieces of a non-constant f.
pub(super) fn squarefree<R: LiftingRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> SparseFactors<R::Elem> {
    match algorithm {
        Algorithm::WangTrager => classical::wang_trager(ring, f, ctx),
        _ => yun(ring, f, ctx),
    }
}

fn yun<R: GcdRing>(ring: &R, f: &Sparse<R::Elem>, ctx: &Context) -> SparseFactors<R::Elem> {
    let _timer = ctx.timed(Algorithm::Yun.name());
    sparse::squarefree_pieces(ring, f, ctx)
}

/// A working field that is isomorphic to F, with the maps between them.
trait FieldCopy<F: FiniteField> {
    type Working: FiniteField;

    fn working(&self) -> &Self::Working;
    fn enter(&self, field: &F, a: &F::Elem) -> Elem<Self::Working>;
    fn leave(&self, field: &F, a: &Elem<Self::Working>) -> Option<F::Elem>;

    fn enter_polynomial(&self, field: &F, f: &Sparse<F::Elem>) -> Sparse<Elem<Self::Working>> {
        f.map(self.working(), |c| self.enter(field, c))
    }

    fn leave_polynomial(&self, field: &F, f: &Sparse<Elem<Self::Working>>) -> Result<Sparse<F::Elem>> {
        let coeffs: Option<Vec<_>> = f.coeffs().iter().map(|c| self.leave(field, c)).collect();
        Ok(f.with_coeffs(field, coeffs.ok_or_else(|| Error::internal("an isomorphism of fields has no inverse"))?))
    }

    /// Runs `decompose` on the copy of f. Its factors are monic, so the unit is the leading coefficient of f.
    fn decompose(
        &self,
        field: &F,
        f: &Sparse<F::Elem>,
        decompose: Decomposition<'_, Self::Working>,
    ) -> SparseFactors<F::Elem> {
        let mut factors = Vec::new();
        for (g, multiplicity) in decompose(self.working(), &self.enter_polynomial(field, f))?.factors {
            factors.push((self.leave_polynomial(field, &g)?, multiplicity));
        }
        Ok(Factored { unit: f.coeffs()[0].clone(), factors })
    }
}

type Elem<R> = <R as Ring>::Elem;
type Decomposition<'a, W> = &'a dyn Fn(&W, &Sparse<Elem<W>>) -> SparseFactors<Elem<W>>;

impl<F: FiniteField> FieldCopy<F> for WordField {
    type Working = Self;

    fn working(&self) -> &Self {
        self
    }

    fn enter(&self, field: &F, a: &F::Elem) -> u64 {
        field.to_machine(a).map_or_else(|| self.element(&field.coordinates(a)), |n| self.machine(n))
    }

    fn leave(&self, field: &F, a: &u64) -> Option<F::Elem> {
        Some(field.machine((*a).into()))
    }
}

impl<F: FiniteField> FieldCopy<F> for Embedding {
    type Working = irred_poly::domain::CompactField;

    fn working(&self) -> &Self::Working {
        self.target()
    }

    fn enter(&self, field: &F, a: &F::Elem) -> u64 {
        self.embed(field, a)
    }

    fn leave(&self, field: &F, a: &u64) -> Option<F::Elem> {
        self.restrict(field, a)
    }
}

impl<F: FiniteField> FieldCopy<F> for ErasedField {
    type Working = Self;

    fn working(&self) -> &Self {
        self
    }

    fn enter(&self, field: &F, a: &F::Elem) -> Elem<Self> {
        self.element(&field.coordinates(a))
    }

    fn leave(&self, field: &F, a: &Elem<Self>) -> Option<F::Elem> {
        Some(field.element(&self.coordinates(a)))
    }
}

/// Evaluates `$body` with `$copy` bound to the fastest [`FieldCopy`] of `$field`.
macro_rules! with_fastest_copy {
    ($field:expr, $ctx:expr, $copy:ident => $body:expr) => {
        if let (1, Ok(p)) = ($field.degree(), u64::try_from($field.characteristic())) {
            let $copy = WordField::new(p);
            $body
        } else if Embedding::gains_speed($field) {
            let $copy = Embedding::new($field, 1, $ctx)?;
            $body
        } else {
            let $copy = ErasedField::isomorphic_to($field);
            $body
        }
    };
}

/// The irreducible factors of a non-constant f over a finite field.
pub(super) fn factor_finite<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> SparseFactors<F::Elem> {
    if algorithm == Algorithm::Lll {
        return ErasedField::isomorphic_to(field).decompose(field, f, &|field, f| classical::lll_finite(field, f, ctx));
    }
    with_fastest_copy!(field, ctx, copy => {
        copy.decompose(field, f, &|field, f| multivariate::factor_finite(field, f, algorithm, ctx))
    })
}

/// [`squarefree`] over any finite field.
pub(super) fn squarefree_finite<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> SparseFactors<F::Elem> {
    if algorithm == Algorithm::WangTrager {
        return ErasedField::isomorphic_to(field)
            .decompose(field, f, &|field, f| classical::wang_trager(field, f, ctx));
    }
    with_fastest_copy!(field, ctx, copy => copy.decompose(field, f, &|field, f| yun(field, f, ctx)))
}

/// [`gcd`] over any finite field.
pub(super) fn gcd_finite<F: FiniteField>(
    field: &F,
    pair: [&Sparse<F::Elem>; 2],
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Sparse<F::Elem>> {
    if algorithm == Algorithm::Ezgcd {
        let copy = ErasedField::isomorphic_to(field);
        let pair = pair.map_both(|f| copy.enter_polynomial(field, f));
        return copy.leave_polynomial(field, &classical::ezgcd(&copy, pair.each_ref(), ctx)?);
    }
    with_fastest_copy!(field, ctx, copy => {
        let pair = pair.map_both(|f| copy.enter_polynomial(field, f));
        let common = interpolated_gcd(FieldCopy::<F>::working(&copy), pair.each_ref(), algorithm, ctx)?;
        copy.leave_polynomial(field, &common)
    })
}
