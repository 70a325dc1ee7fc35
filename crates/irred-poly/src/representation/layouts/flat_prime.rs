//! The layout for any prime field: coefficients end to end as words, and cached NTTs of the modulus.

use std::borrow::Cow;
use std::sync::Arc;

use irred_arith::kernel::{self, Montgomery, MontgomeryModulus, NttModulus, Rns, TableModulus, Term};
use irred_arith::lean::CollectVec;
use irred_arith::word::zeros;
use irred_arith::{Context, Nat, Result};

use super::list::{ListLayout, ListRows};
use crate::FiniteField;
use crate::dense::{self, WordLayout};
use crate::representation::{Costs, Representation};

/// A prime field that has the kernels of [`FlatPrimeLayout`].
pub trait PrimeKernels: WordLayout + FiniteField {
    /// The RNS for sums of so many products, if the prime is not too large for one.
    fn rns(&self, terms: usize) -> Option<Rns>;
    /// The RNS for matrix products with this inner dimension, likewise.
    fn matrix_rns(&self, inner: usize) -> Option<Rns>;
    /// Whether the schoolbook beats transforms modulo a polynomial of this degree.
    fn prefers_schoolbook(&self, degree: usize) -> bool;
    /// Whether the schoolbook beats the RNS for a matrix of this size.
    fn prefers_scalar_matrix(&self, rows: usize, columns: usize) -> bool;
    /// The sum of each weight times its row of `columns` elements, all as words, for such a matrix.
    fn combine_flat(&self, weights: &[u64], entries: &[u64], columns: usize) -> Vec<u64>;
    /// Montgomery's arithmetic for those schoolbook methods, if it suits the prime.
    fn montgomery(&self) -> Option<Arc<Montgomery>>;
    /// The schoolbook in doubles modulo f, if it suits the prime, from the words of -f.
    fn table_modulus(&self, negated: &[u64]) -> Option<TableModulus>;
    /// `y += x` or `y -= x` on the words of lists, over the shorter length.
    fn add_flat(&self, y: &mut [u64], x: &[u64], subtract: bool);
    /// `y += c x` on the words of lists and of one element, over the shorter length.
    fn add_scaled_flat(&self, y: &mut [u64], c: &[u64], x: &[u64]);
    /// [`Representation::costs`].
    fn costs(&self, degree: usize) -> Costs;
}

/// GF(p)\[x\], where a polynomial is the words of its coefficients.
pub struct FlatPrimeLayout<'a, F> {
    pub field: &'a F,
}

/// A monic f.
pub struct FlatModulus<E> {
    /// The words of -f.
    negated: Vec<u64>,
    reduction: Reduction<E>,
}

enum Reduction<E> {
    Table(TableModulus),
    Montgomery(MontgomeryModulus),
    Ntt(Box<NttModulus>),
    /// Plain products and divisions, for a few big coefficients or for huge ones.
    Plain(dense::Divisor<E>),
}

/// A residue, with its transforms if the modulus has them.
pub enum FlatMultiplier {
    /// In Montgomery's form, if the modulus uses that.
    Plain(Vec<u64>),
    Ntt(Box<kernel::Multiplier>),
}

/// Residues as rows.
pub enum FlatRows<E> {
    Kernel(Box<(Rns, kernel::RnsMatrix)>),
    /// Rows of `columns` coefficients, end to end.
    Scalar {
        entries: Vec<u64>,
        columns: usize,
    },
    Plain(ListRows<E>),
}

impl<F: PrimeKernels> FlatPrimeLayout<'_, F> {
    #[inline]
    fn trimmed(&self, mut a: Vec<u64>) -> Vec<u64> {
        let width = self.field.width();
        a.truncate(a.iter().rposition(|&word| word != 0).map_or(0, |last| (last + 1).next_multiple_of(width)));
        a
    }

    /// a times a [`FlatMultiplier::Plain`].
    fn mul_by_plain(&self, m: &FlatModulus<F::Elem>, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        match &m.reduction {
            Reduction::Montgomery(kernel) if !a.is_empty() && !b.is_empty() => self.trimmed(kernel.mul_by(a, b)),
            _ => self.mul_mod(m, a, b),
        }
    }

    fn add_or_sub(&self, a: &[u64], b: &[u64], subtract: bool) -> Vec<u64> {
        let mut sum = Vec::with_capacity(a.len().max(b.len()));
        sum.extend_from_slice(a);
        sum.resize(a.len().max(b.len()), 0);
        self.field.add_flat(&mut sum, b, subtract);
        self.trimmed(sum)
    }
}

