//! Thresholds of recombination. They pick the route, never the answer.

/// The bits above its bound that a column needs before it tells anything.
pub(super) const COLUMN_OVERHEAD_BITS: usize = 8;

/// The useful bits, and the number of columns, that are enough for a search of subsets.
pub(super) const SEARCH_BITS: usize = 256;
pub(super) const SEARCH_COLUMNS: usize = 3;

/// The most zeros after the leading coefficient that are taken as a sign of blind columns.
pub(super) const MOST_BLIND_COLUMNS: usize = 4;

/// The most useful bits that are asked of the first column after the blind ones.
pub(super) const SIGHTED_COLUMN_BITS: usize = 16;

/// The batches of columns that the knapsack gets before the precision is raised.
pub(super) const KNAPSACK_BATCHES: usize = 3;

/// The most times that the number of columns is doubled. By then every polynomial has run out of them.
pub(super) const MOST_COLUMN_DOUBLINGS: usize = 24;

/// The remaining factors from which a branch of the search of subsets polls for cancellation.
pub(super) const POLLED_FACTORS: usize = 12;

/// The bits by which a CLD at the low end must beat one at the high end. It needs an inverse for each local factor,
/// which is dear modulo a long number.
pub(super) fn low_end_penalty(bound_bits: usize) -> usize {
    bound_bits / 1024
}
