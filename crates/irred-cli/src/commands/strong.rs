//! `bkz`, `hkz` and `kernel`.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use irred::{BkzEnd, Lll};

use super::lattice_inputs::{Lattices, Numbered, matrices_text};
use crate::answer::{Answer, Members, timed};
use crate::batch::Batch;
use crate::failure::{Failure, Status};
use crate::settings::Settings;
use crate::{console, plot};

pub const BKZ_EXAMPLES: &str = "Examples:
  irred bkz --block 20 \"[[1021 0 0][317 1 0][804 0 1]]\"
  irred bkz --block 60 --tours 4 -f basis.txt --plot profile.svg
  irred bkz --block 80 --timeout 1h -f basis.txt";

pub const HKZ_EXAMPLES: &str = "Examples:
  irred hkz \"[[1021 0 0][317 1 0][804 0 1]]\" --transform";

pub const KERNEL_EXAMPLES: &str = "Examples:
  irred kernel \"[[6][10][15]]\"";

/// How long the basis so far may take to be finished and proved, once the time is up.
const FINISHING_TIME: Duration = Duration::from_secs(60);

#[derive(Args)]
pub struct Bkz {
    #[command(flatten)]
    lattices: Lattices,
    /// The block size: at least 2; one above the rank means the rank
    #[arg(long, value_name = "B", value_parser = count)]
    block: usize,
    /// The number of tours at that size [default: until the slope no longer improves]
    #[arg(long, value_name = "N", value_parser = count)]
    tours: Option<usize>,
    /// Also print the unimodular matrix that turns the input into the result
    #[arg(long)]
    transform: bool,
    /// Draw the Gram-Schmidt profile of the first matrix, before and after, as SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

#[derive(Args)]
pub struct Hkz {
    #[command(flatten)]
    lattices: Lattices,
    /// Also print the unimodular matrix that turns the input into the result
    #[arg(long)]
    transform: bool,
}

#[derive(Args)]
pub struct Kernel {
    #[command(flatten)]
    lattices: Lattices,
}

/// A whole number, of which a huge one is as good as any.
pub fn count(text: &str) -> Result<usize, String> {
    match text.trim().parse::<usize>() {
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Ok(usize::MAX),
        parsed => parsed.map_err(|_| "it must be a whole number that is not negative".to_owned()),
    }
}

fn key(is_gram: bool) -> &'static str {
    if is_gram { "gram" } else { "basis" }
}

impl Bkz {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let (lll, key) = (Lll::new().transform(self.transform).gram(self.lattices.gram), key(self.lattices.gram));
        let bkz = self.tours.into_iter().fold(irred::Bkz::new(self.block).lll(lll.clone()), irred::Bkz::tours);
        bkz.validate().map_err(|error| Failure::option("--block", &error))?;
        let (batch, notation) = (Batch { grace: FINISHING_TIME, ..Batch::new(settings) }, settings.notation());
        let untimed = settings.untimed_options();
        self.lattices.run(&batch, self.plot.is_some(), move |Numbered { matrix, input, is_first }, options| {
            let (found, time) = timed(|| matrix.bkz(&bkz, options))?;
            if let Some(path) = self.plot.as_ref().filter(|_| is_first) {
                plot::save(
                    path,
                    &plot::profiles(&matrix.profile(&lll, &untimed)?, &found.basis.profile(&lll, &untimed)?),
                )?;
            }
            let mut body =
                matrices_text(&[(key, Some(&found.basis)), ("transform", found.transform.as_ref())], notation);
            let is_late = found.end == BkzEnd::Timeout;
            if notation.is_none() {
                let members = Members(body).raw("slope", format_args!("{:.6}", found.slope));
                let members = members.raw("root_hermite_factor", format_args!("{:.6}", found.root_hermite_factor));
                body = if is_late { members.raw("timed_out", true).0 } else { members.0 };
            } else if is_late {
                console::message(&format!("irred: input {input}: the time limit passed; this is the basis so far"));
            }
            Ok(Answer { status: if is_late { Status::TimedOut } else { Status::Done }, ..Answer::new(body, time) })
        })
    }
}

impl Hkz {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let (lll, key) = (Lll::new().transform(self.transform).gram(self.lattices.gram), key(self.lattices.gram));
        let notation = settings.notation();
        self.lattices.run(&Batch::new(settings), false, move |Numbered { matrix, .. }, options| {
            let (found, time) = timed(|| matrix.hkz(&lll, options))?;
            let matrices = [(key, Some(&found.basis)), ("transform", found.transform.as_ref())];
            Ok(Answer::new(matrices_text(&matrices, notation), time))
        })
    }
}

impl Kernel {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let (is_gram, notation) = (self.lattices.gram, settings.notation());
        self.lattices.run(&Batch::new(settings), false, move |Numbered { matrix, .. }, options| {
            // The relations between vectors are those between the rows of their Gram matrix, if it is one.
            if is_gram {
                matrix.profile(&Lll::new().gram(true), options)?;
            }
            let (kernel, time) = timed(|| matrix.kernel(options))?;
            Ok(Answer::new(matrices_text(&[("basis", Some(&kernel))], notation), time))
        })
    }
}
