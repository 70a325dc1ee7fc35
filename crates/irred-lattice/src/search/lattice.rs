//! A lattice with its exact Gram–Schmidt data, whose basis improves between the passes of a search.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Rational, Result};

use super::Target;
use crate::bkz::{Basis, Bkz, FIRST_BLOCK};
use crate::enumeration::Enumerator;
use crate::enumeration::tuning::next_block;
use crate::gso::IntegralGso;
use crate::matrix::{Form, IntMatrix, width};
use crate::{Settings, certify};

pub(super) struct Lattice {
    /// An LLL-reduced basis, or nearly so, times `scale`.
    pub rows: IntMatrix,
    pub form: Form,
    pub gso: IntegralGso,
    /// The rows before this one are projected away.
    pub floor: usize,
    /// The target times `scale`, in the form of a row.
    pub target: Option<Vec<Int>>,
    /// The target's denominator.
    pub scale: Int,
    pub enumerator: Enumerator,
}

/// Progressive BKZ on the rows from a lattice's floor on.
pub(super) struct Preprocessing {
    bkz: Bkz,
    /// The rows that `bkz` began with.
    rows: IntMatrix,
    /// The block size of the last tour.
    pub block: usize,
}

impl Lattice {
    /// Reduces the input. With no target, drops the last rows if no vector within the squared `bound`, or as short as
    /// the first row, needs them.
    pub fn new(
        input: IntMatrix,
        is_gram: bool,
        target: Option<&Target>,
        bound: Option<&Rational>,
        ctx: &Context,
    ) -> Result<Self> {
        let (mut width, scale) = (width(&input)?, Int::from(target.map_or(Nat::ONE, |t| t.denominator.clone())));
        let mut target = target.map(|target| target.numerators.clone());
        if let Some(target) = &mut target {
            if input.is_empty() && !is_gram {
                width = target.len();
            } else if target.len() != width {
                let given = target.len();
                return Err(Error::invalid(format!("the target has length {given}, but the rows have {width}")));
            }
            if is_gram {
                let image: Vec<Int> = input.iter().map(|row| Form::euclidean(width).dot(row, target)).collect_vec();
                target.splice(..0, image);
            }
        }
        let mut basis = Basis::new(input, is_gram, &Settings::default(), ctx)?;
        basis.form.width = width;
        if !scale.is_one() {
            basis.rows.iter_mut().flatten().for_each(|entry| *entry *= &scale);
        }
        if target.is_none() && basis.rows.len() > FIRST_BLOCK {
            let first = Rational::from(basis.form.dot(&basis.rows[0], &basis.rows[0]));
            basis.rows.truncate(certify::needed(&basis.rows, basis.form, bound.unwrap_or(&first), ctx)?);
        }
        Ok(Self { target, scale, ..Self::of(&basis, ctx)? })
    }

    /// The lattice of a basis, with no target.
    pub fn of(basis: &Basis, ctx: &Context) -> Result<Self> {
        let (rows, gso, enumerator) = (basis.rows.clone(), basis.gso(ctx)?, Enumerator::default());
        Ok(Self { rows, form: basis.form, gso, floor: 0, target: None, scale: Int::ONE, enumerator })
    }

    /// The rank above the floor.
    pub fn rank(&self) -> usize {
        self.rows.len() - self.floor
    }

    /// The same lattice under the basis that the preprocessing has reached.
    pub fn improved(&self, preprocessing: &Preprocessing, ctx: &Context) -> Result<Self> {
        let mut rows = self.rows[..self.floor].to_vec();
        rows.append(&mut preprocessing.bkz.transformed(&preprocessing.rows, ctx)?);
        let (minors, lambda) = (self.gso.minors[..=self.floor].to_vec(), self.gso.lambda[..self.floor].to_vec());
        let mut gso = IntegralGso { minors, lambda };
        for _ in self.floor..rows.len() {
            gso.extend(&rows, self.form, ctx)?;
        }
        if gso.minors.last() != self.gso.minors.last() {
            return Err(Error::internal("block reduction has changed the volume of the lattice"));
        }
        let (target, scale) = (self.target.clone(), self.scale.clone());
        Ok(Self { rows, gso, target, scale, enumerator: Enumerator::default(), ..*self })
    }
}

impl Preprocessing {
    pub fn new(lattice: &Lattice, ctx: &Context) -> Result<Self> {
        let bkz = Bkz::embedding(&lattice.gso, lattice.floor, ctx)?;
        Ok(Self { bkz, rows: lattice.rows[lattice.floor..].to_vec(), block: 0 })
    }

    /// Whether the block size has reached the rank, so that more work would gain little.
    pub fn is_exhausted(&self) -> bool {
        self.block >= self.rows.len()
    }

    /// Makes one tour with the next block size.
    pub fn advance(&mut self, ctx: &Context) -> Result<()> {
        self.block = if self.block == 0 { FIRST_BLOCK } else { next_block(self.block) };
        self.bkz.tour(self.block, ctx).map(drop)
    }

    /// Makes at least one tour, and more until the work in all has reached `effort` nodes.
    pub fn spend(&mut self, effort: f64, ctx: &Context) -> Result<()> {
        self.advance(ctx)?;
        while self.bkz.work() < effort && !self.is_exhausted() {
            self.advance(ctx)?;
        }
        Ok(())
    }

    /// Starts from a random basis, and goes up to this block size.
    pub fn afresh(lattice: &Lattice, block: usize, seed: u64, ctx: &Context) -> Result<Self> {
        let mut preprocessing = Self::new(lattice, ctx)?;
        preprocessing.bkz.shuffle(seed, ctx)?;
        while preprocessing.block < block {
            preprocessing.advance(ctx)?;
        }
        Ok(preprocessing)
    }
}
