//! Lifting one digit at a time, where a digit is a power of the prime that nearly fills a double.
//!
//! Each node of a tree splits a polynomial c into a monic a and its cofactor b, digit by digit (Musser, 1975). The
//! time is quadratic in the degree and in the digits, but all of it goes into one vector kernel, with no big integers.

use irred_arith::kernel::{Backend, DigitProducts, PadicPoly, Radix};
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_poly::domain::WordField;
use irred_poly::{dense, integral};

use super::tree::FactorTree;
use super::tuning::{PARALLEL_DEGREE, PARALLEL_WORDS, QUOTIENT_PIECE};

/// The digits of some factors of f, and all that is needed to go on.
#[derive(Clone, Debug)]
pub(super) struct LinearLifter {
    prime: u64,
    /// The exponent of the radix.
    pub(super) exponent: usize,
    radix: Radix,
    f: PadicPoly,
    root: Node,
}

impl LinearLifter {
    /// Starts from at least one factor of f modulo the prime.
    pub(super) fn new(
        prime: u64,
        exponent: usize,
        f: &[Int],
        mut factors: Vec<Vec<u64>>,
        ctx: &Context,
    ) -> Result<Self> {
        let (field, radix) = (WordField::new(prime), Radix::new(Backend::current(), prime.pow(exponent as u32)));
        let product = dense::product(&field, &factors, ctx)?;
        // The rest of f is not monic, so it is the last leaf, which is never part of an a.
        factors.push(dense::div_rem(&field, &integral::image(&field, f), &product).0);
        let tree = FactorTree::new(&field, &mut factors, ctx)?;
        let halves = tree.halves().ok_or_else(|| Error::internal("there is no factor to lift"))?;
        let root = Node::new(&field, halves, ctx)?;
        Ok(Self { prime, exponent, radix, f: PadicPoly::zero(0, f.len()), root })
    }

    /// The number of digits that are known.
    pub(super) fn digits(&self) -> usize {
        self.f.rows()
    }

    /// The factors modulo the prime to this precision, unless f differs from the last in the digits that are known.
    pub(super) fn lift(&mut self, f: &[Int], precision: usize, ctx: &Context) -> Result<Option<Vec<Vec<Nat>>>> {
        let rows = precision.div_ceil(self.exponent);
        let digits = self.radix.expand(f, rows);
        if (0..self.digits()).any(|j| digits.row(j) != self.f.row(j)) {
            return Ok(None);
        }
        let range = DigitRange { radix: self.radix, exponent: self.exponent, known: self.digits(), rows, ctx };
        self.root.lift(&digits, &range)?;
        self.f = digits;
        let mut leaves = Vec::new();
        self.root.leaves(&mut leaves);
        leaves.pop();
        let top = self.prime.pow((precision - (rows - 1) * self.exponent) as u32);
        Ok(Some(parallel::map(rows >= PARALLEL_WORDS, leaves, |g| self.radix.collect(g, rows, top))))
    }
}

/// The digits from `known` up to `rows`.
struct DigitRange<'a> {
    radix: Radix,
    exponent: usize,
    known: usize,
    rows: usize,
    ctx: &'a Context,
}

/// One splitting c = a b with a monic a.
#[derive(Clone, Debug)]
struct Node {
    a: PadicPoly,
    b: PadicPoly,
    /// The quotient of a power of x by a, modulo the radix.
    reciprocal: PadicPoly,
    /// 1 / b modulo a and the radix.
    inverse: PadicPoly,
    /// What the known digits of c - a b carry into the next.
    error: PadicPoly,
    /// The splittings of a and b.
    children: [Option<Box<Node>>; 2],
}

fn first_digits(field: &WordField, f: &[u64], length: usize) -> PadicPoly {
    let (p, mut digits) = (field.prime(), PadicPoly::zero(1, length));
    for (digit, &c) in digits.row_mut(0).iter_mut().zip(f) {
        *digit = (c as i64 - if c > p / 2 { p as i64 } else { 0 }) as f64;
    }
    digits
}

fn monomial(degree: usize, length: usize) -> PadicPoly {
    let mut monomial = PadicPoly::zero(1, length);
    monomial.row_mut(0)[degree] = 1.0;
    monomial
}

impl Node {
    /// The splittings of a product tree, modulo the prime.
    fn new(field: &WordField, [left, right]: &[FactorTree<u64>; 2], ctx: &Context) -> Result<Self> {
        let (a, b) = (&left.product, &right.product);
        let inverse = dense::inverse_mod(field, &dense::rem(field, b, a), a, ctx)?;
        let inverse = inverse.ok_or_else(|| Error::internal("the factors to lift are not coprime"))?;
        let mut power = vec![0; a.len() - 2 + b.len().clamp(a.len() - 1, QUOTIENT_PIECE.max(2 * a.len()))];
        power.push(1);
        let reciprocal = dense::div_rem(field, &power, a).0;
        let child = |tree: &FactorTree<u64>| {
            tree.halves().map(|halves| Self::new(field, halves, ctx).map(Box::new)).transpose()
        };
        let (first, second) = parallel::join(a.len().min(b.len()) >= PARALLEL_DEGREE, || child(left), || child(right));
        Ok(Self {
            a: first_digits(field, a, a.len()),
            b: first_digits(field, b, b.len()),
            reciprocal: first_digits(field, &reciprocal, reciprocal.len()),
            inverse: first_digits(field, &inverse, a.len() - 1),
            error: PadicPoly::zero(PadicPoly::EXACT, a.len() + b.len() - 1),
            children: [first?, second?],
        })
    }

