//! Failures, with the path of steps that led to them.

use std::fmt;

/// Why a certificate was not accepted. It prints as the steps entered, outermost first, and then the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    stopped: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), stopped: false }
    }

    /// Whether the caller stopped the check, which says nothing about the certificate.
    pub fn is_stopped(&self) -> bool {
        self.stopped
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

pub(crate) trait Step {
    /// Names the step in which a failure happened.
    fn step(self, name: impl FnOnce() -> String) -> Self;
}

impl<T> Step for Result<T> {
    fn step(self, name: impl FnOnce() -> String) -> Self {
        self.map_err(|error| Error { message: format!("{}: {}", name(), error.message), ..error })
    }
}

/// The caller's wish to stop.
#[derive(Clone, Copy)]
pub(crate) struct Stop<'a>(pub &'a dyn Fn() -> bool);

impl Stop<'_> {
    pub fn check(self) -> Result<()> {
        if (self.0)() { Err(Error { message: "the check was stopped".into(), stopped: true }) } else { Ok(()) }
    }
}
