//! From lines to inputs: where one matrix ends and the next begins.

use std::collections::VecDeque;

use irred_arith::Context;

use super::cells::{self, Span, Style};
use super::layout::{is_blank, opening};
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
    fn add(&mut self, mut line: &str) {
        self.line += 1;
        loop {
            let kind = self.current.as_ref().map(|current| current.1);
            let kind = match kind {
                Some(Kind::Latex) => Kind::Latex,
                // A bracket that was left open costs only its own matrix.
                Some(Kind::Bracketed(depth)) if !line.starts_with("[[") && !line.starts_with("{{") => {
                    Kind::Bracketed(depth)
                }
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
            let (end, depth) = closing(line, depth);
            self.append(&line[..end], Kind::Bracketed(depth));
            if depth > 0 {
                return;
            }
            self.close();
            line = line[end..].trim_start_matches([';', ':', ',']);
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
            _ if opening(line).is_some() => Kind::Bracketed(0),
            Some(Kind::Plain) => return Kind::Plain,
            Some(Kind::Words(count)) if cells().is_none_or(|cells| cells.len() == count) => return Kind::Plain,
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

    fn append(&mut self, text: &str, kind: Kind) {
        match &mut self.current {
            Some(current) => {
                current.0.text.extend(["\n", text]);
                current.1 = kind;
            }
            None => self.current = Some((Input { text: text.to_owned(), line: self.line, refusal: None }, kind)),
        }
    }

    fn close(&mut self) {
        self.ready.extend(self.current.take().map(|current| current.0));
    }
}

/// Where in the line the `depth` open brackets and its own are all closed, or its length and how many stay open.
fn closing(line: &str, mut depth: usize) -> (usize, usize) {
    for (at, byte) in line.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth <= 1 => return (at + 1, 0),
            b')' | b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    (line.len(), depth)
}
