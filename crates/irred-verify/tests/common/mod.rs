//! Building certificates by hand.

use serde_json::{Value, json};

pub const HEADER: &str = r#"{"format":"irred-certificate","version":1}"#;

pub fn file(entry: &Value) -> String {
    format!("{HEADER}\n{entry}\n{{\"end\":1}}\n")
}

/// The claim that the polynomial with these terms is irreducible.
pub fn claim(field: &Value, variables: &[&str], terms: Value, proof: Value) -> Value {
    let mut one = vec![0; terms[0].as_array().unwrap().len()];
    one[0] = 1;
    let factors = json!([{ "factor": { "terms": terms }, "multiplicity": 1, "proof": proof }]);
    json!({ "field": field, "variables": variables, "input": { "terms": terms }, "unit": { "terms": [one] }, "factors": factors })
}

pub fn prime_field(p: u64) -> Value {
    json!({ "characteristic": p.to_string() })
}

/// Q(`name`), where the root of x^degree + c is proved a field by Eisenstein's criterion at 2.
pub fn radical_field(name: &str, degree: usize, c: i64) -> Value {
    let mut defining = vec![0; degree + 1];
    (defining[0], defining[degree]) = (c, 1);
    json!({
        "characteristic": 0,
        "generators": [{ "name": name, "relation": { "terms": [[1, degree], [c, 0]] }, "value": [0, 1] }],
        "defining": defining,
        "primitive": { "terms": [[1, 1]] },
        "proof": { "kind": "eisenstein", "prime": 2, "precision": 2 },
    })
}
