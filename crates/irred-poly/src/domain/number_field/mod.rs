//! Q(a), for an algebraic integer a.

mod inverse;
mod tuning;

use std::borrow::Cow;
use std::sync::Arc;

use irred_arith::integer::{self, DivRem};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result, parallel};

use self::tuning::{DOT_PRODUCT_TERMS, FAST_PRODUCT_LENGTH, MATRIX_BATCH, PARALLEL_WORDS};
use super::Integers;
use crate::sparse::{self, Division, Sparse};
use crate::{Field, Ring, dense};

/// An element of a [`NumberField`]: a polynomial over Z in the generator, over one denominator, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Algebraic {
    numerators: Vec<Int>,
    denominator: Nat,
}

impl Algebraic {
    /// The coefficients of the numerator, lowest first, with no zero at the end.
    #[inline]
    pub fn numerators(&self) -> &[Int] {
        &self.numerators
    }

    /// The denominator.
    #[inline]
    pub fn denominator(&self) -> &Nat {
        &self.denominator
    }

    /// Whether the element lies in Q.
    pub fn is_rational(&self) -> bool {
        self.numerators.len() <= 1
    }

    /// The least common denominator of the elements.
    pub fn common_denominator<'a>(elements: impl IntoIterator<Item = &'a Self>) -> Nat {
        elements.into_iter().fold(Nat::ONE, |common, c| {
            if c.denominator.is_one() || c.denominator == common {
                common
            } else {
                integer::lcm(&common, &c.denominator)
            }
        })
    }

    /// The numerators over `denominator`, which is a multiple of the element's own.
    pub fn numerators_over(&self, denominator: &Nat) -> Cow<'_, [Int]> {
        if *denominator == self.denominator {
            return Cow::Borrowed(&self.numerators);
        }
        let scale = denominator / &self.denominator;
        self.numerators.iter().map(|c| c * &scale).collect()
    }

    fn in_lowest_terms(mut numerators: Vec<Int>, mut denominator: Nat) -> Self {
        dense::trim(&Integers, &mut numerators);
        if denominator.is_one() {
            return Self { numerators, denominator };
        }
        // The numerators before the i-th are already divided by `common`, which usually divides the others too.
        let mut common = Int::from(denominator.clone());
        for i in 0..numerators.len() {
            let (quotient, remainder) = (&numerators[i]).div_rem(&common);
            if remainder.is_zero() {
                numerators[i] = quotient;
                continue;
            }
            let smaller = Int::from(integer::gcd(&common, &remainder));
            Integers.scale(&mut numerators[..i], &(common / &smaller));
            common = smaller;
            if common.is_one() {
                break;
            }
            numerators[i] /= &common;
        }
        denominator /= common.into_parts().1;
        Self { numerators, denominator }
    }
}

/// The field Q(a), where a is a root of a monic irreducible polynomial over Z.
#[derive(Clone, Debug)]
pub struct NumberField {
    defining: Arc<[Int]>,
    /// `defining` from the top down, if it has enough terms for remainders to be taken by dot products.
    reversed: Option<Arc<[Int]>>,
}

fn is_large(coordinates: &[Int]) -> bool {
    parallel::threads() > 1 && coordinates.len() * (1 + integer::max_bits(coordinates) / 64) >= PARALLEL_WORDS
}

impl NumberField {
    /// The field of a root of `defining`, which is monic and irreducible.
    pub fn new(defining: &[Int]) -> Self {
        let terms = defining.iter().filter(|c| !c.is_zero()).count();
        let is_dense = terms >= DOT_PRODUCT_TERMS.max(defining.len() / 6);
        Self { defining: defining.into(), reversed: is_dense.then(|| defining.iter().rev().cloned().collect()) }
    }

    /// The generator's minimal polynomial.
    #[inline]
    pub fn defining(&self) -> &[Int] {
        &self.defining
    }

    /// The degree over Q.
    #[inline]
    pub fn degree(&self) -> usize {
        self.defining.len() - 1
    }

    /// a.
    pub fn generator(&self) -> Algebraic {
        self.element(vec![Int::ZERO, Int::ONE], Nat::ONE)
    }

    /// The value at the generator of a polynomial of any degree, over a denominator that is not 0.
    pub fn element(&self, mut numerators: Vec<Int>, denominator: Nat) -> Algebraic {
        self.reduce(&mut numerators);
        Algebraic::in_lowest_terms(numerators, denominator)
    }

    /// T'(a) for the defining polynomial T. Its product with any algebraic integer has integer coordinates.
    pub fn different(&self) -> Algebraic {
        self.element(dense::derivative(&Integers, &self.defining), Nat::ONE)
    }

