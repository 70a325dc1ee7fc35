//! The names and radicals that occur in one input.

use std::collections::HashMap;

use crate::radical::Radical;

/// An index into [`Symbols::list`].
pub type Id = u32;

#[derive(Clone, Debug)]
pub struct Symbol {
    pub name: String,
    /// Where it first occurs.
    pub offset: usize,
    /// Whether its spelling alone shows that it is one name.
    pub plain: bool,
    /// Whether it was written in another way than it prints, such as `x₁`.
    pub respelled: bool,
    /// The number that it is, if it is a radical.
    pub radical: Option<Radical>,
}

/// With fewer symbols, a search is faster than hashing.
const LINEAR_SEARCH_SYMBOLS: usize = 16;

#[derive(Debug, Default)]
pub struct Symbols {
    pub list: Vec<Symbol>,
    /// The [`key`] of each of the first few symbols.
    keys: [u64; LINEAR_SEARCH_SYMBOLS],
    others: HashMap<Vec<u8>, Id>,
}

/// A name of up to 8 bytes as a word.
#[inline]
fn key(name: &[u8]) -> Option<u64> {
    (name.len() <= 8).then(|| name.iter().fold(0, |key, &byte| key << 8 | u64::from(byte)))
}

impl Symbols {
    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<Id> {
        let early = key(name).and_then(|key| self.keys.iter().position(|&known| known == key));
        early.map(|id| id as Id).or_else(|| self.others.get(name).copied())
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find(name.as_bytes()).is_some()
    }

    /// The symbol of this name, which is added if it is new.
    pub fn intern(&mut self, name: &str, offset: usize, plain: bool) -> Id {
        self.find(name.as_bytes()).unwrap_or_else(|| {
            let id = self.list.len();
            match key(name.as_bytes()).filter(|_| id < LINEAR_SEARCH_SYMBOLS) {
                Some(key) => self.keys[id] = key,
                None => drop(self.others.insert(name.into(), id as Id)),
            }
            self.list.push(Symbol { name: name.to_owned(), offset, plain, respelled: false, radical: None });
            id as Id
        })
    }

    /// The symbol of `radical`, under `name`.
    pub fn radical(&mut self, name: &str, radical: Radical, offset: usize) -> Id {
        let id = self.intern(name, offset, true);
        self.list[id as usize].radical = Some(radical);
        id
    }
}
