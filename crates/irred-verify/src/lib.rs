//! An independent checker for the certificates that `irred` writes.
//!
//! It shares no code with the factoring engine, searches for no factors, and uses neither floating point nor
//! randomness. `docs/certificates.md` in the repository gives the format, and the theorem behind each proof.
//!
//! ```
//! let certificate = r#"{"format":"irred-certificate","version":1}
//! {"field":{"characteristic":3},"variables":["x"],"input":{"terms":[[1,2],[1,0]]},"unit":{"terms":[[1,0]]},"factors":[{"factor":{"terms":[[1,2],[1,0]]},"multiplicity":1,"proof":{"kind":"rabin"}}]}
//! {"end":1}"#;
//! let statements = irred_verify::verify(certificate)?;
//! assert_eq!(statements[0].to_string(), "over GF(3): x^2 + 1 = (x^2 + 1), and each factor is irreducible");
//! # Ok::<(), irred_verify::Error>(())
//! ```

mod algebra;
mod claim;
mod error;
mod json;
mod limits;
mod proof;

use std::fmt;

pub use error::Error;
use error::{Result, Step, Stop, require};
use json::Json;

/// What one entry of a certificate proves. It prints as a sentence with the field, the input and its factors.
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
/// The time is polynomial in the degrees and in the size of the file.
///
/// # Errors
/// If the certificate is false, truncated, of an unknown version or absurdly large. The error names the failing step.
pub fn verify(certificate: &str) -> std::result::Result<Vec<Statement>, Error> {
    verify_until(certificate, &|| false)
}

/// As [`verify`], but asks `stop` often, and gives up when it returns true.
///
/// # Errors
/// As [`verify`], or one for which [`Error::is_stopped`] holds.
pub fn verify_until(certificate: &str, stop: &dyn Fn() -> bool) -> std::result::Result<Vec<Statement>, Error> {
    let lines = certificate.trim_start_matches('\u{feff}').lines().zip(1..);
    let mut lines = lines.filter(|(line, _)| !line.trim().is_empty());
    let (header, _) = lines.next().ok_or_else(|| Error::new("the file is empty"))?;
    check_header(header).step(|| "line 1".into())?;
    let mut statements = Vec::new();
    while let Some((line, number)) = lines.next() {
        let place = || format!("line {number}");
        let entry = json::parse(line).step(place)?;
        if let Some(count) = Json(&entry).optional("end") {
            require(count.size(usize::MAX).step(place)? == statements.len(), "the last line counts other entries")?;
            require(lines.next().is_none(), "there is text after the last line")?;
            return Ok(statements);
        }
        statements.push(claim::check(Json(&entry), Stop(stop)).step(place)?);
    }
    Err(Error::new("the file is truncated: its last line is missing"))
}

fn check_header(line: &str) -> Result<()> {
    let header = json::parse(line)?;
    require(header["format"] == "irred-certificate", "this is not an irred certificate")?;
    match Json(&header).get("version")?.size(usize::MAX)? {
        1 => Ok(()),
        version => Err(Error::new(format!("version {version} is unknown; this checker reads version 1"))),
    }
}
