//! Square-free decomposition, by Yun's algorithm on modular images.

use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Result};

use super::images::MonicCrt;
use super::residues::images;
use super::tuning::{SMALL_PRIME, SMALL_PRIME_LENGTH};
use super::{deflate, div_exact, image, image_primes, inflate, split_content, stride};
use crate::domain::{Integers, WordField};
use crate::{Factored, FiniteField, Ring, dense};

/// f as its signed content times powers of coprime square-free polynomials, one for each multiplicity, ascending.
/// Fails only when stopped.
///
/// Yun's algorithm (1976) runs modulo word primes, so only the parts are reconstructed and not the large gcd of f and
/// its derivative. A square-free f costs one modular gcd.
pub fn squarefree(f: &[Int], ctx: &Context) -> Result<Factored<Int, Vec<Int>>> {
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    let k = stride(&f[zeros..]).max(1);
    let (unit, deflated) = split_content(deflate(&f[zeros..], k));
    let mut factors = primitive_parts(deflated, ctx)?;
    if k > 1 {
        factors.iter_mut().for_each(|(part, _)| *part = inflate(part, k));
    }
    if zeros > 0 {
        match factors.binary_search_by_key(&zeros, |part| part.1) {
            Ok(place) => factors[place].0.insert(0, Int::ZERO),
            Err(place) => factors.insert(place, (vec![Int::ZERO, Int::ONE], zeros)),
        }
    }
    Ok(Factored { unit, factors })
}

fn primitive_parts(f: Vec<Int>, ctx: &Context) -> Result<Vec<(Vec<Int>, usize)>> {
    let lead = match &f[..] {
        [] | [_] => return Ok(Vec::new()),
        [_, _] => return Ok(vec![(f, 1)]),
        [.., lead] => lead.clone(),
    };
    if f.len() > SMALL_PRIME_LENGTH {
        let field = WordField::new(SMALL_PRIME);
        if field.int(&lead) != 0 && repeated_degree(&field, &image(&field, &f), ctx)? == 0 {
            return Ok(vec![(f, 1)]);
        }
    }
    let (mut shape, mut crt) = (Shape::default(), MonicCrt::new(Vec::new(), &lead));
    let (mut primes, input_bits) = (image_primes(), max_bits(&f));
    loop {
        let fields = primes.by_ref().take(crt.next_batch(input_bits)).collect_vec();
        if fields.is_empty() {
            return Err(Error::internal("the square-free decomposition ran out of primes"));
        }
        for (field, [image]) in fields.iter().zip(images([&f], &fields, ctx)?) {
            if image.len() < f.len() {
                continue;
            }
            let mut parts = yun(field, &image, ctx)?;
            // The simple roots are often the largest part, and one division gives them.
            let seen = Shape::of(&parts);
            parts.retain(|(_, multiplicity)| *multiplicity > 1);
            if parts.is_empty() {
                return Ok(vec![(f, 1)]);
            }
            // An unlucky prime merges roots.
            if seen.distinct_roots > shape.distinct_roots {
                crt = MonicCrt::new(parts.iter().map(|(part, _)| part.len()).collect(), &lead);
                shape = seen;
            } else if seen != shape {
                continue;
            }
            crt.add(field, parts.into_iter().flat_map(|(part, _)| part).collect_vec());
        }
        let Some(guesses) = crt.guess(ctx)? else { continue };
        // The guesses and their cofactor are square-free and coprime because their images are.
        let mut parts = guesses.into_iter().zip(shape.repeated.iter().map(|part| part.1)).collect_vec();
        if let Some(rest) = div_exact(&f, &dense::power_product(&Integers, &parts, ctx)?, ctx)? {
            parts.splice(..0, (rest.len() > 1).then_some((rest, 1)));
            return Ok(parts);
        }
    }
}

/// The degrees in a square-free decomposition.
#[derive(Default, PartialEq, Eq)]
struct Shape {
    distinct_roots: usize,
    /// The degree and the multiplicity of each part whose multiplicity is above 1.
    repeated: Vec<(usize, usize)>,
}

impl Shape {
    fn of(parts: &[(Vec<u64>, usize)]) -> Self {
        let degrees = || parts.iter().map(|(part, multiplicity)| (part.len() - 1, *multiplicity));
        Self {
            distinct_roots: degrees().map(|part| part.0).sum(),
            repeated: degrees().filter(|part| part.1 > 1).collect_vec(),
        }
    }
}

/// The degree of the gcd of f and its derivative, which is 0 exactly if f is square-free. Fails only when stopped.
pub fn repeated_degree(field: &WordField, f: &[u64], ctx: &Context) -> Result<usize> {
    let ring = field.polynomials(f.len());
    let f = ring.pack(f.to_vec());
    Ok(ring.length(&ring.gcd(&f, &ring.derivative(&f), ctx)?).saturating_sub(1))
}

/// The monic square-free parts of f, whose degree is positive and below the characteristic.
fn yun(field: &WordField, f: &[u64], ctx: &Context) -> Result<Vec<(Vec<u64>, usize)>> {
    let (mut rest, mut derivative) = (f.to_vec(), dense::derivative(field, f));
    let mut parts = Vec::new();
    for multiplicity in 0.. {
        ctx.check()?;
        let common = dense::gcd(field, &rest, &derivative, ctx)?;
        if common.len() > 1 {
            rest = dense::div_rem(field, &rest, &common).0;
            derivative = dense::div_rem(field, &derivative, &common).0;
            parts.extend((multiplicity > 0).then_some((common, multiplicity)));
        } else if multiplicity == 0 {
            return Ok(vec![(dense::monic(field, f), 1)]);
        }
        if rest.len() == 1 {
            break;
        }
        let slope = dense::derivative(field, &rest);
        if let Some(more) = ratio(field, &derivative, &slope) {
            parts.push((dense::monic(field, &rest), multiplicity + more as usize));
            break;
        }
        derivative = dense::sub(field, &derivative, &slope);
    }
    Ok(parts)
}

/// The k with a = k b, if there is one. In Yun's algorithm it shows that all the remaining roots have one multiplicity,
/// which is k more than the present one.
fn ratio(field: &WordField, a: &[u64], b: &[u64]) -> Option<u64> {
    let (top, bottom) = (a.last()?, b.last().filter(|_| a.len() == b.len())?);
    a.iter().zip(b).all(|(x, y)| field.mul(x, bottom) == field.mul(y, top)).then(|| field.div_exact(top, bottom))?
}
