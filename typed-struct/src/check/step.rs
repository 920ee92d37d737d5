//! One level of the path to an error.

use alloc::string::{String, ToString};
use core::cmp::Ordering;

use crate::error::{Segment, cut};

/// Every error keeps its own copy of the keys above it, so their length is bounded.
pub(crate) const KEPT_KEY_CHARS: usize = 1024;

/// What a path calls a field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Label {
    Key(&'static str),
    Position(usize),
    /// The field has no level in the input: it is flattened, or is all of a newtype.
    None,
}

/// One level between an error and the value being checked. It says where its text came from, since
/// text from the input must be removed inside a secret.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Step {
    /// The field with this index in the declaration.
    Field(usize, Label),
    /// A key that belongs to an enum: its tag's, its content's or a variant's.
    Tag(&'static str),
    /// An item of a list.
    Item(usize),
    /// An entry of a map, with the key that the input gave.
    Entry(String),
    /// A key of the input that no field takes.
    UnknownKey(String),
    /// A check of a whole struct or enum. Paths do not show it; it sorts after the fields.
    Check,
    /// A level that is not shown, because it would give away a secret.
    Hidden,
}

impl Step {
    pub(crate) fn entry(key: &str) -> Self {
        Step::Entry(cut(key, KEPT_KEY_CHARS).into_owned())
    }

    /// The entry of a map, which goes by its position if its key has no text.
    #[cold]
    pub(crate) fn entry_or_position(key: Option<String>, position: usize) -> Self {
        Step::entry(&key.unwrap_or_else(|| position.to_string()))
    }

    pub(crate) fn unknown_key(key: &str) -> Self {
        Step::UnknownKey(cut(key, KEPT_KEY_CHARS).into_owned())
    }

    pub(crate) fn is_from_input(&self) -> bool {
        matches!(self, Step::Entry(_) | Step::UnknownKey(_))
    }

    pub(crate) fn is_field(&self, field: usize) -> bool {
        matches!(self, Step::Field(own, _) if *own == field)
    }

    /// The key, if it is one that a declaration has.
    pub(crate) fn declared_key(&self) -> Option<&'static str> {
        match self {
            Step::Field(_, Label::Key(key)) | Step::Tag(key) => Some(key),
            _ => None,
        }
    }

    fn key(&self) -> Option<&str> {
        match self {
            Step::Entry(key) | Step::UnknownKey(key) => Some(key),
            _ => self.declared_key(),
        }
    }

    fn index(&self) -> Option<usize> {
        match self {
            Step::Field(_, Label::Position(index)) | Step::Item(index) => Some(*index),
            _ => None,
        }
    }

    /// Whether paths show this level.
    pub(crate) fn is_shown(&self) -> bool {
        self.key().is_some() || self.index().is_some()
    }

    pub(crate) fn segment(&self) -> Option<Segment> {
        let key = self.key().map(Segment::from);
        key.or_else(|| self.index().map(Segment::Index))
    }

    /// What errors are sorted by: the order of the declaration, and then that of keys.
    fn order(&self) -> (usize, Option<&str>, Option<usize>) {
        let place = match self {
            Step::Entry(_) | Step::Hidden => 0,
            Step::Item(index) => *index,
            Step::Tag(_) => 1,
            Step::Field(index, _) => index + 1,
            Step::UnknownKey(_) | Step::Check => usize::MAX,
        };
        (place, self.key(), self.index())
    }

    /// Compares two paths, each given with its innermost step first.
    #[inline(never)]
    pub(crate) fn compare(a: &[Step], b: &[Step]) -> Ordering {
        let (a, b) = (a.iter().rev(), b.iter().rev());
        a.map(Step::order).cmp(b.map(Step::order))
    }
}
