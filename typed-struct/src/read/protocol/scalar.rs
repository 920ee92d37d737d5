//! One value that holds no other, as the input gave it.

use alloc::format;
use alloc::string::{String, ToString};

use serde_core::de::Unexpected;

use crate::check::problem::Quoted;
use crate::error::term;

/// A value that holds no other. What it borrows for `'de` can be kept.
#[derive(Clone, Copy)]
pub enum Scalar<'de, 'a> {
    Null,
    Bool(bool),
    Uint(u64),
    Int(i64),
    Float(f64),
    /// A number in JSON's notation, which the target parses for itself so that no digit is lost.
    Number(&'a str),
    Text(&'a str),
    BorrowedText(&'de str),
    /// One of TOML's dates and times, in ISO 8601.
    Date(&'a str),
    Bytes(&'a [u8]),
    BorrowedBytes(&'de [u8]),
}

impl Scalar<'_, '_> {
    #[inline]
    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Scalar::Text(text) => Some(text),
            Scalar::BorrowedText(text) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn bytes(&self) -> Option<&[u8]> {
        match self {
            Scalar::Bytes(bytes) => Some(bytes),
            Scalar::BorrowedBytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// The text, also when a binary format gave it as bytes.
    #[inline]
    pub(crate) fn name(&self) -> Option<&str> {
        self.text().or_else(|| str::from_utf8(self.bytes()?).ok())
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.text().is_some_and(|text| text.trim().is_empty())
    }

    /// What an error says was found.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Scalar::Null => term::NULL,
            Scalar::Bool(_) => term::BOOLEAN,
            Scalar::Uint(_) | Scalar::Int(_) => term::INTEGER,
            Scalar::Float(_) | Scalar::Number(_) => term::NUMBER,
            Scalar::Text(_) | Scalar::BorrowedText(_) => term::TEXT,
            Scalar::Date(_) => term::DATE_OR_TIME,
            Scalar::Bytes(_) | Scalar::BorrowedBytes(_) if self.name().is_some() => term::BYTES,
            Scalar::Bytes(_) | Scalar::BorrowedBytes(_) => term::NOT_UTF8,
        }
    }

    /// The value as serde's messages show it.
    pub(crate) fn quoted(&self) -> Quoted {
        Quoted::of(match *self {
            Scalar::Null => Unexpected::Unit,
            Scalar::Bool(value) => Unexpected::Bool(value),
            Scalar::Uint(value) => Unexpected::Unsigned(value),
            Scalar::Int(value) => Unexpected::Signed(value),
            Scalar::Float(value) => Unexpected::Float(value),
            Scalar::Number(digits) => Unexpected::Float(digits.parse().unwrap_or(f64::NAN)),
            Scalar::Text(text) | Scalar::Date(text) => Unexpected::Str(text),
            Scalar::BorrowedText(text) => Unexpected::Str(text),
            Scalar::Bytes(_) | Scalar::BorrowedBytes(_) => Unexpected::Bytes(&[]),
        })
    }

    /// The value as text, for paths and for errors that show values.
    pub(crate) fn spelling(&self) -> String {
        match self {
            Scalar::Null => "null".into(),
            Scalar::Bool(value) => value.to_string(),
            Scalar::Uint(value) => value.to_string(),
            Scalar::Int(value) => value.to_string(),
            Scalar::Float(value) => format!("{value:?}"),
            Scalar::Number(text) | Scalar::Text(text) | Scalar::Date(text) => (*text).into(),
            Scalar::BorrowedText(text) => (*text).into(),
            Scalar::Bytes(bytes) => String::from_utf8_lossy(bytes).into(),
            Scalar::BorrowedBytes(bytes) => String::from_utf8_lossy(bytes).into(),
        }
    }
}
