//! The names of variables and generators, which must leave a statement one reading.

use std::collections::HashSet;

use dashu_int::IBig;

use crate::error::{Error, Result, abridged, require};
use crate::json::Json;

/// The letters that commonly stand for a number or an order, or look like a digit.
const MISTAKABLE_LETTERS: &str = "eEiIjloO";
/// The Greek letters that name no common constant.
const PLAIN_GREEK: [&str; 14] =
    ["alpha", "beta", "delta", "epsilon", "eta", "theta", "kappa", "lambda", "mu", "nu", "xi", "sigma", "chi", "psi"];

/// A letter and then letters, digits and underscores, all in ASCII: Unicode has raised digits, fractions, and letters
/// that look alike.
pub fn variable(json: Json<'_>) -> Result<&str> {
    let name = json.text()?;
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let rule = "a name is an ASCII letter followed by letters, digits and underscores, or a generator's sqrt(n)";
    if is_word {
        Ok(name)
    } else {
        Err(Error::new(format!("\"{}\" is refused: {rule}", abridged(name).escape_default())))
    }
}

/// As a [`variable`], or `sqrt(n)`.
pub fn generator(json: Json<'_>) -> Result<&str> {
    let name = json.text()?;
    if radicand(name)?.is_some() { Ok(name) } else { variable(json) }
}

/// n, if `name` is `sqrt(n)` in plain decimal digits.
pub fn radicand(name: &str) -> Result<Option<IBig>> {
    const MOST_DIGITS: usize = 1 << 16;
    let Some(number) = name.strip_prefix("sqrt(").and_then(|rest| rest.strip_suffix(')')) else { return Ok(None) };
    require(number.len() <= MOST_DIGITS, "the number under a square root is too large")?;
    Ok(number.parse().ok().filter(|n: &IBig| n.to_string() == number))
}

/// Whether one of these variables could be taken for a number (`I`, `pi`, `sqrt2`), a product (`xy`) or a power (`x2`).
pub fn are_mistakable(variables: &[&str]) -> bool {
    let all: HashSet<&str> = variables.iter().copied().collect();
    let is_plain = |name: &&str| {
        let (stem, index) = name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count());
        let is_symbol = stem.len() == 1 && !MISTAKABLE_LETTERS.contains(stem) || PLAIN_GREEK.contains(&stem);
        let is_subscript = index.starts_with('_') && index.bytes().all(|byte| byte == b'_' || byte.is_ascii_digit());
        // Nobody writes x0 or x1 for a power, so beside one of them x2 is no power either.
        let is_numbered = || {
            index.bytes().all(|byte| byte.is_ascii_digit())
                && !all.contains(stem)
                && [0, 1].iter().any(|first| all.contains(&*format!("{stem}{first}")))
        };
        is_symbol && (index.is_empty() || is_subscript || is_numbered())
    };
    !variables.iter().all(is_plain)
}
