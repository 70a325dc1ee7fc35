//! Reduction beyond LLL, and integer relations between rows.

use irred_arith::{Context, Nat};
use irred_lattice::{BkzSettings, Reduced};

use super::reduction::{divided, with_integers};
use crate::{Error, Lll, Matrix, Options, Reduction, Result};

/// What to ask of a block reduction.
#[derive(Clone, Debug)]
pub struct Bkz {
    plan: BkzSettings,
    lll: Lll,
}

/// A block-reduced matrix.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlockReduction {
    /// As [`Reduction::basis`]. It is proved LLL-reduced.
    pub basis: Matrix,
    /// As [`Reduction::transform`].
    pub transform: Option<Matrix>,
    /// The slope of the least-squares line through the [profile](Matrix::profile), in bits for each row that is not zero.
    /// It is negative for most lattices, and the nearer to 0 the better.
    pub slope: f64,
    /// (|b₁| / volume^(1/n))^(1/n), for the rank n. The lower the better.
    pub root_hermite_factor: f64,
    /// Why the tours ended.
    pub end: BkzEnd,
}

/// Why a block reduction has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BkzEnd {
    /// A tour changed nothing, or the slope no longer improved.
    Converged,
    /// The number of [`Bkz::tours`] was made.
    Tours,
    /// The basis meets the goal of the stand-in for flatter.
    #[doc(hidden)]
    Goal,
    /// The time limit passed. The basis is the best so far.
    Timeout,
}

impl Bkz {
    /// Blocks of this many rows, with tours until the slope no longer improves. A size above the rank means the rank.
    pub fn new(block: usize) -> Self {
        Self { plan: BkzSettings { block, tours: None, goal: None }, lll: Lll::new() }
    }

    /// Makes so many tours at the full block size, or fewer if one changes nothing.
    #[must_use]
    pub fn tours(mut self, count: usize) -> Self {
        self.plan.tours = Some(count);
        self
    }

    /// Stops as soon as the root Hermite factor is at most this, and the profile of n rows falls by at most 2 n times its
    /// binary logarithm in all. If LLL reaches that, no tour is made. For the command line only.
    #[doc(hidden)]
    #[must_use]
    pub fn goal(mut self, root_hermite_factor: f64) -> Self {
        self.plan.goal = Some(root_hermite_factor);
        self
    }

    /// Sets the delta and eta for which the result is reduced, whether the matrix is a Gram matrix, and whether the
    /// transform is wanted.
    #[must_use]
    pub fn lll(mut self, lll: Lll) -> Self {
        self.lll = lll;
        self
    }

    /// Checks the settings, as [`Matrix::bkz`] does.
    ///
    /// # Errors
    /// If the block size is below 2, delta or eta is out of range, or there is an [`Lll::bound`].
    pub fn validate(&self) -> Result<()> {
        self.plan.validate()?;
        validate_unbounded(&self.lll)
    }
}

fn validate_unbounded(lll: &Lll) -> Result<()> {
    match lll.settings.bound {
        Some(_) => Err(Error::invalid("bound applies to LLL only")),
        None => lll.validate(),
    }
}

/// # Errors
/// Each operation fails as [`Matrix::lll`] does.
impl Matrix {
    /// BKZ-reduces rows of any size and rank (Schnorr and Euchner, 1994), and proves the result LLL-reduced.
    ///
    /// The block size rises in steps, and each block has one pruned enumeration, whose cost grows faster than
    /// exponentially with its size. If the time limit passes during the tours, the basis so far is finished and returned
    /// with [`BkzEnd::Timeout`].
    ///
    /// ```
    /// use irred::{Bkz, Matrix, Options};
    ///
    /// let matrix = Matrix::from_rows([[1021, 0, 0], [317, 1, 0], [804, 0, 1]])?;
    /// let reduced = matrix.bkz(&Bkz::new(20).tours(4), &Options::new())?;
    /// assert!(reduced.root_hermite_factor < 1.02);
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn bkz(&self, bkz: &Bkz, options: &Options) -> Result<BlockReduction> {
        bkz.validate()?;
        with_integers(&self.rows, options, |rows, denominator, ctx| {
            let (lll, count) = (&bkz.lll, rows.len());
            let found = on_threads(count, ctx, || irred_lattice::bkz(rows, lll.is_gram, bkz.plan, &lll.settings, ctx))?;
            let Reduction { basis, transform } = reduction(found.reduced, denominator);
            let end = match found.end {
                irred_lattice::BkzEnd::Converged => BkzEnd::Converged,
                irred_lattice::BkzEnd::Tours => BkzEnd::Tours,
                irred_lattice::BkzEnd::Goal => BkzEnd::Goal,
                irred_lattice::BkzEnd::Timeout => BkzEnd::Timeout,
            };
            let slope = irred_lattice::slope(&found.profile);
            let root_hermite_factor = irred_lattice::root_hermite_factor(&found.profile);
            Ok(BlockReduction { basis, transform, slope, root_hermite_factor, end })
        })
    }

    /// A basis that is proved reduced in the sense of Hermite, Korkine and Zolotarev: each Gram–Schmidt vector is a
    /// shortest one of the lattice projected away from the earlier rows, and each coefficient is at most 1/2.
    ///
    /// It is LLL-reduced for every delta and eta. It costs a few times what [`Matrix::svp`] does. Also fails if there is an
    /// [`Lll::bound`].
    pub fn hkz(&self, lll: &Lll, options: &Options) -> Result<Reduction> {
        validate_unbounded(lll)?;
        with_integers(&self.rows, options, |rows, denominator, ctx| {
            let reduced = on_threads(rows.len(), ctx, || irred_lattice::hkz(rows, lll.is_gram, &lll.settings, ctx))?;
            Ok(reduction(reduced, denominator))
        })
    }

    /// An LLL-reduced basis of all integer vectors v with v × `self` = 0, at the cost of two reductions.
    ///
    /// ```
    /// use irred::{Matrix, Options};
    ///
    /// let kernel = Matrix::from_rows([[6], [10], [15]])?.kernel(&Options::new())?;
    /// assert_eq!(kernel.rows().len(), 2);
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn kernel(&self, options: &Options) -> Result<Matrix> {
        with_integers(&self.rows, options, |rows, _, ctx| Ok(divided(irred_lattice::kernel(rows, ctx)?, &Nat::ONE)))
    }

    /// An integer matrix C with C × `self` = `vectors`. It is the only one if the rows are independent.
    ///
    /// Costs a reduction, and n² exact products for each row and each vector. Also fails if a vector has another length
    /// than the rows, or is not in their lattice. For the command line only.
    #[doc(hidden)]
    pub fn coordinates(&self, vectors: &Matrix, options: &Options) -> Result<Matrix> {
        with_integers(&[&self.rows[..], &vectors.rows].concat(), options, |mut rows, _, ctx| {
            let vectors = rows.split_off(self.rows.len());
            Ok(divided(irred_lattice::coordinates(rows, vectors, ctx)?, &Nat::ONE))
        })
    }
}

/// Runs a search with threads, unless it has so few rows that starting them would take longer.
pub(super) fn on_threads<T: Send>(rows: usize, ctx: &Context, work: impl FnOnce() -> T + Send) -> T {
    const SMALL_ROWS: usize = 30;
    if rows <= SMALL_ROWS { work() } else { ctx.with_threads(work) }
}

fn reduction(Reduced { basis, transform, .. }: Reduced, denominator: &Nat) -> Reduction {
    Reduction { basis: divided(basis, denominator), transform: transform.map(|rows| divided(rows, &Nat::ONE)) }
}
