//! Results, notes and errors, as events.

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use irred::ErrorKind;

use super::emit;
use crate::answer::Members;
use crate::failure::{Failure, Status};

/// The kinds of notes that this call has given.
static NOTES_GIVEN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Passes on whole lines of the results.
pub fn results(lines: &[u8]) {
    emit("output", &String::from_utf8_lossy(lines));
}

/// Passes on what a process would tell on standard error, as a note.
pub fn message(text: &str) {
    note("message", text.trim_start_matches("irred: "));
}

/// Passes on a note, unless this call has given one of the kind `name`.
pub fn note(name: &str, text: &str) {
    if lock(&NOTES_GIVEN).insert(name.to_owned()) {
        emit("note", &Members::default().string("name", name).string("text", text).object());
    }
}

pub fn forget_notes() {
    lock(&NOTES_GIVEN).clear();
}

/// Makes the call fail.
pub fn report(failure: &Failure) -> Status {
    let other = if failure.status == Status::Misused { "usage" } else { ErrorKind::Invalid.name() };
    let members = Members::default().string("kind", failure.kind.map_or(other, ErrorKind::name));
    emit("error", &members.string("message", &failure.message).object());
    failure.status
}
