//! Division with remainder and inverses modulo a polynomial, in one variable. The other variables are parameters.
//!
//! Without parameters, Q and the finite fields use dense arithmetic. All else works on [`Flat`] coefficients.

use irred_arith::integer::{self, DivRem};
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::multimodular::Multimodular;
use irred_arith::{AsLimbs, Context, Error, ErrorKind, Int, Nat, Result};
use irred_poly::domain::Integers;
use irred_poly::representation::ResidueRing;
use irred_poly::sparse::{self, Sparse};
use irred_poly::{FiniteField, Flat, Ring, dense, integral, with_finite_field};

use super::Domain;
use super::codec::Finite;
use super::dense::dense_variable;
use super::domain::Simple;
use super::operations::wants_threads;
use crate::Algorithm;

/// `scale f = quotient g + remainder`, where `scale` is free of the variable and the remainder's degree is below g's.
pub struct Division {
    /// A power of g's leading coefficient; 1 if that is a constant.
    pub scale: Flat,
    /// The quotient.
    pub quotient: Flat,
    /// The remainder.
    pub remainder: Flat,
}

impl Domain {
    /// The derivative in `var`.
    ///
    /// # Errors
    /// If the run is stopped.
    pub fn derivative(&self, f: &Flat, var: usize, ctx: &Context) -> Result<Flat> {
        self.normalize(
            Flat { numerator: f.numerator.derivative(&Integers, var), denominator: f.denominator.clone() },
            ctx,
        )
    }

    /// The non-zero coefficients of the powers of `var`, each with its exponent, highest first.
    pub fn coefficients_in(&self, f: &Flat, var: usize) -> Vec<(u64, Flat)> {
        f.numerator.coefficients_in(var).into_iter().map(|(e, part)| (e, over(part, &f.denominator))).collect_vec()
    }

    /// The coefficient of the highest power of `var`.
    pub fn leading_in(&self, f: &Flat, var: usize) -> Flat {
        over(f.numerator.leading_in(var), &f.denominator)
    }

    /// f / g, for a g that is known to divide f.
    ///
    /// # Errors
    /// If the run is stopped; an internal error if there is a remainder.
    pub fn cofactor(&self, f: &Flat, g: &Flat, ctx: &Context) -> Result<Flat> {
        if g.denominator.is_one() && g.numerator.is_constant() && g.numerator.coeffs() == [Int::ONE] {
            return Ok(f.clone());
        }
        self.div_exact(f, g, ctx)?.ok_or_else(|| Error::new(ErrorKind::Internal, "an exact division left a remainder"))
    }

    /// A gcd of f and g, which are not both 0, and their cofactors. If they are coprime, the gcd is 1.
    ///
    /// # Errors
    /// If the run is stopped.
    pub fn gcd_cofactors(&self, f: Flat, g: Flat, ctx: &Context) -> Result<[Flat; 3]> {
        let is_unit = |h: &Flat| self.is_constant(h) && !h.numerator.is_zero();
        let (width, ctx) = (f.nvars(), &ctx.quiet());
        if !is_unit(&f) && !is_unit(&g) {
            if matches!(self.0.simple, Simple::Rational) && !f.numerator.is_zero() && !g.numerator.is_zero() {
                return self.rational_cofactors(f, g, ctx);
            }
            let common = super::gcd(self, &f, &g, Algorithm::Auto, ctx)?;
            if !is_unit(&common) {
                let (f, g) = (self.cofactor(&f, &common, ctx)?, self.cofactor(&g, &common, ctx)?);
                return Ok([common, f, g]);
            }
        }
        Ok([Flat::constant(width, 1), f, g])
    }

    /// Over Z, the divisions that prove the gcd give the cofactors. Neither operand is constant.
    fn rational_cofactors(&self, f: Flat, g: Flat, ctx: &Context) -> Result<[Flat; 3]> {
        let (width, var, is_shared) = (f.nvars(), dense_variable(self, &[&f, &g]), wants_threads(self, &[&f, &g], ctx));
        let (a, b) = (f.numerator, g.numerator);
        let over_z = || -> Result<[Sparse<Int>; 3]> {
            let Some(var) = var else {
                let parts = sparse::gcd_cofactors(&Integers, &a, &b, ctx)?;
                return Ok(if parts[0].is_constant() { [Sparse::one(&Integers, width), a, b] } else { parts });
            };
            ctx.reserve_dense(a.degree(var).max(b.degree(var)) as f64, 8)?;
            let (a, b) = (a.into_dense(&Integers, var), b.into_dense(&Integers, var));
            let parts = integral::gcd_cofactors(&a, &b, ctx)?.unwrap_or([vec![Int::ONE], a, b]);
            Ok(parts.map(|h| Sparse::from_dense(&Integers, width, var, h)))
        };
        let [common, a, b] = if is_shared { ctx.with_threads(over_z) } else { over_z() }?;
        Ok([
            common.into(),
            Flat { numerator: a, denominator: f.denominator },
            Flat { numerator: b, denominator: g.denominator },
        ])
    }

