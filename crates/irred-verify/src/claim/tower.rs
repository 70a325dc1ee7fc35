//! The user's field, a tower of generators, and its isomorphism with a simple extension that is proved a field.
//!
//! Each relation is monic in its own generator, so the tower is an algebra whose dimension is the product of their
//! degrees. The generators' values satisfy the relations and reach t, so it maps onto the simple extension. Equal
//! dimensions make that map an isomorphism.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::{IBig, UBig};

use super::fraction::Fraction;
use super::names;
use super::stated::Stated;
use super::subject::Subject;
use crate::algebra::sparse::Sparse;
use crate::algebra::{Element, Field, Ring, dense, prime};
use crate::budget::Budget;
use crate::error::{Result, Step, abridged, require};
use crate::json::Json;
use crate::proof;

pub struct Tower<'a> {
    /// The simple extension.
    pub field: Field<'a>,
    generators: Vec<Generator>,
}

struct Generator {
    /// That of its relation.
    degree: u64,
    /// Its image in the simple extension is `value / denominator`.
    value: Element,
    denominator: IBig,
}

impl<'a> Tower<'a> {
    /// Checks that `json` proves the subject's tower a field.
    pub fn read(subject: &Subject, json: Json<'a>) -> Result<Self> {
        let prime_field = prime_field(&subject.characteristic, json.budget).step(|| "characteristic".into())?;
        if subject.relations.is_empty() {
            return Ok(Self { field: prime_field, generators: Vec::new() });
        }
        let defining = json.read("defining", |json| proof::read_defining(&prime_field, json))?;
        json.read("proof", |proof| proof::check_dense(&prime_field, &prime_field.embed(&defining)?, proof))?;
        let field = Field::new(prime_field.base, defining)?;

        let mut generators = Vec::new();
        for (index, listed) in json.get("generators")?.items()?.enumerate() {
            let step = || format!("generator {}", abridged(subject.generators()[index]));
            generators.push(Generator::read(&field, subject, index, listed).step(step)?);
        }
        let dimension = generators.iter().fold(1, |product: u64, generator| product.saturating_mul(generator.degree));
        require(dimension == field.degree() as u64, "the degrees of the relations do not multiply to the field's")?;

        let tower = Self { field, generators };
        for relation in &subject.relations {
            require(tower.image(relation, 0)?.is_zero(), "the values break a relation")?;
        }
        let primitive = json.read("primitive", |json| tower.image(&Stated::read(json, tower.generators.len())?, 0))?;
        let t = Fraction::constant(&tower.field, 0, tower.field.generator()?)?;
        require(primitive == t, "the primitive element is not t")?;
        Ok(tower)
    }

    /// `f` over the simple extension, in its first `variables` names.
    pub fn image(&self, f: &Stated, variables: usize) -> Result<Fraction> {
        let (field, _scope) = (&self.field, self.field.budget().scope());
        require(is_denominator(field, &f.denominator), "a finite field has no denominators")?;
        let (mut denominator, mut tables) = (f.denominator.clone(), Vec::new());
        for (generator, position) in self.generators.iter().zip(variables..) {
            let (powers, common) = generator.powers(field, f.terms.iter().map(|term| term.1[position]).collect())?;
            denominator = field.base.mul(&denominator, &common)?;
            tables.push(powers);
        }
        let term = |(c, exponents): &(IBig, Vec<u64>)| {
            let mut powers = tables.iter().zip(&exponents[variables..]).map(|(powers, e)| &powers[e]);
            Ok((exponents[..variables].to_vec(), powers.try_fold(field.int(c), |c, power| field.mul(&c, power))?))
        };
        Fraction::new(field, Sparse::new(field, variables, f.terms.iter().map(term))?, denominator)
    }
}

impl Generator {
    fn read(field: &Field, subject: &Subject, index: usize, json: Json) -> Result<Self> {
        let degree = degree_of_relation(field, &subject.relations[index], index)?;
        let denominator = json.integer_or("denominator", 1)?;
        require(is_denominator(field, &denominator), "it has a bad denominator")?;
        let value = json.budget.kept(json.read("value", |value| proof::read_element(field, value))?)?;
        if let Some(n) = names::radicand(subject.generators()[index])? {
            // In degree 1, the relation could pick the root that the name does not mean. In degree 2 both are alike.
            let square = field.int(&field.base.mul(&n, &field.base.mul(&denominator, &denominator)?)?);
            require(degree == 2 && field.mul(&value, &value)? == square, "it is not the square root that it is named")?;
        }
        Ok(Self { degree, value, denominator })
    }

    /// The numerators of these powers, which are counted until the innermost scope ends, and their common denominator.
    fn powers(&self, field: &Field, exponents: BTreeSet<u64>) -> Result<(BTreeMap<u64, Element>, IBig)> {
        let highest = exponents.last().copied().unwrap_or(0);
        require(highest <= self.degree, "a power of a generator is not reduced")?;
        let (mut table, mut power, mut previous) = (BTreeMap::new(), field.one(), 0);
        for e in exponents {
            power = field.mul(&power, &field.pow(&self.value, &(e - previous).into())?)?;
            let scale = field.base.pow(&self.denominator, &(highest - e).into())?;
            table.insert(e, field.budget().kept(dense::scaled(&field.base, &power, &scale)?)?);
            previous = e;
        }
        Ok((table, field.base.pow(&self.denominator, &highest.into())?))
    }
}

/// What is tested but not proved of a characteristic.
pub fn assumption(characteristic: &UBig) -> Option<String> {
    u64::try_from(characteristic).is_err().then(|| format!("{characteristic} is prime"))
}

/// Q or GF(p).
fn prime_field<'a>(p: &UBig, budget: &'a Budget<'a>) -> Result<Field<'a>> {
    let is_field = match u64::try_from(p) {
        Ok(word) => word == 0 || prime::is_prime(word, budget)?,
        Err(_) => prime::is_probable_prime(p, budget)?,
    };
    require(is_field, "it is not a prime")?;
    Ok(Field::prime(p.clone().into(), budget))
}

fn is_denominator(field: &Field, n: &IBig) -> bool {
    n.is_one() || !field.is_finite() && *n > IBig::ZERO
}

/// The degree of a relation in the generator `index`. Its leading coefficient there must be a non-zero number, and
/// later generators must be absent.
fn degree_of_relation(field: &Field, relation: &Stated, index: usize) -> Result<u64> {
    let degree = relation.terms.iter().map(|(_, exponents)| exponents[index]).max().unwrap_or(0);
    require(degree > 0, "its relation does not hold it")?;
    for (c, exponents) in &relation.terms {
        require(exponents[index + 1..].iter().all(|&e| e == 0), "its relation holds a later generator")?;
        let is_number = || exponents[..index].iter().all(|&e| e == 0) && !field.int(c).is_empty();
        require(exponents[index] < degree || is_number(), "its relation is not monic")?;
    }
    Ok(degree)
}
