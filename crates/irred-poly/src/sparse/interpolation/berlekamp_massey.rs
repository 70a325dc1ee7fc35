//! The shortest linear recurrence of a growing sequence (Berlekamp, 1968; Massey, 1969).

use crate::Field;

/// A sequence with its minimal polynomial so far. Each new value costs two passes over that polynomial.
#[derive(Clone, Debug)]
pub struct BerlekampMassey<E> {
    values: Vec<E>,
    /// Monic of the least degree L with `sum(minimal[i] values[j + i]) = 0` for every j.
    minimal: Vec<E>,
    /// `minimal` before L last grew, and one over the discrepancy that made it grow.
    previous: (Vec<E>, E),
}

impl<E: Clone> BerlekampMassey<E> {
    /// The empty sequence.
    pub fn new<F: Field<Elem = E>>(field: &F) -> Self {
        Self { values: Vec::new(), minimal: vec![field.one()], previous: (vec![field.one()], field.one()) }
    }

    /// Appends a value.
    pub fn push<F: Field<Elem = E>>(&mut self, field: &F, value: E) {
        self.values.push(value);
        let (count, order) = (self.values.len(), self.minimal.len() - 1);
        let discrepancy = field.dot(&self.minimal, &self.values[count - 1 - order..]);
        if field.is_zero(&discrepancy) {
            return;
        }
        let multiplier = field.neg(&field.mul(&discrepancy, &self.previous.1));
        if 2 * order >= count {
            return field.add_scaled(&mut self.minimal[2 * order - count..], &multiplier, &self.previous.0);
        }
        let mut longer = vec![field.zero(); count - 2 * order];
        longer.extend_from_slice(&self.minimal);
        field.add_scaled(&mut longer, &multiplier, &self.previous.0);
        let inverse = field.inv(&discrepancy);
        debug_assert!(inverse.is_some(), "a non-zero element of a field has no inverse");
        let shorter = std::mem::replace(&mut self.minimal, longer);
        self.previous = (shorter, inverse.unwrap_or(discrepancy));
    }

    /// Whether the recurrence has predicted a value that played no part in finding it.
    pub fn is_settled(&self) -> bool {
        self.values.len() > 2 * (self.minimal.len() - 1)
    }

    /// The sequence.
    pub fn values(&self) -> &[E] {
        &self.values
    }

    /// The monic minimal polynomial. For `values[j] = sum(c r^j)` its roots are the r, once it is settled.
    pub fn minimal_polynomial(&self) -> &[E] {
        &self.minimal
    }
}
