//! What is wrong with a value, as data.
//!
//! A problem is worded only when it is reported: as one of our [`Error`]s by the readers, or through
//! serde's own error constructors by `Deserialize`.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display};

use serde_core::de::{self, Unexpected};

use super::table::Table;
use crate::error::{Error, Param, problem, term};

/// What a reader expected, in our words and in those of serde's derive.
#[derive(Clone, Copy)]
pub struct Expected {
    pub(crate) words: &'static str,
    serde: SerdeWords,
}

#[derive(Clone, Copy)]
enum SerdeWords {
    Plain(&'static str),
    /// A noun and a name, as in `struct Point`.
    Declared(&'static str, &'static Table),
    /// Words and a length, as in `a tuple of size 2`.
    Sized(&'static str, usize),
}

impl Expected {
    pub(crate) const fn new(words: &'static str, serde: &'static str) -> Self {
        let serde = SerdeWords::Plain(serde);
        Expected { words, serde }
    }

    /// Something that serde has no words of its own for.
    pub(crate) const fn term(words: &'static str) -> Self {
        Expected::new(words, words)
    }

    pub(crate) const fn sized(serde: &'static str, len: usize) -> Self {
        let (words, serde) = (term::LIST, SerdeWords::Sized(serde, len));
        Expected { words, serde }
    }

    /// A declared type, unless its option `expecting` has other words.
    pub(crate) fn declared(words: &'static str, noun: &'static str, table: &'static Table) -> Self {
        let serde = SerdeWords::Declared(noun, table);
        let own = table.extras.expecting.map(Expected::term);
        own.unwrap_or(Expected { words, serde })
    }
}

/// In serde's words.
impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.serde {
            SerdeWords::Plain(words) => f.write_str(words),
            SerdeWords::Sized(_, 0) => f.write_str("an empty array"),
            SerdeWords::Sized(words, len) => write!(f, "{words} {len}"),
            SerdeWords::Declared(noun, table) => match table.rust_name() {
                name if name.contains("::") => {
                    write!(f, "{} variant {name}", noun.trim_end_matches(" struct"))
                }
                name => write!(f, "{noun} {name}"),
            },
        }
    }
}

impl de::Expected for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// serde's `Unexpected`, owned. serde's messages quote the value, which ours never do.
#[derive(Clone)]
pub(crate) enum Quoted {
    Text(String),
    Other(Unexpected<'static>),
}

impl Quoted {
    pub(crate) fn of(unexpected: Unexpected<'_>) -> Self {
        Quoted::Other(match unexpected {
            Unexpected::Str(text) => return Quoted::Text(text.into()),
            Unexpected::Bool(value) => Unexpected::Bool(value),
            Unexpected::Unsigned(value) => Unexpected::Unsigned(value),
            Unexpected::Signed(value) => Unexpected::Signed(value),
            Unexpected::Float(value) => Unexpected::Float(value),
            Unexpected::Char(value) => Unexpected::Char(value),
            Unexpected::Bytes(_) => Unexpected::Bytes(&[]),
            Unexpected::Unit => Unexpected::Unit,
            Unexpected::Option => Unexpected::Option,
            Unexpected::Seq => Unexpected::Seq,
            Unexpected::Map => Unexpected::Map,
            Unexpected::UnitVariant => Unexpected::UnitVariant,
            _ => Unexpected::Other("another value"),
        })
    }

    fn unexpected(&self) -> Unexpected<'_> {
        match self {
            Quoted::Text(text) => Unexpected::Str(text),
            Quoted::Other(other) => *other,
        }
    }
}

