//! From any polynomial to its irreducible factors: preparation, attempts at lifting, and the last resort.

use irred_arith::{Context, Result};
use irred_poly::Factored;
use irred_poly::sparse::{self, GcdRing, Sparse};

use super::attempt::{Attempt, Setback, Trial};
use super::shortcuts::{self, Change, Verdict};
use super::{kronecker, tuning};
use crate::Algorithm;

/// Polynomials with their multiplicities.
pub(super) type Factors<P> = Vec<(P, usize)>;

/// The two steps that depend on the kind of coefficients.
pub(super) trait Backend<E> {
    /// The irreducible factors of a dense polynomial of positive degree.
    fn univariate(&self, f: &[E], ctx: &Context) -> Result<Factors<Vec<E>>>;
    /// The irreducible factors of f, which has no monomial factor, up to constants. None if f is irreducible.
    fn lift(&self, f: &Sparse<E>, attempt: &Attempt) -> Trial<Vec<Sparse<E>>>;
}

/// What is known of a polynomial, and so of its divisors.
#[derive(Clone, Copy, Default)]
struct Known {
    squarefree: bool,
    /// Dividing the exponents by their common factors shows nothing new.
    deflated: bool,
    /// The same terms have been inspected with other exponents. This alone does not hold for divisors.
    rearranged: bool,
}

struct Driver<'a, R: GcdRing> {
    ring: &'a R,
    backend: &'a dyn Backend<R::Elem>,
    algorithm: Algorithm,
    ctx: &'a Context,
}

