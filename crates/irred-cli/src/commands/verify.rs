//! `verify`.

use std::io::Read;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;

use crate::answer::{Members, error_object};
use crate::console;
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const VERIFY_EXAMPLES: &str = "Examples:
  irred factor \"x^4 - 10x^2 + 1\" --certificate proof.jsonl
  irred verify proof.jsonl";

#[derive(Args)]
pub struct Verify {
    /// The certificate, or - for standard input
    file: PathBuf,
}

impl Verify {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let failure = |status, cause: &dyn std::fmt::Display| Failure {
            status,
            message: format!("{}: {cause}", self.file.display()),
        };
        let bytes = self.read().map_err(|error| failure(Status::Refused, &error))?;
        let text = String::from_utf8(bytes).map_err(|_| failure(Status::Refused, &"a certificate is UTF-8 text"))?;
        let (start, deadline, as_json) = (Instant::now(), settings.deadline(), settings.notation().is_none());
        let error = match irred_verify::verify_until(&text, &|| deadline.is_some_and(|end| Instant::now() >= end)) {
            Ok(statements) => {
                report(&statements, as_json, settings.timing.then(|| start.elapsed().as_secs_f64()));
                return Ok(Status::Done);
            }
            Err(error) if error.is_stopped() => irred::Error::new(irred::ErrorKind::Timeout, "the time limit passed"),
            Err(error) => irred::Error::new(irred::ErrorKind::Invalid, format!("not proved: {error}")),
        };
        if as_json {
            console::results(format!("{{\"verified\":false,\"error\":{}}}\n", error_object(&error)).as_bytes());
        }
        Err(failure(Status::of(&error), &error))
    }

    fn read(&self) -> std::io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if self.file.as_os_str() == "-" {
            std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
        } else {
            std::fs::read(&self.file)
        }
    }
}

/// One line for each statement. The `seconds` of the whole check go on the first.
fn report(statements: &[irred_verify::Statement], as_json: bool, mut seconds: Option<f64>) {
    if statements.is_empty() {
        console::message("irred: the certificate is well-formed, but states nothing");
    }
    for (statement, number) in statements.iter().zip(1..) {
        let members = Members::default().raw("input", number).raw("verified", true).string("statement", statement);
        let members =
            statement.assumption().into_iter().fold(members, |members, text| members.string("assumption", text));
        let line = match (as_json, seconds.take()) {
            (true, Some(seconds)) => members.raw("seconds", seconds).object(),
            (true, None) => members.object(),
            (false, Some(seconds)) => format!("proved {statement}  # seconds: {seconds:.6}"),
            (false, None) => format!("proved {statement}"),
        };
        console::results(format!("{line}\n").as_bytes());
    }
}
