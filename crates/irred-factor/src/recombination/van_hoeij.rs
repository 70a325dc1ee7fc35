//! Van Hoeij's knapsack (2002), fed gradually (van Hoeij and Novocin, 2007).

use irred_arith::integer::BitTest;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Result};
use irred_lattice::KnapsackLattice;

use super::Column;

/// A lattice that holds the 0-1 vector of every true factor, and shrinks with each column.
pub struct VanHoeij {
    lattice: KnapsackLattice,
    /// The local factors that the lattice cannot tell apart. Every true factor is a union of classes.
    classes: Vec<Vec<usize>>,
}

impl VanHoeij {
    /// Knows nothing yet of `count` local factors.
    pub fn new(count: usize) -> Self {
        Self { lattice: KnapsackLattice::new(count), classes: (0..count).map(|i| vec![i]).collect_vec() }
    }

    /// Takes in the columns. Returns a partition once its blocks meet all of them; every true factor is a union of
    /// its blocks. Polynomial time. Fails only when stopped.
    pub fn refine(&mut self, columns: &[Column], ctx: &Context) -> Result<Option<Vec<Vec<usize>>>> {
        for column in columns {
            if !self.meets(column) {
                self.feed(column, ctx)?;
            }
        }
        Ok(columns.iter().all(|column| self.meets(column)).then(|| self.classes.clone()))
    }

    fn meets(&self, column: &Column) -> bool {
        self.classes.iter().all(|class| column.admits(class))
    }

    fn feed(&mut self, column: &Column, ctx: &Context) -> Result<()> {
        let (rank, switches) = (self.lattice.rank(), self.lattice.switches());
        if !self.lattice.feed(&column.residues, &column.modulus, column.bound_bits, ctx)? {
            return Ok(());
        }
        self.classes.clear();
        for (i, label) in self.lattice.classes().into_iter().enumerate() {
            self.classes.resize(self.classes.len().max(label + 1), Vec::new());
            self.classes[label].push(i);
        }
        ctx.explain("van-hoeij", || {
            format!(
                "a column of {} bits above its bound: dimension {}, {} LLL switches, {} vectors removed, {} left",
                column.modulus.bit_len().saturating_sub(column.bound_bits),
                rank + 1,
                self.lattice.switches() - switches,
                (rank + 1).saturating_sub(self.lattice.rank()),
                self.lattice.rank()
            )
        });
        let count = column.residues.len();
        ctx.progress("van-hoeij", count.saturating_sub(self.lattice.rank()), count)
    }
}
