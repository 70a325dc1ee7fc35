//! The factors of g(x^k) for an irreducible g, over Q or a number field K.
//!
//! Let b be a root of g. Then g(x^k) is irreducible unless b is a q-th power in K(b) for a prime q of k, or 4 divides k
//! and b is -4 times a fourth power (Capelli, 1897).
//!
//! A simple factor h of g modulo a prime ideal of degree 1 lifts, and embeds K(b) in a p-adic field with the residue
//! field GF(p)\[x\] / h. If x is a unit and no q-th power there, then b is no q-th power in K(b). By Chebotarev's
//! theorem, a share of the primes shows this.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Nat, Result, parallel};
use irred_poly::domain::WordField;
use irred_poly::representation::{Poly, PolyRing, ResidueRing};
use irred_poly::{FiniteField, dense};

use crate::families::prime_factors;

/// The name under which the test is explained.
pub(crate) const STEP: &str = "capelli";

/// The factors of g(x^q) for an irreducible g and a prime q, unless g(x^q) is irreducible.
pub(crate) type PrimeStep<'a, E> = &'a dyn Fn(&[E], usize) -> Result<Option<Vec<Vec<E>>>>;

/// The irreducible factors of g(x^k), one prime of k at a time. g is irreducible and is not x.
pub(crate) fn split_inflated<E: Clone>(g: &[E], k: usize, zero: &E, step: PrimeStep<'_, E>) -> Result<Vec<Vec<E>>> {
    let split_all = |parts: Vec<Vec<E>>, k: usize| {
        let factors = parts.iter().map(|h| split_inflated(h, k, zero, step)).try_collect_vec()?;
        Ok(factors.into_iter().flatten().collect_vec())
    };
    let mut primes = prime_factors(k);
    primes.dedup();
    for q in primes {
        if let Some(parts) = step(g, q)? {
            return split_all(parts, k / q);
        }
    }
    // The exception is x^4 + 4 c^4 = (x^2 + 2 c x + 2 c^2) (x^2 - 2 c x + 2 c^2).
    if k.is_multiple_of(4)
        && let Some(parts) = step(&inflated(g, 2, zero), 2)?
    {
        return split_all(parts, k / 4);
    }
    Ok(vec![inflated(g, k, zero)])
}

/// g(x^k).
pub(crate) fn inflated<E: Clone>(g: &[E], k: usize, zero: &E) -> Vec<E> {
    (0..=(g.len() - 1) * k).map(|i| if i % k == 0 { &g[i / k] } else { zero }.clone()).collect_vec()
}

/// What the residue fields of g modulo one prime ideal say of x.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// x is no q-th power in one of them, which proves g(x^q) irreducible.
    NoPower,
    /// x is a q-th power in all that were looked at.
    OnlyPowers,
    /// There was none to look at.
    NoResidueField,
}

/// The search for a prime ideal that shows a root of g to be no q-th power.
pub(crate) struct PowerTest {
    q: usize,
    /// The odds against the powers found so far being chance.
    odds: f64,
}

/// The residue field of a prime ideal of degree 1, whose order is 1 modulo q, and the image of g over it.
pub(crate) type ResidueImage = (WordField, Vec<u64>);

impl PowerTest {
    pub(crate) fn new(q: usize) -> Self {
        Self { q, odds: 1.0 }
    }

    /// A prime whose image proves g(x^q) irreducible. Takes `batch` images side by side, and gives up once the odds
    /// against chance reach `most_odds`.
    pub(crate) fn find_witness(
        &mut self,
        images: &mut dyn Iterator<Item = Result<ResidueImage>>,
        batch: usize,
        most_odds: f64,
        ctx: &Context,
    ) -> Result<Option<u64>> {
        while self.odds < most_odds {
            let images = (&mut *images).take(batch).try_collect_vec()?;
            if images.is_empty() {
                break;
            }
            let examine = |(field, g): ResidueImage| (field.prime(), self.examine_small_factors(&field, &g, ctx));
            for (p, evidence) in parallel::map(batch > 1, images, examine) {
                match evidence? {
                    Evidence::NoPower => return Ok(Some(p)),
                    Evidence::OnlyPowers => self.odds *= self.q as f64,
                    Evidence::NoResidueField => {}
                }
            }
        }
        Ok(None)
    }

    /// Looks at the simple factors of g, other than x, that split in GF(p^d). As q does not divide d, an element of
    /// a subfield is a q-th power there exactly if it is one in GF(p^d).
    fn examine_small_factors(&self, field: &WordField, g: &[u64], ctx: &Context) -> Result<Evidence> {
        if g.len() < 2 {
            return Ok(Evidence::NoResidueField);
        }
        let units = Nat::from(field.prime()).pow(if self.q == 2 { 1 } else { 4 }) - 1u8;
        let g = dense::monic(field, g);
        PowerResidue { g, units, q: self.q, factors: Factors::Unknown, ctx }.evidence(field)
    }

    /// Looks at a monic product of distinct irreducible factors of g of this degree, none of which is x.
    pub(crate) fn examine_part(
        &self,
        field: &WordField,
        g: Vec<u64>,
        degree: usize,
        ctx: &Context,
    ) -> Result<Evidence> {
        let units = Nat::from(field.prime()).pow(degree) - 1u8;
        if &units % self.q != 0 {
            return Ok(Evidence::NoResidueField);
        }
        PowerResidue { g, units, q: self.q, factors: Factors::AllSplit, ctx }.evidence(field)
    }

    /// Tells that g of this degree stays irreducible at x^q.
    pub(crate) fn explain(&self, degree: usize, reason: impl FnOnce() -> String, ctx: &Context) {
        ctx.explain(STEP, || {
            let (q, reason) = (self.q, reason());
            format!("degree {degree} stays irreducible at x^{q}: its root is no power with exponent {q}, as {reason}")
        });
    }

    /// [`PowerTest::explain`] for a witness above p.
    pub(crate) fn explain_witness(&self, degree: usize, p: u64, ctx: &Context) {
        self.explain(degree, || format!("it is none in a residue field above {p}"), ctx);
    }
}

/// Euler's criterion, x^(units / q) = 1, modulo the simple factors of g that divide x^units - 1.
struct PowerResidue<'a> {
    g: Vec<u64>,
    units: Nat,
    q: usize,
    factors: Factors,
    ctx: &'a Context,
}

/// What is known of the factors of g.
enum Factors {
    /// All are simple and divide x^units - 1.
    AllSplit,
    Unknown,
}

impl PowerResidue<'_> {
    fn evidence(self, field: &WordField) -> Result<Evidence> {
        let Self { g, units, q, factors, ctx } = self;
        let typed_ring = field.polynomials(g.len());
        let ring: &dyn PolyRing = &*typed_ring;
        let power_less_one = |h: &Poly, exponent: &Nat| {
            let residues = ResidueRing::new(ring, h, ctx)?;
            residues.pow(&residues.x(), exponent).map(|power| ring.sub(&power, &ring.one()))
        };
        let mut g = typed_ring.pack(g);
        if let Factors::Unknown = factors {
            let split = ring.gcd(&g, &power_less_one(&g, &units)?, ctx)?;
            if ring.degree(&split) == 0 {
                return Ok(Evidence::NoResidueField);
            }
            g = ring.div_exact(&split, &ring.gcd(&split, &ring.derivative(&g), ctx)?);
        }
        if ring.degree(&g) == 0 {
            return Ok(Evidence::NoResidueField);
        }
        let is_power = ring.length(&power_less_one(&g, &(units / q))?) == 0;
        Ok(if is_power { Evidence::OnlyPowers } else { Evidence::NoPower })
    }
}
