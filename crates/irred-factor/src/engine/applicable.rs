//! Which algorithm applies to which ring.

use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Error, ErrorKind, Result};
use irred_poly::Flat;

use super::Domain;
use super::domain::Simple;
use crate::Algorithm::{self, *};

/// What the user asks for.
#[derive(Clone, Copy)]
pub(super) enum Operation {
    Factor,
    Squarefree,
    Gcd,
}

fn applicable(operation: Operation, domain: &Domain, several: bool) -> Vec<Algorithm> {
    let algebraic = domain.characteristic().is_zero() && domain.generators() > 0;
    let rational = matches!(domain.0.simple, Simple::Rational);
    let prime = !domain.characteristic().is_zero() && domain.degree() == 1;
    let finite = !domain.characteristic().is_zero();
    let rules: &[(bool, &[Algorithm])] = match (operation, several) {
        (Operation::Squarefree, _) => &[(true, &[Yun, WangTrager])],
        (Operation::Gcd, _) => &[(several, &[Brown, Zippel, Ezgcd])],
        (Operation::Factor, true) => {
            &[(true, &[Wang, Zippel, Kronecker, Lll]), (rational, &[Viry]), (algebraic, &[Trager])]
        }
        (Operation::Factor, false) => &[
            (finite, &[Berlekamp, CantorZassenhaus, Rabin, KaltofenShoup]),
            (prime, &[Moenck]),
            (rational, &[Zassenhaus, Kll, Kronecker]),
            (!finite, &[VanHoeij, Lll]),
            (algebraic, &[Lenstra, WeinbergerRothschild, Trager]),
        ],
    };
    rules.iter().filter(|(applies, _)| *applies).flat_map(|(_, names)| names.iter().copied()).collect_vec()
}

/// The algorithm to run on the inputs, whose ring is that of the variables that occur or that of all their variables.
///
/// # Errors
/// If `algorithm` applies to neither; the message has the names that do.
pub(super) fn admit(
    operation: Operation,
    domain: &Domain,
    inputs: &[&Flat],
    algorithm: Algorithm,
) -> Result<Algorithm> {
    if algorithm == Auto {
        return Ok(Auto);
    }
    let mut occurring: Vec<usize> = inputs.iter().flat_map(|f| domain.occurring(f)).collect_vec();
    occurring.order();
    occurring.dedup();
    let several = occurring.len() > 1;
    let names = applicable(operation, domain, several);
    if names.contains(&algorithm) && !occurring.is_empty() {
        // An extension of degree 1 is Q itself, where the methods for number fields have nothing to do.
        let idle =
            matches!(domain.0.simple, Simple::Rational) && matches!(algorithm, Lenstra | WeinbergerRothschild | Trager);
        return Ok(if idle { Auto } else { algorithm });
    }
    // A constant, or one variable of several declared, belongs to the larger ring too, and needs none of its methods.
    let in_larger_ring = occurring.is_empty() || inputs.iter().any(|f| domain.variables(f) > 1);
    if names.contains(&algorithm) || in_larger_ring && applicable(operation, domain, true).contains(&algorithm) {
        return Ok(Auto);
    }
    let names = std::iter::once(Auto).chain(names).map(Algorithm::name).collect_vec();
    let message = format!(
        "the algorithm {} does not apply to {} in {} over {}; use one of: {}",
        algorithm.name(),
        match operation {
            Operation::Factor => "factoring",
            Operation::Squarefree => "square-free decomposition",
            Operation::Gcd => "gcds",
        },
        if several { "several variables" } else { "one variable" },
        describe(domain),
        names.join(", ")
    );
    Err(Error::new(ErrorKind::Unsupported, message))
}

/// The kind of field, in words.
fn describe(domain: &Domain) -> String {
    match (domain.characteristic(), domain.degree()) {
        (p, 1) if p.is_zero() => "Q".to_owned(),
        (p, degree) if p.is_zero() => format!("a number field of degree {degree}"),
        (p, 1) => format!("GF({p})"),
        (p, degree) => format!("GF({p}^{degree})"),
    }
}
