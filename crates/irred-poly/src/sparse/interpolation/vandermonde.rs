//! Transposed Vandermonde systems.

use irred_arith::{Context, Result};

use crate::dense::{self, ProductTree};
use crate::sparse::tuning::VANDERMONDE_MATRIX;
use crate::{Field, matrix};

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
        let mut weights = tree.evaluate(field, &dense::derivative(field, &master), nodes, ctx)?;
        if weights.iter().chain(nodes).any(|c| field.is_zero(c)) {
            return Ok(None);
        }
        dense::invert_all(field, &mut weights);
        if n > VANDERMONDE_MATRIX {
            return Ok(Some(Self { master, solver: VandermondeSolver::Tree { tree, nodes: nodes.to_vec(), weights } }));
        }
        // Synthetic division of the master polynomial by all its linear factors side by side.
        let (mut columns, mut column) = (vec![field.zero(); n * n], weights.clone());
        for j in (0..n).rev() {
            columns[j * n..][..n].clone_from_slice(&column);
            field.mul_pointwise(&mut column, nodes);
            field.add_scaled(&mut column, &master[j], &weights);
        }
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
                inverse.chunks(n.max(1)).map(|row| field.dot(row, &values[..n])).collect()
            }
            VandermondeSolver::Tree { tree, nodes, weights } => {
                let reversed: Vec<E> = values[..n].iter().rev().cloned().collect();
                let numerator = dense::trimmed(field, field.convolve(&self.master, &reversed).split_off(n));
                let mut solution = tree.evaluate(field, &numerator, nodes, ctx)?;
                field.mul_pointwise(&mut solution, weights);
                solution
            }
        }))
    }
}
