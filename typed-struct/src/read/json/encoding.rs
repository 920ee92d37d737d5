//! Finds the text in the bytes of a JSON document.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

#[cfg(not(feature = "json"))]
use core::str::from_utf8;
#[cfg(feature = "json")]
use simdutf8::basic::from_utf8;

use super::syntax::syntax_error;
use crate::error::{Error, Position};

/// Text or bytes that hold JSON: a reference to anything that is `AsRef<[u8]>`, or a `String` or
/// `Vec<u8>` itself. Values can borrow only from a reference to UTF-8.
pub trait JsonInput<'de>: Sealed<'de> {}

pub trait Sealed<'de> {
    fn into_bytes(self) -> Cow<'de, [u8]>;
}

macro_rules! input {
    ($([$($param:tt)*] $ty:ty, |$input:ident| $bytes:expr;)*) => {$(
        impl<'de, $($param)*> JsonInput<'de> for $ty {}

        impl<'de, $($param)*> Sealed<'de> for $ty {
            #[inline]
            fn into_bytes(self) -> Cow<'de, [u8]> {
                let $input = self;
                $bytes
            }
        }
    )*};
}

input! {
    [T: AsRef<[u8]> + ?Sized] &'de T, |input| Cow::Borrowed(input.as_ref());
    [] String, |input| Cow::Owned(input.into());
    [] Vec<u8>, |input| Cow::Owned(input);
    [] Box<[u8]>, |input| Cow::Owned(input.into());
    [const N: usize] [u8; N], |input| Cow::Owned(input.into());
    [] Cow<'de, [u8]>, |input| input;
    [] Cow<'de, str>, |input| match input {
        Cow::Borrowed(text) => Cow::Borrowed(text.as_bytes()),
        Cow::Owned(text) => Cow::Owned(text.into()),
    };
}

/// A document as UTF-8, with its byte order mark if it has one.
pub(crate) struct Text<'de> {
    pub(crate) text: Cow<'de, str>,
    pub(crate) was_utf16: bool,
}

/// Why bytes are not text.
pub enum Undecodable {
    /// Broken UTF-8, with the text before the first bad byte.
    Utf8(String),
    /// Broken UTF-16, with the text before the first bad byte.
    Utf16(String),
    /// UTF-32, which is not read.
    Utf32,
}

/// The text of a file, without its byte order mark. The generator reads its inputs with it.
///
/// # Errors
/// The bytes are neither UTF-8 nor UTF-16.
#[cfg(feature = "std")]
pub fn decode_file(bytes: &[u8]) -> Result<String, Undecodable> {
    let Text { text, .. } = Text::detect(bytes.into())?;
    Ok(text.strip_prefix('\u{feff}').unwrap_or(&text).into())
}

impl<'de> Text<'de> {
    /// `start` is where the bytes are in their file.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode(bytes: Cow<'de, [u8]>, start: Position) -> Result<Self, Error> {
        if let Cow::Borrowed(bytes @ [1..=0x7f, 1..=0xff, ..]) = bytes
            && let Ok(text) = from_utf8(bytes)
        {
            let (text, was_utf16) = (Cow::Borrowed(text), false);
            return Ok(Text { text, was_utf16 });
        }
        Text::detect(bytes).map_err(|cause| cause.into_error(start))
    }

    /// JSON starts with an ASCII character and holds no zero, so UTF-16 shows in its first two bytes.
    fn detect(bytes: Cow<'de, [u8]>) -> Result<Self, Undecodable> {
        let unit: fn([u8; 2]) -> u16 = match *bytes {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, _, _, ..] | [_, 0, 0, 0, ..] => {
                return Err(Undecodable::Utf32);
            }
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
            _ => {
                let (text, was_utf16) = (utf8(bytes)?, false);
                return Ok(Text { text, was_utf16 });
            }
        };
        let (text, was_utf16) = (Cow::Owned(utf16(&bytes, unit)?), true);
        Ok(Text { text, was_utf16 })
    }

    /// The document if it outlives the read, and otherwise nothing.
    #[inline]
    pub(crate) fn borrowed(&self) -> &'de str {
        match self.text {
            Cow::Borrowed(text) => text,
            Cow::Owned(_) => "",
        }
    }
}

#[inline]
fn utf8(bytes: Cow<'_, [u8]>) -> Result<Cow<'_, str>, Undecodable> {
    match bytes {
        Cow::Borrowed(bytes) => from_utf8(bytes)
            .map(Cow::Borrowed)
            .map_err(|_| not_utf8(bytes)),
        Cow::Owned(bytes) => String::from_utf8(bytes)
            .map(Cow::Owned)
            .map_err(|error| not_utf8(error.as_bytes())),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (units, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(units.len());
    let whole = char::decode_utf16(units.iter().copied().map(unit))
        .all(|c| c.map(|c| text.push(c)).is_ok());
    if whole && odd.is_empty() {
        Ok(text)
    } else {
        Err(Undecodable::Utf16(text))
    }
}

#[cold]
fn not_utf8(bytes: &[u8]) -> Undecodable {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    Undecodable::Utf8(valid.into())
}

impl Undecodable {
    #[cold]
    fn into_error(self, start: Position) -> Error {
        match self {
            Undecodable::Utf8(before) => {
                let cause = "the input is not valid UTF-8; if its encoding is Windows-1252 or Latin-1, save it as UTF-8";
                syntax_error(cause, &before, start)
            }
            Undecodable::Utf16(before) => {
                let mut error = syntax_error("the input is not valid UTF-16", &before, start);
                error.set_position(start.after(&before).in_utf16(&before));
                error
            }
            Undecodable::Utf32 => {
                syntax_error("the input looks like UTF-32; save it as UTF-8", "", start)
            }
        }
    }
}
