//! Running a stream of jobs on all threads, with their answers in order.
//!
//! Workers take jobs in turn. The calling thread flushes their output, draws the progress line, and answers for a
//! job that is stuck in one long step when its time is up.

use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use irred::{Error, ErrorKind, Options};

use super::progress::ProgressLine;
use super::reorder::{Outcome, ReorderBuffer, Slot};
use crate::answer::{Members, step_object};
use crate::batch::{Batch, Job, Jobs, Work};
use crate::console::{self, lock};
use crate::failure::{Failure, Status};
use crate::settings::Settings;

/// The longest that a result waits in the buffer.
const FLUSH_INTERVAL: Duration = Duration::from_millis(10);
const STACK_BYTES: usize = 16 << 20;

struct Shared {
    settings: Settings,
    options: Options,
    jobs: Mutex<Box<Jobs>>,
    answers: Mutex<ReorderBuffer>,
    /// Signalled when all is done.
    finished: Condvar,
    /// Signalled when answers that waited for an earlier one have been written.
    has_room: Condvar,
}

/// Does all the jobs. A failure among them is reported in its turn, and the others are still done.
pub fn run(batch: &Batch, jobs: Box<Jobs>) -> Result<Status, Failure> {
    // The explanations of two inputs would mingle, and so would their streams.
    let most_workers =
        if batch.settings.explain || batch.is_streaming { 1 } else { jobs.size_hint().1.unwrap_or(usize::MAX).max(1) };
    supervise(batch, jobs, batch.settings.threads().min(most_workers))
}

fn supervise(batch: &Batch, jobs: Box<Jobs>, workers: usize) -> Result<Status, Failure> {
    let mut line = ProgressLine::new();
    let shared = Arc::new(Shared {
        settings: batch.settings.clone(),
        options: line.watching(batch.settings.untimed_options().algorithm(batch.algorithm)),
        jobs: Mutex::new(jobs),
        answers: Mutex::new(ReorderBuffer::new(batch)),
        finished: Condvar::new(),
        has_room: Condvar::new(),
    });
    shared.spawn_worker()?;
    // Fewer workers than were asked for still do the work.
    let _ = (1..workers).try_for_each(|_| shared.spawn_worker());
    let mut answers = lock(&shared.answers);
    while !answers.is_finished() {
        answers = shared.finished.wait_timeout(answers, FLUSH_INTERVAL).unwrap_or_else(PoisonError::into_inner).0;
        while let Some(slot) = answers.overdue() {
            answers.record(slot, Outcome::Refusal(Error::new(ErrorKind::Timeout, "the time limit passed")));
            shared.spawn_worker()?;
        }
        answers.flush();
        shared.has_room.notify_all();
        line.update(answers.is_busy(), answers.written());
    }
    answers.flush();
    if answers.written() == 0 {
        console::note("empty-input", "the input is empty");
    }
    Ok(answers.status)
}

impl Shared {
    fn spawn_worker(self: &Arc<Self>) -> Result<(), Failure> {
        let shared = self.clone();
        let spawned = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || while shared.do_next() {});
        spawned.map(drop).map_err(|error| Failure::refused(format!("cannot start a thread: {error}")))
    }

    /// False when this worker is no longer needed.
    fn do_next(&self) -> bool {
        let mut jobs = lock(&self.jobs);
        let job = jobs.next();
        let mut answers = self
            .has_room
            .wait_while(lock(&self.answers), |answers| answers.is_full())
            .unwrap_or_else(PoisonError::into_inner);
        let deadline = self.settings.deadline();
        let (slot, outcome) = match job {
            None => {
                answers.close();
                self.finished.notify_one();
                return false;
            }
            Some(Err(failure)) => (answers.open(None, None, false), Outcome::Failure(failure)),
            Some(Ok(Job { file, work })) => {
                let slot = answers.open(file, deadline, true);
                drop((answers, jobs));
                let outcome = self.work(work, slot, deadline);
                answers = lock(&self.answers);
                (slot, outcome)
            }
        };
        let was_awaited = answers.record(slot, outcome);
        if answers.is_finished() {
            self.finished.notify_one();
        }
        was_awaited
    }

    fn work(&self, work: Box<Work>, slot: Slot, deadline: Option<std::time::Instant>) -> Outcome {
        let mut own = deadline.map(|deadline| self.options.clone().deadline(deadline));
        if self.settings.explain {
            let as_json = self.settings.notation().is_none();
            own = Some(
                own.unwrap_or_else(|| self.options.clone()).explain(move |step| explain(slot.input, step, as_json)),
            );
        }
        let options = own.as_ref().unwrap_or(&self.options);
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(options)));
        match result.unwrap_or_else(|_| Err(Error::new(ErrorKind::Internal, "a fault in irred"))) {
            Ok(answer) => Outcome::Answer(answer),
            Err(error) => Outcome::Refusal(error),
        }
    }
}

fn explain(input: usize, step: irred::Step<'_>, as_json: bool) {
    console::message(&match step.text {
        _ if as_json => step_object(Members::default().raw("input", input), step),
        Some(text) => format!("{}: {text}", step.name),
        None => format!("{}: took {:.6} s", step.name, step.seconds.unwrap_or(0.0)),
    });
}
