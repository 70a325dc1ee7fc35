//! Proofs in one variable over Q and number fields.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result, integer as big, prime};
use irred_poly::domain::NumberField;
use irred_poly::{Ring, dense};
use serde_json::{Value, json};

use super::degrees::{self, DegreeSets};
use super::places::Place;
use super::{Base, Coordinates, integers, merged, prove_dense, recombination};
use crate::finite::DegreePattern;
use crate::{number_field, rational};

/// Degree sets are given up after so many places in a row that show nothing new.
const IDLE_PLACES: usize = 10;
/// Up to this degree a norm is shorter than lifted factors over the field.
const NORM_DEGREE: usize = 8;

/// A proof for `f`, of degree at least 2. `None` if it is reducible, which is looked into unless it is `known` not to be.
pub(super) fn prove(base: &Base, f: &[Coordinates], known: bool, ctx: &Context) -> Result<Option<Value>> {
    if !known && !is_irreducible(base, f, ctx)? {
        return Ok(None);
    }
    if let Some(proof) = (base.degree() == 1).then(|| eisenstein(&rational_part(f))).flatten() {
        return Ok(Some(proof));
    }
    let degree = f.len() - 1;
    let mut sets = DegreeSets::new(degree);
    let (mut fewest, mut start): (Option<(Place, DegreePattern<u64>)>, _) = (None, 2);
    while !sets.suffices() && sets.idle < IDLE_PLACES {
        let place = Place::first_from(base, start, ctx)?;
        start = place.field.prime() + 1;
        if let Some(pattern) = degrees::pattern(&place.field, &place.image(f), degree, ctx)? {
            if fewest.as_ref().is_none_or(|(_, best)| pattern.degrees().len() < best.degrees().len()) {
                fewest = Some((place.clone(), pattern.clone()));
            }
            sets.offer(pattern.degrees(), (place, pattern));
        }
    }
    let Some((place, pattern)) = fewest.filter(|_| !sets.suffices()) else {
        let listed = |(place, pattern): (Place, DegreePattern<u64>)| {
            Ok(merged(
                place.json(),
                json!({ "factors": degrees::listed(&place.field, &pattern.factors(&place.field, ctx)?) }),
            ))
        };
        let places: Value = sets.into_needed().into_iter().map(listed).collect::<Result<_>>()?;
        return Ok(Some(json!({ "kind": "degree-sets", "places": places })));
    };
    if base.degree() > 1 && degree * base.degree() <= NORM_DEGREE {
        return by_norm(base, f, ctx).map(Some);
    }
    recombination::prove(base, f, &place, &pattern.factors(&place.field, ctx)?, ctx).map(Some)
}

fn rational_part(f: &[Coordinates]) -> Vec<Int> {
    f.iter().map(|c| c.first().cloned().unwrap_or_default()).collect_vec()
}

fn over_number_field(base: &Base, f: &[Coordinates]) -> (NumberField, Vec<<NumberField as Ring>::Elem>) {
    let field = NumberField::new(&base.defining);
    let f = f.iter().map(|c| field.element(c.clone(), Nat::ONE)).collect_vec();
    (field, f)
}

fn is_irreducible(base: &Base, f: &[Coordinates], ctx: &Context) -> Result<bool> {
    if base.degree() == 1 {
        return rational::is_irreducible(&rational_part(f), ctx);
    }
    let (field, f) = over_number_field(base, f);
    number_field::is_irreducible(&field, &f, ctx)
}

fn eisenstein(f: &[Int]) -> Option<Value> {
    const SMALL_PRIMES: u64 = 100;
    let (lead, lower) = f.split_last()?;
    let common = Some(big::content(lower)).filter(|common| *common > Nat::ONE)?;
    let whole = u64::try_from(&common).ok().filter(|&p| prime::is_prime_word(p));
    let divides = |p: u128, n: &Int| (n % Int::from(p)).is_zero();
    let mut primes = prime::primes_below(SMALL_PRIMES).chain(whole).map(u128::from);
    let p = primes.find(|&p| divides(p, common.as_ibig()) && !divides(p, lead) && !divides(p * p, &f[0]))?;
    Some(json!({ "kind": "eisenstein", "prime": super::integer(&p.into()), "precision": 2 }))
}

/// The norm of f(x - s t) is irreducible as soon as it is square-free, which it is for all but a few s.
fn by_norm(base: &Base, f: &[Coordinates], ctx: &Context) -> Result<Value> {
    let (field, f) = over_number_field(base, f);
    for shift in 0.. {
        let shifted = dense::taylor_shift(&field, &f, &field.mul(&field.small(-shift), &field.generator()));
        let norm = number_field::norm(&field, &shifted, ctx)?;
        if rational::is_irreducible(&norm, ctx)? {
            let coordinates = norm.iter().map(|c| vec![c.clone()]).collect_vec();
            let proof = prove_dense(&Base::prime(Nat::ZERO), &coordinates, ctx)?;
            return Ok(json!({ "kind": "norm", "shift": shift, "norm": integers(&norm), "proof": proof }));
        }
        if shift as usize > NORM_DEGREE * NORM_DEGREE {
            break;
        }
    }
    Err(super::no_proof())
}
