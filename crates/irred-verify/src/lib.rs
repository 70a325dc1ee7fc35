//! An independent checker for the certificates that `irred` writes.
//!
//! A certificate proves that factorizations multiply to their inputs, and that each factor is irreducible. This crate
//! shares no code with the factoring engine, searches for no factors, and uses neither floating point nor randomness.
//! `docs/certificates.md` in the repository gives the format, and the theorem behind each proof.
//!
//! ```
//! let certificate = r#"{"format":"irred-certificate","version":1}
//! {"field":{"characteristic":3},"variables":["x"],"input":{"terms":[[1,2],[1,0]]},"unit":{"terms":[[1,0]]},"factors":[{"factor":{"terms":[[1,2],[1,0]]},"multiplicity":1,"proof":{"kind":"rabin"}}]}
//! {"end":1}"#;
//! let statements = irred_verify::verify(certificate)?;
//! assert_eq!(statements[0].to_string(), "over GF(3): x^2 + 1 = (x^2 + 1), and each factor is irreducible");
//! # Ok::<(), irred_verify::Error>(())
//! ```
//!
//! # Certificates from strangers
//!
//! Nothing in a certificate is trusted, but its author chooses what it states and how much work it asks for. Read each
//! [`Statement`], or name the polynomials that you care about with [`Checker::verify_inputs`]. A [`Checker`] also sets
//! the limits on time and memory.
//!
//! # Reading the source
//!
//! | Module | Job |
//! | --- | --- |
//! | `claim` | One entry: its field, its names, the product of its factors, and the sentence that it proves |
//! | `proof` | That one polynomial is irreducible, with a file for each theorem |
//! | `algebra` | Plain arithmetic, which knows nothing of certificates |
//! | `json`, `budget`, `limits` | Reading, and the bounds on time, memory and size. None bears on soundness. |

#![allow(clippy::disallowed_methods, reason = "the checker takes words of any width")]

mod algebra;
mod budget;
mod claim;
mod error;
mod json;
mod limits;
mod proof;

use std::fmt;

use budget::Budget;
use claim::{Subject, Wanted};
pub use error::Error;
use error::{Result, Step, require};
use json::Json;

/// What one entry of a certificate proves. It prints as a sentence with the field, the input and its factors.
///
/// The sentence is ASCII. It lists the variables if one of them could be taken for something else, such as `I` or `x2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    text: String,
    assumption: Option<String>,
}

impl Statement {
    /// What was tested but not proved: that a characteristic of 2^64 or more is prime.
    pub fn assumption(&self) -> Option<&str> {
        self.assumption.as_deref()
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)?;
        self.assumption.iter().try_for_each(|assumption| write!(out, ", assuming that {assumption}"))
    }
}

/// Checks the text of a certificate file, and returns the statements that it proves, in order.
///
/// The time is polynomial in the degrees and in the size of the file. The limits are those of [`Checker::new`].
///
/// # Errors
/// If the certificate is false, truncated, of an unknown version or absurdly large. The error names the failing step.
pub fn verify(certificate: &str) -> std::result::Result<Vec<Statement>, Error> {
    Checker::new().verify(certificate)
}

/// As [`verify`], but asks `stop` often, and gives up when it returns true.
///
/// # Errors
/// As [`verify`], or one for which [`Error::is_stopped`] holds.
pub fn verify_until(certificate: &str, stop: &dyn Fn() -> bool) -> std::result::Result<Vec<Statement>, Error> {
    Checker::new().stop_when(stop).verify(certificate)
}

/// Checks certificates within limits on time and memory.
///
/// ```
/// use std::time::{Duration, Instant};
///
/// let start = Instant::now();
/// let is_late = || start.elapsed() > Duration::from_secs(10);
/// let checker = irred_verify::Checker::new().max_memory(100 << 20).stop_when(&is_late);
///
/// // A true certificate, which says nothing about x^2 + 1.
/// let certificate = "{\"format\":\"irred-certificate\",\"version\":1}\n{\"end\":0}";
/// let input = r#"{"field":{"characteristic":0},"variables":["x"],"input":{"terms":[[1,2],[1,0]]}}"#;
/// assert!(checker.verify(certificate).is_ok());
/// assert!(checker.verify_inputs(certificate, &[input]).is_err());
/// ```
#[derive(Clone, Copy)]
pub struct Checker<'a> {
    stop: &'a dyn Fn() -> bool,
    max_memory: u64,
}

