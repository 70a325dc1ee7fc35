//! Standing in for the programs `flatter` and `fplll`, and `link`, which puts irred under their names.

mod flatter;
mod fplll;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::{Args, Command};
use irred::{Matrix, Options};

pub use flatter::{Flatter, USAGE as FLATTER_USAGE};
pub use fplll::{Fplll, USAGE as FPLLL_USAGE};

use crate::console;
use crate::failure::{self, Failure, Status};
use crate::settings::Settings;
use crate::source::Source;

const NAMES: [&str; 2] = ["flatter", "fplll"];

pub const LINK_EXAMPLES: &str = "Examples:
  irred link ~/.local/bin";

/// The command line as clap must get it, if it is that of a stand-in: their own words follow a `--`.
pub fn words(program: &Command) -> Option<Vec<OsString>> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    let started_as = Path::new(words.first()?).file_stem()?;
    if let Some(name) = NAMES.into_iter().find(|name| started_as.eq_ignore_ascii_case(name)) {
        words.splice(..1, ["irred".into(), name.into()]);
    }
    let is_command = |word: &OsString| word == "help" || program.find_subcommand(word).is_some();
    let place = 1 + words[1..].iter().position(is_command)?;
    NAMES.iter().any(|name| words[place] == *name).then(|| {
        words.insert(place + 1, "--".into());
        words
    })
}

/// The words after a stand-in's name.
struct Words(std::vec::IntoIter<OsString>);

impl Words {
    /// The word that follows an option.
    fn value(&mut self, option: &str) -> Result<String, Failure> {
        let word = self.0.next().ok_or_else(|| Failure::usage(format!("{option} needs a value")))?;
        Ok(word.to_string_lossy().into_owned())
    }

    fn number(&mut self, option: &str) -> Result<f64, Failure> {
        let text = self.value(option)?;
        let number = text.parse().ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| Failure::usage(format!("{option} needs a number, and `{text}` is none")))
    }

    fn rational(&mut self, option: &str) -> Result<irred::Rational, Failure> {
        self.value(option)?.parse().map_err(|error| Failure::option(option, &error))
    }
}

fn refusal(error: irred::Error) -> Failure {
    Failure::of(&error, format!("{error}{}", failure::excerpt(&error)))
}

fn read(path: Option<&OsString>) -> Result<String, Failure> {
    Source::open(path.map_or(Path::new("-"), Path::new)).text()
}

fn options(settings: &Settings, is_verbose: bool) -> Options {
    let tell = |step: irred::Step<'_>| {
        step.text.into_iter().for_each(|text| console::message(&format!("{}: {text}", step.name)))
    };
    if is_verbose || settings.explain { settings.options().explain(tell) } else { settings.options() }
}

fn joined(row: &[irred::Rational], separator: &str) -> String {
    row.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}

/// One row a line, each closed by `end`, and the last bracket on a line of its own.
fn bracketed(matrix: &Matrix, end: &str) -> String {
    let rows: String = matrix.rows().iter().map(|row| format!("[{}{end}\n", joined(row, " "))).collect();
    format!("[{rows}]\n")
}

#[derive(Args)]
pub struct Link {
    /// A directory on the PATH
    #[arg(value_name = "DIRECTORY")]
    directory: PathBuf,
}

impl Link {
    pub fn run(self) -> Result<Status, Failure> {
        let refused = |message: String| Failure::refused(message);
        let program = std::env::current_exe().and_then(std::fs::canonicalize);
        let program = program.map_err(|error| refused(format!("cannot find this program: {error}")))?;
        if !self.directory.is_dir() {
            return Err(refused(format!("{} is not a directory", self.directory.display())));
        }
        let mut status = Status::Done;
        for name in NAMES {
            let path = self.directory.join(name).with_extension(std::env::consts::EXE_EXTENSION);
            let is_ours = leads_to(&path, &program);
            let cause = match if is_ours { Ok(()) } else { link(&program, &path) } {
                Ok(()) => {
                    console::results(format!("{}\n", path.display()).as_bytes());
                    continue;
                }
                Err(error) if error.kind() == std::io::ErrorKind::AlreadyExists => {
                    "it exists, and is left as it is".into()
                }
                Err(error) => error.to_string(),
            };
            status = console::report(&refused(format!("cannot link {}: {cause}", path.display())));
        }
        Ok(status)
    }
}

/// Makes a link, unless something has that name.
fn link(program: &Path, path: &Path) -> std::io::Result<()> {
    #[cfg(unix)]
    return std::os::unix::fs::symlink(program, path);
    #[cfg(not(unix))]
    return match std::fs::hard_link(program, path) {
        Err(error) if error.kind() == std::io::ErrorKind::CrossesDevices => {
            std::io::copy(&mut std::fs::File::open(program)?, &mut std::fs::File::create_new(path)?).map(drop)
        }
        outcome => outcome,
    };
}

/// Whether [`link`] has made `path` already. Windows keeps symbolic links for administrators, so there it has the bytes.
fn leads_to(path: &Path, program: &Path) -> bool {
    if cfg!(unix) {
        return path.canonicalize().is_ok_and(|target| target == program);
    }
    matches!((std::fs::read(path), std::fs::read(program)), (Ok(found), Ok(own)) if found == own)
}
