//! The representation for prime fields: coefficients end to end as words, and the kernels' cached transforms.

use std::borrow::Cow;

use irred_arith::kernel::{self, NttModulus, Rns, TableModulus, Term};

use super::{Costs, Dense, Representation};
use crate::FiniteField;
use crate::dense::{self, Flat};

/// A prime field that has the kernels of [`Transformed`].
pub trait Kernels: Flat + FiniteField {
    /// The rns for sums of so many products, if the prime is not too large for one.
    fn rns(&self, terms: usize) -> Option<Rns>;
    /// The rns for matrix products with this inner dimension, likewise.
    fn matrix_rns(&self, inner: usize) -> Option<Rns>;
    /// Whether the schoolbook beats transforms modulo a polynomial of this degree.
    fn is_short(&self, degree: usize) -> bool;
    /// The kernel for that schoolbook modulo f, if there is one, from the words of -f.
    fn short_quotient(&self, negated: &[u64]) -> Option<TableModulus>;
    /// `y += x` or `y -= x` on the words of lists, over the shorter length.
    fn add_flat(&self, y: &mut [u64], x: &[u64], subtract: bool);
    /// `y += c x` on the words of lists and of one element, over the shorter length.
    fn add_scaled_flat(&self, y: &mut [u64], c: &[u64], x: &[u64]);
    /// [`Representation::costs`].
    fn costs(&self, degree: usize) -> Costs;
}

/// GF(p)\[x\], where a polynomial is the words of its coefficients.
pub struct Transformed<'a, F>(pub &'a F);

/// A monic f.
pub struct Modulus<E> {
    /// The words of -f.
    negated: Vec<u64>,
    method: Method<E>,
}

enum Method<E> {
    Short(TableModulus),
    Transforms(Box<NttModulus>),
    /// Plain products and divisions, for a few big coefficients or for huge ones.
    Plain(dense::Divisor<E>),
}

/// A residue, with its transforms if the modulus has them.
pub enum Multiplier {
    Plain(Vec<u64>),
    Transformed(Box<kernel::Multiplier>),
}

/// Residues as rows.
pub enum Matrix<E> {
    Kernel(Box<(Rns, kernel::RnsMatrix)>),
    Plain(super::dense::Matrix<E>),
}

impl<F: Kernels> Transformed<'_, F> {
    #[inline]
    fn trimmed(&self, mut a: Vec<u64>) -> Vec<u64> {
        let width = self.0.width();
        a.truncate(a.iter().rposition(|&word| word != 0).map_or(0, |last| (last + 1).next_multiple_of(width)));
        a
    }

    fn add_or_sub(&self, a: &[u64], b: &[u64], subtract: bool) -> Vec<u64> {
        let mut sum = Vec::with_capacity(a.len().max(b.len()));
        sum.extend_from_slice(a);
        sum.resize(a.len().max(b.len()), 0);
        self.0.add_flat(&mut sum, b, subtract);
        self.trimmed(sum)
    }
}

