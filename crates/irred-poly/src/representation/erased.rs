//! Any [`Representation`] as a `dyn` [`PolyRing`].

use std::borrow::Cow;

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result, Rng};

use super::poly::Prepared;
use super::{Costs, Modulus, Multiplier, Poly, PolyRing, PolyRingOver, Representation, RowTable};
use crate::domain::AnyFiniteField;
use crate::{FiniteField, Ring, dense, matrix};

/// `layout` with its types erased.
pub fn erase<'a, R: Representation + 'a>(layout: R) -> Box<dyn PolyRingOver<R::Elem> + 'a> {
    Box::new(Erased { characteristic: layout.field().characteristic(), order: layout.field().order(), layout })
}

struct Erased<R> {
    layout: R,
    characteristic: Nat,
    order: Nat,
}

impl<R: Representation> Erased<R> {
    #[inline(never)]
    fn list<'a>(&self, a: &'a Poly) -> Cow<'a, [R::Elem]> {
        self.layout.unpack(a.view())
    }

    /// The polynomial with these coefficients, which may end in zeros.
    #[inline(never)]
    fn poly(&self, coefficients: Vec<R::Elem>) -> Poly {
        Poly::new(self.layout.pack(dense::trimmed(self.layout.field(), coefficients)))
    }
}

impl<R: Representation> PolyRingOver<R::Elem> for Erased<R> {
    fn pack(&self, coefficients: Vec<R::Elem>) -> Poly {
        self.poly(coefficients)
    }

    fn pack_slice(&self, coefficients: &[R::Elem]) -> Poly {
        Poly::new(self.layout.pack_slice(coefficients))
    }

    fn unpack(&self, a: &Poly) -> Vec<R::Elem> {
        self.list(a).into_owned()
    }
}

impl<R: Representation> PolyRing for Erased<R> {
    fn characteristic(&self) -> &Nat {
        &self.characteristic
    }

    fn field_degree(&self) -> usize {
        self.layout.field().degree()
    }

    fn order(&self) -> &Nat {
        &self.order
    }

    fn prime_field(&self) -> AnyFiniteField {
        self.layout.field().prime_field()
    }

    fn costs(&self, degree: usize) -> Costs {
        self.layout.costs(degree)
    }

    fn small(&self, coefficients: &[i64]) -> Poly {
        Poly::new(self.layout.small(coefficients))
    }

    fn random(&self, length: usize, rng: &mut Rng) -> Poly {
        Poly::new(self.layout.random(length, rng))
    }

    fn element(&self, coordinates: &[Int], width: usize) -> Poly {
        self.poly(coordinates.chunks(width).map(|row| self.layout.field().element(row)).collect_vec())
    }

    fn coordinates(&self, a: &Poly) -> Vec<Int> {
        let mut coordinates = Vec::new();
        for c in self.list(a).iter() {
            coordinates.append(&mut self.layout.field().coordinates(c));
        }
        coordinates
    }

    fn prime_coefficients(&self, a: &Poly) -> Option<Vec<Int>> {
        let mut coefficients = Vec::new();
        for c in self.list(a).iter() {
            coefficients.push(self.layout.field().in_prime_field(c)?);
        }
        Some(coefficients)
    }

    fn length(&self, a: &Poly) -> usize {
        self.layout.length(a.view())
    }

    fn chunks(&self, a: &Poly, length: usize) -> Vec<Poly> {
        self.list(a).chunks(length).map(|chunk| self.poly(chunk.to_vec())).collect_vec()
    }

    fn concat(&self, chunks: &[Poly], stride: usize) -> Poly {
        let (field, mut sum) = (self.layout.field(), Vec::new());
        for (i, chunk) in chunks.iter().enumerate() {
            let chunk = self.list(chunk);
            sum.resize(sum.len().max(i * stride + chunk.len()), field.zero());
            field.add_slice(&mut sum[i * stride..], &chunk);
        }
        self.poly(sum)
    }

    fn deflate(&self, a: &Poly, step: usize) -> Poly {
        self.poly(self.list(a).chunks(step).map(|chunk| chunk[0].clone()).collect_vec())
    }

    fn conjugate(&self, a: &Poly, power: usize) -> Poly {
        match power % self.field_degree() {
            0 => a.clone(),
            power => self.poly(self.layout.field().frobenius(&self.list(a), power)),
        }
    }

    fn derivative(&self, a: &Poly) -> Poly {
        Poly::new(self.layout.derivative(a.view()))
    }

    fn add(&self, a: &Poly, b: &Poly) -> Poly {
        Poly::new(self.layout.add(a.view(), b.view()))
    }

