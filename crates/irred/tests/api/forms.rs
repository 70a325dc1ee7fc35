//! Each way to write a polynomial has the value of its plain spelling, and what is ambiguous is refused.

use irred::{Coefficients, Error, ErrorKind, Field, Options, Parser};

/// Options that record their notes, and a function that takes those so far as `name: text`.
pub fn noting() -> (Options, impl Fn() -> Vec<String>) {
    let (sender, notes) = std::sync::mpsc::channel();
    let options = Options::new().notes(move |note| drop(sender.send(format!("{}: {}", note.name, note.text))));
    (options, move || notes.try_iter().collect())
}

/// Whether `outcome` and `notes` are as `expected`: `value`, `value ! part of the one note`, or
/// `kind: part of the message`.
pub fn agrees(outcome: &Result<String, Error>, notes: &[String], expected: &str) -> bool {
    match (outcome, expected.split_once(" ! ")) {
        (Ok(value), Some((expected, part))) => value == expected && matches!(notes, [note] if note.contains(part)),
        (Ok(value), None) => value == expected && notes.is_empty(),
        (Err(error), _) => expected
            .split_once(": ")
            .is_some_and(|(kind, part)| error.kind().name() == kind && error.message().contains(part)),
    }
}

/// Rows of `input => expected`, as [`agrees`] takes that. `⏎` stands for a line break.
pub fn check_with(read: &dyn Fn(&str, &Options) -> Result<String, Error>, table: &str) {
    let (mut wrong, (options, take_notes)) = (Vec::new(), noting());
    for (text, expected) in table.lines().filter_map(|row| row.trim().split_once(" => ")) {
        let (outcome, notes) = (read(&text.replace('⏎', "\n"), &options), take_notes());
        if !agrees(&outcome, &notes, expected) {
            wrong.push(format!("{text} gave {outcome:?} with {notes:?}, not {expected}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

pub fn check(parser: &Parser, table: &str) {
    check_with(&|text, options| parser.parse_quotient(text, options).map(|value| value.to_string()), table);
}

#[test]
fn by_hand() {
    check(
        &Parser::new(),
        "2x^2 - 8 => 2*x^2 - 8
        x(x+1) - 6 => x^2 + x - 6
        (x+1)(x-1) + 1 => x^2
        3 x y => 3*x*y
        x^2y^3 => x^2*y^3
        -x^2 => -x^2
        -2^2 => -4
        2^3^2 => 512
        2^-1*x => 1/2*x
        x - -1 => x + 1
        x*-y => -x*y
        x/2/3 => 1/6*x
        x^2/2 - 2 => 1/2*x^2 - 2
        3/2^2 => 3/4
        0x^2 + 05x => 5*x
        x^(1+1) => x^2
        0^0 + x^0 => 2
        x10 + x2 + x1 => x1 + x2 + x10
        x_1 + alpha => alpha + x_1
        eps*mt + 1 => eps*mt + 1
        x^2 = 4 => x^2 - 4
        x = x^2 => -x^2 + x
        x == 4 => x - 4
        x(x+1) = 6 => x^2 + x - 6
        f(x) = x^2 - 4 => x^2 - 4
        f(x, y) = x y => x*y
        f = x - 1 => x - 1
        poly = x - 1 => x - 1
        f(x) = x^2 - 4 = 0 => x^2 - 4
        x + 1 # comment => x + 1",
    );
}

#[test]
fn from_pages_and_other_systems() {
    check(&Parser::new(), "x\u{a0}+\u{202f}1\u{200b} => x + 1");
    check(
        &Parser::new(),
        r"x² − 4 => x^2 - 4
        3·x¹² × y => 3*x^12*y
        α^2 − 1 => alpha^2 - 1
        x₁*x₂ => x1*x2
        ½x + x⁻¹*x => 1/2*x + 1
        𝑥² – 1 => x^2 - 1
        x**2 - 1 => x^2 - 1
        x - Rational(1, 4) => x - 1/4
        x - 1//4 => x - 1/4
        f := x^2 - 1; => x^2 - 1
        x^2 - 1: => x^2 - 1
        Mod(3, 7)*x^2 + Mod(11, 7) => 3*x^2 + 4
        Mod(a, a^2 + 1)^3*x => -a*x
        Mod(Mod(1, 2)*a, Mod(1, 2)*a^2 + Mod(1, 2)*a + Mod(1, 2))^2*x => (a + 1)*x
        123\⏎456*x => 123456*x
        x^2 - 2 Sqrt[2] x + 2 => x^2 - 2*sqrt(2)*x + 2
        x[1]^2 - x[2]^2 => x1^2 - x2^2
        f[x_] := \[Alpha] x => alpha*x
        $x^{12} - \frac{1}{4}$ => x^12 - 1/4
        \left(x_{1} + 1\right) \cdot 2 => 2*x_1 + 2
        \sqrt{2} \alpha => sqrt(2)*alpha
        \[ \Phi_{3}(x) = x^2 + x + 1. \] => x^2 + x + 1
        0.25x^2 - 1 => 1/4*x^2 - 1
        1e3*x - 1.5 => 1000*x - 3/2
        .5x + 2.5E-1 => 1/2*x + 1/4",
    );
}

#[test]
fn radicals_and_quotients() {
    check(
        &Parser::new(),
        "(x + I)^2 => x^2 + 2*I*x - 1
        (x - sqrt(2))^2 => x^2 - 2*sqrt(2)*x + 2
        sqrt(8) + 2^(1/2) + sqrt(9) => 3*sqrt(2) + 3
        sqrt(2)*sqrt(3) - sqrt(6) => 0
        sqrt(-2)*sqrt(-3) + sqrt(6) => 0
        1/(1 + I) => -1/2*I + 1/2
        I^(10^30 + 1) => I
        (x^2-1)/(x^2+2x+1) => (x - 1)/(x + 1)
        x^-2 - 1 => (-x^2 + 1)/x^2
        1/x + 1/y => (x + y)/(x*y)
        1/(2 - 4x) => -1/2/(2*x - 1)
        (x^2 - 1)/(x - 1) => x + 1
        conjugates(x + a*y, a^2 + 1) => x^2 + y^2
        x/(x - x) => invalid: division by zero
        x/(I^2 + 1) => invalid: division by zero",
    );
}

#[test]
fn what_has_two_readings_is_refused() {
    check(
        &Parser::new(),
        r"x^2 - 2xy + y^2 => ambiguous: `x*y` or give --vars x,y
        x^2 - 2*xy + y^2 => ambiguous: --vars x,y
        ab + ac => ambiguous: a*b
        xy = 1 => ambiguous: x*y
        1/2x => ambiguous: (1/2)*x
        1/2(x+1) => ambiguous: division
        0,5x => ambiguous: 0.5
        2e+1 - e => ambiguous: variable `e`
        [1, 0, -4] => ambiguous: --coefficients
        1 0 -4 => ambiguous: --coefficients
        1 -4 => ambiguous: --coefficients
        1 000x => ambiguous: two numbers
        x 2 => ambiguous: number
        x₁ + x_1 => ambiguous: spell them alike
        0x10*y + 1 => ambiguous: hexadecimal
        y + 0x2 => ambiguous: `0*x2`
        p(x) = (x-1)(x+1) = x^2 - 1 => ambiguous: second `=`
        nan*x + 1 => syntax: no finite number
        x^2 + 1 (mod 5) => syntax: --mod
        sin(x) => syntax: not a polynomial
        \sin x => syntax: not a polynomial
        foo(x) => syntax: not a polynomial
        x^y => syntax: not a polynomial
        2^x => syntax: not a polynomial
        x^(1/2) => syntax: not a polynomial
        sqrt(x) => syntax: not a polynomial
        x^2 + ... + 1 => syntax: unexpected
        x⏎y => syntax: line break
        (x + 1 => syntax: not closed
        x + 1) => syntax: closes no bracket
        x + => syntax: input ends
        x, y => syntax: one polynomial on each line
        Test polynomials => syntax: prose
        Mod(1, 4)*x => field: prime
        Mod(1, 3) + Mod(1, 5) => field: differs",
    );
}

#[test]
fn listed_variables() -> Result<(), Error> {
    check(
        &Parser::new().variables(["y", "x", "I", "eps", "α"])?,
        "x^2 - 2xy + y^2 => y^2 - 2*y*x + x^2
        xy^2 => y^2*x
        I^2 + 1 => I^2 + 1
        2eps + alpha => 2*eps + alpha
        x + z => syntax: `z` is not among",
    );
    assert!(Parser::new().variables(["x", "x"]).is_err() && Parser::new().variables(["2x"]).is_err());
    Ok(())
}

#[test]
fn coefficient_lists() {
    let parser = |order| Parser::new().coefficients(order);
    check(
        &parser(Coefficients::Descending),
        "[1, 0, -4] => x^2 - 4
        1 0 -4 => x^2 - 4
        1\t0\t−4 => x^2 - 4
        {1/2, 2^3 - 1, I} => 1/2*x^2 + 7*x + I
        1;0.5;2 => x^2 + 1/2*x + 2
        \"1\",\"2\" => x + 2
        [] => 0
        1,0,-4, => x^2 - 4 ! trailing-separator
        1;0;-4;; => x^2 - 4 ! trailing-separator
        [1, 0, -4,] => x^2 - 4
        1\t\t2 => syntax: missing
        1,(4) => ambiguous: negative
        1,\"1,200\" => ambiguous: comma
        1;-1.000 => ambiguous: thousands
        1,#DIV/0!,2 => syntax: error value
        1,,2 => syntax: missing
        1;0,5;2 => ambiguous: comma
        [1, y] => syntax: holds `y`",
    );
    check(&parser(Coefficients::Ascending), "(1, 0, -4) => -4*x^2 + 1");
    check(&parser(Coefficients::Ntl), "[-4 0 1] => x^2 - 4");
    check(
        &parser(Coefficients::Flint),
        "3  -4 0 1 => x^2 - 4\n3 7  8 0 1 => x^2 + 1\n0 => 0\n3  -4 0 1 1 => syntax: length",
    );
}

#[test]
fn fields_are_checked() -> Result<(), Error> {
    let options = Options::new();
    let adjoined =
        |texts: &[&str]| texts.iter().try_fold(Field::rationals(), |field, text| field.adjoin(text, &options));
    assert_eq!(adjoined(&["a^2-2", "b^2 = a"])?.defining_polynomials(), ["a^2 - 2", "b^2 - a"]);
    assert_eq!(adjoined(&["sqrt(2)", "sqrt(3)", "sqrt(6)", "sqrt(4)", "I"])?.to_string(), "Q(sqrt(2), sqrt(3), I)");
    assert_eq!(adjoined(&["I^2 + 1"])?, adjoined(&["I", "I"])?);
    let [small, large] = ["x + I", "sqrt(2) - I"].map(str::parse::<irred::Polynomial>);
    assert_eq!(small?.plus(&large?, &options)?.to_string(), "x + sqrt(2)");
    assert_eq!(adjoined(&["root^3 - 2"])?.generators(), ["root"]);
    for (text, part) in [("a^2 - 1", "factor a - 1"), ("3", "constant"), ("a*b - 1", "more than one")] {
        let error = adjoined(&[text]).unwrap_err();
        assert!(error.kind() == ErrorKind::Field && error.message().contains(part), "{error}");
    }
    assert_eq!("0xFf".parse::<irred::Integer>()?, 255.into());
    for order in [-7, 0, 1, 6] {
        assert_eq!(Field::finite(order, &options).unwrap_err().kind(), ErrorKind::Field);
    }
    assert_eq!(Field::finite_avoiding(9, &["a", "x"], &options)?.generators(), ["b"]);
    check(&Parser::new().field(Field::finite(7, &options)?), "x^8/2 - 1 => 4*x^8 + 6\nx/14 => invalid: characteristic");
    Ok(())
}
