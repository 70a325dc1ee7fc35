//! Extending a field by a root, and finding a primitive element of the result.

use std::sync::Arc;

use irred_arith::integer;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, ErrorKind, Int, Nat, Rational, Result, Rng};
use irred_poly::domain::{BigModular, Integers};
use irred_poly::{Flat, Ring, dense, integral, matrix};

use super::basis::{ChangeOfBasis, LinearMap};
use super::codec::{Codec, with_codec};
use super::domain::{Generator, Simple, Tower};
use super::{Domain, factor};
use crate::Algorithm;

/// What [`Domain::adjoin`] found.
#[derive(Clone, Debug)]
pub enum Adjoined {
    /// The field with one more generator, which comes last.
    Field(Domain),
    /// A proper factor of the polynomial, in its own variables.
    Reducible(Flat),
}

/// A primitive element of a field of degree n over its prime field.
struct Primitive {
    /// Its monic minimal polynomial.
    minimal: Vec<Rational>,
    /// Its first n powers in the tower's basis, and the inverse of that matrix; `None` for the identity.
    powers: Option<[Fractions; 2]>,
}

/// Integers over one denominator.
type Fractions = (Vec<Int>, Nat);

impl Domain {
    /// Adjoins a root of `minpoly`, a normal form with one user's variable.
    ///
    /// A second generator costs the inversion of a matrix whose size is the field's degree.
    ///
    /// # Errors
    /// A field error if `minpoly` is constant; a limit error if the field is too large.
    pub fn adjoin(&self, minpoly: &Flat, ctx: &Context) -> Result<Adjoined> {
        if self.variables(minpoly) != 1 || self.is_constant(minpoly) {
            return Err(Error::new(
                ErrorKind::Field,
                "a defining polynomial must have one new variable, and not be constant",
            ));
        }
        let mut factors = factor(self, minpoly, Algorithm::Auto, &ctx.quiet())?.factors;
        match factors[..] {
            [(_, 1)] => self.adjoin_irreducible(minpoly, ctx).map(Adjoined::Field),
            _ => Ok(Adjoined::Reducible(factors.swap_remove(0).0)),
        }
    }

    /// As [`Self::adjoin`], for a `minpoly` that is known to be irreducible.
    ///
    /// # Errors
    /// A limit error if the field is too large.
    pub fn adjoin_irreducible(&self, minpoly: &Flat, ctx: &Context) -> Result<Self> {
        let (minpoly, count) = (self.monic(minpoly, ctx)?, self.generators());
        let degree = minpoly.numerator.degree(0) as usize;
        let mut tower = Tower::clone(&self.0);
        tower.generators.iter_mut().for_each(|generator| generator.relation = generator.relation.widened(0, 1));
        tower.radicals.iter_mut().for_each(|(_, root)| *root = root.widened(0, 1));
        let new_generator_last: Vec<usize> = std::iter::once(count).chain(0..count).collect_vec();
        let numerator = minpoly.numerator.rename(&Integers, count + 1, &new_generator_last);
        let relation = Flat { numerator, denominator: minpoly.denominator.clone() };
        tower.generators.push(Generator { degree, relation });
        if degree > 1 {
            let primitive = self.primitive_element(&minpoly, ctx)?;
            (tower.defining, tower.basis) = primitive.made_integral();
            tower.simple = Simple::new(&tower.characteristic, &tower.defining);
        }
        Ok(Self(Arc::new(tower)))
    }

    /// A primitive element of K[y] / `minpoly`, where K is this field.
    fn primitive_element(&self, minpoly: &Flat, ctx: &Context) -> Result<Primitive> {
        let degree = minpoly.numerator.degree(0) as usize;
        if self.degree() == 1 {
            let coefficients = minpoly.numerator.to_dense(&Integers, 0).into_iter();
            let minimal = coefficients.map(|c| Rational::from_parts(c, minpoly.denominator.clone())).collect_vec();
            return Ok(Primitive { minimal, powers: None });
        }
        let n = self.degree() * degree;
        let bytes_each = if self.characteristic().is_zero() { 64.0 + 4.0 * n as f64 } else { 128.0 };
        ctx.reserve(bytes_each * (n as f64).powi(2), "the tower of generators")?;
        let mut rng = Rng::with_seed(0);
        for attempt in 0.. {
            let candidate = self.candidate(attempt, degree, &mut rng);
            let powers = with_codec!(self, codec => self.powers(codec, candidate, minpoly, n + 1, ctx))?;
            let (rows, next) = powers.split_at(n * degree);
            if let Some(primitive) = self.primitive_from_powers(cleared(rows), cleared(next), ctx)? {
                return Ok(primitive);
            }
        }
        Err(Error::internal("no primitive element was found"))
    }

