//! The kernels against naive arithmetic, at every level.

use super::*;
use crate::Rng;

#[test]
fn products_and_quotients_agree_with_the_schoolbook() {
    let rng = &mut Rng::with_seed(1);
    for (p, n) in [(3, 5), (3, 1000), (17, 31), (173, 64), (179, 120), (1021, 250), (8191, 90)] {
        let fields = Simd::available().filter_map(|simd| ModI16::for_level(p as u64, n, simd));
        for (field, extreme) in fields.flat_map(|field| [false, true].map(|extreme| (field.clone(), extreme))) {
            let mut list = |n| Vec::from_iter((0..n).map(|_| if extreme { p / 2 } else { rng.i16(-p / 2..=p / 2) }));
            let (a, b) = (list(n), [list(n * 2 / 3), vec![1]].concat());
            let mut sums = vec![0i64; a.len() + b.len() - 1];
            for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                sums[i + j] += i64::from(a[i]) * i64::from(b[j]);
            }
            let reduced = |scale: i64| Vec::from_iter(sums.iter().map(|sum| field.modulus.nearest(scale * sum)));
            let (places, transform, size) = (0..sums.len(), field.transform(n), (2 * n).next_power_of_two().max(64));
            assert_eq!(field.product(&a, &b, places.clone()), reduced(1), "{p}");
            let [left, right, zero] = [&a[..], &b, &[]].map(|f| transform.forward(f, size));
            let terms =
                [NttTerm(&left, &right, None), NttTerm(&right, &left, None), NttTerm(&left, &right, Some(&zero))];
            assert_eq!(transform.sum(&field, &terms, size, places), reduced(3), "{p} {:?}", field.simd);
            if a[n - 1] != 0 {
                assert_eq!(field.div_rem(&reduced(1), &b), [a, vec![]], "{p}");
            }
        }
    }
}
