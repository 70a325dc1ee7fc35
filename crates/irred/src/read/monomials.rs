//! The direct path for expanded input: runs of terms such as `- 12*x^3*y/5`, read with no tokens.
//!
//! Any other term is left, untouched, to the grammar, which also reports every fault.

use irred_arith::{Int, Nat};

use super::lexer::Lexer;
use super::number::{self, digit_count};
use super::program::{Denominator, Terms};
use crate::{Result, names};

/// Exponents of more digits may pass the limit on the degree.
const EXPONENT_DIGITS: usize = 9;
const BYTES_BETWEEN_CHECKS: usize = 1 << 16;

/// What the direct path has seen of how products are written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    pub starred: bool,
    pub implied: bool,
}

/// Reads as many whole terms as it can. Each needs a sign, but for the `first` of a sum.
pub fn read_run(lexer: &mut Lexer<'_>, terms: &mut Terms, style: &mut Style, mut first: bool) -> Result<()> {
    let mut checked = lexer.at;
    loop {
        let known_powers = terms.powers.len();
        let Some(end) = read_term(lexer, terms, style, first)? else {
            terms.powers.truncate(known_powers);
            return Ok(());
        };
        (lexer.at, first) = (end, false);
        if end - checked > BYTES_BETWEEN_CHECKS {
            checked = end;
            lexer.ctx.progress("reading", end, lexer.text.len())?;
        }
    }
}

/// The end of the next term, if it has the simple form.
#[inline]
fn read_term(lexer: &mut Lexer<'_>, terms: &mut Terms, style: &mut Style, first: bool) -> Result<Option<usize>> {
    let bytes = lexer.text.as_bytes();
    let byte = |at: usize| bytes.get(at).copied().unwrap_or(0);
    let skip = |at: usize| at + bytes[at..].iter().take_while(|&&byte| byte == b' ' || byte == b'\n').count();

    let mut at = skip(lexer.at);
    let negative = byte(at) == b'-';
    if negative || byte(at) == b'+' {
        at = skip(at + 1);
    } else if !first {
        return Ok(None);
    }
    let (mut coefficient, mut denominator) = (None, None);
    loop {
        let start = at;
        if byte(at).is_ascii_alphabetic() {
            at += bytes[at..].iter().take_while(|&&byte| names::is_word_byte(byte)).count();
            // A subscript would make it another name.
            if matches!(byte(at), b'[' | b'{' | b'(' | 0x80..) {
                return Ok(None);
            }
            let Some(symbol) = lexer.simple_symbol(start, at) else { return Ok(None) };
            let mut exponent = 1;
            if byte(at) == b'^' || (byte(at) == b'*' && byte(at + 1) == b'*') {
                let digits = at + 1 + usize::from(byte(at) == b'*');
                at = digits + digit_count(&bytes[digits..]);
                if at == digits || at - digits > EXPONENT_DIGITS {
                    return Ok(None);
                }
                exponent = number::word(&bytes[digits..at]) as u32;
            }
            terms.powers.push((symbol, exponent));
        } else if byte(at).is_ascii_digit() && coefficient.is_none() {
            at += digit_count(&bytes[at..]);
            coefficient = Some(start..at);
            if byte(at).is_ascii_alphabetic() && byte(at) | 32 != b'e' && byte(start) != b'0' {
                style.implied = true;
                continue;
            }
        } else {
            return Ok(None);
        }
        at = skip(at);
        if byte(at) == b'/' && denominator.is_none() && matches!(byte(at + 1), b'1'..=b'9') {
            let end = at + 1 + digit_count(&bytes[at + 1..]);
            denominator = Some(at + 1..end);
            at = skip(end);
        }
        match byte(at) {
            b'*' => (style.starred, at) = (style.starred || byte(at + 1) != b'*', skip(at + 1)),
            b'+' | b'-' | b')' | b';' => break,
            _ if at == bytes.len() => break,
            _ => return Ok(None),
        }
    }

    let natural = |digits: std::ops::Range<usize>| {
        number::natural(&bytes[digits.clone()], lexer.ctx).map_err(|error| error.at(digits.start))
    };
    if let Some(digits) = denominator {
        terms.denominators.push(Denominator {
            term: terms.ends.len(),
            offset: digits.start - 1,
            value: natural(digits)?,
        });
    }
    let magnitude = Int::from(coefficient.map_or(Ok(Nat::ONE), natural)?);
    terms.coefficients.push(if negative { -magnitude } else { magnitude });
    terms.ends.push(terms.powers.len());
    Ok(Some(at))
}
