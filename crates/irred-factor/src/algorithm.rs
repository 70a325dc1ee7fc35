//! The names of the algorithms.

/// An algorithm that the user can ask for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    /// The fastest route for the input.
    #[default]
    Auto,
    /// Berlekamp's null space, over finite fields.
    Berlekamp,
    /// Distinct degrees, then random splitting by powers.
    CantorZassenhaus,
    /// Distinct degrees, then roots in an extension field.
    Rabin,
    /// Baby-step giant-step distinct degrees.
    KaltofenShoup,
    /// Splitting along the subgroups of a prime field's units.
    Moenck,
    /// Hensel lifting and a search of subsets.
    Zassenhaus,
    /// Minimal polynomials of approximate complex roots.
    Kll,
    /// Hensel lifting and a knapsack lattice.
    VanHoeij,
    /// Coefficients recovered from a reduced basis of a prime ideal's power.
    Lenstra,
    /// Chinese remainders over all prime ideals above one prime.
    WeinbergerRothschild,
    /// Factors of the norm.
    Trager,
    /// Dense lifting with leading coefficients determined in advance.
    Wang,
    /// Sparse lifting, or sparse interpolation for gcds.
    Zippel,
    /// Lifting after a normalising substitution, with a degree test.
    Viry,
    /// Interpolation through divisors of values, or substitution to one variable.
    Kronecker,
    /// Factors as short vectors, in polynomial time.
    Lll,
    /// Dense modular gcd.
    Brown,
    /// Gcd by Hensel lifting.
    Ezgcd,
    /// Square-free decomposition by gcds.
    Yun,
    /// Square-free decomposition by lifting.
    WangTrager,
}

impl Algorithm {
    /// Every algorithm with its name, in the order of declaration.
    pub const NAMED: [(Self, &'static str); 21] = [
        (Self::Auto, "auto"),
        (Self::Berlekamp, "berlekamp"),
        (Self::CantorZassenhaus, "cantor-zassenhaus"),
        (Self::Rabin, "rabin"),
        (Self::KaltofenShoup, "kaltofen-shoup"),
        (Self::Moenck, "moenck"),
        (Self::Zassenhaus, "zassenhaus"),
        (Self::Kll, "kll"),
        (Self::VanHoeij, "van-hoeij"),
        (Self::Lenstra, "lenstra"),
        (Self::WeinbergerRothschild, "weinberger-rothschild"),
        (Self::Trager, "trager"),
        (Self::Wang, "wang"),
        (Self::Zippel, "zippel"),
        (Self::Viry, "viry"),
        (Self::Kronecker, "kronecker"),
        (Self::Lll, "lll"),
        (Self::Brown, "brown"),
        (Self::Ezgcd, "ezgcd"),
        (Self::Yun, "yun"),
        (Self::WangTrager, "wang-trager"),
    ];

    /// The name that the command line and the events use.
    pub const fn name(self) -> &'static str {
        Self::NAMED[self as usize].1
    }
}
