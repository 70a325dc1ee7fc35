//! The lexer's reading of names: subscripts, functions, and words that are products.

use irred_arith::lean::CollectVec;

use super::characters::subscript_digit;
use super::lexer::{Function, Lexer, Token};
use super::symbols::Id;
use super::{hints, number};
use crate::error::abridged;
use crate::names::{self, Split};
use crate::radical::Radical;
use crate::{Error, Result};

fn function_named(word: &str) -> Option<Function> {
    match word {
        "sqrt" | "Sqrt" => Some(Function::Root(2)),
        "Rational" | "Fraction" => Some(Function::Rational),
        "Mod" => Some(Function::Mod),
        "conjugates" => Some(Function::Conjugates),
        "resultant" | "Resultant" => Some(Function::Resultant),
        _ => None,
    }
}

/// The functions whose names are variables unless a bracket follows.
fn called_function(word: &str) -> Option<Function> {
    match word {
        "pow" | "Pow" | "power" | "Power" => Some(Function::Power),
        "cbrt" => Some(Function::Root(3)),
        "root" | "sqrtn" => Some(Function::RootWithOrder),
        "Eq" => Some(Function::Equation),
        "Plus" | "Add" => Some(Function::Sum),
        "Times" | "Mul" => Some(Function::Product),
        "Poly" | "PurePoly" => Some(Function::Poly),
        "Factor" | "factor" | "Factorization" | "factorize" | "Expand" | "expand" | "Simplify" | "simplify"
        | "Together" | "Integer" => Some(Function::Identity),
        _ => None,
    }
}

