//! The characters that pages and PDF files use in place of ASCII.

/// The ASCII operator that `c` stands for, or `c` itself.
pub fn fold(c: char) -> char {
    match c {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' | '－' => '-',
        '·' | '×' | '⋅' | '∙' | '∗' | '•' | '＊' | '\u{2062}' => '*',
        '÷' | '⁄' | '∕' | '／' => '/',
        '＋' => '+',
        '＝' => '=',
        'ˆ' | '＾' => '^',
        _ => c,
    }
}

/// White space, the kinds of no width included.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

pub fn superscript_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find_map(|(raised, digit)| (raised == c).then_some(digit))
}

pub fn subscript_digit(c: char) -> Option<char> {
    char::from_digit(u32::from(c).checked_sub(u32::from('₀'))?, 10)
}

/// The numerator and denominator of a fraction that is one character.
pub fn vulgar_fraction(c: char) -> Option<(u8, u8)> {
    const VALUES: [(u8, u8); 15] = [
        (1, 4),
        (1, 2),
        (3, 4),
        (1, 3),
        (2, 3),
        (1, 5),
        (2, 5),
        (3, 5),
        (4, 5),
        (1, 6),
        (5, 6),
        (1, 8),
        (3, 8),
        (5, 8),
        (7, 8),
    ];
    "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞".chars().zip(VALUES).find_map(|(fraction, value)| (fraction == c).then_some(value))
}

/// Whether the `#` at `at` joins a radix to digits that fit it, as in `16#FF`.
pub fn is_radix_mark(text: &str, at: usize) -> bool {
    let (before, after) = (&text[..at], &text[at + 1..]);
    let head = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let radix = before[head.len()..].parse::<u32>().ok().filter(|radix| (2..=36).contains(radix));
    let is_operand = !head.ends_with(|c: char| c.is_alphabetic() || "^._".contains(c)) && !head.ends_with("**");
    let rest = after.trim_start_matches(|c: char| radix.is_some_and(|radix| c.is_digit(radix)));
    is_operand && rest.len() < after.len() && !rest.trim_start_matches(' ').starts_with(char::is_alphanumeric)
}

/// Whether a comment starts at `at`. A spreadsheet's error value, such as `#NAME?`, is none: it replaces data.
pub fn is_comment(line: &str, at: usize) -> bool {
    let text = &line[at..];
    const ERROR_VALUES: [&str; 7] = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    text.starts_with('#') && !ERROR_VALUES.iter().any(|value| text.starts_with(value)) && !is_radix_mark(line, at)
}

/// A line up to its comment. Nothing is left of a Markdown fence, or of a spreadsheet's note of its separator.
pub fn without_comment(line: &str) -> &str {
    let is_fence =
        line.strip_prefix("```").is_some_and(|name| name.trim_end().bytes().all(|c| c.is_ascii_alphabetic()));
    if is_fence || matches!(line, "sep=," | "sep=;" | "sep=\t") {
        return "";
    }
    memchr::memchr_iter(b'#', line.as_bytes()).find(|&at| is_comment(line, at)).map_or(line, |at| &line[..at])
}
