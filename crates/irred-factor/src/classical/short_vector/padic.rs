//! Local factors at a prime ideal of degree 1: Q\[x\] (paper II of the thesis), Q(a)\[x\] (III), and several variables over
//! Q (V, VI) and over Q(a) (VII). The other variables take large integer values, as in VII.

use irred_arith::integer::{self, random_bits};
use irred_arith::lean::CollectVec;
use irred_arith::prime::primes_from;
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::domain::{Algebraic, Integers, NumberField, WordField};
use irred_poly::integral::image;
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, dense};

use super::{
    EntryRing, LatticeSizes, LocalFactor, Precision, coefficients, first_vector, monomials, multiples, reduced,
};
use crate::hensel::Lifter;
use crate::number_field::{cleared, coordinate_bounds, embedding_bounds};
use crate::{Algorithm, finite};

const STREAM: u64 = 0x6c_6c_6c;

/// See [`super::super::split::Finder`].
pub(in crate::classical) fn divisor(
    field: &NumberField,
    f: &Sparse<Algebraic>,
    x: usize,
    ctx: &Context,
) -> Result<Option<Sparse<Algebraic>>> {
    ctx.reserve(f.degree(x) as f64 * 1024.0, "the image of the polynomial")?;
    let f = f.with_coeffs(field, cleared(field, f.coeffs()));
    let others: Vec<usize> = (0..f.nvars()).filter(|&var| var != x && f.degree(var) > 0).collect_vec();
    let mut rng = ctx.rng(STREAM);
    for prime in primes_from(3).map(WordField::new) {
        ctx.check()?;
        let roots = finite::roots(&prime, &image(&prime, field.defining()), &ctx.quiet())?;
        let Some(&(root, _)) = roots.iter().find(|root| root.1 == 1) else { continue };
        let point: Vec<u64> = others.iter().map(|_| prime.random(&mut rng)).collect_vec();
        let modular = f.map(&prime, |c| dense::evaluate(&prime, &image(&prime, c.numerators()), &root));
        let modular = others.iter().zip(&point).fold(modular, |f, (&var, value)| f.evaluate(&prime, var, value));
        if let Some(factor) = local_factor(&prime, &modular.to_dense(&prime, x), f.degree(x), ctx)? {
            ctx.explain("lll", || {
                let (p, degree) = (prime.prime(), factor.len() - 1);
                format!("modulo {p} it has a simple factor of degree {degree}{}", coefficients(&factor))
            });
            let local = PadicFactor { field, f: &f, x, others, prime: prime.prime(), root, point, factor };
            return super::divisor(field, &f, x, &local, ctx);
        }
    }
    Err(Error::internal("the primes ran out"))
}

/// The largest simple factor of an image, if that has one and has kept the degree.
pub(super) fn local_factor<F: FiniteField>(
    field: &F,
    image: &[F::Elem],
    degree: u64,
    ctx: &Context,
) -> Result<Option<Vec<F::Elem>>> {
    if image.len() as u64 != degree + 1 {
        return Ok(None);
    }
    let factors = finite::factor(field, image, Algorithm::Auto, &ctx.quiet())?.factors;
    Ok(factors.into_iter().filter(|factor| factor.1 == 1).map(|factor| factor.0).max_by_key(Vec::len))
}

/// A factor of f modulo the prime, with the root for the generator and the point for the other variables.
struct PadicFactor<'a> {
    field: &'a NumberField,
    /// Over Z\[a\].
    f: &'a Sparse<Algebraic>,
    x: usize,
    others: Vec<usize>,
    prime: u64,
    root: u64,
    point: Vec<u64>,
    factor: Vec<u64>,
}

struct ModuloPower(Nat);

impl EntryRing for ModuloPower {
    type Entry = Int;

    fn modulus(&self) -> Int {
        self.0.clone().into()
    }

    fn one(&self) -> Int {
        Int::ONE
    }

    fn sub_product(&self, a: &Int, b: &Int, c: &Int) -> Int {
        (a - b * c) % self.0.as_ibig()
    }
}

impl PadicFactor<'_> {
    /// The modulus, and the generator modulo it.
    fn lifted_root(&self, exponent: usize, ctx: &Context) -> Result<(ModuloPower, Int)> {
        let modulus = Nat::from(self.prime).pow(exponent);
        if self.field.degree() == 1 {
            return Ok((ModuloPower(modulus), Int::ZERO));
        }
        let mut lifter = Lifter::from_words(self.prime, &[vec![(self.prime - self.root) % self.prime, 1]]);
        lifter.lift(self.field.defining(), exponent, ctx)?;
        Ok((ModuloPower(modulus), -Int::from(lifter.factors()[0][0].clone())))
    }

    /// For each other variable, a number between 2^bits and twice that which is congruent to the point.
    fn values(&self, precision: &Precision, ctx: &Context) -> Vec<Int> {
        let mut rng = ctx.rng(STREAM);
        let value = |(&bits, &residue): (&f64, &u64)| {
            let start = (Nat::from(5u8) << (bits as usize - 2)) + random_bits(bits as usize - 2, &mut rng);
            Int::from(start / self.prime * self.prime + residue)
        };
        precision.values.iter().zip(&self.point).map(value).collect_vec()
    }
}

