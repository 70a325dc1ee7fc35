//! Forged certificates fail at the right step, and stored ones keep verifying.

mod common;

use common::{HEADER, claim, file, prime_field, radical_field};
use dashu_int::UBig;
use irred_verify::{Checker, verify, verify_until};
use serde_json::{Value, json};

/// Q(a) with a² + c = 0, proved a field at `prime`.
fn quadratic_field(c: i64, prime: u64) -> Value {
    json!({
        "characteristic": 0,
        "generators": [{ "name": "a", "relation": { "terms": [[1, 2], [c, 0]] }, "value": [0, 1] }],
        "defining": [c, 0, 1],
        "primitive": { "terms": [[1, 1]] },
        "proof": { "kind": "degree-sets", "places": [{ "prime": prime, "factors": [[c, 0, 1]] }] },
    })
}

fn linear() -> Value {
    json!({ "kind": "linear" })
}

#[track_caller]
fn refused(entry: &Value, cause: &str) {
    let error = verify(&file(entry)).expect_err("a false claim was accepted").to_string();
    assert!(error.contains(cause), "{error}");
}

#[test]
fn forgeries_over_finite_fields() {
    let forged = |terms, kind| claim(&prime_field(3), &["x"], terms, json!({ "kind": kind }));
    refused(&forged(json!([[1, 2], [2, 1], [1, 0]]), "berlekamp"), "not square-free");
    refused(&forged(json!([[1, 2], [2, 0]]), "berlekamp"), "rank");
    refused(&forged(json!([[1, 2], [2, 0]]), "rabin"), "smaller field");
    refused(&forged(json!([[1, 2], [2, 0]]), "linear"), "degree is not 1");
    // (x^2 + 1)(x^3 + 2x + 1) has no root, and a prime degree.
    refused(&forged(json!([[1, 5], [1, 2], [2, 1], [1, 0]]), "rabin"), "does not divide");
    refused(&forged(json!([[1, 2], [2, 0]]), "eisenstein"), "applies");
}

#[test]
fn composite_characteristics() {
    let over = |p: &str| claim(&json!({ "characteristic": p }), &["x"], json!([[1, 1]]), json!({ "kind": "linear" }));
    // The last three are strong pseudoprimes to the first 4, 9 and 12 primes.
    for composite in ["1", "9", "1369", "3215031751", "3825123056546413051", "318665857834031151167461"] {
        refused(&over(composite), "not a prime");
    }
    assert_eq!(verify(&file(&over("18446744073709551557"))).unwrap()[0].assumption(), None);
    let statement = verify(&file(&over("18446744073709551629"))).unwrap().remove(0);
    assert!(statement.to_string().ends_with("assuming that 18446744073709551629 is prime"));
}

/// For Chernick's n = (6k + 1)(12k + 1)(18k + 1) with k odd, every unit has the power 1 in Euler's criterion.
#[test]
fn carmichael_numbers_are_refused_at_once() {
    let over = |p: &UBig| claim(&json!({ "characteristic": p.to_string() }), &["x"], json!([[1, 1]]), linear());
    let is_prime = |p: &UBig| verify(&file(&over(p))).is_ok();
    let factors = ((1u64 << 40) + 1..).step_by(2).map(|k| [6u8, 12, 18].map(|step| UBig::from(k) * step + 1u8));
    for primes in factors.filter(|primes| primes.iter().all(is_prime)).take(12) {
        let (text, polls) = (file(&over(&primes.iter().product())), std::cell::Cell::new(0));
        let error = verify_until(&text, &|| polls.replace(polls.get() + 1) > 50).unwrap_err();
        assert!(error.to_string().contains("not a prime"), "{error}");
    }
}

#[test]
fn a_name_cannot_look_like_something_else() {
    let terms = json!([[1, 1], [-4, 0]]);
    // Raised and lowered digits, a fraction, a Roman numeral, Cyrillic, full width, a change of direction, and ASCII.
    let unicode = ["x²", "x₂", "x½", "Ⅳ", "х", "ｘ", "xⁿ", "x\u{202e}", "π"];
    for name in unicode.into_iter().chain(["", "2", "_2", "x^2", "x x", "x\n", "f(x)", "sqrt(2)", "sqrt(8)"]) {
        let error = verify(&file(&claim(&prime_field(0), &[name], terms.clone(), linear()))).unwrap_err().to_string();
        assert!(error.contains("a name is") && error.bytes().all(|byte| (b' '..=b'~').contains(&byte)), "{error}");
    }
    let over = |field: &Value| claim(field, &["x"], json!([[1, 1, 0], [1, 0, 1]]), linear());
    assert!(verify(&file(&over(&radical_field("sqrt(2)", 2, -2)))).is_ok());
    assert!(verify(&file(&over(&radical_field("sqrt(-6)", 2, 6)))).is_ok());
    for (name, degree) in [("sqrt(3)", 2), ("sqrt(8)", 2), ("sqrt(-2)", 2), ("sqrt(2)", 3)] {
        refused(&over(&radical_field(name, degree, -2)), "not the square root");
    }
    for name in ["a²", "sqrt(+2)", "sqrt(02)", "sqrt(0_2)", "sqrt(2)(x)"] {
        refused(&over(&radical_field(name, 2, -2)), "a name is");
    }
    // The square of -2 is 4, but it is not sqrt(4).
    let mut negative = radical_field("sqrt(4)", 1, 2);
    negative["generators"][0]["value"] = json!(-2);
    refused(&over(&negative), "not the square root");
}

