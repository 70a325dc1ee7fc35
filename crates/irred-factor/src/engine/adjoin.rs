//! Extending a field by a root, and finding a primitive element of the result.

use std::sync::Arc;

use irred_arith::integer;
use irred_arith::{Context, Error, ErrorKind, Int, Nat, Rational, Result, Rng};
use irred_poly::domain::{BigModular, Rationals};
use irred_poly::{Field, Flat, Ring, dense, matrix};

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
    powers: Option<[Vec<Rational>; 2]>,
}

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

    pub(super) fn adjoin_irreducible(&self, minpoly: &Flat, ctx: &Context) -> Result<Self> {
        let (minpoly, count) = (self.monic(minpoly, ctx)?, self.generators());
        let degree = minpoly.numerator.degree(0) as usize;
        let mut tower = Tower::clone(&self.0);
        tower.generators.iter_mut().for_each(|generator| generator.relation = generator.relation.widened(0, 1));
        tower.radicals.iter_mut().for_each(|(_, root)| *root = root.widened(0, 1));
        let new_generator_last: Vec<usize> = std::iter::once(count).chain(0..count).collect();
        let numerator = minpoly.numerator.rename(&irred_poly::domain::Integers, count + 1, &new_generator_last);
        let relation = Flat { numerator, denominator: minpoly.denominator.clone() };
        tower.generators.push(Generator { degree, relation });
        if degree > 1 {
            let primitive = with_codec!(self, codec => self.primitive_element(codec, &minpoly, ctx))?;
            (tower.defining, tower.basis) = primitive.made_integral();
            tower.simple = Simple::new(&tower.characteristic, &tower.defining);
        }
        Ok(Self(Arc::new(tower)))
    }

    /// A primitive element of K[y] / `minpoly`, where K is this field.
    fn primitive_element<C: Codec>(&self, codec: &C, minpoly: &Flat, ctx: &Context) -> Result<Primitive> {
        let field = codec.field();
        let modulus = self.typed(codec, minpoly, ctx)?.to_dense(field, 0);
        let in_tower_basis = |poly: &[_], length: usize| {
            let mut vector = Vec::new();
            for (numerators, denominator) in poly.iter().map(|c| self.coordinates(codec, c)) {
                vector.extend(numerators.into_iter().map(|c| Rational::from_parts(c, denominator.clone())));
            }
            vector.resize(length, Rational::ZERO);
            vector
        };
        if self.degree() == 1 {
            return Ok(Primitive { minimal: in_tower_basis(&modulus, modulus.len()), powers: None });
        }
        let n = self.degree() * (modulus.len() - 1);
        let bytes_each = if self.characteristic().is_zero() { 64.0 + 4.0 * n as f64 } else { 128.0 };
        ctx.reserve(bytes_each * (n as f64).powi(2), "the tower of generators")?;
        let mut rng = Rng::with_seed(0);
        for attempt in 0.. {
            let candidate = self.candidate(attempt, modulus.len() - 1, &mut rng);
            let candidate = dense::trimmed(field, candidate.into_iter().map(|c| codec.pack(c, Nat::ONE)).collect());
            let (mut power, mut rows) = (vec![field.one()], Vec::new());
            for _ in 0..n {
                ctx.check()?;
                rows.extend(in_tower_basis(&power, n));
                power = dense::rem(field, &dense::mul(field, &power, &candidate), &modulus);
            }
            if let Some(primitive) = self.primitive_from_powers(rows, &in_tower_basis(&power, n), ctx)? {
                return Ok(primitive);
            }
        }
        Err(Error::internal("no primitive element was found"))
    }

    /// The coefficients in y of an element that may be primitive: y + s θ, where all but finitely many integers s
    /// serve. Small characteristics have too few, and draw at random.
    fn candidate(&self, attempt: u64, degree: usize, rng: &mut Rng) -> Vec<Vec<Int>> {
        if self.characteristic().is_zero() || attempt < 2 {
            return vec![vec![Int::ZERO, attempt.into()], vec![Int::ONE]];
        }
        (0..degree).map(|_| (0..self.degree()).map(|_| rng.u64(..).into()).collect()).collect()
    }

    /// The element whose first n powers are `rows` and whose next is `next`, if they are independent.
    fn primitive_from_powers(
        &self,
        rows: Vec<Rational>,
        next: &[Rational],
        ctx: &Context,
    ) -> Result<Option<Primitive>> {
        let solved = if self.characteristic().is_zero() {
            inverse_and_relation(&Rationals, &rows, next, ctx)?
        } else {
            let field = BigModular::new(self.characteristic().clone());
            let residues = |values: &[Rational]| values.iter().map(|c| field.int(c.numerator())).collect::<Vec<_>>();
            let solved = inverse_and_relation(&field, &residues(&rows), &residues(next), ctx)?;
            solved.map(|parts| parts.map(|part| part.into_iter().map(Rational::from).collect()))
        };
        Ok(solved.map(|[inverse, minimal]| Primitive { minimal, powers: Some([rows, inverse]) }))
    }
}

/// The inverse of a square matrix, and the monic relation between its rows and `next`.
fn inverse_and_relation<F: Field>(
    field: &F,
    rows: &[F::Elem],
    next: &[F::Elem],
    ctx: &Context,
) -> Result<Option<[Vec<F::Elem>; 2]>> {
    let n = next.len();
    let Some(inverse) = matrix::inverse(field, rows, n, ctx)? else { return Ok(None) };
    let combination = field.mat_mul(next, &inverse, 1, n, n);
    Ok(Some([inverse, combination.iter().map(|c| field.neg(c)).chain([field.one()]).collect()]))
}

impl Primitive {
    /// Scales the element to an algebraic integer: its minimal polynomial, and the change of basis.
    fn made_integral(self) -> (Vec<Int>, Option<ChangeOfBasis>) {
        let n = self.minimal.len() - 1;
        let mut scale = Nat::ONE;
        for (i, c) in self.minimal.iter().rev().enumerate().filter(|(_, c)| !c.denominator().is_one()) {
            scale *= c.denominator() / integer::gcd(c.denominator().as_ibig(), scale.pow(i).as_ibig());
        }
        let scales: Vec<Rational> = (0..=n).map(|i| scale.pow(i).into()).collect();
        let defining = self.minimal.iter().zip(scales.iter().rev()).map(|(c, s)| (c * s).into_parts().0).collect();
        let sparse_rows = |matrix: Option<&Vec<Rational>>, entry: &dyn Fn(usize, usize, &Rational) -> Rational| {
            let row = |i: usize| match matrix {
                Some(matrix) => {
                    let entries = matrix[i * n..][..n].iter().enumerate().filter(|(_, c)| !c.is_zero());
                    entries.map(|(j, c)| (j, entry(i, j, c))).collect()
                }
                None => vec![(i, entry(i, i, &Rational::ONE))],
            };
            LinearMap::new((0..n).map(row).collect())
        };
        let basis = (self.powers.is_some() || !scale.is_one()).then(|| ChangeOfBasis {
            to_monomials: sparse_rows(self.powers.as_ref().map(|both| &both[0]), &|i, _, c| c * &scales[i]),
            to_powers: sparse_rows(self.powers.as_ref().map(|both| &both[1]), &|_, j, c| c / &scales[j]),
        });
        (defining, basis)
    }
}
