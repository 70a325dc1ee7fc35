//! The change between a tower's monomials and the powers of its primitive element.

use irred_arith::{Int, Nat, integer};

/// A square matrix over Q, or of integers that stand for residues, kept as sparse rows over one denominator.
#[derive(Clone, Debug)]
pub(super) struct LinearMap {
    rows: Vec<Vec<(usize, Int)>>,
    denominator: Nat,
}

#[derive(Clone, Debug)]
pub(super) struct ChangeOfBasis {
    pub to_powers: LinearMap,
    pub to_monomials: LinearMap,
}

impl LinearMap {
    /// The map that sends the i-th basis vector to the i-th row over `denominator`. A row lists its non-zero entries.
    pub fn new(mut rows: Vec<Vec<(usize, Int)>>, denominator: Nat) -> Self {
        let entries = rows.iter().flatten().map(|(_, c)| c);
        let common = integer::content(std::iter::once(denominator.as_ibig()).chain(entries));
        rows.iter_mut().flatten().for_each(|(_, c)| *c /= &common);
        Self { rows, denominator: denominator / common }
    }

    /// The image of `vector / denominator`, in the same form.
    pub fn apply(&self, vector: &[Int], denominator: &Nat) -> (Vec<Int>, Nat) {
        let mut image = vec![Int::ZERO; self.rows.len()];
        for (c, row) in vector.iter().zip(&self.rows).filter(|(c, _)| !c.is_zero()) {
            row.iter().for_each(|(j, entry)| image[*j] += c * entry);
        }
        (image, denominator * &self.denominator)
    }
}
