//! Roots and factors over R and C.

use irred::{ErrorKind, Field, Format, Options, Parser, Polynomial};

fn parsed(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn listed(roots: irred::Result<Vec<irred::ComplexRoot>>) -> String {
    roots.unwrap().iter().map(|root| format!("{root} ({})", root.multiplicity)).collect::<Vec<_>>().join(", ")
}

#[test]
fn roots_come_in_order_with_their_multiplicities() {
    let options = &Options::new();
    let f = parsed("x^3 (x^2 - 2)^2 (x^2 + x + 1) (3x - 1)^4");
    assert_eq!(listed(f.real_roots(3, options)), "-1.4142 (2), 0 (3), 0.33333 (4), 1.4142 (2)");
    assert!(listed(f.complex_roots(3, options)).ends_with("(2), -0.5000 - 0.8660*I (1), -0.5000 + 0.8660*I (1)"));
    assert_eq!(listed(parsed("7").complex_roots(3, options)), "");
    let wilkinson = parsed(&(1..=30).map(|k| format!("(x - {k})")).collect::<String>());
    let roots = wilkinson.real_roots(15, options).unwrap();
    assert!(roots.iter().zip(1..=30).all(|(root, k)| root.re.to_rational() == k.into() && root.radius.to_f64() == 0.0));
}

#[test]
fn close_roots_of_different_multiplicities_get_disjoint_discs() {
    let roots = parsed("(x^2 - 2)^2 (x^2 - 2 - 10^-40)").real_roots(3, &Options::new()).unwrap();
    assert_eq!(roots.iter().map(|root| root.multiplicity).collect::<Vec<_>>(), [1, 2, 2, 1]);
    assert!(roots[2].re.to_rational() < roots[3].re.to_rational() && roots[2].radius.to_f64() < 1e-41);
}

#[test]
fn an_interval_has_its_ends() {
    let between = |f: &str, low: &str, high: &str| {
        parsed(f).real_roots_between(&low.parse().unwrap(), &high.parse().unwrap(), 2, &Options::new())
    };
    assert_eq!(listed(between("x (3x - 1)(x^2 - 2)(x - 5)", "0", "5")), "0 (1), 0.3333 (1), 1.414 (1), 5 (1)");
    assert_eq!(listed(between("(3x - 1)(x^2 - 2)", "1/3", "1/3")), "0.3333 (1)");
    assert_eq!(listed(between("(3x - 1)(x^2 - 2)", "1/3 + 10^-90", "1.41421356237309504880168")), "");
    assert_eq!(between("x", "1", "0").unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn few_terms_of_huge_degree_have_their_real_roots() {
    let (f, options) = (parsed("x^3 (x^100000000 - 3x + 1)"), &Options::new());
    assert!(listed(f.real_roots(3, options)).starts_with("0 (3), 0.333333333"));
    assert!(listed(f.real_roots_between(&1.into(), &2.into(), 9, options)).starts_with("1.0000000069"));
    assert_eq!(listed(parsed("(x^300 - 1)^2").real_roots(3, options)), "-1 (2), 1 (2)");
}

#[test]
fn radicals_have_their_principal_values() {
    let options = &Options::new();
    assert_eq!(listed(parsed("(x - sqrt(2))^2 (x + sqrt(2))").real_roots(3, options)), "-1.4142 (1), 1.4142 (2)");
    assert_eq!(listed(parsed("x (x - 1)(x - I)^2").complex_roots(3, options)), "0 (1), 1 (1), I (2)");
    assert_eq!(listed(parsed("x - sqrt(-2) sqrt(3)").complex_roots(3, options)), "2.4495*I (1)");
    assert_eq!(listed(parsed("x - 1 - I/10^50").real_roots(3, options)), "");
}

#[test]
fn factors_are_monic() {
    let (f, options) = (parsed("-2t (t^3 - 2)(t^2 + 1)^2"), &Options::new());
    let real = f.factor_real(3, options).unwrap();
    assert_eq!(real.to_string(), "-2*t*(t - 1.2599)*(t^2 + 1.2600*t + 1.5874)*(t^2 + 1)^2");
    let complex = parsed("x^2 - 2x + 1 + 10^-20").factor_complex(3, options).unwrap();
    assert_eq!(complex.format(Format::Mathematica), "(x - 1 + 1*^-10*I)*(x - 1 - 1*^-10*I)");
    assert_eq!(parsed("x^2 + I").factor_real(3, options).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let options = &Options::new();
    let over = |field: Field| Parser::new().field(field).parse("x^2 - 3", options).unwrap();
    for (f, digits, kind) in [
        (parsed("0"), 5, ErrorKind::Invalid),
        (parsed("x y + 1"), 5, ErrorKind::Invalid),
        (parsed("x - 1"), 0, ErrorKind::Invalid),
        (parsed("x^2 - 2"), usize::MAX, ErrorKind::Limit),
        (parsed("x^4000000000 - 2"), 5, ErrorKind::Limit),
        (over(Field::finite(5, options).unwrap()), 5, ErrorKind::Field),
        (over(Field::rationals().adjoin("a^2 - 2", options).unwrap()), 5, ErrorKind::Field),
    ] {
        assert_eq!(f.complex_roots(digits, options).unwrap_err().kind(), kind, "{f}");
    }
}
