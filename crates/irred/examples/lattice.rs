//! Reduces a lattice basis, and recognises an algebraic number from its digits.

use irred::{Lll, Matrix, Options, Result};

fn main() -> Result<()> {
    let options = Options::new();
    let basis: Matrix = "[[1 1 1] [-1 0 2] [3 5 6]]".parse()?;
    println!("{}", basis.lll(&Lll::new(), &options)?.basis);

    let number = "3.146264369941972342329135".parse()?;
    println!("{}", irred::minpoly(&number, None, &options)?.polynomial);
    Ok(())
}
