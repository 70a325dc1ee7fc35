//! A parsed input: steps for a stack machine, so that nothing recurses on nested brackets.

use std::ops::Range;

use irred_arith::{Context, Int, Nat, Rational};

use super::number;
use super::symbols::Id;
use crate::{Result, limits};

#[derive(Clone, Debug)]
pub enum Operation {
    Number(Rational),
    Symbol(Id),
    /// The sum of these [`Terms`].
    Terms(Range<usize>),
    /// The sum of the top values.
    Sum(usize),
    /// The product of the top values.
    Product(usize),
    Negate,
    Invert,
    Power(Int),
    /// The resultant of the two top values in a variable.
    Resultant(Id),
    /// The product of a polynomial over the roots of another, which is on top unless `swapped`.
    Conjugates {
        swapped: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Step {
    pub operation: Operation,
    /// The place that an error blames.
    pub offset: usize,
}

/// The monomials that the direct path has read.
#[derive(Debug, Default)]
pub struct Terms {
    pub coefficients: Vec<Int>,
    /// Where each term's powers end.
    pub ends: Vec<usize>,
    pub powers: Vec<(Id, u32)>,
    /// For the terms that have one, in order.
    pub denominators: Vec<Denominator>,
}

#[derive(Debug)]
pub struct Denominator {
    pub term: usize,
    pub offset: usize,
    pub value: Nat,
}

impl Terms {
    pub fn powers_of(&self, term: usize) -> &[(Id, u32)] {
        &self.powers[term.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[term]]
    }

    pub fn denominators_of(&self, terms: &Range<usize>) -> &[Denominator] {
        let first = |term: usize| self.denominators.partition_point(|denominator| denominator.term < term);
        &self.denominators[first(terms.start)..first(terms.end)]
    }

    /// Adds the steps that give the sum of these terms.
    pub fn unfold(&self, terms: &Range<usize>, offset: usize, program: &mut Program) {
        let mut denominators = self.denominators_of(terms).iter().peekable();
        for term in terms.clone() {
            let denominator = denominators.next_if(|d| d.term == term).map_or(Nat::ONE, |d| d.value.clone());
            program.push(Operation::Number(Rational::from_parts(self.coefficients[term].clone(), denominator)), offset);
            for &(id, exponent) in self.powers_of(term) {
                program.push(Operation::Symbol(id), offset);
                program.push(Operation::Power(exponent.into()), offset);
                program.push(Operation::Product(2), offset);
            }
        }
        program.push(Operation::Sum(terms.len()), offset);
    }

    fn constant(&self, terms: &Range<usize>) -> Result<Option<Rational>> {
        let mut denominators = self.denominators_of(terms).iter().peekable();
        let mut sum = Rational::ZERO;
        for term in terms.clone() {
            if !self.powers_of(term).is_empty() {
                return Ok(None);
            }
            let denominator = denominators.next_if(|d| d.term == term).map_or(Nat::ONE, |d| d.value.clone());
            sum += Rational::from_parts(self.coefficients[term].clone(), denominator);
        }
        Ok(Some(sum))
    }
}

#[derive(Debug, Default)]
pub struct Program {
    pub steps: Vec<Step>,
    pub terms: Terms,
}

fn size(value: &Rational) -> f64 {
    limits::log2(value.numerator()).max(limits::log2(value.denominator().as_ibig()))
}

impl Program {
    pub fn push(&mut self, operation: Operation, offset: usize) {
        self.steps.push(Step { operation, offset });
    }

    /// Removes the steps from `start` on, which give one value, and returns that value if it is a rational number.
    ///
    /// Exponents and moduli are found this way, since they do not lie in the field.
    pub fn take_constant(&mut self, start: usize, ctx: &Context) -> Result<Option<Rational>> {
        let mut stack: Vec<Rational> = Vec::new();
        for Step { operation, offset } in self.steps.split_off(start) {
            let mut top = |count: usize| {
                debug_assert!(count <= stack.len(), "an operation has its operands");
                stack.split_off(stack.len().saturating_sub(count)).into_iter()
            };
            let mut product = |count: usize| {
                top(count).try_fold(Rational::ONE, |product, factor| -> Result<Rational> {
                    ctx.check()?;
                    limits::check_bits(size(&product) + size(&factor))?;
                    Ok(product * factor)
                })
            };
            let value = match operation {
                Operation::Number(value) => Ok(Some(value)),
                Operation::Terms(terms) => self.terms.constant(&terms),
                Operation::Product(count) => product(count).map(Some),
                Operation::Negate => product(1).map(|value| Some(-value)),
                Operation::Invert => product(1).and_then(|value| number::reciprocal(&value)).map(Some),
                Operation::Power(exponent) => product(1).and_then(|base| number::power(&base, &exponent)).map(Some),
                Operation::Sum(count) => Ok(top(count).reduce(|a, b| a + b)),
                Operation::Symbol(_) | Operation::Resultant(_) | Operation::Conjugates { .. } => Ok(None),
            };
            let Some(value) = value.map_err(|error| error.at(offset))? else { return Ok(None) };
            stack.push(value);
        }
        Ok(stack.pop())
    }
}
