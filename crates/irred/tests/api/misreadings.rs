//! Text that could pass for another polynomial or field is read rightly, noted, or refused with the cause.

use irred::{ErrorKind, Field, Options, Parser, Polynomial, Purpose, Result};

use crate::forms::{check, check_with, noting};

#[test]
fn a_name_before_a_bracket() -> Result<()> {
    check(
        &Parser::new(),
        r"C(1)*C(4)-C(2)*C(3) => C1*C4 - C2*C3
        x(1)^2-x(2)^2 => x1^2 - x2^2
        2x(1) + α(10) => alpha10 + 2*x1
        a(1,2) - a(1)(2) + a[2][1] + a[2, 1] => 2*a2_1
        x(1)^2 - x^2 => -x^2 + x1^2 ! index
        1 + x(2 + x(3)) => 3*x^2 + 2*x + 1 ! read as a product
        S(1)/2*x => 1/2*S1*x ! index
        x(x+1) + y(x-1) => x^2 + x*y + x - y
        x[x+1] + I(2) + x (2) => x^2 + 3*x + 2*I
        f(x+1) => f*x + f ! function
        u(n-1) => n*u - u ! function
        f(x)^2-g(x)^2 => ambiguous: `f*(x)`
        y(t)^2 - 1 => ambiguous: function
        F(x, y) - 1 => ambiguous: function
        f(-x) + f(2x) => ambiguous: function
        f (x) + 1 => ambiguous: function
        f{\left(x \right)} - 1 => ambiguous: function
        \phi(θ) + 1 => ambiguous: function
        x[i]^2-1 => ambiguous: indexed variable
        a[n+1] - a[1] => ambiguous: indexed variable
        a[i,j] + 1 => ambiguous: indexed variable
        a[-1] + 1 => ambiguous: indexed variable
        factorial(5)*x => syntax: function
        x^2 - E(8) => x^2 - E(8)
        E(1)*E(4) - E(2)*E(3) => ambiguous: root of unity or an indexed variable
        x^2 + O(x^3) => syntax: series
        x^2+(1+O(5)) => syntax: p-adic
        1 + x + O[x]^2 => syntax: series
        x + O((x - 1)^2) => syntax: series
        x + O (x^2) => syntax: series
        x + o(x) => syntax: series
        x + O\left(x^{2}\right) => syntax: series
        x + \mathrm{O}\! \left(x^{2}\right) => syntax: series
        x + \mathcal{O}(x^2) => syntax: series
        O \left(x + 1\right) + O*(x) => 2*O*x + O",
    );
    check(&Parser::new().variables(["f", "x", "O", "y(1)"])?, "f(x) + x(2) + O(x) + y(1) => f*x + x*O + 2*x + y1");
    Ok(())
}

#[test]
fn numbers_of_other_systems() {
    check(
        &Parser::new(),
        r"1.00000000000000 E-6*x^2 - 1 => 1/1000000*x^2 - 1
        2.500000000 E3*x + 1.000000000 e-1 => 2500*x + 1/10
        1.5 E-1*x => 3/20*x ! power of ten
        2 e-1 => 2*e - 1 ! exponent-letter
        x + 2. E+3 => 2*E + x + 3 ! exponent-letter
        1.5 E - 1 => 3/2*E - 1
        1.0d-1*x => d - x ! *10^-1
        1.0b0*x => b0*x ! exponent-letter
        1.000000 E-6*E => ambiguous: variable `E`
        0b10011 => ambiguous: binary
        0B1_0011*x => ambiguous: binary
        0o17*x => ambiguous: octal
        x + 0xFF_FF => ambiguous: hexadecimal
        0b + 0x_1 + y => y
        $.1^2 - 1 => syntax: `$.1` is Magma's unnamed variable
        2*$.1^2 - $.2 => syntax: Magma
        P.1^2 - 1 => syntax: `P.1` is Magma's
        $.5x^2$ => 1/2*x^2",
    );
    assert_eq!(["0b1_0011", "0o23", "0X13"].map(str::parse::<irred::Integer>), [(); 3].map(|()| Ok(19.into())));
}

