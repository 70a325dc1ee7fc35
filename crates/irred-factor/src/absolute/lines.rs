//! Restrictions to lines along one variable.

use irred_arith::Int;
use irred_poly::Ring;
use irred_poly::sparse::Sparse;

pub(super) fn occurring(f: &Sparse<Int>) -> impl Iterator<Item = usize> {
    (0..f.nvars()).filter(|&var| f.degree(var) > 0)
}

/// A variable of least positive degree.
pub(super) fn main_variable(f: &Sparse<Int>) -> usize {
    occurring(f).min_by_key(|&var| f.degree(var)).unwrap_or(0)
}

/// The dense polynomial in `main` that f becomes when each other variable takes its value in `point`.
pub(super) fn restricted<R: Ring>(ring: &R, f: &Sparse<R::Elem>, main: usize, point: &[R::Elem]) -> Vec<R::Elem> {
    let others = (0..f.nvars()).filter(|&var| var != main);
    others.fold(f.clone(), |f, var| f.evaluate(ring, var, &point[var])).to_dense(ring, main)
}
