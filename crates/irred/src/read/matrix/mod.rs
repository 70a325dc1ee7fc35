//! From text to matrices. `reader` cuts a file into matrices, `layout` a matrix into rows, and `cells` a row into entries.
//! `start` tells what a line begins; `calls`, `singular` and `table` know one family of forms each.

mod calls;
mod cells;
mod gram;
mod layout;
mod reader;
mod singular;
mod start;
mod table;

pub use reader::MatrixReader;

use std::cell::RefCell;
use std::ops::Deref;

use irred_arith::integer::bits;
use irred_arith::{Context, Int};

use super::{Input, number, parser::constant, spreadsheet};
use crate::error::abridged;
use crate::{Error, ErrorKind, Matrix, Options, Parser, Polynomial, Rational, Result};
use cells::{Row, Span, Style};
use table::Entries;

impl Parser {
    /// Reads a matrix of integers, fractions, decimals or constant expressions, all taken exactly. Rows are the vectors.
    ///
    /// It may be written as in fplll, JSON, Python, Sage, Magma, Mathematica, Maxima, PARI, FLINT, Singular, MATLAB or
    /// LaTeX, or as plain rows with spaces, tabs, commas or semicolons, with an optional header and row names. The
    /// parser's settings play no part.
    ///
    /// # Errors
    /// If the rows differ in length, an entry is no number or is ambiguous, or the call passes a limit or is stopped.
    /// The error names the row, and has its place in the text.
    pub fn parse_matrix(&self, input: impl Into<Input>, options: &Options) -> Result<Matrix> {
        read(input.into(), options, &|text, ctx| Ok(Matrix { rows: numbers(text, false, ctx)? }))
    }

    /// Reads a Gram matrix, in the forms of [`Parser::parse_matrix`]. One triangle of it is enough, as in
    /// [`Matrix::from_gram_rows`].
    ///
    /// # Errors
    /// As [`Parser::parse_matrix`].
    pub fn parse_gram_matrix(&self, input: impl Into<Input>, options: &Options) -> Result<Matrix> {
        read(input.into(), options, &|text, ctx| gram::completed(numbers(text, true, ctx)?, ctx))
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
        let entry = |text: &str, ctx: &Run| {
            let f = self.quotient(text, ctx)?.into_polynomial()?;
            let size = f.coefficient_bits() + 256 * f.terms().len();
            Ok((f, size))
        };
        read(input.into(), options, &|text, ctx| {
            let rows = layout::rows(text, &Entries { is_header: &is_header, are_numbers: false }, ctx)?;
            check_widths(&rows)?;
            Ok(Matrix { rows: values(&rows, &entry, ctx)? })
        })
    }
}

/// The context of one reading, and its notes, which are given only if it succeeds.
struct Run<'a> {
    ctx: &'a Context,
    notes: RefCell<Vec<(&'static str, String)>>,
}

impl Run<'_> {
    fn noting<T>(options: &Options, work: impl FnOnce(&Run) -> Result<T>) -> Result<T> {
        options.run(|ctx| {
            let run = Run { ctx, notes: RefCell::default() };
            work(&run).inspect(|_| run.notes.take().iter().for_each(|(name, text)| options.note(name, text)))
        })
    }

    fn note(&self, name: &'static str, text: impl Into<String>) {
        self.notes.borrow_mut().push((name, text.into()));
    }
}

impl Deref for Run<'_> {
    type Target = Context;

    fn deref(&self) -> &Context {
        self.ctx
    }
}

type Reading<'a, T> = dyn Fn(&str, &Run) -> Result<T> + 'a;

fn read<T>(Input { text, line, refusal, .. }: Input, options: &Options, matrix: &Reading<T>) -> Result<T> {
    let text = layout::without_comments(text);
    let work = |ctx: &Run| {
        matrix(&text, ctx).map_err(|error| match (error.kind(), elision(&text)) {
            (ErrorKind::Syntax | ErrorKind::Invalid | ErrorKind::Ambiguous, Some(at)) => {
                Error::syntax(at, "this display leaves entries out; print the whole matrix, or save it as CSV")
            }
            _ => error,
        })
    };
    refusal.map_or_else(|| Run::noting(options, work), Err).map_err(|error| error.locate(&text, line))
}

