//! Products and exact division over number fields, where arithmetic term by term would cost a reduction and a gcd for
//! each pair of terms.

use irred_arith::multimodular::Multimodular;
use irred_arith::{Context, Error, Int, Nat, Result, integer, parallel};

use crate::domain::{Algebraic, Extension, Integers, NumberField};
use crate::integral::{image, image_primes};
use crate::sparse::Sparse;
use crate::{FiniteField, Fraction, Ring};

/// The terms from which threads share the reductions.
const PARALLEL_TERMS: usize = 64;
/// The terms of a divisor, and the further terms of the dividend, from which division is faster modulo primes.
const MODULAR_TERMS: usize = 8;

/// The coefficients, if the ring is a number field.
fn fractions<'a, R: Ring>(ring: &'a R, f: &'a Sparse<R::Elem>) -> Option<Sparse<Fraction<'a>>> {
    let coeffs = f.coeffs.iter().map(|c| ring.to_fraction(c)).collect::<Option<_>>()?;
    Some(Sparse { monomials: f.monomials.clone(), coeffs })
}

/// f g, if the ring is a number field: one product over Z, with the generator as one more variable.
pub(super) fn product<R: Ring>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    ctx: &Context,
) -> Option<Result<Sparse<R::Elem>>> {
    let (f, g) = (fractions(ring, f)?, fractions(ring, g)?);
    Some(unreduced_product(&f, &g, ctx).and_then(|(exponents, rows, denominator)| {
        let reduce = |row| ctx.check().map(|()| ring.fraction(row, denominator.clone()));
        let coeffs = parallel::map(rows.len() >= PARALLEL_TERMS, rows, reduce).into_iter().collect::<Result<_>>()?;
        Ok(Sparse::from_terms(ring, f.nvars(), &exponents, coeffs))
    }))
}

/// The monomials of the product, the numerators of each, and their denominator.
fn unreduced_product(
    f: &Sparse<Fraction<'_>>,
    g: &Sparse<Fraction<'_>>,
    ctx: &Context,
) -> Result<(Vec<u64>, Vec<Vec<Int>>, Nat)> {
    let (nvars, (f, below_f), (g, below_g)) = (f.nvars(), flattened(f), flattened(g));
    let product = f.mul(&Integers, &g, ctx)?;
    let (mut exponents, mut rows) = (Vec::new(), Vec::<Vec<Int>>::new());
    for (term, c) in product.exponents().chunks(nvars + 1).zip(product.coeffs) {
        let (monomial, power) = (&term[..nvars], term[nvars] as usize);
        if rows.is_empty() || !exponents.ends_with(monomial) {
            exponents.extend_from_slice(monomial);
            rows.push(vec![Int::ZERO; power + 1]);
        }
        let last = rows.len() - 1;
        rows[last][power] = c;
    }
    Ok((exponents, rows, below_f * below_g))
}

/// f over Z with the generator as the last variable, and its denominator.
fn flattened(f: &Sparse<Fraction<'_>>) -> (Sparse<Int>, Nat) {
    let common = f.coeffs.iter().fold(Nat::ONE, |common, c| integer::lcm(&common, c.denominator));
    let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
    for (monomial, c) in f.exponents().chunks(f.nvars()).zip(&f.coeffs) {
        let scale = &common / c.denominator;
        for (power, numerator) in c.numerators.iter().enumerate().rev() {
            exponents.extend(monomial.iter().chain(&[power as u64]));
            coeffs.push(numerator * &scale);
        }
    }
    (Sparse::from_terms(&Integers, f.nvars() + 1, &exponents, coeffs), common)
}

/// What [`Sparse::div_exact`] returns, if the ring is a number field and the operands are long.
pub(super) fn quotient<R: Ring>(
    ring: &R,
    [f, g]: [&Sparse<R::Elem>; 2],
    ctx: &Context,
) -> Option<Result<Option<Sparse<R::Elem>>>> {
    if g.len() < MODULAR_TERMS || f.len() < g.len() + MODULAR_TERMS {
        return None;
    }
    let restore =
        |q: Sparse<Algebraic>| q.map(ring, |c| ring.fraction(c.numerators().to_vec(), c.denominator().clone()));
    Some(modular_quotient([fractions(ring, f)?, fractions(ring, g)?], ctx).map(|q| q.map(restore)))
}

/// Divides over the rings GF(p)\[a\], and checks the result by a product.
fn modular_quotient(pair: [Sparse<Fraction<'_>>; 2], ctx: &Context) -> Result<Option<Sparse<Algebraic>>> {
    let field = &NumberField::new(pair[0].coeffs[0].defining);
    let [f, g] = pair.map(|f| f.map(field, |c| field.element(c.numerators.to_vec(), c.denominator.clone())));
    let [(top, above), (bottom, below)] = [&f, &g].map(|f| {
        let common = Algebraic::common_denominator(&f.coeffs);
        (f.coeffs.iter().map(|c| c.numerators_over(&common)).collect::<Vec<_>>(), common)
    });
    // By Gauss's lemma this multiple of the quotient of the numerators has integer coordinates.
    let scale = field.mul(&field.different(), &field.element(bottom[0].to_vec(), Nat::ONE));
    let (mut support, mut remainders) = (Sparse::<u64>::zero(f.nvars()), Multimodular::default());
    for prime in image_primes() {
        let ring = Extension::new(prime, image(&prime, field.defining()));
        let [dividend, divisor] = [(&f, &top), (&g, &bottom)]
            .map(|(f, rows)| f.with_coeffs(&ring, rows.iter().map(|row| ring.element(row)).collect()));
        let factor = ring.element(scale.numerators());
        if dividend.len() < f.len() || divisor.len() < g.len() || ring.inv(&factor).is_none() {
            continue;
        }
        let Some(local) = dividend.div_exact(&ring, &divisor, ctx)? else { return Ok(None) };
        if local.monomials != support.monomials {
            (support, remainders) = (local.map(&prime, |_| 1), Multimodular::default());
        }
        let padded = |c| ring.mul(c, &factor).into_iter().chain(std::iter::repeat(0)).take(field.degree());
        remainders.add(*prime.modulus(), local.coeffs.iter().flat_map(padded).collect());
        let Some(coordinates) = remainders.integers(ctx)? else { continue };
        let divisor = field.mul(&scale, &field.element(vec![above.clone().into()], below.clone()));
        let quotient = support.with_coeffs(field, field.elements_over(&coordinates, &divisor, ctx)?);
        if quotient.mul(field, &g, ctx)? == f {
            return Ok(Some(quotient));
        }
    }
    Err(Error::internal("the primes ran out"))
}
