//! Every named algorithm prints what `auto` prints, and its events show that it did the work.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use irred::{Algorithm, ErrorKind, Family, Field, Options, Parser, Polynomial, Result};

/// A seeded source of inputs over one field.
struct Inputs {
    field: Field,
    state: u64,
}

impl Inputs {
    /// Over GF(`order`), or for 0 over Q, with a root of `minpoly` unless that is empty.
    fn new(order: u64, minpoly: &str) -> Self {
        let options = Options::new();
        let base = if order == 0 { Field::rationals() } else { Field::finite(order, &options).unwrap() };
        Self { field: if minpoly.is_empty() { base } else { base.adjoin(minpoly, &options).unwrap() }, state: order }
    }

    fn below(&mut self, end: u64) -> u64 {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) % end
    }

    fn coefficient(&mut self) -> String {
        let powers = (0..self.field.degree()).map(|j| match (j, self.below(9) as i64 - 4) {
            (0, c) => format!("({c})"),
            (_, c) => format!("({c})*a^{j}"),
        });
        format!("({})", powers.collect::<Vec<_>>().join("+"))
    }

    /// All monomials up to a total degree in the first variables of x, y and z. It is seldom monic.
    fn dense(&mut self, variables: usize, degree: usize) -> String {
        let top = |var: usize| if var < variables { degree } else { 0 };
        let box_ = (0..=top(0)).flat_map(|i| (0..=top(1)).flat_map(move |j| (0..=top(2)).map(move |k| [i, j, k])));
        let term = |powers: [usize; 3]| {
            let monomial =
                powers.iter().zip(["x", "y", "z"]).filter(|(e, _)| **e > 0).map(|(e, name)| format!("*{name}^{e}"));
            self.coefficient() + &monomial.collect::<String>()
        };
        let terms: Vec<_> = box_.filter(|powers| powers.iter().sum::<usize>() <= degree).map(term).collect();
        // Odd, and prime to 3 and 5, in case the other terms vanish.
        format!("(11*x^{degree}*{}+{})", if variables > 1 { "y" } else { "x" }, terms.join("+"))
    }

    fn parse(&self, text: &str) -> Polynomial {
        Parser::new().field(self.field.clone()).parse(text, &Options::new()).unwrap()
    }

    /// An irreducible input, most likely; products; and one with repeated factors and a content.
    fn samples(&mut self, variables: usize, degree: usize) -> Vec<Polynomial> {
        let mut part = |degree: usize| self.dense(variables, degree);
        let texts = [
            part(degree + 1),
            format!("{}*{}", part(degree), part(degree)),
            format!("{}*{}*(x+1)", part(degree), part(1)),
            format!("-13*x*{}^2*{}*{}^3", part(degree), part(degree), if variables > 1 { "(y+1)" } else { "(x-1)" }),
        ];
        texts.iter().map(|text| self.parse(text)).collect()
    }
}

fn count(steps: &[String], name: &str) -> usize {
    steps.iter().filter(|step| *step == name).count()
}

/// Runs `operation` by name and by default, and returns the steps that the first run remarked on.
fn compare(name: &str, input: &Polynomial, seed: u64, operation: impl Fn(&Options) -> Result<String>) -> Vec<String> {
    let algorithm = *Algorithm::ALL.iter().find(|algorithm| algorithm.name() == name).unwrap();
    let (events, options) = (Arc::new(Mutex::new(Vec::new())), Options::new().threads(1));
    let sink = events.clone();
    let named = options.clone().seed(seed).algorithm(algorithm).explain(move |step| {
        sink.lock().unwrap().push((step.name.to_owned(), step.text.is_some()));
    });
    let context = format!("{name} on {input} over {}", input.field());
    let result = operation(&named).unwrap_or_else(|error| panic!("{context}: {error}"));
    assert_eq!(result, operation(&options).unwrap(), "{context}");
    let events = events.lock().unwrap().clone();
    assert!(events.iter().any(|(step, _)| step == name), "no event from {context}");
    events.into_iter().filter_map(|(step, is_remark)| is_remark.then_some(step)).collect()
}

fn factor_steps(name: &str, f: &Polynomial, seed: u64) -> Vec<String> {
    compare(name, f, seed, |options| f.factor(options).map(|factors| factors.to_string()))
}

