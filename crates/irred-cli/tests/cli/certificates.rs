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
fn a_certificate_is_tied_to_a_file_of_inputs() {
    let (proof, empty) = (scratch("tied"), scratch("empty"));
    assert_eq!(run(&["factor", "x^2 + 1", "(x - y)^2", "--mod", "3", "--certificate", &proof], "").status, 0);
    let verify =
        |file: &str, options: &[&str], inputs| run(&[&["verify", file, "--input", "-"], options].concat(), inputs);
    let proved = verify(&proof, &["--mod", "3", "--vars", "y,x"], "x^2 + x*y + y^2\n4 + x^2\n");
    assert!(proved.status == 0 && proved.output.lines().last().unwrap().contains("x^2 + 1 ="), "{proved:?}");
    for (options, inputs, cause) in [
        (&[][..], "x^2 + 1\n(x - y)^2\n", "x^2 + 1 over GF(3) is not among the inputs"),
        (&["--mod", "3"], "x^2 + 1\n", "is not among the inputs"),
        (&["--mod", "3"], "x^2 + 1\n(x - y)^2\nx\n", "no entry for input 3"),
        (&["--mod", "3"], "x^2 + 1\nx^^2\n", "input 2"),
    ] {
        let run = verify(&proof, options, inputs);
        assert!(run.status == 1 && run.output.is_empty() && run.messages.contains(cause), "{run:?}");
    }
    fs::write(&empty, "{\"format\":\"irred-certificate\",\"version\":1}\n{\"end\":0}\n").unwrap();
    assert_eq!(
        [run(&["verify", &empty], ""), verify(&empty, &[], ""), verify(&empty, &[], "x")].map(|run| run.status),
        [0, 0, 1]
    );
    // A field is no condition by itself, and standard input can hold only one of the two.
    assert_eq!([run(&["verify", &proof, "--mod", "5"], "").status, verify("-", &[], "").status], [2, 2]);
}

#[test]
fn the_check_obeys_the_limits() {
    let file = scratch("greedy");
    assert_eq!(run(&["factor", "x^127 + x + 1", "--mod", "2", "--certificate", &file], "").status, 0);
    let greedy = fs::read_to_string(&file).unwrap().replace("127", "1000000");
    for (limit, status, kind) in
        [("--timeout=0.05", 124, "timeout"), ("--max-memory=1M", 1, "limit"), ("--max-memory=100", 1, "limit")]
    {
        let run = run(&["verify", "-", "--format=json", limit], &greedy);
        assert!(run.status == status && run.output.contains(&format!("\"kind\":\"{kind}\"")), "{run:?}");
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
