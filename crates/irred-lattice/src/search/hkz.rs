//! Hermite–Korkine–Zolotarev reduction.

use irred_arith::{Context, Int, Result};

use super::lattice::{Lattice, Preprocessing};
use super::{Certainty, find_nearest};
use crate::bkz::Basis;
use crate::matrix::{IntMatrix, subtract_row};
use crate::{Reduced, Settings};

/// A basis in which each b*_i is proved to be a shortest vector of the lattice projected away from the earlier rows,
/// and each |mu_ij| is at most 1/2. Costs one [`super::nearest_vector`] for each rank up to the lattice's.
///
/// Of the settings, only the transform counts. Fails as [`crate::reduce`] and [`crate::reduce_gram`] do.
pub fn hkz(rows: IntMatrix, is_gram: bool, settings: &Settings, ctx: &Context) -> Result<Reduced> {
    let mut basis = Basis::new(rows, is_gram, &Settings { transform: settings.transform, ..Settings::default() }, ctx)?;
    let (mut lattice, size) = (Lattice::of(&basis, ctx)?, basis.rows.len());
    let _timer = ctx.timed("hkz");
    while lattice.floor < size {
        ctx.progress("hkz", lattice.floor, size)?;
        let shorter = find_nearest(&mut lattice, Certainty::ProvedShorter, &ctx.quiet())?;
        if let Some(found) = &shorter {
            insert(&mut lattice, found.x.clone());
        }
        lattice.floor += 1;
        if shorter.is_some() && lattice.rank() > 1 {
            let mut preprocessing = Preprocessing::new(&lattice, ctx)?;
            preprocessing.advance(ctx)?;
            lattice = lattice.improved(&preprocessing, ctx)?;
        }
        // No later step changes the rows up to the floor, or their coefficients.
        for k in lattice.floor - 1..size {
            ctx.check()?;
            (0..k).rev().for_each(|j| lattice.gso.size_reduce(&mut lattice.rows, k, j));
        }
    }
    basis.rows = lattice.rows;
    basis.into_reduced(ctx)
}

/// Makes the primitive vector Σ x_j b_j the row at the floor, by Euclid's algorithm on neighbouring rows.
fn insert(Lattice { rows, gso, floor, .. }: &mut Lattice, mut x: Vec<i64>) {
    for j in (*floor + 1..x.len()).rev() {
        while x[j] != 0 {
            // x b + y b' = (x - q y) b + y (b' + q b).
            let factor = Int::from(-(x[j - 1] / x[j]));
            subtract_row(rows, j, &factor, j - 1);
            subtract_row(&mut gso.lambda, j, &factor, j - 1);
            gso.lambda[j][j - 1] -= factor * &gso.minors[j];
            rows.swap(j - 1, j);
            gso.swap(j);
            (x[j - 1], x[j]) = (x[j], x[j - 1] % x[j]);
        }
    }
}
