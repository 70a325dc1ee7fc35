//! Two-dimensional displays, as Maxima, Maple, SymPy and NumPy print them. Read line by line they would give other
//! polynomials, so they are recognised and refused.

use irred_arith::lean::CollectVec;

use crate::Error;

/// No system prints a display in lines of more bytes.
const WIDEST: usize = 1000;
/// One text is searched for a display in this many lines.
const FIRST_LINES: usize = 8;

/// How a line belongs to the one above it.
#[derive(Clone, Copy, PartialEq)]
pub enum Stacking {
    /// One of the two holds the exponents or the subscripts of the other.
    Scripts,
    /// The lower one has a fraction bar, so a denominator follows.
    FractionBar,
}

pub fn refusal(offset: usize) -> Error {
    let message = "this is a two-dimensional display, with exponents or fractions on lines of their own; \
                   print it on one line, as in `x^2 - 1/4` (in Maxima, after `display2d: false`)";
    Error::syntax(offset, message)
}

pub fn stacking(above: &str, below: &str) -> Option<Stacking> {
    let collide = |(a, b): (char, char)| a != ' ' && b != ' ' && !is_bar(b);
    if above.len().max(below.len()) > WIDEST {
        return None;
    }
    // A copied display often loses the indentation of its first line, but keeps the gaps under the exponents.
    if is_numbers(above) && has_gap_for_exponent(below) {
        return Some(Stacking::Scripts);
    }
    if above.chars().zip(below.chars()).any(collide) {
        return None;
    }
    let (upper, lower): (Vec<char>, Vec<char>) = (above.chars().collect_vec(), below.chars().collect_vec());
    if has_fraction_bar(&upper, &lower) {
        return Some(Stacking::FractionBar);
    }
    let is_attached = (is_script_row(above) && follows_operands(&upper, &lower))
        || (is_script_row(below) && follows_operands(&lower, &upper));
    is_attached.then_some(Stacking::Scripts)
}

/// Whether a text of several lines starts with a display.
pub fn starts_in(text: &str) -> bool {
    first_pairs(text).any(|(above, below)| stacking(above, below).is_some())
}

/// Whether one of the first lines starts with a minus sign and ends under the end of the line before, as in a column
/// of polynomials that is aligned at the right.
pub fn is_right_aligned(text: &str) -> bool {
    let is_negative = |line: &str| line.trim_start().strip_prefix('-').is_some_and(|rest| !rest.starts_with(' '));
    first_pairs(text).any(|(above, below)| above.len() == below.len() && is_negative(below))
}

fn first_pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let start = &text[..text.floor_char_boundary(FIRST_LINES * WIDEST)];
    start.lines().zip(start.lines().skip(1)).take(FIRST_LINES)
}

fn is_numbers(line: &str) -> bool {
    line.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit()) && !line.trim_start().is_empty()
}

/// Whether a line has only indented numbers.
fn is_script_row(line: &str) -> bool {
    line.starts_with(' ') && is_numbers(line)
}

/// Whether a name or a bracket has more space after it than the next operator has, as in `x  - 1` and `x *y`.
fn has_gap_for_exponent(line: &str) -> bool {
    line.match_indices(|c: char| c.is_alphabetic() || c == ')').any(|(at, end)| {
        let rest = &line[at + end.len()..];
        let next = rest.trim_start_matches(' ');
        let mut characters = next.chars();
        match (rest.len() - next.len(), characters.next(), characters.next()) {
            (2.., Some('+' | '-'), Some(' ')) => characters.next() != Some(' '),
            (1.., Some('*' | '⋅'), Some(after)) => after != ' ' && after != '*',
            _ => false,
        }
    })
}

/// Whether a line is only a rule, as under a title.
pub fn is_rule(line: &str) -> bool {
    line.chars().all(|c| is_bar(c) || c == '=') && line.chars().count() >= 3
}

fn is_bar(c: char) -> bool {
    matches!(c, '-' | '─')
}

/// Whether the digits of `scripts` lie over gaps of `base`, and some start just after a name or a bracket.
fn follows_operands(scripts: &[char], base: &[char]) -> bool {
    let columns = || (1..scripts.len()).filter(|&column| scripts[column] != ' ');
    let ends_operand = |&c: &char| c.is_alphanumeric() || c == ')';
    base.iter().any(|c| c.is_alphabetic())
        && columns().all(|column| base.get(column).is_none_or(|&c| c == ' '))
        && columns().any(|column| base.get(column - 1).is_some_and(ends_operand))
}

/// Whether a word of `lower` is a row of dashes with text above it, and stands where no minus sign can.
fn has_fraction_bar(upper: &[char], lower: &[char]) -> bool {
    let mut words = Vec::new();
    let mut column = 0;
    for word in lower.split(|&c| c == ' ') {
        words.extend((!word.is_empty()).then_some((column, word)));
        column += word.len() + 1;
    }
    let is_sign = |index: usize| matches!(words[index].1, ['+' | '-']);
    words.iter().enumerate().any(|(index, &(column, word))| {
        let is_operand =
            word != ['-'] || index + 1 == words.len() || is_sign(index + 1) || (index > 0 && is_sign(index - 1));
        let has_numerator = upper.iter().skip(column).take(word.len()).any(|c| c.is_alphanumeric());
        word.iter().copied().all(is_bar) && is_operand && has_numerator
    })
}