fn check_factoring(names: &str, fields: &[(u64, &str)], variables: usize, degree: usize) {
    for &(order, minpoly) in fields {
        let samples = Inputs::new(order, minpoly).samples(variables, degree);
        for name in names.split(' ') {
            let steps: Vec<String> = (0..).zip(&samples).flat_map(|(seed, f)| factor_steps(name, f, seed)).collect();
            assert!(count(&steps, name) > 0, "{name} told no step over {order} {minpoly}");
        }
    }
}

const RATIONALS: [(u64, &str); 1] = [(0, "")];
const NUMBER_FIELDS: [(u64, &str); 3] = [(0, "a^2+1"), (0, "a^2-5"), (0, "2*a^3-a+3")];
const FINITE_FIELDS: [(u64, &str); 6] = [(2, ""), (3, ""), (4, ""), (7, ""), (25, ""), (65537, "")];

#[test]
fn in_one_variable_over_finite_fields() {
    check_factoring("berlekamp cantor-zassenhaus rabin kaltofen-shoup", &FINITE_FIELDS, 1, 6);
    check_factoring("moenck", &[(3, ""), (7, ""), (65537, "")], 1, 6);
}

#[test]
fn in_one_variable_in_characteristic_zero() {
    check_factoring("zassenhaus van-hoeij lll kll kronecker", &RATIONALS, 1, 3);
    check_factoring("zassenhaus van-hoeij lll kll", &RATIONALS, 1, 9);
    check_factoring("van-hoeij lenstra weinberger-rothschild trager lll", &NUMBER_FIELDS, 1, 2);
}

#[test]
fn in_several_variables() {
    for (variables, degree) in [(2, 2), (3, 1)] {
        check_factoring("wang zippel kronecker lll", &FINITE_FIELDS, variables, degree);
        check_factoring("wang zippel kronecker lll viry", &RATIONALS, variables, degree);
        check_factoring("wang zippel kronecker lll trager", &NUMBER_FIELDS[..2], variables, 1);
    }
}

#[test]
fn gcds_and_square_free_parts() {
    let mut interpolated_or_lifted = BTreeSet::new();
    for (order, minpoly) in [&RATIONALS[..], &NUMBER_FIELDS, &FINITE_FIELDS].concat() {
        let mut inputs = Inputs::new(order, minpoly);
        for variables in 1..=3 {
            let [a, b, c] = [1, 1, 2].map(|degree| inputs.dense(variables, degree));
            let texts = [format!("143*{a}^2*{b}*(y+1)"), format!("-187*{a}*{b}^3*(y+1)^2"), format!("x^2*{a}*{c}"), c];
            let polys = texts.map(|text| inputs.parse(&if variables == 1 { text.replace('y', "x") } else { text }));
            for (seed, f) in (0..).zip(&polys).filter(|(_, f)| !f.is_zero()) {
                for name in ["yun", "wang-trager"] {
                    let steps = compare(name, f, seed, |options| f.squarefree(options).map(|parts| parts.to_string()));
                    assert!(order != 0 || name == "yun" || count(&steps, "yun") == 0, "{steps:?}");
                }
                let g = &polys[(seed as usize + 1) % 3];
                for name in ["brown", "zippel", "ezgcd"].into_iter().filter(|_| variables > 1) {
                    let steps = compare(name, f, seed, |options| f.gcd(g, options).map(|common| common.to_string()));
                    // Neither fallback is needed. The first remark is on the images, and a second on what comes of them.
                    assert_eq!(count(&steps, "gcd") + count(&steps, "euclid"), 0, "{steps:?}");
                    interpolated_or_lifted.extend((count(&steps, name) > 1).then_some(name));
                }
            }
        }
    }
    assert_eq!(interpolated_or_lifted.len(), 3, "{interpolated_or_lifted:?}");
}

#[test]
fn short_vectors_prove_irreducible_what_splits_everywhere() {
    let degree_32 = Polynomial::example(Family::SwinnertonDyer, 5, &Field::rationals(), &Options::new()).unwrap();
    let cases = [
        (0, "", &*degree_32.to_string()),
        (0, "a^2+1", "x^4 - 10*x^2 + 1"),
        (0, "", "x^4 - 2*(2*y+1)*x^2 + 1"),
        (7, "", "x^4 - 2*(2*y+1)*x^2 + 1"),
        (7, "", "x^4 - 2*(y+z)*x^2 + (y-z)^2"),
    ];
    for (order, minpoly, text) in cases {
        let steps = factor_steps("lll", &Inputs::new(order, minpoly).parse(text), 0);
        assert!(count(&steps, "degree-bound") > 0 && count(&steps, "shared-factor") == 0, "{steps:?}");
    }
}

