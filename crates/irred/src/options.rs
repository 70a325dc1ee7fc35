//! The settings of a call.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use irred_arith::parallel::Pool;
use irred_arith::{Context, Event, Instant, MAX_MEMORY};

use crate::{Algorithm, Error, Note, Result, note};

/// More threads than this only cost memory.
const MAX_THREADS: usize = 1024;

/// Threads, limits, algorithm and observers. No result depends on them, but for being refused or stopped.
///
/// Threads start when a call first has work for them, and clones share them, so keep one value for many calls.
#[derive(Clone)]
pub struct Options {
    context: Context,
    timeout: Option<Duration>,
    pub(crate) algorithm: Algorithm,
    note_observer: Option<note::Observer>,
}

/// One line of an explanation: a remark, or the time that a step took.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step<'a> {
    /// The stage, or the [name](Algorithm::name) of the algorithm at work.
    pub name: &'a str,
    /// What happened. The wording may change between releases.
    pub text: Option<&'a str>,
    /// The wall time of a step that has ended.
    pub seconds: Option<f64>,
}

/// How far a long step is.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The stage or algorithm.
    pub name: &'a str,
    /// The units of work that are finished.
    pub done: u64,
    /// The units of work that are expected, if that is known.
    pub total: Option<u64>,
    /// Where the step stands, if units do not tell: a tour and its slope, or the time left. The wording may change.
    pub text: Option<&'a str>,
}

impl Options {
    /// All cores, no time limit, 4 GiB of memory, seed 0 and [`Algorithm::Auto`].
    pub fn new() -> Self {
        // Asking the system takes longer than factoring a small polynomial.
        static CORES: OnceLock<usize> = OnceLock::new();
        let cores = *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from));
        Self { context: Context::default(), timeout: None, algorithm: Algorithm::Auto, note_observer: None }
            .threads(cores)
    }

    /// Uses up to `count` threads. With 1 or 0, all work stays on the calling thread.
    #[must_use]
    pub fn threads(mut self, count: usize) -> Self {
        self.context.pool = Pool::new(count.min(MAX_THREADS));
        self
    }

    /// Seeds the random choices. This may change the time that a call takes, and which irreducible polynomial
    /// [`Polynomial::example`](crate::Polynomial::example) finds, and what a
    /// [heuristic search](crate::Search::heuristic) does, but no other result.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.context.seed = seed;
        self
    }

    /// Ends each call that runs longer than `limit` with [`ErrorKind::Timeout`](crate::ErrorKind::Timeout).
    ///
    /// ```
    /// use irred::{Options, Polynomial};
    ///
    /// let options = Options::new().threads(2).timeout(std::time::Duration::from_secs(10));
    /// assert!("x^2 + 1".parse::<Polynomial>()?.is_irreducible(&options)?);
    /// # Ok::<(), irred::Error>(())
    /// ```
    #[must_use]
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.timeout = Some(limit);
        self
    }

    /// Ends any call that runs past `instant` with [`ErrorKind::Timeout`](crate::ErrorKind::Timeout): one limit for several calls.
    #[must_use]
    pub fn deadline(mut self, instant: Instant) -> Self {
        self.context.deadline = Some(instant);
        self
    }

    /// Ends calls with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) once any thread sets `flag`.
    #[must_use]
    pub fn cancel_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.context.cancelled = Some(flag);
        self
    }

    /// Refuses with [`ErrorKind::Limit`](crate::ErrorKind::Limit) the work that is estimated to need more than `bytes`.
    ///
    /// Where pointers have 32 bits, as in WebAssembly, the limit is at most 1 GiB.
    #[must_use]
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.context.max_memory = bytes.min(MAX_MEMORY);
        self
    }

    /// Asks for one algorithm. Where it does not apply, calls fail with [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported).
    #[must_use]
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = algorithm;
        self
    }

    /// Tells `observer` the steps that are taken, from any thread.
    #[must_use]
    pub fn explain(mut self, observer: impl Fn(Step<'_>) + Send + Sync + 'static) -> Self {
        self.context.explainer = Some(Arc::new(move |event| match event {
            Event::Note { step, text } => observer(Step { name: step, text: Some(text), seconds: None }),
            Event::Timed { step, seconds } => observer(Step { name: step, text: None, seconds: Some(seconds) }),
            Event::Progress { .. } | Event::Status { .. } => {}
        }));
        self
    }

    /// Tells `observer` how far long steps are, often and from any thread.
    #[must_use]
    pub fn progress(mut self, observer: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        self.context.watcher = Some(Arc::new(move |event| match event {
            Event::Progress { step, done, total } => {
                observer(Progress { name: step, done, total: (total > 0).then_some(total), text: None });
            }
            Event::Status { step, text } => observer(Progress { name: step, done: 0, total: None, text: Some(text) }),
            Event::Note { .. } | Event::Timed { .. } => {}
        }));
        self
    }

    /// Tells `observer` each [`Note`], on the thread of the call. Every call gives its own, so a batch may repeat one.
    ///
    /// ```
    /// use irred::{Field, Options};
    ///
    /// let (sender, notes) = std::sync::mpsc::channel();
    /// let options = Options::new().notes(move |note| drop(sender.send(note.name.to_owned())));
    /// Field::finite(8, &options)?; // GF(8), which is not Z/8
    /// assert_eq!(notes.try_recv().as_deref(), Ok("prime-power"));
    /// # Ok::<(), irred::Error>(())
    /// ```
    #[must_use]
    pub fn notes(mut self, observer: impl Fn(Note<'_>) + Send + Sync + 'static) -> Self {
        self.note_observer = Some(Arc::new(observer));
        self
    }

    /// Gives a note of the kind `name`. Call it only once the work that it remarks on has succeeded.
    pub(crate) fn note(&self, name: &'static str, text: &str) {
        if let Some(observer) = &self.note_observer {
            observer(Note { name, text });
        }
    }

    /// The options for several calls that share one time limit, which starts now.
    pub(crate) fn on_one_clock(&self) -> Self {
        let end = self.timeout.and_then(|limit| Instant::now().checked_add(limit));
        let deadline = self.context.deadline.into_iter().chain(end).min();
        Self { context: Context { deadline, ..self.context.clone() }, ..self.clone() }
    }

    /// Does the work of one public call: starts its clock, and turns a fault of ours into an error.
    pub(crate) fn run<T>(&self, work: impl FnOnce(&Context) -> Result<T>) -> Result<T> {
        let timed = self.timeout.and_then(|limit| Instant::now().checked_add(limit)).map(|end| {
            let deadline = Some(self.context.deadline.map_or(end, |deadline| deadline.min(end)));
            Context { deadline, ..self.context.clone() }
        });
        let ctx = timed.as_ref().unwrap_or(&self.context);
        ctx.check()?;
        catch_unwind(AssertUnwindSafe(|| work(ctx))).unwrap_or_else(|payload| Err(fault(payload.as_ref())))
    }
}

#[cold]
fn fault(payload: &(dyn std::any::Any + Send)) -> Error {
    let cause = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    Error::internal(cause.unwrap_or("unknown"))
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("threads", &self.context.pool.size())
            .field("seed", &self.context.seed)
            .field("timeout", &self.timeout)
            .field("max_memory", &self.context.max_memory)
            .field("algorithm", &self.algorithm)
            .finish_non_exhaustive()
    }
}
