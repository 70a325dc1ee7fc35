//! A finite field inside a larger one.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result};

use super::CompactField;
use crate::domain::WordField;
use crate::domain::erased::minimal_polynomial;
use crate::sparse::Sparse;
use crate::sparse::interpolation::distinct_roots;
use crate::{FiniteField, Ring, matrix};

/// A finite field F as a subfield of a [`CompactField`].
#[derive(Clone, Debug)]
pub struct Embedding {
    target: CompactField,
    /// The number of elements of F.
    order: Nat,
    /// The images of the powers of F's generator.
    basis: Vec<u64>,
    /// A matrix over GF(p) that takes an element's coordinates to those in `basis`, followed by zeros if it is in F.
    restriction: Vec<u64>,
    prime_field: WordField,
}

impl Embedding {
    /// The least degree over `field` that gives 2^`bits` elements, or else the greatest that [`Self::new`] takes. It is
    /// 1 if the field is large enough. A field that cannot be extended has over 2^25 elements.
    pub fn degree_for<F: FiniteField>(field: &F, bits: usize) -> usize {
        let (order, most) = (field.order(), CompactField::max_degree(&field.characteristic()) / field.degree());
        (1..most).find(|&degree| order.pow(degree) >= Nat::ONE << bits).unwrap_or(most.max(1))
    }

    /// `field` in its extension of this degree. Degree 1 gives the same field with faster arithmetic.
    ///
    /// Fails when stopped, or with a limit error if the elements would not fit a word.
    pub fn new<F: FiniteField>(field: &F, degree: usize, ctx: &Context) -> Result<Self> {
        Self::of_generator(&field.characteristic(), &minimal_polynomial(field), degree, ctx)
    }

    /// Whether `field` is an extension that computes faster as a [`CompactField`]. In characteristic 2, only tables
    /// beat the carry-less products of the processor.
    pub fn gains_speed<F: FiniteField>(field: &F) -> bool {
        let p = field.characteristic();
        let most = if p == 2u8.into() { super::TABLE_ORDER.ilog2() as usize } else { CompactField::max_degree(&p) };
        (2..=most).contains(&field.degree())
    }

    /// For the field whose generator has the monic minimal polynomial `minimal` over GF(p).
    fn of_generator(p: &Nat, minimal: &[Int], degree: usize, ctx: &Context) -> Result<Self> {
        let k = minimal.len() - 1;
        let n = k.saturating_mul(degree);
        let word = u64::try_from(p).ok().filter(|_| (1..=CompactField::max_degree(p)).contains(&n));
        let word = word.ok_or_else(|| Error::limit(format!("GF({p}^{n}) is too large a field to draw points from")))?;
        let prime_field = WordField::new(word);
        let (target, root) = if degree == 1 && !CompactField::has_tables(word, n) {
            let target = CompactField::with_tail(word, minimal[..k].iter().map(|c| prime_field.int(&-c)).collect());
            let generator = target.0.packed.generator();
            (target, generator)
        } else {
            let target = CompactField::new(word, n);
            let minimal: Vec<u64> = minimal.iter().map(|c| target.int(c)).collect();
            let roots = distinct_roots(&target, &minimal, 1, &mut irred_arith::Rng::with_seed(0), ctx)?;
            let root = roots
                .and_then(|mut roots| roots.pop())
                .ok_or_else(|| Error::internal("a subfield has no generator"))?;
            (target, root)
        };
        let basis: Vec<u64> =
            std::iter::successors(Some(1), |power| Some(target.mul(power, &root))).take(k).collect_vec();

        // Row reduction of [basis | identity] leaves the restriction in place of the identity.
        let mut system = vec![0; n * (k + n)];
        for (column, image) in basis.iter().enumerate() {
            target
                .coordinates(image)
                .iter()
                .enumerate()
                .for_each(|(i, c)| system[i * (k + n) + column] = prime_field.int(c));
        }
        (0..n).for_each(|i| system[i * (k + n) + k + i] = 1);
        matrix::row_reduce(&prime_field, &mut system, n, k + n, ctx)?;
        let restriction = system.chunks(k + n).flat_map(|row| &row[k..]).copied().collect_vec();
        Ok(Self { target, order: p.pow(k), basis, restriction, prime_field })
    }

    /// The larger field.
    pub fn target(&self) -> &CompactField {
        &self.target
    }

    /// The image of an element of `field`.
    pub fn embed<F: FiniteField>(&self, field: &F, a: &F::Elem) -> u64 {
        if let Some(n) = field.to_machine(a) {
            return self.target.machine(n);
        }
        let term = |(c, power): (&Int, &u64)| self.target.mul(&self.target.int(c), power);
        field.coordinates(a).iter().zip(&self.basis).map(term).fold(0, |sum, term| self.target.add(&sum, &term))
    }

    /// The element of `field` whose image is `b`, if there is one.
    pub fn restrict<F: FiniteField>(&self, field: &F, b: &u64) -> Option<F::Elem> {
        let coordinates: Vec<u64> = self.target.coordinates(b).iter().map(|c| self.prime_field.int(c)).collect();
        let mut solution =
            self.restriction.chunks(coordinates.len()).map(|row| self.prime_field.dot(row, &coordinates));
        let inside: Vec<Int> = solution.by_ref().take(self.basis.len()).map(Int::from).collect_vec();
        solution.all(|c| c == 0).then(|| field.element(&inside))
    }

    /// The image of a polynomial over `field`.
    pub fn embed_polynomial<F: FiniteField>(&self, field: &F, f: &Sparse<F::Elem>) -> Sparse<u64> {
        f.map(&self.target, |c| self.embed(field, c))
    }

    /// The polynomial over `field` whose image is g, if there is one.
    pub fn restrict_polynomial<F: FiniteField>(&self, field: &F, g: &Sparse<u64>) -> Option<Sparse<F::Elem>> {
        Some(g.with_coeffs(field, g.coeffs().iter().map(|c| self.restrict(field, c)).collect::<Option<_>>()?))
    }

    /// b^q for F of q elements: the Frobenius automorphism, which fixes F and nothing else.
    pub fn conjugate(&self, b: &u64) -> u64 {
        self.target.pow(b, &self.order)
    }
}
