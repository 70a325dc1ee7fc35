//! Algebraic integers from their residues modulo an ideal, by a reduced basis of that ideal (Lenstra, Lattices and
//! factorization of polynomials over algebraic number fields, 1982).

use irred_arith::crt::IncrementalCrt;
use irred_arith::integer::{self, BitTest, bits, max_bits, symmetric};
use irred_arith::{Context, Error, Int, Nat, Result, parallel};
use irred_lattice::Settings;
use irred_poly::domain::{Algebraic, BigModular, Integers, NumberField};
use irred_poly::integral::{image, image_primes};
use irred_poly::{Ring, dense, matrix};

use super::integers::coordinate_bounds;
use super::tuning;

/// The ideal (q, a - r) of Z\[a\], where r is a simple root of the defining polynomial modulo each prime of q.
pub(super) struct Ideal<'a> {
    field: &'a NumberField,
    /// See [`coordinate_bounds`]. Lengths are measured in these units.
    units: Vec<f64>,
    modulus: Nat,
    /// The first n powers of r.
    powers: Vec<Int>,
    basis: Vec<Vec<Int>>,
}

impl<'a> Ideal<'a> {
    /// All of Z\[a\].
    pub fn new(field: &'a NumberField) -> Self {
        let n = field.degree();
        let basis = (0..n).map(|i| (0..n).map(|j| Int::from(i == j)).collect()).collect();
        Self { field, units: coordinate_bounds(field), modulus: Nat::ONE, powers: vec![Int::ZERO; n], basis }
    }

    /// About the bits of q at which integers are recovered whose embeddings have `size` bits.
    pub fn bits_for(&self, size: f64) -> usize {
        self.units.iter().map(|unit| unit + size).sum::<f64>().max(1.0) as usize
    }

    /// The residue of an element of Z\[a\].
    pub fn residue(&self, c: &Algebraic) -> Int {
        integer::residue(&Integers.dot(c.numerators(), &self.powers), &self.modulus).into()
    }

    /// Moves to the ideal of `modulus`, which is q times a prime's power, and of a `root` that is r modulo q.
    pub fn shrink(&mut self, modulus: &Nat, root: &Nat, ctx: &Context) -> Result<()> {
        let n = self.field.degree();
        ctx.reserve(4.0 * (n * n) as f64 * (modulus.bit_len() as f64 / 8.0 + 32.0), "the lattice of an ideal")?;
        let _timer = ctx.timed("ideal-basis");
        let powers = std::iter::successors(Some(Nat::ONE), |power| Some(power * root % modulus));
        self.powers = powers.take(n).map(Int::from).collect();
        // On the old ideal, the value at the root over q is a linear form, and the new ideal is its kernel.
        let step = BigModular::new(modulus / &self.modulus);
        let form = |row: &Vec<Int>| step.int(&(Integers.dot(row, &self.powers) / &self.modulus));
        let mut values: Vec<Nat> = self.basis.iter().map(form).collect();
        let pivot = values.iter().enumerate().find_map(|(i, value)| Some((i, step.inv(value)?)));
        let (pivot, inverse) = pivot.ok_or_else(|| Error::internal("an ideal did not shrink"))?;
        values.remove(pivot);
        let pivot = self.basis.remove(pivot);
        for (row, value) in self.basis.iter_mut().zip(&values) {
            Integers.add_scaled(row, &-symmetric(&step.mul(value, &inverse), step.modulus()), &pivot);
        }
        self.basis.insert(0, pivot.into_iter().map(|c| c * step.modulus()).collect());
        self.modulus.clone_from(modulus);
        self.reduce(ctx)
    }

    fn reduce(&mut self, ctx: &Context) -> Result<()> {
        let largest = self.units.iter().copied().fold(0.0, f64::max);
        let shifts: Vec<usize> = self.units.iter().map(|unit| (largest - unit) as usize).collect();
        let mut rows = std::mem::take(&mut self.basis);
        rows.iter_mut().for_each(|row| row.iter_mut().zip(&shifts).for_each(|(c, &shift)| *c <<= shift));
        let settings = Settings { delta: tuning::ideal_delta(), ..Settings::default() };
        self.basis = irred_lattice::reduce(rows, &settings, &ctx.quiet())?.basis;
        self.basis.iter_mut().for_each(|row| row.iter_mut().zip(&shifts).for_each(|(c, &shift)| *c >>= shift));
        Ok(())
    }

