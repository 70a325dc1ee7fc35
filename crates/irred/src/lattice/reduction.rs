//! LLL on rational matrices. Denominators are cleared, which scales the lattice and changes no condition.

use irred_arith::integer::{bits, lcm};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Rational as Fraction};
use irred_lattice::{Babai, Settings};

use crate::{Error, Matrix, Options, Rational, Result, limits};

/// An entry of few words, as a fraction and as an integer.
const ENTRY_BYTES: f64 = (size_of::<Rational>() + size_of::<Int>()) as f64;

/// What to ask of a lattice reduction.
#[derive(Clone, Debug, Default)]
pub struct Lll {
    pub(super) settings: Settings,
    pub(super) is_gram: bool,
}

/// A reduced matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction<T = Rational> {
    /// A zero row for each dependency, and then the reduced basis. For a Gram matrix, the Gram matrix of those rows.
    pub basis: Matrix<T>,
    /// If it was asked for, the unimodular matrix whose product with the input rows gives the new rows.
    pub transform: Option<Matrix<T>>,
}

impl Lll {
    /// Delta 0.99 and eta 0.51, for a matrix of vectors, with no transform and no bound.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the factor in Lovász's condition: above 1/4 and at most 1.
    #[must_use]
    pub fn delta(mut self, delta: impl Into<Rational>) -> Self {
        self.settings.delta = delta.into().0;
        self
    }

    /// Sets the bound on Gram–Schmidt coefficients: at least 1/2 and below the square root of delta.
    #[must_use]
    pub fn eta(mut self, eta: impl Into<Rational>) -> Self {
        self.settings.eta = eta.into().0;
        self
    }

    /// Asks for [`Reduction::transform`].
    #[must_use]
    pub fn transform(mut self, is_wanted: bool) -> Self {
        self.settings.transform = is_wanted;
        self
    }

    /// Takes the matrix to hold the inner products of the vectors. It must be symmetric and positive semidefinite.
    #[must_use]
    pub fn gram(mut self, is_gram: bool) -> Self {
        self.is_gram = is_gram;
        self
    }

    /// Drops the zero rows, and the last rows that no vector of at most this squared length needs (the B-reduce of van
    /// Hoeij and Novocin, 2007). The transform loses the same rows.
    #[must_use]
    pub fn bound(mut self, squared_length: impl Into<Rational>) -> Self {
        self.settings.bound = Some(squared_length.into().0);
        self
    }

    /// Checks the settings, as every call that takes them does.
    ///
    /// # Errors
    /// If delta, eta or the bound is out of range.
    pub fn validate(&self) -> Result<()> {
        Ok(self.settings.validate()?)
    }
}

/// # Errors
/// Each operation fails if a setting is out of range, if a Gram matrix is not symmetric and positive semidefinite, if
/// the work passes a limit, or if it is stopped.
impl Matrix {
    /// Reduces rows of any size and rank (Lenstra, Lenstra and Lovász, 1982). The precision is chosen and raised as
    /// needed, and the result is proved reduced.
    ///
    /// For n rows of length m, each 30 bits of the entries cost a few times n² m operations on doubles and up to 30 n²
    /// exchanges of rows.
    ///
    /// ```
    /// use irred::{Lll, Matrix, Options};
    ///
    /// let (matrix, options) = (Matrix::from_rows([[1, 1, 1], [-1, 0, 2], [3, 5, 6]])?, Options::new());
    /// let basis = matrix.lll(&Lll::new(), &options)?.basis;
    /// assert_eq!(basis.to_string(), "[[0 1 0]\n[1 0 1]\n[-1 0 2]]");
    /// assert!(basis.is_reduced(&Lll::new(), &options)?);
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn lll(&self, lll: &Lll, options: &Options) -> Result<Reduction> {
        with_integers(&self.rows, options, |rows, denominator, ctx| {
            lll.validate()?;
            if lll.settings.transform && lll.settings.bound.is_none() {
                ctx.reserve(ENTRY_BYTES * (rows.len() as f64).powi(2), "the transform")?;
            }
            let mut settings = lll.settings.clone();
            settings.bound = settings.bound.map(|bound| bound * denominator.pow(if lll.is_gram { 1 } else { 2 }));
            let reduce = if lll.is_gram { irred_lattice::reduce_gram } else { irred_lattice::reduce };
            let reduced = reduce(rows, &settings, ctx)?;
            let transform = reduced.transform.map(|rows| divided(rows, &Nat::ONE));
            Ok(Reduction { basis: divided(reduced.basis, denominator), transform })
        })
    }

