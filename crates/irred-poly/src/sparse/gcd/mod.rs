//! Greatest common divisors and contents.
//!
//! Images in one variable at one point bound the degrees of the gcd, which settles most pairs. For the others a main
//! variable is chosen, and the gcd or a cofactor, whichever looks smaller, is interpolated from univariate gcds scaled to
//! a known leading coefficient: densely (Brown, 1971), on a growing support (Zippel, 1979), or by linear recurrences
//! (Ben-Or and Tiwari, 1988). Trial division proves the result. After some failures in ever larger fields, the
//! subresultant sequence takes over.
//!
//! The modules depend one way. `cofactors` reaches the algorithms only through [`GcdRing`], which `integers`, `finite`
//! and `number_field` implement on the `driver`.

mod ben_or_tiwari;
mod bounds;
mod brown;
mod cofactors;
mod driver;
mod euclid;
mod finite;
mod integers;
mod interpolate;
mod number_field;
mod problem;
mod ring;
mod zippel;

pub use cofactors::{content, gcd, gcd_by, gcd_cofactors, gcd_cofactors_by, gcd_many, primitive_part};
pub use euclid::gcd_by_subresultants;
pub use ring::{GcdMethod, GcdRing, GcdSplit, into_normal, split_unit};
