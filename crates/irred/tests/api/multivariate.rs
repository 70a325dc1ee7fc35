//! Factorization in several variables. A product of k irreducibles that comes back as k factors is right.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use irred::{Algorithm, ErrorKind, Field, Options, Parser, Polynomial, Result};

fn field(name: &str) -> Field {
    let options = Options::new();
    match name {
        "Q" => Ok(Field::rationals()),
        _ if name.contains('a') => Field::rationals().adjoin(name, &options),
        _ => name.parse::<irred::Integer>().and_then(|order| Field::finite(order, &options)),
    }
    .unwrap()
}

fn read(field: &Field, text: &str) -> Result<Polynomial> {
    Parser::new().field(field.clone()).parse(text, &Options::new())
}

/// The total degrees of the factors, repeated by multiplicity, and the names of the steps that ran.
fn shape(f: &Polynomial, options: Options) -> Result<(Vec<u64>, BTreeSet<String>)> {
    let steps = Arc::new(Mutex::new(BTreeSet::new()));
    let sink = steps.clone();
    let options = options.threads(1).explain(move |step| {
        if step.text.is_some() {
            sink.lock().unwrap().insert(step.name.to_string());
        }
    });
    let result = f.factor(&options)?;
    assert_eq!(&Parser::new().field(f.field().clone()).parse(&result.to_string(), &Options::new())?, f);
    let degrees = |g: &irred::Factor| vec![g.polynomial().degree().unwrap(); g.multiplicity() as usize];
    let steps = steps.lock().unwrap().clone();
    Ok((result.factors().iter().flat_map(degrees).collect(), steps))
}

/// Each case has factors of the stated degrees under several seeds, and none needs the last resort.
fn assert_shapes(cases: &[(&str, &str, &[u64])]) -> Result<()> {
    for &(name, text, expected) in cases {
        let f = read(&field(name), text)?;
        for seed in 0..3 {
            let (degrees, steps) = shape(&f, Options::new().seed(seed))?;
            assert_eq!(degrees, expected, "{text} over {name}, seed {seed}");
            assert!(!steps.contains("kronecker"), "{text} over {name}, seed {seed}");
        }
    }
    Ok(())
}

struct Draws(u64);

impl Draws {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) % bound
    }

    /// A sum of multiples of monomials that are not constant.
    fn terms(&mut self, field: &Field, names: &[&str], count: usize) -> String {
        let generator = field.generators().first().map_or("1", String::as_str);
        let mut term = || {
            let bits = [2, 2, 12, 30][self.below(4) as usize];
            let mut term = format!("({} + {}*{generator})", self.below(1 << bits), self.below(2));
            (0..=self.below(2)).for_each(|_| term += &format!("*{}", names[self.below(names.len() as u64) as usize]));
            term
        };
        (0..count).map(|_| term()).collect::<Vec<_>>().join(" + ")
    }

    /// Irreducible over any field: primitive, and Eisenstein in one variable at a prime of degree 1 in another.
    fn irreducible(&mut self, field: &Field, names: &[&str]) -> String {
        let mut names = names.to_vec();
        let x = names.swap_remove(self.below(names.len() as u64) as usize);
        let (y, degree) = (names[self.below(names.len() as u64) as usize], 2 + self.below(2));
        let (x, prime) = (format!("({x} + {})", self.below(2)), format!("({y} + 1)"));
        let (lead, middle) = (self.terms(field, &names, 1), self.terms(field, &names, 2));
        format!("((1 + {prime}*({lead}))*{x}^{degree} + {prime}*(({middle})*{x} + 1))")
    }
}

const FIELDS: [&str; 10] = ["(2^61-1)^2", "Q", "2", "3", "4", "32003", "2^61-1", "2^89-1", "(2^31-1)^2", "a^3-a-1"];

