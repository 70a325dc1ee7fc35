//! Algebraic integers from their residues modulo an ideal, by rounding in its reduced basis (Lenstra, Lattices and
//! factorization of polynomials over algebraic number fields, 1982).

use irred_arith::integer::{bits, max_bits, symmetric};
use irred_arith::kernel::div_rem;
use irred_arith::lean::{CollectVec, MapBoth};
use irred_arith::{AsLimbs, Context, Error, Int, Nat, Result, parallel};
use irred_poly::domain::Integers;
use irred_poly::integral::image_primes;
use irred_poly::{Ring, matrix};

use super::ideal_lattice::{IdealLattice, ResidueMap};
use super::tuning;

/// What an [`IdealLattice`] tells of an algebraic integer from its residue. The methods take the same lattice, and
/// the map whose kernel it is.
pub(super) struct BabaiRounding {
    /// The first entries of the dual basis, times q.
    duals: Vec<Nat>,
    /// `duals` times T'(r). Over q, their products with a residue are the coordinates in the basis, modulo 1.
    multipliers: Vec<Nat>,
}

impl BabaiRounding {
    /// Costs n² products for each word of q.
    pub fn new(ideal: &IdealLattice<'_>, map: &ResidueMap, ctx: &Context) -> Result<Self> {
        let derivative = map.residue(&ideal.field.different());
        let duals = coordinates_of_modulus(ideal, ctx)?.into_iter().map(|c| map.modulus.reduce(c)).collect_vec();
        let multipliers = duals.iter().map(|c| map.modulus.mul(c, &derivative)).collect_vec();
        Ok(Self { duals, multipliers })
    }

    /// For each residue, the coordinates of T'(a) x, if x is a small integer with that residue. They are guesses,
    /// which the caller must check.
    ///
    /// Each coordinate in the basis is rounded, and has to lie within 1/4 of an integer. Only its first binary places
    /// are needed, so the residues are cut into digits of that length, and all the work is two matrix products.
    pub fn recover(&self, ideal: &IdealLattice<'_>, residues: &[Nat], ctx: &Context) -> Result<Vec<Option<Vec<Int>>>> {
        let (IdealLattice { modulus, basis, .. }, n) = (ideal, self.duals.len());
        let basis = basis.concat();
        let words = (max_bits(&basis) + n.ilog2() as usize + 8).div_ceil(64);
        let (places, digits) = (64 * words, modulus.limb_count().div_ceil(words));
        let guard = 64 * (words + 1);
        let part = |c: &Nat, digit: usize, length: usize| {
            let limbs = c.limbs();
            let rest = limbs.get(digit * words..).unwrap_or_default();
            Int::from(Nat::from_limbs(&rest[..length.min(rest.len())]))
        };
        let large = tuning::is_large_basis(n, modulus);
        let fractions =
            parallel::map(large, &self.multipliers, |c| div_rem(&(c << (digits * places + guard)), modulus).0);
        let table: Vec<Int> =
            (0..digits).rev().flat_map(|j| fractions.iter().map(move |c| part(c, j, 2 * words + 1))).collect_vec();
        let (one, half) = (Nat::ONE << places, Int::ONE << (places - 1));
        let batch = |residues: &[Nat]| -> Result<Vec<_>> {
            ctx.check()?;
            let cut: Vec<Int> = residues.iter().flat_map(|c| (0..digits).map(move |j| part(c, j, words))).collect_vec();
            let sums = Integers.mat_mul(&cut, &table, residues.len(), digits, n).into_iter();
            let offsets: Vec<Int> =
                sums.map(|sum| symmetric(&(sum.into_parts().1 >> guard).split_bits(places).0, &one)).collect_vec();
            let vectors = Integers.mat_mul(&offsets, &basis, residues.len(), n, n);
            let rounded = |(offsets, vector): (&[Int], &[Int])| {
                (max_bits(offsets) + 2 <= places).then(|| vector.iter().map(|c| (c + &half) >> places).collect_vec())
            };
            Ok(offsets.chunks(n).zip(vectors.chunks(n)).map(rounded).collect_vec())
        };
        let shares = if large { parallel::threads() } else { 1 };
        let batches = parallel::map(
            true,
            residues.chunks(residues.len().div_ceil(shares).clamp(1, tuning::ROUNDING_BATCH)),
            batch,
        );
        Ok(batches.into_iter().try_collect_vec()?.into_iter().flatten().collect_vec())
    }

    /// One of n independent tests, the sharpest first: a multiplier m and a number b such that, for every algebraic
    /// integer x, m times its residue is within 2^b max |σ(x)| of a multiple of q.
    ///
    /// For any c, let w be the vector of the c r^j nearest to zero modulo q. Its product with the coordinates of
    /// T'(a) x is c T'(r) x modulo q. The bound is read off w, so it is proved however good the basis is.
    pub fn test(&self, ideal: &IdealLattice<'_>, map: &ResidueMap, index: usize) -> (&Nat, f64) {
        let (ResidueMap { modulus, powers }, unit_bits) = (map, &ideal.unit_bits);
        let index = powers.len() - 1 - index;
        let entry = |power| symmetric(&modulus.reduce(Integers.mul(power, self.duals[index].as_ibig())), modulus.get());
        let terms = powers.iter().zip(unit_bits).map(|(power, unit)| bits(&entry(power)) as f64 + unit);
        (&self.multipliers[index], terms.fold(0.0, f64::max) + (powers.len() as f64).log2() + 1e-3)
    }
}

/// The coordinates of q in the basis, digit by digit (Dixon, Exact solution of linear equations using p-adic
/// expansions, 1982).
fn coordinates_of_modulus(IdealLattice { modulus, basis, .. }: &IdealLattice<'_>, ctx: &Context) -> Result<Vec<Int>> {
    let n = basis.len();
    if let [first, second] = &basis[..] {
        let coordinates = [second[1].clone(), -&first[1]];
        let negated = &coordinates[0] * &first[0] + &coordinates[1] * &second[0] < Int::ZERO;
        return Ok(coordinates.map_both(|c| if negated { -c } else { c }).into());
    }
    let columns = matrix::transpose(&basis.concat(), n, n);
    let large = tuning::is_large_basis(n, modulus);
    for prime in image_primes() {
        let image: Vec<u64> = columns.iter().map(|c| prime.int(c)).collect_vec();
        let Some(inverse) = matrix::inverse(&prime, &image, n, ctx)? else { continue };
        let (p, mut power) = (prime.prime() as i64, Int::ONE);
        let (mut coordinates, mut rest) = (vec![Int::ZERO; n], vec![Int::ZERO; n]);
        rest[0] = modulus.clone().into();
        while !rest.iter().all(Int::is_zero) {
            ctx.check()?;
            let image: Vec<u64> = rest.iter().map(|c| prime.int(c)).collect_vec();
            let digits = inverse.chunks(n).map(|row| prime.dot(row, &image) as i64);
            let digits: Vec<Int> =
                digits.map(|digit| if digit > p / 2 { digit - p } else { digit }.into()).collect_vec();
            parallel::map(large, rest.iter_mut().zip(&mut coordinates).enumerate(), |(i, (c, coordinate))| {
                *c = (std::mem::take(c) - Integers.dot(&columns[i * n..][..n], &digits)) / p;
                *coordinate += &power * &digits[i];
            });
            power *= p;
        }
        return Ok(coordinates);
    }
    Err(Error::internal("the primes ran out"))
}
