//! From text to tokens, in every notation.

use std::collections::BTreeMap;
use std::ops::Range;

use irred_arith::{Context, Int, Rational};

use super::characters::{fold, is_comment, is_radix_mark, is_space, superscript_digit, vulgar_fraction};
use super::symbols::{Id, Symbols};
use super::{Parser, hints, number, roots};
use crate::error::abridged;
use crate::radical::Radical;
use crate::{Error, Options, Result, names};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(Rational),
    Symbol(Id),
    Function(Function),
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Superscript(Int),
    /// An opening bracket, given by the one that closes it.
    Open(char),
    Close(char),
    Comma,
    Equals,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Function {
    /// The root of this order, as in `sqrt(2)`, `cbrt(2)` and `\sqrt[5]{2}`.
    Root(usize),
    /// `root(2, 5)`.
    RootWithOrder,
    /// GAP's `E(8)`.
    RootOfUnity,
    /// `Rational(1, 4)`.
    Rational,
    /// `\frac{1}{4}`.
    Fraction,
    /// PARI's `Mod(3, 7)` and `Mod(a, a^2 + 1)`.
    Mod,
    /// `conjugates(f, m)`: the product of f over the roots of m.
    Conjugates,
    /// `\prod_{m = 0}(f)`: the same.
    ProductOverRoots,
    /// `resultant(f, g, x)`.
    Resultant,
    /// `pow(x, 2)`.
    Power,
    /// SymPy's `Eq(x**2, 1)`.
    Equation,
    /// `Plus[x, 1]`.
    Sum,
    /// `Times[2, x]`.
    Product,
    /// SymPy's `Poly(f, x, domain='ZZ')`.
    Poly,
    /// A call whose value is its argument, such as `Factor[f]`.
    Identity,
}