    /// Divides f by g in `var`: a pseudo-division, unless the leading coefficient of g is a constant.
    ///
    /// # Errors
    /// If `g` is 0, the result is too large, or the run is stopped.
    pub fn divide(&self, f: &Flat, g: &Flat, var: usize, ctx: &Context) -> Result<Division> {
        let (one, lead) = (Flat::constant(f.nvars(), 1), self.leading_in(g, var));
        if g.numerator.is_zero() {
            return Err(Error::invalid("division by zero"));
        }
        let Some(excess) = f.numerator.degree(var).checked_sub(g.numerator.degree(var)) else {
            return Ok(Division { scale: one, quotient: Flat::constant(f.nvars(), 0), remainder: f.clone() });
        };
        let (scale, [quotient, remainder]) = match &self.0.simple {
            _ if !self.is_constant(&lead) => {
                let scale = self.pow(&lead, excess + 1, ctx)?;
                let parts = self.long_division(&self.mul(f, &scale, ctx)?, g, var, ctx)?;
                (scale, parts)
            }
            Simple::Rational if self.is_dense_pair([f, g], var, ctx)? => (one, rational_division(f, g, var, ctx)?),
            Simple::Finite(any) if self.is_dense_pair([f, g], var, ctx)? => with_finite_field!(any, field => {
                let codec = &Finite(field);
                let [a, b] = [self.typed(codec, f, ctx)?, self.typed(codec, g, ctx)?].map_both(|h| h.to_dense(field, var));
                let parts: [_; 2] = dense::div_rem(field, &a, &b).into();
                (one, parts.map_both(|h| self.flat(codec, &Sparse::from_dense(field, self.variables(f), var, h))))
            }),
            _ => (one, self.long_division(f, g, var, ctx)?),
        };
        Ok(Division { scale, quotient, remainder })
    }

    /// Whether no variable but `var` occurs. If so, there must be room for all their coefficients.
    fn is_dense_pair(&self, pair: [&Flat; 2], var: usize, ctx: &Context) -> Result<bool> {
        if pair.iter().any(|f| self.occurring(f).iter().any(|&other| other != var)) {
            return Ok(false);
        }
        let words = self.characteristic().limb_count().max(1) * self.degree();
        let degree = pair[0].numerator.degree(var).max(pair[1].numerator.degree(var));
        ctx.reserve_dense(degree as f64, 8 * words).map(|()| true)
    }

    /// The quotient and the remainder, where g's leading coefficient divides each one that is met.
    fn long_division(&self, f: &Flat, g: &Flat, var: usize, ctx: &Context) -> Result<[Flat; 2]> {
        let (width, divisor) = (f.nvars(), self.coefficients_in(g, var));
        let ((degree, lead), tail) = (&divisor[0], &divisor[1..]);
        let inverse = self.is_constant(lead).then(|| self.invert(lead, ctx)).transpose()?;
        // By ascending exponent, so that the work is at the end.
        let mut rest: Vec<(u64, Flat)> = self.coefficients_in(f, var).into_iter().rev().collect_vec();
        let (mut quotient, mut bytes) = (Vec::new(), 0.0);
        while let Some((top, c)) = rest.pop_if(|(top, _)| *top >= *degree) {
            ctx.check()?;
            if c.numerator.is_zero() {
                continue;
            }
            let c =
                inverse.as_ref().map_or_else(|| self.cofactor(&c, lead, ctx), |inverse| self.mul(&c, inverse, ctx))?;
            let negated = self.neg(&c);
            for (exponent, coefficient) in tail {
                let (place, product) = (top - degree + exponent, self.mul(&negated, coefficient, ctx)?);
                match rest.binary_search_by_key(&place, |part| part.0) {
                    Ok(index) => rest[index].1 = self.add(&rest[index].1, &product),
                    Err(index) => rest.insert(index, (place, product)),
                }
            }
            bytes += 256.0 + c.numerator.len() as f64 * (64 + integer::max_bits(c.numerator.coeffs()) / 4) as f64;
            ctx.reserve(bytes, "the quotient")?;
            quotient.push((top - degree, c));
        }
        let shifted = |(exponent, c): (u64, Flat)| Flat {
            numerator: Sparse::from_coefficients_in(&Integers, width, var, vec![(exponent, c.numerator)]),
            denominator: c.denominator,
        };
        Ok([quotient, rest].map_both(|parts| self.sum(width, parts.into_iter().map(shifted).collect_vec())))
    }

