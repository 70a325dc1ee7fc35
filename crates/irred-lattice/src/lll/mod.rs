//! The strategy of LLL. Each route goes on from where the one before it stopped, until one proves the basis reduced:
//! machine words, leading words, doubles, a Cholesky factor in multiple precision, and exact arithmetic.

pub(crate) mod blocked;
mod compression;
mod gram;
mod integral;
mod lehmer;
mod size_reduction;
mod word;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};

use blocked::Certification;
pub use gram::{is_reduced_gram, reduce_gram};

use crate::matrix::{Form, IntMatrix, append_identity, width};
use crate::{Settings, certify};

/// A reduced basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced {
    /// Zero rows, one for each dependency, and then the basis. Under a bound there are no zero rows.
    pub basis: Vec<Vec<Int>>,
    /// If it was asked for, the matrix whose product with the input is `basis`.
    pub transform: Option<Vec<Vec<Int>>>,
    /// How many times two neighbouring rows were exchanged.
    pub switches: u64,
}

/// A reduction in progress. `null` and `rows` together are always a unimodular transform of the input.
struct Generators {
    rows: IntMatrix,
    /// The rows whose vectors have become 0.
    null: IntMatrix,
    form: Form,
    switches: u64,
}

/// LLL-reduces rows of any size and rank (Lenstra, Lenstra and Lovász, 1982), and proves the result reduced.
///
/// Each 30 bits of drop in the profile cost a few times n² m operations on doubles and up to 30 n² switches. An
/// ill-conditioned basis adds n² m products of its entries. Fails if the rows are ragged or a setting is out of range.
pub fn reduce(mut rows: Vec<Vec<Int>>, settings: &Settings, ctx: &Context) -> Result<Reduced> {
    settings.validate()?;
    let form = Form::euclidean(width(&rows)?);
    let (count, side) = (rows.len() as f64, rows.len().min(2 * form.width + 32) as f64);
    ctx.reserve(64.0 * side * (side + form.width as f64), "lattice reduction")?;
    if settings.transform {
        ctx.reserve(80.0 * count * count, "the transform")?;
        append_identity(&mut rows);
    }
    let mut lattice = Generators::new(rows, form);
    lattice.reduce(settings, ctx)?;
    let switches = lattice.switches;
    let mut basis = lattice.into_rows(settings, ctx)?;
    let transform = settings.transform.then(|| basis.iter_mut().map(|row| row.split_off(form.width)).collect_vec());
    Ok(Reduced { basis, transform, switches })
}

impl Generators {
    fn new(rows: IntMatrix, form: Form) -> Self {
        Self { rows, null: Vec::new(), form, switches: 0 }
    }

    /// Makes `rows` a basis that is proved reduced.
    fn reduce(&mut self, settings: &Settings, ctx: &Context) -> Result<()> {
        ctx.check()?;
        if settings.exact || !self.reduce_approximately(settings, ctx)? {
            ctx.explain("integral-lll", || "going on in exact arithmetic".to_owned());
            integral::reduce(self, settings, ctx)?;
        }
        let (rank, switches) = (self.rows.len(), self.switches);
        ctx.explain("lll", || format!("a basis of rank {rank} is proved reduced after {switches} switches"));
        Ok(())
    }

    /// The routes with an approximate GSO. Returns whether one of them has proved the rows reduced.
    fn reduce_approximately(&mut self, settings: &Settings, ctx: &Context) -> Result<bool> {
        if word::reduce(self, settings) {
            ctx.explain("word-lll", || "the basis fits machine words".to_owned());
            return Ok(true);
        }
        let mut certification = lehmer::reduce(self, settings, ctx)?;
        if certification.is_some() {
            ctx.explain("lehmer-lll", || "the rows are few: reducing them by their leading words".to_owned());
        } else if self.form.is_euclidean() {
            certification = Some(blocked::reduce(self, settings, ctx)?);
        }
        if certification == Some(Certification::Proved) || self.rows.is_empty() {
            return Ok(true);
        }
        compression::reduce(self, certification == Some(Certification::PrecisionExhausted), settings, ctx)
    }

    /// The null rows and the basis, or the part of the basis that the settings' bound leaves.
    fn into_rows(mut self, settings: &Settings, ctx: &Context) -> Result<IntMatrix> {
        if let Some(bound) = &settings.bound {
            self.rows.truncate(certify::needed(&self.rows, self.form, bound, ctx)?);
        } else if !self.null.is_empty() {
            self.rows.splice(..0, self.null);
        }
        Ok(self.rows)
    }
}
