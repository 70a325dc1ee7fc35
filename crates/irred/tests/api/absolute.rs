//! Factoring over the algebraic closure.

use fastrand::Rng;
use irred::{ErrorKind, Field, Options, Parser, Polynomial, Quotient};

/// Each factor, with its field's defining polynomial and its number of conjugates.
fn absolute(text: &str) -> Vec<(String, String, usize)> {
    let (f, options) = (text.parse::<Polynomial>().unwrap(), Options::new());
    let result = f.factor_absolute(&options).unwrap();
    assert_eq!(result.expand(&options).unwrap(), Quotient::from(f.clone()));
    assert_eq!(f.factor_absolute(&Options::new().seed(7)).unwrap(), result);
    let single = matches!(result.factors(), [g] if g.multiplicity() == 1 && g.conjugates() == Some(1));
    assert_eq!(f.is_absolutely_irreducible(&options).unwrap(), single);
    let describe = |g: &irred::Factor| {
        (g.polynomial().to_string(), g.polynomial().field().defining_polynomials().concat(), g.conjugates().unwrap())
    };
    result.factors().iter().map(describe).collect()
}

#[test]
fn known_factors_have_their_canonical_generators() {
    for (text, factor, extension, conjugates) in [
        ("x^4 + y^4", "x - a*y", "a^4 + 1", 4),
        ("x^4 + y^4 + 1", "x^4 + y^4 + 1", "", 1),
        ("x^2 + y^2", "x - a*y", "a^2 + 1", 2),
        ("5*(x^3 - x - 1)^2", "x - a", "a^3 - a - 1", 3),
        ("a^2*b^2 - 2", "a*b - c", "c^2 - 2", 2),
        ("x^300*y^6 - 2*z^30", "x^50*y - a*z^5", "a^6 - 2", 6),
        ("3*x^4 + x^2*y^3 + y^6", "x^2 - a*y^3", "a^2 + 1/3*a + 1/3", 2),
        // The first prime tried splits this one.
        ("(x^2 + y^3)^2 + (2^50 - 27)*x - 2*(x + y + 1)^2", "", "", 1),
        ("(x^3 + y^3 + x*y + 1)^2 - 7*(x - 2*y)^2", "x^3 + x*y - a*x + y^3 + 2*a*y + 1", "a^2 - 7", 2),
        ("x^4 - 2*x^2*y + y^2 - 3*z^6", "x^2 - y - a*z^3", "a^2 - 3", 2),
        ("(x^2 + 2*y^2 - 3*z^2)^2 - 8*x^2*y^2", "", "a^4 - 10*a^2 + 1", 4),
    ] {
        let [(found, field, count)] = &absolute(text)[..] else { panic!("{text} is irreducible over Q") };
        assert!(factor.is_empty() || found == factor, "{text}: {found}");
        assert_eq!((field.as_str(), *count), (extension, conjugates));
    }
    assert_eq!(absolute("7"), []);
    assert_eq!(absolute("y*(2*x^2 - 1)*(3*x + y)").iter().map(|g| g.2).sum::<usize>(), 4);
}

#[test]
fn random_norms_are_recovered() {
    let (mut rng, options) = (Rng::with_seed(4), Options::new());
    for (minpoly, n) in [("t^2 + 1", 2), ("2*t^2 - 3", 2), ("t^3 - t - 1", 3), ("t^4 - 10*t^2 + 1", 4)] {
        for (d, e, other) in [(1, 2, "1"), (2, 3, "1"), (3, 2, "z"), (5, 4, "x")] {
            // Irreducible in any field: the Newton polygon in x and y is a triangle with a primitive edge.
            let mut c = || format!("({} + {}*t)", rng.u8(1..9), rng.u8(1..9));
            let g = format!("x^{d} + {}*y^{e} + {}*y*{other} + t", c(), c());
            let norm =
                minpoly.parse::<Polynomial>().unwrap().resultant(&g.parse().unwrap(), Some("t"), &options).unwrap();
            let result = norm.factor_absolute(&options).unwrap();
            let [factor] = result.factors() else { panic!("the norm of {g} is irreducible") };
            assert_eq!((factor.conjugates(), factor.polynomial().degree()), (Some(n), Some(d.max(e))), "{g}");
            assert_eq!(result.expand(&options).unwrap(), Quotient::from(norm.clone()));
            assert!(!norm.is_absolutely_irreducible(&options).unwrap());
        }
    }
}

#[test]
fn other_fields_are_refused() {
    let options = Options::new();
    for field in [Field::finite(3, &options).unwrap(), Field::rationals().adjoin("a^2 - 2", &options).unwrap()] {
        let f = Parser::new().field(field).parse("x^2 + y^2", &options).unwrap();
        assert_eq!(f.factor_absolute(&options).unwrap_err().kind(), ErrorKind::Unsupported);
        assert_eq!(f.is_absolutely_irreducible(&options).unwrap_err().kind(), ErrorKind::Unsupported);
    }
}
