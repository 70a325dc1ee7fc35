//! Reading values of the expected shape.

use std::io::{self, BufReader, Read};

use dashu_int::{IBig, UBig};
use serde_json::Value;

use crate::budget::{Budget, Footprint};
use crate::error::{Error, Result, Step, require};

/// One line of JSON, which is counted until the innermost scope ends.
pub fn parse(line: &str, budget: &Budget) -> Result<Value> {
    const PIECE_BYTES: usize = 1 << 16;
    // Upper bounds for serde_json: a list has room for at least 4 values and at most twice its own, and an object is
    // a B-tree.
    let bytes_for = |byte: &u8| match byte {
        b',' => 64,
        b'[' => 144,
        b':' => 96,
        b'{' => 656,
        _ => 2,
    };
    budget.poll()?;
    line.as_bytes().chunks(PIECE_BYTES).try_for_each(|piece| budget.keep(piece.iter().map(bytes_for).sum()))?;
    let mut text = Polled { rest: line.as_bytes(), budget, outcome: Ok(()) };
    let value = serde_json::from_reader(BufReader::new(&mut text));
    text.outcome?;
    value.map_err(|error| Error::new(format!("broken or truncated JSON at column {}", error.column())))
}

/// Bytes that end early when the check is stopped.
struct Polled<'a> {
    rest: &'a [u8],
    budget: &'a Budget<'a>,
    outcome: Result<()>,
}

impl Read for Polled<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Err(error) = self.budget.spend(buffer.len() as u64) {
            (self.rest, self.outcome) = (&[], Err(error));
        }
        self.rest.read(buffer)
    }
}

#[derive(Clone, Copy)]
pub struct Json<'a> {
    pub value: &'a Value,
    pub budget: &'a Budget<'a>,
}

impl<'a> Json<'a> {
    pub fn optional(self, key: &str) -> Option<Self> {
        self.value.get(key).map(|value| Self { value, ..self })
    }

    pub fn get(self, key: &str) -> Result<Self> {
        self.optional(key).ok_or_else(|| Error::new(format!("\"{key}\" is missing")))
    }

    /// Reads the value at `key`, and names the key in a failure.
    pub fn read<T>(self, key: &str, read: impl FnOnce(Self) -> Result<T>) -> Result<T> {
        read(self.get(key)?).step(|| key.into())
    }

    pub fn items(self) -> Result<impl ExactSizeIterator<Item = Self>> {
        let values = self.value.as_array().ok_or_else(|| Error::new("expected a list"))?;
        Ok(values.iter().map(move |value| Self { value, ..self }))
    }

    /// The items of a list, which are counted until the innermost scope ends.
    pub fn list<T: Footprint>(self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        self.budget.store(self.items()?.map(read))
    }

    pub fn text(self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| Error::new("expected a string"))
    }

    /// A JSON integer, or a string of decimal digits with an optional minus sign.
    pub fn integer(self) -> Result<IBig> {
        const NO_INTEGER: &str = "expected an integer";
        /// The powers of ten, and the scratch space of their products.
        const BYTES_PER_DIGIT: u64 = 6;
        if let Some(small) = self.value.as_i64() {
            return Ok(small.into());
        }
        let text = self.value.as_str().unwrap_or_default();
        require(text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit()), NO_INTEGER)?;
        self.budget.reserve(BYTES_PER_DIGIT * text.len() as u64)?;
        self.budget.spend(text.len() as u64)?;
        text.parse().map_err(|_| Error::new(NO_INTEGER))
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
}
