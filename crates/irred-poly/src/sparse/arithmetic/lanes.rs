//! Ways to add up products of coefficients.

use irred_arith::Int;

use crate::Ring;

/// Arithmetic for sums of products.
pub(super) trait Lane {
    type Operand;
    type Sum;
    /// What a finished sum becomes.
    type Value;

    fn zero(&self) -> Self::Sum;
    fn is_zero(&self, sum: &Self::Sum) -> bool;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Operand, b: &Self::Operand);
    fn finish(&self, sum: Self::Sum) -> Self::Value;
}

/// The ring's own arithmetic.
pub(super) struct InRing<'a, R>(pub &'a R);

impl<R: Ring> Lane for InRing<'_, R> {
    type Operand = R::Elem;
    type Sum = R::Elem;
    type Value = R::Elem;

    fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    fn is_zero(&self, sum: &R::Elem) -> bool {
        self.0.is_zero(sum)
    }

    #[inline]
    fn add_product(&self, sum: &mut R::Elem, a: &R::Elem, b: &R::Elem) {
        self.0.add_assign(sum, &self.0.mul(a, b));
    }

    fn finish(&self, sum: R::Elem) -> R::Elem {
        sum
    }
}

/// A signed integer of four words, in two's complement.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Wide {
    low: u128,
    high: i128,
}

impl Wide {
    /// The same number, if it fits two words.
    #[inline]
    pub fn narrow(self) -> Option<i128> {
        (self.high == self.low as i128 >> 127).then_some(self.low as i128)
    }

    /// Its image in a ring.
    #[inline]
    pub fn within<R: Ring>(self, ring: &R) -> R::Elem {
        match self.narrow() {
            Some(n) => ring.machine(n),
            None => ring.int(&((Int::from(self.high) << 128) + self.low)),
        }
    }

    #[inline]
    fn add(&mut self, low: u128, high: i128) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(low);
        self.high = self.high.wrapping_add(high).wrapping_add(i128::from(carry));
    }

    #[inline]
    fn add_narrow(&mut self, product: i128) {
        self.add(product as u128, product >> 127);
    }

    /// Both factors are below 2^126 in size, so the middle terms cannot overflow.
    #[inline]
    fn add_product(&mut self, a: i128, b: i128) {
        let split = |n: i128| (n as u64, i128::from((n >> 64) as i64));
        let ((a0, a1), (b0, b1)) = (split(a), split(b));
        let low = u128::from(a0) * u128::from(b0);
        let middle = a1 * i128::from(b0) + b1 * i128::from(a0) + (low >> 64) as i128;
        self.add((middle as u128) << 64 | u128::from(low as u64), a1 * b1 + (middle >> 64));
    }
}

impl From<i128> for Wide {
    #[inline]
    fn from(n: i128) -> Self {
        Self { low: n as u128, high: n >> 127 }
    }
}

impl From<i64> for Wide {
    #[inline]
    fn from(n: i64) -> Self {
        i128::from(n).into()
    }
}

macro_rules! machine_lane {
    ($name:ident, $operand:ty, $sum:ty, $add_product:expr) => {
        pub(super) struct $name;

        impl Lane for $name {
            type Operand = $operand;
            type Sum = $sum;
            type Value = Wide;

            #[inline]
            fn zero(&self) -> $sum {
                <$sum>::default()
            }

            #[inline]
            fn is_zero(&self, sum: &$sum) -> bool {
                *sum == self.zero()
            }

            #[inline]
            fn add_product(&self, sum: &mut $sum, a: &$operand, b: &$operand) {
                let add_product: fn(&mut $sum, $operand, $operand) = $add_product;
                add_product(sum, *a, *b);
            }

            #[inline]
            fn finish(&self, sum: $sum) -> Wide {
                sum.into()
            }
        }
    };
}

machine_lane!(Single, i64, i64, |sum, a, b| *sum += a * b);
machine_lane!(Double, i64, i128, |sum, a, b| *sum += i128::from(a) * i128::from(b));
machine_lane!(Carried, i64, Wide, |sum, a, b| sum.add_narrow(i128::from(a) * i128::from(b)));
machine_lane!(Quadruple, i128, Wide, |sum, a, b| sum.add_product(a, b));

/// The machine lanes, fastest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Width {
    Single,
    Double,
    Carried,
    Quadruple,
}

impl Width {
    pub const ALL: [Self; 4] = [Self::Single, Self::Double, Self::Carried, Self::Quadruple];

    /// Whether operands and sums of these sizes fit. The margin covers the rounding of the estimates.
    #[inline]
    pub fn holds(self, operand: f64, sum: f64) -> bool {
        const WORD: f64 = 0.99 * (1u64 << 63) as f64;
        const TWO_WORDS: f64 = 0.99 * (1u128 << 127) as f64;
        match self {
            Self::Single => operand <= WORD && sum <= WORD,
            Self::Double => operand <= WORD && sum <= TWO_WORDS,
            Self::Carried => operand <= WORD,
            Self::Quadruple => operand <= TWO_WORDS / 2.0 && sum <= TWO_WORDS * TWO_WORDS,
        }
    }
}

/// Evaluates `$body` with `$lane` bound to the lane of this width.
macro_rules! with_lane {
    ($width:expr, $lane:ident => $body:expr) => {
        with_lane!($width, $lane, $body, Single Double Carried Quadruple)
    };
    ($width:expr, $lane:ident, $body:expr, $($name:ident)*) => {
        match $width {
            $(Width::$name => {
                let $lane = super::lanes::$name;
                $body
            })*
        }
    };
}
pub(super) use with_lane;

/// Coefficients as machine integers.
pub(super) struct Machine {
    pub values: Vec<i128>,
    /// The largest absolute value.
    pub largest: f64,
    /// The Euclidean norm. By Cauchy and Schwarz, two of them bound every partial sum of a product.
    pub norm: f64,
}

impl Machine {
    pub fn new<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Option<Self> {
        let (mut values, mut largest, mut squares) = (Vec::with_capacity(coeffs.len()), 0.0, 0.0);
        for c in coeffs {
            let value = ring.to_machine(c)?;
            let size = size(value);
            values.push(value);
            (largest, squares) = (if size > largest { size } else { largest }, squares + size * size);
        }
        Some(Self { values, largest, norm: f64::sqrt(squares) })
    }

    /// The values as the operands of a lane that holds them.
    pub fn operands<T: TryFrom<i128> + Default>(&self) -> Vec<T> {
        self.values.iter().map(|&value| T::try_from(value).unwrap_or_default()).collect()
    }
}

/// |value|, without the slow conversion of two words where one is enough.
#[inline]
pub(super) fn size(value: i128) -> f64 {
    #[cold]
    #[inline(never)]
    fn convert(value: i128) -> f64 {
        value as f64
    }
    i64::try_from(value).map_or_else(|_| convert(value), |value| value as f64).abs()
}
