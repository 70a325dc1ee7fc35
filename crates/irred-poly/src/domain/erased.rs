//! Any finite field behind one type, so that large generic algorithms are compiled once for all the slow fields.

use std::borrow::Cow;
use std::fmt::Debug;
use std::sync::Arc;

use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Int, Nat, Rng};

use super::{AnyFiniteField, CompactField, Extension, ExtensionElem, WordField};
use crate::dense::Crossovers;
use crate::{Field, FiniteField, Ring, with_finite_field};

/// A finite field whose arithmetic is reached through a table of functions. An element is a natural number that holds
/// the words of the underlying element, and 0 stands for 0.
///
/// Each call costs a few nanoseconds more than in the field itself, and a copy unless that is a large prime field.
#[derive(Clone, Debug)]
pub struct ErasedField {
    operations: Arc<dyn Operations>,
    one: Nat,
}

impl ErasedField {
    fn new<F: FiniteField<Elem: Encoded> + 'static>(field: F) -> Self {
        Self { one: field.one().encode(), operations: Arc::new(field) }
    }

    /// A copy of `field` with the same generator, so that elements pass between them by their coordinates.
    pub fn isomorphic_to<F: FiniteField>(field: &F) -> Self {
        with_finite_field!(AnyFiniteField::isomorphic_to(field), field => Self::new(Clone::clone(field)))
    }

    /// `field` itself, with each element as the number of the same word.
    #[inline]
    pub fn of_compact(field: CompactField) -> Self {
        Self::new(field)
    }

    /// GF(p)\[a\] / (`modulus`) for a monic modulus of positive degree: a field if that is irreducible, and otherwise a
    /// ring whose zero divisors have no inverse. The words of an element are its coordinates.
    #[inline]
    pub fn residue_ring(prime: WordField, modulus: Vec<u64>) -> Self {
        Self::new(Extension::new(prime, modulus))
    }

    /// In a [`Self::residue_ring`], the coordinates of `scale` times each element, one element after the other.
    pub fn scaled_coordinates(&self, elements: &[Nat], scale: &Nat) -> Vec<u64> {
        let degree = self.degree();
        let mut coordinates = vec![0; elements.len() * degree];
        for (row, element) in coordinates.chunks_exact_mut(degree).zip(elements) {
            let product = self.mul(element, scale);
            row[..product.limb_count()].copy_from_slice(&product.limbs());
        }
        coordinates
    }
}

impl AnyFiniteField {
    /// A copy of `field` with the same generator, so that elements pass between them by their coordinates.
    pub fn isomorphic_to<F: FiniteField>(field: &F) -> Self {
        Self::new(&field.characteristic(), &minimal_polynomial(field))
    }
}

/// The monic minimal polynomial over GF(p) of the generator of a field, which for a prime field is 1.
pub(super) fn minimal_polynomial<F: FiniteField>(field: &F) -> Vec<Int> {
    let k = field.degree();
    let generator = if k == 1 { field.one() } else { field.element(&[Int::ZERO, Int::ONE]) };
    let mut coefficients = field.coordinates(&field.neg(&field.pow(&generator, &k.into())));
    coefficients.push(Int::ONE);
    coefficients
}

/// An element of a finite field as a natural number. The map is one to one, and takes 0 to 0.
trait Encoded: Clone {
    fn encode(self) -> Nat;
    fn decode(a: &Nat) -> Cow<'_, Self>;

    fn encode_all(elements: Vec<Self>) -> Vec<Nat> {
        elements.into_iter().map(Self::encode).collect_vec()
    }

    fn decode_all(elements: &[Nat]) -> Cow<'_, [Self]> {
        elements.iter().map(|a| Self::decode(a).into_owned()).collect()
    }

    /// Changes encoded elements in place.
    fn update(elements: &mut [Nat], change: &mut dyn FnMut(&mut [Self])) {
        let mut decoded = Self::decode_all(elements).into_owned();
        change(&mut decoded);
        elements.iter_mut().zip(decoded).for_each(|(a, changed)| *a = changed.encode());
    }
}

impl Encoded for Nat {
    #[inline]
    fn encode(self) -> Nat {
        self
    }

