//! Polynomials as a certificate states them: in the user's variables and then the field's generators.

use std::fmt::Write;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

use crate::error::{Error, Result, require};
use crate::json::Json;

pub struct Written {
    /// Non-zero coefficients with their exponents, in descending order.
    pub terms: Vec<(IBig, Vec<u64>)>,
    pub denominator: IBig,
}

impl Written {
    pub fn read(json: Json, names: usize) -> Result<Self> {
        let terms = json.get("terms")?.list(|term| {
            let numbers = term.integers()?;
            require(numbers.len() == names + 1, "a term needs a coefficient, and an exponent for each name")?;
            require(!numbers[0].is_zero(), "a coefficient is 0")?;
            let exponents =
                numbers[1..].iter().map(|e| u64::try_from(e).map_err(|_| Error::new("an exponent is out of range")));
            Ok((numbers[0].clone(), exponents.collect::<Result<Vec<_>>>()?))
        })?;
        require(terms.is_sorted_by(|a, b| a.1 > b.1), "the terms are not in descending order")?;
        let denominator = json.integer_or("denominator", 1)?;
        require(denominator > IBig::ZERO, "a denominator is not positive")?;
        Ok(Self { terms, denominator })
    }

    pub fn text(&self, names: &[&str]) -> String {
        let mut text = String::new();
        for (c, exponents) in &self.terms {
            text += match (text.is_empty(), *c < IBig::ZERO) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let (size, start) = (c.unsigned_abs(), text.len());
            if !size.is_one() || exponents.iter().all(|&e| e == 0) {
                let _ = write!(text, "{size}");
            }
            for (name, &e) in names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
                let sign = if text.len() > start { "*" } else { "" };
                let _ = if e == 1 { write!(text, "{sign}{name}") } else { write!(text, "{sign}{name}^{e}") };
            }
        }
        match (self.terms.len(), self.denominator.is_one()) {
            (0, _) => "0".into(),
            (_, true) => text,
            (1, false) => format!("{text}/{}", self.denominator),
            (_, false) => format!("({text})/{}", self.denominator),
        }
    }
}
