//! Ring operations on [`Flat`] polynomials. All operands have the same variables, and all results are in normal form.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, integer};
use irred_poly::domain::{BigModular, Integers, WordField};
use irred_poly::sparse::Sparse;
use irred_poly::{Flat, Ring};

use super::Domain;
use super::codec::{Codec, Finite, power, with_codec};
use super::domain::Simple;

/// Evaluates `$rational` over Q, and elsewhere `$body` with `$codec` bound as by [`with_codec`]. Arithmetic over Q runs
/// on integers, so none is compiled for rational coefficients.
macro_rules! by_field {
    ($domain:expr, $rational:expr, $codec:ident => $body:expr) => {
        match &$domain.0.simple {
            Simple::Rational => $rational,
            Simple::Algebraic($codec) => $body,
            Simple::Finite(any) => irred_poly::with_finite_field!(any, field => {
                let $codec = &Finite(field);
                $body
            }),
        }
    };
}

impl Domain {
    /// The normal form of any `f`.
    ///
    /// # Errors
    /// If the denominator is 0 in the field, or a power of a generator is too large.
    pub fn normalize(&self, f: Flat, ctx: &Context) -> Result<Flat> {
        let f = self.over_prime_field(f)?;
        let first = self.variables(&f);
        if self.0.generators.iter().enumerate().all(|(i, g)| f.numerator.degree(first + i) < g.degree as u64) {
            return Ok(f);
        }
        with_codec!(self, codec => Ok(self.flat(codec, &self.typed(codec, &f, ctx)?)))
    }

    fn over_prime_field(&self, f: Flat) -> Result<Flat> {
        let p = self.characteristic();
        if f.denominator.is_zero() {
            return Err(division_by_zero());
        }
        let f = f.in_lowest_terms();
        if p.is_zero() {
            return Ok(f);
        }
        let ring = BigModular::new(p.clone());
        let Some(inverse) = ring.inv(&(&f.denominator % p)) else {
            return Err(Error::invalid(format!("a denominator is divisible by the characteristic {p}")));
        };
        let scaled = if inverse.is_one() { f.numerator } else { f.numerator.scaled(&Integers, &inverse.into()) };
        Ok(self.residues(&scaled).into())
    }

    fn residues(&self, f: &Sparse<Int>) -> Sparse<Int> {
        match u64::try_from(self.characteristic()).map(WordField::new) {
            Ok(field) => f.map(&Integers, |c| field.int(c).into()),
            Err(_) => f.map(&Integers, |c| integer::residue(c, self.characteristic()).into()),
        }
    }

    /// Tidies a linear combination of normal forms, which needs no reduction by the relations.
    fn tidied(&self, numerator: Sparse<Int>, denominator: Nat) -> Flat {
        if self.characteristic().is_zero() {
            Flat { numerator, denominator }.in_lowest_terms()
        } else {
            self.residues(&numerator).into()
        }
    }

    /// The sum of any number of polynomials in `nvars` variables and generators.
    pub fn sum(&self, nvars: usize, parts: Vec<Flat>) -> Flat {
        let denominator = parts.iter().fold(Nat::ONE, |d, part| integer::lcm(&d, &part.denominator));
        let cleared = |part: Flat| match part.denominator == denominator {
            true => part.numerator,
            false => part.numerator.scaled(&Integers, &(&denominator / part.denominator).into()),
        };
        self.tidied(Sparse::sum(&Integers, nvars, parts.into_iter().map(cleared).collect_vec()), denominator)
    }

    /// f + g.
    pub fn add(&self, f: &Flat, g: &Flat) -> Flat {
        if f.denominator == g.denominator {
            return self.tidied(f.numerator.add(&Integers, &g.numerator), f.denominator.clone());
        }
        self.sum(f.nvars(), vec![f.clone(), g.clone()])
    }

    /// f + g, in the memory of f where that is possible.
    pub fn add_to(&self, f: Flat, g: &Flat) -> Flat {
        if f.denominator != g.denominator {
            return self.sum(f.nvars(), vec![f, g.clone()]);
        }
        self.tidied(f.numerator.into_sum(&Integers, &g.numerator), f.denominator)
    }

    /// f - g.
    pub fn sub(&self, f: &Flat, g: &Flat) -> Flat {
        if f.denominator == g.denominator {
            return self.tidied(f.numerator.sub(&Integers, &g.numerator), f.denominator.clone());
        }
        self.sum(f.nvars(), vec![f.clone(), self.neg(g)])
    }

