//! Bytes to text, in the encodings that the runtime reads.

use typed_struct::__private::encoding::{Undecodable, decode_file};

use super::positions::position_after;
use crate::error::{Error, Result};

pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    let after = |before: String| position_after(before.trim_start_matches('\u{feff}'));
    decode_file(bytes).map_err(|cause| match cause {
        Undecodable::Utf8(before) => Error::new(
            "the text is not UTF-8 (it may be Windows-1252 or another code page); save it as UTF-8",
        )
        .at(after(before)),
        Undecodable::Utf16(before) => Error::new("the UTF-16 text is broken").at(after(before)),
        Undecodable::Utf32 => Error::new("the file is in UTF-32, or is no text; save it as UTF-8"),
    })
}
