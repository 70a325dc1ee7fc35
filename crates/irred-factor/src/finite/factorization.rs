//! Complete factorization, degree patterns and roots.

use irred_arith::{Context, Result};
use irred_poly::representation::{Representation, Task};
use irred_poly::{Factored, FiniteField, dense};

use super::distinct::{Parts, distinct_degrees};
use super::equal::equal_degree;
use super::quotient::Quotient;
use super::squarefree::decompose;
use crate::Algorithm;

/// f as its leading coefficient times powers of monic irreducible polynomials.
///
/// Expect O(n + log q) products and O(√n) compositions modulo f (Kaltofen and Shoup, 1998).
///
/// # Errors
/// Unsupported if `algorithm` does not apply to the field. Fails when stopped, or at the memory limit.
pub fn factor<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<F::Elem, Vec<F::Elem>>> {
    let _ = algorithm;
    let unit = f.last().cloned().unwrap_or_else(|| field.zero());
    let factors = field.with_representation(f.len(), Job { goal: Goal::Factors, f: dense::monic(field, f), ctx })?;
    Ok(Factored { unit, factors })
}

/// The roots of f in the field, with their multiplicities, in no particular order. The zero polynomial gets none.
///
/// For r roots, expect O(log q log r) products modulo f. Fails when stopped, or at the memory limit.
pub fn roots<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<Vec<(F::Elem, usize)>> {
    Ok(linear_factors(field, f, ctx)?
        .iter()
        .map(|(factor, multiplicity)| (field.neg(&factor[0]), *multiplicity))
        .collect())
}

/// [`roots`], as monic polynomials of degree 1.
pub fn linear_factors<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<Vec<(Vec<F::Elem>, usize)>> {
    field.with_representation(f.len(), Job { goal: Goal::Roots, f: dense::monic(field, f), ctx })
}

/// A square-free polynomial split by the degrees of its factors.
#[derive(Clone, Debug)]
pub struct DegreePattern<E> {
    /// The monic product of all factors of one degree, with that degree, by rising degree.
    pub parts: Vec<(Vec<E>, usize)>,
    /// x^q modulo the polynomial.
    image: Vec<E>,
}

/// The first half of [`factor`] for a square-free f of positive degree, which need not be monic.
///
/// Fails when stopped, or at the memory limit.
pub fn degree_pattern<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<DegreePattern<F::Elem>> {
    let mut parts = field.with_representation(f.len(), Job { goal: Goal::Pattern, f: dense::monic(field, f), ctx })?;
    let image = parts.pop().map(|(image, _)| image).unwrap_or_default();
    Ok(DegreePattern { parts, image })
}

impl<E: Clone> DegreePattern<E> {
    /// The degree of each irreducible factor, rising.
    pub fn degrees(&self) -> Vec<usize> {
        self.parts.iter().flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree)).collect()
    }

    /// The monic irreducible factors, by rising degree. Fails when stopped, or at the memory limit.
    pub fn factors<F: FiniteField<Elem = E>>(&self, field: &F, ctx: &Context) -> Result<Vec<Vec<E>>> {
        let mut factors = Vec::new();
        for (part, degree) in &self.parts {
            if part.len() == degree + 1 {
                factors.push(part.clone());
            } else {
                let job = Job { goal: Goal::Split(*degree, &self.image), f: part.clone(), ctx };
                factors.extend(field.with_representation(part.len(), job)?.into_iter().map(|(factor, _)| factor));
            }
        }
        Ok(factors)
    }
}

enum Goal<'a, E> {
    /// Irreducible factors with their multiplicities.
    Factors,
    /// Linear factors with their multiplicities.
    Roots,
    /// The parts of distinct degrees, and last x^q.
    Pattern,
    /// The factors, which have this degree, given x^q.
    Split(usize, &'a [E]),
}

/// Work on a monic polynomial that gives a list of polynomials, each with a number.
struct Job<'a, E> {
    goal: Goal<'a, E>,
    f: Vec<E>,
    ctx: &'a Context,
}

impl<E: Clone> Task<E> for Job<'_, E> {
    type Output = Result<Parts<Vec<E>>>;

    fn run<R: Representation<Elem = E>>(self, ring: &R) -> Self::Output {
        let (f, ctx, mut results) = (ring.pack(self.f), self.ctx, Vec::new());
        match self.goal {
            Goal::Factors | Goal::Roots => {
                for (part, multiplicity) in decompose(ring, f, ctx)? {
                    let factors = match self.goal {
                        _ if ring.degree(&part) == 1 => vec![part],
                        Goal::Roots => split_off_roots(ring, &part, ctx)?,
                        _ => kaltofen_shoup(ring, &part, ctx)?,
                    };
                    results.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
                }
            }
            Goal::Pattern if ring.degree(&f) == 0 => {}
            Goal::Pattern => {
                let quotient = Quotient::new(ring, &f, ctx)?;
                let image = quotient.frobenius()?;
                results = distinct_degrees(quotient, &f, &image)?;
                results.push((image, 0));
            }
            Goal::Split(degree, image) => {
                let factors = equal_degree(ring, f, degree, &ring.pack(image.to_vec()), ctx)?;
                results.extend(factors.into_iter().map(|factor| (factor, 1)));
            }
        }
        Ok(results.iter().map(|(poly, number)| (ring.unpack(poly).into_owned(), *number)).collect())
    }
}

/// The factors of a monic square-free f.
fn kaltofen_shoup<R: Representation>(ring: &R, f: &R::Poly, ctx: &Context) -> Result<Vec<R::Poly>> {
    let step = Algorithm::KaltofenShoup.name();
    let _timer = ctx.timed(step);
    let quotient = Quotient::new(ring, f, ctx)?;
    let image = quotient.frobenius()?;
    let parts = distinct_degrees(quotient, f, &image)?;
    ctx.explain(step, || format!("baby steps and giant steps find {}", describe(ring, &parts)));
    let mut factors = Vec::new();
    for (part, degree) in parts {
        factors.extend(equal_degree(ring, part, degree, &image, ctx)?);
    }
    Ok(factors)
}

/// The linear factors of a monic square-free f.
fn split_off_roots<R: Representation>(ring: &R, f: &R::Poly, ctx: &Context) -> Result<Vec<R::Poly>> {
    let image = Quotient::new(ring, f, ctx)?.frobenius()?;
    let split = ring.gcd(f, &ring.sub(&image, &ring.x()), ctx)?;
    if ring.degree(&split) == 0 { Ok(Vec::new()) } else { equal_degree(ring, split, 1, &image, ctx) }
}

/// A pattern of degrees in words.
pub(super) fn describe<R: Representation>(ring: &R, parts: &Parts<R::Poly>) -> String {
    let counts: Vec<_> = parts.iter().map(|(part, d)| format!("{} of degree {d}", ring.degree(part) / d)).collect();
    format!("these irreducible factors: {}", counts.join(", "))
}
