//! The option `--over` of `roots` and `factor`.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use clap::Args;
use irred::{
    ComplexRoot, Error, ErrorKind, Format, Integer, Modulus, NumericalFactor, Options, Over, PadicFactor, Polynomial,
    Rational, ResidueClass,
};

use super::inputs::Inputs;
use super::root_list::{pair_list, root_objects};
use crate::answer::{Answer, Members, array, timed};
use crate::failure::{Failure, Status};
use crate::plot;
use crate::settings::Settings;

#[derive(Args)]
pub struct OverOptions {
    /// Work over R, C, the p-adic numbers such as Q_5, or for roots the integers modulo any n such as Z/360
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
    /// Over Q_p, the digits in base p of each coefficient or root [default: 20]
    #[arg(long, value_name = "K", requires = "over")]
    precision: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Roots,
    Factors,
}

/// What is done with each input.
struct Task {
    ring: Over,
    wanted: Wanted,
    digits: usize,
    precision: usize,
    interval: Option<[Rational; 2]>,
    notation: Option<Format>,
    /// The chart of the first answer that is written, if one is wanted.
    chart: Option<Arc<OnceLock<String>>>,
}

impl OverOptions {
    pub fn is_given(&self) -> bool {
        self.over.is_some()
    }

    pub fn run(self, wanted: Wanted, inputs: Inputs, settings: &Settings) -> Result<Status, Failure> {
        let task = self.task(wanted, settings)?;
        let chart = task.chart.clone();
        let status = inputs.answer_each(settings, move |f, options| task.answer(&f.into_polynomial()?, options))?;
        if let Some((path, chart)) = self.plot.zip(chart.as_deref().and_then(OnceLock::get)) {
            plot::save(&path, chart).map_err(|error| Failure::refused(error.to_string()))?;
        }
        Ok(status)
    }

    fn task(&self, wanted: Wanted, settings: &Settings) -> Result<Task, Failure> {
        let ring = Over::parse(self.over.as_deref().unwrap_or_default(), &settings.options());
        let ring = ring.map_err(|error| Failure::option("--over", &error))?;
        let (is_numerical, is_padic) = (matches!(ring, Over::Reals | Over::Complexes), matches!(ring, Over::Padics(_)));
        let has_interval = ring == Over::Reals && wanted == Wanted::Roots;
        let faults = [
            (self.digits.is_some() && !is_numerical, "--digits goes with R and C; Q_p takes --precision"),
            (self.plot.is_some() && !is_numerical, "--plot goes with R and C"),
            (self.precision.is_some() && !is_padic, "--precision goes with Q_p; R and C take --digits"),
            (self.between.is_some() && !has_interval, "--between goes with `roots --over R`"),
            (self.digits == Some(0), "--digits must be at least 1"),
            (self.precision == Some(0), "--precision must be at least 1"),
            (
                wanted == Wanted::Factors && matches!(ring, Over::Residues(_)),
                "factors are not unique over Z/n; use `roots`, or --mod for a prime and --over Q_p for its powers",
            ),
        ];
        if let Some((_, message)) = faults.into_iter().find(|(is_fault, _)| *is_fault) {
            return Err(Failure::usage(message));
        }
        Ok(Task {
            ring,
            wanted,
            digits: self.digits.unwrap_or(15),
            precision: self.precision.unwrap_or(20),
            interval: self.between.as_deref().map(interval).transpose()?,
            notation: settings.notation(),
            chart: self.plot.is_some().then(Arc::default),
        })
    }
}

impl Task {
    fn answer(&self, f: &Polynomial, options: &Options) -> irred::Result<Answer> {
        match (&self.ring, self.wanted) {
            (Over::Reals | Over::Complexes, Wanted::Roots) => self.numerical_roots(f, options),
            (Over::Reals | Over::Complexes, Wanted::Factors) => self.numerical_factors(f, options),
            (Over::Padics(prime), Wanted::Roots) => self.padic_roots(f, prime, options),
            (Over::Padics(prime), Wanted::Factors) => self.padic_factors(f, prime, options),
            (Over::Residues(modulus), _) => self.residue_classes(f, modulus, options),
            (ring, _) => Err(Error::new(ErrorKind::Unsupported, format!("there is no command for {ring}"))),
        }
    }

    fn members(&self) -> Members {
        Members::default().string("field", &self.ring)
    }

