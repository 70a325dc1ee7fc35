//! Cells that a spreadsheet means in another way than a formula does.

use crate::{Error, Result};

/// Refuses `(4)`, which may be -4; and `1.000` between semicolons, which are saved where a comma is the decimal mark.
pub fn check_cell(cell: &str, offset: usize, between_semicolons: bool) -> Result<()> {
    let cell = cell.trim_matches('"');
    let bracketed = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    if bracketed.is_some_and(|inside| inside.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')) {
        let message = "a spreadsheet means a negative number by brackets; write it with `-` or without them";
        return Err(Error::ambiguous(offset, message));
    }
    let is_grouped = |&(first, last): &(&str, &str)| {
        let are_digits = first.bytes().chain(last.bytes()).all(|byte| byte.is_ascii_digit());
        are_digits && (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3
    };
    match between_semicolons.then(|| cell.trim_start_matches('-').split_once('.')).flatten().filter(is_grouped) {
        Some((first, last)) => Err(Error::ambiguous(
            offset,
            format!("between semicolons a point may group thousands; write `{first}{last}` or `{first}.{last}0`"),
        )),
        None => Ok(()),
    }
}
