//! Dense polynomials over Z: content, exact division, gcd and square-free decomposition.
//!
//! Gcds and square-free parts are found from their monic images modulo word primes. As soon as the images look like
//! a polynomial with small coefficients, that guess is checked exactly, so the cost follows the size of the answer
//! and not a bound on it.

mod division;
mod echelon;
mod gcd;
mod images;
mod residues;
mod resultant;
mod squarefree;
mod tuning;

pub(crate) use division::ExactDivisor;
pub use division::div_exact;
pub(crate) use division::div_exact_by_images;
pub use echelon::solve;
pub use gcd::{gcd, gcd_cofactors};
pub use images::{IMAGE_PRIME_BITS, guess_from_monic, image, image_primes};
use irred_arith::integer::{self, Sign, Signed, bits};
use irred_arith::kernel::integers;
use irred_arith::lean::CollectVec;
use irred_arith::{Int, Nat, parallel};
pub use resultant::resultant;
pub use squarefree::{repeated_degree, squarefree};

/// The gcd of the coefficients.
pub fn content(f: &[Int]) -> Nat {
    // The ends are usually the shortest coefficients.
    let (coefficients, mut common) = (f.last().into_iter().chain(f), 0);
    for c in coefficients.clone() {
        let Ok(word) = i64::try_from(c) else { return integer::content(coefficients) };
        common = integer::word_gcd(word.unsigned_abs(), common);
        if common == 1 {
            break;
        }
    }
    common.into()
}

/// The content with the sign of the leading coefficient, and f over it. The zero polynomial gives 0 and 0.
pub fn split_content(mut f: Vec<Int>) -> (Int, Vec<Int>) {
    if let [first, .., last] = &f[..]
        && bits(first).min(bits(last)) > tuning::RECIPROCAL_BITS
    {
        let multiple = Int::from(integer::gcd(first, last));
        return split_dividing(f, multiple);
    }
    let size = Int::from(content(&f));
    let unit = if f.last().is_some_and(Signed::is_negative) { -size } else { size };
    if !unit.is_one() && !unit.is_zero() {
        let (divisor, word) = (ExactDivisor::new(&unit), i64::try_from(&unit).ok());
        for c in &mut f {
            let in_words = word.and_then(|word| i64::try_from(&*c).ok()?.checked_div(word));
            *c = in_words.map_or_else(|| divisor.div_rem(c).0, Int::from);
        }
    }
    (unit, f)
}

/// [`split_content`] for long coefficients, given a positive `multiple` of the content. That is seldom much larger, so
/// one division of each coefficient gives both the content and the quotients.
fn split_dividing(mut f: Vec<Int>, multiple: Int) -> (Int, Vec<Int>) {
    let sign = f[f.len() - 1].sign();
    if multiple.is_one() && sign == Sign::Positive {
        return (multiple, f);
    }
    let (divisor, large) = (ExactDivisor::new(&multiple), tuning::is_large(f.len() * bits(&multiple) / 16));
    let remainders = parallel::map(large, &mut f, |c| {
        let remainder;
        (*c, remainder) = divisor.div_rem(c);
        remainder
    });
    let size = Int::from(integer::content([&multiple].into_iter().chain(&remainders)));
    let excess = &multiple / &size;
    for (c, remainder) in f.iter_mut().zip(remainders) {
        *c = (integers::mul(c, &excess) + remainder / &size) * sign;
    }
    (size * sign, f)
}

/// f over its content, with a positive leading coefficient.
pub fn primitive_part(f: &[Int]) -> Vec<Int> {
    split_content(f.to_vec()).1
}

/// The greatest k for which f is a polynomial in x^k, or 0 for a constant.
pub fn stride(f: &[Int]) -> usize {
    let mut common = 0;
    for (exponent, _) in f.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        common = integer::word_gcd(common, exponent as u64);
        if common == 1 {
            break;
        }
    }
    common as usize
}

/// The g with g(x^k) = f, where k > 0 divides the [`stride`] of f.
pub fn deflate(f: &[Int], k: usize) -> Vec<Int> {
    f.iter().step_by(k).cloned().collect_vec()
}

/// f(x^k) for k > 0.
pub fn inflate(f: &[Int], k: usize) -> Vec<Int> {
    let mut inflated = vec![Int::ZERO; (f.len() * k).saturating_sub(k - 1)];
    inflated.iter_mut().step_by(k).zip(f).for_each(|(slot, c)| slot.clone_from(c));
    inflated
}
