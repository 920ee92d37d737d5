//! Reads any value of a self-describing serde format into a [`Node`].

use alloc::rc::Rc;
use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{self, DeserializeSeed, Deserializer, VariantAccess, Visitor};

use super::{cell, yaml};
use crate::check::error_list::{Checkpoint, Outcome};
use crate::check::problem::Problem;
use crate::check::step::Step;
use crate::error::Error;
use crate::format::Format;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::node::{MapKind, Node, marker};

/// The items of open lists and maps wait on a stack in the context, so that each is allocated once, at
/// its final size.
pub(crate) struct Buffer<'a, 'de>(pub(crate) &'a mut Context<'de>);

impl<'de> Buffer<'_, 'de> {
    #[inline]
    fn check<E: de::Error>(&mut self, step: fn(&mut Context<'de>) -> Flow) -> Result<(), E> {
        step(self.0).map_err(|_| self.0.raise())
    }

    #[inline]
    fn push(&mut self, node: Node<'de>) {
        self.0.extras().nodes.push(node);
    }

    /// Notes where the buffering failed. A format's own error gets a stand-in among ours, whose path
    /// tells the caller whether that error may quote a secret.
    #[cold]
    fn locate(&mut self, checkpoint: Checkpoint, mut step: &Step) {
        if !self.0.errors.any_since(checkpoint) {
            let problem = Problem::Fatal(Error::new("syntax", "is not valid"));
            self.0.errors.record(problem, Outcome::Unreadable, None);
        }
        // `Deserialize` does not know what the value would have been read as, and a key may be secret.
        if self.0.settings.serde_shapes && step.is_from_input() {
            step = &Step::Hidden;
        }
        self.0.errors.prefix_path(checkpoint, step);
    }
}

impl<'de> DeserializeSeed<'de> for Buffer<'_, 'de> {
    type Value = Node<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(mut self, deserializer: D) -> Result<Node<'de>, D::Error> {
        self.check(Context::count_buffered)?;
        deserializer.deserialize_any(self)
    }
}

/// Buffers a value in the middle of `Deserialize`, so that it can be read later or more than once.
pub(crate) struct ToReplay<'a, 'de>(pub(crate) &'a mut Context<'de>);

impl<'de> DeserializeSeed<'de> for ToReplay<'_, 'de> {
    type Value = Node<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node<'de>, D::Error> {
        let result = match Format::of::<D::Error>() {
            Format::Csv => deserializer
                .deserialize_str(Buffer(self.0))
                .map(cell::guess),
            Format::Yaml | Format::Ron | Format::Other => Buffer(self.0).deserialize(deserializer),
        };
        if result.is_err() {
            self.0.extras().failed_to_buffer = true;
        }
        result
    }
}

/// Buffers the key of a struct.
pub(crate) struct Name<'a, 'de>(pub(crate) &'a mut Context<'de>);

impl<'de> DeserializeSeed<'de> for Name<'_, 'de> {
    type Value = Node<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node<'de>, D::Error> {
        deserializer.deserialize_identifier(Buffer(self.0))
    }
}

/// Buffers the key of any map. YAML is asked for its spelling, if the type can read that.
struct Key<'a, 'de>(&'a mut Context<'de>);

impl<'de> DeserializeSeed<'de> for Key<'_, 'de> {
    type Value = Node<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node<'de>, D::Error> {
        if Format::of::<D::Error>() == Format::Yaml
            && self.0.extras().wants_text_keys
            && yaml::has_spellings::<D>()
        {
            return deserializer.deserialize_str(Buffer(self.0));
        }
        Buffer(self.0).deserialize(deserializer)
    }
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $ty:ty)?) $node:expr;)*) => {$(
        #[inline]
        fn $method<E>(self $(, $value: $ty)?) -> Result<Node<'de>, E> {
            Ok($node)
        }
    )*};
}

