//! A program written against release 0.1.0. It must never be changed.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use irred::{
    Algorithm, CertificateWriter, Coefficients, ErrorKind, Family, Field, Format, Integer, Lll, Matrix, MatrixReader,
    Number, Options, Parser, Polynomial, Progress, Quotient, Rational, Result, Root, Step, Term,
};

#[test]
fn polynomials() -> Result<()> {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let sink = steps.clone();
    let options = Options::new()
        .threads(2)
        .seed(1)
        .timeout(Duration::from_secs(600))
        .deadline(Instant::now() + Duration::from_secs(600))
        .cancel_flag(Arc::new(AtomicBool::new(false)))
        .max_memory(1 << 30)
        .progress(|Progress { name, done, total, .. }| assert!(!name.is_empty() || Some(done) <= total))
        .explain(move |Step { name, .. }| sink.lock().unwrap().push(name.to_owned()));
    let f: Polynomial = "2x^3 + 2x^2 - 2x - 2".parse()?;
    let found = f.factor(&options.clone().algorithm(Algorithm::Zassenhaus))?;
    assert_eq!((found.to_string().as_str(), found.factors()[1].multiplicity()), ("2*(x - 1)*(x + 1)^2", 2));
    assert!(steps.lock().unwrap().iter().any(|name| name == "zassenhaus"));
    assert_eq!(found.expand(&options)?.into_polynomial()?, f);
    assert_eq!(found.unit().to_rational(), Some(Rational::new(4, 2)?));
    assert_eq!(f.squarefree(&options)?.format(Format::Python), "2*(x - 1)*(x + 1)**2");
    let roots = f.roots(&options)?;
    let Root { value, multiplicity, .. } = &roots[0];
    assert_eq!((value.to_string().as_str(), *multiplicity), ("-1", 2));

    let g = Polynomial::from_terms(&Field::rationals(), &["x"], [(1, [2]), (1, [0])])?;
    let Term { coefficient, exponents, .. } = g.terms().next().unwrap();
    assert_eq!((coefficient.numerator().to_i64(), exponents, g.degree()), (Some(1), vec![2], Some(2)));
    assert_eq!(f.times(&g, &options)?.div_exact(&g, &options)?, Some(f.clone()));
    assert!(f.plus(&g, &options)?.minus(&g, &options)?.plus(&f.negated(), &options)?.is_zero());
    assert_eq!(g.pow(2, &options)?.gcd(&g, &options)?, g);
    assert_eq!(g.resultant(&"x - 2".parse()?, Some("x"), &options)?.to_string(), "5");
    assert_eq!(g.lift(5, 3, &options)?.factorization.to_string(), "(x + 57)*(x + 68)");
    assert!(g.is_irreducible(&options)? && !g.is_absolutely_irreducible(&options)?);
    assert_eq!(g.factor_absolute(&options)?.factors()[0].conjugates(), Some(2));
    assert_eq!(Polynomial::example(Family::Cyclotomic, 4, &Field::rationals(), &options)?, g);
    assert_eq!(Quotient::new(&g, &f, &options)?.factor(&options)?.to_string(), "1/2*(x^2 + 1)/((x - 1)*(x + 1)^2)");

    let mut writer = CertificateWriter::new(Vec::new()).unwrap();
    writer.add(&g.certify(&options)?).unwrap();
    let statements = irred_verify::verify(&String::from_utf8(writer.finish().unwrap()).unwrap()).unwrap();
    assert_eq!(statements[0].to_string(), "over Q: x^2 + 1 = (x^2 + 1), and each factor is irreducible");
    assert_eq!(statements[0].assumption(), None);
    Ok(())
}

#[test]
fn fields_and_text() -> Result<()> {
    let options = Options::default();
    let field = Field::finite(256, &options)?;
    assert_eq!((field.characteristic(), field.degree()), (Integer::from(2), 8));
    assert_eq!(field.defining_polynomials(), ["a^8 + a^4 + a^3 + a + 1"]);
    let parser = Parser::new().field(Field::rationals().adjoin("a^2 - 2", &options)?).variables(["y", "x"])?;
    assert_eq!(parser.parse("y^2 - 2x^2", &options)?.factor(&options)?.to_string(), "(y - a*x)*(y + a*x)");
    let listed = Parser::new().coefficients(Coefficients::Descending).parse("[1, 0, -4]", &options)?;
    assert_eq!(listed, Polynomial::from_coefficients(&Field::rationals(), "x", [-4, 0, 1])?);
    let mut reader = Parser::new().reader();
    reader.push(b"x^2 - 1\n\ny +* 1\n");
    reader.finish();
    let error = Parser::new().parse_input(&reader.nth(1).unwrap(), &options).unwrap_err();
    assert_eq!((error.kind(), error.line(), error.column()), (ErrorKind::Syntax, Some(3), Some(4)));
    Ok(())
}

#[test]
fn lattices() -> Result<()> {
    let (options, lll) = (Options::new(), Lll::new().delta(Rational::new(3, 4)?).transform(true));
    let mut reader = MatrixReader::new();
    reader.push(b"[[1 1 1] [-1 0 2] [3 5 6]]");
    reader.finish();
    let matrix = Parser::new().parse_matrix(reader.next().unwrap(), &options)?;
    assert_eq!(matrix, Matrix::from_rows([[1, 1, 1], [-1, 0, 2], [3, 5, 6]])?);
    let reduced = matrix.lll(&lll, &options)?;
    assert!(reduced.basis.is_reduced(&lll, &options)? && reduced.transform.is_some());
    assert!((matrix.profile(&lll, &options)?.iter().sum::<f64>() - 3f64.log2()).abs() < 1e-6);
    assert_eq!(matrix.close_vector(&matrix.rows()[2], &options)?, matrix.rows()[2]);
    let golden: Number = "1.6180339887498948482".parse()?;
    assert_eq!(irred::minpoly(&golden, None, &options)?.polynomial.to_string(), "x^2 - x - 1");
    Ok(())
}
