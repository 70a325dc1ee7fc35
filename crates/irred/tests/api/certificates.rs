//! Certificates verify, and no changed certificate proves anything false.

use irred::{CertificateWriter, ErrorKind, Field, Options, Parser, Polynomial};
use irred_verify::verify;
use serde_json::{Value, json};

const SURDS_3: &str = "x^8 - 40x^6 + 352x^4 - 960x^2 + 576";

/// The kind of proof expected, a modulus or 0, defining polynomials, and the input.
const CASES: &[(&str, u64, &[&str], &str)] = &[
    ("linear", 0, &[], "(2x - 1)^2 (x + y + 1) / (3 (x - 5))"),
    ("berlekamp", 3, &[], "(x^2 + 1)^3 (x^3 + 2x + 1)"),
    ("berlekamp", 2, &["a^2 + a + 1", "b^2 + b + a"], "(x^3 + x + 1) (x + a*b)"),
    ("rabin", 2, &[], "x^127 + x + 1"),
    ("eisenstein", 0, &[], "x^5 - 6x + 3"),
    ("degree-sets", 0, &[], "(x^4 + 8x + 12) (3x^2 + x + 1)"),
    ("degree-sets", 0, &["2a^2 - 3/5"], "x^3 + a*x + 1/2"),
    ("degree-sets", 0, &["a - 2", "b^2 - a", "c^2 - b"], "x^2 - c"),
    ("norm", 0, &["a^2 - 5"], "x^4 + 1"),
    ("subsets", 0, &[], SURDS_3),
    ("subsets", 0, &["a^3 - 2"], "(x + a)^4 + 1"),
    ("knapsack", 0, &[], "x^64 + x^56 - x^40 - x^32 - x^24 + x^8 + 1"),
    ("knapsack", 0, &["a^2 - 7"], "x^64 + x^56 - x^40 - x^32 - x^24 + x^8 + 1"),
    ("polygon", 0, &[], "x^1000000 + x*y + y^999999"),
    ("specialisation", 0, &[], "(y^2 z^2 + y^2 + z^2 + 3) x^2 + (y*z + 1) x + y^2 z^2 + y^2 + z^2 + 2"),
    ("specialisation", 0, &["a^2 + 1"], "x^2 + a*y^2 + z^2 + 1"),
    ("fibres", 10007, &[], "(1 + 3 (y^3 + y)^2) x^4 + 4x + 3"),
    ("line", 10007, &[], "x^4 - 2 (y^3 + y + z^3) x^2 + (y^3 + y - z^3)^2"),
    ("extension", 7, &[], "x^4 - 2 (y^5 + y + z^5) x^2 + (y^5 + y - z^5)^2"),
];

fn parser(modulus: u64, minpolys: &[&str]) -> Parser {
    let options = Options::new();
    let base = if modulus == 0 { Field::rationals() } else { Field::finite(modulus, &options).unwrap() };
    Parser::new().field(minpolys.iter().fold(base, |field, minpoly| field.adjoin(minpoly, &options).unwrap()))
}

fn certificate(modulus: u64, minpolys: &[&str], text: &str) -> String {
    let options = Options::new().threads(1);
    parser(modulus, minpolys).parse_quotient(text, &options).unwrap().certify(&options).unwrap().to_string()
}

fn entry(certificate: &str) -> Value {
    serde_json::from_str(certificate.lines().nth(1).unwrap()).unwrap()
}

fn with_entry(certificate: &str, entry: &Value) -> String {
    certificate.replace(certificate.lines().nth(1).unwrap(), &entry.to_string())
}

/// Asks the engine whether a statement holds.
fn is_true(statement: &str) -> bool {
    let (field, rest) =
        statement.trim_start_matches("over ").trim_start_matches("the field ").split_once(": ").unwrap();
    let modulus = field.strip_prefix("GF(").map_or(0, |rest| rest.split(')').next().unwrap().parse().unwrap());
    let minpolys: Vec<&str> =
        field.split_once("]/(").map_or(Vec::new(), |(_, list)| list[..list.len() - 1].split(", ").collect());
    let (parser, options) = (parser(modulus, &minpolys), Options::new());
    let (input, product) = rest.split(", ").next().unwrap().split_once(" = ").unwrap();
    let [input, whole] = [input, product].map(|text| parser.parse_quotient(text, &options).unwrap());
    input == whole && input.factor(&options).unwrap().factors().len() <= product.matches(")*(").count() + 1
}

#[test]
fn each_kind_is_written_and_verifies() {
    for &(kind, modulus, minpolys, text) in CASES {
        let certificate = certificate(modulus, minpolys, text);
        assert!(
            entry(&certificate)["factors"].to_string().contains(&format!("\"kind\":\"{kind}\"")),
            "{text}: {certificate}"
        );
        assert_eq!(verify(&certificate).map(|statements| statements.len()), Ok(1), "{text}");
    }
}