#[test]
fn names_that_may_mean_something_else() -> Result<()> {
    check(
        &Parser::new(),
        "x2+2x+1 => 2*x + x2 + 1 ! Singular's short form, write the powers as in `x^2`
        x3-y2 => x3 - y2 ! short-form
        (a+1)*x2-1 => a*x2 + x2 - 1 ! short-form
        x1 + 2x2 => x1 + 2*x2
        x2^2 - x3*x4 => x2^2 - x3*x4
        x2*x3 - 1 => x2*x3 - 1
        5x4-5x2y2 => ambiguous: Singular's short form, write the powers as in `x^2*y^2`
        1/2x2-1 => ambiguous: Singular
        x^2+2*i*x-1 => 2*i*x + x^2 - 1 ! write `I` or give --ext i
        (1+2j)*x => 2*j*x + x ! imaginary-unit
        x^2 + 2*im => 2*im + x^2 ! imaginary-unit
        j*k - 1 => j*k - 1
        2*sqrt2*x => 2*sqrt2*x ! `sqrt(2)`
        x^2 - sqrt2 => ambiguous: write `sqrt(2)`",
    );
    check(&Parser::new().variables(["x", "i"])?, "x + i => x + i\nx2 - 1 => syntax: Singular");
    Ok(())
}

#[test]
fn labels_and_prompts() {
    check(
        &Parser::new(),
        "(%o1) x^2+2*%i*x-1 => x^2 + 2*I*x - 1
        (%i12) f: x^2-1$ => x^2 - 1
        (%o2)/R/ x-1 => x - 1
        %pi*x => syntax: Maxima's constant
        %1 = x^2 - 1 => x^2 - 1
        Out[3]= -1 + x^2 => x^2 - 1
        Out[3]//InputForm= -1 + x^2 => x^2 - 1
        In [1]: x**2 - 1 => x^2 - 1
        sage: x - 1 => x - 1
        >>> x - 1 => x - 1
        ? f = x - 1 => x - 1
        _[2]=x-1 => x - 1
        [1] \"x - 1\" => x - 1
        2) x^2 - 4 => x^2 - 4
        2.1: -x => -x
        b. x - 1 => x - 1
        iv) x - 1 => x - 1
        2. x^2 - 4 => ambiguous: label
        2. -x^2 + 4 => ambiguous: label
        12. (x + 1)^2 - 0.25 => ambiguous: label
        2\tx^2-4 => ambiguous: label
        2\t-x^2+4 => ambiguous: label
        0    x**2 - 1 => ambiguous: label
        (2) x^2 - 4 => ambiguous: label
        [2] x^2 - 4 => ambiguous: label
        (a) x^2 - 4 => ambiguous: label
        2.x^2 - 4 => 2*x^2 - 4 ! label
        2. x^2 - 4. => 2*x^2 - 4 ! label
        (2) x^2 + (-4) => 2*x^2 - 4 ! label
        1. + 2. x => 2*x + 1
        2 x^2 - 4 => 2*x^2 - 4
        (2)*x - (4) => 2*x - 4
        (2) \\cdot x => 2*x
        1  +2*x  -x^2 => -x^2 + 2*x + 1
        p1\tx^2-4 => ambiguous: tab
        x^2-4\ty^2-1 => ambiguous: tab
        x^2 - 4     (1) => ambiguous: formula's number
        x - 4 \\\\ y => x - 4*y ! wide-gap
        2*x^2 - 2 // Factor => ambiguous: `//`",
    );
}

