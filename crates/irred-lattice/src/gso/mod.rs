//! Gram–Schmidt orthogonalization (GSO) in three kinds of arithmetic.
//!
//! For rows b_0, b_1, ..., b*_i is the part of b_i that is orthogonal to the earlier rows, and
//! mu_ij = <b_i, b*_j> / |b*_j|². The Gram matrix is L Lᵀ with L_ij = mu_ij |b*_j|. The profile is the list of log2 |b*_i|.

mod fixed_point;
mod float;
mod integral;
mod leading;

pub(crate) use fixed_point::{Breakdown, FixedPointGso};
pub(crate) use float::FloatGso;
pub(crate) use integral::IntegralGso;
pub(crate) use leading::LeadingBits;
