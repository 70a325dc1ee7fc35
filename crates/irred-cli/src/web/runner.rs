//! Running the one job of a call, on the caller's thread.

use std::sync::Mutex;
use std::time::Duration;

use irred::{Options, Progress};
use web_time::Instant;

use super::{emit, wants};
use crate::answer::{Answer, Line, Members, error_members, step_object};
use crate::batch::{Batch, Job, Jobs};
use crate::console::{self, lock};
use crate::failure::{Failure, Status};

/// Each period has one report of progress, and a few more for new steps, so that a long step is not named wrongly.
const PROGRESS_PERIOD: Duration = Duration::from_millis(50);
const MAX_REPORTS: usize = 8;

struct Throttle {
    period_end: Instant,
    /// In this period.
    reports: usize,
    /// The last one reported.
    step: String,
}

impl Throttle {
    fn admits(&mut self, step: &str) -> bool {
        let now = Instant::now();
        if now >= self.period_end {
            (self.period_end, self.reports) = (now + PROGRESS_PERIOD, 0);
        } else if self.step == step || self.reports == MAX_REPORTS {
            return false;
        }
        self.reports += 1;
        step.clone_into(&mut self.step);
        true
    }
}

/// A call has one result, so several inputs are refused before any is worked on.
pub fn run(batch: &Batch, jobs: Box<Jobs>) -> Result<Status, Failure> {
    let jobs = jobs.collect::<Result<Vec<_>, _>>()?;
    let [Job { work, .. }] = jobs.try_into().map_err(|jobs: Vec<Job>| match jobs.len() {
        0 => Failure::usage("the input is empty"),
        count => Failure::usage(format!("this is {count} inputs; give one at a time")),
    })?;
    let settings = batch.settings;
    match work(&observed(settings.options().algorithm(batch.algorithm))) {
        Ok(Answer { body, time, status, when_written }) => {
            when_written.into_iter().for_each(|action| action());
            let seconds = settings.timing.then(|| (time + batch.setup).as_secs_f64());
            let (line, mut text) = (Line { input: 1, body: &body, seconds, notation: settings.notation() }, Vec::new());
            // Writing to memory cannot fail.
            let _ = line.write(batch.is_streaming, &mut text);
            console::results(&text);
            Ok(status)
        }
        Err(error) => {
            let with_excerpt = |members: Members, excerpt| members.string("excerpt", excerpt);
            emit("error", &error.excerpt().into_iter().fold(error_members(&error), with_excerpt).object());
            Ok(Status::of(&error))
        }
    }
}

/// Adds the observers that the caller has.
fn observed(mut options: Options) -> Options {
    if wants("step") {
        options = options.explain(|step| emit("step", &step_object(Members::default(), step)));
    }
    if wants("progress") {
        let throttle = Mutex::new(Throttle { period_end: Instant::now(), reports: 0, step: String::new() });
        options = options.progress(move |progress| {
            if lock(&throttle).admits(progress.name) {
                emit("progress", &progress_object(progress));
            }
        });
    }
    options
}

fn progress_object(progress: Progress<'_>) -> String {
    let members = Members::default().string("step", progress.name).raw("done", progress.done);
    let members = progress.total.into_iter().fold(members, |members, total| members.raw("total", total));
    progress.text.into_iter().fold(members, |members, text| members.string("text", text)).object()
}
