//! Bytes to text: UTF-8 or UTF-16, with or without a byte-order mark.

use super::positions::position_after;
use crate::error::{Error, Result};

pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    // A document starts with an ASCII character, so a zero byte beside it gives UTF-16 away.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(Error::new(
            "the file is in UTF-32, or is no text; save it as UTF-8",
        )),
        [0xFF, 0xFE, rest @ ..] | rest @ [_, 0, ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] | rest @ [0, _, ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest),
    }
}

fn utf8(bytes: &[u8]) -> Result<String> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        Error::new(
            "the text is not UTF-8 (it may be Windows-1252 or another code page); save it as UTF-8",
        )
        .at(position_after(&before))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let broken = |text: &str| Error::new("the UTF-16 text is broken").at(position_after(text));
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(decoded.map_err(|_| broken(&text))?);
    }
    if odd_byte.is_empty() {
        Ok(text)
    } else {
        Err(broken(&text))
    }
}
