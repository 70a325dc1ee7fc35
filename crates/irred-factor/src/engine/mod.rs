//! The boundary between the front ends and the algorithms, free of generics.
//!
//! A [`Domain`] is a field as the user gave it: Q or GF(p) with a tower of generators. Polynomials cross as
//! [`Flat`](irred_poly::Flat) values in normal form. Each operation converts them to the fastest representation of a
//! simple extension (`codec`, `dense`), picks the algorithm (`dispatch`), multiplies the result back (`check`), and converts
//! and sorts it (`order`).

mod absolute;
mod adjoin;
mod applicable;
mod arithmetic;
mod basis;
mod certify;
mod check;
mod codec;
mod dense;
mod dispatch;
mod division;
mod domain;
mod factorization;
mod finite;
mod lattice;
mod lift;
mod operations;
mod order;
mod radical;
mod solver;
mod sparse;
mod splitting;
mod tuning;

pub use absolute::{AbsoluteFactor, AbsoluteFactorization, factor_absolute, is_absolutely_irreducible};
pub use adjoin::Adjoined;
pub use certify::{certificate_subject, certify};
pub use division::Division;
pub use domain::Domain;
pub use factorization::Factorization;
pub use finite::{find_irreducible, is_primitive};
pub use lattice::reduce_lattice;
pub use lift::{Lifted, landau_bound, lift, mignotte_bound, univariate};
pub use operations::{factor, gcd, is_irreducible, resultant, roots, roots_by, squarefree};
pub use splitting::factor_split;