    /// The first `count` powers of an `element` of K[y] / `minpoly`: for each, the coordinates of each coefficient in y.
    fn powers<C: Codec>(
        &self,
        codec: &C,
        element: Vec<Vec<Int>>,
        minpoly: &Flat,
        count: usize,
        ctx: &Context,
    ) -> Result<Vec<Fractions>> {
        let field = codec.field();
        let modulus = self.typed(codec, minpoly, ctx)?.to_dense(field, 0);
        let element = dense::trimmed(field, element.into_iter().map(|c| codec.pack(c, Nat::ONE)).collect_vec());
        let (mut power, mut coordinates) = (vec![field.one()], Vec::new());
        for _ in 0..count {
            ctx.check()?;
            for i in 0..modulus.len() - 1 {
                coordinates.push(self.coordinates(codec, power.get(i).unwrap_or(&field.zero())));
            }
            power = dense::rem(field, &dense::mul(field, &power, &element), &modulus);
        }
        Ok(coordinates)
    }

    /// The coefficients in y of an element that may be primitive: y + s θ, where all but finitely many integers s
    /// serve. Small characteristics have too few, and draw at random.
    fn candidate(&self, attempt: u64, degree: usize, rng: &mut Rng) -> Vec<Vec<Int>> {
        if self.characteristic().is_zero() || attempt < 2 {
            return vec![vec![Int::ZERO, attempt.into()], vec![Int::ONE]];
        }
        (0..degree).map(|_| (0..self.degree()).map(|_| rng.u64(..).into()).collect_vec()).collect_vec()
    }

    /// The element whose first n powers are `rows` and whose next is `next`, if they are independent.
    fn primitive_from_powers(&self, rows: Fractions, next: Fractions, ctx: &Context) -> Result<Option<Primitive>> {
        let n = next.0.len();
        let inverse = if self.characteristic().is_zero() {
            let unit = |i: usize| (0..n).map(move |j| Int::from(i == j));
            let both = rows.0.chunks(n).enumerate().flat_map(|(i, row)| row.iter().cloned().chain(unit(i)));
            integral::solve(&both.collect_vec(), n, n, ctx)?
        } else {
            let field = BigModular::new(self.characteristic().clone());
            let inverse = matrix::inverse(&field, &rows.0.iter().map(|c| field.int(c)).collect_vec(), n, ctx)?;
            inverse.map(|inverse| (inverse.into_iter().map(Int::from).collect_vec(), Nat::ONE))
        };
        let Some((mut inverse, denominator)) = inverse else { return Ok(None) };
        Integers.scale(&mut inverse, rows.1.as_ibig());
        let coefficient = |c: Int| match self.characteristic() {
            p if p.is_zero() => Rational::from_parts(-c, &next.1 * &denominator),
            p => integer::residue(&-c, p).into(),
        };
        let minimal = Integers.mat_mul(&next.0, &inverse, 1, n, n).into_iter().map(coefficient).chain([Rational::ONE]);
        Ok(Some(Primitive { minimal: minimal.collect_vec(), powers: Some([rows, (inverse, denominator)]) }))
    }
}

/// All the lists, one after the other, over their least common denominator.
fn cleared(lists: &[Fractions]) -> Fractions {
    let denominator = lists.iter().fold(Nat::ONE, |common, (_, own)| integer::lcm(&common, own));
    let mut numerators = Vec::new();
    for (list, own) in lists {
        let scale = &denominator / own;
        numerators.extend(list.iter().map(|c| c * &scale));
    }
    (numerators, denominator)
}

impl Primitive {
    /// Scales the element to an algebraic integer: its minimal polynomial, and the change of basis.
    fn made_integral(self) -> (Vec<Int>, Option<ChangeOfBasis>) {
        let n = self.minimal.len() - 1;
        let mut scale = Nat::ONE;
        for (i, c) in self.minimal.iter().rev().enumerate().filter(|(_, c)| !c.denominator().is_one()) {
            scale *= c.denominator() / integer::gcd(c.denominator().as_ibig(), scale.pow(i).as_ibig());
        }
        let scales: Vec<Nat> = (0..=n).map(|i| scale.pow(i)).collect_vec();
        let integral = |(c, s): (&Rational, &Nat)| c.numerator() * (s / c.denominator());
        let defining = self.minimal.iter().zip(scales.iter().rev()).map(integral).collect_vec();
        // One of the two matrices, with a power of the scale on each entry and another below them all.
        let map = |which: usize, power: &dyn Fn(usize, usize) -> usize, below: &Nat| {
            let matrix = self.powers.as_ref().map(|both| &both[which]);
            let row = |i: usize| match matrix {
                Some((matrix, _)) => {
                    let entries = matrix[i * n..][..n].iter().enumerate().filter(|(_, c)| !c.is_zero());
                    entries.map(|(j, c)| (j, c * &scales[power(i, j)])).collect_vec()
                }
                None => vec![(i, scales[power(i, i)].clone().into())],
            };
            LinearMap::new((0..n).map(row).collect_vec(), below * matrix.map_or(&scales[0], |matrix| &matrix.1))
        };
        let basis = (self.powers.is_some() || !scale.is_one()).then(|| ChangeOfBasis {
            to_monomials: map(0, &|i, _| i, &scales[0]),
            to_powers: map(1, &|_, j| n - 1 - j, &scales[n - 1]),
        });
        (defining, basis)
    }
}
