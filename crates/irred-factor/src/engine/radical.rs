//! Square roots, adjoined only where the field lacks them.
//!
//! Roots of rationals are chosen to agree as principal values do: sqrt(6) = sqrt(2) sqrt(3), and
//! sqrt(-2) sqrt(-3) = -sqrt(6). A root that lies in the field for another reason is the last in the order of
//! [`roots`]: over a number field, the one written with a positive first term.

use std::sync::Arc;

use irred_arith::integer::{Signed, SquareRoot, UnsignedAbs};
use irred_arith::{Context, Int, Nat, Rational, Result, prime};
use irred_poly::Flat;

use super::{Domain, roots};

impl Domain {
    /// A square root of `radicand`, a normal form in the generators alone, and the field that holds it. That field
    /// has the same generators or one more, and replaces this one, since it remembers the choice.
    ///
    /// A rational radicand is read as it stands, so it need not be reduced modulo p.
    ///
    /// # Errors
    /// If its denominator is 0 in the field, or the field grows too large.
    pub fn adjoin_sqrt(&self, radicand: &Flat, ctx: &Context) -> Result<(Self, Flat)> {
        let reduced = self.normalize(radicand.clone(), ctx)?;
        if reduced.numerator.is_zero() {
            return Ok((self.clone(), reduced));
        }
        let Some(value) = radicand.as_rational() else { return self.with_root_of(&reduced, ctx) };
        let (outside, inside) = split_small_squares(value.numerator() * value.denominator());
        let (domain, root) = match self.root_from_radicals(&inside, ctx)? {
            Some(root) => (self.clone(), root),
            None => {
                let (mut domain, root) = self.with_root_of(&self.rational(inside.clone().into(), ctx)?, ctx)?;
                Arc::make_mut(&mut domain.0).radicals.push((inside, root.clone()));
                (domain, root)
            }
        };
        let scale = domain.rational(Rational::from_parts(outside.into(), value.denominator().clone()), ctx)?;
        let root = domain.mul(&root, &scale, ctx)?;
        Ok((domain, root))
    }

    /// The integers whose square roots were chosen, in order, each with its root. The others' are products of these.
    pub fn square_roots(&self) -> &[(Int, Flat)] {
        &self.0.radicals
    }

    fn rational(&self, value: Rational, ctx: &Context) -> Result<Flat> {
        self.normalize(Flat::constant(self.generators(), value), ctx)
    }

    fn with_root_of(&self, radicand: &Flat, ctx: &Context) -> Result<(Self, Flat)> {
        let count = self.generators();
        let minpoly = self.sub(&self.pow(&Flat::variable(count + 1, 0), 2, ctx)?, &radicand.widened(1, 0));
        match roots(self, &minpoly, &ctx.quiet())?.pop() {
            Some((root, _)) => Ok((self.clone(), root.narrowed(1))),
            None => Ok((self.adjoin_irreducible(&minpoly, ctx)?, Flat::variable(count + 1, count))),
        }
    }

    /// The root of `n` as a rational multiple of a product of earlier radicals, if it is one.
    fn root_from_radicals(&self, n: &Int, ctx: &Context) -> Result<Option<Flat>> {
        // Over Q the radicals are independent, so there are at most log2(degree) of them. Modulo p any number may
        // lie in the field; only the first are kept in agreement.
        const MOST_RADICALS: usize = 16;
        let radicals = &self.0.radicals[..self.0.radicals.len().min(MOST_RADICALS)];
        for subset in 0..1usize << radicals.len() {
            ctx.check()?;
            let chosen =
                || radicals.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, radical)| radical);
            let product: Int = chosen().map(|(radicand, _)| radicand).product();
            let Ok(square) = Nat::try_from(n * &product) else { continue };
            let root = square.sqrt();
            if root.sqr() == square {
                // The chosen roots multiply to i^negatives sqrt|product|.
                let negatives = chosen().filter(|(radicand, _)| radicand.is_negative()).count();
                let numerator = if negatives % 4 < 2 { Int::from(root) } else { -Int::from(root) };
                let scale = self.rational(Rational::from_parts(numerator, product.unsigned_abs()), ctx)?;
                return chosen().try_fold(scale, |value, (_, root)| self.mul(&value, root, ctx)).map(Some);
            }
        }
        Ok(None)
    }
}

/// (s, m) with n = s² m, where no small prime's square divides m. `n` is not 0.
fn split_small_squares(mut n: Int) -> (Nat, Int) {
    let mut outside = Nat::ONE;
    for p in prime::primes_below(1000).map(Nat::from) {
        let (sign, mut size) = n.into_parts();
        let pairs = size.remove(&p.sqr()).unwrap_or(0);
        outside *= p.pow(pairs);
        n = Int::from_parts(sign, size);
    }
    (outside, n)
}
