//! The one error type of the inner crates.

use std::fmt;

/// Why an operation gave no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The input is outside the operation's domain.
    Invalid,
    /// The modulus or defining polynomial gives no field.
    Field,
    /// The named algorithm does not apply to this ring.
    Unsupported,
    /// The work would pass a limit on size or memory.
    Limit,
    /// The deadline passed.
    Timeout,
    /// The caller asked to stop.
    Cancelled,
    /// The numbers have no relation that their precision supports.
    NoRelation,
    /// A result failed its own check: a fault in irred.
    Internal,
}

/// A kind and a message that names the cause. Boxed, so that `Result` stays small in hot code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<(ErrorKind, String)>);

/// The result of anything that can be refused or cancelled.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error of any kind.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new((kind, message.into())))
    }

    /// An [`ErrorKind::Invalid`] error.
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    /// An [`ErrorKind::Limit`] error.
    pub fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// An [`ErrorKind::Internal`] error, in place of a panic where an invariant is broken.
    pub fn internal(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, message)
    }

    /// The kind.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.0.1
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
