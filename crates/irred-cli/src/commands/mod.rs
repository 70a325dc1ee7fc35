//! The commands. Each has its arguments and a `run` that gives the exit status.

mod algebra;
mod binary;
mod certificate;
mod example;
mod factor;
mod inputs;
mod lattice_inputs;
mod lift;
mod lll;
mod manual;
mod numbers;
mod over;
mod root_list;
mod search;
mod small_roots;
pub mod stand_in;
mod strong;
mod unary;
mod verify;

use clap::{Parser, Subcommand};

use crate::failure::{Failure, Status};
use crate::settings::Settings;

/// Exact polynomial factorization and LLL lattice reduction
#[derive(Parser)]
#[command(name = "irred", version, args_override_self = true, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub settings: Settings,
}

const AFTER_HELP: &str = "Examples:
  irred factor \"x^4 - y^4\"
  irred factor --mod 2 -f polynomials.txt --format json
  irred help factor

Exit status: 0 all done; 1 an input was refused or a certificate is false; 2 wrong usage; 124 timed out; \
130 interrupted.";

#[derive(Subcommand)]
pub enum Command {
    /// Factor polynomials into irreducibles
    #[command(after_help = factor::FACTOR_EXAMPLES)]
    Factor(factor::Factor),
    /// Split polynomials into square-free parts
    #[command(after_help = factor::SQUAREFREE_EXAMPLES)]
    Squarefree(factor::Squarefree),
    /// Tell whether polynomials are irreducible
    #[command(after_help = unary::IRREDUCIBLE_EXAMPLES)]
    Irreducible(unary::Irreducible),
    /// List the roots in the field, or over another ring
    #[command(after_help = unary::ROOTS_EXAMPLES)]
    Roots(unary::Roots),
    /// Multiply expressions out
    #[command(after_help = unary::EXPAND_EXAMPLES)]
    Expand(unary::Expand),
    /// Find the greatest common divisor of polynomials
    #[command(after_help = binary::GCD_EXAMPLES)]
    Gcd(binary::Gcd),
    /// Find the resultant of two polynomials
    #[command(after_help = binary::RESULTANT_EXAMPLES)]
    Resultant(binary::Resultant),
    /// Find the discriminants of polynomials
    #[command(after_help = algebra::DISCRIMINANT_EXAMPLES)]
    Discriminant(algebra::InVariable),
    /// Split quotients into partial fractions
    #[command(after_help = algebra::APART_EXAMPLES)]
    Apart(algebra::InVariable),
    /// Factor modulo a prime, and lift the factors to a power of it
    #[command(after_help = lift::EXAMPLES)]
    Lift(lift::Lift),
    /// Print a polynomial of a classical family
    #[command(after_help = example::EXAMPLES)]
    Example(example::Example),
    /// Check a certificate, and print what it proves
    #[command(after_help = verify::VERIFY_EXAMPLES)]
    Verify(verify::Verify),
    /// Reduce lattice bases
    #[command(after_help = lll::EXAMPLES)]
    Lll(lll::Reduce),
    /// Reduce lattice bases further, by blocks
    #[command(after_help = strong::BKZ_EXAMPLES)]
    Bkz(strong::Bkz),
    /// Find a basis that is proved HKZ-reduced
    #[command(after_help = strong::HKZ_EXAMPLES)]
    Hkz(strong::Hkz),
    /// Find a shortest non-zero vector of a lattice
    #[command(after_help = search::SVP_EXAMPLES)]
    Svp(search::Svp),
    /// Find a lattice vector that is closest to a target
    #[command(after_help = search::CVP_EXAMPLES)]
    Cvp(search::Cvp),
    /// List or count the lattice vectors within a bound
    #[command(after_help = search::VECTORS_EXAMPLES)]
    Vectors(search::Vectors),
    /// Find all integer relations between the rows of a matrix
    #[command(after_help = strong::KERNEL_EXAMPLES)]
    Kernel(strong::Kernel),
    /// Find an integer relation between numbers
    #[command(after_help = numbers::RELATION_EXAMPLES)]
    Relation(numbers::Relation),
    /// Find the minimal polynomial of a number from its digits
    #[command(after_help = numbers::MINPOLY_EXAMPLES)]
    Minpoly(numbers::Minpoly),
    /// Approximate numbers by fractions with one denominator
    #[command(after_help = numbers::APPROXIMATE_EXAMPLES)]
    Approximate(numbers::Approximate),
    /// Stand in for the program flatter
    #[command(after_help = stand_in::FLATTER_USAGE)]
    Flatter(stand_in::Flatter),
    /// Stand in for the program fplll
    #[command(after_help = stand_in::FPLLL_USAGE)]
    Fplll(stand_in::Fplll),
    /// Link the names flatter and fplll in a directory to this program
    #[command(after_help = stand_in::LINK_EXAMPLES)]
    Link(stand_in::Link),
    /// Find the small roots modulo N, or modulo an unknown divisor of N
    #[command(after_help = small_roots::EXAMPLES)]
    SmallRoots(small_roots::SmallRoots),
    /// Print the completion script for a shell
    #[command(after_help = manual::COMPLETIONS_EXAMPLES)]
    Completions(manual::Completions),
    /// Print the manual page
    #[command(after_help = manual::MAN_EXAMPLES)]
    Man,
}

impl Command {
    pub fn run(self, settings: &Settings) -> Result<Status, Failure> {
        match self {
            Self::Factor(command) => command.run(settings),
            Self::Squarefree(command) => command.run(settings),
            Self::Irreducible(command) => command.run(settings),
            Self::Roots(command) => command.run(settings),
            Self::Expand(command) => command.run(settings),
            Self::Gcd(command) => command.run(settings),
            Self::Resultant(command) => command.run(settings),
            Self::Discriminant(command) => command.discriminant(settings),
            Self::Apart(command) => command.apart(settings),
            Self::Lift(command) => command.run(settings),
            Self::Example(command) => command.run(settings),
            Self::Verify(command) => command.run(settings),
            Self::Lll(command) => command.run(settings),
            Self::Bkz(command) => command.run(settings),
            Self::Hkz(command) => command.run(settings),
            Self::Svp(command) => command.run(settings),
            Self::Cvp(command) => command.run(settings),
            Self::Vectors(command) => command.run(settings),
            Self::Kernel(command) => command.run(settings),
            Self::Relation(command) => command.run(settings),
            Self::Minpoly(command) => command.run(settings),
            Self::Approximate(command) => command.run(settings),
            Self::Flatter(command) => command.run(settings),
            Self::Fplll(command) => command.run(settings),
            Self::Link(command) => command.run(),
            Self::SmallRoots(command) => command.run(settings),
            Self::Completions(command) => Ok(command.run()),
            Self::Man => Ok(manual::page()),
        }
    }
}