#[test]
fn the_surveys_example_splits_by_every_method() -> Result<()> {
    let expanded = "x^3 + ((y+2)*z+2*y+1)*x^2 + ((y+2)*z^2+(y^2+2*y+1)*z+2*y^2+y)*x \
        + (y+1)*z^3 + (y+1)*z^2 + (y^3+y^2)*z + y^3 + y^2";
    for algorithm in [Algorithm::Auto, Algorithm::Wang, Algorithm::Zippel, Algorithm::Kronecker] {
        let result = expanded.parse::<Polynomial>()?.factor(&Options::new().algorithm(algorithm))?;
        let factors: Vec<_> = result.factors().iter().map(|g| g.polynomial().clone()).collect();
        assert_eq!(factors.len(), 2);
        assert!(
            factors.contains(&"x + (y+1)*(z+1)".parse()?) && factors.contains(&"x^2 + (y+z)*x + y^2 + z^2".parse()?)
        );
    }
    Ok(())
}

#[test]
fn products_of_irreducibles_split_in_every_order_of_the_variables() -> Result<()> {
    let orders = [["x", "y", "z"], ["x", "z", "y"], ["y", "x", "z"], ["y", "z", "x"], ["z", "x", "y"], ["z", "y", "x"]];
    let mut draws = Draws(1);
    for field in FIELDS.map(field) {
        for (variables, count) in [(2, 3), (3, 2), (3, 3)] {
            let text: Vec<_> = (0..count).map(|_| draws.irreducible(&field, &orders[0][..variables])).collect();
            for order in orders {
                let f = Parser::new().field(field.clone()).variables(order)?.parse(&text.join("*"), &Options::new())?;
                let result = f.factor(&Options::new().threads(1).seed(draws.below(1000)))?;
                let found: i64 = result.factors().iter().map(irred::Factor::multiplicity).sum();
                assert_eq!(found, count, "{text:?} over {field} in {order:?}");
            }
        }
    }
    Ok(())
}

#[test]
fn the_liftings_agree_and_do_the_work() -> Result<()> {
    let mut draws = Draws(2);
    for field in FIELDS.map(field) {
        for names in [&["x", "y"][..], &["x", "y", "z"], &["w", "x", "y", "z"]] {
            let f = read(&field, &[0; 2].map(|_| draws.irreducible(&field, names)).join("*"))?;
            let expected = f.factor(&Options::new().threads(2))?;
            for (algorithm, name) in [(Algorithm::Wang, "wang"), (Algorithm::Zippel, "zippel")] {
                let options = Options::new().algorithm(algorithm).seed(draws.below(1000));
                assert_eq!(f.factor(&options)?.to_string(), expected.to_string());
                let (degrees, steps) = shape(&f, options)?;
                assert!(degrees.len() == 2 && steps.contains(name) && !steps.contains("kronecker"), "{f}: {steps:?}");
            }
        }
    }
    Ok(())
}

#[test]
fn the_last_resort_agrees_with_lifting() -> Result<()> {
    for field in ["Q", "2", "9", "a^2+1"].map(field) {
        for text in ["(x^2+y^2)*(x*y+z+1)", "(x+y)^2*(x*y+1)*(y+1)*x", "x^3+y^2*x+y", "(x^2+y)*(x+y^2)*(x+y+1)"] {
            let f = read(&field, text)?;
            let named = f.factor(&Options::new().algorithm(Algorithm::Kronecker))?;
            assert_eq!(named.to_string(), f.factor(&Options::new())?.to_string());
        }
    }
    Ok(())
}

#[test]
fn signs_contents_and_factors_without_the_main_variable_are_kept() -> Result<()> {
    assert_shapes(&[
        ("Q", "-6*(y-2)^2*(y+2)*(x+1)/35", &[1, 1, 1, 1]),
        ("Q", "-(x-y)^3*(y-z)*x^2*z", &[1, 1, 1, 1, 1, 1, 1]),
        ("Q", "(y^3+z^3+y*z+2)*(x^3+z^3+x*z+3)*(x^3+y^3+x*y+5)", &[3, 3, 3]),
        ("Q", "(w^2+w+1)*(x^2+x+1)*(y^2+y+1)*(z^2+z+1)", &[2, 2, 2, 2]),
        ("5", "3*(y^2+2)*((x+y+1)^3+y)", &[2, 3]),
    ])
}

