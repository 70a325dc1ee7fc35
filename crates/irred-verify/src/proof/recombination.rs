//! The coefficients of logarithmic derivatives (CLD) of lifted local factors, and the bound that every true factor obeys.
//!
//! Let f have coefficients in Z\[t\]/(m), and let g be a factor. Each coefficient c of f g'/g is a sum of at most n
//! coefficients of polynomials f/(x - root). These are algebraic integers, of size at most the sum of the sizes of
//! f's coefficients. By Lagrange's interpolation, m'(t) c has integer coordinates z_j, each a sum of k products of a
//! conjugate of c and a coefficient of m/(x - root). For any multiplier u, the p-adic image of u m'(t) c is therefore
//! the sum of the z_j (u root^j), which is small if those are. And f g'/g is the sum of f h'/h over g's local factors.

use std::collections::HashSet;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};

use super::finite;
use super::place::Place;
use crate::algebra::dense::{self, Poly};
use crate::algebra::{Element, Field, Integers, Ring, bigint};
use crate::error::{Result, require};
use crate::json::Json;
use crate::limits;

/// Column j holds coefficient j of u m'(root) f h'/h, for each local factor h.
pub struct CldColumns<'a> {
    /// Z/p^precision.
    pub ring: Integers<'a>,
    /// In each column, the sum over the local factors of a true factor is within this of a multiple of the modulus.
    pub bound: IBig,
    /// f h'/h for each local factor h.
    derivatives: Vec<Vec<IBig>>,
    /// u m'(root).
    scale: IBig,
}

impl<'a> CldColumns<'a> {
    /// Checks the lifted factors of `proof`. The result is counted until the innermost scope ends.
    pub fn read(field: &Field, f: &[Element], proof: Json<'a>) -> Result<Self> {
        let (place, budget) = (Place::read(field, proof)?, proof.budget);
        let (ring, image) = (&place.ring, place.image(f)?);
        let factors = proof.read("factors", |json| json.list(|h| h.list(|c| Ok(ring.reduce(c.integer()?)))))?;
        require(factors.len() <= limits::MATRIX_ENTRIES / f.len(), "there are too many local factors")?;
        let reduced = budget.store(factors.iter().map(|h| place.reduce(h)))?;
        check_coprime_factors(&place.residue_field, &place.reduce(&image)?, &reduced)?;
        let derivatives = budget.store(factors.iter().map(|h| logarithmic_derivative(ring, &image, h)))?;

        let multiplier = ring.reduce(proof.integer_or("multiplier", 1)?);
        let scale = ring.mul(&multiplier, &place.derivative_at_root)?;
        // The sum of the distances of the u root^j from multiples of the modulus.
        let (mut distances, mut multiple) = (IBig::ZERO, multiplier);
        for _ in 0..field.degree() {
            distances += ring.distance(multiple.clone())?;
            multiple = ring.mul(&multiple, &place.root)?;
        }
        let bound = budget.kept(bigint::mul(&coordinate_bound(field, f)?, &distances, budget)?)?;
        Ok(Self { ring: place.ring, bound, derivatives, scale })
    }

    pub fn local_factors(&self) -> usize {
        self.derivatives.len()
    }

    /// The column whose index `json` holds. It is counted until the innermost scope ends.
    pub fn column(&self, json: Json) -> Result<Vec<IBig>> {
        let index = json.size(limits::DEGREE)?;
        let entry = |d: &Vec<IBig>| d.get(index).map_or(Ok(IBig::ZERO), |c| self.ring.mul(c, &self.scale));
        json.budget.store(self.derivatives.iter().map(entry))
    }
}

/// Succeeds only if `factors` are the distinct irreducible factors of `f`. Their lifts are then unique.
pub fn check_coprime_factors(field: &Field, f: &[Element], factors: &[Vec<Element>]) -> Result<()> {
    finite::check_factors(field, f, factors)?;
    require(factors.iter().collect::<HashSet<_>>().len() == factors.len(), "the local factors are not coprime")
}

/// f h'/h. Fails unless `h` is monic and divides `f`.
pub fn logarithmic_derivative<R: Ring>(ring: &R, f: &[R::Elem], h: &[R::Elem]) -> Result<Poly<R>> {
    require(dense::is_monic(ring, h), "a lifted factor is not monic")?;
    let (cofactor, remainder) = dense::div_rem(ring, dense::map(ring, f, |c| Ok(c.clone()))?, h)?;
    require(remainder.is_empty(), "a lifted factor does not divide the image")?;
    dense::mul(ring, &cofactor, &dense::derivative(ring, h)?)
}

/// k n F ‖m‖₁, a bound on the z_j, where F bounds the sum of the sizes of f's coefficients under each embedding.
fn coordinate_bound(field: &Field, f: &[Element]) -> Result<IBig> {
    let (z, m, k) = (&field.base, &field.modulus, field.degree());
    // Fujiwara: no root of m is larger than 2 max |m_j|^(1/(k - j)).
    let root_bound = IBig::ONE << (1 + (0..k).map(|j| bigint::bits(&m[j]).div_ceil(k - j)).max().unwrap_or(0));
    let size = |c: &Element, at: &IBig| dense::evaluate(z, &dense::map(z, c, |c| Ok(c.abs()))?, at);
    let sizes = f.iter().try_fold(IBig::ZERO, |sum, c| z.add(&sum, &size(c, &root_bound)?))?;
    Ok(z.mul(&sizes, &size(m, &IBig::ONE)?)? * (f.len() - 1) * k)
}

/// Zassenhaus's search: every proper subset of the local factors breaks the bound in some column. One of two cofactors
/// lacks the last local factor.
pub fn check_subsets(field: &Field, f: &[Element], proof: Json) -> Result<()> {
    let cld = CldColumns::read(field, f, proof)?;
    require(cld.local_factors() <= limits::SUBSET_FACTORS, "there are too many local factors")?;
    let columns = proof.read("columns", |json| json.list(|index| cld.column(index)))?;
    let is_excluded = |subset: usize| -> Result<bool> {
        for column in &columns {
            let sum = column.iter().enumerate().filter(|(i, _)| subset.bit(*i)).map(|(_, c)| c).sum();
            if cld.ring.distance(sum)? > cld.bound {
                return Ok(true);
            }
        }
        Ok(false)
    };
    (1..1 << (cld.local_factors() - 1))
        .try_for_each(|subset| require(is_excluded(subset)?, "a subset of the local factors may be a factor"))
}
