//! An isomorphism between two fields of degree d over GF(p): a root in B = GF(p)\[b\] / (μ) of an irreducible ν.
//!
//! With A = GF(p)\[x\] / (ν), an element of A ⊗ B = B\[x\] / (ν) is its d values at the roots of ν. For u in A and v in B,
//! Σ u^(p^i) ⊗ v^(p^i) has its values in GF(p), where a character costs only O(log p) products. That gives an element
//! which vanishes at half of the roots. The Frobenius map of B permutes the roots, so its conjugates vanish at other
//! halves, and the product of about log d of them is a multiple of ν / (x - r) for one root r.

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Int, Result, Rng};
use irred_poly::representation::{Poly, PolyRing, ResidueRing, RowTable};

use super::copy::powers;
use crate::finite::frobenius::frobenius_x;

/// The coordinates of a root of ν, given the coefficients of ν and μ. `over_b` is B\[x\].
pub fn root(over_b: &dyn PolyRing, nu: &[Int], mu: &[Int], ctx: &Context) -> Result<Vec<Int>> {
    let (d, prime_field) = (nu.len() - 1, over_b.prime_field());
    let ring = prime_field.polynomials(2 * d * d);
    let tensor = TensorProduct::new(&*ring, &ring.element(nu, 1), &ring.element(mu, 1), ctx)?;
    let (nu_over_b, mut rng) = (over_b.element(nu, 1), ctx.rng(d as u64));
    let mut product: Option<Element> = None;
    loop {
        let mut factor = tensor.random_zero_divisor(&mut rng)?;
        // After more conjugates than this, it is likely that none separates the roots that are left.
        for _ in 0..d.min(2 * d.ilog2() as usize + 4) {
            let smaller =
                product.as_ref().map_or_else(|| Ok(factor.clone()), |product| tensor.mul(product, &factor))?;
            if smaller.iter().any(|c| ring.length(c) > 0) {
                if let Some(line) = tensor.likely_annihilator(&smaller) {
                    let common = over_b.gcd(&nu_over_b, &over_b.element(&ring.coordinates(&line), d), ctx)?;
                    if over_b.degree(&common) == 1 {
                        return Ok(over_b.coordinates(&over_b.sub(&over_b.x(), &common)));
                    }
                }
                product = Some(smaller);
            }
            factor = tensor.conjugate(&factor);
        }
    }
}

/// An element of A ⊗ B: its d coefficients in x, each a residue in b.
type Element = Vec<Poly>;

/// A ⊗ B, with all its linear maps as matrices over GF(p).
struct TensorProduct<'a> {
    ring: &'a dyn PolyRing,
    d: usize,
    b: ResidueRing<'a>,
    /// The coefficients of ν.
    nu: Vec<Poly>,
    /// b^i mod μ for i < 2d - 1.
    b_reduction: RowTable,
    /// The transpose of the matrix of x^i mod ν for i < 2d - 1.
    x_reduction: Poly,
    /// x^(p i) mod ν and b^(p i) mod μ, for i < d.
    frobenius: [RowTable; 2],
}

impl<'a> TensorProduct<'a> {
    fn new(ring: &'a dyn PolyRing, nu: &Poly, mu: &Poly, ctx: &'a Context) -> Result<Self> {
        let d = ring.degree(nu);
        ctx.reserve(400.0 * (d * d * ring.characteristic().limb_count()) as f64, "an isomorphism of fields")?;
        let (a, b) = (ResidueRing::new(ring, nu, ctx)?, ResidueRing::new(ring, mu, ctx)?);
        let frobenius = |field: &ResidueRing| Ok(ring.row_table(&powers(field, &frobenius_x(field)?, d)?, d));
        Ok(Self {
            b_reduction: ring.row_table(&powers_of_x(&b, 2 * d - 1), d),
            x_reduction: transpose(ring, &powers_of_x(&a, 2 * d - 1), d),
            frobenius: [frobenius(&a)?, frobenius(&b)?],
            nu: ring.chunks(nu, 1),
            ring,
            d,
            b,
        })
    }

