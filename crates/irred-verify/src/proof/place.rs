//! Embeddings of Q or a number field in the p-adic numbers, and the proofs that need little more.

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::degrees::DegreeSet;
use crate::algebra::{Element, Field, Integers, Ring, dense, prime};
use crate::error::{Error, Result, Step, Stop, require};
use crate::json::Json;
use crate::limits;

/// A simple root of the defining polynomial modulo a prime power. By Hensel's lemma it is the start of one p-adic
/// root, which embeds the field in Q_p.
pub struct Place {
    /// GF(p).
    pub residue_field: Field,
    /// Z/p^precision.
    pub ring: Integers,
    pub root: IBig,
    /// The derivative of the defining polynomial at the root.
    pub slope: IBig,
}

impl Place {
    pub fn read(field: &Field, json: Json, stop: Stop) -> Result<Self> {
        let p = u64::try_from(json.read("prime", Json::natural)?).map_err(|_| Error::new("the prime is too large"))?;
        require(prime::is_prime(p, stop)?, "the modulus is not a prime")?;
        let precision = json.optional("precision").map_or(Ok(1), |json| json.size(limits::NUMBER_BITS / p.bit_len()));
        let precision = precision.step(|| "precision".into())?;
        require(precision > 0, "the precision is 0")?;
        let (residue_field, ring) = (Field::prime(p.into()), Integers(IBig::from(p).pow(precision)));
        let root = ring.reduce(json.integer_or("root", 0)?);
        require(
            dense::evaluate(&ring, &field.modulus, &root).is_zero(),
            "the root is no root of the defining polynomial",
        )?;
        let slope = dense::evaluate(&ring, &dense::derivative(&ring, &field.modulus), &root);
        require(!residue_field.int(&slope).is_empty(), "the root of the defining polynomial is not simple")?;
        Ok(Self { residue_field, ring, root, slope })
    }

    /// The image modulo p.
    pub fn residue(&self, c: &Element) -> Element {
        self.residue_field.int(&dense::evaluate(&self.ring, c, &self.root))
    }

    /// The image modulo the prime power. Fails unless the leading coefficient is a unit.
    pub fn image(&self, f: &[Element]) -> Result<Vec<IBig>> {
        require(f.len() <= limits::POLYNOMIAL_BITS / self.ring.0.bit_len(), "the precision is too large")?;
        require(!self.residue(&f[f.len() - 1]).is_empty(), "the prime divides the leading coefficient")?;
        Ok(f.iter().map(|c| dense::evaluate(&self.ring, c, &self.root)).collect())
    }

    /// Reduces a polynomial modulo p.
    pub fn reduce(&self, f: &[IBig]) -> Vec<Element> {
        f.iter().map(|c| self.residue_field.int(c)).collect()
    }
}

/// Eisenstein's criterion makes `f` irreducible even over Q_p.
pub fn check_eisenstein(field: &Field, f: &[Element], proof: Json, stop: Stop) -> Result<()> {
    let place = Place::read(field, proof, stop)?;
    let (image, p) = (place.image(f)?, place.residue_field.characteristic());
    require(image[..f.len() - 1].iter().all(|c| (c % p).is_zero()), "the prime does not divide a lower coefficient")?;
    // At precision 1 the constant term has the image 0, and fails here.
    require(!(&image[0] % (p * p)).is_zero(), "the prime's square may divide the constant term")
}

/// A factor over the field is one over Z_p, by Gauss's lemma, and keeps its degree modulo p.
pub fn check_degree_sets(field: &Field, f: &[Element], proof: Json, stop: Stop) -> Result<()> {
    let mut degrees = DegreeSet::all(f.len() - 1);
    for (json, number) in proof.get("places")?.items()?.zip(1..) {
        let narrowed = Place::read(field, json, stop)
            .and_then(|place| degrees.narrow(&place.residue_field, &place.reduce(&place.image(f)?), json, stop));
        narrowed.step(|| format!("place {number}"))?;
    }
    degrees.require_trivial()
}
