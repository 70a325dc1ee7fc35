//! The one place that picks the algorithm for each ring and operation.

use irred_arith::{Context, Error, ErrorKind, Int, Result};
use irred_poly::domain::{Integers, NumberField};
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, dense, integral};

use super::codec::Finite;
use super::solver::{DenseFactors, Solver, SparseFactors};
use crate::Algorithm;

fn missing<T>() -> Result<T> {
    Err(Error::new(ErrorKind::Unsupported, "this operation is not built yet"))
}

impl Solver for Integers {
    fn factor_dense(&self, f: &[Int], algorithm: Algorithm, ctx: &Context) -> DenseFactors<Int> {
        crate::rational::factor(f, algorithm, ctx)
    }

    fn is_irreducible_dense(&self, f: &[Int], ctx: &Context) -> Result<bool> {
        crate::rational::is_irreducible(f, ctx)
    }

    fn linear_factors(&self, f: &[Int], ctx: &Context) -> Result<Vec<(Vec<Int>, usize)>> {
        crate::rational::roots(f, ctx)
    }

    fn factor_sparse(&self, _f: &Sparse<Int>, _algorithm: Algorithm, _ctx: &Context) -> SparseFactors<Int> {
        missing()
    }

    fn squarefree_dense(&self, f: &[Int], ctx: &Context) -> DenseFactors<Int> {
        integral::squarefree(f, ctx)
    }

    fn squarefree_sparse(&self, _f: &Sparse<Int>, _algorithm: Algorithm, _ctx: &Context) -> SparseFactors<Int> {
        missing()
    }

    fn gcd_dense(&self, f: &[Int], g: &[Int], ctx: &Context) -> Result<Vec<Int>> {
        integral::gcd(f, g, ctx)
    }

    fn gcd_sparse(&self, _pair: [&Sparse<Int>; 2], _algorithm: Algorithm, _ctx: &Context) -> Result<Sparse<Int>> {
        missing()
    }

    fn resultant(&self, _pair: [&Sparse<Int>; 2], _var: usize, _ctx: &Context) -> Result<Sparse<Int>> {
        missing()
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

    fn factor_sparse(&self, _f: &Sparse<F::Elem>, _algorithm: Algorithm, _ctx: &Context) -> SparseFactors<F::Elem> {
        missing()
    }

    fn squarefree_dense(&self, f: &[F::Elem], ctx: &Context) -> DenseFactors<F::Elem> {
        crate::finite::squarefree(self.0, f, ctx)
    }

    fn squarefree_sparse(&self, _f: &Sparse<F::Elem>, _algorithm: Algorithm, _ctx: &Context) -> SparseFactors<F::Elem> {
        missing()
    }

    fn gcd_dense(&self, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
        dense::gcd(self.0, f, g, ctx)
    }

    fn gcd_sparse(
        &self,
        _pair: [&Sparse<F::Elem>; 2],
        _algorithm: Algorithm,
        _ctx: &Context,
    ) -> Result<Sparse<F::Elem>> {
        missing()
    }

    fn resultant(&self, _pair: [&Sparse<F::Elem>; 2], _var: usize, _ctx: &Context) -> Result<Sparse<F::Elem>> {
        missing()
    }
}

impl Solver for NumberField {
    fn factor_dense(&self, f: &[Self::Elem], algorithm: Algorithm, ctx: &Context) -> DenseFactors<Self::Elem> {
        match algorithm {
            Algorithm::WeinbergerRothschild => crate::classical::weinberger_rothschild(self, f, ctx),
            _ => crate::number_field::factor(self, f, algorithm, ctx),
        }
    }

    fn linear_factors(&self, f: &[Self::Elem], ctx: &Context) -> Result<Vec<(Vec<Self::Elem>, usize)>> {
        crate::number_field::linear_factors(self, f, ctx)
    }

    fn factor_sparse(
        &self,
        _f: &Sparse<Self::Elem>,
        _algorithm: Algorithm,
        _ctx: &Context,
    ) -> SparseFactors<Self::Elem> {
        missing()
    }

    fn squarefree_dense(&self, f: &[Self::Elem], ctx: &Context) -> DenseFactors<Self::Elem> {
        crate::number_field::squarefree(self, f, ctx)
    }

    fn squarefree_sparse(
        &self,
        _f: &Sparse<Self::Elem>,
        _algorithm: Algorithm,
        _ctx: &Context,
    ) -> SparseFactors<Self::Elem> {
        missing()
    }

    fn gcd_dense(&self, f: &[Self::Elem], g: &[Self::Elem], ctx: &Context) -> Result<Vec<Self::Elem>> {
        crate::number_field::gcd(self, f, g, ctx)
    }

    fn gcd_sparse(
        &self,
        _pair: [&Sparse<Self::Elem>; 2],
        _algorithm: Algorithm,
        _ctx: &Context,
    ) -> Result<Sparse<Self::Elem>> {
        missing()
    }

    fn resultant(&self, _pair: [&Sparse<Self::Elem>; 2], _var: usize, _ctx: &Context) -> Result<Sparse<Self::Elem>> {
        missing()
    }
}
