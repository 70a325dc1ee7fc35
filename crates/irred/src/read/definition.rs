//! Telling a definition, `f(x) = ...`, from an equation.

use irred_arith::Context;

use super::Parser;
use super::grammar::Grammar;
use super::lexer::Lexer;
use crate::names::{self, Split};
use crate::{Error, Result};

/// The name and the arguments of a definition are no longer than this.
const LONGEST_HEAD: usize = 1000;

/// What stands before the `=` of a possible definition.
struct Head {
    name: String,
    /// Whether the sign is `:=`, which makes no equation.
    assigns: bool,
    /// Where the right side starts.
    end: usize,
}

/// Reads the right side of a definition, or else the whole text.
pub fn read<'a>(parser: &'a Parser, text: &'a str, ctx: &'a Context) -> Result<Grammar<'a>> {
    let read_from = |at: usize| {
        let mut grammar = Grammar::new(Lexer::new(text, at, parser, ctx));
        grammar.lexer.skip_opening();
        grammar.read().map(|()| grammar)
    };
    let mut opening = Lexer::new(text, 0, parser, ctx);
    opening.skip_opening();
    if let Some(head) = Head::at(text, opening.at) {
        let right = read_from(head.end)?;
        let is_chain = |&sign: &usize| !head.assigns && text[sign..].contains(char::is_alphabetic);
        if let Some(sign) = right.equals.filter(is_chain) {
            let message = "a second `=` repeats the polynomial or makes an equation; keep one side, or drop the name";
            return Err(Error::ambiguous(sign, message));
        }
        if head.assigns || head.is_defined_by(&right) {
            return Ok(right);
        }
    }
    read_from(0)
}

impl Head {
    fn at(text: &str, start: usize) -> Option<Self> {
        let window = &text.as_bytes()[start..text.len().min(start + LONGEST_HEAD)];
        let sign = start + memchr::memchr(b'=', window).filter(|&at| window.get(at + 1) != Some(&b'='))?;
        let left = text[start..sign].trim_end();
        let (left, assigns) = left.strip_suffix(':').map_or((left, false), |left| (left.trim_end(), true));
        let name =
            Parser::name(without_arguments(left)).ok().filter(|name| !names::is_function(name) && name != "sqrt")?;
        Some(Self { name, assigns, end: sign + 1 })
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
