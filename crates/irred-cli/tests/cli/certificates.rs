//! `--certificate` and `verify`.

use std::fs;

use crate::run;

fn scratch(name: &str) -> String {
    format!("{}/{name}-{}.jsonl", env!("CARGO_TARGET_TMPDIR"), std::process::id())
}

#[test]
fn a_batch_is_proved_in_order_and_a_changed_file_is_not() {
    let file = scratch("batch");
    for command in ["factor", "irreducible", "roots"] {
        assert_eq!(run(&[command, "--certificate", &file], "x^2 - 4\nx^3 - 2\n").status, 0);
        let proved = run(&["verify", &file], "").output;
        let starts = ["proved over Q: x^2 - 4 = (x - 2)*(x + 2)", "proved over Q: x^3 - 2 = (x^3 - 2)"];
        assert!(proved.lines().count() == 2 && proved.lines().zip(starts).all(|(line, start)| line.starts_with(start)));
    }
    let text = fs::read_to_string(&file).unwrap();
    for (changed, cause) in
        [(text.replace("[-4,0]", "[-9,0]"), "multiply"), (text[..text.len() / 2].into(), "truncated")]
    {
        let run = run(&["verify", "-"], &changed);
        assert!(run.status == 1 && run.output.is_empty() && run.messages.contains(cause), "{run:?}");
    }
}

#[test]
fn only_a_complete_certificate_replaces_a_file() {
    let file = scratch("kept");
    fs::write(&file, "older").unwrap();
    assert_eq!(run(&["factor", "x^2 - 1", "x^^2", "--certificate", &file], "").status, 1);
    assert_eq!(fs::read_to_string(&file).unwrap(), "older");
    assert_eq!(run(&["verify", &format!("{file}.partial")], "").output.lines().count(), 1);
}

#[test]
fn what_cannot_be_proved_is_refused() {
    let file = scratch("refused");
    for command in
        [&["factor", "--absolute"][..], &["irreducible", "--absolute"], &["irreducible", "--primitive", "--mod=3"]]
    {
        let run = run(&[command, &["x^2 + 1", "--certificate", &file]].concat(), "");
        assert!(run.status == 2 && run.messages.contains("cannot prove"), "{run:?}");
    }
}
