//! Prime ideals of degree 1. They have density 1, so no others are needed.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, prime};
use irred_poly::domain::WordField;
use irred_poly::{Ring, dense};
use serde_json::{Value, json};

use super::{Base, Coordinates, integer, no_proof};
use crate::finite;

/// A prime, and a simple root of the defining polynomial modulo it.
#[derive(Clone)]
pub(super) struct Place {
    pub field: WordField,
    pub root: u64,
}

impl Place {
    /// The place above the least prime from `start` on that has one.
    pub fn first_from(base: &Base, start: u64, ctx: &Context) -> Result<Self> {
        for field in prime::primes_from(start).map(WordField::new) {
            ctx.check()?;
            let defining: Vec<u64> = base.defining.iter().map(|c| field.int(c)).collect_vec();
            if let Some(&(root, _)) = finite::roots(&field, &defining, ctx)?.iter().filter(|(_, m)| *m == 1).min() {
                return Ok(Self { field, root });
            }
        }
        Err(no_proof())
    }

    pub fn residue(&self, c: &[Int]) -> u64 {
        value_at(&self.field, c, &self.root)
    }

    pub fn image(&self, f: &[Coordinates]) -> Vec<u64> {
        dense::trimmed(&self.field, f.iter().map(|c| self.residue(c)).collect_vec())
    }

    pub fn json(&self) -> Value {
        json!({ "prime": integer(&self.field.prime().into()), "root": integer(&self.root.into()) })
    }
}

/// The image of an element when t goes to `root`.
pub(super) fn value_at<R: Ring>(ring: &R, c: &[Int], root: &R::Elem) -> R::Elem {
    c.iter().rev().fold(ring.zero(), |value, c| ring.add(&ring.mul(&value, root), &ring.int(c)))
}
