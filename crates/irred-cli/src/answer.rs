//! The result for one input, as text or as JSON.

use std::fmt::{Display, Write};
use std::io::{self, Write as _};
use std::time::Duration;

use irred::{Error, Field, Format, Step};
use web_time::Instant;

use crate::failure::Status;

/// What a job gives back.
pub struct Answer {
    /// The text, or the members of the JSON object.
    pub body: String,
    /// The work between the parsed input and the result.
    pub time: Duration,
    /// [`Status::Done`], unless this is only the best answer so far.
    pub status: Status,
    /// Runs in input order, as the answer is written.
    pub when_written: Option<Box<dyn FnOnce() + Send>>,
}

impl Answer {
    pub fn new(body: String, time: Duration) -> Self {
        Self { body, time, status: Status::Done, when_written: None }
    }
}

/// An answer as it is written.
pub struct Line<'a> {
    /// Among the inputs, from 1.
    pub input: usize,
    pub body: &'a str,
    /// The time, if that was asked for.
    pub seconds: Option<f64>,
    /// `None` for JSON.
    pub notation: Option<Format>,
}

impl Line<'_> {
    /// A job that `is_streaming` has written its own lines, so that only its time is left.
    pub fn write(&self, is_streaming: bool, output: &mut Vec<u8>) -> io::Result<()> {
        let Self { input, body, .. } = self;
        match (self.notation, self.seconds) {
            (_, None) if is_streaming => Ok(()),
            (None, Some(seconds)) if is_streaming => writeln!(output, "{{\"input\":{input},\"seconds\":{seconds}}}"),
            (None, None) => writeln!(output, "{{\"input\":{input},{body}}}"),
            (None, Some(seconds)) => writeln!(output, "{{\"input\":{input},{body},\"seconds\":{seconds}}}"),
            (Some(_), None) => writeln!(output, "{body}"),
            (Some(Format::Latex), Some(seconds)) => writeln!(output, "{body}  % seconds: {seconds:.6}"),
            (Some(Format::Mathematica), Some(seconds)) => writeln!(output, "{body}  (* seconds: {seconds:.6} *)"),
            (Some(_), Some(seconds)) => writeln!(output, "{body}  # seconds: {seconds:.6}"),
        }
    }
}

/// The result of `work` and its time.
pub fn timed<T>(work: impl FnOnce() -> irred::Result<T>) -> irred::Result<(T, Duration)> {
    let start = Instant::now();
    work().map(|result| (result, start.elapsed()))
}

/// The members of a JSON object, in the order in which they are added.
#[derive(Default)]
pub struct Members(pub String);

impl Members {
    /// Adds a number, a truth value, or text that is JSON already.
    pub fn raw(mut self, key: &str, value: impl Display) -> Self {
        let comma = if self.0.is_empty() { "" } else { "," };
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{comma}\"{key}\":{value}");
        self
    }

    pub fn string(self, key: &str, value: impl Display) -> Self {
        self.raw(key, string(value))
    }

    /// Adds `field`, and `generators` for an extension.
    pub fn field(self, field: &Field) -> Self {
        let members = self.string("field", field);
        if field.generators().is_empty() {
            members
        } else {
            members.raw("generators", strings(field.defining_polynomials()))
        }
    }

    pub fn object(self) -> String {
        format!("{{{}}}", self.0)
    }
}

/// A JSON string.
pub fn string(value: impl Display) -> String {
    let mut quoted = format!("\"{value}");
    // Polynomials need no escapes, and may be very long.
    if quoted.bytes().skip(1).fold(false, |special, byte| special | (byte < b' ') | (byte == b'"') | (byte == b'\\')) {
        return serde_json::Value::from(&quoted[1..]).to_string();
    }
    quoted.push('"');
    quoted
}

/// A JSON array of items that are JSON already.
pub fn array(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(","))
}

/// A JSON array of strings.
pub fn strings(items: impl IntoIterator<Item = impl Display>) -> String {
    array(items.into_iter().map(string))
}

/// The JSON object of `members` and a step of an explanation.
pub fn step_object(members: Members, step: Step<'_>) -> String {
    let members = members.string("step", step.name);
    match step.text {
        Some(text) => members.string("text", text).object(),
        None => members.raw("seconds", step.seconds.unwrap_or(0.0)).object(),
    }
}

pub fn error_object(error: &Error) -> String {
    error_members(error).object()
}

pub fn error_members(error: &Error) -> Members {
    let members = Members::default().string("kind", error.kind().name()).string("message", error.message());
    match error.line().zip(error.column()) {
        Some((line, column)) => members.raw("line", line).raw("column", column),
        None => members,
    }
}
