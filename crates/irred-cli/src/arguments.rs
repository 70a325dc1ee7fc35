//! The words of the command line, where a value may start with a hyphen or name a file.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use clap::{ArgMatches, Command};
use irred::{Error, ErrorKind};

use crate::console;

/// The short options of all commands. Anything else after one hyphen is a value, such as `-x^2+1`.
const SHORT_OPTIONS: [&str; 3] = ["-f", "-h", "-V"];

/// The letters that other programs use for an option whose name starts otherwise here.
const CUSTOMARY_LETTERS: [(char, &str); 6] =
    [('p', "mod"), ('j', "threads"), ('n', "threads"), ('v', "explain"), ('i', "file"), ('k', "precision")];

/// The words, as clap must get them.
pub fn words() -> impl Iterator<Item = OsString> {
    let (mut takes_file, mut is_lll, mut options_have_ended) = (false, false, false);
    std::env::args_os().map(move |argument| {
        let is_file = std::mem::replace(&mut takes_file, argument == "-f" || argument == "--file");
        is_lll |= !is_file && argument == "lll";
        options_have_ended |= argument == "--";
        if is_file || options_have_ended || !is_negative_value(&argument) || (is_lll && is_lll_option(&argument)) {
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

/// Whether the word is `-d` or `-e`, alone or with its number.
fn is_lll_option(argument: &OsString) -> bool {
    matches!(argument.as_encoded_bytes(), [b'-', b'd' | b'e'] | [b'-', b'd' | b'e', b'0'..=b'9' | b'.' | b'=', ..])
}

/// The text of an argument as it was typed, in whatever encoding.
pub fn text(argument: &OsString) -> String {
    let decoded = irred::decode_text(argument.as_encoded_bytes());
    let text = decoded.strip_suffix('\n').unwrap_or(&decoded);
    text.strip_prefix(' ').filter(|rest| rest.starts_with('-')).unwrap_or(text).to_owned()
}

/// Notes each input that looks like an option, such as `-m` or `-j4`, or like a piece of a polynomial.
pub fn note_stray_options(program: &Command, matches: &ArgMatches) {
    let Some((name, matches)) = matches.subcommand() else { return };
    let Some(command) = program.find_subcommand(name) else { return };
    for input in command.get_positionals() {
        let noun = match input.get_id().as_str() {
            "polynomials" => "a polynomial",
            "matrices" => "a matrix",
            _ => "an input",
        };
        let values = || matches.get_raw(input.get_id().as_str()).into_iter().flatten().filter_map(OsStr::to_str);
        if values().skip(1).any(|value| value == "-" || value.starts_with(['+', '='])) && noun == "a polynomial" {
            console::note("unquoted", "each argument is an input of its own; put a polynomial with spaces in quotes");
        }
        for word in values().filter_map(|value| value.strip_prefix(" -")) {
            if let Some(advice) = advice_on_option(word, command) {
                console::note(&format!("option -{word}"), &format!("`-{word}` is read as {noun}; {advice}"));
            }
        }
    }
}

/// What to write for `-word`, unless that looks like a polynomial.
fn advice_on_option(word: &str, command: &Command) -> Option<String> {
    let (letters, value) =
        word.split_at(word.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(word.len()));
    let letter = letters.chars().next()?.to_ascii_lowercase();
    let mut options: Vec<&str> =
        command.get_arguments().filter(|option| !option.is_hide_set()).filter_map(|option| option.get_long()).collect();
    let has_value = value.starts_with('=') || value.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    // `-vv` is one letter too.
    if letters.chars().all(|c| c.to_ascii_lowercase() == letter) {
        if !has_value || matches!(letter, 'x' | 'y' | 'z') {
            return None;
        }
        let is_customary = |name: &str| CUSTOMARY_LETTERS.contains(&(letter, name));
        options.retain(|name| name.starts_with(letter) || is_customary(name));
        options.sort_by_key(|name| !is_customary(name));
    } else {
        options.retain(|name| has_value && letters.len() > 2 && name.starts_with(letters));
        options.first()?;
    }
    Some(match options.is_empty() {
        true => format!("`irred help {}` lists the options", command.get_name()),
        false => format!("for the option, write --{}", options.join(" or --")),
    })
}

/// The file that an argument stands for: one that it names, if `read` finds it to be no input.
pub fn named_file(argument: &OsString, read: &dyn Fn(&str) -> Option<Error>) -> Option<PathBuf> {
    let path = Path::new(argument);
    if !path.exists() || path.is_dir() {
        let is_data = |extension: &OsStr| ["txt", "csv", "tsv", "dat", "json"].iter().any(|known| extension == *known);
        if path.extension().is_some_and(is_data) {
            console::note("no-file", &format!("there is no file `{}`, so that is read as an input", path.display()));
        }
        return None;
    }
    if read(&text(argument)).is_some_and(|error| matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Ambiguous)) {
        return Some(path.to_owned());
    }
    let name = path.display();
    console::note("file-name", &format!("`{name}` is read as an input; for the file of that name, write ./{name}"));
    None
}
