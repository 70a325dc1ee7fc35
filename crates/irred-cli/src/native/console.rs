//! Standard output and standard error: whole lines, and a progress line that stays out of their way.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::failure::{Failure, Status};

/// Whether a progress line is on the screen. Held during each write, so that an interrupt cuts no line.
static PROGRESS_SHOWN: Mutex<bool> = Mutex::new(false);

/// The kinds of notes that have been printed; `None` once notes are silenced.
static NOTES_GIVEN: Mutex<Option<BTreeSet<String>>> = Mutex::new(Some(BTreeSet::new()));

/// An interrupt waits this long for a write that is stuck in a full pipe.
const INTERRUPT_WAIT: Duration = Duration::from_millis(300);

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Overwrites the line at hand. Windows' older consoles would print escape codes, so there it is padded instead.
fn progress_line(text: &str) -> String {
    if cfg!(windows) { format!("\r{text:79.79}") } else { format!("\r\x1b[?7l{text}\x1b[K\x1b[?7h") }
}

fn erase_progress(shown: &mut bool) {
    if std::mem::take(shown) {
        write_error(format!("{}\r", progress_line("")).as_bytes());
    }
}

fn write_error(bytes: &[u8]) {
    // There is nowhere left to report a failure to.
    let _ = io::stderr().write_all(bytes);
}

/// Writes whole lines to standard output, and ends the program if they cannot be written.
pub fn results(lines: &[u8]) {
    let mut shown = lock(&PROGRESS_SHOWN);
    erase_progress(&mut shown);
    let mut output = io::stdout().lock();
    let Err(error) = output.write_all(lines).and_then(|()| output.flush()) else { return };
    drop(shown);
    let status = match error.kind() {
        io::ErrorKind::BrokenPipe => Status::Done,
        _ => report(&Failure::refused(format!("cannot write the results: {error}"))),
    };
    std::process::exit(status.code().into());
}

/// Writes a line to standard error.
pub fn message(text: &str) {
    let mut shown = lock(&PROGRESS_SHOWN);
    erase_progress(&mut shown);
    write_error(format!("{text}\n").as_bytes());
}

/// Writes a note to standard error, unless one of the kind `name` has been written in this run.
pub fn note(name: &str, text: &str) {
    if lock(&NOTES_GIVEN).as_mut().is_some_and(|given| !given.contains(name) && given.insert(name.to_owned())) {
        message(&format!("irred: note: {text}"));
    }
}

pub fn silence_notes() {
    *lock(&NOTES_GIVEN) = None;
}

/// Tells the user, and gives the exit status.
pub fn report(failure: &Failure) -> Status {
    message(&format!("irred: {}", failure.message));
    failure.status
}

/// Replaces the progress line. A line too long for the terminal is cut, not wrapped.
pub fn progress(text: Option<&str>) {
    let mut shown = lock(&PROGRESS_SHOWN);
    match text {
        Some(text) => {
            *shown = true;
            write_error(progress_line(text).as_bytes());
        }
        None => erase_progress(&mut shown),
    }
}

/// Makes Ctrl-C end the program between two writes.
pub fn exit_on_interrupt() {
    // If this fails, the signal still ends the program in its default way.
    let _ = ctrlc::set_handler(|| {
        let start = Instant::now();
        let mut between_writes = PROGRESS_SHOWN.try_lock();
        while between_writes.is_err() && start.elapsed() < INTERRUPT_WAIT {
            std::thread::sleep(Duration::from_millis(1));
            between_writes = PROGRESS_SHOWN.try_lock();
        }
        if let Ok(shown) = &mut between_writes {
            erase_progress(shown);
        }
        std::process::exit(Status::Interrupted.code().into());
    });
}