/// The notes on one input: for each kind, the first.
#[derive(Default)]
pub struct Notes(Vec<(&'static str, String)>);

impl Notes {
    pub fn add(&mut self, name: &'static str, text: impl FnOnce() -> String) {
        if self.0.iter().all(|(known, _)| *known != name) {
            self.0.push((name, text()));
        }
    }

    pub fn extend(&mut self, others: Self) {
        others.0.into_iter().for_each(|(name, text)| self.add(name, || text));
    }

    pub fn give(self, options: &Options) {
        self.0.iter().for_each(|(name, text)| options.note(name, text));
    }
}

/// The names such as `x(1)` that are not listed.
#[derive(Default)]
pub struct RoundIndices {
    /// For each name before the bracket, the span of its first use.
    pub stems: BTreeMap<String, Range<usize>>,
    /// Whether one is written as no product would be: `x(1)^2` or `x(1,2)`.
    pub are_certain: bool,
    /// Whether to read them as products.
    pub are_factors: bool,
}

pub struct Lexer<'a> {
    pub text: &'a str,
    /// The offset of the next byte to read.
    pub at: usize,
    /// Where the last token starts.
    pub start: usize,
    /// Whether a line break comes before the last token.
    pub after_break: bool,
    pub symbols: Symbols,
    /// The spans of numbers such as `2e+1`, from the letter on.
    pub scientific: Vec<(usize, usize)>,
    pub round_indices: RoundIndices,
    pub notes: Notes,
    /// The names, last first, that remain of a word such as `xy`.
    pub(super) queued: Vec<Id>,
    pub parser: &'a Parser,
    pub ctx: &'a Context,
}

/// A number with this many digits after its point is a program's output, and no coefficient written by hand.
const PRINTED_DECIMALS: usize = 6;

/// LaTeX commands that only change the looks.
const LAYOUT: [&str; 17] = [
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "bigg",
    "Bigg",
    "biggl",
    "biggr",
    "Biggl",
    "Biggr",
    "quad",
    "qquad",
    "displaystyle",
];

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize, parser: &'a Parser, ctx: &'a Context) -> Self {
        let (symbols, scientific, round_indices, notes, queued) = Default::default();
        Self { text, at, start: at, after_break: false, symbols, scientific, round_indices, notes, queued, parser, ctx }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Passes over `prefix` if it comes next.
    pub fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let taken = &self.rest()[..self.rest().bytes().take_while(|&byte| wanted(byte)).count()];
        self.at += taken.len();
        taken
    }

    /// Passes over the characters that `digit` translates.
    pub fn take_digits(&mut self, digit: fn(char) -> Option<char>) -> String {
        let digits: String = self.rest().chars().map_while(digit).collect();
        self.at += self.rest().chars().take(digits.len()).map(char::len_utf8).sum::<usize>();
        digits
    }

    /// Passes over white space, comments and LaTeX's layout.
    pub fn skip_space(&mut self) {
        while let Some(c) = self.rest().chars().next() {
            let rest = &self.rest()[c.len_utf8()..];
            self.after_break |= matches!(c, '\n' | '\r');
            let more = match c {
                '#' if is_comment(self.text, self.at) => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                '\\' if rest.starts_with([',', ';', ':', '!', '\\']) => 1,
                '\\' if rest.starts_with(is_space) => 0,
                '\\' if LAYOUT.contains(&names::stem(rest).0) => names::stem(rest).0.len(),
                _ if is_space(c) => 0,
                _ => return,
            };
            self.at += c.len_utf8() + more;
        }
    }

    /// Passes over the marks that open a formula or a quoted cell.
    pub fn skip_opening(&mut self) {
        self.skip_space();
        let named_character =
            self.rest().strip_prefix("\\[").map(names::stem).is_some_and(|(_, rest)| rest.starts_with(']'));
        let _ = self.eat("$$")
            || (!self.is_at_magma_variable() && self.eat("$"))
            || self.eat("\"")
            || self.eat("\\(")
            || (!named_character && self.eat("\\["));
    }

    /// Whether `$.1` comes next, and is not the start of a formula such as `$.1 x$`.
    fn is_at_magma_variable(&self) -> bool {
        self.rest().strip_prefix("$.").is_some_and(|rest| {
            let is_formula =
                rest.matches('$').count() == 1 && rest.trim_end_matches([' ', '.', ',', ';']).ends_with('$');
            rest.starts_with(|c: char| c.is_ascii_digit()) && !is_formula
        })
    }

    /// The symbol of `radical`. It is kept apart from a variable or a generator that is named `I`.
    pub fn radical(&mut self, radical: Radical, offset: usize) -> Id {
        let name = radical.name();
        let name = if name == "I" && self.parser.declares("I") { "sqrt(-1)" } else { &name };
        self.symbols.radical(name, radical, offset)
    }

    /// Whether only the marks that end a statement, a formula or a sentence remain.
    fn only_closing_remains(&mut self) -> bool {
        let mut stops = 0;
        loop {
            self.skip_space();
            if self.eat(".") {
                // Several dots stand for terms that were left out.
                stops += 1;
            } else if ![";", ":", ",", "$", "\"", "\\)", "\\]"].iter().any(|mark| self.eat(mark)) {
                let ended = self.rest().is_empty() && stops <= 1;
                self.at = if ended { self.at } else { self.start };
                return ended;
            }
        }
    }

    pub fn next(&mut self) -> Result<Token> {
        self.after_break = false;
        if let Some(id) = self.queued.pop() {
            return Ok(Token::Symbol(id));
        }
        self.skip_space();
        self.start = self.at;
        let Some(c) = self.rest().chars().next() else { return Ok(Token::End) };
        match c {
            '0'..='9' => return self.number(),
            '.' if number::digit_count(&self.rest().as_bytes()[1..]) > 0 => return self.number(),
            'a'..='z' | 'A'..='Z' => return self.word(),
            ';' | ':' | ',' | '$' | '"' | '\\' | '.' if self.only_closing_remains() => return Ok(Token::End),
            _ => self.at += c.len_utf8(),
        }
        Ok(match fold(c) {
            '+' => Token::Plus,
            '-' => Token::Minus,
            '*' if c == '*' && self.eat("*") => Token::Power,
            '*' => Token::Times,
            '^' => Token::Power,
            '/' => self.division()?,
            '=' => {
                self.eat("=");
                Token::Equals
            }
            '%' => self.maxima_constant()?,
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(c),
            ',' => Token::Comma,
            '√' => Token::Function(Function::Root(2)),
            '∛' => Token::Function(Function::Root(3)),
            '∜' => Token::Function(Function::Root(4)),
            '\\' => self.command()?,
            _ => self.unusual(c)?,
        })
    }

    /// What follows a `/`. Julia doubles it in a fraction, and others before a comment or a function.
    fn division(&mut self) -> Result<Token> {
        if self.eat("/") && self.rest().starts_with(' ') {
            let word = names::stem(self.rest().trim_start()).0;
            if word.len() > 3 && !names::is_plain(word) && word != "sqrt" && !self.parser.declares(word) {
                let message =
                    "`//` before a word is a division, a comment or a function; write `/`, or start a comment with `#`";
                return Err(Error::ambiguous(self.start, message));
            }
        }
        Ok(Token::Divide)
    }

    /// What follows a `%`.
    fn maxima_constant(&mut self) -> Result<Token> {
        let message = match self.take_while(names::is_word_byte) {
            "i" => return Ok(Token::Symbol(self.radical(Radical::Square(Int::NEG_ONE), self.start))),
            name @ ("pi" | "e" | "gamma" | "phi") => {
                format!("Maxima's constant `%{name}` is not read; write `{name}` for a variable in its place")
            }
            _ => "unexpected character `%`".to_owned(),
        };
        Err(Error::syntax(self.start, message))
    }

    fn unusual(&mut self, c: char) -> Result<Token> {
        if let Some(name) = names::of_letter(c) {
            return self.subscripted(name);
        }
        if let Some((numerator, denominator)) = vulgar_fraction(c) {
            return Ok(Token::Number(Rational::from_parts(numerator.into(), denominator.into())));
        }
        self.at = self.start;
        let negative = !self.eat("⁺") && self.eat("⁻");
        let digits = self.take_digits(superscript_digit);
        if !digits.is_empty() {
            let exponent = Int::from(number::natural(digits.as_bytes(), self.ctx)?);
            return Ok(Token::Superscript(if negative { -exponent } else { exponent }));
        }
        let message = match c {
            ';' | ':' => format!("`{c}` ends a polynomial, but more follows; write one polynomial on each line"),
            '$' if self.is_at_magma_variable() => return Err(hints::magma_variable(self.start, self.rest())),
            '𝒪' => return Err(hints::series(self.start)),
            '.' | '…' | '⋯' if c != '.' || self.rest().starts_with("..") => {
                "unexpected dots: a polynomial has all its terms written out".to_owned()
            }
            '#' if is_radix_mark(self.text, self.start) => {
                let message =
                    "`#` follows a radix or starts a comment; write the number in decimal, or a space before `#`";
                return Err(Error::ambiguous(self.start, message));
            }
            '#' => "this is a spreadsheet's error value, not a number or a polynomial".to_owned(),
            '\0' => "unexpected zero byte; this is not a text file in UTF-8, UTF-16 or Windows-1252".to_owned(),
            _ if c.is_ascii_graphic() => format!("unexpected character `{c}`"),
            _ if c.is_alphabetic() => {
                format!("unexpected letter `{c}` (U+{:04X}); names use Latin or Greek letters", u32::from(c))
            }
            _ => format!("unexpected character U+{:04X}", u32::from(c)),
        };
        Err(Error::syntax(self.start, message))
    }

    /// What follows a backslash.
    fn command(&mut self) -> Result<Token> {
        if self.eat("{") {
            return Ok(Token::Open('}'));
        }
        if self.eat("}") {
            return Ok(Token::Close('}'));
        }
        // TeX's discretionary multiplication sign, which PARI writes.
        if self.eat("*") {
            return Ok(Token::Times);
        }
        let bracketed = self.eat("[");
        let command = self.take_while(|byte| byte.is_ascii_alphabetic());
        if bracketed && names::is_greek(command) && self.eat("]") {
            return self.subscripted(command.to_lowercase());
        }
        Ok(match command {
            "cdot" | "times" | "ast" => Token::Times,
            "div" => Token::Divide,
            "frac" | "dfrac" | "tfrac" | "cfrac" => Token::Function(Function::Fraction),
            "sqrt" if self.rest().starts_with('[') => {
                let digits = self.enclosed("[", "]", |byte| byte.is_ascii_digit());
                let order = digits.and_then(|digits| digits.parse().ok()).filter(|&order| order > 1);
                Token::Function(Function::Root(order.ok_or_else(|| roots::bad_order(self.start))?))
            }
            "sqrt" => Token::Function(Function::Root(2)),
            "prod" if self.eat("_") => Token::Function(Function::ProductOverRoots),
            "mathcal" if self.rest().starts_with("{O}") => return Err(hints::series(self.start)),
            "mathit" | "mathrm" | "text" => self.enclosed_name("{", "}")?,
            "" if self.rest().is_empty() => return Err(Error::syntax(self.start, "no line follows this backslash")),
            _ if names::is_greek(command) && !bracketed => self.subscripted(command.to_owned())?,
            _ if names::is_function(command) => return Err(hints::function(self.start, command)),
            _ => return Err(Error::syntax(self.start, format!("unknown command `\\{}`", abridged(command)))),
        })
    }

    /// Appends the digits that come next, which a backslash may break over lines.
    fn digits(&mut self, digits: &mut Vec<u8>) {
        loop {
            digits.extend_from_slice(self.take_while(|byte| byte.is_ascii_digit()).as_bytes());
            let Some(after) = self.rest().strip_prefix('\\') else { return };
            let next = after.trim_start();
            if !after[..after.len() - next.len()].contains(['\n', '\r']) || number::digit_count(next.as_bytes()) == 0 {
                return;
            }
            self.at = self.text.len() - next.len();
        }
    }

    fn number(&mut self) -> Result<Token> {
        if let Some((radix, digits)) = number::radix_digits(self.rest())
            && !self.parser.declares(&self.rest()[1..digits.len() + 2])
        {
            return Err(hints::other_radix(self.at, radix, &self.rest()[..digits.len() + 2]));
        }
        let mut digits = Vec::new();
        self.digits(&mut digits);
        let whole = digits.len();
        let has_point = !self.rest().starts_with("..") && self.eat(".");
        if has_point {
            self.digits(&mut digits);
        }
        self.foreign_exponent(has_point.then_some(digits.len() - whole));
        let exponent = self.decimal_exponent()? - Int::from(digits.len() - whole);
        let value = Rational::from(number::natural(&digits, self.ctx)?);
        if exponent.is_zero() {
            return Ok(Token::Number(value));
        }
        Ok(Token::Number(value * number::power(&Rational::from(10u8), &exponent)?))
    }

    /// Passes over the space in PARI's `1.000000 E-6`. Where an exponent such as that, Fortran's `1.0d-6`, Maxima's
    /// `1.0b-6` or Julia's `1.0f-6` could also be a variable, a note tells the reading.
    /// `decimals` counts the digits after a point.
    fn foreign_exponent(&mut self, decimals: Option<usize>) {
        let (rest, is_spaced) = self.rest().strip_prefix(' ').map_or((self.rest(), false), |rest| (rest, true));
        let letters: &[char] = if is_spaced { &['E', 'e'] } else { &['D', 'd', 'B', 'b', 'f'] };
        let Some(signed) = rest.strip_prefix(letters).filter(|_| is_spaced || decimals.is_some()) else { return };
        let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let after = &digits[number::digit_count(digits.as_bytes())..];
        let exponent = &rest[..rest.len() - after.len()];
        let is_listed = self.parser.declares(&rest[..1]) || self.parser.declares(exponent);
        if after.len() == digits.len() || after.starts_with(['^', '_', '.']) || after.starts_with("**") || is_listed {
            return;
        }
        let is_printed = decimals.is_some_and(|count| count >= PRINTED_DECIMALS);
        let is_power = is_spaced && (is_printed || (decimals > Some(0) && digits.len() < signed.len()));
        if !(is_power && is_printed) {
            let (exponent, letter) = (abridged(exponent), &rest[..1]);
            self.notes.add("exponent-letter", || match is_power {
                true => {
                    format!("`{exponent}` is read as a power of ten; for the variable `{letter}`, write `*` before it")
                }
                false => {
                    format!("`{exponent}` is read with a variable; for a power of ten, write `*10^{}`", &exponent[1..])
                }
            });
        }
        self.at += usize::from(is_power);
    }

    /// The power of ten in `1e3`, `1.5E-3` or Mathematica's `1*^3`.
    fn decimal_exponent(&mut self) -> Result<Int> {
        let letter = self.at;
        if self.eat("e") || self.eat("E") || self.eat("*^") {
            let negative = !self.eat("+") && (self.eat("-") || self.eat("−"));
            let digits = self.take_while(|byte| byte.is_ascii_digit());
            if !digits.is_empty() {
                self.scientific.push((letter, self.at));
                let exponent = Int::from(number::natural(digits.as_bytes(), self.ctx)?);
                return Ok(if negative { -exponent } else { exponent });
            }
        }
        self.at = letter;
        Ok(Int::ZERO)
    }
}