#[test]
fn no_reducible_input_comes_back_whole() -> Result<()> {
    assert_shapes(&[
        ("Q", "x^2 - 5*x*y + 4*y^2", &[1, 1]),
        ("Q", "x^6*y^4 - 1", &[5, 5]),
        ("Q", "x^4 + 4*y^4*z^4", &[4, 4]),
        ("Q", "x^3 + y^3 + z^3 - 3*x*y*z", &[1, 2]),
        ("Q", "(x^40*y + y^33 + 1)^2 - y^2*(x+1)^2", &[41, 41]),
        ("Q", "(x*(y^40+1) + y^7 + 2)*(x*(y^35-y) + y^40 + y^7 + 1)", &[40, 41]),
        ("Q", "x^30*y^30 - (x^30+y^30+1)^2", &[30, 30]),
        ("Q", "(x+2*y+z+1)^6 - 1", &[1, 1, 2, 2]),
        ("Q", "((2^300+1)*x^2*y + 3^200*y^2 + x + y + 1)*(x^2*y + 5^150*y^2 - x + y + 1)", &[3, 3]),
        ("Q", "((2^49-2^32-15)*(x^3+y^3+z^3) + x*y + z + 1)*((x+y+z)^3 + (2^49-2^32-15)*x + y + 2)", &[3, 3]),
        ("a^2+1", "(x+y+1)^4 + (x*y+2)^2", &[2, 2]),
        ("a^4-a-1", "(x^2 + a*y^2 + x*y + y + a^3/7)*(a*x^2 + y^2 + x*y + y + a^2)", &[2, 2]),
    ])
}

#[test]
fn factors_that_split_over_an_extension_stay_whole() -> Result<()> {
    assert_shapes(&[
        ("Q", "((x+y+1)^2 - 2*(z+y)^2)*((x*y+z)^2 + (x+1)^2)", &[2, 4]),
        ("Q", "(x+z)^4 - 10*(x+z)^2*(y+1)^2 + (y+1)^4", &[4]),
        ("7", "x^4 - 2*(y+1)*x^2 + (y-1)^2", &[2, 2]),
        ("7", "x^4 - 2*(y^3+y+1)*x^2 + (y^3-y+1)^2", &[6]),
        ("2", "(x+y+z)^15 - 1", &[1, 2, 4, 4, 4]),
        ("3", "((x+y)^2 + (y*z+1)^2)*((x+z)^2 + (y+1)^2)", &[2, 4]),
    ])
}

#[test]
fn leading_coefficients_may_share_factors_and_vanish_often() -> Result<()> {
    let text =
        "((y+z)^2*(y-1)*x^3 + z^3*x + y^3 + 1)*((y+z)*(z^3-z)*x^3 + (y^3+z)*x + z^3 + 2)*((y-1)*x^3 + y^3*z^3 + x)";
    for field in ["Q", "3", "101"].map(field) {
        for algorithm in [Algorithm::Auto, Algorithm::Wang, Algorithm::Zippel] {
            assert_eq!(shape(&read(&field, text)?, Options::new().algorithm(algorithm))?.0, [6, 6, 7]);
        }
    }
    Ok(())
}

#[test]
fn tiny_fields_and_inseparable_factors_need_no_luck() -> Result<()> {
    assert_shapes(&[
        ("2", "((y^2+y)*x^3 + (x^2+x)*y^3 + 1)*((y^2+y)*x^3 + (x^2+x)*y^3 + x*y + 1)", &[5, 5]),
        ("2", "(x^4+x^2+y^3+y+1)*(y^4+y^2+x^3+x+1)", &[4, 4]),
        ("2", "(x^2+y^3+z^3+y*z)^4*(x*y+z+1)^3", &[2, 2, 2, 3, 3, 3, 3]),
        ("3", "(x^3+y^4+y+1)*(y^3+x^4+x+2)*(x+y)^3", &[1, 1, 1, 4, 4]),
        ("4", "x^2 + a*y^2 + z^4", &[2, 2]),
        ("9", "x^3 + a*y^6 + 1", &[2, 2, 2]),
    ])
}