    /// 1 / a, for an `a` that is not 0. Quadratic in the degree for each word of its norm. Fails only when stopped.
    pub fn inverse(&self, a: &Algebraic, ctx: &Context) -> Result<Algebraic> {
        if self.is_zero(a) {
            return Err(Error::internal("0 has no inverse"));
        }
        let (mut cofactor, multiple) = inverse::cofactor(self, &a.numerators, ctx)?;
        let (sign, multiple) = multiple.into_parts();
        Integers.scale(&mut cofactor, &Int::from_parts(sign, a.denominator.clone()));
        Ok(Algebraic::in_lowest_terms(cofactor, multiple))
    }

    /// The elements with these `coordinates`, n for each, over a `divisor` that is not 0. Fails only when stopped.
    pub fn elements_over(&self, coordinates: &[Int], divisor: &Algebraic, ctx: &Context) -> Result<Vec<Algebraic>> {
        let (n, inverse) = (self.degree(), self.inverse(divisor, ctx)?);
        // A long list is multiplied by the matrix of the inverse, which saves all remainders.
        let mut matrix = Vec::new();
        if !inverse.is_rational() && tuning::prefers_matrix(coordinates.len() / n, n) {
            let mut row = inverse.numerators.clone();
            for _ in 0..n {
                row.resize(n, Int::ZERO);
                matrix.extend_from_slice(&row);
                row.insert(0, Int::ZERO);
                self.reduce(&mut row);
            }
        }
        let batch = |rows: &[Int]| -> Result<Vec<Algebraic>> {
            ctx.check()?;
            if matrix.is_empty() {
                return Ok(vec![self.mul(&self.element(rows.to_vec(), Nat::ONE), &inverse)]);
            }
            let product = Integers.mat_mul(rows, &matrix, rows.len() / n, n, n);
            let element = |row: &[Int]| Algebraic::in_lowest_terms(row.to_vec(), inverse.denominator.clone());
            product.chunks(n).map(|row| ctx.check().map(|()| element(row))).try_collect_vec()
        };
        let rows =
            if matrix.is_empty() { 1 } else { (coordinates.len() / n).div_ceil(parallel::threads()).min(MATRIX_BATCH) };
        let batches = parallel::map(is_large(coordinates), coordinates.chunks(n * rows), batch);
        Ok(batches.into_iter().try_collect_vec()?.into_iter().flatten().collect_vec())
    }

    /// Replaces a polynomial in the generator by its remainder, which may end in zeros.
    fn reduce(&self, f: &mut Vec<Int>) {
        let n = self.degree();
        if let Some(reversed) = self.reversed.as_ref().filter(|_| f.len() + 1 >= n + DOT_PRODUCT_TERMS) {
            // The places from n on turn into the quotient.
            for k in (0..f.len() - 1).rev() {
                let (first, end) = ((k + 1).max(n), f.len().min(n + k + 1));
                let sum = Integers.dot(&f[first..end], &reversed[first - k..]);
                f[k] -= sum;
            }
            f.truncate(n);
        }
        while f.len() > n
            && let Some(top) = f.pop()
        {
            if top.is_zero() {
                continue;
            }
            let start = f.len() - n;
            for (c, t) in f[start..].iter_mut().zip(self.defining.iter()).filter(|(_, t)| !t.is_zero()) {
                *c -= &top * t;
            }
        }
    }

    /// The numerators over their common denominator, `stride` places for each element.
    fn pack(f: &[Algebraic], stride: usize) -> (Vec<Int>, Nat) {
        let denominator = Algebraic::common_denominator(f);
        let mut packed = Vec::with_capacity(f.len() * stride);
        for (i, c) in f.iter().enumerate() {
            packed.resize(i * stride, Int::ZERO);
            packed.extend_from_slice(&c.numerators_over(&denominator));
        }
        (packed, denominator)
    }

    /// Adds or subtracts in place.
    fn combine(a: &mut Algebraic, b: &Algebraic, operation: fn(&Integers, &mut [Int], &[Int])) {
        let denominator = Algebraic::common_denominator([&*a, b]);
        let mut numerators = std::mem::take(&mut a.numerators);
        if denominator != a.denominator {
            Integers.scale(&mut numerators, &(&denominator / &a.denominator).into());
        }
        numerators.resize(numerators.len().max(b.numerators.len()), Int::ZERO);
        operation(&Integers, &mut numerators, &b.numerators_over(&denominator));
        *a = Algebraic::in_lowest_terms(numerators, denominator);
    }
}

