//! The entry points. Each packs coefficient lists into the field's [`PolyRing`], and unpacks the result.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing, PolyRingOver, ResidueRing};
use irred_poly::{Factored, FiniteField, dense};

use super::ddf::ddf;
use super::edf::edf;
use super::frobenius::frobenius_x;
use super::primitive::UnitGroup;
use super::squarefree::Powers;
use super::{classical, search, strategy};
use crate::Algorithm;

type Factors<E> = Result<Factored<E, Vec<E>>>;

/// What `method` makes of f over its leading coefficient, or nothing for a constant. It multiplies polynomials of up
/// to `length` coefficients.
fn decompose<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    length: usize,
    method: &dyn Fn(&dyn PolyRing, Poly) -> Result<Powers>,
) -> Factors<F::Elem> {
    let unit = f.last().cloned().unwrap_or_else(|| field.zero());
    if f.len() <= 1 {
        return Ok(Factored { unit, factors: Vec::new() });
    }
    let ring = field.polynomials(length);
    Ok(Factored { unit, factors: unpack_all(&*ring, &method(&*ring, ring.pack(dense::monic(field, f)))?) })
}

fn unpack_all<E>(ring: &dyn PolyRingOver<E>, powers: &Powers) -> Vec<(Vec<E>, usize)> {
    powers.iter().map(|(base, multiplicity)| (ring.unpack(base), *multiplicity)).collect_vec()
}

/// f as its leading coefficient times powers of monic irreducible polynomials.
///
/// Expect O(n + log q) products and O(√n) compositions modulo f (Kaltofen and Shoup, 1998).
///
/// # Errors
/// Unsupported if `algorithm` does not apply to the field. Fails when stopped, or at the memory limit.
pub fn factor<F: FiniteField>(field: &F, f: &[F::Elem], algorithm: Algorithm, ctx: &Context) -> Factors<F::Elem> {
    let length = classical::longest_operand(algorithm, f.len());
    decompose(field, f, length, &|ring, f| strategy::factor(ring, f, algorithm, ctx))
}

/// f as a unit times powers of monic, square-free, coprime polynomials, one for each multiplicity.
///
/// Costs a few gcds (Yun, 1976; Gianni and Trager, 1996). Fails only when stopped.
pub fn squarefree<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Factors<F::Elem> {
    decompose(field, f, f.len(), &|ring, f| super::squarefree::decompose(ring, f, ctx))
}

/// The monic gcd of two polynomials that are not both 0. Fails only when stopped.
pub fn gcd<F: FiniteField>(field: &F, f: &[F::Elem], g: &[F::Elem], ctx: &Context) -> Result<Vec<F::Elem>> {
    let ring = field.polynomials(f.len().max(g.len()));
    Ok(ring.unpack(&ring.gcd(&ring.pack_slice(f), &ring.pack_slice(g), ctx)?))
}

/// Whether f is irreducible; constants are not.
///
/// A small factor, which most polynomials have, ends the test after x^q and a gcd (Ben-Or, 1981). Otherwise it takes
/// O(log n) compositions for each prime factor of n (Rabin, 1980). Fails when stopped, or at the memory limit.
pub fn is_irreducible<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<bool> {
    if f.len() <= 2 || field.is_zero(&f[0]) {
        return Ok(f.len() == 2);
    }
    let ring = field.polynomials(f.len());
    strategy::is_irreducible(&*ring, &ring.pack(dense::monic(field, f)), ctx)
}

/// Whether f is irreducible, and its roots generate the units of GF(q^n). The leading coefficient does not matter.
///
/// Costs the factorization of q^n - 1, and n log q products for each of its prime factors.
///
/// # Errors
/// A limit error if the answer depends on a divisor of q^n - 1 that could not be factored. Fails when stopped.
pub fn is_primitive<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<bool> {
    if !is_irreducible(field, f, ctx)? {
        return Ok(false);
    }
    let ring = field.polynomials(f.len());
    UnitGroup::new(&*ring, f.len() - 1, ctx)?.is_generated_by_x(&*ring, &ring.pack(dense::monic(field, f)), ctx)
}

