//! One entry of a certificate: the input is the product of the factors, and these are distinct and irreducible.

mod tower;
mod written;

use std::collections::HashSet;

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use tower::{Fraction, Tower};
use written::Written;

use crate::algebra::sparse::Sparse;
use crate::algebra::{Field, Ring};
use crate::error::{Error, Result, Step, Stop, require};
use crate::json::Json;
use crate::{Statement, limits, proof};

struct Factor {
    written: Written,
    value: Fraction,
    multiplicity: i64,
}

pub fn check(entry: Json, stop: Stop) -> Result<Statement> {
    let tower = entry.read("field", |field| Tower::read(field, stop))?;
    let mut names = entry.read("variables", |variables| variables.list(Json::name))?;
    let variables = names.len();
    names.extend(&tower.names);
    require(names.iter().collect::<HashSet<_>>().len() == names.len(), "a name is used twice")?;
    let read = |json: Json| {
        let written = Written::read(json, names.len())?;
        Ok((tower.image(&written, variables, stop)?, written))
    };

    let (input, input_written) = entry.read("input", read)?;
    let divisor = entry.optional("divisor").map(read).transpose().step(|| "divisor".into())?;
    let (unit, unit_written) = entry.read("unit", read)?;
    require(unit.numerator.occurring().is_empty(), "the unit is not a constant")?;
    let mut factors = Vec::new();
    let entries = entry.get("factors")?;
    for (json, number) in entries.items()?.zip(1..) {
        let (value, written) = json.read("factor", read).step(|| format!("factor {number}"))?;
        let multiplicity = i64::try_from(json.read("multiplicity", Json::integer)?).ok().filter(|&m| m != 0);
        let multiplicity = multiplicity.ok_or_else(|| Error::new("a multiplicity is 0 or too large"))?;
        factors.push(Factor { written, value, multiplicity });
    }

    let field = &tower.field;
    let one = Fraction::constant(field, variables, &IBig::ONE);
    check_distinct(field, &factors)?;
    check_product(field, [&input, divisor.as_ref().map_or(&one, |both| &both.0)], unit, &factors, stop)?;
    for ((json, factor), number) in entries.items()?.zip(&factors).zip(1..) {
        proof::check(field, &factor.value.numerator, json.get("proof")?, stop).step(|| format!("factor {number}"))?;
    }

    let input = match divisor {
        Some((_, divisor)) => format!("({})/({})", input_written.text(&names), divisor.text(&names)),
        None => input_written.text(&names),
    };
    let (product, field) = (product_text(&unit_written, &factors, &names), &tower.text);
    let conclusion = if factors.is_empty() { "a constant" } else { "and each factor is irreducible" };
    Ok(Statement { text: format!("over {field}: {input} = {product}, {conclusion}"), assumption: tower.assumption })
}

/// No factor is a constant multiple of another. They are compared monic, or primitive with a positive rational lead.
fn check_distinct(field: &Field, factors: &[Factor]) -> Result<()> {
    let mut seen = HashSet::new();
    for Factor { value, .. } in factors {
        let lead = value.numerator.terms.values().next_back().map_or(&[][..], Vec::as_slice);
        require(
            matches!(lead, [c] if c.is_one() || !field.is_finite() && *c > IBig::ZERO),
            "a factor is not normalised",
        )?;
        let primitive = Fraction::new(field, value.numerator.clone(), lead[0].clone()).numerator;
        require(seen.insert(primitive), "a factor is listed twice")?;
    }
    Ok(())
}

/// input × (the factors of negative multiplicity) = unit × divisor × (the other factors).
fn check_product(
    field: &Field,
    [input, divisor]: [&Fraction; 2],
    unit: Fraction,
    factors: &[Factor],
    stop: Stop,
) -> Result<()> {
    const UNEQUAL: &str = "the factors do not multiply to the input";
    require(!divisor.numerator.terms.is_empty(), "the divisor is 0")?;
    require(!unit.numerator.terms.is_empty() || factors.is_empty(), "0 has no factors")?;
    let most_terms = limits::partial_terms(input.numerator.terms.len() * divisor.numerator.terms.len());
    let mul = |f: &Fraction, g: &Fraction| {
        let numerator = f.numerator.mul(field, &g.numerator, most_terms, stop)?;
        Ok(Fraction::new(field, numerator, &f.denominator * &g.denominator))
    };
    let mut sides = [vec![unit, divisor.clone()], vec![input.clone()]];
    for Factor { value, multiplicity, .. } in factors {
        let (negative, exponent) = (*multiplicity < 0, multiplicity.unsigned_abs());
        require(may_divide(field, value, exponent, &if negative { divisor } else { input }.numerator), UNEQUAL)?;
        let power = (0..exponent.bit_len() - 1).rev().try_fold(value.clone(), |power, bit| {
            let square = mul(&power, &power)?;
            if exponent.bit(bit) { mul(&square, value) } else { Ok(square) }
        });
        sides[usize::from(negative)].push(power?);
    }
    for side in &mut sides {
        while side.len() > 1 {
            let products =
                side.chunks(2).map(|pair| pair.get(1).map_or_else(|| Ok(pair[0].clone()), |g| mul(&pair[0], g)));
            *side = products.collect::<Result<_>>()?;
        }
    }
    require(sides[0] == sides[1], UNEQUAL)
}

/// A quick refusal of absurd multiplicities. By Hajós's lemma, a root other than 0 of multiplicity e needs more than
/// e terms, unless e reaches the characteristic.
fn may_divide(field: &Field, factor: &Fraction, exponent: u64, f: &Sparse) -> bool {
    let g = &factor.numerator;
    let fits = (0..f.variables).all(|var| g.degree(var).saturating_mul(exponent) <= f.degree(var));
    let monomial = g.terms.len() == 1 && g.terms.values().all(|c| *c == field.one()) && factor.denominator.is_one();
    let wraps = field.is_finite() && (0..f.variables).any(|var| IBig::from(f.degree(var)) >= *field.characteristic());
    fits && (monomial || wraps || exponent == 1 || exponent < f.terms.len() as u64)
}

fn product_text(unit: &Written, factors: &[Factor], names: &[&str]) -> String {
    let powers = factors.iter().map(|Factor { written, multiplicity, .. }| match multiplicity {
        1 => format!("({})", written.text(names)),
        2.. => format!("({})^{multiplicity}", written.text(names)),
        _ => format!("({})^({multiplicity})", written.text(names)),
    });
    let unit = match unit.text(names) {
        text if factors.is_empty() => return text,
        text if text == "1" => None,
        text => Some(if text.contains(' ') { format!("({text})") } else { text }),
    };
    unit.into_iter().chain(powers).collect::<Vec<_>>().join("*")
}
