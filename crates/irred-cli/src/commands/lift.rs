//! `lift`.

use clap::Args;
use irred::Field;

use super::factor::factor_members;
use super::inputs::Inputs;
use crate::answer::{Answer, Members, timed};
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const EXAMPLES: &str = "Examples:
  irred lift \"x^2 + 1\" --mod 5 --precision 3
  irred lift \"x^4 - 2\" --mod 7 --precision 20 --explain";

#[derive(Args)]
#[command(mut_arg("modulus", |option| option.required(true).help("The prime")))]
#[command(mut_arg("extensions", |option| option.hide(true)), mut_arg("algorithm", |option| option.hide(true)))]
pub struct Lift {
    /// Lift to P^K
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    precision: u32,
    #[command(flatten)]
    inputs: Inputs,
}

impl Lift {
    pub fn run(mut self, settings: &Settings) -> Result<Status, Failure> {
        // The input is read over Q, since its coefficients matter modulo the whole power.
        let modulus = self.inputs.field.modulus.take().unwrap_or_default();
        let field = Field::finite_named(&modulus, &[], &settings.silent_options());
        let field = field.map_err(|error| Failure::option("--mod", &error))?;
        if field.degree() > 1 || !self.inputs.field.extensions.is_empty() {
            return Err(Failure::usage(
                "lift takes a prime for --mod, and no --ext; give the exponent with --precision",
            ));
        }
        let (prime, precision, notation) = (field.characteristic(), self.precision as usize, settings.notation());
        self.inputs.answer_each(settings, move |f, options| {
            let f = f.into_polynomial()?;
            let (lifted, time) = timed(|| f.lift(prime.clone(), precision, options))?;
            let body = match notation {
                None => factor_members(Members::default().string("modulus", &lifted.modulus), &lifted.factorization).0,
                Some(format) => lifted.factorization.format(format),
            };
            Ok(Answer::new(body, time))
        })
    }
}
