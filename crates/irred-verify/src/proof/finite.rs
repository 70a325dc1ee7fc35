//! Irreducibility in one variable over a finite field.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use crate::algebra::dense::{self, Poly};
use crate::algebra::{Element, Field, Quotient, Ring, Word, matrix};
use crate::error::{Result, Step, Stop, require};
use crate::limits;

#[derive(Clone, Copy)]
pub enum Test {
    Rabin,
    Berlekamp,
    /// Whichever suits the degree.
    Cheaper,
}

/// Succeeds only if `f`, which is not constant, is irreducible.
pub fn check(field: &Field, f: &[Element], test: Test, stop: Stop) -> Result<()> {
    let q = field.characteristic().unsigned_abs().pow(field.degree());
    let Ok(words) = u64::try_from(field.characteristic()).map(Word) else {
        return check_over(field, &q, f, test, stop);
    };
    let narrowed = |c: &Element| c.iter().map(|c| words.int(c)).collect::<Vec<u64>>();
    if field.degree() == 1 {
        return check_over(
            &words,
            &q,
            &f.iter().map(|c| c.first().map_or(0, |c| words.int(c))).collect::<Vec<_>>(),
            test,
            stop,
        );
    }
    let extension = Quotient::new(words.clone(), narrowed(&field.modulus));
    check_over(&extension, &q, &f.iter().map(narrowed).collect::<Vec<_>>(), test, stop)
}

/// Succeeds only if `factors` are monic and irreducible, and multiply to a constant multiple of `f`.
pub fn check_factors(field: &Field, f: &[Element], factors: &[Vec<Element>], stop: Stop) -> Result<()> {
    const UNEQUAL: &str = "the local factors do not multiply to the image";
    require(factors.iter().all(|g| dense::is_monic(field, g)), "a local factor is not monic")?;
    require(factors.iter().map(|g| g.len() - 1).sum::<usize>() + 1 == f.len(), UNEQUAL)?;
    let mut product = f[f.len() - 1..].to_vec();
    for g in factors {
        stop.check()?;
        product = dense::mul(field, &product, g);
    }
    require(product == f, UNEQUAL)?;
    let mut beyond_linear = factors.iter().zip(1..).filter(|(g, _)| g.len() > 2);
    beyond_linear
        .try_for_each(|(g, number)| check(field, g, Test::Cheaper, stop).step(|| format!("local factor {number}")))
}

fn check_over<F: Ring>(field: &F, q: &UBig, f: &[F::Elem], test: Test, stop: Stop) -> Result<()> {
    const BERLEKAMP_DEGREE: usize = 100;
    let residues = Quotient::new(field.clone(), dense::scaled(field, f, &dense::lead_inverse(field, f)?));
    match test {
        Test::Berlekamp => berlekamp(&residues, q, stop),
        Test::Cheaper if residues.degree() <= BERLEKAMP_DEGREE => berlekamp(&residues, q, stop),
        _ => rabin(&residues, q, stop),
    }
}

/// A square-free f has as many irreducible factors as the map g → g^q - g has dimensions in its kernel modulo f.
fn berlekamp<F: Ring>(residues: &Quotient<F>, q: &UBig, stop: Stop) -> Result<()> {
    let (field, n) = (&residues.base, residues.degree());
    require(n <= limits::MATRIX_ENTRIES / n, "the matrix is too large")?;
    require(dense::is_separable(field, &residues.modulus, stop)?, "it is not square-free")?;
    let mut rows = powers(residues, &residues.pow(&residues.generator(), q, stop)?, n, stop)?;
    for (i, row) in rows.iter_mut().enumerate() {
        row.resize(n, F::Elem::default());
        row[i] = field.sub(&row[i], &field.one());
    }
    require(matrix::rank(field, rows, stop)? == n - 1, "the rank of Berlekamp's matrix shows a factor")
}

/// f of degree n is irreducible if it divides x^(q^n) - x, and is coprime to x^(q^(n/l)) - x for each prime l | n.
fn rabin<F: Ring>(residues: &Quotient<F>, q: &UBig, stop: Stop) -> Result<()> {
    let (n, x) = (residues.degree(), residues.generator());
    let first = residues.pow(&x, q, stop)?;
    // x^(q^a) composed with x^(q^b) is x^(q^(a + b)).
    let frobenius = |e: usize| {
        (0..e.bit_len() - 1).rev().try_fold(first.clone(), |power, bit| {
            let doubled = compose(residues, &power, &power, stop)?;
            match (e.bit(bit), q.bit_len() < n.isqrt()) {
                (false, _) => Ok(doubled),
                (true, true) => residues.pow(&doubled, q, stop),
                (true, false) => compose(residues, &doubled, &first, stop),
            }
        })
    };
    require(frobenius(n)? == x, "it does not divide x^(q^n) - x")?;
    for prime in (2..=n).filter(|&l| n % l == 0 && (2..=l.isqrt()).all(|d| l % d != 0)) {
        let difference = residues.sub(&frobenius(n / prime)?, &x);
        let common = dense::gcd(&residues.base, residues.modulus.clone(), difference, stop)?;
        require(common.len() == 1, "it has a root in a smaller field")?;
    }
    Ok(())
}

/// 1, h, ..., h^(count - 1).
fn powers<F: Ring>(residues: &Quotient<F>, h: &Poly<F>, count: usize, stop: Stop) -> Result<Vec<Poly<F>>> {
    let mut powers = vec![residues.one()];
    for i in 1..count {
        stop.check()?;
        powers.push(residues.mul(&powers[i - 1], h));
    }
    Ok(powers)
}

/// g(h), by Horner's rule on blocks of g (Brent and Kung, 1978).
fn compose<F: Ring>(residues: &Quotient<F>, g: &Poly<F>, h: &Poly<F>, stop: Stop) -> Result<Poly<F>> {
    let (field, n) = (&residues.base, residues.degree());
    let block = n.isqrt().min(limits::MATRIX_ENTRIES / n).max(1);
    let powers = powers(residues, h, block + 1, stop)?;
    g.chunks(block).rev().try_fold(Vec::new(), |value, coefficients| {
        stop.check()?;
        let mut negated = vec![F::Elem::default(); n];
        coefficients.iter().zip(&powers).for_each(|(c, power)| field.sub_scaled(&mut negated, c, power));
        Ok(residues.sub(&residues.mul(&value, &powers[block]), &negated))
    })
}
