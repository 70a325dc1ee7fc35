//! Tests of the command line, run as a user runs it.

mod certificates;
mod commands;
mod lattices;
mod notes;
mod streams;
mod strong;

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// What a run left behind.
#[derive(Debug)]
struct Run {
    status: i32,
    output: String,
    messages: String,
}

/// The program at `path`, under the emulator that `IRRED_TEST_RUNNER` names, if any.
fn program(path: impl AsRef<std::ffi::OsStr>) -> Command {
    let Some(runner) = std::env::var_os("IRRED_TEST_RUNNER") else { return Command::new(path) };
    let mut command = Command::new(runner);
    command.arg(path);
    command
}

fn start(arguments: &[&str]) -> Child {
    let mut command = program(env!("CARGO_BIN_EXE_irred"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(child: Child) -> Run {
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: done.status.code().unwrap(), output: text(done.stdout), messages: text(done.stderr) }
}

fn run(arguments: &[&str], input: &str) -> Run {
    let mut child = start(arguments);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    finish(child)
}

/// The output of a run that succeeds. The arguments are the words of `line`.
fn output(line: &str) -> String {
    let run = run(&line.split(' ').collect::<Vec<_>>(), "");
    assert_eq!(run.status, 0, "{line}: {}", run.messages);
    run.output.trim_end().to_owned()
}
