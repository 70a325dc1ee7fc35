//! Shortest and closest vectors, and all vectors within a bound.

use std::ops::ControlFlow;

use irred_arith::integer::{bits, lcm};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, ErrorKind, Int, Nat, Rational as Fraction};
use irred_lattice::{Query, Target};

use super::reduction::{divided, with_integers};
use super::strong::on_threads;
use crate::{Integer, Matrix, Options, Rational, Result, limits};

/// How to search a lattice for vectors.
#[derive(Clone, Debug, Default)]
pub struct Search {
    is_gram: bool,
    is_heuristic: bool,
}

/// The result of [`Matrix::svp`] or [`Matrix::cvp`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NearestVector {
    /// A vector of the lattice. For a Gram matrix, its coordinates.
    pub vector: Vec<Rational>,
    /// Its squared distance from the target, or its squared length if there is none.
    pub squared_distance: Rational,
    /// Whether it is proved that no vector is better.
    pub is_proved: bool,
}

impl Search {
    /// A proved search, in a matrix of vectors.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the matrix to hold inner products, as [`Lll::gram`](crate::Lll::gram) does. Targets and results are then
    /// coordinates.
    #[must_use]
    pub fn gram(mut self, is_gram: bool) -> Self {
        self.is_gram = is_gram;
        self
    }

    /// Lets [`Matrix::svp`] and [`Matrix::cvp`] prune their search (Gama, Nguyen and Regev, 2010), which is far faster
    /// from rank 50 on. By the Gaussian heuristic, they then miss a better vector once in a hundred times, and the result
    /// may depend on the seed and the threads. Lists and counts are always complete.
    #[must_use]
    pub fn heuristic(mut self, is_heuristic: bool) -> Self {
        self.is_heuristic = is_heuristic;
        self
    }
}

/// A query in integers, and what its results are to be divided by.
struct Scaled {
    query: Query,
    vector_unit: Nat,
    square_unit: Nat,
}

/// The searches reduce the rows themselves, and then enumerate (Fincke and Pohst, 1985). Floating point steers, but proved
/// error bounds and exact tests decide. The cost grows faster than exponentially with the rank.
///
/// # Errors
/// Each search fails as [`Matrix::lll`] does, if a target has another length than the rows, or if a bound is negative.
impl Matrix {
    /// A shortest vector that is not zero. Of those whose first non-zero entry is positive, it is the lexicographically
    /// least. Also fails if the lattice is zero.
    ///
    /// ```
    /// use irred::{Matrix, Options, Search};
    ///
    /// let found = Matrix::from_rows([[7, 3], [5, 2]])?.svp(&Search::new(), &Options::new())?;
    /// assert_eq!(found.vector, [0.into(), 1.into()]);
    /// assert!(found.is_proved);
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn svp(&self, search: &Search, options: &Options) -> Result<NearestVector> {
        self.nearest(None, search, options)
    }

    /// A vector that is closest to `target`, which need not be in the span. Of those, it is the lexicographically least.
    pub fn cvp(&self, target: &[Rational], search: &Search, options: &Options) -> Result<NearestVector> {
        self.nearest(Some(target), search, options)
    }

    /// Gives `visit` each vector whose squared distance from `target` is at most `bound`, until it breaks off. With no
    /// target, it gets those of at most that squared length whose first non-zero entry is positive: one of each pair ±v.
    ///
    /// The memory does not grow with their number. They come in no particular order, one at a time, and perhaps on
    /// another thread.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// use irred::{Matrix, Options, Search};
    ///
    /// let (hexagonal, mut roots) = (Matrix::from_rows([[2, 1], [1, 2]])?, Vec::new());
    /// hexagonal.vectors(&2.into(), None, &Search::new().gram(true), &Options::new(), |vector| {
    ///     roots.push(vector);
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(roots.len(), 3);
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn vectors(
        &self,
        bound: &Rational,
        target: Option<&[Rational]>,
        search: &Search,
        options: &Options,
        mut visit: impl FnMut(Vec<Rational>) -> ControlFlow<()> + Send,
    ) -> Result<()> {
        self.list(bound, target, search, options, &mut visit)
    }

