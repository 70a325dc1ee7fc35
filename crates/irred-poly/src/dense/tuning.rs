//! Where one method for dense polynomials gives way to another.

/// The shorter length from which Karatsuba's product beats the schoolbook's.
pub(super) const KARATSUBA_LENGTH: usize = 16;

/// The number of points, or coefficients, that trees and Taylor shifts treat by Horner's rule.
pub(super) const HORNER_LENGTH: usize = 32;

/// The length from which two products are worth a thread each.
pub(super) const PARALLEL_LENGTH: usize = 2048;

/// Euclid's algorithm looks at the clock after each division by a polynomial above this degree.
pub(super) const CHECKED_STEP_DEGREE: usize = 512;

/// A product by at most this many coefficients is cheapest as a sum of scaled copies.
pub(super) const SCALED_SUM_TERMS: usize = 4;

/// The lengths from which the methods that stand on fast products win.
#[derive(Clone, Copy, Debug)]
pub struct Crossovers {
    /// Division by Newton's iteration, where both quotient and divisor are this long.
    pub newton: usize,
    /// The half-gcd, where the degree is to fall by this much.
    pub half_gcd: usize,
}

impl Crossovers {
    /// For a ring with no kernels.
    pub const GENERIC: Self = Self { newton: 400, half_gcd: 400 };

    /// Modulo a number of several words.
    pub(crate) const BIG_MODULUS: Self = Self { newton: 48, half_gcd: 12 };

    /// Modulo the word `n`.
    #[inline]
    pub(crate) fn for_word(n: u64) -> Self {
        if n >> 50 == 0 { Self { newton: 96, half_gcd: 256 } } else { Self { newton: 200, half_gcd: 48 } }
    }
}
