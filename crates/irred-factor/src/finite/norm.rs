//! Factoring over GF(p^k) through the norm to GF(p) (Trager, 1976), where the kernels are fastest.
//!
//! The norm N is taken from the subfield GF(p^s) that the coefficients of f generate, so for s = 1 it is f. Where N is
//! square-free, GF(p^s)\[x\] / (f) is GF(p)\[x\] / (N): the same ring with no room lost to packing, and each degree
//! of a factor of N is a multiple of s.

use irred_arith::integer::word_gcd;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{AsLimbs, Context, Error, Int, Result};
use irred_poly::representation::{Poly, PolyRing, ResidueRing};

use super::edf::edf;
use super::frobenius::{Frobenius, conjugate, frobenius_x, iterated_frobenius_x, trace};
use super::kaltofen_shoup;
use super::squarefree::factor_each_part;
use super::subfield::conjugate_factors;
use super::tuning::{NORM_PIECE_WORDS, isomorphism_pays};

/// The factors of a monic square-free f of positive degree, whose coefficients lie in GF(p^s).
pub fn factors(ring: &dyn PolyRing, f: Poly, s: usize, ctx: &Context) -> Result<Vec<Poly>> {
    let (p, k, n) = (ring.characteristic(), ring.field_degree(), ring.degree(&f));
    ctx.explain("norm", || match s {
        1 => format!("the coefficients lie in GF({p}), and the polynomial is factored there first"),
        _ => format!("the norm to GF({p}) has degree {}, and is factored there", s * n),
    });
    ctx.reserve(64.0 * (n + 1) as f64 * (s * k * p.limb_count()) as f64, "the norm of the polynomial")?;
    let prime_field = ring.prime_field();
    let prime_ring = prime_field.polynomials(k.max(s * n) + 1);
    let tower = Tower { ring, prime_ring: &*prime_ring, ctx };
    let norm = tower.norm(&f, s)?;
    if s == 1 {
        return tower.factors_above(&kaltofen_shoup::factors(tower.prime_ring, norm, 1, ctx)?);
    }
    let norm_factors = factor_each_part(tower.prime_ring, norm, ctx, &|part, multiplicity| {
        kaltofen_shoup::factors(tower.prime_ring, part, if multiplicity == 1 { s } else { 1 }, ctx)
    })?;
    let mut norm_factors = norm_factors.into_iter().map(|(factor, _)| factor).collect_vec();
    norm_factors.order_by_key(|factor| prime_ring.length(factor));
    let mut factors = Vec::new();
    tower.pull_back(f, &norm_factors, &mut factors)?;
    Ok(factors)
}

/// The linear factors of the monic square-free polynomial f over GF(p) with these coefficients.
pub fn linear_factors(ring: &dyn PolyRing, coefficients: &[Int], ctx: &Context) -> Result<Vec<Poly>> {
    let (k, prime_field) = (ring.field_degree(), ring.prime_field());
    let prime_ring = &*prime_field.polynomials(coefficients.len().max(k + 1));
    let f = prime_ring.element(coefficients, 1);
    let residues = ResidueRing::new(prime_ring, &f, ctx)?;
    let x_to_q = iterated_frobenius_x(&residues, &frobenius_x(&residues)?, 1, k)?;
    let product = prime_ring.gcd(&f, &prime_ring.sub(&x_to_q, &prime_ring.x()), ctx)?;
    ctx.explain("roots", || format!("the gcd with x^q - x has degree {}", prime_ring.degree(&product)));
    if prime_ring.degree(&product) == 0 {
        return Ok(Vec::new());
    }
    Tower { ring, prime_ring, ctx }.factors_above(&kaltofen_shoup::factors(prime_ring, product, 1, ctx)?)
}

/// GF(p^k)\[x\] over GF(p)\[x\].
struct Tower<'a> {
    ring: &'a dyn PolyRing,
    prime_ring: &'a dyn PolyRing,
    ctx: &'a Context,
}

