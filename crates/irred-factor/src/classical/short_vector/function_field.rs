//! Local factors at y = c in F_q\[y\], for several variables over a finite field (paper IV of the thesis). The lattices lie
//! over F_q\[y\], and high powers of y - c are added to the values of the further variables.

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Result};
use irred_poly::domain::Embedding;
use irred_poly::sparse::Sparse;
use irred_poly::{Factored, FiniteField, dense};

use super::padic::local_factor;
use super::{EntryRing, LatticeSizes, LocalFactor, Precision, monomials, multiples};
use crate::classical::fields::{descended, embedded};
use crate::classical::series::{Lifting, Point, substitute};
use crate::classical::split::factor_by;
use crate::classical::tuning::PLACE_ATTEMPTS;
use crate::{Algorithm, finite};

/// The irreducible factors in several variables over a finite field, as short vectors. Fails when time or memory runs
/// out.
pub fn factor<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    ctx: &Context,
) -> Result<Factored<F::Elem, Sparse<F::Elem>>> {
    factor_by(field, f, "lll", &|f, x| divisor(field, f, x, ctx), ctx)
}

fn divisor<F: FiniteField>(field: &F, f: &Sparse<F::Elem>, x: usize, ctx: &Context) -> Result<Option<Sparse<F::Elem>>> {
    let (nvars, mut rng) = (f.nvars(), ctx.rng(0x6c_6c_6c));
    ctx.reserve(f.degree(x) as f64 * 1024.0, "the image of the polynomial")?;
    let others: Vec<usize> = (0..nvars).filter(|&var| var != x && f.degree(var) > 0).collect_vec();
    let Some((&y, further)) = others.split_first() else {
        let mut factors = finite::factor(field, &f.to_dense(field, x), Algorithm::Auto, &ctx.quiet())?.factors;
        return Ok(factors.pop().filter(|_| !factors.is_empty()).map(|(g, _)| Sparse::from_dense(field, nvars, x, g)));
    };
    for attempt in 0..PLACE_ATTEMPTS {
        let point = Point::draw(field, nvars, x, attempt, &mut |_| field.random(&mut rng));
        let Some(image) = point.image(field, f, ctx)? else { continue };
        if let Some(factor) = local_factor(field, &image.to_dense(field, x), f.degree(x), ctx)? {
            ctx.explain("lll", || format!("at point {} a simple factor has degree {}", attempt + 1, factor.len() - 1));
            let (centred, factor) = (point.centre(field, f, ctx)?, Sparse::from_dense(field, nvars, x, factor));
            let local = SeriesFactor { field, f: &centred, x, y, further, factor };
            let found = super::divisor(field, &centred, x, &local, ctx)?;
            return found.map(|g| point.opposite(field).centre(field, &g, ctx)).transpose();
        }
    }
    let degree = Embedding::degree_for(field, field.order().bit_len() + 2).max(2);
    ctx.explain("lll", || format!("the field has no good point, so its extension of degree {degree} is used"));
    let embedding = Embedding::new(field, degree, ctx)?;
    let factors = factor(embedding.target(), &embedded(field, &embedding, f), ctx)?.factors;
    let norm = factors.first().map(|(g, _)| descended(field, &embedding, g, ctx)).transpose()?;
    Ok(norm.filter(|g| g.degree(x) < f.degree(x)))
}

/// A factor of f where all the variables but x are 0.
struct SeriesFactor<'a, F: FiniteField> {
    field: &'a F,
    f: &'a Sparse<F::Elem>,
    x: usize,
    y: usize,
    further: &'a [usize],
    factor: Sparse<F::Elem>,
}

/// Power series cut to a length.
struct TruncatedSeries<'a, F>(&'a F, usize);

impl<F: FiniteField> TruncatedSeries<'_, F> {
    fn power(&self, exponent: usize) -> Vec<F::Elem> {
        std::iter::repeat_n(self.0.zero(), exponent).chain([self.0.one()]).collect_vec()
    }
}

