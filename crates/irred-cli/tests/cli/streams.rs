//! Batches, pipes, time limits and signals.

use std::io::{BufRead, BufReader, Write};

use crate::{finish, run, start};

/// Takes minutes to factor, and no time to read.
const SLOW: &str = "x^50021 + x^777 + 3*x + 2";

#[test]
fn answers_keep_the_order_of_the_inputs() {
    let input: String = (1..=10_000).map(|i| format!("x^{} + {i}\n", 2 + i % 7)).collect();
    let run = run(&["expand", "--threads", "4"], &input);
    assert!(run.output == input && run.messages.is_empty());
}

#[test]
fn a_pipe_is_answered_line_by_line() {
    let mut child = start(&["expand"]);
    let (mut stdin, mut lines) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for i in 2..5 {
        writeln!(stdin, "{i}x").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), format!("{i}*x"));
    }
    writeln!(stdin, "  + 1").unwrap();
    drop(stdin);
    let run = finish(child);
    assert!(run.status == 1 && run.messages.contains("answered already"), "{run:?}");
}

#[test]
fn the_time_limit_is_for_each_input() {
    let run =
        run(&["factor", SLOW, "x^2", "--mod", "1000003", "--timeout", "0.5", "--threads", "1", "--format", "json"], "");
    let lines: Vec<&str> = run.output.lines().collect();
    assert!(run.status == 124 && lines[0].contains(r#""kind":"timeout""#) && lines[1].contains("factors"), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = start(&["expand"]);
    drop(child.stdout.take());
    writeln!(child.stdin.as_mut().unwrap(), "x").unwrap();
    let run = finish(child);
    assert_eq!((run.status, run.messages.as_str()), (0, ""));
}

#[test]
#[cfg(unix)]
fn an_interrupt_keeps_the_results_so_far() {
    let mut child = start(&["factor", "x^2", SLOW, "--mod", "1000003", "--threads", "1"]);
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "x^2");
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert!(finish(child).status == 130 && lines.next().is_none());
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
    let done = crate::program(env!("CARGO_BIN_EXE_irred")).args(["expand", "x"]).stdout(full).output().unwrap();
    assert!(done.status.code() == Some(1) && String::from_utf8_lossy(&done.stderr).contains("cannot write"));
}
