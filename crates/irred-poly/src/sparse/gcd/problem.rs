//! What the interpolating methods are asked for.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};

use crate::sparse::Sparse;

/// The stream of random choices of a gcd.
pub(super) const STREAM: u64 = 0x0067_6364;

/// A polynomial to interpolate. Below, G is the gcd of f and g, and lc is taken in the main variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// `G gcd(lc f, lc g) / lc G`.
    Gcd,
    /// `lc(G) f / G` for the operand f of this number.
    Cofactor(usize),
}

/// Where the target is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Interpolation {
    /// On a full grid.
    Brown,
    /// On the support found so far, one variable after the other.
    Zippel,
    /// Along geometric progressions, with all three targets at once until the shortest shows.
    BenOrTiwari,
    /// On the axis of the main variable alone, from where the operand of this number is lifted. The target is the gcd.
    AtOrigin(usize),
}

/// What interpolation gives at lucky points.
#[derive(Clone, Debug)]
pub(super) struct Guess<E> {
    pub target: Target,
    pub poly: Sparse<E>,
}

/// The part of a problem that is the same in every field.
#[derive(Clone, Debug)]
pub(super) struct Strategy {
    /// The variables that occur. The main one is last.
    pub vars: Vec<usize>,
    /// The degrees of the three polynomials of the problem.
    pub degrees: [Vec<u64>; 3],
    /// Bounds on the degrees of the gcd. That in the main variable is supposed to be met.
    pub bounds: Vec<u64>,
    /// The target that looks smallest.
    pub target: Target,
    pub interpolation: Interpolation,
}

impl Strategy {
    pub fn main(&self) -> usize {
        self.vars[self.vars.len() - 1]
    }

    /// The number of coefficients of a target in the main variable.
    pub fn width(&self, target: Target) -> usize {
        let gcd_degree = self.bounds[self.main()];
        match target {
            Target::Gcd => gcd_degree as usize + 1,
            Target::Cofactor(i) => (self.degrees[i][self.main()] - gcd_degree) as usize + 1,
        }
    }

    /// A bound on the degree of a target in any other variable. Each target divides a polynomial with the degrees of an
    /// operand.
    pub fn degree_bound(&self, target: Target, var: usize) -> u64 {
        let [f, g, lead] = self.degrees.each_ref().map(|degrees| degrees[var]);
        match target {
            Target::Gcd => self.bounds[var].saturating_add(lead).min(f).min(g),
            Target::Cofactor(i) => self.degrees[i][var],
        }
    }

    /// The shape of one of the three polynomials as an array: each of `vars` with its radix.
    pub fn digits(&self, poly: usize, vars: &[usize]) -> Vec<(usize, u64)> {
        vars.iter().map(|&var| (var, self.degrees[poly][var] + 1)).collect_vec()
    }

    /// Refuses arrays in `vars` that pass the memory limit.
    pub fn reserve(&self, vars: &[usize], cell: usize, ctx: &Context) -> Result<()> {
        let cells = |degrees: &Vec<u64>| vars.iter().map(|&var| degrees[var] as f64 + 1.0).product::<f64>();
        ctx.reserve(4.0 * cell as f64 * self.degrees.iter().map(cells).sum::<f64>(), "the dense images for the gcd")
    }
}

/// The search for a target in one field.
pub(super) struct Problem<'a, E> {
    /// The two operands and `gcd(lc f, lc g)`. The last is 1 if [`Target::Gcd`] is not asked for.
    pub polys: [&'a Sparse<E>; 3],
    pub strategy: &'a Strategy,
}
