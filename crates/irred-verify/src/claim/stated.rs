//! Polynomials as a certificate states them: in the user's variables and then the field's generators.

use std::fmt::Write;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use crate::algebra::bigint;
use crate::budget::{Budget, Footprint, volume};
use crate::error::{Error, Result, require};
use crate::json::Json;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Stated {
    /// Non-zero coefficients with their exponents, in descending order.
    pub terms: Vec<(IBig, Vec<u64>)>,
    pub denominator: IBig,
}

impl Footprint for Stated {
    fn bytes(&self) -> u64 {
        self.terms.bytes() + self.denominator.bytes()
    }
}

impl Stated {
    /// A polynomial in so many names.
    pub fn read(json: Json, names: usize) -> Result<Self> {
        let exponent = |json: Json| json.integer()?.try_into().map_err(|_| Error::new("an exponent is out of range"));
        let terms = json.get("terms")?.list(|term| {
            let mut numbers = term.items()?;
            let coefficient = numbers.next().filter(|_| numbers.len() == names);
            let coefficient =
                coefficient.ok_or_else(|| Error::new("a term needs a coefficient, and an exponent for each name"))?;
            let coefficient = coefficient.integer()?;
            require(!coefficient.is_zero(), "a coefficient is 0")?;
            Ok((coefficient, json.budget.store(numbers.map(exponent))?))
        })?;
        require(terms.is_sorted_by(|a, b| a.1 > b.1), "the terms are not in descending order")?;
        let denominator = json.budget.kept(json.integer_or("denominator", 1)?)?;
        require(denominator > IBig::ZERO, "a denominator is not positive")?;
        Ok(Self { terms, denominator })
    }

    /// The positions below `count` that have an exponent in any of the polynomials.
    pub fn occurring<'a>(polynomials: impl IntoIterator<Item = &'a Self>, count: usize) -> Vec<usize> {
        let mut occurs = vec![false; count];
        for (_, exponents) in polynomials.into_iter().flat_map(|f| &f.terms) {
            occurs.iter_mut().zip(exponents).for_each(|(occurs, &e)| *occurs |= e > 0);
        }
        (0..count).filter(|&position| occurs[position]).collect()
    }

    /// The same polynomial in the names at these positions, among which are all that occur.
    pub fn permuted(&self, positions: &[usize], budget: &Budget) -> Result<Self> {
        let term = |(c, old): &(IBig, Vec<u64>)| Ok((c.clone(), positions.iter().map(|&at| old[at]).collect()));
        let mut terms: Vec<(IBig, Vec<u64>)> = budget.store(self.terms.iter().map(term))?;
        terms.sort_unstable_by(|a, b| b.1.cmp(&a.1));
        Ok(Self { terms, denominator: self.denominator.clone() })
    }

    /// The polynomial as people write it. The text and two copies are counted until the innermost scope ends.
    pub fn text(&self, names: &[&str], budget: &Budget) -> Result<String> {
        const COPIES: usize = 3;
        /// The most bytes of a sign with its spaces, or of `*` and `^`.
        const MARKS: usize = 3;
        let digits = |n: &IBig| bigint::bits(n) / 3 + 1;
        budget.keep(volume([COPIES, digits(&self.denominator) + MARKS]))?;
        let mut text = String::new();
        for (c, exponents) in &self.terms {
            budget.keep(volume([COPIES, digits(c) + MARKS]))?;
            budget.charge(exponents.len() as u64);
            text += match (text.is_empty(), *c < IBig::ZERO) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let (size, start) = (c.unsigned_abs(), text.len());
            // Writing to a string cannot fail.
            if !size.is_one() || exponents.iter().all(|&e| e == 0) {
                let _ = write!(text, "{size}");
            }
            for (name, &e) in names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
                budget.keep(volume([COPIES, name.len() + e.ilog10() as usize + MARKS]))?;
                let sign = if text.len() > start { "*" } else { "" };
                let _ = if e == 1 { write!(text, "{sign}{name}") } else { write!(text, "{sign}{name}^{e}") };
            }
        }
        Ok(match (self.terms.len(), self.denominator.is_one()) {
            (0, _) => "0".into(),
            (_, true) => text,
            (1, false) => format!("{text}/{}", self.denominator),
            (_, false) => format!("({text})/{}", self.denominator),
        })
    }
}
