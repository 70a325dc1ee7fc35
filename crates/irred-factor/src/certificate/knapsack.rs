//! A knapsack in few, large steps, since the checker pays an exact orthogonalisation for each.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Nat, Rational, Result, integer as big};
use irred_lattice::{Reduced, Settings};
use serde_json::{Value, json};

use super::integers;
use super::recombination::Columns;

/// The bits of one column that can push `rank` rows past the limit, which is about r^1.5, and past the slope that
/// reduction leaves.
pub(super) fn bits_for(rank: usize, r: usize) -> usize {
    (rank as f64 * (1.5 * (r as f64).log2() + 0.03 * rank as f64 + 2.0)) as usize + 16
}

/// `None` if the precision does not suffice.
pub(super) fn prove(columns: &Columns, doubling: usize, ctx: &Context) -> Result<Option<Value>> {
    let (r, modulus) = (columns.local_factors(), columns.ring.modulus());
    let available = big::bits(modulus.as_ibig()).saturating_sub(big::bits(columns.bound.as_ibig()));
    let mut rows: Vec<Vec<Int>> =
        (0..r).map(|i| (0..r).map(|j| Int::from(usize::from(i == j) * r)).collect_vec()).collect_vec();
    let (mut limit, mut steps) = (Nat::from(r * r * (r / 2)), Vec::new());
    for (index, column) in columns.iter() {
        ctx.progress("certificate", r - rows.len(), r)?;
        let bits = available.min(bits_for(rows.len(), r) << doubling);
        let settings = Settings { transform: true, ..Settings::default() };
        let Reduced { mut basis, transform, .. } =
            irred_lattice::reduce(with_column(&rows, &column, modulus, bits), &settings, ctx)?;
        let raised = &limit + ((&columns.bound << bits) / modulus + Nat::from(1 + r.div_ceil(4))).sqr();
        let keep = irred_lattice::needed_rows(&basis, &Rational::from(raised.clone()), ctx)?;
        if keep >= rows.len() {
            continue;
        }
        basis.truncate(keep);
        (rows, limit) = (basis, raised);
        let transform: Value = transform.iter().flatten().map(integers).collect();
        steps.push(json!({ "column": index, "bits": bits, "transform": transform, "keep": keep }));
        if rows.iter().all(|row| row[1..r].iter().all(|entry| *entry == row[0])) {
            return Ok(Some(json!({ "kind": "knapsack", "steps": steps })));
        }
    }
    Ok(None)
}

/// The rows that the checker makes from a column.
fn with_column(rows: &[Vec<Int>], column: &[Nat], modulus: &Nat, bits: usize) -> Vec<Vec<Int>> {
    let scaled: Vec<Nat> = column.iter().map(|c| ((c << bits) + (modulus >> 1)) / modulus).collect_vec();
    let wrap = Nat::ONE << bits;
    let extended = |row: &Vec<Int>| {
        let sum: Int = row.iter().zip(&scaled).map(|(weight, c)| weight / column.len() * c).sum();
        row.iter().cloned().chain([big::residue(&sum, &wrap).into()]).collect_vec()
    };
    let last = vec![Int::ZERO; rows[0].len()].into_iter().chain([wrap.clone().into()]).collect_vec();
    rows.iter().map(extended).chain([last]).collect_vec()
}
