//! The host that is JavaScript. The package in `web/irred` passes the words of a command to [`run`], and gets back
//! events: `output`, `error`, `note`, `step`, `progress` and `panic`, and `certificate` and `plot` for those files.

pub mod console;
pub mod files;
pub mod runner;

use std::cell::RefCell;

use clap::{Command, CommandFactory, FromArgMatches};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::commands::Arguments;
use crate::failure::{Failure, Status};

pub const HAS_THREADS: bool = false;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// Passes on an event.
    fn emit(event: &str, text: &str);
    /// Whether the caller wants events of this name.
    fn wants(event: &str) -> bool;
    /// The text that the caller has given as the file of this name.
    fn read(name: &str) -> Option<String>;
}

thread_local! {
    /// Building it takes longer than many commands do.
    static PROGRAM: RefCell<Command> = RefCell::new(Arguments::command().no_binary_name(true));
}

/// Runs as the module starts. A panic cannot unwind here: it ends in a trap, after which the module is not used again.
pub fn main() {
    std::panic::set_hook(Box::new(|panic| emit("panic", &panic.to_string())));
}

/// Runs the command that `words` spell.
#[wasm_bindgen]
pub fn run(words: Vec<String>) {
    console::forget_notes();
    if let Err(failure) = parse_and_run(words) {
        console::report(&failure);
    }
}

fn parse_and_run(words: Vec<String>) -> Result<Status, Failure> {
    let matches = PROGRAM.with_borrow_mut(|program| program.try_get_matches_from_mut(words));
    let arguments = matches.and_then(|matches| Arguments::from_arg_matches(&matches)).map_err(|error| {
        // The paragraphs after the first are advice for a shell.
        let text = error.to_string();
        Failure::usage(text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default().trim_end())
    })?;
    arguments.command.run(&arguments.settings)
}
