//! Degree sets: a factor's degree is a sum of degrees of local factors, in every image that keeps the degree.

use dashu_int::UBig;

use super::{finite, read_elements};
use crate::algebra::{Element, Field};
use crate::error::{Result, require};
use crate::json::Json;

/// The degrees that a factor may still have.
pub struct DegreeSet {
    degree: usize,
    /// Bit d is set if d is possible.
    possible: UBig,
}

impl DegreeSet {
    pub fn all(degree: usize) -> Self {
        Self { degree, possible: (UBig::ONE << (degree + 1)) - 1u8 }
    }

    /// Checks that `json` lists the irreducible `factors` of `image`, and keeps only the sums of their degrees.
    pub fn intersect(&mut self, field: &Field, image: &[Element], json: Json) -> Result<()> {
        require(image.len() == self.degree + 1, "the image has a lower degree")?;
        let factors = json.read("factors", |factors| factors.list(|g| read_elements(field, g)))?;
        finite::check_factors(field, image, &factors)?;
        self.possible &= factors.iter().try_fold(UBig::ONE, |sums, g| {
            json.budget.spend(sums.as_words().len() as u64).map(|()| (&sums << (g.len() - 1)) | sums)
        })?;
        Ok(())
    }

    /// Succeeds if only 0 and the whole degree are left.
    pub fn require_trivial(&self) -> Result<()> {
        require(self.possible == (UBig::ONE << self.degree) + 1u8, "the degrees leave room for a factor")
    }
}
