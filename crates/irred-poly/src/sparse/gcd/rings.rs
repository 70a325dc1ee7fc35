//! Where each ring finds its images: Z modulo primes, a small field in an extension, any other field in itself.

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{self, BitTest, Sign};
use irred_arith::{Context, Int, Result, Rng, prime};

use super::bounds::degree_bounds;
use super::driver::{Images, Judge, Pair, drive};
use super::job::Job;
use super::{GcdMethod, GcdRing};
use crate::domain::{Embedding, Integers, WordField};
use crate::integral::image_primes;
use crate::sparse::Sparse;
use crate::sparse::tuning::ATTEMPT_BITS;
use crate::{Field, FiniteField, Ring};

/// The stream of random choices of a gcd.
pub(super) const STREAM: u64 = 0x0067_6364;

impl GcdRing for Integers {
    fn unit_part(&self, coeffs: &[Int]) -> Int {
        Int::from_parts(coeffs.first().map_or(Sign::Positive, Int::sign), integer::content(coeffs))
    }

    fn scalar_gcd(&self, a: &Int, b: &Int) -> Int {
        integer::gcd(a, b).into()
    }

    fn gcd_of_primitive(
        &self,
        f: &Sparse<Int>,
        g: &Sparse<Int>,
        method: GcdMethod,
        ctx: &Context,
    ) -> Result<[Sparse<Int>; 3]> {
        drive(self, &mut ModuloPrimes(ctx.rng(STREAM)), [f, g], method, ctx)
    }
}

impl<F: FiniteField> GcdRing for F {
    fn frobenius_root(&self, a: &F::Elem) -> F::Elem {
        self.pth_root(a)
    }

    fn gcd_of_primitive(
        &self,
        f: &Sparse<F::Elem>,
        g: &Sparse<F::Elem>,
        method: GcdMethod,
        ctx: &Context,
    ) -> Result<[Sparse<F::Elem>; 3]> {
        let own = InField { field: self, rng: ctx.rng(STREAM), draw: |field, rng, _| field.random(rng) };
        drive(self, &mut InExtension(own), [f, g], method, ctx)
    }
}

/// The bounds from images of the pair in a finite field.
pub(super) fn bounds_in<F: FiniteField, E>(
    field: &F,
    pair: &Pair<'_, E>,
    image: &dyn Fn(&E) -> F::Elem,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Vec<u64>> {
    let images = pair.polys.map(|f| f.map(field, image));
    let point: Vec<_> = (0..images[0].nvars()).map(|_| field.random(rng)).collect();
    degree_bounds(field, images.each_ref(), &pair.degrees, &|var| pair.is_primitive_in(var), &point, ctx)
}

struct InField<'a, F: Field> {
    field: &'a F,
    rng: Rng,
    /// A point for an attempt.
    draw: fn(&F, &mut Rng, usize) -> F::Elem,
}

impl<F: Field> Images<F::Elem> for InField<'_, F> {
    fn bounds(&mut self, attempt: usize, pair: &Pair<'_, F::Elem>, ctx: &Context) -> Result<Vec<u64>> {
        let point: Vec<_> = pair.degrees[0].iter().map(|_| (self.draw)(self.field, &mut self.rng, attempt)).collect();
        degree_bounds(self.field, pair.polys, &pair.degrees, &|var| pair.is_primitive_in(var), &point, ctx)
    }

    fn guess(
        &mut self,
        attempt: usize,
        job: &Job<'_, F::Elem>,
        judge: Judge<'_, F::Elem>,
        ctx: &Context,
    ) -> Result<()> {
        let guess = job.run(self.field, None, &mut || (self.draw)(self.field, &mut self.rng, attempt), ctx)?;
        guess.map(judge).transpose().map(drop)
    }
}

struct InExtension<'a, F: Field>(InField<'a, F>);

