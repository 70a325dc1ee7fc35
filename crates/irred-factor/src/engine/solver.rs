//! What each kind of coefficient ring can do, and how polynomials reach it.

use std::borrow::Cow;

use irred_arith::{Context, Int, Result};
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;
use irred_poly::{Factored, Flat, Ring};

use super::Domain;
use super::codec::{Codec, Elem};
use crate::Algorithm;

pub(super) type DenseFactors<E> = Result<Factored<E, Vec<E>>>;
pub(super) type SparseFactors<E> = Result<Factored<E, Sparse<E>>>;

/// A ring whose polynomials convert from and to [`Flat`].
pub(super) trait Coefficients: Sync {
    type Elem: Clone + Eq + Send + Sync;
    type Ring: Ring<Elem = Self::Elem>;

    fn ring(&self) -> &Self::Ring;
    /// `f` over the ring. Over Z that is its numerator.
    fn enter<'a>(&self, domain: &Domain, f: &'a Flat, ctx: &Context) -> Result<Cow<'a, Sparse<Self::Elem>>>;
    fn leave(&self, domain: &Domain, f: Sparse<Self::Elem>) -> Flat;
    /// The normal form of a dense polynomial in `var`, which is one of the user's `variables`.
    fn leave_dense(&self, domain: &Domain, variables: usize, var: usize, f: Vec<Self::Elem>) -> Flat;
}

impl Coefficients for Integers {
    type Elem = Int;
    type Ring = Self;

    fn ring(&self) -> &Self {
        self
    }

    // Generators of degree 1 stay as variables that do not occur.
    fn enter<'a>(&self, _: &Domain, f: &'a Flat, _: &Context) -> Result<Cow<'a, Sparse<Int>>> {
        Ok(Cow::Borrowed(&f.numerator))
    }

    fn leave(&self, _: &Domain, f: Sparse<Int>) -> Flat {
        f.into()
    }

    fn leave_dense(&self, domain: &Domain, variables: usize, var: usize, f: Vec<Int>) -> Flat {
        Sparse::from_dense(self, variables + domain.generators(), var, f).into()
    }
}

impl<C: Codec> Coefficients for C {
    type Elem = Elem<C>;
    type Ring = C::Field;

    fn ring(&self) -> &C::Field {
        self.field()
    }

    fn enter<'a>(&self, domain: &Domain, f: &'a Flat, ctx: &Context) -> Result<Cow<'a, Sparse<Elem<C>>>> {
        domain.typed(self, f, ctx).map(Cow::Owned)
    }

    fn leave(&self, domain: &Domain, f: Sparse<Elem<C>>) -> Flat {
        domain.flat(self, &f)
    }

    fn leave_dense(&self, domain: &Domain, variables: usize, var: usize, f: Vec<Elem<C>>) -> Flat {
        let field = self.field();
        if let (0, Ok(p)) = (domain.generators(), u64::try_from(domain.characteristic())) {
            // An element of a prime field is its own coordinate.
            let mut residues = Vec::with_capacity(f.len());
            residues.extend(
                f.iter()
                    .map_while(|c| field.to_machine(c))
                    .map(|c| Int::from(if c < 0 { c + i128::from(p) } else { c })),
            );
            if residues.len() == f.len() {
                return Integers.leave_dense(domain, variables, var, residues);
            }
        }
        domain.flat(self, &Sparse::from_dense(field, variables, var, f))
    }
}

/// The algorithms of one kind of ring. No input is constant, but those of gcds and resultants may be, though not 0.
/// A sparse input may have unused variables, or one variable of huge degree.
pub(super) trait Solver: Coefficients {
    fn factor_dense(&self, f: &[Self::Elem], algorithm: Algorithm, ctx: &Context) -> DenseFactors<Self::Elem>;
    fn factor_sparse(&self, f: &Sparse<Self::Elem>, algorithm: Algorithm, ctx: &Context) -> SparseFactors<Self::Elem>;
    fn squarefree_dense(&self, f: &[Self::Elem], ctx: &Context) -> DenseFactors<Self::Elem>;
    fn squarefree_sparse(
        &self,
        f: &Sparse<Self::Elem>,
        algorithm: Algorithm,
        ctx: &Context,
    ) -> SparseFactors<Self::Elem>;
    fn gcd_dense(&self, f: &[Self::Elem], g: &[Self::Elem], ctx: &Context) -> Result<Vec<Self::Elem>>;
    fn gcd_sparse(
        &self,
        pair: [&Sparse<Self::Elem>; 2],
        algorithm: Algorithm,
        ctx: &Context,
    ) -> Result<Sparse<Self::Elem>>;
    fn resultant(&self, pair: [&Sparse<Self::Elem>; 2], var: usize, ctx: &Context) -> Result<Sparse<Self::Elem>>;

    fn is_irreducible_dense(&self, f: &[Self::Elem], ctx: &Context) -> Result<bool> {
        Ok(matches!(self.factor_dense(f, Algorithm::Auto, ctx)?.factors[..], [(_, 1)]))
    }

    fn is_irreducible_sparse(&self, f: &Sparse<Self::Elem>, ctx: &Context) -> Result<bool> {
        Ok(matches!(self.factor_sparse(f, Algorithm::Auto, ctx)?.factors[..], [(_, 1)]))
    }

    /// Whether `g` divides `f`. The default serves for fields.
    fn is_multiple(&self, f: &[Self::Elem], g: &[Self::Elem], _: &Context) -> Result<bool> {
        Ok(irred_poly::dense::div_exact(self.ring(), f, g).is_some())
    }

    /// Factors with their multiplicities, among them all of degree 1.
    fn linear_factors(&self, f: &[Self::Elem], ctx: &Context) -> Result<Vec<(Vec<Self::Elem>, usize)>> {
        Ok(self.factor_dense(f, Algorithm::Auto, ctx)?.factors)
    }
}

/// Evaluates `$body` with `$solver` bound to a reference to the solver of `$domain`.
macro_rules! with_solver {
    ($domain:expr, $solver:ident => $body:expr) => {
        match &$domain.0.simple {
            $crate::engine::domain::Simple::Rational => {
                let $solver = &irred_poly::domain::Integers;
                $body
            }
            $crate::engine::domain::Simple::Algebraic($solver) => $body,
            $crate::engine::domain::Simple::Finite(any) => irred_poly::with_finite_field!(any, field => {
                let $solver = &$crate::engine::codec::Finite(field);
                $body
            }),
        }
    };
}
pub(super) use with_solver;
