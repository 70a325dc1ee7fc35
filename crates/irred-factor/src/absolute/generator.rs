//! The canonical generator of the field of a factor's coefficients.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Error, Nat, Rational, Result, integer};
use irred_poly::domain::{Algebraic, Integers, NumberField, Rationals};
use irred_poly::sparse::Sparse;
use irred_poly::{Flat, Ring, dense, integral};

/// A set of conjugate factors.
///
/// Let c1, c2, … be the irrational coefficients of a monic factor, in descending lexicographic order of their
/// monomials. The generator is the first of -c1, -c2, …, and then of -(c1 + k c2 + k² c3 + …) for k = 1, 2, …, that
/// generates them all. So it does not depend on how the factor was found.
#[derive(Clone, Debug)]
pub struct Conjugates {
    /// A multiple of the generator's minimal polynomial, in one variable. Its degree is the number of conjugates.
    pub minimal: Flat,
    /// The monic factor, with the generator as one more variable, the last.
    pub factor: Flat,
}

impl Conjugates {
    /// For a monic `factor` whose coefficients generate a subfield of degree `count`.
    pub(super) fn new(field: &NumberField, factor: &Sparse<Algebraic>, count: usize, ctx: &Context) -> Result<Self> {
        let irrational = factor.coeffs().iter().filter(|c| !c.is_rational()).map(|c| field.neg(c)).collect_vec();
        // Two embeddings agree on fewer sums than there are coefficients.
        let sums = 1..=(count * count * irrational.len()) as i64;
        let sums = sums.map(|k| dense::evaluate(field, &irrational, &field.small(k)));
        for generator in irrational.iter().cloned().chain(sums) {
            if let Some(conjugates) = Self::with_generator(field, factor, &generator, count, ctx)? {
                return Ok(conjugates);
            }
        }
        Err(Error::internal("the coefficients of a factor have no primitive element"))
    }

    /// Solves for the coefficients and for the generator's `count`-th power in its lower powers.
    fn with_generator(
        field: &NumberField,
        factor: &Sparse<Algebraic>,
        generator: &Algebraic,
        count: usize,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let (n, sides) = (field.degree(), factor.len() + 1);
        ctx.reserve(128.0 * n as f64 * (count + sides) as f64, "the field of an absolute factor")?;
        let mut powers = vec![field.one()];
        for i in 0..count {
            ctx.check()?;
            powers.push(field.mul(&powers[i], generator));
        }
        let elements = powers[..count].iter().chain(factor.coeffs()).chain(&powers[count..]).collect_vec();
        let row = |i: usize| elements.iter().map(move |c| c.numerators().get(i).cloned().unwrap_or_default());
        let Some((solution, below)) = integral::solve(&(0..n).flat_map(row).collect_vec(), n, count, ctx)? else {
            return Ok(None);
        };
        let solved = |side: usize| {
            let below = &below * elements[count + side].denominator();
            let column = solution[side..].iter().step_by(sides).zip(&powers);
            column.map(move |(c, power)| Rational::from_parts(c * power.denominator(), below.clone()))
        };
        let minimal = solved(factor.len()).map(|c| -c).chain([Rational::ONE]).collect_vec();
        let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
        for (term, monomial) in factor.exponents().chunks(factor.nvars()).enumerate() {
            for (power, c) in (0..).zip(solved(term)) {
                exponents.extend(monomial.iter().chain(&[power]));
                coeffs.push(c);
            }
        }
        let factor = Sparse::from_terms(&Rationals, factor.nvars() + 1, &exponents, coeffs);
        Ok(Some(Self { minimal: flat(&Sparse::from_dense(&Rationals, 1, 0, minimal)), factor: flat(&factor) }))
    }
}

fn flat(f: &Sparse<Rational>) -> Flat {
    let denominator = f.coeffs().iter().fold(Nat::ONE, |common, c| integer::lcm(&common, c.denominator()));
    Flat { numerator: f.map(&Integers, |c| c.numerator() * (&denominator / c.denominator())), denominator }
}
