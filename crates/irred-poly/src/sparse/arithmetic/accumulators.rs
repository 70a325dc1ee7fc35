//! Ways to add up products of coefficients.

use irred_arith::{Error, Int, Result};

use crate::Ring;

/// Arithmetic for sums of products.
pub(super) trait Accumulator {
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
pub(super) struct RingAccumulator<'a, R>(pub &'a R);

impl<R: Ring> Accumulator for RingAccumulator<'_, R> {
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
        let product = self.0.mul(a, b);
        // Moving the first product saves a copy of a big element; for a word the test would cost more.
        if std::mem::needs_drop::<R::Elem>() && self.0.is_zero(sum) {
            *sum = product;
        } else {
            self.0.add_assign(sum, &product);
        }
    }

    fn finish(&self, sum: R::Elem) -> R::Elem {
        sum
    }
}

/// A signed integer of four words, in two's complement.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct I256 {
    low: u128,
    high: i128,
}

impl I256 {
    /// The same number, if it fits two words.
    #[inline]
    pub fn narrow(self) -> Option<i128> {
        (self.high == self.low as i128 >> 127).then_some(self.low as i128)
    }

    /// The image of the number in a ring.
    #[inline]
    pub fn image_in<R: Ring>(self, ring: &R) -> R::Elem {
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

    /// Adds a b. Both factors are below 2^126 in size, so the middle terms cannot overflow.
    #[inline]
    fn add_product(&mut self, a: i128, b: i128) {
        let split = |n: i128| (n as u64, i128::from((n >> 64) as i64));
        let ((a0, a1), (b0, b1)) = (split(a), split(b));
        let low = u128::from(a0) * u128::from(b0);
        let middle = a1 * i128::from(b0) + b1 * i128::from(a0) + (low >> 64) as i128;
        self.add((middle as u128) << 64 | u128::from(low as u64), a1 * b1 + (middle >> 64));
    }
}

impl From<i128> for I256 {
    #[inline]
    fn from(n: i128) -> Self {
        Self { low: n as u128, high: n >> 127 }
    }
}

impl From<i64> for I256 {
    #[inline]
    fn from(n: i64) -> Self {
        i128::from(n).into()
    }
}

macro_rules! machine_accumulator {
    ($name:ident, $operand:ty, $sum:ty, $add_product:expr) => {
        pub(super) struct $name;

        impl Accumulator for $name {
            type Operand = $operand;
            type Sum = $sum;
            type Value = I256;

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
            fn finish(&self, sum: $sum) -> I256 {
                sum.into()
            }
        }
    };
}

machine_accumulator!(Single, i64, i64, |sum, a, b| *sum += a * b);
machine_accumulator!(Double, i64, i128, |sum, a, b| *sum += i128::from(a) * i128::from(b));
machine_accumulator!(Carried, i64, I256, |sum, a, b| sum.add_narrow(i128::from(a) * i128::from(b)));
machine_accumulator!(Quadruple, i128, I256, |sum, a, b| sum.add_product(a, b));

/// The machine accumulators, fastest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SumWidth {
    /// Operands and sums of one word.
    Single,
    /// Operands of one word, sums of two.
    Double,
    /// Operands of one word, sums that carry beyond two.
    Carried,
    /// Operands of two words, sums of four.
    Quadruple,
}

impl SumWidth {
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

/// Evaluates `$body` with `$accumulator` bound to the accumulator of this width.
macro_rules! with_accumulator {
    ($width:expr, $accumulator:ident => $body:expr) => {
        with_accumulator!($width, $accumulator, $body, Single Double Carried Quadruple)
    };
    ($width:expr, $accumulator:ident, $body:expr, $($name:ident)*) => {
        match $width {
            $(SumWidth::$name => {
                let $accumulator = super::accumulators::$name;
                $body
            })*
        }
    };
}
pub(super) use with_accumulator;

/// Coefficients as machine integers.
pub(super) struct MachineCoefficients {
    pub values: Vec<i128>,
    /// The largest absolute value.
    pub largest: f64,
    /// The Euclidean norm. By Cauchy and Schwarz, every partial sum of a coefficient of f g is at most `|f|_2 |g|_2`.
    pub norm: f64,
}

impl MachineCoefficients {
    pub fn new<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> Option<Self> {
        let (mut values, mut largest, mut squares) = (Vec::with_capacity(coeffs.len()), 0.0, 0.0);
        for c in coeffs {
            let value = ring.to_machine(c)?;
            let size = magnitude(value);
            values.push(value);
            (largest, squares) = (if size > largest { size } else { largest }, squares + size * size);
        }
        Some(Self { values, largest, norm: f64::sqrt(squares) })
    }

    /// The values as the operands of an accumulator that holds them.
    pub fn operands<T: TryFrom<i128>>(&self) -> Result<Vec<T>> {
        let operands: Option<_> = self.values.iter().map(|&value| T::try_from(value).ok()).collect();
        operands.ok_or_else(|| Error::internal("a coefficient does not fit the accumulator chosen for it"))
    }
}

/// |value|, without the slow conversion of two words where one is enough.
#[inline]
pub(super) fn magnitude(value: i128) -> f64 {
    #[cold]
    #[inline(never)]
    fn convert(value: i128) -> f64 {
        value as f64
    }
    i64::try_from(value).map_or_else(|_| convert(value), |value| value as f64).abs()
}
