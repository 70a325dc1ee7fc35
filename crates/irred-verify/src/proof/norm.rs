//! Irreducibility over a number field from that of a norm over Q (Trager, 1976).
//!
//! If f, of degree n, divides N(x + s t) with N irreducible of degree n k, then a root of f and t generate a field of
//! degree at least n k over Q, and so of degree at least n over the number field.

use dashu_int::IBig;

use super::{check_dense, read_elements};
use crate::algebra::{Element, Field, Ring, dense};
use crate::error::{Result, require};
use crate::json::Json;

pub fn check(field: &Field, f: &[Element], proof: Json) -> Result<()> {
    let rationals = Field::prime(IBig::ZERO, proof.budget);
    let norm = dense::trimmed(proof.read("norm", |json| read_elements(&rationals, json))?);
    require(norm.len() == (f.len() - 1) * field.degree() + 1, "the norm has a wrong degree")?;
    let shift = field.mul(&field.int(&proof.read("shift", Json::integer)?), &field.generator()?)?;
    let (lead, shifted_x) = (&f[f.len() - 1], [shift, field.one()]);
    // Horner's rule modulo f, with `remainder / scale` for the value, so that nothing is divided.
    let (mut remainder, mut scale) = (Vec::new(), field.one());
    for c in norm.iter().rev() {
        remainder = dense::mul(field, &remainder, &shifted_x)?;
        if let Some(top) = remainder.get(f.len() - 1) {
            remainder = dense::sub(field, &dense::scaled(field, &remainder, lead)?, &dense::scaled(field, f, top)?)?;
            scale = field.mul(&scale, lead)?;
        }
        remainder = dense::add(field, &remainder, &[field.mul(c, &scale)?])?;
    }
    require(remainder.is_empty(), "the polynomial does not divide the shifted norm")?;
    check_dense(&rationals, &norm, proof.get("proof")?)
}
