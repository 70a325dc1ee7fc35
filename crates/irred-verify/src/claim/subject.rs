//! What an entry is about: a field as the user gave it, and an input over that field.

use std::collections::HashSet;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::names;
use super::stated::Stated;
use crate::budget::Budget;
use crate::error::{Result, Step, require};
use crate::json::Json;
use crate::limits;

pub struct Subject<'a> {
    pub characteristic: UBig,
    /// The variables, and then the generators.
    pub names: Vec<&'a str>,
    /// One for each generator, in the generators alone.
    pub relations: Vec<Stated>,
    pub input: Stated,
    pub divisor: Option<Stated>,
}

impl<'a> Subject<'a> {
    /// Reads the shapes and the names of an entry. Whether the field is one is not checked here.
    pub fn read(entry: Json<'a>) -> Result<Self> {
        let (characteristic, generators, relations) = entry.read("field", read_field)?;
        let mut names = entry.read("variables", |variables| variables.list(names::variable))?;
        names.extend(generators);
        require(names.iter().collect::<HashSet<_>>().len() == names.len(), "a name is used twice")?;
        let stated = |json| Stated::read(json, names.len());
        let input = entry.read("input", stated)?;
        let divisor = entry.optional("divisor").map(stated).transpose().step(|| "divisor".into())?;
        Ok(Self { characteristic, names, relations, input, divisor })
    }

    pub fn variables(&self) -> &[&'a str] {
        &self.names[..self.names.len() - self.relations.len()]
    }

    pub fn generators(&self) -> &[&'a str] {
        &self.names[self.variables().len()..]
    }

    /// The input and any divisor.
    pub fn polynomials(&self) -> impl Iterator<Item = &Stated> {
        std::iter::once(&self.input).chain(&self.divisor)
    }

    /// `Q`, `GF(7)`, or `the field Q[a]/(a^2 + 1)`.
    pub fn field_text(&self, budget: &Budget) -> Result<String> {
        let prime_field =
            if self.characteristic.is_zero() { "Q".into() } else { format!("GF({})", self.characteristic) };
        if self.relations.is_empty() {
            return Ok(prime_field);
        }
        let relations = self.relations.iter().map(|relation| relation.text(self.generators(), budget));
        let relations = relations.collect::<Result<Vec<_>>>()?.join(", ");
        Ok(format!("the field {prime_field}[{}]/({relations})", self.generators().join(", ")))
    }

    pub fn input_text(&self, budget: &Budget) -> Result<String> {
        let input = self.input.text(&self.names, budget)?;
        Ok(match &self.divisor {
            Some(divisor) => format!("({input})/({})", divisor.text(&self.names, budget)?),
            None => input,
        })
    }
}

/// The characteristic, and the names and relations of the generators.
fn read_field(field: Json<'_>) -> Result<(UBig, Vec<&str>, Vec<Stated>)> {
    let characteristic = field.read("characteristic", Json::natural)?;
    require(characteristic.bit_len() <= limits::CHARACTERISTIC_BITS, "characteristic: it is too large")?;
    let Some(generators) = field.optional("generators") else { return Ok((characteristic, Vec::new(), Vec::new())) };
    let names = generators.list(|generator| names::generator(generator.get("name")?))?;
    let relations = generators.list(|generator| generator.read("relation", |json| Stated::read(json, names.len())))?;
    Ok((characteristic, names, relations))
}
