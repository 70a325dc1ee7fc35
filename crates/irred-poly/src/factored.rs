//! The shape of every factorization and square-free decomposition.

/// `unit` times the product of the factors, each to its multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored<U, P> {
    /// The constant part: sign and content over Z, the leading coefficient over a field.
    pub unit: U,
    /// Non-constant, pairwise coprime polynomials with their multiplicities, in no particular order.
    /// Over Z they are primitive with a positive leading coefficient; over a field they are monic.
    pub factors: Vec<(P, usize)>,
}
