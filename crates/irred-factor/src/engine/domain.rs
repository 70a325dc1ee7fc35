//! A field as the user gave it, beside the simple extension that the algorithms work in.

use std::sync::Arc;

use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Error, ErrorKind, Int, Nat, Result, prime};
use irred_poly::Flat;
use irred_poly::domain::{AnyFiniteField, Integers, NumberField};
use irred_poly::sparse::Sparse;

use super::basis::ChangeOfBasis;

/// Q or GF(p), extended by a tower of generators. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Domain(pub(super) Arc<Tower>);

#[derive(Clone, Debug)]
pub(super) struct Tower {
    pub characteristic: Nat,
    pub generators: Vec<Generator>,
    /// The square roots of integers chosen so far, so that later ones agree with them.
    pub radicals: Vec<(Int, Flat)>,
    pub simple: Simple,
    /// The monic integral polynomial of the primitive element of `simple`; empty if the degree is 1.
    pub defining: Vec<Int>,
    /// Between the monomials in the generators and the powers of the primitive element; `None` where they agree.
    pub basis: Option<ChangeOfBasis>,
}

#[derive(Clone, Debug)]
pub(super) struct Generator {
    /// Its degree over the generators before it.
    pub degree: usize,
    /// Its monic minimal polynomial over them, in all the generators.
    pub relation: Flat,
}

/// The field as a simple extension of its prime field.
#[derive(Clone, Debug)]
pub(super) enum Simple {
    Rational,
    Finite(AnyFiniteField),
    Algebraic(NumberField),
}

impl Simple {
    pub fn new(characteristic: &Nat, defining: &[Int]) -> Self {
        match (characteristic.is_zero(), defining) {
            (true, []) => Self::Rational,
            (true, _) => Self::Algebraic(NumberField::new(defining)),
            (false, _) => Self::Finite(AnyFiniteField::new(characteristic, defining)),
        }
    }
}

impl Domain {
    /// Q.
    pub fn rationals() -> Self {
        Self::prime_field(Nat::ZERO)
    }

    /// GF(p) for a `characteristic` known to be prime, or Q for 0.
    pub(super) fn prime_field(characteristic: Nat) -> Self {
        let simple = Simple::new(&characteristic, &[]);
        let (generators, radicals, defining) = (Vec::new(), Vec::new(), Vec::new());
        Self(Arc::new(Tower { characteristic, generators, radicals, simple, defining, basis: None }))
    }

    /// The field of `order` elements. A proper prime power gets one generator, with the defining polynomial of
    /// [`crate::finite::defining_polynomial`].
    ///
    /// # Errors
    /// A field error if `order` is no prime power.
    pub fn galois(order: &Nat, ctx: &Context) -> Result<Self> {
        let Some((p, degree)) = prime::prime_power(order, ctx)? else {
            let shown = if order.limb_count() <= 4 { order.to_string() } else { "the modulus".to_owned() };
            let message = format!(
                "{shown} is not a prime or a prime power, so no field has that many elements; \
                 for roots modulo any n, use --over Z/n"
            );
            return Err(Error::new(ErrorKind::Field, message));
        };
        let base = Self::prime_field(p);
        if degree == 1 {
            return Ok(base);
        }
        let defining = crate::finite::defining_polynomial(base.characteristic(), degree, &ctx.quiet())?;
        base.adjoin_irreducible(&Sparse::from_dense(&Integers, 1, 0, defining).into(), ctx)
    }

    /// The characteristic: 0 or a prime.
    pub fn characteristic(&self) -> &Nat {
        &self.0.characteristic
    }

    /// The degree over Q or GF(p).
    pub fn degree(&self) -> usize {
        self.0.defining.len().max(2) - 1
    }

    /// The number of generators.
    pub fn generators(&self) -> usize {
        self.0.generators.len()
    }

    /// The monic minimal polynomial of each generator over those before it, as a polynomial in all the generators.
    pub fn relations(&self) -> impl ExactSizeIterator<Item = &Flat> {
        self.0.generators.iter().map(|generator| &generator.relation)
    }

    /// The number of the user's variables in `f`, those that do not occur included.
    pub fn variables(&self, f: &Flat) -> usize {
        f.nvars() - self.generators()
    }

    /// The user's variables that occur in `f`.
    pub fn occurring(&self, f: &Flat) -> Vec<usize> {
        (0..self.variables(f)).filter(|&var| f.numerator.exponents_of(var).any(|e| e > 0)).collect_vec()
    }

    /// Whether `f` is an element of the field.
    pub fn is_constant(&self, f: &Flat) -> bool {
        f.numerator.is_zero() || (0..self.variables(f)).all(|var| f.numerator.exponent(0, var) == 0)
    }

    /// The total degree of `f` in the user's variables; 0 for 0.
    pub fn total_degree(&self, f: &Flat) -> u64 {
        if self.variables(f) == 1 {
            return f.numerator.degree(0);
        }
        if self.generators() == 0 {
            return f.numerator.total_degree();
        }
        let of_term = |term| (0..self.variables(f)).map(|v| f.numerator.exponent(term, v)).fold(0, u64::saturating_add);
        (0..f.numerator.len()).map(of_term).max().unwrap_or(0)
    }
}

/// Domains are equal when they have the same generators with the same relations.
impl PartialEq for Domain {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.characteristic() == other.characteristic() && self.relations().eq(other.relations())
    }
}

impl Eq for Domain {}
