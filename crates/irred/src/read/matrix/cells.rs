//! From a row to its entries.

use irred_arith::Context;
use irred_arith::lean::CollectVec;

use crate::read::characters::{fold, is_space};
use crate::{Error, Result};

/// A piece of the text, and its offset.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    pub at: usize,
    pub text: &'a str,
}

/// How the entries of a row are parted.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// By semicolons, tabs, commas or spaces, as in a saved spreadsheet.
    Table,
    /// As in a table, between the borders of a display.
    Printed,
    /// By commas or spaces.
    List,
    /// By `&`.
    Latex,
}

/// A row's text and its entries.
pub struct Row<'a> {
    pub span: Span<'a>,
    pub cells: Vec<Span<'a>>,
    pub style: Style,
}

impl<'a> Row<'a> {
    pub fn new(span: Span<'a>, style: Style, ctx: &Context) -> Result<Self> {
        Ok(Self { span, cells: split(span, style, ctx)?, style })
    }

    pub fn listed(span: Span<'a>, ctx: &Context) -> Result<Self> {
        Self::new(span, Style::List, ctx)
    }
}

impl<'a> Span<'a> {
    pub fn slice(self, start: usize, end: usize) -> Self {
        Self { at: self.at + start, text: &self.text[start..end] }
    }

    pub fn from(self, start: usize) -> Self {
        self.slice(start, self.text.len())
    }

    pub fn trimmed(self) -> Self {
        let rest = self.text.trim_start_matches(is_space);
        Self { at: self.at + self.text.len() - rest.len(), text: rest.trim_end_matches(is_space) }
    }

    /// The offsets of the bytes that are outside brackets and quotes, or close the outermost.
    pub fn outside(self) -> impl Iterator<Item = (usize, u8)> + use<'a> {
        let (mut depth, mut is_quoted) = (0usize, false);
        self.text.bytes().enumerate().filter(move |&(_, byte)| {
            match byte {
                b'"' => is_quoted = !is_quoted,
                b'(' | b'[' | b'{' if !is_quoted => depth += 1,
                b')' | b']' | b'}' if !is_quoted => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0 && !is_quoted
        })
    }

    pub fn has(self, separator: u8) -> bool {
        self.text.as_bytes().contains(&separator) && self.outside().any(|(_, byte)| byte == separator)
    }

    /// The trimmed parts between the separators that are outside brackets and quotes.
    pub fn split(self, separator: u8) -> Vec<Self> {
        let mut start = 0;
        let ends = self.outside().filter(|&(_, byte)| byte == separator).map(|(at, _)| at).chain([self.text.len()]);
        ends.map(|end| self.slice(std::mem::replace(&mut start, end + 1), end).trimmed()).collect_vec()
    }

    /// The parts between spaces. As in MATLAB, `1 -2` is two entries, and `1 - 2` is one.
    pub fn words(self) -> Vec<Self> {
        self.words_in(Style::List)
    }

    /// In a display, a sign that is nearer to the next word than to the last starts an entry: Maxima prints `1  - 2`.
    fn words_in(self, style: Style) -> Vec<Self> {
        let mut words: Vec<Self> = Vec::new();
        let (mut start, mut is_joined) = (0, false);
        let space = |at: usize| self.text.get(at..)?.chars().next().filter(|&c| is_space(c)).map(char::len_utf8);
        let gaps =
            self.outside().filter(|(_, byte)| !byte.is_ascii_graphic()).filter_map(|(at, _)| Some((at, space(at)?)));
        for (end, length) in gaps.chain([(self.text.len(), 0)]) {
            let word = self.slice(std::mem::replace(&mut start, end + length), end);
            let mut characters = word.text.chars().map(fold);
            let Some(first) = characters.next() else { continue };
            let last = characters.next_back();
            let is_set_off = || style == Style::Printed && self.text[..word.at - self.at].ends_with("  ");
            let is_operator = "*/^".contains(first) || "+-".contains(first) && last.is_none() && !is_set_off();
            match words.last_mut().filter(|_| is_joined || is_operator) {
                Some(previous) => *previous = self.slice(previous.at - self.at, end),
                None => words.push(word),
            }
            is_joined = "+-*/^\\".contains(last.unwrap_or(first));
        }
        words
    }

    fn unquoted(self) -> Self {
        let is_quoted = |quote| self.text.len() > 1 && self.text.starts_with(quote) && self.text.ends_with(quote);
        if is_quoted('"') || is_quoted('\'') { self.slice(1, self.text.len() - 1).trimmed() } else { self }
    }
}

/// The entries of a row, without the empty ones at its end.
pub fn split<'a>(row: Span<'a>, style: Style, ctx: &Context) -> Result<Vec<Span<'a>>> {
    ctx.check()?;
    let row = row.trimmed();
    let row = row.slice(0, row.text.trim_end_matches([';', ',', '\t', ' ']).len());
    let is_table = matches!(style, Style::Table | Style::Printed);
    let mut cells = match style {
        Style::Latex => row.split(b'&'),
        _ if is_table && row.has(b';') => row.split(b';'),
        _ if is_table && row.has(b'\t') && !row.text.contains(",\t") => {
            let parts = |cell: Span<'a>| if is_label(cell.unquoted().text) { vec![cell] } else { cell.words() };
            row.split(b'\t').into_iter().flat_map(parts).collect_vec()
        }
        _ if row.has(b',') => row.split(b','),
        _ => return Ok(row.words_in(style).into_iter().map(Span::unquoted).collect_vec()),
    };
    for cell in &mut cells {
        *cell = cell.unquoted();
        if is_label(cell.text) {
            continue;
        }
        if cell.has(b',') {
            let message = "a comma inside an entry could be a decimal mark or part two entries; write decimals with a \
                           point, and use one kind of separator";
            return Err(Error::ambiguous(cell.at, message));
        }
        let is_signed = |word: &&Span| word.text.chars().next().is_some_and(|first| "+-".contains(fold(first)));
        if let Some(word) =
            cell.text.contains(' ').then(|| cell.words().iter().skip(1).find(is_signed).copied()).flatten()
        {
            let message = "this sign could start a new entry or go on with the last; put a separator before it, or a \
                           space after it";
            return Err(Error::ambiguous(word.at, message));
        }
    }
    Ok(cells)
}

/// Whether the text could be the name of a column.
pub fn is_label(text: &str) -> bool {
    let is_call = ["Rational(", "Fraction(", "Mod("].iter().any(|name| text.starts_with(name));
    let is_call = is_call || unwrapped(text).len() < text.len();
    !is_call && text.starts_with(char::is_alphabetic) && !text.contains(['^', '*', '+', '='])
}

/// The number in `np.int64(7)`, `mpz(7)` and the like, or the text as it is.
pub fn unwrapped(text: &str) -> &str {
    let is_type = |name: &str| {
        let numpy = name.strip_prefix("np.").or(name.strip_prefix("numpy."));
        numpy.is_some_and(|name| ["int", "uint", "float"].contains(&name.trim_end_matches(char::is_numeric)))
            || ["Integer", "ZZ", "QQ", "mpz", "fmpz"].contains(&name)
    };
    let call = text.strip_suffix(')').and_then(|rest| rest.split_once('('));
    call.filter(|&(name, inside)| is_type(name) && !inside.contains([',', '(', ')'])).map_or(text, |call| call.1)
}
