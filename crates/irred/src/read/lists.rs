//! Polynomials given as lists of coefficients.

use std::ops::Range;

use irred_arith::{Context, Int};

use super::brackets::depths;
use super::characters::{fold, is_space};
use super::grammar::Grammar;
use super::lexer::Lexer;
use super::program::Operation;
use super::symbols::Id;
use super::{Parser, hints, number, spreadsheet};
use crate::error::abridged;
use crate::{Error, Result, names};

/// The order of a list of coefficients, for [`Parser::coefficients`].
///
/// Entries are constant expressions between commas, semicolons or spaces, with or without brackets around them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Coefficients {
    /// The constant term first: x² - 4 is `[-4, 0, 1]`.
    Ascending,
    /// The leading coefficient first: `[1, 0, -4]`.
    Descending,
    /// As NTL prints: `[-4 0 1]`.
    Ntl,
    /// As FLINT prints: the length, any modulus, two spaces and the constant term first, as in `3  -4 0 1`.
    Flint,
}

pub fn read<'a>(parser: &'a Parser, text: &'a str, order: Coefficients, ctx: &'a Context) -> Result<Grammar<'a>> {
    if hints::is_prose(text.trim(), parser) {
        return Err(hints::prose(0));
    }
    let mut grammar = Grammar::new(Lexer::new(text, 0, parser, ctx));
    let mut entries = entries(text)?;
    // In a saved table this may be an empty last cell, which would change the degree.
    let (body, offset) = interior(text);
    let ends_open = |mark: char| text[offset + body.len()..].starts_with(mark) && body.contains(mark);
    if order == Coefficients::Descending && (ends_open(',') || ends_open(';')) {
        let text = "the separator at the end of the row is skipped; if a coefficient is missing there, write 0";
        grammar.lexer.notes.add("trailing-separator", || text.to_owned());
    }
    match order {
        Coefficients::Descending => entries.reverse(),
        Coefficients::Flint => read_flint_header(&mut grammar, &mut entries)?,
        Coefficients::Ascending | Coefficients::Ntl => {}
    }
    let mut others = Vec::new();
    let variable = parser.variables.as_ref().and_then(|listed| listed.order.first().cloned());
    let variable = variable.unwrap_or_else(|| names::default_variable(&parser.field.names));
    let id = grammar.lexer.symbols.intern(&variable, 0, true);
    for (degree, entry) in entries.into_iter().enumerate() {
        if degree % 4096 == 0 {
            ctx.check()?;
        }
        match integer(&text[entry.clone()], ctx).map_err(|error| error.at(entry.start))? {
            Some(value) => {
                let terms = &mut grammar.program.terms;
                terms.coefficients.push(value);
                terms.powers.push((id, degree as u32));
                terms.ends.push(terms.powers.len());
            }
            None => others.push((degree, entry)),
        }
    }
    grammar.program.push(Operation::Terms(0..grammar.program.terms.ends.len()), 0);
    let has_semicolons = !others.is_empty() && interior(text).0.contains(';');
    for (degree, entry) in &others {
        ctx.check()?;
        spreadsheet::check_cell(&text[entry.clone()], entry.start, has_semicolons)?;
        read_entry(&mut grammar, &text[..entry.end], entry.start, (id, *degree))?;
    }
    grammar.lexer.text = text;
    grammar.program.push(Operation::Sum(others.len() + 1), 0);
    Ok(grammar)
}

/// Adds the steps of a coefficient that is an expression, and of its power of the variable.
fn read_entry<'a>(
    grammar: &mut Grammar<'a>,
    text: &'a str,
    start: usize,
    (variable, degree): (Id, usize),
) -> Result<()> {
    let known = (grammar.program.steps.len(), grammar.program.terms.powers.len());
    (grammar.lexer.text, grammar.lexer.at) = (text, start);
    grammar.lexer.skip_opening();
    grammar.read()?;
    let (program, lexer) = (&mut grammar.program, &grammar.lexer);
    let in_steps = program.steps[known.0..]
        .iter()
        .filter_map(|step| if let Operation::Symbol(id) = step.operation { Some(id) } else { None });
    let mut named = in_steps
        .chain(program.terms.powers[known.1..].iter().map(|power| power.0))
        .map(|id| &lexer.symbols.list[id as usize]);
    if let Some(symbol) =
        named.find(|symbol| symbol.radical.is_none() && !lexer.parser.field.names.contains(&symbol.name))
    {
        return Err(Error::syntax(
            start,
            format!("a coefficient is a number, but this one holds `{}`", abridged(&symbol.name)),
        ));
    }
    for operation in [Operation::Symbol(variable), Operation::Power(degree.into()), Operation::Product(2)] {
        program.push(operation, start);
    }
    Ok(())
}

