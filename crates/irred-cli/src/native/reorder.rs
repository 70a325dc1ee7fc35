//! The jobs that have started and are not yet written, in input order.

use std::collections::VecDeque;
use std::io::Write;
use std::sync::Arc;
use std::time::{Duration, Instant};

use irred::{Error, Format};

use crate::answer::{Answer, Line, error_object};
use crate::batch::Batch;
use crate::console;
use crate::failure::{self, Failure, Status};

/// No job starts while this many answers, or this many bytes of them, wait for an earlier one.
const MAX_PENDING: usize = 4096;
const MAX_PENDING_BYTES: usize = 32 << 20;
const BUFFER_BYTES: usize = 1 << 16;
/// How long a job may take to notice that its time is up.
const TIMEOUT_GRACE: Duration = Duration::from_millis(200);

pub enum Outcome {
    Answer(Answer),
    Refusal(Error),
    Failure(Failure),
}

/// The position of a job in the output.
#[derive(Clone, Copy)]
pub struct Slot {
    /// Among all entries, from 0.
    entry: usize,
    /// Among the inputs, from 1.
    pub input: usize,
}

struct Entry {
    slot: Slot,
    file: Option<Arc<str>>,
    deadline: Option<Instant>,
    outcome: Option<Outcome>,
}

#[derive(Default)]
pub struct ReorderBuffer {
    pub status: Status,
    notation: Option<Format>,
    timing: bool,
    explaining: bool,
    is_streaming: bool,
    setup: Duration,
    grace: Duration,
    entries: VecDeque<Entry>,
    written: usize,
    inputs: usize,
    waiting_bytes: usize,
    closed: bool,
    /// When a write last ended that had to wait for the reader.
    stalled: Option<Instant>,
    buffer: Vec<u8>,
}

impl Outcome {
    fn bytes(&self) -> usize {
        if let Self::Answer(answer) = self { answer.body.len() } else { 0 }
    }
}

impl ReorderBuffer {
    pub fn new(&Batch { settings, setup, grace, is_streaming, .. }: &Batch) -> Self {
        Self {
            notation: settings.notation(),
            timing: settings.timing,
            explaining: settings.explain,
            is_streaming,
            setup,
            grace,
            ..Self::default()
        }
    }

    pub fn open(&mut self, file: Option<Arc<str>>, deadline: Option<Instant>, is_input: bool) -> Slot {
        self.inputs += usize::from(is_input);
        let slot = Slot { entry: self.written + self.entries.len(), input: self.inputs };
        let deadline = deadline.and_then(|end| end.checked_add(self.grace));
        self.entries.push_back(Entry { slot, file, deadline, outcome: None });
        slot
    }

    /// Notes that no more jobs come.
    pub fn close(&mut self) {
        self.closed = true;
    }

    /// Takes an outcome, and writes all that is ready. False if the job has been answered for already.
    pub fn record(&mut self, slot: Slot, outcome: Outcome) -> bool {
        let entry = slot.entry.checked_sub(self.written).and_then(|index| self.entries.get_mut(index));
        let Some(entry) = entry.filter(|entry| entry.outcome.is_none()) else { return false };
        self.waiting_bytes += outcome.bytes();
        entry.outcome = Some(outcome);
        while let Some(Entry { slot, file, outcome: Some(outcome), .. }) =
            self.entries.pop_front_if(|entry| entry.outcome.is_some())
        {
            self.waiting_bytes -= outcome.bytes();
            self.written += 1;
            self.write(slot.input, file.as_deref(), outcome);
        }
        if self.buffer.len() >= BUFFER_BYTES || self.explaining || self.is_streaming {
            self.flush();
        }
        true
    }

    fn write(&mut self, input: usize, file: Option<&str>, outcome: Outcome) {
        // Writing to memory cannot fail.
        let _ = match (outcome, self.notation) {
            (Outcome::Answer(Answer { body, time, status, when_written }), notation) => {
                self.status = self.status.max(status);
                when_written.into_iter().for_each(|action| action());
                let seconds = (time + std::mem::take(&mut self.setup)).as_secs_f64();
                let line = Line { input, body: &body, seconds: self.timing.then_some(seconds), notation };
                line.write(self.is_streaming, &mut self.buffer)
            }
            (Outcome::Refusal(error), None) => {
                self.status = self.status.max(Status::of(&error));
                writeln!(self.buffer, "{{\"input\":{input},\"error\":{}}}", error_object(&error))
            }
            (Outcome::Refusal(error), Some(_)) => {
                let (file, kind) = (file.map(|file| format!("{file}: ")).unwrap_or_default(), error.kind().name());
                let message = format!("{file}input {input}: {error} [{kind}]{}", failure::excerpt(&error));
                return self.write(input, None, Outcome::Failure(Failure::of(&error, message)));
            }
            (Outcome::Failure(failure), _) => {
                self.flush();
                self.status = self.status.max(console::report(&failure));
                Ok(())
            }
        };
    }

    pub fn flush(&mut self) {
        if !self.buffer.is_empty() {
            let start = Instant::now();
            console::results(&self.buffer);
            if start.elapsed() > TIMEOUT_GRACE / 2 {
                self.stalled = Some(Instant::now());
            }
            self.buffer.clear();
            self.buffer.shrink_to(2 * BUFFER_BYTES);
        }
    }

    /// A job that has not stopped though its time is up.
    pub fn overdue(&self) -> Option<Slot> {
        // A job that ended during a stalled write has had no chance to say so.
        if self.stalled.is_some_and(|end| end.elapsed() < TIMEOUT_GRACE) {
            return None;
        }
        let is_overdue =
            |entry: &&Entry| entry.outcome.is_none() && entry.deadline.is_some_and(|end| end.elapsed() > TIMEOUT_GRACE);
        self.entries.iter().find(is_overdue).map(|entry| entry.slot)
    }

    pub fn is_full(&self) -> bool {
        self.entries.len() >= MAX_PENDING || self.waiting_bytes >= MAX_PENDING_BYTES
    }

    pub fn is_busy(&self) -> bool {
        !self.entries.is_empty()
    }

    pub fn is_finished(&self) -> bool {
        self.closed && !self.is_busy()
    }

    pub fn written(&self) -> usize {
        self.written
    }
}
