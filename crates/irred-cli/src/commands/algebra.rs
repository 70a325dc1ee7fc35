//! `apart` and `discriminant`, which work in one variable and take the others as parameters.

use clap::Args;
use irred::{Parser, PartialFraction};

use super::inputs::Inputs;
use super::unary::{members_over, polynomial_body};
use crate::answer::{Answer, Members, array, timed};
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const APART_EXAMPLES: &str = "Examples:
  irred apart \"x^3/(x^2 - 1)\"
  irred apart \"1/(x^2 - a^2)\" --in x
  irred apart \"1/(x^2 + 1)\" --ext I";

pub const DISCRIMINANT_EXAMPLES: &str = "Examples:
  irred discriminant \"x^3 - x - 1\"
  irred discriminant \"x^3 + p*x + q\" --in x";

#[derive(Args)]
pub struct InVariable {
    /// The variable; the others are parameters [default: the first that occurs]
    #[arg(long = "in", value_name = "NAME")]
    variable: Option<String>,
    #[command(flatten)]
    inputs: Inputs,
}

impl InVariable {
    fn variable(&self) -> Result<Option<String>, Failure> {
        self.variable.as_deref().map(Parser::name).transpose().map_err(|error| Failure::option("--in", &error))
    }

    pub fn apart(self, settings: &Settings) -> Result<Status, Failure> {
        let (variable, notation) = (self.variable()?, settings.notation());
        self.inputs.answer_each(settings, move |f, options| {
            let (found, time) = timed(|| f.apart(variable.as_deref(), options))?;
            let object = |fraction: &PartialFraction| {
                let members = Members::default().string("numerator", &fraction.numerator);
                members.string("denominator", &fraction.denominator).raw("power", fraction.power).object()
            };
            let body = match notation {
                Some(format) => found.format(format),
                None => {
                    let members = members_over(f.numerator().field()).string("polynomial", &found.polynomial);
                    members.raw("fractions", array(found.fractions.iter().map(object))).0
                }
            };
            Ok(Answer::new(body, time))
        })
    }

    pub fn discriminant(self, settings: &Settings) -> Result<Status, Failure> {
        let (variable, notation) = (self.variable()?, settings.notation());
        self.inputs.answer_each(settings, move |f, options| {
            let f = f.into_polynomial()?;
            let (found, time) = timed(|| f.discriminant(variable.as_deref(), options))?;
            Ok(Answer::new(polynomial_body(&found.into(), notation), time))
        })
    }
}
