//! Failures, with the path of steps that led to them.

use std::fmt;

/// Why a certificate was not accepted. It prints as the steps entered, outermost first, and then the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The certificate is false, broken or past a fixed limit.
    Refused,
    Stopped,
    Memory,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    #[cold]
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::with_cause(Cause::Refused, message)
    }

    #[cold]
    pub(crate) fn with_cause(cause: Cause, message: impl Into<String>) -> Self {
        Self { message: message.into(), cause }
    }

    /// Whether the caller stopped the check, which says nothing about the certificate.
    pub fn is_stopped(&self) -> bool {
        self.cause == Cause::Stopped
    }

    /// Whether the check would pass [its memory limit](crate::Checker::max_memory), which says nothing about the
    /// certificate.
    pub fn is_memory_limit(&self) -> bool {
        self.cause == Cause::Memory
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

pub(crate) fn require(holds: bool, otherwise: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::new(otherwise)) }
}

/// The start of a text from the certificate, for a message.
pub(crate) fn abridged(text: &str) -> String {
    const MOST_CHARACTERS: usize = 60;
    text.char_indices().nth(MOST_CHARACTERS).map_or_else(|| text.into(), |(end, _)| format!("{}...", &text[..end]))
}

pub(crate) trait Step {
    /// Names the step in which a failure happened.
    fn step(self, name: impl FnOnce() -> String) -> Self;
}

impl<T> Step for Result<T> {
    fn step(self, name: impl FnOnce() -> String) -> Self {
        self.map_err(|error| Error { message: format!("{}: {}", name(), error.message), ..error })
    }
}