impl<F: Kernels> Representation for Transformed<'_, F> {
    type Elem = F::Elem;
    type Field = F;
    type Poly = Vec<u64>;
    type Modulus = Modulus<F::Elem>;
    type Multiplier = Multiplier;
    type Matrix = Matrix<F::Elem>;

    fn field(&self) -> &F {
        self.0
    }

    fn pack(&self, coefficients: Vec<F::Elem>) -> Vec<u64> {
        self.0.flatten(Cow::Owned(coefficients)).into_owned()
    }

    fn unpack<'a>(&self, a: &'a Vec<u64>) -> Cow<'a, [F::Elem]> {
        self.0.unflatten(Cow::Borrowed(a))
    }

    #[inline]
    fn length(&self, a: &Vec<u64>) -> usize {
        a.len() / self.0.width()
    }

    fn costs(&self, degree: usize) -> Costs {
        self.0.costs(degree)
    }

    fn modulus(&self, f: &Vec<u64>) -> Self::Modulus {
        let (field, degree, negated, f) = (self.0, self.degree(f), self.add_or_sub(&[], f, true), self.unpack(f));
        let method = if field.is_short(degree) {
            field.short_quotient(&negated).map(Method::Short)
        } else {
            field.rns(NttModulus::terms(degree)).map(|rns| {
                let reversed: Vec<_> = f.iter().rev().cloned().collect();
                let mut reciprocal = dense::inverse_series(field, &reversed, degree + 1);
                reciprocal.resize(degree + 1, field.zero());
                reciprocal.reverse();
                Method::Transforms(Box::new(NttModulus::new(rns, &negated, &self.pack(reciprocal))))
            })
        };
        Modulus { negated, method: method.unwrap_or_else(|| Method::Plain(dense::Divisor::new(field, &f, degree))) }
    }

    fn reduce(&self, m: &Self::Modulus, a: &Vec<u64>) -> Vec<u64> {
        let words = m.negated.len() - self.0.width();
        match &m.method {
            _ if a.len() <= words => a.clone(),
            Method::Short(quotient) => self.trimmed(quotient.reduce(a)),
            Method::Transforms(quotient) => {
                let mut rest = a.clone();
                while rest.len() > words {
                    let top = rest.split_off(rest.len().saturating_sub(2 * words));
                    rest.extend(quotient.reduce(&top));
                }
                self.trimmed(rest)
            }
            Method::Plain(divisor) => self.pack(divisor.rem(self.0, &self.unpack(a))),
        }
    }

    fn multiplier(&self, m: &Self::Modulus, b: &Vec<u64>) -> Multiplier {
        match &m.method {
            Method::Transforms(quotient) => Multiplier::Transformed(Box::new(quotient.multiplier(b))),
            _ => Multiplier::Plain(b.clone()),
        }
    }

    fn mul_mod(&self, m: &Self::Modulus, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        match &m.method {
            _ if a.is_empty() || b.is_empty() => Vec::new(),
            Method::Short(quotient) => self.trimmed(quotient.mul(a, b)),
            Method::Transforms(quotient) if a.len() + b.len() > m.negated.len() => {
                self.trimmed(quotient.mul(a, b, false))
            }
            Method::Transforms(_) => self.mul(a, b),
            Method::Plain(divisor) => {
                self.pack(divisor.rem(self.0, &dense::mul(self.0, &self.unpack(a), &self.unpack(b))))
            }
        }
    }

    fn square_times_x(&self, m: &Self::Modulus, a: &Vec<u64>) -> Vec<u64> {
        match &m.method {
            Method::Transforms(quotient) if 2 * a.len() > m.negated.len() => self.trimmed(quotient.mul(a, a, true)),
            _ => self.mul_linear(m, &self.square_mod(m, a), &self.x()),
        }
    }

    fn word_power(&self, m: &Self::Modulus, base: &Vec<u64>, exponent: u64) -> Option<Vec<u64>> {
        match &m.method {
            Method::Short(quotient) if !base.is_empty() => Some(self.trimmed(quotient.power(base, exponent))),
            _ => None,
        }
    }

    fn mul_by(&self, m: &Self::Modulus, a: &Vec<u64>, b: &Multiplier) -> Vec<u64> {
        match b {
            Multiplier::Plain(b) => self.mul_mod(m, a, b),
            Multiplier::Transformed(_) => self.sum_of_products(m, std::slice::from_ref(a), std::slice::from_ref(b)),
        }
    }

    fn mul_by_difference(&self, m: &Self::Modulus, a: &Vec<u64>, b: &Multiplier, c: &Multiplier) -> Vec<u64> {
        match (&m.method, b, c) {
            (Method::Transforms(quotient), Multiplier::Transformed(b), Multiplier::Transformed(c)) => {
                self.trimmed(quotient.sum_of_products(&[Term(a, b, Some(c))]))
            }
            (_, Multiplier::Plain(b), Multiplier::Plain(c)) => self.mul_mod(m, a, &self.sub(b, c)),
            _ => unreachable!("a multiplier is used with the modulus that prepared it"),
        }
    }

    fn sum_of_products(&self, m: &Self::Modulus, a: &[Vec<u64>], b: &[Multiplier]) -> Vec<u64> {
        let (mut sum, mut terms) = (Vec::new(), Vec::new());
        let mut add = |term| sum = if sum.is_empty() { self.trimmed(term) } else { self.add(&sum, &term) };
        for (a, b) in a.iter().zip(b) {
            match b {
                Multiplier::Plain(b) => add(self.mul_mod(m, a, b)),
                Multiplier::Transformed(b) => terms.push(Term(a, b, None)),
            }
        }
        if let Method::Transforms(quotient) = &m.method {
            terms.chunks(quotient.batch()).for_each(|terms| add(quotient.sum_of_products(terms)));
        }
        sum
    }

    fn mul_linear(&self, m: &Self::Modulus, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let (field, width) = (self.0, self.0.width());
        let mut product = vec![0; a.len() + width];
        for (i, c) in b.chunks(width).enumerate() {
            match (c[0], c[1..].iter().all(|&word| word == 0)) {
                (0, true) => {}
                (1, true) => field.add_flat(&mut product[i * width..], a, false),
                _ => field.add_scaled_flat(&mut product[i * width..], c, a),
            }
        }
        if product.len() == m.negated.len() {
            let (low, lead) = product.split_at_mut(a.len());
            field.add_scaled_flat(low, lead, &m.negated);
            product.truncate(a.len());
        }
        self.trimmed(product)
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        self.add_or_sub(a, b, false)
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        self.add_or_sub(a, b, true)
    }

    fn matrix(&self, rows: &[Vec<u64>], degree: usize) -> Self::Matrix {
        let Some(rns) = self.0.matrix_rns(rows.len()) else {
            let rows: Vec<_> = rows.iter().map(|row| self.unpack(row).into_owned()).collect();
            return Matrix::Plain(Dense(self.0).matrix(&rows, degree));
        };
        let matrix = kernel::RnsMatrix::new(&rns, rows.iter().map(Vec::as_slice), degree);
        Matrix::Kernel(Box::new((rns, matrix)))
    }

    fn combine(&self, matrix: &Self::Matrix, g: &Vec<u64>) -> Vec<Vec<u64>> {
        match matrix {
            Matrix::Kernel(prepared) => {
                let (rns, matrix) = &**prepared;
                let (product, words) = (matrix.left_product(rns, g), matrix.columns() * self.0.width());
                product.chunks(words).map(|row| self.trimmed(row.to_vec())).collect()
            }
            Matrix::Plain(matrix) => {
                let blocks = Dense(self.0).combine(matrix, &self.unpack(g).into_owned());
                blocks.into_iter().map(|block| self.pack(block)).collect()
            }
        }
    }
}
