//! Several variables. The method is heuristic: the short rows need not cut out finitely many points.

use std::collections::BTreeMap;

use irred_arith::integer::{gcd, inverse_mod};
use irred_arith::kernel::integers::mul;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Error, Int, Nat, Result};
use irred_lattice::Settings;
use irred_poly::domain::Integers;
use irred_poly::sparse::Sparse;

use super::common_roots::common_roots;
use super::shifts::{Monomial, ShiftSet, Supports, product, weight};
use super::tuning::{ATTEMPTS, MAX_RANK, MAX_VARIABLES, RANK_GROWTH};
use super::{Problem, Solutions, is_short, log2, out_of_reach, reduced};

/// Tries lattices of rising rank, from the least that the determinant allows, until one gives a solution.
pub(super) fn solve(problem: &Problem, ctx: &Context) -> Result<Solutions> {
    let system = match System::new(problem)? {
        Ok(system) => system,
        Err(divisor) => return Ok(Solutions { divisor: Some(divisor), ..Solutions::default() }),
    };
    let sets = system.supports.shift_sets(ctx)?;
    let reach = sets.iter().map(|set| set.reach).fold(0.0, f64::max);
    if reach < 1.0 {
        return Err(out_of_reach(&system.supports.bound_bits.iter().map(|bits| bits * reach).collect_vec()));
    }
    let mut least_rank = 0.0;
    for _ in 0..ATTEMPTS {
        let Some(set) = sets.iter().find(|set| set.reach >= 1.0 && set.shifts.len() as f64 >= least_rank) else {
            break;
        };
        let polynomials = system.short_polynomials(set, problem, ctx)?;
        let mut points = common_roots(&polynomials, &problem.bounds, ctx)?;
        points.retain(|point| problem.divisor_at(point).is_some());
        let (rank, power, count) = (set.shifts.len(), set.power, points.len());
        ctx.explain("coppersmith", || format!("rank {rank} with the power {power} gives {count} solutions"));
        if count > 0 {
            return Ok(Solutions { points, ..Solutions::default() });
        }
        least_rank = RANK_GROWTH * rank as f64;
    }
    Ok(Solutions::default())
}

/// The polynomials that are not constant modulo N, each with the coefficient 1 on its largest monomial.
struct System {
    polynomials: Vec<Sparse<Int>>,
    supports: Supports,
    /// The bounds, raised to 2 if they are less.
    bounds: Vec<Int>,
}

impl System {
    /// The inner error is a proper divisor of N that a leading coefficient has.
    fn new(problem: &Problem) -> Result<std::result::Result<Self, Nat>> {
        let (modulus, variables) = (&problem.modulus, problem.bounds.len());
        if variables > MAX_VARIABLES {
            return Err(Error::limit(format!("small roots are sought in at most {MAX_VARIABLES} variables")));
        }
        let bounds: Vec<Int> = problem.bounds.iter().map(|bound| bound.clone().max(2u8.into()).into()).collect_vec();
        // In eighths of a bit, so that sums are exact and the order of monomials is kept by products.
        let bound_bits: Vec<f64> = bounds.iter().map(|x| (8.0 * irred_lattice::log2(x)).ceil() / 8.0).collect_vec();
        let mut monic = Vec::new();
        for f in problem.polynomials.iter().map(|f| reduced(f, modulus)).filter(|f| !f.is_constant()) {
            if f.len() > MAX_RANK || f.total_degree() > MAX_RANK as u64 {
                return Err(Error::limit(format!(
                    "in several variables, the terms and the degree are at most {MAX_RANK}"
                )));
            }
            let mut terms: Vec<(Monomial, &Int)> =
                f.exponents().chunks(variables).map(Vec::from).zip(f.coeffs()).collect_vec();
            terms.order_by(|(a, _), (b, _)| weight(b, &bound_bits).total_cmp(&weight(a, &bound_bits)).then(b.cmp(a)));
            let Some(inverse) = inverse_mod(terms[0].1, modulus) else {
                return Ok(Err(gcd(terms[0].1, modulus.as_ibig())));
            };
            let monomials: Vec<Monomial> = terms.into_iter().map(|(monomial, _)| monomial).collect_vec();
            monic.push((reduced(&f.scaled(&Integers, &inverse.into()), modulus), monomials));
        }
        if monic.is_empty() {
            return Err(Error::invalid("the polynomials are constant modulo the modulus"));
        }
        // A shift divides by the small leading monomials first, as more of them fit.
        monic.order_by(|(_, a), (_, b)| weight(&a[0], &bound_bits).total_cmp(&weight(&b[0], &bound_bits)));
        let (polynomials, monomials) = monic.into_iter().unzip();
        let (modulus_bits, divisor_bits) = (log2(modulus), log2(&problem.least_divisor));
        Ok(Ok(Self { polynomials, supports: Supports { monomials, bound_bits, modulus_bits, divisor_bits }, bounds }))
    }

