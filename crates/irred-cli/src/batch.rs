//! The jobs of a command: one for each input, which the host runs in order.

use std::sync::Arc;
use std::time::Duration;

use irred::{Algorithm, Options};

use crate::answer::Answer;
use crate::failure::{Failure, Status};
use crate::host::runner;
use crate::settings::Settings;

/// The work for one input.
pub struct Job {
    /// The file that it comes from, for messages.
    pub file: Option<Arc<str>>,
    pub work: Box<Work>,
}

pub type Work = dyn FnOnce(&Options) -> irred::Result<Answer> + Send;

impl Job {
    pub fn new(work: impl FnOnce(&Options) -> irred::Result<Answer> + Send + 'static) -> Self {
        Self { file: None, work: Box::new(work) }
    }
}

pub type Jobs = dyn Iterator<Item = Result<Job, Failure>> + Send;

/// A run that is about to start.
pub struct Batch<'a> {
    pub settings: &'a Settings,
    pub algorithm: Algorithm,
    /// The time that the field took, which counts for the first input.
    pub setup: Duration,
    /// How much longer than usual a job may take to end, once its time is up.
    pub grace: Duration,
    /// Whether jobs write their own lines. They then run one at a time, and their answers are empty.
    pub is_streaming: bool,
}

impl<'a> Batch<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, algorithm: Algorithm::Auto, setup: Duration::ZERO, grace: Duration::ZERO, is_streaming: false }
    }

    /// Does one job.
    pub fn run_one(&self, job: Job) -> Result<Status, Failure> {
        self.run(std::iter::once(Ok(job)))
    }

    /// Does all the jobs, and writes their answers.
    pub fn run(&self, jobs: impl Iterator<Item = Result<Job, Failure>> + Send + 'static) -> Result<Status, Failure> {
        runner::run(self, Box::new(jobs.fuse()))
    }
}
