//! The grammar's functions: roots, fractions, powers, residues and products over conjugates.

use irred_arith::{Int, Nat, Rational};

use super::grammar::{Frame, Grammar, PendingPower, State};
use super::lexer::{Function, Token};
use super::program::{Operation, Step};
use super::roots::not_a_number;
use crate::{Error, ErrorKind, Result};

impl Grammar<'_> {
    /// Goes on after a function's name.
    pub(super) fn call(&mut self, function: Function) -> Result<State> {
        let (offset, symbolic) =
            (self.lexer.start, self.lexer.text[self.lexer.start..].starts_with(['\\', '√', '∛', '∜']));
        self.lexer.skip_space();
        // LaTeX takes single digits for arguments, as in `\frac12`.
        if let (Function::Fraction, &[a @ b'0'..=b'9', b @ b'1'..=b'9', ..]) = (function, self.lexer.rest().as_bytes())
        {
            self.lexer.at += 2;
            self.program.push(Operation::Number(Rational::from_parts((a - b'0').into(), (b - b'0').into())), offset);
            return Ok(State::Operator);
        }
        match (self.lexer.next()?, function) {
            (Token::Open(close), _) if matches!(function, Function::Root(_)) || !symbolic || close == '}' => {
                self.open(close, Some(function), offset)
            }
            (Token::Number(value), Function::Root(order)) if symbolic => {
                self.push_root(value, order, offset)?;
                Ok(State::Operator)
            }
            (Token::Symbol(id), Function::Root(_)) if self.lexer.symbols.list[id as usize].radical.is_none() => {
                Err(not_a_number(offset))
            }
            _ => Err(Error::syntax(self.lexer.start, "expected the function's argument in brackets")),
        }
    }

    /// Opens the second pair of brackets of a LaTeX command that has two.
    pub(super) fn awaits_second_brackets(&mut self) -> Result<bool> {
        if !matches!(self.frame.call, Some(Function::Fraction | Function::ProductOverRoots))
            || !self.frame.arguments.is_empty()
        {
            return Ok(false);
        }
        let Token::Open(close) = self.lexer.next()? else {
            return Err(Error::syntax(self.lexer.start, "expected the second argument in brackets"));
        };
        self.frame.close = Some(close);
        self.frame.arguments.push((self.program.steps.len(), self.lexer.at));
        Ok(true)
    }

    /// Finishes a call whose arguments are the last steps.
    pub(super) fn apply(&mut self, function: Function, frame: &Frame) -> Result<()> {
        let offset = frame.offset;
        match (function, frame.arguments.as_slice()) {
            (Function::Root(order), []) => self.take_root(frame.first_step, (Int::ONE, order), offset)?,
            (Function::RootWithOrder, &[(step, start)]) => {
                let order = self.take_order(step, start)?;
                self.take_root(frame.first_step, (Int::ONE, order), offset)?;
            }
            (Function::RootOfUnity, []) => {
                let order = self.take_order(frame.first_step, offset)?;
                self.push_root_of_unity(order, offset)?;
            }
            (Function::Rational | Function::Poly | Function::Identity, []) => {}
            (Function::Equation, [_]) => {
                self.program.push(Operation::Negate, offset);
                self.program.push(Operation::Sum(2), offset);
            }
            (Function::Sum, others) => self.program.push(Operation::Sum(others.len() + 1), offset),
            (Function::Product, others) => self.program.push(Operation::Product(others.len() + 1), offset),
            (Function::Power, &[(exponent_step, _)]) => {
                self.raise(&PendingPower { offset, base_step: frame.first_step, exponent_step, negative: false })?;
            }
            (Function::Rational | Function::Fraction, [_]) => {
                self.program.push(Operation::Invert, offset);
                self.program.push(Operation::Product(2), offset);
            }
            (Function::Mod, &[(step, start)]) => self.modulus(step, start)?,
            (Function::Conjugates | Function::ProductOverRoots, [_]) => {
                self.program.push(Operation::Conjugates { swapped: function == Function::ProductOverRoots }, offset);
            }
            (Function::Resultant, &[_, (step, start)]) => {
                let variable = match self.program.steps.split_off(step).as_slice() {
                    [Step { operation: Operation::Symbol(id), .. }] => Some(*id),
                    _ => self.lexer.symbols.find(self.lexer.text[start..self.lexer.start].trim().as_bytes()),
                };
                let variable = variable.ok_or_else(|| Error::syntax(start, "expected the resultant's variable"))?;
                self.program.push(Operation::Resultant(variable), offset);
            }
            _ => return Err(Error::syntax(offset, "this function has the wrong number of arguments")),
        }
        Ok(())
    }

    /// Notes the second argument of `Mod`, whose steps start at `step` and whose text starts at `start`.
    fn modulus(&mut self, step: usize, start: usize) -> Result<()> {
        let Some(modulus) = self.program.take_constant(step, self.lexer.ctx)? else {
            let (text, known) = (self.lexer.text, &mut self.residues.extensions);
            if !known.iter().any(|span| text[span.clone()] == text[start..self.lexer.start]) {
                known.push(start..self.lexer.start);
            }
            return Ok(());
        };
        self.set_characteristic(modulus, start)
    }

    /// Asks for the field of `modulus` elements, which is written at `start`.
    pub(super) fn set_characteristic(&mut self, modulus: Rational, start: usize) -> Result<()> {
        let (numerator, denominator) = modulus.into_parts();
        let Some(prime) = Nat::try_from(numerator).ok().filter(|_| denominator.is_one()) else {
            return Err(Error::new(ErrorKind::Field, "the modulus must be a prime").at(start));
        };
        if self.residues.prime.get_or_insert((prime.clone(), start)).0 != prime {
            return Err(Error::new(ErrorKind::Field, "this modulus differs from the one before").at(start));
        }
        Ok(())
    }
}
