//! Powers of residues.

use irred_arith::integer::BitTest;
use irred_arith::{Context, Nat, Result};

use super::Representation;
use crate::Ring;

/// The residue `base` to the power `exponent`, by sliding windows: one squaring for each bit, and few products.
///
/// Fails only when stopped.
pub fn power_mod<R: Representation>(
    ring: &R,
    m: &R::Modulus,
    base: &R::Poly,
    exponent: &Nat,
    ctx: &Context,
) -> Result<R::Poly> {
    let Some(top) = exponent.bit_len().checked_sub(1) else { return Ok(ring.constant(ring.field().one())) };
    if let Some(power) = u64::try_from(exponent).ok().and_then(|exponent| ring.word_power(m, base, exponent)) {
        return Ok(power);
    }
    let linear = ring.length(base) == 2;
    let is_x = linear && *base == ring.x();
    let width = if linear { 1 } else { 1 + [12, 40, 120, 400].partition_point(|&bits| bits < top) };
    let mut odd_powers = Vec::new();
    if !linear && exponent.count_ones() > 1 {
        odd_powers.push(ring.multiplier(m, base));
        let mut odd_power = base.clone();
        let square = (width > 1).then(|| ring.multiplier(m, &ring.square_mod(m, base)));
        for square in square.iter().cycle().take((1 << (width - 1)) - 1) {
            odd_power = ring.mul_by(m, &odd_power, square);
            odd_powers.push(ring.multiplier(m, &odd_power));
        }
    }
    let (mut power, mut unread) = (base.clone(), top);
    while unread > 0 {
        ctx.check()?;
        // A window starts and ends with a set bit; a clear bit stands alone.
        let set = exponent.bit(unread - 1);
        let low = (unread.saturating_sub(width)..unread).find(|&bit| set && exponent.bit(bit)).unwrap_or(unread - 1);
        if set && is_x {
            (power, unread) = (ring.square_times_x(m, &power), low);
            continue;
        }
        for _ in low..unread {
            power = ring.square_mod(m, &power);
        }
        if set && linear {
            power = ring.mul_linear(m, &power, base);
        } else if set {
            let index = (low + 1..unread).rev().fold(0, |index, bit| 2 * index + usize::from(exponent.bit(bit)));
            power = ring.mul_by(m, &power, &odd_powers[index]);
        }
        unread = low;
    }
    Ok(power)
}