    /// Whether the rows are some zero rows and then a basis that is reduced for delta and eta. The answer is exact; it
    /// usually costs n² m operations on doubles.
    pub fn is_reduced(&self, lll: &Lll, options: &Options) -> Result<bool> {
        let check = if lll.is_gram { irred_lattice::is_reduced_gram } else { irred_lattice::is_reduced };
        with_integers(&self.rows, options, |rows, _, ctx| Ok(check(&rows, &lll.settings, ctx)?))
    }

    /// The binary logarithm of each row's Gram–Schmidt length, to about three decimal places. It is minus infinity for a
    /// row that depends on those before it. Of the settings, only [`Lll::gram`] counts.
    pub fn profile(&self, lll: &Lll, options: &Options) -> Result<Vec<f64>> {
        let profile = if lll.is_gram { irred_lattice::gram_profile } else { irred_lattice::profile };
        with_integers(&self.rows, options, |rows, denominator, ctx| {
            let shift = irred_lattice::log2(denominator.as_ibig()) * if lll.is_gram { 0.5 } else { 1.0 };
            Ok(profile(&rows, ctx)?.into_iter().map(|length| length - shift).collect_vec())
        })
    }

    /// A vector of the lattice that is close to `target`: the rows are reduced, and the target is rounded by Babai's
    /// nearest planes (1986), at the cost of n³ exact products.
    ///
    /// It is within 2^(n/2) times the least distance, and it is the closest vector if that is nearer than half of every
    /// Gram–Schmidt length. Also fails if the target has another length than the rows.
    pub fn close_vector(&self, target: &[Rational], options: &Options) -> Result<Vec<Rational>> {
        if !self.rows.is_empty() && target.len() != self.width() {
            let (given, width) = (target.len(), self.width());
            return Err(Error::invalid(format!("the target has length {given}, but the rows have {width}")));
        }
        with_integers(&[&self.rows[..], &[target.to_vec()]].concat(), options, |mut rows, denominator, ctx| {
            let target = rows.pop().unwrap_or_default();
            let mut basis = irred_lattice::reduce(rows, &Settings::default(), ctx)?.basis;
            basis.retain(|row| !row.iter().all(Int::is_zero));
            let close = Babai::new(basis, ctx)?.closest(&target, ctx)?;
            Ok(divided(vec![close], denominator).rows.concat())
        })
    }
}

/// Gives `work` the rows times their common denominator, with threads if they are large.
pub(super) fn with_integers<T: Send>(
    rows: &[Vec<Rational>],
    options: &Options,
    work: impl FnOnce(Vec<Vec<Int>>, &Nat, &Context) -> Result<T> + Send,
) -> Result<T> {
    const SMALL_BITS: f64 = 50_000.0;
    options.run(|ctx| {
        let entries = || rows.iter().flatten().map(|entry| &entry.0);
        let mut denominator = Nat::ONE;
        for entry in entries().filter(|entry| !entry.denominator().is_one()) {
            ctx.check()?;
            denominator = lcm(&denominator, entry.denominator());
            limits::check_bits(bits(denominator.as_ibig()) as f64)?;
        }
        let count = rows.iter().map(Vec::len).sum::<usize>() as f64;
        let total_bits: f64 =
            entries().map(|entry| (bits(entry.numerator()) + bits(denominator.as_ibig())) as f64).sum();
        // The input and its copy over the denominator stay. The result may be as long, and has a text in decimal digits.
        let ctx = &ctx.holding(ENTRY_BYTES * count + total_bits / 4.0, "the matrix")?;
        ctx.reserve(size_of::<Rational>() as f64 * count + 0.75 * total_bits, "the matrix")?;
        let cleared = |Rational(entry): &Rational| match denominator.is_one() {
            true => entry.numerator().clone(),
            false => entry.numerator() * (&denominator / entry.denominator()),
        };
        let rows = rows.iter().map(|row| ctx.check().map(|()| row.iter().map(cleared).collect_vec()));
        let rows = rows.try_collect_vec()?;
        if total_bits + 32.0 * count < SMALL_BITS {
            work(rows, &denominator, ctx)
        } else {
            ctx.with_threads(|| work(rows, &denominator, ctx))
        }
    })
}

pub(super) fn divided(rows: Vec<Vec<Int>>, denominator: &Nat) -> Matrix {
    let divide = |entry: Int| match denominator.is_one() {
        true => Rational(entry.into()),
        false => Rational(Fraction::from_parts(entry, denominator.clone())),
    };
    Matrix { rows: rows.into_iter().map(|row| row.into_iter().map(divide).collect_vec()).collect_vec() }
}
