//! From tokens to a [`Program`], with a stack of open brackets in place of recursion.
//!
//! A sum is made of terms, a term of factors, and a factor of an operand with its exponents.

use std::ops::Range;

use irred_arith::Nat;

use super::lexer::{Function, Lexer, Token};
use super::monomials::{self, Style};
use super::program::{Operation, Program};
use super::{hints, labels};
use crate::{Error, Result, limits};

/// The sum that is being read inside one pair of brackets, or outside all of them.
#[derive(Default)]
pub struct Frame {
    /// The bracket that closes it.
    pub close: Option<char>,
    pub offset: usize,
    /// The function that it is an argument of.
    pub call: Option<Function>,
    /// The first step of the operand that the brackets make.
    pub first_step: usize,
    /// The first step and the offset of each argument after the first.
    pub arguments: Vec<(usize, usize)>,
    terms: usize,
    factors: usize,
    negative: bool,
    /// The place of the `/` before the current factor.
    division: Option<usize>,
    /// The place of the last `*`.
    multiplication: usize,
    is_right_side: bool,
    /// The `^` signs whose exponents are not finished, outermost first.
    powers: Vec<PendingPower>,
}

/// A power whose base and exponent are the steps from `base_step` and from `exponent_step` on.
pub struct PendingPower {
    pub offset: usize,
    pub base_step: usize,
    pub exponent_step: usize,
    pub negative: bool,
}

/// A field that the input itself asks for, through `Mod`.
#[derive(Debug, Default)]
pub struct Residues {
    pub prime: Option<(Nat, usize)>,
    /// The spans of the defining polynomials.
    pub extensions: Vec<Range<usize>>,
}

pub struct Grammar<'a> {
    pub lexer: Lexer<'a>,
    pub program: Program,
    pub style: Style,
    pub residues: Residues,
    /// The place of the `=`, if the text is an equation.
    pub equals: Option<usize>,
    /// Whether only a rational number will do for the value.
    pub wants_rational: bool,
    pub(super) frame: Frame,
    outer: Vec<Frame>,
    /// The first step of the last operand.
    pub(super) operand_step: usize,
}

/// What may come next.
pub enum State {
    /// The first term of a sum.
    Sum,
    /// A token that starts an operand, if it has been read.
    Operand(Option<Token>),
    /// An operator after an operand.
    Operator,
    /// What ends a term, after terms that the direct path has read.
    AfterTerm,
    Done,
}

impl<'a> Grammar<'a> {
    pub fn new(lexer: Lexer<'a>) -> Self {
        let (program, style, residues, frame, outer) = Default::default();
        Self { lexer, program, style, residues, equals: None, wants_rational: false, frame, outer, operand_step: 0 }
    }

    /// Adds the steps of the expression that is the rest of the lexer's text.
    pub fn read(&mut self) -> Result<()> {
        let mut state = State::Sum;
        for count in 1usize.. {
            if count.is_multiple_of(1024) {
                self.lexer.ctx.progress("reading", self.lexer.at, self.lexer.text.len())?;
            }
            let next = match state {
                State::Sum => {
                    self.direct_terms(true).map(|read| if read { State::AfterTerm } else { State::Operand(None) })
                }
                State::Operand(Some(token)) => self.operand(token),
                State::Operand(None) => self.lexer.next().and_then(|token| self.operand(token)),
                State::Operator => self.operator(),
                State::AfterTerm => self.lexer.next().and_then(|token| self.after_term(token)),
                State::Done => break,
            };
            state = next.map_err(|error| error.at(self.lexer.start))?;
        }
        Ok(())
    }

    fn direct_terms(&mut self, first: bool) -> Result<bool> {
        let (start, offset) = (self.program.terms.ends.len(), self.lexer.at);
        monomials::read_run(&mut self.lexer, &mut self.program.terms, &mut self.style, first)?;
        let terms = start..self.program.terms.ends.len();
        if terms.is_empty() {
            return Ok(false);
        }
        self.program.push(Operation::Terms(terms), offset);
        self.frame.terms += 1;
        Ok(true)
    }

    fn operand(&mut self, token: Token) -> Result<State> {
        let offset = self.lexer.start;
        self.operand_step = self.program.steps.len();
        match token {
            Token::Number(value) => self.program.push(Operation::Number(value), offset),
            Token::Symbol(id) => self.program.push(Operation::Symbol(id), offset),
            Token::Plus => return Ok(State::Operand(None)),
            Token::Minus => {
                self.note_double_minus(offset);
                *self.frame.powers.last_mut().map_or(&mut self.frame.negative, |power| &mut power.negative) ^= true;
                return Ok(State::Operand(None));
            }
            Token::Open(close) => return self.open(close, None, offset),
            Token::Function(function) => return self.call(function),
            Token::End if self.frame.close.is_some() => return Err(self.unclosed()),
            Token::End if self.program.steps.is_empty() && self.lexer.text.trim().is_empty() => {
                return Err(Error::syntax(0, "the input is empty"));
            }
            Token::End => {
                return Err(Error::syntax(
                    self.lexer.text[..offset].trim_end().len(),
                    "expected a number, a name or a bracket, but the input ends",
                ));
            }
            _ => {
                return Err(Error::syntax(
                    offset,
                    format!("expected a number, a name or a bracket, not `{}`", self.spelling()),
                ));
            }
        }
        Ok(State::Operator)
    }

