//! Readings that stand, but may not be the ones that were meant. These show once all names of an input are known.

use irred_arith::lean::CollectVec;

use super::grammar::Grammar;
use super::lexer::{Lexer, Notes};
use super::symbols::Symbol;
use super::{Purpose, hints};
use crate::error::abridged;
use crate::field::Relation;
use crate::{Error, Field, Result, names};

/// Before a number in round brackets, these are functions in some system: `S(1)`, `Z(5)`, `gamma(5)`.
const NUMERIC_FUNCTIONS: [&str; 7] = ["S", "Z", "gamma", "Gamma", "zeta", "phi", "Phi"];

/// Adds the notes on the names of an input.
pub fn note_names(grammar: &mut Grammar<'_>) {
    let mut notes = std::mem::take(&mut grammar.lexer.notes);
    let lexer = &grammar.lexer;
    for symbol in lexer.symbols.list.iter().filter(|symbol| is_unlisted(symbol, lexer)) {
        let name = symbol.name.as_str();
        let follows_number = || lexer.text[..symbol.offset].ends_with(|c: char| c.is_ascii_digit() || c == '.');
        if matches!(name, "i" | "im" | "ii") || (name == "j" && follows_number()) {
            notes.add("imaginary-unit", || {
                let advice = if name == "i" { " or give --ext i" } else { "" };
                format!("`{name}` is read as a variable; for the square root of -1, write `I`{advice}")
            });
        } else if let Some(root) = hints::radical_spelled_by(name) {
            notes.add("radical-name", || {
                format!("`{}` is read as a variable; for the root, write `{root}`", abridged(name))
            });
        }
    }
    note_short_form(grammar, &mut notes);
    for (stem, span) in &lexer.round_indices.stems {
        let written = &lexer.text[span.clone()];
        if lexer.symbols.contains(stem)
            || NUMERIC_FUNCTIONS.contains(&stem.as_str())
            || (stem == "C" && written.contains(','))
        {
            notes.add("index", || {
                let written = abridged(written);
                format!(
                    "`{written}` is read as an indexed variable, not as a function's value; for a product, write `*`"
                )
            });
        }
    }
    grammar.lexer.notes = notes;
}

fn is_unlisted(symbol: &Symbol, lexer: &Lexer<'_>) -> bool {
    symbol.radical.is_none() && !lexer.parser.declares(&symbol.name)
}

/// Singular prints x² + 2x as `x2+2x`: with no `^`, no exponent 0 or 1, and `*` only after a parameter.
fn note_short_form(grammar: &Grammar<'_>, notes: &mut Notes) {
    let lexer = &grammar.lexer;
    let mut numbered = lexer.symbols.list.iter().filter(|symbol| symbol.name.len() > 1 && is_unlisted(symbol, lexer));
    let Some(first) = numbered.clone().next() else { return };
    if !numbered.all(|symbol| !symbol.respelled && hints::long_form(&symbol.name).is_some()) {
        return;
    }
    if lexer.text.trim().trim_start_matches('-') == first.name {
        return;
    }
    let has_powers = lexer.text.contains(['^', '²', '³']) || lexer.text.contains("**");
    let stars_follow_brackets = || lexer.text.match_indices('*').all(|(at, _)| lexer.text[..at].ends_with(')'));
    if !has_powers && (lexer.symbols.contains(&first.name[..1]) || stars_follow_brackets()) {
        let advice = hints::short_form_advice(&first.name).unwrap_or_default();
        notes.add("short-form", || format!("`{}` is read as one variable{advice}", abridged(&first.name)));
    }
}

/// Notes or refuses an input in which a name that looks like its variable is a generator of the parser's field.
pub fn check_generators(grammar: &mut Grammar<'_>) -> Result<()> {
    let Lexer { parser, symbols, notes, .. } = &mut grammar.lexer;
    let field = &parser.field;
    if field.names.is_empty() || parser.variables.is_some() {
        return Ok(());
    }
    let words = || symbols.list.iter().filter(|symbol| symbol.radical.is_none());
    let is_constant = words().all(|symbol| field.names.contains(&symbol.name));
    let mut generators = words().filter(|symbol| field.names.contains(&symbol.name));
    let unknown = generators.clone().find(|symbol| matches!(symbol.name.as_str(), "x" | "X"));
    let is_number = |name: &str| matches!(name, "I" | "i") || field.radical(name).is_some();
    let other = || generators.find(|symbol| is_constant && !is_number(&symbol.name));
    let Some(Symbol { name, offset, .. }) = unknown.or_else(other) else { return Ok(()) };
    let remark = || {
        let consequence = if is_constant { "so this input is a constant" } else { "not a variable" };
        let (name, renamed) = (abridged(name), renamed_relation(field, name, &|taken| symbols.contains(taken)));
        let chosen = if field.domain.characteristic().is_zero() {
            ""
        } else {
            "; if --mod brings it, list the variables in --vars"
        };
        format!(
            "`{name}` is a generator of {field}, {consequence}; for a polynomial in {name}, \
             give the generator another name, as in --ext \"{renamed}\"{chosen}"
        )
    };
    if is_constant && unknown.is_some() && matches!(parser.purpose, Purpose::Factors | Purpose::Roots) {
        return Err(Error::ambiguous(*offset, remark()));
    }
    notes.add("generator", remark);
    Ok(())
}

/// The defining polynomial of the generator `name`, in a letter that is free.
fn renamed_relation(field: &Field, name: &str, is_taken: &dyn Fn(&str) -> bool) -> String {
    let free = names::first_free(|letter| is_taken(letter) || field.names.iter().any(|known| known == letter));
    let names: Vec<String> =
        field.names.iter().map(|known| if known == name { &free } else { known }.clone()).collect_vec();
    let own = field.relations().zip(field.generators()).filter(|(_, known)| *known == name);
    let text: String = own.map(|(relation, _)| Relation { flat: relation.flat, names: &names }.to_string()).collect();
    abridged(&text.replace(' ', ""))
}
