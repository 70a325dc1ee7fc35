//! The command line as a whole.

use std::ffi::OsString;

use clap::Parser;

use crate::commands::Command;
use crate::settings::Settings;

/// Exact polynomial factorization and LLL lattice reduction
#[derive(Parser)]
#[command(name = "irred", version, args_override_self = true, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

const AFTER_HELP: &str = "Examples:
  irred factor \"x^4 - y^4\"
  irred factor --mod 2 -f polynomials.txt --format json
  irred help factor

Exit status: 0 all done; 1 an input was refused or a certificate is false; 2 wrong usage; 124 timed out; \
130 interrupted.";

/// The short options. Anything else after one hyphen is a value, such as `-x^2+1`.
const SHORT_OPTIONS: [&str; 3] = ["-f", "-h", "-V"];

/// Reads the command line, or ends the program with help or an error.
pub fn parse() -> Arguments {
    let mut takes_file = false;
    let arguments = std::env::args_os().map(|argument| {
        let is_file = std::mem::replace(&mut takes_file, argument == "-f" || argument == "--file");
        if is_file || !is_negative_value(&argument) {
            return argument;
        }
        // A space in front keeps it from being taken for an option.
        [" ".into(), argument].into_iter().collect()
    });
    Arguments::parse_from(arguments)
}

fn is_negative_value(argument: &OsString) -> bool {
    matches!(argument.as_encoded_bytes(), [b'-', next, ..] if *next != b'-')
        && !SHORT_OPTIONS.iter().any(|option| argument == option)
}

/// The text of an argument as it was typed, in whatever encoding.
pub fn text(argument: &OsString) -> String {
    let decoded = irred::decode_text(argument.as_encoded_bytes());
    let text = decoded.strip_suffix('\n').unwrap_or(&decoded);
    text.strip_prefix(' ').filter(|rest| rest.starts_with('-')).unwrap_or(text).to_owned()
}