#[test]
fn no_seed_stalls() -> Result<()> {
    for field in ["Q", "2", "3"].map(field) {
        let f = read(&field, "((x+1)^3*(y-z) + (y+1)*z^2 + x*z)*((x+1)^3*(y+z+1) + (y+1)*z^3 + y^3)")?;
        for seed in 0..60 {
            let (degrees, steps) = shape(&f, Options::new().seed(seed))?;
            assert!(degrees == [4, 4] && !steps.contains("kronecker"), "seed {seed} over {field}");
        }
    }
    Ok(())
}

#[test]
fn sparse_products_split_by_translates_though_some_terms_meet() -> Result<()> {
    let mut draws = Draws(3);
    for (name, variables) in [("Q", 6), ("2^61-1", 6), ("Q", 70)] {
        let mut factor = || {
            let mut term = |i: usize| {
                let powers = [0; 4].map(|_| format!("x{}^{}", draws.below(variables), draws.below(5))).join("*");
                format!("{}*{}", 1 + draws.below(10000), if i < 3 { format!("x1^{i}") } else { powers })
            };
            format!("(x0^40 + 7*x0^20*x2^9 + {})", (0..30).map(&mut term).collect::<Vec<_>>().join(" + "))
        };
        let text = format!("{}*{}", factor(), factor().replace("7*x0^20", "3*x0^21"));
        let (degrees, steps) = shape(&read(&field(name), &text)?, Options::new())?;
        assert!(degrees == [40, 40] && steps.contains("prepare") && !steps.contains("hensel"), "{text}: {steps:?}");
    }
    Ok(())
}

#[test]
fn dense_input_in_a_small_field_is_lifted_densely() -> Result<()> {
    let text = "((1+2*v+3*w+x+y+z)^6 + v*w*x*y*z^3 + y)*((2+v+w+5*x+7*y+3*z)^6 + x*y*z + v)";
    for (name, lifting) in [("521", "wang"), ("2^31-1", "zippel")] {
        let (degrees, steps) = shape(&read(&field(name), text)?, Options::new())?;
        assert!(degrees == [6, 7] && steps.contains(lifting), "{steps:?}");
    }
    Ok(())
}

#[test]
fn a_variable_of_the_total_degree_needs_no_interpolation() -> Result<()> {
    let text = "((1+2*w+3*x+y+z)^3 + w*x + 2)*((2+w+5*x+7*y+3*z)^2 + x*y + w + 3)*(w+x+y+z+11)";
    for name in ["Q", "2^31-1", "a^2+1"] {
        let (degrees, steps) = shape(&read(&field(name), text)?, Options::new())?;
        assert!(degrees == [1, 2, 3] && steps.contains("wang") && !steps.contains("zippel"), "{steps:?}");
    }
    // On the axis these have a repeated factor, or more factors than they should.
    assert_shapes(&[
        ("Q", "((x+y+z+1)^3 + x*y)*((x-y+z+1)^2 + x*z + y)", &[2, 3]),
        ("Q", "(z^2 - 1 + x*y + x^2 + y^2 + x)*(z^2 - 4 + x*z + x^2 - y^2 + y)", &[2, 2]),
    ])
}

#[test]
fn long_coefficients_are_lifted_from_one_prime() -> Result<()> {
    let (g, h) =
        ("(3^200*x*y + 5^150*y^2 - 7^100*x + 2^90*y + 11^70)", "(2^400*x^2*y - 3^90*y*x + 13^99*x + 5*y - 17^50)");
    for (text, expected) in [(format!("6*{g}*{h}"), &[2, 3][..]), (format!("-{g}^3*{h}^2"), &[2, 2, 2, 3, 3])] {
        let (degrees, steps) = shape(&text.parse()?, Options::new())?;
        assert!(degrees == expected && steps.contains("p-adic-lifting") && !steps.contains("kronecker"), "{steps:?}");
    }
    // With p = 2^46 - 21, these lose a term modulo p, split there, and have a square there.
    assert_shapes(&[
        ("Q", &format!("{g}*((2^46-21)*x^3 + x*y + 1)"), &[2, 3]),
        ("Q", &format!("(x+3^99*y+1)*({g}^2 - (2^46-20)*(x+y+2)^2)"), &[1, 4]),
        ("Q", &format!("{g}*({g} + (2^46-21)*x)"), &[2, 2]),
    ])
}

