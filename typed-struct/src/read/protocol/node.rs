//! A value held in memory, for when the input must be looked at more than once.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use serde_core::{Serialize, Serializer};

use super::scalar::Scalar;

/// Names by which serde_json and toml pass values that serde has no type for.
pub(crate) mod marker {
    pub(crate) use crate::error::JSON_NUMBER as NUMBER;
    pub(crate) const RAW: &str = "$serde_json::private::RawValue";
    pub(crate) const DATE: &str = "$__toml_private_datetime";

    /// Whether some crate has turned on serde_json's `arbitrary_precision`, with which a number
    /// holds a `String`.
    #[cfg(feature = "json")]
    pub(crate) const NUMBERS_ARE_TEXT: bool = core::mem::needs_drop::<serde_json::Number>();
    #[cfg(not(feature = "json"))]
    pub(crate) const NUMBERS_ARE_TEXT: bool = false;
}

/// Where a [`Node::Map`] came from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MapKind {
    Plain,
    /// One variant of an enum, which a patch replaces whole.
    Variant,
    /// Pairs whose keys are all list indexes, in order.
    Indexed,
}

/// A buffered value. Clones share their content.
#[derive(Clone)]
pub enum Node<'de> {
    Null,
    Bool(bool),
    Uint(u64),
    Int(i64),
    Float(f64),
    Number(Rc<str>),
    Text(Rc<str>),
    BorrowedText(&'de str),
    Date(Rc<str>),
    Bytes(Rc<[u8]>),
    BorrowedBytes(&'de [u8]),
    List(Rc<[Node<'de>]>),
    /// The values of a key that came several times among pairs.
    Repeated(Rc<[Node<'de>]>),
    Map(Rc<[(Node<'de>, Node<'de>)]>, MapKind),
    /// A scalar or a `Repeated` from a lax layer, among values that may be exact. The list or map that
    /// holds it changes the settings while it is read.
    Lax(Rc<Node<'de>>, Laxness),
}

/// How a [`Node::Lax`] is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Laxness {
    /// As `cast` reads.
    Values,
    /// As pairs are read.
    Pairs,
}

impl<'de> Node<'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(scalar: Scalar<'de, '_>) -> Self {
        match scalar {
            Scalar::Null => Node::Null,
            Scalar::Bool(value) => Node::Bool(value),
            Scalar::Uint(value) => Node::Uint(value),
            Scalar::Int(value) => Node::Int(value),
            Scalar::Float(value) => Node::Float(value),
            Scalar::Number(digits) => Node::number(digits),
            Scalar::Text(text) => Node::Text(text.into()),
            Scalar::BorrowedText(text) => Node::BorrowedText(text),
            Scalar::Date(text) => Node::Date(text.into()),
            Scalar::Bytes(bytes) => Node::Bytes(bytes.into()),
            Scalar::BorrowedBytes(bytes) => Node::BorrowedBytes(bytes),
        }
    }

    /// Becomes borrowed text. If it is that already, as one key after another is, nothing is dropped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn set_text(&mut self, text: &'de str) {
        match self {
            Node::BorrowedText(own) => *own = text,
            other => *other = Node::BorrowedText(text),
        }
    }

    pub(crate) fn number(digits: &str) -> Self {
        if digits == "-0" {
            return Node::Number(digits.into());
        }
        let unsigned = digits.parse().map(Node::Uint);
        unsigned
            .or_else(|_| digits.parse().map(Node::Int))
            .unwrap_or_else(|_| Node::Number(digits.into()))
    }

    pub(crate) fn map(entries: Vec<(Node<'de>, Node<'de>)>) -> Self {
        Node::Map(entries.into(), MapKind::Plain)
    }

    /// The value that a map of one entry stands for, if `key` is a marker.
    pub(crate) fn marked(key: &str, text: &str) -> Option<Self> {
        match key {
            marker::NUMBER => Some(Node::number(text)),
            marker::DATE => Some(Node::Date(text.into())),
            _ => None,
        }
    }

    /// `None` for lists and maps.
    #[inline]
    pub(crate) fn scalar(&self) -> Option<Scalar<'de, '_>> {
        Some(match self {
            Node::Null => Scalar::Null,
            Node::Bool(value) => Scalar::Bool(*value),
            Node::Uint(value) => Scalar::Uint(*value),
            Node::Int(value) => Scalar::Int(*value),
            Node::Float(value) => Scalar::Float(*value),
            Node::Number(digits) => Scalar::Number(digits),
            Node::Text(text) => Scalar::Text(text),
            Node::BorrowedText(text) => Scalar::BorrowedText(text),
            Node::Date(text) => Scalar::Date(text),
            Node::Bytes(bytes) => Scalar::Bytes(bytes),
            Node::BorrowedBytes(bytes) => Scalar::BorrowedBytes(bytes),
            Node::List(_) | Node::Repeated(_) | Node::Map(..) => return None,
            Node::Lax(inner, _) => return inner.scalar(),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn text(&self) -> Option<&str> {
        match self {
            Node::Text(text) => Some(text),
            Node::BorrowedText(text) => Some(text),
            Node::Lax(inner, _) => match &**inner {
                Node::Text(text) => Some(text),
                _ => None,
            },
            _ => None,
        }
    }

    /// See [`Scalar::name`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Node::BorrowedText(text) => Some(text),
            other => other.other_name(),
        }
    }

    fn other_name(&self) -> Option<&str> {
        match self {
            Node::Bytes(bytes) => str::from_utf8(bytes).ok(),
            Node::BorrowedBytes(bytes) => str::from_utf8(bytes).ok(),
            _ => self.text(),
        }
    }

    pub(crate) fn is_null(&self) -> bool {
        matches!(self, Node::Null)
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.scalar().is_some_and(|scalar| scalar.is_blank())
    }

    /// What a path calls this value when it is a key.
    pub(crate) fn spelling(&self) -> String {
        self.scalar()
            .map_or_else(|| "?".into(), |scalar| scalar.spelling())
    }

    /// A copy that borrows nothing.
    #[cfg(feature = "std")]
    pub(crate) fn to_static(&self) -> Node<'static> {
        match self {
            Node::Null => Node::Null,
            Node::Bool(value) => Node::Bool(*value),
            Node::Uint(value) => Node::Uint(*value),
            Node::Int(value) => Node::Int(*value),
            Node::Float(value) => Node::Float(*value),
            Node::Number(digits) => Node::Number(Rc::clone(digits)),
            Node::Text(text) => Node::Text(Rc::clone(text)),
            Node::BorrowedText(text) => Node::Text((*text).into()),
            Node::Date(text) => Node::Date(Rc::clone(text)),
            Node::Bytes(bytes) => Node::Bytes(Rc::clone(bytes)),
            Node::BorrowedBytes(bytes) => Node::Bytes((*bytes).into()),
            Node::List(items) => Node::List(items.iter().map(Node::to_static).collect()),
            Node::Repeated(items) => Node::Repeated(items.iter().map(Node::to_static).collect()),
            Node::Map(entries, kind) => {
                let entries = entries
                    .iter()
                    .map(|(key, value)| (key.to_static(), value.to_static()));
                Node::Map(entries.collect(), *kind)
            }
            Node::Lax(inner, laxness) => Node::Lax(Rc::new(inner.to_static()), *laxness),
        }
    }

    /// How many values it holds, itself included.
    pub(crate) fn size(&self) -> usize {
        1 + match self {
            Node::List(items) | Node::Repeated(items) => items.iter().map(Node::size).sum(),
            Node::Map(entries, _) => entries.iter().map(|(_, value)| 1 + value.size()).sum(),
            _ => 0,
        }
    }

    /// Whether it is a map of nothing but blank text, as a form sends a group that was left empty.
    pub(crate) fn is_blank_group(&self) -> bool {
        let is_blank = |(_, value): &(_, Node<'_>)| value.is_blank() || value.is_blank_group();
        matches!(self, Node::Map(entries, _) if entries.iter().all(is_blank))
    }

    /// Whether the two hold the same data. The order of a map's entries does not count.
    pub(crate) fn same(&self, other: &Node<'_>) -> bool {
        fn sorted<'a, 'de>(
            entries: &'a [(Node<'de>, Node<'de>)],
        ) -> Vec<&'a (Node<'de>, Node<'de>)> {
            let mut entries: Vec<_> = entries.iter().collect();
            entries.sort_by_cached_key(|(key, _)| key.spelling());
            entries
        }
        match (self, other) {
            (Node::List(a), Node::List(b)) => {
                a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| a.same(b))
            }
            (Node::Map(a, _), Node::Map(b, _)) => {
                let mut pairs = sorted(a).into_iter().zip(sorted(b));
                a.len() == b.len() && pairs.all(|(a, b)| a.0.same(&b.0) && a.1.same(&b.1))
            }
            _ => match (self.scalar(), other.scalar()) {
                (Some(a), Some(b)) => {
                    a.kind() == b.kind() && a.bytes() == b.bytes() && a.spelling() == b.spelling()
                }
                _ => false,
            },
        }
    }
}

impl Serialize for Node<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Node::Null => serializer.serialize_unit(),
            Node::Bool(value) => serializer.serialize_bool(*value),
            Node::Uint(value) => serializer.serialize_u64(*value),
            Node::Int(value) => serializer.serialize_i64(*value),
            Node::Float(value) => serializer.serialize_f64(*value),
            Node::Number(digits) => match (digits.parse(), digits.parse()) {
                (Ok(signed), _) => serializer.serialize_i128(signed),
                (_, Ok(unsigned)) => serializer.serialize_u128(unsigned),
                _ => serializer.serialize_f64(digits.parse().unwrap_or(f64::NAN)),
            },
            Node::Text(text) | Node::Date(text) => serializer.serialize_str(text),
            Node::BorrowedText(text) => serializer.serialize_str(text),
            Node::Bytes(bytes) => serializer.serialize_bytes(bytes),
            Node::BorrowedBytes(bytes) => serializer.serialize_bytes(bytes),
            Node::List(items) | Node::Repeated(items) => serializer.collect_seq(items.iter()),
            Node::Lax(inner, _) => inner.serialize(serializer),
            Node::Map(entries, _) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}
