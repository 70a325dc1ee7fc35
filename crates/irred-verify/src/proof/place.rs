//! Embeddings of Q or a number field in the p-adic numbers, and the proofs that need little more.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::degrees::DegreeSet;
use crate::algebra::{Element, Field, Integers, Ring, bigint, dense, prime};
use crate::budget::{Footprint, volume};
use crate::error::{Error, Result, Step, require};
use crate::json::Json;
use crate::limits;

/// A simple root of the defining polynomial m modulo a prime power. By Hensel's lemma it is the start of one p-adic
/// root, which embeds the field in Q_p.
pub struct Place<'a> {
    /// GF(p).
    pub residue_field: Field<'a>,
    /// Z/p^precision.
    pub ring: Integers<'a>,
    pub root: IBig,
    /// m'(root), a unit.
    pub derivative_at_root: IBig,
}

impl<'a> Place<'a> {
    /// The place is counted until the innermost scope ends.
    pub fn read(field: &Field, json: Json<'a>) -> Result<Self> {
        let budget = json.budget;
        let p = u64::try_from(json.read("prime", Json::natural)?).map_err(|_| Error::new("the prime is too large"))?;
        require(prime::is_prime(p, budget)?, "the modulus is not a prime")?;
        let precision = json.optional("precision").map_or(Ok(1), |json| json.size(limits::NUMBER_BITS / p.bit_len()));
        let precision = precision.step(|| "precision".into())?;
        require(precision > 0, "the precision is 0")?;
        let ring = Integers::modulo(Integers::new(budget).pow(&p.into(), &precision.into())?, budget);
        budget.keep(3 * ring.modulus.bytes())?;
        let (residue_field, root) = (Field::prime(p.into(), budget), ring.reduce(json.integer_or("root", 0)?));
        let is_root = dense::evaluate(&ring, &field.modulus, &root)?.is_zero();
        require(is_root, "the root is no root of the defining polynomial")?;
        let derivative_at_root = dense::evaluate(&ring, &dense::derivative(&field.base, &field.modulus)?, &root)?;
        let is_simple = !residue_field.int(&derivative_at_root).is_empty();
        require(is_simple, "the root of the defining polynomial is not simple")?;
        Ok(Self { residue_field, ring, root, derivative_at_root })
    }

    /// The image modulo p.
    pub fn residue(&self, c: &Element) -> Result<Element> {
        Ok(self.residue_field.int(&dense::evaluate(&self.ring, c, &self.root)?))
    }

    /// The image modulo the prime power, which is counted until the innermost scope ends. Fails unless the leading
    /// coefficient is a unit.
    pub fn image(&self, f: &[Element]) -> Result<Vec<IBig>> {
        let bits = volume([f.len(), bigint::bits(&self.ring.modulus)]);
        require(bits <= limits::POLYNOMIAL_BITS, "the precision is too large")?;
        require(!self.residue(&f[f.len() - 1])?.is_empty(), "the prime divides the leading coefficient")?;
        self.ring.budget().store(f.iter().map(|c| dense::evaluate(&self.ring, c, &self.root)))
    }

    /// A polynomial modulo p, untrimmed.
    pub fn reduce(&self, f: &[IBig]) -> Result<Vec<Element>> {
        self.ring.budget().store(f.iter().map(|c| Ok(self.residue_field.int(c))))
    }
}

/// Eisenstein's criterion makes `f` irreducible even over Q_p.
pub fn check_eisenstein(field: &Field, f: &[Element], proof: Json) -> Result<()> {
    let place = Place::read(field, proof)?;
    let (image, p) = (place.image(f)?, place.residue_field.characteristic());
    let is_divisible = place.reduce(&image[..f.len() - 1])?.iter().all(Vec::is_empty);
    require(is_divisible, "the prime does not divide a lower coefficient")?;
    // At precision 1 the constant term has the image 0, and fails here.
    require(!(&image[0] % (p * p)).is_zero(), "the prime's square may divide the constant term")
}

/// A factor over the field is one over Z_p, by Gauss's lemma, and keeps its degree modulo p.
pub fn check_degree_sets(field: &Field, f: &[Element], proof: Json) -> Result<()> {
    let mut degrees = DegreeSet::all(f.len() - 1);
    for (json, number) in proof.get("places")?.items()?.zip(1u64..) {
        let _scope = proof.budget.scope();
        let intersected = Place::read(field, json)
            .and_then(|place| degrees.intersect(&place.residue_field, &place.reduce(&place.image(f)?)?, json));
        intersected.step(|| format!("place {number}"))?;
    }
    degrees.require_trivial()
}