impl<'a> Checker<'a> {
    /// No time limit, and 4 GiB of memory.
    pub fn new() -> Self {
        Self { stop: &|| false, max_memory: 4 << 30 }
    }

    /// Gives up, with [`Error::is_memory_limit`], where the text and the work on it would need more than `bytes`.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { max_memory: bytes, ..self }
    }

    /// Gives up, with [`Error::is_stopped`], when `stop` returns true. It is asked every few milliseconds, except during
    /// one operation on numbers of millions of digits.
    #[must_use]
    pub fn stop_when(self, stop: &'a dyn Fn() -> bool) -> Self {
        Self { stop, ..self }
    }

    /// As [`verify`], within these limits.
    ///
    /// # Errors
    /// As [`verify`], or if a limit is reached.
    pub fn verify(&self, certificate: &str) -> std::result::Result<Vec<Statement>, Error> {
        check_file(certificate, &Budget::new(self.stop, self.max_memory), &mut |_| Ok(()))
    }

    /// As [`Checker::verify`], but the certificate must have one entry for each of `inputs`, in any order, and no other.
    /// The statements are in the order of `inputs`.
    ///
    /// An input is the JSON of an entry without its results: `variables`, `input`, any `divisor`, and a `field` with its
    /// `characteristic` and the `name` and `relation` of any `generators`. These must agree with the entry's term by
    /// term, but for the order of the variables and those that do not occur. The crate `irred` takes polynomials instead.
    ///
    /// # Errors
    /// As [`Checker::verify`], or if an input is malformed or has no entry, or an entry is about something else.
    pub fn verify_inputs(
        &self,
        certificate: &str,
        inputs: &[impl AsRef<str>],
    ) -> std::result::Result<Vec<Statement>, Error> {
        let budget = &Budget::new(self.stop, self.max_memory);
        let mut wanted = Wanted::read(&inputs.iter().map(AsRef::as_ref).collect::<Vec<_>>(), budget)?;
        let statements = check_file(certificate, budget, &mut |subject| wanted.match_entry(subject, budget))?;
        wanted.in_order(statements)
    }
}

impl Default for Checker<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Checker<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Checker").field("max_memory", &self.max_memory).finish_non_exhaustive()
    }
}

/// `accept` sees what each entry is about, before its proofs are checked.
fn check_file(text: &str, budget: &Budget, accept: &mut dyn FnMut(&Subject) -> Result<()>) -> Result<Vec<Statement>> {
    budget.keep(text.len() as u64)?;
    let lines = text.trim_start_matches('\u{feff}').lines().zip(1u64..);
    let mut lines = lines.filter(|(line, _)| !line.trim().is_empty());
    let (header, _) = lines.next().ok_or_else(|| Error::new("the file is empty"))?;
    check_header(header, budget).step(|| "line 1".into())?;
    let mut statements = Vec::new();
    while let Some((line, number)) = lines.next() {
        let (scope, place) = (budget.scope(), || format!("line {number}"));
        let entry = Json { value: &json::parse(line, budget).step(place)?, budget };
        if let Some(count) = entry.optional("end") {
            require(count.size(usize::MAX).step(place)? == statements.len(), "the last line counts other entries")?;
            require(lines.next().is_none(), "there is text after the last line")?;
            return Ok(statements);
        }
        let subject = Subject::read(entry).step(place)?;
        accept(&subject).step(place)?;
        let statement = claim::check(&subject, entry).step(place)?;
        drop(scope);
        let bytes = statement.text.capacity() + statement.assumption().map_or(0, str::len) + 2 * size_of::<Statement>();
        budget.keep(bytes as u64).step(place)?;
        statements.push(statement);
    }
    Err(Error::new("the file is truncated: its last line is missing"))
}

fn check_header(line: &str, budget: &Budget) -> Result<()> {
    let _scope = budget.scope();
    let header = Json { value: &json::parse(line, budget)?, budget };
    require(header.value["format"] == "irred-certificate", "this is not an irred certificate")?;
    match header.get("version")?.size(usize::MAX)? {
        1 => Ok(()),
        version => Err(Error::new(format!("version {version} is unknown; this checker reads version 1"))),
    }
}
