//! What a line starts: a label such as `M =`, a matrix in brackets, or one row of a display.

use super::calls;
use super::cells::Span;
use crate::read::characters::is_space;

/// Whether a line has nothing but separators.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(|c| is_space(c) || ",;\"".contains(c))
}

/// The length of Maxima's `(%o1)` at the start of a line, or 0. It may stand beside any row of a display.
pub fn output_number(line: &str) -> usize {
    let rest = line.trim_start().strip_prefix("(%").and_then(|rest| rest.strip_prefix(['o', 'i']));
    let rest = rest.and_then(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(')'));
    rest.map_or(0, |rest| line.len() - rest.len())
}

/// The length of a label such as `M =`, `M :=`, `m:`, `%1 =` or `Out[1]=` that stands alone or before a matrix, or 0.
pub fn label(line: &str) -> usize {
    if !line.trim_start_matches(is_space).starts_with(|c: char| c.is_alphabetic() || c == '%') {
        return 0;
    }
    let marks = Span { at: 0, text: line }.outside().filter(|&(_, byte)| byte == b'=' || byte == b':');
    let is_end = |&(at, mark): &(usize, u8)| match line[at + 1..].trim_matches(is_space) {
        // A title may end in a colon.
        "" => mark == b'=' || line.starts_with("Out["),
        rest => rest.starts_with(['[', '{']) || calls::opens(rest) || printed_row(Span { at: 0, text: rest }).is_some(),
    };
    marks.take(3).find(is_end).map_or(0, |(at, _)| at + 1)
}

/// What is between the borders, if the line is one row of a display: `[1 2]`, `⎡1 2⎤`, `| 1 2 |` or `(1 2)`.
pub fn printed_row(line: Span) -> Option<Span> {
    let line = line.trimmed();
    let mut characters = line.text.chars();
    let (first, last) = (characters.next()?, characters.next_back()?);
    "[(|│⎡⎢⎣⎛⎜⎝".chars().zip("])|│⎤⎥⎦⎞⎟⎠".chars()).find(|&pair| pair == (first, last))?;
    let inner = line.slice(first.len_utf8(), line.text.len() - last.len_utf8());
    let is_row = match first {
        '[' => !inner.text.contains(['[', ']', ';']) && !inner.text.trim_start().starts_with('('),
        '(' => !inner.text.contains(['(', ')', ',']) && inner.words().len() > 1,
        _ => !inner.text.contains(first),
    };
    is_row.then_some(inner)
}

/// Whether the line is the gap between two rows of a display, with nothing but their borders.
pub fn is_gap(line: &str) -> bool {
    printed_row(Span { at: 0, text: line })
        .is_some_and(|inner| !inner.text.is_empty() && inner.trimmed().text.is_empty())
}

/// Whether the text is one of R's `[,1]` and `[1,]`, which number the columns and the rows.
pub fn is_r_index(text: &str) -> bool {
    let inner = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or_default();
    let digits = inner.strip_prefix(',').or(inner.strip_suffix(','));
    digits.is_some_and(|digits| digits.parse::<usize>().is_ok())
}

/// If a matrix in brackets or in a call starts on this line, its offset.
pub fn opening(line: &str) -> Option<usize> {
    let start = label(line);
    let rest = line[start..].trim_matches(is_space);
    let is_printed = || printed_row(Span { at: 0, text: rest }).is_some_and(|inner| !is_blank(inner.text));
    let is_from_r = || {
        let (first, others) = rest.split_once(' ').unwrap_or((rest, ""));
        is_r_index(first) && (first.starts_with("[,") || others.trim_start().starts_with(|c| c != '['))
    };
    let is_list = rest.starts_with(['[', '{']) && (start > 0 || !is_printed() && !is_from_r());
    (is_list || calls::opens(rest)).then_some(start)
}
