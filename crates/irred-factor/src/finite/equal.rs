//! Equal-degree factorization by traces (Cantor and Zassenhaus, 1981; von zur Gathen and Shoup, 1992).

use irred_arith::integer::BitTest;
use irred_arith::{Context, Result, Rng, parallel};
use irred_poly::representation::Representation;
use irred_poly::{FiniteField, Ring};

use super::frobenius::trace;
use super::quotient::Quotient;

/// The factors of a monic square-free f whose factors all have this degree. `image` is x^q modulo a multiple of f.
///
/// For r factors, expect O(log degree) compositions and O(log q log r) products.
pub fn equal_degree<R: Representation>(
    ring: &R,
    f: R::Poly,
    degree: usize,
    image: &R::Poly,
    ctx: &Context,
) -> Result<Vec<R::Poly>> {
    let values = if degree == 1 { ring.x() } else { ring.constant(ring.field().zero()) };
    Splitter { ring, degree, ctx }.split(f, image, &values, ctx.rng(degree as u64))
}

struct Splitter<'a, R> {
    ring: &'a R,
    degree: usize,
    ctx: &'a Context,
}

impl<R: Representation> Splitter<'_, R> {
    /// `values` is congruent to a constant modulo each factor. It serves until those constants are all equal.
    fn split(&self, f: R::Poly, image: &R::Poly, values: &R::Poly, mut rng: Rng) -> Result<Vec<R::Poly>> {
        let Self { ring, degree, ctx } = *self;
        if ring.degree(&f) <= degree {
            return Ok(vec![f]);
        }
        let quotient = Quotient::new(ring, &f, ctx)?;
        let image = if degree == 1 { ring.x() } else { quotient.reduce(image) };
        let mut values = quotient.reduce(values);
        while ring.degree(&values) == 0 {
            values = trace(&quotient, &image, 1, &quotient.random(&mut rng), degree)?;
        }
        let part = loop {
            let part = ring.gcd(&f, &halver(&quotient, &values, &mut rng)?, ctx)?;
            if (1..quotient.degree).contains(&ring.degree(&part)) {
                break part;
            }
        };
        let (large, cofactor, other_rng) = (quotient.is_large(), ring.quotient(&f, &part), rng.fork());
        drop(quotient);
        let (first, second) = parallel::join(
            large,
            || self.split(part, &image, &values, rng),
            || self.split(cofactor, &image, &values, other_rng),
        );
        let mut factors = first?;
        factors.extend(second?);
        Ok(factors)
    }
}

/// A residue that vanishes modulo a random half of the factors, if `values` is a different constant modulo each.
pub fn halver<R: Representation>(quotient: &Quotient<R>, values: &R::Poly, rng: &mut Rng) -> Result<R::Poly> {
    let (ring, field) = (quotient.ring, quotient.ring.field());
    let random = ring.constant(field.random(rng));
    if field.characteristic().bit(0) {
        let character = quotient.power(&ring.add(values, &random), &(field.order() >> 1))?;
        return Ok(ring.sub(&character, &quotient.one()));
    }
    let scaled = if field.degree() == 1 { values.clone() } else { ring.mul(values, &random) };
    binary_trace(quotient, &scaled, field.degree())
}

/// a + a² + a⁴ + ..., with `count` terms.
pub fn binary_trace<R: Representation>(quotient: &Quotient<R>, a: &R::Poly, count: usize) -> Result<R::Poly> {
    let Quotient { ring, modulus, ctx, .. } = quotient;
    (1..count).try_fold(a.clone(), |sum, _| ctx.check().map(|()| ring.add(a, &ring.square_mod(modulus, &sum))))
}
