//! A buffered value as a serde deserializer.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::iter;

use serde_core::de::value::MapDeserializer;
use serde_core::de::{Deserializer, Error as _, Unexpected, Visitor};

use super::access::{Entries, Items, Part, Variant};
use super::session::{Claim, Session, Site};
use crate::check::error_list::{LAST, Step};
use crate::error::problem;
use crate::read::protocol::context::Settings;
use crate::read::protocol::convert;
use crate::read::protocol::node::{MapKind, Node, marker};
use crate::read::protocol::scalar::Scalar;
use crate::read::source::failure::Failure;

type Pair<'de> = (Node<'de>, Node<'de>);

#[derive(Clone, Copy)]
pub(super) struct Value<'a, 'de> {
    pub(super) node: &'a Node<'de>,
    pub(super) site: Site<'a, 'de>,
    pub(super) session: &'a Session,
}

impl<'a, 'de> Value<'a, 'de> {
    fn inner(self, node: &'a Node<'de>) -> Self {
        Value {
            node,
            site: Site::Alone,
            ..self
        }
    }

    fn settings(self) -> Settings {
        let settings = self.session.settings;
        Settings {
            key: settings.key || matches!(self.site, Site::Key),
            ..settings
        }
    }

    fn items<V: Visitor<'de>>(
        self,
        items: Vec<&'a Node<'de>>,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        Items::visit(items.into_iter().map(|item| self.inner(item)), visitor)
    }

    fn entries<V: Visitor<'de>>(
        self,
        entries: &'a [Pair<'de>],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        if !self.settings().serde_shapes {
            refuse_repeats(entries)?;
        }
        let parts = |(key, value): &'a Pair<'de>| {
            (
                Value {
                    site: Site::Key,
                    ..self.inner(key)
                },
                self.inner(value),
            )
        };
        visitor.visit_map(Entries::new(entries.iter().map(parts)))
    }

    fn float<T>(self, convert: fn(Scalar<'_, '_>, Settings) -> T) -> Option<T> {
        if let Node::Uint(_) | Node::Int(_) = self.node {
            self.session.widened.update(|count| count + 1);
        }
        Some(convert(self.node.scalar()?, self.settings()))
    }

    /// For a target that takes one value.
    fn one<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.node {
            Node::Repeated(_) => Err(Failure::new(problem::duplicate())),
            Node::Map(entries, _) => self.entries(entries, visitor),
            Node::Date(text) => visitor.visit_str(text),
            _ => self.deserialize_any(visitor),
        }
    }

    fn raw<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.site {
            Site::Json(_, Some(lasting)) => {
                let value = Node::BorrowedText(lasting);
                self.inner(&Node::Null)
                    .entries(&[(Node::BorrowedText(marker::RAW), value)], visitor)
            }
            Site::Json(text, None) => marked(marker::RAW, text, visitor),
            #[cfg(feature = "json")]
            _ => marked(
                marker::RAW,
                &serde_json::to_string(self.node).map_err(Failure::custom)?,
                visitor,
            ),
            #[cfg(not(feature = "json"))]
            _ => Err(Failure::custom("raw JSON needs the `json` feature")),
        }
    }
}

impl<'de> Part<'de> for Value<'_, 'de> {
    fn blame(self, failure: Failure) -> Failure {
        failure.reading(self.node, self.session.show_values)
    }

    fn step(self) -> Step {
        Step::key(0, &self.node.spelling())
    }
}

fn refuse_repeats(entries: &[Pair<'_>]) -> Result<(), Failure> {
    let mut keys = BTreeSet::new();
    match entries
        .iter()
        .filter_map(|(key, _)| key.text())
        .find(|key| !keys.insert(*key))
    {
        Some(key) => Err(Failure::at_key(problem::duplicate(), key)),
        None => Ok(()),
    }
}

fn marked<'de, V: Visitor<'de>>(key: &str, text: &str, visitor: V) -> Result<V::Value, Failure> {
    visitor.visit_map(MapDeserializer::new(iter::once((key, text))))
}

macro_rules! converted {
    ($($method:ident $visit:ident $convert:expr;)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
            match self.node.scalar().map(|scalar| $convert(scalar, self.settings())) {
                Some(Ok(value)) => visitor.$visit(value),
                _ => self.one(visitor),
            }
        }
    )*};
}

