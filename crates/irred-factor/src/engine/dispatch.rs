//! The one place that picks the algorithm for each ring and operation.

use irred_arith::{Context, Int, Result};
use irred_poly::domain::{Integers, NumberField};
use irred_poly::sparse::{self, Sparse};
use irred_poly::{FiniteField, Ring, dense, integral};

use super::codec::Finite;
use super::solver::{DenseFactors, Solver, SparseFactors};
use crate::{Algorithm, classical, multivariate};

impl Solver for Integers {
    fn factor_dense(&self, f: &[Int], algorithm: Algorithm, ctx: &Context) -> DenseFactors<Int> {
        match algorithm {
            Algorithm::Lll | Algorithm::Kll | Algorithm::Kronecker => {
                classical::on_dense(self, f, |f| classical::factor_integral(f, algorithm, ctx))
            }
            _ => crate::rational::factor(f, algorithm, ctx),
        }
    }

    fn is_irreducible_dense(&self, f: &[Int], ctx: &Context) -> Result<bool> {
        crate::rational::is_irreducible(f, ctx)
    }

    fn is_multiple(&self, f: &[Int], g: &[Int], ctx: &Context) -> Result<bool> {
        Ok(integral::div_exact(f, g, ctx)?.is_some())
    }

    fn linear_factors(&self, f: &[Int], ctx: &Context) -> Result<Vec<(Vec<Int>, usize)>> {
        crate::rational::roots(f, ctx)
    }

    fn factor_sparse(&self, f: &Sparse<Int>, algorithm: Algorithm, ctx: &Context) -> SparseFactors<Int> {
        match algorithm {
            Algorithm::Lll | Algorithm::Viry => classical::factor_integral(f, algorithm, ctx),
            _ => multivariate::factor(self, f, algorithm, ctx),
        }
    }

    fn squarefree_dense(&self, f: &[Int], ctx: &Context) -> DenseFactors<Int> {
        integral::squarefree(f, ctx)
    }

    fn squarefree_sparse(&self, f: &Sparse<Int>, algorithm: Algorithm, ctx: &Context) -> SparseFactors<Int> {
        super::sparse::squarefree(self, f, algorithm, ctx)
    }

    fn gcd_dense(&self, f: &[Int], g: &[Int], ctx: &Context) -> Result<Vec<Int>> {
        integral::gcd(f, g, ctx)
    }

    fn gcd_sparse(&self, pair: [&Sparse<Int>; 2], algorithm: Algorithm, ctx: &Context) -> Result<Sparse<Int>> {
        super::sparse::gcd(self, pair, algorithm, ctx)
    }

    fn resultant(&self, pair: [&Sparse<Int>; 2], var: usize, ctx: &Context) -> Result<Sparse<Int>> {
        eliminate(self, pair, var, |f, g| integral::resultant(f, g, ctx), ctx)
    }
}

impl<F: FiniteField> Solver for Finite<'_, F> {
    fn factor_dense(&self, f: &[F::Elem], algorithm: Algorithm, ctx: &Context) -> DenseFactors<F::Elem> {
        crate::finite::factor(self.0, f, algorithm, ctx)
    }

    fn is_irreducible_dense(&self, f: &[F::Elem], ctx: &Context) -> Result<bool> {
        crate::finite::is_irreducible(self.0, f, ctx)
    }

    fn linear_factors(&self, f: &[F::Elem], ctx: &Context) -> Result<Vec<(Vec<F::Elem>, usize)>> {
        crate::finite::linear_factors(self.0, f, ctx)
    }

    fn factor_sparse(&self, f: &Sparse<F::Elem>, algorithm: Algorithm, ctx: &Context) -> SparseFactors<F::Elem> {
        super::sparse::factor_finite(self.0, f, algorithm, ctx)
    }

    fn squarefree_dense(&self, f: &[F::Elem], ctx: &Context) -> DenseFactors<F::Elem> {
        crate::finite::squarefree(self.0, f, ctx)
    }

    fn squarefree_sparse(&self, f: &Sparse<F::Elem>, algorithm: Algorithm, ctx: &Context) -> SparseFactors<F::Elem> {
        super::sparse::squarefree_finite(self.0, f, algorithm, ctx)
    }

    fn gcd_dense(&self, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
        crate::finite::gcd(self.0, f, g, ctx)
    }

    fn gcd_sparse(&self, pair: [&Sparse<F::Elem>; 2], algorithm: Algorithm, ctx: &Context) -> Result<Sparse<F::Elem>> {
        super::sparse::gcd_finite(self.0, pair, algorithm, ctx)
    }

    fn resultant(&self, pair: [&Sparse<F::Elem>; 2], var: usize, ctx: &Context) -> Result<Sparse<F::Elem>> {
        eliminate(self.0, pair, var, |f, g| dense::resultant(self.0, f, g, ctx), ctx)
    }
}

