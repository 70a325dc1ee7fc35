//! The algorithms that can be asked for by name.

use std::fmt;
use std::str::FromStr;

use irred_arith::lean::CollectVec;

use crate::error::abridged;
use crate::{Error, ErrorKind, Result};

macro_rules! algorithms {
    ($($name:ident: $applies:literal,)*) => {
        /// An algorithm, for [`Options::algorithm`](crate::Options::algorithm). All give the same result.
        ///
        /// It prints and parses as its name on the command line, such as `van-hoeij`.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Algorithm {
            /// The fastest route for the input.
            #[default]
            Auto,
            $(#[doc = $applies] $name,)*
        }

        impl Algorithm {
            /// Every algorithm.
            pub const ALL: &[Self] = &[Self::Auto, $(Self::$name,)*];

            pub(crate) fn inner(self) -> irred_factor::Algorithm {
                match self {
                    Self::Auto => irred_factor::Algorithm::Auto,
                    $(Self::$name => irred_factor::Algorithm::$name,)*
                }
            }
        }
    };
}

algorithms! {
    Berlekamp: "One variable over a finite field.",
    CantorZassenhaus: "One variable over a finite field.",
    Rabin: "One variable over a finite field.",
    KaltofenShoup: "One variable over a finite field.",
    Moenck: "One variable over GF(p), where p - 1 has only small prime factors.",
    Zassenhaus: "One variable over Q.",
    Kll: "One variable over Q.",
    VanHoeij: "One variable over Q or a number field.",
    Lenstra: "One variable over a number field.",
    WeinbergerRothschild: "One variable over a number field.",
    Trager: "Any number of variables over a number field.",
    Wang: "Several variables over any field.",
    Zippel: "Several variables over any field: factors and gcds.",
    Viry: "Several variables over Q.",
    Kronecker: "One variable over Q, or several over any field.",
    Lll: "Every ring but that of one variable over a finite field.",
    Brown: "Gcds in several variables.",
    Ezgcd: "Gcds in several variables.",
    Yun: "Square-free decomposition.",
    WangTrager: "Square-free decomposition.",
}

impl Algorithm {
    /// The name on the command line and in the steps of an explanation.
    pub fn name(self) -> &'static str {
        self.inner().name()
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let spelled = name.trim().to_lowercase().replace(['_', ' ', '–'], "-");
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == spelled).ok_or_else(|| {
            let known = Self::ALL.iter().map(|algorithm| algorithm.name()).collect_vec();
            let message = format!("no algorithm is named `{}`; use one of: {}", abridged(name), known.join(", "));
            Error::new(ErrorKind::Unsupported, message)
        })
    }
}