#[test]
fn variables_that_could_be_misread_are_listed() {
    let ending = |names: [&str; 2]| {
        let sum =
            claim(&prime_field(0), &[names[0], names[1], "unused"], json!([[1, 1, 0, 0], [1, 0, 1, 0]]), linear());
        verify(&file(&sum)).unwrap()[0].to_string().split_once("irreducible").unwrap().1.to_owned()
    };
    for name in ["I", "i", "e", "E", "O", "pi", "x2", "y3", "xy", "sqrt2", "zeta8", "omega", "two", "x_squared"] {
        assert_eq!(ending(["x", name]), format!(", where the variables are x, {name}"));
    }
    for names in [["x", "y"], ["x1", "x2"], ["x_2", "alpha"], ["Q", "t"]] {
        assert_eq!(ending(names), "");
    }
    let short_form = claim(&prime_field(0), &["x1", "x2"], json!([[1, 0, 1], [-4, 0, 0]]), linear());
    assert!(verify(&file(&short_form)).unwrap()[0].to_string().ends_with(", where the variable is x2"));
}

#[test]
fn a_certificate_is_tied_to_its_inputs() {
    let sum = |field: &Value, names: &[&str], terms| claim(field, names, terms, linear());
    let (q, terms) = (prime_field(0), json!([[2, 1, 0], [3, 0, 1]]));
    let (first, second) = (sum(&q, &["x", "y"], terms.clone()), sum(&q, &["x"], json!([[1, 1]])));
    let text = format!("{HEADER}\n{first}\n{second}\n{{\"end\":2}}");
    let check = |inputs: &[&Value]| {
        let inputs: Vec<String> = inputs.iter().map(ToString::to_string).collect();
        Checker::new().verify_inputs(&text, &inputs).map_err(|error| error.to_string())
    };
    let mut statements = verify(&text).unwrap();
    assert_eq!(check(&[&first, &second]).unwrap(), statements);
    statements.reverse();
    let reordered = sum(&q, &["y", "z", "x"], json!([[3, 1, 0, 0], [2, 0, 0, 1]]));
    assert_eq!(check(&[&second, &reordered]).unwrap(), statements);

    assert_eq!(check(&[&first]).unwrap_err(), "line 3: x over Q is not among the inputs");
    assert_eq!(check(&[&first, &second, &first]).unwrap_err(), "the certificate has no entry for input 3");
    let (mut halved, mut quotient) = (first.clone(), first.clone());
    (halved["input"]["denominator"], quotient["divisor"]) = (json!(2), json!({ "terms": [[1, 1, 0]] }));
    let others = [
        sum(&q, &["y", "x"], terms.clone()),
        sum(&q, &["x", "z"], terms.clone()),
        sum(&prime_field(5), &["x", "y"], terms.clone()),
        sum(&radical_field("y", 2, 2), &["x"], terms),
        halved,
        quotient,
    ];
    for other in &others {
        assert!(check(&[other, &second]).unwrap_err().contains("2*x + 3*y over Q is not among"), "{other}");
    }
    let twice = format!("{HEADER}\n{second}\n{second}\n{{\"end\":2}}");
    let error = Checker::new().verify_inputs(&twice, &[second.to_string(), first.to_string()]).unwrap_err();
    assert!(error.to_string().contains("more entries"), "{error}");
}

