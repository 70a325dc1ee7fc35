//! Numbers and polynomials as values.

use std::hash::{BuildHasher, RandomState};

use irred::{Algorithm, ErrorKind, Field, Integer, Options, Parser, Polynomial, Rational, Result};

#[test]
fn integers_cross_as_shortest_bytes() -> Result<()> {
    for shift in 0..127 {
        for value in [-1, 0, 1].into_iter().flat_map(|offset| [(1i128 << shift) + offset, offset - (1 << shift)]) {
            let length = (128 - if value < 0 { !value } else { value }.leading_zeros()) as usize / 8 + 1;
            assert_eq!(Integer::from(value).to_signed_bytes_le(), value.to_le_bytes()[..length]);
            assert_eq!(Integer::from_signed_bytes_le(&value.to_le_bytes()), value.into());
        }
    }
    let digits = "9876543210".repeat(1000);
    assert_eq!(digits.parse::<Integer>()?.to_string(), digits);
    assert_eq!("2^61 - 1".parse::<Integer>()?.to_i64(), Some((1 << 61) - 1));
    assert_eq!("-0.75".parse::<Rational>()?, Rational::new(3, -4)?);
    assert!("1/2".parse::<Integer>().is_err() && "x".parse::<Integer>().is_err() && Rational::new(1, 0).is_err());
    Ok(())
}

#[test]
fn terms_rebuild_the_polynomial() -> Result<()> {
    let f: Polynomial = "(x/2 + I*y - 3)^3".parse()?;
    let rebuilt =
        Polynomial::from_terms(f.field(), f.variables(), f.terms().map(|term| (term.coefficient, term.exponents)))?;
    assert_eq!((rebuilt.degree(), rebuilt), (Some(3), f));
    let q = Field::rationals();
    assert_eq!(Polynomial::from_terms(&q, &["x"], [(1, [1, 2])]).unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(Polynomial::from_terms(&q, &["x"], [(1, [u64::MAX])]).unwrap_err().kind(), ErrorKind::Limit);
    assert!(Polynomial::from_coefficients(&q, "x y", [1]).is_err());
    Ok(())
}

#[test]
fn equality_ignores_the_order_of_variables() -> Result<()> {
    let f = Polynomial::from_terms(&Field::rationals(), &["y", "t", "x"], [(1, [2, 0, 0]), (3, [0, 0, 1])])?;
    let (g, hasher): (Polynomial, _) = ("3x + y^2".parse()?, RandomState::new());
    assert_eq!((hasher.hash_one(&f), &f), (hasher.hash_one(&g), &g));
    assert_ne!(f, "3y + x^2".parse()?);
    Ok(())
}

#[test]
fn arithmetic_joins_rings() -> Result<()> {
    let (options, read) = (Options::new(), str::parse::<Polynomial>);
    let product = read("sqrt(2)*x + 1")?.times(&read("sqrt(3)*y")?, &options)?;
    assert_eq!(product.minus(&read("sqrt(6)*x*y")?, &options)?.to_string(), "sqrt(3)*y");
    assert_eq!(read("x/2")?.plus(&read("Mod(1, 5)*y")?, &options)?.pow(5, &options)?.to_string(), "3*x^5 + y^5");
    assert_eq!(read("x^2 - 1")?.div_exact(&read("1 - x")?.negated(), &options)?, Some(read("x + 1")?));
    for other in ["Mod(1, 3)", "Mod(a, a^2 - 3)"] {
        assert_eq!(read("Mod(a, a^2 - 2)")?.plus(&read(other)?, &options).unwrap_err().kind(), ErrorKind::Field);
    }
    Ok(())
}

#[test]
fn joined_fields_keep_their_relations() -> Result<()> {
    let options = Options::new();
    let over = |generators: &[&str], text: &str| {
        let field = generators.iter().try_fold(Field::rationals(), |field, next| field.adjoin(next, &options))?;
        Parser::new().field(field).parse(text, &options)
    };
    // The second field's radical is a product in the first, and its tower stands on that radical.
    let f = over(&["sqrt(2)", "sqrt(3)"], "sqrt(2)*sqrt(3)*x")?;
    let g = over(&["sqrt(6)", "theta^2 - sqrt(6)/5"], "theta*y/3 + sqrt(6)*x")?;
    let difference = f.minus(&g, &options)?;
    assert_eq!(difference.field().generators(), ["sqrt(2)", "sqrt(3)", "theta"]);
    assert_eq!(difference.pow(4, &options)?.to_string(), "2/675*y^4");
    let sum = over(&["a^2 + 4"], "a")?.plus(&over(&["I"], "2*I")?, &options)?;
    assert!(["0", "2*a"].contains(&sum.to_string().as_str()) && sum.field().degree() == 2);
    let clash = over(&["a^2 - 2"], "a")?.plus(&over(&["b^2 - 8"], "b")?, &options).unwrap_err();
    assert!(clash.kind() == ErrorKind::Field && clash.message().contains("reducible"));
    Ok(())
}

#[test]
fn algorithms_parse_from_their_names() {
    assert!(Algorithm::ALL.iter().all(|algorithm| algorithm.to_string().parse() == Ok(*algorithm)));
    assert!("fastest".parse::<Algorithm>().unwrap_err().message().contains("van-hoeij"));
}
