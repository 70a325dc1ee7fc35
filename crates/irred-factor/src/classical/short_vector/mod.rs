//! Factors as short vectors, in polynomial time (Lenstra, Lenstra and Lovász, 1982; A. K. Lenstra's thesis, 1984).
//!
//! One scheme serves every ring. A [`LocalFactor`] knows one local factor h of f, of degree l in the main variable x, to any
//! precision. The polynomials of degree at most m in x, and no higher than f in the other variables, whose images are
//! multiples of h form a lattice. The irreducible factor of f that h divides is short in it if its degree is at most m.
//!
//! So once the lattice is reduced, either every Gram–Schmidt vector is longer than any factor of f, which proves that
//! there is no such factor; or the first vector b is short. The resultant of f and b is then small, and yet it vanishes
//! to l times the precision. At the *proved* precision it can only be 0, so b shares a factor with f. Both outcomes are
//! sound at any precision, so large lattices try lower ones first.
//!
//! LatticeSizes are counted in digits: bits over Z, and degrees over F_q\[y\].

mod complex;
mod function_field;
mod padic;

pub(super) use complex::divisor as by_complex_root;
pub use function_field::factor as lll_finite;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, integer};
use irred_lattice::Settings;
use irred_poly::sparse::{self, GcdRing, Sparse};
pub(super) use padic::divisor as by_prime;

use super::tuning::DIRECT_LATTICE;

/// A local factor of f, and the ring over which its lattices lie.
trait LocalFactor<E> {
    /// The name of the algorithm.
    fn step(&self) -> &'static str {
        "lll"
    }
    /// The degree l of the local factor.
    fn degree(&self) -> usize;
    /// The sizes for polynomials of degree at most m.
    fn sizes(&self, m: usize) -> LatticeSizes;
    /// The first vectors of a reduced basis, which span all that is no longer than `sizes.factor`.
    fn short_vectors(
        &self,
        m: usize,
        sizes: &LatticeSizes,
        precision: &Precision,
        ctx: &Context,
    ) -> Result<Vec<Sparse<E>>>;
}

/// The bounds that decide the precision, in digits.
struct LatticeSizes {
    dimension: f64,
    /// A bound on the vector of a factor.
    factor: f64,
    /// A bound on the coefficients of the resultant of f and a first vector, if there is a short one.
    resultant: f64,
    /// The degree of f in each variable for which a large value is put.
    substituted: Vec<u64>,
    /// The degree of the field of coefficients, by which a norm is longer than a number.
    conjugates: usize,
    /// The bits that a digit takes in memory.
    digit_bits: f64,
}

/// The digits of the value for each substituted variable, and those of the lattice's determinant.
struct Precision {
    values: Vec<f64>,
    determinant: f64,
}

impl LatticeSizes {
    /// Each value is too large to be a root of the resultant, and the determinant too large to divide its norm.
    fn proved(&self, degree_sum: usize) -> Precision {
        let (mut resultant, mut values) = (self.resultant, Vec::new());
        for &degree in &self.substituted {
            let value = resultant.floor() + 1.0;
            values.push(value);
            resultant += degree_sum as f64 * degree as f64 * (value + 1.0);
        }
        Precision { values, determinant: (self.conjugates as f64 * resultant).floor() + 1.0 }
    }

    /// The precision at which a lattice without structure has no vector of fewer digits.
    fn likely(&self, digits: f64) -> Precision {
        let next = |value: &mut f64, &degree: &u64| Some(std::mem::replace(value, *value * (degree as f64 + 1.0)));
        Precision {
            values: self.substituted.iter().scan(digits, next).collect_vec(),
            determinant: digits * self.dimension,
        }
    }

    /// The precisions to try, the proved one last.
    fn ladder(&self, degree_sum: usize) -> Vec<Precision> {
        let proved = self.proved(degree_sum);
        let bits = proved.determinant * self.digit_bits;
        if bits <= DIRECT_LATTICE[0] && self.dimension.powi(3) * bits <= DIRECT_LATTICE[1] {
            return vec![proved];
        }
        // Reduction leaves the Gram–Schmidt lengths a few bits apart.
        let first = (self.factor + 1.0 + (self.dimension / 16.0 + 4.0) / self.digit_bits).floor();
        let lower = (0..64).map(|doublings| self.likely(first * 2f64.powi(doublings)));
        let mut ladder = lower.take_while(|lower| 2.0 * lower.determinant < proved.determinant).collect_vec();
        ladder.push(proved);
        ladder
    }
}

