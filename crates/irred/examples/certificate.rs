//! Proves a factorization, and has the independent checker confirm the proof.

use irred::{Options, Polynomial};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Irreducible over Q, though it splits modulo every prime.
    let f: Polynomial = "x^4 - 10x^2 + 1".parse()?;
    let certificate = f.certify(&Options::new())?.to_string();
    for statement in irred_verify::verify(&certificate)? {
        println!("{statement}");
    }
    Ok(())
}
