//! From lines to inputs: where one polynomial ends and the next begins.

use std::collections::VecDeque;

use super::characters::{fold, is_space, without_comment};
use super::decode::Lines;
use super::display::{self, Stacking};
use super::{Parser, hints, labels};
use crate::Error;

/// The text of one polynomial or matrix, with its place in a file.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) text: String,
    pub(super) line: usize,
    pub(super) refusal: Option<Error>,
    /// Whether it is a lone name on the first of several lines.
    pub(super) may_be_header: bool,
}

impl Input {
    pub(super) fn new(text: String, line: usize) -> Self {
        Self { text, line, refusal: None, may_be_header: false }
    }

    /// The text, which may span several lines.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number of its first line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

impl From<String> for Input {
    fn from(text: String) -> Self {
        Self::new(text, 1)
    }
}

impl From<&String> for Input {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<&str> for Input {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// Cuts the bytes of a file or a pipe into [`Input`]s, holding only the polynomial that is being read.
///
/// It does no input or output itself: [`push`](Self::push) bytes as they come, then take what is ready.
///
/// ```
/// let mut reader = irred::Parser::new().reader();
/// reader.push(b"# two inputs\nx^2\n  - 1\n-x + 1\n");
/// reader.finish();
/// let lines: Vec<usize> = reader.map(|input| input.line()).collect();
/// assert_eq!(lines, [2, 4]);
/// ```
pub struct Reader {
    lines: Lines,
    joiner: LineJoiner,
}

impl Reader {
    pub(super) fn new(parser: Parser) -> Self {
        let joiner = LineJoiner { parser, line: 0, started: 0, current: None, answered: None, ready: VecDeque::new() };
        Self { lines: Lines::default(), joiner }
    }

    /// Adds bytes, in any encoding that [`decode_text`](crate::decode_text) reads.
    pub fn push(&mut self, bytes: &[u8]) {
        self.lines.push(bytes);
    }

    /// Tells that no more bytes are waiting, so a complete polynomial is given out without a look at the next line.
    ///
    /// If that line then turns out to continue it, the line is refused.
    pub fn pause(&mut self) {
        while self.take_line() {}
        if !self.lines.partial().first().is_some_and(u8::is_ascii_whitespace) {
            self.joiner.release();
        }
    }

    /// Tells that the stream has ended.
    pub fn finish(&mut self) {
        self.lines.finish();
    }

    fn take_line(&mut self) -> bool {
        self.lines.next_line().map(|line| self.joiner.add(&line)).is_some()
    }
}

/// Gives `None` when nothing is ready, and goes on after more bytes are pushed.
impl Iterator for Reader {
    type Item = Input;

