//! Roots, nested radicals and roots of unity have their principal values.

use irred::{ErrorKind, Field, Format, Options, Parser, Polynomial, Result};

use crate::forms::{check, check_with};

#[test]
fn spellings_and_identities() {
    check(
        &Parser::new(),
        r"2^(1/3) + cbrt(2) + \sqrt[3]{2} + ∛2 + root(2, 3) + 2**Rational(1, 3) => 6*2^(1/3)
        2^(1/3)*x + 4^(1/3) => 2^(1/3)*x + 2^(2/3)
        24^(1/3) + 8^(2/3) + (1/3)^(1/3)*3^(1/3) => 2*3^(1/3) + 5
        (2^(1/4))^2 => (2^(1/4))^2
        4^(1/4) => sqrt(2)
        2^(1/3)*3^(1/3) - 6^(1/3) => 0
        2^(1/2)*2^(1/3) - 2^(5/6) => 0
        sqrt(1 + sqrt(2)) => sqrt(sqrt(2) + 1)
        sqrt(3 - 2*sqrt(2)) => sqrt(2) - 1
        sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3) => 0
        sqrt(1 - sqrt(2)) - I*sqrt(sqrt(2) - 1) => 0
        sqrt(2*I) + sqrt(-2*I) => 2
        cbrt(sqrt(5) + 2) - cbrt(sqrt(5) - 2) => 1
        sqrt((1 - sqrt(2))^40) - (1 - sqrt(2))^20 => 0
        sqrt((1 - sqrt(2))^42) + (1 - sqrt(2))^21 => 0
        E(8) - (1 + I)/sqrt(2) => 0
        E(4) + 2*E(3) + 1 - sqrt(-3) => I
        E(5) + E(5)^4 - (sqrt(5) - 1)/2 => 0
        E(12)^4 - E(3) + (-1)^(2/3) - E(3) => 0
        (-8)^(1/3) - 1 - sqrt(-3) => 0 ! principal-root
        (-2)^(1/3) - 2^(1/3)*E(6) => 0 ! principal-root
        cbrt(2 - sqrt(5)) - E(6)*(sqrt(5) - 1)/2 => 0 ! principal-root
        x^(1/3) => syntax: only a number
        sqrt(1 + x) => syntax: only a number
        root(2, 0) => syntax: order
        \sqrt[n]{2} => syntax: order
        0^(-1/3) => invalid: division by zero
        2^(1/5000) => limit: order
        E(99999999999999999999999) => limit: order
        Mod(1, 7)*2^(1/3) => field: no principal value",
    );
}

#[test]
fn radicals_beside_named_generators() -> Result<()> {
    let options = Options::new();
    let over = |text: &str| Field::rationals().adjoin(text, &options).map(|field| Parser::new().field(field));
    check(&over("a^3 - 2")?, "2^(1/3) + 4^(1/3) => a^2 + a\n2^(1/6) => field: depends\nsqrt(a) => syntax: --ext");
    check(&over("a^4 + 1")?, "E(8) - (1 + I)/sqrt(2) => 0\nsqrt(I) - E(8) + cbrt(2) => 2^(1/3)");
    check(&over("a^2 - 2")?, "sqrt(1 + sqrt(2)) => field: depends\nsqrt(3 - 2*sqrt(2)) => a - 1");
    check(&over("I")?, "sqrt(2*I) => I + 1\nE(8)^2 => I");
    check(&over("I^2 + 1")?, "E(8)^2 => I\nsqrt(-2)*I + sqrt(2) => 0");
    for text in ["zeta8", "zeta8^4 + 1", "[I, sqrt(2), zeta8]", "[zeta8, zeta8]"] {
        check(&over(text)?, "zeta8*sqrt(2) - I => 1\nsqrt(zeta8) - E(16) => 0");
    }
    assert_eq!(Parser::new().parse("x - zeta8", &options)?.variables(), ["x", "zeta8"]);
    Ok(())
}

