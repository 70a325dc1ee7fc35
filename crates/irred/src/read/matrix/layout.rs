//! From a matrix to its rows.

use irred_arith::Context;
use irred_arith::lean::CollectVec;

use super::cells::{Row, Span, Style};
use super::start::{is_blank, is_gap, label, opening, output_number, printed_row};
use super::table::{self, Entries};
use super::{Run, calls, singular};
use crate::read::characters::{is_space, without_comment};
use crate::{Error, Result};

/// The text with spaces in place of its `#` comments and of Maxima's `(%o1)`, so that offsets stay.
pub fn without_comments(text: String) -> String {
    if memchr::memchr3(b'#', b'`', b'=', text.as_bytes()).is_none() && !text.contains('%') {
        return text;
    }
    let blanked = |line: &str| {
        let kept = without_comment(line);
        let start = output_number(kept);
        format!("{}{}{}", " ".repeat(start), &kept[start..], " ".repeat(line.len() - kept.len()))
    };
    text.split('\n').map(blanked).collect_vec().join("\n")
}

/// The rows of entries in the text of a matrix.
pub fn rows<'a>(text: &'a str, entries: &Entries, ctx: &Run) -> Result<Vec<Row<'a>>> {
    let matrix = Span { at: 0, text }.trimmed();
    ctx.reserve(24.0 * text.len() as f64, "reading the matrix")?;
    if let Some(begin) = matrix.text.find(r"\begin{") {
        return latex_rows(matrix, begin)?.into_iter().map(|row| Row::new(row, Style::Latex, ctx)).collect();
    }
    if let Some(rest) = matrix.text.strip_prefix(r"\pmatrix") {
        let (body, after) = group(matrix.from(matrix.text.len() - rest.len()))?;
        refuse_sequel(after)?;
        return parted(body, r"\cr").into_iter().map(|row| Row::new(row, Style::Latex, ctx)).collect();
    }
    if let Some(rows) = singular::rows(matrix, ctx)? {
        return Ok(rows);
    }
    let first_line = |text: Span<'a>| text.text.lines().next().unwrap_or_default();
    let is_labelled_list = opening(first_line(matrix)).is_some();
    let matrix = matrix.from(label(first_line(matrix))).trimmed();
    if !is_labelled_list && opening(first_line(matrix)).is_none() {
        return table::body(text, plain_rows(matrix, ctx)?, entries, ctx);
    }
    if matrix.text.starts_with("{\"") {
        let key = ["\"basis\":", "\"gram\":"].iter().find_map(|key| Some(matrix.text.find(key)? + key.len()));
        let missing = || Error::syntax(matrix.at, "a JSON object must hold its matrix under `basis` or `gram`");
        return listed_rows(group(matrix.from(key.ok_or_else(missing)?).trimmed())?.0, ctx);
    }
    if !matrix.text.starts_with(['[', '{']) {
        return calls::rows(matrix, ctx);
    }
    let (inner, after) = group(matrix)?;
    refuse_sequel(after)?;
    listed_rows(inner, ctx)
}

/// Refuses all that follows a matrix but the end of a statement.
pub fn refuse_sequel(after: Span) -> Result<()> {
    let after = after.trimmed();
    if after.text.chars().all(|c| is_space(c) || ";:,$".contains(c)) {
        return Ok(());
    }
    let is_transposed = after.text.starts_with(['~', '\'', 'ᵀ']) || after.text.starts_with(".'");
    let message = match is_transposed {
        true => "a transpose is not evaluated; write the vectors as rows",
        false => "there is more text after the matrix",
    };
    Err(Error::syntax(after.at, message))
}

/// Consecutive entries as rows. `width` is not 0.
pub fn in_rows_of<'a>(width: usize, cells: &[Span<'a>]) -> Vec<Row<'a>> {
    cells.chunks(width).map(|cells| Row { span: cells[0], cells: cells.to_vec(), style: Style::List }).collect_vec()
}

/// What is inside the bracket that starts the text, and what comes after its partner.
pub fn group(text: Span) -> Result<(Span, Span)> {
    let partner = b"([{".iter().zip(b")]}").find(|(open, _)| text.text.as_bytes().first() == Some(open));
    match (partner, text.outside().next()) {
        (None, _) => Err(Error::syntax(text.at, "a row in brackets is expected here")),
        (Some((_, close)), Some((end, byte))) if byte == *close => Ok((text.slice(1, end), text.from(end + 1))),
        _ => Err(Error::syntax(text.at, "this bracket is not closed")),
    }
}

