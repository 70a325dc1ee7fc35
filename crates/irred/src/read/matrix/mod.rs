//! From text to matrices. `reader` cuts a file into matrices, `layout` a matrix into rows, and `cells` a row into entries.

mod cells;
mod layout;
mod reader;

pub use reader::MatrixReader;

use irred_arith::{Context, Int};

use super::{Input, number, parser::constant, spreadsheet};
use crate::error::abridged;
use crate::{Error, ErrorKind, Matrix, Options, Parser, Polynomial, Rational, Result};
use cells::Span;

impl Parser {
    /// Reads a matrix of integers, fractions, decimals or constant expressions, all taken exactly. Rows are the vectors.
    ///
    /// It may be written as in fplll, JSON, Python, Sage, Mathematica, PARI, MATLAB or LaTeX, or as plain rows with
    /// spaces, tabs, commas or semicolons, under an optional header. The parser's settings play no part.
    ///
    /// # Errors
    /// If the rows differ in length, an entry is no number or is ambiguous, or the call passes a limit or is stopped.
    /// The error names the row, and has its place in the text.
    pub fn parse_matrix(&self, input: impl Into<Input>, options: &Options) -> Result<Matrix> {
        let is_header = |cells: &[Span]| cells.iter().all(|cell| cells::is_label(cell.text));
        read(input.into(), &is_header, &|text, ctx| rational(text, ctx).map(Rational), options)
    }

    /// Reads a matrix of polynomials over the parser's field, in the forms of [`Parser::parse_matrix`].
    ///
    /// # Errors
    /// As [`Parser::parse_matrix`] and [`Parser::parse`].
    pub fn parse_polynomial_matrix(&self, input: impl Into<Input>, options: &Options) -> Result<Matrix<Polynomial>> {
        // The entries share one variable, so a row with two different names is a header.
        let is_header = |cells: &[Span]| {
            let is_name = |cell: &Span| cells::is_label(cell.text) && !cell.text.contains(['-', '(']);
            let mut names = cells.iter().map(|cell| cell.text).filter(|name| !self.declares(name));
            cells.iter().all(is_name) && names.next().is_some_and(|first| names.any(|name| name != first))
        };
        read(input.into(), &is_header, &|text, ctx| self.quotient(text, ctx)?.into_polynomial(), options)
    }
}

fn read<T>(
    Input { text, line, refusal }: Input,
    is_header: &dyn Fn(&[Span]) -> bool,
    entry: &dyn Fn(&str, &Context) -> Result<T>,
    options: &Options,
) -> Result<Matrix<T>> {
    let text = layout::without_comments(text);
    let work = |ctx: &Context| {
        let mut rows: Vec<Vec<T>> = Vec::new();
        let mut header = None;
        let (spans, style) = layout::rows(Span { at: 0, text: &text }, ctx)?;
        for (index, &span) in spans.iter().enumerate() {
            let (number, cells) = (rows.len() + 1, cells::split(span, style, ctx)?);
            ctx.reserve(64.0 * cells.len() as f64 * number as f64, "the matrix")?;
            if index == 0 && spans.len() > 1 && style == cells::Style::Table && is_header(&cells) {
                header = Some(cells.len());
                continue;
            }
            let expected =
                rows.first().map(|first| ("row 1", first.len())).or(header.map(|count| ("the header", count)));
            if let Some((first, width)) = expected.filter(|expected| expected.1 != cells.len()) {
                let message = format!("row {number} has length {}, but {first} has {width}", cells.len());
                return Err(Error::invalid(message).at(span.at));
            }
            let has_semicolons = style == cells::Style::Table && span.text.trim_end_matches(';').contains(';');
            let read_cell = |(column, cell): (usize, &Span)| {
                let name = || format!("row {number}, entry {}", column + 1);
                if cell.text.is_empty() {
                    return Err(Error::syntax(cell.at, format!("{} is empty", name())));
                }
                ctx.check()?;
                if style == cells::Style::Table {
                    spreadsheet::check_cell(cell.text, cell.at, has_semicolons)?;
                }
                entry(cell.text, ctx).map_err(|error| match error.kind() {
                    ErrorKind::Timeout | ErrorKind::Cancelled => error,
                    kind => Error::new(kind, format!("{}: {}", name(), error.message())).at(cell.at),
                })
            };
            rows.push(cells.iter().enumerate().map(read_cell).collect::<Result<_>>()?);
        }
        Ok(Matrix { rows })
    };
    refusal.map_or_else(|| options.run(work), Err).map_err(|error| error.locate(&text, line))
}

fn rational(text: &str, ctx: &Context) -> Result<irred_arith::Rational> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    if !digits.is_empty() && number::digit_count(digits) == digits.len() {
        let value = Int::from(number::natural(digits, ctx)?);
        return Ok(if digits.len() < text.len() { -value } else { value }.into());
    }
    constant(text, ctx).map_err(|error| match error.kind() {
        ErrorKind::Syntax => Error::syntax(0, format!("`{}` is not a number", abridged(text))),
        _ => error,
    })
}
