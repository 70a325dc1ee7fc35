//! The enclosures contain the exact GSO, at large rank and where rounding errors are large.

use irred_arith::integer::random_bits;
use irred_arith::{Context, Int, Rational, Rng};

use super::{GsoEnclosure, float_enclosure, needed_rows, proves_reduced};
use crate::gso::{FixedPointGso, IntegralGso};
use crate::matrix::{Form, IntMatrix, log2_ratio};
use crate::{Settings, reduce};

fn matrix(size: usize, mut entry: impl FnMut(usize, usize) -> Int) -> IntMatrix {
    (0..size).map(|i| (0..size).map(|j| entry(i, j)).collect()).collect()
}

fn reduced_q_ary(size: usize, bits: usize, delta: &str, rng: &mut Rng) -> IntMatrix {
    let rows = matrix(size, |i, j| match (i < size / 2, j < size / 2) {
        (true, _) => ((Int::ONE << bits) + 1) * Int::from(i == j),
        (false, true) => random_bits(bits, rng).into(),
        (false, false) => Int::from(i == j),
    });
    let settings = Settings { delta: delta.parse().unwrap(), ..Settings::default() };
    reduce(rows, &settings, &Context::default()).unwrap().basis
}

/// Random rows, of which row i is `rise` i bits longer than the first, and the last within 2^-`closeness` of another.
fn nearly_dependent(size: usize, closeness: usize, rise: usize, rng: &mut Rng) -> IntMatrix {
    let mut rows = matrix(size, |_, _| Int::from(random_bits(400, rng)) - (Int::ONE << 399));
    rows[size - 1] = rows[size - 1].iter().zip(&rows[1]).map(|(a, b)| (a >> closeness) + b).collect();
    matrix(size, |i, j| (&rows[i][j] << (rise * i)) + 1)
}

/// Asserts that the exact values are inside, and returns the largest share of a radius that an error of mu takes.
fn assert_encloses(enclosure: &GsoEnclosure, exact: &IntegralGso) -> f64 {
    assert!(enclosure.log_error <= -1.0);
    for (i, minors) in exact.minors.windows(2).enumerate() {
        assert!(enclosure.log_square(i).contains(&log2_ratio(&minors[1], &minors[0])), "row {i}");
    }
    let mut share = 0.0f64;
    enclosure.for_each_mu(&mut |i, j, low, high| {
        let mu = log2_ratio(&exact.lambda[i][j], &exact.minors[j + 1]).exp2();
        assert!(low <= mu && (mu <= high || high > 1e300), "mu({i}, {j}) = {mu} is not in [{low}, {high}]");
        share = share.max((mu - enclosure.abs_mu[i][j]).abs() / (high - enclosure.abs_mu[i][j]));
    });
    share
}

fn exact(rows: &IntMatrix) -> IntegralGso {
    IntegralGso::of(rows, Form::euclidean(rows.len()), &Context::default()).unwrap().unwrap()
}

/// The enclosure at this precision, if it says anything.
fn fixed_point(rows: &IntMatrix, precision: usize) -> Option<GsoEnclosure> {
    let ctx = Context::default();
    let gram = Form::euclidean(rows.len()).leading_gram(rows, precision, &ctx).unwrap();
    let gso = FixedPointGso::new(&gram, precision, f64::INFINITY, &ctx).unwrap().ok()?;
    Some(gso.enclosure(gso.log_gram_error())).filter(|enclosure| enclosure.log_error <= -1.0)
}

#[test]
fn enclosures_hold_at_large_rank() {
    let mut rng = Rng::with_seed(1);
    for (size, bits, delta) in [(150, 7, "99/100"), (80, 14, "3/4")] {
        let rows = reduced_q_ary(size, bits, delta, &mut rng);
        let exact = exact(&rows);
        assert_encloses(&float_enclosure(&rows, Form::euclidean(size), &Context::default()).unwrap().unwrap(), &exact);
        assert_encloses(&(40..).step_by(16).find_map(|precision| fixed_point(&rows, precision)).unwrap(), &exact);
    }
}

#[test]
fn enclosures_in_doubles_hold_up_to_the_worst_condition_that_they_accept() {
    let (mut rng, mut largest_error, mut largest_share) = (Rng::with_seed(2), f64::NEG_INFINITY, 0.0f64);
    for closeness in 20..56 {
        for (size, rise) in [(3, 0), (4, 300), (9, 3)] {
            let rows = nearly_dependent(size, closeness, rise, &mut rng);
            if let Some(enclosure) = float_enclosure(&rows, Form::euclidean(size), &Context::default()).unwrap() {
                largest_share = largest_share.max(assert_encloses(&enclosure, &exact(&rows)));
                largest_error = largest_error.max(enclosure.log_error);
            }
        }
    }
    // The test is sharp only if the bounds come near their limit, and the errors near the bounds.
    assert!(largest_error > -3.0 && largest_share > 1e-3, "{largest_error}, {largest_share}");
}

#[test]
fn enclosures_in_fixed_point_hold_at_the_least_precisions() {
    let (mut rng, mut largest_share) = (Rng::with_seed(3), 0.0f64);
    for (size, closeness, rise) in [(3, 0, 0), (3, 60, 0), (4, 0, 500), (8, 90, 2), (12, 10, 0)] {
        let rows = nearly_dependent(size, closeness, rise, &mut rng);
        let exact = exact(&rows);
        for enclosure in (18..).filter_map(|precision| fixed_point(&rows, precision)).take(12) {
            largest_share = largest_share.max(assert_encloses(&enclosure, &exact));
        }
    }
    assert!(largest_share > 1e-4, "{largest_share}");
}

#[test]
fn the_proof_in_intervals_is_sound_and_sharp() {
    let mut rng = Rng::with_seed(4);
    for size in (2..=8).cycle().take(50) {
        let rows = reduced_q_ary(size, 50, "1/2", &mut rng);
        let (exact, products) = (exact(&rows), Form::euclidean(size).gram(&rows, &Context::default()).unwrap());
        // Any exponents must do.
        let exponents: Vec<f64> = (0..size).map(|_| f64::from(rng.u8(..50))).collect();
        let product = |i: usize, j: usize| (products[i][j].to_f64().value() / 4f64.powi(exponents[j] as i32), 0.0);
        let proves = |delta: f64, eta: f64| proves_reduced::<8>(&exponents, &product, delta, eta);
        let mu = |i: usize, j: usize| log2_ratio(&exact.lambda[i][j], &exact.minors[j + 1]).exp2();
        let square = |i: usize| log2_ratio(&exact.minors[i + 1], &exact.minors[i]).exp2();
        let eta = (1..size).flat_map(|i| (0..i).map(move |j| mu(i, j))).fold(0.0, f64::max);
        let delta = (1..size).map(|i| square(i) / square(i - 1) + mu(i, i - 1).powi(2)).fold(f64::INFINITY, f64::min);
        assert!(proves(delta * (1.0 - 1e-8), eta + 1e-8));
        assert!(!proves(delta, 1.0) && !proves(0.0, eta));
    }
}

#[test]
fn a_bound_with_a_long_numerator_and_denominator_is_compared_exactly() {
    let huge = Int::from(3).pow(200_000);
    for (length, excess) in (2..40).flat_map(|length| [(length, -1), (length, 1)]) {
        let bound = Rational::from_parts(&huge * (length * length) + excess, huge.clone().into_parts().1);
        assert_eq!(needed_rows(&[vec![length.into()]], &bound, &Context::default()), Ok(usize::from(excess > 0)));
    }
}
