//! The choice of a prime.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Result, parallel, prime};
use irred_poly::domain::WordField;
use irred_poly::integral::{image, repeated_degree};
use irred_poly::{Ring, dense};

use super::step_name;
use super::tuning::{self, DdfShape, SurveyEffort};
use crate::finite::{self, DegreePattern};
use crate::recombination::{DegreeSet, Method};

/// Ascending primes that divide neither end of a square-free f, nor its discriminant. f(0) is not 0.
pub(crate) struct GoodPrimes<'a> {
    f: &'a [Int],
    start: u64,
    /// The primes that were found to divide the discriminant.
    rejected: usize,
}

impl<'a> GoodPrimes<'a> {
    pub(crate) fn new(f: &'a [Int]) -> Self {
        Self { f, start: tuning::first_prime(f.len() - 1), rejected: 0 }
    }

    /// The next field, and the monic image of f over it.
    pub(crate) fn next(&mut self, ctx: &Context) -> Result<(WordField, Vec<u64>)> {
        while let Some(p) = prime::primes_from(self.start).next() {
            ctx.check()?;
            self.start = p + 1;
            let field = WordField::new(p);
            if field.int(&self.f[0]) == 0 || field.int(&self.f[self.f.len() - 1]) == 0 {
                continue;
            }
            let image = dense::monic(&field, &image(&field, self.f));
            let collisions = repeated_degree(&field, &image, ctx)? as u64;
            if collisions == 0 {
                return Ok((field, image));
            }
            self.rejected += 1;
            self.start += tuning::skip_after_collisions(p, collisions);
        }
        Err(Error::internal("no prime keeps the polynomial square-free"))
    }
}

/// The distinct-degree factorization (DDF) modulo a good prime.
pub(crate) struct ModularDdf {
    pub(crate) field: WordField,
    products: DegreePattern<u64>,
}

impl ModularDdf {
    pub(crate) fn new(field: WordField, image: &[u64], ctx: &Context) -> Result<Self> {
        Ok(Self { field, products: finite::degree_pattern(&field, image, ctx)? })
    }

    /// The degree of each irreducible factor.
    pub(crate) fn degrees(&self) -> impl Iterator<Item = usize> {
        self.products
            .parts
            .iter()
            .flat_map(|(product, degree)| std::iter::repeat_n(*degree, (product.len() - 1) / degree))
    }

    /// The number of irreducible factors.
    pub(crate) fn count(&self) -> usize {
        self.degrees().count()
    }

    /// The monic irreducible factors, by rising degree.
    pub(crate) fn factors(&self, ctx: &Context) -> Result<Vec<Vec<u64>>> {
        let _timer = ctx.timed("equal-degree");
        self.products.factors(&self.field, &ctx.quiet())
    }

    fn shape(&self) -> DdfShape {
        DdfShape { prime: self.field.prime(), factors: self.count(), largest_degree: self.degrees().max().unwrap_or(1) }
    }

    fn describe(&self) -> String {
        let describe = |(product, degree): &(Vec<u64>, usize)| match (product.len() - 1) / degree {
            1 => degree.to_string(),
            count => format!("{degree} ({count} times)"),
        };
        let degrees = self.products.parts.iter().map(describe).collect_vec();
        format!("modulo {} the factors have degrees {}", self.field.prime(), degrees.join(", "))
    }
}

/// What several primes tell.
pub(crate) struct PrimeSurvey {
    /// The DDF that promises the least work.
    pub(crate) best: ModularDdf,
    /// The degrees that all the DDFs allow.
    pub(crate) degrees: DegreeSet,
}

/// The DDFs of f modulo one good prime after the other. Those of a long f are computed side by side.
struct Ddfs<'a> {
    primes: GoodPrimes<'a>,
    waiting: Vec<Result<ModularDdf>>,
    batch: usize,
}

impl Ddfs<'_> {
    fn next(&mut self, step: &'static str, ctx: &Context) -> Result<ModularDdf> {
        if self.waiting.is_empty() {
            let images = (0..self.batch).map(|_| self.primes.next(ctx)).try_collect_vec()?;
            let quiet = ctx.quiet();
            let ddf = |(field, image): (WordField, Vec<u64>)| ModularDdf::new(field, &image, &quiet);
            self.waiting = parallel::map(self.batch > 1, images, ddf);
            self.batch = tuning::prime_batch(self.primes.f.len() - 1);
        }
        self.waiting.remove(0).inspect(|ddf| ctx.explain(step, || ddf.describe()))
    }
}

/// A survey that has seen one prime.
pub(super) struct Surveyor<'a> {
    pub(super) best: ModularDdf,
    ddfs: Ddfs<'a>,
    step: &'static str,
}

impl<'a> Surveyor<'a> {
    pub(super) fn start(f: &'a [Int], method: Method, ctx: &Context) -> Result<Self> {
        let _timer = ctx.timed("primes");
        let step = step_name(method, "primes");
        // One prime is often enough, so the first has all the threads to itself.
        let mut ddfs = Ddfs { primes: GoodPrimes::new(f), waiting: Vec::new(), batch: 1 };
        Ok(Self { best: ddfs.next(step, ctx)?, ddfs, step })
    }

    /// Tries more primes for as long as that is cheap beside the work that a better one could save. The degrees of the
    /// factors of f may be `known` to lie in a set.
    pub(super) fn finish(self, known: Option<DegreeSet>, ctx: &Context) -> Result<PrimeSurvey> {
        let _timer = ctx.timed("primes");
        let Self { mut best, mut ddfs, step } = self;
        let f = ddfs.primes.f;
        let mut degrees = known.into_iter().fold(DegreeSet::sums(best.degrees()), |own, known| own.meet(&known));
        let mut effort = SurveyEffort { tried: 1, in_vain: 0, rejected: ddfs.primes.rejected };
        while !degrees.forbids_split(f.len() - 1) && tuning::another_prime_pays(f, best.shape(), effort) {
            let ddf = ddfs.next(step, ctx)?;
            let fewer = degrees.meet(&DegreeSet::sums(ddf.degrees()));
            let is_better = tuning::finishing_cost(f, ddf.shape()) < tuning::finishing_cost(f, best.shape());
            let in_vain = if is_better || fewer != degrees { 0 } else { effort.in_vain + 1 };
            effort = SurveyEffort { tried: effort.tried + 1, in_vain, rejected: ddfs.primes.rejected };
            degrees = fewer;
            if is_better {
                best = ddf;
            }
        }
        Ok(PrimeSurvey { best, degrees })
    }
}
