//! Running a [`Program`] in a ring.

use std::ops::Range;

use irred_arith::integer::{self, Signed, UnsignedAbs};
use irred_arith::lean::CollectVec;
use irred_arith::{AsLimbs, Context, Int, Nat};
use irred_factor::engine::{self, Domain};
use irred_poly::Flat;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use super::horner::{AffineMap, LazyValue};
use super::program::{Operation, Program, Step, Terms};
use super::scope::{Binding, Scope};
use super::symbols::Id;
use crate::quotient::Fraction;
use crate::{Error, Result, limits};

struct StackMachine<'a> {
    scope: &'a Scope,
    domain: &'a Domain,
    width: usize,
    terms: Terms,
    stack: Vec<LazyValue>,
    /// The variables that resultants have eliminated.
    bound: Vec<usize>,
    /// An estimate of the bytes on the stack below each value, and with it.
    held: Vec<f64>,
    ctx: &'a Context,
}

/// The value of the program, and the variables that it eliminates.
pub fn run(Program { steps, terms }: Program, scope: &Scope, ctx: &Context) -> Result<(Fraction, Vec<usize>)> {
    let (domain, width, count) = (&scope.ring.field.domain, scope.ring.width(), steps.len());
    let (stack, bound, held) = Default::default();
    let mut machine = StackMachine { scope, domain, width, terms, stack, bound, held, ctx };
    for (done, Step { operation, offset }) in steps.into_iter().enumerate() {
        ctx.progress("expanding", done, count)?;
        machine.value(operation).and_then(|value| machine.push(value)).map_err(|error| error.at(offset))?;
    }
    debug_assert_eq!(machine.stack.len(), 1, "a program leaves one value");
    Ok((machine.pop()?, machine.bound))
}

