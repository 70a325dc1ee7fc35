//! Exact polynomial factorization and LLL lattice reduction.
//!
//! Polynomials have any number of variables, over Q, a finite field or a number field. A [`Parser`] reads them, the
//! methods of [`Polynomial`] do the mathematics, and [`Options`] sets the threads, limits and algorithm of a call.
//! Nothing panics, prints or reads a global setting: bad input gets an [`Error`] that names the cause.
//!
//! ```
//! use irred::{ErrorKind, Field, Format, Options, Parser, Polynomial};
//!
//! let options = Options::new();
//! let f: Polynomial = "2x^3 + 2x^2 - 2x - 2".parse()?;
//! let factors = f.factor(&options)?;
//! assert_eq!(factors.to_string(), "2*(x - 1)*(x + 1)^2");
//! assert_eq!(factors.factors()[1].multiplicity(), 2);
//!
//! // Over GF(5), from coefficients.
//! let g = Polynomial::from_coefficients(&Field::finite(5, &options)?, "x", [1, 0, 1])?;
//! assert_eq!(g.factor(&options)?.format(Format::Latex), r"\left(x + 2\right) \left(x + 3\right)");
//!
//! // Over a number field, in two variables.
//! let parser = Parser::new().field(Field::rationals().adjoin("a^2 - 2", &options)?);
//! let h = parser.parse("x^2 - 2y^2", &options)?;
//! assert_eq!(h.factor(&options)?.to_string(), "(x - a*y)*(x + a*y)");
//!
//! let error = "x^2 + * 1".parse::<Polynomial>().unwrap_err();
//! assert_eq!((error.kind(), error.column()), (ErrorKind::Syntax, Some(7)));
//! # Ok::<(), irred::Error>(())
//! ```

#![warn(missing_debug_implementations)]

mod absolute;
mod algebra;
mod algorithm;
mod arithmetic;
mod certificate;
mod error;
mod euclid;
mod explanation;
mod extension;
mod factorization;
mod family;
mod field;
mod integer;
mod interchange;
mod join;
mod lattice;
mod lifting;
mod limits;
mod names;
mod note;
mod operations;
mod operators;
mod options;
mod over;
mod partial_fractions;
mod polynomial;
mod quotient;
mod radical;
mod read;
mod ring;
mod splitting;
mod substitution;
mod write;

pub use algorithm::Algorithm;
pub use certificate::{Certificate, CertificateWriter, verify, verify_inputs};
pub use error::{Error, ErrorKind, Result};
pub use factorization::{Factor, Factorization};
pub use family::Family;
pub use field::Field;
pub use integer::{Integer, Rational};
#[doc(no_inline)]
pub use irred_verify::Statement;
pub use lattice::{
    Approximation, IntegerRelation, Lll, Matrix, MinimalPolynomial, Number, Reduction, approximate, minpoly, relation,
};
pub use lattice::{Bkz, BkzEnd, BlockReduction, NearestVector, Search};
pub use lattice::{SmallRoots, small_roots};
pub use lifting::Lifted;
pub use note::Note;
pub use operations::Root;
pub use options::{Options, Progress, Step};
pub use over::{
    ComplexRoot, Decimal, Modulus, NumericalFactor, NumericalFactorization, Over, PadicFactor, PadicFactorization,
    ResidueClass, ResidueRoots,
};
pub use partial_fractions::{PartialFraction, PartialFractions};
pub use polynomial::{Polynomial, Term};
pub use quotient::Quotient;
pub use read::{Coefficients, Input, MatrixReader, Parser, Purpose, Reader, decode_text};
pub use write::Format;
