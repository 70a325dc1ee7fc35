//! Transposed Vandermonde systems.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use crate::dense::{self, ProductTree};
use crate::sparse::tuning::{VANDERMONDE_MATRIX, VECTOR_TERMS};
use crate::{Field, matrix};

/// The matrix with `points[i]^j` in row i, for j below `columns`.
pub fn power_matrix<F: Field>(field: &F, points: &[F::Elem], columns: usize) -> Vec<F::Elem> {
    if points.len() >= VECTOR_TERMS {
        let (mut transposed, mut powers) =
            (Vec::with_capacity(points.len() * columns), vec![field.one(); points.len()]);
        for _ in 0..columns {
            transposed.extend_from_slice(&powers);
            field.mul_pointwise(&mut powers, points);
        }
        return matrix::transpose(&transposed, columns, points.len());
    }
    let mut matrix = Vec::with_capacity(points.len() * columns);
    for point in points.iter().filter(|_| columns > 0) {
        let start = matrix.len();
        matrix.extend([field.one(), point.clone()].into_iter().take(columns));
        // Two halves rather than a chain, so that the products overlap in the processor.
        (2..columns).for_each(|e| matrix.push(field.mul(&matrix[start + e / 2], &matrix[start + e.div_ceil(2)])));
    }
    matrix
}

/// The inverse of the square [`power_matrix`], which takes values to coefficients, unless two points are equal or one is
/// 0. Fails only when stopped.
pub fn lagrange_matrix<F: Field>(field: &F, points: &[F::Elem], ctx: &Context) -> Result<Option<Vec<F::Elem>>> {
    let tree = ProductTree::from_roots(field, points, ctx)?;
    let weights = barycentric_weights(field, &tree, points, ctx)?;
    Ok(weights.map(|weights| lagrange_columns(field, tree.product(), points, &weights)))
}

/// `1 / master'(node)` for each node, unless two are equal or one is 0.
fn barycentric_weights<F: Field>(
    field: &F,
    tree: &ProductTree<F::Elem>,
    nodes: &[F::Elem],
    ctx: &Context,
) -> Result<Option<Vec<F::Elem>>> {
    let mut weights = tree.evaluate(field, &dense::derivative(field, tree.product()), nodes, ctx)?;
    if weights.iter().chain(nodes).any(|c| field.is_zero(c)) {
        return Ok(None);
    }
    dense::invert_all(field, &mut weights);
    Ok(Some(weights))
}

/// The matrix whose column i is `weights[i] master / (x - nodes[i])`, by synthetic divisions side by side.
fn lagrange_columns<F: Field>(field: &F, master: &[F::Elem], nodes: &[F::Elem], weights: &[F::Elem]) -> Vec<F::Elem> {
    let n = nodes.len();
    let (mut matrix, mut row) = (vec![field.zero(); n * n], weights.to_vec());
    for j in (0..n).rev() {
        matrix[j * n..][..n].clone_from_slice(&row);
        field.mul_pointwise(&mut row, nodes);
        field.add_scaled(&mut row, &master[j], weights);
    }
    matrix
}

/// Finds the c with `sum c[i] nodes[i]^j = values[j]`. Few nodes get the inverse matrix (Zippel, 1990), and many a
/// product tree, at O(M(n) log n) for each system (Kaltofen and Lakshman, 1988).
#[derive(Clone, Debug)]
pub struct Vandermonde<E> {
    /// The monic polynomial whose roots are the nodes.
    master: Vec<E>,
    solver: VandermondeSolver<E>,
}

#[derive(Clone, Debug)]
enum VandermondeSolver<E> {
    /// The inverse matrix, by rows.
    Inverse(Vec<E>),
    /// `weights[i] = 1 / master'(nodes[i])`.
    Tree { tree: ProductTree<E>, nodes: Vec<E>, weights: Vec<E> },
}

impl<E: Clone + Eq + Send + Sync> Vandermonde<E> {
    /// Prepares the nodes, unless two are equal or one is 0. Fails only when stopped.
    pub fn new<F: Field<Elem = E>>(field: &F, nodes: &[E], ctx: &Context) -> Result<Option<Self>> {
        let (n, tree) = (nodes.len(), ProductTree::from_roots(field, nodes, ctx)?);
        let master = tree.product().to_vec();
        let Some(weights) = barycentric_weights(field, &tree, nodes, ctx)? else { return Ok(None) };
        if n > VANDERMONDE_MATRIX {
            return Ok(Some(Self { master, solver: VandermondeSolver::Tree { tree, nodes: nodes.to_vec(), weights } }));
        }
        let columns = lagrange_columns(field, &master, nodes, &weights);
        Ok(Some(Self { master, solver: VandermondeSolver::Inverse(matrix::transpose(&columns, n, n)) }))
    }

    /// The solution for at least as many values as nodes, unless the further values contradict it. Fails only when
    /// stopped.
    pub fn solve<F: Field<Elem = E>>(&self, field: &F, values: &[E], ctx: &Context) -> Result<Option<Vec<E>>> {
        let n = self.master.len() - 1;
        if values.len() < n || values.windows(n + 1).any(|window| !field.is_zero(&field.dot(window, &self.master))) {
            return Ok(None);
        }
        Ok(Some(match &self.solver {
            VandermondeSolver::Inverse(inverse) => {
                inverse.chunks(n.max(1)).map(|row| field.dot(row, &values[..n])).collect_vec()
            }
            VandermondeSolver::Tree { tree, nodes, weights } => {
                let reversed: Vec<E> = values[..n].iter().rev().cloned().collect_vec();
                let numerator = dense::trimmed(field, field.convolve(&self.master, &reversed).split_off(n));
                let mut solution = tree.evaluate(field, &numerator, nodes, ctx)?;
                field.mul_pointwise(&mut solution, weights);
                solution
            }
        }))
    }
}
