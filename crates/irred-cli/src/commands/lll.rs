//! `lll`.

use std::ffi::OsString;
use std::fmt::Display;
use std::path::PathBuf;

use clap::Args;
use irred::{Error, Field, Format, Input, Lll, Matrix, Options, Parser, Rational, Reduction};
use web_time::Instant;

use super::inputs::FieldArguments;
use crate::answer::{Answer, Members, array, strings, timed};
use crate::batch::{Batch, Job};
use crate::failure::{Failure, Status};
use crate::plot;
use crate::settings::Settings;
use crate::source::{self, Origin};

pub const EXAMPLES: &str = "Examples:
  echo \"[[1 1 1][-1 0 2][3 5 6]]\" | irred lll
  irred lll -f basis.csv --transform --plot profile.svg
  irred lll \"[10, 7; 7, 5]\" --gram
  irred lll \"[y^3 + 1, y^2; y, 1]\" --mod 2";

#[derive(Args)]
#[command(mut_arg("modulus", |option| {
    let help = "Reduce polynomials in one variable over GF(P), by their degrees";
    option.help(help).conflicts_with_all(["delta", "eta", "gram", "bound", "plot"])
}))]
#[command(mut_arg("extensions", |option| option.requires("modulus").help("Extend GF(P) by a root of MINPOLY")))]
pub struct Reduce {
    /// The matrices, whose rows are the vectors, or files of them; standard input is read when there are none and no file
    #[arg(value_name = "MATRIX")]
    matrices: Vec<OsString>,
    /// Read matrices from a file; `-` is standard input
    #[arg(short, long = "file", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The factor in Lovász's condition: above 1/4 and at most 1 [default: 0.99]
    #[arg(short, long, value_name = "D")]
    delta: Option<String>,
    /// The bound on Gram-Schmidt coefficients: at least 1/2 and below the root of delta [default: 0.51]
    #[arg(short, long, value_name = "E")]
    eta: Option<String>,
    /// Also print the unimodular matrix that turns the input into the result
    #[arg(long)]
    transform: bool,
    /// Read and print Gram matrices
    #[arg(long)]
    gram: bool,
    /// Keep only the rows that are needed to span all vectors of squared length at most B
    #[arg(long, value_name = "B")]
    bound: Option<String>,
    /// Draw the Gram-Schmidt profile of the first matrix, before and after, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    field: FieldArguments,
}

/// What is done with one matrix.
#[derive(Clone)]
struct Task {
    lll: Lll,
    key: &'static str,
    /// The field of the entries, if they are polynomials.
    field: Option<Field>,
    plot: Option<PathBuf>,
    notation: Option<Format>,
}

impl Reduce {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let mut batch = Batch::new(settings);
        let (lll, start) = (self.lll()?, Instant::now());
        let field = self.field.modulus.as_ref().map(|_| self.field.field(&[], &settings.options())).transpose()?;
        batch.setup = start.elapsed();
        let key = if self.gram { "gram" } else { "basis" };
        let mut task = Task { lll, key, field, plot: self.plot, notation: settings.notation() };

        let reading = settings.untimed_options().notes(|_| {});
        let fault = |text: &str| task.fault_in(text, &settings.silent_options());
        let origins = Origin::all(&self.matrices, self.files, &fault);
        batch.run(source::inputs(origins, Origin::matrices).map(move |located| {
            let ((file, input), own) = (located?, task.clone());
            // A title, or a matrix that cannot be read, does not use up the plot.
            if task.plot.is_some() && own.matrix(input.clone(), &reading).is_ok() {
                task.plot = None;
            }
            Ok(Job { file, ..Job::new(move |options| own.answer(input, options)) })
        }))
    }

    fn lll(&self) -> Result<Lll, Failure> {
        let mut lll = Lll::new().transform(self.transform).gram(self.gram);
        type Setter = fn(Lll, Rational) -> Lll;
        let setters: [(_, _, Setter); 3] = [
            ("--delta", &self.delta, Lll::delta),
            ("--eta", &self.eta, Lll::eta),
            ("--bound", &self.bound, Lll::bound),
        ];
        for (option, text, set) in setters {
            if let Some(text) = text {
                lll = set(lll, text.parse().map_err(|error| Failure::option(option, &error))?);
            }
        }
        lll.validate().map_err(|error| Failure::usage(format!("--{}", error.message())))?;
        Ok(lll)
    }
}

impl Task {
    fn matrix(&self, input: Input, options: &Options) -> irred::Result<Matrix> {
        let parse = if self.key == "gram" { Parser::parse_gram_matrix } else { Parser::parse_matrix };
        parse(&Parser::new(), input, options)
    }

    /// Why `text` is no matrix, if it is none.
    fn fault_in(&self, text: &str, options: &Options) -> Option<Error> {
        match &self.field {
            Some(field) => Parser::new().field(field.clone()).parse_polynomial_matrix(text, options).err(),
            None => self.matrix(text.into(), options).err(),
        }
    }

    fn answer(&self, input: Input, options: &Options) -> irred::Result<Answer> {
        if let Some(field) = &self.field {
            let matrix = Parser::new().field(field.clone()).parse_polynomial_matrix(input, options)?;
            let (reduction, time) = timed(|| matrix.lll(&self.lll, options))?;
            return Ok(Answer::new(self.body(&reduction, Matrix::<irred::Polynomial>::format), time));
        }
        let matrix = self.matrix(input, options)?;
        let (reduction, time) = timed(|| matrix.lll(&self.lll, options))?;
        if let Some(path) = &self.plot {
            let chart =
                plot::profiles(&matrix.profile(&self.lll, options)?, &reduction.basis.profile(&self.lll, options)?);
            plot::save(path, &chart)?;
        }
        Ok(Answer::new(self.body(&reduction, Matrix::<Rational>::format), time))
    }

    fn body<T: Display>(&self, reduction: &Reduction<T>, format: fn(&Matrix<T>, Format) -> String) -> String {
        let matrices = [(self.key, Some(&reduction.basis)), ("transform", reduction.transform.as_ref())];
        let matrices = matrices.into_iter().filter_map(|(key, matrix)| Some((key, matrix?)));
        let Some(notation) = self.notation else {
            let members = self.field.iter().fold(Members::default(), Members::field);
            return matrices
                .fold(members, |members, (key, matrix)| members.raw(key, array(matrix.rows().iter().map(strings))))
                .0;
        };
        matrices.map(|(_, matrix)| format(matrix, notation)).collect::<Vec<_>>().join("\n")
    }
}