    fn next(&mut self) -> Option<Input> {
        while self.joiner.ready.is_empty() && self.take_line() {}
        if self.joiner.ready.is_empty() && self.lines.is_finished() {
            self.joiner.close();
        }
        self.joiner.ready.pop_front()
    }
}

impl std::fmt::Debug for Reader {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reader").field("line", &self.joiner.line).finish_non_exhaustive()
    }
}

/// Joins physical lines into logical ones, each of which is one input.
struct LineJoiner {
    parser: Parser,
    line: usize,
    /// The number of logical lines so far.
    started: usize,
    current: Option<LogicalLine>,
    /// The indentation of a polynomial that was given out before the next line came.
    answered: Option<String>,
    ready: VecDeque<Input>,
}

/// The physical lines that are joined so far.
struct LogicalLine {
    input: Input,
    last_line: usize,
    /// Where the last line starts in the text.
    last_offset: usize,
    /// Whether the last line is a fraction bar of a display.
    awaits_denominator: bool,
    indent: String,
    depth: isize,
    ending: Ending,
    /// The lines that only an open bracket joins on. They stand alone if it is never closed.
    tentative_joins: Vec<TentativeJoin>,
}

/// The start of a line that is joined on only if its bracket is closed later.
struct TentativeJoin {
    offset: usize,
    line: usize,
    depth: isize,
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Operand,
    Operator,
    /// A comma or an opening bracket.
    Separator,
    Terminator,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Beginning {
    Operand,
    Sign,
    Operator,
    /// A comma or a closing bracket.
    Separator,
}

/// What the joiner needs to know of a line.
struct LineShape<'a> {
    indent: &'a str,
    body: &'a str,
    beginning: Beginning,
}

/// Whether a line continues the one before.
enum Join {
    Firm,
    IfClosed,
    None,
}

impl LineJoiner {
    fn add(&mut self, line: &str) {
        self.line += 1;
        let line = labels::without_idle_prompt(without_comment(line).trim_end_matches(is_space));
        let body = line.trim_start_matches(is_space);
        // A spreadsheet saves an empty row as its separators.
        if body.bytes().all(|byte| matches!(byte, b',' | b';' | b'"'))
            && self.current.as_ref().is_none_or(|g| g.depth <= 0)
        {
            if let Some(logical) =
                self.current.as_mut().filter(|logical| body == ";" && logical.ending == Ending::Operand)
            {
                logical.ending = Ending::Terminator;
            }
            return;
        }
        if body.is_empty() {
            return;
        }
        let shape = LineShape { indent: &line[..line.len() - body.len()], body, beginning: beginning(body) };
        let lists = self.parser.coefficients.is_some();
        if !lists && self.current.as_mut().is_some_and(|logical| logical.takes_display_row(line, self.line)) {
            return;
        }
        if display::is_rule(body) {
            return;
        }
        match self.current.as_ref().map_or(Join::None, |logical| logical.join_with(&shape, lists)) {
            Join::None => self.start(line, &shape),
            join => self
                .current
                .iter_mut()
                .for_each(|logical| logical.extend(line, self.line, matches!(join, Join::IfClosed))),
        }
    }

    fn start(&mut self, line: &str, shape: &LineShape<'_>) {
        if let Some(first) = self.current.as_mut().filter(|_| self.started == 1) {
            // pandas gives a column with no name the title 0.
            let cell = first.input.text.trim().trim_matches('"');
            first.input.may_be_header = cell == "0" || Parser::name(cell).is_ok();
        }
        self.started += 1;
        self.close();
        let mut input = Input::new(line.to_owned(), self.line);
        let mut indent = shape.indent.to_owned();
        if let Some(answered) = self.answered.take().filter(|answered| shape.is_continuation_at(answered)) {
            let message = "this line continues the polynomial before it, which has been answered already; \
                           end that line with the operator, or give the input as a file";
            input.refusal = Some(Error::syntax(shape.indent.len(), message));
            indent = answered;
        } else if hints::is_prose(shape.body, &self.parser) {
            return self.ready.push_back(input);
        }
        let (depth, ending) = (balance(line), ending(line));
        let (last_line, tentative_joins) = (self.line, Vec::new());
        self.current = Some(LogicalLine {
            input,
            last_line,
            last_offset: 0,
            awaits_denominator: false,
            indent,
            depth,
            ending,
            tentative_joins,
        });
    }

    /// Gives out the current polynomial if it can stand as it is.
    fn release(&mut self) {
        if let Some(logical) =
            self.current.as_ref().filter(|logical| logical.depth <= 0 && logical.ending != Ending::Operator)
        {
            let open_ended = logical.ending == Ending::Operand && self.parser.coefficients.is_none();
            self.answered = open_ended.then(|| logical.indent.clone());
            self.close();
        }
    }

    fn close(&mut self) {
        let Some(LogicalLine { mut input, depth, tentative_joins, .. }) = self.current.take() else { return };
        // From the end: a tentative join is undone unless a bracket that is open there is closed later.
        let (first, mut lowest_later) = (self.ready.len(), depth);
        for join in tentative_joins.iter().rev() {
            if lowest_later >= join.depth {
                self.ready.push_back(Input::new(input.text.split_off(join.offset), join.line));
            }
            lowest_later = lowest_later.min(join.depth);
        }
        self.ready.push_back(input);
        if !tentative_joins.is_empty() {
            self.ready.make_contiguous()[first..].reverse();
        }
    }
}

impl LogicalLine {
    /// Adds the line, and refuses the whole input, if it makes a two-dimensional display with the last one.
    fn takes_display_row(&mut self, line: &str, number: usize) -> bool {
        let is_denominator = std::mem::take(&mut self.awaits_denominator);
        if number != self.last_line + 1 {
            return false;
        }
        let stacking = display::stacking(&self.input.text[self.last_offset..], line);
        if stacking.is_none() && !is_denominator {
            return false;
        }
        self.input.refusal.get_or_insert_with(|| display::refusal(self.indent.len()));
        self.extend(line, number, false);
        self.tentative_joins.clear();
        self.awaits_denominator = stacking == Some(Stacking::FractionBar);
        if self.awaits_denominator {
            self.ending = Ending::Operand;
        }
        true
    }

