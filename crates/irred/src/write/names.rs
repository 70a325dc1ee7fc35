//! How each notation spells a name, so that it stays one plain name there.

use std::borrow::Cow;

use super::Format;
use crate::Field;
use crate::names::{is_greek, is_plain, stem};
use crate::radical::{Kind, Radical};

/// Python's keywords, and the functions that our own output calls.
const RESERVED_IN_PYTHON: &str = "False None True and as assert async await break class continue def del elif else \
    except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield \
    Rational Symbol resultant sqrt";

/// The Greek letters that look like Latin ones, and so have no command in LaTeX.
const WITHOUT_COMMAND: &str = "omicron Alpha Beta Epsilon Zeta Eta Iota Kappa Mu Nu Omicron Rho Tau Chi";

/// As [`spelled`], for a name that may be any generator of `field`.
pub fn spelled_in<'a>(field: &Field, name: &'a str, format: Format) -> Cow<'a, str> {
    let radical = if format != Format::Text && name.ends_with(')') { field.radical(name) } else { None };
    let Some(Radical::Higher(radical)) = radical else { return spelled(name, format) };
    let (base, numerator, order) = match &radical.kind {
        Kind::Unity(order) if order % 2 == 0 => ("-1".to_owned(), 1, order / 2),
        Kind::Unity(order) => ("-1".to_owned(), 2, *order),
        Kind::Root(radicand, order) => (radicand.format(format), 1, *order),
    };
    let enclosed = if base.bytes().all(|byte| byte.is_ascii_digit()) { base.clone() } else { format!("({base})") };
    Cow::Owned(match format {
        Format::Latex if matches!(radical.kind, Kind::Unity(_)) => format!("\\left(-1\\right)^{{{numerator}/{order}}}"),
        Format::Latex if order == 2 => format!("\\sqrt{{{base}}}"),
        Format::Latex => format!("\\sqrt[{order}]{{{base}}}"),
        Format::Python if order == 2 => format!("sqrt({base})"),
        Format::Python => format!("{enclosed}**Rational({numerator}, {order})"),
        _ if order == 2 => format!("Sqrt[{base}]"),
        _ => format!("{enclosed}^({numerator}/{order})"),
    })
}

/// Whether a spelled name is a power, such as `2^(1/3)`, which takes no second exponent.
pub fn is_power(spelled: &str) -> bool {
    spelled.starts_with(|c: char| c.is_ascii_digit() || c == '(') || spelled.starts_with("\\left(")
}

pub fn spelled(name: &str, format: Format) -> Cow<'_, str> {
    let radicand = name.strip_prefix("sqrt(").and_then(|rest| rest.strip_suffix(')'));
    match (format, radicand) {
        (Format::Latex, Some(n)) => format!("\\sqrt{{{n}}}").into(),
        (Format::Latex, None) => latex(name).into(),
        (Format::Mathematica, Some(n)) => format!("Sqrt[{n}]").into(),
        // An underscore would make a pattern.
        (Format::Mathematica, None) if name.contains('_') && !name.split('_').any(str::is_empty) => {
            format!("Subscript[{}]", name.replace('_', ", ")).into()
        }
        (Format::Python, None) if RESERVED_IN_PYTHON.split(' ').any(|word| word == name) => {
            format!("Symbol('{name}')").into()
        }
        _ => name.into(),
    }
}

fn latex(name: &str) -> String {
    let (letters, rest) = stem(name);
    let has_command = is_greek(letters) && !WITHOUT_COMMAND.split(' ').any(|word| word == letters);
    let letter = if has_command { format!("\\{letters}") } else { letters.to_owned() };
    let is_simple = is_plain(name) && (has_command || letters.len() == 1);
    match rest.strip_prefix('_') {
        _ if is_simple && rest.is_empty() => letter,
        Some(subscript) if is_simple => format!("{letter}_{{{}}}", subscript.replace('_', ",")),
        // The second pair of braces tells `x1` from `x_1`, and does not show.
        None if is_simple && !rest.contains('_') => format!("{letter}_{{{{{rest}}}}}"),
        _ => format!("\\mathit{{{}}}", name.replace('_', "\\_")),
    }
}
