//! Measured thresholds and costs. None of them affects whether a result is right.

/// Up to this many points are tried one by one.
pub(super) const EXHAUSTIVE_POINTS: f64 = 2000.0;

/// The highest rank of a lattice.
pub(super) const MAX_RANK: usize = 160;

/// A search in one variable that would take more nanoseconds is out of reach.
pub(super) const MAX_NANOS: f64 = 3e12;

/// The bits by which the 1-norm of a short row is expected to pass det^(1/n), in rank n.
pub(super) fn excess_bits(rank: usize) -> f64 {
    0.5 + 0.03 * rank as f64 + 0.5 * (rank as f64).log2()
}

/// The nanoseconds of testing one point, for a polynomial of this degree and a modulus of so many bits.
pub(super) fn point_nanos(degree: usize, bits: f64) -> f64 {
    300.0 + 4.0 * bits + degree as f64 * (60.0 + bits / 4.0)
}

/// The nanoseconds of reducing a triangular basis of shift polynomials, where N^m has so many bits.
pub(super) fn first_reduction_nanos(rank: usize, bits: f64) -> f64 {
    3e4 + (rank as f64).powi(3) * (10.0 + rank as f64 + 0.017 * bits.powf(1.3))
}

/// The nanoseconds of moving a reduced basis with entries of so many bits to the next interval, and reducing it again.
pub(super) fn next_reduction_nanos(rank: usize, bits: f64) -> f64 {
    let rank = rank as f64;
    3e4 + rank.powi(3) * (6.0 * rank + bits / 25.0) + rank * rank * bits / 2.0
}

/// The lattices that are tried in several variables before giving up.
pub(super) const ATTEMPTS: usize = 3;

/// Each of those has at least this many times the rank of the one before it.
pub(super) const RANK_GROWTH: f64 = 1.25;

/// Lattices up to this rank are always among those to choose from.
pub(super) const SMALL_RANK: f64 = 30.0;

/// The highest power of the polynomials in several variables.
pub(super) const MAX_POWER: usize = 20;

/// Common roots are sought modulo primes p with p^variables up to this.
pub(super) const RESIDUE_POINTS: f64 = 8000.0;

/// The most variables, as all points modulo 2 and 3 are tried.
pub(super) const MAX_VARIABLES: usize = 10;
