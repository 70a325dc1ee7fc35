//! What stands before a polynomial in a transcript or a numbered list: prompts and labels.

use super::lexer::Notes;
use super::reader::{Beginning, beginning};
use crate::error::abridged;
use crate::{Error, Result, names};

/// A label or a prompt has no more bytes than this.
const LONGEST: usize = 32;
/// As in `1) (%i1) f: x^2`.
const MOST_LABELS: usize = 3;
const BLANKS: [char; 3] = [' ', '\t', '\u{a0}'];
const PROMPTS: [&str; 10] = [">>>", ">>", ">", "?", "sage:", "gp >", "gp>", "gap>", "julia>", "magma>"];

/// The offset at which the polynomial starts, after the labels that cannot be part of it.
///
/// A label that could also be a coefficient, such as `2.`, is refused, or read as one with a note.
pub fn skip(text: &str, notes: &mut Notes) -> Result<usize> {
    let (mut rest, mut start) = (text.trim_start(), 0);
    for _ in 0..MOST_LABELS {
        let Some(after) = after_prompt(rest).or_else(|| after_label(rest)).filter(|after| has_formula(after)) else {
            break;
        };
        rest = after.trim_start();
        start = text.len() - rest.len();
    }
    let numbered = rest.strip_prefix('[').and_then(after_digits).and_then(|rest| rest.strip_prefix("]:"));
    if numbered.is_some_and(|after| !has_formula(after)) {
        let message = "this is Singular's label for an entry of a list, not a polynomial; remove the line";
        return Err(Error::syntax(text.len() - rest.len(), message));
    }
    check_leading_number(rest, notes).map_err(|error| error.at(text.len() - rest.len()))?;
    Ok(start)
}

/// The line without a prompt that has no input after it. Into a pipe, Maxima prints the top row of a display there.
pub fn without_idle_prompt(line: &str) -> &str {
    let rest = line.strip_prefix("(%i").and_then(after_digits).and_then(|rest| rest.strip_prefix(')'));
    rest.filter(|rest| rest.is_empty() || rest.starts_with("  "))
        .map_or(line, |rest| rest.strip_prefix(' ').unwrap_or(rest))
}

/// Whether more than a terminator or a comment remains on the line.
fn has_formula(rest: &str) -> bool {
    rest.chars().take_while(|c| !matches!(c, '#' | '\n' | '\r')).any(char::is_alphanumeric)
}

fn after_digits(text: &str) -> Option<&str> {
    let count = text.bytes().take(LONGEST).take_while(u8::is_ascii_digit).count();
    (count > 0).then(|| &text[count..])
}

/// The text after the prompt or the result's number of a computer algebra system.
fn after_prompt(text: &str) -> Option<&str> {
    let numbered = |open: &str, close: char| after_digits(text.strip_prefix(open)?)?.strip_prefix(close);
    match text.as_bytes().first()? {
        // Maxima, which marks its rational form with `/R/`.
        b'(' => numbered("(%o", ')').or_else(|| numbered("(%i", ')')).map(|rest| rest.trim_start_matches("/R/")),
        // PARI.
        b'%' => after_digits(&text[1..])?.trim_start().strip_prefix('='),
        // Singular's generators of an ideal.
        b'_' => numbered("_[", ']')?.strip_prefix('='),
        // R's strings.
        b'[' => numbered("[", ']').filter(|rest| rest.starts_with(" \"")),
        // Mathematica and IPython.
        b'I' | b'O' => {
            let rest = ["Out[", "In[", "In ["].iter().find_map(|open| numbered(open, ']'))?;
            let rest = rest.strip_prefix("//").map_or(rest, |form| names::stem(form).1);
            [":=", "=", ":"].iter().find_map(|sign| rest.strip_prefix(sign))
        }
        b'>' | b'?' | b's' | b'g' | b'j' | b'm' => PROMPTS.iter().find_map(|prompt| text.strip_prefix(prompt)),
        _ => None,
    }
}

