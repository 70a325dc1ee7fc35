//! The identities of polynomial algebra, on random polynomials over each kind of field.

use fastrand::Rng;
use irred::{ErrorKind, Field, Format, Options, Parser, Polynomial, Quotient, Result};

struct Source {
    rng: Rng,
    parser: Parser,
    /// Constants that coefficients are made of.
    scalars: &'static [&'static str],
}

impl Source {
    /// With up to four terms, whose exponent in each variable is at most its bound.
    fn polynomial(&mut self, bounds: &[(&str, u8)]) -> Polynomial {
        let term = |_| {
            let powers: String =
                bounds.iter().map(|(name, most)| format!("*{name}^{}", self.rng.u8(..=*most))).collect();
            format!("({})*({}){powers}", self.rng.i8(-9..10), self.rng.choice(self.scalars).unwrap())
        };
        let text = (0..4).map(term).collect::<Vec<_>>().join("+");
        self.parser.parse(&text, &options()).unwrap()
    }

    fn nonzero(&mut self, bounds: &[(&str, u8)]) -> Polynomial {
        std::iter::repeat_with(|| self.polynomial(bounds)).find(|f| !f.is_zero()).unwrap()
    }

    fn quotient(&mut self, bounds: &[(&str, u8)]) -> Quotient {
        Quotient::new(&self.polynomial(bounds), &self.nonzero(bounds), &options()).unwrap()
    }
}

fn options() -> Options {
    Options::new().threads(1)
}

