//! Finds the text in the bytes of a JSON document.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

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

/// A document as UTF-8.
pub(crate) struct Text<'de>(Cow<'de, str>);

impl<'de> Text<'de> {
    /// JSON starts with an ASCII character and holds no zero, so UTF-16 shows in its first two bytes.
    pub(crate) fn decode(bytes: Cow<'de, [u8]>) -> Result<Self, Error> {
        let text = match *bytes {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, _, _, ..] | [_, 0, 0, 0, ..] => Err(syntax_error(
                "the input looks like UTF-32; save it as UTF-8",
                1,
                1,
            )),
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => {
                utf16(&bytes, u16::from_le_bytes).map(Cow::Owned)
            }
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => {
                utf16(&bytes, u16::from_be_bytes).map(Cow::Owned)
            }
            _ => match bytes {
                Cow::Borrowed(bytes) => str::from_utf8(bytes)
                    .map(Cow::Borrowed)
                    .map_err(|_| not_utf8(bytes)),
                Cow::Owned(bytes) => String::from_utf8(bytes)
                    .map(Cow::Owned)
                    .map_err(|error| not_utf8(error.as_bytes())),
            },
        };
        Ok(Text(text?))
    }

    #[inline]
    pub(crate) fn as_str(&self) -> &str {
        without_bom(&self.0)
    }

    /// The document, if it outlives the read.
    #[inline]
    pub(crate) fn lasting(&self) -> &'de str {
        match self.0 {
            Cow::Borrowed(text) => without_bom(text),
            Cow::Owned(_) => "",
        }
    }
}

#[inline]
fn without_bom(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (units, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(units.len());
    let whole = char::decode_utf16(units.iter().copied().map(unit))
        .all(|c| c.map(|c| text.push(c)).is_ok());
    if whole && odd.is_empty() {
        Ok(text)
    } else {
        Err(error_after(&text, "the input is not valid UTF-16"))
    }
}

#[cold]
fn not_utf8(bytes: &[u8]) -> Error {
    let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    error_after(
        valid,
        "the input is not valid UTF-8; if its encoding is Windows-1252 or Latin-1, save it as UTF-8",
    )
}

fn error_after(valid: &str, cause: &str) -> Error {
    let column = valid.rsplit('\n').next().map_or(0, str::len) + 1;
    let mut error = syntax_error(cause, valid.matches('\n').count() + 1, column);
    error.set_position(Position::START.after(valid));
    error
}

/// Lines and columns count from 1, and columns count bytes of UTF-8.
pub(super) fn syntax_error(cause: &str, line: usize, column: usize) -> Error {
    let column = column.max(1);
    Error::new("syntax", format!("{cause} at line {line} column {column}"))
        .with_param("line", line)
        .with_param("column", column)
}
