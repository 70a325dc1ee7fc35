//! Real and complex numbers that are as precise as their digits.

use irred_arith::integer::Abs;
use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int, Rational};
use irred_lattice::numbers::Inexact;

use super::characters::{fold, is_space};
use super::{number, parser::constant};
use crate::error::abridged;
use crate::{Error, ErrorKind, Result};

/// The ways to write the imaginary unit.
const UNITS: [&str; 6] = ["im", "i", "I", "j", "J", "ⅈ"];

/// Reads a sum of real and imaginary terms. Each is an exact constant, or a decimal with an optional exact factor.
pub fn inexact(text: &str, ctx: &Context) -> Result<Inexact> {
    let plain = plain(text)?;
    let refusal = || {
        let forms = "write a decimal such as 1.4142 or 0.5000+0.8660i, an integer or a fraction";
        Error::new(ErrorKind::Syntax, format!("`{}` is not a number: {forms}", abridged(text)))
    };
    let mut sum = Inexact { parts: Default::default(), errors: Default::default() };
    for term in terms(&plain) {
        let (unsigned, is_negative) = (term.strip_prefix(['+', '-']).unwrap_or(term), term.starts_with('-'));
        let factor = UNITS.iter().find_map(|unit| {
            let before = unsigned.strip_suffix(unit).map(|rest| rest.strip_suffix('*').unwrap_or(rest).to_owned());
            let around = || unsigned.split_once(unit).filter(|(_, after)| after.starts_with(['*', '/']));
            before.map(|rest| if rest.is_empty() { "1".to_owned() } else { rest }).or_else(|| match around()? {
                ("", after) => Some(after.strip_prefix('*').map_or_else(|| format!("1{after}"), str::to_owned)),
                (before, after) => Some([before.strip_suffix('*').unwrap_or(before), after].concat()),
            })
        });
        let read = real(factor.as_deref().unwrap_or(unsigned), ctx);
        let (value, error) = read.map_err(|error| if error.kind() == ErrorKind::Syntax { refusal() } else { error })?;
        let part = usize::from(factor.is_some());
        sum.parts[part] += if is_negative { -value } else { value };
        sum.errors[part] += error;
    }
    Ok(sum)
}

/// The text in ASCII, without spaces, line continuations, trailing dots or enclosing brackets.
fn plain(text: &str) -> Result<String> {
    let text = text.replace("\\\r\n", "").replace("\\\n", "").replace("...", "").replace('…', "");
    let text = text.trim_matches(is_space).trim_end_matches([';', ',']);
    let words: Vec<&str> = text.split(is_space).filter(|word| !word.is_empty()).collect_vec();
    // Only the digits after a point may be in groups: otherwise a space more likely parts two numbers.
    let mut is_after_point = false;
    for pair in words.windows(2) {
        let head = pair[0].trim_end_matches(|c: char| c.is_ascii_digit());
        is_after_point = if head.is_empty() { is_after_point } else { head.ends_with('.') };
        let tail = pair[1].trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let (next, is_open) = (&pair[1][..pair[1].len() - tail.len()], head.len() < pair[0].len() || is_after_point);
        if is_open && !next.is_empty() && (!is_after_point || next.contains('.')) {
            return Err(Error::new(ErrorKind::Ambiguous, format!("`{}` looks like several numbers", abridged(text))));
        }
    }
    if text.contains(',') && !text.contains('(') {
        let advice = "write a decimal with a point, and give several numbers one by one";
        return Err(Error::new(ErrorKind::Ambiguous, format!("`{}` has a comma: {advice}", abridged(text))));
    }
    let joined: String = words.concat().chars().map(fold).collect();
    let inner = joined.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|rest| !rest.contains('('));
    Ok(inner.unwrap_or(&joined).replace("*^", "e"))
}

/// The terms of a sum, each with its sign.
fn terms(text: &str) -> Vec<&str> {
    let (mut terms, mut start, mut depth, mut previous) = (Vec::new(), 0, 0isize, b'*');
    for (at, byte) in text.bytes().enumerate() {
        depth += isize::from(b"({".contains(&byte)) - isize::from(b")}".contains(&byte));
        if depth == 0 && b"+-".contains(&byte) && !b"eE^*/+-".contains(&previous) {
            terms.push(&text[std::mem::replace(&mut start, at)..at]);
        }
        previous = byte;
    }
    terms.push(&text[start..]);
    terms
}

/// The value and the error of a term.
fn real(text: &str, ctx: &Context) -> Result<(Rational, Rational)> {
    let exact = |text: &str| constant(text, ctx).map_err(|error| Error::new(error.kind(), error.message()));
    let is_decimal = |text: &str| text.contains('.') || text.contains("e-") || text.contains("E-");
    let malformed = || Error::new(ErrorKind::Syntax, "");
    if !is_decimal(text) {
        return Ok((exact(text)?, Rational::ZERO));
    }
    if let Some(rest) = text.strip_prefix('-') {
        return if rest.starts_with('-') { Err(malformed()) } else { real(rest, ctx).map(|(x, error)| (-x, error)) };
    }
    let (decimal, factor) = text.split_at(text.find(['*', '/', '\\']).unwrap_or(text.len()));
    let (mantissa, exponent) = decimal.split_once(['e', 'E']).unwrap_or((decimal, "0"));
    // Mathematica writes the number of right digits after a backquote, and nothing there for a double.
    let (mantissa, mark) = mantissa.split_once('`').map_or((mantissa, None), |(digits, mark)| (digits, Some(mark)));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    if digits.is_empty() || number::digit_count(digits.as_bytes()) < digits.len() || is_decimal(factor) {
        return Err(malformed());
    }
    let exponent = Int::from(exponent.parse::<i64>().map_err(|_| malformed())?);
    let power = |exponent: Int| number::power(&10u8.into(), &exponent);
    let unit = power(exponent - fraction.len())? * exact(&format!("1{factor}"))?;
    let value = &unit * number::natural(digits.as_bytes(), ctx)?;
    let relative = match (mark, digits.trim_start_matches('0').len()) {
        (Some(""), _) | (None, 16 | 17) => Rational::ONE / (Int::ONE << 50),
        (Some(mark), _) => power(-Int::from(mark.parse::<f64>().map_err(|_| malformed())? as u32))?,
        (None, _) => Rational::ZERO,
    };
    let error = unit.abs().max((&value * relative).abs());
    Ok((value, error))
}
