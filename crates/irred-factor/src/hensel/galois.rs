//! Hensel lifting over the Galois ring (Z/p^k)\[a\] / t, where t is monic and irreducible modulo p.
//!
//! Newton's iteration runs on the monic factors g of f and on the inverses u_g = (f / g)^-1 mod g, as it does over Z.

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::domain::{Extension, ExtensionElem, WordField};
use irred_poly::{FiniteField, Ring, dense};

use super::lifter::halved;
use super::rings::{IntegersMod, modulo};

/// A polynomial over a Galois ring: for each coefficient, its coordinates in the powers of a.
pub type GaloisPoly = Vec<Vec<Nat>>;

/// All the monic factors of a polynomial over Z\[a\], modulo a power of p.
pub struct GaloisLifter {
    defining: Vec<Int>,
    f: Vec<Vec<Int>>,
    prime: Nat,
    precision: usize,
    factors: Vec<GaloisPoly>,
    inverses: Vec<GaloisPoly>,
    inverse_precision: usize,
}

/// The list that a step of Newton's iteration corrects.
#[derive(Clone, Copy)]
enum Unknowns {
    Factors,
    Inverses,
}

impl GaloisLifter {
    /// Starts from the distinct monic `factors` of f modulo the prime of `base`, where f keeps its degree. t is
    /// `defining`, and the coefficients of f are polynomials in a. Fails when stopped, or if factors are not coprime.
    pub fn new(
        base: &WordField,
        defining: &[Int],
        f: Vec<Vec<Int>>,
        factors: Vec<GaloisPoly>,
        ctx: &Context,
    ) -> Result<Self> {
        let field = GaloisRing::new(base, defining);
        let image = field.image(&f);
        let invert = |g: &GaloisPoly| {
            let g = field.import(g);
            let cofactor = dense::rem(&field.0, &dense::div_rem(&field.0, &image, &g).0, &g);
            let inverse = dense::inverse_mod(&field.0, &cofactor, &g, ctx)?;
            inverse
                .map(GaloisRing::<WordField>::export)
                .ok_or_else(|| Error::internal("the factors to lift are not coprime"))
        };
        let inverses = factors.iter().map(invert).try_collect_vec()?;
        let (defining, prime) = (defining.to_vec(), base.prime().into());
        Ok(Self { defining, f, prime, precision: 1, factors, inverses, inverse_precision: 1 })
    }

    /// The factors, in the order given.
    pub fn factors(&self) -> &[GaloisPoly] {
        &self.factors
    }

    /// Lifts the factors to `precision`, unless they are there. O(d²) products in the ring for f of degree d. Fails
    /// when stopped, or at the memory limit.
    pub fn lift(&mut self, precision: usize, ctx: &Context) -> Result<()> {
        let coordinate_bytes = (precision * self.prime.bit_len()) as f64 / 8.0 + 32.0;
        let (n, length) = (self.defining.len() as f64, self.f.len() as f64);
        ctx.reserve(n * (n + 32.0 * length) * coordinate_bytes, "Hensel lifting")?;
        while self.precision < precision {
            let next = halved(precision, self.precision);
            while self.inverse_precision < next - self.precision {
                let doubled = halved(next - self.precision, self.inverse_precision);
                self.step(Unknowns::Inverses, self.inverse_precision, doubled, ctx)?;
                self.inverse_precision = doubled;
            }
            self.step(Unknowns::Factors, self.precision, next, ctx)?;
            self.precision = next;
            ctx.progress("hensel", next, precision)?;
        }
        Ok(())
    }

