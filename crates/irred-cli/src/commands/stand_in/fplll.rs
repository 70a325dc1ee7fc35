//! `fplll`.

use std::ffi::OsString;
use std::time::Duration;

use clap::Args;
use irred::{Bkz, BkzEnd, ErrorKind, Lll, Matrix, Options, Parser, Rational, Search};

use super::{Words, bracketed, joined, options, read, refusal};
use crate::commands::lattice_inputs::parse_vector;
use crate::commands::strong::count;
use crate::console;
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const USAGE: &str = "fplll [OPTIONS] [FILE]
  -a lll|bkz|hkz|svp|cvp  The task [default: lll]; for cvp, the target follows the matrix
  -d DELTA, -e ETA        The conditions of a reduced basis [default: 0.99 and 0.51]
  -b SIZE                 The block size of BKZ
  -bkzmaxloops N          Stop after N tours, with status 8
  -bkzmaxtime SECONDS     Stop after this time, with status 7
  -bkzautoabort           Stop when the slope no longer improves, as BKZ does anyway without -bkzmaxloops
  -of LETTERS             Print the basis (b), the transform (u), its inverse (v), each with commas if k follows;
                          the vector (s), its coordinates (c); the status (t)
  -v                      Tell the steps taken, on standard error
  -nolll -f -p -m -z -y -s -r -bkzghbound -bkzboundedlll
                          Change nothing

Examples:
  echo \"[[1021 0][317 1]]\" | irred fplll
  irred fplll -a bkz -b 40 -bkzmaxloops 8 -of bu basis.txt";

/// With `-bkzautoabort`, a limit of so many tours is taken to be one that is not meant to be reached.
const MANY_TOURS: usize = 50;

/// fplll's statuses for a BKZ that has run out of time, and of tours.
const TIME_LIMIT: u8 = 7;
const LOOPS_LIMIT: u8 = 8;

#[derive(Args)]
pub struct Fplll {
    /// The arguments of fplll
    #[arg(value_name = "ARGS")]
    words: Vec<OsString>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Task {
    #[default]
    Lll,
    Bkz,
    Hkz,
    Svp,
    Cvp,
}

#[derive(Default)]
struct Request {
    task: Task,
    lll: Lll,
    block: Option<usize>,
    tours: Option<usize>,
    time: Option<Duration>,
    stops_early: bool,
    outputs: Option<String>,
    file: Option<OsString>,
    is_verbose: bool,
    wants_help: bool,
}

/// What `-of` can print.
#[derive(Default)]
struct Results {
    basis: Option<Matrix>,
    transform: Option<Matrix>,
    vector: Option<Matrix>,
    status: u8,
}

impl Request {
    fn new(mut words: Words) -> Result<Self, Failure> {
        let mut request = Self::default();
        while let Some(word) = words.0.next() {
            let option = word.to_str().unwrap_or_default();
            let mut whole =
                || count(&words.value(option)?).map_err(|cause| Failure::usage(format!("{option}: {cause}")));
            match option {
                "-b" => request.block = Some(whole()?),
                "-bkzmaxloops" => request.tours = Some(whole()?).filter(|&tours| tours > 0),
                "-bkzmaxtime" => request.time = Duration::try_from_secs_f64(words.number(option)?).ok(),
                "-bkzautoabort" => request.stops_early = true,
                "-a" => request.task = task(&words.value(option)?)?,
                "-d" | "-delta" => request.lll = request.lll.delta(words.rational(option)?),
                "-e" | "-eta" => request.lll = request.lll.eta(words.rational(option)?),
                "-of" => request.outputs = Some(words.value(option)?),
                "-v" => request.is_verbose = true,
                "-h" | "--help" => request.wants_help = true,
                "-nolll" | "-y" | "-bkzboundedlll" => {}
                "-f" | "-p" | "-m" | "-z" | "-s" | "-r" | "-bkzghbound" => drop(words.value(option)?),
                _ if option.len() > 1 && option.starts_with('-') => {
                    return Err(Failure::usage(format!(
                        "fplll's option `{option}` is not supported; -h lists those that are"
                    )));
                }
                _ if request.file.is_some() => return Err(Failure::usage("fplll takes at most one file")),
                _ => request.file = Some(word),
            }
        }
        request.lll.validate().map_err(|error| Failure::usage(error.message()))?;
        if let Some(letter) = request.outputs().chars().find(|letter| !"bcstuvk".contains(*letter)) {
            return Err(Failure::usage(format!("-of: the output `{letter}` is not supported")));
        }
        if request.task == Task::Bkz {
            let block = request.block.ok_or_else(|| Failure::usage("-a bkz needs -b, the block size"))?;
            Bkz::new(block).validate().map_err(|error| Failure::option("-b", &error))?;
        }
        Ok(request)
    }

    fn outputs(&self) -> &str {
        self.outputs.as_deref().unwrap_or("bs")
    }

