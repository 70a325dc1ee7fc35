//! The optional features.

#[cfg(feature = "num-bigint")]
#[test]
fn integers_cross_to_num_bigint_and_back() {
    for text in ["0", "-1", "128", "-128", "2^64", "-(2^64)", "-(7^300)"] {
        let ours: irred::Integer = text.parse().unwrap();
        let theirs = num_bigint::BigInt::from(&ours);
        assert_eq!((theirs.to_string(), irred::Integer::from(theirs)), (ours.to_string(), ours));
    }
}

#[cfg(feature = "serde")]
mod serde {
    use irred::{Field, Matrix, Options, Parser, Polynomial, Quotient};

    #[test]
    fn the_stored_form_is_kept() {
        let stored = r#"{"version":1,"field":{"version":1,"characteristic":"0","generators":[["I","I^2 + 1"]]},"variables":["x"],"terms":[["3/2",[2,1]]]}"#;
        let f: Polynomial = "3/2*I*x^2".parse().unwrap();
        assert_eq!(serde_json::to_string(&f).unwrap(), stored);
        assert_eq!(serde_json::from_str::<Polynomial>(stored).unwrap(), f);
        for (good, bad) in [("\"0\"", "\"6\""), ("\"0\"", "\"4\""), ("I^2 + 1", "I^2 - 1"), ("[2,1]", "[2,1,1]")] {
            assert!(serde_json::from_str::<Polynomial>(&stored.replace(good, bad)).is_err(), "{bad}");
        }
        let later = serde_json::from_str::<Polynomial>(&stored.replacen(":1,", ":2,", 1)).unwrap_err();
        assert!(later.to_string().contains("version 2"), "{later}");
        let factors = serde_json::to_value(f.factor(&Options::new()).unwrap()).unwrap();
        assert_eq!(factors["factors"][0]["multiplicity"], 2);
    }

    /// The file must never be changed.
    #[test]
    fn values_of_version_1_are_read() {
        let lines: Vec<&str> = include_str!("serde-version-1.jsonl").lines().collect();
        assert_eq!(serde_json::from_str::<Field>(lines[0]).unwrap(), Field::finite(9, &Options::new()).unwrap());
        assert_eq!(serde_json::from_str::<Polynomial>(lines[1]).unwrap(), "x*2^(1/3) - 2^70".parse().unwrap());
        let quotient = Parser::new().parse_quotient("x/(2*y + 2)", &Options::new()).unwrap();
        assert_eq!(serde_json::from_str::<Quotient>(lines[2]).unwrap(), quotient);
    }

    #[test]
    fn values_come_back_equal() {
        let options = Options::new();
        let tower = Field::rationals().adjoin("a^2 - 2", &options).unwrap().adjoin("root^2 - 1*a", &options).unwrap();
        for field in [Field::rationals(), Field::finite(256, &options).unwrap(), tower] {
            let f = Parser::new().field(field).parse_quotient("(a*x + sqrt(3))/(3*y + 1)", &options).unwrap();
            assert_eq!(serde_json::from_str::<Quotient>(&serde_json::to_string(&f).unwrap()).unwrap(), f);
        }
        let matrix: Matrix = "[[1/2 3]]".parse().unwrap();
        assert_eq!(serde_json::to_string(&matrix).unwrap(), r#"[["1/2","3"]]"#);
        assert_eq!(serde_json::from_str::<Matrix>(r#"[["1/2","3"]]"#).unwrap(), matrix);
    }
}
