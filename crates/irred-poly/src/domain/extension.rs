//! A finite field as polynomials over a smaller one.

use std::sync::Arc;

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Rng};
use smallvec::{SmallVec, smallvec};

use super::frobenius::FrobeniusCache;
use super::planes::Planes;
use super::slots::Slots;
use super::tuning::{BATCH_LENGTH, EXTENSION_CROSSOVERS, PLANES_DEGREE, PREPARED_POWER_BITS, STACK_DEGREE};
use super::{AnyFiniteField, frobenius_by_powers};
use crate::dense::Crossovers;
use crate::representation::ResidueRing;
use crate::ring::square_and_multiply;
use crate::{Field, FiniteField, Ring, dense};

/// An element of an [`Extension`]: a polynomial in the generator, with no zero at the end.
pub type ExtensionElem<E> = SmallVec<[E; 3]>;

/// F\[a\] / (m), for an irreducible m over a finite field F.
///
/// Where F is no prime field, the coordinates of an element are those of its coefficients, one after the other.
#[derive(Clone, Debug)]
pub struct Extension<F: FiniteField>(Arc<Tables<F>>);

#[derive(Debug)]
struct Tables<F: FiniteField> {
    slots: Slots<F>,
    /// The faster way for lists of elements, where the degree is low.
    planes: Option<Planes<F>>,
    automorphisms: FrobeniusCache<ExtensionElem<F::Elem>>,
}

impl<F: FiniteField> Extension<F> {
    /// The extension by a root of `defining`, which is monic, irreducible and of positive degree.
    pub fn new(base: F, defining: Vec<F::Elem>) -> Self {
        let coordinate_bytes = size_of::<F::Elem>() + base.order().bit_len() / 8;
        Self(Arc::new(Tables {
            automorphisms: FrobeniusCache::new(defining.len().pow(2) * coordinate_bytes),
            slots: Slots::new(base.clone(), &defining),
            planes: (defining.len() <= PLANES_DEGREE + 1).then(|| Planes::new(base, defining)),
        }))
    }

    /// F.
    pub fn base(&self) -> &F {
        &self.0.slots.base
    }

    /// The defining polynomial.
    pub fn defining(&self) -> &[F::Elem] {
        self.0.slots.defining()
    }

    /// The value at the generator of a polynomial over F, which may end in zeros.
    pub fn reduce(&self, poly: &[F::Elem]) -> ExtensionElem<F::Elem> {
        if poly.len() < self.defining().len() {
            return self.trimmed(poly.iter().cloned().collect());
        }
        self.0.slots.reduce(poly)
    }

    fn trimmed(&self, mut a: ExtensionElem<F::Elem>) -> ExtensionElem<F::Elem> {
        self.trim(&mut a);
        a
    }

    fn trim(&self, a: &mut ExtensionElem<F::Elem>) {
        while a.last().is_some_and(|c| self.base().is_zero(c)) {
            a.pop();
        }
    }

    fn update(&self, a: &mut ExtensionElem<F::Elem>, b: &[F::Elem], change: impl Fn(&mut [F::Elem], &[F::Elem])) {
        if a.len() < b.len() {
            a.resize(b.len(), self.base().zero());
        }
        change(a, b);
        self.trim(a);
    }

    fn to_planes(&self, elements: &[ExtensionElem<F::Elem>]) -> Vec<F::Elem> {
        let mut planes = vec![self.base().zero(); self.0.slots.degree() * elements.len()];
        for (i, element) in elements.iter().enumerate() {
            element.iter().enumerate().for_each(|(j, c)| planes[j * elements.len() + i] = c.clone());
        }
        planes
    }

    fn elements_of(&self, planes: &[F::Elem]) -> Vec<ExtensionElem<F::Elem>> {
        let (k, count) = (self.0.slots.degree(), planes.len() / self.0.slots.degree());
        (0..count).map(|i| self.trimmed((0..k).map(|j| planes[j * count + i].clone()).collect())).collect_vec()
    }
}

impl<F: FiniteField> Ring for Extension<F> {
    type Elem = ExtensionElem<F::Elem>;

    fn zero(&self) -> Self::Elem {
        SmallVec::new()
    }

    fn one(&self) -> Self::Elem {
        smallvec![self.base().one()]
    }

    fn int(&self, n: &Int) -> Self::Elem {
        self.trimmed(smallvec![self.base().int(n)])
    }

    fn characteristic(&self) -> Nat {
        self.base().characteristic()
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut difference = a.clone();
        self.sub_assign(&mut difference, b);
        difference
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.update(a, b, |a, b| self.base().add_slice(a, b));
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.update(a, b, |a, b| self.base().sub_slice(a, b));
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (base, k) = (self.base(), self.0.slots.degree());
        if a.is_empty() || b.is_empty() {
            return self.zero();
        }
        if let (long, [constant]) | ([constant], long) = (&a[..], &b[..]) {
            let mut product: Self::Elem = long.into();
            base.scale(&mut product, constant);
            return product;
        }
        let Some(planes) = self.0.planes.as_ref().filter(|_| k <= STACK_DEGREE) else {
            return self.reduce(&base.convolve(a, b));
        };
        // Dot products reduce each coordinate once: first those of the product, and then those of its residue.
        let mut room: [F::Elem; 3 * STACK_DEGREE] = std::array::from_fn(|_| base.zero());
        let (reversed, product) = room.split_at_mut(b.len());
        reversed.iter_mut().zip(b.iter().rev()).for_each(|(to, c)| *to = c.clone());
        let product = &mut product[..a.len() + b.len() - 1];
        for (i, c) in product.iter_mut().enumerate() {
            let first = (i + 1).saturating_sub(b.len());
            *c = base.dot(&a[first..a.len().min(i + 1)], &reversed[b.len() - 1 + first - i..]);
        }
        let (low, high) = product.split_at(k.min(product.len()));
        let coordinate = |(j, c): (usize, &F::Elem)| base.add(c, &base.dot(high, planes.high_powers(j)));
        self.trimmed(low.iter().enumerate().map(coordinate).collect())
    }

