//! From lines to inputs: where one matrix ends and the next begins.

use std::collections::VecDeque;

use irred_arith::Context;

use super::cells::{self, Span, Style};
use super::singular::indexed;
use super::start::{is_blank, is_gap, label, opening, output_number};
use super::table::flint_shape;
use crate::Error;
use crate::read::Input;
use crate::read::characters::without_comment;
use crate::read::decode::Lines;

/// Cuts the bytes of a file or a pipe into one [`Input`] for each matrix, as [`Reader`](crate::Reader) does for
/// polynomials.
///
/// A matrix in brackets ends where they close. Plain rows go on, over blank lines, until brackets open or the stream
/// ends. A title above a matrix is an input of its own, which the parser refuses.
///
/// ```
/// let mut reader = irred::MatrixReader::new();
/// reader.push(b"[[1 2]\n[3 4]]\n5,6\n7,8\n");
/// reader.finish();
/// assert_eq!(reader.map(|input| input.line()).collect::<Vec<_>>(), [1, 3]);
/// ```
#[derive(Default)]
pub struct MatrixReader {
    lines: Lines,
    groups: Groups,
}

#[derive(Default)]
struct Groups {
    line: usize,
    current: Option<(Input, Kind)>,
    ready: VecDeque<Input>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// One line that starts with a word, and its number of cells: a title, a header or a row.
    Words(usize),
    /// A line with nothing but a label such as `%1 =`.
    Label,
    Plain,
    /// With the number of brackets that are open.
    Bracketed(usize),
    Latex,
}

impl MatrixReader {
    /// A reader at the start of a stream.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds bytes, in any encoding that [`decode_text`](crate::decode_text) reads.
    pub fn push(&mut self, bytes: &[u8]) {
        self.lines.push(bytes);
    }

    /// Tells that the stream has ended.
    pub fn finish(&mut self) {
        self.lines.finish();
    }
}

/// Gives `None` when nothing is ready, and goes on after more bytes are pushed.
impl Iterator for MatrixReader {
    type Item = Input;

    fn next(&mut self) -> Option<Input> {
        while self.groups.ready.is_empty() {
            let Some(line) = self.lines.next_line() else {
                if self.lines.is_finished() {
                    self.groups.close();
                }
                break;
            };
            self.groups.add(without_comment(&line));
        }
        self.groups.ready.pop_front()
    }
}

impl std::fmt::Debug for MatrixReader {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("MatrixReader").field("line", &self.groups.line).finish_non_exhaustive()
    }
}

impl Groups {
    fn add(&mut self, line: &str) {
        self.line += 1;
        let numbered = output_number(line);
        let blanked = (numbered > 0).then(|| " ".repeat(numbered) + &line[numbered..]);
        let mut line = blanked.as_deref().unwrap_or(line);
        loop {
            let kind = self.current.as_ref().map(|current| current.1);
            // A bracket that was left open costs only its own matrix.
            let starts_anew = (line.starts_with("[[") || line.starts_with("{{"))
                && self.current.as_ref().is_none_or(|current| !awaits_argument(&current.0.text));
            let kind = match kind {
                Some(Kind::Latex) => Kind::Latex,
                Some(Kind::Bracketed(depth)) if !starts_anew => Kind::Bracketed(depth),
                Some(Kind::Plain) if is_gap(line) => Kind::Plain,
                _ if is_blank(line) => return kind.into_iter().for_each(|kind| self.append("", kind)),
                _ => self.start(line, kind),
            };
            let Kind::Bracketed(depth) = kind else {
                self.append(line, kind);
                if kind == Kind::Latex && line.contains(r"\end{") {
                    self.close();
                }
                return;
            };
            let (mut end, depth) = closing(line, if depth == 0 { label(line) } else { 0 }, depth);
            // An operator after the matrix belongs to it, so that the matrix is not answered without it.
            if line[end..].trim_start().starts_with(['~', '\'', 'ᵀ', '.', '^', '*', '/', '+', '-', '!', '@']) {
                end = line.len();
            }
            self.append(&line[..end], Kind::Bracketed(depth));
            if depth > 0 {
                return;
            }
            self.close();
            line = line[end..].trim_start_matches([';', ':', ',', '$']);
            if line.trim_start().starts_with("(*") {
                return;
            }
        }
    }

