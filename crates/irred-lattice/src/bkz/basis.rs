//! One form for a reduced basis, whether the lattice came as rows or as a Gram matrix.

use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Result};

use super::embedding::product;
use crate::gso::IntegralGso;
use crate::matrix::{Form, IntMatrix, width};
use crate::{Reduced, Settings, gram_profile, profile, reduce, reduce_gram};

/// Independent rows under a [`Form`], with the transform from the input in the columns after `form.width`.
#[derive(Clone)]
pub(crate) struct Basis {
    pub rows: IntMatrix,
    pub form: Form,
    /// The rows that have vanished.
    null: IntMatrix,
    has_transform: bool,
    switches: u64,
}

impl Basis {
    /// LLL-reduces the input. The transform is kept for a Gram matrix, or if the settings ask for it.
    pub fn new(input: IntMatrix, is_gram: bool, settings: &Settings, ctx: &Context) -> Result<Self> {
        let (width, has_transform) = (width(&input)?, settings.transform);
        let settings = Settings { transform: has_transform || is_gram, bound: None, ..settings.clone() };
        let Reduced { basis: mut rows, transform, switches } =
            if is_gram { reduce_gram(input.clone(), &settings, ctx)? } else { reduce(input.clone(), &settings, ctx)? };
        if let Some(transform) = transform.filter(|transform| !transform.is_empty()) {
            if is_gram {
                rows = product(&transform, &input, ctx)?;
            }
            rows.iter_mut().zip(transform).for_each(|(row, more)| row.extend(more));
        }
        let zeros = rows.iter().take_while(|row| row[..width].iter().all(Int::is_zero)).count();
        let (null, form) = (rows.drain(..zeros).collect_vec(), Form { width, offset: if is_gram { width } else { 0 } });
        Ok(Self { rows, form, null, has_transform, switches })
    }

    fn is_gram(&self) -> bool {
        self.form.offset > 0
    }

    /// The exact Gram–Schmidt data.
    pub fn gso(&self, ctx: &Context) -> Result<IntegralGso> {
        let bits: usize = self.rows.iter().map(|row| 2 * max_bits(&row[..self.form.width]) + 8).sum();
        ctx.reserve((self.rows.len() as f64).powi(2) * (bits as f64 / 32.0 + 16.0), "exact Gram–Schmidt data")?;
        IntegralGso::of(&self.rows, self.form, ctx)?.ok_or_else(|| Error::internal("a basis has dependent rows"))
    }

    /// log2 |b*_i|.
    pub fn profile(&self, ctx: &Context) -> Result<Vec<f64>> {
        match self.is_gram() {
            true => gram_profile(&self.form.gram(&self.rows, ctx)?, ctx),
            false if self.has_transform => profile(&self.vectors(), ctx),
            false => profile(&self.rows, ctx),
        }
    }

    fn vectors(&self) -> IntMatrix {
        self.rows.iter().map(|row| row[..self.form.width].to_vec()).collect_vec()
    }

    /// LLL-reduces the rows, with a proof, after they have changed.
    pub fn reduce_again(&mut self, settings: &Settings, ctx: &Context) -> Result<()> {
        let has_riders = self.is_gram() || self.has_transform;
        let settings = Settings { transform: has_riders, bound: None, ..settings.clone() };
        let reduced = match self.is_gram() {
            true => reduce_gram(self.form.gram(&self.rows, ctx)?, &settings, ctx)?,
            false => reduce(self.vectors(), &settings, ctx)?,
        };
        self.switches += reduced.switches;
        self.rows = match reduced.transform {
            Some(transform) => product(&transform, &self.rows, ctx)?,
            None => reduced.basis,
        };
        Ok(())
    }

    /// The zero rows and the basis, or their Gram matrix, and the transform if it was asked for.
    pub fn into_reduced(mut self, ctx: &Context) -> Result<Reduced> {
        let gram = self.is_gram();
        self.null.append(&mut self.rows);
        let gram = gram.then(|| self.form.gram(&self.null, ctx)).transpose()?;
        let transform = self.null.iter_mut().map(|row| row.split_off(self.form.width)).collect_vec();
        let transform = self.has_transform.then_some(transform);
        Ok(Reduced { basis: gram.unwrap_or(self.null), transform, switches: self.switches })
    }
}
