//! Lifted local factors, and the bound that every true factor obeys.
//!
//! Let f have coefficients in Z\[t\]/(m), and let g be a factor. Each coefficient c of f g'/g is a sum of at most n
//! coefficients of polynomials f/(x - root). These are algebraic integers, of size at most the sum of the sizes of
//! f's coefficients. By Lagrange's interpolation, m'(t) c has integer coordinates z_j, each a sum of k products of a
//! conjugate of c and a coefficient of m/(x - root). For any multiplier u, the p-adic image of u m'(t) c is therefore
//! the sum of the z_j (u root^j), which is small if those are. And f g'/g is the sum of f h'/h over g's local factors.

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, UnsignedAbs};

use super::finite;
use super::place::Place;
use crate::algebra::dense::{self, Poly};
use crate::algebra::{Element, Field, Integers, Ring};
use crate::error::{Result, Stop, require};
use crate::json::Json;
use crate::limits;

pub struct Lifted {
    pub ring: Integers,
    /// In each column, the sum over the local factors of a true factor is within this of a multiple of the modulus.
    pub bound: IBig,
    /// f h'/h for each local factor h.
    derivatives: Vec<Vec<IBig>>,
    /// u m'(root).
    scale: IBig,
}

impl Lifted {
    pub fn read(field: &Field, f: &[Element], proof: Json, stop: Stop) -> Result<Self> {
        let place = Place::read(field, proof, stop)?;
        let (ring, image) = (&place.ring, place.image(f)?);
        let factors = proof.read("factors", |json| json.list(|h| h.list(|c| Ok(ring.reduce(c.integer()?)))))?;
        require(factors.len() <= limits::MATRIX_ENTRIES / f.len(), "there are too many local factors")?;
        let reduced: Vec<_> = factors.iter().map(|h| place.reduce(h)).collect();
        check_coprime_factors(&place.residue_field, &place.reduce(&image), &reduced, stop)?;
        let derivatives = logarithmic_derivatives(ring, &image, &factors, stop)?;

        let multiplier = ring.reduce(proof.integer_or("multiplier", 1)?);
        let multiples = std::iter::successors(Some(multiplier.clone()), |w| Some(ring.mul(w, &place.root)));
        let spread: IBig = multiples.take(field.degree()).map(|w| ring.distance(w)).sum();
        let scale = ring.mul(&multiplier, &place.slope);
        Ok(Self { ring: place.ring, bound: coordinate_bound(field, f) * spread, derivatives, scale })
    }

    pub fn local_factors(&self) -> usize {
        self.derivatives.len()
    }

    /// For each local factor, the scaled coefficient of f h'/h whose index `json` holds.
    pub fn column(&self, json: Json) -> Result<Vec<IBig>> {
        let index = json.size(limits::DEGREE)?;
        Ok(self
            .derivatives
            .iter()
            .map(|d| d.get(index).map_or(IBig::ZERO, |c| self.ring.mul(c, &self.scale)))
            .collect())
    }
}

/// Succeeds only if `factors` are the distinct irreducible factors of `f`. Their lifts are then unique.
pub fn check_coprime_factors(field: &Field, f: &[Element], factors: &[Vec<Element>], stop: Stop) -> Result<()> {
    finite::check_factors(field, f, factors, stop)?;
    let distinct = factors.iter().collect::<std::collections::HashSet<_>>().len() == factors.len();
    require(distinct, "the local factors are not coprime")
}

/// f h'/h for each h. Fails unless each is monic and divides `f`.
pub fn logarithmic_derivatives<R: Ring>(
    ring: &R,
    f: &[R::Elem],
    factors: &[Poly<R>],
    stop: Stop,
) -> Result<Vec<Poly<R>>> {
    let of = |h: &Poly<R>| {
        stop.check()?;
        require(dense::is_monic(ring, h), "a lifted factor is not monic")?;
        let (cofactor, remainder) = dense::div_rem(ring, f.to_vec(), h);
        require(remainder.is_empty(), "a lifted factor does not divide the image")?;
        Ok(dense::mul(ring, &cofactor, &dense::derivative(ring, h)))
    };
    factors.iter().map(of).collect()
}

/// A bound on the z_j.
fn coordinate_bound(field: &Field, f: &[Element]) -> IBig {
    let (m, k) = (&field.modulus, field.degree());
    // Fujiwara: no root of m is larger than 2 max |m_j|^(1/(k - j)).
    let root_bits = 1 + (0..k).map(|j| (&m[j]).unsigned_abs().bit_len().div_ceil(k - j)).max().unwrap_or(0);
    let conjugate_size = |c: &Element| c.iter().enumerate().map(|(j, c)| c.abs() << (j * root_bits)).sum::<IBig>();
    f.iter().map(conjugate_size).sum::<IBig>() * m.iter().map(Abs::abs).sum::<IBig>() * (f.len() - 1) * k
}

/// Every proper subset of the local factors breaks the bound in some column. One of two cofactors lacks the last.
pub fn check_subsets(field: &Field, f: &[Element], proof: Json, stop: Stop) -> Result<()> {
    let lifted = Lifted::read(field, f, proof, stop)?;
    require(lifted.local_factors() <= limits::SUBSET_FACTORS, "there are too many local factors")?;
    let columns = proof.read("columns", |json| json.list(|index| lifted.column(index)))?;
    for subset in 1..1usize << (lifted.local_factors() - 1) {
        stop.check()?;
        let sum = |column: &[IBig]| column.iter().enumerate().filter(|(i, _)| subset.bit(*i)).map(|(_, c)| c).sum();
        let excluded = columns.iter().any(|column| lifted.ring.distance(sum(column)) > lifted.bound);
        require(excluded, "a subset of the local factors may be a factor")?;
    }
    Ok(())
}
