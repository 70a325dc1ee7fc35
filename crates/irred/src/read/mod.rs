//! From text to polynomials.
//!
//! `decode` and `reader` cut a file into inputs. `lexer` and `grammar` turn one input into a `program`, with a direct
//! path for expanded terms in `monomials`. `hints` refuses what is ambiguous. `setting` finds the field and the
//! variables, and `evaluate` expands the program there. Nothing recurses.

mod calls;
mod characters;
mod decode;
mod definition;
mod evaluate;
mod grammar;
mod hints;
mod horner;
mod inexact;
mod lexer;
mod lists;
mod matrix;
mod monomials;
mod number;
mod parser;
mod program;
mod reader;
mod setting;
mod spreadsheet;
mod symbols;
mod values;
mod words;

pub use decode::decode_text;
pub use lists::Coefficients;
pub use matrix::MatrixReader;
pub use parser::Parser;
pub use reader::{Input, Reader};