const SAMPLES: [&str; 7] = [
    "x^2/3 + 2^(1/3)*x + 4^(1/3)/5",
    "(x + 2^(1/4))^3",
    "(x + E(8))^3",
    "(x - E(5)*y)^3 + E(6)",
    "(x + sqrt(1/2 + 3^(1/3)))^3",
    "(x + (1 + I)^(1/3))^2",
    "(x + (2/3)^(1/5) + (-2)^(1/4))^2",
];

#[test]
fn each_notation_reads_back_and_each_field_is_rebuilt_from_its_names() -> Result<()> {
    let options = Options::new();
    for text in SAMPLES {
        let f: Polynomial = text.parse()?;
        for format in [Format::Text, Format::Latex, Format::Python, Format::Mathematica] {
            let printed = f.format(format);
            assert_eq!(Parser::new().field(f.field().clone()).parse(&printed, &options)?, f, "{printed}");
            assert!(printed.parse::<Polynomial>()?.minus(&f, &options)?.is_zero(), "{printed}");
        }
        let rebuilt = f.field().generators().iter().try_fold(Field::rationals(), |k, name| k.adjoin(name, &options))?;
        assert_eq!(&rebuilt, f.field());
    }
    Ok(())
}

#[test]
fn joined_fields_keep_the_values() -> Result<()> {
    let options = Options::new();
    let numbers = ["sqrt(2)", "2^(1/4)", "E(8)", "sqrt(-2)", "sqrt(2 + sqrt(2))", "E(16)", "(-2)^(1/4)"];
    for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
        let joined = a.parse::<Polynomial>()?.minus(&b.parse()?, &options)?;
        let direct: Polynomial = format!("{a} - {b}").parse()?;
        assert!(joined.minus(&direct, &options)?.is_zero(), "{a} - {b}");
        assert_eq!(joined.minpoly(&options)?, direct.minpoly(&options)?, "{a} - {b}");
    }
    Ok(())
}

#[test]
fn complex_roots_see_the_principal_values() -> Result<()> {
    let (half, turn) = (0.5f64.sqrt(), std::f64::consts::TAU / 7.0);
    let cases = [
        ("2^(1/3)", 2f64.cbrt(), 0.0),
        ("sqrt(1 - sqrt(2))", 0.0, (2f64.sqrt() - 1.0).sqrt()),
        ("sqrt(-I)", half, -half),
        ("E(7)", turn.cos(), turn.sin()),
    ];
    for (text, re, im) in cases {
        let roots = format!("x - {text}").parse::<Polynomial>()?.complex_roots(12, &Options::new())?;
        let found = [&roots[0].re, &roots[0].im].map(|part| part.to_string().parse::<f64>().unwrap());
        assert!((found[0] - re).hypot(found[1] - im) < 1e-11, "{text}: {found:?}");
    }
    Ok(())
}

#[test]
fn minimal_polynomials_are_exact() {
    check_with(
        &|text, options| Ok(Parser::new().parse(text, options)?.minpoly(options)?.to_string()),
        "sqrt(2) + 2^(1/3) => x^6 - 6*x^4 - 4*x^3 + 12*x^2 - 24*x - 4
        E(7) + E(7)^6 => x^3 + x^2 - 2*x - 1
        zeta8 + zeta8^7 - sqrt(2) => x
        sqrt(1 + sqrt(2))/2 => 16*x^4 - 8*x^2 - 1
        sqrt(8)/sqrt(18) => 3*x - 2
        sqrt(2) + y => invalid: `y` is a variable",
    );
}

#[test]
fn a_certificate_names_no_higher_root() -> Result<()> {
    let options = Options::new();
    let refusal = "x^2 - 2^(1/3)".parse::<Polynomial>()?.certify(&options).unwrap_err();
    assert!(refusal.kind() == ErrorKind::Unsupported && refusal.message().contains("2^(1/3)"));
    let f = Parser::new().field(Field::rationals().adjoin("zeta8", &options)?).parse("x^2 - sqrt(2)", &options)?;
    assert_eq!(irred::verify(&f.certify(&options)?.to_string(), &options)?.len(), 1);
    Ok(())
}
