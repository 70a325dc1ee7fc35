//! `small-roots`.

use clap::Args;
use irred::{Format, Integer, Purpose};

use super::inputs::Inputs;
use super::numbers::list;
use crate::answer::{Answer, Members, array, strings, timed};
use crate::batch::Job;
use crate::console;
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const EXAMPLES: &str = "Examples:
  irred small-roots \"x^3 - 123456789^3\" --mod \"2^127 - 1\" --bound \"2^30\"
  irred small-roots \"x + 2^100\" --mod \"(2^100 + 277)*(2^101 + 81)\" --bound \"2^40\" --divisor \"2^100\"

Several polynomials are one system. In one variable the list is proved complete.";

#[derive(Args)]
#[command(mut_arg("modulus", |option| option.required(true).value_name("N").help("The modulus: any integer above 1")))]
#[command(mut_arg("extensions", |option| option.hide(true)), mut_arg("algorithm", |option| option.hide(true)))]
pub struct SmallRoots {
    /// The bound on the absolute value of each variable, in the variables' order
    #[arg(long, value_name = "X[,Y...]", required = true, value_delimiter = ',', allow_hyphen_values = true)]
    bound: Vec<String>,
    /// Find the roots modulo any divisor of N that is at least B [default: N]
    #[arg(long, value_name = "B")]
    divisor: Option<String>,
    #[command(flatten)]
    inputs: Inputs,
}

impl SmallRoots {
    pub fn run(mut self, settings: &Settings) -> Result<Status, Failure> {
        let integer = |name: &str, text: &str| text.parse::<Integer>().map_err(|error| Failure::option(name, &error));
        // The input is read over Q, since the modulus gives no field.
        let modulus = integer("--mod", &self.inputs.field.modulus.take().unwrap_or_default())?;
        let bounds = self.bound.iter().map(|bound| integer("--bound", bound)).collect::<Result<Vec<_>, _>>()?;
        let divisor = self.divisor.map(|divisor| integer("--divisor", &divisor)).transpose()?;
        let inputs = self.inputs.purpose(Purpose::Resultant);
        let reading = inputs.reading(settings)?;
        let texts = inputs.stream(&reading.parser, settings).collect::<Result<Vec<_>, _>>()?;
        let (parser, notation) = (reading.parser, settings.notation());
        reading.batch.run_one(Job::new(move |options| {
            let read = texts.iter().map(|(_, input)| parser.parse_input(input, options)?.into_polynomial());
            let system = read.collect::<irred::Result<Vec<_>>>()?;
            let (found, time) = timed(|| irred::small_roots(&system, &modulus, &bounds, divisor.as_ref(), options))?;
            Ok(Answer::new(notation.map_or_else(|| members(&found), |notation| text(&found, notation)), time))
        }))
    }
}

fn members(found: &irred::SmallRoots) -> String {
    let members = Members::default()
        .raw("variables", strings(&found.variables))
        .raw("solutions", array(found.solutions.iter().map(strings)))
        .raw("complete", found.is_complete);
    found.divisor.iter().fold(members, |members, divisor| members.string("divisor", divisor)).0
}

/// The list of solutions. What else there is to say goes to standard error.
fn text(found: &irred::SmallRoots, notation: Format) -> String {
    if !found.is_complete {
        console::note("heuristic", "the search in several variables is heuristic, and may have missed solutions");
    }
    if let Some(divisor) = &found.divisor {
        console::note("divisor", &format!("the modulus has the divisor {divisor}"));
    }
    let point = |point: &Vec<Integer>| if let [x] = &point[..] { x.to_string() } else { list(point, notation) };
    list(&found.solutions.iter().map(point).collect::<Vec<_>>(), notation)
}
