//! `lll`, `relation`, `minpoly` and `approximate`.

use crate::{output, run};

#[test]
fn lll_prints_each_shape_of_result() {
    let basis = "[[1 1 1][-1 0 2][3 5 6]]";
    assert_eq!(run(&["lll"], basis).output, "[[0 1 0]\n[1 0 1]\n[-1 0 2]]\n");
    let expected = r#"{"input":1,"basis":[["0","1","0"],["1","0","1"],["-1","0","2"]]}"#;
    assert_eq!(run(&["lll", "--format", "json"], basis).output.trim_end(), expected);
    let expected = r#"{"input":1,"gram":[["1"]],"transform":[["0","1"]]}"#;
    assert_eq!(output("lll [9,0;0,1] --gram --transform --bound 2 --format json"), expected);
    assert_eq!(output("lll [y^3+1,y^2;y,1] --mod 2 --format python"), "[[1, 0], [0, 1]]");
}

#[test]
fn lll_names_a_bad_option_or_row() {
    for (option, value) in [("--delta", "0.25"), ("--eta", "0.4"), ("--bound", "-1"), ("--delta", "x"), ("--mod", "6")]
    {
        let run = run(&["lll", "[[1]]", option, value], "");
        assert!(run.status == 2 && run.messages.contains(option), "{run:?}");
    }
    let run = run(&["lll"], "[[1 2][3]]\n[[5]]");
    assert!(run.status == 1 && run.messages.contains("row 2") && run.output == "[[5]]\n", "{run:?}");
}

#[test]
fn lll_plots_both_profiles() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("profile.svg");
    assert_eq!(run(&["lll", "--plot", path.to_str().unwrap()], "[[1000 0][377 1][1377 1]]").status, 0);
    let chart = std::fs::read_to_string(path).unwrap();
    assert_eq!((chart.matches("<polyline").count(), chart.matches("<circle").count()), (2, 4));
}

#[test]
fn numbers_give_relations_with_their_margins() {
    assert_eq!(output("relation 1 -1.6180339887499 2.6180339887499"), "[1, -1, -1]");
    assert!(
        output("minpoly -1.4142135623731 --format json").starts_with(r#"{"input":1,"polynomial":"x^2 - 2","margin":"#)
    );
    let expected = r#"{"input":1,"denominator":"7","numerators":["22"]}"#;
    assert_eq!(output("approximate 3.14159265 --epsilon 0.01 --format json"), expected);
    let run = run(&["minpoly", "3.14159265358979323846", "--format", "json"], "");
    assert!(run.status == 1 && run.output.contains("no-relation"), "{run:?}");
}

#[test]
fn small_roots_come_with_their_proof_and_divisor() {
    let line = "small-roots x+2^100 --mod (2^100+277)*(2^101+81) --bound 2^40 --divisor 2^100";
    assert_eq!(crate::output(line), "[277]");
    let members =
        r#""variables":["x"],"solutions":[["277"]],"complete":true,"divisor":"1267650600228229401496703205653""#;
    assert_eq!(crate::output(&format!("{line} --format json")), format!(r#"{{"input":1,{members}}}"#));
    assert_eq!(crate::output("small-roots x*y-6 x+y-5 --mod 1000 --bound 9,9"), "[[2, 3], [3, 2]]");
}
