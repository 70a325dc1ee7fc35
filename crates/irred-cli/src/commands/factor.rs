//! `factor` and `squarefree`.

use clap::Args;
use irred::{Factorization, Format, Options, Polynomial, Purpose, Quotient};

use super::certificate::CertificateOption;
use super::inputs::Inputs;
use super::over::{OverOptions, Wanted};
use crate::answer::{Answer, Members, array, timed};
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const FACTOR_EXAMPLES: &str = "Examples:
  irred factor \"2x^3 + 2x^2 - 2x - 2\"
  irred factor \"x^8 + x\" --mod 2
  irred factor \"x^4 + y^4\" --ext \"a^2 - 2\"
  irred factor \"x^4 + y^4\" --absolute
  irred factor \"x^3 - 2\" --split
  irred factor -f polynomials.txt --format json --timeout 60";

pub const SQUAREFREE_EXAMPLES: &str = "Examples:
  irred squarefree \"x^5 - x^4 - x + 1\"
  irred squarefree \"x^6 + y^3\" --mod 3";

#[derive(Args)]
pub struct Factor {
    #[command(flatten)]
    inputs: Inputs,
    /// Factor over the algebraic closure of Q: one factor for each set of conjugates
    #[arg(long, conflicts_with = "over")]
    absolute: bool,
    /// Factor a polynomial in one variable into linear factors, over its splitting field
    #[arg(long, conflicts_with_all = ["over", "absolute"])]
    split: bool,
    #[command(flatten)]
    over: OverOptions,
    #[command(flatten)]
    certificate: CertificateOption,
}

#[derive(Args)]
pub struct Squarefree {
    #[command(flatten)]
    inputs: Inputs,
}

impl Factor {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        if self.over.is_given() {
            return self.over.run(Wanted::Factors, self.inputs.purpose(Purpose::Factors), settings);
        }
        let notation = settings.notation();
        if self.split {
            self.certificate.refuse_with("--split")?;
            let inputs = self.inputs.purpose(Purpose::Factors);
            return inputs.answer_each(settings, move |f, options| split(&f.into_polynomial()?, notation, options));
        }
        if self.absolute {
            self.certificate.refuse_with("--absolute")?;
        }
        let factor = if self.absolute { Quotient::factor_absolute } else { Quotient::factor };
        self.certificate.answer_each(self.inputs.purpose(Purpose::Factors), settings, move |f, proved, options| {
            let (factors, time) = timed(|| proved.cloned().map_or_else(|| factor(&f, options), Ok))?;
            Ok(Answer::new(written(&factors, notation), time))
        })
    }
}

impl Squarefree {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let notation = settings.notation();
        self.inputs.purpose(Purpose::Factors).answer_each(settings, move |f, options| {
            let (parts, time) = timed(|| f.squarefree(options))?;
            Ok(Answer::new(written(&parts, notation), time))
        })
    }
}

/// The linear factors. Outside JSON, a comment gives the polynomials of the new generators.
fn split(f: &Polynomial, notation: Option<Format>, options: &Options) -> irred::Result<Answer> {
    let (factors, time) = timed(|| f.factor_split(options))?;
    let (field, body) = (factors.unit().field(), written(&factors, notation));
    let added = || field.defining_polynomials()[f.field().generators().len()..].join(" = 0, ");
    let body = match notation {
        None => Members(body).raw("degree", field.degree() / f.field().degree()).0,
        Some(_) if field == f.field() => body,
        Some(Format::Latex) => format!("{body}  % {} = 0", added()),
        Some(Format::Mathematica) => format!("{body}  (* {} = 0 *)", added()),
        Some(_) => format!("{body}  # {} = 0", added()),
    };
    Ok(Answer::new(body, time))
}

/// The text of a factorization, or its members in JSON.
pub fn written(factorization: &Factorization, notation: Option<Format>) -> String {
    match notation {
        Some(format) => factorization.format(format),
        None => factor_members(Members::default().field(factorization.unit().field()), factorization).0,
    }
}

/// Adds `unit` and `factors`.
pub fn factor_members(members: Members, factorization: &Factorization) -> Members {
    let factors = factorization.factors().iter().map(|factor| {
        let f = factor.polynomial();
        let members = Members::default().string("factor", f).raw("multiplicity", factor.multiplicity());
        match factor.conjugates() {
            None => members,
            Some(1) => members.raw("conjugates", 1),
            Some(count) => {
                members.string("extension", f.field().defining_polynomials().concat()).raw("conjugates", count)
            }
        }
        .object()
    });
    members.string("unit", factorization.unit()).raw("factors", array(factors))
}
