//! What one run carries along: threads, seed, limits, cancellation and events.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::parallel::Pool;
use crate::{Error, ErrorKind, Instant, Result, Rng};

/// The highest memory limit. In 32 bits it leaves room for low estimates, and keeps every length far from overflow.
pub const MAX_MEMORY: u64 = if usize::BITS < 64 { 1 << 30 } else { isize::MAX as u64 };

/// Something that a run reports.
#[derive(Clone, Copy, Debug)]
pub enum Event<'a> {
    /// A sentence of the explanation.
    Note {
        /// The algorithm or stage, in lower case with hyphens.
        step: &'static str,
        /// What happened.
        text: &'a str,
    },
    /// A step has ended.
    Timed {
        /// The algorithm or stage.
        step: &'static str,
        /// Its wall time.
        seconds: f64,
    },
    /// How far a long step is.
    Progress {
        /// The algorithm or stage.
        step: &'static str,
        /// Units of work finished.
        done: u64,
        /// Units of work expected, or 0 where that is unknown.
        total: u64,
    },
    /// How far a long step is, in words.
    Status {
        /// The algorithm or stage.
        step: &'static str,
        /// Where it stands.
        text: &'a str,
    },
}

/// Receives events, from any thread.
pub type Observer = Arc<dyn Fn(Event<'_>) + Send + Sync>;

/// The settings of one run. Cheap to clone; clones share their threads and their cancellation flag.
#[derive(Clone)]
pub struct Context {
    /// The threads that [`Context::with_threads`] brings in.
    pub pool: Pool,
    /// Seeds every random choice. No result depends on it.
    pub seed: u64,
    /// When [`Context::check`] starts to fail.
    pub deadline: Option<Instant>,
    /// Set by the caller to stop the run.
    pub cancelled: Option<Arc<AtomicBool>>,
    /// The most bytes that one estimated allocation may take, together with those that are held.
    pub max_memory: u64,
    /// The bytes that the callers keep while this work runs: see [`Context::holding`].
    pub held_bytes: f64,
    /// Receives [`Event::Note`] and [`Event::Timed`].
    pub explainer: Option<Observer>,
    /// Receives [`Event::Progress`] and [`Event::Status`].
    pub watcher: Option<Observer>,
}

impl Default for Context {
    fn default() -> Self {
        let pool = Pool::new(1);
        Self {
            pool,
            seed: 0,
            deadline: None,
            cancelled: None,
            max_memory: MAX_MEMORY.min(4 << 30),
            held_bytes: 0.0,
            explainer: None,
            watcher: None,
        }
    }
}

impl Context {
    /// Fails once the run is cancelled or late. Long loops call it every few milliseconds at least.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::new(ErrorKind::Timeout, "the time limit passed"));
        }
        Ok(())
    }

    /// Refuses `what` with a limit error if it needs more bytes than allowed. A float, so estimates cannot overflow.
    #[inline]
    pub fn reserve(&self, bytes: f64, what: &str) -> Result<()> {
        let bytes = bytes + self.held_bytes;
        if bytes <= self.max_memory as f64 { Ok(()) } else { Err(self.refusal(bytes, what)) }
    }

    #[cold]
    fn refusal(&self, bytes: f64, what: &str) -> Error {
        let (needed, limit) = (bytes / f64::from(1 << 20), self.max_memory >> 20);
        let needed = if needed < 1e9 { format!("about {needed:.0} MiB") } else { "far more than that".to_owned() };
        Error::limit(format!("the memory limit is {limit} MiB, and {what} would need {needed}"))
    }

    /// Reserves `bytes` for `what`, and gives the same run, in which every later reservation counts them too.
    pub fn holding(&self, bytes: f64, what: &str) -> Result<Self> {
        self.reserve(bytes, what)?;
        Ok(Self { held_bytes: self.held_bytes + bytes, ..self.clone() })
    }

    /// Refuses a degree at which the algorithms for dense polynomials would not fit, with coefficients of this size.
    pub fn reserve_dense(&self, degree: f64, coefficient_bytes: usize) -> Result<()> {
        /// The algorithms hold some dozens of copies and transforms.
        const COPIES: f64 = 32.0;
        self.reserve(COPIES * coefficient_bytes as f64 * degree, "a polynomial of this degree")
    }

    /// A generator that depends only on the seed and on `stream`.
    pub fn rng(&self, stream: u64) -> Rng {
        Rng::with_seed(self.seed ^ Rng::with_seed(stream).u64(..))
    }

    /// Runs `work` where the functions of [`crate::parallel`] use this context's threads.
    ///
    /// Entering costs tens of microseconds, so tiny inputs stay outside.
    pub fn with_threads<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        self.pool.enter(work)
    }

    /// Adds a sentence to the explanation. `text` is only built when someone listens.
    #[inline]
    pub fn explain(&self, step: &'static str, text: impl FnOnce() -> String) {
        if self.explainer.is_some() {
            self.note(step, text());
        }
    }

    #[cold]
    fn note(&self, step: &'static str, text: String) {
        if let Some(explainer) = &self.explainer {
            explainer(Event::Note { step, text: &text });
        }
    }

    /// Shows `step` as the one in progress, and reports its time when the returned value is dropped.
    #[inline]
    #[must_use]
    pub fn timed(&self, step: &'static str) -> StepTimer<'_> {
        if let Some(watcher) = &self.watcher {
            watcher(Event::Progress { step, done: 0, total: 0 });
        }
        StepTimer(self.explainer.as_ref().map(|explainer| (explainer, step, Instant::now())))
    }

    /// Reports how far `step` is, and fails as [`Context::check`] does.
    #[inline]
    pub fn progress(&self, step: &'static str, done: usize, total: usize) -> Result<()> {
        if let Some(watcher) = &self.watcher {
            watcher(Event::Progress { step, done: done as u64, total: total as u64 });
        }
        self.check()
    }

    /// [`Context::progress`] in words. `text` is only built when someone watches.
    pub fn status(&self, step: &'static str, text: impl FnOnce() -> String) -> Result<()> {
        if let Some(watcher) = &self.watcher {
            watcher(Event::Status { step, text: &text() });
        }
        self.check()
    }

    /// The same run without an explanation, for inner calls that would drown it.
    #[must_use]
    pub fn quiet(&self) -> Self {
        Self { explainer: None, ..self.clone() }
    }
}

/// See [`Context::timed`].
pub struct StepTimer<'a>(Option<(&'a Observer, &'static str, Instant)>);

impl Drop for StepTimer<'_> {
    fn drop(&mut self) {
        if let Some((explainer, step, start)) = self.0 {
            explainer(Event::Timed { step, seconds: start.elapsed().as_secs_f64() });
        }
    }
}
