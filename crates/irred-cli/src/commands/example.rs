//! `example`.

use clap::{Args, ValueEnum};
use irred::{Family, Polynomial};

use super::inputs::FieldArguments;
use super::unary::polynomial_body;
use crate::answer::{Answer, timed};
use crate::batch::{Batch, Job};
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const EXAMPLES: &str = "Examples:
  irred example swinnerton-dyer 5 | irred factor
  irred example cyclotomic 105
  irred example irreducible 64 --mod 2 --primitive";

#[derive(Args)]
pub struct Example {
    /// The family
    #[arg(ignore_case = true)]
    family: Name,
    /// Which of its members
    n: usize,
    /// With the family `irreducible`: find a primitive polynomial
    #[arg(long)]
    primitive: bool,
    #[command(flatten)]
    field: FieldArguments,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    /// The minimal polynomial of the sum of the square roots of the first N primes
    SwinnertonDyer,
    /// The same for cube roots
    KaltofenMusserSaunders,
    /// The minimal polynomial of the primitive N-th roots of unity
    Cyclotomic,
    /// Chebyshev's polynomial of the first kind, of degree N
    Chebyshev,
    /// A monic irreducible polynomial of degree N over the field of --mod; --seed decides which
    Irreducible,
}

impl Example {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let family = match self.family {
            Name::Irreducible if self.primitive => Family::Primitive,
            Name::Irreducible => Family::Irreducible,
            _ if self.primitive => return Err(Failure::usage("--primitive applies only to the family irreducible")),
            Name::SwinnertonDyer => Family::SwinnertonDyer,
            Name::KaltofenMusserSaunders => Family::KaltofenMusserSaunders,
            Name::Cyclotomic => Family::Cyclotomic,
            Name::Chebyshev => Family::Chebyshev,
        };
        let (field, notation) = (self.field.field(&[], &settings.options())?, settings.notation());
        Batch::new(settings).run_one(Job::new(move |options| {
            let (f, time) = timed(|| Polynomial::example(family, self.n, &field, options))?;
            Ok(Answer::new(polynomial_body(&f.into(), notation), time))
        }))
    }
}
