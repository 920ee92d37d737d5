//! What a read accepts.

use crate::format::Format;

/// The switches that depend on the reader and on where in the input it is. They are saved and restored often,
/// which at this alignment takes one move each way.
#[derive(Clone, Copy, Default)]
#[repr(align(8))]
pub(crate) struct Settings {
    /// Text may stand for a number, a boolean and so on.
    pub(crate) lax: bool,
    pub(crate) deny_unknown: bool,
    /// Take what serde's derive takes: a list for a struct, a repeated map key, and no `3.0` for 3.
    pub(crate) serde_shapes: bool,
    /// The input was buffered from a format that is not human-readable.
    pub(crate) binary: bool,
    /// The input is pairs of keys and text, where one value may be a list of one.
    pub(crate) pairs: bool,
    /// The input is a form, which says nothing of a checkbox or a selection that was left empty.
    pub(crate) form: bool,
    /// The input is part of a merge patch, where null in a map means no entry.
    pub(crate) patch: bool,
    /// The input is the key of a map, which most formats write as text whatever its type.
    pub(crate) key: bool,
    /// A cell of CSV that is written as a number is no text. serde's `untagged` chooses its variant so.
    pub(crate) keeps_guess: bool,
    pub(crate) format: Format,
}

impl Settings {
    pub(crate) const EXACT: Settings = Settings {
        lax: false,
        deny_unknown: false,
        serde_shapes: false,
        binary: false,
        pairs: false,
        form: false,
        patch: false,
        key: false,
        keeps_guess: false,
        format: Format::Other,
    };

    pub(crate) const PAIRS: Settings = Settings {
        lax: true,
        pairs: true,
        ..Settings::EXACT
    };

    /// Those for the values of a serde format. A row of CSV is pairs of a header and a text.
    #[inline]
    pub(crate) fn of(format: Format) -> Settings {
        Settings {
            pairs: format == Format::Csv,
            format,
            ..Settings::EXACT
        }
    }
}
