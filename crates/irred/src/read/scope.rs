//! The field and the variables of one input, and what each of its names means there.

use std::collections::HashMap;
use std::sync::Arc;

use irred_arith::integer::UnsignedAbs;
use irred_arith::lean::{CollectVec, Order};
use irred_arith::{Context, Int, Nat};
use irred_poly::Flat;

use super::Parser;
use super::grammar::Grammar;
use super::symbols::Symbol;
use crate::radical::Radical;
use crate::ring::Ring;
use crate::{Error, ErrorKind, Field, Result, names};

/// With more names than this, a table finds their positions.
const LINEAR_SEARCH_NAMES: usize = 16;

pub struct Scope {
    pub ring: Arc<Ring>,
    /// One for each symbol.
    pub bindings: Vec<Binding>,
}

pub enum Binding {
    /// A variable or a generator.
    Position(usize),
    /// A radical, which the generators express.
    Value(Flat),
}

impl Scope {
    pub fn of(grammar: &Grammar<'_>, ctx: &Context) -> Result<Self> {
        let listed = grammar.lexer.parser.variables.as_ref().map(|listed| &listed.order[..]);
        Self::new(residue_field(grammar, ctx)?, listed, &grammar.lexer.symbols.list, ctx)
    }

    /// The ring over `field` with the radicals among `symbols`, in the `listed` variables or else those that occur.
    pub fn new(mut field: Field, listed: Option<&[String]>, symbols: &[Symbol], ctx: &Context) -> Result<Self> {
        // A fixed order makes the field, and so the result, independent of the order of the terms.
        let mut radicals: Vec<_> =
            symbols.iter().filter_map(|symbol| Some((symbol.radical.as_ref()?, symbol))).collect_vec();
        radicals.order_by_key(|&(radical, Symbol { name, .. })| match radical {
            Radical::Square(radicand) => (0, "", radicand.unsigned_abs(), -radicand),
            Radical::Higher(_) => (name.len(), name.as_str(), Nat::ZERO, Int::ZERO),
        });
        for (radical, symbol) in radicals {
            field = field.with_radical(radical, ctx).map_err(|error| error.at(symbol.offset))?.0;
        }
        let ring = match listed {
            Some(listed) => Ring::new(field, listed.to_vec())?,
            None => {
                let is_variable = |symbol: &&Symbol| symbol.radical.is_none() && !field.names.contains(&symbol.name);
                let mut variables: Vec<String> =
                    symbols.iter().filter(is_variable).map(|symbol| symbol.name.clone()).collect_vec();
                variables.order_by(|a, b| names::natural_order(a, b));
                Arc::new(Ring { field, variables })
            }
        };
        let table: Option<HashMap<&String, usize>> =
            (ring.width() > LINEAR_SEARCH_NAMES).then(|| ring.names().zip(0..).collect());
        let position = |name: &String| {
            table
                .as_ref()
                .map_or_else(|| ring.names().position(|known| known == name), |table| table.get(name).copied())
        };
        let binding = |symbol: &Symbol| match &symbol.radical {
            Some(radical) => {
                Ok(Binding::Value(ring.field.with_radical(radical, ctx)?.1.widened(ring.variables.len(), 0)))
            }
            None => position(&symbol.name)
                .map(Binding::Position)
                .ok_or_else(|| Error::syntax(symbol.offset, "unknown name")),
        };
        let bindings = symbols.iter().map(binding).collect::<Result<_>>()?;
        Ok(Self { ring, bindings })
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