    fn join_with(&self, next: &LineShape<'_>, lists: bool) -> Join {
        let open = self.depth > 0;
        let firm = match self.ending {
            // A spreadsheet may write -4 as `4-`, which is refused, and must not swallow the next row.
            Ending::Operator if lists && !open => {
                !self.input.text.strip_suffix('-').is_some_and(|row| row.ends_with(char::is_numeric))
            }
            Ending::Operator => true,
            Ending::Terminator => false,
            _ if lists => open && !next.body.starts_with(['[', '(', '{']),
            Ending::Separator => open,
            Ending::Operand => {
                next.is_continuation_at(&self.indent)
                    || (open && matches!(next.beginning, Beginning::Operator | Beginning::Separator))
            }
        };
        match self.ending {
            _ if firm => Join::Firm,
            Ending::Operand if open && next.beginning == Beginning::Sign => Join::IfClosed,
            _ => Join::None,
        }
    }

    fn extend(&mut self, line: &str, number: usize, is_tentative: bool) {
        // Skipped lines stay as empty ones, so that errors have the right line number.
        self.input.text.extend(std::iter::repeat_n('\n', number - self.last_line));
        if is_tentative {
            self.tentative_joins.push(TentativeJoin { offset: self.input.text.len(), line: number, depth: self.depth });
        }
        self.last_offset = self.input.text.len();
        self.input.text.push_str(line);
        (self.last_line, self.depth, self.ending) = (number, self.depth + balance(line), ending(line));
    }
}

impl LineShape<'_> {
    /// Whether the line continues a polynomial that starts with this indentation.
    fn is_continuation_at(&self, indent: &str) -> bool {
        matches!(self.beginning, Beginning::Sign | Beginning::Operator)
            && !self.indent.is_empty()
            && self.indent != indent
    }
}

const LATEX_OPERATORS: [&str; 3] = ["\\cdot", "\\times", "\\div"];

pub(super) fn beginning(body: &str) -> Beginning {
    match body.chars().next().map(fold) {
        Some('+' | '-') => Beginning::Sign,
        Some('*' | '/' | '^' | '=') => Beginning::Operator,
        Some(')' | ']' | '}' | ',') => Beginning::Separator,
        Some('\\') if LATEX_OPERATORS.iter().any(|operator| body.starts_with(operator)) => Beginning::Operator,
        Some('\\') if body.starts_with("\\right") => Beginning::Separator,
        _ => Beginning::Operand,
    }
}

fn ending(line: &str) -> Ending {
    match line.chars().next_back().map(fold) {
        Some('+' | '-' | '*' | '/' | '^' | '=' | '\\') => Ending::Operator,
        Some('(' | '[' | '{' | ',') => Ending::Separator,
        Some(';' | ':') => Ending::Terminator,
        _ if LATEX_OPERATORS.iter().any(|operator| line.ends_with(operator)) => Ending::Operator,
        _ => Ending::Operand,
    }
}

/// The opening brackets less the closing ones.
fn balance(line: &str) -> isize {
    let change = |&byte: &u8| i8::from(byte == b'(' || byte | 32 == b'{') - i8::from(byte == b')' || byte | 32 == b'}');
    // Sums of short chunks fit a byte, so they vectorise.
    line.as_bytes().chunks(96).map(|chunk| isize::from(chunk.iter().map(change).fold(0, i8::wrapping_add))).sum()
}
