//! Z and Z/n.

use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Ring;

/// Z if the modulus is 0; otherwise Z/n, with elements in `0..n`.
#[derive(Clone)]
pub struct Integers(pub IBig);

impl Integers {
    pub const Z: Self = Self(IBig::ZERO);

    pub fn reduce(&self, a: IBig) -> IBig {
        if self.0.is_zero() { a } else { a.rem_euclid(&self.0).into() }
    }

    /// The distance from `a` to the nearest multiple of n.
    pub fn distance(&self, a: IBig) -> IBig {
        let residue = self.reduce(a);
        (&self.0 - &residue).min(residue)
    }
}

impl Ring for Integers {
    type Elem = IBig;

    fn int(&self, n: &IBig) -> IBig {
        self.reduce(n.clone())
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        self.reduce(a + b)
    }

    fn sub(&self, a: &IBig, b: &IBig) -> IBig {
        self.reduce(a - b)
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        self.reduce(a * b)
    }

    fn inv(&self, a: &IBig) -> Option<IBig> {
        let (gcd, inverse, _) = (!a.is_zero() && !self.0.is_zero()).then(|| a.gcd_ext(&self.0))?;
        gcd.is_one().then(|| self.reduce(inverse))
    }

    fn convolve(&self, a: &[IBig], b: &[IBig]) -> Vec<IBig> {
        const SHORT: usize = 8;
        if a.len().min(b.len()) > SHORT {
            return packed_product(a, b).into_iter().map(|c| self.reduce(c)).collect();
        }
        let mut product = vec![IBig::ZERO; a.len() + b.len() - 1];
        for (i, a) in a.iter().enumerate() {
            product[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
        }
        product.into_iter().map(|c| self.reduce(c)).collect()
    }
}

/// Kronecker's substitution: one product of integers, whose digits in base 256^width are the coefficients.
fn packed_product(a: &[IBig], b: &[IBig]) -> Vec<IBig> {
    let bits = |f: &[IBig]| f.iter().map(|c| c.unsigned_abs().bit_len()).max().unwrap_or(0);
    let width = (bits(a) + bits(b) + a.len().min(b.len()).bit_len()) / 8 + 1;
    let length = a.len() + b.len() - 1;
    // Each coefficient is below half the base in size, so adding that to every digit leaves no borrows.
    let half = IBig::ONE << (8 * width - 1);
    let product = pack(a, width) * pack(b, width) + pack(&vec![half.clone(); length], width);
    let mut bytes = product.unsigned_abs().to_le_bytes().into_vec();
    bytes.resize(length * width, 0);
    bytes.chunks(width).map(|digit| UBig::from_le_bytes(digit) - &half).collect()
}

fn pack(coefficients: &[IBig], width: usize) -> IBig {
    let mut by_sign = [(); 2].map(|()| vec![0; coefficients.len() * width]);
    for (i, c) in coefficients.iter().enumerate() {
        let bytes = c.as_sign_words().1.iter().flat_map(|word| word.to_le_bytes());
        by_sign[usize::from(*c < IBig::ZERO)][i * width..][..width]
            .iter_mut()
            .zip(bytes)
            .for_each(|(to, from)| *to = from);
    }
    IBig::from(UBig::from_le_bytes(&by_sign[0])) - UBig::from_le_bytes(&by_sign[1])
}
