//! From any polynomial to its irreducible factors: preparation, attempts at lifting, and the last resort.

use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{Context, Result};
use irred_poly::Factored;
use irred_poly::sparse::{self, GcdRing, Sparse, hensel};

use super::attempt::{Attempt, Setback};
use super::methods::{Factors, Lifted, PartlyFactored, RingMethods};
use super::shortcuts::{self, ExponentMap, Verdict};
use super::{kronecker, tuning};
use crate::Algorithm;

/// What is known of a polynomial, and so of its divisors.
#[derive(Clone, Copy, Default)]
struct Facts {
    squarefree: bool,
    /// Dividing the exponents by their common factors shows nothing new.
    deflated: bool,
    /// Some factor modulo a prime does not lift.
    resists_padic_lifting: bool,
    /// The shortcuts have seen the same terms with other exponents. This alone does not pass to divisors.
    rearranged: bool,
}

struct Driver<'a, R: GcdRing> {
    ring: &'a R,
    methods: &'a dyn RingMethods<R::Elem>,
    algorithm: Algorithm,
    ctx: &'a Context,
}

/// The factorization of a polynomial that is not 0.
pub(super) fn factor<R: GcdRing>(
    ring: &R,
    methods: &dyn RingMethods<R::Elem>,
    f: &Sparse<R::Elem>,
    algorithm: Algorithm,
    ctx: &Context,
) -> Result<Factored<R::Elem, Sparse<R::Elem>>> {
    let _timer = (algorithm != Algorithm::Auto).then(|| ctx.timed(algorithm.name()));
    ctx.reserve(tuning::WORKING_COPIES * f.bytes() as f64, "factoring these terms")?;
    let driver = Driver { ring, methods, algorithm, ctx };
    let valuations = f.valuations();
    let powers = valuations.iter().enumerate().filter(|(_, e)| **e > 0);
    let mut factors: Factors<_> =
        powers.map(|(var, &e)| (Sparse::variable(ring, f.nvars(), var), e as usize)).collect_vec();
    let stripped = (!factors.is_empty()).then(|| f.div_monomial(&valuations));
    for (g, multiplicity) in driver.irreducibles(stripped.as_ref().unwrap_or(f), Facts::default())? {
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
    fn irreducibles(&self, f: &Sparse<R::Elem>, known: Facts) -> Result<Factors<Sparse<R::Elem>>> {
        self.ctx.check()?;
        let degrees = f.degrees();
        let mut occurring = (0..degrees.len()).filter(|&var| degrees[var] > 0);
        let Some(first) = occurring.next() else { return Ok(Vec::new()) };
        if occurring.next().is_none() {
            return self.univariate(f, first);
        }
        if self.algorithm == Algorithm::Auto {
            if !known.resists_padic_lifting
                && let Some(PartlyFactored { mut factors, rest }) = self.methods.by_prime(f, &degrees, self.ctx)?
            {
                if let Some(rest) = rest {
                    factors.extend(self.of_parts(vec![(rest, 1)], Facts { resists_padic_lifting: true, ..known })?);
                }
                return Ok(factors);
            }
            if let Some(factors) = self.by_shortcuts(f, &degrees, known)? {
                return Ok(factors);
            }
        } else if !known.squarefree {
            return self.by_squarefree_parts(f, known);
        }
        self.by_lifting(f, &degrees, known)
    }

    /// The irreducible factors of a product.
    fn of_parts(&self, parts: Factors<Sparse<R::Elem>>, known: Facts) -> Result<Factors<Sparse<R::Elem>>> {
        let mut factors = Vec::new();
        for (part, outer) in parts {
            let own = self.irreducibles(&part, Facts { rearranged: false, ..known })?;
            factors.extend(own.into_iter().map(|(g, inner)| (g, inner * outer)));
        }
        Ok(factors)
    }

    fn univariate(&self, f: &Sparse<R::Elem>, var: usize) -> Result<Factors<Sparse<R::Elem>>> {
        if f.degree(var) == 1 {
            return Ok(vec![(f.clone(), 1)]);
        }
        self.ctx.reserve_dense(f.degree(var) as f64, size_of::<R::Elem>())?;
        let factors = self.methods.univariate(&f.to_dense(self.ring, var), self.ctx)?;
        Ok(factors.into_iter().map(|(g, m)| (Sparse::from_dense(self.ring, f.nvars(), var, g), m)).collect_vec())
    }

    fn by_squarefree_parts(&self, f: &Sparse<R::Elem>, known: Facts) -> Result<Factors<Sparse<R::Elem>>> {
        self.of_parts(sparse::squarefree_pieces(self.ring, f, self.ctx)?.factors, Facts { squarefree: true, ..known })
    }

    fn by_shortcuts(
        &self,
        f: &Sparse<R::Elem>,
        degrees: &[u64],
        known: Facts,
    ) -> Result<Option<Factors<Sparse<R::Elem>>>> {
        let (ring, ctx) = (self.ring, self.ctx);
        match shortcuts::inspect(ring, self.methods, f, degrees, known.rearranged, ctx)? {
            Some(Verdict::Irreducible) => return Ok(Some(vec![(f.clone(), 1)])),
            Some(Verdict::Product(parts)) => {
                return self.of_parts(parts.map_both(|part| (part, 1)).into(), known).map(Some);
            }
            None => {}
        }
        if let Some((change, smaller)) = ExponentMap::compressing(ring, f, degrees, ctx)? {
            let mut factors = self.irreducibles(&smaller, Facts { rearranged: true, ..known })?;
            for (g, _) in &mut factors {
                *g = change.undo(ring, g)?;
            }
            return Ok(Some(factors));
        }
        if known.deflated { Ok(None) } else { self.by_deflation(f, degrees, known) }
    }

    /// Looks for factors in powers of the variables, the highest powers first.
    fn by_deflation(
        &self,
        f: &Sparse<R::Elem>,
        degrees: &[u64],
        known: Facts,
    ) -> Result<Option<Factors<Sparse<R::Elem>>>> {
        for strides in
            std::iter::successors(shortcuts::strides(f), |strides| shortcuts::finer_strides(strides, degrees))
        {
            let deflated = f.map_exponents(|var, e| e / strides[var]);
            let coarse = self.irreducibles(&deflated, Facts { deflated: true, rearranged: true, ..known })?;
            if !matches!(coarse[..], [(_, 1)]) {
                let inflated = coarse.iter().map(|(g, m)| (g.map_exponents(|var, e| e * strides[var]), *m));
                return self.of_parts(inflated.collect_vec(), known).map(Some);
            }
        }
        Ok(None)
    }

    fn by_lifting(&self, f: &Sparse<R::Elem>, degrees: &[u64], known: Facts) -> Result<Factors<Sparse<R::Elem>>> {
        let (ring, ctx) = (self.ring, self.ctx);
        let Some(mut attempt) = Attempt::first(ring, f, degrees, self.algorithm, ctx) else {
            return self.by_squarefree_parts(f, known);
        };
        let attempts = if self.algorithm == Algorithm::Kronecker { 0 } else { tuning::ATTEMPTS };
        let mut separable = ring.characteristic().is_zero();
        // The origin is no random point, so a failure there says nothing of f.
        let mut mains =
            if attempt.automatic { hensel::origin_variables(ring, f, degrees) } else { Vec::new() }.into_iter();
        while attempt.number < attempts {
            let at_origin = mains.next().map(|main| attempt.at_origin(main));
            let split = match self.methods.lift(f, at_origin.as_ref().unwrap_or(&attempt)) {
                Ok(Lifted::Irreducible) => return Ok(vec![(f.clone(), 1)]),
                Ok(Lifted::Factors(factors)) => return Ok(factors.into_iter().map(|g| (g, 1)).collect_vec()),
                Err(Setback::Stopped(error)) => return Err(error),
                Err(_) if at_origin.is_some() => continue,
                Err(Setback::Content) => Some(sparse::content(ring, f, attempt.main, ctx)?),
                Err(Setback::NotSquarefree) if !known.squarefree => return self.by_squarefree_parts(f, known),
                // In characteristic p, a factor whose derivative vanishes is repeated in every image.
                Err(Setback::NotSquarefree) if !separable && attempt.number > 0 => {
                    separable = true;
                    let [common, rest, _] = sparse::gcd_cofactors(ring, f, &f.derivative(ring, attempt.main), ctx)?;
                    Some([common, rest])
                }
                Err(Setback::NotSquarefree | Setback::Unlucky) => None,
            };
            if let Some([common, rest]) = split.filter(|[common, _]| !common.is_constant()) {
                attempt.explain(|| format!("a gcd splits off a factor of {} terms", common.len()));
                return self.of_parts(vec![(common, 1), (rest, 1)], known);
            }
            attempt.explain(|| "the point was unlucky; the next comes from a wider range".to_owned());
            attempt.number += 1;
        }
        Ok(kronecker::factor(ring, self.methods, f, ctx)?.into_iter().map(|g| (g, 1)).collect_vec())
    }
}