    fn leaves<'a>(&'a self, leaves: &mut Vec<&'a PadicPoly>) {
        for (half, child) in [&self.a, &self.b].into_iter().zip(&self.children) {
            match child {
                Some(child) => child.leaves(leaves),
                None => leaves.push(half),
            }
        }
    }

    fn lift(&mut self, c: &PadicPoly, range: &DigitRange<'_>) -> Result<()> {
        if range.known == 0 {
            for _ in 0..range.exponent.next_power_of_two().ilog2() {
                range.ctx.check()?;
                self.refine_first_digit(c, &range.radix);
            }
        }
        self.a.resize(range.rows);
        self.b.resize(range.rows);
        for j in range.known..range.rows {
            if j % 8 == 1 {
                range.ctx.check()?;
            }
            self.next_digit(c, j, &range.radix)?;
        }
        let Self { a, b, children: [first, second], .. } = self;
        let large = a.length().min(b.length()) >= PARALLEL_DEGREE || range.rows >= PARALLEL_WORDS;
        let descend = |child: &mut Option<Box<Self>>, c| child.as_mut().map_or(Ok(()), |child| child.lift(c, range));
        let (first, second) = parallel::join(large, || descend(first, a), || descend(second, b));
        first.and(second)
    }

    /// One step of Newton's iteration modulo the radix, on a and b, then on `reciprocal`, then on `inverse`.
    fn refine_first_digit(&mut self, c: &PadicPoly, radix: &Radix) {
        let (degree, one) = (self.a.length() - 1, monomial(0, 1));
        let mut error = c.low(c.length());
        radix.sub(&mut error, DigitProducts::of(&self.a, &self.b));
        let change = self.solve(&error, radix);
        radix.sub(&mut error, DigitProducts::of(&change, &self.b));
        let quotient = self.quotient(&error, radix);
        radix.add(&mut self.a, DigitProducts::of(&change, &one));
        radix.add(&mut self.b, DigitProducts::of(&quotient, &one));

        let top = self.reciprocal.length() - 1;
        let mut error = monomial(top, top + 1);
        radix.sub(&mut error, DigitProducts::of(&self.a, &self.reciprocal).above(degree));
        let reciprocal = self.reciprocal.clone();
        radix.add(&mut self.reciprocal, DigitProducts::of(&error, &reciprocal).above(top));

        let mut error = monomial(0, 2 * degree - 1);
        radix.sub(&mut error, DigitProducts::of(&self.inverse, &self.remainder(&self.b, radix)));
        let change = self.solve(&error, radix);
        radix.add(&mut self.inverse, DigitProducts::of(&change, &one));
    }

    /// Solves a_j b_0 + a_0 b_j = e modulo the radix, where e is digit j of c - a b over the digits before j.
    fn next_digit(&mut self, c: &PadicPoly, j: usize, radix: &Radix) -> Result<()> {
        let (sums, digits) = (self.error.row_mut(0), c.row(j));
        for i in 0..sums.len().min(digits.len()) {
            sums[i] += digits[i];
        }
        if j > 0 {
            radix.sub(&mut self.error, DigitProducts::at_level(&self.a, &self.b, 1..j, j));
            let change = self.solve(&self.error, radix);
            self.a.row_mut(j)[..change.length()].copy_from_slice(change.row(0));
            radix.sub(&mut self.error, DigitProducts::of(&change, &self.b));
            let quotient = self.quotient(&self.error, radix);
            self.b.row_mut(j).copy_from_slice(quotient.row(0));
        }
        radix.sub(&mut self.error, DigitProducts::at_level(&self.a, &self.b, 0..1, j));
        if self.error.shift() { Ok(()) } else { Err(Error::internal("the factors to lift do not divide")) }
    }

    /// f / b modulo a. Here and below, only the lowest digits count.
    fn solve(&self, f: &PadicPoly, radix: &Radix) -> PadicPoly {
        let mut product = PadicPoly::zero(1, 2 * self.inverse.length() - 1);
        radix.add(&mut product, DigitProducts::of(&self.remainder(f, radix), &self.inverse));
        self.remainder(&product, radix)
    }

    /// The quotient of f by a.
    fn quotient(&self, f: &PadicPoly, radix: &Radix) -> PadicPoly {
        let (degree, piece) = (self.a.length() - 1, self.reciprocal.length());
        let mut quotient = PadicPoly::zero(1, f.length() - degree);
        if quotient.length() <= piece {
            radix.add(&mut quotient, DigitProducts::of(f, &self.reciprocal).above(degree + piece - 1));
            return quotient;
        }
        let mut carried = PadicPoly::zero(1, degree);
        carried.row_mut(0).copy_from_slice(&f.row(0)[quotient.length()..]);
        for (digits, part) in f.row(0)[..quotient.length()].rchunks(piece).zip(quotient.row_mut(0).rchunks_mut(piece)) {
            let mut window = PadicPoly::zero(1, digits.len() + degree);
            window.row_mut(0)[..digits.len()].copy_from_slice(digits);
            window.row_mut(0)[digits.len()..].copy_from_slice(carried.row(0));
            let found = self.quotient(&window, radix);
            part.copy_from_slice(found.row(0));
            carried = window.low(degree);
            radix.sub(&mut carried, DigitProducts::of(&found, &self.a));
        }
        quotient
    }

    /// f modulo a.
    fn remainder(&self, f: &PadicPoly, radix: &Radix) -> PadicPoly {
        let mut remainder = f.low(self.a.length() - 1);
        if f.length() >= self.a.length() {
            radix.sub(&mut remainder, DigitProducts::of(&self.quotient(f, radix), &self.a));
        }
        remainder
    }
}
