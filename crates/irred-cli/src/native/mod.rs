//! The host that is an operating system: a process with arguments, a console, files and threads.

pub mod console;
pub mod files;
mod progress;
mod reorder;
pub mod runner;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::{arguments, commands};

pub const HAS_THREADS: bool = true;

pub fn main() -> ExitCode {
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
