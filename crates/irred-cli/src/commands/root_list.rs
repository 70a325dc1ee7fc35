//! Lists of roots with their multiplicities.

use irred::{Format, Root};

use crate::answer::{Members, array};

/// The roots in JSON.
pub fn root_objects(roots: &[Root]) -> String {
    let object = |root: &Root| Members::default().string("root", &root.value).raw("multiplicity", root.multiplicity);
    array(roots.iter().map(|root| object(root).object()))
}

/// Pairs of a root and its multiplicity.
pub fn pair_list(roots: impl Iterator<Item = (String, u64)>, format: Format) -> String {
    let [open, close, open_pair, close_pair] = match format {
        Format::Latex => ["\\left\\{", "\\right\\}", "\\left(", "\\right)"],
        Format::Mathematica => ["{", "}", "{", "}"],
        Format::Python => ["[", "]", "(", ")"],
        _ => ["[", "]", "[", "]"],
    };
    let pair = |(root, multiplicity)| format!("{open_pair}{root}, {multiplicity}{close_pair}");
    format!("{open}{}{close}", roots.map(pair).collect::<Vec<_>>().join(", "))
}
