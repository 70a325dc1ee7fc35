//! The limits that steer the iteration. No proof depends on them.

/// The bits of a Weierstrass correction that the secular equation can use.
pub(crate) const CORRECTION_BITS: f64 = 50.0;

/// A value in doubles is used if this many of its bits are right.
pub(crate) const ROUGH_CORRECTION_BITS: f64 = 30.0;

/// The most sweeps on one secular equation.
pub(crate) const MAX_SWEEPS: usize = 200;

/// Points that agree in this many leading bits get a frame of their own.
pub(crate) const TIGHT_BITS: f64 = 24.0;

/// The most bits by which the points of one secular equation differ in size.
pub(crate) const WINDOW_BITS: f64 = 100.0;

/// A cluster is restarted if every other point is this many bits farther away than its diameter.
pub(crate) const CLUSTER_SEPARATION_BITS: f64 = 12.0;

/// From this many points, a sweep moves [`SWEEP_BLOCK`] of them at a time, so that threads can share them.
pub(crate) const BLOCKED_SWEEP_POINTS: usize = 2000;

/// See [`BLOCKED_SWEEP_POINTS`].
pub(crate) const SWEEP_BLOCK: usize = 128;

/// The degree times the number of points, or of words, from which threads pay.
pub(crate) const PARALLEL_STEPS: usize = 10_000;

/// The intervals that the search for sparse real roots looks at, for each term, before it gives up.
pub(crate) const SPARSE_PIECES_PER_TERM: usize = 1000;

/// The bisections with which it tries to reach a disc on which Newton's iteration converges.
pub(crate) const SPARSE_BISECTIONS: usize = 120;
