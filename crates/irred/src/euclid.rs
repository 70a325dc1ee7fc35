//! Division with remainder, and what rests on it.

use irred_arith::integer::{BitTest, Signed, UnsignedAbs};
use irred_arith::{Context, Nat};
use irred_factor::engine::{self, Division, Domain};
use irred_poly::Flat;

use crate::arithmetic::product;
use crate::error::abridged;
use crate::{Error, Integer, Options, Polynomial, Result};

/// # Errors
/// Each operation fails if the fields do not fit together, if the result passes a limit, or if it is stopped.
impl Polynomial {
    /// `(q, r)` with `self = q * divisor + r`, where r has a lower degree than the divisor in `variable`.
    ///
    /// With `None`, the variable is the divisor's only one. An exact division needs none. Any other is refused if the
    /// divisor has several variables and none is named, if its leading coefficient is no constant, or if it is 0.
    ///
    /// It costs a few products over a finite field, and otherwise one product of coefficients for each pair of them in
    /// q and the divisor.
    pub fn div_rem(&self, divisor: &Self, variable: Option<&str>, options: &Options) -> Result<(Self, Self)> {
        options.run(|ctx| {
            let (ring, [f, g]) = self.unified(divisor, ctx)?;
            let (domain, wrap) = (&ring.field.domain, |flat| Self { ring: ring.clone(), flat });
            let chosen = match variable {
                Some(name) => Ok(Some(ring.position(name)?)),
                None => {
                    ring.only(&[&g], "the remainder by this divisor depends on the variable, so name one in div_rem")
                }
            };
            if let Ok(Some(var)) = chosen
                && domain.is_constant(&domain.leading_in(&g, var))
            {
                let Division { quotient, remainder, .. } = domain.divide(&f, &g, var, ctx)?;
                return Ok((wrap(quotient), wrap(remainder)));
            }
            if let Some(quotient) = domain.div_exact(&f, &g, ctx)? {
                return Ok((wrap(quotient), wrap(Flat::constant(ring.width(), 0))));
            }
            let name = chosen?.map(|var| abridged(&ring.variables[var])).unwrap_or_default();
            Err(Error::invalid(format!(
                "the divisor's leading coefficient in `{name}` is no constant, so the quotient need not be a polynomial"
            )))
        })
    }

    /// The remainder of `self^exponent` by a polynomial in one variable, by repeated squaring.
    ///
    /// A negative exponent needs an inverse, so `self` must be coprime to the modulus and have no other variable.
    pub fn pow_mod(&self, exponent: impl Into<Integer>, modulus: &Self, options: &Options) -> Result<Self> {
        let exponent = exponent.into().0;
        options.run(|ctx| {
            let (ring, [f, m]) = self.unified(modulus, ctx)?;
            let domain = &ring.field.domain;
            let Some(var) = ring.only(&[&m], "the modulus of a power must have one variable")? else {
                return Err(Error::invalid(match m.numerator.is_zero() {
                    true => "division by zero",
                    false => "the modulus of a power is a constant; to reduce coefficients, work over a finite field",
                }));
            };
            let base = if exponent.is_negative() {
                ring.only(&[&f, &m], "an inverse modulo a polynomial needs one variable")?;
                let shared = || Error::invalid("there is no inverse: the polynomial shares a factor with the modulus");
                inverse(domain, &f, &m, var, ctx)?.ok_or_else(shared)?
            } else {
                domain.divide(&f, &m, var, ctx)?.remainder
            };
            Ok(Self { flat: power_mod(domain, [&base, &m], &(&exponent).unsigned_abs(), var, ctx)?, ring })
        })
    }

    /// `(d, s, t)` with `s * self + t * other = d`, for the [gcd](Self::gcd) d of polynomials in one variable.
    ///
    /// The degree of s is below that of `other / d`, unless `other` is 0. Over Q the cost is that of one inverse modulo
    /// a prime for each 25 bits of the numbers in s.
    pub fn xgcd(&self, other: &Self, options: &Options) -> Result<(Self, Self, Self)> {
        options.run(|ctx| {
            let (ring, [f, g]) = self.unified(other, ctx)?;
            let (domain, wrap) = (&ring.field.domain, |flat| Self { ring: ring.clone(), flat });
            ring.only(&[&f, &g], "in several variables a gcd need not be a sum of multiples")?;
            let zero = || Flat::constant(ring.width(), 0);
            let common = engine::gcd(domain, &f, &g, options.algorithm.inner(), ctx)?;
            if common.numerator.is_zero() {
                return Ok((wrap(common), wrap(zero()), wrap(zero())));
            }
            let (a, b) = (domain.cofactor(&f, &common, ctx)?, domain.cofactor(&g, &common, ctx)?);
            let [s, t] = match domain.occurring(&b)[..] {
                [] if b.numerator.is_zero() => [domain.invert(&a, ctx)?, zero()],
                [] => [zero(), domain.invert(&b, ctx)?],
                [var, ..] => {
                    let shared = || Error::internal("the cofactors of a gcd share a factor");
                    let s = inverse(domain, &a, &b, var, ctx)?.ok_or_else(shared)?;
                    let rest = domain.sub(&Flat::constant(ring.width(), 1), &product(domain, &s, &a, ctx)?);
                    [s, domain.cofactor(&rest, &b, ctx)?]
                }
            };
            Ok((wrap(common), wrap(s), wrap(t)))
        })
    }

    /// The least common multiple, normalised as the [gcd](Self::gcd) is, and at its cost.
    pub fn lcm(&self, other: &Self, options: &Options) -> Result<Self> {
        self.combined(other, options, &|domain, f, g, ctx| {
            let gcd = |f, g| engine::gcd(domain, f, g, options.algorithm.inner(), ctx);
            let zero = Flat::constant(f.nvars(), 0);
            if f.numerator.is_zero() {
                return Ok(zero);
            }
            let multiple = product(domain, f, &domain.cofactor(g, &gcd(f, g)?, ctx)?, ctx)?;
            Ok(engine::gcd(domain, &multiple, &zero, irred_factor::Algorithm::Auto, ctx)?)
        })
    }
}

/// 1 / f modulo m, which have no variable but `var`.
fn inverse(domain: &Domain, f: &Flat, m: &Flat, var: usize, ctx: &Context) -> Result<Option<Flat>> {
    Ok(domain.inverse_mod(f, m, var, ctx)?.map(|[s, d]| domain.cofactor(&s, &d, ctx)).transpose()?)
}

fn power_mod(domain: &Domain, [base, m]: [&Flat; 2], exponent: &Nat, var: usize, ctx: &Context) -> Result<Flat> {
    if let Some(power) = domain.finite_power([base, m], exponent, var, ctx)? {
        return Ok(power);
    }
    let times = |f: &Flat, g: &Flat| -> Result<Flat> {
        ctx.check()?;
        Ok(domain.divide(&product(domain, f, g, ctx)?, m, var, ctx)?.remainder)
    };
    (0..exponent.bit_len()).rev().try_fold(Flat::constant(m.nvars(), 1), |power, bit| {
        let square = times(&power, &power)?;
        if exponent.bit(bit) { times(&square, base) } else { Ok(square) }
    })
}
