//! The further arguments of `Poly(f, x, domain='ZZ')` and `Factor[f, Modulus -> 5]`.

use super::brackets::depths;
use super::grammar::Grammar;
use super::lexer::Function;
use super::{Parser, parser};
use crate::error::abridged;
use crate::radical::Radical;
use crate::{Error, Result};

impl Grammar<'_> {
    /// Reads the arguments after the polynomial, up to the closing bracket. One that could change the field is obeyed
    /// or refused.
    pub(super) fn wrapper_arguments(&mut self) -> Result<()> {
        loop {
            let (start, rest) = (self.lexer.at, self.lexer.rest());
            let end = depths(rest).position(|(byte, depth)| depth < 0 || (depth == 0 && byte == b','));
            let argument = &rest[..end.unwrap_or(rest.len())];
            let offset = start + argument.len() - argument.trim_start().len();
            if !self.wrapper_argument(argument.trim(), offset)? {
                let message = format!(
                    "the argument `{}` is not read; leave it out, and give the field with --mod or --ext",
                    abridged(argument.trim())
                );
                return Err(Error::syntax(offset, message));
            }
            self.lexer.at += argument.len();
            if !self.lexer.eat(",") {
                return Ok(());
            }
        }
    }

    /// False if the argument is not understood.
    fn wrapper_argument(&mut self, argument: &str, offset: usize) -> Result<bool> {
        let Some((key, value)) = ["->", "→", "="].iter().find_map(|sign| argument.split_once(sign)) else {
            return Ok(self.frame.call == Some(Function::Poly) && Parser::name(argument).is_ok());
        };
        let value = value.trim().trim_matches(['\'', '"']);
        let modulus = match (key.trim(), value) {
            ("modulus" | "Modulus", _) => value,
            ("domain", "ZZ_I" | "QQ_I") | ("gaussian" | "GaussianIntegers", "True") => {
                self.lexer.radical(Radical::Square((-1).into()), offset);
                return Ok(true);
            }
            ("domain", "ZZ" | "QQ" | "RR" | "EX") => return Ok(true),
            ("domain", _) => match value.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')) {
                Some(modulus) => modulus,
                None => return Ok(value.starts_with("ZZ[") || value.starts_with("QQ[")),
            },
            _ => return Ok(false),
        };
        // With no bracket, the modulus holds no further wrapper, so nothing recurses.
        if modulus.contains(['(', '[']) {
            return Ok(false);
        }
        let value = parser::constant(modulus, self.lexer.ctx);
        self.set_characteristic(value.map_err(|error| Error::new(error.kind(), error.message()).at(offset))?, offset)?;
        Ok(true)
    }
}