macro_rules! forward {
    ($target:ident: $($method:ident($($ty:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $ty,)* visitor: V) -> Result<V::Value, Failure> {
            self.$target(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Value<'_, 'de> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.node {
            Node::Null => visitor.visit_unit(),
            Node::Bool(value) => visitor.visit_bool(*value),
            Node::Uint(value) => visitor.visit_u64(*value),
            Node::Int(value) => visitor.visit_i64(*value),
            Node::Float(value) => visitor.visit_f64(*value),
            Node::Number(digits) if marker::NUMBERS_ARE_TEXT => {
                marked(marker::NUMBER, digits, visitor)
            }
            Node::Number(digits) => match digits.parse::<f64>() {
                Ok(value) if value.is_finite() => visitor.visit_f64(value),
                _ => Err(Failure::invalid_value(
                    Unexpected::Other("number"),
                    &visitor,
                )),
            },
            Node::Date(text) => marked(marker::DATE, text, visitor),
            Node::Text(text) => visitor.visit_str(text),
            Node::BorrowedText(text) => visitor.visit_borrowed_str(text),
            Node::Bytes(bytes) => visitor.visit_bytes(bytes),
            Node::BorrowedBytes(bytes) => visitor.visit_borrowed_bytes(bytes),
            Node::Seq(items) | Node::Repeated(items) => self.items(items.iter().collect(), visitor),
            Node::Map(entries, MapKind::Indexed) if !entries.is_empty() => {
                self.deserialize_seq(visitor)
            }
            Node::Map(entries, _) => self.entries(entries, visitor),
        }
    }

    converted! {
        deserialize_i8 visit_i64 convert::integer; deserialize_u8 visit_u64 convert::integer;
        deserialize_i16 visit_i64 convert::integer; deserialize_u16 visit_u64 convert::integer;
        deserialize_i32 visit_i64 convert::integer; deserialize_u32 visit_u64 convert::integer;
        deserialize_i64 visit_i64 convert::integer; deserialize_u64 visit_u64 convert::integer;
        deserialize_i128 visit_i128 convert::integer; deserialize_u128 visit_u128 convert::integer;
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.float(convert::double) {
            Some(Ok(value)) => visitor.visit_f64(value),
            _ => self.one(visitor),
        }
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.float(convert::single) {
            Some(Ok(value)) => visitor.visit_f32(value),
            Some(Err(convert::Misfit::Range | convert::Misfit::Inexact)) => Err(
                Failure::invalid_value(Unexpected::Other("number"), &visitor),
            ),
            _ => self.one(visitor),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let last = if let Node::Repeated(all) = self.node {
            all.last()
        } else {
            Some(self.node)
        };
        match last
            .and_then(Node::scalar)
            .map(|scalar| convert::boolean(scalar, self.settings()))
        {
            Some(Ok(value)) => visitor.visit_bool(value),
            _ => self.one(visitor),
        }
    }

    forward!(one: deserialize_char() deserialize_str() deserialize_string() deserialize_identifier());
    forward!(one: deserialize_bytes() deserialize_byte_buf() deserialize_map());
    forward!(deserialize_seq: deserialize_tuple(usize) deserialize_tuple_struct(&'static str, usize));
    forward!(deserialize_unit: deserialize_unit_struct(&'static str));

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        if !matches!(self.site, Site::Flattened | Site::Tagged) {
            return self.one(visitor);
        }
        self.session.claim.set(Claim::Keys(&[]));
        visitor.visit_unit()
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        let absent = self.node.is_null() || self.settings().pairs && self.node.is_blank();
        if absent {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        if name == marker::RAW {
            self.raw(visitor)
        } else {
            visitor.visit_newtype_struct(self)
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.node {
            Node::Map(entries, MapKind::Indexed) => {
                self.items(entries.iter().map(|(_, item)| item).collect(), visitor)
            }
            one if self.settings().pairs && one.text().is_some() && !one.is_blank() => {
                self.items([one].into(), visitor)
            }
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        let known = |(key, _): &&Pair<'de>| key.name().is_none_or(|key| keys.contains(&key));
        match self.node {
            Node::Date(text) | Node::Text(text) if keys == [marker::DATE] => {
                marked(marker::DATE, text, visitor)
            }
            Node::BorrowedText(text) if keys == [marker::DATE] => {
                marked(marker::DATE, text, visitor)
            }
            Node::Seq(_) if !self.settings().serde_shapes => {
                Err(Failure::invalid_type(Unexpected::Seq, &visitor))
            }
            Node::Map(entries, _) if matches!(self.site, Site::Flattened) => {
                let own: Vec<Pair<'de>> = entries.iter().filter(known).cloned().collect();
                let result = self.inner(&Node::Null).entries(&own, visitor);
                self.session.claim.set(Claim::Keys(keys));
                result
            }
            Node::Map(entries, _) => match entries.iter().find(|entry| !known(entry)) {
                Some((key, _)) if self.settings().deny_unknown => {
                    let key = key.spelling();
                    Err(Failure::unknown_field(&key, keys).under(Step::key(LAST, &key)))
                }
                _ => self.entries(entries, visitor),
            },
            _ => self.one(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        tags: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        let flattened = matches!(self.site, Site::Flattened);
        let entry = match self.node {
            Node::Map(entries, _) if flattened => entries
                .iter()
                .find(|(key, _)| key.name().is_some_and(|key| tags.contains(&key))),
            Node::Map(entries, _) => entries.first().filter(|_| entries.len() == 1),
            tag if tag.scalar().is_some() => {
                return visitor.visit_enum(Variant {
                    tag: self,
                    data: None,
                });
            }
            _ => return self.one(visitor),
        };
        let result = match entry {
            Some((tag, data)) => visitor.visit_enum(Variant {
                tag: self.inner(tag),
                data: Some(self.inner(data)),
            }),
            None => Err(Failure::invalid_type(Unexpected::Map, &visitor)),
        };
        if flattened {
            self.session.claim.set(Claim::Keys(tags));
        }
        result
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        self.session.ignored.update(|count| count + 1);
        visitor.visit_unit()
    }

    fn is_human_readable(&self) -> bool {
        !self.session.settings.binary
    }
}
