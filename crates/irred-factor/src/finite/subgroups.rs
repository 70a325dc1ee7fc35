//! Telling factors apart by the discrete logarithm of a residue, one digit at a time (Moenck, 1977).

use irred_arith::{Context, Nat, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

/// Nested subgroups of GF(q)*, each of prime index in the one before, down to 1.
pub struct SubgroupChain {
    pub subgroups: Vec<Subgroup>,
    /// (q - 1) / m for the order m of the first subgroup: the exponent that maps the units onto it.
    pub cofactor: Nat,
}

/// A subgroup G = ⟨g⟩ of GF(q)*, with a subgroup H of prime index.
pub struct Subgroup {
    /// |G| / |H|.
    index: u64,
    /// |H|.
    inner_order: Nat,
    /// 1 / g.
    generator_inverse: Poly,
    /// g^|H|, of order `index`.
    root_of_unity: Poly,
}

/// The prime factors of q - 1 up to `bound`, rising and with repetition.
pub fn small_prime_factors_of_units(ring: &dyn PolyRing, bound: u64) -> Vec<u64> {
    let (mut rest, mut primes) = (ring.order() - Nat::ONE, Vec::new());
    for divisor in 2..=bound {
        while &rest % divisor == 0 {
            rest /= divisor;
            primes.push(divisor);
        }
        if rest.is_one() {
            break;
        }
    }
    primes
}

impl SubgroupChain {
    /// The chain with these rising indices, whose product m divides q - 1.
    ///
    /// `candidate` is asked for constants until the power of one has order m.
    pub fn new(
        ring: &dyn PolyRing,
        primes: &[u64],
        candidate: &mut dyn FnMut() -> Poly,
        ctx: &Context,
    ) -> Result<Self> {
        let mut order: Nat = primes.iter().map(|&prime| Nat::from(prime)).product();
        let cofactor = (ring.order() - Nat::ONE) / &order;
        let mut generator = loop {
            ctx.check()?;
            let power = ring.pow_constant(&candidate(), &cofactor);
            let is_no_power = |equal: &[u64]| ring.pow_constant(&power, &(&order / equal[0])) != ring.one();
            if ring.length(&power) > 0 && primes.chunk_by(|a, b| a == b).all(is_no_power) {
                break power;
            }
        };
        let mut inverse = ring.pow_constant(&generator, &(&order - Nat::ONE));
        let mut subgroups = Vec::new();
        for &index in primes {
            ctx.check()?;
            order /= index;
            let root_of_unity = ring.pow_constant(&generator, &order);
            let next_inverse = ring.pow_constant(&inverse, &index.into());
            let generator_inverse = std::mem::replace(&mut inverse, next_inverse);
            subgroups.push(Subgroup { index, inner_order: order.clone(), generator_inverse, root_of_unity });
            generator = ring.pow_constant(&generator, &index.into());
        }
        Ok(Self { subgroups, cofactor })
    }
}

impl Subgroup {
    /// Splits f, the modulus of `residues`, by the coset g^i H in which the residue s has its value modulo each factor.
    ///
    /// Each part comes with s / g^i, whose values there lie in H. Factors where s has no value in G stay in the last
    /// part. Costs one power, and fewer gcds than the index.
    pub fn split_by_cosets(&self, residues: &ResidueRing, f: &Poly, s: &Poly) -> Result<Vec<(Poly, Poly)>> {
        let ResidueRing { ring, ctx, .. } = *residues;
        let power = residues.pow(s, &self.inner_order)?;
        let (mut rest, mut parts) = (f.clone(), Vec::new());
        // g^(i |H|) and g^-i.
        let (mut value, mut scale) = (ring.one(), ring.one());
        for _ in 1..self.index {
            ctx.check()?;
            let part = ring.gcd(&rest, &ring.sub(&power, &value), ctx)?;
            if ring.degree(&part) == ring.degree(&rest) {
                break;
            } else if ring.degree(&part) > 0 {
                rest = ring.div_exact(&rest, &part);
                parts.push((part, ring.mul(s, &scale)));
            }
            value = ring.mul(&value, &self.root_of_unity);
            scale = ring.mul(&scale, &self.generator_inverse);
        }
        parts.push((rest, ring.mul(s, &scale)));
        Ok(parts)
    }
}
