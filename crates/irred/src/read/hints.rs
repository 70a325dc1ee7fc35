//! Text that is refused, and the messages that say how to write it.

use irred_arith::lean::{CollectVec, Order};

use super::grammar::Grammar;
use super::symbols::Symbol;
use super::{Parser, number};
use crate::error::abridged;
use crate::names::{self, Split};
use crate::{Error, ErrorKind, Result};

pub fn function(offset: usize, name: &str) -> Error {
    let name = abridged(name);
    let advice = if names::is_function(&name) { "" } else { "; for a product, write `*` before the bracket" };
    Error::syntax(offset, format!("not a polynomial: `{name}` is a function{advice}"))
}

pub fn list_constructor(offset: usize, name: &str) -> Error {
    Error::syntax(offset, format!("`{}(...)` is not read; give its list alone, with --coefficients", abridged(name)))
}

/// For a `word` such as `0x10` or `0b101`.
pub fn other_radix(offset: usize, radix: u32, word: &str) -> Error {
    let kind = match radix {
        2 => "binary",
        8 => "octal",
        10 => "a decimal with a prefix",
        _ => "hexadecimal",
    };
    let word = abridged(word);
    Error::ambiguous(
        offset,
        format!("`{word}` is {kind} or a product; write the number in plain decimal, or `0*{}`", &word[1..]),
    )
}

pub fn series(offset: usize) -> Error {
    let message =
        "not a polynomial: an O-term makes a series or a p-adic number; leave it out, or write `*` for a product";
    Error::syntax(offset, message)
}

/// For `E(2)`, or an order in other brackets than `E(8)` has.
pub fn root_of_unity(order: &str) -> Error {
    let order = abridged(order);
    let message = format!(
        "this is a root of unity or an indexed variable; write `E[{order}]` for the variable, \
         or `E(n)` with an n above 2 for exp(2*pi*I/n)"
    );
    Error::new(ErrorKind::Ambiguous, message)
}

/// For a `text` that starts with `$.1` or `P.1`.
pub fn magma_variable(offset: usize, text: &str) -> Error {
    let (ring, number) = text.split_once('.').unwrap_or((text, ""));
    let name = abridged(&text[..ring.len() + 1 + number::digit_count(number.as_bytes())]);
    let message = format!(
        "`{name}` is Magma's unnamed variable; name it, as in `P<x> := PolynomialRing(...)`, or replace it by a letter"
    );
    Error::syntax(offset, message)
}

pub fn product_after_division(offset: usize, factor: &str) -> Error {
    let advice = short_form_advice(factor).unwrap_or_default();
    let message = "a product with no sign after a division is ambiguous: for `1/2x`, write `(1/2)*x` or `1/(2*x)`";
    Error::ambiguous(offset, format!("{message}{advice}"))
}

pub fn unlisted(offset: usize, name: &str, parser: &Parser) -> Error {
    let advice = short_form_advice(name).filter(|_| parser.declares(&name[..1])).unwrap_or_default();
    Error::syntax(offset, format!("`{}` is not among the variables that --vars lists{advice}", abridged(name)))
}

/// `x^2*y` for `x2y`, if the word can be a monomial in Singular's short form and has an exponent.
pub fn long_form(word: &str) -> Option<String> {
    if !names::is_word(word) || word.contains('_') || names::is_greek(names::stem(word).0) {
        return None;
    }
    let power = |part: &str| match part.split_at(1) {
        (letter, "") => Some(letter.to_owned()),
        (letter, exponent) => (exponent != "1" && !exponent.starts_with('0')).then(|| format!("{letter}^{exponent}")),
    };
    let powers: Vec<String> = letters(word).into_iter().map(power).collect::<Option<_>>()?;
    Some(powers.join("*")).filter(|monomial| monomial.contains('^'))
}

