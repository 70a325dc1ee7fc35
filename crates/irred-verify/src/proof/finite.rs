//! Irreducibility in one variable over a finite field.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use crate::algebra::dense::{self, Poly};
use crate::algebra::{Element, Field, Integers, QuotientRing, Ring, WordField, matrix};
use crate::budget::Footprint;
use crate::error::{Result, Step, require};
use crate::limits;

#[derive(Clone, Copy)]
pub enum Test {
    Rabin,
    Berlekamp,
    /// Whichever suits the degree.
    Cheaper,
}

/// Succeeds only if `f`, which is not constant, is irreducible.
pub fn check(field: &Field, f: &[Element], test: Test) -> Result<()> {
    let (budget, _scope) = (field.budget(), field.budget().scope());
    let q = budget.kept(Integers::new(budget).pow(field.characteristic(), &field.degree().into())?)?.unsigned_abs();
    let Ok(p) = u64::try_from(field.characteristic()) else { return check_over(field, &q, f, test) };
    let words = WordField::new(p, budget);
    if field.degree() == 1 {
        return check_over(&words, &q, &dense::map(&words, f, |c| Ok(c.first().map_or(0, |c| words.int(c))))?, test);
    }
    let in_words = |c: &Element| dense::map(&words, c, |c| Ok(words.int(c)));
    let extension = QuotientRing::new(words.clone(), in_words(&field.modulus)?)?;
    check_over(&extension, &q, &dense::map(&extension, f, in_words)?, test)
}

/// Succeeds only if `factors` are monic and irreducible, and multiply to a constant multiple of `f`.
pub fn check_factors(field: &Field, f: &[Element], factors: &[Vec<Element>]) -> Result<()> {
    const UNEQUAL: &str = "the local factors do not multiply to the image";
    require(factors.iter().all(|g| dense::is_monic(field, g)), "a local factor is not monic")?;
    require(factors.iter().map(|g| g.len() - 1).sum::<usize>() + 1 == f.len(), UNEQUAL)?;
    let product = factors.iter().try_fold(f[f.len() - 1..].to_vec(), |product, g| dense::mul(field, &product, g))?;
    require(product == f, UNEQUAL)?;
    let mut beyond_linear = factors.iter().zip(1..).filter(|(g, _)| g.len() > 2);
    beyond_linear.try_for_each(|(g, number)| check(field, g, Test::Cheaper).step(|| format!("local factor {number}")))
}

fn check_over<F: Ring>(field: &F, q: &UBig, f: &[F::Elem], test: Test) -> Result<()> {
    const BERLEKAMP_DEGREE: usize = 100;
    let residues = QuotientRing::new(field.clone(), dense::monic(field, f)?)?;
    match test {
        Test::Berlekamp => berlekamp(&residues, q),
        Test::Cheaper if residues.degree() <= BERLEKAMP_DEGREE => berlekamp(&residues, q),
        _ => rabin(&residues, q),
    }
}

/// A square-free f has as many irreducible factors as the map g → g^q - g has dimensions in its kernel modulo f.
fn berlekamp<F: Ring>(residues: &QuotientRing<F>, q: &UBig) -> Result<()> {
    let (field, n) = (&residues.base, residues.degree());
    require(n <= limits::MATRIX_ENTRIES / n, "the matrix is too large")?;
    require(dense::is_separable(field, &residues.modulus)?, "it is not square-free")?;
    let frobenius_x = field.budget().kept(residues.pow(&residues.generator()?, q)?)?;
    // Row i is x^(q i) - x^i.
    let rows = powers(residues, &frobenius_x, n).enumerate().map(|(i, row)| {
        let mut row = row?;
        row.resize(n, F::Elem::default());
        row[i] = field.sub(&row[i], &field.one())?;
        Ok(row)
    });
    require(matrix::rank(field, rows)? == n - 1, "the rank of Berlekamp's matrix shows a factor")
}

/// f of degree n is irreducible if it divides x^(q^n) - x, and is coprime to x^(q^(n/l)) - x for each prime l | n.
fn rabin<F: Ring>(residues: &QuotientRing<F>, q: &UBig) -> Result<()> {
    let (n, x) = (residues.degree(), residues.generator()?);
    let frobenius_x = residues.budget().kept(residues.pow(&x, q)?)?;
    // x^(q^e), where x^(q^a) composed with x^(q^b) is x^(q^(a + b)).
    let frobenius_power = |e: usize| {
        (0..e.bit_len() - 1).rev().try_fold(frobenius_x.clone(), |power, bit| {
            let doubled = compose(residues, &power, &power)?;
            match (e.bit(bit), q.bit_len() < n.isqrt()) {
                (false, _) => Ok(doubled),
                (true, true) => residues.pow(&doubled, q),
                (true, false) => compose(residues, &doubled, &frobenius_x),
            }
        })
    };
    require(frobenius_power(n)? == x, "it does not divide x^(q^n) - x")?;
    for prime in (2..=n).filter(|&l| n % l == 0 && (2..=l.isqrt()).all(|d| l % d != 0)) {
        let difference = residues.sub(&frobenius_power(n / prime)?, &x)?;
        let common = dense::gcd(&residues.base, residues.modulus.clone(), difference)?;
        require(common.len() == 1, "it has a root in a smaller field")?;
    }
    Ok(())
}

/// 1, h, ..., h^(count - 1).
fn powers<F: Ring>(residues: &QuotientRing<F>, h: &Poly<F>, count: usize) -> impl Iterator<Item = Result<Poly<F>>> {
    let mut power = residues.one();
    (0..count).map(move |i| {
        if i > 0 {
            power = residues.mul(&power, h)?;
        }
        Ok(power.clone())
    })
}

/// Modular composition g(h), by baby steps h^i and Horner's rule on blocks of g (Brent and Kung, 1978).
fn compose<F: Ring>(residues: &QuotientRing<F>, g: &Poly<F>, h: &Poly<F>) -> Result<Poly<F>> {
    let (field, n, budget) = (&residues.base, residues.degree(), residues.budget());
    let _scope = budget.scope();
    let mut block = n.isqrt().min(limits::MATRIX_ENTRIES / n).max(1);
    // Fewer baby steps cost only time.
    while block > 1 && !budget.has_room(h.bytes().saturating_mul(2 * block as u64)) {
        block /= 2;
    }
    let baby_steps = budget.store(powers(residues, h, block + 1))?;
    g.chunks(block).rev().try_fold(Vec::new(), |value, coefficients| {
        let mut negated = budget.zeros(n)?;
        coefficients.iter().zip(&baby_steps).try_for_each(|(c, power)| field.sub_scaled(&mut negated, c, power))?;
        residues.sub(&residues.mul(&value, &baby_steps[block])?, &negated)
    })
}
