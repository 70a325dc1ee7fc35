//! What a table has besides its entries: a header, a column of row names, or a line with its shape.

use super::Run;
use super::cells::{Row, Span, Style, is_label};
use super::layout::in_rows_of;
use super::start::is_r_index;
use crate::{Error, Result};

/// What the entries are, as far as that tells them from names.
pub struct Entries<'a> {
    pub is_header: &'a dyn Fn(&[Span]) -> bool,
    pub are_numbers: bool,
}

/// The height and the width in FLINT's `2 2  1 0 5 1`, which has two spaces after them and nowhere else.
pub fn flint_shape(line: &str) -> Option<(usize, usize)> {
    let (shape, entries) = line.trim().split_once("  ")?;
    let (height, width) = shape.split_once(' ')?;
    let (height, width): (usize, usize) = (height.parse().ok()?, width.parse().ok()?);
    let is_number = |word: &str| word.ends_with(|c: char| c.is_ascii_digit()) && !word.contains(['\n', '\t', ',']);
    (entries.split(' ').all(is_number) && height.checked_mul(width) == Some(entries.split(' ').count()))
        .then_some((height, width))
}

/// The rows of entries. `text` is the whole table.
///
/// What could be entries stays, with a note; only what could not is taken for names.
pub fn body<'a>(text: &str, mut rows: Vec<Row<'a>>, entries: &Entries, ctx: &Run) -> Result<Vec<Row<'a>>> {
    if let (Some((height, width)), [row]) = (flint_shape(text), &rows[..])
        && row.cells.len() == height * width + 2
    {
        ctx.note(
            "matrix-shape",
            format!("read in FLINT's form, as {height} rows of {width}; a single row has single spaces"),
        );
        return Ok(in_rows_of(width, &row.cells[2..]));
    }
    let Some((first, rest)) = rows.split_first() else { return Ok(rows) };
    if [',', ';'].into_iter().any(|separator| rows.iter().all(|row| ends_in_empty_cell(row, separator))) {
        ctx.note("trailing-separator", "the last column is empty, and is left out; if it holds zeros, write them");
    }
    if first.style == Style::Printed && !(entries.is_header)(&first.cells) {
        return Ok(rows);
    }
    let sizes: Option<Vec<usize>> = first.cells.iter().take(2).map(|cell| cell.text.parse().ok()).collect();
    let Some(width) = rest.first().map(|row| row.cells.len()) else {
        if let Some(&[height @ (2..), width @ (2..)]) = sizes.as_deref()
            && height.checked_mul(width) == Some(first.cells.len() - 2)
        {
            ctx.note("matrix-shape", format!("read as one row; FLINT's form has two spaces after `{height} {width}`"));
        }
        return Ok(rows);
    };
    let head = &first.cells[..];
    let is_even = rest.iter().all(|row| row.cells.len() == width);
    let row_names = || rest.iter().filter_map(|row| row.cells.first());
    let are_named = || row_names().all(|cell| is_r_index(cell.text) || entries.are_numbers && is_label(cell.text));
    let are_counted = || counts_from(0, row_names()) || counts_from(1, row_names());
    let is_header = (entries.is_header)(head);
    let is_set_off = text[..first.span.at].ends_with([' ', '\t']) || first.span.text.starts_with('"');

    let has_corner = head.len() == width && width > 1 && {
        let (corner, names) = (head[0].text, &head[1..]);
        let are_numbered = counts_from(0, names) || counts_from(1, names);
        corner.is_empty() && (are_numbered || names.iter().all(|cell| is_label(cell.text)))
            || entries.are_numbers && is_label(corner) && width > 2 && counts_from(0, names)
            || is_header && are_named()
    };
    let lacks_corner = head.len() + 1 == width && is_even && (are_counted() || are_named()) && {
        counts_from(0, head) || head.iter().all(|cell| is_r_index(cell.text)) || is_header && is_set_off
    };
    if has_corner || lacks_corner {
        if lacks_corner && !are_named() {
            ctx.note(
                "matrix-names",
                "the first row and the first column are read as names, as pandas and R print them",
            );
        }
        rows.remove(0);
        rows.iter_mut().for_each(|row| drop(row.cells.drain(..row.cells.len().min(1))));
        return Ok(rows);
    }
    if is_header {
        if head.len() != width {
            let message = format!("row 1 has length {width}, but the header has {}", head.len());
            return Err(Error::invalid(message).at(rest[0].span.at));
        }
        if rest.len() > 1 && width > 1 && are_counted() {
            note_index(ctx);
        }
        rows.remove(0);
        return Ok(rows);
    }

    let is_shape = match sizes.as_deref() {
        Some(&[height, given]) => head.len() == 2 && (height, given) == (rest.len(), width),
        Some(&[size]) => size > 1 && (size, size) == (rest.len(), width),
        _ => false,
    };
    if is_shape && is_even && head.len() != width {
        ctx.note("matrix-shape", format!("the first line is read as the shape: {} rows of {width}", rest.len()));
        rows.remove(0);
    } else if is_shape && is_even && rest.len() > 1 {
        ctx.note("matrix-shape", "the first line is read as a row; if it gives the shape, remove it");
    } else if first.span.text.contains([',', ';', '\t']) {
        if counts_from(0, head) {
            ctx.note(
                "matrix-header",
                "the first line is read as a row; if it is pandas' header, save with header=False",
            );
        }
        let column = || rows.iter().filter_map(|row| row.cells.first());
        if counts_from(0, column()) || rows.len() > 2 && counts_from(1, column()) {
            note_index(ctx);
        }
    }
    Ok(rows)
}

/// Whether the separator parts the cells of a table's row, and ends it too.
fn ends_in_empty_cell(row: &Row, separator: char) -> bool {
    row.style == Style::Table
        && row.span.trimmed().text.strip_suffix(separator).is_some_and(|rest| rest.contains(separator))
}

fn note_index(ctx: &Run) {
    ctx.note(
        "matrix-index",
        "the first column is read as entries; if it numbers the rows, save with index=False or row.names=FALSE",
    );
}

/// Whether the cells are `start`, `start + 1` and so on.
fn counts_from<'a>(start: usize, cells: impl IntoIterator<Item = &'a Span<'a>>) -> bool {
    cells.into_iter().zip(start..).all(|(cell, number)| cell.text.parse() == Ok(number))
}