    /// `[s, d]` with s f = d modulo `modulus`, where d is free of `var` and s has a lower degree than the modulus.
    /// Without parameters d is a constant. `None` if f and the modulus share a factor that has `var`.
    ///
    /// # Errors
    /// If `modulus` is 0, the result is too large, or the run is stopped.
    pub fn inverse_mod(&self, f: &Flat, modulus: &Flat, var: usize, ctx: &Context) -> Result<Option<[Flat; 2]>> {
        let Division { scale, remainder: f, .. } = self.divide(f, modulus, var, ctx)?;
        if f.numerator.degree(var) == 0 {
            return Ok((!f.numerator.is_zero()).then_some([scale, f]));
        }
        let found = match &self.0.simple {
            Simple::Rational if self.is_dense_pair([&f, modulus], var, ctx)? => {
                rational_inverse(&f, modulus, var, ctx)?.map(|inverse| [inverse, scale])
            }
            Simple::Finite(any) if self.is_dense_pair([&f, modulus], var, ctx)? => with_finite_field!(any, field => {
                let codec = &Finite(field);
                let [a, m] = [self.typed(codec, &f, ctx)?, self.typed(codec, modulus, ctx)?].map_both(|h| h.to_dense(field, var));
                let inverse = dense::inverse_mod(field, &a, &m, ctx)?;
                inverse.map(|h| [self.flat(codec, &Sparse::from_dense(field, self.variables(&f), var, h)), scale])
            }),
            _ => match self.subresultant_inverse(f, modulus, var, ctx)? {
                Some([s, d]) => Some([self.mul(&s, &scale, ctx)?, d]),
                None => None,
            },
        };
        Ok(found)
    }

    /// base^exponent modulo `modulus` in the field's own layout; `None` unless the field is finite and `var` alone
    /// occurs. The modulus is no constant, and has a higher degree than `base`.
    ///
    /// # Errors
    /// If the modulus is too large, or the run is stopped.
    pub fn finite_power(
        &self,
        [base, modulus]: [&Flat; 2],
        exponent: &Nat,
        var: usize,
        ctx: &Context,
    ) -> Result<Option<Flat>> {
        match &self.0.simple {
            Simple::Finite(any) if self.is_dense_pair([base, modulus], var, ctx)? => with_finite_field!(any, field => {
                let codec = &Finite(field);
                let [a, m] = [self.typed(codec, base, ctx)?, self.typed(codec, modulus, ctx)?].map_both(|h| h.to_dense(field, var));
                let ring = field.polynomials(m.len());
                let residues = ResidueRing::new(&*ring, &ring.pack(dense::monic(field, &m)), ctx)?;
                let power = ring.unpack(&residues.pow(&ring.pack(a), exponent)?);
                Ok(Some(self.flat(codec, &Sparse::from_dense(field, self.variables(base), var, power))))
            }),
            _ => Ok(None),
        }
    }

    /// The subresultant sequence (Collins, 1967), which follows the cofactor of f: a = s f and b = t f modulo the
    /// modulus. The cofactors are determinants as the remainders are, so g h^delta divides them too.
    fn subresultant_inverse(&self, f: Flat, modulus: &Flat, var: usize, ctx: &Context) -> Result<Option<[Flat; 2]>> {
        let constant = |value: u8| Flat::constant(modulus.nvars(), value);
        let ([mut a, mut s], [mut b, mut t]) = ([modulus.clone(), constant(0)], [f, constant(1)]);
        let (mut g, mut h) = (constant(1), constant(1));
        while b.numerator.degree(var) > 0 {
            let (delta, lead) = (a.numerator.degree(var) - b.numerator.degree(var), self.leading_in(&b, var));
            let scale = self.pow(&lead, delta + 1, ctx)?;
            let [quotient, remainder] = self.long_division(&self.mul(&a, &scale, ctx)?, &b, var, ctx)?;
            let cofactor = self.sub(&self.mul(&s, &scale, ctx)?, &self.mul(&quotient, &t, ctx)?);
            let excess = self.mul(&g, &self.pow(&h, delta, ctx)?, ctx)?;
            [a, s, b, t] = [b, t, self.cofactor(&remainder, &excess, ctx)?, self.cofactor(&cofactor, &excess, ctx)?];
            h = self.cofactor(&self.pow(&lead, delta, ctx)?, &self.pow(&h, delta - 1, ctx)?, ctx)?;
            g = lead;
        }
        Ok((!b.numerator.is_zero()).then_some([t, b]))
    }
}

