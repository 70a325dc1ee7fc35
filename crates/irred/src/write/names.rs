//! How each notation spells a name, so that it stays one plain name there.

use std::borrow::Cow;

use super::Format;
use crate::names::{is_greek, is_plain, stem};

/// Python's keywords, and the functions that our own output calls.
const RESERVED_IN_PYTHON: &str = "False None True and as assert async await break class continue def del elif else \
    except finally for from global if import in is lambda nonlocal not or pass raise return try while with yield \
    Rational Symbol resultant sqrt";

/// The Greek letters that look like Latin ones, and so have no command in LaTeX.
const WITHOUT_COMMAND: &str = "omicron Alpha Beta Epsilon Zeta Eta Iota Kappa Mu Nu Omicron Rho Tau Chi";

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
