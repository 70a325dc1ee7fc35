//! What the interpolating methods are asked for.

use irred_arith::{Context, Result};

use crate::Ring;
use crate::sparse::Sparse;

/// The stream of random choices of a gcd.
pub(super) const STREAM: u64 = 0x0067_6364;

/// The polynomial to interpolate. With G the gcd of f and g, and lc taken in the main variable:
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    /// `G gcd(lc f, lc g) / lc G`.
    Gcd,
    /// `lc(G) f / G`.
    Cofactor,
}

/// Where the target is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Interpolation {
    /// On a full grid.
    Brown,
    /// On the support found so far, one variable after the other.
    Zippel,
}

/// Draws an evaluation point.
pub(super) type Sampler<'a, E> = &'a mut dyn FnMut() -> E;

/// The part of a problem that is the same in every field.
#[derive(Clone, Debug)]
pub(super) struct Strategy {
    /// The variables that occur. The main one is last.
    pub vars: Vec<usize>,
    /// The degrees of the three polynomials of the problem.
    pub degrees: [Vec<u64>; 3],
    /// The supposed degree of the gcd in the main variable.
    pub gcd_degree: usize,
    pub target: Target,
    pub interpolation: Interpolation,
}

impl Strategy {
    pub fn main(&self) -> usize {
        self.vars[self.vars.len() - 1]
    }

    /// The number of coefficients of the result in the main variable.
    pub fn width(&self) -> usize {
        match self.target {
            Target::Gcd => self.gcd_degree + 1,
            Target::Cofactor => self.degrees[0][self.main()] as usize - self.gcd_degree + 1,
        }
    }

    /// The shape of one of the three polynomials as an array in `vars`.
    pub fn radices(&self, poly: usize, vars: &[usize]) -> Vec<u64> {
        vars.iter().map(|&var| self.degrees[poly][var] + 1).collect()
    }

    /// Refuses arrays in `vars` that pass the memory limit.
    pub fn reserve(&self, vars: &[usize], cell: usize, ctx: &Context) -> Result<()> {
        let cells = |degrees: &Vec<u64>| vars.iter().map(|&var| degrees[var] as f64 + 1.0).product::<f64>();
        ctx.reserve(4.0 * cell as f64 * self.degrees.iter().map(cells).sum::<f64>(), "the dense images for the gcd")
    }
}

/// The search for the multiple of a gcd or cofactor that has a given leading coefficient in the main variable.
pub(super) struct Problem<'a, E> {
    /// The two operands, and that leading coefficient.
    pub polys: [&'a Sparse<E>; 3],
    pub strategy: &'a Strategy,
}

impl<E: Clone + Eq + Send + Sync> Problem<'_, E> {
    /// The three polynomials over another ring.
    pub fn mapped<R: Ring>(&self, ring: &R, image: impl Fn(&E) -> R::Elem) -> [Sparse<R::Elem>; 3] {
        self.polys.map(|f| f.map(ring, &image))
    }
}