    /// Adds (e u_g mod g) to the unknown of each factor g, where e is the error, which p^`known` divides.
    fn step(&mut self, unknowns: Unknowns, known: usize, precision: usize, ctx: &Context) -> Result<()> {
        let (scale, gained) = (self.prime.pow(known), self.prime.pow(precision - known));
        let mut error = modulo!(&(&scale * &gained), base => self.error(base, unknowns, ctx))?;
        error.iter_mut().flatten().for_each(|c| *c /= &scale);
        let changes = modulo!(&gained, base => self.solve(base, &error, ctx))?;
        let polys = match unknowns {
            Unknowns::Factors => &mut self.factors,
            Unknowns::Inverses => &mut self.inverses,
        };
        for (poly, change) in polys.iter_mut().zip(changes) {
            poly.resize(poly.len().max(change.len()), Vec::new());
            for (element, change) in poly.iter_mut().zip(change) {
                element.resize(element.len().max(change.len()), Nat::ZERO);
                element.iter_mut().zip(change).for_each(|(c, change)| *c += change * &scale);
            }
        }
        Ok(())
    }

    /// f - lc(f) ∏ g for the factors, and 1 - lc(f) Σ u_g ∏_(h ≠ g) h for the inverses.
    fn error<B: Base>(&self, base: &B, unknowns: Unknowns, ctx: &Context) -> Result<GaloisPoly> {
        let galois = GaloisRing::new(base, &self.defining);
        let (ring, f) = (&galois.0, galois.image(&self.f));
        let factors = self.factors.iter().map(|g| galois.import(g)).collect_vec();
        let (goal, reached) = match unknowns {
            Unknowns::Factors => (&f[..], dense::product(ring, &factors, ctx)?),
            Unknowns::Inverses => {
                let (mut sum, mut product) = (Vec::new(), vec![ring.one()]);
                for (g, inverse) in factors.iter().zip(&self.inverses) {
                    ctx.check()?;
                    let term = dense::mul(ring, &galois.import(inverse), &product);
                    sum = dense::add(ring, &dense::mul(ring, &sum, g), &term);
                    product = dense::mul(ring, &product, g);
                }
                (&[ring.one()][..], sum)
            }
        };
        Ok(GaloisRing::<B>::export(dense::sub(ring, goal, &dense::scaled(ring, &reached, &f[f.len() - 1]))))
    }

    /// `error` u_g mod g for each factor g.
    fn solve<B: Base>(&self, base: &B, error: &GaloisPoly, ctx: &Context) -> Result<Vec<GaloisPoly>> {
        let galois = GaloisRing::new(base, &self.defining);
        let (ring, error) = (&galois.0, galois.import(error));
        let change = |(g, inverse): (&GaloisPoly, &GaloisPoly)| {
            ctx.check()?;
            let g = galois.import(g);
            let product = dense::mul(ring, &dense::rem(ring, &error, &g), &galois.import(inverse));
            Ok(GaloisRing::<B>::export(dense::rem(ring, &product, &g)))
        };
        parallel::map(true, self.factors.iter().zip(&self.inverses), change).into_iter().try_collect_vec()
    }
}

/// Z/p^k. Only the ring operations of an [`Extension`] of it are used, unless k is 1.
trait Base: IntegersMod + FiniteField {}
impl<B: IntegersMod + FiniteField> Base for B {}

struct GaloisRing<B: Base>(Extension<B>);

impl<B: Base> GaloisRing<B> {
    fn new(base: &B, defining: &[Int]) -> Self {
        Self(Extension::new(base.clone(), base.image(defining)))
    }

    fn image(&self, f: &[Vec<Int>]) -> Vec<ExtensionElem<B::Elem>> {
        dense::trimmed(&self.0, f.iter().map(|c| self.0.reduce(&self.0.base().image(c))).collect_vec())
    }

    fn import(&self, f: &GaloisPoly) -> Vec<ExtensionElem<B::Elem>> {
        dense::trimmed(&self.0, f.iter().map(|c| self.0.base().import_poly(c).into()).collect_vec())
    }

    fn export(f: Vec<ExtensionElem<B::Elem>>) -> GaloisPoly {
        f.into_iter().map(|c| B::export(c.into_vec())).collect_vec()
    }
}
