//! Every reduction gives the same lattice, by a unimodular transform, and is reduced in exact arithmetic.

use irred_arith::parallel::Pool;
use irred_arith::{Context, Int, Rational, Rng};
use irred_lattice::{Babai, Settings, Thresholds, gram_profile, is_reduced, profile, reduce, reduce_gram};

use crate::samples::*;

#[test]
fn every_shape_is_reduced_without_the_last_resort() {
    let mut rng = Rng::with_seed(1);
    for (size, bits) in [(1, 70), (2, 3000), (3, 2), (5, 900), (8, 30), (12, 200), (17, 8), (20, 70), (35, 12)] {
        for kind in 0..9 {
            let rows = sample(kind, size, bits, &mut rng);
            for settings in with_and_without_leading_words(size) {
                assert!(!checked(&rows, &settings).1.contains(&"integral-lll"), "kind {kind}, size {size}");
            }
        }
    }
}

/// The usual settings and, at low rank, those that take the routes of high rank.
fn with_and_without_leading_words(size: usize) -> impl Iterator<Item = Settings> {
    let usual = Thresholds::default();
    let thresholds = [usual, Thresholds { lehmer_rows: 0, ..usual }].into_iter();
    let settings = |thresholds| Settings { thresholds, ..Settings::default() };
    thresholds.take(if size <= usual.lehmer_rows { 2 } else { 1 }).map(settings)
}

/// Entries just beside powers of 2 make the longest chains of carries.
#[test]
fn leading_words_suffice_for_independent_rows_of_low_rank() {
    let mut rng = Rng::with_seed(14);
    for round in 0..600 {
        let size = if round % 8 == 0 { rng.usize(9..=16) } else { rng.usize(2..=8) };
        let bits = 64 + rng.usize(..6000 / size / size);
        let mut rows = sample([0, 1, 2, 3, 4, 5, 8][round % 7], size, bits, &mut rng);
        if round % 3 == 0 {
            let sparse = |_, _| (signed(1, &mut rng) << (28 * rng.usize(..=bits / 28) + 27)) + signed(2, &mut rng);
            rows = matrix(size, size + round % 5, sparse);
        }
        let (reduced, steps) = checked(&rows, &Settings::default());
        let is_dependent = reduced.basis[0].iter().all(Int::is_zero);
        let suits_a_lift = size > 13 && steps == ["triangular-lll"];
        assert!(
            is_dependent || suits_a_lift || steps == ["lehmer-lll"] || steps == ["word-lll"],
            "round {round}: {steps:?}"
        );
    }
}

#[test]
fn several_windows_and_long_entries() {
    let mut rng = Rng::with_seed(2);
    for rows in [q_ary(70, 10, &mut rng), knapsack(50, 300, &mut rng), knapsack(3, 100_000, &mut rng)] {
        assert!(!checked(&rows, &Settings::default()).1.contains(&"integral-lll"));
    }
}

#[test]
fn a_high_rank_is_reduced_in_doubles_alike_on_any_number_of_threads() {
    let (rows, ctx) = (q_ary(180, 9, &mut Rng::with_seed(7)), Context::default());
    let settings = Settings { transform: true, ..Settings::default() };
    let (reduced, steps) = steps_of(|ctx| reduce(rows.clone(), &settings, ctx).unwrap());
    assert!(steps == ["float-lll"] || steps == ["triangular-lll"], "{steps:?}");
    assert_eq!(product(reduced.transform.as_ref().unwrap(), &rows), reduced.basis);
    assert!(is_reduced(&reduced.basis, &settings, &ctx).unwrap());
    let volume: f64 = profile(&reduced.basis, &ctx).unwrap().iter().sum();
    assert!((volume - 90.0 * 513f64.log2()).abs() < 0.1);
    let shared = Context { pool: Pool::new(3), ..Context::default() };
    assert_eq!(shared.with_threads(|| reduce(rows, &settings, &shared)), Ok(reduced));
}

#[test]
fn a_bad_condition_behind_small_entries_is_reduced() {
    let mut rng = Rng::with_seed(10);
    let lower = matrix(48, 48, |i, j| if j < i { signed(9, &mut rng) } else { Int::from(i == j) });
    let mut dependent = sample(2, 48, 4, &mut rng);
    dependent[0] = dependent[47].iter().map(|x| x * 3).collect();
    let mixed = [sample(2, 48, 4, &mut rng), dependent].map(|rows| product(&lower, &rows));
    for rows in mixed.into_iter().chain([sample(5, 48, 12, &mut rng), lower]) {
        assert!(!checked(&rows, &Settings::default()).1.contains(&"compressed-lll"));
    }
}

