//! Matching the entries of a certificate with the inputs that the caller cares about.

use std::collections::{HashMap, VecDeque};

use dashu_int::UBig;

use super::stated::Stated;
use super::subject::Subject;
use crate::Statement;
use crate::budget::{Budget, Footprint};
use crate::error::{Error, Result, Step, abridged};
use crate::json::{self, Json};

/// A [`Subject`] in the variables that occur, sorted by name.
#[derive(PartialEq, Eq, Hash)]
struct NormalForm {
    characteristic: UBig,
    names: Vec<String>,
    relations: Vec<Stated>,
    /// The input and any divisor.
    polynomials: Vec<Stated>,
}

impl NormalForm {
    fn of(subject: &Subject, budget: &Budget) -> Result<Self> {
        let variables = subject.variables().len();
        let mut positions = Stated::occurring(subject.polynomials(), variables);
        positions.sort_unstable_by_key(|&position| subject.names[position]);
        positions.extend(variables..subject.names.len());
        Ok(Self {
            characteristic: subject.characteristic.clone(),
            names: positions.iter().map(|&position| subject.names[position].to_owned()).collect(),
            relations: budget.store(subject.relations.iter().cloned().map(Ok))?,
            polynomials: budget.store(subject.polynomials().map(|f| f.permuted(&positions, budget)))?,
        })
    }

    fn bytes(&self) -> u64 {
        let names = self.names.iter().map(|name| 2 * size_of::<String>() + name.len()).sum::<usize>();
        let rest = (4 * size_of::<Self>() + names + size_of_val(self.characteristic.as_words())) as u64;
        rest + self.relations.bytes() + self.polynomials.bytes()
    }
}

pub struct Wanted {
    /// The indices of the inputs that have no entry yet.
    open: HashMap<NormalForm, VecDeque<usize>>,
    /// For each entry so far, the index of its input.
    matched: Vec<usize>,
}

impl Wanted {
    /// Each input is the JSON of an entry without its results.
    pub fn read(inputs: &[&str], budget: &Budget) -> Result<Self> {
        let mut open: HashMap<_, VecDeque<_>> = HashMap::new();
        for (index, input) in inputs.iter().enumerate() {
            let read = || {
                let _scope = budget.scope();
                NormalForm::of(&Subject::read(Json { value: &json::parse(input, budget)?, budget })?, budget)
            };
            let form = read().step(|| format!("input {}", index + 1))?;
            budget.keep(form.bytes() + input.len() as u64)?;
            open.entry(form).or_default().push_back(index);
        }
        Ok(Self { open, matched: Vec::new() })
    }

    /// Gives the next entry an input of its own.
    pub fn match_entry(&mut self, subject: &Subject, budget: &Budget) -> Result<()> {
        let _scope = budget.scope();
        let fault = match self.open.get_mut(&NormalForm::of(subject, budget)?).map(VecDeque::pop_front) {
            Some(Some(index)) => {
                self.matched.push(index);
                return Ok(());
            }
            Some(None) => "has more entries than inputs",
            None => "is not among the inputs",
        };
        let (input, field) = (abridged(&subject.input_text(budget)?), abridged(&subject.field_text(budget)?));
        Err(Error::new(format!("{input} over {field} {fault}")))
    }

    /// The statements of the entries, in the order of their inputs. Fails if an input has none.
    pub fn in_order(self, statements: Vec<Statement>) -> Result<Vec<Statement>> {
        if let Some(index) = self.open.values().flatten().min() {
            return Err(Error::new(format!("the certificate has no entry for input {}", index + 1)));
        }
        let mut indexed: Vec<_> = self.matched.into_iter().zip(statements).collect();
        indexed.sort_unstable_by_key(|(index, _)| *index);
        Ok(indexed.into_iter().map(|(_, statement)| statement).collect())
    }
}
