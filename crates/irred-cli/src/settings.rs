//! The options that every command has.

use std::time::Duration;

use clap::{Args, ValueEnum};
use irred::{Format, Options, Rational};
use web_time::Instant;

use crate::console;

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "Run")]
pub struct Settings {
    /// The notation of the results
    #[arg(long, global = true, value_name = "F", default_value = "text", ignore_case = true)]
    format: Output,
    /// Add the seconds between the parsed input and its result
    #[arg(long, global = true)]
    pub timing: bool,
    /// Tell the steps taken, on standard error
    #[arg(long, global = true)]
    pub explain: bool,
    /// Print no notes; errors are still told
    #[arg(long, global = true)]
    pub quiet: bool,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The time limit for each input, such as 0.5, 90s, 10m or 2h
    #[arg(long, global = true, value_name = "SECONDS", value_parser = duration)]
    pub timeout: Option<Duration>,
    /// The seed of random choices; only `example irreducible` and `--heuristic` print a result that depends on it
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Refuse an input that would need more memory, such as 500M or 1.5G
    #[arg(long, global = true, value_name = "SIZE", default_value = "4G", value_parser = size)]
    pub max_memory: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Output {
    Text,
    Json,
    Latex,
    Python,
    Mathematica,
}

impl Settings {
    /// The notation of the results; `None` for JSON.
    pub fn notation(&self) -> Option<Format> {
        match self.format {
            Output::Text => Some(Format::Text),
            Output::Json => None,
            Output::Latex => Some(Format::Latex),
            Output::Python => Some(Format::Python),
            Output::Mathematica => Some(Format::Mathematica),
        }
    }

    pub fn threads(&self) -> usize {
        self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
    }

    /// The library's options, with the time limit running from now.
    pub fn options(&self) -> Options {
        let options = self.untimed_options();
        self.deadline().map_or(options.clone(), |deadline| options.deadline(deadline))
    }

    /// As [`Settings::options`], for a trial whose notes would mislead.
    pub fn silent_options(&self) -> Options {
        self.options().notes(|_| {})
    }

    pub fn untimed_options(&self) -> Options {
        let options = Options::new().threads(self.threads()).seed(self.seed).max_memory(self.max_memory);
        options.notes(|note| console::note(note.name, note.text))
    }

    /// When an input that starts now runs out of time.
    pub fn deadline(&self) -> Option<Instant> {
        self.timeout.and_then(|limit| Instant::now().checked_add(limit))
    }
}

/// A positive number in any form that a polynomial may have it, and the letters after it in lower case.
fn quantity(text: &str) -> Result<(f64, String), String> {
    let number = text.trim().trim_end_matches(char::is_alphabetic);
    let value: Rational = number.parse().map_err(|error: irred::Error| error.message().to_owned())?;
    let float = |integer: irred::Integer| integer.to_string().parse().unwrap_or(f64::NAN);
    match float(value.numerator()) / float(value.denominator()) {
        value if value > 0.0 => Ok((value, text.trim()[number.len()..].to_lowercase())),
        _ => Err("it must be more than 0".to_owned()),
    }
}

fn duration(text: &str) -> Result<Duration, String> {
    let (value, unit) = quantity(text)?;
    let seconds = match unit.as_str() {
        "ms" => 0.001,
        "" | "s" | "sec" => 1.0,
        "m" | "min" => 60.0,
        "h" => 3600.0,
        _ => return Err("the units are ms, s, m and h".to_owned()),
    };
    Ok(Duration::try_from_secs_f64(value * seconds).unwrap_or(Duration::MAX))
}

fn size(text: &str) -> Result<u64, String> {
    let (value, unit) = quantity(text)?;
    let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(&unit);
    let power =
        ["", "k", "m", "g", "t"].iter().position(|known| *known == prefix).ok_or("the units are K, M, G and T")?;
    Ok((value * 1024f64.powi(power as i32)) as u64)
}