/// Gaps open and close in the profile while these are lifted.
#[test]
fn steep_lattices_are_reduced_in_any_disguise() {
    let mut rng = Rng::with_seed(11);
    for (power, known_bits, root_bits) in [(1, 256, 60), (2, 256, 100), (3, 256, 20), (4, 256, 110), (4, 512, 110)] {
        let rows = coppersmith(power, 512, known_bits, root_bits, &mut rng);
        let size = rows.len();
        let mixer = matrix(size, size, |i, j| if j > i { signed(8, &mut rng) } else { Int::from(i == j) });
        let reversed = matrix(size, size, |i, j| rows[size - 1 - i][(j + 2) % size].clone());
        let dependent = [&rows[..], &product(&mixer, &rows)[..2]].concat();
        for rows in [product(&mixer, &rows), product(&rows, &mixer), reversed, dependent, rows] {
            for settings in with_and_without_leading_words(size) {
                assert!(!checked(&rows, &settings).1.contains(&"integral-lll"));
            }
        }
    }
}

#[test]
fn words_near_their_limit_are_reduced() {
    let mut rng = Rng::with_seed(12);
    for round in 0..300 {
        let (size, bits) = (1 + round % 6, [3, 60, 61, 62, 200][round % 5]);
        checked(&sample(round % 7, size, bits, &mut rng), &Settings::default());
    }
}

/// The leading word of these rows suggests a transform that the other bits contradict.
#[test]
fn nearly_dependent_rows_are_not_proved_by_their_leading_bits() {
    let mut rng = Rng::with_seed(13);
    for (closeness, size) in (20..70).flat_map(|closeness| [(closeness, 2), (closeness, 4)]) {
        let mut rows = matrix(size, size, |_, _| signed(150 * size, &mut rng));
        rows[1] = rows[1].iter().zip(&rows[0]).map(|(a, b)| (a >> closeness) + b).collect();
        checked(&rows, &Settings::default());
    }
}

#[test]
fn extreme_settings_are_met() {
    let mut rng = Rng::with_seed(3);
    let ratio = |text: &str| text.parse::<Rational>().unwrap();
    for (delta, eta) in [("1", "1/2"), ("26/100", "1/2"), ("3/4", "4/5"), ("99999/100000", "5001/10000")] {
        for kind in 0..9 {
            let settings = Settings { delta: ratio(delta), eta: ratio(eta), exact: kind == 7, ..Settings::default() };
            checked(&sample(kind, 7, 20, &mut rng), &settings);
        }
    }
}

#[test]
fn one_long_row_counts_against_the_memory_limit() {
    let rows = matrix(40, 40, |i, j| Int::from(i + j * j) << if i == 0 { 50_000 } else { 0 });
    let error = reduce(rows, &Settings::default(), &Context { max_memory: 8 << 20, ..Context::default() }).unwrap_err();
    assert!(error.message().contains("memory limit"), "{error}");
}

#[test]
fn degenerate_matrices_are_ordinary() {
    let generators = matrix(60, 2, |i, j| Int::from(6 * (i * i + j * i + 7 * j)));
    for rows in [vec![], vec![vec![]; 2], small(&[&[0, 0], &[0, 0]]), small(&[&[4], &[0], &[6]]), generators] {
        checked(&rows, &Settings::default());
    }
    let rows = small(&[&[1, 1, 1], &[-1, 0, 2], &[3, 5, 6]]);
    assert_eq!(checked(&rows, &Settings::default()).0.basis, small(&[&[0, 1, 0], &[1, 0, 1], &[-1, 0, 2]]));
}

#[test]
fn the_fast_check_agrees_with_the_exact_one() {
    let (mut rng, ctx, exact) =
        (Rng::with_seed(4), Context::default(), Settings { exact: true, ..Settings::default() });
    for kind in 0..45 {
        let mut rows = reduce(sample(kind % 9, 6, 150, &mut rng), &Settings::default(), &ctx).unwrap().basis;
        assert_eq!(reduce(rows.clone(), &Settings::default(), &ctx).unwrap().basis, rows);
        for _ in 0..3 {
            assert_eq!(is_reduced(&rows, &Settings::default(), &ctx), is_reduced(&rows, &exact, &ctx));
            let (i, j) = (rng.usize(..rows.len()), rng.usize(..rows.len()));
            if rng.bool() {
                rows.swap(i, j);
            } else {
                rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a + b).collect();
            }
        }
    }
    // Coefficients at 0.51 exactly, and above it by 2^-200.
    for excess in [0, 1] {
        let rows = matrix(2, 2, |i, j| (Int::from([[100, 0], [51, 100]][i][j]) << 200) + Int::from(i > j) * excess);
        assert_eq!(is_reduced(&rows, &Settings::default(), &ctx), Ok(excess == 0));
    }
}

