//! Roots and factors over the p-adic numbers.

use std::fmt;

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Int, Nat, prime};
use irred_factor::{engine, padic};
use irred_poly::Flat;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use crate::error::abridged;
use crate::field::bad_field;
use crate::{Factorization, Format, Integer, Options, Polynomial, Result, Root, explanation, limits};

/// An irreducible factor over Q_p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PadicFactor {
    /// Its leading coefficient is an exact power of p, and is 1 if its roots are integral. The other coefficients are
    /// those of the true factor modulo the factorization's modulus.
    pub polynomial: Polynomial,
    /// Its multiplicity.
    pub multiplicity: u64,
    /// The ramification index of the field of a root.
    pub ramification: u64,
    /// The residue degree of that field.
    pub residue_degree: u64,
}

/// An exact constant times irreducible factors over Q_p.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PadicFactorization {
    /// p to the precision.
    pub modulus: Integer,
    /// The leading coefficient of the input over those of the factors.
    pub unit: Polynomial,
    /// By degree, then by coefficients. Two may be equal at this precision.
    pub factors: Vec<PadicFactor>,
}

/// Factors that are simple modulo p are lifted by Hensel's lemma. The others are separated by Newton polygons of higher
/// order (Guàrdia, Montes and Nart, 2012), at whatever working precision that takes. The time is polynomial in the
/// degree and in the valuation of the discriminant, and nearly linear in the precision.
///
/// # Errors
/// Unless the polynomial is over Q, has at most one variable and is not 0, `prime` is a prime and the precision is
/// positive; if the options name an algorithm; or if the work passes a limit or is stopped.
impl Polynomial {
    /// The irreducible factors over Q_p, each right modulo `prime^precision`.
    ///
    /// ```
    /// let f: irred::Polynomial = "x^3 - 5x^2 + x - 5".parse()?;
    /// assert_eq!(f.factor_padic(5, 3, &irred::Options::new())?.to_string(), "(x + 57)*(x + 68)*(x + 120)");
    /// # Ok::<(), irred::Error>(())
    /// ```
    pub fn factor_padic(
        &self,
        prime: impl Into<Integer>,
        precision: usize,
        options: &Options,
    ) -> Result<PadicFactorization> {
        let prime = prime.into();
        options.run(|ctx| {
            let (var, dense, prime) = self.padic_input(&prime, precision, options, ctx)?;
            let found = padic::factor(&dense, &prime, precision, ctx)?;
            let leads = found.iter().flat_map(|g| g.coefficients.last().map(|lead| lead.pow(g.multiplicity)));
            let unit = self.domain().leading_coefficient(&self.flat);
            let unit = Flat { denominator: unit.denominator * leads.product::<Nat>(), ..unit }.in_lowest_terms();
            let factor = |g: padic::PadicFactor| {
                let (multiplicity, ramification) = (g.multiplicity as u64, g.ramification as u64);
                let residue_degree = (g.coefficients.len() as u64 - 1) / ramification;
                let coefficients: Vec<Int> = g.coefficients.into_iter().map(Int::from).collect_vec();
                let polynomial =
                    self.sibling(Sparse::from_dense(&Integers, self.flat.nvars(), var, coefficients).into());
                PadicFactor { polynomial, multiplicity, ramification, residue_degree }
            };
            let (modulus, factors) =
                (Integer(prime.pow(precision).into()), found.into_iter().map(factor).collect_vec());
            Ok(PadicFactorization { modulus, unit: self.sibling(unit), factors })
        })
    }

    /// The roots in Q_p, ascending. Each is the fraction from 0 to `prime^precision`, with a power of p as its
    /// denominator, that differs from the root by a p-adic multiple of `prime^precision`.
    pub fn padic_roots(&self, prime: impl Into<Integer>, precision: usize, options: &Options) -> Result<Vec<Root>> {
        let prime = prime.into();
        options.run(|ctx| {
            let (_, dense, prime) = self.padic_input(&prime, precision, options, ctx)?;
            // The root of p^c x + d needs c more digits of d.
            let more = dense.last().and_then(|lead| padic::valuation_of(lead, &prime)).unwrap_or(0);
            let (modulus, mut roots) = (prime.pow(precision), Vec::new());
            for g in padic::factor(&dense, &prime, precision + more, ctx)? {
                if let [constant, lead] = &g.coefficients[..] {
                    let numerator = irred_arith::integer::residue(&-constant.as_ibig(), &(lead * &modulus));
                    roots.push((
                        irred_arith::Rational::from_parts(numerator.into(), lead.clone()),
                        g.multiplicity as u64,
                    ));
                }
            }
            roots.order();
            let root = |(value, multiplicity)| Root {
                value: self.sibling(Flat::constant(self.flat.nvars(), value)),
                multiplicity,
            };
            Ok(roots.into_iter().map(root).collect_vec())
        })
    }

    fn padic_input(
        &self,
        prime: &Integer,
        precision: usize,
        options: &Options,
        ctx: &Context,
    ) -> Result<(usize, Vec<Int>, Nat)> {
        super::refuse_algorithm(options, "Q_p")?;
        let (var, dense) = engine::univariate(self.domain(), &self.flat, "Q_p", ctx)?;
        let prime = checked_prime(prime, ctx)?;
        limits::check_bits(limits::log2(prime.as_ibig()) * precision as f64)?;
        explanation::input(self, ctx);
        Ok((var, dense, prime))
    }
}

pub(super) fn checked_prime(p: &Integer, ctx: &Context) -> Result<Nat> {
    match Nat::try_from(p.0.clone()) {
        Ok(p) if prime::is_prime(&p, ctx)? => Ok(p),
        _ => Err(bad_field(format!("Q_p needs a prime, and {} is none", abridged(&p.to_string())))),
    }
}

impl PadicFactorization {
    /// The product in a notation.
    pub fn format(&self, format: Format) -> String {
        let factors = self.factors.iter().map(|g| (g.polynomial.clone(), g.multiplicity as i64, None));
        Factorization::from_parts(self.unit.clone(), factors.collect_vec()).format(format)
    }
}

crate::write::display_as_text!(PadicFactorization);
