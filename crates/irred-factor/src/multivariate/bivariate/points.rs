//! Points for x, at which products of series are cheap.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result, Rng};
use irred_poly::{Field, FiniteField, dense};

use super::polynomial::{Bivariate, check_if_long, matrix_product, tabulate};
use crate::multivariate::attempt::{Trial, require};

/// As many distinct points as the degree of a polynomial, with what evaluation and interpolation need.
pub(in crate::multivariate) struct EvaluationPoints<E> {
    pub(super) points: Vec<E>,
    /// The Vandermonde matrix: `points[i]^j` in row i, for j up to the number of points.
    powers: Vec<E>,
    /// The product of the x - point.
    pub(super) master: Vec<E>,
    /// The barycentric weights `1 / master'(points[i])`.
    pub(super) weights: Vec<E>,
}

impl<E: Clone + Eq + Send + Sync> EvaluationPoints<E> {
    /// Points at which `image` does not vanish.
    pub fn avoiding<F: FiniteField<Elem = E>>(field: &F, image: &[E], rng: &mut Rng, ctx: &Context) -> Trial<Self> {
        let size = image.len() - 1;
        ctx.reserve(3.0 * size_of::<E>() as f64 * (size as f64).powi(2), "lifting at this degree")?;
        let (mut points, mut powers) = (Vec::with_capacity(size), Vec::with_capacity(size * (size + 1)));
        let (mut master, mut draws) = (vec![field.one()], 0);
        while points.len() < size {
            check_if_long(size, ctx)?;
            draws += 1;
            require(draws <= 16 * (size + 4))?;
            let point = field.random(rng);
            if points.contains(&point) {
                continue;
            }
            let start = powers.len();
            powers.extend([field.one(), point.clone()]);
            // Two halves rather than a chain, so that the products overlap in the processor.
            (2..=size).for_each(|e| powers.push(field.mul(&powers[start + e / 2], &powers[start + e.div_ceil(2)])));
            if field.is_zero(&field.dot(image, &powers[start..])) {
                powers.truncate(start);
                continue;
            }
            let lower = master.clone();
            master.insert(0, field.zero());
            field.add_scaled(&mut master, &field.neg(&point), &lower);
            points.push(point);
        }
        let mut all = Self { points, powers, master, weights: Vec::new() };
        all.weights = all.values(field, &dense::derivative(field, &all.master));
        dense::invert_all(field, &mut all.weights);
        Ok(all)
    }

    /// The values of a polynomial whose degree is at most the number of points.
    pub(super) fn values<F: Field<Elem = E>>(&self, field: &F, f: &[E]) -> Vec<E> {
        let stride = self.points.len() + 1;
        tabulate(self.points.len(), f.len(), |point| field.dot(f, &self.powers[point * stride..][..stride]))
    }

    /// The series in y that f becomes at each point, one after the other.
    pub(super) fn series<F: Field<Elem = E>>(&self, field: &F, f: &Bivariate<E>, ctx: &Context) -> Result<Vec<E>> {
        let (rows, stride) = (f.degree() + 1, self.points.len() + 1);
        if rows == stride {
            return matrix_product(field, &self.powers, &f.cells, rows, f.width, ctx);
        }
        let powers = self.powers.chunks_exact(stride).flat_map(|powers| &powers[..rows]).cloned().collect_vec();
        matrix_product(field, &powers, &f.cells, rows, f.width, ctx)
    }

    /// The matrix, with a column for each point, of the quotients of `a + scale[point] u` by x - point.
    ///
    /// u is monic and longer than a.
    pub(super) fn quotients<F: Field<Elem = E>>(&self, field: &F, a: &[E], u: &[E], scales: &[E]) -> Vec<E> {
        let (size, rows) = (self.points.len(), u.len() - 1);
        let mut matrix = Vec::with_capacity(rows * size);
        (0..rows).for_each(|m| matrix.extend(std::iter::repeat_n(a.get(m + 1).cloned().unwrap_or(field.zero()), size)));
        let mut carried = vec![field.zero(); size];
        for (m, row) in matrix.chunks_exact_mut(size).enumerate().rev() {
            field.add_scaled(row, &u[m + 1], scales);
            field.mul_pointwise(&mut carried, &self.points);
            field.add_slice(row, &carried);
            carried.clone_from_slice(row);
        }
        matrix
    }
}
