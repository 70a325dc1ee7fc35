//! Measured thresholds. None of them affects whether a result is right.

/// The thresholds at which a route gives way to the next. Tests lower them to force each fallback.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// The most rows that are reduced in machine words.
    pub word_rows: usize,
    /// The most rows that are reduced by their leading words.
    pub lehmer_rows: usize,
    /// A lift gives up on doubles when a reduced basis has log2 (|b_i| / |b*_i|) of this many bits.
    pub defect_bits: f64,
    /// The most rows of a block of a Cholesky factor that is reduced in doubles.
    pub block_rows: usize,
    /// After so many rounds without progress the blocks shrink, and in the end exact arithmetic takes over.
    pub idle_rounds: usize,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { word_rows: 6, lehmer_rows: 16, defect_bits: MAX_DEFECT_BITS, block_rows: 192, idle_rounds: 4 }
    }
}

// Size reduction.

/// A row is size-reduced if some |mu_ij| passes this. The excess over 1/2 keeps rounding errors from causing cycles.
pub(crate) const SIZE_TOLERANCE: f64 = 0.501;

/// Inside a window, a row is size-reduced only once the norm of its mu_ij passes this.
pub(crate) const LAZY_COEFFICIENT: f64 = 256.0;

/// Between windows, a block of rows is size-reduced only once some |mu_ij| passes this.
pub(crate) const LAZY_BLOCK_COEFFICIENT: f64 = 16.0;

/// Between groups, a block is reduced once an entry passes the norm of its column in the earlier group by this factor.
pub(crate) const LAZY_GROWTH: f64 = 4.0;

/// The most rows of a group, inside which rows are rounded to nearest planes.
pub(crate) const GROUP_ROWS: usize = 64;

/// A basis of up to this many rows is one group.
pub(crate) const UNGROUPED_ROWS: usize = 160;

// The choice of a start.

/// The passes of size reduction after which a basis of machine words is left to the general routes.
pub(crate) const WORD_PASSES: usize = 4096;

/// A basis is reduced without scaling if no |b*_i| is more than this many bits below a row up to b_i.
pub(crate) fn direct_bits(rows: usize) -> f64 {
    16.0 + rows as f64 / 16.0
}

/// [`direct_bits`] for a basis that is not triangular, whose other routes are dearer.
pub(crate) const DENSE_DIRECT_BITS: f64 = 36.0;

/// Whether a basis is better off with a Cholesky factor than with a lift over `range_bits`, if its median row is
/// `shortfall_bits` below the top of that range.
pub(crate) fn has_short_rows(shortfall_bits: f64, range_bits: f64) -> bool {
    shortfall_bits > 128.0 && shortfall_bits > range_bits / 4.0
}

/// The fewest new generators in a batch.
pub(crate) const SPARE_ROWS: usize = 16;

/// The generators of so many columns that are reduced at once.
pub(crate) fn batch_rows(width: usize) -> usize {
    width + SPARE_ROWS.max(width / 4)
}

/// The first w for which (2^w B | I) is reduced.
pub(crate) const FIRST_WEIGHT_BITS: f64 = 32.0;

/// A row of 2^w B dwarfs its part of I if it is longer by this many bits.
pub(crate) fn dominance_bits(rows: usize) -> f64 {
    16.0 + rows as f64 / 8.0
}

// Steps on leading words.

/// Whether steps on leading words, whose cost is quadratic in the length of the entries, beat the other routes on a
/// matrix of so many `bits`. A triangular one with rows of one length `suits_a_lift` best.
pub(crate) fn lehmer_pays(rows: usize, bits: f64, suits_a_lift: impl FnOnce() -> bool) -> bool {
    bits <= (6e7 / rows.pow(3) as f64).min(1e5) || bits <= 5e5 && !suits_a_lift()
}

/// Whether rows of these bits are of about one length.
pub(crate) fn is_level(shortest: usize, longest: usize) -> bool {
    longest - shortest <= longest / 8
}

/// Longer rows are first tried with a single step, without a conversion to digits.
pub(crate) const LEHMER_LONG_BITS: usize = 500;

/// The steps after which rows of so many bits are left to the general routes.
pub(crate) fn lehmer_steps(bits: usize) -> usize {
    32 + bits / 8
}

/// -log2 ε, the bits of each row that a step sees.
pub(crate) const LEHMER_STEP_BITS: f64 = 44.0;

/// Rows are well conditioned if no |b*_i| is so many bits below |b_i|.
pub(crate) const LEHMER_DEFECT_BITS: f64 = 22.0;