fn read(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn quotient(text: &str) -> Quotient {
    Parser::new().parse_quotient(text, &options()).unwrap()
}

/// Runs `check` on each field, `rounds` times.
fn over_each_field(rounds: usize, check: impl Fn(&mut Source) -> Result<()>) {
    let finite = |order: &str| Field::finite(order.parse::<irred::Integer>().unwrap(), &options()).unwrap();
    let fields: [(Field, &[&str]); 6] = [
        (Field::rationals(), &["1", "1/3", "10^25"]),
        (finite("2"), &["1"]),
        (finite("3"), &["1"]),
        (finite("25"), &["1", "a"]),
        (finite("2^127-1"), &["1", "1/3"]),
        (Field::rationals().adjoin("a^3 - 2", &options()).unwrap(), &["1", "a", "a^2/2"]),
    ];
    for (field, scalars) in fields {
        let parser = Parser::new().field(field).variables(["x", "y", "z"]).unwrap();
        let mut source = Source { rng: Rng::with_seed(19), parser, scalars };
        (0..rounds).for_each(|_| check(&mut source).unwrap());
    }
}

const X: Option<&str> = Some("x");

#[test]
fn quotient_and_remainder_give_the_dividend() {
    over_each_field(40, |source| {
        let monic = (&read("x^3") + &source.polynomial(&[("x", 2), ("y", 2)]))?;
        let cases = [
            (source.polynomial(&[("x", 12)]), source.nonzero(&[("x", 5)]), None),
            (source.polynomial(&[("x", 6), ("y", 3)]), source.nonzero(&[("x", 3)]), None),
            (source.polynomial(&[("x", 6), ("y", 3)]), monic, X),
        ];
        for (f, g, variable) in cases {
            let (q, r) = f.div_rem(&g, variable, &options())?;
            assert_eq!((&(&q * &g)? + &r)?, f);
            assert!(r.degree_in("x")? < g.degree_in("x")?);
            assert_eq!((&f * &g)?.div_rem(&g, None, &options())?.0, f);
        }
        Ok(())
    });
}

#[test]
fn bezout_and_the_least_common_multiple() {
    over_each_field(40, |source| {
        let common = source.polynomial(&[("x", 2)]);
        let [f, g] = [(); 2].map(|()| (&source.polynomial(&[("x", 6)]) * &common).unwrap());
        let (d, s, t) = f.xgcd(&g, &options())?;
        assert_eq!(d, f.gcd(&g, &options())?);
        assert_eq!((&(&s * &f)? + &(&t * &g)?)?, d);
        assert!(g.is_zero() || (&s * &d)?.degree() < g.degree());
        assert_eq!((&d * &f.lcm(&g, &options())?)?, (&f * &g)?.gcd(&read("0"), &options())?);
        Ok(())
    });
}

#[test]
fn modular_powers_are_remainders_of_powers() {
    over_each_field(15, |source| {
        let (f, n) = (source.polynomial(&[("x", 5)]), source.rng.u64(..7));
        let m = (&read("x^4") + &source.polynomial(&[("x", 3)]))?;
        let power = f.pow_mod(n, &m, &options())?;
        assert_eq!(power, f.pow(n, &options())?.div_rem(&m, None, &options())?.1);
        match f.pow_mod(-1, &m, &options()) {
            Ok(inverse) => assert_eq!((&inverse * &f)?.div_rem(&m, None, &options())?.1.to_string(), "1"),
            Err(_) => assert!(f.gcd(&m, &options())?.degree() > Some(0)),
        }
        Ok(())
    });
}

#[test]
fn the_rules_of_derivatives() {
    over_each_field(15, |source| {
        let bounds = [("x", 3), ("y", 2)];
        let (f, g, d) =
            (source.quotient(&bounds), source.quotient(&bounds), |f: &Quotient| f.derivative(X, &options()));
        assert_eq!(d(&(&f * &g)?)?, (&(&d(&f)? * &g)? + &(&f * &d(&g)?)?)?);
        let (f, g) = (source.polynomial(&[("x", 5)]), source.polynomial(&bounds));
        let (d, at_g) =
            (|f: &Polynomial| f.derivative(X, &options()), |f: &Polynomial| f.subs(&[("x", &g)], &options()));
        assert_eq!(d(&at_g(&f)?)?, (&at_g(&d(&f)?)? * &d(&g)?)?);
        Ok(())
    });
}

#[test]
fn substitution_is_simultaneous_and_keeps_sums_and_products() {
    let (x, y) = (read("x"), read("y"));
    assert_eq!(read("x^2 - y").subs(&[("x", &y), ("y", &x)], &options()), Ok(read("y^2 - x")));
    assert_eq!(read("x^2 + 1").subs(&[("x", &read("I"))], &options()).unwrap().to_string(), "0");
    assert_eq!(read("x^4000000000 + x").subs(&[("x", &Polynomial::constant(-1))], &options()), Ok(read("0")));
    over_each_field(6, |source| {
        let [f, g] = [(); 2].map(|()| source.quotient(&[("x", 2), ("y", 1)]));
        let (u, v) = (source.quotient(&[("y", 1), ("z", 1)]), source.polynomial(&[("x", 1)]).into());
        let put = |f: &Quotient| f.subs(&[("x", &u), ("y", &v)], &options());
        if let (Ok(a), Ok(b)) = (put(&f), put(&g)) {
            assert_eq!((put(&(&f * &g)?)?, put(&(&f - &g)?)?), ((&a * &b)?, (&a - &b)?));
        }
        Ok(())
    });
}

#[test]
fn coefficients_and_contents_rebuild_the_polynomial() {
    assert_eq!(read("-4/3*x + 2").content(None, &options()), Ok(read("2/3")));
    assert_eq!(read("2*y^2*x + 4*y").content(X, &options()), Ok(read("2*y")));
    over_each_field(15, |source| {
        let f = (&source.polynomial(&[("x", 4), ("y", 2)]) * &source.polynomial(&[("y", 2)]))?;
        let mut sum = (&f - &f)?;
        for c in f.coefficients_in("x", &options())?.iter().rev() {
            assert!(c.degree_in("x")? <= Some(0));
            sum = (&(&sum * &read("x"))? + c)?;
        }
        assert_eq!(sum, f);
        for variable in [None, X] {
            let part = f.primitive_part(variable, &options())?;
            assert_eq!((&f.content(variable, &options())? * &part)?, f);
            assert!(f.is_zero() || part.content(variable, &options())?.to_string() == "1");
        }
        Ok(())
    });
}

#[test]
fn discriminants_come_from_the_roots() {
    over_each_field(20, |source| {
        let (lead, count) = (source.nonzero(&[("y", 1)]), source.rng.usize(1..5));
        let roots: Vec<_> = (0..count).map(|_| source.polynomial(&[("y", 1)])).collect();
        let (mut f, mut expected) = (lead.clone(), lead.pow(2 * count as u64 - 2, &options())?);
        for (i, root) in roots.iter().enumerate() {
            f = (&f * &(&read("x") - root)?)?;
            for other in &roots[..i] {
                expected = (&expected * &(root - other)?.pow(2, &options())?)?;
            }
        }
        assert_eq!(f.discriminant(X, &options())?, expected);
        Ok(())
    });
}

#[test]
fn quotients_cancel_as_they_go() {
    over_each_field(15, |source| {
        let bounds = [("x", 2), ("y", 1)];
        let shared = source.nonzero(&bounds);
        let [(a, b), (c, d)] =
            [(); 2].map(|()| (source.polynomial(&bounds), (&source.nonzero(&bounds) * &shared).unwrap()));
        let (f, g) = (Quotient::new(&a, &b, &options())?, Quotient::new(&c, &d, &options())?);
        let sum = (&f + &g)?;
        assert_eq!(sum, Quotient::new(&(&(&a * &d)? + &(&c * &b)?)?, &(&b * &d)?, &options())?);
        assert_eq!((&sum + &-&g)?, f);
        assert_eq!((&f * &g)?, Quotient::new(&(&a * &c)?, &(&b * &d)?, &options())?);
        assert!(c.is_zero() || (&f / &g)?.pow(2, &options())? == (&(&f * &f)? * &g.pow(-2, &options())?)?);
        Ok(())
    });
    let telescope: Vec<_> = (1..=300).map(|k| format!("1/((x + {k})*(x + {k} + 1))")).collect();
    assert_eq!(quotient(&telescope.join(" + ")), quotient("300/((x + 1)*(x + 301))"));
    assert_eq!((&quotient("(x + 1)/(x + 3)") * &quotient("Mod(1, 2)")).unwrap().to_string(), "1");
}

#[test]
fn partial_fractions_sum_back() {
    over_each_field(12, |source| {
        let bounds: &[_] = if source.rng.bool() { &[("x", 4)] } else { &[("x", 2), ("y", 1)] };
        let repeated =
            source.nonzero(&[("x", 2), ("y", bounds.len() as u8 - 1)]).pow(source.rng.u64(1..4), &options())?;
        let above = (&source.polynomial(bounds) * &source.polynomial(&[("x", 7)]))?;
        let f = Quotient::new(&above, &(&source.nonzero(bounds) * &repeated)?, &options())?;
        let found = f.apart(X, &options())?;
        let is_polynomial = |f: &Quotient| f.denominator().is_none_or(|below| below.degree_in("x") == Ok(Some(0)));
        let mut sum = found.polynomial.clone();
        assert!(is_polynomial(&sum));
        for fraction in &found.fractions {
            let (numerator, q) = (&fraction.numerator, &fraction.denominator);
            assert!(q.is_irreducible(&options())? && is_polynomial(numerator));
            assert!((Some(0)..q.degree_in("x")?).contains(&numerator.numerator().degree_in("x")?));
            sum = (&sum + &(numerator / &q.pow(fraction.power, &options())?.into())?)?;
        }
        assert_eq!(sum, f);
        for format in [Format::Text, Format::Latex, Format::Python, Format::Mathematica] {
            assert_eq!(source.parser.parse_quotient(&found.format(format), &options())?, f);
        }
        Ok(())
    });
}

#[test]
fn errors_name_their_cause() {
    let (f, zero, o) = (read("x*y + 1"), read("0"), &options());
    let cases = [
        (f.div_rem(&zero, None, o).err(), "division by zero"),
        (f.div_rem(&zero, X, o).err(), "division by zero"),
        (f.div_rem(&read("x + y"), None, o).err(), "depends on the variable"),
        (read("x^2").div_rem(&f, X, o).err(), "leading coefficient"),
        (f.div_rem(&f, Some("t"), o).err(), "`t` does not occur"),
        (f.xgcd(&read("x"), o).err(), "several variables"),
        (f.pow_mod(2, &read("5"), o).err(), "constant"),
        (read("x").pow_mod(-1, &read("x^2"), o).err(), "no inverse"),
        (f.derivative(None, o).err(), "name the variable"),
        (read("I*x").derivative(Some("I"), o).err(), "generator"),
        (f.subs(&[("t", &f)], o).err(), "`t` does not occur"),
        (f.subs(&[("x", &f), ("x", &f)], o).err(), "two values"),
        (quotient("1/x").subs(&[("x", &zero.clone().into())], o).err(), "vanishes"),
        (quotient("0").pow(-1, o).err(), "division by zero"),
        (quotient("1/x").apart(Some("t"), o).err(), "`t` does not occur"),
        (read("5").discriminant(None, o).err(), "constant"),
        ((&read("Mod(1, 5)*x") + &read("Mod(1, 7)*x")).err(), "do not fit"),
    ];
    for (error, cause) in cases {
        assert!(error.as_ref().is_some_and(|error| error.message().contains(cause)), "{cause}: {error:?}");
    }
    let tight = options().max_memory(1 << 20);
    for (f, g) in [("x^4000000000", "x + 2"), ("x^3000", "3*x + 2"), ("y*x^4000000000", "x + 2")] {
        assert_eq!(read(f).div_rem(&read(g), None, &tight).unwrap_err().kind(), ErrorKind::Limit);
    }
}
