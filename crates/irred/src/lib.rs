//! Exact polynomial factorization and LLL lattice reduction.
