//! Telling a definition, `f(x) = ...`, from an equation.

use irred_arith::Context;

use super::grammar::Grammar;
use super::lexer::Lexer;
use super::{Parser, Purpose};
use crate::error::abridged;
use crate::names::{self, Split};
use crate::{Error, Result};

/// The name and the arguments of a definition are no longer than this.
const LONGEST_HEAD: usize = 1000;

/// What stands before the `=` of a possible definition.
struct Head {
    name: String,
    /// Whether the sign is `:=`, which makes no equation.
    assigns: bool,
    has_arguments: bool,
    /// Where the right side starts.
    end: usize,
}

/// Reads the right side of a definition, or else the whole text from `start` on.
pub fn read<'a>(parser: &'a Parser, text: &'a str, start: usize, ctx: &'a Context) -> Result<Grammar<'a>> {
    let read_from = |at: usize| expression(parser, text, at, ctx);
    let mut opening = Lexer::new(text, start, parser, ctx);
    opening.skip_opening();
    if let Some(head) = Head::at(text, opening.at) {
        let mut right = read_from(head.end)?;
        let is_chain = |&sign: &usize| !head.assigns && text[sign..].contains(char::is_alphabetic);
        if let Some(sign) = right.equals.filter(is_chain) {
            let message = "a second `=` repeats the polynomial or makes an equation; keep one side, or drop the name";
            return Err(Error::ambiguous(sign, message));
        }
        if head.assigns {
            return Ok(right);
        }
        if head.is_defined_by(&right) {
            if head.has_arguments || !names::is_plain(&head.name) {
                return Ok(right);
            }
            let (is_equation, is_doubtful) = head.reading_for_purpose(&right);
            if is_equation {
                right = read_from(start)?;
            }
            if is_doubtful {
                right.lexer.notes.add("definition", || head.remark(is_equation));
            }
            return Ok(right);
        }
    }
    read_from(start)
}

/// Reads the text from `start` on. Beside a plain `x`, as at the end of `1 + x(2 + x(3))`, `x(3)` is a product.
fn expression<'a>(parser: &'a Parser, text: &'a str, start: usize, ctx: &'a Context) -> Result<Grammar<'a>> {
    let read = |indices_are_factors: bool| {
        let mut grammar = Grammar::new(Lexer::new(text, start, parser, ctx));
        grammar.lexer.round_indices.are_factors = indices_are_factors;
        grammar.lexer.skip_opening();
        grammar.read().map(|()| grammar)
    };
    let grammar = read(false)?;
    let (indices, symbols) = (&grammar.lexer.round_indices, &grammar.lexer.symbols);
    if indices.are_certain || grammar.style.starred || !indices.stems.keys().all(|stem| symbols.contains(stem)) {
        return Ok(grammar);
    }
    let Some(span) = indices.stems.values().next() else { return Ok(grammar) };
    let (written, mut products) = (abridged(&text[span.clone()]), read(true)?);
    let remark = || format!("`{written}` is read as a product; for an indexed variable, write square brackets");
    products.lexer.notes.add("index", remark);
    Ok(products)
}

impl Head {
    fn at(text: &str, start: usize) -> Option<Self> {
        let window = &text.as_bytes()[start..text.len().min(start + LONGEST_HEAD)];
        let sign = start + memchr::memchr(b'=', window).filter(|&at| window.get(at + 1) != Some(&b'='))?;
        let left = text[start..sign].trim_end();
        let (left, assigns) = left.strip_suffix(':').map_or((left, false), |left| (left.trim_end(), true));
        let name =
            Parser::name(without_arguments(left)).ok().filter(|name| !names::is_function(name) && name != "sqrt")?;
        Some(Self { name, assigns, has_arguments: without_arguments(left) != left, end: sign + 1 })
    }

    /// Whether `x = ...` is an equation for the parser's purpose, and whether the other reading is likely too.
    fn reading_for_purpose(&self, right: &Grammar<'_>) -> (bool, bool) {
        let Lexer { parser, symbols, .. } = &right.lexer;
        let is_constant =
            symbols.list.iter().all(|symbol| symbol.radical.is_some() || parser.field.names.contains(&symbol.name));
        let letter = names::stem(&self.name).0;
        let is_coordinate = matches!(letter, "x" | "y" | "z" | "X" | "Y" | "Z");
        let is_listed = parser.variables.as_ref().map(|_| parser.declares(&self.name));
        let may_be_unknown = is_listed.unwrap_or(!names::is_polynomial_name(&self.name));
        match parser.purpose {
            Purpose::Value | Purpose::Factors => (false, is_constant && is_listed.unwrap_or(is_coordinate)),
            Purpose::Roots => (is_constant && may_be_unknown, is_constant && !may_be_unknown),
            Purpose::Resultant if !may_be_unknown => (false, false),
            Purpose::Resultant if is_listed.is_some() || is_constant || is_coordinate => (true, false),
            Purpose::Resultant => (matches!(letter, "s" | "t" | "u" | "v" | "w"), true),
        }
    }

    fn remark(&self, is_equation: bool) -> String {
        let name = abridged(&self.name);
        match is_equation {
            true => format!("`{name} = ...` is read as an equation; to name a polynomial, write `{name} := ...`"),
            false => format!(
                "`{name} = ...` is read as a definition, of its right side; for an equation, write `{name} == ...`"
            ),
        }
    }

    fn is_defined_by(&self, right: &Grammar<'_>) -> bool {
        let (symbols, parser) = (&right.lexer.symbols, right.lexer.parser);
        if symbols.contains(&self.name) {
            return false;
        }
        // `xy = 1` and `xy = x + y` may be equations in x and y, which the check of names then points out.
        let known = |name: &str| symbols.contains(name) || parser.declares(name);
        names::is_plain(&self.name)
            || (!symbols.list.is_empty() && matches!(names::split(&self.name, known), Split::Impossible))
    }
}

/// `f` from `f(x, y)`, `f\left(x\right)` or Mathematica's `f[x_]`.
fn without_arguments(left: &str) -> &str {
    let Some(inner) = left.strip_suffix([')', ']']) else { return left };
    let Some((name, arguments)) = inner.trim_end_matches("\\right").rsplit_once(['(', '[']) else { return left };
    let are_names = arguments.split(',').all(|argument| Parser::name(argument.trim().trim_end_matches('_')).is_ok());
    if are_names { name.trim_end_matches("\\left") } else { left }
}
