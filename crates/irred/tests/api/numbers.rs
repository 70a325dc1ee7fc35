//! Integer relations, minimal polynomials and approximations.

use irred::{ErrorKind, Integer, Number, Options, Rational, approximate, minpoly, relation};

const PI: &str = "3.14159265358979323846264338327950288419716939937510582097494";

fn numbers(texts: &[&str]) -> Vec<Number> {
    texts.iter().map(|text| text.parse().unwrap()).collect()
}

fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

fn polynomial(text: &str, degree: Option<usize>) -> irred::Result<String> {
    minpoly(&text.parse()?, degree, &Options::new()).map(|found| found.polynomial.to_string())
}

#[test]
fn minimal_polynomials_are_found() {
    let cases = [
        ("2.99197185746375045829465694878410071751305671851188860813778", "x^6 - 9*x^4 - 4*x^3 + 27*x^2 - 36*x - 23"),
        ("0.90968445905069540022099342293564485870726714108311877020167", "30011*x^9 - x^8 + 27183*x^4 - 31417"),
        ("-1.41421356", "x^2 - 2"),
        ("3.1462643699419726", "x^4 - 10*x^2 + 1"),
        ("0.309016994374947+0.951056516295154i", "x^4 + x^3 + x^2 + x + 1"),
        ("1.73205080757i", "x^2 + 3"),
        ("0.142857142857", "7*x - 1"),
        ("1414.21356237309504880168872421", "x^2 - 2000000"),
        ("7.07106781186547524400844362105e-4", "2000000*x^2 - 1"),
        ("-22/7", "7*x + 22"),
        ("0", "x"),
        ("1/2 + 3i", "4*x^2 - 4*x + 37"),
    ];
    for (text, expected) in cases {
        assert_eq!(polynomial(text, None).unwrap(), expected);
        assert_eq!(polynomial(text, Some(9)).unwrap(), expected);
    }
}

#[test]
fn chance_is_not_reported() {
    let error = polynomial(PI, None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoRelation);
    assert!(error.message().contains("10^18 in degree 2"), "{error}");
    assert_eq!(polynomial("1.259921049894873", Some(2)).unwrap_err().kind(), ErrorKind::NoRelation);
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..60 {
        let mut decimal = || {
            let digits: String = (0..3 + round / 2).map(|_| rng.digit(10)).collect();
            format!("{}.{digits}e{}", rng.i32(1..9), rng.i32(-4..4))
        };
        let texts = [decimal(), decimal(), decimal()];
        assert_eq!(polynomial(&texts[0], Some(8)).unwrap_err().kind(), ErrorKind::NoRelation);
        let error = relation(&numbers(&texts.each_ref().map(String::as_str)), &Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NoRelation);
    }
}

#[test]
fn relations_are_found() {
    let machin = numbers(&[
        &PI[..41],
        "0.1973955598498807583700497651947902934475",
        "0.004184076002074723864538214959285452741048",
    ]);
    let found = relation(&machin, &Options::new()).unwrap();
    assert_eq!(found.coefficients, integers(&[1, -16, 4]));
    assert!(found.margin.unwrap() > 30.0);
    let cases: [(&[&str], &[i64]); 4] = [
        (&["1/3", "1000003"], &[3000009, -1]),
        (&["0", "5"], &[1, 0]),
        (&["1/3", "3.14159", "2/3"], &[2, 0, -1]),
        (&["1", "i", "3 - i/2"], &[6, -1, -2]),
    ];
    for (texts, expected) in cases {
        let found = relation(&numbers(texts), &Options::new()).unwrap();
        assert_eq!((found.coefficients, found.margin), (integers(expected), None));
    }
    assert_eq!(relation(&numbers(&["1", "i"]), &Options::new()).unwrap_err().kind(), ErrorKind::NoRelation);
}

#[test]
fn approximations_meet_epsilon() {
    let (options, ratio) = (Options::new(), |text: &str| text.parse::<Rational>().unwrap());
    let found = approximate(&numbers(&[PI]), &ratio("0.01"), &options).unwrap();
    assert_eq!((found.denominator, found.numerators, found.is_certain), (7.into(), integers(&[22]), true));
    assert!(!approximate(&numbers(&["3.14"]), &ratio("0.01"), &options).unwrap().is_certain);
    assert_eq!(approximate(&numbers(&["1/3", "-5/4"]), &ratio("1e-50"), &options).unwrap().denominator, 12.into());
    let mut rng = fastrand::Rng::with_seed(2);
    for count in 1..6 {
        let values: Vec<i64> = (0..count).map(|_| rng.i64(..)).collect();
        let exact: Vec<_> = values.iter().map(|&x| Number::new(Rational::new(x, 1i64 << 60).unwrap(), 0)).collect();
        let found = approximate(&exact, &ratio("1/64"), &options).unwrap();
        let q = i128::from(found.denominator.to_i64().unwrap());
        assert!(0 < q && q <= 1 << (6 * count + count * (count + 1) / 4 + 1));
        for (&x, p) in values.iter().zip(&found.numerators) {
            assert!((q * i128::from(x) - (i128::from(p.to_i64().unwrap()) << 60)).abs() <= 1 << 54);
        }
    }
}

#[test]
fn every_form_of_a_number_reads_alike() {
    let same: [&[&str]; 4] = [
        &[
            "-0.001414",
            "−1.414e-3",
            "-1.414 E-3",
            "-1.414*^-3",
            "-1.414×10^-3",
            "-.001 414…",
            "-0.001\\\n414...",
            "-1414e-6",
        ],
        &["0.50-0.87i", "0.50 - 0.87*I", "(0.50-0.87j)", "0.50 - 0.87 I", "0.50 - 0.87im", "-i*0.87 + 0.50"],
        &["1000", "1e3", "10^3", " +1000 "],
        &["1/2+i", "Rational(1, 2) + I", r"\frac{1}{2} + 1j"],
    ];
    for texts in same {
        assert!(numbers(texts).windows(2).all(|pair| pair[0] == pair[1]), "{:?}", numbers(texts));
    }
    assert_eq!("1.50".parse(), Ok(Number::new(Rational::new(3, 2).unwrap(), Rational::new(1, 100).unwrap())));
    for text in ["0,5", "1 2", "1.5 2.5", "1 2.5"] {
        assert_eq!(text.parse::<Number>().unwrap_err().kind(), ErrorKind::Ambiguous, "{text}");
    }
    for text in ["", "pi", "1.2.3", "sqrt(2)", "nan", "1.5+", "1.5*2.5", "."] {
        assert!(text.parse::<Number>().is_err(), "{text}");
    }
}
