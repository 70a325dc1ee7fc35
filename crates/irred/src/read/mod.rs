//! From text to polynomials.
//!
//! `decode` and `reader` cut a file into inputs. `lexer` and `grammar` turn one input into a `program`, with a direct
//! path for expanded terms in `monomials`. `labels` passes over prompts, `hints`, `brackets` and `display` refuse
//! what is ambiguous, and `doubts` notes what may be. `scope` finds the field and the variables, and `evaluate`
//! expands the program there. Nothing recurses.

mod brackets;
mod calls;
mod characters;
mod decode;
mod definition;
mod display;
mod doubts;
mod evaluate;
mod fields;
mod grammar;
mod hints;
mod horner;
mod inexact;
mod labels;
mod lexer;
mod lists;
mod matrix;
mod monomials;
mod number;
mod parser;
mod program;
mod reader;
mod roots;
mod scope;
mod spreadsheet;
mod symbols;
mod values;
mod words;
mod wrappers;

pub use decode::decode_text;
pub use lists::Coefficients;
pub use matrix::MatrixReader;
pub use parser::{Parser, Purpose};
pub use reader::{Input, Reader};
