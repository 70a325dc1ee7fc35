//! The commands beyond LLL, and the stand-ins.

use std::io::{BufRead, BufReader};

use crate::{finish, output, run, start};

fn status(line: &str, input: &str) -> (i32, String) {
    let run = run(&line.split(' ').collect::<Vec<_>>(), input);
    (run.status, run.output + &run.messages)
}

/// A q-ary basis, one row on each line.
fn q_ary(size: usize) -> String {
    let mut state = 1u64;
    let mut entry = |i: usize, j: usize| {
        state = state * 48271 % 0x7fff_ffff;
        let value =
            if i == j { [1021, 1][2 * i / size] } else { u64::from(2 * j < size && 2 * i >= size) * (state % 1021) };
        format!("{value} ")
    };
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect::<String>() + "\n").collect()
}

#[test]
fn fractions_grams_and_formats() {
    assert_eq!(
        output("svp [[1/2,0],[0,1/3],[1,1]] --format json"),
        r#"{"input":1,"vector":["0","1/3"],"squared_length":"1/9","proved":true}"#
    );
    assert_eq!(
        output("cvp [[1/2,0,0]] --target [-0.8,1/7,0] --heuristic --format json"),
        r#"{"input":1,"vector":["-1","0","0"],"squared_distance":"74/1225","proved":false}"#
    );
    assert_eq!(
        output("cvp [[1,1/2],[1/2,1]] --gram --target [1/2,1/2] --format json"),
        r#"{"input":1,"vector":["0","1"],"squared_distance":"1/4","proved":true}"#
    );
    assert_eq!(output("svp [[-5]] --format mathematica"), "{5}");
    assert_eq!(
        output("vectors [[1,1/2],[1/2,1]] --gram --bound 1 --count --format json"),
        r#"{"input":1,"count":"6"}"#
    );
    assert_eq!(output("kernel [[1,0],[0,1]]"), "[]");
    assert_eq!(output("hkz [[2],[3]]").replace('-', ""), "[[0]\n[1]]");
    let json = output("bkz [[4,0],[0,1]] --block 99999999999999999999 --format json");
    assert!(json.ends_with(r#""slope":2.000000,"root_hermite_factor":0.707107}"#), "{json}");
}

#[test]
fn bad_input_names_its_cause() {
    for (line, code, cause) in [
        ("bkz [[1]] --block 1", 2, "at least 2"),
        ("bkz [[1]] --block -3", 2, "not negative"),
        ("cvp [[1,2]] --target [1,2,3]", 1, "the target has length 3, but the rows have 2"),
        ("cvp [[1,2]] --target [[1,2],[3,4]]", 2, "one row"),
        ("vectors [[1]] --bound -1/2", 2, "negative"),
        ("svp [[0,0]]", 1, "the lattice is zero"),
        ("kernel [[1,2],[2,1]] --gram", 1, "positive semidefinite"),
        ("fplll -a sdb", 2, "`sdb`"),
        ("fplll -bkzdumpgso x", 2, "`-bkzdumpgso`"),
        ("fplll -a bkz", 2, "-b"),
        ("fplll -a cvp", 1, "the target"),
        ("flatter -rhf 1", 2, "above 1"),
        ("flatter -rhf 1.02 -alpha 1", 2, "only one"),
    ] {
        let (found, text) = status(line, "[[1]]");
        assert!(found == code && text.contains(cause), "{line}: {found} {text}");
    }
}

#[test]
fn vectors_stream_in_the_order_of_the_inputs() {
    let (code, text) = status("vectors --bound 4 --format json --threads 2", "[[2]]\n[[x]]\n[[3]]\n[[1/2 0][0 9]]");
    let inputs: String = text.lines().map(|line| &line[9..10]).collect();
    assert_eq!((code, &*inputs), (1, "124444"), "{text}");
    let mut endless = start(&["vectors", "[[1 0 0][0 1 0][0 0 1]]", "--bound", "10^30"]);
    assert_eq!(BufReader::new(endless.stdout.take().unwrap()).lines().take(5000).count(), 5000);
    assert_eq!(finish(endless).status, 0);
}

#[test]
fn a_timeout_leaves_the_basis_so_far() {
    let late = run(&["bkz", "--block", "90", "--timeout", "2", "--threads", "1"], &q_ary(90));
    assert_eq!(late.status, 124);
    // A machine that is slow enough has not finished LLL.
    assert_eq!(late.output.lines().count(), if late.messages.contains("so far") { 90 } else { 0 });
}

#[test]
fn the_stand_ins_print_their_forms() {
    let (rows, dependent) = ("[[2 0][2 3]]", "[[1 0][1 0][0 2]]");
    for (line, input, expected) in [
        ("flatter", dependent, "[[0 0]\n[1 0]\n[0 2]\n]\n"),
        (
            "flatter -q -p -logcond 9 -delta 0.26 - -",
            rows,
            "Input profile:\n1.000 1.585\nOutput profile:\n1.000 1.585\n",
        ),
        ("--threads 1 fplll -f mpfr -p 200 -y -d 0.75", dependent, "[[0 0 ]\n[1 0 ]\n[0 2 ]\n]\n"),
        ("fplll -a bkz -b 2 -of bkuvkt", rows, "[[2, 0],\n[0, 3]]\n[[1 0 ]\n[-1 1 ]\n]\n[[1, 0],\n[1, 1]]\n0\n"),
        ("fplll -a svp -nolll", rows, "[2 0]\n"),
        ("fplll -a cvp -of sc", "[[2 0][2 3]]\n[0 7]", "[0 6]\n[-2 2]\n"),
        ("fplll", "[]", "[]\n"),
    ] {
        assert_eq!(status(line, input), (0, expected.to_owned()), "{line}");
    }
    assert_eq!(status("fplll -a bkz -b 10 -bkzmaxloops 1", &q_ary(50)).0, 8);
    assert!(status("flatter -rhf 1.001", &q_ary(30)).1.contains("out of reach"));
    assert!(!status("flatter -rhf 1.018", &q_ary(60)).1.contains("out of reach"));
}

#[test]
fn link_overwrites_nothing() {
    let directory = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("link-{}", std::process::id()));
    std::fs::create_dir_all(&directory).unwrap();
    let [fplll, flatter] = ["fplll", "flatter"].map(|name| format!("{name}{}", std::env::consts::EXE_SUFFIX));
    std::fs::write(directory.join(&fplll), "mine").unwrap();
    for _ in 0..2 {
        let run = run(&["link", directory.to_str().unwrap()], "");
        assert!(run.status == 1 && run.messages.contains(&format!("{fplll}: it exists")));
        assert!(run.output.trim_end().ends_with(&flatter));
    }
    assert_eq!(std::fs::read_to_string(directory.join(fplll)).unwrap(), "mine");
    let help = crate::program(directory.join("flatter")).arg("-h").output().unwrap();
    assert!(help.stdout.starts_with(b"Usage: flatter"));
    std::fs::remove_dir_all(directory).unwrap();
}
