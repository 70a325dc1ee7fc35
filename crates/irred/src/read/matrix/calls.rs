//! Matrices inside calls, such as `matrix(ZZ, 2, 2, [1, 2, 3, 4])`, `matrix([1, 2], [3, 4])` and `ZZ[1 2; 3 4]`.

use super::Run;
use super::cells::{Row, Span};
use super::layout::{group, in_rows_of, is_flat, listed_rows, refuse_sequel};
use crate::error::abridged;
use crate::{Error, Result};

/// The most calls around one matrix.
const DEEPEST: usize = 16;

/// Calls that leave the rows as they are, in lower case and without a package's name.
const CONSTRUCTORS: &[&str] = &[
    "array",
    "asarray",
    "dataframe",
    "domainmatrix",
    "fmpq_mat",
    "fmpz_mat",
    "fmpz_mod_mat",
    "from_matrix",
    "immutabledensematrix",
    "immutablematrix",
    "integerlattice",
    "lattice",
    "latticewithbasis",
    "mat",
    "matrix",
    "matrixform",
    "mutabledensematrix",
    "nmod_mat",
    "sparsematrix",
    "sym",
    "tensor",
];

/// The names of Z and Q.
const NUMBER_RINGS: &[&str] = &[
    "BigInt",
    "Int",
    "Int128",
    "Int64",
    "IntegerRing()",
    "Integers()",
    "Q",
    "QQ",
    "RationalField()",
    "Rationals()",
    "Z",
    "ZZ",
];

/// Parts of the names of calls whose result has other rows than their argument.
const REARRANGING: &[&str] =
    &["adjoint", "bind", "column", "diag", "inverse", "reshape", "symmetric", "transpos", "triangular"];

/// The name that starts the text, and what follows it.
fn callee<'a>(text: Span<'a>) -> (&'a str, Span<'a>) {
    let end = text.text.find(|c: char| !c.is_alphanumeric() && !"_.".contains(c)).unwrap_or(text.text.len());
    (&text.text[..end], text.from(end).trimmed())
}

fn is_constructor(name: &str) -> bool {
    let last = name.rsplit('.').next().unwrap_or(name);
    CONSTRUCTORS.iter().any(|known| known.eq_ignore_ascii_case(last)) || NUMBER_RINGS.contains(&name)
}

/// Whether a call that holds a matrix starts the line.
pub fn opens(line: &str) -> bool {
    if !line.starts_with(char::is_alphabetic) {
        return false;
    }
    let (name, rest) = callee(Span { at: 0, text: line });
    let holds_list = |at: usize| line[..at].contains('(') && line[..at].trim_end().ends_with(['(', '=', ',']);
    let is_ring = NUMBER_RINGS.contains(&name);
    match rest.text.as_bytes() {
        [b'[', b'{', ..] => true,
        [b'[' | b'{', ..] => is_constructor(name) && name.len() > 1,
        [b'(', ..] if is_constructor(name) && !is_ring => true,
        _ => line.find(['[', '{']).is_some_and(holds_list),
    }
}

/// The rows of the matrix in the call that starts the text.
pub fn rows<'a>(mut call: Span<'a>, ctx: &Run) -> Result<Vec<Row<'a>>> {
    for _ in 0..DEEPEST {
        let (name, rest) = callee(call);
        if !rest.text.starts_with(['(', '[', '{']) {
            return Err(Error::syntax(rest.at, "a matrix is read by itself, not as part of an expression"));
        }
        let (inner, after) = group(rest)?;
        check_applied(name, call.at, ctx)?;
        check_methods(after, ctx)?;
        if rest.text.starts_with('{') || rest.text.starts_with('[') && !inner.trimmed().text.starts_with('{') {
            return listed_rows(inner, ctx);
        }
        let arguments = Arguments::of(inner);
        match (&arguments.lists[..], arguments.others.iter().find(|other| other.text.contains(['[', '{']))) {
            ([], Some(&nested)) => call = nested,
            ([], _) if name == "Mat" && !inner.has(b',') => return listed_rows(inner, ctx),
            ([], _) => {
                return Err(Error::syntax(inner.at, "this call has no list of entries; write it as [[1, 2], [3, 4]]"));
            }
            _ => return arguments.rows(name, ctx),
        }
    }
    Err(Error::syntax(call.at, "the matrix is inside too many calls"))
}

/// No call is evaluated, so one that would change the rows is refused, and an unknown one gets a note.
fn check_applied(name: &str, offset: usize, ctx: &Run) -> Result<()> {
    let lower = name.to_lowercase();
    let is_short_form = matches!(lower.rsplit('.').next(), Some("t" | "inv"));
    if is_short_form || REARRANGING.iter().any(|part| lower.contains(part)) {
        let message = format!("`{}` is not evaluated; write out the rows of its result", abridged(name));
        return Err(Error::syntax(offset, message));
    }
    if !is_constructor(name) {
        ctx.note(
            "matrix-call",
            format!("`{}` is not evaluated: the rows are read as they are written", abridged(name)),
        );
    }
    Ok(())
}

