//! `gcd` and `resultant`, which give one answer for all their inputs.

use std::ops::RangeInclusive;

use clap::Args;
use irred::{Options, Parser, Polynomial, Purpose};

use super::inputs::Inputs;
use super::unary::polynomial_body;
use crate::answer::{Answer, timed};
use crate::batch::Job;
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const GCD_EXAMPLES: &str = "Examples:
  irred gcd \"x^2 - y^2\" \"x^3 - y^3\"
  irred gcd \"x^4 + 1\" \"x^2 + x + 2\" --mod 3";

pub const RESULTANT_EXAMPLES: &str = "Examples:
  irred resultant \"x^2 + 1\" \"x^3 - 2\"
  irred resultant \"x - t^2\" \"y - t^3\" --in t";

#[derive(Args)]
pub struct Gcd {
    #[command(flatten)]
    inputs: Inputs,
}

#[derive(Args)]
pub struct Resultant {
    /// The variable to eliminate [default: the first]
    #[arg(long = "in", value_name = "NAME")]
    variable: Option<String>,
    #[command(flatten)]
    inputs: Inputs,
}

impl Gcd {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        fold(self.inputs, settings, (2..=usize::MAX, "gcd takes two or more polynomials"), Box::new(Polynomial::gcd))
    }
}

impl Resultant {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let variable =
            self.variable.as_deref().map(Parser::name).transpose().map_err(|error| Failure::option("--in", &error))?;
        let resultant =
            move |f: &Polynomial, g: &Polynomial, options: &Options| f.resultant(g, variable.as_deref(), options);
        fold(
            self.inputs.purpose(Purpose::Resultant),
            settings,
            (2..=2, "resultant takes two polynomials"),
            Box::new(resultant),
        )
    }
}

type Operation = dyn Fn(&Polynomial, &Polynomial, &Options) -> irred::Result<Polynomial> + Send;

/// Combines the inputs from the left. Their number must lie in `counts`.
fn fold(
    inputs: Inputs,
    settings: &Settings,
    (counts, rule): (RangeInclusive<usize>, &str),
    operation: Box<Operation>,
) -> Result<Status, Failure> {
    let reading = inputs.reading(settings)?;
    let texts = inputs.stream(&reading.parser, settings).collect::<Result<Vec<_>, _>>()?;
    if !counts.contains(&texts.len()) {
        return Err(Failure::usage(format!("{rule}, not {}", texts.len())));
    }
    let (parser, notation) = (reading.parser, settings.notation());
    reading.batch.run_one(Job::new(move |options| {
        let read = texts.iter().map(|(_, input)| parser.parse_input(input, options)?.into_polynomial());
        let mut rest = read.collect::<irred::Result<Vec<_>>>()?;
        let first = rest.remove(0);
        let (result, time) = timed(|| rest.iter().try_fold(first, |f, g| operation(&f, g, options)))?;
        Ok(Answer::new(polynomial_body(&result.into(), notation), time))
    }))
}
