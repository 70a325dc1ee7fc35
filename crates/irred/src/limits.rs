//! The limits on what is read. Memory has its own, in [`crate::Options::max_memory`].

use irred_arith::AsLimbs;
use irred_arith::Int;

use crate::{Error, Result};

/// The greatest exponent of a variable.
pub const DEGREE: u64 = u32::MAX as u64;
/// The most bits in a number: a little over ten million digits.
pub const NUMBER_BITS: usize = 1 << 25;
/// The most brackets open at once.
pub const NESTING: usize = 1_000_000;
/// The most radicals that one field adjoins.
pub const RADICALS: usize = 10;
/// The most bits in a number under a root.
pub const RADICAND_BITS: usize = 4096;
/// The greatest n in an n-th root, or in a root of unity of order n.
pub const ROOT_ORDER: usize = 1024;

pub fn check_root_order(order: usize) -> Result<()> {
    if order > ROOT_ORDER {
        return Err(Error::limit(format!("the order of a root would pass the limit of {ROOT_ORDER}")));
    }
    Ok(())
}

pub fn check_degree(degree: f64) -> Result<()> {
    if degree > DEGREE as f64 {
        Err(Error::limit(format!("the degree would pass the limit of {DEGREE}")))
    } else {
        Ok(())
    }
}

pub fn check_bits(bits: f64) -> Result<()> {
    if bits > NUMBER_BITS as f64 {
        return Err(Error::limit(format!("a number would pass the limit of {NUMBER_BITS} bits")));
    }
    Ok(())
}

/// log2 |n|, and 0 for 0.
pub fn log2(n: &Int) -> f64 {
    let words = n.limbs();
    words.last().map_or(0.0, |&top| (top as f64 + f64::from(words.len() > 1)).log2() + 64.0 * (words.len() - 1) as f64)
}
