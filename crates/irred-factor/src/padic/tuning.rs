//! The limits of factoring over Q_p.

use irred_arith::Nat;
use irred_arith::integer::BitTest;

/// The digits with which Newton polygons are tried first: those of about one word, so that nothing is allocated.
pub(super) fn first_precision(prime: &Nat) -> usize {
    (60 / (prime - 1u8).bit_len()).max(4)
}

/// The degree times the words of the precision from which threads pay.
pub(super) const PARALLEL_WORDS: usize = 500;
