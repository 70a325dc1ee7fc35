//! Errors, with their place in the text.

use std::fmt;

/// Why an operation gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not a polynomial, matrix or number.
    Syntax,
    /// The text has more than one reading.
    Ambiguous,
    /// The input is outside the operation's domain, such as a division by zero.
    Invalid,
    /// The modulus or defining polynomial gives no field.
    Field,
    /// The algorithm or option does not apply to this input.
    Unsupported,
    /// The work would pass a limit on size or memory.
    Limit,
    /// The time limit passed.
    Timeout,
    /// The caller asked to stop.
    Cancelled,
    /// The numbers have no relation that their precision supports.
    NoRelation,
    /// A result failed its own check: a fault in irred.
    Internal,
}

impl ErrorKind {
    /// The name in JSON output, such as `no-relation`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Ambiguous => "ambiguous",
            Self::Invalid => "invalid",
            Self::Field => "field",
            Self::Unsupported => "unsupported",
            Self::Limit => "limit",
            Self::Timeout => "timeout",
            Self::Cancelled => "cancelled",
            Self::NoRelation => "no-relation",
            Self::Internal => "internal",
        }
    }
}

/// A kind, a message that names the cause and, for faults in text, their place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    location: Location,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Location {
    Unknown,
    Offset(usize),
    Located { line: usize, column: usize, excerpt: String },
}

/// The result of anything that can be refused or cancelled.
pub type Result<T> = std::result::Result<T, Error>;

/// The characters shown on each side of the caret.
const EXCERPT_RADIUS: usize = 40;

impl Error {
    /// An error with no place in a text.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), location: Location::Unknown }))
    }

    /// The kind.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause in words, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line of the fault, from 1.
    pub fn line(&self) -> Option<usize> {
        if let Location::Located { line, .. } = self.0.location { Some(line) } else { None }
    }

    /// The column of the fault in characters, from 1.
    pub fn column(&self) -> Option<usize> {
        if let Location::Located { column, .. } = self.0.location { Some(column) } else { None }
    }

    /// Two lines: the text around the fault, and a caret under it.
    pub fn excerpt(&self) -> Option<&str> {
        if let Location::Located { excerpt, .. } = &self.0.location { Some(excerpt) } else { None }
    }

    pub(crate) fn syntax(offset: usize, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, message).at(offset)
    }

    pub(crate) fn ambiguous(offset: usize, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Ambiguous, message).at(offset)
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// For an invariant that does not hold.
    pub(crate) fn internal(message: &str) -> Self {
        Self::new(ErrorKind::Internal, format!("a fault in irred: {message}"))
    }

    /// Blames the byte at `offset`, unless a place is known or the run was only stopped.
    pub(crate) fn at(mut self, offset: usize) -> Self {
        if self.0.location == Location::Unknown && !matches!(self.0.kind, ErrorKind::Timeout | ErrorKind::Cancelled) {
            self.0.location = Location::Offset(offset);
        }
        self
    }

    /// Turns an offset into a line, a column and an excerpt of `text`, which starts at `first_line`.
    pub(crate) fn locate(mut self, text: &str, first_line: usize) -> Self {
        let Location::Offset(offset) = self.0.location else { return self };
        let (before, after) = text.split_at(text.floor_char_boundary(offset));
        let line = first_line + before.bytes().filter(|&byte| byte == b'\n').count();
        let before = before.rsplit('\n').next().unwrap_or("");
        let column = before.chars().count() + 1;

        let hidden = column.saturating_sub(EXCERPT_RADIUS + 1);
        let mut excerpt = String::from(if hidden > 0 { "..." } else { "" });
        excerpt.extend(before.chars().skip(hidden).map(printable));
        let indent = " ".repeat(excerpt.chars().count());
        let mut rest = after.chars().take_while(|&c| c != '\n' && c != '\r');
        excerpt.extend(rest.by_ref().take(EXCERPT_RADIUS).map(printable));
        let more = if rest.next().is_some() { "..." } else { "" };
        self.0.location = Location::Located { line, column, excerpt: format!("{excerpt}{more}\n{indent}^") };
        self
    }
}

/// Keeps control characters of the input away from the terminal.
fn printable(c: char) -> char {
    match c {
        '\t' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    }
}

/// The start of `text`, short and safe enough for a message.
pub(crate) fn abridged(text: &str) -> String {
    let mut characters = text.chars();
    let start: String = characters.by_ref().take(EXCERPT_RADIUS).map(printable).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Location::Located { line, column, .. } = self.0.location {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

#[doc(hidden)]
impl From<irred_arith::Error> for Error {
    fn from(error: irred_arith::Error) -> Self {
        use irred_arith::ErrorKind as Inner;
        let kind = match error.kind() {
            Inner::Invalid => ErrorKind::Invalid,
            Inner::Field => ErrorKind::Field,
            Inner::Unsupported => ErrorKind::Unsupported,
            Inner::Limit => ErrorKind::Limit,
            Inner::Timeout => ErrorKind::Timeout,
            Inner::Cancelled => ErrorKind::Cancelled,
            Inner::NoRelation => ErrorKind::NoRelation,
            Inner::Internal => ErrorKind::Internal,
        };
        Self::new(kind, error.message())
    }
}
