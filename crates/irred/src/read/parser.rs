//! The parser's settings, and the order of its steps.

use std::collections::HashSet;
use std::sync::Arc;

use irred_arith::{Context, Nat, Rational};

use super::grammar::Grammar;
use super::lexer::{Lexer, Notes, Token};
use super::scope::Scope;
use super::{Coefficients, Input, Reader, definition, display, doubts, evaluate, hints, labels, lists, number};
use crate::error::abridged;
use crate::ring::Ring;
use crate::{Error, Field, Options, Polynomial, Quotient, Result, limits};

/// Reads polynomials as people and other systems write them: by hand, from a page, in LaTeX, Python, Maple, Magma,
/// PARI or Mathematica. What is ambiguous is refused, with the ways to write it. Where one reading is far more likely
/// than the other, it is taken, and a [note](Options::notes) may say so.
///
/// The time is linear in the size of expanded input. Cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Parser {
    pub(super) field: Field,
    pub(super) variables: Option<Arc<Listed>>,
    pub(super) coefficients: Option<Coefficients>,
    pub(super) purpose: Purpose,
}

/// What the polynomials are read for, which settles some readings. See [`Parser::purpose`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Purpose {
    /// Any use. `x = 2` and `y = x^2` are definitions, and give their right sides.
    #[default]
    Value,
    /// To be factored or tested. An input that is constant only because `x` is a generator of the field is refused.
    Factors,
    /// As `Factors`, and `x = 2` is an equation. `y = x^2` is still a definition.
    Roots,
    /// To eliminate a variable: `x = 2` and `y = x^2` are equations. `f = x^2` is still a definition.
    Resultant,
}

/// The variables that the user lists.
#[derive(Debug)]
pub(super) struct Listed {
    pub order: Vec<String>,
    set: HashSet<String>,
}

impl Parser {
    /// A parser over Q, whose variables are the names that occur, in natural order: `x2` before `x10`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads coefficients in `field`, whose generators the text may name. An input that has `I`, a radical or
    /// PARI's `Mod` gets a larger field of its own.
    #[must_use]
    pub fn field(mut self, field: Field) -> Self {
        self.field = field;
        self
    }

    /// Fixes the variables and their order. Each may be spelled as in a polynomial: `α`, `x[1]`, `x_{1}`.
    ///
    /// # Errors
    /// If one is not a name, or is listed twice.
    pub fn variables(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(|name| Self::name(name.as_ref())).collect::<Result<_>>()?;
        Ring::new(Field::rationals(), names.clone())?;
        Ok(self.listing(names))
    }

    pub(super) fn listing(mut self, order: Vec<String>) -> Self {
        self.variables = Some(Arc::new(Listed { set: order.iter().cloned().collect(), order }));
        self
    }

    /// Reads each input as a list of coefficients, of a polynomial in `x` or in the first listed variable.
    ///
    /// ```
    /// use irred::{Coefficients, Options, Parser};
    ///
    /// let f = Parser::new().coefficients(Coefficients::Descending).parse("[1, 0, -4]", &Options::new())?;
    /// assert_eq!(f.to_string(), "x^2 - 4");
    /// # Ok::<(), irred::Error>(())
    /// ```
    #[must_use]
    pub fn coefficients(mut self, order: Coefficients) -> Self {
        self.coefficients = Some(order);
        self
    }

    /// Reads the inputs for `purpose`.
    ///
    /// ```
    /// use irred::{Options, Parser, Purpose};
    ///
    /// let f = Parser::new().purpose(Purpose::Roots).parse("x = 2", &Options::new())?;
    /// assert_eq!(f.to_string(), "x - 2");
    /// # Ok::<(), irred::Error>(())
    /// ```
    #[must_use]
    pub fn purpose(mut self, purpose: Purpose) -> Self {
        self.purpose = purpose;
        self
    }

    /// The name that `text` spells, as polynomials print it: `alpha` for `α`, `x1` for `x[1]`.
    ///
    /// # Errors
    /// If the text is not one name.
    pub fn name(text: &str) -> Result<String> {
        let text = text.trim();
        if crate::names::is_word(text) {
            return Ok(text.to_owned());
        }
        let (parser, ctx) = (Self::new(), Context::default());
        let mut lexer = Lexer::new(text, 0, &parser, &ctx);
        match (lexer.next(), lexer.next(), lexer.symbols.list.pop()) {
            (Ok(Token::Symbol(_)), Ok(Token::End), Some(symbol)) => Ok(symbol.name),
            _ => Err(Error::invalid(format!(
                "`{}` is not a name: a letter, then letters, digits or a subscript",
                abridged(text)
            ))),
        }
    }

    /// Reads one polynomial.
    ///
    /// ```
    /// use irred::{Options, Parser};
    ///
    /// let f = Parser::new().variables(["y", "x"])?.parse("(x + 1)(2xy - 1)", &Options::new())?;
    /// assert_eq!(f.to_string(), "2*y*x^2 + 2*y*x - x - 1");
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no polynomial, is ambiguous, divides by zero or passes a limit; or if the call is stopped.
    /// The error has the place in the text.
    pub fn parse(&self, text: &str, options: &Options) -> Result<Polynomial> {
        self.parse_quotient(text, options)?.into_polynomial()
    }

