//! The user's field, a tower of generators, and its isomorphism with a simple extension that is proved a field.
//!
//! Each relation is monic in its own generator, so the tower is an algebra whose dimension is the product of their
//! degrees. The generators' values satisfy the relations and reach t, so it maps onto the simple extension. Equal
//! dimensions make that map an isomorphism.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd};

use super::written::Written;
use crate::algebra::sparse::Sparse;
use crate::algebra::{Element, Field, Ring, prime};
use crate::error::{Result, Step, Stop, require};
use crate::json::Json;
use crate::{limits, proof};

pub struct Tower<'a> {
    pub field: Field,
    pub names: Vec<&'a str>,
    pub text: String,
    pub assumption: Option<String>,
    generators: Vec<Generator>,
}

struct Generator {
    degree: u64,
    /// Its value in the simple extension, over a denominator.
    value: (Element, IBig),
}

/// A polynomial over a positive denominator, in lowest terms. Over a finite field that is 1.
#[derive(Clone, PartialEq)]
pub struct Fraction {
    pub numerator: Sparse,
    pub denominator: IBig,
}

impl Fraction {
    pub fn new(field: &Field, numerator: Sparse, denominator: IBig) -> Self {
        let gcd = |gcd: IBig, c: &IBig| if gcd.is_one() { gcd } else { gcd.gcd(c).into() };
        let common = numerator.terms.values().flatten().fold(denominator.clone(), gcd);
        if common.is_one() {
            return Self { numerator, denominator };
        }
        let numerator = numerator.map(field, |c| c.iter().map(|coordinate| coordinate / &common).collect());
        Self { numerator, denominator: denominator / common }
    }

    pub fn constant(field: &Field, variables: usize, value: &IBig) -> Self {
        Self::new(field, Sparse::new(field, variables, [(vec![0; variables], field.int(value))]), IBig::ONE)
    }
}

impl<'a> Tower<'a> {
    pub fn read(json: Json<'a>, stop: Stop) -> Result<Self> {
        let (mut field, mut text, assumption) = json.read("characteristic", |json| prime_field(json, stop))?;
        let Some(listed) = json.optional("generators") else {
            return Ok(Self { field, names: Vec::new(), text, assumption, generators: Vec::new() });
        };
        let defining = json.read("defining", |json| proof::read_defining(&field, json))?;
        let over_prime_field: Vec<Element> = defining.iter().map(|c| field.int(c)).collect();
        json.read("proof", |proof| proof::check_dense(&field, &over_prime_field, proof, stop))?;
        field = Field::new(field.base, defining);

        let names = listed.list(|generator| generator.get("name")?.name())?;
        let (mut generators, mut relations) = (Vec::new(), Vec::new());
        for (index, generator) in listed.items()?.enumerate() {
            let relation = generator.read("relation", |relation| Written::read(relation, names.len()))?;
            let degree = degree_of_relation(&field, &relation, index).step(|| format!("generator {}", names[index]))?;
            let denominator = generator.integer_or("denominator", 1)?;
            require(is_denominator(&field, &denominator), "a generator has a bad denominator")?;
            generators.push(Generator {
                degree,
                value: (generator.read("value", |v| proof::read_element(&field, v))?, denominator),
            });
            relations.push(relation);
        }
        let dimension = generators.iter().fold(1, |product: u64, generator| product.saturating_mul(generator.degree));
        require(dimension == field.degree() as u64, "the degrees of the relations do not multiply to the field's")?;
        let texts: Vec<String> = relations.iter().map(|relation| relation.text(&names)).collect();
        text = format!("the field {text}[{}]/({})", names.join(", "), texts.join(", "));

        let tower = Self { field, names, text, assumption, generators };
        for relation in &relations {
            require(tower.image(relation, 0, stop)?.numerator.terms.is_empty(), "the values break a relation")?;
        }
        let primitive = json.read("primitive", |json| tower.image(&Written::read(json, relations.len())?, 0, stop))?;
        let t = Sparse::new(&tower.field, 0, [(Vec::new(), tower.field.generator())]);
        require(primitive.numerator == t && primitive.denominator.is_one(), "the primitive element is not t")?;
        Ok(tower)
    }

    /// `f` over the simple extension, in its first `variables` names.
    pub fn image(&self, f: &Written, variables: usize, stop: Stop) -> Result<Fraction> {
        let field = &self.field;
        require(is_denominator(field, &f.denominator), "a finite field has no denominators")?;
        let mut denominator = f.denominator.clone();
        // The powers of each generator's value, over one denominator.
        let mut tables = Vec::new();
        for (index, Generator { degree, value: (value, divisor) }) in self.generators.iter().enumerate() {
            let highest = f.terms.iter().map(|(_, exponents)| exponents[variables + index]).max().unwrap_or(0);
            require(highest <= *degree, "a power of a generator is not reduced")?;
            let common = divisor.pow(highest as usize);
            let mut powers = vec![field.int(&common)];
            for e in 0..highest as usize {
                stop.check()?;
                powers.push(field.mul(&powers[e], value).iter().map(|c| c / divisor).collect());
            }
            denominator *= common;
            tables.push(powers);
        }
        let mut terms = Vec::new();
        for (c, exponents) in &f.terms {
            stop.check()?;
            let powers = tables.iter().zip(&exponents[variables..]).map(|(powers, &e)| &powers[e as usize]);
            terms.push((exponents[..variables].to_vec(), powers.fold(field.int(c), |c, power| field.mul(&c, power))));
        }
        Ok(Fraction::new(field, Sparse::new(field, variables, terms), denominator))
    }
}

/// Q or GF(p), its name, and what is assumed of p.
fn prime_field(json: Json, stop: Stop) -> Result<(Field, String, Option<String>)> {
    let p = json.natural()?;
    require(p.bit_len() <= limits::CHARACTERISTIC_BITS, "it is too large")?;
    let (is_prime, assumption) = match u64::try_from(&p) {
        Ok(0) => return Ok((Field::prime(IBig::ZERO), "Q".into(), None)),
        Ok(word) => (prime::is_prime(word, stop)?, None),
        Err(_) => (prime::is_probable_prime(&p, stop)?, Some(format!("{p} is prime"))),
    };
    require(is_prime, "it is not a prime")?;
    Ok((Field::prime(p.clone().into()), format!("GF({p})"), assumption))
}

fn is_denominator(field: &Field, n: &IBig) -> bool {
    n.is_one() || !field.is_finite() && *n > IBig::ZERO
}

/// The degree of a relation in the generator `index`. Its leading coefficient there must be a non-zero number, and
/// later generators must be absent.
fn degree_of_relation(field: &Field, relation: &Written, index: usize) -> Result<u64> {
    let degree = relation.terms.iter().map(|(_, exponents)| exponents[index]).max().unwrap_or(0);
    require(degree > 0, "its relation does not hold it")?;
    for (c, exponents) in &relation.terms {
        require(exponents[index + 1..].iter().all(|&e| e == 0), "its relation holds a later generator")?;
        let is_number = exponents[..index].iter().all(|&e| e == 0) && !field.int(c).is_empty();
        require(exponents[index] < degree || is_number, "its relation is not monic")?;
    }
    Ok(degree)
}