#[test]
fn high_degrees_are_not_made_dense_without_need() -> Result<()> {
    let small = || Options::new().max_memory(1 << 20);
    let cases: [(_, &[u64]); 5] = [
        ("x^1000000*y - y^3*x^2", &[1, 1, 1, 499999, 499999]),
        ("x^1000003 + y^999983 + x^7*y^5 + 1", &[1000003]),
        ("(x^100003*y^7 + y^99991 + 2)*(x^70001 + 3*x^5*y^80021 + 5)", &[80026, 100010]),
        ("(x^100000*y^99999 + 1)^3 + 8", &[199999, 399998]),
        ("(x + y^100000 + z^100000)*(x + y^100000 - z^100000 + 1)", &[100000, 100000]),
    ];
    for (text, expected) in cases {
        assert_eq!(shape(&text.parse()?, small())?.0, expected, "{text}");
    }
    let dense_needed: Polynomial = "x^600000 + y^600000 + x^3*y + x*y^3 + x*y + 1".parse()?;
    assert_eq!(dense_needed.factor(&small()).unwrap_err().kind(), ErrorKind::Limit);
    Ok(())
}

#[test]
fn thousands_of_variables_take_little_memory() -> Result<()> {
    let sum = |count: usize, power: u32| (0..count).map(|i| format!("x{i}^{power}")).collect::<Vec<_>>().join(" + ");
    // A word for each exponent would take 72 MB.
    let options = || Options::new().max_memory(20 << 20);
    for text in [sum(3000, 2), sum(3000, 3) + " + 1", sum(1500, 40) + " + x1*x2"] {
        let f = Parser::new().parse(&text, &options())?;
        assert!(f.is_irreducible(&options())?);
        assert_eq!(f.factor(&Options::new().max_memory(4 << 20)).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_shapes(&[
        ("2", &sum(600, 2), &[1, 1]),
        ("Q", &format!("({})*(x0^2 + x7*x9 + x599^2)", sum(600, 2)), &[2, 2]),
    ])
}

#[test]
fn high_powers_and_large_coefficients_come_apart() -> Result<()> {
    let tall = "((3^200*x + 5^150*y - 7^100*z + 2)^3 + 11^90*x*y)*((2^400*x - 3^90*y + 13^99*z + 5)^3 + z - 6)";
    assert_shapes(&[
        ("Q", "(x-y-z)^60", &[1; 60]),
        ("Q", "(x*y+3*z+1)^25*(x-1)", &[&[1][..], &[2; 25]].concat()),
        ("Q", tall, &[3, 3]),
    ])
}

#[test]
fn dense_input_over_an_extension_is_lifted_densely() -> Result<()> {
    for name in ["65537^2", "(2^61-1)^2", "5^9"] {
        let field = field(name);
        let text = "((1+a*v+3*w+x+y+a*z)^4 + v)*((a*v*w+w+5*x+a*y+3*z+2)^2 + y)".replace('a', &field.generators()[0]);
        let (degrees, steps) = shape(&read(&field, &text)?, Options::new().algorithm(Algorithm::Wang))?;
        assert!(degrees == [4, 4] && !steps.contains("kronecker"), "{steps:?}");
        let text = "((1+a*v+3*w+x+y+a*z)^4 + v)*((a*v+w+7*x+a*y+3*z+2)^4 + y)".replace('a', &field.generators()[0]);
        let (degrees, steps) = shape(&read(&field, &text)?, Options::new())?;
        assert!(degrees == [4, 4] && steps.contains("wang"), "{steps:?}");
    }
    Ok(())
}
