//! From text to tokens, in every notation.

use irred_arith::{Context, Int, Rational};

use super::characters::{fold, is_comment, is_space, superscript_digit, vulgar_fraction};
use super::symbols::{Id, Symbols};
use super::{Parser, number};
use crate::error::abridged;
use crate::{Error, Result, names};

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
    Sqrt,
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
    /// The names, last first, that remain of a word such as `xy`.
    pub(super) queued: Vec<Id>,
    pub parser: &'a Parser,
    pub ctx: &'a Context,
}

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
        let (symbols, scientific, queued) = Default::default();
        Self { text, at, start: at, after_break: false, symbols, scientific, queued, parser, ctx }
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
                '#' if is_comment(self.rest()) => rest.find(['\n', '\r']).unwrap_or(rest.len()),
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
            || self.eat("$")
            || self.eat("\"")
            || self.eat("\\(")
            || (!named_character && self.eat("\\["));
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
            '/' => self.doubled("/", Token::Divide),
            '=' => self.doubled("=", Token::Equals),
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(c),
            ',' => Token::Comma,
            '√' => Token::Function(Function::Sqrt),
            '\\' => self.command()?,
            _ => self.unusual(c)?,
        })
    }

    fn doubled(&mut self, second: &str, token: Token) -> Token {
        self.eat(second);
        token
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
        let bracketed = self.eat("[");
        let command = self.take_while(|byte| byte.is_ascii_alphabetic());
        if bracketed && names::is_greek(command) && self.eat("]") {
            return self.subscripted(command.to_lowercase());
        }
        Ok(match command {
            "cdot" | "times" | "ast" => Token::Times,
            "div" => Token::Divide,
            "frac" | "dfrac" | "tfrac" | "cfrac" => Token::Function(Function::Fraction),
            "sqrt" if self.rest().starts_with('[') => return Err(super::hints::higher_root(self.start)),
            "sqrt" => Token::Function(Function::Sqrt),
            "prod" if self.eat("_") => Token::Function(Function::ProductOverRoots),
            "mathit" | "mathrm" | "text" => self.enclosed_name("{", "}")?,
            "" if self.rest().is_empty() => return Err(Error::syntax(self.start, "no line follows this backslash")),
            _ if names::is_greek(command) && !bracketed => self.subscripted(command.to_owned())?,
            _ if names::is_function(command) => return Err(super::hints::function(self.start, command)),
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
        if let Some(digits) = number::hexadecimal_digits(self.rest())
            && !self.parser.declares(&self.rest()[1..digits.len() + 2])
        {
            return Err(super::hints::hexadecimal(self.at, digits));
        }
        let mut digits = Vec::new();
        self.digits(&mut digits);
        let whole = digits.len();
        if !self.rest().starts_with("..") && self.eat(".") {
            self.digits(&mut digits);
        }
        let exponent = self.decimal_exponent()? - Int::from(digits.len() - whole);
        let value = Rational::from(number::natural(&digits, self.ctx)?);
        if exponent.is_zero() {
            return Ok(Token::Number(value));
        }
        Ok(Token::Number(value * number::power(&Rational::from(10u8), &exponent)?))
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
