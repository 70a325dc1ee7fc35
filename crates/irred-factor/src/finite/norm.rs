//! Factoring over GF(p^k) through the norm to GF(p) (Trager, 1976), where the kernels are fastest.
//!
//! Where the norm N of f is square-free, GF(p^k)\[x\] / (f) is GF(p)\[x\] / (N): the same ring with no room lost to
//! packing, and each degree of a factor of N is a multiple of k.

use irred_arith::{Context, Int, Result};
use irred_poly::domain::{BigModular, WordField};
use irred_poly::{FiniteField, dense};

use super::job::{Goal, perform};
use super::tuning::{NORM_BINARY_DEGREE, NORM_DEGREE, NORM_PIECE_WORDS};

/// Whether the norm is the faster way for a polynomial of this degree.
pub fn pays<F: FiniteField>(field: &F, degree: usize) -> bool {
    let k = field.degree();
    k > 1 && degree >= NORM_DEGREE && (field.characteristic() != 2u8.into() || k <= NORM_BINARY_DEGREE.min(degree))
}

/// The factors of a monic square-free f of positive degree.
pub fn factors<F: FiniteField>(field: &F, f: Vec<F::Elem>, ctx: &Context) -> Result<Vec<Vec<F::Elem>>> {
    let (p, k) = (field.characteristic(), field.degree());
    ctx.explain("norm", || format!("the norm to GF({p}) has degree {}, and is factored there", k * (f.len() - 1)));
    ctx.reserve(64.0 * f.len() as f64 * (k * k * p.as_words().len()) as f64, "the norm of the polynomial")?;
    match u64::try_from(&p) {
        Ok(p) => Tower { field, base: WordField::new(p), ctx }.factors(f),
        Err(_) => Tower { field, base: BigModular::new(p), ctx }.factors(f),
    }
}

/// A field over its prime field.
struct Tower<'a, F, B> {
    field: &'a F,
    base: B,
    ctx: &'a Context,
}

impl<F: FiniteField, B: FiniteField> Tower<'_, F, B> {
    fn factors(&self, f: Vec<F::Elem>) -> Result<Vec<Vec<F::Elem>>> {
        let found = perform(&self.base, Goal::Factors { unit: self.field.degree() }, self.norm(&f)?, self.ctx)?;
        let mut below: Vec<_> = found.into_iter().map(|(factor, _)| factor).collect();
        below.sort_by_key(Vec::len);
        let mut factors = Vec::new();
        self.descend(f, &below, &mut factors)?;
        Ok(factors)
    }

    /// The coordinates of each element, as the rows of a matrix.
    fn lower(&self, elements: &[F::Elem]) -> Vec<B::Elem> {
        elements.iter().flat_map(|c| self.field.coordinates(c)).map(|c| self.base.int(&c)).collect()
    }

    /// The elements whose first coordinates are the rows of a matrix of this width.
    fn raise(&self, rows: &[B::Elem], width: usize) -> Vec<F::Elem> {
        let coordinates: Vec<_> = rows.iter().flat_map(|c| self.base.coordinates(c)).collect();
        coordinates.chunks(width).map(|row| self.field.element(row)).collect()
    }

    /// The product of the k conjugates of f, doubling their number with each product.
    fn norm(&self, f: &[F::Elem]) -> Result<Vec<B::Elem>> {
        let (Self { field, base, ctx }, k) = (self, self.field.degree());
        // Row i has the coordinates of the p-th power of the generator's i-th power.
        let image = field.pow(&field.element(&[Int::ZERO, Int::ONE]), &field.characteristic());
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &image)));
        let frobenius = self.lower(&powers.take(k).collect::<Vec<_>>());
        let piece = NORM_PIECE_WORDS.div_ceil(k * field.characteristic().as_words().len());
        let times_conjugate = |g: &[F::Elem], h: &[F::Elem], map: &[B::Elem]| -> Result<Vec<F::Elem>> {
            let mut product = vec![field.zero(); g.len() + h.len() - 1];
            for (j, h) in h.chunks(piece).enumerate() {
                let conjugate = self.raise(&base.mat_mul(&self.lower(h), map, h.len(), k, k), k);
                for (i, g) in g.chunks(piece).enumerate() {
                    ctx.check()?;
                    field.add_slice(&mut product[(i + j) * piece..], &field.convolve(g, &conjugate));
                }
            }
            Ok(product)
        };
        let (mut product, mut map) = (f.to_vec(), frobenius.clone());
        for bit in (0..k.ilog2()).rev() {
            product = times_conjugate(&product, &product, &map)?;
            map = base.mat_mul(&map, &map, k, k, k);
            if k >> bit & 1 == 1 {
                product = times_conjugate(&product, f, &map)?;
                map = base.mat_mul(&map, &frobenius, k, k, k);
            }
        }
        Ok(product.iter().map(|c| base.int(&field.coordinates(c)[0])).collect())
    }

    /// Adds the factors of f, which divides the product of the polynomials `below` and shares a factor with each.
    fn descend(&self, f: Vec<F::Elem>, below: &[Vec<B::Elem>], factors: &mut Vec<Vec<F::Elem>>) -> Result<()> {
        let Self { field, ctx, .. } = *self;
        if let [only] = below {
            // An irreducible polynomial of degree d over GF(p) has gcd(d, k) factors over GF(p^k).
            let (total, k) = (only.len() - 1, field.degree());
            let degree = total / (1..=k).rfind(|&d| total % d == 0 && k % d == 0).unwrap_or(1);
            factors.extend(
                perform(field, Goal::Split { degree, image: None }, f, ctx)?.into_iter().map(|(factor, _)| factor),
            );
            return Ok(());
        }
        // The halves have about equal degrees.
        let mut room = below.iter().map(Vec::len).sum::<usize>() / 2;
        let fitting = below.iter().map_while(|factor| room.checked_sub(factor.len()).map(|left| room = left)).count();
        let (low, high) = below.split_at(fitting.clamp(1, below.len() - 1));
        let (divisor, mut rest) = (dense::Divisor::new(field, &f, f.len()), Vec::new());
        for piece in dense::product(&self.base, low, ctx)?.rchunks(f.len()) {
            ctx.check()?;
            let mut shifted = self.raise(piece, 1);
            shifted.append(&mut rest);
            rest = divisor.rem(field, &dense::trimmed(field, shifted));
        }
        let part = dense::gcd(field, &f, &rest, ctx)?;
        let cofactor = dense::div_rem(field, &f, &part).0;
        self.descend(part, low, factors)?;
        self.descend(cofactor, high, factors)
    }
}
