//! The quadratic formula.

use irred_arith::integer::{Signed, SquareRoot};
use irred_arith::{AsLimbs, Context, Int, Nat};
use irred_poly::Ring;
use irred_poly::domain::Integers;
use irred_poly::integral::split_content;

use super::Powers;

/// The irreducible factors, with their multiplicities, of a primitive f of degree 1 or 2 that leads positive.
pub(super) fn factor(f: Vec<Int>, ctx: &Context) -> Powers {
    let [c, b, a] = &f[..] else { return vec![(f, 1)] };
    let root = exact_sqrt(Integers.mul(b, b) - (Integers.mul(a, c) << 2));
    ctx.explain("quadratic", || format!("the discriminant is {} square", if root.is_some() { "a" } else { "no" }));
    let linear = |constant: Int| split_content(vec![constant, a << 1]).1;
    match root {
        None => vec![(f, 1)],
        Some(root) if root.is_zero() => vec![(linear(b.clone()), 2)],
        Some(root) => vec![(linear(b - &root), 1), (linear(b + root), 1)],
    }
}

fn exact_sqrt(n: Int) -> Option<Int> {
    // Bit r is set for the squares r modulo 64.
    const SQUARES: u64 = 0x0202_0212_0203_0213;
    let lowest = n.limbs().first().map_or(0, |word| word % 64);
    if n.is_negative() || SQUARES >> lowest & 1 == 0 {
        return None;
    }
    if let Ok(word) = u64::try_from(&n) {
        return Some(word.isqrt()).filter(|root| root * root == word).map(Int::from);
    }
    let n: Nat = n.into_parts().1;
    let root = n.sqrt();
    (root.sqr() == n).then(|| root.into())
}
