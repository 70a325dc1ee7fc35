//! The algorithms that stand on products, in a field whose crossovers are tiny.

use irred_arith::{Context, Int, Nat, Rng};
use irred_poly::dense::{self, Crossovers};
use irred_poly::domain::WordField;
use irred_poly::{Field, Ring};

use crate::random;

/// A word field with the default slice operations and chosen crossovers.
#[derive(Clone, Debug)]
pub struct Plain(pub WordField, pub usize);

impl Ring for Plain {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn int(&self, n: &Int) -> u64 {
        self.0.int(n)
    }
    fn characteristic(&self) -> Nat {
        self.0.characteristic()
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(a, b)
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(a, b)
    }
    fn inv(&self, a: &u64) -> Option<u64> {
        self.0.inv(a)
    }
    fn crossovers(&self) -> Crossovers {
        Crossovers { newton: self.1, half_gcd: self.1 }
    }
}

impl Field for Plain {}

fn naive_resultant(field: &Plain, f: &[u64], g: &[u64]) -> u64 {
    let Some(lead) = g.last().filter(|_| !f.is_empty()) else { return 0 };
    if g.len() == 1 {
        return field.pow(lead, &(f.len() - 1).into());
    }
    let r = dense::rem(field, f, g);
    let value = field.mul(&field.pow(lead, &(f.len() - r.len()).into()), &naive_resultant(field, g, &r));
    if (f.len() - 1) * (g.len() - 1) % 2 == 1 { field.neg(&value) } else { value }
}

#[test]
fn fast_division_and_gcd_agree_with_the_schoolbook() {
    let (rng, ctx) = (&mut Rng::with_seed(1), &Context::default());
    for round in 0..600 {
        let field = WordField::new([2, 3, 65537][round % 3]);
        let (fast, slow) = (&Plain(field, 1 + round % 7), &Plain(field, 1 << 20));
        let common = random(&field, [1, 1, 2, 30][round % 4], rng);
        let [f, g] = [(); 2].map(|()| dense::mul(fast, &random(&field, rng.usize(..90), rng), &common));
        if !f.is_empty() && !g.is_empty() {
            assert_eq!(dense::karatsuba(fast, &f, &g), dense::schoolbook(slow, &f, &g));
        }
        assert_eq!(dense::div_rem(fast, &f, &g), dense::div_rem(slow, &f, &g));
        let [d, s, t] = dense::extended_gcd(fast, &f, &g, ctx).unwrap();
        assert_eq!(dense::add(slow, &dense::mul(slow, &s, &f), &dense::mul(slow, &t, &g)), d);
        assert!(dense::rem(slow, &f, &d).is_empty() && dense::rem(slow, &g, &d).is_empty());
        assert_eq!(dense::gcd(fast, &f, &g, ctx).unwrap(), d);
        if g.len() > 1 {
            assert_eq!(dense::inverse_mod(fast, &f, &g, ctx).unwrap(), (d == [1]).then(|| s.clone()));
        }
        assert_eq!(dense::extended_gcd(slow, &f, &g, ctx).unwrap(), [d, s, t]);
        let resultant = naive_resultant(slow, &f, &g);
        assert_eq!(dense::resultant(fast, &f, &g, ctx).unwrap(), resultant);
        assert_eq!(dense::resultant(&field, &f, &g, ctx).unwrap(), resultant);
    }
}

#[test]
fn values_at_many_points_and_shifts() {
    let (rng, ctx) = (&mut Rng::with_seed(2), &Context::default());
    let field = &WordField::new((1 << 61) - 1);
    for n in [0, 1, 2, 31, 33, 150, 700] {
        let (f, points) = (random(field, n, rng), random(field, n, rng));
        let tree = dense::ProductTree::from_roots(field, &points, ctx).unwrap();
        let values = tree.evaluate(field, &f, &points, ctx).unwrap();
        assert_eq!(values, points.iter().map(|x| dense::evaluate(field, &f, x)).collect::<Vec<_>>());
        assert_eq!(dense::interpolate(field, &points, &values, ctx).unwrap(), f);
        assert_eq!(dense::evaluate(field, &dense::taylor_shift(field, &f, &5), &7), dense::evaluate(field, &f, &12));
    }
}