impl Ring for NumberField {
    type Elem = Algebraic;

    fn zero(&self) -> Algebraic {
        Algebraic { numerators: Vec::new(), denominator: Nat::ONE }
    }

    fn one(&self) -> Algebraic {
        self.int(&Int::ONE)
    }

    fn int(&self, n: &Int) -> Algebraic {
        Algebraic::in_lowest_terms(vec![n.clone()], Nat::ONE)
    }

    fn characteristic(&self) -> Nat {
        Nat::ZERO
    }

    #[inline]
    fn is_zero(&self, a: &Algebraic) -> bool {
        a.numerators.is_empty()
    }

    fn is_one(&self, a: &Algebraic) -> bool {
        a.denominator.is_one() && matches!(&a.numerators[..], [c] if c.is_one())
    }

    fn add(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        let mut sum = a.clone();
        self.add_assign(&mut sum, b);
        sum
    }

    fn sub(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        let mut difference = a.clone();
        self.sub_assign(&mut difference, b);
        difference
    }

    fn add_assign(&self, a: &mut Algebraic, b: &Algebraic) {
        Self::combine(a, b, Integers::add_slice);
    }

    fn sub_assign(&self, a: &mut Algebraic, b: &Algebraic) {
        Self::combine(a, b, Integers::sub_slice);
    }

    fn log_height(&self, a: &Algebraic) -> f64 {
        let above = integer::max_bits(&a.numerators).saturating_sub(1) * a.numerators.len();
        above as f64 + Integers.log_height(a.denominator.as_ibig())
    }

    /// The numbers in a power series or a half-gcd grow far beyond those of the answer.
    fn crossovers(&self) -> dense::Crossovers {
        dense::Crossovers { newton: usize::MAX / 4, half_gcd: usize::MAX / 4 }
    }

    fn neg(&self, a: &Algebraic) -> Algebraic {
        Algebraic { numerators: a.numerators.iter().map(|c| -c).collect_vec(), denominator: a.denominator.clone() }
    }

    fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        if let Some((_, other)) = [(a, b), (b, a)].into_iter().find(|(factor, _)| self.is_one(factor)) {
            return other.clone();
        }
        let product = match a.numerators.len().min(b.numerators.len()) {
            0 => return self.zero(),
            1..FAST_PRODUCT_LENGTH => dense::schoolbook(&Integers, &a.numerators, &b.numerators),
            _ => Integers.convolve(&a.numerators, &b.numerators),
        };
        self.element(product, &a.denominator * &b.denominator)
    }

    fn inv(&self, a: &Algebraic) -> Option<Algebraic> {
        self.inverse(a, &Context::default()).ok()
    }

    #[inline]
    fn sparse_product(&self, pair: [&Sparse<Algebraic>; 2], ctx: &Context) -> Result<Option<Sparse<Algebraic>>> {
        sparse::number_field_product(self, pair, ctx).map(Some)
    }

    #[inline]
    fn sparse_quotient(&self, pair: [&Sparse<Algebraic>; 2], ctx: &Context) -> Result<Division<Sparse<Algebraic>>> {
        sparse::number_field_quotient(self, pair, ctx)
    }

    fn scale(&self, y: &mut [Algebraic], c: &Algebraic) {
        let large = y.len() > 1 && (is_large(&c.numerators) || y.len() * self.degree() >= PARALLEL_WORDS);
        parallel::map(large, y, |y| *y = self.mul(y, c));
    }

    /// One product over Z, by Kronecker's substitution.
    fn convolve(&self, a: &[Algebraic], b: &[Algebraic]) -> Vec<Algebraic> {
        let width = |f: &[Algebraic]| f.iter().map(|c| c.numerators.len()).max().unwrap_or(0);
        let (length, widths) = (a.len() + b.len() - 1, [width(a), width(b)]);
        if widths.contains(&0) {
            return vec![self.zero(); length];
        }
        let stride = widths[0] + widths[1] - 1;
        let ((a, below_a), (b, below_b)) = (Self::pack(a, stride), Self::pack(b, stride));
        let denominator = below_a * below_b;
        let product = dense::mul(&Integers, &dense::trimmed(&Integers, a), &dense::trimmed(&Integers, b));
        let (large, mut product) = (is_large(&product), product.into_iter());
        let rows = (0..length).map(|_| product.by_ref().take(stride).collect_vec());
        parallel::map(large, rows, |row| self.element(row, denominator.clone()))
    }
}

impl Field for NumberField {}