#[test]
fn a_certificate_fits_only_its_own_input_and_field() {
    let options = Options::new();
    let read = |&(_, modulus, minpolys, text): &(&str, u64, &[&str], &str)| {
        parser(modulus, minpolys).parse_quotient(text, &options).unwrap()
    };
    let inputs: Vec<_> = CASES.iter().map(read).collect();
    for (own, input) in inputs.iter().enumerate() {
        let certificate = input.certify(&options).unwrap().to_string();
        for other in 0..inputs.len() {
            let verdict = irred::verify_inputs(&certificate, &inputs[other..=other], &options);
            assert_eq!(verdict.err().map(|error| error.kind()), (own != other).then_some(ErrorKind::Invalid));
        }
    }
    // A variable named I is not the square root of -1, and the order of the variables plays no part.
    let in_variables = |names| Parser::new().variables(names).unwrap().parse_quotient("x^2 + 2I^2", &options).unwrap();
    let certificate = in_variables(["x", "I"]).certify(&options).unwrap().to_string();
    let statement = irred::verify_inputs(&certificate, &[in_variables(["I", "x"])], &options).unwrap().remove(0);
    assert!(statement.to_string().ends_with("irreducible, where the variables are x, I"), "{statement}");
    assert!(irred::verify_inputs(&certificate, &[in_variables(["x", "y"])], &options).is_err());
}

#[test]
fn the_checker_obeys_the_options() {
    let certificate = certificate(2, &[], "x^127 + x + 1").replace("127", "1000000");
    let kind = |options: Options| irred::verify(&certificate, &options).unwrap_err().kind();
    assert_eq!(kind(Options::new().max_memory(1 << 20)), ErrorKind::Limit);
    assert_eq!(kind(Options::new().timeout(std::time::Duration::from_millis(20))), ErrorKind::Timeout);
}

fn numbers(value: &Value, path: String, found: &mut Vec<(String, i128)>) {
    match value {
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(i, item)| numbers(item, format!("{path}/{i}"), found))
        }
        Value::Object(members) => members.iter().for_each(|(key, item)| numbers(item, format!("{path}/{key}"), found)),
        _ => found.extend(value.to_string().trim_matches('"').parse().ok().map(|n| (path, n))),
    }
}

#[test]
fn changing_any_number_proves_nothing_false() {
    const MOST_NUMBERS: usize = 120;
    for &(_, modulus, minpolys, text) in CASES {
        let certificate = certificate(modulus, minpolys, text);
        let (original, statement) = (entry(&certificate), verify(&certificate).unwrap());
        let mut found = Vec::new();
        numbers(&original, String::new(), &mut found);
        // In the long lists of a lattice or a series, a sample has to do.
        for (path, n) in found.iter().step_by(found.len().div_ceil(MOST_NUMBERS)) {
            for other in [n + 1, n - 1] {
                let mut changed = original.clone();
                *changed.pointer_mut(path).unwrap() = json!(other.to_string());
                if let Ok(proved) = verify(&with_entry(&certificate, &changed)) {
                    assert!(proved == statement || is_true(&proved[0].to_string()), "{text}: {path}");
                }
            }
        }
    }
}

#[test]
fn no_proof_fits_merged_factors_or_another_input() {
    for &(_, modulus, minpolys, text) in CASES.iter().filter(|case| !case.3.contains("/ (")) {
        let whole = certificate(modulus, minpolys, text);
        let larger = certificate(modulus, minpolys, &format!("({text}) x"));
        let mut swapped = entry(&whole);
        swapped["input"] = entry(&larger)["input"].clone();
        assert!(verify(&with_entry(&whole, &swapped)).unwrap_err().to_string().contains("do not multiply"), "{text}");

        let factors = entry(&larger)["factors"].clone();
        for proof in factors.as_array().unwrap().iter().map(|factor| &factor["proof"]) {
            swapped["factors"] = json!([{ "factor": swapped["input"], "multiplicity": 1, "proof": proof }]);
            assert!(verify(&with_entry(&whole, &swapped)).is_err(), "{text}");
        }
    }
}

#[test]
fn random_products_are_proved_in_one_file() {
    let (mut rng, options) = (fastrand::Rng::with_seed(10), Options::new().threads(1));
    let mut writer = CertificateWriter::new(Vec::new()).unwrap();
    let fields: [(u64, &[&str]); 6] =
        [(0, &[]), (2, &[]), (3, &["a^2 + 1"]), (u64::MAX - 58, &[]), (0, &["3a^2 + 1"]), (0, &["a^3 - a - 1"])];
    for (modulus, minpolys) in fields {
        for round in 0..12 {
            let names = [&["x", "y", "z"][..1 + round % 3], &["a"][..minpolys.len()]].concat();
            let mut term = || {
                names.iter().fold(rng.i32(-9..10).to_string(), |term, name| format!("{term}*{name}^{}", rng.u32(..3)))
            };
            let text = [(); 2].map(|()| format!("(({}))", [(); 4].map(|()| term()).join(") + ("))).join("*");
            writer.add(&parser(modulus, minpolys).parse(&text, &options).unwrap().certify(&options).unwrap()).unwrap();
        }
    }
    for trivial in ["0", "-3/4", "-x", "sqrt(2)*x^2 + I"] {
        writer.add(&trivial.parse::<Polynomial>().unwrap().certify(&options).unwrap()).unwrap();
    }
    assert_eq!(
        verify(&String::from_utf8(writer.finish().unwrap()).unwrap()).map(|statements| statements.len()),
        Ok(76)
    );
}
