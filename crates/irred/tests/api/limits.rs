//! Large input works, absurd input is refused, and long work can be stopped.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use irred::{Algorithm, ErrorKind, Family, Field, Lll, Matrix, Options, Parser, Polynomial};

#[test]
fn absurd_input_is_refused_before_it_is_expanded() {
    let deep = "(".repeat(1_000_001);
    for text in [
        "x^(10^12) + x + 1",
        "(x+y+z+t)^100000",
        "9^9^9^9",
        "1e999999999999",
        "(x^99999)^99999",
        "(1+I)^(10^30)",
        &deep,
    ] {
        assert_eq!(text.parse::<Polynomial>().unwrap_err().kind(), ErrorKind::Limit, "{text:.20}");
    }
    let small = Options::new().max_memory(1 << 20);
    assert_eq!(Parser::new().parse("(x+y+z+1)^100", &small).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_sparse_cyclotomic_polynomial_needs_little_memory() {
    let options = Options::new().max_memory(1 << 20);
    let cyclotomic = |n| Polynomial::example(Family::Cyclotomic, n, &Field::rationals(), &options);
    assert_eq!(cyclotomic(1 << 31).unwrap().to_string(), "x^1073741824 + 1");
    assert_eq!(cyclotomic(3 << 31).unwrap().to_string(), "x^2147483648 - x^1073741824 + 1");
    assert_eq!(cyclotomic(10usize.pow(10)).unwrap().terms().len(), 5);
    assert_eq!(cyclotomic(0).unwrap_err().kind(), ErrorKind::Invalid);
    for n in [1 << 33, (1 << 31) - 1, usize::MAX - 58] {
        assert_eq!(cyclotomic(n).unwrap_err().kind(), ErrorKind::Limit, "{n}");
    }
}

#[test]
fn a_reduction_counts_its_input_and_its_result() {
    let limited = |mebibytes: u64| Options::new().threads(1).max_memory(mebibytes << 20);
    let tall = Matrix::from_rows((0..300).map(|i| [i % 17, i % 23])).unwrap();
    assert!(tall.lll(&Lll::new(), &limited(4)).is_ok());
    assert_eq!(tall.lll(&Lll::new().transform(true), &limited(4)).unwrap_err().kind(), ErrorKind::Limit);
    assert!(tall.lll(&Lll::new().transform(true), &limited(64)).is_ok());
    // The entries alone take 48 bytes each.
    let taller = Matrix::from_rows((0..40_000).map(|i| [i % 17, i % 23])).unwrap();
    assert_eq!(taller.lll(&Lll::new(), &limited(4)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn deep_nesting_needs_no_stack() -> irred::Result<()> {
    let depth = 10_000;
    let ones = Polynomial::from_coefficients(&Default::default(), "x", vec![1; depth + 1])?;
    assert_eq!(format!("{}1{}", "1+x*(".repeat(depth), ")".repeat(depth)).parse::<Polynomial>()?, ones);
    assert_eq!(format!("{}1{}", "(".repeat(depth), ")*x+1".repeat(depth)).parse::<Polynomial>()?, ones);
    assert_eq!(format!("{}x{}", "-(".repeat(depth), ")^1".repeat(depth)).parse::<Polynomial>()?.to_string(), "x");
    Ok(())
}

#[test]
fn each_algorithm_reports_progress_and_can_be_stopped() -> irred::Result<()> {
    let inputs =
        ["Mod(1, 17)*x^40 + x + 3", "x^6 + x^5 - 7x + 12", "x^6 + I*x^5 - 7x + 12", "(x^3 + y + 1)(x y + 7y^2 + 2)"];
    for &algorithm in &Algorithm::ALL[1..] {
        let mut stopped = 0;
        for text in inputs {
            let (f, flag) = (text.parse::<Polynomial>()?, Arc::new(AtomicBool::new(false)));
            let options = Options::new().algorithm(algorithm).cancel_flag(flag.clone());
            let options = options.progress(move |_| flag.store(true, Ordering::Relaxed));
            let outcome = match algorithm {
                Algorithm::Brown | Algorithm::Ezgcd => {
                    f.gcd(&f.times(&"x + 5".parse()?, &options)?, &options).map(drop)
                }
                Algorithm::Yun | Algorithm::WangTrager => f.pow(2, &options)?.squarefree(&options).map(drop),
                _ => f.factor(&options).map(drop),
            };
            let kind = outcome.expect_err(algorithm.name()).kind();
            assert!(matches!(kind, ErrorKind::Cancelled | ErrorKind::Unsupported), "{algorithm} on {text}");
            stopped += usize::from(kind == ErrorKind::Cancelled);
        }
        assert!(stopped > 0, "{algorithm}");
    }
    Ok(())
}

#[test]
fn reading_can_be_stopped() {
    let text = "x + ".repeat(100_000) + "1";
    let flag = Arc::new(AtomicBool::new(false));
    let options = Options::new().cancel_flag(flag.clone()).progress(move |_| flag.store(true, Ordering::Relaxed));
    assert_eq!(Parser::new().parse(&text, &options).unwrap_err().kind(), ErrorKind::Cancelled);
    let late = Options::new().timeout(Duration::ZERO);
    assert_eq!(Parser::new().parse(&text, &late).unwrap_err().kind(), ErrorKind::Timeout);
}
