//! GF(p^k) for a prime of one word: two layouts behind one type, so that generic code is compiled once for both.

use std::sync::{Arc, OnceLock};

use irred_arith::{Context, Int, Nat, Result, Rng};

use super::binary_field::BinaryField;
use super::tuning::{LOG_TABLE_LENGTH, LOG_TABLE_ORDER};
use super::{Extension, ExtensionElem, LogTables, WordField};
use crate::dense::Crossovers;
use crate::representation::layouts::{ListLayout, SmallExtensionLayout};
use crate::representation::{PolyRingOver, erase};
use crate::sparse::{self, Sparse};
use crate::{Field, FiniteField, Ring};

type Elem = ExtensionElem<u64>;

/// GF(p^k), with a bit to a coordinate for p = 2 and a word otherwise. Up to three words need no allocation.
#[derive(Clone, Debug)]
pub struct WordExtension {
    coordinates: Coordinates,
    /// p, with the tables of a small field. They are made on first use, and shared by all clones.
    tables: Option<Arc<(u64, OnceLock<LogTables>)>>,
}

#[derive(Clone, Debug)]
enum Coordinates {
    Bits(BinaryField),
    WordRing(Extension<WordField>),
}

impl WordExtension {
    /// The extension by a root of `defining`, which is monic, irreducible and of positive degree.
    pub fn new(base: WordField, defining: Vec<u64>) -> Self {
        let (p, k) = (base.prime(), defining.len() - 1);
        let is_small = (2..=16).contains(&k) && p.checked_pow(k as u32).is_some_and(|order| order <= LOG_TABLE_ORDER);
        let coordinates = match p {
            2 => Coordinates::Bits(BinaryField::new(&defining)),
            _ => Coordinates::WordRing(Extension::new(base, defining)),
        };
        Self { coordinates, tables: is_small.then(|| Arc::new((p, OnceLock::new()))) }
    }
}

macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            match &self.coordinates {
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
        pow(a: &Elem, exponent: &Nat) -> Elem;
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
        convolve_low(a: &[Elem], b: &[Elem], length: usize) -> Vec<Elem>;
        scale(y: &mut [Elem], c: &Elem);
        mat_mul(a: &[Elem], b: &[Elem], rows: usize, inner: usize, columns: usize) -> Vec<Elem>;
    }
}

impl Field for WordExtension {}

impl FiniteField for WordExtension {
    fn polynomials(&self, length: usize) -> Box<dyn PolyRingOver<Elem> + '_> {
        match self.tables.as_deref().filter(|_| length <= LOG_TABLE_LENGTH) {
            Some((p, tables)) => {
                erase(SmallExtensionLayout { field: self, tables: tables.get_or_init(|| LogTables::new(self, *p)) })
            }
            None => erase(ListLayout(self)),
        }
    }

    forward! {
        degree() -> usize;
        random(rng: &mut Rng) -> Elem;
        coordinates(a: &Elem) -> Vec<Int>;
        element(coordinates: &[Int]) -> Elem;
        in_prime_field(a: &Elem) -> Option<Int>;
        frobenius(elements: &[Elem], j: usize) -> Vec<Elem>;
    }
}