    #[inline]
    fn decode(a: &Nat) -> Cow<'_, Self> {
        Cow::Borrowed(a)
    }

    fn encode_all(elements: Vec<Nat>) -> Vec<Nat> {
        elements
    }

    fn decode_all(elements: &[Nat]) -> Cow<'_, [Nat]> {
        Cow::Borrowed(elements)
    }

    fn update(elements: &mut [Nat], change: &mut dyn FnMut(&mut [Nat])) {
        change(elements);
    }
}

impl Encoded for u64 {
    #[inline]
    fn encode(self) -> Nat {
        self.into()
    }

    #[inline]
    fn decode(a: &Nat) -> Cow<'_, Self> {
        Cow::Owned(if a.is_zero() { 0 } else { a.limbs()[0] })
    }
}

impl Encoded for ExtensionElem<u64> {
    #[inline]
    fn encode(self) -> Nat {
        debug_assert_ne!(self.last(), Some(&0), "an element ends in a zero word");
        Nat::from_limbs(&self)
    }

    #[inline]
    fn decode(a: &Nat) -> Cow<'_, Self> {
        Cow::Owned(Self::from_slice(&a.limbs()))
    }
}

/// Each coordinate is written as the number of its words, and then those words.
impl Encoded for ExtensionElem<Nat> {
    fn encode(self) -> Nat {
        debug_assert_ne!(self.last(), Some(&Nat::ZERO), "an element ends in a zero coordinate");
        let mut words = Vec::new();
        for coordinate in &self {
            words.push(coordinate.limb_count() as u64);
            words.extend_from_slice(&coordinate.limbs());
        }
        Nat::from_limbs(&words)
    }

    fn decode(a: &Nat) -> Cow<'_, Self> {
        let (mut element, mut words) = (Self::new(), &*a.limbs());
        while let [length, rest @ ..] = words {
            let coordinate;
            (coordinate, words) = rest.split_at(*length as usize);
            element.push(Nat::from_limbs(coordinate));
        }
        Cow::Owned(element)
    }
}

/// The operations of a finite field on encoded elements.
trait Operations: Debug + Send + Sync {
    fn p(&self) -> Nat;
    fn k(&self) -> usize;
    fn thresholds(&self) -> Crossovers;
    fn of_integer(&self, n: &Int) -> Nat;
    fn of_coordinates(&self, coordinates: &[Int]) -> Nat;
    fn to_coordinates(&self, a: &Nat) -> Vec<Int>;
    fn draw(&self, rng: &mut Rng) -> Nat;
    fn sum(&self, a: &Nat, b: &Nat) -> Nat;
    fn difference(&self, a: &Nat, b: &Nat) -> Nat;
    fn product(&self, a: &Nat, b: &Nat) -> Nat;
    fn inverse(&self, a: &Nat) -> Option<Nat>;
    fn dot_product(&self, a: &[Nat], b: &[Nat]) -> Nat;
    fn add_multiple(&self, y: &mut [Nat], c: &Nat, x: &[Nat]);
    fn euclid_step(&self, y: &mut [Nat], factors: &[Nat; 3], g: &[Nat]);
    fn divide(&self, f: &mut [Nat], g: &[Nat], lead_inverse: &Nat);
    fn convolution(&self, a: &[Nat], b: &[Nat]) -> Vec<Nat>;
    fn matrix_product(&self, a: &[Nat], b: &[Nat], rows: usize, inner: usize, columns: usize) -> Vec<Nat>;
}

impl<E: Encoded, F: FiniteField<Elem = E>> Operations for F {
    fn p(&self) -> Nat {
        self.characteristic()
    }

    fn k(&self) -> usize {
        self.degree()
    }

    fn thresholds(&self) -> Crossovers {
        self.crossovers()
    }

    fn of_integer(&self, n: &Int) -> Nat {
        self.int(n).encode()
    }

    fn of_coordinates(&self, coordinates: &[Int]) -> Nat {
        self.element(coordinates).encode()
    }

    fn to_coordinates(&self, a: &Nat) -> Vec<Int> {
        self.coordinates(&E::decode(a))
    }

    fn draw(&self, rng: &mut Rng) -> Nat {
        self.random(rng).encode()
    }

