//! Conversion between [`Flat`] polynomials and polynomials over a typed field.

use std::collections::HashMap;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Rational, Result, integer};
use irred_poly::domain::{Integers, NumberField, Rationals};
use irred_poly::sparse::Sparse;
use irred_poly::{Field, FiniteField, Flat, Ring};

use super::Domain;
use super::domain::Generator;

/// The elements of a codec's field.
pub(super) type Elem<C> = <<C as Codec>::Field as Ring>::Elem;

/// A simple extension whose elements can be taken apart into rational coordinates.
pub(super) trait Codec: Sync {
    type Field: Field;

    fn field(&self) -> &Self::Field;
    /// The element with these coordinates in the powers of the primitive element. In characteristic p the
    /// denominator is 1.
    fn pack(&self, numerators: Vec<Int>, denominator: Nat) -> Elem<Self>;
    /// The inverse of [`Codec::pack`].
    fn unpack(&self, a: &Elem<Self>) -> (Vec<Int>, Nat);
}

/// The codec of a finite field.
pub(super) struct Finite<'a, F>(pub &'a F);

impl<F: FiniteField> Codec for Finite<'_, F> {
    type Field = F;

    fn field(&self) -> &F {
        self.0
    }

    fn pack(&self, numerators: Vec<Int>, _: Nat) -> F::Elem {
        self.0.element(&numerators)
    }

    fn unpack(&self, a: &F::Elem) -> (Vec<Int>, Nat) {
        (self.0.coordinates(a), Nat::ONE)
    }
}

impl Codec for NumberField {
    type Field = Self;

    fn field(&self) -> &Self {
        self
    }

    fn pack(&self, numerators: Vec<Int>, denominator: Nat) -> Elem<Self> {
        self.element(numerators, denominator)
    }

    fn unpack(&self, a: &Elem<Self>) -> (Vec<Int>, Nat) {
        (a.numerators().to_vec(), a.denominator().clone())
    }
}

impl Codec for Rationals {
    type Field = Self;

    fn field(&self) -> &Self {
        self
    }

    fn pack(&self, numerators: Vec<Int>, denominator: Nat) -> Rational {
        Rational::from_parts(numerators.into_iter().next().unwrap_or_default(), denominator)
    }

    fn unpack(&self, a: &Rational) -> (Vec<Int>, Nat) {
        (vec![a.numerator().clone()], a.denominator().clone())
    }
}

/// Evaluates `$body` with `$codec` bound to a reference to the codec of `$domain`.
macro_rules! with_codec {
    ($domain:expr, $codec:ident => $body:expr) => {
        match &$domain.0.simple {
            $crate::engine::domain::Simple::Rational => {
                let $codec = &irred_poly::domain::Rationals;
                $body
            }
            $crate::engine::domain::Simple::Algebraic($codec) => $body,
            $crate::engine::domain::Simple::Finite(any) => irred_poly::with_finite_field!(any, field => {
                let $codec = &$crate::engine::codec::Finite(field);
                $body
            }),
        }
    };
}
pub(super) use with_codec;

/// The terms of a [`Flat`], gathered by their monomials in the user's variables.
#[derive(Default)]
struct TowerTerms<'a> {
    /// The exponents of those monomials, end to end.
    monomials: Vec<u64>,
    /// For each, the numerators of its coefficient in the tower's basis, without the `unreduced` terms.
    coordinates: Vec<Int>,
    /// The exponents of each monomial in the generators that occurs and is not in that basis.
    powers: Vec<&'a [u64]>,
    unreduced: Vec<UnreducedTerm<'a>>,
}

/// `numerator` times one of [`TowerTerms::powers`], as a term of the coefficient with this number.
struct UnreducedTerm<'a> {
    coefficient: usize,
    power: usize,
    numerator: &'a Int,
}

impl Domain {
    /// The place of a monomial in the generators among the tower's basis, the first generator varying fastest.
    /// `None` if it is not reduced.
    fn basis_index(&self, exponents: &[u64]) -> Option<usize> {
        let mut pairs = exponents.iter().zip(&self.0.generators).rev();
        pairs.try_fold(0, |index, (&e, g)| (e < g.degree as u64).then(|| index * g.degree + e as usize))
    }