impl<'de> Visitor<'de> for Buffer<'_, 'de> {
    type Value = Node<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    scalars! {
        visit_unit() Node::Null;
        visit_none() Node::Null;
        visit_bool(value: bool) Node::Bool(value);
        visit_u64(value: u64) Node::Uint(value);
        visit_i64(value: i64) Node::Int(value);
        visit_u128(value: u128) Node::number(&value.to_string());
        visit_i128(value: i128) Node::number(&value.to_string());
        visit_f64(value: f64) Node::Float(value);
        visit_str(text: &str) Node::Text(text.into());
        visit_borrowed_str(text: &'de str) Node::BorrowedText(text);
        visit_bytes(bytes: &[u8]) Node::Bytes(bytes.into());
        visit_borrowed_bytes(bytes: &'de [u8]) Node::BorrowedBytes(bytes);
    }

    fn visit_some<D: Deserializer<'de>>(mut self, deserializer: D) -> Result<Node<'de>, D::Error> {
        self.check(Context::enter_pointer)?;
        let node = Buffer(self.0).deserialize(deserializer)?;
        self.0.leave_pointer();
        // RON shows `Some(Red)` as `Some(())`, which would be read as `None`.
        if Format::of::<D::Error>() == Format::Ron && node.is_null() {
            let message =
                "RON gives no name for this variant inside an untagged, tagged or flattened value";
            return Err(de::Error::custom(message));
        }
        Ok(node)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Node<'de>, D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(mut self, mut list: A) -> Result<Node<'de>, A::Error> {
        self.check(Context::enter)?;
        let (checkpoint, start) = (self.0.errors.checkpoint(), self.0.extras().nodes.len());
        for index in 0.. {
            match list.next_element_seed(Buffer(self.0)) {
                Ok(Some(item)) => self.push(item),
                Ok(None) => break,
                Err(error) => {
                    self.locate(checkpoint, &Step::Item(index));
                    return Err(error);
                }
            }
        }
        self.0.leave();
        Ok(Node::List(self.0.extras().nodes.drain(start..).collect()))
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Node<'de>, A::Error> {
        let mut next = map.next_key_seed(Key(self.0))?;
        if let Some(key @ (marker::NUMBER | marker::DATE)) = next.as_ref().and_then(Node::text) {
            return Ok(Node::marked(key, &map.next_value::<String>()?).unwrap_or(Node::Null));
        }
        self.check(Context::enter)?;
        let (checkpoint, start) = (self.0.errors.checkpoint(), self.0.extras().nodes.len());
        while let Some(key) = next {
            match map.next_value_seed(Buffer(self.0)) {
                Ok(value) => self.0.extras().nodes.extend([key, value]),
                Err(error) => {
                    self.locate(checkpoint, &Step::entry(&key.spelling()));
                    return Err(error);
                }
            }
            next = map.next_key_seed(Key(self.0))?;
        }
        self.0.leave();
        let mut entries = pairs(self.0, start);
        if Format::of::<A::Error>() == Format::Yaml {
            entries = yaml::merge(entries);
        }
        Ok(Node::Map(entries, MapKind::Plain))
    }

    // YAML's `!Variant data`.
    fn visit_enum<A: de::EnumAccess<'de>>(mut self, access: A) -> Result<Node<'de>, A::Error> {
        self.check(Context::enter)?;
        let (tag, variant) = access.variant_seed(Buffer(self.0))?;
        let data = variant.newtype_variant_seed(Buffer(self.0))?;
        self.0.leave();
        Ok(Node::Map([(tag, data)].into(), MapKind::Variant))
    }
}

/// Takes the keys and values from `start` off the stack.
fn pairs<'de>(cx: &mut Context<'de>, start: usize) -> Rc<[(Node<'de>, Node<'de>)]> {
    let mut nodes = cx.extras().nodes.drain(start..);
    let count = nodes.len() / 2;
    let mut next = || nodes.next().unwrap_or(Node::Null);
    (0..count).map(|_| (next(), next())).collect()
}