    /// Reads a polynomial, or an expression with quotients and negative powers.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn parse_quotient(&self, text: &str, options: &Options) -> Result<Quotient> {
        self.quotient_with_notes(text, options).map_err(|error| error.locate(text, 1))
    }

    /// As [`Parser::parse_quotient`], with the line numbers of the input's file.
    ///
    /// # Errors
    /// As [`Parser::parse`].
    pub fn parse_input(&self, input: &Input, options: &Options) -> Result<Quotient> {
        let read = input.refusal.clone().map_or_else(|| self.quotient_with_notes(&input.text, options), Err);
        if input.may_be_header && read.is_ok() {
            let text = format!(
                "the first line, `{}`, is read as a polynomial; if it is a column's title, start it with `#`",
                abridged(input.text.trim())
            );
            options.note("header", &text);
        }
        read.map_err(|error| error.locate(&input.text, input.line))
    }

    /// A reader that cuts a file into the inputs of this parser.
    pub fn reader(&self) -> Reader {
        Reader::new(self.clone())
    }

    /// Whether `name` is a listed variable or a generator.
    pub(super) fn declares(&self, name: &str) -> bool {
        self.variables.as_ref().is_some_and(|listed| listed.set.contains(name))
            || self.field.names.iter().any(|known| known == name)
    }

    fn quotient_with_notes(&self, text: &str, options: &Options) -> Result<Quotient> {
        let (quotient, notes) = options.run(|ctx| {
            let mut grammar = self.analyse(text, ctx)?;
            doubts::note_names(&mut grammar);
            doubts::check_generators(&mut grammar)?;
            let notes = std::mem::take(&mut grammar.lexer.notes);
            Ok((self.expand(grammar, ctx)?, notes))
        })?;
        notes.give(options);
        Ok(quotient)
    }

    /// The value of a part of a larger input, with no notes.
    pub(super) fn quotient(&self, text: &str, ctx: &Context) -> Result<Quotient> {
        self.expand(self.analyse(text, ctx)?, ctx)
    }

    pub(super) fn analyse<'a>(&'a self, text: &'a str, ctx: &'a Context) -> Result<Grammar<'a>> {
        if let Some(order) = self.coefficients {
            return lists::read(self, text, order, ctx);
        }
        lists::refuse_unordered(text)?;
        let has_lines = text.contains('\n');
        if has_lines && display::starts_in(text) {
            return Err(display::refusal(text.len() - text.trim_start().len()));
        }
        let mut notes = Notes::default();
        if has_lines && display::is_right_aligned(text) {
            let remark = "an indented line that starts with `-` continues the one before; \
                          for a column of polynomials, align them at the left";
            notes.add("continuation", || remark.to_owned());
        }
        let start = labels::skip(text, &mut notes)?;
        if !has_lines && hints::is_prose(text[start..].trim(), self) {
            return Err(hints::prose(text.len() - text[start..].trim_start().len()));
        }
        let mut grammar = definition::read(self, text, start, ctx)?;
        hints::check_names(&grammar)?;
        grammar.lexer.notes.extend(notes);
        Ok(grammar)
    }

    pub(super) fn expand(&self, grammar: Grammar<'_>, ctx: &Context) -> Result<Quotient> {
        let scope = Scope::of(&grammar, ctx)?;
        let (value, bound) = evaluate::run(grammar.program, &scope, ctx)?;
        let mut quotient = value.in_ring(scope.ring.clone(), ctx)?;
        if !bound.is_empty() {
            let is_free =
                |name: &str| self.declares(name) || !bound.iter().any(|&var| scope.ring.variables[var] == name);
            let (num, den) =
                (quotient.numerator.retaining(is_free), quotient.denominator.as_ref().map(|f| f.retaining(is_free)));
            if den.as_ref().is_none_or(|den| den.variables() == num.variables()) {
                quotient = Quotient { numerator: num, denominator: den };
            }
        }
        Ok(quotient)
    }
}

/// The value of an expression with no names.
pub fn constant(text: &str, ctx: &Context) -> Result<Rational> {
    // With no names, `0x10` is no product.
    let prefixed = number::radix_digits(text.trim()).filter(|(_, digits)| digits.len() + 2 == text.trim().len());
    if let Some((radix, digits)) = prefixed {
        limits::check_bits(f64::from(radix.ilog2()) * digits.len() as f64)?;
        let value = Nat::from_str_radix(&digits.replace('_', ""), radix);
        return Ok(value.map_err(|_| Error::internal("checked digits are no number"))?.into());
    }
    let parser = Parser::new();
    let mut grammar = Grammar::new(Lexer::new(text, 0, &parser, ctx));
    grammar.wants_rational = true;
    let value = grammar.read().and_then(|()| grammar.program.take_constant(0, ctx));
    let refusal = || Error::syntax(0, format!("`{}` is not a rational number", abridged(text)));
    let is_bare = grammar.residues.prime.is_none() && grammar.lexer.symbols.list.is_empty() && !text.contains('=');
    value.and_then(|value| value.filter(|_| is_bare).ok_or_else(refusal)).map_err(|error| error.locate(text, 1))
}