impl<F: FiniteField> InExtension<'_, F> {
    /// The field for this attempt at polynomials of these degrees, unless the given one serves.
    fn embedding(&self, attempt: usize, degrees: &[u64], ctx: &Context) -> Result<Option<Embedding>> {
        let (field, largest) = (self.0.field, degrees.iter().copied().fold(1, u64::max));
        let degree = Embedding::degree_for(field, ATTEMPT_BITS[attempt].max(largest.ilog2() as usize + 5));
        let gains_tables = field.degree() > 1 && field.order().bit_len() <= 17;
        (degree > 1 || gains_tables).then(|| Embedding::new(field, degree, ctx)).transpose()
    }
}

impl<F: FiniteField> Images<F::Elem> for InExtension<'_, F> {
    fn bounds(&mut self, attempt: usize, pair: &Pair<'_, F::Elem>, ctx: &Context) -> Result<Vec<u64>> {
        let Some(embedding) = self.embedding(attempt, &pair.degrees[0], ctx)? else {
            return self.0.bounds(attempt, pair, ctx);
        };
        bounds_in(embedding.target(), pair, &|c| embedding.embed(self.0.field, c), &mut self.0.rng, ctx)
    }

    fn guess(
        &mut self,
        attempt: usize,
        job: &Job<'_, F::Elem>,
        judge: Judge<'_, F::Elem>,
        ctx: &Context,
    ) -> Result<()> {
        let Some(embedding) = self.embedding(attempt, &job.plan.degrees[0], ctx)? else {
            return self.0.guess(attempt, job, judge, ctx);
        };
        let (field, larger) = (self.0.field, embedding.target());
        let polys = job.mapped(larger, |c| embedding.embed(field, c));
        let image = Job { polys: polys.each_ref(), plan: job.plan };
        let Some(guess) = image.run(larger, None, &mut || larger.random(&mut self.0.rng), ctx)? else { return Ok(()) };
        let coeffs: Option<Vec<_>> = guess.coeffs().iter().map(|c| embedding.restrict(field, c)).collect();
        coeffs.map(|coeffs| judge(guess.with_coeffs(field, coeffs))).transpose().map(drop)
    }
}

struct ModuloPrimes(Rng);

impl ModuloPrimes {
    /// The usual primes at first, and random ones after a failure.
    fn primes(&mut self, attempt: usize) -> Box<dyn Iterator<Item = WordField>> {
        match attempt {
            0 => Box::new(image_primes()),
            _ => Box::new(prime::primes_below(self.0.u64(1 << 49..1 << 50)).map(WordField::new)),
        }
    }
}

impl Images<Int> for ModuloPrimes {
    fn bounds(&mut self, attempt: usize, pair: &Pair<'_, Int>, ctx: &Context) -> Result<Vec<u64>> {
        let field = self.primes(attempt).next().unwrap_or(WordField::new(2));
        bounds_in(&field, pair, &|c| field.int(c), &mut self.0, ctx)
    }

    fn guess(&mut self, attempt: usize, job: &Job<'_, Int>, judge: Judge<'_, Int>, ctx: &Context) -> Result<()> {
        // The result divides the product of an operand and the leading coefficient, which bounds its coefficients.
        let degrees: f64 = job.plan.degrees.iter().flatten().map(|&degree| degree as f64).sum();
        let most_bits =
            2.0 * degrees + job.polys.iter().map(|f| integer::max_bits(f.coeffs()) as f64 + 64.0).sum::<f64>();
        let mut known: Option<(Sparse<u64>, IncrementalCrt)> = None;
        for field in self.primes(attempt) {
            let polys = job.mapped(&field, |c| field.int(c));
            let (image, support) =
                (Job { polys: polys.each_ref(), plan: job.plan }, known.as_ref().map(|known| &known.0));
            let Some(image) = image.run(&field, support, &mut || field.random(&mut self.0), ctx)? else { break };
            let (support, lifted) = known.get_or_insert_with(|| (image.clone(), IncrementalCrt::new(image.len())));
            if support.monomials != image.monomials {
                break;
            }
            let changed = lifted.add(field.modulus(), image.coeffs());
            let bits = lifted.modulus().bit_len();
            let settled = integer::max_bits(lifted.values()) + 4 + 24 / image.len().max(1) <= bits;
            if settled && judge(support.with_coeffs(&Integers, lifted.values().to_vec()))?
                || !changed
                || bits as f64 > most_bits
            {
                break;
            }
        }
        Ok(())
    }
}
