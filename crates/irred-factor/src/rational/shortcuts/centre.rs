//! Polynomials in a power of x - c. Such a c is the mean of the roots, so there is one candidate.

use std::fmt;

use irred_arith::integer::{Rational, bits, max_bits};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result};
use irred_poly::domain::Integers;
use irred_poly::integral::{image, image_primes, split_content, stride};
use irred_poly::{Ring, dense};

use crate::rational::tuning::{UNPOLLED_SHIFT_LENGTH, moves_to_centre};

/// The change of variable y = v x - u, which moves u / v to the origin and keeps irreducibility.
pub(super) struct Centre {
    u: Int,
    v: Int,
}

impl Centre {
    /// The centre other than 0 about which f, of degree 3 or more, is symmetric, as far as one prime can tell, if it
    /// is worth using.
    pub(super) fn find(f: &[Int]) -> Option<Self> {
        let [.., below, lead] = f else { return None };
        if below.is_zero() {
            return None;
        }
        let (field, n) = (image_primes().next()?, f.len() - 1);
        let [d, c, b, a] = [3, 2, 1, 0].map(|i| field.int(&f[n - i]));
        let product = |factors: &[u64]| factors.iter().fold(1, |product, x| field.mul(&product, x));
        // With f = a x^n + b x^(n-1) + c x^(n-2) + d x^(n-3) + ..., the shift by -b / (n a) removes b. In a polynomial in
        // x^k it removes c or d too.
        let n = n as u64;
        let removes_c = product(&[2 * n, a, c]) == product(&[n - 1, b, b]);
        let removes_d = field.add(&product(&[3 * n, n, a, a, d]), &product(&[n - 1, n - 2, b, b, b]))
            == product(&[3 * n, n - 2, a, b, c]);
        if !removes_c && !removes_d {
            return None;
        }
        let mean = field.div_exact(&field.neg(&b), &product(&[n, a]))?;
        let moved = dense::taylor_shift(&field, &image(&field, f), &mean);
        let support = moved.iter().rev().map(|&c| Int::from(c != 0)).collect_vec();
        let (u, v) = (stride(&support) > 1).then(|| Rational::from_parts_signed(-below, lead * n))?.into_parts();
        moves_to_centre(f, bits(&u).saturating_sub(bits(v.as_ibig()))).then(|| Self { u, v: v.into() })
    }

    /// f as a primitive polynomial in y.
    pub(super) fn enter(&self, f: &[Int], ctx: &Context) -> Result<Vec<Int>> {
        let growth = f.len() as f64 * (bits(&self.u).max(bits(&self.v)) + 1) as f64;
        ctx.reserve(f.len() as f64 * (max_bits(f) as f64 + growth), "a change of variable")?;
        let mut scaled = f.to_vec();
        self.scale(scaled.iter_mut().rev(), ctx)?;
        Ok(split_content(shift(&scaled, &self.u, ctx)?).1)
    }

    /// A polynomial in y as a primitive polynomial in x.
    pub(super) fn leave(&self, g: &[Int], ctx: &Context) -> Result<Vec<Int>> {
        let mut moved = shift(g, &-&self.u, ctx)?;
        self.scale(moved.iter_mut(), ctx)?;
        Ok(split_content(moved).1)
    }

    /// Multiplies by 1, v, v^2 and so on.
    fn scale<'a>(&self, coefficients: impl Iterator<Item = &'a mut Int>, ctx: &Context) -> Result<()> {
        let mut power = Int::ONE;
        for c in coefficients.take_while(|_| !self.v.is_one()) {
            ctx.check()?;
            *c *= &power;
            power *= &self.v;
        }
        Ok(())
    }
}

/// f(x + c), in pieces between which the run can be stopped.
fn shift(f: &[Int], c: &Int, ctx: &Context) -> Result<Vec<Int>> {
    ctx.check()?;
    if f.len() <= UNPOLLED_SHIFT_LENGTH {
        return Ok(dense::taylor_shift(&Integers, f, c));
    }
    let (low, high) = f.split_at(f.len() / 2);
    let (half, mut power) = (low.len(), vec![Int::ONE; low.len() + 1]);
    for i in (0..half).rev() {
        power[i] = &power[i + 1] * c * (i + 1) / (half - i);
    }
    let low = shift(&dense::trimmed(&Integers, low.to_vec()), c, ctx)?;
    Ok(dense::add(&Integers, &low, &dense::mul(&Integers, &power, &shift(high, c, ctx)?)))
}

impl fmt::Display for Centre {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.v.is_one() { write!(f, "{}", self.u) } else { write!(f, "{}/{}", self.u, self.v) }
    }
}