impl<F: PrimeKernels> Representation for FlatPrimeLayout<'_, F> {
    type Elem = F::Elem;
    type Field = F;
    type Poly = Vec<u64>;
    type Modulus = FlatModulus<F::Elem>;
    type Multiplier = FlatMultiplier;
    type RowTable = FlatRows<F::Elem>;

    fn field(&self) -> &F {
        self.field
    }

    fn pack(&self, coefficients: Vec<F::Elem>) -> Vec<u64> {
        self.field.flatten(Cow::Owned(coefficients)).into_owned()
    }

    fn unpack<'a>(&self, a: &'a Vec<u64>) -> Cow<'a, [F::Elem]> {
        self.field.unflatten(Cow::Borrowed(a))
    }

    #[inline]
    fn length(&self, a: &Vec<u64>) -> usize {
        a.len() / self.field.width()
    }

    fn costs(&self, degree: usize) -> Costs {
        self.field.costs(degree)
    }

    fn modulus(&self, f: &Vec<u64>) -> Self::Modulus {
        let (field, degree) = (self.field, self.length(f) - 1);
        let negated = self.add_or_sub(&[], f, true);
        let f = self.unpack(f);
        let reduction = if field.prefers_schoolbook(degree) {
            let in_words = || Some(Reduction::Montgomery(MontgomeryModulus::new(self.field.montgomery()?, &negated)));
            field.table_modulus(&negated).map(Reduction::Table).or_else(in_words)
        } else {
            field.rns(NttModulus::terms(degree)).map(|rns| {
                let reversed = f.iter().rev().cloned().collect_vec();
                let mut reciprocal = dense::inverse_series(field, &reversed, degree + 1);
                reciprocal.resize(degree + 1, field.zero());
                reciprocal.reverse();
                Reduction::Ntt(Box::new(NttModulus::new(rns, &negated, &self.pack(reciprocal))))
            })
        };
        FlatModulus {
            negated,
            reduction: reduction.unwrap_or_else(|| Reduction::Plain(dense::Divisor::new(field, &f, degree))),
        }
    }

    fn reduce(&self, m: &Self::Modulus, a: &Vec<u64>) -> Vec<u64> {
        let words = m.negated.len() - self.field.width();
        match &m.reduction {
            _ if a.len() <= words => a.clone(),
            Reduction::Table(kernel) => self.trimmed(kernel.reduce(a)),
            Reduction::Montgomery(kernel) => self.trimmed(kernel.reduce(a)),
            Reduction::Ntt(kernel) => {
                let mut rest = a.clone();
                while rest.len() > words {
                    let top = rest.split_off(rest.len().saturating_sub(2 * words));
                    rest.extend(kernel.reduce(&top));
                }
                self.trimmed(rest)
            }
            Reduction::Plain(divisor) => self.pack(divisor.rem(self.field, &self.unpack(a))),
        }
    }

    fn multiplier(&self, m: &Self::Modulus, b: &Vec<u64>) -> FlatMultiplier {
        match &m.reduction {
            Reduction::Ntt(kernel) => FlatMultiplier::Ntt(Box::new(kernel.multiplier(b))),
            Reduction::Montgomery(kernel) if !b.is_empty() => FlatMultiplier::Plain(kernel.multiplier(b)),
            _ => FlatMultiplier::Plain(b.clone()),
        }
    }

    fn mul_mod(&self, m: &Self::Modulus, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        match &m.reduction {
            _ if a.is_empty() || b.is_empty() => Vec::new(),
            Reduction::Table(kernel) => self.trimmed(kernel.mul(a, b)),
            Reduction::Montgomery(kernel) => self.trimmed(kernel.mul(a, b)),
            Reduction::Ntt(kernel) if a.len() + b.len() > m.negated.len() => self.trimmed(kernel.mul(a, b, false)),
            Reduction::Ntt(_) => self.mul(a, b),
            Reduction::Plain(divisor) => {
                self.pack(divisor.rem(self.field, &dense::mul(self.field, &self.unpack(a), &self.unpack(b))))
            }
        }
    }

    fn square_times_x(&self, m: &Self::Modulus, a: &Vec<u64>) -> Vec<u64> {
        match &m.reduction {
            Reduction::Ntt(kernel) if 2 * a.len() > m.negated.len() => self.trimmed(kernel.mul(a, a, true)),
            _ => self.mul_linear(m, &self.square_mod(m, a), &self.small(&[0, 1])),
        }
    }

    fn pow_in_kernel(&self, m: &Self::Modulus, base: &Vec<u64>, e: &Nat, ctx: &Context) -> Result<Option<Vec<u64>>> {
        Ok(match (&m.reduction, u64::try_from(e)) {
            _ if base.is_empty() => Some(Vec::new()),
            (Reduction::Table(kernel), Ok(e)) => Some(self.trimmed(kernel.power(base, e))),
            (Reduction::Montgomery(kernel), _) => Some(self.trimmed(kernel.pow(base, e, ctx)?)),
            _ => None,
        })
    }

    fn mul_by(&self, m: &Self::Modulus, a: &Vec<u64>, b: &FlatMultiplier) -> Vec<u64> {
        match b {
            FlatMultiplier::Plain(b) => self.mul_by_plain(m, a, b),
            FlatMultiplier::Ntt(_) => self.sum_of_products(m, &[(a, b)]),
        }
    }

    fn mul_by_difference(&self, m: &Self::Modulus, a: &Vec<u64>, b: &FlatMultiplier, c: &FlatMultiplier) -> Vec<u64> {
        match (&m.reduction, b, c) {
            (Reduction::Ntt(kernel), FlatMultiplier::Ntt(b), FlatMultiplier::Ntt(c)) => {
                self.trimmed(kernel.sum_of_products(&[Term(a, b, Some(c))]))
            }
            (_, FlatMultiplier::Plain(b), FlatMultiplier::Plain(c)) => self.mul_by_plain(m, a, &self.sub(b, c)),
            _ => unreachable!("a multiplier is used with the modulus that prepared it"),
        }
    }

    fn sum_of_products(&self, m: &Self::Modulus, products: &[(&Vec<u64>, &FlatMultiplier)]) -> Vec<u64> {
        let (mut sum, mut terms) = (Vec::new(), Vec::new());
        let mut add = |term| sum = if sum.is_empty() { self.trimmed(term) } else { self.add(&sum, &term) };
        for &(a, b) in products {
            match b {
                FlatMultiplier::Plain(b) => add(self.mul_by_plain(m, a, b)),
                FlatMultiplier::Ntt(b) => terms.push(Term(a, b, None)),
            }
        }
        if let Reduction::Ntt(kernel) = &m.reduction {
            terms.chunks(kernel.batch()).for_each(|terms| add(kernel.sum_of_products(terms)));
        }
        sum
    }

    fn mul_linear(&self, m: &Self::Modulus, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let (field, width) = (self.field, self.field.width());
        let mut product = zeros(a.len() + width);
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

    fn row_table(&self, rows: &[&Vec<u64>], degree: usize) -> Self::RowTable {
        if self.field.prefers_scalar_matrix(rows.len(), degree) {
            let words = degree * self.field.width();
            let mut entries = zeros(rows.len() * words);
            entries.chunks_mut(words).zip(rows).for_each(|(padded, row)| padded[..row.len()].copy_from_slice(row));
            return FlatRows::Scalar { entries, columns: degree };
        }
        let Some(rns) = self.field.matrix_rns(rows.len()) else {
            let rows = rows.iter().map(|row| self.unpack(row).into_owned()).collect_vec();
            return FlatRows::Plain(ListLayout(self.field).row_table(&Vec::from_iter(&rows), degree));
        };
        let matrix = kernel::RnsMatrix::new(&rns, rows.iter().map(|row| &row[..]), degree);
        FlatRows::Kernel(Box::new((rns, matrix)))
    }

    fn combine(&self, matrix: &Self::RowTable, g: &Vec<u64>) -> Vec<Vec<u64>> {
        match matrix {
            FlatRows::Kernel(prepared) => {
                let (rns, matrix) = &**prepared;
                let (product, words) = (matrix.left_product(rns, g), matrix.columns() * self.field.width());
                product.chunks(words).map(|row| self.trimmed(row.to_vec())).collect_vec()
            }
            FlatRows::Scalar { entries, columns } => {
                let combination = |block| self.trimmed(self.field.combine_flat(block, entries, *columns));
                g.chunks(entries.len() / columns).map(combination).collect_vec()
            }
            FlatRows::Plain(matrix) => {
                let blocks = ListLayout(self.field).combine(matrix, &self.unpack(g).into_owned());
                blocks.into_iter().map(|block| self.pack(block)).collect_vec()
            }
        }
    }
}