fn integer(entry: &str, ctx: &Context) -> Result<Option<Int>> {
    let digits = entry.strip_prefix('-').unwrap_or(entry).as_bytes();
    if digits.is_empty() || number::digit_count(digits) < digits.len() {
        return Ok(None);
    }
    let magnitude = Int::from(number::natural(digits, ctx)?);
    Ok(Some(if digits.len() < entry.len() { -magnitude } else { magnitude }))
}

/// Takes the length, and the modulus if there is one, off the front.
fn read_flint_header(grammar: &mut Grammar<'_>, entries: &mut Vec<Range<usize>>) -> Result<()> {
    let (text, ctx) = (grammar.lexer.text, grammar.lexer.ctx);
    let length = entries.first().and_then(|entry| text[entry.clone()].parse::<usize>().ok());
    let length = length.ok_or_else(|| Error::syntax(0, "FLINT's form starts with the number of coefficients"))?;
    let is_wide_after = |i: usize| entries.get(i + 1).is_none_or(|next| next.start > entries[i].end + 1);
    let has_modulus = entries.len().checked_sub(2) == Some(length) && !is_wide_after(0) && is_wide_after(1);
    if has_modulus {
        let prime = integer(&text[entries[1].clone()], ctx)?.and_then(|modulus| modulus.try_into().ok());
        grammar.residues.prime =
            Some((prime.ok_or_else(|| Error::syntax(entries[1].start, "expected the modulus"))?, entries[1].start));
    } else if entries.len() - 1 != length {
        return Err(Error::syntax(
            0,
            format!("the length is given as {length}, but {} coefficients follow", entries.len() - 1),
        ));
    }
    entries.drain(..=usize::from(has_modulus));
    Ok(())
}

/// The text without its terminator and the brackets around it all, and the offset of that part.
pub fn interior(text: &str) -> (&str, usize) {
    let body = text.trim_end_matches(|c| is_space(c) || matches!(c, ';' | ',')).trim_start_matches(is_space);
    let start = text.len() - text.trim_start_matches(is_space).len();
    let is_enclosed =
        body.starts_with(['[', '(', '{']) && depths(body).position(|(_, depth)| depth == 0) == Some(body.len() - 1);
    if is_enclosed { (&body[1..body.len() - 1], start + 1) } else { (body, start) }
}

fn step(byte: u8) -> isize {
    isize::from(matches!(byte, b'[' | b'(' | b'{')) - isize::from(matches!(byte, b']' | b')' | b'}'))
}

/// The spans of the entries. Semicolons separate them if there are any; or else tabs, commas or spaces.
fn entries(text: &str) -> Result<Vec<Range<usize>>> {
    let (body, offset) = interior(text);
    let outside = || {
        let (mut depth, mut quoted) = (0, false);
        body.char_indices().filter(move |&(_, c)| {
            (depth, quoted) = (depth + u8::try_from(c).map_or(0, step), quoted != (c == '"'));
            depth <= 0 && !quoted
        })
    };
    let tabs_only_align = body.contains(",\t") || body.contains(",\n");
    let mut marks = [';', '\t', ','].into_iter().filter(|&mark| mark != '\t' || !tabs_only_align);
    let mark = marks.find(|&mark| body.trim().contains(mark) && outside().any(|(_, c)| c == mark));
    let cuts = outside().filter(|&(_, c)| mark.map_or(is_space(c), |mark| c == mark));
    let (mut entries, mut start) = (Vec::new(), 0);
    for (end, separator) in cuts.chain([(body.len(), ' ')]) {
        let entry = body[start..end].trim_start_matches(is_space);
        let first = offset + end - entry.len();
        match entry.trim_end_matches(is_space).len() {
            0 if mark.is_none() || end == body.len() => {}
            0 => return Err(Error::syntax(first, "a coefficient is missing here; write 0")),
            length => entries.push(first..first + length),
        }
        start = end + separator.len_utf8();
    }
    Ok(entries)
}

/// Refuses a list of numbers, which could be read from either end, or as a difference in `1 -4`.
pub fn refuse_unordered(text: &str) -> Result<()> {
    let in_number = |c: char| c.is_ascii_digit() || matches!(fold(c), '+' | '-' | '/' | '.');
    if !text.chars().all(|c| in_number(c) || is_space(c) || "[](){},;".contains(c)) {
        return Ok(());
    }
    let is_number = |entry: &Range<usize>| {
        let entry = &text[entry.clone()];
        entry.chars().all(in_number) && entry.ends_with(|c: char| c.is_ascii_digit())
    };
    let is_decimal_comma =
        !text.trim().contains(|c: char| !c.is_ascii_digit() && c != ',' && c != '-') && text.matches(',').count() == 1;
    if !is_decimal_comma && entries(text).is_ok_and(|entries| entries.len() > 1 && entries.iter().all(is_number)) {
        let message = "a list of coefficients can be read from either end; give --coefficients ascending, descending, ntl or flint";
        return Err(Error::ambiguous(text.len() - text.trim_start().len(), message));
    }
    Ok(())
}