#[test]
fn calls_around_a_polynomial() -> Result<()> {
    check(
        &Parser::new(),
        "Poly(x**2 - 1, x, domain='ZZ') => x^2 - 1
        Poly(x**2 - y, x, domain='ZZ[y,z]') => x^2 - y
        Poly(x**2 - 1, x, modulus=5) => x^2 + 4
        Poly(x**2 - 1, x, domain='GF(7)') => x^2 + 6
        Poly(x**2 - 2, x, domain='QQ<sqrt(2)>') => syntax: --ext
        Poly(x**2 - 1, x => syntax: not closed
        Factor[x^2 - 1] => x^2 - 1
        Factor[x^2 - 1, Modulus -> 3] => x^2 + 2
        Factor[x^2 + 1, Extension -> I] => syntax: `Extension -> I` is not read
        factor(x^2 - 2, sqrt(2)); => syntax: --ext
        expand((x + 1)^2) => x^2 + 2*x + 1
        pow(x,2) - 2*pow(y + 1, 1)^2 => x^2 - 2*y^2 - 4*y - 2
        pow(x, y) => syntax: exponent
        pow(x, 2, 5) => syntax: number of arguments
        Plus[-1, Times[2, Power[x, 2]]] => 2*x^2 - 1
        Add(Pow(Symbol('x'), Integer(2)), Integer(-1)) => x^2 - 1
        factor*power[2] => factor*power2",
    );
    assert_eq!("Poly(x**2 + 1, x, domain='ZZ_I')".parse::<Polynomial>()?.field().to_string(), "Q(I)");
    Ok(())
}

#[test]
fn displays_are_refused_whole() {
    let displays = [
        " 2\nx  - 1",
        "  2\n-x  + 1",
        "      2\n-1 + x",
        "   3     2\n1 x + 2 x - 1",
        "             2\n(%o1) (x + 1)",
        "x  + x\n 1    2",
        " 2\nx    1\n-- - -\n2    4",
        "    1\nx + ─\n    2",
        "x + 1\n-----\nx - 1",
        "x + 1\n------\n 2\nx  - 1",
    ];
    let parser = Parser::new();
    for display in displays {
        let mut reader = parser.reader();
        reader.push(format!("y\n\n{display}\nz^2\n").as_bytes());
        reader.finish();
        let read = |input| parser.parse_input(&input, &Options::new());
        let show = |input| read(input).map_or_else(|error| error.message()[..25].to_owned(), |value| value.to_string());
        assert_eq!(reader.map(show).collect::<Vec<_>>(), ["y", "this is a two-dimensional", "z^2"], "{display}");
        assert!(display.parse::<Polynomial>().unwrap_err().message().contains("two-dimensional"), "{display}");
    }
}

#[test]
fn a_definition_or_an_equation() -> Result<()> {
    let reading = |purpose| Parser::new().purpose(purpose);
    check(&reading(Purpose::Factors), "y = x^2 - 1 => x^2 - 1\nn = 6 => 6\nx = 2 => 2 ! `x == ...`");
    check(
        &reading(Purpose::Roots),
        "x = 2 => x - 2
        t_1 = sqrt(2) => t_1 - sqrt(2)
        y = x^2 - 1 => x^2 - 1
        x := 2 => 2
        p(x) = 2 => 2
        f = 2 => 2 ! definition",
    );
    check(
        &reading(Purpose::Resultant),
        "x = t^2 => -t^2 + x
        f = t^2 => t^2
        u = t^2 => -t^2 + u ! read as an equation
        p = t^2 => t^2 ! read as a definition",
    );
    check(&reading(Purpose::Resultant).variables(["p", "t"])?, "p = t^2 => p - t^2\ny = t^2 => t^2");
    Ok(())
}

#[test]
fn extensions() {
    let factors = |text: &str, options: &Options| {
        let field = Field::rationals().adjoin(text, options)?;
        Ok(format!("{field} {}", Parser::new().field(field.clone()).parse("x^2 + 1", options)?.factor(options)?))
    };
    check_with(
        &factors,
        "i => Q(i) (x - i)*(x + i)
        𝑖 => Q(i) (x - i)*(x + i)
        Q(i) => Q(i) (x - i)*(x + i)
        [i, i] => Q(i) (x - i)*(x + i)
        %i => Q(I) (x - I)*(x + I)
        [sqrt(3), I] => Q(sqrt(3), I) (x - I)*(x + I)
        {Sqrt[2], Sqrt[3]} => Q(sqrt(2), sqrt(3)) x^2 + 1
        a^2 - 2, b^2 - a => Q(a, b) x^2 + 1
        QQ[sqrt(2)] => Q(sqrt(2)) x^2 + 1
        (a - 1)*(a + 1) - 1 => Q(a) x^2 + 1
        a2+1 => Q(a2) x^2 + 1 ! degree one, so nothing was adjoined
        a = sqrt(2) => Q(sqrt(2)) x^2 + 1 ! `a` names no generator
        C => Q(C) x^2 + 1 ! degree-one
        omega => Q(omega) x^2 + 1 ! degree-one
        1 + 2i => Q(i) x^2 + 1 ! degree-one
        a^2 - 0,5 => ambiguous: comma
        zeta8 => Q(zeta8) (x - zeta8^2)*(x + zeta8^2)
        ζ_5 => Q(zeta_5) x^2 + 1
        E(8) => Q(E(8)) (x - E(8)^2)*(x + E(8)^2)
        QQbar => field: only a name
        GF(4) => field: --mod
        sqrt2 => ambiguous: write `sqrt(2)`",
    );
}

#[test]
fn each_name_of_the_imaginary_unit_keeps_its_value() -> Result<()> {
    let options = Options::new();
    check(&Parser::new().field(Field::finite(5, &options)?.adjoin("i", &options)?), "x + i^2 => x + 4");
    check(&Parser::new().field(Field::rationals().adjoin("I", &options)?), "I*x + sqrt(-1) + %i => I*x + 2*I");
    Ok(())
}

#[test]
fn finite_fields_by_name() {
    check_with(
        &|text, options| Field::finite_named(text, &[], options).map(|field| field.to_string()),
        r"GF(5) => GF(5)
        2^3 - 1 => GF(7)
        0b101 => GF(5)
        F_7 => GF(7)
        𝔽₁₁ => GF(11)
        GF3 => GF(3)
        FiniteField(2^5 - 1) => GF(31)
        Z/5Z => GF(5)
        ZZ/(5) => GF(5)
        Zmod(5) => GF(5)
        8 => GF(2^3) ! not the integers modulo 8
        GF(2, 3) => GF(2^3) ! a is a root of a^3 + a + 1
        \mathbb{F}_{3^2} => GF(3^2) ! prime-power
        Z/8 => field: no field
        GF(6) => field: prime power
        GF(p) => syntax: function",
    );
}

#[test]
fn a_generator_that_looks_like_the_variable() -> Result<()> {
    let options = Options::new();
    let over = |base: Field, minpoly| Ok::<_, irred::Error>(Parser::new().field(base.adjoin(minpoly, &options)?));
    let parser = over(Field::rationals(), "x^2 - 2")?;
    check(&parser, "x^4 + 1 => 5 ! so this input is a constant\ny^2 - 1 => y^2 - 1\n3 => 3");
    check(
        &parser.purpose(Purpose::Factors),
        "x^4 + 1 => ambiguous: --ext \"a^2-2\"\nx^2 - a^2 => -a^2 + 2 ! --ext \"b^2-2\"",
    );
    let parser = over(Field::finite(2, &options)?, "x^3 + x + 1")?.purpose(Purpose::Roots);
    assert_eq!(parser.parse("x^2 + x + 1", &options).unwrap_err().kind(), ErrorKind::Ambiguous);
    check(&over(Field::rationals(), "t^2 - 2")?.purpose(Purpose::Factors), "t^4 + 1 => 5 ! generator\nx - t => x - t");
    Ok(())
}

#[test]
fn a_resultant_names_the_variable_that_it_chose() -> Result<()> {
    let (options, take_notes) = noting();
    let [f, g, h] = ["a*x^2 + b*x + c", "2*a*x + b", "x^2 + 1"].map(|text| text.parse::<Polynomial>().unwrap());
    f.resultant(&g, Some("x"), &options)?;
    h.resultant(&h, None, &options)?;
    assert!(take_notes().is_empty());
    f.resultant(&g, None, &options)?;
    assert!(matches!(&take_notes()[..], [note] if note.contains("`a`") && note.contains("--in")));
    Ok(())
}

#[test]
fn marks_of_other_systems() {
    check(
        &Parser::new(),
        "16#FF => ambiguous: radix
        x^2 - 2#1011*x => ambiguous: radix
        x - 16 #FF => x - 16
        x^2#1 => x^2
        x + 16#a comment => x + 16
        x - 2#7 => x - 2
        0d19 => ambiguous: prefix
        x - 1 -- c => c + x - 1 ! double-minus
        x --c => c + x ! double-minus
        x--1 => x + 1
        [1]: => syntax: Singular",
    );
    assert_eq!("0d19".parse(), Ok(irred::Integer::from(19)));
}

#[test]
fn the_first_line_of_a_column() -> Result<()> {
    let notes_on = |file: &str| -> Result<Vec<String>> {
        let (parser, (options, notes)) = (Parser::new(), noting());
        let mut reader = parser.reader();
        reader.push(file.as_bytes());
        reader.finish();
        reader.try_for_each(|input| parser.parse_input(&input, &options).map(drop))?;
        Ok(notes())
    };
    for file in ["f\nx^2 - 1\n", "\"p\"\nx\ny\n", "0\nx + 1\n"] {
        assert!(matches!(&notes_on(file)?[..], [note] if note.starts_with("header: ")), "{file}");
    }
    for file in ["x\n", "x + 1\ny\nz\n", "x\n  + 1\ny\n"] {
        assert_eq!(notes_on(file)?, [""; 0], "{file}");
    }
    assert_eq!(notes_on("16#FF\n").map_err(|error| error.kind()), Err(ErrorKind::Ambiguous));
    Ok(())
}