/// What follows a call: methods, such as `.LLL()`, and the end of a statement.
fn check_methods(mut after: Span, ctx: &Run) -> Result<()> {
    while after.text.starts_with('.') {
        let (name, rest) = callee(after.from(1));
        check_applied(name, after.at, ctx)?;
        after = if rest.text.starts_with('(') { group(rest)?.1 } else { rest };
    }
    refuse_sequel(after)
}

#[derive(Default)]
struct Arguments<'a> {
    lists: Vec<Span<'a>>,
    /// The integers before the first list.
    sizes: Vec<usize>,
    /// Those that are neither, and have no keyword.
    others: Vec<Span<'a>>,
    named_rows: Option<usize>,
    named_columns: Option<usize>,
}

impl<'a> Arguments<'a> {
    fn of(inner: Span<'a>) -> Self {
        let mut sorted = Self::default();
        for argument in inner.split(b',').into_iter().filter(|argument| !argument.text.is_empty()) {
            let (name, rest) = callee(argument);
            let keyword = rest.text.starts_with('=').then_some(name);
            let value = if keyword.is_some() { rest.from(1).trimmed() } else { argument };
            let is_list = value.text.starts_with(['[', '{']) || value.text.starts_with("((");
            match (keyword, value.text.parse()) {
                (Some("nrows"), Ok(count)) => sorted.named_rows = Some(count),
                (Some("ncols"), Ok(count)) => sorted.named_columns = Some(count),
                _ if is_list && (keyword.is_none() || sorted.lists.is_empty()) => sorted.lists.push(value),
                (None, Ok(size)) if sorted.lists.is_empty() => sorted.sizes.push(size),
                (None, _) => sorted.others.push(value),
                (Some(_), _) => {}
            }
        }
        sorted
    }

    fn rows(&self, name: &str, ctx: &Run) -> Result<Vec<Row<'a>>> {
        let inside = |&list: &Span<'a>| group(list).and_then(|(inner, after)| refuse_sequel(after).map(|()| inner));
        let first = inside(&self.lists[0])?;
        if self.lists[0].text.starts_with('{') && (first.has(b':') || first.has(b'=')) {
            return Err(Error::syntax(
                first.at,
                "entries by their places are not read; list the rows of a dense matrix",
            ));
        }
        let is_residue = |other: &&Span| {
            let rings = ["GF(", "FiniteField(", "Zmod(", "Integers(", "IntegerModRing(", "ZZ/"];
            let is_named = rings.iter().any(|ring| other.text.starts_with(ring));
            name.ends_with("mod_mat") || is_named && !other.text.contains('[') && !NUMBER_RINGS.contains(&other.text)
        };
        if let Some(ring) = self.others.iter().find(is_residue) {
            ctx.note(
                "matrix-modulus",
                format!("the modulus in `{}` is not used: the entries are not reduced", abridged(ring.text)),
            );
        }
        if !is_flat(first) {
            return self.checked(listed_rows(first, ctx)?, first.at);
        }
        if self.lists.len() > 1 {
            // As in Maxima, each list is a row.
            let rows = self.lists.iter().map(|list| Row::listed(inside(list)?, ctx)).collect::<Result<_>>()?;
            return self.checked(rows, first.at);
        }
        let entries = Row::listed(first, ctx)?;
        let count = entries.cells.len();
        let width = match (&self.sizes[..], self.named_rows, self.named_columns) {
            (&[_, width], ..) | (_, _, Some(width)) => width,
            ([], Some(height), _) => count / height.max(1),
            // One size counts the rows in Sage, and the columns in Magma.
            (&[size], ..) if name == "matrix" || size.checked_mul(size) == Some(count) => count / size.max(1),
            ([], ..) => {
                if name.ends_with("Matrix") && count > 1 {
                    ctx.note("matrix-shape", "a flat list is read as one row, though SymPy means a column by it");
                }
                return listed_rows(first, ctx);
            }
            _ => {
                let message = "a flat list needs the numbers of both rows and columns, or each row in brackets";
                return Err(Error::ambiguous(first.at, message));
            }
        };
        if width == 0 || count % width != 0 {
            return Err(Error::invalid(format!("{count} entries do not fill the shape that is given")).at(first.at));
        }
        self.checked(in_rows_of(width, &entries.cells), first.at)
    }

    /// The rows, if they have the sizes that the call gives.
    fn checked(&self, rows: Vec<Row<'a>>, offset: usize) -> Result<Vec<Row<'a>>> {
        let (height, width) = (rows.len(), rows.last().map_or(0, |row| row.cells.len()));
        let fits = match self.sizes[..] {
            [given_height, given_width] => given_height == height && (given_width == width || height == 0),
            [size] => size == height || size == width,
            _ => true,
        };
        if fits && self.named_rows.is_none_or(|given| given == height) {
            return Ok(rows);
        }
        Err(Error::invalid(format!("the entries make {height} rows of {width}, not the shape that is given"))
            .at(offset))
    }
}
