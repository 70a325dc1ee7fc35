//! A smooth point over a small number field.

use irred_arith::integer::max_bits;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Result, integer};
use irred_poly::domain::{Algebraic, Integers, NumberField};
use irred_poly::sparse::Sparse;
use irred_poly::{Ring, dense};

use super::lines::{main_variable, occurring, restricted};
use super::tuning::POINT_LINES;
use crate::{Algorithm, rational};

/// A smooth point whose coordinates are integers, but for one.
pub(super) struct SmoothPoint {
    pub field: NumberField,
    main: usize,
    integers: Vec<Int>,
    algebraic: Algebraic,
}

impl SmoothPoint {
    /// A smooth point of an f that is irreducible over Q; `None` if the points seen prove it absolutely irreducible.
    ///
    /// The number of absolute factors divides the degree of every smooth point.
    pub fn find(f: &Sparse<Int>, ctx: &Context) -> Result<Option<Self>> {
        let (main, mut rng, mut lines) = (main_variable(f), ctx.rng(0xab50), 0);
        let (mut points, mut common) = (Vec::new(), Nat::ZERO);
        // The range widens, so some line avoids the discriminant.
        for range in 0i64.. {
            let bits = f.total_degree() as f64 * (range as f64 + 1.0).log2();
            ctx.reserve((bits / 8.0 + 64.0) * (f.len() as f64 + f.degree(main) as f64), "the values at a point")?;
            let integers: Vec<Int> = (0..f.nvars()).map(|_| rng.i64(-range..=range).into()).collect_vec();
            let line = restricted(&Integers, f, main, &integers);
            let factors =
                if line.len() > 1 { rational::factor(&line, Algorithm::Auto, &ctx.quiet())?.factors } else { vec![] };
            let known = points.len();
            for (minimal, _) in factors.into_iter().filter(|&(_, multiplicity)| multiplicity == 1) {
                common = integer::gcd(common.as_ibig(), &(minimal.len() - 1).into());
                points.push((minimal, integers.clone()));
            }
            lines += usize::from(points.len() > known);
            if common.is_one() {
                ctx.explain("absolute", || "the degrees of some smooth points are coprime".to_owned());
                return Ok(None);
            }
            if lines == POINT_LINES {
                break;
            }
        }
        let smallest = points.into_iter().min_by_key(|(minimal, _)| (minimal.len(), max_bits(minimal)));
        Ok(smallest.map(|(minimal, integers)| Self::new(main, integers, &minimal)))
    }

    fn new(main: usize, integers: Vec<Int>, minimal: &[Int]) -> Self {
        let (sign, size) = minimal[minimal.len() - 1].clone().into_parts();
        let field = field_of(minimal);
        let algebraic = field.element(vec![Int::ZERO, Int::from_parts(sign, Nat::ONE)], size);
        Self { field, main, integers, algebraic }
    }

    /// The monic equation of the tangent hyperplane of f.
    pub fn tangent(&self, f: &Sparse<Int>, ctx: &Context) -> Result<Sparse<Algebraic>> {
        let (field, mut terms) = (&self.field, Vec::new());
        for var in occurring(f) {
            ctx.check()?;
            let line = restricted(&Integers, &f.derivative(&Integers, var), self.main, &self.integers);
            let slope = dense::evaluate(field, &irred_poly::integral::image(field, &line), &self.algebraic);
            let coordinate = if var == self.main { self.algebraic.clone() } else { field.int(&self.integers[var]) };
            let line = [field.neg(&field.mul(&slope, &coordinate)), slope];
            terms.push(Sparse::from_dense(field, f.nvars(), var, line));
        }
        Ok(Sparse::sum(field, f.nvars(), terms).monic(field))
    }
}

/// The field of a root of `minimal`. Its generator is that root times the leading coefficient, an algebraic integer.
pub(super) fn field_of(minimal: &[Int]) -> NumberField {
    let (n, lead) = (minimal.len() - 1, &minimal[minimal.len() - 1]);
    NumberField::new(&(0..n).map(|i| &minimal[i] * lead.pow(n - 1 - i)).chain([Int::ONE]).collect_vec())
}
