//! Short polynomials over a small extension field: the schoolbook, through the field's tables of logarithms.

use std::borrow::Cow;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use crate::domain::{ExtensionElem, LogTables, WordExtension};
use crate::representation::{Costs, Representation};

/// The coefficients as vectors of [`LogTables`], lowest first.
type Vectors = Vec<u64>;
/// The logarithms of the coefficients.
type Logs = Vec<u32>;

/// The layout for fields with [`LogTables`].
pub struct SmallExtensionLayout<'a> {
    pub field: &'a WordExtension,
    pub tables: &'a LogTables,
}

fn trimmed(mut a: Vectors) -> Vectors {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

impl SmallExtensionLayout<'_> {
    /// `sum += a b`.
    fn add_product(&self, sum: &mut Vectors, a: &[u64], b: &[u32]) {
        sum.resize(sum.len().max(a.len() + b.len()), 0);
        for (i, &c) in a.iter().enumerate().filter(|(_, c)| **c != 0) {
            self.tables.add_scaled(&mut sum[i..], self.tables.log(c), b);
        }
    }

    /// Long division by g, given the logarithms of all but its leading coefficient, and that of the leading one's
    /// inverse. The remainder is left in the first deg g places, and for a monic g the quotient in the others.
    fn divide(&self, a: &mut [u64], tail: &[u32], lead_inverse: u32) {
        let tables = self.tables;
        let factor = tables.log_of_product(lead_inverse, tables.log_of_minus_one());
        for top in (tail.len()..a.len()).rev() {
            if a[top] != 0 {
                let multiplier = tables.log_of_product(tables.log(a[top]), factor);
                tables.add_scaled(&mut a[top - tail.len()..], multiplier, tail);
            }
        }
    }

    fn remainder(&self, mut a: Vectors, tail: &[u32], lead_inverse: u32) -> Vectors {
        self.divide(&mut a, tail, lead_inverse);
        a.truncate(tail.len());
        trimmed(a)
    }
}

impl Representation for SmallExtensionLayout<'_> {
    type Elem = ExtensionElem<u64>;
    type Field = WordExtension;
    type Poly = Vectors;
    /// Without the leading coefficient.
    type Modulus = Logs;
    type Multiplier = Vectors;
    type RowTable = Vec<Logs>;

    fn field(&self) -> &WordExtension {
        self.field
    }

    fn pack(&self, coefficients: Vec<Self::Elem>) -> Vectors {
        coefficients.iter().map(|c| self.tables.vector(c)).collect()
    }

    fn unpack<'a>(&self, a: &'a Vectors) -> Cow<'a, [Self::Elem]> {
        a.iter().map(|&c| self.tables.element(c)).collect()
    }

    fn length(&self, a: &Vectors) -> usize {
        a.len()
    }

    fn costs(&self, degree: usize) -> Costs {
        Costs { square: 0.9, term: 0.5, combine: 0.5, gcd: 1.0, bytes: 8.0 * degree as f64 }
    }

    fn modulus(&self, f: &Vectors) -> Logs {
        self.tables.logs(&f[..f.len() - 1])
    }

    fn reduce(&self, m: &Logs, a: &Vectors) -> Vectors {
        self.remainder(a.clone(), m, 0)
    }

    fn mul_mod(&self, m: &Logs, a: &Vectors, b: &Vectors) -> Vectors {
        self.remainder(self.mul(a, b), m, 0)
    }

    fn multiplier(&self, _: &Logs, b: &Vectors) -> Vectors {
        b.clone()
    }

    fn mul_by(&self, m: &Logs, a: &Vectors, b: &Vectors) -> Vectors {
        self.mul_mod(m, a, b)
    }

    fn mul_by_difference(&self, m: &Logs, a: &Vectors, b: &Vectors, c: &Vectors) -> Vectors {
        self.mul_mod(m, a, &self.sub(b, c))
    }

    fn sum_of_products(&self, m: &Logs, terms: &[(&Vectors, &Vectors)]) -> Vectors {
        let mut sum = Vec::new();
        terms.iter().for_each(|(a, b)| self.add_product(&mut sum, a, &self.tables.logs(b)));
        self.remainder(sum, m, 0)
    }

    fn row_table(&self, rows: &[&Vectors], _: usize) -> Vec<Logs> {
        rows.iter().map(|row| self.tables.logs(row)).collect_vec()
    }

    fn combine(&self, rows: &Vec<Logs>, g: &Vectors) -> Vec<Vectors> {
        let combination = |block: &[u64]| {
            let mut sum = Vec::new();
            block.chunks(1).zip(rows).for_each(|(c, row)| self.add_product(&mut sum, c, row));
            trimmed(sum)
        };
        g.chunks(rows.len()).map(combination).collect_vec()
    }

    fn small(&self, coefficients: &[i64]) -> Vectors {
        trimmed(coefficients.iter().map(|&c| self.tables.integer(c)).collect())
    }

    fn derivative(&self, a: &Vectors) -> Vectors {
        let tables = self.tables;
        let term = |(&c, i): (&u64, i64)| match tables.integer(i) {
            0 => 0,
            i => tables.product(tables.log(i), tables.log(c)),
        };
        trimmed(a.iter().zip(0..).skip(1).map(term).collect())
    }

    fn add(&self, a: &Vectors, b: &Vectors) -> Vectors {
        let at = |poly: &Vectors, i: usize| poly.get(i).copied().unwrap_or(0);
        trimmed((0..a.len().max(b.len())).map(|i| self.tables.add(at(a, i), at(b, i))).collect())
    }

    fn sub(&self, a: &Vectors, b: &Vectors) -> Vectors {
        match self.tables.log_of_minus_one() {
            0 => self.add(a, b),
            minus_one => self.add(a, &b.iter().map(|&c| self.tables.product(minus_one, self.tables.log(c))).collect()),
        }
    }

    fn mul(&self, a: &Vectors, b: &Vectors) -> Vectors {
        let (tables, mut product) = (self.tables, vec![0; a.len() + b.len()]);
        if std::ptr::eq(a, b) && tables.integer(2) == 0 {
            for (i, &c) in a.iter().enumerate().filter(|(_, c)| **c != 0) {
                product[2 * i] = tables.product(tables.log(c), tables.log(c));
            }
        } else {
            self.add_product(&mut product, a, &tables.logs(b));
        }
        trimmed(product)
    }

    fn div_exact(&self, a: &Vectors, b: &Vectors) -> Vectors {
        let mut rest = a.clone();
        self.divide(&mut rest, &self.modulus(b), 0);
        let quotient = rest.split_off(a.len().min(b.len() - 1));
        debug_assert!(rest.iter().all(|&c| c == 0), "an exact division left a remainder");
        quotient
    }

    fn gcd(&self, a: &Vectors, b: &Vectors, ctx: &Context) -> Result<Vectors> {
        ctx.check()?;
        let (tables, mut a, mut b, mut logs) = (self.tables, a.clone(), b.clone(), Vec::with_capacity(b.len()));
        while let Some((&lead, tail)) = b.split_last() {
            logs.clear();
            logs.extend(tail.iter().map(|&c| tables.log(c)));
            a = self.remainder(a, &logs, tables.log_of_inverse(lead));
            std::mem::swap(&mut a, &mut b);
        }
        if let Some(inverse) = a.last().map(|&lead| tables.log_of_inverse(lead)) {
            a.iter_mut().for_each(|c| *c = tables.product(inverse, tables.log(*c)));
        }
        Ok(a)
    }
}
