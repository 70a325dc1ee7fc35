//! Notes: remarks beside a result that may answer another question than the one that was meant.

/// A remark on a call that succeeds, for [`Options::notes`](crate::Options::notes). It names the reading that was
/// taken and the way to ask for the other, and changes no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note<'a> {
    /// The kind of note, such as `prime-power`, by which to filter or to drop repeats. It is the same in every release.
    pub name: &'a str,
    /// The remark. The wording may change between releases.
    pub text: &'a str,
}

pub(crate) type Observer = std::sync::Arc<dyn Fn(Note<'_>) + Send + Sync>;
