//! Calls into the library: without the GIL, and open to Ctrl-C.
//!
//! Only the main thread can see a signal, and only while it holds the GIL. So long work runs on a thread of its own,
//! while the caller waits and looks for signals. A thread costs more than a small input does, so such an input is
//! first tried in place for a moment. No thread outlives its work, which makes a fork safe.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};
use std::time::{Duration, Instant};

use irred::{Error, ErrorKind, Note, Options};
use pyo3::prelude::*;

/// How long a small input is tried in place.
const MOMENT: Duration = Duration::from_millis(50);
const BETWEEN_LOOKS: Duration = Duration::from_millis(20);
const GRACE: Duration = Duration::from_millis(200);
const FINISHING_GRACE: Duration = Duration::from_secs(10);
const STACK_BYTES: usize = 16 << 20;

/// The name and the text of each note.
pub type Notes = Vec<(String, String)>;

thread_local! {
    /// The notes of the work that this thread is doing.
    static NOTES: RefCell<Notes> = const { RefCell::new(Vec::new()) };
}

/// One thread, and notes kept until the caller holds the GIL again.
static DEFAULTS: LazyLock<Options> = LazyLock::new(|| {
    let keep = |note: Note<'_>| NOTES.with_borrow_mut(|notes| notes.push((note.name.into(), note.text.into())));
    Options::new().threads(1).notes(keep)
});

/// The options of one Python call, whose clock starts when they are made.
#[pyclass(frozen, module = "irred._native")]
pub struct Settings {
    /// With one thread.
    options: Options,
    threads: Option<usize>,
    deadline: Option<Instant>,
    /// How long work may take to notice that its time is up, before the caller stops waiting.
    grace: Duration,
    explain: Option<Py<PyAny>>,
}

impl Settings {
    /// For work that finishes a partial result once its time is up.
    pub fn finishing(&self, py: Python<'_>) -> Self {
        let explain = self.explain.as_ref().map(|explain| explain.clone_ref(py));
        Self { options: self.options.clone(), grace: FINISHING_GRACE, explain, ..*self }
    }
}

#[pymethods]
impl Settings {
    #[new]
    fn new(
        algorithm: &str,
        threads: Option<usize>,
        timeout: Option<f64>,
        seed: u64,
        max_memory: Option<u64>,
        explain: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let options = DEFAULTS.clone().seed(seed).algorithm(algorithm.parse().map_err(raised)?);
        let options = if let Some(bytes) = max_memory { options.max_memory(bytes) } else { options };
        let deadline =
            timeout.and_then(|seconds| Instant::now().checked_add(Duration::try_from_secs_f64(seconds).ok()?));
        Ok(Self { options, threads, deadline, grace: GRACE, explain })
    }
}

/// The Python exception for an error.
pub fn raised(error: Error) -> PyErr {
    exception(error.kind().name(), error.message(), (error.line(), error.column(), error.excerpt()))
}

