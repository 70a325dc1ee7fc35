//! The names of the rings.

use std::fmt;

use irred_arith::lean::CollectVec;

use super::Modulus;
use super::padic::checked_prime;
use crate::error::abridged;
use crate::field::bad_field;
use crate::{Integer, Options, Result};

/// A ring in which a polynomial in one variable has roots. It prints as `R`, `C`, `Q_5` or `Z/360`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Over {
    /// R.
    Reals,
    /// C.
    Complexes,
    /// Q_p, with its prime.
    Padics(Integer),
    /// Z/n.
    Residues(Modulus),
}

impl Over {
    /// Reads `R`, `C`, `Q_5` or `Z/360`, also as `RR`, `CC`, `Qp(5)`, `Q_{5}`, `Z/360Z`, `Zmod(360)` or `Z/(2^30*7)`.
    /// The factors of a product are factored one by one.
    ///
    /// # Errors
    /// [`ErrorKind::Field`](crate::ErrorKind::Field) for any other text or a p that is no prime, and those of
    /// [`Modulus::new`].
    pub fn parse(text: &str, options: &Options) -> Result<Self> {
        let name = text.trim().replace('ℚ', "Q").replace('ℤ', "Z").to_ascii_lowercase();
        let after = |prefixes: &[&str]| {
            let rest = prefixes.iter().find_map(|prefix| name.strip_prefix(prefix))?;
            let number = unbracketed(rest.strip_suffix("zz").or(rest.strip_suffix('z')).unwrap_or(rest));
            number.starts_with(|c: char| c.is_ascii_digit() || c == '(' || c == '-').then_some(number)
        };
        if ["r", "rr", "ℝ", "real", "reals"].contains(&&*name) {
            Ok(Self::Reals)
        } else if ["c", "cc", "ℂ", "complex", "complexes"].contains(&&*name) {
            Ok(Self::Complexes)
        } else if let Some(number) = after(&["qq_", "q_", "qp", "q"]).filter(|_| !name.starts_with("q(")) {
            let prime: Integer = number.parse()?;
            options.run(|ctx| checked_prime(&prime, ctx))?;
            Ok(Self::Padics(prime))
        } else if let Some(number) = after(&["zz/", "z/", "zmod", "integers"]) {
            let parts = factors(number).into_iter().map(str::parse).collect::<Result<Vec<Integer>>>()?;
            Modulus::new(&parts, options).map(Self::Residues)
        } else {
            Err(bad_field(format!(
                "`{}` is none of the rings R, C, Q_p and Z/n, such as Q_5 or Z/360; \
                 Q is the default, and --mod and --ext give other fields",
                abridged(text)
            )))
        }
    }
}

/// The bytes outside all brackets, with their places.
fn top_level(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut depth = 0i64;
    text.bytes().enumerate().filter(move |&(_, byte)| {
        depth += i64::from(b"({".contains(&byte)) - i64::from(b")}".contains(&byte));
        depth == 0
    })
}

/// The text without a pair of brackets around all of it.
fn unbracketed(text: &str) -> &str {
    let text = text.trim();
    let inner = text.strip_prefix(['(', '{']).and_then(|rest| rest.strip_suffix([')', '}']));
    inner.filter(|_| top_level(text).count() == 1).unwrap_or(text).trim()
}

/// The factors of a product, or the whole text if it is anything else.
fn factors(text: &str) -> Vec<&str> {
    let is_product = top_level(text).all(|(_, byte)| byte.is_ascii_digit() || b"*^) ".contains(&byte));
    let is_single = |place: usize| !text[..place].ends_with('*') && !text[place + 1..].starts_with('*');
    let stars = top_level(text).filter(|&(place, byte)| is_product && byte == b'*' && is_single(place));
    let mut start = 0;
    let ends = stars.map(|(place, _)| place).chain([text.len()]);
    ends.map(|end| &text[std::mem::replace(&mut start, end + 1)..end]).collect_vec()
}

impl fmt::Display for Over {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reals => f.write_str("R"),
            Self::Complexes => f.write_str("C"),
            Self::Padics(prime) => write!(f, "Q_{prime}"),
            Self::Residues(modulus) => write!(f, "Z/{}", modulus.value()),
        }
    }
}
