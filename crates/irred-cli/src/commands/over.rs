//! The option `--over` of `roots` and `factor`.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use clap::Args;
use irred::{ComplexRoot, Format, Polynomial, Rational};

use super::inputs::Inputs;
use super::unary::pair_list;
use crate::answer::{Answer, Members, array, timed};
use crate::failure::{Failure, Status};
use crate::plot;
use crate::settings::Settings;

const DEFAULT_DIGITS: usize = 15;

#[derive(Args)]
pub struct OverOptions {
    /// Work over the real numbers (R) or the complex numbers (C)
    #[arg(long, value_name = "RING", conflicts_with_all = ["modulus", "certificate"])]
    over: Option<String>,
    /// Over R and C, the proved significant digits of each root [default: 15]
    #[arg(long, value_name = "N", requires = "over")]
    digits: Option<usize>,
    /// Over R, only the roots from A to B, both included
    #[arg(long, value_name = "A,B", requires = "over", allow_hyphen_values = true)]
    between: Option<String>,
    /// Over R and C, draw the first input's roots as SVG
    #[arg(long, value_name = "FILE", requires = "over")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Roots,
    Factors,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ring {
    Reals,
    Complexes,
}

impl Ring {
    fn parse(text: &str) -> Result<Self, Failure> {
        match &*text.trim().to_lowercase() {
            "r" | "rr" | "ℝ" | "real" | "reals" => Ok(Self::Reals),
            "c" | "cc" | "ℂ" | "complex" | "complexes" => Ok(Self::Complexes),
            _ => Err(Failure::usage(format!(
                "--over takes R or C, not `{text}`; Q is the default, and --mod and --ext give other fields"
            ))),
        }
    }
}

impl OverOptions {
    pub fn is_given(&self) -> bool {
        self.over.is_some()
    }

    pub fn run(self, wanted: Wanted, inputs: Inputs, settings: &Settings) -> Result<Status, Failure> {
        let ring = Ring::parse(self.over.as_deref().unwrap_or_default())?;
        let digits = self.digits.unwrap_or(DEFAULT_DIGITS);
        if digits == 0 {
            return Err(Failure::usage("--digits must be at least 1"));
        }
        let interval = self.between.as_deref().map(interval).transpose()?;
        if interval.is_some() && (ring, wanted) != (Ring::Reals, Wanted::Roots) {
            return Err(Failure::usage("--between goes with `roots --over R`"));
        }
        // The first answer that is written leaves its chart here.
        let chart = self.plot.is_some().then(|| Arc::new(OnceLock::new()));
        let (notation, first_chart) = (settings.notation(), chart.clone());
        let name = if ring == Ring::Reals { "R" } else { "C" };
        let status = inputs.answer_each(settings, move |f, options| {
            let f = f.into_polynomial()?;
            let members = Members::default().string("field", name);
            let (body, points, time) = if wanted == Wanted::Roots {
                let (roots, time) = timed(|| match (ring, &interval) {
                    (Ring::Complexes, _) => f.complex_roots(digits, options),
                    (Ring::Reals, None) => f.real_roots(digits, options),
                    (Ring::Reals, Some([low, high])) => f.real_roots_between(low, high, digits, options),
                })?;
                (written_roots(&roots, members, notation), roots, time)
            } else {
                let factor = if ring == Ring::Reals { Polynomial::factor_real } else { Polynomial::factor_complex };
                let (found, time) = timed(|| factor(&f, digits, options))?;
                let object = |factor: &irred::NumericalFactor| {
                    let members =
                        Members::default().string("factor", factor).raw("multiplicity", factor.root.multiplicity);
                    members.raw("root", disc(&factor.root).object()).object()
                };
                let body = match notation {
                    Some(format) => found.format(format),
                    None => {
                        members.string("unit", &found.unit).raw("factors", array(found.factors.iter().map(object))).0
                    }
                };
                (body, found.factors.into_iter().map(|factor| factor.root).collect(), time)
            };
            let mut answer = Answer::new(body, time);
            if let Some(first_chart) = first_chart.clone().filter(|chart| chart.get().is_none()) {
                // Over R, a factor's root stands for its conjugate too.
                let chart = plot::roots(&points, ring == Ring::Reals);
                answer.when_written = Some(Box::new(move || drop(first_chart.set(chart))));
            }
            Ok(answer)
        })?;
        if let Some((path, chart)) = self.plot.zip(chart.as_deref().and_then(OnceLock::get)) {
            plot::save(&path, chart)
                .map_err(|error| Failure { status: Status::Refused, message: error.to_string() })?;
        }
        Ok(status)
    }
}

fn interval(text: &str) -> Result<[Rational; 2], Failure> {
    let bare = text.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text);
    let [low, high] = bare.split(',').collect::<Vec<_>>()[..] else {
        return Err(Failure::usage("--between takes two numbers and a comma, such as -1,3/2"));
    };
    let number = |text: &str| text.parse::<Rational>().map_err(|error| Failure::option("--between", &error));
    let [low, high] = [number(low)?, number(high)?];
    if low > high {
        return Err(Failure::usage(format!("--between: the interval is empty, since {low} is above {high}")));
    }
    Ok([low, high])
}

fn disc(root: &ComplexRoot) -> Members {
    Members::default().string("re", &root.re).string("im", &root.im).string("radius", &root.radius)
}

fn written_roots(roots: &[ComplexRoot], members: Members, notation: Option<Format>) -> String {
    match notation {
        Some(format) => pair_list(roots.iter().map(|root| (root.format(format), root.multiplicity)), format),
        None => {
            let object = |root: &ComplexRoot| disc(root).raw("multiplicity", root.multiplicity).object();
            members.raw("roots", array(roots.iter().map(object))).0
        }
    }
}
