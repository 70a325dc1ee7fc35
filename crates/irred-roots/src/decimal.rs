//! Discs with decimal centres and radii.

use std::cmp::Ordering;
use std::f64::consts::LOG2_10;
use std::fmt;

use irred_arith::integer::{Abs, Sign, Signed, UnsignedAbs};
use irred_arith::kernel::integers::mul;
use irred_arith::kernel::pow;
use irred_arith::lean::MapBoth;
use irred_arith::word::WordModulus;
use irred_arith::{Int, Rational};

use crate::ball::Ball;
use crate::dyadic::{Dyadic, shifted};
use crate::evaluate::is_root_of;

/// `digits` 10^`exponent`, exactly.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decimal {
    /// All the digits, with the sign.
    pub digits: Int,
    /// The place of the last.
    pub exponent: i64,
}

fn power_of_ten(exponent: i64) -> Int {
    match exponent {
        ..=0 => Int::ONE,
        1..=38 => 10u128.pow(exponent as u32).into(),
        _ => Int::from(pow(&5u8.into(), exponent as usize)) << exponent as usize,
    }
}

impl Decimal {
    /// The value as a fraction.
    pub fn to_rational(&self) -> Rational {
        Rational::from_parts(&self.digits * power_of_ten(self.exponent), power_of_ten(-self.exponent).unsigned_abs())
    }

    /// The order of the values.
    pub fn compare(&self, other: &Self) -> Ordering {
        match self.exponent - other.exponent {
            0 => self.digits.cmp(&other.digits),
            shift => (&self.digits * power_of_ten(shift)).cmp(&(&other.digits * power_of_ten(-shift))),
        }
    }

    /// The same value without zeros at its end.
    #[must_use]
    pub fn trimmed(self) -> Self {
        let (sign, mut size) = self.digits.into_parts();
        let Some(zeros) = size.remove(&10u8.into()) else { return Self::default() };
        Self { digits: Int::from_parts(sign, size), exponent: self.exponent + zeros as i64 }
    }
}

/// Positional notation, unless that would take more than five zeros that are not among the digits.
impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.digits.is_zero() {
            return out.write_str("0");
        }
        let digits = (&self.digits).abs().to_string();
        let point = digits.len() as i64 + self.exponent;
        out.write_str(if self.digits.is_negative() { "-" } else { "" })?;
        match (point, self.exponent) {
            (_, 0..=5) => write!(out, "{digits}{}", &"00000"[..self.exponent as usize]),
            (1.., ..0) => write!(out, "{}.{}", &digits[..point as usize], &digits[point as usize..]),
            (-4..=0, _) => write!(out, "0.{}{digits}", &"0000"[..point.unsigned_abs() as usize]),
            _ if digits.len() == 1 => write!(out, "{digits}e{}", point - 1),
            _ => write!(out, "{}.{}e{}", &digits[..1], &digits[1..], point - 1),
        }
    }
}

/// A closed disc.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DecimalDisc {
    /// The real part of the centre.
    pub re: Decimal,
    /// The imaginary part of the centre.
    pub im: Decimal,
    /// One digit, or 0.
    pub radius: Decimal,
}

impl DecimalDisc {
    /// The place of the last of `digits` + 2 significant digits of a number of about this size.
    pub fn place_for(log2_size: f64, digits: usize) -> i64 {
        (log2_size / LOG2_10 + 1e-9).floor() as i64 - digits as i64 - 1
    }

    /// The radius that a ball needs to be rounded at this place: 1/64 of its unit.
    pub fn log2_radius_for(place: i64) -> f64 {
        place as f64 * LOG2_10 - 6.0
    }

    /// A disc around a ball that narrow, with its centre rounded at `place`, and a radius of 0.5 to 0.8 of the unit.
    pub fn around(ball: &Ball, place: i64) -> Self {
        debug_assert!(ball.log2_radius <= Self::log2_radius_for(place));
        let (Dyadic { re, im, exponent }, power) = (&ball.centre, power_of_ten(place.abs()));
        // Each part in 1/1024 of the unit, within 2; then its nearest integer, and the distance to that.
        let [re, im] = [re, im].map_both(|c| {
            let size = c.abs();
            let scaled = if place <= 0 {
                shifted(&mul(&size, &power), exponent + 10)
            } else {
                shifted(&size, exponent + 10) / &power
            };
            let (sign, low) =
                (if c.is_negative() { Sign::Negative } else { Sign::Positive }, (&scaled).unsigned_abs() & 1023u16);
            (Decimal { digits: sign * ((scaled + 512u16) >> 10), exponent: place }, f64::from(low.min(1024 - low) + 2))
        });
        let tenths = (10.0 * ((re.1 * re.1 + im.1 * im.1).sqrt() / 1024.0 + 1.0 / 63.0)).ceil().max(5.0);
        Self { re: re.0, im: im.0, radius: Decimal { digits: (tenths as u8).into(), exponent: place - 1 } }
    }

    /// The disc of radius 0, if the centre of a disc from [`Self::around`] ends in 0 and is a root of f.
    pub(crate) fn exactly_at_root(self, f: &[Int]) -> Self {
        if [&self.re, &self.im].into_iter().any(|c| &c.digits % 10i8 != 0) {
            return self;
        }
        // A value modulo a prime rules nearly every other centre out at little cost.
        const PRIME: WordModulus = WordModulus::new((1 << 61) - 1);
        const TENTH: u64 = (9 * ((1u128 << 61) - 1) / 10 + 1) as u64;
        let place = self.re.exponent;
        let unit = PRIME.pow(if place < 0 { TENTH } else { 10 }, place.unsigned_abs());
        let [x, y] = [&self.re, &self.im].map_both(|c| PRIME.mul(PRIME.reduce_int(&c.digits), unit));
        let image = f.iter().rev().fold([0, 0], |[re, im], c| {
            let real = PRIME.sub(PRIME.mul(re, x), PRIME.mul(im, y));
            [PRIME.add(real, PRIME.reduce_int(c)), PRIME.add(PRIME.mul(re, y), PRIME.mul(im, x))]
        });
        if image != [0, 0] {
            return self;
        }
        let (re, im) = (self.re.clone().trimmed(), self.im.clone().trimmed());
        let places = [&re, &im].map_both(|c| -c.exponent).into_iter().fold(0, i64::max);
        let [x, y] = [&re, &im].map_both(|c| &c.digits * power_of_ten(c.exponent + places));
        let is_root = is_root_of(f, &Dyadic { re: x, im: y, exponent: 0 }, &power_of_ten(places));
        if is_root { Self { re, im, radius: Decimal::default() } } else { self }
    }

    /// The square of the centre's absolute value: exact if the radius is 0, and else with about the centre's digits.
    pub fn squared_modulus(&self) -> Decimal {
        let place = self.re.exponent.min(self.im.exponent);
        let [x, y] = [&self.re, &self.im].map_both(|c| &c.digits * power_of_ten(c.exponent - place));
        let square = mul(&x, &x) + mul(&y, &y);
        if self.radius.digits.is_zero() {
            return Decimal { digits: square, exponent: 2 * place }.trimmed();
        }
        let dropped = (Dyadic { re: x, im: y, exponent: 0 }.log2() / LOG2_10 + 0.01) as i64;
        let unit = power_of_ten(dropped);
        Decimal { digits: (square + (&unit >> 1)) / unit, exponent: 2 * place + dropped }
    }
}
