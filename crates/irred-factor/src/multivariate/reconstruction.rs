//! From the residues of a vector, known up to a rational factor, to small integers.

use irred_arith::crt::bounded_rational_reconstruction;
use irred_arith::integer::{self, BitTest};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result};
use irred_lattice::Settings;

use super::tuning;

/// A multiple of `values` modulo `modulus` that is too small to be chance, if one is found.
///
/// Rational reconstruction finds entries of up to half the modulus's bits, and a lattice of k entries up to 1 - 1/k.
pub(super) fn small_multiple(values: &[Int], modulus: &Nat, ctx: &Context) -> Result<Option<Vec<Int>>> {
    let line = ProjectivePoint { values, modulus };
    if let Some(vector) = line.convincing(&Int::ONE) {
        return Ok(Some(vector));
    }
    let mut entries = values.iter().filter(|c| !c.is_zero());
    let Some(first) = entries.next() else { return Ok(None) };
    let Some(inverse) = integer::inverse_mod(first, modulus).map(Int::from) else { return Ok(None) };
    if let Some(vector) = line.completed(inverse.clone(), 0, ctx)? {
        return Ok(Some(vector));
    }
    let sample = entries.take(tuning::LATTICE_SAMPLE - 1).map(|c| line.reduced(c * &inverse)).collect_vec();
    if sample.len() < 2 || modulus.bit_len() > tuning::LATTICE_MODULUS_BITS {
        return Ok(None);
    }
    let wrap =
        |i: usize| (0..=sample.len()).map(|j| if i == j { modulus.clone().into() } else { Int::ZERO }).collect_vec();
    let mut rows: Vec<Vec<Int>> = (1..=sample.len()).map(wrap).collect_vec();
    rows.insert(0, [Int::ONE].into_iter().chain(sample).collect_vec());
    let shortest = &irred_lattice::reduce(rows, &Settings::default(), &ctx.quiet())?.basis[0];
    line.completed(&shortest[0] * inverse, integer::max_bits(shortest), ctx)
}

/// A vector modulo `modulus`, up to a scalar.
struct ProjectivePoint<'a> {
    values: &'a [Int],
    modulus: &'a Nat,
}

impl ProjectivePoint<'_> {
    fn reduced(&self, a: Int) -> Int {
        integer::symmetric(&integer::residue(&a, self.modulus), self.modulus)
    }

    /// The multiple by `scale`, if it is small.
    fn convincing(&self, scale: &Int) -> Option<Vec<Int>> {
        let room = self.modulus.bit_len() - 1;
        let small = |c: &Int| Some(self.reduced(c * scale)).filter(|c| integer::bits(c) + 4 <= room);
        let vector: Vec<_> = self.values.iter().map(small).collect::<Option<_>>()?;
        let spare = (room - integer::max_bits(&vector)) * vector.iter().filter(|c| !c.is_zero()).count();
        (spare >= room + tuning::EVIDENCE_BITS).then_some(vector)
    }

    /// Clears the denominators that are left by a `scale` which gives some entries `size` bits.
    fn completed(&self, mut scale: Int, size: usize, ctx: &Context) -> Result<Option<Vec<Int>>> {
        let denominator_bits = self.modulus.bit_len().saturating_sub(size + 2) / 2;
        let (numerator_bound, mut denominator_bound) =
            (Nat::ONE << (size + denominator_bits), Nat::ONE << denominator_bits);
        for value in self.values {
            let entry = self.reduced(value * &scale);
            if integer::bits(&entry) > size + denominator_bits {
                ctx.check()?;
                let fraction =
                    bounded_rational_reconstruction(&entry, self.modulus, &numerator_bound, &denominator_bound);
                let Some((_, denominator)) = fraction else { return Ok(None) };
                scale = self.reduced(scale * &denominator);
                denominator_bound /= &denominator;
            }
        }
        Ok(self.convincing(&scale))
    }
}