    /// Notes a `--` that ends with the sign at `offset` and stands apart, as before a comment in Macaulay2.
    fn note_double_minus(&mut self, offset: usize) {
        let (before, after) = self.lexer.text.split_at(offset);
        let (Some(before), Some(after)) = (before.strip_suffix('-'), after.strip_prefix('-')) else { return };
        let is_apart = before.is_empty() || before.ends_with(char::is_whitespace);
        if after.starts_with(char::is_whitespace) || (is_apart && after.starts_with(char::is_alphabetic)) {
            let text = "`--` is read as two minus signs; start a comment with `#`";
            self.lexer.notes.add("double-minus", || text.to_owned());
        }
    }

    pub(super) fn open(&mut self, close: char, call: Option<Function>, offset: usize) -> Result<State> {
        if self.outer.len() >= limits::NESTING {
            return Err(Error::limit(format!("brackets nest deeper than the limit of {}", limits::NESTING)));
        }
        let inner =
            Frame { close: Some(close), offset, call, first_step: self.program.steps.len(), ..Frame::default() };
        self.outer.push(std::mem::replace(&mut self.frame, inner));
        Ok(State::Sum)
    }

    fn operator(&mut self) -> Result<State> {
        let operand_end = self.lexer.at;
        let mut token = self.lexer.next()?;
        if let Token::Superscript(exponent) = token {
            self.program.push(Operation::Power(exponent), self.lexer.start);
            token = self.lexer.next()?;
            if matches!(token, Token::Power | Token::Superscript(_)) {
                return Err(Error::ambiguous(self.lexer.start, "a second exponent is ambiguous; add brackets"));
            }
        }
        let offset = self.lexer.start;
        if token == Token::Power {
            let (base_step, exponent_step) = (self.operand_step, self.program.steps.len());
            self.frame.powers.push(PendingPower { offset, base_step, exponent_step, negative: false });
            return Ok(State::Operand(None));
        }
        let (divided, raised) = (self.frame.division.is_some(), !self.frame.powers.is_empty());
        self.end_factor()?;
        match token {
            Token::Times => (self.style.starred, self.frame.multiplication) = (true, offset),
            Token::Divide => self.frame.division = Some(offset),
            Token::Number(_) | Token::Symbol(_) | Token::Open(_) | Token::Function(_) => {
                let after_digit = !raised && self.lexer.text[..operand_end].ends_with(|c: char| c.is_ascii_digit());
                self.check_implied_product(&token, divided, after_digit)?;
                self.check_gap(operand_end)?;
                (self.style.implied, self.frame.multiplication) = (true, offset);
                return Ok(State::Operand(Some(token)));
            }
            _ => {
                self.end_term();
                return self.after_term(token);
            }
        }
        Ok(State::Operand(None))
    }

    fn check_implied_product(&self, next: &Token, divided: bool, after_digit: bool) -> Result<()> {
        let offset = self.lexer.start;
        let after_number =
            after_digit && matches!(self.program.steps.last().map(|step| &step.operation), Some(Operation::Number(_)));
        if self.lexer.after_break {
            Err(Error::syntax(offset, "no product is implied across a line break; write `*` or another operator"))
        } else if matches!(next, Token::Number(_)) {
            Err(hints::number_after_operand(self.lexer.text, offset, after_number))
        } else if divided {
            Err(hints::product_after_division(offset, &self.lexer.text[offset..self.lexer.at]))
        } else if after_number
            && *next == Token::Function(Function::Fraction)
            && hints::is_numeric_fraction(self.lexer.rest())
        {
            Err(Error::ambiguous(offset, "this is a mixed number or a product; write `+` with brackets, or `\\cdot`"))
        } else {
            Ok(())
        }
    }

    /// Looks at the space in a product with no sign, since a wide one more likely parts two columns.
    fn check_gap(&mut self, operand_end: usize) -> Result<()> {
        let (text, offset) = (self.lexer.text, self.lexer.start);
        // The names in a word such as `xy` have no gap between them.
        let Some(gap) = text.get(operand_end..offset).filter(|gap| !gap.is_empty() && *gap != " ") else {
            return Ok(());
        };
        if gap.contains('\t') {
            return Err(Error::ambiguous(
                offset,
                "a tab parts two columns or two factors; keep one column, or write `*`",
            ));
        }
        let is_wide = ["  ", "\\\\", "quad"].iter().any(|space| gap.contains(space));
        let rest = &text[offset..];
        if is_wide && labels::starts_with_bracketed_number(rest) && rest.find(')') == Some(rest.trim_end().len() - 1) {
            return Err(Error::ambiguous(offset, "this is the formula's number or a factor; remove it, or write `*`"));
        }
        if is_wide {
            let text = "a wide gap is read as a product; write each polynomial on a line of its own";
            self.lexer.notes.add("wide-gap", || text.to_owned());
        }
        Ok(())
    }

