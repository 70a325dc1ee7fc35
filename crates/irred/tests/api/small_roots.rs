//! Coppersmith's small roots: against brute force, and on planted keys.

use fastrand::Rng;
use irred::{ErrorKind, Field, Integer, Options, Polynomial, SmallRoots, small_roots};

fn integer(text: impl ToString) -> Integer {
    text.to_string().parse().unwrap()
}

fn solve(system: &[&str], modulus: &str, bounds: &[&str], divisor: Option<&str>) -> irred::Result<SmallRoots> {
    let system: Vec<Polynomial> = system.iter().map(|f| f.parse().unwrap()).collect();
    let bounds: Vec<Integer> = bounds.iter().map(integer).collect();
    small_roots(&system, &integer(modulus), &bounds, divisor.map(integer).as_ref(), &Options::new())
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// A random odd number of 64 `words` bits, as text.
fn random(words: usize, rng: &mut Rng) -> String {
    let word = |k: usize| format!("{}*2^{}", rng.u64(..) | 1 | 1 << 63, 64 * k);
    format!("({})", (0..words).map(word).collect::<Vec<_>>().join("+"))
}

/// Moduli with small and repeated primes, leading coefficients that are no units, and roots on the boundary.
#[test]
fn one_variable_agrees_with_brute_force() {
    let mut rng = Rng::with_seed(1);
    for round in 0..105 {
        let part = |rng: &mut Rng| match rng.u8(..4) {
            0 => 1 << rng.u8(20..30),
            1 => 6 * rng.i128(1 << 20..1 << 26),
            _ => rng.i128(1 << 20..1 << 30),
        };
        let (p, q, bound) = (part(&mut rng), part(&mut rng), rng.i128(1001..4000));
        let (modulus, divisor) = (p * q, [p * q, p.max(q), p * q / 3][round % 3]);
        let mut f: Vec<i128> = (0..rng.usize(2..5)).map(|_| rng.i128(1..modulus)).collect();
        *f.last_mut().unwrap() = [1, 2, p, 12, rng.i128(1..modulus)][round % 5];
        let value = |f: &[i128], x: i128| f.iter().rfold(0, |value, c| (value * x + c) % modulus);
        f[0] -= value(&f, [bound, -bound, bound + 1, rng.i128(-bound..bound)][round % 4]);
        if round % 7 == 0 {
            f.iter_mut().for_each(|c| *c *= 2);
        }
        let expected = (-bound..=bound).filter(|&x| gcd(value(&f, x), modulus) >= divisor);
        let expected: Vec<Vec<Integer>> = expected.map(|x| vec![integer(x)]).collect();
        let system = [Polynomial::from_coefficients(&Field::rationals(), "x", f.iter().map(integer)).unwrap()];
        let found =
            small_roots(&system, &integer(modulus), &[integer(bound)], Some(&integer(divisor)), &Options::new());
        if f.iter().fold(modulus, |common, &c| gcd(common, c)) >= divisor {
            assert!(found.unwrap_err().message().contains("every integer"));
            continue;
        }
        let found = found.unwrap();
        assert_eq!((found.solutions, found.is_complete), (expected, true), "{f:?} mod {modulus}, {divisor}, {bound}");
        if let Some(divisor) = found.divisor.map(|divisor| i128::from(divisor.to_i64().unwrap())) {
            assert!(1 < divisor && divisor < modulus && modulus % divisor == 0);
        }
    }
}

#[test]
fn a_stereotyped_message_and_a_partly_known_factor_are_found() {
    let mut rng = Rng::with_seed(2);
    let (p, q, known, secret) = (random(4, &mut rng), random(4, &mut rng), random(7, &mut rng), random(1, &mut rng));
    let modulus = format!("{p}*{q}");
    let message = format!("({known} + x)^3 - ({known} - {secret}^2)^3");
    let found = solve(&[&message], &modulus, &["2^150"], None).unwrap();
    assert_eq!((found.solutions, found.is_complete), (vec![vec![integer(format!("-{secret}^2"))]], true));
    // Near the limit of 2^127, the interval is cut into pieces.
    let found = solve(&[&format!("7*(x + {p} - {secret}*2^55)")], &modulus, &["2^119"], Some("2^255")).unwrap();
    assert_eq!(found.solutions, [[integer(format!("{secret}*2^55"))]]);
    assert!(found.divisor.unwrap() >= integer(&p));
}

#[test]
fn planted_roots_in_several_variables_are_found() {
    let mut rng = Rng::with_seed(3);
    let (p, q, a) = (random(4, &mut rng), random(4, &mut rng), random(8, &mut rng));
    let (modulus, point) = (format!("{p}*{q}"), [[integer(-1_234_567), integer(7_654_321)]]);
    let blocks = format!("{p} + 2^150*(x + 1234567) + y - 7654321");
    let found = solve(&[&blocks], &modulus, &["2^23", "2^23"], Some("2^255")).unwrap();
    assert_eq!((&found.solutions[..], found.is_complete), (&point.each_ref().map(|x| x.to_vec())[..], false));
    let product = format!("x*({a} + y) + 1234567*({a} + 7654321)");
    assert_eq!(solve(&[&product], &modulus, &["2^100", "2^256"], None).unwrap().solutions, point);
    let system = [format!("x^2 + {a}*(y - 7654321) - 1234567^2"), format!("y^2 + {a}^2*(x + 1234567) - 7654321^2")];
    assert_eq!(solve(&[&system[0], &system[1]], &modulus, &["2^130", "2^130"], None).unwrap().solutions, point);
    let found = solve(&["x*y - 6", "x + y - 5"], "1000", &["9", "9"], None).unwrap();
    assert_eq!((found.solutions, found.is_complete), (vec![vec![2.into(), 3.into()], vec![3.into(), 2.into()]], true));
}

#[test]
fn a_linear_congruence_has_any_bound() {
    let found = solve(&["6*x/7 - 6"], "10^30", &["10^30"], None).unwrap();
    assert_eq!(found.solutions, ["7 - 10^30", "7 - 10^30/2", "7", "7 + 10^30/2"].map(|x| [integer(x)]));
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let cases: [(&[&str], _, &[&str], _, _); 9] = [
        (&["x"], "1", &["5"], None, "modulus must be at least 2"),
        (&["x"], "35", &["-5"], None, "bound must be at least 0"),
        (&["x"], "35", &["5"], Some("36"), "at most the modulus"),
        (&["x + y"], "35", &["5"], None, "each variable (x, y)"),
        (&["3"], "35", &["5"], None, "not constant"),
        (&[], "35", &["5"], None, "need a polynomial"),
        (&["x/5"], "35", &["5"], None, "denominator"),
        (&["x + sqrt(2)"], "35", &["5"], None, "integer coefficients"),
        (&["35*x"], "35", &["10^9"], None, "every integer"),
    ];
    for (system, modulus, bounds, divisor, cause) in cases {
        let error = solve(system, modulus, bounds, divisor).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
    for (f, bounds) in [("x^3 + 3^600", &["2^400"][..]), ("x*y + 3^600*x + 1", &["2^600", "2^600"])] {
        let error = solve(&[f], "2^1000 + 1", bounds, None).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().contains("within reach"), "{error}");
    }
}