fn over(numerator: Sparse<Int>, denominator: &Nat) -> Flat {
    Flat { numerator, denominator: denominator.clone() }.in_lowest_terms()
}

/// Long division over Z. When the leading coefficient first fails to divide, all is scaled for the remaining steps.
fn rational_division(f: &Flat, g: &Flat, var: usize, ctx: &Context) -> Result<[Flat; 2]> {
    let (mut rest, divisor) = (f.numerator.to_dense(&Integers, var), g.numerator.to_dense(&Integers, var));
    let (content, divisor) = integral::split_content(divisor);
    let (degree, mut denominator, mut bits) = (divisor.len() - 1, Int::from(f.denominator.clone()), 0.0);
    let lead = &divisor[degree];
    for top in (degree..rest.len()).rev() {
        ctx.check()?;
        let (mut c, remainder) = (&rest[top]).div_rem(lead);
        if !remainder.is_zero() {
            let steps = top - degree + 1;
            ctx.reserve(integer::bits(lead) as f64 * steps as f64 * rest.len() as f64 / 2.0, "the quotient")?;
            let scale = lead.pow(steps);
            for c in rest.iter_mut().chain([&mut denominator]) {
                ctx.check()?;
                *c *= &scale;
            }
            c = &rest[top] / lead;
        }
        if !c.is_zero() {
            rest[top - degree..top].iter_mut().zip(&divisor).for_each(|(r, d)| *r -= &c * d);
        }
        bits += integer::bits(&c) as f64;
        ctx.reserve(bits / 2.0, "the quotient")?;
        rest[top] = c;
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    let flat = |h: Vec<Int>, num: Int, den: Int| {
        let (sign, den) = den.into_parts();
        over(Sparse::from_dense(&Integers, f.nvars(), var, h).scaled(&Integers, &(num * sign)), &den)
    };
    Ok([flat(quotient, g.denominator.clone().into(), &denominator * content), flat(rest, Int::ONE, denominator)])
}

/// 1 / f modulo `modulus` over Q, by rational reconstruction from images, and proved by a division.
fn rational_inverse(f: &Flat, modulus: &Flat, var: usize, ctx: &Context) -> Result<Option<Flat>> {
    let (a, m) =
        (f.numerator.to_dense(&Integers, var), integral::primitive_part(&modulus.numerator.to_dense(&Integers, var)));
    let (degree, mut images, mut count, mut next_guess) = (m.len() - 1, Multimodular::default(), 0, 1);
    for field in integral::image_primes().filter(|field| field.int(&m[degree]) != 0) {
        ctx.check()?;
        let Some(mut image) =
            dense::inverse_mod(&field, &integral::image(&field, &a), &integral::image(&field, &m), ctx)?
        else {
            if integral::gcd(&a, &m, ctx)?.len() > 1 {
                return Ok(None);
            }
            continue;
        };
        image.resize(degree, 0);
        images.add(*field.modulus(), image);
        count += 1;
        ctx.reserve(32.0 * count as f64 * degree as f64, "the inverse")?;
        if count < next_guess {
            continue;
        }
        next_guess = count + images.next_batch();
        if let Some((numerators, denominator)) = images.fractions(ctx)? {
            let inverse = dense::trimmed(&Integers, numerators);
            let excess = dense::sub(&Integers, &dense::mul(&Integers, &inverse, &a), &[denominator.clone().into()]);
            if integral::div_exact(&excess, &m, ctx)?.is_some() {
                let inverse = Sparse::from_dense(&Integers, f.nvars(), var, inverse);
                return Ok(Some(over(inverse.scaled(&Integers, &f.denominator.clone().into()), &denominator)));
            }
        }
    }
    Err(Error::limit("the inverse needs more primes than there are in a word"))
}