/// The factorization of a polynomial that is not 0.
pub(super) fn factor<R: GcdRing>(
    ring: &R,
    backend: &dyn Backend<R::Elem>,
    f: &Sparse<R::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<R::Elem, Sparse<R::Elem>>> {
    let _timer = (algorithm != Algorithm::Auto).then(|| ctx.timed(algorithm.name()));
    let (driver, valuations) = (Driver { ring, backend, algorithm, ctx }, f.valuations());
    let powers = valuations.iter().enumerate().filter(|(_, e)| **e > 0);
    let mut factors: Factors<_> =
        powers.map(|(var, &e)| (Sparse::variable(ring, f.nvars(), var), e as usize)).collect();
    let stripped = (!factors.is_empty()).then(|| f.div_monomial(&valuations));
    for (g, multiplicity) in driver.irreducibles(stripped.as_ref().unwrap_or(f), Known::default())? {
        let g = sparse::into_normal(ring, g);
        match factors.iter_mut().find(|(other, _)| other.len() == g.len() && *other == g) {
            Some((_, total)) => *total += multiplicity,
            None => factors.push((g, multiplicity)),
        }
    }
    Ok(Factored { unit: ring.unit_part(f.coeffs()), factors })
}

impl<R: GcdRing> Driver<'_, R> {
    /// The irreducible factors of f, which has no monomial factor, up to constants. One may be listed several times.
    fn irreducibles(&self, f: &Sparse<R::Elem>, known: Known) -> Result<Factors<Sparse<R::Elem>>> {
        self.ctx.check()?;
        let degrees = f.degrees();
        let mut occurring = (0..degrees.len()).filter(|&var| degrees[var] > 0);
        let Some(first) = occurring.next() else { return Ok(Vec::new()) };
        if occurring.next().is_none() {
            return self.univariate(f, first);
        }
        if self.algorithm == Algorithm::Auto {
            if let Some(factors) = self.by_shortcuts(f, &degrees, known)? {
                return Ok(factors);
            }
        } else if !known.squarefree {
            return self.by_squarefree_parts(f, known);
        }
        self.by_lifting(f, &degrees, known)
    }

    /// The irreducible factors of a product.
    fn of_parts(
        &self,
        parts: impl IntoIterator<Item = (Sparse<R::Elem>, usize)>,
        known: Known,
    ) -> Result<Factors<Sparse<R::Elem>>> {
        let mut factors = Vec::new();
        for (part, outer) in parts {
            factors.extend(
                self.irreducibles(&part, Known { rearranged: false, ..known })?
                    .into_iter()
                    .map(|(g, inner)| (g, inner * outer)),
            );
        }
        Ok(factors)
    }

    fn univariate(&self, f: &Sparse<R::Elem>, var: usize) -> Result<Factors<Sparse<R::Elem>>> {
        if f.degree(var) == 1 {
            return Ok(vec![(f.clone(), 1)]);
        }
        reserve_univariate::<R::Elem>(f.degree(var) as f64, self.ctx)?;
        let factors = self.backend.univariate(&f.to_dense(self.ring, var), self.ctx)?;
        Ok(factors.into_iter().map(|(g, m)| (Sparse::from_dense(self.ring, f.nvars(), var, g), m)).collect())
    }

    fn by_squarefree_parts(&self, f: &Sparse<R::Elem>, known: Known) -> Result<Factors<Sparse<R::Elem>>> {
        self.of_parts(sparse::squarefree_pieces(self.ring, f, self.ctx)?.factors, Known { squarefree: true, ..known })
    }

    fn by_shortcuts(
        &self,
        f: &Sparse<R::Elem>,
        degrees: &[u64],
        known: Known,
    ) -> Result<Option<Factors<Sparse<R::Elem>>>> {
        let (ring, ctx) = (self.ring, self.ctx);
        match shortcuts::inspect(ring, self.backend, f, degrees, known.rearranged, ctx)? {
            Some(Verdict::Irreducible) => return Ok(Some(vec![(f.clone(), 1)])),
            Some(Verdict::Product(parts)) => return self.of_parts(parts.map(|part| (part, 1)), known).map(Some),
            None => {}
        }
        if let Some((change, smaller)) = Change::compressing(ring, f, degrees, ctx)? {
            let restore = |(g, m)| Ok((change.undo(ring, &g)?, m));
            return self
                .irreducibles(&smaller, Known { rearranged: true, ..known })?
                .into_iter()
                .map(restore)
                .collect::<Result<_>>()
                .map(Some);
        }
        if known.deflated { Ok(None) } else { self.by_deflation(f, degrees, known) }
    }

    /// Looks for factors in powers of the variables, the highest powers first.
    fn by_deflation(
        &self,
        f: &Sparse<R::Elem>,
        degrees: &[u64],
        known: Known,
    ) -> Result<Option<Factors<Sparse<R::Elem>>>> {
        for strides in
            std::iter::successors(shortcuts::strides(f), |strides| shortcuts::finer_strides(strides, degrees))
        {
            let deflated = f.map_exponents(|var, e| e / strides[var]);
            let coarse = self.irreducibles(&deflated, Known { deflated: true, rearranged: true, ..known })?;
            if !matches!(coarse[..], [(_, 1)]) {
                let inflated = coarse.iter().map(|(g, m)| (g.map_exponents(|var, e| e * strides[var]), *m));
                return self.of_parts(inflated, known).map(Some);
            }
        }
        Ok(None)
    }

    fn by_lifting(&self, f: &Sparse<R::Elem>, degrees: &[u64], known: Known) -> Result<Factors<Sparse<R::Elem>>> {
        let (ring, ctx) = (self.ring, self.ctx);
        let Some(mut attempt) = Attempt::first(ring, f, degrees, self.algorithm, ctx) else {
            return self.by_squarefree_parts(f, known);
        };
        let attempts = if self.algorithm == Algorithm::Kronecker { 0 } else { tuning::ATTEMPTS };
        let mut separable = ring.characteristic().is_zero();
        while attempt.number < attempts {
            let [common, rest] = match self.backend.lift(f, &attempt) {
                Ok(factors) if factors.is_empty() => return Ok(vec![(f.clone(), 1)]),
                Ok(factors) => return Ok(factors.into_iter().map(|g| (g, 1)).collect()),
                Err(Setback::Stopped(error)) => return Err(error),
                Err(Setback::Content) => sparse::content(ring, f, attempt.main, ctx)?,
                Err(Setback::Repeated) if !known.squarefree => return self.by_squarefree_parts(f, known),
                // In characteristic p, a factor whose derivative vanishes is repeated in every image.
                Err(Setback::Repeated) if !separable && attempt.number > 0 => {
                    separable = true;
                    let [common, rest, _] = sparse::gcd_cofactors(ring, f, &f.derivative(ring, attempt.main), ctx)?;
                    [common, rest]
                }
                Err(Setback::Repeated | Setback::Unlucky) => [0; 2].map(Sparse::zero),
            };
            if !common.is_constant() {
                attempt.explain(|| format!("a gcd splits off a factor of {} terms", common.len()));
                return self.of_parts([(common, 1), (rest, 1)], known);
            }
            attempt.explain(|| "the point was unlucky; the next comes from a wider range".to_owned());
            attempt.number += 1;
        }
        Ok(kronecker::factor(ring, self.backend, f, ctx)?.into_iter().map(|g| (g, 1)).collect())
    }
}

/// Refuses a degree at which the dense algorithms, which hold some dozens of copies, would not fit.
pub(super) fn reserve_univariate<E>(degree: f64, ctx: &Context) -> Result<()> {
    ctx.reserve(32.0 * size_of::<E>() as f64 * degree, "a polynomial of this degree")
}
