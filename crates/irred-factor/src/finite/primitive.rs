//! Primitive polynomials: those whose roots generate the units of GF(q^n).

use irred_arith::integer::BitTest;
use irred_arith::{Context, Error, Nat, Result};
use irred_poly::representation::{Representation, Task};
use irred_poly::{FiniteField, dense};

use super::divisors::prime_divisors;
use super::is_irreducible;
use super::quotient::Quotient;

/// The number of units of GF(q^n), factored as far as that was possible.
pub struct UnitCount {
    count: Nat,
    primes: Vec<Nat>,
    /// Divisors that resisted.
    composites: Vec<Nat>,
    name: String,
}

impl UnitCount {
    /// Splits p^m - 1 into the values of cyclotomic polynomials, and factors those.
    pub fn new<F: FiniteField>(field: &F, n: usize, ctx: &Context) -> Result<Self> {
        let (p, m) = (field.characteristic(), field.degree() * n);
        let (mut values, mut primes, mut composites) = (Vec::<(usize, Nat)>::new(), Vec::new(), Vec::new());
        for d in (1..=m).filter(|d| m % d == 0) {
            let lower = values.iter().filter(|(e, _)| d % e == 0).map(|(_, value)| value);
            let value = lower.fold(p.pow(d) - Nat::ONE, |rest, value| rest / value);
            // Once a divisor has resisted, the rest can at best show that a polynomial is not primitive.
            let found = prime_divisors(&value, composites.is_empty(), ctx)?;
            primes.extend(found.primes);
            composites.extend(found.composites);
            values.push((d, value));
        }
        primes.sort();
        primes.dedup();
        Ok(Self { count: p.pow(m) - Nat::ONE, primes, composites, name: format!("{p}^{m} - 1") })
    }

    /// A limit error unless all prime factors are known.
    pub fn complete(&self) -> Result<()> {
        let Some(composite) = self.composites.first() else { return Ok(()) };
        let (name, bits) = (&self.name, composite.bit_len());
        Err(Error::limit(format!(
            "primitivity needs the prime factors of {name}, and a divisor of {bits} bits resists"
        )))
    }

    /// Whether x has this order modulo the monic irreducible f, or a limit error if the known divisors do not tell.
    pub fn is_order_of_x<F: FiniteField>(&self, field: &F, f: &[F::Elem], ctx: &Context) -> Result<bool> {
        struct Generates<'a, E>(&'a UnitCount, Vec<E>, &'a Context);
        impl<E> Task<E> for Generates<'_, E> {
            type Output = Result<bool>;

            fn run<R: Representation<Elem = E>>(self, ring: &R) -> Result<bool> {
                let (units, quotient) = (self.0, Quotient::new(ring, &ring.pack(self.1), self.2)?);
                for divisor in units.primes.iter().chain(&units.composites) {
                    if quotient.power(&quotient.x(), &(&units.count / divisor))? == quotient.one() {
                        return Ok(false);
                    }
                }
                units.complete().map(|()| true)
            }
        }
        if field.is_zero(&f[0]) {
            Ok(false)
        } else {
            field.with_representation(f.len(), Generates(self, f.to_vec(), ctx))
        }
    }
}

/// Whether f is irreducible, and its roots generate the units of GF(q^n). The leading coefficient does not matter.
///
/// Costs the factorization of q^n - 1, and n log q products for each of its prime factors.
///
/// # Errors
/// A limit error if the answer depends on a divisor of q^n - 1 that could not be factored. Fails when stopped.
pub fn is_primitive<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<bool> {
    Ok(is_irreducible(field, f, ctx)?
        && UnitCount::new(field, f.len() - 1, ctx)?.is_order_of_x(field, &dense::monic(field, f), ctx)?)
}
