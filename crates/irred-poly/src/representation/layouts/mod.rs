//! The layouts of F_q\[x\], each a [`Representation`](super::typed::Representation).

mod binary;
mod flat_prime;
mod list;
mod prime_kernels;
mod small_extension;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
mod small_prime;

pub use binary::BinaryLayout;
pub use flat_prime::FlatPrimeLayout;
pub use list::ListLayout;
pub use small_extension::SmallExtensionLayout;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
pub use small_prime::SmallPrimeLayout;