    fn numerical_roots(&self, f: &Polynomial, options: &Options) -> irred::Result<Answer> {
        let (roots, time) = timed(|| match (&self.ring, &self.interval) {
            (Over::Reals, None) => f.real_roots(self.digits, options),
            (Over::Reals, Some([low, high])) => f.real_roots_between(low, high, self.digits, options),
            _ => f.complex_roots(self.digits, options),
        })?;
        let object = |root: &ComplexRoot| disc(root).raw("multiplicity", root.multiplicity).object();
        let body = match self.notation {
            Some(format) => pair_list(roots.iter().map(|root| (root.format(format), root.multiplicity)), format),
            None => self.members().raw("roots", array(roots.iter().map(object))).0,
        };
        Ok(self.with_chart(Answer::new(body, time), &roots))
    }

    fn numerical_factors(&self, f: &Polynomial, options: &Options) -> irred::Result<Answer> {
        let factor = if self.ring == Over::Reals { Polynomial::factor_real } else { Polynomial::factor_complex };
        let (found, time) = timed(|| factor(f, self.digits, options))?;
        let object = |factor: &NumericalFactor| {
            let members = Members::default().string("factor", factor).raw("multiplicity", factor.root.multiplicity);
            members.raw("root", disc(&factor.root).object()).object()
        };
        let body = match self.notation {
            Some(format) => found.format(format),
            None => {
                self.members().string("unit", &found.unit).raw("factors", array(found.factors.iter().map(object))).0
            }
        };
        let roots: Vec<_> = found.factors.into_iter().map(|factor| factor.root).collect();
        Ok(self.with_chart(Answer::new(body, time), &roots))
    }

    fn with_chart(&self, mut answer: Answer, roots: &[ComplexRoot]) -> Answer {
        if let Some(first_chart) = self.chart.clone().filter(|chart| chart.get().is_none()) {
            // Over R, a factor's root stands for its conjugate too.
            let chart = plot::roots(roots, self.ring == Over::Reals);
            answer.when_written = Some(Box::new(move || drop(first_chart.set(chart))));
        }
        answer
    }

    fn padic_roots(&self, f: &Polynomial, prime: &Integer, options: &Options) -> irred::Result<Answer> {
        let (roots, time) = timed(|| f.padic_roots(prime.clone(), self.precision, options))?;
        let body = match self.notation {
            Some(format) => pair_list(roots.iter().map(|root| (root.value.format(format), root.multiplicity)), format),
            None => {
                let modulus: Integer = format!("{prime}^{}", self.precision).parse()?;
                self.members().string("modulus", modulus).raw("roots", root_objects(&roots)).0
            }
        };
        Ok(Answer::new(body, time))
    }

    fn padic_factors(&self, f: &Polynomial, prime: &Integer, options: &Options) -> irred::Result<Answer> {
        let (found, time) = timed(|| f.factor_padic(prime.clone(), self.precision, options))?;
        let object = |g: &PadicFactor| {
            let members = Members::default().string("factor", &g.polynomial).raw("multiplicity", g.multiplicity);
            members.raw("ramification", g.ramification).raw("residue_degree", g.residue_degree).object()
        };
        let body = match self.notation {
            Some(format) => found.format(format),
            None => {
                let members = self.members().string("modulus", &found.modulus).string("unit", &found.unit);
                members.raw("factors", array(found.factors.iter().map(object))).0
            }
        };
        Ok(Answer::new(body, time))
    }

    fn residue_classes(&self, f: &Polynomial, modulus: &Modulus, options: &Options) -> irred::Result<Answer> {
        let (found, time) = timed(|| f.roots_modulo(modulus, options))?;
        let class = |ResidueClass { root, modulus, .. }: &ResidueClass| match self.notation {
            None => Members::default().string("root", root).string("modulus", modulus).object(),
            Some(Format::Latex) => format!("{root} \\bmod {modulus}"),
            Some(Format::Mathematica) => format!("{{{root}, {modulus}}}"),
            Some(Format::Python) => format!("({root}, {modulus})"),
            Some(_) => format!("Mod({root}, {modulus})"),
        };
        let classes: Vec<_> = found.classes.iter().map(class).collect();
        let body = match self.notation {
            None => {
                Members::default()
                    .string("ring", &self.ring)
                    .string("count", &found.count)
                    .raw("roots", array(classes))
                    .0
            }
            Some(Format::Latex) => format!("\\left\\{{{}\\right\\}}", classes.join(", ")),
            Some(Format::Mathematica) => format!("{{{}}}", classes.join(", ")),
            Some(_) => format!("[{}]", classes.join(", ")),
        };
        Ok(Answer::new(body, time))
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
