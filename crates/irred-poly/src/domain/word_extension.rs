//! GF(p^k) for a prime of one word: two layouts behind one type, so that generic code is compiled once for both.

use irred_arith::{Context, Int, Nat, Result, Rng};

use super::binary_field::BinaryField;
use super::{Extension, ExtensionElem, WordField};
use crate::dense::Crossovers;
use crate::sparse::{self, Sparse};
use crate::{Field, FiniteField, Ring};

type Elem = ExtensionElem<u64>;

/// GF(p^k), with a bit to a coordinate for p = 2 and a word otherwise. Up to three words need no allocation.
#[derive(Clone, Debug)]
pub struct WordExtension(Coordinates);

#[derive(Clone, Debug)]
enum Coordinates {
    Bits(BinaryField),
    WordRing(Extension<WordField>),
}

impl WordExtension {
    /// The extension by a root of `defining`, which is monic, irreducible and of positive degree.
    pub fn new(base: WordField, defining: Vec<u64>) -> Self {
        Self(match base.prime() {
            2 => Coordinates::Bits(BinaryField::new(&defining)),
            _ => Coordinates::WordRing(Extension::new(base, defining)),
        })
    }
}

macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            match &self.0 {
                Coordinates::Bits(field) => field.$name($($argument),*),
                Coordinates::WordRing(field) => field.$name($($argument),*),
            }
        }
    )*};
}

impl Ring for WordExtension {
    type Elem = Elem;

    #[inline]
    fn sparse_product(&self, pair: [&Sparse<Elem>; 2], ctx: &Context) -> Result<Option<Sparse<Elem>>> {
        sparse::extension_product(self, pair, ctx)
    }

    forward! {
        zero() -> Elem;
        one() -> Elem;
        int(n: &Int) -> Elem;
        characteristic() -> Nat;
        is_zero(a: &Elem) -> bool;
        inv(a: &Elem) -> Option<Elem>;
        crossovers() -> Crossovers;
        add(a: &Elem, b: &Elem) -> Elem;
        sub(a: &Elem, b: &Elem) -> Elem;
        mul(a: &Elem, b: &Elem) -> Elem;
        add_assign(a: &mut Elem, b: &Elem);
        sub_assign(a: &mut Elem, b: &Elem);
        dot(a: &[Elem], b: &[Elem]) -> Elem;
        add_slice(y: &mut [Elem], x: &[Elem]);
        sub_slice(y: &mut [Elem], x: &[Elem]);
        add_scaled(y: &mut [Elem], c: &Elem, x: &[Elem]);
        convolve(a: &[Elem], b: &[Elem]) -> Vec<Elem>;
        mat_mul(a: &[Elem], b: &[Elem], rows: usize, inner: usize, columns: usize) -> Vec<Elem>;
    }
}

impl Field for WordExtension {}

impl FiniteField for WordExtension {
    forward! {
        degree() -> usize;
        random(rng: &mut Rng) -> Elem;
        coordinates(a: &Elem) -> Vec<Int>;
        element(coordinates: &[Int]) -> Elem;
        in_prime_field(a: &Elem) -> Option<Int>;
        frobenius(elements: &[Elem], j: usize) -> Vec<Elem>;
    }
}