    /// The rows of the reduced lattice that vanish at every solution; or, if those are fewer than the variables, the
    /// first rows, which often do.
    fn short_polynomials(&self, set: &ShiftSet, problem: &Problem, ctx: &Context) -> Result<Vec<Sparse<Int>>> {
        let at_bounds =
            |monomial: &Monomial| self.bounds.iter().zip(monomial).map(|(x, &e)| x.pow(e as usize)).product();
        let scales: Vec<Int> = set.shifts.keys().map(at_bounds).collect_vec();
        let rows = self.lattice(set, &scales, &problem.modulus, ctx)?;
        let basis = irred_lattice::reduce(rows, &Settings::default(), &ctx.quiet())?.basis;
        let (limit, variables) = (problem.least_divisor.pow(set.power), self.bounds.len());
        let exponents: Vec<u64> = set.shifts.keys().flatten().copied().collect_vec();
        let polynomial = |row: &Vec<Int>| {
            Sparse::from_terms(
                &Integers,
                variables,
                &exponents,
                row.iter().zip(&scales).map(|(c, x)| c / x).collect_vec(),
            )
        };
        let short = basis.iter().enumerate().filter(|(i, row)| *i < variables || is_short(row, &limit));
        Ok(short.map(|(_, row)| polynomial(row)).collect_vec())
    }

    /// The shifts as rows, with the coefficient of each monomial times its entry of `scales`.
    fn lattice(&self, set: &ShiftSet, scales: &[Int], modulus: &Nat, ctx: &Context) -> Result<Vec<Vec<Int>>> {
        let (rank, variables) = (scales.len(), self.bounds.len());
        ctx.reserve((rank * rank * set.power) as f64 * log2(modulus) / 4.0, "Coppersmith's lattice")?;
        let columns: BTreeMap<&Monomial, usize> = set.shifts.keys().zip(0..).collect();
        let mut multiples: BTreeMap<&[usize], Sparse<Int>> = BTreeMap::new();
        let mut rows = Vec::with_capacity(rank);
        for (monomial, exponents) in &set.shifts {
            ctx.check()?;
            if !multiples.contains_key(&exponents[..]) {
                multiples.insert(exponents, self.multiple(exponents, set.power, modulus, ctx)?);
            }
            let (multiple, cofactor) = (&multiples[&exponents[..]], self.supports.divide(monomial, set.power).1);
            let mut row = vec![Int::ZERO; rank];
            for (term, coefficient) in multiple.exponents().chunks(variables).zip(multiple.coeffs()) {
                let column = columns.get(&product(term, &cofactor));
                let &column = column.ok_or_else(|| Error::internal("a shift has a monomial outside its lattice"))?;
                row[column] = mul(coefficient, &scales[column]);
            }
            rows.push(row);
        }
        Ok(rows)
    }

    /// f_1^k_1 f_2^k_2 ⋯ N^(`power` - Σ k_i).
    fn multiple(&self, exponents: &[usize], power: usize, modulus: &Nat, ctx: &Context) -> Result<Sparse<Int>> {
        let constant = modulus.pow(power - exponents.iter().sum::<usize>()).into();
        let mut multiple = Sparse::constant(&Integers, self.bounds.len(), constant);
        for (f, &exponent) in self.polynomials.iter().zip(exponents) {
            multiple = multiple.mul(&Integers, &f.pow(&Integers, exponent as u64, ctx)?, ctx)?;
        }
        Ok(multiple)
    }
}
