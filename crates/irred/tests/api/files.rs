//! Files as they are saved, and where one polynomial ends.

use irred::{ErrorKind, Input, Matrix, Options, Parser};

/// The expansion of an input, or the line and the kind of its error.
fn outcome(input: Input) -> String {
    match Parser::new().parse_input(&input, &Options::new()) {
        Ok(value) => value.to_string(),
        Err(error) => format!("{}: {}", error.line().unwrap_or(0), error.kind().name()),
    }
}

/// The outcomes for a file, which must not depend on how its bytes arrive.
fn read(bytes: &[u8]) -> Vec<String> {
    let [whole, bytewise] = [bytes.len().max(1), 1].map(|size| {
        let (mut reader, mut outcomes) = (Parser::new().reader(), Vec::new());
        for piece in bytes.chunks(size) {
            reader.push(piece);
            outcomes.extend(reader.by_ref().map(outcome));
        }
        reader.finish();
        outcomes.extend(reader.map(outcome));
        outcomes
    });
    assert_eq!(whole, bytewise);
    whole
}

#[test]
fn encodings_and_line_ends() {
    for end in ["\n", "\r\n", "\r", " \t\n\n", "\n,,\n"] {
        let text = ["x² - 4", "3·y\u{a0}+ 1"].join(end);
        let marked = format!("\u{feff}{text}{end}");
        let mut files = vec![text.chars().map(|c| c as u8).collect::<Vec<u8>>()];
        for text in [text, marked] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.push(text.into_bytes());
        }
        for file in files {
            assert_eq!(read(&file), ["x^2 - 4", "3*y + 1"], "{file:?}");
        }
    }
    assert_eq!(read(b"x \x96 1"), ["x - 1"]);
}

#[test]
fn lines_are_tied_as_documented() {
    let cases: [(&str, &[&str]); 16] = [
        ("x +\n1\n# note\n\ny", &["x + 1", "y"]),
        ("x\n-1", &["x", "-1"]),
        ("x\n  - 1\n  + y\nz", &["x + y - 1", "z"]),
        ("  x\n  - 1", &["x", "-1"]),
        ("(x\n- 1\n)*2", &["2*x - 2"]),
        ("x \\\n+ 12\\\n34", &["x + 1234"]),
        ("(x + 1\ny - 1\nz", &["1: syntax", "y - 1", "z"]),
        ("(x + 1\n-y\nz", &["1: syntax", "-y", "z"]),
        ("(x +\ny\nz", &["1: syntax", "z"]),
        ("x +\n\n* y\nz", &["3: syntax", "z"]),
        ("Polynomials for week 3\nx - 1", &["1: syntax", "x - 1"]),
        ("```text\nx - 1\n```", &["x - 1"]),
        ("sep=;\nx - 1", &["x - 1"]),
        ("x\n\n-----\ny", &["x", "y"]),
        (" 2\nx^2 - 1\n 3", &["2", "x^2 - 1", "3"]),
        ("f :=\n  x - 1;\ng := y:", &["x - 1", "y"]),
    ];
    for (text, expected) in cases {
        assert_eq!(read(text.as_bytes()), expected, "{text}");
    }
}

#[test]
fn a_spreadsheet_s_numbers_are_not_misread() {
    let matrix = |text: &str| text.parse::<Matrix>().map_err(|error| error.kind());
    for text in ["1,(2)\n3,4", "1;2\n3;6.000"] {
        assert_eq!(matrix(text), Err(ErrorKind::Ambiguous), "{text}");
    }
    for text in ["sep=;\n1;0.125\n3;6.0000", "```csv\n1,0.125\n3,6.000\n```", "[1, 0.125; (3), 6.000]"] {
        assert_eq!(matrix(text), matrix("1 1/8\n3 6"), "{text}");
    }
}

#[test]
fn a_minus_sign_after_a_cell_costs_only_its_row() {
    let parser = Parser::new().coefficients(irred::Coefficients::Descending);
    let mut reader = parser.reader();
    reader.push(b"1,0,4-\n1,2\n");
    reader.finish();
    assert_eq!(
        reader.map(|input| parser.parse_input(&input, &Options::new()).is_ok()).collect::<Vec<_>>(),
        [false, true]
    );
}

#[test]
fn a_pause_releases_only_whole_polynomials() {
    let mut reader = Parser::new().reader();
    let mut after = |text: &str| {
        reader.push(text.as_bytes());
        reader.pause();
        reader.by_ref().map(outcome).collect::<Vec<_>>()
    };
    assert!(after("x +\n").is_empty() && after("1").is_empty());
    assert_eq!(after("0\n"), ["x + 10"]);
    assert_eq!(after("  - 1\n"), ["3: syntax"]);
    assert_eq!(after("-y\n"), ["-y"]);
}