    fn after_term(&mut self, token: Token) -> Result<State> {
        let offset = self.lexer.start;
        match token {
            Token::Plus | Token::Minus => {
                let after_sign = std::mem::replace(&mut self.lexer.at, offset);
                if self.direct_terms(false)? {
                    return Ok(State::AfterTerm);
                }
                (self.lexer.at, self.frame.negative) = (after_sign, token == Token::Minus);
                Ok(State::Operand(None))
            }
            Token::Equals if self.frame.is_right_side => Err(Error::syntax(offset, "an equation has only one `=`")),
            Token::Equals if self.frame.close.is_none() || self.frame.call == Some(Function::ProductOverRoots) => {
                self.end_sum();
                self.frame.is_right_side = true;
                self.equals = self.equals.or(self.frame.close.is_none().then_some(offset));
                Ok(State::Sum)
            }
            Token::Comma if matches!(self.frame.call, Some(Function::Poly | Function::Identity)) => {
                self.wrapper_arguments().map(|()| State::AfterTerm)
            }
            Token::Comma if self.frame.call.is_some() => {
                self.end_sum();
                self.frame.arguments.push((self.program.steps.len(), self.lexer.at));
                Ok(State::Sum)
            }
            Token::Comma => Err(hints::comma(self.lexer.text, offset)),
            Token::Close(close) if self.frame.close == Some(close) => self.close(),
            Token::Close(close) => Err(Error::syntax(
                offset,
                match self.frame.close {
                    Some(expected) => format!("expected `{expected}`, not `{close}`"),
                    None => format!("this `{close}` closes no bracket"),
                },
            )),
            Token::End if self.frame.close.is_some() => Err(self.unclosed()),
            Token::End => {
                self.end_sum();
                Ok(State::Done)
            }
            _ => Err(Error::syntax(offset, format!("unexpected `{}`", self.spelling()))),
        }
    }

    fn close(&mut self) -> Result<State> {
        self.end_sum();
        if self.awaits_second_brackets()? {
            return Ok(State::Sum);
        }
        let outer = self.outer.pop().ok_or_else(|| Error::internal("a bracket was closed that was never opened"))?;
        let frame = std::mem::replace(&mut self.frame, outer);
        self.operand_step = frame.first_step;
        if let Some(function) = frame.call {
            self.apply(function, &frame).map_err(|error| error.at(frame.offset))?;
        }
        Ok(State::Operator)
    }

    fn end_factor(&mut self) -> Result<()> {
        while let Some(power) = self.frame.powers.pop() {
            self.raise(&power).map_err(|error| error.at(power.offset))?;
        }
        if let Some(offset) = self.frame.division.take() {
            self.program.push(Operation::Invert, offset);
        }
        self.frame.factors += 1;
        Ok(())
    }

    pub(super) fn raise(&mut self, power: &PendingPower) -> Result<()> {
        let Some(exponent) = self.program.take_constant(power.exponent_step, self.lexer.ctx)? else {
            return Err(Error::syntax(power.offset, "not a polynomial: an exponent must be an integer"));
        };
        let (numerator, denominator) = (if power.negative { -exponent } else { exponent }).into_parts();
        limits::check_bits(limits::log2(&numerator))?;
        if !denominator.is_one() {
            let order = denominator.try_into().unwrap_or(usize::MAX);
            return self.take_root(power.base_step, (numerator, order), power.offset);
        }
        self.program.push(Operation::Power(numerator), power.offset);
        Ok(())
    }

    fn end_term(&mut self) {
        let factors = std::mem::take(&mut self.frame.factors);
        if factors > 1 {
            self.program.push(Operation::Product(factors), self.frame.multiplication);
        }
        if std::mem::take(&mut self.frame.negative) {
            self.program.push(Operation::Negate, self.lexer.start);
        }
        self.frame.terms += 1;
    }

    fn end_sum(&mut self) {
        let (terms, offset) = (std::mem::take(&mut self.frame.terms), self.frame.offset);
        if terms > 1 {
            self.program.push(Operation::Sum(terms), offset);
        }
        if std::mem::take(&mut self.frame.is_right_side) {
            self.program.push(Operation::Negate, offset);
            self.program.push(Operation::Sum(2), offset);
        }
    }

    fn unclosed(&self) -> Error {
        Error::syntax(self.frame.offset, "this bracket is not closed")
    }

    /// The last token as it was written.
    fn spelling(&self) -> String {
        crate::error::abridged(&self.lexer.text[self.lexer.start..self.lexer.at])
    }
}
