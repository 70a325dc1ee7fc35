//! `irreducible`, `roots` and `expand`.

use std::io::IsTerminal;
use std::time::Duration;

use clap::Args;
use irred::{Field, Format, Polynomial, Purpose, Quotient, Root};

use super::certificate::CertificateOption;
use super::inputs::Inputs;
use super::over::{OverOptions, Wanted};
use super::root_list::{pair_list, root_objects};
use crate::answer::{Answer, Members, timed};
use crate::console;
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const IRREDUCIBLE_EXAMPLES: &str = "Examples:
  irred irreducible \"x^4 + 1\"
  irred irreducible \"x^4 + y^4 + 1\" --absolute
  irred irreducible \"x^127 + x + 1\" --mod 2 --primitive";

pub const ROOTS_EXAMPLES: &str = "Examples:
  irred roots \"2x^3 - 5x^2 + 4x - 1\"
  irred roots \"x^5 - x - 1\" --over C --digits 30
  irred roots \"x^2 + 1\" --mod 2^255-19";

pub const EXPAND_EXAMPLES: &str = "Examples:
  irred expand \"(x + y)^3\" --format latex
  irred expand \"[1, 0, -4]\" --coefficients descending";

#[derive(Args)]
pub struct Irreducible {
    #[command(flatten)]
    inputs: Inputs,
    /// Test over the algebraic closure of Q
    #[arg(long)]
    absolute: bool,
    /// Over a finite field, test also that the roots generate the units of their field
    #[arg(long, conflicts_with = "absolute")]
    primitive: bool,
    #[command(flatten)]
    certificate: CertificateOption,
}

#[derive(Args)]
pub struct Roots {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    over: OverOptions,
    #[command(flatten)]
    certificate: CertificateOption,
}

#[derive(Args)]
pub struct Expand {
    #[command(flatten)]
    inputs: Inputs,
}

/// The first JSON members of an answer over `field`: none for a prime field or Q.
pub fn members_over(field: &Field) -> Members {
    if field.generators().is_empty() { Members::default() } else { Members::default().field(field) }
}

impl Irreducible {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let notation = settings.notation();
        if self.absolute {
            self.certificate.refuse_with("--absolute")?;
        }
        if self.primitive {
            self.certificate.refuse_with("--primitive")?;
        }
        let test = if self.absolute { Polynomial::is_absolutely_irreducible } else { Polynomial::is_irreducible };
        let primitive = self.primitive;
        self.certificate.answer_each(self.inputs.purpose(Purpose::Factors), settings, move |f, _, options| {
            let f = f.into_polynomial()?;
            let (verdict, time) = timed(|| if primitive { f.is_primitive(options) } else { test(&f, options) })?;
            let body = match (notation, verdict) {
                (None, _) if primitive => {
                    let irreducible = verdict || test(&f, options)?;
                    members_over(f.field()).raw("irreducible", irreducible).raw("primitive", verdict).0
                }
                (None, _) => members_over(f.field()).raw("irreducible", verdict).0,
                (Some(Format::Python | Format::Mathematica), true) => "True".to_owned(),
                (Some(Format::Python | Format::Mathematica), false) => "False".to_owned(),
                (Some(_), _) => verdict.to_string(),
            };
            Ok(Answer::new(body, time))
        })
    }
}

impl Roots {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        if self.over.is_given() {
            return self.over.run(Wanted::Roots, self.inputs.purpose(Purpose::Roots), settings);
        }
        let notation = settings.notation();
        let is_watched = std::io::stderr().is_terminal();
        self.certificate.answer_each(self.inputs.purpose(Purpose::Roots), settings, move |f, _, options| {
            let f = f.into_polynomial()?;
            let (roots, time) = timed(|| f.roots(options))?;
            if is_watched {
                note_other_roots(&f, &roots);
            }
            let body = match notation {
                None => members_over(f.field()).raw("roots", root_objects(&roots)).0,
                Some(format) => {
                    pair_list(roots.iter().map(|root| (root.value.format(format), root.multiplicity)), format)
                }
            };
            Ok(Answer::new(body, time))
        })
    }
}

/// Tells a user at a terminal that `f` has roots outside its field.
fn note_other_roots(f: &Polynomial, roots: &[Root]) {
    if f.degree() > Some(roots.iter().map(|root| root.multiplicity).sum()) {
        let field = f.field();
        let hint = if field.characteristic() == 0.into() {
            "--over R gives the real ones, and --over C all"
        } else {
            "for others, adjoin a root of a factor with --ext"
        };
        let text = format!("only the roots in {field} are listed; {hint}");
        console::note("other-roots", &text);
    }
}

/// The answer that is one polynomial.
pub fn polynomial_body(f: &Quotient, notation: Option<Format>) -> String {
    match notation {
        None => members_over(f.numerator().field()).string("polynomial", f).0,
        Some(format) => f.format(format),
    }
}

impl Expand {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let notation = settings.notation();
        self.inputs.answer_each(settings, move |f, _| Ok(Answer::new(polynomial_body(&f, notation), Duration::ZERO)))
    }
}
