//! Factoring over GF(p^k) through the norm to GF(p) (Trager, 1976), where the kernels are fastest.
//!
//! Where the norm N of f is square-free, GF(p^k)\[x\] / (f) is GF(p)\[x\] / (N): the same ring with no room lost to
//! packing, and each degree of a factor of N is a multiple of k.

use irred_arith::integer::word_gcd;
use irred_arith::{Context, Error, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::edf::edf;
use super::frobenius::frobenius_x;
use super::kaltofen_shoup;
use super::squarefree::factor_each_part;
use super::tuning::{NORM_BINARY_FIELD_DEGREE, NORM_DEGREE, NORM_PIECE_WORDS};

/// Whether the norm is the faster route for a polynomial of this degree.
pub fn pays(ring: &dyn PolyRing, degree: usize) -> bool {
    let k = ring.field_degree();
    k > 1 && degree >= NORM_DEGREE && (!ring.is_binary() || k <= NORM_BINARY_FIELD_DEGREE.min(degree))
}

/// The factors of a monic square-free f of positive degree.
pub fn factors(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Vec<Poly>> {
    let (p, k, n) = (ring.characteristic(), ring.field_degree(), ring.degree(&f));
    ctx.explain("norm", || format!("the norm to GF({p}) has degree {}, and is factored there", k * n));
    ctx.reserve(64.0 * (n + 1) as f64 * (k * k * p.as_words().len()) as f64, "the norm of the polynomial")?;
    let prime_field = ring.prime_field();
    let prime_ring = prime_field.polynomials(k * n + 1);
    let tower = Tower { ring, prime_ring: &*prime_ring, ctx };
    let norm_factors = factor_each_part(tower.prime_ring, tower.norm(&f)?, ctx, &|part, multiplicity| {
        kaltofen_shoup::factors(tower.prime_ring, part, if multiplicity == 1 { k } else { 1 }, ctx)
    })?;
    let mut norm_factors: Vec<_> = norm_factors.into_iter().map(|(factor, _)| factor).collect();
    norm_factors.sort_by_key(|factor| prime_ring.length(factor));
    let mut factors = Vec::new();
    tower.pull_back(f, &norm_factors, &mut factors)?;
    Ok(factors)
}

/// GF(p^k)\[x\] over GF(p)\[x\].
struct Tower<'a> {
    ring: &'a dyn PolyRing,
    prime_ring: &'a dyn PolyRing,
    ctx: &'a Context,
}

impl Tower<'_> {
    /// N_k, where N_j = f σ(f) ... σ^(j-1)(f), by N_2j = N_j σ^j(N_j) and N_(j+1) = f σ(N_j).
    fn norm(&self, f: &Poly) -> Result<Poly> {
        let (ring, k) = (self.ring, self.ring.field_degree());
        let mut product = f.clone();
        for bit in (0..k.ilog2()).rev() {
            let j = k >> (bit + 1);
            product = self.mul_in_pieces(&product, &product, j)?;
            if k >> bit & 1 == 1 {
                product = self.mul_in_pieces(&product, f, 2 * j)?;
            }
        }
        let coefficients = ring.prime_coefficients(&product);
        Ok(self.prime_ring.element(&coefficients.ok_or_else(|| Error::internal("a norm is not over GF(p)"))?, 1))
    }

    /// g σ^`power`(h), in pieces between which the run can be stopped.
    fn mul_in_pieces(&self, g: &Poly, h: &Poly, power: usize) -> Result<Poly> {
        let ring = self.ring;
        let length = NORM_PIECE_WORDS.div_ceil(ring.field_degree() * ring.characteristic().as_words().len());
        if ring.length(g).max(ring.length(h)) <= length {
            return self.ctx.check().map(|()| ring.mul(g, &ring.conjugate(h, power)));
        }
        let (g, h) = (ring.chunks(g, length), ring.chunks(h, length));
        let mut sums = vec![ring.zero(); g.len() + h.len() - 1];
        for (j, h) in h.iter().enumerate() {
            let conjugate = ring.conjugate(h, power);
            for (i, g) in g.iter().enumerate() {
                self.ctx.check()?;
                sums[i + j] = ring.add(&sums[i + j], &ring.mul(g, &conjugate));
            }
        }
        Ok(ring.concat(&sums, length))
    }

    /// Adds the factors of f, which divides the product of `norm_factors` and shares a factor with each.
    fn pull_back(&self, f: Poly, norm_factors: &[Poly], factors: &mut Vec<Poly>) -> Result<()> {
        let Self { ring, prime_ring, ctx } = *self;
        if let [only] = norm_factors {
            factors.extend(self.split_divisor_of_irreducible(f, only)?);
            return Ok(());
        }
        let (low, high) = norm_factors.split_at(self.balanced_cut(norm_factors));
        let part = ring.gcd(&f, &self.remainder(&product(prime_ring, low, ctx)?, &f)?, ctx)?;
        let cofactor = ring.div_exact(&f, &part);
        self.pull_back(part, low, factors)?;
        self.pull_back(cofactor, high, factors)
    }

    /// Where to cut two or more polynomials into non-empty lists of about equal degrees.
    fn balanced_cut(&self, polys: &[Poly]) -> usize {
        let lengths = polys.iter().map(|poly| self.prime_ring.length(poly));
        let mut room = lengths.clone().sum::<usize>() / 2;
        lengths.map_while(|length| room.checked_sub(length).map(|left| room = left)).count().clamp(1, polys.len() - 1)
    }

    /// g modulo f, for g over GF(p), by Horner's rule on blocks.
    fn remainder(&self, g: &Poly, f: &Poly) -> Result<Poly> {
        let (ring, residues) = (self.ring, ResidueRing::new(self.ring, f, self.ctx)?);
        let blocks = ring.chunks(&ring.element(&self.prime_ring.coordinates(g), 1), residues.degree);
        blocks.into_iter().try_rfold(ring.zero(), |rest, block| {
            self.ctx.check().map(|()| residues.reduce(&ring.concat(&[block, rest], residues.degree)))
        })
    }

    /// The factors of f, which divides the irreducible g over GF(p). Each has the degree deg g / gcd(deg g, k).
    fn split_divisor_of_irreducible(&self, f: Poly, g: &Poly) -> Result<Vec<Poly>> {
        let Self { ring, prime_ring, ctx } = *self;
        let degree = prime_ring.degree(g) / word_gcd(prime_ring.degree(g) as u64, ring.field_degree() as u64) as usize;
        if ring.degree(&f) == degree {
            return Ok(vec![f]);
        }
        let frobenius_x = if degree == 1 { ring.x() } else { frobenius_x(&ResidueRing::new(ring, &f, ctx)?)? };
        edf(ring, f, degree, &frobenius_x, ctx)
    }
}

/// The product of at least one polynomial, up a balanced tree.
fn product(ring: &dyn PolyRing, polys: &[Poly], ctx: &Context) -> Result<Poly> {
    if let [only] = polys {
        return Ok(only.clone());
    }
    let (left, right) = polys.split_at(polys.len() / 2);
    let (left, right) = (product(ring, left, ctx)?, product(ring, right, ctx)?);
    ctx.check().map(|()| ring.mul(&left, &right))
}
