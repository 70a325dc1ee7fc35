//! `flatter`.

use std::ffi::OsString;

use clap::Args;
use irred::{Bkz, BkzEnd, Lll, Matrix, Options, Parser};

use super::{Words, bracketed, options, read, refusal};
use crate::console;
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const USAGE: &str = "flatter [-v] [-q] [-p] [-alpha A | -rhf R | -delta D] [-logcond C] [IN [OUT]]
  IN, OUT     The files of the basis and of the result; `-` is standard input or output, the default
  -rhf R      The root Hermite factor to reach [default: 1.0219]
  -alpha A    The same as the fall of the profile for each row: A = 2 log2(R)
  -delta D    LLL with this factor in Lovász's condition
  -v          Tell the steps taken, on standard error
  -q          Do not print the result
  -p          Print the profile before and after, on standard error
  -logcond C  Changes nothing

Examples:
  echo \"[[1021 0][317 1]]\" | irred flatter
  irred flatter -rhf 1.015 basis.txt reduced.txt";

const DEFAULT_RHF: f64 = 1.0219;

/// The effort for a quality that LLL does not reach.
const MAX_BLOCK: usize = 50;
const MAX_TOURS: usize = 8;

#[derive(Args)]
pub struct Flatter {
    /// The arguments of flatter
    #[arg(value_name = "ARGS")]
    words: Vec<OsString>,
}

enum Quality {
    RootHermiteFactor(f64),
    Lovasz(Lll),
}

#[derive(Default)]
struct Request {
    quality: Option<Quality>,
    files: Vec<OsString>,
    is_verbose: bool,
    is_quiet: bool,
    shows_profiles: bool,
    wants_help: bool,
}

impl Request {
    fn new(mut words: Words) -> Result<Self, Failure> {
        let mut request = Self::default();
        while let Some(word) = words.0.next() {
            match word.to_str().unwrap_or_default() {
                "-h" | "--help" => request.wants_help = true,
                "-v" => request.is_verbose = true,
                "-q" => request.is_quiet = true,
                "-p" => request.shows_profiles = true,
                "-logcond" => drop(words.number("-logcond")?),
                "-alpha" | "-rhf" | "-delta" if request.quality.is_some() => {
                    return Err(Failure::usage("give only one of -alpha, -rhf and -delta"));
                }
                "-alpha" => request.quality = Some(Quality::RootHermiteFactor((words.number("-alpha")? / 2.0).exp2())),
                "-rhf" => request.quality = Some(Quality::RootHermiteFactor(words.number("-rhf")?)),
                "-delta" => {
                    // Every delta above 1/4 allows this eta.
                    let half = irred::Rational::new(1, 2).map_err(refusal)?;
                    let lll = Lll::new().delta(words.rational("-delta")?);
                    let lll = if lll.validate().is_ok() { lll } else { lll.eta(half) };
                    lll.validate().map_err(|error| Failure::usage(format!("-{}", error.message())))?;
                    request.quality = Some(Quality::Lovasz(lll));
                }
                option if option.len() > 1 && option.starts_with('-') => {
                    return Err(Failure::usage(format!("`{option}` is not an option of flatter; -h lists them")));
                }
                _ if request.files.len() == 2 => return Err(Failure::usage("flatter takes at most two files")),
                _ => request.files.push(word),
            }
        }
        if matches!(request.quality, Some(Quality::RootHermiteFactor(factor)) if factor <= 1.0) {
            return Err(Failure::usage("-rhf must be above 1, and -alpha above 0"));
        }
        Ok(request)
    }

    fn reduce(&self, matrix: &Matrix, options: &Options) -> irred::Result<Matrix> {
        let goal = match &self.quality {
            Some(Quality::Lovasz(lll)) => return Ok(matrix.lll(lll, options)?.basis),
            Some(Quality::RootHermiteFactor(goal)) => *goal,
            None => DEFAULT_RHF,
        };
        let found = matrix.bkz(&Bkz::new(MAX_BLOCK).tours(MAX_TOURS).goal(goal), options)?;
        if found.end == BkzEnd::Timeout {
            return Err(irred::Error::new(irred::ErrorKind::Timeout, "the time limit passed"));
        }
        // In low rank, many lattices have no basis of the default quality.
        if found.end != BkzEnd::Goal && (self.quality.is_some() || matrix.rows().len() > MAX_BLOCK) {
            let (factor, slope) = (found.root_hermite_factor, found.slope);
            let reached = format!("this basis has the root Hermite factor {factor:.4} and the slope {slope:.4}");
            console::note("quality", &format!("the quality {goal:.4} is out of reach; {reached}"));
        }
        Ok(found.basis)
    }
}

impl Flatter {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let request = Request::new(Words(self.words.into_iter()))?;
        if request.wants_help {
            console::results(format!("Usage: {USAGE}\n").as_bytes());
            return Ok(Status::Done);
        }
        let text = read(request.files.first())?;
        let options = options(settings, request.is_verbose);
        let matrix = Parser::new().parse_matrix(text, &options).map_err(refusal)?;
        let basis = request.reduce(&matrix, &options).map_err(refusal)?;
        for (name, matrix) in [("Input", &matrix), ("Output", &basis)].into_iter().filter(|_| request.shows_profiles) {
            let profile = matrix.profile(&Lll::new(), &options).map_err(refusal)?;
            let lengths: Vec<String> = profile.iter().map(|length| format!("{length:.3}")).collect();
            console::message(&format!("{name} profile:\n{}", lengths.join(" ")));
        }
        match request.files.get(1).filter(|path| *path != "-") {
            _ if request.is_quiet => {}
            None => console::results(bracketed(&basis, "]").as_bytes()),
            Some(path) => std::fs::write(path, bracketed(&basis, "]"))
                .map_err(|error| Failure::refused(format!("cannot write {}: {error}", path.display())))?,
        }
        Ok(Status::Done)
    }
}