fn exception(
    kind: &str,
    message: &str,
    (line, column, excerpt): (Option<usize>, Option<usize>, Option<&str>),
) -> PyErr {
    Python::attach(|py| {
        let made = py
            .import("irred._errors")
            .and_then(|errors| errors.call_method1("make", (kind, message, line, column, excerpt)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}

/// Does `work`, perhaps twice: once for a moment if it `is_small`, and then to the end. Its notes become warnings.
pub fn call<T: Send + 'static>(
    py: Python<'_>,
    settings: Option<&Settings>,
    is_small: bool,
    work: impl Fn(&Options) -> irred::Result<T> + Send + Sync + 'static,
) -> PyResult<T> {
    let (value, notes) = call_for_notes(py, settings, is_small, work)?;
    for note in notes {
        py.import("irred._errors")?.call_method1("note", note)?;
    }
    Ok(value)
}

/// As [`call`], for a caller that gives the notes itself.
pub fn call_for_notes<T: Send + 'static>(
    py: Python<'_>,
    settings: Option<&Settings>,
    is_small: bool,
    work: impl Fn(&Options) -> irred::Result<T> + Send + Sync + 'static,
) -> PyResult<(T, Notes)> {
    let work = move |options: &Options| {
        let (result, notes) = (work(options), NOTES.take());
        result.map(|value| (value, notes))
    };
    if is_small && settings.is_none_or(|settings| settings.explain.is_none()) {
        let options = in_place(settings);
        match py.detach(|| work(&options)) {
            Err(error) if error.kind() == ErrorKind::Timeout => py.check_signals()?,
            result => return result.map_err(raised),
        }
    }
    let slot = Arc::new(Mutex::new(None));
    let filled = slot.clone();
    let fill = move |options: &Options| {
        work(options).map(|value| *filled.lock().unwrap_or_else(PoisonError::into_inner) = Some(value))
    };
    on_thread(py, settings, Box::new(fill))?;
    let value = slot.lock().unwrap_or_else(PoisonError::into_inner).take();
    value.ok_or_else(fault)
}

fn in_place(settings: Option<&Settings>) -> Options {
    let end = Instant::now() + MOMENT;
    match settings {
        Some(settings) => {
            settings.options.clone().deadline(settings.deadline.map_or(end, |deadline| deadline.min(end)))
        }
        None => DEFAULTS.clone().deadline(end),
    }
}

/// Whether a text is likely read in a moment. One product of huge numbers cannot be interrupted.
pub fn is_small_text(text: &str) -> bool {
    const BYTES: usize = 100_000;
    const EXPONENT_DIGITS: usize = 5;
    let is_huge = |exponent: &str| {
        exponent.trim_start_matches([' ', '(', '{']).bytes().take_while(u8::is_ascii_digit).count() > EXPONENT_DIGITS
    };
    text.len() <= BYTES && !text.split('^').skip(1).chain(text.split("**").skip(1)).any(is_huge)
}

enum Message {
    Step(String, Option<String>, Option<f64>),
    Done(irred::Result<()>),
}

/// Stops the work when the caller leaves, for whatever reason.
pub struct Cancellation(pub Arc<AtomicBool>);

impl Drop for Cancellation {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

type Work = dyn FnOnce(&Options) -> irred::Result<()> + Send;

fn on_thread(py: Python<'_>, settings: Option<&Settings>, work: Box<Work>) -> PyResult<()> {
    let (cancellation, (sender, mut messages)) = (Cancellation(Arc::default()), mpsc::channel());
    let (deadline, explain) = settings.map_or((None, None), |settings| (settings.deadline, settings.explain.as_ref()));
    let grace = settings.map_or(GRACE, |settings| settings.grace);
    let threads = settings.and_then(|settings| settings.threads);
    let threads = threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let options = settings.map_or_else(|| DEFAULTS.clone(), |settings| settings.options.clone());
    let mut options = options.threads(threads).cancel_flag(cancellation.0.clone());
    if let Some(deadline) = deadline {
        options = options.deadline(deadline);
    }
    // A caller that has left receives nothing.
    if explain.is_some() {
        let sender = sender.clone();
        options = options.explain(move |step| {
            drop(sender.send(Message::Step(step.name.into(), step.text.map(String::from), step.seconds)))
        });
    }
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(Message::Done(work(&options)))))?;
    loop {
        let receiver = &mut messages;
        match (py.detach(move || receiver.recv_timeout(BETWEEN_LOOKS)), explain) {
            (Ok(Message::Done(result)), _) => return result.map_err(raised),
            (Ok(Message::Step(name, text, seconds)), Some(explain)) => drop(explain.call1(py, (name, text, seconds))?),
            (Err(RecvTimeoutError::Disconnected), _) => return Err(fault()),
            _ if deadline.is_some_and(|deadline| deadline.elapsed() > grace) => {
                return Err(raised(Error::new(ErrorKind::Timeout, "the time limit passed")));
            }
            _ => {}
        }
        py.check_signals()?;
    }
}

fn fault() -> PyErr {
    raised(Error::new(ErrorKind::Internal, "a fault in irred: the work ended with no result"))
}