/// The text after `2)`, `2.1:`, `b)`, `iv.` or Maxima's `f:`.
fn after_label(text: &str) -> Option<&str> {
    let is_numeric = text.starts_with(|c: char| c.is_ascii_digit());
    let in_label =
        |&byte: &u8| if is_numeric { byte.is_ascii_digit() || byte == b'.' } else { names::is_word_byte(byte) };
    let (label, rest) = text.split_at(text.bytes().take(LONGEST).take_while(in_label).count());
    let is_name = || names::is_plain(label) || (!label.is_empty() && label.bytes().all(|c| b"ivx".contains(&c)));
    match rest.strip_prefix([')', '.']) {
        Some(after) => (after.starts_with(BLANKS) && (is_numeric || is_name())).then_some(after),
        None => {
            let after = rest.trim_start_matches(' ').strip_prefix(':')?;
            (if is_numeric { after.starts_with(BLANKS) } else { is_name() && !after.starts_with('=') }).then_some(after)
        }
    }
}

/// Refuses `2. x`, `(2) x`, and a number that a tab or a wide gap parts from the rest.
fn check_leading_number(text: &str, notes: &mut Notes) -> Result<()> {
    let Some(after) = after_counter(text) else { return Ok(()) };
    let (label, rest) = (&text[..text.len() - after.len()], after.trim_start_matches(BLANKS));
    let gap = &after[..after.len() - rest.len()];
    let is_bare = label.ends_with(|c: char| c.is_ascii_digit());
    if is_bare && !is_wide(gap) {
        return Ok(());
    }
    let starts_formula = match beginning(rest) {
        Beginning::Operand => true,
        // In `1. - x`, and where all terms stand apart, the sign joins two terms.
        Beginning::Sign => {
            !gap.is_empty()
                && rest.chars().nth(1).is_some_and(|next| !next.is_whitespace())
                && !is_wide(rest.trim_end())
        }
        Beginning::Operator | Beginning::Separator => false,
    };
    if !starts_formula || !has_formula(rest) {
        return Ok(());
    }
    let has_point = label.ends_with('.');
    if gap.is_empty() && (!has_point || rest.starts_with(|c: char| c.is_ascii_digit() || matches!(c, 'e' | 'E'))) {
        return Ok(());
    }
    let inner = label.trim_matches(['(', ')', '[', ']', '.']);
    if inner.starts_with(char::is_alphabetic) && rest.contains(inner) {
        return Ok(());
    }
    let is_like_the_rest = match label.ends_with([')', ']']) {
        true => {
            rest.starts_with('(') || rest.match_indices('(').any(|(at, _)| starts_with_bracketed_number(&rest[at..]))
        }
        false => has_point && has_machine_reals(rest),
    };
    let label = abridged(label);
    if gap.is_empty() || is_like_the_rest {
        notes.add("label", || format!("`{label}` is read as a coefficient; if it numbers the line, remove it"));
        return Ok(());
    }
    let message =
        format!("`{label}` is the line's label or a coefficient; remove it, or write `{inner}*` for a product");
    Err(Error::new(crate::ErrorKind::Ambiguous, message))
}

/// The text after `2`, `2.`, `(2)`, `[2]` or `(b)`.
fn after_counter(text: &str) -> Option<&str> {
    match text.strip_prefix(['(', '[']) {
        Some(inner) => after_digits(inner)
            .or_else(|| inner.strip_prefix(|c| matches!(c, 'a'..='i' | 'A'..='H')))?
            .strip_prefix([')', ']']),
        None => after_digits(text).map(|rest| rest.strip_prefix('.').unwrap_or(rest)),
    }
}

fn is_wide(gap: &str) -> bool {
    gap.contains('\t') || gap.contains("  ")
}

/// Whether `text` starts like `(3)` or `(-3)`.
pub fn starts_with_bracketed_number(text: &str) -> bool {
    let inner = text.strip_prefix('(').map(|inner| inner.strip_prefix('-').unwrap_or(inner));
    inner.and_then(after_digits).is_some_and(|rest| rest.starts_with(')'))
}

/// Whether a number is written as Mathematica writes a double: `4.`, or `0.5 x`.
fn has_machine_reals(text: &str) -> bool {
    text.match_indices('.').any(|(at, _)| {
        let after = &text[at + 1..];
        let is_whole = !after.starts_with(|c: char| c.is_ascii_digit());
        let factor = after.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(' ');
        text[..at].ends_with(|c: char| c.is_ascii_digit())
            && (is_whole || factor.is_some_and(|factor| factor.starts_with(char::is_alphabetic)))
    })
}