impl StackMachine<'_> {
    fn value(&mut self, operation: Operation) -> Result<LazyValue> {
        let (domain, width, ctx) = (self.domain, self.width, self.ctx);
        let value: Fraction = match operation {
            Operation::Number(value) => domain.normalize(Flat::constant(width, value), ctx)?.into(),
            Operation::Symbol(id) => match &self.scope.bindings[id as usize] {
                Binding::Position(var) => domain.normalize(Flat::variable(width, *var), ctx)?.into(),
                Binding::Value(value) => value.clone().into(),
            },
            Operation::Terms(terms) => self.sum_of(terms)?.into(),
            Operation::Sum(count) => return self.combined(count, false),
            Operation::Product(count) => return self.combined(count, true),
            Operation::Negate => {
                self.push(Fraction::from(domain.neg(&Flat::constant(width, 1))).into())?;
                return self.combined(2, true);
            }
            Operation::Invert => self.pop()?.inverted(domain, ctx)?,
            Operation::Power(exponent) => self.power(&exponent)?,
            Operation::Resultant(id) => {
                let ([f, g], var) = (self.two_polynomials()?, self.variable(id)?);
                self.bound.push(var);
                engine::resultant(domain, &f, &g, var, ctx)?.into()
            }
            Operation::Conjugates { swapped } => {
                let [f, g] = self.two_polynomials()?;
                let (f, minpoly) = if swapped { (g, f) } else { (f, g) };
                let [var] = domain.occurring(&minpoly)[..] else {
                    return Err(Error::invalid("conjugates are taken over the roots of a polynomial in one variable"));
                };
                self.bound.push(var);
                crate::arithmetic::norm(domain, &f, &minpoly, var, ctx)?.into()
            }
        };
        Ok(value.into())
    }

    /// The sum or the product of the top values.
    fn combined(&mut self, count: usize, is_product: bool) -> Result<LazyValue> {
        let (domain, width, ctx) = (self.domain, self.width, self.ctx);
        let first =
            self.stack.len().checked_sub(count).ok_or_else(|| Error::internal("an operation lacks operands"))?;
        let mut operands = self.stack.split_off(first);
        let large = LazyValue::take_large(&mut operands);
        let rest = operands.into_iter().map(|value| value.finish(domain, ctx)).collect::<Result<_>>()?;
        let rest = if is_product {
            Fraction::product(domain, width, rest, ctx)
        } else {
            Fraction::sum(domain, width, rest, ctx)
        }?;
        Ok(match large {
            None => rest.into(),
            Some(large) if is_product => large.then(AffineMap { times: rest.num, plus: Flat::constant(width, 0) }),
            Some(large) => large.then(AffineMap { times: Flat::constant(width, 1), plus: rest.num }),
        })
    }

    /// Adds a value, unless all that waits on the stack would pass the memory limit.
    fn push(&mut self, value: LazyValue) -> Result<()> {
        let size = |f: &Flat| {
            let typical = f.numerator.coeffs().get(f.numerator.len() / 2).map_or(0, integer::bits);
            f.numerator.len() as f64 * (32 + typical / 8 + f.nvars() / 8) as f64
        };
        self.held.truncate(self.stack.len());
        let bytes =
            self.held.last().unwrap_or(&0.0) + size(&value.start.num) + value.start.den.as_ref().map_or(0.0, size);
        self.ctx.reserve(bytes, "the expanded polynomial")?;
        self.held.push(bytes);
        self.stack.push(value);
        Ok(())
    }

    fn pop(&mut self) -> Result<Fraction> {
        let value = self.stack.pop().ok_or_else(|| Error::internal("an operation lacks its operand"))?;
        value.finish(self.domain, self.ctx)
    }

    fn two_polynomials(&mut self) -> Result<[Flat; 2]> {
        match (self.pop()?, self.pop()?) {
            (Fraction { num: g, den: None }, Fraction { num: f, den: None }) => Ok([f, g]),
            _ => Err(Error::invalid("this function takes polynomials, not quotients")),
        }
    }

    fn variable(&self, id: Id) -> Result<usize> {
        match self.scope.bindings[id as usize] {
            Binding::Position(var) if var < self.scope.ring.variables.len() => Ok(var),
            _ => Err(Error::invalid("a resultant is taken in a variable, not in a generator of the field")),
        }
    }

    fn power(&mut self, exponent: &Int) -> Result<Fraction> {
        let (domain, ctx) = (self.domain, self.ctx);
        let base = if exponent.is_negative() { self.pop()?.inverted(domain, ctx)? } else { self.pop()? };
        let exponent = exponent.unsigned_abs();
        if let Ok(exponent) = u64::try_from(&exponent) {
            return base.pow(domain, exponent, ctx);
        }
        if base.den.is_some() || !domain.is_constant(&base.num) {
            limits::check_degree(f64::INFINITY)?;
        }
        // A constant of a finite field, or a root of unity: Horner's rule on the exponent's half words.
        let mut power = Fraction::from(Flat::constant(self.width, 1));
        for digit in exponent.limbs().iter().rev().flat_map(|word| [word >> 32, word & u64::from(u32::MAX)]) {
            ctx.check()?;
            let low = Fraction::from(base.num.clone()).pow(domain, digit, ctx)?;
            power = Fraction::product(domain, self.width, vec![power.pow(domain, 1 << 32, ctx)?, low], ctx)?;
        }
        Ok(power)
    }

    /// The sum of terms that the direct path has read.
    fn sum_of(&mut self, range: Range<usize>) -> Result<Flat> {
        let (width, ctx) = (self.width, self.ctx);
        let mut coefficients = match range.len() == self.terms.coefficients.len() {
            true => std::mem::take(&mut self.terms.coefficients),
            false => self.terms.coefficients[range.clone()].iter_mut().map(std::mem::take).collect_vec(),
        };
        let denominator = self.clear_denominators(&range, &mut coefficients)?;
        ctx.check()?;
        let holds_radical = std::cell::Cell::new(false);
        let position = |&(id, exponent): &(_, _)| {
            let Binding::Position(var) = self.scope.bindings[id as usize] else {
                holds_radical.set(true);
                return None;
            };
            Some((var, u64::from(exponent)))
        };
        let powers = |term| self.terms.powers_of(range.start + term).iter().filter_map(position);
        let numerator = Sparse::from_powers(&Integers, width, powers, coefficients, ctx)?;
        if holds_radical.get() {
            return Err(Error::internal("an expanded term holds a radical"));
        }
        // The total degrees cost less than the degrees, and bound them.
        let totals = range.clone().map(|term| self.terms.powers_of(term).iter().map(|&(_, e)| u64::from(e)).sum());
        if limits::check_degree(totals.fold(0, u64::max) as f64).is_err() {
            limits::check_degree(numerator.degrees().into_iter().max().unwrap_or(0) as f64)?;
        }
        Ok(self.domain.normalize(Flat { numerator, denominator }, ctx)?)
    }

    /// Multiplies the coefficients of these terms by their least common denominator, and returns that.
    fn clear_denominators(&self, range: &Range<usize>, coefficients: &mut [Int]) -> Result<Nat> {
        let (denominators, p) = (self.terms.denominators_of(range), self.domain.characteristic());
        let mut common = Nat::ONE;
        for denominator in denominators {
            if !p.is_zero() && (&denominator.value % p).is_zero() {
                return Err(Error::invalid(format!("a denominator is divisible by the characteristic {p}"))
                    .at(denominator.offset));
            }
            if !(&common % &denominator.value).is_zero() {
                self.ctx.check()?;
                common = integer::lcm(&common, &denominator.value);
                let bits = limits::log2(common.as_ibig());
                limits::check_bits(bits)?;
                self.ctx.reserve(bits / 8.0 * range.len() as f64, "the terms over their common denominator")?;
            }
        }
        if !common.is_one() {
            let mut denominators = denominators.iter().peekable();
            for (term, coefficient) in range.clone().zip(coefficients) {
                if term % 256 == 0 {
                    self.ctx.check()?;
                }
                match denominators.next_if(|denominator| denominator.term == term) {
                    Some(own) => *coefficient *= &common / &own.value,
                    None => *coefficient *= &common,
                }
            }
        }
        Ok(common)
    }
}