    /// The element with these coordinates in the tower's basis.
    pub(super) fn element<C: Codec>(&self, codec: &C, numerators: Vec<Int>, denominator: &Nat) -> Elem<C> {
        let (numerators, denominator) = match &self.0.basis {
            Some(basis) => basis.to_powers.apply(&numerators, denominator),
            None => (numerators, denominator.clone()),
        };
        codec.pack(numerators, denominator)
    }

    /// The [`Domain::degree`] coordinates of an element in the tower's basis.
    pub(super) fn coordinates<C: Codec>(&self, codec: &C, a: &Elem<C>) -> (Vec<Int>, Nat) {
        self.in_tower_basis(codec.unpack(a))
    }

    fn in_tower_basis(&self, (mut numerators, denominator): (Vec<Int>, Nat)) -> (Vec<Int>, Nat) {
        numerators.resize(self.degree(), Int::ZERO);
        let Some(basis) = &self.0.basis else { return (numerators, denominator) };
        let (mut numerators, denominator) = basis.to_monomials.apply(&numerators, &denominator);
        if !self.characteristic().is_zero() {
            numerators.iter_mut().for_each(|c| *c = integer::residue(c, self.characteristic()).into());
        }
        (numerators, denominator)
    }

    /// `f` over the typed field, in the user's variables alone. Powers of generators need not be reduced.
    pub(super) fn typed<C: Codec>(&self, codec: &C, f: &Flat, ctx: &Context) -> Result<Sparse<Elem<C>>> {
        let field = codec.field();
        if self.generators() == 0 && f.denominator.is_one() {
            return Ok(f.numerator.map(field, |c| field.int(c)));
        }
        ctx.reserve(16.0 * f.numerator.len() as f64 * f.nvars() as f64, "the polynomial's exponents")?;
        let rows = f.numerator.exponents();
        let TowerTerms { monomials, coordinates, powers, unreduced } = self.tower_terms(f, &rows, ctx)?;
        let mut coeffs = Vec::with_capacity(coordinates.len() / self.degree());
        let mut coordinates = coordinates.into_iter();
        while coordinates.len() > 0 {
            ctx.check()?;
            coeffs.push(self.element(codec, coordinates.by_ref().take(self.degree()).collect_vec(), &f.denominator));
        }
        let mut values = Vec::new();
        for exponents in powers {
            values.push(self.monomial(codec, exponents, ctx)?);
        }
        for UnreducedTerm { coefficient, power, numerator } in unreduced {
            ctx.check()?;
            let scalar = codec.pack(vec![numerator.clone()], f.denominator.clone());
            field.add_assign(&mut coeffs[coefficient], &field.mul(&values[power], &scalar));
        }
        Ok(Sparse::from_terms(field, self.variables(f), &monomials, coeffs))
    }

    /// The part of [`Self::typed`] that is the same for all fields. `rows` has the exponents of each term of `f`.
    fn tower_terms<'a>(&self, f: &'a Flat, rows: &'a [u64], ctx: &Context) -> Result<TowerTerms<'a>> {
        let (width, degree, variables) = (f.nvars(), self.degree(), self.variables(f));
        let (mut terms, mut power_numbers, mut previous) = (TowerTerms::default(), HashMap::new(), None);
        for (term, numerator) in f.numerator.coeffs().iter().enumerate() {
            let (monomial, generators) = rows[term * width..][..width].split_at(variables);
            if previous.replace(monomial) != Some(monomial) {
                let length = terms.coordinates.len() + degree;
                ctx.check()?;
                ctx.reserve(32.0 * length as f64, "the polynomial's coefficients")?;
                terms.monomials.extend_from_slice(monomial);
                terms.coordinates.resize(length, Int::ZERO);
            }
            let start = terms.coordinates.len() - degree;
            if let Some(index) = self.basis_index(generators) {
                terms.coordinates[start + index] = numerator.clone();
            } else {
                let power = *power_numbers.entry(generators).or_insert_with(|| {
                    terms.powers.push(generators);
                    terms.powers.len() - 1
                });
                terms.unreduced.push(UnreducedTerm { coefficient: start / degree, power, numerator });
            }
        }
        Ok(terms)
    }

