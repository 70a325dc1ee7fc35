//! Collecting the images whose factor degrees rule out every proper factor.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};
use irred_poly::{FiniteField, dense};
use serde_json::Value;

use super::model::elements;
use crate::finite::{self, DegreePattern};
use crate::recombination::DegreeSet;

/// Images, each with the set of degrees that it allows.
pub(super) struct DegreeSets<T> {
    degree: usize,
    images: Vec<(DegreeSet, T)>,
    /// How many images in a row have ruled out nothing new.
    pub idle: usize,
}

impl<T> DegreeSets<T> {
    pub fn new(degree: usize) -> Self {
        Self { degree, images: Vec::new(), idle: 0 }
    }

    /// Keeps `image` if its `degrees` rule out something new.
    pub fn offer(&mut self, degrees: impl IntoIterator<Item = usize>, image: T) {
        let sums = DegreeSet::sums(degrees);
        let before = self.allowed_without(usize::MAX);
        self.idle += 1;
        if self.images.is_empty() || before.is_some_and(|before| before.meet(&sums) != before) {
            self.images.push((sums, image));
            self.idle = 0;
        }
    }

    fn allowed_without(&self, left_out: usize) -> Option<DegreeSet> {
        let others = self.images.iter().enumerate().filter(|(i, _)| *i != left_out);
        others.map(|(_, (sums, _))| sums.clone()).reduce(|allowed, sums| allowed.meet(&sums))
    }

    fn suffices_without(&self, left_out: usize) -> bool {
        self.allowed_without(left_out).is_some_and(|allowed| allowed.forbids_split(self.degree))
    }

    pub fn suffices(&self) -> bool {
        self.suffices_without(usize::MAX)
    }

    /// The images, less those that the others make needless.
    pub fn into_needed(mut self) -> Vec<T> {
        for i in (0..self.images.len()).rev() {
            if self.suffices_without(i) {
                self.images.remove(i);
            }
        }
        self.images.into_iter().map(|(_, image)| image).collect_vec()
    }
}

/// The degrees of the factors of `image`, unless it has another `degree` or a repeated factor.
pub(super) fn pattern<F: FiniteField>(
    field: &F,
    image: &[F::Elem],
    degree: usize,
    ctx: &Context,
) -> Result<Option<DegreePattern<F::Elem>>> {
    if image.len() != degree + 1 || dense::gcd(field, image, &dense::derivative(field, image), ctx)?.len() > 1 {
        return Ok(None);
    }
    finite::degree_pattern(field, image, ctx).map(Some)
}

pub(super) fn listed<F: FiniteField>(field: &F, factors: &[Vec<F::Elem>]) -> Value {
    factors.iter().map(|g| elements(field, g)).collect()
}
