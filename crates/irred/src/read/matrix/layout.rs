//! From a matrix to its rows.

use irred_arith::Context;

use super::cells::{Span, Style};
use crate::read::characters::{is_space, without_comment};
use crate::{Error, Result};

/// The text with spaces in place of its `#` comments, so that offsets stay.
pub fn without_comments(text: String) -> String {
    if memchr::memchr3(b'#', b'`', b'=', text.as_bytes()).is_none() {
        return text;
    }
    let blanked = |line: &str| {
        let kept = without_comment(line);
        format!("{kept}{}", " ".repeat(line.len() - kept.len()))
    };
    text.split('\n').map(blanked).collect::<Vec<_>>().join("\n")
}

/// Whether a line has nothing but separators.
pub fn is_blank(line: &str) -> bool {
    line.chars().all(|c| is_space(c) || ",;\"".contains(c))
}

/// Whether a line is one row in square brackets, as Sage, Magma and PARI print them.
fn is_printed_row(line: &str) -> bool {
    let inner = line.trim_matches(is_space).strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    inner.is_some_and(|inner| {
        !inner.contains(['[', ']', ';']) && !is_blank(inner) && !inner.trim_start().starts_with('(')
    })
}

/// If a matrix in brackets starts on this line, the offset of its first bracket. A name or a call may come before.
pub fn opening(line: &str) -> Option<usize> {
    let at = line.find(['[', '{'])?;
    let before = line[..at].trim_matches(is_space);
    let is_call =
        before.starts_with(char::is_alphabetic) && before.contains(['(', '=']) && before.ends_with(['(', '=', ',']);
    (is_call || before.is_empty() && !is_printed_row(line)).then_some(at)
}

/// The rows of a matrix, and how their entries are parted.
pub fn rows<'a>(matrix: Span<'a>, ctx: &Context) -> Result<(Vec<Span<'a>>, Style)> {
    let matrix = matrix.trimmed();
    ctx.reserve(24.0 * matrix.text.len() as f64, "reading the matrix")?;
    if let Some(begin) = matrix.text.find(r"\begin{") {
        return Ok((latex_rows(matrix.from(begin))?, Style::Latex));
    }
    let Some(start) = opening(matrix.text.lines().next().unwrap_or_default()) else {
        return Ok((plain_rows(matrix), Style::Table));
    };
    if matrix.text[start..].starts_with("{\"") {
        let key = ["\"basis\":", "\"gram\":"].iter().find_map(|key| Some(matrix.text.find(key)? + key.len()));
        let missing = || Error::syntax(matrix.at, "a JSON object must hold its matrix under `basis` or `gram`");
        return listed_rows(group(matrix.from(key.ok_or_else(missing)?).trimmed())?.0, false, ctx);
    }
    let (before, (inner, after)) = (&matrix.text[..start], group(matrix.from(start))?);
    let is_call = before.contains('(');
    if !(is_call && after.text.contains(')') || after.text.chars().all(|c| is_space(c) || ";:,".contains(c))) {
        return Err(Error::syntax(after.trimmed().at, "there is more text after the matrix"));
    }
    listed_rows(inner, is_call && (before.contains(',') || after.text.contains(',')), ctx)
}

/// What is inside the bracket that starts the text, and what comes after its partner.
fn group(text: Span) -> Result<(Span, Span)> {
    let partner = b"([{".iter().zip(b")]}").find(|(open, _)| text.text.as_bytes().first() == Some(open));
    match (partner, text.outside().next()) {
        (None, _) => Err(Error::syntax(text.at, "a row in brackets is expected here")),
        (Some((_, close)), Some((end, byte))) if byte == *close => Ok((text.slice(1, end), text.from(end + 1))),
        _ => Err(Error::syntax(text.at, "this bracket is not closed")),
    }
}

/// The rows inside a matrix's brackets. If it `has_arguments`, they may give a flat list another shape.
fn listed_rows<'a>(inner: Span<'a>, has_arguments: bool, ctx: &Context) -> Result<(Vec<Span<'a>>, Style)> {
    let mut rest = inner.trimmed();
    let is_tuple = || !inner.has(b';') && group(rest).is_ok_and(|(first, _)| first.has(b','));
    let mut rows = Vec::new();
    if rest.text.starts_with(['[', '{']) || rest.text.starts_with('(') && is_tuple() {
        while !rest.text.is_empty() {
            ctx.check()?;
            let (row, after) = group(rest)?;
            rows.push(row);
            rest = after.trimmed();
            rest = rest.from(usize::from(rest.text.starts_with([',', ';']))).trimmed();
        }
    } else if has_arguments && !inner.has(b';') {
        return Err(Error::ambiguous(inner.at, "a flat list does not show the rows; put each in brackets of its own"));
    } else {
        // Without semicolons, a line that does not end in a comma ends a row, as in MATLAB.
        let is_wrapped = inner.has(b';') || inner.text.lines().any(|line| line.trim_end().ends_with([',', '\\']));
        rows = inner.split(if is_wrapped { b';' } else { b'\n' });
        rows.retain(|row| !row.text.is_empty());
    }
    Ok((rows, Style::List))
}

fn plain_rows(matrix: Span) -> Vec<Span> {
    let (mut rows, mut start) = (Vec::new(), 0);
    for (end, _) in matrix.text.match_indices('\n').chain([(matrix.text.len(), "")]) {
        if end == matrix.text.len() || !matrix.text[..end].ends_with('\\') {
            let row = matrix.slice(std::mem::replace(&mut start, end + 1), end).trimmed();
            if !is_blank(row.text) {
                rows.push(if is_printed_row(row.text) { row.slice(1, row.text.len() - 1) } else { row });
            }
        }
    }
    rows
}

/// The rows of an environment such as `pmatrix` or `array`.
fn latex_rows(matrix: Span) -> Result<Vec<Span>> {
    let (name, mut body) = group(matrix.from(r"\begin".len()))?;
    if name.text == "array" {
        body = group(body.trimmed())?.1;
    }
    let end = body.text.find(r"\end{").ok_or_else(|| Error::syntax(matrix.at, r"this `\begin` has no `\end`"))?;
    let mut start = 0;
    let ends = body.text[..end].match_indices(r"\\").map(|(at, _)| at).chain([end]);
    let rows = ends.map(|end| body.slice(std::mem::replace(&mut start, end + 2), end).trimmed());
    Ok(rows.filter(|row| !row.text.is_empty()).collect())
}
