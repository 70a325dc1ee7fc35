//! The `irred` command: a thin front end over the library.
//!
//! Each module of `commands` turns its arguments into jobs. `batch` runs them on all threads and writes their
//! answers in order.

mod answer;
mod arguments;
mod batch;
mod commands;
mod console;
mod failure;
mod plot;
mod progress;
mod settings;
mod source;

use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = arguments::parse();
    console::exit_on_interrupt();
    let status = arguments.command.run(&arguments.settings).unwrap_or_else(|failure| failure.report());
    ExitCode::from(status.code())
}