    /// The product of the generators to these exponents.
    fn monomial<C: Codec>(&self, codec: &C, exponents: &[u64], ctx: &Context) -> Result<Elem<C>> {
        let (field, mut product, mut stride) = (codec.field(), codec.field().one(), 1);
        for (index, (generator, &exponent)) in self.0.generators.iter().zip(exponents).enumerate() {
            if exponent > 0 {
                let value = if generator.degree > 1 {
                    let unit_vector = (0..self.degree()).map(|i| Int::from(i == stride)).collect_vec();
                    self.element(codec, unit_vector, &Nat::ONE)
                } else {
                    let Flat { numerator, denominator } = &generator.relation;
                    let tail = Flat { numerator: numerator.coefficient_in(index, 0), denominator: denominator.clone() };
                    self.typed(codec, &tail, ctx)?.coeffs().first().map_or(field.zero(), |c| field.neg(c))
                };
                product = field.mul(&product, &power(codec, &value, exponent, ctx)?);
            }
            stride *= generator.degree;
        }
        Ok(product)
    }

    /// The normal form of a typed polynomial.
    pub(super) fn flat<C: Codec>(&self, codec: &C, f: &Sparse<Elem<C>>) -> Flat {
        if self.generators() == 0 && !self.characteristic().is_zero() {
            // A residue of one word needs no list of coordinates.
            let p = u64::try_from(self.characteristic()).ok().map(i128::from);
            let residue = |c: &Elem<C>| match p.and_then(|p| Some((p, codec.field().to_machine(c)?))) {
                Some((p, n)) => Int::from(if n < 0 { n + p } else { n }),
                None => codec.unpack(c).0.swap_remove(0),
            };
            return f.map(&Integers, residue).into();
        }
        let coordinates = f.coeffs().iter().map(|c| self.coordinates(codec, c)).collect_vec();
        self.assemble(f.nvars(), &f.exponents(), coordinates)
    }

    /// The polynomial with these monomials in the user's variables and these coefficients in the tower's basis.
    fn assemble(&self, variables: usize, monomials: &[u64], coefficients: Vec<(Vec<Int>, Nat)>) -> Flat {
        let fractional = coefficients.iter().map(|(_, denominator)| denominator).filter(|own| !own.is_one());
        let denominator = fractional.fold(Nat::ONE, |common, own| integer::lcm(&common, own));
        let count = coefficients.iter().flat_map(|(numerators, _)| numerators).filter(|c| !c.is_zero()).count();
        let mut exponents = Vec::with_capacity(count * (variables + self.generators()));
        let mut coeffs = Vec::with_capacity(count);
        for (term, (numerators, own)) in coefficients.into_iter().enumerate() {
            let cofactor = (own != denominator).then(|| &denominator / own);
            for (mut index, c) in numerators.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
                exponents.extend(monomials[term * variables..][..variables].iter().copied());
                for Generator { degree, .. } in &self.0.generators {
                    let (quotient, remainder) =
                        if index < *degree { (0, index) } else { (index / degree, index % degree) };
                    exponents.push(remainder as u64);
                    index = quotient;
                }
                coeffs.push(match &cofactor {
                    Some(cofactor) => c * cofactor,
                    None => c,
                });
            }
        }
        let numerator = Sparse::from_terms(&Integers, variables + self.generators(), &exponents, coeffs);
        Flat { numerator, denominator }.in_lowest_terms()
    }
}

/// a^exponent, refused as soon as its growth shows that it would be too large.
pub(super) fn power<C: Codec>(codec: &C, a: &Elem<C>, exponent: u64, ctx: &Context) -> Result<Elem<C>> {
    // Below this many bits, growth can still be that of a root of unity written in a skew basis.
    const SURELY_GROWING: usize = 1 << 16;
    let (field, mut power) = (codec.field(), codec.field().one());
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        ctx.check()?;
        let (numerators, denominator) = codec.unpack(&power);
        let bits = numerators.iter().chain([denominator.as_ibig()]).map(integer::bits).max().unwrap_or(0);
        if bits > SURELY_GROWING && field.characteristic().is_zero() {
            ctx.reserve((bits * numerators.len()) as f64 * 2f64.powi(bit as i32 + 1), "a power of a number")?;
        }
        power = field.mul(&power, &power);
        if exponent >> bit & 1 == 1 {
            power = field.mul(&power, a);
        }
    }
    Ok(power)
}
