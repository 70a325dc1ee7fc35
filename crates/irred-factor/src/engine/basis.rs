//! The change between a tower's monomials and the powers of its primitive element.

use irred_arith::{Int, Nat, Rational, integer};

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
    /// The map that sends the i-th basis vector to the i-th row, given by its non-zero entries.
    pub fn new(rows: Vec<Vec<(usize, Rational)>>) -> Self {
        let denominator = rows.iter().flatten().fold(Nat::ONE, |d, (_, c)| integer::lcm(&d, c.denominator()));
        let cleared = |(j, c): (usize, Rational)| (j, c.numerator() * (&denominator / c.denominator()));
        Self { rows: rows.into_iter().map(|row| row.into_iter().map(cleared).collect()).collect(), denominator }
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
