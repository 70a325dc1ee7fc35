//! Sixteen signed residues to a vector, with Montgomery's product for R = 2^16 (Seiler, 2018).

use super::vector::*;

/// An odd modulus q below 2^14.
#[derive(Clone, Copy, Debug)]
pub(super) struct Montgomery16 {
    pub q: i16,
    /// 1 / q modulo R.
    pub inverse: i16,
    /// R / 2q, rounded.
    pub estimate: i16,
    pub one: MontgomeryConstant,
    pub radix: MontgomeryConstant,
}

/// A constant c as c R modulo q, and that over q modulo R. Each is held twice, so that a plain load spreads it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct MontgomeryConstant(pub [i32; 2]);

impl Montgomery16 {
    pub fn new(q: i16) -> Self {
        let inverse = (0..3).fold(q, |x, _| x.wrapping_mul(2i16.wrapping_sub(q.wrapping_mul(x))));
        let estimate = ((32768 + i32::from(q) / 2) / i32::from(q)) as i16;
        let bare =
            Self { q, inverse, estimate, one: MontgomeryConstant::default(), radix: MontgomeryConstant::default() };
        Self { one: bare.factor(1), radix: bare.factor(1 << 16), ..bare }
    }

    /// The residue nearest to 0.
    pub fn nearest(&self, c: i64) -> i16 {
        let q = i64::from(self.q);
        ((c + q / 2).rem_euclid(q) - q / 2) as i16
    }

    pub fn factor(&self, c: i64) -> MontgomeryConstant {
        self.scaled_factor(self.nearest(c << 16))
    }

    /// The factor c, given c R.
    #[inline]
    pub fn scaled_factor(&self, scaled: i16) -> MontgomeryConstant {
        MontgomeryConstant(
            [scaled, scaled.wrapping_mul(self.inverse)].map(|half| (u32::from(half as u16) * 0x10001) as i32),
        )
    }

    /// a b / R, of size at most q / 2 + |a b| / R.
    #[inline]
    pub fn mul_scalar(&self, a: i16, b: i16) -> i16 {
        let product = i32::from(a) * i32::from(b);
        ((product - i32::from((product as i16).wrapping_mul(self.inverse)) * i32::from(self.q)) >> 16) as i16
    }

    /// a c, of size at most q / 2 + |a| q / 2R, which is below 3q / 4.
    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    pub fn mul(&self, a: Vector, c: MontgomeryConstant) -> Vector {
        let multiple = mul_low(a, splat_pair(c.0[1]));
        high_difference(a, splat_pair(c.0[0]), multiple, splat(self.q))
    }

    /// A residue of size below q, for one product less than [`Self::mul`] by 1. Only for the primes of transforms,
    /// and for values below 2^15 - q in size.
    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    pub fn shrink(&self, a: Vector) -> Vector {
        let quotient = mul_rounded(a, splat(self.estimate));
        sub(a, mul_low(quotient, splat(self.q)))
    }

    /// The residues nearest to 0 of values of size below 3q / 2.
    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    pub fn centre(&self, a: Vector) -> Vector {
        let (above, below) = (greater(a, splat(self.q / 2)), greater(splat(-self.q / 2), a));
        add(sub(a, and(above, splat(self.q))), and(below, splat(self.q)))
    }

    /// 32-bit sums for the even and the odd lanes, over R. They are below 2^31 - 2^15 q in size.
    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    pub fn fold(&self, [even, odd]: [Vector; 2]) -> Vector {
        let [low, high] = transpose(even, odd);
        let multiple = mul_low(low, splat(self.inverse));
        sub(high, mul_high(multiple, splat(self.q)))
    }

    /// The residues nearest to 0 of sums as in [`Self::fold`].
    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2"))]
    pub fn residues(&self, sums: [Vector; 2]) -> Vector {
        self.centre(self.mul(self.fold(sums), self.radix))
    }
}
