//! Arguments that could be taken for something else, and the notes on them.

use std::path::PathBuf;

use crate::{output, run};

/// The output and the lines on standard error of a run that succeeds.
fn noted(line: &str, input: &str) -> (String, Vec<String>) {
    let run = run(&line.split(' ').collect::<Vec<_>>(), input);
    assert_eq!(run.status, 0, "{line}: {}", run.messages);
    (run.output.trim_end().to_owned(), run.messages.lines().map(String::from).collect())
}

fn scratch_file(name: &str, contents: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path.to_str().unwrap().to_owned()
}

#[test]
fn a_note_is_given_once_and_changes_nothing_else() {
    let input = "x + i\ny + i\nx2 - 1\nx3 - 1\n";
    let (loud, quiet) = (noted("expand --format json", input), noted("expand --format json --quiet", input));
    assert_eq!((&loud.0, loud.1.len(), quiet.1.len()), (&quiet.0, 2, 0));
    assert!(loud.1.iter().all(|line| line.starts_with("irred: note: ")));
    assert!(run(&["factor", "x +", "--quiet"], "").messages.contains("syntax"));
}

#[test]
fn notes_name_the_other_reading() {
    let cases = [
        ("factor x^2+1 -m 5", "x^2 + 1\n-m\n5", "`-m` is read as a polynomial; for the option, write --mod"),
        ("factor x -p 5", "x\n-p\n5", "--mod"),
        ("factor x^2 +1", "x^2\n1", "in quotes"),
        ("factor x -v", "x\n-v", "--explain"),
        ("factor x -j4", "x\n-j4", "--threads"),
        ("roots x -w", "[[0, 1]]\n[[0, 1]]", "irred help roots"),
        ("factor x^2+1 --ext C", "x^2 + 1", "nothing was adjoined"),
        ("expand x^8 --mod 2 --ext x^3+x+1", "x", "constant"),
        ("resultant a*x+b x-1", "x - 1", "`a`, the first variable; choose another with --in"),
    ];
    for (line, expected, part) in cases {
        let (output, notes) = noted(line, "");
        assert!(output == expected && notes.iter().any(|note| note.contains(part)), "{line}: {output} {notes:?}");
    }
    for line in ["gcd -x -y2*y1 -a^2", "factor -- -m", "roots x^2-2", "resultant a*x+b x-1 --in x"] {
        assert_eq!(noted(line, "").1, [""; 0], "{line}");
    }
    assert!(run(&["factor", "x", "-mod", "5"], "").messages.contains("write --mod"));
}

#[test]
fn fields_and_equations() {
    assert_eq!(output("factor x^2+1 --ext i"), "(x - i)*(x + i)");
    assert_eq!(output("factor x^2+1 --mod GF(5)"), "(x + 2)*(x + 3)");
    assert_eq!(output("lift x^2+1 --mod GF(5) --precision 2"), "(x + 7)*(x + 18)");
    assert_eq!(output("roots x=2 y=x-3"), "[[2, 1]]\n[[3, 1]]");
    assert_eq!(output("resultant x=t^2 y=t^3 --in t"), "x^3 - y^2");
    assert_eq!(output("resultant f=x^2+1 g=x^3-2"), "5");
    assert_eq!(output("factor y=x^2-1"), "(x - 1)*(x + 1)");
    assert_eq!(output("expand x(1)*x(2) --vars x(2),x(1)"), "x2*x1");
    for command in ["factor", "squarefree", "irreducible", "roots"] {
        let run = run(&[command, "x^4+1", "--ext", "x^2-2"], "");
        assert!(run.status == 1 && run.messages.contains("--ext \"a^2-2\" [ambiguous]"), "{run:?}");
    }
}

#[test]
fn lll_has_short_options() {
    let basis = "[[10 0][3 8]]";
    let reduced = |line: &str| noted(line, basis).0;
    assert_ne!(reduced("lll --delta 0.5"), reduced("lll"));
    assert_eq!(reduced("lll -d 0.5 -e 0.6"), reduced("lll --delta 0.5"));
    assert_eq!(reduced("lll -d0.5"), reduced("lll --delta 0.5"));
    let plot = scratch_file("profile.png", "");
    assert!(run(&["lll", basis, "--plot", &plot], "").messages.contains("is an SVG file"));
}

#[test]
fn an_argument_may_name_a_file() {
    let list = scratch_file("list.txt", "x^2 - 1\nx^2\n");
    assert_eq!(run(&["factor", "2y", &list, "z"], "").output, "2*y\n(x - 1)*(x + 1)\nx^2\nz\n");
    assert_eq!(run(&["gcd", &list], "").output, "1\n");
    assert_eq!(run(&["lll", &scratch_file("basis.txt", "1 0\n5 1\n")], "").output, output("lll [[1,0],[5,1]]") + "\n");
    assert_eq!(run(&["minpoly", &scratch_file("root.txt", "1.41421356237309\n")], "").output, "x^2 - 2\n");
    assert_eq!(run(&["relation", &scratch_file("numbers.txt", "2\n4\n")], "").output, output("relation 2 4") + "\n");
    let missing = run(&["factor", "missing.txt"], "");
    assert!(missing.status == 1 && missing.messages.contains("no file `missing.txt`"), "{missing:?}");
}
