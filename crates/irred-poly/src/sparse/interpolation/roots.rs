//! The roots of a short polynomial that splits, by random splitting (Berlekamp, 1970; Rabin, 1980).

use irred_arith::integer::BitTest;
use irred_arith::{Context, Result, Rng};

use crate::FiniteField;
use crate::dense::{self, Divisor};
use crate::sparse::tuning::SPLITTING_TRIES;

/// The first `wanted` roots of a monic f, if it is a product of distinct linear factors. Expect O(log q log n) products
/// modulo f. Fails only when stopped.
pub fn distinct_roots<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    wanted: usize,
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Option<Vec<F::Elem>>> {
    let (mut roots, mut waiting, mut misses) = (Vec::new(), vec![f.to_vec()], 0);
    while let Some(f) = waiting.pop().filter(|_| roots.len() < wanted) {
        if f.len() <= 2 {
            roots.extend(f.get(1).map(|_| field.neg(&f[0])));
            continue;
        }
        let part = dense::gcd(field, &f, &splitting_polynomial(field, &f, rng, ctx)?, ctx)?;
        if part.len() > 1 && part.len() < f.len() {
            waiting.extend([dense::div_rem(field, &f, &part).0, part]);
            misses = 0;
        } else if misses < SPLITTING_TRIES {
            waiting.push(f);
            misses += 1;
        } else {
            return Ok(None);
        }
    }
    Ok(Some(roots))
}

/// A residue modulo f that vanishes at a random half of the field: the trace of c x in characteristic 2, and
/// `(x + c)^((q - 1) / 2) - 1` otherwise.
fn splitting_polynomial<F: FiniteField>(
    field: &F,
    f: &[F::Elem],
    rng: &mut Rng,
    ctx: &Context,
) -> Result<Vec<F::Elem>> {
    let (c, order, degree, one) = (field.random(rng), field.order(), f.len() - 1, field.one());
    let divisor = (degree >= field.crossovers().newton).then(|| Divisor::new(field, f, f.len()));
    // Residues keep all their `degree` coefficients.
    let reduce = |mut a: Vec<F::Elem>| {
        match &divisor {
            Some(divisor) => {
                ctx.check()?;
                a = divisor.rem(field, &dense::trimmed(field, a));
            }
            None => field.divide_in_place(&mut a, f, &one),
        }
        a.resize(degree, field.zero());
        Ok(a)
    };
    let mut power = vec![field.zero(); degree];
    ctx.check()?;
    if !order.bit(0) {
        for _ in 0..field.degree() {
            power = reduce(field.convolve(&power, &power))?;
            field.add_assign(&mut power[1], &c);
        }
        return Ok(dense::trimmed(field, power));
    }
    power[..2].clone_from_slice(&[c.clone(), one.clone()]);
    for bit in (1..order.bit_len() - 1).rev() {
        let mut next = field.convolve(&power, &power);
        if order.bit(bit) {
            let square = std::mem::replace(&mut next, vec![field.zero()]);
            next.extend_from_slice(&square);
            field.add_scaled(&mut next, &c, &square);
        }
        power = reduce(next)?;
    }
    field.sub_assign(&mut power[0], &one);
    Ok(dense::trimmed(field, power))
}