/// A row moves before one that is longer by more bits. No row of a reduced basis does.
pub(crate) const LEHMER_SORT_BITS: f64 = 12.0;

/// A block ends where all later rows are longer by more bits.
pub(crate) const LEHMER_BLOCK_BITS: f64 = 8.0;

/// The leading words prove nothing if a row passes an earlier one by more bits.
pub(crate) const LEHMER_PROOF_RISE_BITS: f64 = 36.0;

/// A row that passes an earlier one by more bits is size-reduced faster by a Cholesky factor.
pub(crate) const LEHMER_FINISH_RISE_BITS: f64 = 6000.0;

// Lifts.

/// The bits by which columns are scaled up in one step, for a basis that is nearly orthogonal.
pub(crate) const STEP_BITS: f64 = 44.0;

/// The bits of the shortest step.
pub(crate) const LEAST_STEP_BITS: f64 = 6.0;

/// A reduced basis with this log2 (|b_i| / |b*_i|) leaves no room for a step.
pub(crate) const MAX_DEFECT_BITS: f64 = STEP_BITS - 4.0;

/// The bits by which a measured defect may pass the expected one.
pub(crate) const DEFECT_TOLERANCE_BITS: f64 = 7.0;

/// Each step that succeeds multiplies the shortening of steps by this.
pub(crate) const BACKOFF_DECAY: f64 = 0.99;

/// Doubles are given up when the [`stalls`] of consecutive steps pass this.
pub(crate) const MAX_STALLS: usize = 256;

/// What a step counts for if it leaves the basis unreduced. A pause is expected, and anything else is a failure.
pub(crate) fn stalls(is_pause: bool) -> usize {
    if is_pause { 1 } else { 32 }
}

/// Lovász's factor in all steps but the last. A low one saves switches, but steepens the profile, which costs precision.
pub(crate) fn step_delta(rows: usize) -> f64 {
    if rows <= 64 {
        0.6
    } else if rows <= 112 {
        0.75
    } else {
        0.9
    }
}

/// The bits of each part of a lift that is done on the leading digits alone. At low rank, digits cost little in a step.
pub(crate) fn segment_bits(total_bits: f64, rows: usize) -> f64 {
    (total_bits / 4.0).ceil().max(if rows <= 8 { 16.0 } else { 4.0 } * STEP_BITS)
}

/// The bits that the leading digits keep below the shortest row.
pub(crate) fn head_guard_bits(rows: usize) -> f64 {
    24.0 + (rows / 4) as f64
}

/// Whether to work on `kept_lines` leading lines of digits and an identity, in place of all `lines`.
pub(crate) fn head_pays(kept_lines: usize, rows: usize, lines: usize) -> bool {
    3 * (kept_lines + 2 * rows) <= 2 * lines
}

/// Whether to do a whole lift on a head that will have `head_lines`, and so to multiply all `lines` only once.
pub(crate) fn single_head_pays(head_lines: usize, lines: usize) -> bool {
    head_lines < lines
}

/// The bits that a step leaves of each gap in the profile.
pub(crate) const STEP_GAP_BITS: f64 = 2.0;

/// Gaps of fewer bits in all are left as they are.
pub(crate) const LEAST_COMPRESSION_BITS: isize = 17;

/// Doubles do not size-reduce a basis in which a row passes an earlier one by this many bits, beyond twice the defect.
pub(crate) const MAX_RISE_BITS: f64 = 32.0;

// Sweeps.

/// The rows of a window, 32 or 64. A larger one has dearer switches, and needs fewer products to apply them.
pub(crate) fn window_rows(rows: usize) -> usize {
    if rows <= 176 { 32 } else { 64 }
}

/// A sweep pauses for a fresh GSO when its transform could not grow by this factor.
pub(crate) const TRANSFORM_HEADROOM: f64 = 1024.0;

// Cholesky factors in fixed point.

/// The first precision that is tried for rows whose lengths differ by `spread_bits`.
pub(crate) fn first_precision(rows: usize, spread_bits: usize) -> usize {
    80 + rows + spread_bits
}

/// [`first_precision`] for rows that are too ill conditioned for doubles. Typically the longest rows shrink to a
/// little less than the shortest, and a Gram matrix loses twice as many bits.
pub(crate) fn first_precision_if_ill_conditioned(rows: usize, spread_bits: usize) -> usize {
    first_precision(rows, (spread_bits as f64 * (2.1 + 2.7 / rows as f64)) as usize)
}

