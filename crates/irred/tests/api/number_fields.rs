//! Factoring over number fields.

use std::sync::{Arc, Mutex};

use fastrand::Rng;
use irred::{Algorithm, ErrorKind, Factorization, Field, Options, Parser, Polynomial};

/// Defining polynomials with their degrees: without an inert prime, with a large index, non-monic, and generic.
const FIELDS: [(&str, usize); 6] = [
    ("a^2 + 1", 2),
    ("a^2 - 45", 2),
    ("3*a^3 - a/2 + 7", 3),
    ("a^4 - 10*a^2 + 1", 4),
    ("a^5 - a - 1", 5),
    ("a^6 + 3*a^5 + 6*a^4 + a^3 - 3*a^2 + 12*a + 16", 6),
];

const NAMED: [Algorithm; 4] =
    [Algorithm::Lenstra, Algorithm::VanHoeij, Algorithm::Trager, Algorithm::WeinbergerRothschild];

fn over(minpoly: &str, text: &str) -> Polynomial {
    let options = Options::new();
    Parser::new().field(Field::rationals().adjoin(minpoly, &options).unwrap()).parse(text, &options).unwrap()
}

fn shape(factorization: &Factorization) -> Vec<(u64, i64)> {
    let mut shape: Vec<_> =
        factorization.factors().iter().map(|g| (g.polynomial().degree().unwrap(), g.multiplicity())).collect();
    shape.sort_unstable();
    shape
}

fn degrees(f: &Polynomial) -> Vec<u64> {
    shape(&f.factor(&Options::new()).unwrap()).into_iter().map(|(degree, _)| degree).collect()
}

fn element(n: usize, size: i64, rng: &mut Rng) -> String {
    let terms: Vec<_> = (0..n).map(|j| format!("({})*a^{j}", rng.i64(1..=size) * [-1, 1][rng.usize(..2)])).collect();
    format!("({})", terms.join(" + "))
}

/// Irreducible by Eisenstein's criterion at a prime that ramifies in none of the fields, and then moved.
fn irreducible(degree: u64, n: usize, size: i64, rng: &mut Rng) -> String {
    let x = format!("({}*x + {})", element(n, size, rng), element(n, size, rng));
    let middle: String = (1..degree).map(|i| format!(" + 101*({})*{x}^{i}", rng.i64(-3..=3))).collect();
    format!("({x}^{degree}{middle} + 101)")
}

/// The result of a named algorithm, which must have reported its work.
fn factor_by(f: &Polynomial, algorithm: Algorithm) -> Factorization {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let seen = steps.clone();
    let options = Options::new().algorithm(algorithm).explain(move |step| {
        seen.lock().unwrap().extend(step.text.map(|_| step.name.to_owned()));
    });
    let result = f.factor(&options).unwrap();
    assert!(steps.lock().unwrap().iter().any(|step| step == algorithm.name()), "{algorithm:?} did not run on {f}");
    result
}

#[test]
fn products_of_known_irreducibles_come_apart() {
    let mut rng = Rng::with_seed(1);
    for (minpoly, n) in FIELDS {
        for size in [2, 50, 1 << 40] {
            let mut expected: Vec<_> =
                (0..3).map(|i| (rng.u64(1..=4), if i == 0 { rng.i64(1..=2) } else { 1 })).collect();
            expected.sort_unstable();
            expected.dedup_by_key(|(degree, _)| *degree);
            let powers: Vec<_> =
                expected.iter().map(|&(d, m)| format!("{}^{m}", irreducible(d, n, size, &mut rng))).collect();
            let f = over(minpoly, &powers.join("*"));
            assert_eq!(shape(&f.factor(&Options::new()).unwrap()), expected, "{f}");
            let roots = f.roots(&Options::new()).unwrap();
            assert_eq!(roots.len(), expected.iter().filter(|&&(degree, _)| degree == 1).count(), "{f}");
        }
    }
}

#[test]
fn named_algorithms_agree() {
    let mut rng = Rng::with_seed(2);
    for (minpoly, n) in FIELDS {
        let [g, h, k] = [1, 2, 3].map(|degree| irreducible(degree, n, 3, &mut rng));
        for text in [format!("x^2*{g}^2*{h}*{k}"), k, "x^4 - 10*x^2 + 1".to_owned(), "7*x^6 - 63".to_owned()] {
            let f = over(minpoly, &text);
            let expected = f.factor(&Options::new()).unwrap();
            NAMED
                .into_iter()
                .for_each(|algorithm| assert_eq!(factor_by(&f, algorithm), expected, "{algorithm:?}: {f}"));
        }
    }
}