/// Bisection homes in on the delta and the eta at which the answer changes, where an unsound error bound would show.
#[test]
fn the_fast_check_is_right_at_the_very_limits() {
    let (mut rng, ctx) = (Rng::with_seed(9), Context::default());
    let loose = Settings { delta: Rational::from_parts(3.into(), 4u8.into()), ..Settings::default() };
    for (kind, bits) in [(0, 200), (1, 30), (2, 80), (3, 30), (5, 40), (5, 300), (8, 150), (8, 2000)] {
        let mut rows = reduce(sample(kind, 7, bits, &mut rng), &loose, &ctx).unwrap().basis;
        for varies_eta in [false, true] {
            let (mut low, mut high) = (Rational::from_parts(1.into(), 2u8.into()), Rational::ONE);
            for _ in 0..48 {
                let middle = (&low + &high) / Int::from(2);
                let settings = match varies_eta {
                    true => Settings { eta: middle.clone(), ..loose.clone() },
                    false => Settings { delta: middle.clone(), ..loose.clone() },
                };
                let answer = is_reduced(&rows, &Settings { exact: true, ..settings.clone() }, &ctx);
                assert_eq!(is_reduced(&rows, &settings, &ctx), answer);
                *(if answer.unwrap_or(true) == varies_eta { &mut high } else { &mut low }) = middle;
            }
            // The smaller of the first coefficient of the last row plus and minus 1 is between 1/2 and 1.
            let is_acute = gram(&rows)[6][0] > Int::ZERO;
            rows[6] = rows[6].iter().zip(&rows[0]).map(|(a, b)| if is_acute { a - b } else { a + b }).collect();
        }
    }
}

#[test]
fn gram_matrices_are_reduced_like_their_bases() {
    let (mut rng, ctx) = (Rng::with_seed(5), Context::default());
    for kind in 0..18 {
        let rows = sample(kind % 9, 4 + kind / 2, 90, &mut rng);
        let reduced = reduce_gram(gram(&rows), &Settings { transform: true, ..Settings::default() }, &ctx).unwrap();
        let transform = reduced.transform.unwrap();
        let basis = product(&transform, &rows);
        assert!(is_unimodular(&transform));
        assert_eq!(gram(&basis), reduced.basis);
        assert!(is_reduced(&basis, &Settings { exact: true, ..Settings::default() }, &ctx).unwrap());
        let (first, second) = (profile(&basis, &ctx).unwrap(), gram_profile(&reduced.basis, &ctx).unwrap());
        assert!(first.iter().zip(second).all(|(&a, b)| a == b || (a - b).abs() < 0.01));
    }
}

#[test]
fn bad_gram_matrices_are_refused_by_row() {
    let cases: [(&[&[i32]], &str); 5] = [
        (&[&[1, 2], &[3, 4]], "entry 1 of row 2"),
        (&[&[1, 2], &[2, 1]], "from row 2"),
        (&[&[-1]], "from row 1"),
        (&[&[1, 1, 0], &[1, 1, 1], &[0, 1, 9]], "from row 3"),
        (&[&[1, 2]], "square"),
    ];
    for (rows, cause) in cases {
        let error = reduce_gram(small(rows), &Settings::default(), &Context::default()).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn a_bound_keeps_exactly_what_is_needed() {
    let rows = small(&[&[0, 0, 100], &[2, 0, 100], &[2, 3, 0], &[4, 3, 100]]);
    for (bound, kept) in [(0, 0), (3, 0), (4, 1), (8, 1), (9, 2), (9999, 2), (10000, 3)] {
        let settings = Settings { bound: Some(bound.into()), ..Settings::default() };
        assert_eq!(reduce(rows.clone(), &settings, &Context::default()).unwrap().basis.len(), kept);
        assert_eq!(reduce_gram(gram(&rows), &settings, &Context::default()).unwrap().basis.len(), kept);
    }
}

#[test]
fn rounding_removes_small_noise() {
    let (mut rng, ctx) = (Rng::with_seed(6), Context::default());
    let basis = reduce(q_ary(10, 60, &mut rng), &Settings::default(), &ctx).unwrap().basis;
    let point = product(&matrix(1, 10, |_, _| signed(80, &mut rng)), &basis).remove(0);
    let target: Vec<Int> = point.iter().map(|x| x + signed(20, &mut rng)).collect();
    assert_eq!(Babai::new(basis, &ctx).unwrap().closest(&target, &ctx), Ok(point));
}
