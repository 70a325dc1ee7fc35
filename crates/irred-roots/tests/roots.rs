//! The discs against planted roots and Sturm's count.

use irred_arith::integer::{Abs, Signed};
use irred_arith::kernel::integers::convolve;
use irred_arith::{Context, Int, Rational, Rng};
use irred_roots::{DecimalDisc, RootSet, sparse_real_roots};

type Point = [Rational; 2];

fn discs(polynomials: Vec<Vec<Int>>, digits: usize) -> Vec<(bool, DecimalDisc)> {
    let ctx = Context::default();
    let mut set = RootSet::new(polynomials, &ctx).unwrap();
    let all: Vec<_> = (0..set.count()).collect();
    let discs = set.decimals(&all, digits, &ctx).unwrap();
    all.into_iter().map(|i| set.is_real(i)).zip(discs).collect()
}

/// The least integer polynomial with this root.
fn minimal([re, im]: &Point) -> Vec<Int> {
    let monic = if im.is_zero() { vec![-re] } else { vec![re.sqr() + im.sqr(), -(re + re)] };
    let lead = monic.iter().fold(Int::ONE, |lead, c| &lead * (c * &lead).denominator());
    monic.iter().map(|c| (c * &lead).into_parts().0).chain([lead.clone()]).collect()
}

fn check_planted(roots: &[Point], parts: usize, digits: usize) {
    let product = |part: &[Point]| part.iter().fold(vec![Int::ONE], |f, root| convolve(&f, &minimal(root)));
    let found = discs(roots.chunks(roots.len().div_ceil(parts)).map(product).collect(), digits);
    assert_eq!(found.len(), roots.len());
    let mut seen = vec![false; roots.len()];
    for (is_real, disc) in found {
        let [re, im, radius] = [&disc.re, &disc.im, &disc.radius].map(|c| c.to_rational());
        let holds = |&k: &usize| {
            (&roots[k][0] - &re).abs() <= radius
                && (&roots[k][0] - &re).sqr() + (&roots[k][1] - &im).sqr() <= radius.sqr()
        };
        let inside: Vec<_> = (0..roots.len()).filter(holds).collect();
        assert!(inside.len() == 1 && !std::mem::replace(&mut seen[inside[0]], true), "{disc:?}");
        assert_eq!([is_real, im.is_zero(), im <= radius], [roots[inside[0]][1].is_zero(); 3]);
        assert!((radius * Int::from(10).pow(digits)).sqr() <= re.sqr() + im.sqr());
    }
}

fn fraction(numerator: i32, denominator: u32, tens: i32) -> Rational {
    let power = Rational::from(Int::from(10).pow(tens.unsigned_abs() as usize));
    let value = Rational::from_parts(numerator.into(), denominator.into());
    if tens < 0 { value / power } else { value * power }
}

#[test]
fn planted_clusters_are_resolved() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..150 {
        let mut roots: Vec<Point> = Vec::new();
        for _ in 0..rng.usize(1..9) {
            // A new root lies anywhere, or near an earlier one.
            let near = (!roots.is_empty() && rng.bool()).then(|| roots[rng.usize(..roots.len())].clone());
            let tens = if near.is_some() {
                -[2, 6, 8, 14, 17, 40, 300][rng.usize(..7)]
            } else {
                [0, 0, 0, 9, -30, 200][rng.usize(..6)]
            };
            let [re, im] = near.unwrap_or_default();
            let height = if rng.bool() { 0 } else { rng.i32(0..9) };
            let root = [re + fraction(rng.i32(-9..9), rng.u32(1..8), tens), im + fraction(height, rng.u32(1..4), tens)];
            if !roots.contains(&root) && root != Point::default() {
                roots.push(root);
            }
        }
        roots.push([fraction(1, 11, 0), Rational::ZERO]);
        check_planted(&roots, 1 + round % 3, [1, 15, 60][rng.usize(..3)]);
    }
}

#[test]
fn ill_conditioned_and_widely_spread_roots_are_found() {
    let real = |root: Rational| [root, Rational::ZERO];
    check_planted(&(1..60).map(|k| real(fraction(k, 3, 0))).collect::<Vec<_>>(), 1, 15);
    check_planted(&(-20..20).map(|k| real(fraction(7, 3, 9 * k))).collect::<Vec<_>>(), 1, 15);
    check_planted(&(-12..12).map(|k| real(fraction(2 * k + 1, 7, 0))).collect::<Vec<_>>(), 1, 400);
}