    fn pow(&self, a: &Self::Elem, exponent: &Nat) -> Self::Elem {
        let in_base_kernels = || {
            let (ring, ctx) = (self.base().polynomials(self.defining().len()), Context::default());
            let residues = ResidueRing::new(&*ring, &ring.pack(self.defining().to_vec()), &ctx).ok()?;
            Some(ring.unpack(&residues.pow(&ring.pack(a.to_vec()), exponent).ok()?).into())
        };
        match &a[..] {
            [constant] => self.trimmed(smallvec![self.base().pow(constant, exponent)]),
            _ => (exponent.bit_len() > PREPARED_POWER_BITS)
                .then(in_base_kernels)
                .flatten()
                .unwrap_or_else(|| square_and_multiply(self, a, exponent)),
        }
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        if let [constant] = &a[..] {
            return Some(smallvec![self.base().inv(constant)?]);
        }
        Some(dense::inverse_mod(self.base(), a, self.defining(), &Context::default()).ok()??.into())
    }

    fn add_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        let count = y.len().min(x.len());
        if count < if self.0.slots.degree() <= 3 { 2 * BATCH_LENGTH } else { BATCH_LENGTH } {
            return y.iter_mut().zip(x).for_each(|(y, x)| self.add_assign(y, &self.mul(c, x)));
        }
        let Some(planes) = &self.0.planes else {
            return self.add_slice(y, &self.0.slots.convolve_low(std::slice::from_ref(c), x, count));
        };
        let planes =
            planes.mat_mul(&self.to_planes(std::slice::from_ref(c)), &self.to_planes(&x[..count]), 1, 1, count);
        for (i, y) in y[..count].iter_mut().enumerate() {
            y.resize(self.0.slots.degree(), self.base().zero());
            y.iter_mut().enumerate().for_each(|(j, y)| self.base().add_assign(y, &planes[j * count + i]));
            self.trim(y);
        }
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Vec<Self::Elem> {
        self.convolve_low(a, b, usize::MAX)
    }

    fn convolve_low(&self, a: &[Self::Elem], b: &[Self::Elem], length: usize) -> Vec<Self::Elem> {
        let is_short = a.len().min(b.len()) <= 2 && (self.0.planes.is_some() || a.len().max(b.len()) < BATCH_LENGTH);
        let mut product = if is_short {
            dense::schoolbook(self, a, b)
        } else {
            let Some(planes) = &self.0.planes else { return self.0.slots.convolve_low(a, b, length) };
            let left = self.to_planes(a);
            let right = (!std::ptr::eq(a, b)).then(|| self.to_planes(b));
            self.elements_of(&planes.convolve(&left, right.as_ref().unwrap_or(&left)))
        };
        product.truncate(length);
        product
    }

    fn crossovers(&self) -> Crossovers {
        EXTENSION_CROSSOVERS
    }

    fn mat_mul(
        &self,
        a: &[Self::Elem],
        b: &[Self::Elem],
        rows: usize,
        inner: usize,
        columns: usize,
    ) -> Vec<Self::Elem> {
        let Some(planes) = &self.0.planes else { return self.0.slots.mat_mul(a, b, rows, inner, columns) };
        let (a, b) = (&a[..rows * inner], &b[..inner * columns]);
        self.elements_of(&planes.mat_mul(&self.to_planes(a), &self.to_planes(b), rows, inner, columns))
    }
}

impl<F: FiniteField> Field for Extension<F> {}

impl<F: FiniteField> FiniteField for Extension<F> {
    fn degree(&self) -> usize {
        self.0.slots.degree() * self.base().degree()
    }

    fn random(&self, rng: &mut Rng) -> Self::Elem {
        self.trimmed((0..self.0.slots.degree()).map(|_| self.base().random(rng)).collect())
    }

    fn coordinates(&self, a: &Self::Elem) -> Vec<Int> {
        let (base, mut coordinates) = (self.base(), Vec::with_capacity(self.degree()));
        for c in a {
            match base.degree() {
                1 => coordinates.extend(base.in_prime_field(c)),
                _ => coordinates.append(&mut base.coordinates(c)),
            }
        }
        coordinates.resize(self.degree(), Int::ZERO);
        coordinates
    }

    fn prime_field(&self) -> AnyFiniteField {
        self.base().prime_field()
    }

    fn in_prime_field(&self, a: &Self::Elem) -> Option<Int> {
        match &a[..] {
            [] => Some(Int::ZERO),
            [constant] => self.base().in_prime_field(constant),
            _ => None,
        }
    }

    fn frobenius(&self, elements: &[Self::Elem], j: usize) -> Vec<Self::Elem> {
        if self.base().degree() > 1 {
            return frobenius_by_powers(self, elements, j);
        }
        let k = self.degree();
        self.0.automorphisms.apply(self, elements, j, &|images, elements| {
            self.elements_of(&self.base().mat_mul(
                &self.to_planes(images),
                &self.to_planes(elements),
                k,
                k,
                elements.len(),
            ))
        })
    }

    fn element(&self, coordinates: &[Int]) -> Self::Elem {
        self.trimmed(coordinates.chunks(self.base().degree()).map(|chunk| self.base().element(chunk)).collect())
    }
}