impl LocalFactor<Algebraic> for PadicFactor<'_> {
    fn degree(&self) -> usize {
        self.factor.len() - 1
    }

    fn sizes(&self, m: usize) -> LatticeSizes {
        let (field, conjugates, n) = (self.field, self.field.degree(), self.f.degree(self.x) as f64);
        let substituted: Vec<u64> = self.others.iter().map(|&var| self.f.degree(var)).collect_vec();
        let monomials: f64 = substituted.iter().map(|&degree| degree as f64 + 1.0).product();
        let dimension = (m + 1) as f64 * monomials * conjugates as f64;
        let largest = |bounds: Vec<f64>| bounds.into_iter().fold(0.0, f64::max);
        // The length of f in every complex embedding, which bounds the Mahler measure of each factor (Landau).
        let length = largest(embedding_bounds(field, self.f.coeffs())) + (self.f.len() as f64).log2() / 2.0;
        // From the embeddings of a vector to its coordinates, and back.
        let [to_coordinates, to_embeddings] = match conjugates {
            1 => [0.0; 2],
            _ => [
                largest(coordinate_bounds(field)) + (conjugates as f64).log2() / 2.0,
                largest(embedding_bounds(field, &[field.element(vec![Int::ONE; conjugates], Nat::ONE)])),
            ],
        };
        let factor = length + m as f64 + substituted.iter().map(|&degree| degree as f64).sum::<f64>() + to_coordinates;
        // Hadamard's bound, with the other variables on the unit circle.
        let rows = m as f64 * length + n * (first_vector(factor, dimension) + to_embeddings);
        let resultant = rows + (n + m as f64) * monomials.log2() / 2.0;
        let room = if substituted.is_empty() { 0.0 } else { (self.prime as f64).log2() + 3.0 };
        LatticeSizes { dimension, factor, resultant: resultant.max(room), substituted, conjugates, digit_bits: 1.0 }
    }

    fn short_vectors(
        &self,
        m: usize,
        sizes: &LatticeSizes,
        precision: &Precision,
        ctx: &Context,
    ) -> Result<Vec<Sparse<Algebraic>>> {
        let (field, degree) = (self.field, self.field.degree());
        let mut lifter = Lifter::from_words(self.prime, std::slice::from_ref(&self.factor));
        let exponent = lifter.precision_for((precision.determinant / self.degree() as f64).ceil() as usize);
        let ((ring, root), values) = (self.lifted_root(exponent, ctx)?, self.values(precision, ctx));
        let reduce = |c: Int| Int::from(integer::residue(&c, &ring.0));
        let image = self.f.map(&Integers, |c| reduce(dense::evaluate(&Integers, c.numerators(), &root)));
        let image = self.others.iter().zip(&values).fold(image, |f, (&var, value)| f.evaluate(&Integers, var, value));
        lifter.lift(&image.to_dense(&Integers, self.x), exponent, ctx)?;
        ctx.explain("lll", || {
            format!("the lattice holds the multiples of that factor modulo {}^{exponent}", self.prime)
        });
        let h: Vec<Int> = lifter.factors()[0].iter().cloned().map(Int::from).collect_vec();

        let (monomials, mut images) = (monomials(&self.f.degrees(), &self.others), Vec::new());
        for row in &monomials {
            let value =
                reduce(self.others.iter().zip(&values).map(|(&var, value)| value.pow(row[var] as usize)).product());
            images.extend(std::iter::successors(Some(value), |value| Some(reduce(value * &root))).take(degree));
        }
        let polynomial = |vector: Vec<Int>| {
            let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
            for (row, block) in monomials.iter().zip(vector.chunks(degree * (m + 1))) {
                for i in 0..=m {
                    exponents.extend(row.iter().enumerate().map(|(var, &e)| if var == self.x { i as u64 } else { e }));
                    coeffs.push(field.element(block[i..].iter().step_by(m + 1).cloned().collect_vec(), Nat::ONE));
                }
            }
            Sparse::from_terms(field, self.f.nvars(), &exponents, coeffs)
        };
        Ok(reduced(multiples(&ring, &h, &images, m, ctx)?, sizes.factor, "lll", ctx)?
            .into_iter()
            .map(polynomial)
            .collect_vec())
    }
}
