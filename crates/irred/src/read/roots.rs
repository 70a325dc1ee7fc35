//! The grammar's roots: of rational numbers, which are simplified, and of other constants.

use irred_arith::integer::{Signed, SquareRoot, UnsignedAbs};
use irred_arith::{Int, Nat, Rational, prime};
use irred_poly::Flat;

use super::evaluate;
use super::grammar::Grammar;
use super::program::{Operation, Program};
use super::scope::Scope;
use super::symbols::{Id, Symbol};
use crate::error::abridged;
use crate::radical::{Radical, root_name, unity_name};
use crate::ring::Ring;
use crate::{Error, Field, Polynomial, Result, limits};

/// Powers of numbers below this are taken out of a root.
const SMALL_BASES: u32 = 1000;

impl Grammar<'_> {
    /// Replaces the steps from `start` on, which give a constant, by its principal power `numerator / order`.
    pub(super) fn take_root(&mut self, start: usize, (numerator, order): (Int, usize), offset: usize) -> Result<()> {
        limits::check_root_order(order)?;
        let radicand = self.take_radicand(start, offset)?;
        match radicand.flat.as_rational() {
            // As the notations write a root of unity of odd order.
            Some(value) if value == Rational::NEG_ONE && (&numerator % 2u8) == 0 => {
                self.push_root_of_unity(order, offset)?;
                self.program.push(Operation::Power(numerator / 2u8), offset);
                return Ok(());
            }
            Some(value) => self.push_root(value, order, offset)?,
            None => {
                let radical = self.root(radicand, order)?;
                if matches!(&radical, Radical::Higher(root) if root.is_one_of_a_pair) {
                    self.note_odd_root(order);
                }
                self.push_radical(radical, offset);
            }
        }
        if !numerator.is_one() {
            self.program.push(Operation::Power(numerator), offset);
        }
        Ok(())
    }

    /// Removes the steps from `start` on, which give the order of a root.
    pub(super) fn take_order(&mut self, start: usize, offset: usize) -> Result<usize> {
        let order = self.program.take_constant(start, self.lexer.ctx)?;
        let order = order.filter(|order| *order > Rational::ONE && order.denominator().is_one());
        Ok(order.ok_or_else(|| bad_order(offset))?.into_parts().0.try_into().unwrap_or(usize::MAX))
    }

    /// Removes the steps from `start` on, and gives their value in the field of their own radicals.
    fn take_radicand(&mut self, start: usize, offset: usize) -> Result<Polynomial> {
        let (mut program, ctx) = (Program::default(), self.lexer.ctx);
        for step in self.program.steps.split_off(start) {
            match &step.operation {
                Operation::Terms(terms) => self.program.terms.unfold(terms, step.offset, &mut program),
                Operation::Resultant(_) | Operation::Conjugates { .. } => return Err(not_a_number(offset)),
                _ => program.steps.push(step),
            }
        }
        let mut symbols: Vec<Symbol> = Vec::new();
        for step in &mut program.steps {
            let Operation::Symbol(id) = &mut step.operation else { continue };
            ctx.check()?;
            let mut symbol = self.lexer.symbols.list[*id as usize].clone();
            // The parser's own field may have the generator `I` or `zeta8`.
            let radical = symbol.radical.or_else(|| self.lexer.parser.field.radical(&symbol.name));
            symbol.radical = Some(radical.ok_or_else(|| not_a_number(offset))?);
            let known = symbols.iter().position(|known| known.name == symbol.name);
            *id = known.unwrap_or(symbols.len()) as Id;
            symbols.extend(known.is_none().then_some(symbol));
        }
        if symbols.is_empty() {
            let value = program.take_constant(0, ctx)?.ok_or_else(|| not_a_number(offset))?;
            return rational(value);
        }
        self.check_irrational(offset)?;
        let scope = Scope::new(Field::rationals(), None, &symbols, ctx)?;
        let flat = evaluate::run(program, &scope, ctx)?.0.num;
        check_size(flat.numerator.coeffs().iter().map(limits::log2).fold(0.0, f64::max), &flat.denominator)?;
        Ok(Polynomial { ring: scope.ring, flat })
    }

    /// Adds the principal root of `value`, as a rational number times a power of a simpler root.
    pub(super) fn push_root(&mut self, value: Rational, order: usize, offset: usize) -> Result<()> {
        limits::check_root_order(order)?;
        check_size(limits::log2(value.numerator()), value.denominator()).map_err(|error| error.at(offset))?;
        if order == 1 || value.is_zero() || value.is_one() {
            self.program.push(Operation::Number(value), offset);
            return Ok(());
        }
        if value.is_negative() {
            self.note_odd_root(order);
        }
        let (multiple, rest) = if order == 2 { simplified_square_root(value) } else { without_powers(value, order) };
        self.program.push(Operation::Number(multiple), offset);
        if rest.is_one() {
            return Ok(());
        } else if order == 2 {
            self.push_radical(Radical::Square(rest.into_parts().0), offset);
        } else if rest == Rational::NEG_ONE {
            self.push_root_of_unity(2 * order, offset)?;
        } else if let Some((base, exponent)) = as_power(&rest) {
            let (numerator, order) = Rational::from_parts(exponent, order.into()).into_parts();
            self.push_root(base, order.try_into().unwrap_or(usize::MAX), offset)?;
            self.program.push(Operation::Power(numerator), offset);
        } else {
            self.check_irrational(offset)?;
            self.push_radical(self.root(rational(rest)?, order)?, offset);
        }
        self.program.push(Operation::Product(2), offset);
        Ok(())
    }

    /// Adds exp(2πi / `order`), for an order of at least 3.
    pub(super) fn push_root_of_unity(&mut self, order: usize, offset: usize) -> Result<()> {
        self.check_irrational(offset)?;
        let radical = self.known(&unity_name(order)).map_or_else(|| Radical::unity(order, self.lexer.ctx), Ok)?;
        self.push_radical(radical, offset);
        Ok(())
    }

    fn root(&self, radicand: Polynomial, order: usize) -> Result<Radical> {
        self.known(&root_name(&radicand, order)).map_or_else(|| Radical::root(radicand, order, self.lexer.ctx), Ok)
    }

    /// The radical of this name, if its value has been isolated already.
    fn known(&self, name: &str) -> Option<Radical> {
        let symbols = &self.lexer.symbols;
        let own = symbols.find(name.as_bytes()).and_then(|id| symbols.list[id as usize].radical.clone());
        own.or_else(|| self.lexer.parser.field.radical(name))
    }

    fn push_radical(&mut self, radical: Radical, offset: usize) {
        let id = self.lexer.radical(radical, offset);
        self.program.push(Operation::Symbol(id), offset);
    }

    /// Saves the work on a radical where only a rational number will do.
    fn check_irrational(&self, offset: usize) -> Result<()> {
        if self.wants_rational {
            return Err(Error::syntax(offset, format!("`{}` is not a rational number", abridged(self.lexer.text))));
        }
        Ok(())
    }

    /// For a root of a negative number.
    fn note_odd_root(&mut self, order: usize) {
        if order % 2 == 1 {
            let text = "an odd root of a negative number is read as the principal one, which is not real; \
                        for the real one, take the sign out, as in `-cbrt(2)`";
            self.lexer.notes.add("principal-root", || text.to_owned());
        }
    }
}

