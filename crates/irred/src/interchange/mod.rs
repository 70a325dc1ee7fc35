//! The optional features: values to and from other crates' types.

#[cfg(feature = "num-bigint")]
mod num_bigint;
#[cfg(feature = "serde")]
mod serde;
