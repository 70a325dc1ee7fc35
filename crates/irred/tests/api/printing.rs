//! Every notation is read back to the same value.

use fastrand::Rng;
use irred::{Field, Format, Options, Parser, Polynomial, Quotient, Rational, Result};

pub const FORMATS: [Format; 4] = [Format::Text, Format::Latex, Format::Python, Format::Mathematica];

fn random(field: &Field, variables: &[&str], rng: &mut Rng) -> Result<Polynomial> {
    let width = variables.len() + field.generators().len();
    let terms = (0..rng.usize(0..5)).map(|_| {
        let numerator = if rng.u8(..8) == 0 { rng.i128(..) } else { rng.i128(-2..3) };
        Ok((
            Rational::new(numerator, [1, 1, 5, 35][rng.usize(..4)])?,
            (0..width).map(|_| rng.u64(..3)).collect::<Vec<_>>(),
        ))
    });
    Polynomial::from_terms(field, variables, terms.collect::<Result<Vec<_>>>()?)
}

#[test]
fn random_values_are_read_back() -> Result<()> {
    const NAMES: [&str; 16] = [
        "x", "y", "e", "E", "x1", "y_1", "z_1_2", "t_alpha", "alpha", "lambda", "Omega2", "Eta", "eps", "my_name",
        "u1v", "w_",
    ];
    let (mut rng, options, q) = (Rng::with_seed(1), Options::new(), Field::rationals());
    let radicals = q.adjoin("I", &options)?.adjoin("sqrt(2)", &options)?;
    let fields =
        [Field::finite(101, &options)?, Field::finite(9, &options)?, q.adjoin("2a^3 - 3", &options)?, radicals, q];
    for round in 0..300 {
        let (field, count) = (&fields[round % fields.len()], rng.usize(1..4));
        let variables = rng.choose_multiple(NAMES, count);
        let (f, g) = (random(field, &variables, &mut rng)?, random(field, &variables, &mut rng)?);
        let value = if round % 4 == 0 && !g.is_zero() && field.degree() < 3 {
            Quotient::new(&f, &g, &options)?
        } else {
            f.into()
        };
        let parser = Parser::new().field(field.clone()).variables(&variables)?;
        for text in FORMATS.map(|format| value.format(format)) {
            assert_eq!(parser.parse_quotient(&text, &options).as_ref(), Ok(&value), "{text}");
        }
    }
    Ok(())
}

#[test]
fn factorizations_are_written_in_each_notation() -> Result<()> {
    let cases = [
        (
            "x^2/2 - 2",
            [
                "1/2*(x - 2)*(x + 2)",
                r"\frac{1}{2} \left(x - 2\right) \left(x + 2\right)",
                "Rational(1, 2)*(x - 2)*(x + 2)",
                "1/2*(x - 2)*(x + 2)",
            ],
        ),
        (
            "x^-2 - 1",
            [
                "-(x - 1)*(x + 1)/x^2",
                r"\frac{-\left(x - 1\right) \left(x + 1\right)}{x^{2}}",
                "-(x - 1)*(x + 1)/x**2",
                "-(x - 1)*(x + 1)/x^2",
            ],
        ),
        ("1/(x^2 + x)", ["1/(x*(x + 1))", r"\frac{1}{x \left(x + 1\right)}", "1/(x*(x + 1))", "1/(x*(x + 1))"]),
        ("-x_1^2 - 1", ["-(x_1^2 + 1)", r"-\left(x_{1}^{2} + 1\right)", "-(x_1**2 + 1)", "-(Subscript[x, 1]^2 + 1)"]),
        ("λ^2 + 1", ["lambda^2 + 1", r"\lambda^{2} + 1", "Symbol('lambda')**2 + 1", "lambda^2 + 1"]),
        ("(1 + sqrt(2))*x", ["(sqrt(2) + 1)*x", r"\left(\sqrt{2} + 1\right) x", "(sqrt(2) + 1)*x", "(Sqrt[2] + 1)*x"]),
        ("-1", ["-1"; 4]),
        ("0", ["0"; 4]),
    ];
    let (parser, options) = (Parser::new(), Options::new());
    for (input, expected) in cases {
        let value = parser.parse_quotient(input, &options)?;
        let factors = value.factor(&options)?;
        assert_eq!(FORMATS.map(|format| factors.format(format)), expected);
        assert_eq!(factors.expand(&options)?, value);
        for text in expected {
            assert_eq!(parser.parse_quotient(text, &options)?, value, "{text}");
        }
    }
    Ok(())
}

#[test]
fn variables_may_be_named_like_the_functions_of_a_notation() -> Result<()> {
    let options = Options::new();
    for name in ["sqrt", "Sqrt", "Rational", "Symbol", "Subscript"] {
        let parser = Parser::new().variables([name, "lambda", "x_1"])?;
        let value = parser.parse(&format!("{name}*(√2*lambda + x_1/3) + {name}"), &options)?;
        for text in FORMATS.map(|format| value.format(format)) {
            assert_eq!(parser.parse(&text, &options)?, value, "{text}");
        }
    }
    Ok(())
}