    /// -f.
    pub fn neg(&self, f: &Flat) -> Flat {
        self.tidied(f.numerator.neg(&Integers), f.denominator.clone())
    }

    /// f g.
    ///
    /// # Errors
    /// If the product is too large, or the run is stopped.
    pub fn mul(&self, f: &Flat, g: &Flat, ctx: &Context) -> Result<Flat> {
        let over_z =
            || Ok(self.tidied(f.numerator.mul(&Integers, &g.numerator, ctx)?, &f.denominator * &g.denominator));
        if f.numerator.is_constant() || g.numerator.is_constant() {
            return over_z();
        }
        by_field!(self, over_z(), codec => {
            let product = self.typed(codec, f, ctx)?.mul(codec.field(), &self.typed(codec, g, ctx)?, ctx)?;
            Ok(self.flat(codec, &product))
        })
    }

    /// f^exponent, with 0^0 = 1.
    ///
    /// # Errors
    /// If the power is too large, or the run is stopped.
    pub fn pow(&self, f: &Flat, exponent: u64, ctx: &Context) -> Result<Flat> {
        by_field!(self, rational_power(f, exponent, ctx), codec => {
            let (field, f) = (codec.field(), self.typed(codec, f, ctx)?);
            let result = match f.coeffs() {
                [c] => f.monic(field).pow(field, exponent, ctx)?.scaled(field, &power(codec, c, exponent, ctx)?),
                _ => f.pow(field, exponent, ctx)?,
            };
            Ok(self.flat(codec, &result))
        })
    }

    /// 1 / c.
    ///
    /// # Errors
    /// If `c` is 0 or no constant.
    pub fn invert(&self, c: &Flat, ctx: &Context) -> Result<Flat> {
        self.div_exact(&Flat::constant(c.nvars(), 1), c, ctx)?
            .ok_or_else(|| Error::invalid("only constants have inverses"))
    }

    /// f / g, if that is a polynomial.
    ///
    /// # Errors
    /// If `g` is 0, or the run is stopped.
    pub fn div_exact(&self, f: &Flat, g: &Flat, ctx: &Context) -> Result<Option<Flat>> {
        if g.numerator.is_zero() {
            return Err(division_by_zero());
        }
        by_field!(self, rational_quotient(f, g, ctx), codec => {
            let quotient = self.typed(codec, f, ctx)?.div_exact(codec.field(), &self.typed(codec, g, ctx)?, ctx)?;
            Ok(quotient.map(|q| self.flat(codec, &q)))
        })
    }

    /// The coefficient of the first monomial in the user's variables, as a constant polynomial; 0 for 0.
    pub fn leading_coefficient(&self, f: &Flat) -> Flat {
        let numerator = (0..self.variables(f)).fold(f.numerator.clone(), |f, var| f.leading_in(var));
        Flat { numerator, denominator: f.denominator.clone() }.in_lowest_terms()
    }

    /// `f` over its leading coefficient; 0 for 0.
    ///
    /// # Errors
    /// If the run is stopped.
    pub fn monic(&self, f: &Flat, ctx: &Context) -> Result<Flat> {
        if f.numerator.is_zero() {
            return Ok(f.clone());
        }
        self.mul(f, &self.invert(&self.leading_coefficient(f), ctx)?, ctx)
    }
}

fn rational_power(f: &Flat, exponent: u64, ctx: &Context) -> Result<Flat> {
    let below = Sparse::constant(&Integers, 0, f.denominator.clone().into()).pow(&Integers, exponent, ctx)?;
    let below = below.into_coeffs().pop().ok_or_else(|| Error::internal("a power of a denominator is 0"))?;
    Ok(Flat { numerator: f.numerator.pow(&Integers, exponent, ctx)?, denominator: below.into_parts().1 })
}

/// By Gauss's lemma, a primitive divisor over Q divides over Z.
fn rational_quotient(f: &Flat, g: &Flat, ctx: &Context) -> Result<Option<Flat>> {
    let content = integer::content(g.numerator.coeffs());
    let primitive = (!content.is_one()).then(|| g.numerator.map(&Integers, |c| c / &content));
    let quotient = f.numerator.div_exact(&Integers, primitive.as_ref().unwrap_or(&g.numerator), ctx)?;
    let scaled = |q: Sparse<Int>| match g.denominator.is_one() {
        true => q,
        false => q.scaled(&Integers, g.denominator.as_ibig()),
    };
    Ok(quotient.map(|q| Flat { numerator: scaled(q), denominator: &f.denominator * content }.in_lowest_terms()))
}

fn division_by_zero() -> Error {
    Error::invalid("division by zero in this field")
}
