//! `relation`, `minpoly` and `approximate`, which take numbers that are as precise as their digits.

use std::ffi::OsString;

use clap::Args;
use irred::{Error, ErrorKind, Format, Number, Options, Parser, Polynomial, Rational};

use crate::answer::{Answer, Members, strings, timed};
use crate::batch::{Batch, Job};
use crate::failure::{Failure, Status};
use crate::settings::Settings;
use crate::source::Source;
use crate::{arguments, console};

pub const RELATION_EXAMPLES: &str = "Examples:
  irred relation 0.693147180559945 1.098612288668110 2.484906649788000
  irred relation 1 1.6180339887499 2.6180339887499

A decimal is as precise as its digits; integers and fractions are exact.";

pub const MINPOLY_EXAMPLES: &str = "Examples:
  irred minpoly 3.146264369941972342329135
  irred minpoly 0.309016994374947+0.951056516295154i --degree 4
  irred minpoly \"sqrt(2) + 2^(1/3)\"

A decimal is as precise as its digits; integers, fractions and radicals are exact.";

pub const APPROXIMATE_EXAMPLES: &str = "Examples:
  irred approximate 3.14159265358979 --epsilon 0.01
  irred approximate 1.41421356237 1.73205080757 --epsilon 1/100";

#[derive(Args)]
pub struct Relation {
    /// Two or more real or complex numbers, or files with one on each line
    #[arg(value_name = "NUMBER", required = true)]
    numbers: Vec<OsString>,
}

#[derive(Args)]
pub struct Minpoly {
    /// A real or complex number, an exact one in radicals, or a file that holds one
    #[arg(value_name = "NUMBER")]
    number: OsString,
    /// The highest degree to try [default: 64]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    degree: Option<u32>,
}

#[derive(Args)]
pub struct Approximate {
    /// The real numbers x, or files with one on each line
    #[arg(value_name = "NUMBER", required = true)]
    numbers: Vec<OsString>,
    /// The bound on each |q*x - p|
    #[arg(long, value_name = "E")]
    epsilon: String,
}

/// The contents of the file that an argument names, if it is no number.
fn file_text(argument: &OsString) -> Result<Option<String>, Failure> {
    let path = arguments::named_file(argument, &|text| text.parse::<Number>().err());
    path.map(|path| Source::open(&path).text()).transpose()
}

/// The text of each number. A file has one on each line.
fn texts(given: &[OsString]) -> Result<Vec<String>, Failure> {
    let mut texts = Vec::new();
    for argument in given {
        match file_text(argument)?.map(|text| text.replace("\\\n", "")) {
            Some(text) => texts.extend(text.lines().filter(|line| !line.trim().is_empty()).map(String::from)),
            None => texts.push(arguments::text(argument)),
        }
    }
    Ok(texts)
}

fn parse(texts: &[String]) -> irred::Result<Vec<Number>> {
    let named = |(text, index): (&String, usize)| {
        let name = |error: Error| Error::new(error.kind(), format!("number {index}: {}", error.message()));
        text.parse().map_err(name)
    };
    texts.iter().zip(1..).map(named).collect()
}

pub(super) fn list(values: &[impl ToString], notation: Format) -> String {
    let items = values.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    match notation {
        Format::Mathematica => format!("{{{items}}}"),
        Format::Latex => format!(r"\left({items}\right)"),
        _ => format!("[{items}]"),
    }
}

/// Adds the margin to the JSON members of a result, or tells it on standard error beside the text of one.
fn with_margin(body: String, margin: Option<f64>, notation: Option<Format>) -> String {
    match (margin, notation) {
        (Some(digits), None) => return Members(body).raw("margin", format_args!("{digits:.1}")).0,
        (Some(digits), Some(_)) => {
            console::note("margin", &format!("the margin is {digits:.1} digits beyond what chance would give"));
        }
        (None, _) => {}
    }
    body
}

impl Relation {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let (notation, texts) = (settings.notation(), texts(&self.numbers)?);
        if texts.len() < 2 {
            return Err(Failure::usage(format!("relation takes two or more numbers, not {}", texts.len())));
        }
        Batch::new(settings).run_one(Job::new(move |options| {
            let numbers = parse(&texts)?;
            let (found, time) = timed(|| irred::relation(&numbers, options))?;
            let body = match notation {
                None => Members::default().raw("relation", strings(&found.coefficients)).0,
                Some(notation) => list(&found.coefficients, notation),
            };
            Ok(Answer::new(with_margin(body, found.margin, notation), time))
        }))
    }
}

/// Whether `text` may have a radical, and has no decimal, which would not be exact.
fn is_expression(text: &str) -> bool {
    (text.contains(['(', '[', '{', '√', '∛', '∜', 'ζ']) || text.contains("zeta")) && !text.contains('.')
}

fn exact_minpoly(text: &str, degree: Option<usize>, options: &Options) -> irred::Result<Polynomial> {
    let found = Parser::new().parse(text, options)?.minpoly(options)?;
    match found.degree().zip(degree) {
        Some((own, most)) if own > most as u64 => {
            Err(Error::new(ErrorKind::NoRelation, format!("the minimal polynomial has degree {own}, above {most}")))
        }
        _ => Ok(found),
    }
}

impl Minpoly {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let (notation, degree) = (settings.notation(), self.degree.map(|degree| degree as usize));
        let text = file_text(&self.number)?.unwrap_or_else(|| arguments::text(&self.number));
        Batch::new(settings).run_one(Job::new(move |options| {
            let ((polynomial, margin), time) = match text.parse() {
                Ok(number) => timed(|| irred::minpoly(&number, degree, options).map(|f| (f.polynomial, f.margin)))?,
                Err(error)
                    if matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Ambiguous) && is_expression(&text) =>
                {
                    timed(|| Ok((exact_minpoly(&text, degree, options)?, None)))?
                }
                Err(error) => return Err(error),
            };
            let body = match notation {
                None => Members::default().string("polynomial", &polynomial).0,
                Some(notation) => polynomial.format(notation),
            };
            Ok(Answer::new(with_margin(body, margin, notation), time))
        }))
    }
}

impl Approximate {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let epsilon: Rational = self.epsilon.parse().map_err(|error| Failure::option("--epsilon", &error))?;
        if epsilon <= 0.into() {
            return Err(Failure::usage(format!("--epsilon must be positive, and it is {epsilon}")));
        }
        let (notation, texts) = (settings.notation(), texts(&self.numbers)?);
        Batch::new(settings).run_one(Job::new(move |options| {
            let numbers = parse(&texts)?;
            let (found, time) = timed(|| irred::approximate(&numbers, &epsilon, options))?;
            if !found.is_certain {
                console::note("decimals", "this holds for the decimals as written; further digits could undo it");
            }
            let (q, numerators) = (&found.denominator, &found.numerators);
            let body = match notation {
                None => Members::default().string("denominator", q).raw("numerators", strings(numerators)).0,
                Some(Format::Python) => format!("({q}, {})", list(numerators, Format::Python)),
                Some(Format::Latex) => format!(r"\frac{{1}}{{{q}}} {}", list(numerators, Format::Latex)),
                Some(notation) => format!("{}/{q}", list(numerators, notation)),
            };
            Ok(Answer::new(body, time))
        }))
    }
}
