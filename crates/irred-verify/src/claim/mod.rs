//! One entry of a certificate: the input is the product of the factors, and these are distinct and irreducible.

mod fraction;
mod names;
mod product;
mod stated;
mod subject;
mod tower;
mod wanted;

use fraction::Fraction;
use stated::Stated;
pub use subject::Subject;
use tower::Tower;
pub use wanted::Wanted;

use crate::algebra::Ring;
use crate::budget::Budget;
use crate::error::{Error, Result, Step, require};
use crate::json::Json;
use crate::{Statement, proof};

/// The unit and the factors with their multiplicities, as the entry states them.
struct Factorization {
    unit: Stated,
    factors: Vec<(Stated, i64)>,
}

/// Checks the `entry` whose subject this is.
pub fn check(subject: &Subject, entry: Json) -> Result<Statement> {
    let (budget, variables) = (entry.budget, subject.variables().len());
    let tower = entry.read("field", |field| Tower::read(subject, field))?;
    let stated = Factorization::read(entry, subject.names.len())?;

    let (field, scope) = (&tower.field, budget.scope());
    let image = |f: &Stated| budget.kept(tower.image(f, variables)?);
    let input = image(&subject.input).step(|| "input".into())?;
    let divisor = match &subject.divisor {
        Some(divisor) => image(divisor).step(|| "divisor".into())?,
        None => Fraction::constant(field, variables, field.one())?,
    };
    let unit = image(&stated.unit).step(|| "unit".into())?;
    require(unit.numerator.occurring().is_empty(), "the unit is not a constant")?;
    let mut factors = Vec::new();
    for ((factor, multiplicity), number) in stated.factors.iter().zip(1u64..) {
        factors.push((image(factor).step(|| format!("factor {number}"))?, *multiplicity));
    }

    product::check_distinct(field, &factors)?;
    product::check_product(field, [&input, &divisor, &unit], &factors)?;
    for ((json, (factor, _)), number) in entry.get("factors")?.items()?.zip(&factors).zip(1u64..) {
        proof::check(field, &factor.numerator, json.get("proof")?).step(|| format!("factor {number}"))?;
    }
    drop((input, divisor, factors, scope));
    statement(subject, &stated, budget)
}

fn statement(subject: &Subject, stated: &Factorization, budget: &Budget) -> Result<Statement> {
    let (field, input) = (subject.field_text(budget)?, subject.input_text(budget)?);
    let product = stated.text(&subject.names, budget)?;
    let conclusion = if stated.factors.is_empty() { "a constant" } else { "and each factor is irreducible" };

    let shown = subject.polynomials().chain([&stated.unit]).chain(stated.factors.iter().map(|(factor, _)| factor));
    let occurring = Stated::occurring(shown, subject.variables().len());
    let variables: Vec<&str> = occurring.into_iter().map(|position| subject.names[position]).collect();
    let declaration = match variables[..] {
        _ if !names::are_mistakable(&variables) => String::new(),
        [variable] => format!(", where the variable is {variable}"),
        _ => format!(", where the variables are {}", variables.join(", ")),
    };
    let text = ["over ", &field, ": ", &input, " = ", &product, ", ", conclusion, &declaration].concat();
    Ok(Statement { text, assumption: tower::assumption(&subject.characteristic) })
}

impl Factorization {
    fn read(entry: Json, names: usize) -> Result<Self> {
        let stated = |json| Stated::read(json, names);
        let (unit, mut factors) = (entry.read("unit", stated)?, Vec::new());
        for (json, number) in entry.get("factors")?.items()?.zip(1u64..) {
            let factor = json.read("factor", stated).step(|| format!("factor {number}"))?;
            let multiplicity = i64::try_from(json.read("multiplicity", Json::integer)?).ok().filter(|&m| m != 0);
            factors.push((factor, multiplicity.ok_or_else(|| Error::new("a multiplicity is 0 or too large"))?));
        }
        Ok(Self { unit, factors })
    }

    fn text(&self, names: &[&str], budget: &Budget) -> Result<String> {
        let mut parts = match self.unit.text(names, budget)? {
            unit if self.factors.is_empty() => return Ok(unit),
            unit if unit == "1" => Vec::new(),
            unit => vec![if unit.contains(' ') { format!("({unit})") } else { unit }],
        };
        for (factor, multiplicity) in &self.factors {
            let factor = factor.text(names, budget)?;
            parts.push(match multiplicity {
                1 => format!("({factor})"),
                2.. => format!("({factor})^{multiplicity}"),
                _ => format!("({factor})^({multiplicity})"),
            });
        }
        Ok(parts.join("*"))
    }
}