    /// `count` rows of the product of `left`, a matrix with its rows end to end, and `right`.
    fn matrix_product(&self, left: &Poly, right: &RowTable, count: usize) -> Vec<Poly> {
        let mut rows = if self.ring.length(left) == 0 { Vec::new() } else { self.ring.combine(right, left) };
        rows.resize(count, self.ring.zero());
        rows
    }

    /// One product by Kronecker's substitution, and a matrix product for each of the two reductions.
    fn mul(&self, u: &Element, v: &Element) -> Result<Element> {
        let (ring, ctx, stride) = (self.ring, self.b.ctx, 2 * self.d - 1);
        ctx.check()?;
        let left = ring.concat(u, stride);
        let product =
            if std::ptr::eq(u, v) { ring.mul(&left, &left) } else { ring.mul(&left, &ring.concat(v, stride)) };
        ctx.check()?;
        let coefficients = self.matrix_product(&product, &self.b_reduction, stride);
        ctx.check()?;
        Ok(self.matrix_product(&self.x_reduction, &ring.row_table(&coefficients, self.d), self.d))
    }

    /// The image under the Frobenius map of B.
    fn conjugate(&self, u: &Element) -> Element {
        self.matrix_product(&self.ring.concat(u, self.d), &self.frobenius[1], self.d)
    }

    /// The d conjugates of a random element of the field with this Frobenius matrix.
    fn random_orbit(&self, frobenius: &RowTable, rng: &mut Rng) -> Result<Vec<Poly>> {
        let mut orbit = vec![self.ring.random(self.d, rng)];
        for i in 1..self.d {
            self.b.ctx.check()?;
            orbit.append(&mut self.matrix_product(&orbit[i - 1], frobenius, 1));
        }
        Ok(orbit)
    }

    /// For a random t with values in GF(p): t itself if p = 2, and otherwise s² + s with s = t^((p-1)/2).
    fn random_zero_divisor(&self, rng: &mut Rng) -> Result<Element> {
        let (ring, d) = (self.ring, self.d);
        let in_a = transpose(ring, &self.random_orbit(&self.frobenius[0], rng)?, d);
        let t = self.matrix_product(&in_a, &ring.row_table(&self.random_orbit(&self.frobenius[1], rng)?, d), d);
        if ring.is_binary() {
            return Ok(t);
        }
        let (exponent, mut s) = (ring.characteristic() >> 1, t.clone());
        for bit in (0..exponent.bit_len() - 1).rev() {
            s = self.mul(&s, &s)?;
            if exponent.bit(bit) {
                s = self.mul(&s, &t)?;
            }
        }
        Ok(self.mul(&s, &s)?.iter().zip(&s).map(|(square, s)| ring.add(square, s)).collect_vec())
    }

    /// A multiple of x - r, with d coordinates to a coefficient, if the top two coefficients of x e are r times those of e.
    ///
    /// That holds where e vanishes at all roots but r, and seldom elsewhere.
    fn likely_annihilator(&self, e: &Element) -> Option<Poly> {
        let (ring, d) = (self.ring, self.d);
        let (top, zero) = (&e[d - 1], ring.zero());
        let of_x_e = |i: usize| ring.sub(if i > 0 { &e[i - 1] } else { &zero }, &ring.mul(top, &self.nu[i]));
        let is_proportional = *top != zero && self.b.mul(&of_x_e(d - 1), &e[d - 2]) == self.b.mul(&of_x_e(d - 2), top);
        is_proportional.then(|| ring.concat(&[ring.sub(&zero, &of_x_e(d - 1)), top.clone()], d))
    }
}

/// x^0 to x^(count-1).
fn powers_of_x(residues: &ResidueRing, count: usize) -> Vec<Poly> {
    let x = residues.x();
    std::iter::successors(Some(residues.ring.one()), |power| Some(residues.modulus.mul_linear(power, &x)))
        .take(count)
        .collect_vec()
}

/// The transpose of the matrix with these rows, with its `width` rows end to end.
fn transpose(ring: &dyn PolyRing, rows: &[Poly], width: usize) -> Poly {
    let mut entries = vec![Int::ZERO; width * rows.len()];
    for (i, row) in rows.iter().enumerate() {
        ring.coordinates(row).into_iter().enumerate().for_each(|(j, c)| entries[j * rows.len() + i] = c);
    }
    ring.element(&entries, 1)
}