#[test]
fn short_vectors_split_large_dense_products() {
    let cases = [(0, "", 1, 39), (0, "a^3-a-1", 1, 7), (7, "", 2, 7), (0, "", 2, 3), (7, "", 3, 2)];
    for (order, minpoly, variables, degree) in cases {
        let mut inputs = Inputs::new(order, minpoly);
        let text = format!("{}*{}", inputs.dense(variables, degree), inputs.dense(variables, degree));
        let steps = factor_steps("lll", &inputs.parse(&text), 0);
        assert!(count(&steps, "shared-factor") > 0, "{steps:?}");
    }
}

#[test]
fn an_explanation_goes_from_the_input_to_the_result() {
    let steps = factor_steps("wang", &Inputs::new(7, "").parse("x^3 - x*y^2 + y^3"), 0);
    assert_eq!([&steps[0], &steps[1], &steps[steps.len() - 1]], ["input", "plan", "result"]);
}

#[test]
fn hard_shapes_for_the_classical_methods() {
    let cases = [
        // No point of the field is good; a factor is inseparable; a factor splits in the extension.
        ("lll", 2, "((y^2+y)*x^2 + x + y)*((y^2+y)*x^3 + x + 1)"),
        ("lll", 3, "(x^3 - y)*(y^3 - x)*(x^2 + y^2 + 1)"),
        ("lll", 2, "((y^2+y)*x)^2 + (y^2+y)*x + 1"),
        ("lll", 7, "x^4 - 2*(y+1)*x^2 + (y-1)^2"),
        // Close roots, huge roots, and roots on the unit circle.
        ("kll", 0, "(x^9 - 2*(1000*x - 1)^2)*(x^2 - 10^40 - 1)"),
        ("kll", 0, "x^12 - 1"),
        ("kronecker", 0, "(x^4 + 1)*(6*x^2 - 5)*(2*x + 3)"),
        // Every line through the origin meets a singular point.
        ("viry", 0, "(x^2 - y^3)*(x*y - z^2)*(x^4 - 2*(y+z)*x^2 + (y-z)^2)"),
    ];
    for (name, order, text) in cases {
        (0..3).for_each(|seed| drop(factor_steps(name, &Inputs::new(order, "").parse(text), seed)));
    }
}

#[test]
fn a_lattice_too_large_for_the_memory_limit_is_refused() {
    let f = Inputs::new(0, "").parse("(x^2 + y^30*z^30 + 1)*(x^2 + y^30 + z^30)");
    let options = Options::new().algorithm(Algorithm::Lll).max_memory(50 << 20);
    assert_eq!(f.factor(&options).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn resultants_in_one_variable_agree_with_those_in_two() {
    for (order, minpoly) in [(0, ""), (0, "a^2+1"), (65537, ""), (25, "")] {
        let (mut inputs, options) = (Inputs::new(order, minpoly), Options::new());
        for degree in 1..6 {
            let (f, g) = (inputs.dense(1, degree), inputs.dense(1, 2));
            let resultant = |f: &str| inputs.parse(f).resultant(&inputs.parse(&g), Some("x"), &options).unwrap();
            let scaled = inputs.parse(&format!("y^3*({})", resultant(&f)));
            assert_eq!(resultant(&format!("y*{f}")).to_string(), scaled.to_string());
        }
    }
}

#[test]
fn quadratics_in_words_agree_with_the_general_method() -> Result<()> {
    let (fast, general) = (Options::new(), Options::new().algorithm(Algorithm::Zassenhaus));
    let sizes = [0, 1, 2, 3, 4, 6, 9, 32767 * 32767, 32767 * 32768, (1 << 30) - 2, (1 << 30) - 1, 1 << 30, i64::MAX];
    let values: Vec<i64> = sizes.into_iter().flat_map(|size| [size, -size]).collect();
    for &a in &values {
        for &b in &values {
            for &c in &values {
                let f = Polynomial::from_coefficients(&Field::rationals(), "x", [c, b, a])?;
                assert_eq!(f.factor(&fast)?, f.factor(&general)?, "{f}");
            }
        }
    }
    Ok(())
}
