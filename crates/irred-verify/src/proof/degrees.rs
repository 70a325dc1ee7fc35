//! Degree sets: a factor's degree is a sum of degrees of local factors, in every image that keeps the degree.

use dashu_int::UBig;

use super::{finite, read_elements};
use crate::algebra::{Element, Field};
use crate::error::{Result, Stop, require};
use crate::json::Json;

/// The degrees that a factor may still have, as bits.
pub struct DegreeSet {
    degree: usize,
    possible: UBig,
}

impl DegreeSet {
    pub fn all(degree: usize) -> Self {
        Self { degree, possible: (UBig::ONE << (degree + 1)) - 1u8 }
    }

    /// Checks that `json` lists the irreducible `factors` of `image`, and keeps the sums of their degrees.
    pub fn narrow(&mut self, field: &Field, image: &[Element], json: Json, stop: Stop) -> Result<()> {
        require(image.len() == self.degree + 1, "the image has a lower degree")?;
        let factors = json.read("factors", |factors| factors.list(|g| read_elements(field, g)))?;
        finite::check_factors(field, image, &factors, stop)?;
        self.possible &= factors.iter().fold(UBig::ONE, |sums, g| (&sums << (g.len() - 1)) | sums);
        Ok(())
    }

    pub fn require_trivial(&self) -> Result<()> {
        require(self.possible == (UBig::ONE << self.degree) + 1u8, "the degrees leave room for a factor")
    }
}
