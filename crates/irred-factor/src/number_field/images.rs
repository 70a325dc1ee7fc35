//! Polynomials over Q(a) from their images over the rings GF(p)\[a\], which need not be fields (Langemyr and McCallum,
//! 1989; Encarnación, 1995).

use irred_arith::lean::CollectVec;
use irred_arith::multimodular::Multimodular;
use irred_arith::{Context, Error, Result};
use irred_poly::domain::{Algebraic, Extension, ExtensionElem, NumberField, WordField};
use irred_poly::integral::{image, image_primes};
use irred_poly::{FiniteField, Ring, dense};

use super::integers::monic_from_coordinates;

/// A polynomial over GF(p)\[a\].
pub(super) type Image = Vec<ExtensionElem<u64>>;

/// Z\[a\] modulo a prime. Only its ring operations are used.
pub(super) struct OrderModP(pub Extension<WordField>);

impl OrderModP {
    /// The image of a polynomial over Z\[a\].
    pub fn image(&self, f: &[Algebraic]) -> Image {
        dense::trimmed(&self.0, f.iter().map(|c| self.0.element(c.numerators())).collect_vec())
    }

    /// f over its leading coefficient, if that is a unit.
    pub fn monic(&self, f: &[ExtensionElem<u64>]) -> Option<Image> {
        Some(dense::scaled(&self.0, f, &self.0.inv(f.last()?)?))
    }

    /// The monic gcd of a monic f and any g, unless Euclid's algorithm meets a zero divisor.
    pub fn gcd(&self, mut f: Image, mut g: Image, ctx: &Context) -> Result<Option<Image>> {
        g = dense::rem(&self.0, &g, &f);
        while let Some(lead) = g.last() {
            ctx.check()?;
            let Some(inverse) = self.0.inv(lead) else { return Ok(None) };
            self.0.divide_in_place(&mut f, &g, &inverse);
            f.truncate(g.len() - 1);
            dense::trim(&self.0, &mut f);
            std::mem::swap(&mut f, &mut g);
        }
        Ok(self.monic(&f))
    }
}

/// The monic polynomials that `accept` takes, from their monic `images` modulo more and more primes.
///
/// `lead` lies in Z\[a\], and times any of their coefficients it is an algebraic integer. `images` is called only where
/// `lead` is a unit, and may pass over a prime. An unlucky prime must show in the degrees; as there are finitely many,
/// any change of degrees simply starts the work again.
pub(super) fn reconstruct(
    field: &NumberField,
    lead: &Algebraic,
    images: &dyn Fn(&OrderModP) -> Result<Option<Vec<Image>>>,
    accept: &dyn Fn(&[Vec<Algebraic>]) -> Result<bool>,
    ctx: &Context,
) -> Result<Vec<Vec<Algebraic>>> {
    let (n, scale) = (field.degree(), field.mul(lead, &field.different()));
    let (mut lengths, mut remainders) = (Vec::new(), Multimodular::default());
    for prime in image_primes() {
        ctx.check()?;
        let ring = OrderModP(Extension::new(prime, image(&prime, field.defining())));
        let factor = ring.0.element(scale.numerators());
        let Some(polys) = (if ring.0.inv(&factor).is_some() { images(&ring)? } else { None }) else { continue };
        if !polys.iter().map(Vec::len).eq(lengths.iter().copied()) {
            lengths = polys.iter().map(Vec::len).collect_vec();
            remainders = Multimodular::default();
        }
        let mut residues = Vec::new();
        for c in polys.iter().flat_map(|g| &g[..g.len() - 1]) {
            residues.extend(ring.0.mul(c, &factor).into_iter().chain(std::iter::repeat(0)).take(n));
        }
        remainders.add(*prime.modulus(), residues);
        let Some(coordinates) = remainders.integers(ctx)? else { continue };
        let guesses = monic_from_coordinates(field, &coordinates, lengths.iter().map(|length| length - 1), lead, ctx)?;
        if accept(&guesses)? {
            return Ok(guesses);
        }
    }
    Err(Error::internal("the primes ran out"))
}
