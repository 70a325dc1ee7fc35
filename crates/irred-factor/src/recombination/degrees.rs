//! Musser's degree sets (1978).

use irred_arith::Nat;
use irred_arith::integer::BitTest;

/// The degrees that a factor can have: bit d is set if d is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DegreeSet(Nat);

impl DegreeSet {
    /// The sums of the subsets of `degrees`.
    pub(crate) fn sums(degrees: impl IntoIterator<Item = usize>) -> Self {
        Self(degrees.into_iter().fold(Nat::ONE, |sums, degree| (&sums << degree) | sums))
    }

    /// The multiples of `step` up to n.
    pub(crate) fn multiples(step: usize, n: usize) -> Self {
        Self::sums(std::iter::repeat_n(step, n / step))
    }

    /// The degrees in both sets.
    #[must_use]
    pub(crate) fn meet(&self, other: &Self) -> Self {
        Self(&self.0 & &other.0)
    }

    pub(crate) fn contains(&self, degree: usize) -> bool {
        self.0.bit(degree)
    }

    /// The degrees d for which a polynomial of degree n could split into d and n - d, where 0 < d <= n / 2.
    pub(crate) fn splits(&self, n: usize) -> impl Iterator<Item = usize> {
        (1..=n / 2).filter(move |&d| self.contains(d) && self.contains(n - d))
    }

    /// Whether a factor of degree n must be irreducible.
    pub(crate) fn forbids_split(&self, n: usize) -> bool {
        self.splits(n).next().is_none()
    }
}
