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

use clap::Parser;

fn main() -> ExitCode {
    let arguments = commands::Arguments::parse_from(arguments::words());
    console::exit_on_interrupt();
    if arguments.settings.quiet {
        console::silence_notes();
    }
    let status = arguments.command.run(&arguments.settings).unwrap_or_else(|failure| console::report(&failure));
    ExitCode::from(status.code())
}