/// The offset of dots that stand for entries.
fn elision(text: &str) -> Option<usize> {
    let marks = [" ...", ",...", "\n...", "…", "⋮", "⋯", r"\dots", r"\cdots", r"\ldots", r"\vdots"];
    marks.iter().filter_map(|mark| Some(text.find(mark)? + usize::from(mark.ends_with('.')))).min()
}

/// The rows of a matrix of numbers, which may form a triangle if it `is_gram`.
fn numbers(text: &str, is_gram: bool, ctx: &Run) -> Result<Vec<Vec<Rational>>> {
    let is_header = |cells: &[Span]| cells.iter().all(|cell| cells::is_label(cell.text));
    let rows = layout::rows(text, &Entries { is_header: &is_header, are_numbers: true }, ctx)?;
    if !is_gram || gram::triangle(rows.iter().map(|row| row.cells.len())).is_none() {
        check_widths(&rows)?;
    }
    if let Some(cell) = rows.iter().flat_map(|row| &row.cells).find(|cell| looks_rounded(cell.text)) {
        let shown = abridged(cell.text);
        ctx.note(
            "matrix-rounded",
            format!("`{shown}` is read exactly; if it was rounded for display, print integers instead"),
        );
    }
    let entry = |text: &str, ctx: &Run| {
        let value = rational(text, ctx)?;
        let size = bits(value.numerator()) + bits(value.denominator().as_ibig());
        Ok((Rational(value), size))
    };
    values(&rows, &entry, ctx)
}

/// Whether the text is a float such as `1.23457E+11`, whose digits stop before the units or pass a double's.
fn looks_rounded(text: &str) -> bool {
    const DOUBLE_DIGITS: usize = 15;
    let parts = text.split_once('.').and_then(|(_, rest)| rest.split_once(['e', 'E']));
    parts.is_some_and(|(decimals, exponent)| {
        decimals.len() > 3 && exponent.parse().is_ok_and(|exponent: usize| exponent > decimals.len().min(DOUBLE_DIGITS))
    })
}

fn check_widths(rows: &[Row]) -> Result<()> {
    let Some(index) = rows.iter().position(|row| row.cells.len() != rows[0].cells.len()) else { return Ok(()) };
    let (length, width) = (rows[index].cells.len(), rows[0].cells.len());
    let message = format!("row {} has length {length}, but row 1 has {width}", index + 1);
    Err(Error::invalid(message).at(rows[index].span.at))
}

/// The value of each cell. `entry` gives it with its size in bits, since a short text may stand for a huge number.
fn values<T>(rows: &[Row], entry: &Reading<(T, usize)>, ctx: &Run) -> Result<Vec<Vec<T>>> {
    let (mut matrix, mut bytes) = (Vec::with_capacity(rows.len()), 0.0);
    for (index, row) in rows.iter().enumerate() {
        let is_table = matches!(row.style, Style::Table | Style::Printed);
        let has_semicolons = is_table && row.span.text.trim_end_matches(';').contains(';');
        let read_cell = |(column, cell): (usize, &Span)| {
            let name = || format!("row {}, entry {}", index + 1, column + 1);
            if cell.text.is_empty() {
                return Err(Error::syntax(cell.at, format!("{} is empty", name())));
            }
            ctx.check()?;
            if is_table {
                spreadsheet::check_cell(cell.text, cell.at, has_semicolons)?;
            }
            let (value, size) = entry(cell.text, ctx).map_err(|error| match error.kind() {
                ErrorKind::Timeout | ErrorKind::Cancelled => error,
                kind => Error::new(kind, format!("{}: {}", name(), error.message())).at(cell.at),
            })?;
            // Any work on the matrix takes a second copy of it.
            bytes += 64.0 + size as f64 / 4.0;
            ctx.reserve(bytes, "the matrix")?;
            Ok(value)
        };
        matrix.push(row.cells.iter().enumerate().map(read_cell).collect::<Result<_>>()?);
    }
    Ok(matrix)
}

fn rational(text: &str, ctx: &Context) -> Result<irred_arith::Rational> {
    let text = cells::unwrapped(text);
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
