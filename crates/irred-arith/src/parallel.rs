//! Fork and join that is parallel inside [`crate::Context::with_threads`] and serial outside.
//!
//! Kernels therefore need no context to use threads, and rayon's global pool is never touched.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use rayon::prelude::*;

use crate::Instant;
use crate::lean::CollectVec;

thread_local! {
    static POOL_SIZE: Cell<usize> = const { Cell::new(1) };
    /// Whether this thread has work of its own under way, from which it must not be kept.
    static IS_ENGAGED: Cell<bool> = const { Cell::new(false) };
}

/// How long a worker looks for the next task before it may sleep. Waking it takes longer than many tasks do.
const LINGER: Duration = Duration::from_micros(1000);

/// Worker threads that start on first use.
#[derive(Clone)]
pub struct Pool {
    size: usize,
    workers: Option<Arc<OnceLock<Option<rayon::ThreadPool>>>>,
}

impl Pool {
    /// A pool of `size` threads. With one, work stays on the calling thread.
    pub fn new(size: usize) -> Self {
        Self { size: size.max(1), workers: (size > 1).then(Arc::default) }
    }

    /// The number of threads.
    pub fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn enter<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let (mut work, mut result) = (Some(work), None);
        self.enter_erased(&mut || result = work.take().map(|work| work()));
        result.expect("the closure has run")
    }

    fn enter_erased(&self, work: &mut (dyn FnMut() + Send)) {
        let size = self.size;
        let start = || {
            let builder = rayon::ThreadPoolBuilder::new().num_threads(size).stack_size(16 << 20);
            // If the system refuses threads, the work is still done.
            builder.start_handler(move |_| POOL_SIZE.set(size)).build().ok()
        };
        match self.workers.as_ref().and_then(|workers| workers.get_or_init(start).as_ref()) {
            Some(workers) => workers.install(work),
            None => work(),
        }
    }
}

/// The number of threads that [`join`] and [`map`] would use here.
#[inline]
pub fn threads() -> usize {
    POOL_SIZE.get()
}

/// Both results, computed side by side if there are threads and the work is `large` (tens of microseconds).
#[inline]
pub fn join<A: Send, B: Send>(large: bool, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut a, mut b, mut first, mut second) = (Some(a), Some(b), None, None);
    join_erased(large, &mut || first = a.take().map(|a| a()), &mut || second = b.take().map(|b| b()));
    first.zip(second).expect("both closures have run")
}

// Type-erased, so that rayon's machinery is compiled once.
fn join_erased(large: bool, a: &mut (dyn FnMut() + Send), b: &mut (dyn FnMut() + Send)) {
    if large && threads() > 1 {
        share(&mut || ((), ()) = rayon::join(&mut *a, &mut *b));
    } else {
        a();
        b();
    }
}

/// `task` on each item, in order, side by side if there are threads and the work is `large`.
///
/// Items may be mutable borrows, such as the chunks of a slice.
pub fn map<I: Send, T: Send>(large: bool, items: impl IntoIterator<Item = I>, task: impl Fn(I) -> T + Sync) -> Vec<T> {
    if !large || threads() == 1 {
        return items.into_iter().map(&task).collect_vec();
    }
    map_in_parallel(&mut items.into_iter(), &task)
}

// Compiled once for each pair of types, not for each closure.
fn map_in_parallel<I: Send, T: Send>(items: &mut dyn Iterator<Item = I>, task: &(dyn Fn(I) -> T + Sync)) -> Vec<T> {
    let mut slots = items.map(|item| (Some(item), None)).collect_vec();
    let mut jobs = slots.iter_mut().map(|slot| move || slot.1 = slot.0.take().map(task)).collect_vec();
    run_erased(jobs.iter_mut().map(|job| job as &mut (dyn FnMut() + Send)).collect_vec());
    slots.into_iter().filter_map(|slot| slot.1).collect_vec()
}

fn run_erased(mut jobs: Vec<&mut (dyn FnMut() + Send)>) {
    share(&mut || jobs.par_iter_mut().with_max_len(1).for_each(|job| job()));
}

/// Runs `work`, which hands out tasks, and asks an idle worker to stay awake for those that will follow.
fn share(work: &mut dyn FnMut()) {
    let was_engaged = IS_ENGAGED.replace(true);
    if !was_engaged {
        rayon::spawn(linger);
    }
    work();
    IS_ENGAGED.set(was_engaged);
}

fn linger() {
    if IS_ENGAGED.replace(true) {
        return;
    }
    let mut last = Instant::now();
    while last.elapsed() < LINGER {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => last = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
    IS_ENGAGED.set(false);
}
