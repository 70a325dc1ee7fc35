//! The output and the exit status of each command.

use serde_json::Value;

use crate::{output, run};

#[test]
fn json_has_its_fixed_shape() {
    let cases = [
        (
            "factor x^2/2-2",
            r#""field":"Q","unit":"1/2","factors":[{"factor":"x - 2","multiplicity":1},{"factor":"x + 2","multiplicity":1}]"#,
        ),
        ("factor 0 --mod 7", r#""field":"GF(7)","unit":"0","factors":[]"#),
        (
            "factor 2/x --ext a^2+1",
            r#""field":"Q(a)","generators":["a^2 + 1"],"unit":"2","factors":[{"factor":"x","multiplicity":-1}]"#,
        ),
        (
            "squarefree a^2 --mod 4 --vars a",
            r#""field":"GF(2^2)","generators":["b^2 + b + 1"],"unit":"1","factors":[{"factor":"a","multiplicity":2}]"#,
        ),
        ("irreducible 5", r#""irreducible":false"#),
        ("irreducible x^8+x^4+x^3+x+1 --mod 2 --primitive", r#""irreducible":true,"primitive":false"#),
        ("example irreducible 2 --mod 2 --primitive", r#""polynomial":"x^2 + x + 1""#),
        ("roots 2x^3-x^2", r#""roots":[{"root":"0","multiplicity":2},{"root":"1/2","multiplicity":1}]"#),
        ("gcd 6x^2-6 -4x-4 2x+2", r#""polynomial":"2*x + 2""#),
        ("resultant x-t^2 y-t^3 --in t", r#""polynomial":"x^3 - y^2""#),
        (
            "lift x^2+1 --mod 5 --precision 3",
            r#""modulus":"125","unit":"1","factors":[{"factor":"x + 57","multiplicity":1},{"factor":"x + 68","multiplicity":1}]"#,
        ),
        ("example swinnerton-dyer 2", r#""polynomial":"x^4 - 10*x^2 + 1""#),
        ("expand (x+1)^2", r#""polynomial":"x^2 + 2*x + 1""#),
    ];
    for (line, members) in cases {
        assert_eq!(output(&format!("{line} --format json")), format!("{{\"input\":1,{members}}}"));
    }
    let timed: Value = serde_json::from_str(&output("factor x --format json --timing")).unwrap();
    assert!(timed["seconds"].as_f64().unwrap() > 0.0);
}

#[test]
fn a_polynomial_may_start_with_a_minus_sign() {
    assert_eq!(output("factor -x^2+1 --threads 1 -f^2 -2"), "-(x - 1)*(x + 1)\n-f^2\n-2");
}

#[test]
fn a_refused_input_costs_only_itself() {
    let text = run(&["factor"], "x^2\nx + * 1\n2y\n");
    assert_eq!((text.status, text.output.as_str()), (1, "x^2\n2*y\n"));
    assert!(text.messages.contains("line 2, column 5") && text.messages.ends_with("  x + * 1\n      ^\n"), "{text:?}");
    let json = run(&["factor", "--format", "json", "x\\\"", "x"], "");
    let lines: Vec<Value> = json.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((json.status, &lines[0]["error"]["kind"], &lines[1]["input"]), (1, &"syntax".into(), &2.into()));
}

#[test]
fn wrong_usage_names_its_cause() {
    let cases = [
        ("factor x --mod 6", "prime power"),
        ("factor x --ext a^2-4", "a - 2"),
        ("factor x --ext a^2+1 --vars a,x", "both"),
        ("factor x --vars x,x", "twice"),
        ("factor x --algorithm fastest", "van-hoeij"),
        ("factor x --timeout -1", "more than 0"),
        ("factor x --max-memory 4Q", "units"),
        ("factor x --threads 0", "--threads"),
        ("factor -f no-such-file", "cannot read no-such-file"),
        ("factor -f .", "cannot read ."),
        ("gcd x", "two or more"),
        ("irreducible x --mod 2 --primitive --certificate unwritten", "--primitive"),
        ("example cyclotomic 3 --primitive", "family irreducible"),
    ];
    for (line, part) in cases {
        let run = run(&line.split(' ').collect::<Vec<_>>(), "");
        assert!(run.status == 2 && run.messages.contains(part) && run.output.is_empty(), "{line}: {run:?}");
    }
    assert!(run(&["factor", "x", "--mod", "4"], "").messages.contains("Z/4"));
}

#[test]
fn steps_are_json_lines_on_standard_error() {
    let run =
        run(&["factor", "x^9 + x + 1", "--mod", "5", "--algorithm", "berlekamp", "--explain", "--format", "json"], "");
    let steps: Vec<Value> = run.messages.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(steps.iter().any(|step| step["step"] == "berlekamp"), "{run:?}");
    assert_eq!(run.output.lines().count(), 1);
}

#[test]
fn every_command_is_documented() {
    let (help, page, script) = (output("--help"), output("man"), output("completions bash"));
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|&name| name != "help").collect();
    assert!(commands.contains(&"factor"));
    for name in commands {
        assert!(output(&format!("{name} --help")).contains("Examples:"), "{name}");
        assert!(page.contains(&format!("IRRED {}", name.to_uppercase())) && script.contains(name), "{name}");
    }
}

#[test]
fn splitting_fields_and_exact_numbers() {
    assert_eq!(output("factor x^2-2 x^2-1 --split"), "(x - a)*(x + a)  # a^2 - 2 = 0\n(x - 1)*(x + 1)");
    assert!(output("factor x^3-2 --ext sqrt(-3) --split --format json").ends_with(r#""degree":3}"#));
    assert_eq!(output("minpoly 2^(1/3)+1 --format json"), r#"{"input":1,"polynomial":"x^3 - 3*x^2 + 3*x - 3"}"#);
    for (line, cause) in [
        ("factor x^2-2 --split --certificate unwritten.jsonl", "--split"),
        ("factor x^2-y --split", "one variable"),
        ("minpoly 2^(1/3) --degree 2", "degree 3"),
        ("minpoly sqrt(1.4142)", "not a number"),
    ] {
        let refused = run(&line.split(' ').collect::<Vec<_>>(), "");
        assert!(refused.status != 0 && refused.messages.contains(cause), "{line}: {refused:?}");
    }
}