/// A random monic irreducible polynomial of this degree, primitive if that is asked for. About `degree` are tested.
///
/// # Errors
/// Invalid if the degree is 0. A limit error if q^degree - 1 is needed and cannot be factored, or at the memory limit.
/// Fails when stopped.
pub fn find_irreducible<F: FiniteField>(
    field: &F,
    degree: usize,
    primitive: bool,
    ctx: &Context,
) -> Result<Vec<F::Elem>> {
    let ring = field.polynomials(degree.saturating_add(1));
    Ok(ring.unpack(&search::random_irreducible(&*ring, degree, primitive, ctx)?))
}

/// The roots of f in the field, with their multiplicities, in no particular order. The zero polynomial gets none.
///
/// For r roots, expect O(log q log r) products modulo f. Fails when stopped, or at the memory limit.
pub fn roots<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<Vec<(F::Elem, usize)>> {
    Ok(linear_factors(field, f, ctx)?.iter().map(|(factor, count)| (field.neg(&factor[0]), *count)).collect_vec())
}

/// [`roots`], as monic polynomials of degree 1.
pub fn linear_factors<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<Vec<(Vec<F::Elem>, usize)>> {
    Ok(decompose(field, f, f.len(), &|ring, f| strategy::linear_factors(ring, f, ctx))?.factors)
}

/// The distinct-degree factorization (DDF) of a square-free polynomial.
#[derive(Clone, Debug)]
pub struct DegreePattern<E> {
    /// The monic product of all factors of one degree, with that degree, by rising degree.
    pub parts: Vec<(Vec<E>, usize)>,
    /// x^q modulo the polynomial.
    frobenius_x: Vec<E>,
}

/// The first half of [`factor`] for a square-free f, which need not be monic.
///
/// Fails when stopped, or at the memory limit.
pub fn degree_pattern<F: FiniteField>(field: &F, f: &[F::Elem], ctx: &Context) -> Result<DegreePattern<F::Elem>> {
    if f.len() <= 1 {
        return Ok(DegreePattern { parts: Vec::new(), frobenius_x: Vec::new() });
    }
    let ring = field.polynomials(f.len());
    let f = ring.pack(dense::monic(field, f));
    let residues = ResidueRing::new(&*ring, &f, ctx)?;
    let frobenius_x = frobenius_x(&residues)?;
    let parts = ddf(residues, &f, &frobenius_x, 1)?;
    let parts = parts.iter().map(|part| (ring.unpack(&part.product), part.factor_degree)).collect_vec();
    Ok(DegreePattern { parts, frobenius_x: ring.unpack(&frobenius_x) })
}

impl<E: Clone> DegreePattern<E> {
    /// The degree of each irreducible factor, rising.
    pub fn degrees(&self) -> Vec<usize> {
        self.parts
            .iter()
            .flat_map(|(part, degree)| std::iter::repeat_n(*degree, (part.len() - 1) / degree))
            .collect_vec()
    }

    /// The monic irreducible factors, by rising degree. Fails when stopped, or at the memory limit.
    pub fn factors<F: FiniteField<Elem = E>>(&self, field: &F, ctx: &Context) -> Result<Vec<Vec<E>>> {
        let mut factors = Vec::new();
        for (part, degree) in &self.parts {
            if part.len() == degree + 1 {
                factors.push(part.clone());
                continue;
            }
            let ring = field.polynomials(part.len());
            let found = edf(&*ring, ring.pack(part.clone()), *degree, &ring.pack(self.frobenius_x.clone()), ctx)?;
            factors.extend(found.iter().map(|factor| ring.unpack(factor)));
        }
        Ok(factors)
    }
}