impl Solver for NumberField {
    fn factor_dense(&self, f: &[Self::Elem], algorithm: Algorithm, ctx: &Context) -> DenseFactors<Self::Elem> {
        match algorithm {
            Algorithm::Lll => classical::on_dense(self, f, |f| classical::lll_algebraic(self, f, ctx)),
            Algorithm::WeinbergerRothschild => classical::weinberger_rothschild(self, f, ctx),
            _ => crate::number_field::factor(self, f, algorithm, ctx),
        }
    }

    fn linear_factors(&self, f: &[Self::Elem], ctx: &Context) -> Result<Vec<(Vec<Self::Elem>, usize)>> {
        crate::number_field::linear_factors(self, f, ctx)
    }

    fn factor_sparse(&self, f: &Sparse<Self::Elem>, algorithm: Algorithm, ctx: &Context) -> SparseFactors<Self::Elem> {
        match algorithm {
            Algorithm::Lll => classical::lll_algebraic(self, f, ctx),
            Algorithm::Trager => crate::classical::trager(self, f, ctx),
            _ => multivariate::factor(self, f, algorithm, ctx),
        }
    }

    fn squarefree_dense(&self, f: &[Self::Elem], ctx: &Context) -> DenseFactors<Self::Elem> {
        crate::number_field::squarefree(self, f, ctx)
    }

    fn squarefree_sparse(
        &self,
        f: &Sparse<Self::Elem>,
        algorithm: Algorithm,
        ctx: &Context,
    ) -> SparseFactors<Self::Elem> {
        super::sparse::squarefree(self, f, algorithm, ctx)
    }

    fn gcd_dense(&self, f: &[Self::Elem], g: &[Self::Elem], ctx: &Context) -> Result<Vec<Self::Elem>> {
        crate::number_field::gcd(self, f, g, ctx)
    }

    fn gcd_sparse(
        &self,
        pair: [&Sparse<Self::Elem>; 2],
        algorithm: Algorithm,
        ctx: &Context,
    ) -> Result<Sparse<Self::Elem>> {
        super::sparse::gcd(self, pair, algorithm, ctx)
    }

    fn resultant(&self, pair: [&Sparse<Self::Elem>; 2], var: usize, ctx: &Context) -> Result<Sparse<Self::Elem>> {
        sparse::resultant(self, pair[0], pair[1], var, ctx)
    }
}

/// The resultant, by a faster method if no other variable occurs.
fn eliminate<R: Ring>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    var: usize,
    univariate: impl FnOnce(&[R::Elem], &[R::Elem]) -> Result<R::Elem>,
    ctx: &Context,
) -> Result<Sparse<R::Elem>> {
    if (0..f.nvars()).any(|other| (other == var) != (f.degree(other).max(g.degree(other)) > 0)) {
        return sparse::resultant(ring, f, g, var, ctx);
    }
    let degree = f.degree(var).max(g.degree(var));
    ctx.reserve_dense(degree as f64, size_of::<R::Elem>())?;
    Ok(Sparse::constant(ring, f.nvars(), univariate(&f.to_dense(ring, var), &g.to_dense(ring, var))?))
}