/// The next precision after only `columns` of `rows` were factored. The bits that are lost grow about linearly.
pub(crate) fn precision_after_breakdown(precision: usize, columns: usize, rows: usize) -> usize {
    (precision as f64 * (1.1 * rows as f64 / columns as f64).clamp(1.5, 4.0)) as usize
}

/// The bits that a factor keeps beyond those that the condition of the basis takes.
pub(crate) fn guard_bits(rows: usize) -> usize {
    32 + rows / 2
}

/// A row is moved forward if its projection is shorter by this many bits. No row of a reduced basis is.
pub(crate) fn pivot_bits(rows: usize) -> f64 {
    8.0 + rows as f64 / 4.0
}

/// A condition that is undecided with the coefficients known to so many bits is left to exact arithmetic.
pub(crate) const ENCLOSURE_BITS: f64 = 24.0;

// The knapsack of a factorization.

/// Lovász's factor. In high rank, a flat profile saves more than its switches cost.
pub(crate) fn knapsack_delta(rows: usize) -> f64 {
    if rows <= 208 { 0.9 } else { 0.98 }
}

/// The bits of volume that may cross a window's ends before the window is reduced again.
pub(crate) const KNAPSACK_SLACK: f64 = 5.0;

/// A knapsack that has gained this many rows is fed columns of few bits, and needs a thorough reduction to lose any.
pub(crate) const KNAPSACK_SURPLUS: usize = 12;

/// Lovász's factor in that thorough reduction.
pub(crate) const KNAPSACK_THOROUGH_DELTA: f64 = 0.99;

// Relations between numbers.

/// The leading bits of long numbers in which a relation is sought first. Each further try has four times as many.
pub(crate) const FIRST_SEARCH_BITS: f64 = 1024.0;

/// A polynomial is not sought in fewer leading bits than this many for each degree.
pub(crate) const LEAST_BITS_PER_DEGREE: f64 = 8.0;

// Matrix products.

/// The terms of a product of doubles that are summed in one go.
pub(crate) const PRODUCT_DEPTH: usize = 192;

/// The rows of a product of doubles that share a strip of the right factor.
pub(crate) const PRODUCT_ROWS: usize = 96;

/// The lines of digits that are multiplied in one go, and carried while they are in the cache.
pub(crate) const PRODUCT_LINES: usize = 192;

/// The nanoseconds of a product of digits, within a matrix product.
pub(crate) const DIGIT_PRODUCT_NANOS: f64 = 0.05;

/// The nanoseconds of a product of integers of so many bits, within a sum.
pub(crate) fn product_nanos(first: f64, second: f64) -> f64 {
    let (shorter, longer) = (first.min(second) / 64.0 + 1.0, first.max(second) / 64.0 + 1.0);
    10.0 + 0.4 * longer * if shorter < 32.0 { shorter } else { 32.0 * (shorter / 32.0).powf(0.55) }
}

/// The nanoseconds of a product of matrices of big integers, with these three sides and these many digits in the entries
/// of each factor, conversions from and to digits included.
pub(crate) fn integer_product_nanos(sides: [usize; 3], left: usize, right: usize) -> f64 {
    let ([rows, inner, columns], digits) = (sides.map(|side| side as f64), (left + right) as f64);
    let (entries, terms) = (rows * inner + inner * columns + rows * columns, rows * inner * columns);
    let direct = terms * product_nanos(22.0 * left as f64, 22.0 * right as f64);
    let is_modular = columns >= 6.0 && terms >= 512.0 && digits < 70.0 * rows.min(inner).min(columns).min(12.0);
    let modular = if is_modular { terms * digits / 20.0 + entries * digits * digits / 60.0 } else { direct };
    entries * (60.0 + 4.0 * digits) + modular
}

/// A right factor with fewer entries that are not 0 than this share is multiplied term by term.
pub(crate) const SPARSE_SHARE: f64 = 0.3;

/// Whether rows with entries of so many bits are multiplied as they are, rather than converted to digits.
pub(crate) fn skips_digits(rows: usize, bits: usize) -> bool {
    rows <= 8 || bits > 16 * rows
}

// Threads.

/// From this many rows, the parts of a step go to several threads.
pub(crate) const PARALLEL_ROWS: usize = 176;

/// From this many products of doubles, a piece of work is shared among threads.
pub(crate) const PARALLEL_PRODUCTS: usize = 3_000_000;

/// From this many nanoseconds, products of big integers are shared among threads.
pub(crate) const PARALLEL_NANOS: f64 = 1e5;