fn rational(value: Rational) -> Result<Polynomial> {
    Ok(Polynomial { ring: Ring::new(Field::rationals(), Vec::new())?, flat: Flat::constant(0, value) })
}

fn check_size(numerator_bits: f64, denominator: &Nat) -> Result<()> {
    if numerator_bits + limits::log2(denominator.as_ibig()) > limits::RADICAND_BITS as f64 {
        let most = limits::RADICAND_BITS;
        return Err(Error::limit(format!("a number under a square root or another passes the limit of {most} bits")));
    }
    Ok(())
}

/// (c, n) with sqrt(value) = c sqrt(n), where the integer n is no square, or 1, and has no small square factor.
fn simplified_square_root(value: Rational) -> (Rational, Rational) {
    let (numerator, denominator) = value.into_parts();
    let (mut outside, mut rest) = split_powers((&numerator).unsigned_abs() * &denominator, 2);
    let root = rest.sqrt();
    if root.sqr() == rest {
        (outside, rest) = (outside * root, Nat::ONE);
    }
    (Rational::from_parts(outside.into(), denominator), Int::from_parts(numerator.sign(), rest).into())
}

/// (c, r) with value = c^`order` r, where c is positive and r has no such power of a small number.
fn without_powers(value: Rational, order: usize) -> (Rational, Rational) {
    let (numerator, denominator) = value.into_parts();
    let (above, below) = (split_powers((&numerator).unsigned_abs(), order), split_powers(denominator, order));
    let rest = Rational::from_parts(Int::from_parts(numerator.sign(), above.1), below.1);
    (Rational::from_parts(above.0.into(), below.0), rest)
}

/// (c, r) with n = c^`order` r, where r has no such power of a small number.
fn split_powers(mut n: Nat, order: usize) -> (Nat, Nat) {
    let mut outside = Nat::ONE;
    for base in 2..SMALL_BASES {
        let power = Nat::from(base).pow(order);
        if n < power {
            break;
        }
        while (&n % &power).is_zero() {
            n /= &power;
            outside *= base;
        }
    }
    (outside, n)
}

/// (b, k) with `value` = b^k, where b is positive, and k is a prime, or -1 for an integer b. `value` is not 1.
fn as_power(value: &Rational) -> Option<(Rational, Int)> {
    let (above, below) = (Nat::try_from(value.numerator().clone()).ok()?, value.denominator());
    if above.is_one() {
        return Some((below.clone().into(), Int::NEG_ONE));
    }
    let root = |n: &Nat, k: usize| Some(n.nth_root(k)).filter(|root| root.pow(k) == *n);
    let mut exponents = prime::primes_below(limits::log2(above.as_ibig()) as u64 + 2).map(|k| k as usize);
    exponents.find_map(|k| Some((Rational::from_parts(root(&above, k)?.into(), root(below, k)?), k.into())))
}

pub fn not_a_number(offset: usize) -> Error {
    let message = "not a polynomial: only a number may stand under a root, or have an exponent that is no integer; \
                   for a root of a named generator, give --ext its polynomial";
    Error::syntax(offset, message)
}

pub fn bad_order(offset: usize) -> Error {
    Error::syntax(offset, "the order of a root must be an integer above 1")
}
