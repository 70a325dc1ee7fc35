//! The way from plain coefficient lists into the field's fastest representation, and back.

use irred_arith::{Context, Result};
use irred_poly::FiniteField;
use irred_poly::representation::{Representation, Task};

use super::distinct::{Parts, describe, distinct_degrees};
use super::equal::equal_degree;
use super::quotient::Quotient;
use super::squarefree::decompose;
use super::{classical, irreducible};
use crate::Algorithm;

/// What is wanted of a monic polynomial. Each gives a list of monic polynomials, each with a number.
pub enum Goal<'a, E> {
    /// The square-free parts with their multiplicities.
    Squarefree,
    /// The gcd with a polynomial that is not longer.
    Gcd(&'a [E]),
    /// The irreducible factors with their multiplicities. `unit` divides the degrees of those of multiplicity 1.
    Factors { unit: usize },
    /// The same by a method of [`classical`].
    Classical(Algorithm),
    /// The linear factors with their multiplicities.
    Roots,
    /// The polynomial itself if it is irreducible, and otherwise nothing.
    Irreducible,
    /// For a square-free polynomial, the parts of distinct degrees with those degrees, and last x^q.
    Pattern,
    /// The factors of a square-free polynomial, which all have this degree. `image` is x^q, if that is known.
    Split { degree: usize, image: Option<&'a [E]> },
}

struct Job<'a, E> {
    goal: Goal<'a, E>,
    f: Vec<E>,
    ctx: &'a Context,
}

/// Reaches `goal` for a monic f. Constants give nothing.
pub fn perform<F: FiniteField>(
    field: &F,
    goal: Goal<F::Elem>,
    f: Vec<F::Elem>,
    ctx: &Context,
) -> Result<Parts<Vec<F::Elem>>> {
    match goal {
        _ if f.len() <= 1 => Ok(Vec::new()),
        Goal::Split { degree, .. } if f.len() == degree + 1 => Ok(vec![(f, 1)]),
        _ => field.with_representation(f.len(), Job { goal, f, ctx }),
    }
}

impl<E: Clone> Task<E> for Job<'_, E> {
    type Output = Result<Parts<Vec<E>>>;

    fn run<R: Representation<Elem = E>>(self, ring: &R) -> Self::Output {
        let (f, ctx) = (ring.pack(self.f), self.ctx);
        let results = match self.goal {
            Goal::Squarefree => decompose(ring, f, ctx)?,
            Goal::Gcd(g) => vec![(ring.gcd(&f, &ring.pack(g.to_vec()), ctx)?, 1)],
            Goal::Factors { unit } => by_parts(ring, f, ctx, &|part, multiplicity| {
                kaltofen_shoup(ring, part, if multiplicity == 1 { unit } else { 1 }, ctx)
            })?,
            Goal::Classical(algorithm) => {
                by_parts(ring, f, ctx, &|part, _| classical::factors(ring, part, algorithm, ctx))?
            }
            Goal::Roots => by_parts(ring, f, ctx, &|part, _| linear_factors(ring, &part, ctx))?,
            Goal::Irreducible => Vec::from_iter(irreducible::test(ring, &f, ctx)?.then_some((f, 1))),
            Goal::Pattern => {
                let quotient = Quotient::new(ring, &f, ctx)?;
                let image = quotient.frobenius()?;
                let mut parts = distinct_degrees(quotient, &f, &image, 1)?;
                parts.push((image, 0));
                parts
            }
            Goal::Split { degree, image } => {
                let image = match image {
                    Some(image) => ring.pack(image.to_vec()),
                    None => Quotient::new(ring, &f, ctx)?.frobenius()?,
                };
                equal_degree(ring, f, degree, &image, ctx)?.into_iter().map(|factor| (factor, 1)).collect()
            }
        };
        Ok(results.iter().map(|(poly, number)| (ring.unpack(poly).into_owned(), *number)).collect())
    }
}

type Method<'a, P> = &'a dyn Fn(P, usize) -> Result<Vec<P>>;

/// The factors that `method` finds in each square-free part, given that and its multiplicity.
fn by_parts<R: Representation>(ring: &R, f: R::Poly, ctx: &Context, method: Method<R::Poly>) -> Result<Parts<R::Poly>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in decompose(ring, f, ctx)? {
        ctx.explain("squarefree", || {
            format!("the part of multiplicity {multiplicity} has degree {}", ring.degree(&part))
        });
        factors.extend(method(part, multiplicity)?.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}

/// The factors of a monic square-free f, whose degrees are multiples of `unit`.
fn kaltofen_shoup<R: Representation>(ring: &R, f: R::Poly, unit: usize, ctx: &Context) -> Result<Vec<R::Poly>> {
    let step = Algorithm::KaltofenShoup.name();
    let _timer = ctx.timed(step);
    if ring.degree(&f) == unit {
        ctx.explain(step, || format!("a square-free part of degree {unit} is irreducible"));
        return Ok(vec![f]);
    }
    let quotient = Quotient::new(ring, &f, ctx)?;
    let image = quotient.frobenius()?;
    let parts = distinct_degrees(quotient, &f, &image, unit)?;
    ctx.explain(step, || format!("baby steps and giant steps find {}", describe(ring, &parts)));
    let mut factors = Vec::new();
    for (part, degree) in parts {
        if ring.degree(&part) > degree {
            ctx.explain("equal-degree", || format!("random traces split the factors of degree {degree}"));
        }
        factors.extend(equal_degree(ring, part, degree, &image, ctx)?);
    }
    Ok(factors)
}

/// The linear factors of a monic square-free f.
fn linear_factors<R: Representation>(ring: &R, f: &R::Poly, ctx: &Context) -> Result<Vec<R::Poly>> {
    let image = Quotient::new(ring, f, ctx)?.frobenius()?;
    let split = ring.gcd(f, &ring.sub(&image, &ring.x()), ctx)?;
    ctx.explain("roots", || format!("the gcd with x^q - x has degree {}", ring.degree(&split)));
    if ring.degree(&split) == 0 { Ok(Vec::new()) } else { equal_degree(ring, split, 1, &image, ctx) }
}
