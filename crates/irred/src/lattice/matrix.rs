//! Matrices: building and printing them.

use std::fmt;

use irred_arith::lean::CollectVec;

use crate::{Format, Polynomial, Rational, Result};

/// A matrix of rational numbers or of polynomials. Its rows are the vectors that generate a lattice.
///
/// `str::parse` is [`Parser::parse_matrix`](crate::Parser::parse_matrix) with the defaults, and `Display` writes fplll's form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T = Rational> {
    pub(crate) rows: Vec<Vec<T>>,
}

impl<T> Matrix<T> {
    pub(crate) fn checked(rows: Vec<Vec<T>>) -> Result<Self> {
        irred_lattice::width(&rows)?;
        Ok(Self { rows })
    }

    /// The rows, which all have the same length.
    pub fn rows(&self) -> &[Vec<T>] {
        &self.rows
    }

    /// The rows, by value.
    pub fn into_rows(self) -> Vec<Vec<T>> {
        self.rows
    }

    pub(crate) fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    fn write(&self, format: Format, entry: &dyn Fn(&T) -> String) -> String {
        let (open, between_entries, between_rows, close) = match format {
            Format::Text => ("[[", " ", "]\n[", "]]"),
            Format::Python => ("[[", ", ", "], [", "]]"),
            Format::Mathematica => ("{{", ", ", "}, {", "}}"),
            Format::Latex => (r"\begin{pmatrix} ", " & ", r" \\ ", r" \end{pmatrix}"),
        };
        if self.rows.is_empty() && format != Format::Latex {
            return [&open[1..], &close[1..]].concat();
        }
        let line = |row: &Vec<T>| row.iter().map(entry).collect_vec().join(between_entries);
        [open, &self.rows.iter().map(line).collect_vec().join(between_rows), close].concat()
    }
}

impl Matrix {
    /// The matrix with these rows of integers or fractions.
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_rows<C: Into<Rational>>(rows: impl IntoIterator<Item = impl IntoIterator<Item = C>>) -> Result<Self> {
        Self::checked(rows.into_iter().map(|row| row.into_iter().map(Into::into).collect_vec()).collect_vec())
    }

    /// The text in a notation.
    pub fn format(&self, format: Format) -> String {
        self.write(format, &|Rational(value)| match (format, value.numerator(), value.denominator()) {
            (_, numerator, denominator) if denominator.is_one() => numerator.to_string(),
            (Format::Latex, numerator, denominator) => format!(r"\frac{{{numerator}}}{{{denominator}}}"),
            (Format::Python, numerator, denominator) => format!("Rational({numerator}, {denominator})"),
            _ => value.to_string(),
        })
    }
}

impl Matrix<Polynomial> {
    /// The matrix with these rows of polynomials.
    ///
    /// # Errors
    /// If the rows differ in length.
    pub fn from_polynomials(rows: impl IntoIterator<Item = impl IntoIterator<Item = Polynomial>>) -> Result<Self> {
        Self::checked(rows.into_iter().map(Vec::from_iter).collect_vec())
    }

    /// The text in a notation.
    pub fn format(&self, format: Format) -> String {
        // In fplll's form, spaces separate the entries.
        self.write(format, &|f| if format == Format::Text { f.to_string().replace(' ', "") } else { f.format(format) })
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Format::Text))
    }
}

impl fmt::Display for Matrix<Polynomial> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.format(Format::Text))
    }
}
