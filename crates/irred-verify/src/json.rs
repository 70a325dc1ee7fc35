//! Reading values of the expected shape.

use dashu_int::{IBig, UBig};
use serde_json::Value;

use crate::error::{Error, Result, Step, require};

pub fn parse(line: &str) -> Result<Value> {
    serde_json::from_str(line)
        .map_err(|error| Error::new(format!("broken or truncated JSON at column {}", error.column())))
}

#[derive(Clone, Copy)]
pub struct Json<'a>(pub &'a Value);

impl<'a> Json<'a> {
    pub fn optional(self, key: &str) -> Option<Self> {
        self.0.get(key).map(Json)
    }

    pub fn get(self, key: &str) -> Result<Self> {
        self.optional(key).ok_or_else(|| Error::new(format!("\"{key}\" is missing")))
    }

    /// Reads the value at `key`, and names the key in a failure.
    pub fn read<T>(self, key: &str, read: impl FnOnce(Self) -> Result<T>) -> Result<T> {
        read(self.get(key)?).step(|| key.into())
    }

    pub fn items(self) -> Result<impl ExactSizeIterator<Item = Self>> {
        Ok(self.0.as_array().ok_or_else(|| Error::new("expected a list"))?.iter().map(Json))
    }

    pub fn list<T>(self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.map(read).collect()
    }

    pub fn text(self) -> Result<&'a str> {
        self.0.as_str().ok_or_else(|| Error::new("expected a string"))
    }

    /// A JSON integer, or a string of decimal digits with an optional minus sign.
    pub fn integer(self) -> Result<IBig> {
        let decimal = |text: &&str| text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit());
        let large = || self.0.as_str().filter(decimal).and_then(|text| text.parse().ok());
        self.0.as_i64().map(IBig::from).or_else(large).ok_or_else(|| Error::new("expected an integer"))
    }

    pub fn integers(self) -> Result<Vec<IBig>> {
        self.list(Self::integer)
    }

    /// The integer at `key`, or `default` if there is none.
    pub fn integer_or(self, key: &str, default: u8) -> Result<IBig> {
        self.optional(key).map_or(Ok(default.into()), Self::integer).step(|| key.into())
    }

    pub fn natural(self) -> Result<UBig> {
        self.integer()?.try_into().map_err(|_| Error::new("expected a number that is not negative"))
    }

    /// An integer in `0..=most`.
    pub fn size(self, most: usize) -> Result<usize> {
        let size = usize::try_from(self.natural()?).ok().filter(|&size| size <= most);
        size.ok_or_else(|| Error::new(format!("expected a number of at most {most}")))
    }

    /// A name that cannot be mistaken for other parts of a statement.
    pub fn name(self) -> Result<&'a str> {
        let name = self.text()?;
        let plain = name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        let radicand = name.strip_prefix("sqrt(").and_then(|rest| rest.strip_suffix(')'));
        let radical = radicand.is_some_and(|n| n.parse::<IBig>().is_ok());
        require(plain || radical, "a name is sqrt(n), or a letter followed by letters, digits and underscores")?;
        Ok(name)
    }
}
