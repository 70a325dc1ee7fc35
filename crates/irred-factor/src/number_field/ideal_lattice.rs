//! A power of a prime ideal as a lattice in Z^n, with an LLL-reduced basis.

use irred_arith::integer::{BitTest, DivRemEuclid, symmetric};
use irred_arith::kernel::BigModulus;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_lattice::Settings;
use irred_poly::Ring;
use irred_poly::domain::{Algebraic, BigModular, Integers, NumberField};

use super::integers::coordinate_bounds;
use super::tuning;

/// The map from Z\[a\] to Z/q that takes a to r, a simple root of the defining polynomial modulo each prime of q.
pub(super) struct ResidueMap {
    pub modulus: BigModulus,
    /// The first n powers of r.
    pub powers: Vec<Int>,
}

impl ResidueMap {
    pub fn new(field: &NumberField, modulus: Nat, root: &Nat) -> Self {
        let (modulus, mut powers) = (BigModulus::new(modulus), vec![Int::ONE]);
        for j in 1..field.degree() {
            powers.push(modulus.reduce(Integers.mul(&powers[j - 1], root.as_ibig())).into());
        }
        Self { modulus, powers }
    }

    /// The residue of an element of Z\[a\].
    pub fn residue(&self, c: &Algebraic) -> Nat {
        self.modulus.reduce(Integers.dot(c.numerators(), &self.powers))
    }
}

/// The kernel (q, a - r) of a [`ResidueMap`].
pub(super) struct IdealLattice<'a> {
    pub field: &'a NumberField,
    /// Coordinate j is measured in units of 2^`unit_bits[j]`: see [`coordinate_bounds`].
    pub unit_bits: Vec<f64>,
    /// q.
    pub modulus: Nat,
    /// Rows of coordinates in the powers of a.
    pub basis: Vec<Vec<Int>>,
}

impl<'a> IdealLattice<'a> {
    /// All of Z\[a\].
    pub fn new(field: &'a NumberField) -> Self {
        let n = field.degree();
        let basis = (0..n).map(|i| (0..n).map(|j| Int::from(i == j)).collect_vec()).collect_vec();
        Self { field, unit_bits: coordinate_bounds(field), modulus: Nat::ONE, basis }
    }

    /// About the bits of q at which integers are recovered whose embeddings have `size` bits.
    pub fn modulus_bits_for(&self, size: f64) -> usize {
        self.unit_bits.iter().map(|unit| unit + size).sum::<f64>().max(1.0) as usize
    }

    /// Moves to the kernel of a `map` whose modulus is q times a prime's power, and whose root is r modulo q.
    pub fn shrink(&mut self, map: &ResidueMap, ctx: &Context) -> Result<()> {
        let (n, modulus) = (self.field.degree(), map.modulus.get());
        ctx.reserve(4.0 * (n * n) as f64 * (modulus.bit_len() as f64 / 8.0 + 32.0), "the lattice of an ideal")?;
        let _timer = ctx.timed("ideal-basis");
        // On the old ideal, the value at the root over q is a linear form, and the new ideal is its kernel.
        let step = BigModular::new(modulus / &self.modulus);
        let form = |row: &Vec<Int>| step.int(&(Integers.dot(row, &map.powers) / &self.modulus));
        let mut values: Vec<Nat> = self.basis.iter().map(form).collect_vec();
        let pivot = values.iter().enumerate().find_map(|(i, value)| Some((i, step.inv(value)?)));
        let (pivot, inverse) = pivot.ok_or_else(|| Error::internal("an ideal did not shrink"))?;
        values.remove(pivot);
        let pivot = self.basis.remove(pivot);
        for (row, value) in self.basis.iter_mut().zip(&values) {
            Integers.add_scaled(row, &-symmetric(&step.mul(value, &inverse), step.modulus()), &pivot);
        }
        self.basis.insert(0, pivot.into_iter().map(|c| c * step.modulus()).collect_vec());
        self.modulus.clone_from(modulus);
        self.reduce(ctx)
    }

    fn reduce(&mut self, ctx: &Context) -> Result<()> {
        let largest = self.unit_bits.iter().copied().fold(0.0, f64::max);
        let shifts: Vec<usize> = self.unit_bits.iter().map(|unit| (largest - unit) as usize).collect_vec();
        let mut rows = std::mem::take(&mut self.basis);
        rows.iter_mut().for_each(|row| row.iter_mut().zip(&shifts).for_each(|(c, &shift)| *c <<= shift));
        self.basis = if rows.len() == 2 && self.modulus.bit_len() <= tuning::LAGRANGE_BITS {
            lagrange(rows)
        } else {
            let settings = Settings { delta: tuning::ideal_delta(), ..Settings::default() };
            irred_lattice::reduce(rows, &settings, &ctx.quiet())?.basis
        };
        self.basis.iter_mut().for_each(|row| row.iter_mut().zip(&shifts).for_each(|(c, &shift)| *c >>= shift));
        Ok(())
    }
}

/// Reduces a basis of the plane (Lagrange, 1773), with none of the general method's set-up.
fn lagrange(mut rows: Vec<Vec<Int>>) -> Vec<Vec<Int>> {
    let dot = |u: &[Int], v: &[Int]| &u[0] * &v[0] + &u[1] * &v[1];
    let mut length = dot(&rows[0], &rows[0]);
    while let [short, long] = &mut rows[..] {
        let nearest = (dot(short, long) + (&length >> 1)).div_rem_euclid(&length).0;
        long.iter_mut().zip(&*short).for_each(|(c, step)| *c -= step * &nearest);
        let reduced = dot(long, long);
        if reduced >= length {
            break;
        }
        length = reduced;
        rows.swap(0, 1);
    }
    rows
}
