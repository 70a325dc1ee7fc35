//! The progress line on a terminal.

use std::io::IsTerminal;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use irred::Options;

use crate::console::{self, lock};

const FIRST_DRAW_DELAY: Duration = Duration::from_secs(1);
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

#[derive(Default)]
struct Stage {
    name: String,
    done: u64,
    total: Option<u64>,
}

pub struct ProgressLine {
    /// `None` unless standard error is a terminal.
    stage: Option<Arc<Mutex<Stage>>>,
    start: Instant,
    next_drawing: Duration,
}

impl ProgressLine {
    pub fn new() -> Self {
        let wanted = std::io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        Self { stage: wanted.then(Arc::default), start: Instant::now(), next_drawing: FIRST_DRAW_DELAY }
    }

    /// Options whose calls report to this line.
    pub fn watching(&self, options: Options) -> Options {
        let Some(stage) = self.stage.clone() else { return options };
        options.progress(move |progress| {
            // No thread waits for the display.
            if let Ok(mut stage) = stage.try_lock() {
                progress.name.clone_into(&mut stage.name);
                stage.name.extend(progress.text.into_iter().flat_map(|text| [": ", text]));
                (stage.done, stage.total) = (progress.done, progress.total);
            }
        })
    }

    /// Redraws the line if that is due. While nothing runs, as when the user types, there is none.
    pub fn update(&mut self, busy: bool, inputs_done: usize) {
        let Some(stage) = &self.stage else { return };
        let elapsed = self.start.elapsed();
        if !busy {
            (self.start, self.next_drawing) = (Instant::now(), FIRST_DRAW_DELAY);
            console::progress(None);
        } else if elapsed >= self.next_drawing {
            self.next_drawing = elapsed + REDRAW_INTERVAL;
            let step = match &*lock(stage) {
                Stage { name, .. } if name.is_empty() => "working".to_owned(),
                Stage { name, done, total: Some(total) } => format!("{name} {done}/{total}"),
                Stage { name, done: 0, total: None } => name.clone(),
                Stage { name, done, total: None } => format!("{name} {done}"),
            };
            console::progress(Some(&format!("{step}, inputs done: {inputs_done}, {} s", elapsed.as_secs())));
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        console::progress(None);
    }
}
