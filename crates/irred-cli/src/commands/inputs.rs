//! The arguments of the commands that read polynomials: where they come from, and their ring.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use irred::{Algorithm, Coefficients, Field, Options, Parser, Purpose, Quotient};
use web_time::Instant;

use crate::answer::{Answer, timed};
use crate::batch::{Batch, Job};
use crate::failure::{Failure, Status};
use crate::settings::Settings;
use crate::source::{self, Origin, Stream};

#[derive(Args)]
pub struct Inputs {
    /// The polynomials, or files of them; standard input is read when there are none and no file
    #[arg(value_name = "POLY")]
    polynomials: Vec<OsString>,
    /// Read polynomials from a file, one on each line; `-` is standard input
    #[arg(short, long = "file", value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    syntax: SyntaxArguments,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "auto", ignore_case = true, value_parser = algorithm_names())]
    algorithm: String,
    #[command(flatten)]
    pub field: FieldArguments,
    #[arg(skip)]
    purpose: Purpose,
}

#[derive(Args)]
pub struct SyntaxArguments {
    /// Read each input as a list of coefficients in this order
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    coefficients: Option<Order>,
    /// The variables in order, such as x,y [default: those that occur, in natural order]
    #[arg(long, value_name = "NAMES")]
    vars: Vec<String>,
}

#[derive(Args)]
pub struct FieldArguments {
    /// Work over GF(P): a prime such as 2^255-19 or GF(5), or a prime power, which brings the generator a
    #[arg(long = "mod", value_name = "P")]
    pub modulus: Option<String>,
    /// Adjoin a root of MINPOLY, named by its variable; or I, i, sqrt(2), 2^(1/3) or zeta8. May be a list, or be repeated
    #[arg(long = "ext", value_name = "MINPOLY")]
    pub extensions: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    Ascending,
    Descending,
    Ntl,
    Flint,
}

fn algorithm_names() -> PossibleValuesParser {
    Algorithm::ALL.iter().map(|algorithm| algorithm.name()).collect::<Vec<_>>().into()
}

impl FieldArguments {
    /// The field. A generator that is chosen here is none of `variables`.
    pub fn field(&self, variables: &[String], options: &Options) -> Result<Field, Failure> {
        let mut field = Field::rationals();
        if let Some(modulus) = &self.modulus {
            field =
                Field::finite_named(modulus, variables, options).map_err(|error| Failure::option("--mod", &error))?;
        }
        let adjoin = |field: Field, minpoly: &String| field.adjoin(minpoly, options);
        self.extensions.iter().try_fold(field, adjoin).map_err(|error| Failure::option("--ext", &error))
    }
}

/// The parser that the arguments ask for, and a batch for its inputs.
pub struct Reading<'a> {
    pub parser: Parser,
    pub field: Field,
    pub batch: Batch<'a>,
}

impl Inputs {
    /// The polynomials in `files`, for a command with arguments of its own.
    pub fn of_files(files: Vec<PathBuf>, syntax: SyntaxArguments, field: FieldArguments) -> Self {
        let algorithm = Algorithm::Auto.name().to_owned();
        Self { polynomials: Vec::new(), files, syntax, algorithm, field, purpose: Purpose::default() }
    }

    pub fn reading<'a>(&self, settings: &'a Settings) -> Result<Reading<'a>, Failure> {
        let listed = self.syntax.vars.iter().flat_map(|list| split_names(list)).map(Parser::name);
        let variables = listed.collect::<irred::Result<Vec<_>>>().map_err(|error| Failure::option("--vars", &error))?;
        let start = Instant::now();
        let field = self.field.field(&variables, &settings.options())?;
        let setup = if self.field.modulus.is_some() || !self.field.extensions.is_empty() {
            start.elapsed()
        } else {
            Duration::ZERO
        };
        if let Some(name) = variables.iter().find(|name| field.generators().contains(name)) {
            return Err(Failure::usage(format!("`{name}` is both a variable in --vars and a generator in --ext")));
        }
        let mut parser = Parser::new().field(field.clone()).purpose(self.purpose);
        if !variables.is_empty() {
            parser = parser.variables(&variables).map_err(|error| Failure::option("--vars", &error))?;
        }
        if let Some(order) = self.syntax.coefficients {
            parser = parser.coefficients(match order {
                Order::Ascending => Coefficients::Ascending,
                Order::Descending => Coefficients::Descending,
                Order::Ntl => Coefficients::Ntl,
                Order::Flint => Coefficients::Flint,
            });
        }
        let algorithm = self.algorithm.parse().map_err(|error| Failure::option("--algorithm", &error))?;
        Ok(Reading { parser, field, batch: Batch { algorithm, setup, ..Batch::new(settings) } })
    }

    /// Reads the inputs for `purpose`, not only for their values.
    pub fn purpose(self, purpose: Purpose) -> Self {
        Self { purpose, ..self }
    }

    /// The arguments, and then the contents of the files.
    pub fn stream(self, parser: &Parser, settings: &Settings) -> Stream {
        let fault = |text: &str| parser.parse_quotient(text, &settings.silent_options()).err();
        let (origins, parser) = (Origin::all(&self.polynomials, self.files, &fault), parser.clone());
        source::inputs(origins, move |origin| origin.polynomials(&parser))
    }

    /// Answers each input by itself.
    pub fn answer_each(
        self,
        settings: &Settings,
        answer: impl Fn(Quotient, &Options) -> irred::Result<Answer> + Send + Sync + 'static,
    ) -> Result<Status, Failure> {
        let Reading { parser, field, batch } = self.reading(settings)?;
        let inputs = self.stream(&parser, settings);
        let shared = Arc::new((parser, field, answer));
        batch.run(inputs.map(move |located| {
            let ((file, input), shared) = (located?, shared.clone());
            let job = Job::new(move |options| {
                let (parser, field, answer) = &*shared;
                let (value, reading_time) = timed(|| parser.parse_input(&input, options))?;
                drop(input);
                // An input with radicals has set up a field of its own.
                let setup = if value.numerator().field() == field { Duration::ZERO } else { reading_time };
                answer(value, options).map(|answer| Answer { time: answer.time + setup, ..answer })
            });
            Ok(Job { file, ..job })
        }))
    }
}

/// The names in `x,y`, `x y` or `[x, y]`. A comma inside a subscript separates nothing.
fn split_names(list: &str) -> impl Iterator<Item = &str> {
    let list = list.trim();
    let list = list.strip_prefix(['[', '(', '{']).and_then(|rest| rest.strip_suffix([']', ')', '}'])).unwrap_or(list);
    let mut depth = 0;
    let separates = move |c: char| {
        depth += i32::from(matches!(c, '[' | '{' | '(')) - i32::from(matches!(c, ']' | '}' | ')'));
        depth == 0 && (matches!(c, ',' | ';') || c.is_whitespace())
    };
    list.split(separates).filter(|name| !name.is_empty())
}