#[test]
fn trager_agrees_in_several_variables() {
    for (minpoly, text) in [("a^2 + 1", "(y^2 + 1)*(x^2 + y^2)^2*(x*y + a)"), ("a^3 - 2", "x^3 - 2*y^3*z^3")] {
        let f = over(minpoly, text);
        assert_eq!(factor_by(&f, Algorithm::Trager), f.factor(&Options::new()).unwrap());
    }
}

#[test]
fn a_cube_root_of_3_has_denominators_that_divide_12() {
    let factorization = over(FIELDS[5].0, "x^3 - 3").factor(&Options::new()).unwrap();
    assert_eq!(shape(&factorization), [(1, 1); 3]);
    for factor in factorization.factors() {
        let multiple = factor.polynomial().times(&over(FIELDS[5].0, "12"), &Options::new()).unwrap();
        assert!(!multiple.to_string().contains('/'), "{multiple}");
    }
}

#[test]
fn polynomials_that_split_at_every_place_need_the_bounds() {
    let surds = "x^16 - 136*x^14 + 6476*x^12 - 141912*x^10 + 1513334*x^8 - 7453176*x^6 + 13950764*x^4 \
        - 5596840*x^2 + 46225";
    for (minpoly, text, expected) in [
        ("a^2 + 1", surds.replace('x', "(x + a/3)"), vec![16]),
        ("a^2 - 14", surds.to_owned(), vec![8; 2]),
        ("a^4 - 10*a^2 + 1", surds.replace('x', "(a*x + 1)"), vec![4; 4]),
        (&surds.replace('x', "a"), surds.to_owned(), vec![1; 16]),
    ] {
        let f = over(minpoly, &text);
        assert_eq!(degrees(&f), expected);
        assert_eq!(factor_by(&f, Algorithm::VanHoeij), f.factor(&Options::new()).unwrap());
        assert_eq!(f.is_irreducible(&Options::new()).unwrap(), expected.len() == 1);
        assert_eq!(f.roots(&Options::new()).unwrap().len(), expected.iter().filter(|&&degree| degree == 1).count());
    }
}

#[test]
fn small_polynomials_split_in_large_fields() {
    assert_eq!(degrees(&over("a^32 + 1", "(x^2 - 2)*(x^2 - 3)*(x^4 + 2)")), [1, 1, 2, 2, 2]);
    assert_eq!(degrees(&over("a^30 - a - 1", "(x^2 - a^2 - 2*a - 1)*(x^2 - a)")), [1, 1, 2]);
}

#[test]
fn gcds_and_squarefree_parts_are_the_planted_ones() {
    let (mut rng, options) = (Rng::with_seed(3), Options::new());
    for (minpoly, n) in FIELDS {
        // The first prime of the modular methods makes two factors meet, or a leading coefficient vanish.
        let unlucky = ["(x + a)", "(x + a + 2^50 - 27)", "((2^50 - 27)*a*x^2 + 1)"].map(str::to_owned);
        let mut random = |degree| irreducible(degree, n, 1000, &mut rng);
        let (dense, wide) = ([1, 2, 3].map(&mut random), [1, 2, 2].map(|d| format!("({} + y*z^2 + a*y)", random(d))));
        for [g, h, k] in [unlucky, dense, wide] {
            let monic = |text: &str| over(minpoly, text).factor(&options).unwrap().factors()[0].polynomial().clone();
            let gcd = over(minpoly, &format!("{g}*{k}")).gcd(&over(minpoly, &format!("{h}*{k}")), &options).unwrap();
            assert_eq!(gcd, monic(&k));
            let parts = over(minpoly, &format!("{g}^3*{h}")).squarefree(&options).unwrap();
            assert_eq!(parts.factors().len(), 2);
            for part in parts.factors() {
                assert_eq!(*part.polynomial(), monic(if part.multiplicity() == 3 { &g } else { &h }));
            }
        }
    }
}

