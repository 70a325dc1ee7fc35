//! The speed of the parser, and how time and memory grow with the text: `cargo bench --bench parsing`.

use std::fmt::Write as _;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use fastrand::Rng;
use irred::{Options, Parser};

const MEGABYTE: usize = 1_000_000;
const ONE_PARSE: &str = "--one-parse";

/// An expanded polynomial of about this many bytes, its terms in descending order.
fn expanded(bytes: usize, variables: usize, digits: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::from("0"));
    let radix = (bytes as f64 / (digits + 3 + 5 * variables) as f64).powf(1.0 / variables as f64) as usize + 1;
    for index in (0..radix.pow(variables as u32)).rev() {
        text += if rng.bool() { " + " } else { " - " };
        text.extend((0..digits).map(|_| rng.char('1'..='9')));
        for (var, name) in "txyz".chars().take(variables).enumerate() {
            write!(text, "*{name}^{}", index / radix.pow((variables - 1 - var) as u32) % radix).unwrap();
        }
        if text.len() >= bytes {
            break;
        }
    }
    text.split_off(2)
}

/// The processor seconds that a process has used, on Linux. Other work on the machine does not add to them.
fn processor_seconds(process: u32) -> Option<f64> {
    let nanoseconds = |thread: std::io::Result<std::fs::DirEntry>| {
        std::fs::read_to_string(thread.ok()?.path().join("schedstat")).ok()?.split(' ').next()?.parse::<f64>().ok()
    };
    Some(std::fs::read_dir(format!("/proc/{process}/task")).ok()?.map(nanoseconds).sum::<Option<f64>>()? / 1e9)
}

/// Prints the seconds that it takes to parse standard input.
fn time_one_parse() {
    let (text, start) = (std::io::read_to_string(std::io::stdin()).unwrap(), Instant::now());
    let clock = || processor_seconds(std::process::id()).unwrap_or_else(|| start.elapsed().as_secs_f64());
    let before = clock();
    let _value = Parser::new().parse(&text, &Options::new().threads(1)).unwrap();
    print!("{}", clock() - before);
}

/// The median of three, in megabytes a second. Each has its own process, so that no size gets its memory for free.
fn speed(text: &str) -> f64 {
    let mut seconds = [0; 3].map(|_| {
        let mut command = Command::new(std::env::current_exe().unwrap());
        let mut child = command.arg(ONE_PARSE).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap().parse::<f64>().unwrap()
    });
    seconds.sort_by(f64::total_cmp);
    text.len() as f64 / MEGABYTE as f64 / seconds[1]
}

/// The seconds and, on Linux, the peak memory of `irred expand` on so many lines.
fn batch(lines: usize) -> (f64, String) {
    let start = Instant::now();
    let mut command = Command::new(env!("CARGO_BIN_EXE_irred"));
    let mut child = command.arg("expand").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || {
        let block: String = (0..1000).map(|i| format!("3*x^4 - {i}*x*y + 7\n")).collect();
        (0..lines / 1000).for_each(|_| stdin.write_all(block.as_bytes()).unwrap());
        stdin
    });
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).split(b'\n').take(lines).count(), lines);
    // The program still waits for input, so its status can be read.
    let seconds = processor_seconds(child.id()).unwrap_or_else(|| start.elapsed().as_secs_f64());
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
    drop(writer.join());
    child.wait().unwrap();
    (seconds, status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim().to_owned())
}

fn main() {
    if std::env::args().any(|argument| argument == ONE_PARSE) {
        return time_one_parse();
    }
    println!(
        "| Variables | Digits | MB/s on 10 MB | MB/s on 100 MB | Ratio of times |\n| --- | --- | --- | --- | --- |"
    );
    for (variables, digits) in [(1, 3), (4, 6), (1, 60), (1, 3000)] {
        let [small, large] = [10, 100].map(|size| speed(&expanded(size * MEGABYTE, variables, digits)));
        println!("| {variables} | {digits} | {small:.0} | {large:.0} | {:.1} |", 10.0 * small / large);
    }
    println!("\n| Lines | Seconds | Peak memory |\n| --- | --- | --- |");
    for lines in [100_000, 1_000_000] {
        let (seconds, memory) = batch(lines);
        println!("| {lines} | {seconds:.2} | {memory} |");
    }
}