/// One of serde's error constructors, with its arguments.
#[derive(Clone)]
pub(crate) enum SerdeError {
    InvalidType(Quoted, String),
    InvalidValue(Quoted, String),
    InvalidLength(usize, String),
    UnknownVariant(String, &'static [&'static str]),
    UnknownField(String, &'static [&'static str]),
    MissingField(&'static str),
    DuplicateField(&'static str),
    Custom(String),
}

impl SerdeError {
    pub(crate) fn raise<E: de::Error>(&self) -> E {
        match self {
            SerdeError::InvalidType(found, words) => {
                E::invalid_type(found.unexpected(), &words.as_str())
            }
            SerdeError::InvalidValue(found, words) => {
                E::invalid_value(found.unexpected(), &words.as_str())
            }
            SerdeError::InvalidLength(len, words) => E::invalid_length(*len, &words.as_str()),
            SerdeError::UnknownVariant(tag, known) => E::unknown_variant(tag, known),
            SerdeError::UnknownField(key, known) => E::unknown_field(key, known),
            SerdeError::MissingField(key) => E::missing_field(key),
            SerdeError::DuplicateField(key) => E::duplicate_field(key),
            SerdeError::Custom(message) => E::custom(message),
        }
    }
}

/// What is wrong. The kinds are those that some code must tell apart; all else is `Other`.
#[derive(Clone)]
pub(crate) enum Problem {
    /// The value is of another kind. Both words are terms.
    WrongType(&'static str, &'static str),
    /// An integer is outside these bounds.
    OutOfRange(Param, Param),
    Missing,
    Duplicate,
    /// The key, and those that would have been known.
    UnknownKey(String, Vec<&'static str>),
    /// The tag, and those that would have been known.
    UnknownVariant(String, Vec<&'static str>),
    /// The value is not the one that a `Fixed` or the rule `fixed` allows, so that it acts as a tag.
    NotFixed(Error),
    /// A limit was reached, or the input is not in its format.
    Fatal(Error),
    /// Other code wrote the message, and may have quoted the input.
    Foreign(Error),
    /// As `WrongType`, in other words: those of a foreign type, or about the length of a tuple.
    WrongShape(Error),
    Other(Error),
}

impl Problem {
    pub(crate) fn wrong_length(expected: usize, found: usize) -> Self {
        Problem::WrongShape(problem::wrong_length(expected, found))
    }

    /// Whether the value is not even of the kind that was expected.
    pub(crate) fn is_about_kind(&self) -> bool {
        matches!(self, Problem::WrongType(..) | Problem::WrongShape(_))
    }

    pub(crate) fn is_about_tag(&self) -> bool {
        matches!(self, Problem::UnknownVariant(..) | Problem::NotFixed(_))
    }

    /// Whether the error is at the key of an entry, and not at its value.
    pub(crate) fn is_about_key(&self) -> bool {
        matches!(self, Problem::UnknownKey(..) | Problem::Duplicate)
    }

    /// The error, if it is already worded.
    pub(crate) fn error_mut(&mut self) -> Option<&mut Error> {
        match self {
            Problem::NotFixed(error)
            | Problem::Fatal(error)
            | Problem::Foreign(error)
            | Problem::WrongShape(error)
            | Problem::Other(error) => Some(error),
            _ => None,
        }
    }

    /// Removes what the value was compared with: the operand of a rule, or the names of the variants.
    pub(crate) fn hide_operand(&mut self) {
        if let Problem::UnknownVariant(tag, known) = self {
            tag.clear();
            known.clear();
        } else if let Some(error) = self.error_mut() {
            error.hide_operand();
        }
    }

    pub(crate) fn into_error(self) -> Error {
        match self {
            Problem::WrongType(expected, found) => problem::wrong_type(expected, found),
            Problem::OutOfRange(min, max) => problem::out_of_range(min, max),
            Problem::Missing => problem::missing(),
            Problem::Duplicate => problem::duplicate(),
            Problem::UnknownKey(key, known) => problem::unknown_field(&key, known.into_iter()),
            Problem::UnknownVariant(tag, known) => problem::unknown_variant(&tag, known),
            Problem::NotFixed(error)
            | Problem::Fatal(error)
            | Problem::Foreign(error)
            | Problem::WrongShape(error)
            | Problem::Other(error) => error,
        }
    }
}

/// How serde's derive words a list that has `found` items where it needs `len`.
pub(crate) fn invalid_length(expected: Expected, len: usize, found: usize) -> SerdeError {
    let elements = format!("{len} element{}", if len == 1 { "" } else { "s" });
    let words = match expected.serde {
        _ if found > len => format!("{elements} in sequence"),
        SerdeWords::Declared(..) => format!("{expected} with {elements}"),
        SerdeWords::Plain(_) | SerdeWords::Sized(..) => format!("{expected}"),
    };
    SerdeError::InvalidLength(found, words)
}
