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

use clap::{CommandFactory, FromArgMatches};

fn main() -> ExitCode {
    let mut program = commands::Arguments::command();
    let words = commands::stand_in::words(&program).unwrap_or_else(|| arguments::words().collect());
    let matches = program.try_get_matches_from_mut(words).unwrap_or_else(|error| error.exit());
    let arguments = commands::Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    console::exit_on_interrupt();
    if arguments.settings.quiet {
        console::silence_notes();
    }
    arguments::note_stray_options(&program, &matches);
    let status = arguments.command.run(&arguments.settings).unwrap_or_else(|failure| console::report(&failure));
    ExitCode::from(status.code())
}
