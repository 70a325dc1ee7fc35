//! Vectors of doubles, their buffers and loops, and exact modular arithmetic in them.

pub(crate) mod block;
pub(crate) mod buffer;
pub(crate) mod lanes;
pub(crate) mod loops;
pub(crate) mod modular;
