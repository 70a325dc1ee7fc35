//! What the interpolating methods are asked for.

use irred_arith::{Context, Result};

use super::{brown, zippel};
use crate::sparse::Sparse;
use crate::{Field, Ring};

/// Draws an evaluation point.
pub(super) type Sampler<'a, E> = &'a mut dyn FnMut() -> E;

/// The part of a job that is the same in every field.
#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// The variables that occur. The main one is last.
    pub vars: Vec<usize>,
    /// The degrees of the three polynomials of the job.
    pub degrees: [Vec<u64>; 3],
    /// The supposed degree of the gcd in the main variable.
    pub gcd_degree: usize,
    /// Whether the first operand's cofactor is wanted, and not the gcd.
    pub cofactor: bool,
    /// Whether to interpolate on a full grid.
    pub dense: bool,
}

impl Plan {
    pub fn main(&self) -> usize {
        self.vars[self.vars.len() - 1]
    }

    /// The number of coefficients of the result in the main variable.
    pub fn width(&self) -> usize {
        1 + if self.cofactor { self.degrees[0][self.main()] as usize - self.gcd_degree } else { self.gcd_degree }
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
pub(super) struct Job<'a, E> {
    /// The two operands, and that leading coefficient.
    pub polys: [&'a Sparse<E>; 3],
    pub plan: &'a Plan,
}

impl<E: Clone + Eq + Send + Sync> Job<'_, E> {
    /// The three polynomials over another ring.
    pub fn mapped<R: Ring>(&self, ring: &R, image: impl Fn(&E) -> R::Elem) -> [Sparse<R::Elem>; 3] {
        self.polys.map(|f| f.map(ring, &image))
    }

    /// A guess at the result, unless the points were unlucky. `support` may have its monomials.
    pub fn run<F: Field<Elem = E>>(
        &self,
        field: &F,
        support: Option<&Sparse<E>>,
        sample: Sampler<'_, E>,
        ctx: &Context,
    ) -> Result<Option<Sparse<E>>> {
        match support {
            _ if self.plan.dense => brown::interpolate(field, self, sample, ctx),
            Some(support) => zippel::on_support(field, self, support, sample, ctx),
            None => zippel::interpolate(field, self, sample, ctx),
        }
    }
}
