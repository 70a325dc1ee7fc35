//! A finite field inside a larger one.

use irred_arith::{Context, Error, Int, Nat, Result};

use super::CompactField;
use crate::domain::WordField;
use crate::{FiniteField, Ring, dense, matrix};

/// A finite field F as a subfield of a [`CompactField`] one.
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
        let k = field.degree();
        let generator = if k == 1 { field.one() } else { field.element(&[Int::ZERO, Int::ONE]) };
        Self::of_generator(&field.characteristic(), &field.coordinates(&field.pow(&generator, &k.into())), degree, ctx)
    }

    /// For the field whose generator has a k-th power with the k coordinates `tail`.
    fn of_generator(p: &Nat, tail: &[Int], degree: usize, ctx: &Context) -> Result<Self> {
        let (k, n) = (tail.len(), tail.len().saturating_mul(degree));
        let word = u64::try_from(p).ok().filter(|_| (1..=CompactField::max_degree(p)).contains(&n));
        let word = word.ok_or_else(|| Error::limit(format!("GF({p}^{n}) is too large a field to draw points from")))?;
        let (target, prime_field) = (CompactField::new(word, n), WordField::new(word));
        let defining = tail.iter().map(|c| target.int(&-c)).chain([1]).collect();
        let root = some_root(&target, defining, ctx)?;
        let basis: Vec<u64> = std::iter::successors(Some(1), |power| Some(target.mul(power, &root))).take(k).collect();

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
        let restriction = system.chunks(k + n).flat_map(|row| &row[k..]).copied().collect();
        Ok(Self { target, order: p.pow(k), basis, restriction, prime_field })
    }

    /// The larger field.
    pub fn target(&self) -> &CompactField {
        &self.target
    }

    /// The image of an element of `field`.
    pub fn embed<F: FiniteField>(&self, field: &F, a: &F::Elem) -> u64 {
        let term = |(c, power): (&Int, &u64)| self.target.mul(&self.target.int(c), power);
        field.coordinates(a).iter().zip(&self.basis).map(term).fold(0, |sum, term| self.target.add(&sum, &term))
    }

    /// The element of `field` whose image is `b`, if there is one.
    pub fn restrict<F: FiniteField>(&self, field: &F, b: &u64) -> Option<F::Elem> {
        let coordinates: Vec<u64> = self.target.coordinates(b).iter().map(|c| self.prime_field.int(c)).collect();
        let mut solution =
            self.restriction.chunks(coordinates.len()).map(|row| self.prime_field.dot(row, &coordinates));
        let inside: Vec<Int> = solution.by_ref().take(self.basis.len()).map(Int::from).collect();
        solution.all(|c| c == 0).then(|| field.element(&inside))
    }

    /// The image of `b` under the automorphism that fixes F and nothing else.
    pub fn conjugate(&self, b: &u64) -> u64 {
        self.target.pow(b, &self.order)
    }
}

/// A root of a monic product of distinct linear factors, by random splitting (Rabin, 1980).
fn some_root(field: &CompactField, mut f: Vec<u64>, ctx: &Context) -> Result<u64> {
    let (mut rng, units) = (irred_arith::Rng::with_seed(0), field.0.units);
    while f.len() > 2 {
        let times = |a: &[u64], b: &[u64]| dense::rem(field, &dense::mul(field, a, b), &f);
        let line = dense::trimmed(field, vec![field.random(&mut rng), field.random(&mut rng)]);
        let splitter = if units % 2 == 1 {
            (1..field.degree()).fold(line.clone(), |trace, _| dense::add(field, &times(&trace, &trace), &line))
        } else {
            let power = (1..=units.ilog2()).rev().fold(vec![1], |power, bit| {
                let square = times(&power, &power);
                if units >> bit & 1 == 1 { times(&square, &line) } else { square }
            });
            dense::sub(field, &power, &[1])
        };
        ctx.check()?;
        let part = dense::gcd(field, &f, &splitter, ctx)?;
        if part.len() > 1 {
            f = part;
        }
    }
    Ok(field.neg(&f[0]))
}
