//! Each input takes the route that is meant for it, each fallback works, and no vector level changes a result.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;

use irred_arith::simd::Simd;
use irred_arith::{Context, Int, Rng};
use irred_lattice::{Settings, Thresholds, reduce, reduce_gram};

use crate::samples::*;

fn steps(rows: &Rows, thresholds: Thresholds) -> Vec<&'static str> {
    checked(rows, &Settings { thresholds, ..Settings::default() }).1
}

#[test]
fn each_shape_takes_its_route() {
    let (mut rng, usual) = (Rng::with_seed(1), Thresholds::default());
    assert_eq!(steps(&sample(2, 3, 30, &mut rng), usual), ["word-lll"]);
    for rows in [sample(2, 4, 300, &mut rng), sample(2, 7, 30_000, &mut rng), coppersmith(4, 512, 256, 110, &mut rng)] {
        assert_eq!(steps(&rows, usual), ["lehmer-lll"]);
    }
    let steep = matrix(2, 2, |i, _| signed(10 + 9000 * i, &mut rng));
    assert_eq!(steps(&steep, usual), ["lehmer-lll", "compressed-lll"]);
    assert_eq!(steps(&knapsack(12, 2000, &mut rng), usual), ["triangular-lll"]);
    // What follows holds from rank 17 on.
    let usual = Thresholds { lehmer_rows: 0, ..usual };
    assert_eq!(steps(&sample(2, 12, 300, &mut rng), usual), ["float-lll"]);
    assert_eq!(steps(&coppersmith(4, 512, 512, 125, &mut rng), usual)[0], "triangular-lll");
    assert_eq!(steps(&coppersmith(4, 512, 256, 110, &mut rng), usual), ["compressed-lll"]);
    assert_eq!(steps(&sample(6, 12, 100, &mut rng), usual), ["regularized-lll"]);
    let rising = matrix(8, 8, |i, _| signed(10 + 500 * i, &mut rng));
    assert_eq!(steps(&rising, usual), ["float-lll", "compressed-lll"]);
    let gram = gram(&knapsack(8, 200, &mut rng));
    assert_eq!(steps_of(|ctx| reduce_gram(gram, &Settings::default(), ctx).unwrap()).1, ["compressed-lll"]);
}

#[test]
fn each_fallback_finishes_the_work() {
    let (mut rng, usual) = (Rng::with_seed(2), Thresholds { lehmer_rows: 0, ..Thresholds::default() });
    assert_eq!(
        steps(&sample(2, 3, 30, &mut rng), Thresholds { word_rows: 0, lehmer_rows: 3, ..usual }),
        ["lehmer-lll"]
    );
    assert_eq!(steps(&sample(2, 3, 30, &mut rng), Thresholds { word_rows: 0, ..usual }), ["float-lll"]);
    let no_lifts = Thresholds { defect_bits: -1.0, ..usual };
    for rows in [knapsack(10, 400, &mut rng), q_ary(14, 150, &mut rng)] {
        assert_eq!(steps(&rows, no_lifts), ["triangular-lll", "compressed-lll"]);
        assert_eq!(steps(&rows, Thresholds { block_rows: 4, ..no_lifts }), ["triangular-lll", "compressed-lll"]);
        let no_rounds = Thresholds { idle_rounds: 0, block_rows: 4, ..no_lifts };
        assert_eq!(steps(&rows, no_rounds), ["triangular-lll", "compressed-lll", "integral-lll"]);
    }
    assert_eq!(steps(&sample(6, 8, 100, &mut rng), no_lifts).last(), Some(&"integral-lll"));
}

#[test]
fn a_condition_that_holds_with_equality_is_decided_exactly() {
    let hexagonal = small(&[&[1, 1, 0], &[0, 1, 1]]);
    let strictest = Settings { delta: 1.into(), eta: "1/2".parse().unwrap(), ..Settings::default() };
    assert_eq!(checked(&hexagonal, &strictest).1.last(), Some(&"integral-lll"));
}

/// The level is fixed once for a process, so this test runs itself again under each one.
#[test]
fn every_vector_level_gives_the_same_bases() {
    const CHILD: &str = "IRRED_TEST_PRINT_DIGEST";
    let mut rng = Rng::with_seed(3);
    let mut inputs: Vec<Rows> = (0..18).map(|kind| sample(kind % 9, 5 + kind, 200, &mut rng)).collect();
    inputs.extend([q_ary(170, 7, &mut rng), knapsack(3, 9000, &mut rng), coppersmith(4, 512, 256, 110, &mut rng)]);
    let mut hasher = DefaultHasher::new();
    for rows in inputs {
        let basis: Vec<Vec<Int>> = reduce(rows, &Settings::default(), &Context::default()).unwrap().basis;
        basis.hash(&mut hasher);
    }
    let report = |simd: Simd| format!("{:?} gives {:x}", simd.level(), hasher.finish());
    if std::env::var_os(CHILD).is_some() {
        return println!("{}", report(Simd::current()));
    }
    for simd in Simd::available().filter(|&simd| simd != Simd::current()) {
        let mut child = Command::new(std::env::current_exe().unwrap());
        child.args(["--exact", "routes::every_vector_level_gives_the_same_bases", "--nocapture"]);
        child.env(CHILD, "1").env("IRRED_SIMD", format!("{:?}", simd.level()).to_lowercase());
        let output = String::from_utf8(child.output().unwrap().stdout).unwrap();
        assert!(output.contains(&report(simd)), "{output}");
    }
}
