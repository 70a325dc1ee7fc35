//! Operations on each point of rows whose lengths are multiples of a block. Sizes are in units of the prime.

use crate::kernel::simd::lanes::{Pair, Vector, kernel};
use crate::kernel::simd::loops::InlineZip;
use crate::kernel::simd::modular::DoubleModulus;

kernel! {
    /// `out = c x`, reduced.
    pub(crate) fn scale<L>(m: DoubleModulus, out: &mut [f64], x: &[f64], c: f64) {
        let (m, c) = (m.splat::<L>(), L::splat(c));
        for (out, &x) in L::view_mut(out).iter_mut().inline_zip(L::view(x)) {
            *out = m.reduce(m.mul(x, c));
        }
    }
}

kernel! {
    /// `x = a x + b y` for reduced a and b. Sizes up to 2 stay so.
    pub(crate) fn combine<L>(m: DoubleModulus, x: &mut [f64], a: f64, y: &[f64], b: f64) {
        let (m, a, b) = (m.splat::<L>(), L::splat(a), L::splat(b));
        for (x, &y) in L::view_mut(x).iter_mut().inline_zip(L::view(y)) {
            *x = m.mul(*x, a) + m.mul(y, b);
        }
    }
}

kernel! {
    /// `out = a (b - c)` for transforms, of size up to 1.2, or `out += a (b - c)`, of size up to 1.7. An empty `c` is 0.
    pub(crate) fn multiply<L>(m: DoubleModulus, out: &mut [f64], a: &[f64], b: &[f64], c: &[f64], add: bool) {
        let (m, out) = (m.splat::<Pair<L>>(), Pair::<L>::view_mut(out));
        let (a, b, c) = (&Pair::view(a)[..out.len()], &Pair::view(b)[..out.len()], Pair::view(c));
        for i in 0..out.len() {
            let product = m.mul(a[i], if i < c.len() { b[i] - c[i] } else { b[i] });
            out[i] = if add { m.reduce(out[i]) + product } else { product };
        }
    }
}