    fn sum(&self, a: &Nat, b: &Nat) -> Nat {
        self.add(&E::decode(a), &E::decode(b)).encode()
    }

    fn difference(&self, a: &Nat, b: &Nat) -> Nat {
        self.sub(&E::decode(a), &E::decode(b)).encode()
    }

    fn product(&self, a: &Nat, b: &Nat) -> Nat {
        self.mul(&E::decode(a), &E::decode(b)).encode()
    }

    fn inverse(&self, a: &Nat) -> Option<Nat> {
        self.inv(&E::decode(a)).map(E::encode)
    }

    fn dot_product(&self, a: &[Nat], b: &[Nat]) -> Nat {
        let length = a.len().min(b.len());
        self.dot(&E::decode_all(&a[..length]), &E::decode_all(&b[..length])).encode()
    }

    fn add_multiple(&self, y: &mut [Nat], c: &Nat, x: &[Nat]) {
        let length = y.len().min(x.len());
        E::update(&mut y[..length], &mut |y| self.add_scaled(y, &E::decode(c), &E::decode_all(&x[..length])));
    }

    fn euclid_step(&self, y: &mut [Nat], factors: &[Nat; 3], g: &[Nat]) {
        let factors = factors.each_ref().map(|c| E::decode(c).into_owned());
        E::update(y, &mut |y| self.scale_and_add(y, &factors, &E::decode_all(g)));
    }

    fn divide(&self, f: &mut [Nat], g: &[Nat], lead_inverse: &Nat) {
        E::update(f, &mut |f| self.divide_in_place(f, &E::decode_all(g), &E::decode(lead_inverse)));
    }

    fn convolution(&self, a: &[Nat], b: &[Nat]) -> Vec<Nat> {
        E::encode_all(self.convolve(&E::decode_all(a), &E::decode_all(b)))
    }

    fn matrix_product(&self, a: &[Nat], b: &[Nat], rows: usize, inner: usize, columns: usize) -> Vec<Nat> {
        let (a, b) = (E::decode_all(&a[..rows * inner]), E::decode_all(&b[..inner * columns]));
        E::encode_all(self.mat_mul(&a, &b, rows, inner, columns))
    }
}

macro_rules! forward {
    ($($name:ident => $operation:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            self.operations.$operation($($argument),*)
        }
    )*};
}

impl Ring for ErasedField {
    type Elem = Nat;

    const AVOIDS_INVERSES: bool = true;

    #[inline]
    fn zero(&self) -> Nat {
        Nat::ZERO
    }

    fn one(&self) -> Nat {
        self.one.clone()
    }

    #[inline]
    fn is_zero(&self, a: &Nat) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Nat) -> bool {
        *a == self.one
    }

    forward! {
        characteristic => p() -> Nat;
        crossovers => thresholds() -> Crossovers;
        int => of_integer(n: &Int) -> Nat;
        add => sum(a: &Nat, b: &Nat) -> Nat;
        sub => difference(a: &Nat, b: &Nat) -> Nat;
        mul => product(a: &Nat, b: &Nat) -> Nat;
        inv => inverse(a: &Nat) -> Option<Nat>;
        dot => dot_product(a: &[Nat], b: &[Nat]) -> Nat;
        add_scaled => add_multiple(y: &mut [Nat], c: &Nat, x: &[Nat]);
        scale_and_add => euclid_step(y: &mut [Nat], factors: &[Nat; 3], g: &[Nat]);
        divide_in_place => divide(f: &mut [Nat], g: &[Nat], lead_inverse: &Nat);
        convolve => convolution(a: &[Nat], b: &[Nat]) -> Vec<Nat>;
        mat_mul => matrix_product(a: &[Nat], b: &[Nat], rows: usize, inner: usize, columns: usize) -> Vec<Nat>;
    }
}

impl Field for ErasedField {}

impl FiniteField for ErasedField {
    forward! {
        degree => k() -> usize;
        random => draw(rng: &mut Rng) -> Nat;
        coordinates => to_coordinates(a: &Nat) -> Vec<Int>;
        element => of_coordinates(coordinates: &[Int]) -> Nat;
    }
}