    /// The number of vectors whose squared distance from `target` is at most `bound`. With no target, that of the
    /// non-zero vectors of at most that squared length, with v and -v both counted.
    pub fn count_vectors(
        &self,
        bound: &Rational,
        target: Option<&[Rational]>,
        search: &Search,
        options: &Options,
    ) -> Result<Integer> {
        with_integers(&self.rows, options, |rows, denominator, ctx| {
            let Scaled { query, square_unit, .. } = Scaled::new(rows, denominator, target, search, ctx)?;
            // A large bound makes a long search in any rank, but only one above 3 is shared.
            let rows = if query.rows.len() > 3 { usize::MAX } else { 0 };
            let count = on_threads(rows, ctx, || irred_lattice::count_vectors(query, &(&bound.0 * square_unit), ctx))?;
            Ok(Integer(count.into()))
        })
    }

    fn nearest(&self, target: Option<&[Rational]>, search: &Search, options: &Options) -> Result<NearestVector> {
        with_integers(&self.rows, options, |rows, denominator, ctx| {
            let Scaled { query, vector_unit, square_unit } = Scaled::new(rows, denominator, target, search, ctx)?;
            let (vector, square) =
                on_threads(self.rows.len(), ctx, || irred_lattice::nearest_vector(query, search.is_heuristic, ctx))?;
            let (vector, squared_distance) = (in_units(vector, &vector_unit), Rational(square / square_unit));
            Ok(NearestVector { vector, squared_distance, is_proved: !search.is_heuristic })
        })
    }

    fn list(
        &self,
        bound: &Rational,
        target: Option<&[Rational]>,
        search: &Search,
        options: &Options,
        visit: &mut (dyn FnMut(Vec<Rational>) -> ControlFlow<()> + Send),
    ) -> Result<()> {
        with_integers(&self.rows, options, |rows, denominator, ctx| {
            let Scaled { query, vector_unit, square_unit } = Scaled::new(rows, denominator, target, search, ctx)?;
            let mut has_broken_off = false;
            let mut sink = |vector| {
                has_broken_off = visit(in_units(vector, &vector_unit)).is_break();
                if has_broken_off { Err(irred_arith::Error::new(ErrorKind::Cancelled, "cancelled")) } else { Ok(()) }
            };
            let outcome = irred_lattice::list_vectors(query, &(&bound.0 * square_unit), &mut sink, ctx);
            if has_broken_off { Ok(()) } else { Ok(outcome?) }
        })
    }
}

impl Scaled {
    /// From the rows times their `denominator`.
    fn new(
        rows: Vec<Vec<Int>>,
        denominator: &Nat,
        target: Option<&[Rational]>,
        &Search { is_gram, .. }: &Search,
        ctx: &Context,
    ) -> Result<Self> {
        let vector_unit = if is_gram { Nat::ONE } else { denominator.clone() };
        let cleared = |entries: &[Rational]| -> Result<Target> {
            let entries: Vec<Fraction> = entries.iter().map(|entry| &entry.0 * &vector_unit).collect_vec();
            let mut denominator = Nat::ONE;
            for entry in &entries {
                ctx.check()?;
                denominator = lcm(&denominator, entry.denominator());
                limits::check_bits(bits(denominator.as_ibig()) as f64)?;
            }
            let cells = (rows.len() + 1) as f64 * entries.len() as f64;
            ctx.reserve(cells * bits(denominator.as_ibig()) as f64, "the matrix over the target's denominator")?;
            let numerator = |entry: &Fraction| entry.numerator() * (&denominator / entry.denominator());
            Ok(Target { numerators: entries.iter().map(numerator).collect_vec(), denominator })
        };
        let target = target.map(cleared).transpose()?;
        Ok(Self { query: Query { rows, is_gram, target }, square_unit: denominator * &vector_unit, vector_unit })
    }
}

fn in_units(vector: Vec<Int>, unit: &Nat) -> Vec<Rational> {
    divided(vec![vector], unit).rows.pop().unwrap_or_default()
}
