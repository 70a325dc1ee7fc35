//! The layouts of F_q\[x\], each a [`Representation`](super::typed::Representation).

mod binary;
mod flat_prime;
mod list;
mod prime_kernels;
#[cfg(target_arch = "x86_64")]
mod small_prime;

pub use binary::BinaryLayout;
pub use flat_prime::FlatPrimeLayout;
pub use list::ListLayout;
#[cfg(target_arch = "x86_64")]
pub use small_prime::SmallPrimeLayout;
