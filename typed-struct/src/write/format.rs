//! Whether a format has keys that can be left out.

use serde_core::Serializer;

use crate::format::Format;

/// Whether a key can be left out without moving the values after it.
#[inline]
pub fn is_self_describing<S: Serializer>(serializer: &S) -> bool {
    serializer.is_human_readable() && Format::of::<S::Error>() != Format::Csv
}
