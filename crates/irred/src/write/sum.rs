//! Writing a sum of terms.

use std::borrow::Cow;
use std::fmt::Write;

use irred_arith::integer::{self, Signed, UnsignedAbs};
use irred_arith::lean::CollectVec;
use irred_arith::{Int, Nat};
use irred_poly::Flat;

use super::{Format, names};
use crate::Polynomial;

pub struct Writer {
    pub out: String,
    pub format: Format,
}

impl Writer {
    pub fn new(format: Format) -> Self {
        Self { out: String::with_capacity(64), format }
    }

    pub fn polynomial(&mut self, f: &Polynomial) {
        let names = f.ring.names().map(|name| names::spelled_in(f.field(), name, self.format)).collect_vec();
        self.sum(&f.flat, &names, f.variables().len());
    }

    /// Writes `f`, where the names after the first `variables` are generators and go with the coefficients.
    pub fn sum(&mut self, f: &Flat, names: &[Cow<'_, str>], variables: usize) {
        let (terms, mut row) = (&f.numerator, vec![0; names.len()]);
        if terms.is_zero() {
            self.out.push('0');
        }
        let mut start = 0;
        while start < terms.len() {
            terms.unpack(start, &mut row);
            let shares_monomial = |&term: &usize| (0..variables).all(|var| terms.exponent(term, var) == row[var]);
            let grouped = variables < names.len() && row[..variables].iter().any(|&e| e > 0);
            let end =
                start + 1 + if grouped { (start + 1..terms.len()).take_while(shares_monomial).count() } else { 0 };
            let mut started = true;
            if end == start + 1 {
                self.sign(terms.coeffs()[start].is_negative(), start == 0);
                started = self.magnitude(&terms.coeffs()[start], &f.denominator, row.iter().any(|&e| e > 0));
                self.powers(&names[variables..], &row[variables..], &mut started);
            } else {
                self.sign(false, start == 0);
                self.open();
                for term in start..end {
                    terms.unpack(term, &mut row);
                    let (coefficient, exponents) = (&terms.coeffs()[term], &row[variables..]);
                    self.sign(coefficient.is_negative(), term == start);
                    let mut started = self.magnitude(coefficient, &f.denominator, exponents.iter().any(|&e| e > 0));
                    self.powers(&names[variables..], exponents, &mut started);
                }
                self.close();
            }
            self.powers(&names[..variables], &row[..variables], &mut started);
            start = end;
        }
    }

    fn sign(&mut self, negative: bool, first: bool) {
        self.out.push_str(match (first, negative) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        });
    }

    /// Writes |numerator| / denominator, unless it is a 1 that has powers `after` it. True if it was written.
    fn magnitude(&mut self, numerator: &Int, denominator: &Nat, after: bool) -> bool {
        let (mut above, mut below) = (numerator.unsigned_abs(), Nat::ONE);
        if !denominator.is_one() {
            let common = integer::gcd(numerator, denominator.as_ibig());
            (above, below) = (above / &common, denominator / common);
        }
        if below.is_one() {
            let shown = !(after && above.is_one());
            if shown {
                self.natural(&above);
            }
            return shown;
        }
        let [before, between, end] = match self.format {
            Format::Latex => ["\\frac{", "}{", "}"],
            Format::Python => ["Rational(", ", ", ")"],
            Format::Text | Format::Mathematica => ["", "/", ""],
        };
        self.out.push_str(before);
        self.natural(&above);
        self.out.push_str(between);
        self.natural(&below);
        self.out.push_str(end);
        true
    }

    fn natural(&mut self, n: &Nat) {
        match u64::try_from(n) {
            Ok(word) => self.word(word),
            // Writing to a string cannot fail.
            Err(_) => _ = write!(self.out, "{n}"),
        }
    }

    /// Most numbers are short, and `write!` costs several times their digits.
    fn word(&mut self, n: u64) {
        if n >= 10 {
            self.word(n / 10);
        }
        self.out.push(char::from(b'0' + (n % 10) as u8));
    }

    fn powers(&mut self, names: &[Cow<'_, str>], exponents: &[u64], started: &mut bool) {
        for (name, &exponent) in names.iter().zip(exponents).filter(|(_, e)| **e > 0) {
            self.times(started);
            if exponent > 1 && names::is_power(name) {
                self.power_of_root(name, exponent);
            } else {
                self.out.push_str(name);
                self.exponent(exponent);
            }
        }
    }

    /// Writes `2^(2/3)`, but `(2^(1/4))^2`, which would otherwise read back in another generator.
    fn power_of_root(&mut self, root: &str, exponent: u64) {
        let parts = root.strip_suffix(')').and_then(|rest| rest.rsplit_once("^(1/"));
        match parts.filter(|(_, order)| order.parse().is_ok_and(|order| integer::word_gcd(order, exponent) == 1)) {
            Some((base, order)) => self.out += &format!("{base}^({exponent}/{order})"),
            None => {
                self.open();
                self.out.push_str(root);
                self.close();
                self.exponent(exponent);
            }
        }
    }

    /// Writes the sign of a product if that has `started`.
    pub fn times(&mut self, started: &mut bool) {
        if std::mem::replace(started, true) {
            self.out.push(if self.format == Format::Latex { ' ' } else { '*' });
        }
    }

    pub fn exponent(&mut self, exponent: u64) {
        let (before, after) = match self.format {
            _ if exponent == 1 => return,
            Format::Latex => ("^{", "}"),
            Format::Python => ("**", ""),
            Format::Text | Format::Mathematica => ("^", ""),
        };
        self.out += before;
        self.word(exponent);
        self.out += after;
    }

    pub fn open(&mut self) {
        self.out.push_str(if self.format == Format::Latex { "\\left(" } else { "(" });
    }

    pub fn close(&mut self) {
        self.out.push_str(if self.format == Format::Latex { "\\right)" } else { ")" });
    }
}