#[test]
fn forgeries_by_primes() {
    let forged = |terms, proof| claim(&prime_field(0), &["x"], terms, proof);
    let degree_sets = |prime: u64, factors: Value| json!({ "kind": "degree-sets", "places": [{ "prime": prime, "factors": factors }] });
    let squares = json!([[1, 2], [-4, 0]]);
    refused(&forged(squares.clone(), json!({ "kind": "eisenstein", "prime": 2, "precision": 2 })), "square");
    refused(&forged(squares.clone(), json!({ "kind": "eisenstein", "prime": 2 })), "square");
    refused(&forged(squares.clone(), json!({ "kind": "eisenstein", "prime": 4, "precision": 2 })), "not a prime");
    refused(&forged(squares.clone(), degree_sets(5, json!([[1, 0, 1]]))), "local factor 1");
    refused(&forged(squares.clone(), degree_sets(5, json!([[2, 1], [3, 1]]))), "leave room");
    refused(&forged(squares, degree_sets(5, json!([[2, 0, 1]]))), "do not multiply");
    // (3x + 1)(x^2 + 1) is irreducible modulo 3.
    refused(
        &forged(json!([[3, 3], [1, 2], [3, 1], [1, 0]]), degree_sets(3, json!([[1, 0, 1]]))),
        "leading coefficient",
    );
}

#[test]
fn forgeries_over_number_fields() {
    // x^2 + 1 = (x - a/3)(x + a/3), though it is irreducible modulo 3, where a = 0.
    let forged = |proof| claim(&quadratic_field(9, 7), &["x"], json!([[1, 2, 0], [1, 0, 0]]), proof);
    let place = json!({ "prime": 3, "root": 0, "factors": [[1, 0, 1]] });
    refused(&forged(json!({ "kind": "degree-sets", "places": [place] })), "not simple");
    let place = json!({ "prime": 7, "root": 1, "factors": [[1, 0, 1]] });
    refused(&forged(json!({ "kind": "degree-sets", "places": [place] })), "no root");
    let eisenstein = json!({ "kind": "eisenstein", "prime": 2, "precision": 2 });
    let norm = |norm: Value| json!({ "kind": "norm", "shift": 1, "norm": norm, "proof": eisenstein });
    refused(&forged(norm(json!([2, 0, 0, 0, 1]))), "does not divide");
    refused(&forged(norm(json!([64, 0, 20, 0, 1]))), "norm: eisenstein");

    let linear = |field: &Value| claim(field, &["x"], json!([[1, 1, 0]]), json!({ "kind": "linear" }));
    assert!(verify(&file(&linear(&quadratic_field(9, 7)))).is_ok());
    refused(&linear(&quadratic_field(-4, 7)), "field: proof");
    let mut other_relation = quadratic_field(9, 7);
    other_relation["generators"][0]["relation"]["terms"][1][0] = json!(-4);
    refused(&linear(&other_relation), "break a relation");
    // a = 2 satisfies a^2 - 4, but reaches only Q.
    other_relation["generators"][0]["value"] = json!(2);
    refused(&linear(&other_relation), "primitive");
}

#[test]
fn forged_recombinations() {
    let forged = |factors: Value, rest: Value| {
        let mut proof = json!({ "prime": 5, "precision": 40, "factors": factors });
        proof.as_object_mut().unwrap().extend(rest.as_object().unwrap().clone());
        claim(&prime_field(0), &["x"], json!([[1, 2], [-1, 0]]), proof)
    };
    let (true_factors, subsets) = (json!([[1, 1], [-1, 1]]), json!({ "kind": "subsets", "columns": [0, 1] }));
    refused(&forged(true_factors.clone(), subsets.clone()), "may be a factor");
    refused(&forged(json!([[1_220_703_126, 1], [-1, 1]]), subsets.clone()), "does not divide");
    refused(&forged(json!([[-1, 0, 1]]), subsets), "local factor 1");

    let knapsack = |scale: i64, keep: usize| {
        let step =
            json!({ "column": 0, "bits": 30, "transform": [[scale, 0, 0], [0, scale, 0], [0, 0, 1]], "keep": keep });
        forged(true_factors.clone(), json!({ "kind": "knapsack", "steps": [step] }))
    };
    refused(&knapsack(1000, 0), "only a sublattice");
    refused(&knapsack(0, 0), "dependent");
    refused(&knapsack(1, 0), "too short");
    refused(&knapsack(1, 2), "leaves room");
}

