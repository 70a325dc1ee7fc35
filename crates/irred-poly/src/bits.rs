//! Polynomials over GF(2) with 64 coefficients to a word, lowest first, and no zero word at the end.

use irred_arith::carryless::{self, Carryless, ColumnModulus, DigitModulus, SCHOOLBOOK_WORDS};
use irred_arith::lean::MapBoth;
use irred_arith::{Context, Result, Rng};
use smallvec::{SmallVec, smallvec};

pub type Bits = SmallVec<[u64; 3]>;

/// From this degree of a modulus on, partial products repay their extra sums.
pub const LONG_MODULUS_DEGREE: usize = 64 * SCHOOLBOOK_WORDS + 1;

pub fn trimmed(mut a: Bits) -> Bits {
    a.truncate(a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
    a
}

/// The first two words.
#[inline]
pub fn digit(a: &[u64]) -> u128 {
    match *a {
        [] => 0,
        [low] => low.into(),
        [low, high, ..] => u128::from(high) << 64 | u128::from(low),
    }
}

#[inline]
pub fn from_digit(digit: u128) -> Bits {
    let [low, high] = words(digit);
    Bits::from_buf_and_len([low, high, 0], usize::from(digit != 0) + usize::from(high != 0))
}

#[inline]
pub fn words(digit: u128) -> [u64; 2] {
    [digit as u64, (digit >> 64) as u64]
}

/// The degree plus one.
#[inline]
pub fn length(a: &[u64]) -> usize {
    a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

/// The polynomial with these coefficients, each 0 or 1.
pub fn pack(coefficients: &[u64]) -> Bits {
    trimmed(
        coefficients
            .chunks(64)
            .map(|chunk| chunk.iter().enumerate().fold(0, |word, (i, bit)| word | bit << i))
            .collect(),
    )
}

pub fn unpack(a: &[u64], count: usize) -> Vec<u64> {
    let mut coefficients = irred_arith::word::zeros(count);
    for (chunk, word) in coefficients.chunks_mut(64).zip(a) {
        chunk.iter_mut().enumerate().for_each(|(i, c)| *c = word >> i & 1);
    }
    coefficients
}

/// The exponents of the terms, rising.
#[inline]
pub fn exponents(a: &[u64]) -> impl Iterator<Item = usize> {
    a.iter().enumerate().flat_map(|(i, &word)| {
        let tails = std::iter::successors((word != 0).then_some(word), |&w| Some(w & (w - 1)).filter(|&w| w != 0));
        tails.map(move |tail| 64 * i + tail.trailing_zeros() as usize)
    })
}

/// A uniform polynomial of degree below `length`.
pub fn random(length: usize, rng: &mut Rng) -> Bits {
    let words: Bits = (0..length.div_ceil(64)).map(|_| rng.u64(..)).collect();
    shifted_down(&words, 64 * words.len() - length)
}

/// a += b.
#[inline]
pub fn add_assign(a: &mut Bits, b: &[u64]) {
    if a.len() < b.len() {
        a.resize(b.len(), 0);
    }
    carryless::add(a, b);
    a.truncate(a.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
}

pub fn add(a: &[u64], b: &[u64]) -> Bits {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut sum = Bits::from_slice(long);
    add_assign(&mut sum, short);
    sum
}

/// `sum += a x^shift`, as far as `sum` has room.
#[inline]
pub fn add_shifted(sum: &mut [u64], a: &[u64], shift: usize) {
    let (sum, bits) = (&mut sum[shift / 64..], shift % 64);
    sum.iter_mut().zip(a).for_each(|(sum, word)| *sum ^= word << bits);
    sum.iter_mut().skip(1).zip(a).for_each(|(sum, word)| *sum ^= word >> 1 >> (63 - bits));
}

/// The quotient of a by x^shift. a may end in zeros.
pub fn shifted_down(a: &[u64], shift: usize) -> Bits {
    let (a, bits) = (&a[a.len().min(shift / 64)..], shift % 64);
    let mut quotient = Bits::from_slice(a);
    if let Some((top, lower)) = quotient.split_last_mut() {
        lower.iter_mut().zip(&a[1..]).for_each(|(word, next)| *word = *word >> bits | next << 1 << (63 - bits));
        *top >>= bits;
    }
    trimmed(quotient)
}

/// The 128 coefficients from x^start on.
#[inline]
pub fn window(a: &[u64], start: usize) -> u128 {
    let word = |i: usize| u128::from(a.get(start / 64 + i).copied().unwrap_or(0));
    (word(1) << 64 | word(0)) >> (start % 64) | word(2) << 64 << 1 << (63 - start % 64)
}

/// The `count` coefficients from x^start on.
pub fn slice(a: &[u64], start: usize, count: usize) -> Bits {
    let word = |i: usize| window(a, start + i) as u64 & u64::MAX >> (i + 64).saturating_sub(count);
    trimmed((0..count).step_by(64).map(word).collect())
}

pub fn mul(a: &[u64], b: &[u64]) -> Bits {
    let mut product = zeros(a.len() + b.len());
    write_product(&mut product, a, b);
    trimmed(product)
}

#[inline]
fn zeros(words: usize) -> Bits {
    if words <= 3 { Bits::from_buf_and_len([0; 3], words) } else { irred_arith::word::zeros(words).into() }
}

/// Writes a b onto zeros.
#[inline]
fn write_product(product: &mut [u64], a: &[u64], b: &[u64]) {
    if std::ptr::eq(a, b) {
        Carryless::current().square(product, a);
    } else {
        Carryless::current().add_product(product, a, b);
    }
}

/// The quotient of a b by x^shift.
fn mul_high(a: &[u64], b: &[u64], shift: usize) -> Bits {
    let mut product = zeros(a.len() + b.len());
    Carryless::current().add_high_product(&mut product, a, b, shift / 64);
    shifted_down(&product, shift)
}

/// The quotient of x^(n + precision) by f of degree n. In characteristic 2 Newton's step is r ↦ f r².
fn reciprocal(f: &[u64], precision: usize) -> Bits {
    let degree = length(f) - 1;
    if precision < 64 {
        let top = (window(f, degree.saturating_sub(63)) as u64) << 63usize.saturating_sub(degree);
        let (mut rest, mut quotient) = (1u64 << 63, 0);
        for _ in 0..=precision {
            quotient = quotient << 1 | rest >> 63;
            rest = (rest ^ (top * (rest >> 63))) << 1;
        }
        return smallvec![quotient];
    }
    let (half, kept) = (reciprocal(f, precision / 2), degree.min(precision));
    let product = mul(&mul(&half, &half), &shifted_down(f, degree - kept));
    shifted_down(&product, kept - precision % 2)
}

/// A polynomial of positive degree, prepared for Barrett's division.
#[derive(Clone, Debug)]
pub struct BitModulus {
    f: Bits,
    degree: usize,
    reciprocal: Bits,
    columns: Option<Box<ColumnModulus>>,
}

impl BitModulus {
    /// Prepares f for quotients of about this degree.
    pub fn new(f: &[u64], quotient_degree: usize) -> Self {
        let degree = length(f) - 1;
        Self {
            f: Bits::from_slice(f),
            degree,
            reciprocal: reciprocal(f, quotient_degree.min(degree.max(63))),
            columns: None,
        }
    }

    /// Prepares f for many products of residues.
    pub fn for_residues(f: &[u64]) -> Self {
        let degree = length(f) - 1;
        let (mut modulus, whole) = (Self::new(f, degree - 1), degree.next_multiple_of(128));
        if !modulus.is_long() {
            let mut tail = vec![0; whole / 64];
            add_shifted(&mut tail, f, whole - degree);
            let reciprocal = &reciprocal(f, whole)[..whole / 64];
            modulus.columns = ColumnModulus::new(Carryless::current(), &tail, reciprocal, whole - degree).map(Box::new);
        }
        modulus
    }

    pub fn poly(&self) -> &[u64] {
        &self.f
    }

    /// The remainder of a. The quotient is added to `quotient`, unless that is empty.
    fn divide(&self, mut a: Bits, quotient: &mut [u64]) -> Bits {
        let precision = length(&self.reciprocal) - 1;
        while length(&a) > self.degree {
            let shift = (length(&a) - self.degree).saturating_sub(precision + 1);
            let part = mul_high(&shifted_down(&a, self.degree + shift), &self.reciprocal, precision);
            if shift == 0 && self.is_long() && 4 * part.len() > 3 * self.f.len() {
                a = self.short_sum(&a, &[[&part, &self.f]]);
            } else {
                add_shifted(&mut a, &mul(&part, &self.f), shift);
            }
            if !quotient.is_empty() {
                add_shifted(quotient, &part, shift);
            }
            a = trimmed(a);
        }
        a
    }

    pub fn rem(&self, a: Bits) -> Bits {
        match &self.columns {
            Some(columns) if length(&a) <= 2 * self.degree => Self::residue(columns, &a),
            _ => self.divide(a, &mut []),
        }
    }

    #[inline]
    fn residue(columns: &ColumnModulus, a: &[u64]) -> Bits {
        let mut room = [0; _];
        let residue = columns.reduce(a, &mut room);
        Bits::from_slice(&residue[..residue.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)])
    }

    /// The residue of the product of two residues.
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Bits {
        let Some(columns) = &self.columns else { return self.rem(mul(a, b)) };
        let product = &mut [0; 2 * SCHOOLBOOK_WORDS][..a.len() + b.len()];
        write_product(product, a, b);
        Self::residue(columns, product)
    }

    /// Whether remainders are found from partial products.
    pub fn is_long(&self) -> bool {
        self.degree >= LONG_MODULUS_DEGREE
    }

    fn short_sum(&self, start: &[u64], pairs: &[[&[u64]; 2]]) -> Bits {
        trimmed(Carryless::current().short_sum(start, pairs, self.degree.div_ceil(64)).into())
    }

    /// The quotient of b x^n by f, for a residue b. The modulus is prepared for quotients of degree n - 1.
    pub fn ratio(&self, b: &[u64]) -> Bits {
        mul_high(b, &self.reciprocal, self.degree - 1)
    }

    /// The residue of a b for two residues, given the [`Self::ratio`] of b (Shoup, 1995).
    pub fn mul_by(&self, a: &[u64], b: &[u64], ratio: &[u64]) -> Bits {
        self.short_sum(&[], &[[a, b], [&mul_high(a, ratio, self.degree), &self.f]])
    }
}

/// A polynomial f of degree 1 to 128, whose residues are single digits.
#[derive(Clone, Copy, Debug)]
pub struct ShortBitModulus {
    /// f x^`shift`, of degree 128. One factor of each product is shifted as far, and so is the residue.
    pub kernel: DigitModulus,
    pub shift: usize,
}

impl ShortBitModulus {
    /// Prepares f, if it is that short.
    pub fn new(f: &[u64]) -> Option<Self> {
        let shift = 129usize.checked_sub(length(f))?;
        Some(Self { kernel: DigitModulus::new(Carryless::current(), digit(f) << shift), shift })
    }

    /// The product of two residues.
    #[inline]
    pub fn mul(&self, a: &[u64], b: &[u64]) -> Bits {
        from_digit(digit(&self.kernel.dot(&words(digit(a) << self.shift), &words(digit(b)))) >> self.shift)
    }

    /// The residue of any polynomial, by Horner's rule on its digits.
    pub fn rem(&self, a: &[u64]) -> Bits {
        let mut shifted: Bits = smallvec![0; (a.len() + 2).next_multiple_of(2)];
        add_shifted(&mut shifted, a, self.shift);
        let mut residue = [0; 2];
        for low in shifted.rchunks_exact_mut(2) {
            self.kernel.reduce(low, &residue);
            residue.copy_from_slice(low);
        }
        from_digit(digit(&residue) >> self.shift)
    }
}

/// The quotient and remainder of a by a non-zero b.
pub fn div_rem(a: &[u64], b: &[u64]) -> [Bits; 2] {
    if b == [1] {
        return [Bits::from_slice(a), Bits::new()];
    }
    if a.len() <= 2 && b.len() <= 2 {
        let (mut rest, divisor, mut quotient) = (digit(a), digit(b), 0);
        while let Some(shift) = divisor.leading_zeros().checked_sub(rest.leading_zeros()) {
            (rest, quotient) = (rest ^ divisor << shift, quotient | 1 << shift);
        }
        return [quotient, rest].map_both(from_digit);
    }
    let degree = length(a).saturating_sub(length(b));
    let mut quotient = zeros(degree / 64 + 1);
    let remainder = BitModulus::new(b, degree).divide(Bits::from_slice(a), &mut quotient);
    [trimmed(quotient), remainder]
}

/// The gcd of a pair, by Lehmer's method: a word of quotients at a time, so quadratic with a small constant.
///
/// Every step is also applied to `cofactors`, whose first entry ends up belonging to the gcd.
pub fn gcd(mut pair: [Bits; 2], mut cofactors: Option<&mut [Bits; 2]>, ctx: &Context) -> Result<Bits> {
    let mut spare = [Bits::new(), Bits::new()];
    loop {
        if length(&pair[0]) < length(&pair[1]) {
            pair.swap(0, 1);
            cofactors.iter_mut().for_each(|cofactors| cofactors.swap(0, 1));
        }
        if pair[1].is_empty() {
            return Ok(std::mem::take(&mut pair[0]));
        }
        if pair[0].len() <= 2 && cofactors.is_none() {
            return Ok(from_digit(gcd_of_digits(digit(&pair[0]), digit(&pair[1]))));
        }
        if pair[0].len().is_multiple_of(16) {
            ctx.check()?;
        }
        if length(&pair[0]) - length(&pair[1]) >= 64 {
            let [quotient, remainder] = div_rem(&pair[0], &pair[1]);
            pair[0] = remainder;
            cofactors.iter_mut().for_each(|[s, t]| add_assign(s, &mul(&quotient, t)));
            continue;
        }
        let start = length(&pair[0]).saturating_sub(128);
        let steps = leading_steps(window(&pair[0], start), window(&pair[1], start));
        for pair in cofactors.as_deref_mut().into_iter().chain([&mut pair]) {
            for (sum, [s, t]) in spare.iter_mut().zip(steps) {
                let length = pair[0].len().max(pair[1].len()) + 1;
                sum.resize(length, 0);
                sum.fill(0);
                Carryless::current().add_product(sum, &pair[0], &[s]);
                Carryless::current().add_product(sum, &pair[1], &[t]);
                *sum = trimmed(std::mem::take(sum));
            }
            std::mem::swap(pair, &mut spare);
        }
    }
}

/// Euclid's algorithm one term at a time, on x and a y that is not longer.
fn gcd_of_digits(mut x: u128, mut y: u128) -> u128 {
    while x >> 64 != 0 {
        if y == 0 {
            return x;
        }
        let rest = x ^ y << (y.leading_zeros() - x.leading_zeros());
        (x, y) = (rest.max(y), rest.min(y));
    }
    let (mut x, mut y) = (x as u64, y as u64);
    while y != 0 {
        let rest = x ^ y << (x.ilog2() - y.ilog2());
        (x, y) = (rest.max(y), rest.min(y));
    }
    x.into()
}

/// The matrix of Euclid's steps on x and a y that is not longer, for as long as its entries fit a word.
fn leading_steps(mut x: u128, mut y: u128) -> [[u64; 2]; 2] {
    let floor = 1u128 << x.ilog2().saturating_sub(63);
    // Each row is kept as two words of one value, and no entry grows into its neighbour.
    let (mut upper, mut lower) = (1u128, 1u128 << 64);
    while y >= floor {
        let shift = (y.leading_zeros() - x.leading_zeros()) % 64;
        (x, upper) = (x ^ y << shift, upper ^ lower << shift);
        (x, y, upper, lower) = std::hint::select_unpredictable(x < y, (y, x, lower, upper), (x, y, upper, lower));
    }
    [upper, lower].map_both(|row| [row as u64, (row >> 64) as u64])
}