    fn solve(&self, matrix: &Matrix, target: &str, options: &Options) -> irred::Result<Results> {
        let lll = self.lll.clone().transform(self.outputs().contains(['u', 'v']));
        let reduced = |found: irred::Reduction| Results {
            basis: Some(found.basis),
            transform: found.transform,
            ..Results::default()
        };
        let found = match self.task {
            Task::Lll => return matrix.lll(&lll, options).map(reduced),
            Task::Hkz => return matrix.hkz(&lll, options).map(reduced),
            Task::Svp => matrix.svp(&Search::new(), options)?,
            Task::Cvp => matrix.cvp(&parse_vector(target, options)?, &Search::new(), options)?,
            Task::Bkz => {
                let tours = self.tours.filter(|&tours| !self.stops_early || tours < MANY_TOURS);
                let bkz = tours.into_iter().fold(Bkz::new(self.block.unwrap_or(2)).lll(lll.clone()), Bkz::tours);
                let limit = self.time.filter(|time| !time.is_zero());
                let found = match matrix.bkz(&bkz, &limit.into_iter().fold(options.clone(), Options::timeout)) {
                    // The time limit is for the tours, and LLL comes first.
                    Err(error) if error.kind() == ErrorKind::Timeout => {
                        return Ok(Results { status: TIME_LIMIT, ..reduced(matrix.lll(&lll, options)?) });
                    }
                    found => found?,
                };
                let status = match found.end {
                    BkzEnd::Timeout => TIME_LIMIT,
                    BkzEnd::Tours => LOOPS_LIMIT,
                    _ => 0,
                };
                return Ok(Results { basis: Some(found.basis), transform: found.transform, vector: None, status });
            }
        };
        Ok(Results { vector: Some(Matrix::from_rows([found.vector])?), ..Results::default() })
    }
}

fn task(name: &str) -> Result<Task, Failure> {
    Ok(match name {
        "lll" => Task::Lll,
        "bkz" => Task::Bkz,
        "hkz" => Task::Hkz,
        "svp" => Task::Svp,
        "cvp" => Task::Cvp,
        _ => return Err(Failure::usage(format!("-a: `{name}` is not supported, but lll, bkz, hkz, svp and cvp are"))),
    })
}

/// The matrix up to its closing bracket, and the target after it.
fn split_target(text: &str) -> Result<(&str, &str), Failure> {
    let mut depth = 0i64;
    let is_last = |c: char| {
        depth += i64::from(c == '[') - i64::from(c == ']');
        c == ']' && depth == 0
    };
    let parts = text.find(is_last).map(|end| text.split_at(end + 1)).filter(|(_, target)| !target.trim().is_empty());
    let message = "-a cvp reads a matrix in brackets, and then the target".to_owned();
    parts.ok_or(Failure::refused(message))
}

impl Results {
    /// The text for the letters of `-of`. As in fplll, a letter that does not go with the task prints nothing.
    fn text(&self, letters: &str, input: &Matrix, options: &Options) -> irred::Result<String> {
        let mut text = String::new();
        for (place, letter) in letters.char_indices() {
            let written = |matrix: &Matrix| {
                if !letters[place + 1..].starts_with('k') {
                    return bracketed(matrix, " ]");
                }
                let rows: Vec<String> = matrix.rows().iter().map(|row| format!("[{}]", joined(row, ", "))).collect();
                format!("[{}]\n", rows.join(",\n"))
            };
            let row = |vector: &Matrix| format!("[{}]\n", joined(&vector.rows().concat(), " "));
            text += &match (letter, self) {
                ('b', Self { basis: Some(basis), .. }) => written(basis),
                ('u', Self { transform: Some(transform), .. }) => written(transform),
                ('v', Self { transform: Some(transform), .. }) => {
                    let size = transform.rows().len();
                    let identity = (0..size).map(|i| (0..size).map(move |j| Rational::from(u8::from(i == j))));
                    written(&transform.coordinates(&Matrix::from_rows(identity)?, options)?)
                }
                ('s', Self { vector: Some(vector), .. }) => row(vector),
                ('c', Self { vector: Some(vector), .. }) => row(&input.coordinates(vector, options)?),
                ('t', _) => format!("{}\n", self.status),
                _ => String::new(),
            };
        }
        Ok(text)
    }
}

impl Fplll {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let request = Request::new(Words(self.words.into_iter()))?;
        if request.wants_help {
            console::results(format!("Usage: {USAGE}\n").as_bytes());
            return Ok(Status::Done);
        }
        let text = read(request.file.as_ref())?;
        let (rows, target) = if request.task == Task::Cvp { split_target(&text)? } else { (&*text, "") };
        let options = options(settings, request.is_verbose);
        let matrix = Parser::new().parse_matrix(rows, &options).map_err(refusal)?;
        let results = request.solve(&matrix, target, &options).map_err(refusal)?;
        let text = results.text(request.outputs(), &matrix, &settings.untimed_options()).map_err(refusal)?;
        console::results(text.as_bytes());
        let message = match results.status {
            TIME_LIMIT => "BKZ has stopped at its time limit",
            LOOPS_LIMIT => "BKZ has stopped at its limit on tours",
            _ => return Ok(Status::Done),
        };
        Err(Failure::new(Status::Foreign(results.status), message))
    }
}
