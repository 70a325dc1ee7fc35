//! Splitting fields have the order of the Galois group as their degree.

use irred::{ErrorKind, Field, Options, Parser, Polynomial, Result};

/// Each polynomial over `field` has linear factors that multiply back, over an extension of this degree.
fn check_degrees(field: &Field, cases: &[(&str, usize)]) -> Result<()> {
    let options = Options::new();
    for &(text, degree) in cases {
        let f = Parser::new().field(field.clone()).parse(text, &options)?;
        let found = f.factor_split(&options)?;
        assert_eq!(found.unit().field().degree(), degree * f.field().degree(), "{text}");
        assert!(found.factors().iter().all(|factor| factor.polynomial().degree() == Some(1)), "{text}");
        let expanded = found.expand(&options)?.into_polynomial()?;
        assert_eq!(expanded, Parser::new().field(expanded.field().clone()).parse(text, &options)?, "{text}");
        assert_eq!(found, f.factor_split(&options.clone().seed(7))?, "{text}");
    }
    Ok(())
}

#[test]
fn over_the_rationals() -> Result<()> {
    check_degrees(
        &Field::rationals(),
        &[
            ("0", 1),
            ("4x^2 - 1", 1),
            ("3a^2 + 1", 2),
            ("x^3 - 3x + 1", 3),
            ("x^3 - 2", 6),
            ("(2x - 1)^2*(5x^3 - 3x + 1)^3/7", 6),
            ("(x^3 - 2)*(x^2 + 3)*x", 6),
            ("(x^2 - 2)*(3x^2 - 1)*(x^2 - 6)*(x^2 - 5)", 8),
            ("(x^3 - 2)*(x^3 - 3)", 18),
            ("x^4 - 2", 8),
            ("x^4 + 8x + 12", 12),
            ("x^4 - x - 1", 24),
            ("x^5 - 5x + 12", 10),
            ("x^5 - 2", 20),
            ("x^8 - 2", 16),
            ("x^8 - 3", 32),
            ("x^15 - 1", 8),
            ("x^5 + 20x + 16", 60),
        ],
    )
}

#[test]
fn over_number_fields() -> Result<()> {
    let field = Field::rationals().adjoin("a^2 + a + 1", &Options::new())?;
    check_degrees(&field, &[("x^3 - 2", 3), ("x^2 + 3", 1), ("x^3 - a*x - 1/2", 6), ("x^2 - 2^(1/3)", 2)])
}

#[test]
fn over_finite_fields() -> Result<()> {
    let options = Options::new();
    check_degrees(&Field::finite(2, &options)?, &[("(x^2 + x + 1)^2*(x^3 + x + 1)*x", 6), ("x^23 - 1", 11)])?;
    check_degrees(&Field::finite(9, &options)?, &[("x^2 + 1", 1), ("(x^3 - x - 1)*(x^5 - 1)", 6)])?;
    check_degrees(&Field::finite((1u64 << 61) - 1, &options)?, &[("3x^2 + 3", 2)])
}

#[test]
fn refusals() -> Result<()> {
    let kind =
        |text: &str, options: &Options| Ok(text.parse::<Polynomial>()?.factor_split(options).unwrap_err().kind());
    assert_eq!(kind("x^2 + y^2", &Options::new()), Ok::<_, irred::Error>(ErrorKind::Invalid));
    let many_degrees = (2..40).map(|n| format!("(x^{n} + x + Mod(1, 2))")).collect::<Vec<_>>().join("*");
    for text in ["x^20 - x - 1", "x^9 - x - sqrt(2)", "x^7 - x - 1", &many_degrees] {
        assert_eq!(kind(text, &Options::new().max_memory(1 << 24))?, ErrorKind::Limit, "{text}");
    }
    Ok(())
}
