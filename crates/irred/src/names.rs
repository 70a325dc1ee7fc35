//! What counts as a name, and how names are ordered.

use std::cmp::Ordering;

/// The Greek letters in the order of Unicode, which has a final sigma after rho.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];
const GREEK_VARIANTS: [&str; 6] = ["varepsilon", "vartheta", "varpi", "varrho", "varsigma", "varphi"];

/// Functions that are refused even with no bracket after them, and never split into variables.
const FUNCTIONS: [&str; 21] = [
    "abs", "acos", "arccos", "arcsin", "arctan", "asin", "atan", "cbrt", "cos", "cosh", "cot", "csc", "exp", "floor",
    "ln", "log", "sec", "sin", "sinh", "tan", "tanh",
];

pub fn is_function(word: &str) -> bool {
    FUNCTIONS.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// Whether `word` names a Greek letter, small or capital.
pub fn is_greek(word: &str) -> bool {
    let Some((first, rest)) = word.split_at_checked(1) else { return false };
    GREEK.iter().any(|name| name[1..] == *rest && name[..1].eq_ignore_ascii_case(first))
        || GREEK_VARIANTS.contains(&word)
}

/// The name of a Greek letter, or the ASCII form of a styled Latin one.
pub fn of_letter(c: char) -> Option<String> {
    let greek = |index: u32| GREEK.get(index as usize).map(|&name| name.to_owned());
    let capital = |index: u32| greek(index).map(|name| name[..1].to_uppercase() + &name[1..]);
    let latin = |index: u32| char::from_u32(if index < 26 { 65 + index } else { 71 + index }).map(String::from);
    let code = u32::from(c);
    match c {
        'α'..='ω' => greek(code - u32::from('α')),
        'Α'..='Ω' => capital(code - u32::from('Α')),
        '\u{b5}' => Some("mu".into()),
        'ϵ' | '𝜖' => Some("epsilon".into()),
        'ϑ' | '𝜗' => Some("theta".into()),
        'ϕ' | '𝜙' => Some("phi".into()),
        'ℎ' => Some("h".into()),
        'ⅈ' => Some("I".into()),
        '𝛼'..='𝜔' => greek(code - u32::from('𝛼')),
        '𝐴'..='𝑧' => latin(code - u32::from('𝐴')),
        _ => None,
    }
}

pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether `word` can be a name at all.
pub fn is_word(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic()) && word.bytes().all(is_word_byte)
}

/// The letters at the start of a name, and the rest.
pub fn stem(name: &str) -> (&str, &str) {
    name.split_at(name.bytes().take_while(u8::is_ascii_alphabetic).count())
}

/// Whether a word is one letter or a Greek letter's name, with optional digits or subscripts.
pub fn is_plain(word: &str) -> bool {
    let (stem, rest) = stem(word);
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let mut parts = rest.split('_');
    (stem.len() == 1 || is_greek(stem))
        && parts.next().is_some_and(digits)
        && parts.all(|part| part.len() == 1 || (!part.is_empty() && digits(part)) || is_greek(part))
}

/// Whether a name is one that polynomials and functions get, such as `f` or `g2`.
pub fn is_polynomial_name(name: &str) -> bool {
    matches!(stem(name).0, "f" | "g" | "h")
}

/// The name of `stem[index]`. An underscore keeps `x1[2]` apart from `x12`.
pub fn indexed(stem: &str, index: &str) -> String {
    let separator = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    [stem, separator, index].concat()
}

/// Orders runs of digits by value, so that `x2` comes before `x10`.
pub fn natural_order(a: &str, b: &str) -> Ordering {
    fn pieces(name: &str) -> impl Iterator<Item = (bool, usize, &[u8])> {
        name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|piece| {
            if !piece[0].is_ascii_digit() {
                return (true, 0, piece);
            }
            let digits = &piece[piece.iter().take_while(|&&digit| digit == b'0').count()..];
            (false, digits.len(), digits)
        })
    }
    pieces(a).cmp(pieces(b)).then_with(|| a.cmp(b))
}

/// The first of `a`, ..., `z`, `a1`, `a2`, ... that is not taken.
pub fn first_free(taken: impl Fn(&str) -> bool) -> String {
    let mut index = 0u64;
    loop {
        let name = if index < 26 { char::from(b'a' + index as u8).to_string() } else { format!("a{}", index - 25) };
        if !taken(&name) {
            return name;
        }
        index += 1;
    }
}

/// The variable of a polynomial that comes with none: `x`, unless that is a generator.
pub fn default_variable(generators: &[String]) -> String {
    let taken = |name: &str| generators.iter().any(|generator| generator == name);
    if taken("x") { first_free(taken) } else { "x".to_owned() }
}

/// How a word falls into known names.
pub enum Split<'a> {
    Impossible,
    Unique(Vec<&'a str>),
    Several(Vec<&'a str>),
}

/// Writes `word` as two or more names in a row, each of which `known` accepts.
pub fn split<'a>(word: &'a str, known: impl Fn(&str) -> bool) -> Split<'a> {
    const LONGEST_PART: usize = 32;
    // For each suffix: its number of readings, up to 2, and the end of the first name in one of them.
    let mut readings = vec![(0u8, 0); word.len() + 1];
    readings[word.len()].0 = 1;
    for start in (0..word.len()).rev() {
        for end in start + 1..=word.len().min(start + LONGEST_PART) {
            if readings[end].0 > 0 && end - start < word.len() && known(&word[start..end]) {
                readings[start] = ((readings[start].0 + readings[end].0).min(2), end);
            }
        }
    }
    if readings[0].0 == 0 {
        return Split::Impossible;
    }
    let (mut parts, mut start) = (Vec::new(), 0);
    while start < word.len() {
        parts.push(&word[start..readings[start].1]);
        start = readings[start].1;
    }
    if readings[0].0 == 1 { Split::Unique(parts) } else { Split::Several(parts) }
}
