//! Factors over Q_p and roots modulo n.

use irred::{ErrorKind, Field, Integer, Modulus, Options, Over, Polynomial};

fn parsed(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// Irreducible over Q_p with the ramification e and the residue degree f: φ^e + p u for an irreducible φ modulo p.
fn eisenstein(p: i64, [e, f]: [u64; 2], rng: &mut fastrand::Rng) -> String {
    let (options, field) = (&Options::new(), Field::finite(p, &Options::new()).unwrap());
    let key = loop {
        let coefficients: Vec<_> = (0..f).map(|_| rng.i64(0..p)).chain([1]).collect();
        if Polynomial::from_coefficients(&field, "x", coefficients.clone()).unwrap().is_irreducible(options).unwrap() {
            break Polynomial::from_coefficients(&Field::rationals(), "x", coefficients).unwrap();
        }
    };
    format!("({key})^{e} + {p}*({} + {p}*{} x^{})", rng.i64(1..p), rng.i64(0..99), rng.u64(..e * f))
}

#[test]
fn planted_factors_are_found_with_their_invariants() {
    let (rng, options) = (&mut fastrand::Rng::with_seed(1), &Options::new());
    for _ in 0..150 {
        let (p, precision) = ([2, 2, 3, 5, 101][rng.usize(..5)], rng.usize(1..40));
        let mut planted: Vec<(String, [u64; 2])> = Vec::new();
        for _ in 0..rng.usize(1..5) {
            // A factor that is close enough to an irreducible one defines the same field (Krasner).
            let factor = match planted.last() {
                Some((g, invariants)) if rng.bool() => (format!("{g} + {p}^{}", rng.usize(2..30)), *invariants),
                _ => {
                    let invariants = [rng.u64(1..5), rng.u64(1..4)];
                    (eisenstein(p, invariants, rng), invariants)
                }
            };
            planted.extend(planted.iter().all(|(g, _)| parsed(g) != parsed(&factor.0)).then_some(factor));
        }
        let f = parsed(&planted.iter().map(|(g, _)| format!("({g})")).collect::<String>());
        let mut found = f.factor_padic(p, precision, options).unwrap().factors;
        for (g, invariants) in planted {
            let agrees = |h: &irred::PadicFactor| {
                let difference = parsed(&format!("({g} - ({}))/{p}^{precision}", h.polynomial));
                [h.ramification, h.residue_degree] == invariants && !difference.to_string().contains('/')
            };
            found.swap_remove(found.iter().position(agrees).unwrap_or_else(|| panic!("{g} in {f} at {p}")));
        }
        assert!(found.is_empty(), "{f} at {p}");
    }
}

#[test]
fn deep_ramification_and_roots_that_are_not_integral() {
    let options = &Options::new();
    let invariants = |f: &str, p: u8| -> Vec<_> {
        let factors = parsed(f).factor_padic(p, 10, options).unwrap().factors;
        factors.iter().map(|g| (g.ramification, g.residue_degree, g.multiplicity)).collect()
    };
    // Q_2(√2, √3, √5) has degree 8, and only √5 is unramified.
    assert_eq!(invariants("x^8 - 40x^6 + 352x^4 - 960x^2 + 576", 2), [(4, 2, 1)]);
    assert_eq!(invariants("(x^27 - 1)^2", 3), [(1, 1, 2), (2, 1, 2), (6, 1, 2), (18, 1, 2)]);
    assert_eq!(invariants("((x^2 + 1)^2 + 9)^2 + 3^5", 3).iter().map(|(e, f, _)| e * f).sum::<u64>(), 8);
    let f = parsed("(25x - 2)(x - 3)(5x^2 - 1)/7");
    assert_eq!(f.factor_padic(5, 3, options).unwrap().to_string(), "1/7*(x + 122)*(25*x + 123)*(5*x^2 + 124)");
    let roots: Vec<_> = f.padic_roots(5, 3, options).unwrap().iter().map(|root| root.value.to_string()).collect();
    assert_eq!(roots, ["2/25", "3"]);
    assert_eq!(f.factor_padic(6, 3, options).unwrap_err().kind(), ErrorKind::Field);
    assert_eq!(f.factor_padic(5, 0, options).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(f.factor_padic(5, usize::MAX, options).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(parsed("0").padic_roots(5, 3, options).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn residue_classes_agree_with_brute_force() {
    let (rng, options) = (&mut fastrand::Rng::with_seed(2), &Options::new());
    for _ in 0..1500 {
        let n: i64 = (0..rng.usize(1..8)).map(|_| [2, 2, 2, 3, 3, 5, 7][rng.usize(..7)]).product();
        let mut f = vec![[1, 1, 2, 6, 4][rng.usize(..5)]];
        for _ in 0..rng.usize(..6) {
            let root = rng.i64(0..6);
            f = (0..=f.len()).map(|j| f.get(j.wrapping_sub(1)).unwrap_or(&0) - root * f.get(j).unwrap_or(&0)).collect();
        }
        f[0] += [0, 8, 27, 36, 1][rng.usize(..5)];
        let polynomial = Polynomial::from_coefficients(&Field::rationals(), "x", f.clone()).unwrap();
        let found = polynomial.roots_modulo(&Modulus::new(&[n.into()], options).unwrap(), options).unwrap();
        let word = |value: &Integer| value.to_i64().unwrap();
        let members = |class: &irred::ResidueClass| (word(&class.root)..n).step_by(word(&class.modulus) as usize);
        let mut listed: Vec<_> = found.classes.iter().flat_map(members).collect();
        listed.sort_unstable();
        let expected: Vec<_> = (0..n).filter(|x| f.iter().rev().fold(0, |sum, c| (sum * x + c) % n) == 0).collect();
        assert_eq!((word(&found.count), listed), (expected.len() as i64, expected), "{polynomial} modulo {n}");
    }
}

#[test]
fn rings_are_read_by_name() {
    let read =
        |text: &str| Over::parse(text, &Options::new()).map(|ring| ring.to_string()).map_err(|error| error.kind());
    for (texts, name) in [
        (["R", "rr", " reals"], "R"),
        (["Q_5", "Qp(5)", "Q_{2+3}"], "Q_5"),
        (["Z/56", "Z/(2**3*7)Z", "Zmod(2*30-4)"], "Z/56"),
    ] {
        assert_eq!(texts.map(read), [(); 3].map(|()| Ok(name.to_owned())));
    }
    assert_eq!(
        ["Q", "Q(5)", "Q_6", "Z_5", "Z/1", "Z/0", "Z/-4", "GF(5)"].map(read),
        [(); 8].map(|()| Err(ErrorKind::Field))
    );
    assert!(read("Z/((2^521 - 1)*(2^607 - 1)^2*4)").is_ok());
    assert_eq!(read("Z/((2^521 - 1)*(2^607 - 1) + 0)"), Err(ErrorKind::Limit));
}
