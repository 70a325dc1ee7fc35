//! Finite fields as a user gives them.

use irred::{ErrorKind, Family, Field, Options, Parser, Polynomial};

fn parse(text: &str, order: u64) -> irred::Result<Polynomial> {
    let options = Options::new();
    Parser::new().field(Field::finite(order, &options)?).parse(text, &options)
}

#[test]
fn bad_fields_and_denominators_name_their_cause() {
    for (text, order, part) in [("x", 6, "prime power"), ("x", 1, "prime power"), ("x/14 + 1", 7, "7")] {
        let error = parse(text, order).unwrap_err();
        assert!(error.message().contains(part), "{error}");
    }
    let error = Field::finite(5, &Options::new()).unwrap().adjoin("a^2 + 1", &Options::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::Field && error.message().contains("factor a + "), "{error}");
}

#[test]
fn gcds_are_monic_in_every_representation() {
    for order in [2, 3, 4, 9, 65537] {
        let read = |text| parse(text, order).unwrap();
        let gcd = |f, g| read(f).gcd(&read(g), &Options::new()).unwrap().to_string();
        assert_eq!(gcd("1 - x^210", "x^330 - 1"), read("x^30 - 1").to_string());
        assert_eq!([gcd("x^5 + 1", "x^9"), gcd("-1", "x + 1")], ["1", "1"]);
    }
}

#[test]
fn searches_give_what_was_asked_for() {
    let options = Options::new();
    for (order, degree) in [(2, 64), (7, 1), (7, 9), (4, 6), (27, 4)] {
        let field = Field::finite(order, &options).unwrap();
        let [irreducible, primitive] = [Family::Irreducible, Family::Primitive]
            .map(|family| Polynomial::example(family, degree, &field, &options).unwrap());
        assert_eq!(irreducible.factor(&options).unwrap().factors().len(), 1);
        assert!(primitive.is_primitive(&options).unwrap());
    }
    let over_q = Polynomial::example(Family::Irreducible, 3, &Field::rationals(), &options).unwrap_err();
    assert!(over_q.message().contains("finite field"), "{over_q}");
    assert!(parse("x + y", 2).unwrap().is_primitive(&options).is_err());
    assert!(!parse("x", 2).unwrap().is_primitive(&options).unwrap());
}
