//! Small common integer roots of polynomials in several variables: all points modulo a small prime are tried, and those
//! at which the Jacobian has full rank are lifted by Hensel's lemma. No elimination is needed.

use irred_arith::integer::content;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::prime::primes_below;
use irred_arith::{Context, Int, Nat, Result};
use irred_poly::Ring;
use irred_poly::domain::{Integers, WordField};
use irred_poly::matrix::row_reduce;
use irred_poly::sparse::Sparse;

use super::tuning::RESIDUE_POINTS;
use super::{evaluate_mod, least_residue};

/// Candidates that include each root within the bounds at which the Jacobian has full rank modulo one of three primes.
pub(super) fn common_roots(polynomials: &[Sparse<Int>], bounds: &[Nat], ctx: &Context) -> Result<Vec<Vec<Int>>> {
    let primitive = |f: &Sparse<Int>| {
        let content = Int::from(content(f.coeffs()));
        f.map(&Integers, |c| c / &content)
    };
    let polynomials: Vec<Sparse<Int>> = polynomials.iter().map(primitive).collect_vec();
    let width = bounds.iter().max().map_or(Nat::ONE, |bound| bound * 2u8 + 1u8);
    let largest_prime = RESIDUE_POINTS.powf(1.0 / bounds.len() as f64).max(3.0) as u64;
    let mut roots = Vec::new();
    for prime in primes_below(largest_prime + 1).take(3) {
        let images = Images::new(&polynomials, prime);
        for index in 0..prime.pow(bounds.len() as u32) {
            ctx.check()?;
            let point: Vec<u64> = (0..bounds.len() as u32).map(|k| index / prime.pow(k) % prime).collect_vec();
            if images.polynomials.iter().all(|f| images.evaluate(f, &point) == 0) {
                roots.extend(lift(&polynomials, &images, &point, &width, ctx)?);
            }
        }
    }
    roots.order();
    roots.dedup();
    Ok(roots)
}

/// The polynomials modulo a small prime.
struct Images {
    field: WordField,
    polynomials: Vec<Sparse<u64>>,
    /// `powers[x][e]` = x^e.
    powers: Vec<Vec<u64>>,
}

impl Images {
    fn new(polynomials: &[Sparse<Int>], prime: u64) -> Self {
        let field = WordField::new(prime);
        let degree = polynomials.iter().flat_map(Sparse::degrees).max().unwrap_or(0);
        let powers = (0..prime).map(|x| (0..=degree).map(|e| field.modulus().pow(x, e)).collect_vec()).collect_vec();
        Self { polynomials: polynomials.iter().map(|f| f.map(&field, |c| field.int(c))).collect_vec(), field, powers }
    }

    fn evaluate(&self, f: &Sparse<u64>, point: &[u64]) -> u64 {
        // A product of one residue for each variable is below the number of points.
        let monomial = |term: usize| -> u64 {
            point.iter().enumerate().map(|(k, &x)| self.powers[x as usize][f.exponent(term, k) as usize]).product()
        };
        f.coeffs().iter().enumerate().map(|(term, c)| c * monomial(term)).sum::<u64>() % self.field.prime()
    }
}

/// The p-adic root above `residues`, to a modulus of at least `width`, if the Jacobian J has full rank there.
fn lift(
    polynomials: &[Sparse<Int>],
    images: &Images,
    residues: &[u64],
    width: &Nat,
    ctx: &Context,
) -> Result<Option<Vec<Int>>> {
    let (field, variables, count) = (&images.field, residues.len(), polynomials.len());
    // The echelon form of (Jᵀ | I) picks independent polynomials, and has the transposed inverse of their J on the right.
    let mut matrix = Vec::with_capacity(variables * (count + variables));
    for var in 0..variables {
        matrix.extend(images.polynomials.iter().map(|f| images.evaluate(&f.derivative(field, var), residues)));
        matrix.extend((0..variables).map(|k| u64::from(k == var)));
    }
    let chosen = row_reduce(field, &mut matrix, variables, count + variables, ctx)?;
    if chosen.iter().any(|&index| index >= count) {
        return Ok(None);
    }
    let (mut point, mut modulus) = (residues.iter().map(|&x| Int::from(x)).collect_vec(), Nat::from(field.prime()));
    while modulus < *width {
        ctx.check()?;
        // x ← x - J⁻¹ f(x), which gains one digit.
        let next = &modulus * field.prime();
        let mut digits = vec![0; variables];
        for (&index, row) in chosen.iter().zip(matrix.chunks(count + variables)) {
            let error = field.int(&(evaluate_mod(&polynomials[index], &point, &next) / &modulus).into());
            field.add_scaled(&mut digits, &field.neg(&error), &row[count..]);
        }
        point.iter_mut().zip(digits).for_each(|(x, digit)| *x += &modulus * digit);
        modulus = next;
    }
    Ok(Some(point.iter().map(|x| least_residue(x, &modulus)).collect_vec()))
}