impl Tower<'_> {
    /// N_s, where N_j = f σ(f) ... σ^(j-1)(f), by N_2j = N_j σ^j(N_j) and N_(2j+1) = N_2j σ^2j(f).
    fn norm(&self, f: &Poly, s: usize) -> Result<Poly> {
        let ring = self.ring;
        let mut product = f.clone();
        for bit in (0..s.ilog2()).rev() {
            let j = s >> (bit + 1);
            product = self.mul_in_pieces(&product, &product, j)?;
            if s >> bit & 1 == 1 {
                product = self.mul_in_pieces(&product, f, 2 * j)?;
            }
        }
        let coefficients = ring.prime_coefficients(&product);
        Ok(self.prime_ring.element(&coefficients.ok_or_else(|| Error::internal("a norm is not over GF(p)"))?, 1))
    }

    /// g σ^`power`(h), in pieces between which the run can be stopped.
    fn mul_in_pieces(&self, g: &Poly, h: &Poly, power: usize) -> Result<Poly> {
        let ring = self.ring;
        let length = NORM_PIECE_WORDS.div_ceil(ring.field_degree() * ring.characteristic().limb_count());
        if ring.length(g).max(ring.length(h)) <= length {
            return Ok(ring.mul(g, &conjugate(ring, h, power, self.ctx)?));
        }
        let (g, h) = (ring.chunks(g, length), ring.chunks(h, length));
        let mut sums = vec![ring.zero(); g.len() + h.len() - 1];
        for (j, h) in h.iter().enumerate() {
            let conjugate = conjugate(ring, h, power, self.ctx)?;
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
        let blocks = ring.chunks(&self.embed(g), residues.degree);
        blocks.into_iter().try_rfold(ring.zero(), |rest, block| {
            self.ctx.check().map(|()| residues.reduce(&ring.concat(&[block, rest], residues.degree)))
        })
    }

    fn embed(&self, g: &Poly) -> Poly {
        self.ring.element(&self.prime_ring.coordinates(g), 1)
    }

    /// The factors over GF(p^k) of irreducible polynomials over GF(p).
    fn factors_above(&self, irreducibles: &[Poly]) -> Result<Vec<Poly>> {
        let mut factors = Vec::new();
        for g in irreducibles {
            factors.extend(self.split_divisor_of_irreducible(self.embed(g), g)?);
        }
        Ok(factors)
    }

    /// One factor of this degree of f, which is the irreducible g over GF(p) and has d such factors.
    ///
    /// The trace s of a residue to GF(p^d) is found over GF(p). For a constant c, Σ σ^i(c) s^(p^i) over i below k is in
    /// GF(p) modulo each factor, so that a power (p - 1) / 2 splits them. Only the smaller half is split further.
    fn one_factor(&self, mut f: Poly, g: &Poly, degree: usize) -> Result<Poly> {
        let Self { ring, prime_ring, ctx } = *self;
        let (below, d) = (ResidueRing::new(prime_ring, g, ctx)?, prime_ring.degree(g) / degree);
        let (x_to_p, rng) = (frobenius_x(&below)?, &mut ctx.rng(d as u64));
        let map = Frobenius::new(&below, &x_to_p, 1, 2 * d)?;
        let x_image = if degree == 1 { below.x() } else { iterated_frobenius_x(&below, &x_to_p, 1, d)? };
        while ring.degree(&f) > degree {
            let mut s = trace(&below, &x_image, d, &prime_ring.random(below.degree, rng), degree)?;
            let (mut c, mut values) = (ring.random(1, rng), ring.zero());
            for _ in 0..ring.field_degree() {
                values = ring.add(&values, &ring.mul(&c, &self.embed(&s)));
                (c, s) = (conjugate(ring, &c, 1, ctx)?, map.apply(&below, &s)?);
            }
            if !ring.is_binary() {
                let residues = ResidueRing::new(ring, &f, ctx)?;
                values =
                    ring.sub(&residues.pow(&residues.reduce(&values), &(ring.characteristic() >> 1))?, &ring.one());
            }
            let half = ring.gcd(&f, &values, ctx)?;
            if (1..ring.degree(&f)).contains(&ring.degree(&half)) {
                f = if 2 * ring.degree(&half) <= ring.degree(&f) { half } else { ring.div_exact(&f, &half) };
            }
        }
        Ok(f)
    }

    /// The factors of f, which divides the irreducible g over GF(p). Each has the degree deg g / gcd(deg g, k).
    fn split_divisor_of_irreducible(&self, f: Poly, g: &Poly) -> Result<Vec<Poly>> {
        let Self { ring, prime_ring, ctx } = *self;
        let degree = prime_ring.degree(g) / word_gcd(prime_ring.degree(g) as u64, ring.field_degree() as u64) as usize;
        if ring.degree(&f) == degree {
            return Ok(vec![f]);
        }
        if isomorphism_pays(ring, ring.degree(&f), prime_ring.degree(g)) {
            let mut factors = conjugate_factors(ring, prime_ring, g, ctx)?;
            if ring.degree(&f) < prime_ring.degree(g) {
                factors.retain(|factor| ring.length(&ring.modulus(factor).reduce(&f)) == 0);
            }
            return Ok(factors);
        }
        if ring.degree(&f) == prime_ring.degree(g) && ring.degree(&f) > 2 {
            let mut factors = vec![self.one_factor(f, g, degree)?];
            for i in 1..prime_ring.degree(g) / degree {
                factors.push(conjugate(ring, &factors[i - 1], 1, ctx)?);
            }
            return Ok(factors);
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
