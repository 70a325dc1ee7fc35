//! What other systems print is read to the right value, gets a note, or is refused with the cause.
//!
//! In `other_systems.txt`, a line `## system` starts a text as that system printed it. Each line `=> ...` after it is
//! the outcome of one of the text's inputs.

use irred::Parser;

use crate::forms::{agrees, noting};

#[test]
fn no_printed_polynomial_is_misread() {
    let (parser, (options, take_notes), mut wrong) = (Parser::new(), noting(), Vec::new());
    let cases: Vec<&str> = include_str!("other_systems.txt").split("## ").skip(1).collect();
    assert!(cases.len() > 40);
    for case in cases {
        let (system, rest) = case.split_once('\n').unwrap();
        let mut parts = rest.split("\n=> ");
        let mut reader = parser.reader();
        reader.push(parts.next().unwrap().as_bytes());
        reader.finish();
        let outcomes: Vec<_> =
            reader.map(|input| (parser.parse_input(&input, &options).map(|f| f.to_string()), take_notes())).collect();
        let expected: Vec<&str> = parts.map(str::trim_end).collect();
        let is_right = |((outcome, notes), expected): (&(_, Vec<_>), &&str)| agrees(outcome, notes, expected);
        if outcomes.len() != expected.len() || !outcomes.iter().zip(&expected).all(is_right) {
            wrong.push(format!("{system}: {outcomes:?}, not {expected:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
