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

impl<'de> Text<'de> {
    /// JSON starts with an ASCII character and holds no zero, so UTF-16 shows in its first two bytes.
    /// `start` is where the bytes are in their file.
    #[inline]
    pub(crate) fn decode(bytes: Cow<'de, [u8]>, start: Position) -> Result<Self, Error> {
        let unit: fn([u8; 2]) -> u16 = match *bytes {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, _, _, ..] | [_, 0, 0, 0, ..] => {
                let cause = "the input looks like UTF-32; save it as UTF-8";
                return Err(syntax_error(cause, "", start));
            }
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => u16::from_le_bytes,
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => u16::from_be_bytes,
            _ => {
                let (text, was_utf16) = (utf8(bytes, start)?, false);
                return Ok(Text { text, was_utf16 });
            }
        };
        let (text, was_utf16) = (Cow::Owned(utf16(&bytes, unit, start)?), true);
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
fn utf8(bytes: Cow<'_, [u8]>, start: Position) -> Result<Cow<'_, str>, Error> {
    match bytes {
        Cow::Borrowed(bytes) => from_utf8(bytes)
            .map(Cow::Borrowed)
            .map_err(|_| not_utf8(bytes, start)),
        Cow::Owned(bytes) => String::from_utf8(bytes)
            .map(Cow::Owned)
            .map_err(|error| not_utf8(error.as_bytes(), start)),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, start: Position) -> Result<String, Error> {
    let (units, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(units.len());
    let whole = char::decode_utf16(units.iter().copied().map(unit))
        .all(|c| c.map(|c| text.push(c)).is_ok());
    if whole && odd.is_empty() {
        return Ok(text);
    }
    let mut error = syntax_error("the input is not valid UTF-16", &text, start);
    error.set_position(start.after(&text).in_utf16(&text));
    Err(error)
}

#[cold]
fn not_utf8(bytes: &[u8], start: Position) -> Error {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let cause = "the input is not valid UTF-8; if its encoding is Windows-1252 or Latin-1, save it as UTF-8";
    syntax_error(cause, valid, start)
}
