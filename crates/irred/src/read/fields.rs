//! Fields from text: `GF(2^8)`, `Z/5Z`, defining polynomials, radicals, and lists of those.

use irred_arith::lean::CollectVec;
use irred_arith::{Context, Int};

use super::brackets::depths;
use super::characters::subscript_digit;
use super::program::Operation;
use super::{Parser, hints, lists};
use crate::error::abridged;
use crate::field::bad_field;
use crate::radical::{Radical, order_in_name};
use crate::{Error, ErrorKind, Field, Integer, Options, Result, names};

/// What stands before the order of a finite field. A longer spelling comes before its start.
const GALOIS: [&str; 9] = ["GaloisField", "FiniteField", "GF", "gf", "FF", "F", "𝔽", "\\mathbb{F}", "\\mathbf{F}"];
/// What stands before the modulus of a ring of residues.
const RESIDUES: [&str; 7] = ["IntegerModRing", "Integers", "Zmod", "ZZ", "Z", "ℤ", "\\mathbb{Z}"];
const RATIONALS: [&str; 4] = ["QQ", "Q", "ℚ", "\\mathbb{Q}"];

impl Field {
    /// The finite field that `text` names: its order, such as `2^255 - 19`, or `GF(5)`, `GF(2, 8)`, `F_5` or `Z/5Z`.
    /// A generator is chosen as by [`Field::finite_avoiding`].
    ///
    /// ```
    /// use irred::{Field, Options};
    ///
    /// let field = Field::finite_named("GF(2^8)", &[], &Options::new())?;
    /// assert_eq!((field.characteristic(), field.degree()), (2.into(), 8));
    /// assert!(Field::finite_named("Z/8", &[], &Options::new()).is_err());
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text cannot be read; [`ErrorKind::Field`] if the order is no prime power, or n is no prime in `Z/n`.
    pub fn finite_named(text: &str, variables: &[String], options: &Options) -> Result<Self> {
        let text = text.trim();
        let is_residue_ring = after_any(text, &RESIDUES).is_some();
        let spelled = after_any(text, if is_residue_ring { &RESIDUES } else { &GALOIS }).and_then(order_in);
        let Some(order) = spelled else { return Self::finite_avoiding(text.parse::<Integer>()?, variables, options) };
        let field = Self::of_order(order.parse()?, &|name| variables.iter().any(|known| known == name), options)?;
        if let Some(generator) = field.describe_generator() {
            if is_residue_ring {
                let (text, p) = (abridged(text), field.characteristic());
                return Err(bad_field(format!(
                    "{text} is no field; for the field of that order, write {field}, or lift factors modulo {p}"
                )));
            }
            options.note("prime-power", &format!("in {field}, {generator}"));
        }
        Ok(field)
    }

    /// This field with a root of `minpoly`, named by the polynomial's one new variable: `a^2 + 1`, then `b^2 - a`.
    ///
    /// The text may also be a radical such as `I`, `sqrt(2)`, `2^(1/3)` or `E(8)`, which is adjoined only if the field
    /// lacks it; `i` or `zeta8`, for a square root of -1 or exp(2πi/8) under that name;
    /// or several of these, as in `[sqrt(3), I]` or `Q(sqrt(3), I)`. A polynomial
    /// of degree one adjoins nothing, and gets a [note](Options::notes). It costs the factorization of `minpoly`.
    ///
    /// ```
    /// use irred::{Field, Options};
    ///
    /// let field = Field::rationals().adjoin("[a^3 - 2, sqrt(-3)]", &Options::new())?;
    /// assert_eq!((field.to_string().as_str(), field.degree()), ("Q(a, sqrt(-3))", 6));
    /// # Ok::<(), irred::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text cannot be read; [`ErrorKind::Field`] if the polynomial is constant or reducible.
    pub fn adjoin(&self, minpoly: &str, options: &Options) -> Result<Self> {
        let (mut field, options) = (self.clone(), options.on_one_clock());
        for item in items(minpoly) {
            let extended = options.run(|ctx| extension(&field, item, ctx)).map_err(|error| error.locate(item, 1))?;
            if item != "i" {
                extended.note_if_no_larger_than(&field, &options);
            }
            note_dropped_name(item, &extended, &options);
            field = extended;
        }
        Ok(field)
    }
}

/// Notes that `a = sqrt(2)` is a definition, which names no generator.
fn note_dropped_name(text: &str, field: &Field, options: &Options) {
    let name = text.split_once('=').and_then(|(left, _)| Parser::name(left.trim_end_matches(':')).ok());
    let is_radical = field.names.last().is_some_and(|last| field.radical(last).is_some());
    if let Some(name) = name.filter(|name| is_radical && !field.names.contains(name)) {
        let name = abridged(&name);
        let text =
            format!("`{name}` names no generator of {field}; for that, give its polynomial, as in `{name}^2 - 2`");
        options.note("definition", &text);
    }
}

fn after_any<'a>(text: &'a str, prefixes: &[&str]) -> Option<&'a str> {
    prefixes.iter().find_map(|prefix| text.strip_prefix(prefix))
}

