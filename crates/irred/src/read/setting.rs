//! The field and the variables of one input, and what each of its names means there.

use std::collections::HashMap;
use std::sync::Arc;

use irred_arith::integer::UnsignedAbs;
use irred_arith::{Context, Int, Nat};
use irred_poly::Flat;

use super::Parser;
use super::grammar::Grammar;
use super::symbols::Symbol;
use crate::ring::Ring;
use crate::{Error, ErrorKind, Field, Result, names};

/// With more names than this, a table finds their positions.
const FEW_NAMES: usize = 16;

pub struct Setting {
    pub ring: Arc<Ring>,
    /// One for each symbol.
    pub meanings: Vec<Meaning>,
}

pub enum Meaning {
    /// A variable or a generator.
    Position(usize),
    /// A radical, which the generators express.
    Value(Flat),
}

impl Setting {
    pub fn of(grammar: &Grammar<'_>, ctx: &Context) -> Result<Self> {
        let (parser, symbols) = (grammar.lexer.parser, &grammar.lexer.symbols.list);
        let mut field = residue_field(grammar, ctx)?;
        // A fixed order makes the field, and so the result, independent of the order of the terms.
        let mut radicals: Vec<_> =
            symbols.iter().filter_map(|symbol| Some((symbol.radicand.as_ref()?, symbol.offset))).collect();
        radicals.sort_by_key(|&(radicand, _)| (radicand.unsigned_abs(), -radicand));
        for (radicand, offset) in radicals {
            field = field.with_radical(radicand, ctx).map_err(|error| error.at(offset))?.0;
        }
        let ring = match &parser.variables {
            Some(listed) => Ring::new(field, listed.order.clone())?,
            None => {
                let is_variable = |symbol: &&Symbol| symbol.radicand.is_none() && !field.names.contains(&symbol.name);
                let mut variables: Vec<String> =
                    symbols.iter().filter(is_variable).map(|symbol| symbol.name.clone()).collect();
                variables.sort_by(|a, b| names::natural_order(a, b));
                Arc::new(Ring { field, variables })
            }
        };
        let table: Option<HashMap<&String, usize>> =
            (ring.width() > FEW_NAMES).then(|| ring.names().zip(0..).collect());
        let position = |name: &String| {
            table
                .as_ref()
                .map_or_else(|| ring.names().position(|known| known == name), |table| table.get(name).copied())
        };
        let meaning = |symbol: &Symbol| match &symbol.radicand {
            Some(radicand) => {
                Ok(Meaning::Value(ring.field.with_radical(radicand, ctx)?.1.widened(ring.variables.len(), 0)))
            }
            None => position(&symbol.name)
                .map(Meaning::Position)
                .ok_or_else(|| Error::syntax(symbol.offset, "unknown name")),
        };
        let meanings = symbols.iter().map(meaning).collect::<Result<_>>()?;
        Ok(Self { ring, meanings })
    }
}

/// The parser's field with what the input's `Mod`s ask for.
fn residue_field(grammar: &Grammar<'_>, ctx: &Context) -> Result<Field> {
    let mut field = grammar.lexer.parser.field.clone();
    if let Some((prime, offset)) = &grammar.residues.prime {
        field = with_characteristic(field, prime, ctx).map_err(|error| error.at(*offset))?;
    }
    for span in &grammar.residues.extensions {
        let (parser, text) = (Parser::new().field(field.clone()), &grammar.lexer.text[..span.end]);
        let mut minpoly = Grammar::new(super::lexer::Lexer::new(text, span.start, &parser, ctx));
        minpoly.read()?;
        // Those within this one have come before it.
        minpoly.residues = Default::default();
        let minpoly = parser.expand(minpoly, ctx)?.into_polynomial().map_err(|error| error.at(span.start))?;
        if !minpoly.is_zero() {
            field = Field::root_field(&minpoly, ctx).map_err(|error| error.at(span.start))?;
        }
    }
    Ok(field)
}

fn with_characteristic(field: Field, prime: &Nat, ctx: &Context) -> Result<Field> {
    if field.domain.characteristic() == prime && !prime.is_zero() {
        return Ok(field);
    }
    if !field.is_rationals() {
        return Err(Error::new(ErrorKind::Field, format!("this modulus does not fit the field {field}")));
    }
    if irred_arith::prime::prime_power(prime, ctx)?.is_none_or(|(_, exponent)| exponent != 1) {
        return Err(Error::new(ErrorKind::Field, "the modulus must be a prime: other residues make no field"));
    }
    Field::galois(prime, String::new(), ctx)
}

/// `field` with a root of the polynomial `text`, or with the radical `text`.
pub fn extension(field: &Field, text: &str, ctx: &Context) -> Result<Field> {
    if text.trim() == "I" {
        return Ok(field.with_radical(&Int::NEG_ONE, ctx)?.0);
    }
    let adjoin = || {
        let parser = Parser::new().field(field.clone());
        let lone_name = names_one_word(text).filter(|name| !parser.declares(name));
        // A defining polynomial has one new name, so that name needs no other sign of being one.
        let parser = lone_name.map_or(parser.clone(), |name| parser.listing(vec![name]));
        let grammar = parser.analyse(text, ctx)?;
        let radicals = grammar.lexer.symbols.list.iter().filter(|symbol| symbol.radicand.is_some()).count();
        let is_radical = radicals > 0 || text.contains(['√']) || text.to_lowercase().contains("sqrt");
        let minpoly = parser.expand(grammar, ctx)?.into_polynomial()?;
        match radicals {
            _ if !is_radical || !minpoly.variables().is_empty() => Field::root_field(&minpoly, ctx),
            0 | 1 => Ok(minpoly.field().clone()),
            _ => Err(Error::new(ErrorKind::Field, "adjoin one square root at a time")),
        }
    };
    adjoin().map_err(|error| error.locate(text, 1))
}

/// The only word of a text that has powers and no function, if it is not a plain name or is `I`.
fn names_one_word(text: &str) -> Option<String> {
    let runs = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let mut words =
        runs.map(|run| run.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|word| !word.is_empty());
    let word = words.next().filter(|word| names::is_word(word) && (*word == "I" || !names::is_plain(word)))?;
    let is_power = [format!("{word}^"), format!("{word}**")].iter().any(|power| text.contains(power));
    (text.is_ascii() && is_power && words.all(|other| other == word)).then(|| word.to_owned())
}