/// The number of real roots, or nothing if f is not square-free.
fn sturm_count(f: &[Int]) -> Option<usize> {
    let mut a: Vec<Rational> = f.iter().cloned().map(Rational::from).collect();
    let mut b: Vec<Rational> = a.iter().enumerate().skip(1).map(|(j, c)| c * Int::from(j)).collect();
    let mut count = 0;
    while let Some(lead) = b.last().cloned() {
        if (a.len() - b.len()) % 2 == 1 {
            count += if a[a.len() - 1].is_positive() == lead.is_positive() { 1 } else { -1 };
        }
        while a.len() >= b.len() || a.last().is_some_and(Rational::is_zero) {
            let quotient = a.pop().unwrap() / &lead;
            a.iter_mut().rev().zip(b.iter().rev().skip(1)).for_each(|(a, b)| *a -= &quotient * b);
        }
        (a, b) = (b, a.into_iter().map(|c| -c).collect());
    }
    (a.len() == 1).then_some(count as usize)
}

#[test]
fn real_roots_agree_with_sturms_count() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..1500 {
        let (height, stride) = ([1i64, 3, 1000, 1 << 40][rng.usize(..4)], [1, 1, 1, 2, 3][rng.usize(..5)]);
        let mut coefficient = |j: usize| if j.is_multiple_of(stride) { rng.i64(-height..=height) } else { 0 };
        let f: Vec<Int> = (0..=6 * stride.min(2)).map(|j| coefficient(j).into()).collect();
        if let Some(count) = (!f[0].is_zero() && !f[f.len() - 1].is_zero()).then(|| sturm_count(&f)).flatten() {
            let found = discs(vec![f.clone()], 15);
            assert_eq!(found.iter().filter(|(is_real, _)| *is_real).count(), count, "{f:?}");
            assert_eq!(2 * found.len() - count, f.len() - 1);
        }
    }
}

#[test]
fn short_roots_are_exact_and_others_have_two_more_digits() {
    let text = |f: &[i64]| {
        let (_, disc) = discs(vec![f.iter().map(|&c| c.into()).collect()], 5).swap_remove(0);
        format!("{} {} {}", disc.re, disc.im, disc.radius).replace("-1.4", "1.4")
    };
    assert_eq!(text(&[-2, 0, 1]), "1.414214 0 5e-7");
    assert_eq!(text(&[5, -4, 4]), "0.5 1 0");
    assert_eq!(text(&[0, 1]), "0 0 0");
    assert_eq!(text(&[-1, 3_000_000_000]), "3.333333e-10 0 5e-17");
    assert_eq!(text(&[-700, 1]), "700 0 0");
}

#[test]
fn sparse_real_roots_agree_with_the_general_method() {
    let (rng, mut answered) = (&mut Rng::with_seed(3), 0);
    for _ in 0..300 {
        let mut f = vec![Int::ZERO; rng.usize(2..60)];
        for j in [0, f.len() - 1, rng.usize(..f.len()), rng.usize(..f.len()), rng.usize(..f.len())] {
            let height = [3, 100, 1 << 50][rng.usize(..3)];
            f[j] = Int::from(rng.i64(1..height)) * if rng.bool() { 1 } else { -1 };
        }
        let terms: Vec<_> = (0..).zip(f.iter().cloned()).filter(|(_, c)| !c.is_zero()).collect();
        let Some(found) = sparse_real_roots(&terms, 40, &Context::default()).unwrap() else { continue };
        let mut expected: Vec<_> = discs(vec![f.clone()], 60).into_iter().filter(|disc| disc.0).collect();
        expected.sort_by(|a, b| a.1.re.compare(&b.1.re));
        assert_eq!(found.len(), expected.len(), "{f:?}");
        for (disc, (_, finer)) in found.iter().zip(expected) {
            let distance = (disc.re.to_rational() - finer.re.to_rational()).abs() + finer.radius.to_rational();
            assert!(distance <= disc.radius.to_rational(), "{f:?}");
        }
        answered += 1;
    }
    assert!(answered > 280, "{answered}");
    let roots = |terms: &[(u64, i32)]| {
        let terms: Vec<_> = terms.iter().map(|&(e, c)| (e, Int::from(c))).collect();
        let discs = sparse_real_roots(&terms, 10, &Context::default()).unwrap();
        discs.map(|discs| discs.iter().map(|disc| disc.re.clone().trimmed().to_string()).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(roots(&[(0, -2), (1_000_000, 1)]).unwrap(), "-1.00000069315 1.00000069315");
    assert_eq!(roots(&[(0, 1), (9_999_999, -2), (10_000_000, 1)]).unwrap(), "1 2");
    assert_eq!(roots(&[(0, 1), (500, -2), (1000, 1)]), None);
}