/// The end of a message about a word such as `x2y`.
pub fn short_form_advice(word: &str) -> Option<String> {
    let monomial = abridged(&long_form(word)?);
    Some(format!(
        "; if this is Singular's short form, write the powers as in `{monomial}`, or print after `short = 0;`"
    ))
}

/// `sqrt(2)` for a name such as `sqrt2` or `root_2`.
pub fn radical_spelled_by(name: &str) -> Option<String> {
    let (stem, rest) = names::stem(name);
    let radicand = rest.trim_start_matches('_');
    let is_radical = stem.eq_ignore_ascii_case("sqrt") || (stem == "root" && radicand != "1");
    (is_radical && !radicand.is_empty() && radicand.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| format!("sqrt({})", abridged(radicand)))
}

/// Refuses the words that are no variables unless they are listed.
pub fn check_word(offset: usize, word: &str) -> Result<()> {
    let cause = match word {
        "mod" => "is not read inside a polynomial; give the modulus with --mod",
        "nan" | "NaN" | "inf" | "Inf" | "Infinity" => "is no finite number; for a variable, list it in --vars",
        _ => return Ok(()),
    };
    Err(Error::syntax(offset, format!("`{word}` {cause}")))
}

pub fn number_after_operand(text: &str, offset: usize, after_number: bool) -> Error {
    let ring = text[..offset].trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
    if ring < offset && text[offset..].starts_with('.') {
        return magma_variable(ring, &text[ring..]);
    }
    Error::ambiguous(
        offset,
        match after_number {
            true => {
                "two numbers in a row are ambiguous; join their digits, write `*`, or give --coefficients for a list"
            }
            false => "a number with no operator before it is ambiguous; write `*` for a product or `^` for a power",
        },
    )
}

pub fn comma(text: &str, offset: usize) -> Error {
    let digit = |c: char| c.is_ascii_digit();
    if text[..offset].ends_with(digit) && text[offset + 1..].starts_with(digit) {
        let message = "a comma between digits is ambiguous: write a decimal with a point, as in `0.5`, and thousands with no comma";
        return Error::ambiguous(offset, message);
    }
    if offset > 0 && text[..offset].chars().all(digit) {
        return Error::syntax(
            offset,
            "unexpected `,`; remove a column of row numbers, or give --coefficients for a list",
        );
    }
    Error::syntax(offset, "unexpected `,`; write one polynomial on each line, or give --coefficients for a list")
}

/// Whether `rest` starts like `{1}{2}`.
pub fn is_numeric_fraction(rest: &str) -> bool {
    let digits = |text: &str| text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let after = |text: &str, mark: &str| text.strip_prefix(mark).map(digits);
    let second = after(rest, "{").and_then(|left| after(&rest[rest.len() - left..], "}{"));
    second.is_some_and(|left| rest[rest.len() - left..].starts_with('}')) || digits(rest) < rest.len()
}

/// Whether a line is a title or a sentence: it has no mark of a formula, and starts with words.
pub fn is_prose(line: &str, parser: &Parser) -> bool {
    const LOOKED_AT: usize = 200;
    let line = line[..line.floor_char_boundary(LOOKED_AT)].trim_start_matches(['"', ' ']);
    let is_text = |word: &str| {
        word.chars().filter(char::is_ascii_alphabetic).count() >= 3
            && word.chars().all(char::is_alphabetic)
            && !(names::is_greek(word)
                || names::is_function(word)
                || word.eq_ignore_ascii_case("sqrt")
                || parser.declares(word))
            && !(word.is_ascii() && matches!(names::split(word, |part| parser.declares(part)), Split::Unique(_)))
    };
    if !line.starts_with(char::is_alphabetic) || line.contains(['^', '*', '+', '=', '\\']) {
        return false;
    }
    let words = || line.split_whitespace().map(|word| word.trim_matches([':', ',', ';', '.', '"', '(', ')']));
    let alone = words().count() == 1 && words().all(|word| word.len() > 3 && is_text(word));
    let spaced = |(a, b): (&str, &str)| {
        (is_text(a) && b.starts_with(char::is_alphanumeric)) || (is_text(b) && a.ends_with(char::is_alphanumeric))
    };
    alone || words().zip(words().skip(1)).any(spaced)
}

