//! A name before a bracket: an indexed variable, a product, a function's value or the tail of a series.

use super::hints;
use super::lexer::Lexer;
use crate::error::abridged;
use crate::{Error, Result, names};

/// An argument or an index has no more bytes than this.
const LONGEST_ARGUMENT: usize = 64;

/// The names that stand for a function more often than for a factor, besides those of [`names::is_polynomial_name`].
const FUNCTION_LETTERS: [&str; 14] =
    ["F", "G", "H", "P", "Q", "T", "U", "p", "phi", "Phi", "psi", "gamma", "Gamma", "zeta"];

/// A bracket after a name.
struct Bracket<'a> {
    is_square: bool,
    /// Whether no space comes before it.
    is_adjacent: bool,
    /// What it holds, unless that is long.
    inside: Option<&'a str>,
}

impl<'a> Bracket<'a> {
    fn at(text: &'a str) -> Option<Self> {
        let spaced = text.trim_start_matches("\\!").trim_start_matches(' ');
        // SymPy writes `f{\left(x \right)}`.
        let opening = spaced.strip_prefix("{\\left").or(spaced.strip_prefix("\\left")).unwrap_or(spaced);
        let rest = opening.strip_prefix(['(', '['])?;
        let end = depths(rest).take(LONGEST_ARGUMENT).position(|(_, depth)| depth < 0);
        let inside = end.map(|end| rest[..end].trim_end_matches("\\right").trim());
        Some(Self { is_square: opening.starts_with('['), is_adjacent: spaced.len() == text.len(), inside })
    }

    fn holds(&self, test: impl Fn(&str) -> bool) -> bool {
        self.inside.is_some_and(test)
    }
}

/// Each byte, with the depth of brackets after it.
pub fn depths(text: &str) -> impl Iterator<Item = (u8, isize)> {
    text.bytes().scan(0, |depth, byte| {
        *depth += isize::from(matches!(byte, b'[' | b'(' | b'{')) - isize::from(matches!(byte, b']' | b')' | b'}'));
        Some((byte, *depth))
    })
}

fn has_outside_brackets(text: &str, wanted: &[u8]) -> bool {
    depths(text).any(|(byte, depth)| depth == 0 && wanted.contains(&byte))
}

/// Whether `text` is one term: a factor needs no brackets around that.
fn is_term(text: &str) -> bool {
    !has_outside_brackets(text.strip_prefix('-').unwrap_or(text), b"+-") && !text.contains(['−', '–'])
}

/// Whether `text` is like `n + 1` or `2*i`, with other letters than `name`.
fn is_symbolic_index(text: &str, name: &str) -> bool {
    text.contains(char::is_alphabetic)
        && !text.contains(name)
        && text.bytes().all(|byte| byte.is_ascii_digit() || b"ijklmn+-* ".contains(&byte))
}

impl Lexer<'_> {
    /// The index in `x[1]`, `x[1,2]` or `x[1][2]`, or in the same with round brackets, with `_` between its numbers.
    pub(super) fn index(&mut self, name: &str) -> Option<String> {
        if let Some(index) = self.numbers_in("[", "]") {
            return Some(index);
        }
        let before = self.at;
        let index = self.numbers_in("(", ")")?;
        let is_listed = self.parser.declares(&names::indexed(name, &index));
        let has_meaning = matches!(name, "I" | "E" | "O" | "o") || self.parser.declares(name) || !names::is_plain(name);
        if !is_listed && (has_meaning || self.round_indices.are_factors) {
            self.at = before;
            return None;
        }
        if !is_listed {
            let is_raised = self.rest().starts_with(['^', '²', '³']);
            self.round_indices.are_certain |= is_raised || index.contains('_');
            if !self.round_indices.stems.contains_key(name) {
                self.round_indices.stems.insert(name.to_owned(), self.start..self.at);
            }
        }
        Some(index)
    }

    fn numbers_in(&mut self, open: &str, close: &str) -> Option<String> {
        let mut index = self.enclosed(open, close, |byte| byte.is_ascii_digit())?;
        while let Some(next) = self.enclosed(open, close, |byte| byte.is_ascii_digit()) {
            index += "_";
            index += &next;
        }
        Some(index)
    }

    /// Refuses the bracket after a name that is not listed, unless the two can be a product.
    pub(super) fn check_bracket_after(&mut self, name: &str) -> Result<()> {
        let Some(bracket) = Bracket::at(self.rest()) else { return Ok(()) };
        if (name == "O" && bracket.is_adjacent) || (matches!(name, "O" | "o") && bracket.holds(is_term)) {
            return Err(hints::series(self.start));
        }
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        if name == "E" && bracket.is_adjacent && bracket.holds(is_number) {
            return Err(hints::root_of_unity(bracket.inside.unwrap_or_default()).at(self.start));
        }
        let is_function = names::is_polynomial_name(name);
        let is_other_name = |text: &str| {
            text != name && (names::is_plain(text) || matches!(text.parse().map(names::of_letter), Ok(Some(_))))
        };
        let is_argument = |text: &str| {
            is_other_name(text)
                || has_outside_brackets(text, b",")
                || (is_function && is_term(text) && text.contains(char::is_alphabetic) && !text.contains(name))
                || (bracket.is_square
                    && (is_symbolic_index(text, name) || text.strip_prefix('-').is_some_and(is_number)))
        };
        let (name_shown, [open, close]) = (abridged(name), if bracket.is_square { ['[', ']'] } else { ['(', ')'] });
        let shown = || format!("{open}{}{close}", abridged(bracket.inside.unwrap_or("...")));
        if (bracket.is_adjacent || is_function) && bracket.holds(is_argument) {
            let (meaning, shown) =
                (if bracket.is_square { "an indexed variable" } else { "a function's value" }, shown());
            let message = format!(
                "`{name_shown}{shown}` is {meaning} or a product; replace it by a plain name, \
                 or write `{name_shown}*{shown}`"
            );
            return Err(Error::ambiguous(self.start, message));
        }
        let is_doubtful =
            is_function || FUNCTION_LETTERS.contains(&name) || bracket.holds(|text| is_symbolic_index(text, name));
        if bracket.is_adjacent && is_doubtful {
            let shown = shown();
            self.notes.add("function", || {
                format!(
                    "`{name_shown}{shown}` is read as the product `{name_shown}*{shown}`, not as a function's value"
                )
            });
        }
        Ok(())
    }
}
