//! `verify`.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use clap::Args;
use irred::{Error, ErrorKind, Quotient, Statement};
use web_time::Instant;

use super::inputs::{FieldArguments, Inputs, SyntaxArguments};
use crate::answer::{Members, error_object, timed};
use crate::console;
use crate::failure::{Failure, Status, excerpt};
use crate::host::{self, files};
use crate::settings::Settings;

pub const VERIFY_EXAMPLES: &str = "Examples:
  irred factor \"x^4 - 10x^2 + 1\" --certificate proof.jsonl
  irred verify proof.jsonl
  irred verify proof.jsonl --input polynomials.txt --mod 7";

#[derive(Args)]
#[command(
    mut_arg("modulus", |option| option.requires("input")),
    mut_arg("extensions", |option| option.requires("input")),
    mut_arg("vars", |option| option.requires("input")),
    mut_arg("coefficients", |option| option.requires("input"))
)]
pub struct Verify {
    /// The certificate, or - for standard input
    file: PathBuf,
    /// Fail unless it proves exactly the polynomials in FILE, over the field that --mod and --ext give
    #[arg(long, value_name = "FILE")]
    input: Vec<PathBuf>,
    #[command(flatten)]
    syntax: SyntaxArguments,
    #[command(flatten)]
    field: FieldArguments,
}

impl Verify {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let Self { file, input, syntax, field } = self;
        if input.iter().chain([&file]).filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Failure::usage("standard input can hold the certificate or its inputs, but not both"));
        }
        let as_json = settings.notation().is_none();
        let refusal = |place: String, error: Error| {
            if as_json {
                console::results(format!("{{\"verified\":false,\"error\":{}}}\n", error_object(&error)).as_bytes());
            }
            Failure::of(&error, format!("{place}: {}{}", error.message(), excerpt(&error)))
        };
        let inputs =
            (!input.is_empty()).then(|| read_inputs(Inputs::of_files(input, syntax, field), settings, &refusal));
        let (inputs, name) = (inputs.transpose()?, file.display().to_string());
        let text = read_certificate(&file, settings.max_memory).map_err(|error| match error.kind() {
            io::ErrorKind::FileTooLarge => refusal(name.clone(), Error::new(ErrorKind::Limit, error.to_string())),
            _ => Failure::refused(format!("{name}: {error}")),
        })?;
        let options = settings.options();
        let check = move || match inputs {
            Some(inputs) => timed(|| irred::verify_inputs(&text, &inputs, &options)),
            None => timed(|| irred::verify(&text, &options)),
        };
        let (statements, time) = by_deadline(settings.deadline(), check).map_err(|error| match error.kind() {
            ErrorKind::Invalid => refusal(name, Error::new(ErrorKind::Invalid, format!("not proved: {error}"))),
            _ => refusal(name, error),
        })?;
        report(&statements, as_json, settings.timing.then_some(time.as_secs_f64()));
        Ok(Status::Done)
    }
}

/// All the polynomials. `refusal` reports one that cannot be read, at its place.
fn read_inputs(
    inputs: Inputs,
    settings: &Settings,
    refusal: &dyn Fn(String, Error) -> Failure,
) -> Result<Vec<Quotient>, Failure> {
    let (parser, options) = (inputs.reading(settings)?.parser, settings.untimed_options());
    let options = settings.timeout.into_iter().fold(options, irred::Options::timeout);
    let parsed = inputs.stream(&parser, settings).zip(1u64..).map(|(located, number)| {
        let (file, input) = located?;
        let place = || format!("{}, input {number}", file.as_deref().unwrap_or("standard input"));
        parser.parse_input(&input, &options).map_err(|error| refusal(place(), error))
    });
    parsed.collect()
}

/// The text of a file, or of standard input for `-`. Reading ends at the memory limit.
fn read_certificate(path: &Path, max_memory: u64) -> io::Result<String> {
    let source = files::open(path)?;
    let mut bytes = Vec::new();
    if source.take(max_memory.saturating_add(1)).read_to_end(&mut bytes)? as u64 > max_memory {
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, "the certificate is longer than the memory limit"));
    }
    bytes.shrink_to_fit();
    String::from_utf8(bytes).map_err(|_| io::Error::other("a certificate is UTF-8 text"))
}

/// The result of `work`, or a timeout even if it is inside one operation on huge numbers, which cannot be cut short.
fn by_deadline<T: Send + 'static>(
    deadline: Option<Instant>,
    work: impl FnOnce() -> irred::Result<T> + Send + 'static,
) -> irred::Result<T> {
    /// The work may end by itself, and know better why.
    const GRACE: Duration = Duration::from_millis(50);
    let Some(deadline) = deadline.filter(|_| host::HAS_THREADS) else { return work() };
    let (sender, result) = mpsc::channel();
    std::thread::Builder::new()
        .spawn(move || drop(sender.send(work())))
        .map_err(|error| Error::new(ErrorKind::Limit, format!("cannot start a thread: {error}")))?;
    result.recv_timeout(deadline.saturating_duration_since(Instant::now()).saturating_add(GRACE)).unwrap_or_else(
        |cause| {
            Err(match cause {
                RecvTimeoutError::Timeout => Error::new(ErrorKind::Timeout, "the time limit passed"),
                RecvTimeoutError::Disconnected => Error::new(ErrorKind::Internal, "a fault in irred"),
            })
        },
    )
}

/// One line for each statement. The `seconds` of the whole check go on the first.
fn report(statements: &[Statement], as_json: bool, mut seconds: Option<f64>) {
    if statements.is_empty() {
        console::note("empty-input", "the certificate is well-formed, but states nothing");
    }
    for (statement, number) in statements.iter().zip(1..) {
        let mut line = if as_json {
            let members = Members::default().raw("input", number).raw("verified", true).string("statement", statement);
            let members = statement.assumption().into_iter().fold(members, |all, text| all.string("assumption", text));
            seconds.take().into_iter().fold(members, |all, seconds| all.raw("seconds", seconds)).object()
        } else {
            let timing = seconds.take().map(|seconds| format!("  # seconds: {seconds:.6}")).unwrap_or_default();
            format!("proved {statement}{timing}")
        };
        line.push('\n');
        console::results(line.as_bytes());
    }
}
