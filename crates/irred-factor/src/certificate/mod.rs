//! Proofs of irreducibility for `irred-verify`; `docs/certificates.md` has their format and theorems.
//!
//! A proof is searched for after the factorization, from the factor alone, so factoring pays nothing for it.

mod content;
mod degrees;
mod fibres;
mod knapsack;
mod line;
mod model;
mod places;
mod recombination;
mod specialisation;
mod univariate;

use irred_arith::{Context, Error, Result};
pub(crate) use model::{Base, Coordinates, Terms, element, integer, integers};
use serde_json::{Value, json};

/// The first line of a certificate file.
pub const FIRST_LINE: &str = r#"{"format":"irred-certificate","version":1}"#;

/// The last line of a file with this many entries.
pub fn last_line(entries: usize) -> String {
    json!({ "end": entries }).to_string()
}

/// The cheapest proof found that `f`, which is irreducible, is so.
pub(crate) fn prove(base: &Base, f: &Terms, ctx: &Context) -> Result<Value> {
    let occurring = f.occurring();
    if f.shape.total_degree() == 1 {
        return Ok(json!({ "kind": "linear" }));
    }
    if let [var] = occurring[..] {
        return prove_dense(base, &f.to_dense(var), ctx);
    }
    match crate::multivariate::indecomposable_projection(&f.shape, ctx)? {
        Some(weights) => Ok(json!({ "kind": "polygon", "weights": weights })),
        None if base.is_finite() => fibres::prove(base, f, ctx),
        None => specialisation::prove(base, f, ctx),
    }
}

/// As [`prove`], in one variable.
pub(crate) fn prove_dense(base: &Base, f: &[Coordinates], ctx: &Context) -> Result<Value> {
    if base.is_finite() || f.len() == 2 {
        return Ok(by_computation(f.len() - 1));
    }
    univariate::prove(base, f, true, ctx)?.ok_or_else(no_proof)
}

/// The proofs that need no data: degree 1, and the tests over finite fields.
fn by_computation(degree: usize) -> Value {
    const BERLEKAMP_DEGREE: usize = 100;
    json!({ "kind": match degree {
        1 => "linear",
        2..=BERLEKAMP_DEGREE => "berlekamp",
        _ => "rabin",
    }})
}

fn no_proof() -> Error {
    Error::internal("no proof was found that a factor is irreducible; please report this input")
}

/// The members of both objects.
fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
