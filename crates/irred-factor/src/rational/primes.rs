//! The choice of a prime.

use irred_arith::{Context, Error, Int, Result, parallel, prime};
use irred_poly::domain::WordField;
use irred_poly::integral::{image, repeated_degree};
use irred_poly::{Ring, dense};

use super::degrees::DegreeSet;
use super::recombine::Method;
use super::tuning;
use crate::finite::{self, DegreePattern};
use crate::hensel::Lifter;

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
            // The number of roots that collide falls about as 1 / p, so the next few primes are no better.
            self.start += p.min(1 << 32) * (collisions - 1).min(16) / 16;
        }
        Err(Error::internal("no prime keeps the polynomial square-free"))
    }
}

/// The distinct-degree factorization modulo a good prime.
pub(crate) struct Pattern {
    pub(crate) field: WordField,
    products: DegreePattern<u64>,
}

impl Pattern {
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

    /// The irreducible factors, ready to be lifted.
    pub(crate) fn split(self, ctx: &Context) -> Result<Lifter> {
        Ok(Lifter::from_words(self.field.prime(), &self.products.factors(&self.field, ctx)?))
    }

    fn describe(&self) -> String {
        let describe = |(product, degree): &(Vec<u64>, usize)| match (product.len() - 1) / degree {
            1 => degree.to_string(),
            count => format!("{degree} ({count} times)"),
        };
        let degrees: Vec<_> = self.products.parts.iter().map(describe).collect();
        format!("modulo {} the factors have degrees {}", self.field.prime(), degrees.join(", "))
    }
}

/// What several primes tell.
pub(crate) struct Survey {
    /// The pattern that promises the least work.
    pub(crate) best: Pattern,
    /// The degrees that all the patterns allow.
    pub(crate) degrees: DegreeSet,
}

/// Tries primes for as long as that is cheap beside the work that a better one could save.
pub(crate) fn survey(f: &[Int], method: Method, ctx: &Context) -> Result<Survey> {
    survey_among(f, None, method, ctx)
}

/// As [`survey`], where the degrees of factors may be `known` to lie in a set.
pub(super) fn survey_among(f: &[Int], known: Option<DegreeSet>, method: Method, ctx: &Context) -> Result<Survey> {
    let step = method.step("primes");
    let _timer = ctx.timed("primes");
    let (n, quiet) = (f.len() - 1, ctx.quiet());
    let side_by_side = if n >= tuning::PARALLEL_PRIMES_DEGREE { parallel::threads().min(4) } else { 1 };
    // One prime is often enough, so the first has all the threads to itself.
    let (mut primes, mut waiting, mut batch) = (GoodPrimes::new(f), Vec::new(), 1);
    let mut next = || -> Result<(Pattern, usize)> {
        if waiting.is_empty() {
            let images = (0..batch).map(|_| primes.next(ctx)).collect::<Result<Vec<_>>>()?;
            waiting = parallel::map(batch > 1, images, |(field, image)| Pattern::new(field, &image, &quiet));
            batch = side_by_side;
        }
        let pattern = waiting.remove(0)?;
        ctx.explain(step, || pattern.describe());
        Ok((pattern, primes.rejected))
    };
    let (best, mut rejected) = next()?;
    let mut survey = Survey { degrees: DegreeSet::sums(best.degrees()), best };
    if let Some(known) = known {
        survey.degrees = survey.degrees.meet(&known);
    }
    let (mut tried, mut in_vain) = (1, 0);
    while !survey.degrees.forbids_split(n) && tuning::another_prime_pays(f, &survey.best, tried, in_vain, rejected) {
        let pattern;
        (pattern, rejected) = next()?;
        let degrees = survey.degrees.meet(&DegreeSet::sums(pattern.degrees()));
        let better = tuning::finishing_cost(f, &pattern) < tuning::finishing_cost(f, &survey.best);
        (tried, in_vain) = (tried + 1, if better || degrees != survey.degrees { 0 } else { in_vain + 1 });
        survey = Survey { best: if better { pattern } else { survey.best }, degrees };
    }
    Ok(survey)
}
