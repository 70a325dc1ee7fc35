//! The limits of the searches.

/// The primes at which a smooth point is sought, for each conjugate that may exist. One factor is defined modulo at
/// least one prime in that many, and a line meets it more often than not.
pub(super) const PRIMES_PER_CONJUGATE: usize = 12;
/// The most conjugates that lengthen that search.
pub(super) const MOST_SEARCHED_CONJUGATES: u64 = 64;
/// The degree above which no point is sought modulo a prime, as that needs dense polynomials.
pub(super) const LARGEST_LINE_DEGREE: u64 = 1 << 16;
/// The lines on which the field of a factor is sought.
pub(super) const FIELD_LINES: i64 = 8;
/// The lines whose smooth points over number fields are compared.
pub(super) const POINT_LINES: usize = 4;