impl<F: FiniteField> EntryRing for TruncatedSeries<'_, F> {
    type Entry = Vec<F::Elem>;

    fn modulus(&self) -> Self::Entry {
        self.power(self.1)
    }

    fn one(&self) -> Self::Entry {
        self.power(0)
    }

    fn sub_product(&self, a: &Self::Entry, b: &Self::Entry, c: &Self::Entry) -> Self::Entry {
        dense::sub(self.0, a, &dense::mul_low(self.0, b, c, self.1))
    }
}

impl<F: FiniteField> SeriesFactor<'_, F> {
    /// The coefficients in x of the factor, to `length` terms, with these powers of y for the further variables.
    fn lifted(&self, powers: &[f64], length: usize, ctx: &Context) -> Result<Vec<Vec<F::Elem>>> {
        let (field, y) = (self.field, Sparse::variable(self.field, self.f.nvars(), self.y));
        let put = |f: Sparse<F::Elem>, (&var, &e): (&usize, &f64)| {
            substitute(field, &f, var, &y.pow(field, e as u64, ctx)?, ctx)
        };
        let image = self.further.iter().zip(powers).try_fold(self.f.clone(), put)?;
        let lifting = Lifting::new(field, &image, self.x, &self.factor, ctx)?;
        let mut lifting = lifting.ok_or_else(|| Error::internal("a simple factor does not lift"))?;
        for _ in 1..length {
            lifting.step(field, ctx)?;
        }
        let h = lifting.factor(field);
        Ok((0..=h.degree(self.x)).map(|i| h.coefficient_in(self.x, i).to_dense(field, self.y)).collect_vec())
    }
}

impl<F: FiniteField> LocalFactor<F::Elem> for SeriesFactor<'_, F> {
    fn degree(&self) -> usize {
        self.factor.degree(self.x) as usize
    }

    fn sizes(&self, m: usize) -> LatticeSizes {
        let substituted: Vec<u64> = self.further.iter().map(|&var| self.f.degree(var)).collect_vec();
        let dimension = substituted.iter().fold(m as f64 + 1.0, |dimension, &degree| dimension * (degree as f64 + 1.0));
        // Reduction over F_q[y] is exact: the first vector is a shortest one.
        let degree = self.f.degree(self.y) as f64;
        let resultant = (self.f.degree(self.x) as f64 + m as f64) * degree;
        let digit_bits = self.field.order().bit_len().next_multiple_of(64) as f64;
        LatticeSizes { dimension, factor: degree + 1.0, resultant, substituted, conjugates: 1, digit_bits }
    }

    fn short_vectors(
        &self,
        m: usize,
        sizes: &LatticeSizes,
        precision: &Precision,
        ctx: &Context,
    ) -> Result<Vec<Sparse<F::Elem>>> {
        let (field, nvars) = (self.field, self.f.nvars());
        let ring = TruncatedSeries(field, (precision.determinant / self.degree() as f64).ceil() as usize);
        let (h, monomials) = (self.lifted(&precision.values, ring.1, ctx)?, monomials(&self.f.degrees(), self.further));
        let image = |row: &Vec<u64>| {
            let exponent: f64 = self.further.iter().zip(&precision.values).map(|(&var, e)| row[var] as f64 * e).sum();
            ring.power((exponent as usize).min(ring.1))
        };
        let rows = multiples(&ring, &h, &monomials.iter().map(image).collect_vec(), m, ctx)?;
        let mut basis = irred_lattice::reduce_polynomials(field, rows, sizes.dimension as usize, ctx)?;
        basis.retain(|vector| vector.iter().all(|entry| entry.len() as f64 <= sizes.factor));
        ctx.explain("lll", || {
            format!("after reduction, {} vectors are removed as too long", sizes.dimension as usize - basis.len())
        });
        let polynomial = |vector: Vec<Vec<F::Elem>>| {
            let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
            for (column, entry) in vector.into_iter().enumerate() {
                let mut row = monomials[column / (m + 1)].clone();
                for (e, c) in entry.into_iter().enumerate() {
                    (row[self.x], row[self.y]) = ((column % (m + 1)) as u64, e as u64);
                    exponents.extend_from_slice(&row);
                    coeffs.push(c);
                }
            }
            Sparse::from_terms(field, nvars, &exponents, coeffs)
        };
        Ok(basis.into_iter().map(polynomial).collect_vec())
    }
}
