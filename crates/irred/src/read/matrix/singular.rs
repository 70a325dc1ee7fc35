//! Singular's declarations, and its display of one entry on each line.

use irred_arith::Context;
use irred_arith::lean::CollectVec;

use super::cells::{Row, Span};
use super::layout::in_rows_of;
use crate::{Error, Result};

/// The rows of `intmat m[2][2] = 1, 2, 3, 4;` or of the lines `m[1,1]=1` and so on, if the text is one of these.
pub fn rows<'a>(text: Span<'a>, ctx: &Context) -> Result<Option<Vec<Row<'a>>>> {
    if !text.text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return Ok(None);
    }
    let (shape, cells) = match (indexed(text, "]["), indexed(text, ",")) {
        (Some((shape, entries)), _) if text.text.split('[').next().is_some_and(|name| name.contains("mat")) => {
            (shape, Row::listed(entries, ctx)?.cells)
        }
        (_, Some(_)) => {
            let lines = text.split(b'\n').into_iter().filter(|line| !line.text.is_empty());
            let entry = |line: Span<'a>| indexed(line, ",").ok_or_else(|| Error::syntax(line.at, "expected `m[i,j]=`"));
            let entries = lines.map(entry).collect::<Result<Vec<_>>>()?;
            let Some(&(shape @ (_, width @ 1..), _)) = entries.last() else { return Ok(None) };
            let is_in_place = |index: &usize| entries[*index].0 == (index / width + 1, index % width + 1);
            if let Some(index) = (0..entries.len()).find(|index| !is_in_place(index)) {
                return Err(Error::syntax(entries[index].1.at, "every entry must be listed, row by row from [1,1]"));
            }
            (shape, entries.into_iter().map(|entry| entry.1).collect_vec())
        }
        _ => return Ok(None),
    };
    let (height, width) = shape;
    if width == 0 || height.checked_mul(width) != Some(cells.len()) {
        let message = format!("{} entries do not fill {height} rows of {width}", cells.len());
        return Err(Error::invalid(message).at(text.at));
    }
    Ok(Some(in_rows_of(width, &cells)))
}

/// The two numbers and the value in `name[2` `separator` `3] = value`.
pub fn indexed<'a>(line: Span<'a>, separator: &str) -> Option<((usize, usize), Span<'a>)> {
    let (target, _) = line.text.split_once('=')?;
    let (first, second) = target.split_once('[')?.1.trim_end().strip_suffix(']')?.split_once(separator)?;
    Some(((first.trim().parse().ok()?, second.trim().parse().ok()?), line.from(target.len() + 1).trimmed()))
}
