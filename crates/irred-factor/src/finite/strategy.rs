//! The choice of route for a monic polynomial of positive degree.

use irred_arith::{Context, Result};
use irred_poly::representation::{Poly, PolyRing};

use super::squarefree::{Powers, factor_each_part};
use super::{classical, kaltofen_shoup, norm};
use crate::Algorithm;

/// The irreducible factors of f with their multiplicities.
pub fn factor(ring: &dyn PolyRing, f: Poly, algorithm: Algorithm, ctx: &Context) -> Result<Powers> {
    factor_each_part(ring, f, ctx, &|part, _| match algorithm {
        Algorithm::Auto if norm::pays(ring, ring.degree(&part)) => norm::factors(ring, part, ctx),
        Algorithm::Auto | Algorithm::KaltofenShoup => kaltofen_shoup::factors(ring, part, 1, ctx),
        _ => classical::factors(ring, part, algorithm, ctx),
    })
}

/// The linear factors of f with their multiplicities.
pub fn linear_factors(ring: &dyn PolyRing, f: Poly, ctx: &Context) -> Result<Powers> {
    factor_each_part(ring, f, ctx, &|part, _| kaltofen_shoup::linear_factors(ring, &part, ctx))
}