    /// The kind of a line outside brackets. Ends the input before it, unless the line belongs to that.
    fn start(&mut self, line: &str, previous: Option<Kind>) -> Kind {
        let cells = || cells::split(Span { at: 0, text: line }, Style::Table, &Context::default()).ok();
        let is_word = |cell: &Span| cells::is_label(cell.text) && cell.text.matches(char::is_alphabetic).count() > 1;
        let kind = match previous {
            _ if line.contains(r"\begin{") => Kind::Latex,
            _ if opening(line).is_some() || line.trim_start().starts_with(r"\pmatrix{") => Kind::Bracketed(0),
            _ if label(line) > 0 && is_blank(&line[label(line)..]) => Kind::Label,
            _ if label(line) > 0 || starts_singular(line) => Kind::Plain,
            Some(Kind::Plain | Kind::Label) => return Kind::Plain,
            Some(Kind::Words(count)) if cells().is_none_or(|cells| self.is_under_header(&cells, count)) => {
                return Kind::Plain;
            }
            _ if line.trim_start().starts_with(|c: char| c.is_alphabetic() || c == '"') => match cells() {
                Some(cells) if cells.iter().any(is_word) => Kind::Words(cells.len()),
                _ => Kind::Plain,
            },
            _ => Kind::Plain,
        };
        if let Some((input, Kind::Words(_))) = &mut self.current {
            input.refusal = Some(Error::syntax(0, "this line looks like prose, not a row; start a title with `#`"));
        }
        self.close();
        kind
    }

    /// Whether the line before, of `count` words, is the header of a row. Over row names it may be one word short.
    fn is_under_header(&self, cells: &[Span], count: usize) -> bool {
        let is_set_off = self.current.as_ref().is_some_and(|current| current.0.text.starts_with([' ', '\t', '"']));
        let is_row_name = |cell: &Span| matches!(cell.text, "0" | "1" | "[1,]") || cells::is_label(cell.text);
        cells.len() == count || cells.len() == count + 1 && is_set_off && is_row_name(&cells[0])
    }

    fn append(&mut self, text: &str, kind: Kind) {
        match &mut self.current {
            Some(current) => {
                current.0.text.extend(["\n", text]);
                current.1 = kind;
            }
            None => self.current = Some((Input::new(text.to_owned(), self.line), kind)),
        }
    }

    fn close(&mut self) {
        let Some((input, kind)) = self.current.take() else { return };
        let lines = || input.text.lines().zip(input.line..).filter(|(text, _)| !is_blank(text));
        match kind {
            // FLINT writes a whole matrix on each line.
            Kind::Plain if lines().all(|(text, _)| flint_shape(text).is_some()) => {
                self.ready.extend(lines().map(|(text, line)| Input::new(text.to_owned(), line)));
            }
            // What it names follows in brackets.
            Kind::Label => {}
            _ => self.ready.push_back(input),
        }
    }
}

/// Whether the text is a call that has stopped before an argument.
fn awaits_argument(text: &str) -> bool {
    text.trim_start().starts_with(char::is_alphabetic) && text.trim_end().ends_with(['(', ','])
}

/// Whether the line is `m[1,1]=...` or `intmat m[2][2] = ...`.
fn starts_singular(text: &str) -> bool {
    let line = Span { at: 0, text };
    indexed(line, "][").is_some() || indexed(line, ",").is_some_and(|(place, _)| place == (1, 1))
}

/// Where in the line, from `start` on, the `depth` open brackets and its own are all closed, or its length and how many stay open.
fn closing(line: &str, start: usize, mut depth: usize) -> (usize, usize) {
    for (at, byte) in line.bytes().enumerate().skip(start) {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth <= 1 => return (at + 1, 0),
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    (line.len(), depth)
}
