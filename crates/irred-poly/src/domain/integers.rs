//! Z.

use irred_arith::integer::bits;
use irred_arith::kernel::integers;
use irred_arith::{Context, Int, Nat, Result};

use crate::Ring;
use crate::integral::ExactDivisor;
use crate::sparse::{self, Division, Sparse};

/// The ring of integers.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

impl Ring for Integers {
    type Elem = Int;

    #[inline]
    fn zero(&self) -> Int {
        Int::ZERO
    }

    #[inline]
    fn one(&self) -> Int {
        Int::ONE
    }

    #[inline]
    fn int(&self, n: &Int) -> Int {
        n.clone()
    }

    #[inline]
    fn machine(&self, n: i128) -> Int {
        i64::try_from(n).map_or_else(|_| n.into(), Int::from)
    }

    #[inline]
    fn to_machine(&self, a: &Int) -> Option<i128> {
        a.try_into().ok()
    }

    #[inline]
    fn log_height(&self, a: &Int) -> f64 {
        irred_arith::integer::bits(a).saturating_sub(1) as f64
    }

    fn characteristic(&self) -> Nat {
        Nat::ZERO
    }

    #[inline]
    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    #[inline]
    fn add(&self, a: &Int, b: &Int) -> Int {
        a + b
    }

    #[inline]
    fn sub(&self, a: &Int, b: &Int) -> Int {
        a - b
    }

    #[inline]
    fn mul(&self, a: &Int, b: &Int) -> Int {
        integers::mul(a, b)
    }

    fn inv(&self, a: &Int) -> Option<Int> {
        (bits(a) == 1).then(|| a.clone())
    }

    fn div_exact(&self, a: &Int, b: &Int) -> Option<Int> {
        let (quotient, remainder) = (!b.is_zero()).then(|| ExactDivisor::new(b).div_rem(a))?;
        remainder.is_zero().then_some(quotient)
    }

    #[inline]
    fn add_assign(&self, a: &mut Int, b: &Int) {
        *a += b;
    }

    #[inline]
    fn sub_assign(&self, a: &mut Int, b: &Int) {
        *a -= b;
    }

    fn dot(&self, a: &[Int], b: &[Int]) -> Int {
        integers::dot(a, b)
    }

    #[inline]
    fn combination(&self, pairs: &[(&Int, &Int)]) -> Int {
        integers::combination(pairs)
    }

    fn convolve(&self, a: &[Int], b: &[Int]) -> Vec<Int> {
        integers::convolve(a, b)
    }

    fn exact_quotient(&self, f: &[Int], g: &[Int], ctx: &Context) -> Result<Option<Vec<Int>>> {
        crate::integral::div_exact_by_images(f, g, ctx)
    }

    #[inline]
    fn sparse_product(&self, pair: [&Sparse<Int>; 2], ctx: &Context) -> Result<Option<Sparse<Int>>> {
        sparse::integer_product(pair, ctx)
    }

    #[inline]
    fn sparse_quotient(&self, pair: [&Sparse<Int>; 2], ctx: &Context) -> Result<Division<Sparse<Int>>> {
        sparse::integer_quotient(pair, ctx)
    }

    fn mat_mul(&self, a: &[Int], b: &[Int], rows: usize, inner: usize, columns: usize) -> Vec<Int> {
        integers::mat_mul(a, b, rows, inner, columns)
    }
}