    /// Prepares to recover integers. Costs n³ word operations for each word of q.
    pub fn rounding(&self, ctx: &Context) -> Result<Rounding<'_>> {
        let ring = BigModular::new(self.modulus.clone());
        let slope = ring.int(&Integers.dot(&dense::derivative(&Integers, self.field.defining()), &self.powers));
        let duals: Vec<Nat> = self.coordinates_of_modulus(ctx)?.iter().map(|c| ring.int(c)).collect();
        let multipliers: Vec<Nat> = duals.iter().map(|c| ring.mul(c, &slope)).collect();
        let places =
            self.basis.iter().map(|row| max_bits(row)).max().unwrap_or(0) + self.basis.len().ilog2() as usize + 8;
        let fractions = multipliers.iter().map(|c| (c << (places + self.modulus.bit_len())) / &self.modulus).collect();
        Ok(Rounding { ideal: self, duals, multipliers, fractions, places })
    }

    /// The coordinates of q in the basis. No proof rests on them, so primes are taken only until they settle.
    fn coordinates_of_modulus(&self, ctx: &Context) -> Result<Vec<Int>> {
        let n = self.basis.len();
        if let [first, second] = &self.basis[..] {
            let coordinates = [second[1].clone(), -&first[1]];
            let negated = &coordinates[0] * &first[0] + &coordinates[1] * &second[0] < Int::ZERO;
            return Ok(coordinates.map(|c| if negated { -c } else { c }).into());
        }
        let columns = matrix::transpose(&self.basis.concat(), n, n);
        let (mut coordinates, mut primes) = (IncrementalCrt::new(n), image_primes());
        while max_bits(coordinates.values()) + tuning::SETTLED_BITS > coordinates.modulus().bit_len() {
            let batch: Vec<_> = primes.by_ref().take(if n < 16 { 1 } else { 4 * parallel::threads() }).collect();
            let solutions = parallel::map(n >= 16, &batch, |prime| {
                let [mut matrix, mut right] = [image(prime, &columns), vec![prime.int(self.modulus.as_ibig())]];
                matrix.resize(n * n, 0);
                right.resize(n, 0);
                let regular = right[0] != 0;
                Ok(matrix::solve(prime, &matrix, n, n, &right, ctx)?.filter(|_| regular))
            });
            for (prime, solution) in batch.iter().zip(solutions.into_iter().collect::<Result<Vec<_>>>()?) {
                solution.map(|solution| coordinates.add(prime.modulus(), &solution));
            }
        }
        Ok(coordinates.into_values())
    }
}

/// What an [`Ideal`] tells of an algebraic integer from its residue.
pub(super) struct Rounding<'a> {
    ideal: &'a Ideal<'a>,
    /// The first entries of the dual basis, times q.
    duals: Vec<Nat>,
    /// The same times T'(r).
    multipliers: Vec<Nat>,
    /// The multipliers over q, with `places` more binary places than q has bits.
    fractions: Vec<Nat>,
    places: usize,
}

impl Rounding<'_> {
    /// T'(a) x, if x is a small integer with this residue. It is a guess, which the caller must check.
    ///
    /// Each coordinate in the basis is rounded, and has to lie within 1/4 of an integer.
    pub fn recover(&self, residue: &Nat) -> Option<Algebraic> {
        let Ideal { field, modulus, basis, .. } = self.ideal;
        let one = Nat::ONE << self.places;
        let mut sum = vec![Int::from(&one >> 1usize); basis.len()];
        if residue.is_zero() {
            return Some(field.zero());
        }
        for (fraction, row) in self.fractions.iter().zip(basis) {
            let offset = symmetric(&((residue * fraction) >> modulus.bit_len()).split_bits(self.places).0, &one);
            if bits(&offset) + 2 > self.places {
                return None;
            }
            Integers.add_scaled(&mut sum, &offset, row);
        }
        Some(field.element(sum.into_iter().map(|c| c >> self.places).collect(), Nat::ONE))
    }

    /// One of n independent tests, the sharpest first: a multiplier m and a number b such that, for every algebraic
    /// integer x, m times its residue is within 2^b max |σ(x)| of a multiple of q.
    ///
    /// For any c, let w be the vector of the c r^j nearest to zero modulo q. Its product with the coordinates of
    /// T'(a) x is c T'(r) x modulo q. The bound is read off w, so it is proved however good the basis is.
    pub fn test(&self, index: usize) -> (&Nat, f64) {
        let Ideal { modulus, powers, units, .. } = self.ideal;
        let index = powers.len() - 1 - index;
        let entry = |power: &Int| symmetric(&integer::residue(&(power * &self.duals[index]), modulus), modulus);
        let terms = powers.iter().zip(units).map(|(power, unit)| bits(&entry(power)) as f64 + unit);
        (&self.multipliers[index], terms.fold(0.0, f64::max) + (powers.len() as f64).log2() + 1e-3)
    }
}
