//! Proofs in several variables over finite fields: degree sets, then a line, in ever larger extensions.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result, Rng, integer as big};
use irred_poly::sparse::Sparse;
use irred_poly::{FiniteField, with_finite_field};
use serde_json::{Value, json};

use super::degrees::{self, DegreeSets};
use super::model::elements;
use super::places::value_at;
use super::{Base, Terms, by_computation, content, element, integers, line, merged, no_proof};
use crate::finite::{self, DegreePattern};

/// Degree sets are given up after so many points in a row that show nothing new.
const IDLE_POINTS: usize = 24;
/// In a field with this many more bits than the degree has, nearly every line serves.
const SPARE_BITS: usize = 6;
const EXTENSIONS: usize = 8;

pub(super) fn prove(base: &Base, f: &Terms, ctx: &Context) -> Result<Value> {
    // An irreducible polynomial is no p-th power, so it is separable in some variable.
    let separable = |&var: &usize| f.shape.exponents_of(var).any(|e| !(Nat::from(e) % &base.characteristic).is_zero());
    let var = f.by_degree().into_iter().find(separable).ok_or_else(no_proof)?;
    let degree = f.shape.degree(var);
    ctx.reserve(256.0 * degree as f64 * base.degree() as f64, "a proof in this degree")?;
    let field_bits = big::bits(base.characteristic.pow(base.degree()).as_ibig()) - 1;
    let least = (f.shape.total_degree().ilog2() as usize + SPARE_BITS).div_ceil(field_bits);
    let own = with_finite_field!(base.finite_field(), field => {
        prove_over(field, &f.over(field, |c| field.element(c)), &f.shape, var, least == 1, ctx)
    });
    if let Some(proof) = own? {
        return Ok(proof);
    }
    // The number of conjugate factors over the closure divides each degree, so a coprime extension splits nothing.
    let coprime = (least.max(2)..).filter(|&e| big::gcd(&e.into(), &degree.into()).is_one());
    for extension in coprime.take(EXTENSIONS) {
        let defining = finite::defining_polynomial(&base.characteristic, base.degree() * extension, ctx)?;
        let larger = Base { characteristic: base.characteristic.clone(), defining };
        if let Some(proof) =
            with_finite_field!(larger.finite_field(), field => prove_in_extension(field, base, f, var, ctx))?
        {
            return Ok(merged(proof, json!({ "kind": "extension", "defining": integers(&larger.defining) })));
        }
    }
    Err(no_proof())
}

fn prove_in_extension<F: FiniteField>(
    field: &F,
    base: &Base,
    f: &Terms,
    var: usize,
    ctx: &Context,
) -> Result<Option<Value>> {
    let defining = base.defining.iter().map(|c| field.int(c)).collect_vec();
    let (root, _) = finite::roots(field, &defining, ctx)?.pop().ok_or_else(no_proof)?;
    let proof = prove_over(field, &f.over(field, |c| value_at(field, c, &root)), &f.shape, var, true, ctx)?;
    Ok(proof.map(|proof| json!({ "generator": element(&field.coordinates(&root)), "proof": proof })))
}

fn prove_over<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Elem>,
    shape: &Sparse<Int>,
    var: usize,
    large: bool,
    ctx: &Context,
) -> Result<Option<Value>> {
    let (mut rng, degree) = (Rng::with_seed(0), f.degree(var) as usize);
    let mut common = json!({ "variable": var });
    if !content::is_evident(shape, var) {
        let Some(point) = content::point(field, f, &f.degrees(), var, &mut rng, ctx)? else { return Ok(None) };
        common["content"] = point;
    }
    let mut sets = DegreeSets::new(degree);
    while !sets.suffices() && sets.idle < IDLE_POINTS {
        let point = (0..f.nvars()).map(|_| field.random(&mut rng)).collect_vec();
        match degrees::pattern(field, &content::image_at(field, f, var, &point), degree, ctx)? {
            Some(pattern) => sets.offer(pattern.degrees(), (point, pattern)),
            None => sets.idle += 1,
        }
    }
    if !sets.suffices() {
        let proof = if large { line::prove(field, f, var, &mut rng, ctx)? } else { None };
        return Ok(proof.map(|proof| merged(common, proof)));
    }
    let needed = sets.into_needed();
    if let [(point, _)] = &needed[..] {
        let proof =
            json!({ "kind": "specialisation", "point": elements(field, point), "proof": by_computation(degree) });
        return Ok(Some(merged(common, proof)));
    }
    let listed = |(point, pattern): (Vec<F::Elem>, DegreePattern<F::Elem>)| {
        Ok(
            json!({ "point": elements(field, &point), "factors": degrees::listed(field, &pattern.factors(field, ctx)?) }),
        )
    };
    let fibres: Value = needed.into_iter().map(listed).collect::<Result<_>>()?;
    Ok(Some(merged(common, json!({ "kind": "fibres", "fibres": fibres }))))
}
