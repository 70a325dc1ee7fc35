//! Primitive polynomials: those whose roots generate the units of GF(q^n).

use irred_arith::integer::BitTest;
use irred_arith::lean::Order;
use irred_arith::{Context, Error, Nat, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::ecm::{Divisors, Effort, prime_divisors};

/// GF(q^n)*, with its order factored as far as that was possible.
pub struct UnitGroup {
    order: Nat,
    divisors: Divisors,
    /// The order as a formula, for messages.
    formula: String,
}

impl UnitGroup {
    /// Splits q^n - 1 = p^m - 1 into the values Φ_d(p) of cyclotomic polynomials, and factors those.
    pub fn new(ring: &dyn PolyRing, n: usize, ctx: &Context) -> Result<Self> {
        let (p, m) = (ring.characteristic(), ring.field_degree() * n);
        let mut cyclotomic_values: Vec<(usize, Nat)> = Vec::new();
        let mut divisors = Divisors::default();
        for d in (1..=m).filter(|d| m % d == 0) {
            let lower = cyclotomic_values.iter().filter(|(e, _)| d % e == 0);
            let value = lower.fold(p.pow(d) - Nat::ONE, |rest, (_, value)| rest / value);
            // Once a divisor has resisted, the rest can at best show that a polynomial is not primitive.
            let effort = if divisors.composites.is_empty() { Effort::Curves } else { Effort::TrialDivision };
            let found = prime_divisors(&value, effort, ctx)?;
            divisors.primes.extend(found.primes);
            divisors.composites.extend(found.composites);
            cyclotomic_values.push((d, value));
        }
        divisors.primes.order();
        divisors.primes.dedup();
        Ok(Self { order: p.pow(m) - Nat::ONE, divisors, formula: format!("{p}^{m} - 1") })
    }

    /// A limit error unless all prime factors of the order are known.
    pub fn require_factored(&self) -> Result<()> {
        let Some(composite) = self.divisors.composites.first() else { return Ok(()) };
        let (order, bits) = (&self.formula, composite.bit_len());
        Err(Error::limit(format!(
            "primitivity needs the prime factors of {order}, and a divisor of {bits} bits resists"
        )))
    }

    /// Whether x generates the units modulo the monic irreducible f, or a limit error if the known divisors do not tell.
    pub fn is_generated_by_x(&self, ring: &dyn PolyRing, f: &Poly, ctx: &Context) -> Result<bool> {
        if *f == ring.x() {
            return Ok(false);
        }
        let residues = ResidueRing::new(ring, f, ctx)?;
        for divisor in self.divisors.primes.iter().chain(&self.divisors.composites) {
            if residues.pow(&residues.x(), &(&self.order / divisor))? == ring.one() {
                return Ok(false);
            }
        }
        self.require_factored().map(|()| true)
    }
}
