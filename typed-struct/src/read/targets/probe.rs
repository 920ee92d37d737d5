//! Learns about a type from what its `Deserialize` asks for, without giving it any input.

use serde_core::de::value::Error;
use serde_core::de::{Deserializer, Error as _, Visitor};
use serde_core::forward_to_deserialize_any;

use crate::read::protocol::ambient::Lender;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::limits::{Limits, MAX_DEPTH};

fn stop<T>() -> Result<T, Error> {
    Err(Error::custom(""))
}

/// A key that is not there. As in serde, only an option has a value for it.
#[repr(align(64))]
pub(crate) struct Missing;

/// Whether `D` is [`Missing`]. A constant can know only a type's layout, and no format has this one.
pub(crate) const fn is_missing<D>() -> bool {
    size_of::<D>() == 0 && align_of::<D>() == align_of::<Missing>()
}

impl<'de> Deserializer<'de> for Missing {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        stop()
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_none()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// Notes in a key tree the first thing that it is asked for.
pub(super) struct Sketch<'a> {
    keys: &'a mut KeyTree,
    /// How many more options and newtypes it looks through. A type can recur through them.
    wrappers: usize,
}

/// Adds the keys that `deserialize` asks for.
pub(super) fn sketch(keys: &mut KeyTree, deserialize: fn(Sketch<'_>)) {
    let (mut limits, mut own) = (Limits::new(MAX_DEPTH), KeyTree::default());
    let lender = Lender::lend(limits);
    deserialize(Sketch {
        keys: &mut own,
        wrappers: 8,
    });
    keys.secret |= lender.reclaim(&mut limits) && own.is_leaf();
    keys.is_opaque |= !own.is_leaf();
    keys.shapeless |= own.shapeless;
    keys.is_flag |= own.is_flag;
    keys.is_list |= own.is_list;
    keys.takes_null |= own.takes_null;
    keys.keys.append(&mut own.keys);
    keys.values.append(&mut own.values);
    keys.items.append(&mut own.items);
}

impl Sketch<'_> {
    fn inner(self) -> Result<Self, Error> {
        self.wrappers
            .checked_sub(1)
            .map_or_else(stop, |wrappers| Ok(Sketch { wrappers, ..self }))
    }

    fn declare(self, names: &'static [&'static str]) {
        names
            .iter()
            .for_each(|key| self.keys.keys.push((key, KeyTree::anything)));
    }

    fn items(self) {
        self.keys.items.push(KeyTree::anything);
    }
}

macro_rules! notes {
    ($($($method:ident($($name:tt: $ty:ty),*))+ => |$sketch:pat_param| $note:expr;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* _: V) -> Result<V::Value, Error> {
            let $sketch = self;
            $note;
            stop()
        }
    )+)*};
}

impl<'de> Deserializer<'de> for Sketch<'_> {
    type Error = Error;

    notes! {
        deserialize_any() => |sketch| sketch.keys.anything();
        deserialize_map() => |sketch| sketch.keys.values.push(KeyTree::anything);
        deserialize_seq() => |sketch| {
            sketch.keys.is_list = true;
            sketch.items();
        };
        deserialize_tuple(_: usize) deserialize_tuple_struct(_: &'static str, _: usize)
            => |sketch| sketch.items();
        deserialize_struct(_: &'static str, keys: &'static [&'static str])
            deserialize_enum(_: &'static str, keys: &'static [&'static str]) => |sketch| sketch.declare(keys);
        deserialize_bool() => |sketch| sketch.keys.is_flag = true;
        deserialize_char() deserialize_f32() deserialize_f64()
            deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
            deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
            deserialize_str() deserialize_string() deserialize_bytes() deserialize_byte_buf()
            deserialize_unit() deserialize_unit_struct(_: &'static str) deserialize_identifier()
            deserialize_ignored_any() => |sketch| sketch.keys.nothing();
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.keys.takes_null = true;
        visitor.visit_some(self.inner()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self.inner()?)
    }
}