pub fn prose(offset: usize) -> Error {
    let message =
        "this line looks like prose, not a polynomial; start a title with `#`, or list long names with --vars";
    Error::syntax(offset, message)
}

/// Refuses the names and numbers that could be read in two ways, which shows only once all names are known.
pub fn check_names(grammar: &Grammar<'_>) -> Result<()> {
    let (lexer, style) = (&grammar.lexer, grammar.style);
    let known = |name: &str| lexer.symbols.contains(name) || lexer.parser.declares(name);
    for &(start, end) in &lexer.scientific {
        let (letter, whole) = (&lexer.text[start..=start], &lexer.text[start..end]);
        if let Some(name) = [letter, whole].into_iter().find(|name| known(name)) {
            let (name, whole) = (abridged(name), abridged(whole));
            let message = format!(
                "`{whole}` is a power of ten or holds the variable `{name}`; write `*10^{}` or `*{whole}`",
                &whole[1..]
            );
            return Err(Error::ambiguous(start, message));
        }
    }
    for symbol in lexer.symbols.list.iter().filter(|symbol| symbol.name.len() > 1 && symbol.radical.is_none()) {
        lexer.ctx.check()?;
        if lexer.parser.declares(&symbol.name) {
            continue;
        }
        // `2mu` beside `m` and `u` is no clearer for spelling a Greek letter.
        let doubtful_greek =
            style.implied && names::is_greek(&symbol.name) && lexer.text[symbol.offset..].starts_with(&symbol.name);
        if !symbol.plain || doubtful_greek {
            match names::split(&symbol.name, known) {
                Split::Unique(parts) | Split::Several(parts) => return Err(product_or_name(symbol, &parts)),
                Split::Impossible if symbol.plain || (style.starred && !style.implied) => {}
                Split::Impossible => return Err(product_or_name(symbol, &letters(&symbol.name))),
            }
        }
        let (stem, index) = names::stem(&symbol.name);
        if symbol.respelled && known(&format!("{stem}_{index}")) {
            let message = format!(
                "`{stem}{index}` and `{stem}_{index}` are one variable or two; spell them alike, or list both with --vars"
            );
            return Err(Error::ambiguous(symbol.offset, message));
        }
    }
    Ok(())
}

/// The letters of a word, each with the digits after it.
fn letters(word: &str) -> Vec<&str> {
    let mut cuts: Vec<usize> = (0..word.len())
        .filter(|&i| word.as_bytes()[i].is_ascii_alphabetic() && !word[..i].ends_with('_'))
        .collect_vec();
    cuts.push(word.len());
    cuts.windows(2).map(|cut| &word[cut[0]..cut[1]]).collect_vec()
}

fn product_or_name(symbol: &Symbol, parts: &[&str]) -> Error {
    if let Some(root) = radical_spelled_by(&symbol.name) {
        let name = abridged(&symbol.name);
        let message = format!("`{name}` is a root or a variable: write `{root}`, or list `{name}` in --vars");
        return Error::ambiguous(symbol.offset, message);
    }
    let advice = short_form_advice(&symbol.name).unwrap_or_default();
    let mut variables = parts.to_vec();
    variables.order_by(|a, b| names::natural_order(a, b));
    variables.dedup();
    let (name, product, variables) =
        (abridged(&symbol.name), abridged(&parts.join("*")), abridged(&variables.join(",")));
    let message = format!(
        "`{name}` is a product or one variable: write `{product}` or give --vars {variables} for the product, \
         or list `{name}` in --vars for the variable{advice}"
    );
    Error::ambiguous(symbol.offset, message)
}
