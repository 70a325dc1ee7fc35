//! Proofs in several variables over Q and number fields. By Hilbert's theorem most integer points serve.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Result, Rng};
use irred_poly::domain::Integers;
use serde_json::{Value, json};

use super::places::Place;
use super::{Base, Coordinates, Terms, by_computation, content, integers, merged, no_proof, univariate};

/// The range of the points grows with each try, to 2^32.
const TRIES: usize = 128;

pub(super) fn prove(base: &Base, f: &Terms, ctx: &Context) -> Result<Value> {
    let (var, mut rng) = (f.by_degree()[0], Rng::with_seed(0));
    let degrees = f.shape.degrees();
    for attempt in 0..TRIES {
        let reach = 1i64 << (attempt / 4);
        let bits = degrees.iter().map(|&d| d as f64).sum::<f64>() * (reach as f64).log2();
        ctx.reserve((bits / 8.0 + 64.0) * (f.shape.len() as f64 + degrees[var] as f64), "a proof in this degree")?;
        let point: Vec<Int> = degrees.iter().map(|_| rng.i64(-reach..=reach).into()).collect_vec();
        let image = image_at(base, f, var, &point);
        if image[image.len() - 1].iter().all(Int::is_zero) {
            continue;
        }
        let proof =
            if image.len() == 2 { Some(by_computation(1)) } else { univariate::prove(base, &image, false, ctx)? };
        if let Some(proof) = proof {
            let whole = json!({ "kind": "specialisation", "variable": var, "point": integers(&point), "proof": proof });
            return Ok(merged(whole, no_content(base, f, var, &mut rng, ctx)?));
        }
    }
    Err(no_proof())
}

/// Untrimmed.
fn image_at(base: &Base, f: &Terms, var: usize, point: &[Int]) -> Vec<Coordinates> {
    let mut values = vec![Int::ONE; f.shape.len()];
    (0..point.len()).filter(|&y| y != var).for_each(|y| f.shape.mul_powers(&Integers, y, &point[y], &mut values));
    let mut image = vec![vec![Int::ZERO; base.degree()]; f.shape.degree(var) as usize + 1];
    for ((e, value), c) in f.shape.exponents_of(var).zip(&values).zip(&f.coefficients) {
        image[e as usize].iter_mut().zip(c).for_each(|(sum, c)| *sum += c * value);
    }
    image
}

fn no_content(base: &Base, f: &Terms, var: usize, rng: &mut Rng, ctx: &Context) -> Result<Value> {
    if content::is_evident(&f.shape, var) {
        return Ok(json!({}));
    }
    for _ in 0..TRIES {
        let place = Place::first_from(base, rng.u64(1 << 30..1 << 31), ctx)?;
        let reduced = f.over(&place.field, |c| place.residue(c));
        if let Some(point) = content::point(&place.field, &reduced, &f.shape.degrees(), var, rng, ctx)? {
            return Ok(json!({ "content": merged(place.json(), point) }));
        }
    }
    Err(no_proof())
}