    fn sub(&self, a: &Poly, b: &Poly) -> Poly {
        Poly::new(self.layout.sub(a.view(), b.view()))
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        Poly::new(self.layout.mul(a.view(), b.view()))
    }

    fn div_exact(&self, a: &Poly, b: &Poly) -> Poly {
        Poly::new(self.layout.div_exact(a.view(), b.view()))
    }

    fn gcd(&self, a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
        self.layout.gcd(a.view(), b.view(), ctx).map(Poly::new)
    }

    fn resultant(&self, a: &Poly, b: &Poly, ctx: &Context) -> Result<Poly> {
        Ok(self.poly(vec![self.layout.resultant(a.view(), b.view(), ctx)?]))
    }

    fn pow_constant(&self, c: &Poly, exponent: &Nat) -> Poly {
        let (field, c) = (self.layout.field(), self.list(c));
        debug_assert!(c.len() <= 1, "the base is a constant");
        self.poly(vec![field.pow(c.first().unwrap_or(&field.zero()), exponent)])
    }

    fn linear_relations(&self, polys: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
        let (field, columns) = (self.layout.field(), polys.len());
        let rows = polys.iter().map(|poly| self.length(poly)).max().unwrap_or(0);
        let mut entries = vec![field.zero(); rows * columns];
        for (j, poly) in polys.iter().enumerate() {
            self.list(poly).iter().enumerate().for_each(|(i, c)| entries[i * columns + j] = c.clone());
        }
        Ok(matrix::null_space(field, &entries, rows, columns, ctx)?.into_iter().map(|c| self.poly(c)).collect_vec())
    }

    fn modulus(&self, f: &Poly) -> Box<dyn Modulus + '_> {
        debug_assert!(self.length(f) > 1, "a modulus has a positive degree");
        Box::new(ErasedModulus { layout: &self.layout, modulus: self.layout.modulus(f.view()) })
    }

    fn row_table(&self, rows: &[Poly], width: usize) -> RowTable {
        let rows = rows.iter().map(Poly::view).collect_vec();
        RowTable(Prepared::new(self.layout.row_table(&rows, width)))
    }

    fn combine(&self, rows: &RowTable, g: &Poly) -> Vec<Poly> {
        self.layout.combine(rows.0.view(), g.view()).into_iter().map(Poly::new).collect_vec()
    }
}

struct ErasedModulus<'a, R: Representation> {
    layout: &'a R,
    modulus: R::Modulus,
}

impl<R: Representation> Modulus for ErasedModulus<'_, R> {
    fn reduce(&self, a: &Poly) -> Poly {
        Poly::new(self.layout.reduce(&self.modulus, a.view()))
    }

    fn mul(&self, a: &Poly, b: &Poly) -> Poly {
        Poly::new(self.layout.mul_mod(&self.modulus, a.view(), b.view()))
    }

    fn square(&self, a: &Poly) -> Poly {
        Poly::new(self.layout.square_mod(&self.modulus, a.view()))
    }

    fn square_times_x(&self, a: &Poly) -> Poly {
        Poly::new(self.layout.square_times_x(&self.modulus, a.view()))
    }

    fn mul_linear(&self, a: &Poly, b: &Poly) -> Poly {
        Poly::new(self.layout.mul_linear(&self.modulus, a.view(), b.view()))
    }

    fn multiplier(&self, b: &Poly) -> Multiplier {
        Multiplier(Prepared::new(self.layout.multiplier(&self.modulus, b.view())))
    }

    fn mul_by(&self, a: &Poly, b: &Multiplier) -> Poly {
        Poly::new(self.layout.mul_by(&self.modulus, a.view(), b.0.view()))
    }

    fn mul_by_difference(&self, a: &Poly, b: &Multiplier, c: &Multiplier) -> Poly {
        Poly::new(self.layout.mul_by_difference(&self.modulus, a.view(), b.0.view(), c.0.view()))
    }

    fn sum_of_products(&self, a: &[Poly], b: &[Multiplier]) -> Poly {
        let terms = a.iter().zip(b).map(|(a, b)| (a.view(), b.0.view())).collect_vec();
        Poly::new(self.layout.sum_of_products(&self.modulus, &terms))
    }

    fn pow_in_kernel(&self, base: &Poly, exponent: &Nat, ctx: &Context) -> Result<Option<Poly>> {
        Ok(self.layout.pow_in_kernel(&self.modulus, base.view(), exponent, ctx)?.map(Poly::new))
    }
}
