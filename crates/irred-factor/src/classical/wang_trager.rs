//! Square-free decomposition by lifting (Wang and Trager, New algorithms for polynomial square-free decomposition over
//! the integers, 1979).
//!
//! The part of the highest multiplicity k is a simple factor of the (k - 1)-th derivative, so it can be lifted there from
//! an image. No gcd of the size of the input is taken.

use irred_arith::integer::{BitTest, residue, symmetric};
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_poly::domain::Integers;
use irred_poly::integral::{self, image, image_primes};
use irred_poly::sparse::{self, GcdRing, Sparse};
use irred_poly::{Field, Ring, dense};

use super::series::{Point, Sampler, lift_divisor};
use super::tuning::LIFTING_ATTEMPTS;
use crate::finite;
use crate::hensel::Lifter;
use crate::rational::bounds::mignotte;

const STEP: &str = "wang-trager";

/// Monic, coprime and square-free pieces of f with their multiplicities, lifted from a point.
pub(super) fn pieces<F: Field + GcdRing>(
    field: &F,
    f: &Sparse<F::Elem>,
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Vec<(Sparse<F::Elem>, usize)>> {
    let (mut content, mut pieces, quiet) = (f.clone(), Vec::new(), ctx.quiet());
    while let Some(x) = (0..f.nvars()).find(|&x| content.degree(x) > 0) {
        let mut rest;
        [content, rest] = sparse::content(field, &content, x, ctx)?;
        while !rest.is_constant() {
            let Some((piece, multiplicity)) = highest_part(field, &rest, x, sample, ctx)? else {
                ctx.explain("yun", || "no derivative isolates the rest, so it goes to Yun's algorithm".to_owned());
                pieces.extend(sparse::squarefree_pieces(field, &rest, &quiet)?.factors);
                break;
            };
            rest = sparse::quotient(field, &rest, &piece.pow(field, multiplicity as u64, ctx)?, ctx)?;
            pieces.push((piece, multiplicity));
        }
    }
    Ok(pieces)
}

/// The part of highest multiplicity of an f that is primitive in x. There may be none to find where the characteristic
/// is not above the degree.
fn highest_part<F: Field + GcdRing>(
    field: &F,
    f: &Sparse<F::Elem>,
    x: usize,
    sample: Sampler<'_, F::Elem>,
    ctx: &Context,
) -> Result<Option<(Sparse<F::Elem>, usize)>> {
    for attempt in 0..LIFTING_ATTEMPTS {
        let point = Point::draw(field, f.nvars(), x, attempt, sample);
        let Some(image) = point.image(field, f, ctx)? else { continue };
        let Some((part, k)) = sparse::squarefree(field, &image, &ctx.quiet())?.factors.pop() else { continue };
        explain_image(part.degree(x), k, ctx);
        if k == 1 || image == *f {
            return Ok(Some((if k == 1 { f.monic(field) } else { part }, k)));
        }
        let derivative = (1..k).try_fold(f.clone(), |f, _| ctx.check().map(|()| f.derivative(field, x)))?;
        let divides = |d: &Sparse<F::Elem>| Ok(f.div_exact(field, &d.pow(field, k as u64, ctx)?, ctx)?.is_some());
        if let Some(piece) = lift_divisor(field, [&derivative, &f.leading_in(x), &part], &point, &divides, ctx)? {
            return Ok(Some((piece, k)));
        }
    }
    Ok(None)
}

/// The square-free parts of a primitive f in Z\[x\] with a positive leading coefficient, lifted from a prime.
pub(super) fn integral_parts(mut f: Vec<Int>, ctx: &Context) -> Result<Vec<(Vec<Int>, usize)>> {
    let (mut parts, mut primes) = (Vec::new(), image_primes());
    while let [_, .., lead] = &f[..] {
        let field = primes.find(|field| field.int(lead) != 0).ok_or_else(|| Error::internal("the primes ran out"))?;
        let modular = finite::squarefree(&field, &image(&field, &f), &ctx.quiet())?.factors;
        let Some((part, k)) = modular.into_iter().max_by_key(|part| part.1) else { break };
        explain_image(part.len() as u64 - 1, k, ctx);
        if k == 1 {
            parts.push((f, 1));
            break;
        }
        let derivative = (1..k).try_fold(f.clone(), |f, _| ctx.check().map(|()| dense::derivative(&Integers, &f)))?;
        let bits = mignotte(&f, part.len() - 1, ctx)?.bit_len() + 1;
        let mut lifter = Lifter::from_words(field.prime(), &[part]);
        lifter.lift(&derivative, lifter.precision_for(bits), ctx)?;
        let modulus = lifter.modulus();
        let scaled = |c: &Nat| symmetric(&residue(&(lead * c), modulus), modulus);
        let part = integral::primitive_part(&lifter.factors()[0].iter().map(scaled).collect_vec());
        if let Some(rest) = integral::div_exact(&f, &dense::product(&Integers, &vec![&part; k], ctx)?, ctx)? {
            parts.push((part, k));
            f = rest;
        }
    }
    Ok(parts)
}

fn explain_image(degree: u64, multiplicity: usize, ctx: &Context) {
    ctx.explain(STEP, || {
        format!("in an image, the highest multiplicity is {multiplicity}, at a part of degree {degree}")
    });
}
