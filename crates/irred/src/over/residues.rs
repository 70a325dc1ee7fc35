//! Roots modulo any integer.

use irred_arith::integer::gcd;
use irred_arith::lean::CollectVec;
use irred_arith::{Int, Nat};
use irred_factor::{engine, residues};

use crate::field::bad_field;
use crate::{Error, Integer, Options, Polynomial, Result, explanation, limits};

/// An integer above 1, with its prime factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Modulus {
    value: Integer,
    primes: Vec<(Nat, usize)>,
}

/// The integers that are `root` modulo `modulus`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ResidueClass {
    /// The least of them that is not negative.
    pub root: Integer,
    /// A divisor of n.
    pub modulus: Integer,
}

/// All the roots modulo n.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ResidueRoots {
    /// The number of roots from 0 to n - 1.
    pub count: Integer,
    /// Disjoint classes, ascending.
    pub classes: Vec<ResidueClass>,
}

impl Modulus {
    /// The product of `parts`. Each is factored by itself, so known factors save the search for them.
    ///
    /// The search takes a bounded number of elliptic curves (Lenstra, 1987), which find most primes of up to 20 digits.
    ///
    /// # Errors
    /// [`ErrorKind::Field`](crate::ErrorKind::Field) if a part is not positive or the product is 1, and
    /// [`ErrorKind::Limit`](crate::ErrorKind::Limit) if a part cannot be factored.
    pub fn new(parts: &[Integer], options: &Options) -> Result<Self> {
        limits::check_bits(parts.iter().map(|part| limits::log2(&part.0)).sum())?;
        let value: Int = parts.iter().map(|part| &part.0).product();
        if value <= Int::ONE || parts.iter().any(|part| part.0 < Int::ONE) {
            return Err(bad_field("Z/n needs an n of at least 2, and positive factors of it"));
        }
        let parts: Vec<Nat> = parts.iter().map(|part| part.0.clone().into_parts().1).collect_vec();
        Ok(Self { value: Integer(value), primes: options.run(|ctx| Ok(residues::factor_modulus(&parts, ctx)?))? })
    }

    /// n.
    pub fn value(&self) -> &Integer {
        &self.value
    }
}

impl Polynomial {
    /// All the roots modulo n, as residue classes.
    ///
    /// It costs root finding modulo each prime of n, once more for each digit of a multiple root (Berthomieu, Lecerf and
    /// Quintin, 2013).
    ///
    /// ```
    /// let options = irred::Options::new();
    /// let n = irred::Modulus::new(&[8.into()], &options)?;
    /// let roots = "x^2 - 1".parse::<irred::Polynomial>()?.roots_modulo(&n, &options)?;
    /// assert_eq!((roots.count, &roots.classes[0].root, &roots.classes[0].modulus), (4.into(), &1.into(), &2.into()));
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the polynomial is over Q with denominators that are units modulo n, has at most one variable and is not
    /// 0; if the options name an algorithm; or if the classes pass the memory limit or the work is stopped.
    pub fn roots_modulo(&self, modulus: &Modulus, options: &Options) -> Result<ResidueRoots> {
        super::refuse_algorithm(options, "Z/n")?;
        options.run(|ctx| {
            let (_, dense) = engine::univariate(self.domain(), &self.flat, "Z/n", ctx)?;
            if !gcd(self.flat.denominator.as_ibig(), &modulus.value.0).is_one() {
                return Err(Error::invalid("a denominator has a factor in common with the modulus"));
            }
            explanation::input(self, ctx);
            let classes = residues::roots(&dense, &modulus.primes, ctx)?;
            let count = Integer(classes.iter().map(|class| &modulus.value.0 / &class.modulus).sum());
            let class = |class: residues::Class| ResidueClass {
                root: Integer(class.root.into()),
                modulus: Integer(class.modulus.into()),
            };
            Ok(ResidueRoots { count, classes: classes.into_iter().map(class).collect_vec() })
        })
    }
}