#[test]
fn forgeries_in_two_variables() {
    let forged = |p, terms: &Value, proof| claim(&prime_field(p), &["x", "y"], terms.clone(), proof);
    let image = |y: i64, content: Value| json!({ "kind": "specialisation", "variable": 0, "point": [0, y], "content": content, "proof": { "kind": "linear" } });
    let polygon = json!({ "kind": "polygon", "weights": [[1, 0], [0, 1]] });
    let with_content = json!([[1, 1, 1], [1, 1, 0], [1, 0, 1], [1, 0, 0]]); // (x + 1)(y + 1)
    refused(&forged(0, &with_content, polygon.clone()), "sum of two");
    refused(&forged(0, &with_content, image(1, json!({ "prime": 7, "point": [1, 1] }))), "common factor");
    refused(&forged(0, &with_content, json!({ "kind": "polygon", "weights": [[1, 0], [0, 0]] })), "single term");
    let vanishing_content = json!([[7, 1, 1], [1, 1, 0], [7, 0, 1], [1, 0, 0]]); // (x + 1)(7y + 1)
    refused(&forged(0, &vanishing_content, image(1, json!({ "prime": 7, "point": [1, 1] }))), "lowers a degree");
    let with_monomial = json!([[1, 1, 1], [1, 0, 1]]); // y (x + 1)
    refused(&forged(0, &with_monomial, polygon.clone()), "variable divides");
    refused(&forged(0, &with_monomial, image(1, Value::Null)), "variable divides");
    let dropping = json!([[1, 2, 1], [1, 1, 2], [1, 1, 0], [1, 0, 1]]); // (xy + 1)(x + y)
    refused(&forged(0, &dropping, image(0, Value::Null)), "lowers the degree");

    let lines = json!([[1, 2, 0], [6, 0, 2]]); // (x + y)(x - y)
    refused(&forged(7, &lines, polygon.clone()), "sum of two");
    let fibres =
        json!({ "kind": "fibres", "variable": 0, "fibres": [{ "point": [0, 1], "factors": [[1, 1], [6, 1]] }] });
    refused(&forged(7, &lines, fibres), "leave room");
    let line = |first: Value| {
        let factors = json!([[first, [1]], [[6, 6], [1]]]);
        json!({ "kind": "line", "variable": 0, "point": [0, 1], "direction": [0, 1], "precision": 6, "factors": factors })
    };
    refused(&forged(7, &lines, line(json!([1, 1]))), "leave room");
    refused(&forged(7, &lines, line(json!([1, 1, 0, 0, 1]))), "does not divide");
    let extension = |defining: Value, generator: i64| json!({ "kind": "extension", "defining": defining, "generator": generator, "proof": polygon });
    refused(&forged(7, &lines, extension(json!([6, 0, 1]), 0)), "extension: defining");
    refused(&forged(7, &lines, extension(json!([1, 0, 1]), 1)), "no root");
    refused(&forged(7, &lines, extension(json!([1, 0, 1]), 0)), "sum of two");
}

#[test]
fn absurd_sizes() {
    let huge = json!([[1, 1_000_000_000_000u64], [1, 0]]);
    refused(&claim(&prime_field(3), &["x"], huge.clone(), json!({ "kind": "rabin" })), "too large");
    let precise = json!({ "kind": "eisenstein", "prime": 2, "precision": 1_000_000_000_000u64 });
    refused(&claim(&prime_field(0), &["x"], json!([[1, 2], [2, 0]]), precise), "precision");
    let mut power = claim(&prime_field(0), &["x"], json!([[1, 1], [1, 0]]), json!({ "kind": "linear" }));
    (power["input"]["terms"], power["factors"][0]["multiplicity"]) = (huge, json!(1_000_000_000_000u64));
    refused(&power, "do not multiply");
    let steep = json!([[1, 2, 0], [1, 0, 1_000_000_000_000u64]]);
    let at_two = json!({ "kind": "specialisation", "variable": 0, "point": [0, 2], "proof": { "kind": "linear" } });
    refused(&claim(&prime_field(0), &["x", "y"], steep, at_two), "too large");
}

#[test]
fn broken_files() {
    let whole = file(&claim(&prime_field(0), &["x"], json!([[1, 1]]), json!({ "kind": "linear" })));
    assert_eq!(verify(&whole.replace('\n', "\r\n")).unwrap().len(), 1);
    assert!((0..whole.trim_end().len()).all(|cut| verify(&whole[..cut]).is_err()));
    let cause = |text: String| verify(&text).unwrap_err().to_string();
    assert!(cause(whole.replace("\"version\":1", "\"version\":2")).contains("version 2 is unknown"));
    assert!(cause(whole.replace("\"end\":1", "\"end\":2")).contains("counts other entries"));
    assert!(cause(whole.replace("\"x\"", "\"x + 1\"")).contains("a name is"));
    assert!(cause(whole.repeat(2)).contains("after the last line"));
    assert!(verify_until(&whole, &|| true).unwrap_err().is_stopped());
}

/// These files were written by the first release. They must never be changed.
#[test]
fn stored_certificates_prove_the_same_statements() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/v1");
    let expected = std::fs::read_to_string(format!("{folder}/statements.txt")).unwrap();
    assert!(expected.lines().count() >= 13);
    for (kind, statement) in expected.lines().map(|line| line.split_once(' ').unwrap()) {
        let text = std::fs::read_to_string(format!("{folder}/{kind}.jsonl")).unwrap();
        assert!(text.contains(&format!("\"kind\":\"{kind}\"")), "{kind}");
        assert_eq!(verify(&text).unwrap()[0].to_string(), statement);
    }
}
