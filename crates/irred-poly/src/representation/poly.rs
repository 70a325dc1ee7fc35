//! The values that pass through a `dyn` [`PolyRing`](super::PolyRing). Only the ring that made one can read it.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use crate::bits::Bits;

const FOREIGN: &str = "a value is used with the ring that made it";

/// A polynomial over a finite field. Each has one value of this type, so `==` is equality.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly(Storage);

/// The layouts whose operations can be as cheap as an allocation are held directly.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Storage {
    Bits(Bits),
    I16(Vec<i16>),
    Words(Vec<u64>),
    Other(Arc<dyn Coefficients>),
}

trait Coefficients: Any + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Eq + Send + Sync> Coefficients for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

impl PartialEq for dyn Coefficients {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

impl Eq for dyn Coefficients {}

impl fmt::Debug for dyn Coefficients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl Poly {
    /// The comparisons of types here and in [`Self::view`] are decided at compile time.
    #[inline]
    pub(super) fn new<T: Any + Eq + Send + Sync>(mut value: T) -> Self {
        let any: &mut dyn Any = &mut value;
        Self(if let Some(words) = any.downcast_mut() {
            Storage::Words(std::mem::take(words))
        } else if let Some(lanes) = any.downcast_mut() {
            Storage::I16(std::mem::take(lanes))
        } else if let Some(bits) = any.downcast_mut() {
            Storage::Bits(std::mem::take(bits))
        } else {
            Storage::Other(Arc::new(value))
        })
    }

    #[inline]
    pub(super) fn view<T: Any>(&self) -> &T {
        match &self.0 {
            Storage::Words(words) => <dyn Any>::downcast_ref(words),
            Storage::I16(lanes) => <dyn Any>::downcast_ref(lanes),
            Storage::Bits(bits) => <dyn Any>::downcast_ref(bits),
            Storage::Other(other) => <dyn Any>::downcast_ref(&**other),
        }
        .expect(FOREIGN)
    }
}

/// A residue prepared to be a factor of many products.
pub struct Multiplier(pub(super) Prepared);

/// Residues prepared to be the rows of a matrix.
pub struct RowTable(pub(super) Prepared);

impl fmt::Debug for RowTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("RowTable")
    }
}

pub(super) struct Prepared(Box<dyn Any + Send + Sync>);

impl Prepared {
    #[inline]
    pub fn new(value: impl Any + Send + Sync) -> Self {
        Self(Box::new(value))
    }

    #[inline]
    pub fn view<T: Any>(&self) -> &T {
        self.0.downcast_ref().expect(FOREIGN)
    }
}