/// The expression for the number in `(5)`, `_{2^8}`, `₅`, `(2, 8)` or `/5Z`.
fn order_in(text: &str) -> Option<String> {
    let text = text.trim_start().trim_start_matches(['_', '/']);
    let text = RESIDUES.iter().find_map(|ring| text.strip_suffix(ring)).unwrap_or(text).trim_end_matches('*');
    let order: String = lists::interior(text).0.chars().map(|c| subscript_digit(c).unwrap_or(c)).collect();
    let order = order.split_once(',').map_or_else(|| order.clone(), |(p, k)| format!("({p})^({k})"));
    order.trim_start_matches([' ', '(']).starts_with(|c: char| c.is_ascii_digit()).then_some(order)
}

/// The parts of `a, b`, `[a, b]` or `Q(a, b)`; or else the whole text.
fn items(text: &str) -> Vec<&str> {
    let generators =
        after_any(text.trim(), &RATIONALS).filter(|rest| lists::interior(rest).1 > 0 && !rest.starts_with(' '));
    let list = lists::interior(generators.unwrap_or(text)).0;
    let is_digit = |at: usize| list.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    // A comma between digits may be a decimal mark, which the parser points out.
    let separates = |&(at, (byte, depth)): &(usize, (u8, isize))| {
        byte == b',' && depth == 0 && !(is_digit(at.wrapping_sub(1)) && is_digit(at + 1))
    };
    let ends = depths(list).enumerate().filter(separates).map(|(at, _)| at).chain([list.len()]);
    let mut start = 0;
    let parts = ends.map(|end| list[std::mem::replace(&mut start, end + 1)..end].trim().trim_matches('\''));
    let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).collect_vec();
    if parts.is_empty() { vec![text] } else { parts }
}

/// `field` with a root of the polynomial `text`, or with the radical `text`.
fn extension(field: &Field, text: &str, ctx: &Context) -> Result<Field> {
    if text == "I" {
        return Ok(field.with_radical(&Radical::Square(Int::NEG_ONE), ctx)?.0);
    }
    if let Ok(name) = Parser::name(text) {
        if name == "i" {
            return with_small_i(field, ctx);
        }
        if let Some(order) = order_in_name(&name) {
            return with_root_of_unity(field, order, &name, ctx);
        }
        check_lone_name(text, &name)?;
    } else if after_any(text, &GALOIS).and_then(order_in).is_some_and(|order| !order.contains(char::is_alphabetic))
        && text.ends_with(')')
    {
        return Err(bad_field(format!("`{}` is a finite field; give it with --mod", abridged(text))));
    }
    let parser = Parser::new().field(field.clone());
    let lone_name = names_one_word(text).filter(|name| !parser.declares(name));
    // A defining polynomial has one new name, so that name needs no other sign of being one.
    let parser = lone_name.map_or(parser.clone(), |name| parser.listing(vec![name]));
    let grammar = parser.analyse(text, ctx)?;
    // Those under a root have no step of their own.
    let mut used = grammar.program.steps.iter().filter_map(|step| match step.operation {
        Operation::Symbol(id) => grammar.lexer.symbols.list[id as usize].radical.is_some().then_some(id),
        _ => None,
    });
    let radicals = used.next().map_or(0, |first| 1 + usize::from(used.any(|id| id != first)));
    let lower = text.to_lowercase();
    let is_radical = radicals > 0
        || text.contains(['√', '∛', '∜'])
        || ["sqrt", "cbrt", "root", "^(1/"].iter().any(|mark| lower.contains(mark));
    let minpoly = parser.expand(grammar, ctx)?.into_polynomial()?;
    match radicals {
        _ if !is_radical || !minpoly.variables().is_empty() => Field::root_field(&minpoly, ctx),
        0 | 1 => Ok(minpoly.field().clone()),
        _ => Err(Error::new(
            ErrorKind::Field,
            "adjoin one square root or other radical at a time, or a list such as `[sqrt(2), I]`",
        )),
    }
}

/// Refuses a name that stands for a number or a field. Any other is a polynomial of degree one.
fn check_lone_name(text: &str, name: &str) -> Result<()> {
    if names::is_plain(name) || hints::radical_spelled_by(name).is_some() {
        return Ok(());
    }
    Err(bad_field(format!("`{}` is only a name; give its defining polynomial, such as `a^2 - 2`", abridged(text))))
}

/// `field` with exp(2πi / `order`) under `name`.
fn with_root_of_unity(field: &Field, order: usize, name: &str, ctx: &Context) -> Result<Field> {
    if field.radical(name).is_some() {
        return Ok(field.clone());
    } else if field.names.iter().any(|known| known == name) {
        return Err(bad_field(format!("`{}` is a generator already, with another polynomial", abridged(name))));
    }
    field.with_radical_named(&Radical::unity(order, ctx)?, name, ctx)
}

/// `field` with a square root of -1 that is named `i`, even if it holds one already.
fn with_small_i(field: &Field, ctx: &Context) -> Result<Field> {
    let parser = Parser::new().field(field.clone());
    let minpoly = parser.quotient("i^2 + 1", ctx)?.into_polynomial()?;
    if minpoly.is_zero() {
        return Ok(field.clone());
    }
    let has_root = field.with_radical(&Radical::Square(Int::NEG_ONE), ctx)?.0.degree() == field.degree();
    Field::root_field(&if has_root { parser.quotient("i - sqrt(-1)", ctx)?.into_polynomial()? } else { minpoly }, ctx)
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