#[test]
fn the_examples_of_lenstras_paper_split() {
    let ninth = "x^9 + 9*x^8 + 36*x^7 + 69*x^6 + 36*x^5 - 99*x^4 - 303*x^3 - 450*x^2 - 342*x - 226";
    assert_eq!(degrees(&over("a^3 + 2", "x^6 - 1/16")), [1, 1, 2, 2]);
    assert_eq!(degrees(&over("a^4 - a + 1", "x^8 - x^7 - x^6 + x^4 - x^2 + x + 1")), [2, 6]);
    // The paper leaves a sextic, which splits: the roots plus 1 are the sums of cube roots of 2 and 3.
    assert_eq!(degrees(&over("a^9 - 15*a^6 - 87*a^3 - 125", ninth)), [1, 2, 2, 2, 2]);
}

#[test]
fn polynomials_in_a_power_split_where_capelli_says() {
    let options = Options::new();
    for (minpoly, text, expected) in [
        ("a^2 + 1", "x^1024 + 1", vec![512; 2]),
        ("a^3 - 2", "x^3000 - a", vec![3000]),
        // -4 a^4 is no square, and yet this splits.
        ("a^3 - a - 1", "x^16 + 4*a^4", vec![8; 2]),
        ("a^2 - 2", "(x^18 - (1 + a)^6)^2", vec![3, 3, 6, 6]),
        ("a^2 + 3", "x^18 - (2 + a)^18", vec![1, 1, 1, 1, 1, 1, 3, 3, 3, 3]),
    ] {
        let f = over(minpoly, text);
        assert_eq!(degrees(&f), expected, "{text}");
        assert_eq!(f.roots(&options).unwrap().len(), expected.iter().filter(|&&degree| degree == 1).count());
    }
    assert_eq!(degrees(&over("a^12 - 2", "x^12 - 2")), [1, 1, 2, 2, 2, 4]);
}

#[test]
fn long_products_in_several_variables_come_apart() {
    let mut rng = Rng::with_seed(5);
    for (minpoly, n) in FIELDS {
        // Of degree 1 in x, with a constant coefficient there.
        let mut factor = |degree: usize| {
            let monomials = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| format!("y^{i}*z^{j}")));
            let terms: Vec<_> =
                monomials.chain(["x".to_owned()]).map(|m| element(n, 99, &mut rng) + "*" + &m).collect();
            format!("({})", terms.join(" + "))
        };
        let (g, h) = (factor(3), factor(4));
        let f = over(minpoly, &format!("{g}*{h}/6"));
        assert_eq!(shape(&f.factor(&Options::new()).unwrap()), [(3, 1), (4, 1)]);
        let near = over(minpoly, &format!("{g}*{h} + (2^50 - 27)*y"));
        assert_eq!(near.gcd(&over(minpoly, &g), &Options::new()).unwrap().degree(), Some(0));
    }
}

#[test]
fn results_are_written_in_the_generators_of_a_tower() {
    let options = Options::new();
    let tower = ["2*a^2 - 1", "b - 3*a", "3*c^2 - b", "d^2 + c*d + 1/2"].iter();
    let field = tower.fold(Field::rationals(), |field, minpoly| field.adjoin(minpoly, &options).unwrap());
    let parse = |text: &str| Parser::new().field(field.clone()).parse(text, &options).unwrap();
    for (text, roots) in [("2*x^4 - 1", ["c", "-c"]), ("x^2 + c*x + 1/2", ["d", "-c - d"])] {
        let mut found: Vec<_> =
            parse(text).roots(&options).unwrap().iter().map(|root| root.value.to_string()).collect();
        let mut expected = roots.map(|root| parse(root).to_string());
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
    let sum = "sqrt(2) + sqrt(3) + sqrt(5) + sqrt(6) + I";
    assert_eq!(degrees(&format!("x^2 - ({sum})^2").parse().unwrap()), [1, 1]);
    assert_eq!(degrees(&over("2*a - 3", "x^2 - a^2")), [1, 1]);
}

#[test]
fn bad_fields_and_division_by_zero_are_refused() {
    let options = Options::new();
    let field = Field::rationals().adjoin("a^2 - 2", &options).unwrap();
    for (minpoly, cause) in
        [("b^2 - 8", "b - 2*a"), ("(b^2 + 1)^2", "b^2 + 1"), ("a + 1", "variable"), ("7", "constant")]
    {
        let error = field.adjoin(minpoly, &options).unwrap_err();
        assert!(error.kind() == ErrorKind::Field && error.to_string().contains(cause), "{minpoly}: {error}");
    }
    let error = Parser::new().field(field).parse("x + 1/(a^2 - 2)", &options).unwrap_err();
    assert!(error.to_string().contains("zero"), "{error}");
}