impl Lexer<'_> {
    /// A token that starts with an ASCII letter.
    pub(super) fn word(&mut self) -> Result<Token> {
        let word = self.take_while(names::is_word_byte);
        // A variable may share its name with a function that the output uses, which the bracket then tells from it.
        let is_call = || {
            self.rest().starts_with(['(', '['])
                && (function_named(word).is_some() || matches!(word, "Symbol" | "Subscript"))
        };
        if word.len() > 1 && (!self.parser.declares(word) || is_call()) {
            match word {
                "Subscript" if self.rest().starts_with('[') => return self.enclosed_name("[", "]"),
                "Symbol" if self.rest().starts_with("('") => return self.enclosed_name("('", "')"),
                "Symbol" if self.rest().starts_with("(\"") => return self.enclosed_name("(\"", "\")"),
                // Mathematica's `Mod[a, n]` is a remainder, not a residue class.
                "Mod" if self.rest().starts_with('[') => return Err(hints::function(self.start, word)),
                "cbrt" if self.rest().starts_with('(') => {}
                _ if names::is_function(word) => return Err(hints::function(self.start, word)),
                _ => hints::check_word(self.start, word)?,
            }
            // `Factor[1]` and `power[2]` are indexed variables.
            let is_indexed = || {
                self.rest().strip_prefix('[').is_some_and(|rest| {
                    rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',').starts_with(']')
                })
            };
            let called = || called_function(word).filter(|_| self.rest().starts_with(['(', '[']) && !is_indexed());
            if let Some(function) = function_named(word).or_else(called) {
                return Ok(Token::Function(function));
            }
        }
        if word == "E" && self.is_at_order_of_unity() {
            return Ok(Token::Function(Function::RootOfUnity));
        }
        let mut name = word.to_owned();
        let respelled = self.subscript(&mut name)?;
        let plain = names::is_plain(&name) || (name != word && names::is_plain(word.trim_end_matches('_')));
        let declared = self.parser.declares(&name);
        if self.parser.variables.is_some() && !declared && name != "I" && self.split(&name)? {
            return self.next_queued();
        }
        // A listed name and a space make a product, as in Mathematica.
        let next = if declared { self.rest() } else { self.rest().trim_start_matches([' ', '\t']) };
        if !plain && (next.starts_with(['(', '[']) || next.starts_with("\\left")) {
            let takes_list = next.starts_with("([") && word.to_lowercase().contains("pol");
            return Err(if takes_list { hints::list_constructor } else { hints::function }(self.start, word));
        }
        self.symbol(&name, plain, respelled).map(Token::Symbol)
    }

    /// Whether the `(8)` of `E(8)` comes next. Where `E` or `E8` is listed, that is a product or a variable.
    fn is_at_order_of_unity(&self) -> bool {
        let Some(rest) = self.rest().strip_prefix('(') else { return false };
        let (order, after) = rest.split_at(number::digit_count(rest.as_bytes()));
        let is_free = || !self.parser.declares("E") && !self.parser.declares(&format!("E{order}"));
        after.starts_with(')')
            && !matches!(order.trim_start_matches('0'), "" | "1" | "2")
            && (is_free() || self.parser.declares(&format!("E({order})")))
    }

    fn next_queued(&mut self) -> Result<Token> {
        self.queued.pop().map(Token::Symbol).ok_or_else(|| Error::internal("a word was split into no names"))
    }

    /// Queues the listed names that `word` is made of, if it is.
    fn split(&mut self, word: &str) -> Result<bool> {
        match names::split(word, |part| part == "I" || self.parser.declares(part)) {
            Split::Impossible => return Ok(false),
            Split::Several(parts) => {
                let (word, product) = (abridged(word), abridged(&parts.join("*")));
                let message = format!(
                    "`{word}` is a product of the variables in several ways; write it with `*`, as in `{product}`"
                );
                return Err(Error::ambiguous(self.start, message));
            }
            Split::Unique(parts) => {
                for part in parts.into_iter().rev() {
                    let id = self.symbol(part, true, false)?;
                    self.queued.push(id);
                }
            }
        }
        Ok(true)
    }

    /// A name that its spelling marks as one, such as `α` or `\alpha`, with any subscript that follows.
    pub(super) fn subscripted(&mut self, mut name: String) -> Result<Token> {
        name += self.take_while(|byte| byte.is_ascii_digit());
        if self.eat("_") {
            name.push('_');
            match self.rest().chars().next().filter(char::is_ascii_alphabetic) {
                Some(letter) => {
                    name.push(letter);
                    self.at += 1;
                }
                None => name += self.take_while(|byte| byte.is_ascii_digit()),
            }
        }
        let respelled = self.subscript(&mut name)?;
        self.symbol(&name, true, respelled).map(Token::Symbol)
    }

    /// A name given as `\mathit{my\_name}`, `Symbol('lambda')` or `Subscript[x, 1]`.
    pub(super) fn enclosed_name(&mut self, open: &str, close: &str) -> Result<Token> {
        match self.enclosed(open, close, |byte| byte.is_ascii_alphanumeric()).filter(|name| names::is_word(name)) {
            Some(name) if names::is_function(&name) && !self.parser.declares(&name) => {
                Err(hints::function(self.start, &name))
            }
            Some(name) => self.subscripted(name),
            None => Err(Error::syntax(self.at, "expected a name in brackets")),
        }
    }

    /// The text between two marks, if it has only `allowed` bytes and separators, which become `_`.
    pub(super) fn enclosed(&mut self, open: &str, close: &str, allowed: fn(u8) -> bool) -> Option<String> {
        let before = self.at;
        if self.eat(open) {
            let inside = self.take_while(|byte| allowed(byte) || matches!(byte, b',' | b' ' | b'_' | b'\\'));
            let parts: Vec<&str> = inside.split(',').map(str::trim).collect_vec();
            if parts.iter().all(|part| !part.contains(' ') && part.bytes().any(allowed)) && self.eat(close) {
                return Some(parts.join("_").replace('\\', ""));
            }
        }
        self.at = before;
        None
    }

    /// Adds to `name` a subscript that is not written in ASCII letters and digits. True if it has no underscore.
    fn subscript(&mut self, name: &mut String) -> Result<bool> {
        let digit = |byte: u8| byte.is_ascii_digit();
        let index = if name.ends_with('_') {
            // Maple writes `x[1]` in LaTeX with double braces.
            let Some(index) = self.enclosed("{{", "}}", digit) else {
                match self.enclosed("{", "}", |byte| byte.is_ascii_alphanumeric()) {
                    Some(subscript) => *name += &subscript,
                    None if self.parser.declares(name) => {}
                    None => return Err(Error::syntax(self.at, "expected a subscript of letters or digits after `_`")),
                }
                return Ok(false);
            };
            name.pop();
            index
        } else {
            self.index(name).unwrap_or_else(|| self.take_digits(subscript_digit))
        };
        if !index.is_empty() {
            *name = names::indexed(name, &index);
        }
        Ok(!index.is_empty())
    }

    fn symbol(&mut self, name: &str, plain: bool, respelled: bool) -> Result<Id> {
        let declared = self.parser.declares(name);
        if name == "I" && !declared {
            return Ok(self.radical(Radical::Square((-1).into()), self.start));
        }
        if !declared {
            self.check_bracket_after(name)?;
        }
        if self.parser.variables.is_some() && !declared {
            return Err(hints::unlisted(self.start, name, self.parser));
        }
        let id = self.symbols.intern(name, self.start, plain || declared);
        self.symbols.list[id as usize].respelled |= respelled;
        Ok(id)
    }

    /// The symbol of an ASCII word that is a variable or a generator as it stands.
    #[inline]
    pub(super) fn simple_symbol(&mut self, start: usize, end: usize) -> Option<Id> {
        match self.symbols.find(&self.text.as_bytes()[start..end]) {
            Some(id) => self.symbols.list[id as usize].radical.is_none().then_some(id),
            None => {
                let word = &self.text[start..end];
                let free = self.parser.variables.is_none() && word != "I" && names::is_plain(word);
                (free || self.parser.declares(word)).then(|| self.symbols.intern(word, start, true))
            }
        }
    }
}
