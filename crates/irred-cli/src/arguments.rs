//! The words of the command line, where a value may start with a hyphen.

use std::ffi::OsString;

/// The short options. Anything else after one hyphen is a value, such as `-x^2+1`.
const SHORT_OPTIONS: [&str; 3] = ["-f", "-h", "-V"];

/// The words, as clap must get them.
pub fn words() -> impl Iterator<Item = OsString> {
    let mut takes_file = false;
    std::env::args_os().map(move |argument| {
        let is_file = std::mem::replace(&mut takes_file, argument == "-f" || argument == "--file");
        if is_file || !is_negative_value(&argument) {
            return argument;
        }
        // A space in front keeps it from being taken for an option.
        [" ".into(), argument].into_iter().collect()
    })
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