/// Whether each row inside a matrix's brackets has brackets of its own.
fn is_nested(inner: Span) -> bool {
    let rest = inner.trimmed();
    let is_tuple = || !inner.has(b';') && group(rest).is_ok_and(|(first, _)| first.has(b','));
    rest.text.starts_with(['[', '{']) || rest.text.starts_with('(') && is_tuple()
}

/// Whether a list has entries, and nothing that marks rows.
pub fn is_flat(inner: Span) -> bool {
    !inner.trimmed().text.is_empty() && !is_nested(inner) && !inner.has(b';')
}

/// The rows inside a matrix's brackets.
pub fn listed_rows<'a>(inner: Span<'a>, ctx: &Context) -> Result<Vec<Row<'a>>> {
    if !is_nested(inner) {
        // Without semicolons, a line that does not end in a comma ends a row, as in MATLAB.
        let is_wrapped = inner.has(b';') || inner.text.lines().any(|line| line.trim_end().ends_with([',', '\\']));
        let rows = inner.split(if is_wrapped { b';' } else { b'\n' }).into_iter();
        return rows.filter(|row| !row.text.is_empty()).map(|row| Row::listed(row, ctx)).collect();
    }
    let (mut rows, mut rest) = (Vec::new(), inner.trimmed());
    while !rest.text.is_empty() {
        let (row, after) = group(rest)?;
        rows.push(Row::listed(row, ctx)?);
        rest = after.trimmed();
        rest = rest.from(usize::from(rest.text.starts_with([',', ';']))).trimmed();
    }
    Ok(rows)
}

fn plain_rows<'a>(matrix: Span<'a>, ctx: &Context) -> Result<Vec<Row<'a>>> {
    let (mut rows, mut start, mut gaps) = (Vec::new(), 0, 0);
    let two_dimensional =
        |at| Error::syntax(at, "an entry of this display takes several lines; print the matrix in its one-line form");
    for (end, _) in matrix.text.match_indices('\n').chain([(matrix.text.len(), "")]) {
        if end < matrix.text.len() && matrix.text[..end].ends_with('\\') {
            continue;
        }
        let line = matrix.slice(std::mem::replace(&mut start, end + 1), end).trimmed();
        match printed_row(line) {
            Some(_) if is_gap(line.text) => gaps += 1,
            Some(inner) if has_fraction_bar(inner.text) => return Err(two_dimensional(inner.at)),
            Some(inner) => rows.push(Row::new(inner, Style::Printed, ctx)?),
            None if is_blank(line.text) => {}
            None => rows.push(Row::new(line, Style::Table, ctx)?),
        }
    }
    // A display that has gaps has one after each row but the last.
    if gaps > 0 && rows.len() > gaps + 1 { Err(two_dimensional(matrix.at)) } else { Ok(rows) }
}

/// Whether dashes stand further from what follows than a sign does.
fn has_fraction_bar(row: &str) -> bool {
    row.contains('─') || row.contains("-  ") || row.ends_with("- ")
}

/// The rows of an environment such as `pmatrix` or `array`, which starts at `begin`.
fn latex_rows(matrix: Span, begin: usize) -> Result<Vec<Span>> {
    let (name, mut body) = group(matrix.from(begin + r"\begin".len()))?;
    if name.text == "array" {
        body = group(body.trimmed())?.1;
    }
    let unclosed = || Error::syntax(matrix.at + begin, r"this `\begin` has no `\end`");
    let end = body.text.find(r"\end{").ok_or_else(unclosed)?;
    let before = matrix.text[..begin].rsplit(['=', '$', '\n']).next().unwrap_or_default().trim();
    let is_scaled = before.starts_with(|c: char| c.is_ascii_digit() || c == '-') || before.contains("frac");
    if is_scaled || body.text[end..].lines().next().is_some_and(|after| after.contains('^')) {
        let message = "a factor, a power or a transpose of a matrix is not evaluated; write out the rows";
        return Err(Error::syntax(matrix.at, message));
    }
    Ok(parted(body.slice(0, end), r"\\"))
}

/// The pieces between the marks, without the empty ones.
fn parted<'a>(body: Span<'a>, mark: &str) -> Vec<Span<'a>> {
    let mut start = 0;
    let ends = body.text.match_indices(mark).map(|(at, _)| at).chain([body.text.len()]);
    let rows = ends.map(|end| body.slice(std::mem::replace(&mut start, end + mark.len()), end).trimmed());
    rows.filter(|row| !row.text.is_empty()).collect_vec()
}
