//! The layout that serves any field, through its `convolve` and `mat_mul`.

use std::borrow::Cow;

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;

use crate::representation::tuning::{HIGH_EXTENSION_DEGREE, barrett_length};
use crate::representation::{Costs, Representation};
use crate::{FiniteField, dense};

/// F_q\[x\] as plain coefficient lists.
#[derive(Clone, Copy, Debug)]
pub struct ListLayout<'a, F>(pub &'a F);

/// A polynomial f of degree n, with the quotient of x^2n by f where n is large.
pub struct ListModulus<E> {
    f: Vec<E>,
    reciprocal: Vec<E>,
}

/// Rows of equal width, one after the other.
pub struct ListRows<E> {
    entries: Vec<E>,
    width: usize,
}

impl<F: FiniteField> ListLayout<'_, F> {
    /// Barrett's reduction, of up to 2n coefficients at a time from the top.
    fn reduced(&self, m: &ListModulus<F::Elem>, mut a: Vec<F::Elem>) -> Vec<F::Elem> {
        let (field, n) = (self.0, m.f.len() - 1);
        while a.len() >= n + barrett_length(field.crossovers()) && !m.reciprocal.is_empty() {
            let count = (a.len() - n).min(n);
            let start = a.len() - count - n;
            let product = field.convolve(&a[start + n..], &m.reciprocal[n + 1 - count..]);
            let multiple = field.convolve_low(&product[count - 1..], &m.f[..n], n);
            a.truncate(start + n);
            a[start..].iter_mut().zip(&multiple).for_each(|(a, b)| field.sub_assign(a, b));
        }
        while let Some(lead) = (a.len() > n).then(|| a.pop()).flatten() {
            let start = a.len() - n;
            field.add_scaled(&mut a[start..], &field.neg(&lead), &m.f[..n]);
        }
        dense::trimmed(field, a)
    }
}

impl<F: FiniteField> Representation for ListLayout<'_, F> {
    type Elem = F::Elem;
    type Field = F;
    type Poly = Vec<F::Elem>;
    type Modulus = ListModulus<F::Elem>;
    type Multiplier = Vec<F::Elem>;
    type RowTable = ListRows<F::Elem>;

    fn field(&self) -> &F {
        self.0
    }

    fn pack(&self, coefficients: Vec<F::Elem>) -> Self::Poly {
        coefficients
    }

    fn unpack<'a>(&self, a: &'a Self::Poly) -> Cow<'a, [F::Elem]> {
        Cow::Borrowed(a)
    }

    fn length(&self, a: &Self::Poly) -> usize {
        a.len()
    }

    fn costs(&self, degree: usize) -> Costs {
        let n = degree as f64;
        let bytes = n * (size_of::<F::Elem>() + self.0.characteristic().bit_len() * self.0.degree() / 8) as f64;
        // Quadratic methods gain less from packing than products do, the higher the extension.
        let quadratic =
            n / if self.0.degree() > HIGH_EXTENSION_DEGREE && self.0.characteristic().bit(0) { 15.0 } else { 200.0 };
        Costs { square: 0.9, term: 0.35, combine: 0.5 + quadratic, gcd: (1.0 + n / 20.0 + quadratic).min(20.0), bytes }
    }

    fn modulus(&self, f: &Self::Poly) -> Self::Modulus {
        let mut reciprocal = Vec::new();
        if f.len() > barrett_length(self.0.crossovers()) {
            let mut power = vec![self.0.zero(); 2 * f.len() - 2];
            power.push(self.0.one());
            reciprocal = dense::div_rem(self.0, &power, f).0;
        }
        ListModulus { f: f.clone(), reciprocal }
    }

    fn reduce(&self, m: &Self::Modulus, a: &Self::Poly) -> Self::Poly {
        self.reduced(m, a.clone())
    }

    fn multiplier(&self, _: &Self::Modulus, b: &Self::Poly) -> Self::Poly {
        b.clone()
    }

    fn mul_mod(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.reduced(m, dense::mul(self.0, a, b))
    }

    fn mul_by(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Poly) -> Self::Poly {
        self.mul_mod(m, a, b)
    }

    fn mul_by_difference(&self, m: &Self::Modulus, a: &Self::Poly, b: &Self::Poly, c: &Self::Poly) -> Self::Poly {
        self.mul_mod(m, a, &self.sub(b, c))
    }

    fn sum_of_products(&self, m: &Self::Modulus, terms: &[(&Self::Poly, &Self::Poly)]) -> Self::Poly {
        self.reduced(m, terms.iter().fold(Vec::new(), |sum, (a, b)| self.add(&sum, &self.mul(a, b))))
    }

    fn row_table(&self, rows: &[&Self::Poly], degree: usize) -> Self::RowTable {
        let mut entries = Vec::with_capacity(rows.len() * degree);
        for (i, row) in rows.iter().enumerate() {
            entries.extend_from_slice(row);
            entries.resize((i + 1) * degree, self.0.zero());
        }
        ListRows { entries, width: degree }
    }

    fn combine(&self, matrix: &Self::RowTable, g: &Self::Poly) -> Vec<Self::Poly> {
        let rows = matrix.entries.len() / matrix.width;
        let mut blocks = g.clone();
        blocks.resize(g.len().next_multiple_of(rows), self.0.zero());
        let product = self.0.mat_mul(&blocks, &matrix.entries, blocks.len() / rows, rows, matrix.width);
        product.chunks(matrix.width).map(|row| dense::trimmed(self.0, row.to_vec())).collect_vec()
    }
}