/// See [`super::split::Finder`].
fn divisor<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    x: usize,
    local: &dyn LocalFactor<R::Elem>,
    ctx: &Context,
) -> Result<Option<Sparse<R::Elem>>> {
    let (n, step) = (f.degree(x) as usize, local.step());
    let mut degrees: Vec<usize> = (1..=n.ilog2()).rev().map(|halvings| n >> halvings).chain([n - 1]).collect_vec();
    degrees.retain(|&m| m >= local.degree());
    degrees.dedup();
    'degrees: for m in degrees {
        let sizes = local.sizes(m);
        let ladder = sizes.ladder(n + m);
        for (rung, precision) in ladder.iter().enumerate() {
            let bytes = sizes.dimension * (sizes.dimension * 128.0 + precision.determinant * sizes.digit_bits);
            ctx.reserve(bytes, &format!("a lattice of dimension {}", sizes.dimension))?;
            ctx.explain(step, || {
                let (kind, unit) = (
                    if rung + 1 == ladder.len() { "the proved" } else { "a lower" },
                    if sizes.digit_bits == 1.0 { "bits" } else { "terms" },
                );
                format!(
                    "degree at most {m}: a lattice of dimension {} at {kind} precision, {} {unit}; a factor has at most {} {unit}",
                    sizes.dimension, precision.determinant, sizes.factor.ceil()
                )
            });
            let vectors = local.short_vectors(m, &sizes, precision, ctx)?;
            if vectors.is_empty() {
                ctx.explain("degree-bound", || {
                    format!("no vector is that short, so the factor has a degree above {m}")
                });
                continue 'degrees;
            }
            if let Some(common) = shared_factor(ring, f, &vectors, ctx)? {
                ctx.explain("shared-factor", || {
                    format!("the short vectors share a factor of degree {}", common.degree(x))
                });
                return Ok(Some(common));
            }
        }
        return Err(Error::internal("a short vector at the proved precision is coprime to the polynomial"));
    }
    Ok(None)
}

/// The gcd of f and as many of the first vectors as leave it non-constant.
fn shared_factor<R: GcdRing>(
    ring: &R,
    f: &Sparse<R::Elem>,
    vectors: &[Sparse<R::Elem>],
    ctx: &Context,
) -> Result<Option<Sparse<R::Elem>>> {
    let mut shared = None;
    for vector in vectors {
        let common = sparse::gcd(ring, shared.as_ref().unwrap_or(f), vector, ctx)?;
        if common.is_constant() {
            break;
        }
        shared = Some(common);
    }
    Ok(shared)
}

/// The ring of a lattice's entries, modulo the precision.
trait EntryRing {
    type Entry: Clone + Default;
    fn modulus(&self) -> Self::Entry;
    fn one(&self) -> Self::Entry;
    /// a - b c.
    fn sub_product(&self, a: &Self::Entry, b: &Self::Entry, c: &Self::Entry) -> Self::Entry;
}

/// A basis of the polynomials whose images are multiples of the monic h. Column (m + 1) k + i stands for x^i times the
/// k-th monomial, whose image is `values[k]`; the first monomial is 1.
fn multiples<R: EntryRing>(
    ring: &R,
    h: &[R::Entry],
    values: &[R::Entry],
    m: usize,
    ctx: &Context,
) -> Result<Vec<Vec<R::Entry>>> {
    let (l, dimension, zero) = (h.len() - 1, values.len() * (m + 1), R::Entry::default());
    let mut rows = Vec::new();
    for value in values {
        // Minus the image of the column, modulo h.
        let mut rest = vec![zero.clone(); l];
        rest[0] = ring.sub_product(&zero, value, &ring.one());
        for _ in 0..=m {
            ctx.check()?;
            let (column, mut row) = (rows.len(), if rows.len() < l { Vec::new() } else { rest.clone() });
            row.resize(dimension, zero.clone());
            row[column] = if column < l { ring.modulus() } else { ring.one() };
            rows.push(row);
            let top = rest.pop().unwrap_or_default();
            rest.insert(0, zero.clone());
            rest.iter_mut().zip(h).for_each(|(c, h)| *c = ring.sub_product(c, &top, h));
        }
    }
    Ok(rows)
}

/// The exponents of all monomials in `vars` that are no higher than `degrees`, 1 first.
fn monomials(degrees: &[u64], vars: &[usize]) -> Vec<Vec<u64>> {
    let raised = |row: &Vec<u64>, var: usize, e: u64| [&row[..var], &[e], &row[var + 1..]].concat();
    vars.iter().fold(vec![vec![0; degrees.len()]], |rows, &var| {
        (0..=degrees[var]).flat_map(|e| rows.iter().map(move |row| raised(row, var, e))).collect_vec()
    })
}

/// The first vectors of a reduced basis, which span all of the integer lattice that has a length of at most `bits` bits.
fn reduced(rows: Vec<Vec<Int>>, bits: f64, step: &'static str, ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let (dimension, bound) = (rows.len(), Nat::ONE << (2 * bits.ceil() as usize));
    let settings = Settings { bound: Some(bound.into()), ..Settings::default() };
    let reduced = irred_lattice::reduce(rows, &settings, &ctx.quiet())?;
    ctx.explain(step, || {
        let first = reduced.basis.first().map(|vector| {
            format!("; the first has entries of {} bits{}", integer::max_bits(vector), coefficients(vector))
        });
        let (switches, removed) = (reduced.switches, dimension - reduced.basis.len());
        format!("after {switches} LLL switches, {removed} vectors are removed as too long{}", first.unwrap_or_default())
    });
    Ok(reduced.basis)
}

/// The end of a sentence that shows the coefficients, lowest first, if they are few and small.
fn coefficients(values: &[impl std::fmt::Debug]) -> String {
    const MOST_CHARACTERS: usize = 60;
    let text = (values.len() < MOST_CHARACTERS).then(|| format!(": {values:?}"));
    text.filter(|text| text.len() <= MOST_CHARACTERS).unwrap_or_default()
}

/// A bound on the bits of the first vector that [`reduced`] gives.
fn first_vector(bits: f64, dimension: f64) -> f64 {
    bits.ceil() + (dimension - 1.0) / 2.0
}
