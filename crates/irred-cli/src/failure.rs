//! How a run ends.

use irred::{Error, ErrorKind};

/// The outcome of a run. The worst of its inputs counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Done,
    Refused,
    /// A status of the program that irred stands in for.
    Foreign(u8),
    TimedOut,
    Misused,
    Interrupted,
}

impl Status {
    pub fn of(error: &Error) -> Self {
        if error.kind() == ErrorKind::Timeout { Self::TimedOut } else { Self::Refused }
    }

    pub fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::Refused => 1,
            Self::Foreign(code) => code,
            Self::Misused => 2,
            Self::TimedOut => 124,
            Self::Interrupted => 130,
        }
    }
}

/// A fault that belongs to no input.
#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    pub message: String,
    /// The kind of the library's error behind it.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only JavaScript's errors have it"))]
    pub kind: Option<ErrorKind>,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: message.into(), kind: None }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self::new(Status::Misused, message)
    }

    pub fn refused(message: impl Into<String>) -> Self {
        Self::new(Status::Refused, message)
    }

    /// The library refused the work; `message` tells of that `error`.
    pub fn of(error: &Error, message: String) -> Self {
        Self { status: Status::of(error), message, kind: Some(error.kind()) }
    }

    /// The value of `option` was refused.
    pub fn option(option: &str, error: &Error) -> Self {
        let status = if error.kind() == ErrorKind::Timeout { Status::TimedOut } else { Status::Misused };
        Self { status, ..Self::of(error, format!("{option}: {}{}", error.message(), excerpt(error))) }
    }
}

/// The lines that show the place of an error, each after a line break.
pub fn excerpt(error: &Error) -> String {
    error.excerpt().into_iter().flat_map(str::lines).map(|line| format!("\n  {line}")).collect()
}
