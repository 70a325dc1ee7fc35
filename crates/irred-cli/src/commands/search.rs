//! `svp`, `cvp` and `vectors`.

use std::ffi::OsString;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use clap::Args;
use irred::{Format, Rational, Search};

use super::lattice_inputs::{Lattices, Numbered, target, vector_text};
use crate::answer::{Answer, Members, strings, timed};
use crate::batch::Batch;
use crate::console::{self, lock};
use crate::failure::{Failure, Status};
use crate::settings::Settings;

pub const SVP_EXAMPLES: &str = "Examples:
  irred svp \"[[7 3][5 2]]\"
  irred svp --heuristic -f challenge.txt --format json";

pub const CVP_EXAMPLES: &str = "Examples:
  irred cvp \"[[7 3][1 9]]\" --target \"[20 5.5]\"";

pub const VECTORS_EXAMPLES: &str = "Examples:
  irred vectors \"[[2 1][1 2]]\" --gram --bound 2
  irred vectors \"[[1 0][0 1]]\" --bound 10^6 --count
  irred vectors \"[[7 3][1 9]]\" --bound 50 --target \"[20 5]\"";

/// The longest that a vector waits to be written, and the most bytes that wait.
const FLUSH_INTERVAL: Duration = Duration::from_millis(20);
const BUFFER_BYTES: usize = 1 << 16;

#[derive(Args)]
pub struct Svp {
    #[command(flatten)]
    lattices: Lattices,
    /// Prune the search: far faster from rank 50 on, and right with high probability
    #[arg(long)]
    heuristic: bool,
}

#[derive(Args)]
pub struct Cvp {
    #[command(flatten)]
    search: Svp,
    /// The point to be near, written like one row, or a file that holds it
    #[arg(long, value_name = "V")]
    target: OsString,
}

#[derive(Args)]
pub struct Vectors {
    #[command(flatten)]
    lattices: Lattices,
    /// The greatest squared length, or squared distance from the target
    #[arg(long, value_name = "B")]
    bound: String,
    /// List every vector near this point, in place of one of each pair v, -v that is not zero
    #[arg(long, value_name = "V")]
    target: Option<OsString>,
    /// Only count the vectors; v and -v both count
    #[arg(long)]
    count: bool,
}

impl Svp {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        self.nearest(None, settings)
    }

    fn nearest(self, target: Option<Vec<Rational>>, settings: &Settings) -> Result<Status, Failure> {
        let (search, notation) =
            (Search::new().gram(self.lattices.gram).heuristic(self.heuristic), settings.notation());
        self.lattices.run(&Batch::new(settings), false, move |Numbered { matrix, .. }, options| {
            let (found, time) = timed(|| match &target {
                Some(target) => matrix.cvp(target, &search, options),
                None => matrix.svp(&search, options),
            })?;
            if let Some(notation) = notation {
                return Ok(Answer::new(vector_text(found.vector, notation)?, time));
            }
            let key = if target.is_some() { "squared_distance" } else { "squared_length" };
            let members = Members::default().raw("vector", strings(&found.vector)).string(key, found.squared_distance);
            Ok(Answer::new(members.raw("proved", found.is_proved).0, time))
        })
    }
}

impl Cvp {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        self.search.nearest(Some(target(&self.target, settings)?), settings)
    }
}

impl Vectors {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        let bound: Rational = self.bound.parse().map_err(|error| Failure::option("--bound", &error))?;
        if bound < Rational::from(0) {
            return Err(Failure::usage(format!("--bound is a squared length, and {bound} is negative")));
        }
        let target = self.target.map(|argument| target(&argument, settings)).transpose()?;
        let (search, notation) = (Search::new().gram(self.lattices.gram), settings.notation());
        if self.count {
            return self.lattices.run(&Batch::new(settings), false, move |Numbered { matrix, .. }, options| {
                let (count, time) = timed(|| matrix.count_vectors(&bound, target.as_deref(), &search, options))?;
                let body = notation.map_or_else(|| Members::default().string("count", &count).0, |_| count.to_string());
                Ok(Answer::new(body, time))
            });
        }
        let batch = Batch { is_streaming: true, grace: Duration::MAX, ..Batch::new(settings) };
        self.lattices.run(&batch, false, move |Numbered { matrix, input, .. }, options| {
            let list = |write: &(dyn Fn(&str) + Sync)| {
                let mut written = Ok(());
                let visit = |vector| {
                    written = line(vector, input, notation).map(|line| write(&line));
                    if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                };
                matrix.vectors(&bound, target.as_deref(), &search, options, visit).and(written)
            };
            timed(|| streamed(list)).map(|((), time)| Answer::new(String::new(), time))
        })
    }
}

fn line(vector: Vec<Rational>, input: usize, notation: Option<Format>) -> irred::Result<String> {
    match notation {
        Some(notation) => vector_text(vector, notation),
        None => Ok(Members::default().raw("input", input).raw("vector", strings(vector)).object()),
    }
}

/// Gives `work` a way to write lines, which are buffered but never wait long.
fn streamed<T>(work: impl FnOnce(&(dyn Fn(&str) + Sync)) -> T) -> T {
    let (buffer, (running, ended)) = (Mutex::new(String::new()), mpsc::channel::<()>());
    let flush = &|more_than: usize| {
        let mut buffer = lock(&buffer);
        if buffer.len() > more_than {
            console::results(buffer.as_bytes());
            buffer.clear();
        }
    };
    let result = std::thread::scope(|scope| {
        // Without this thread, the lines come a little later.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(FLUSH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                flush(0);
            }
        });
        let _running = running;
        work(&|line| {
            lock(&buffer).extend([line, "\n"]);
            flush(BUFFER_BYTES);
        })
    });
    flush(0);
    result
}
