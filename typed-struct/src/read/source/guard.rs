//! Keeps two of our promises in the standard containers and dates that generic code cannot see.
//!
//! `Deserialize` for `Page<T>` knows only that `T` is `Deserialize`, so a `Vec<()>` or an `Option<Date>`
//! there is read by its own impl and not by our codec. This adapter stands between that impl and the
//! format. It stops a list of items that take no input, and reads a date as a field of that type is
//! read. It goes through options, lists, tuples and maps, and steps aside at any other type.

use core::fmt;
use core::marker::PhantomData;

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor,
};

use super::stream::is_binary;
use crate::ecosystem::date_text;
use crate::read::targets::lists::MAX_EMPTY_ITEMS;

/// A seed or a deserializer, with the adapter around it.
#[derive(Clone, Copy)]
pub(crate) struct Guard<T>(pub(crate) T);

/// A visitor, a list or a map, with the adapter around what it hands out.
struct Inside<T> {
    inner: T,
    /// How many more items may take no input. Only a binary format can have them without end.
    empty_left: usize,
}

impl<T> Inside<T> {
    fn around<U>(&self, inner: U) -> Inside<U> {
        let empty_left = self.empty_left;
        Inside { inner, empty_left }
    }

    /// Counts an item or an entry of the type `V`.
    #[inline]
    fn count<V, E: Error>(&mut self) -> Result<(), E> {
        if size_of::<V>() == 0 {
            self.empty_left = self.empty_left.checked_sub(1).ok_or_else(too_many)?;
        }
        Ok(())
    }
}

#[cold]
fn too_many<E: Error>() -> E {
    E::custom(format_args!(
        "has more than {MAX_EMPTY_ITEMS} items that take no input"
    ))
}

impl<'de, S: DeserializeSeed<'de>> DeserializeSeed<'de> for Guard<S> {
    type Value = S::Value;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        self.0.deserialize(Guard(deserializer))
    }
}

impl<'de, D: Deserializer<'de>> Guard<D> {
    #[inline]
    fn enter<V>(&self, inner: V) -> Inside<V> {
        let empty_left = if is_binary(&self.0) {
            MAX_EMPTY_ITEMS
        } else {
            usize::MAX
        };
        Inside { inner, empty_left }
    }
}

macro_rules! requests {
    (|$this:ident, $visitor:ident| $wrapped:expr; $($method:ident($($name:ident: $ty:ty),*))*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, $($name: $ty,)* $visitor: V) -> Result<V::Value, D::Error> {
            let $this = self;
            let visitor = $wrapped;
            $this.0.$method($($name,)* visitor)
        }
    )*};
}

impl<'de, D: Deserializer<'de>> Deserializer<'de> for Guard<D> {
    type Error = D::Error;

    requests! { |this, visitor| this.enter(visitor);
        deserialize_option() deserialize_seq() deserialize_tuple(len: usize) deserialize_map()
    }

    requests! { |this, visitor| visitor;
        deserialize_any() deserialize_bool() deserialize_char() deserialize_string()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_f32() deserialize_f64() deserialize_bytes() deserialize_byte_buf()
        deserialize_unit() deserialize_identifier() deserialize_ignored_any()
        deserialize_unit_struct(name: &'static str) deserialize_newtype_struct(name: &'static str)
        deserialize_tuple_struct(name: &'static str, len: usize)
        deserialize_struct(name: &'static str, keys: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, D::Error> {
        match date_text::<D>(core::any::type_name::<V::Value>()) {
            Some(read) => visitor.visit_str(&read(self.0)?),
            None => self.0.deserialize_str(visitor),
        }
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        !is_binary(&self.0)
    }
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $ty:ty)?))*) => {$(
        #[inline]
        fn $method<E: Error>(self $(, $value: $ty)?) -> Result<V::Value, E> {
            self.inner.$method($($value)?)
        }
    )*};
}

impl<'de, V: Visitor<'de>> Visitor<'de> for Inside<V> {
    type Value = V::Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.expecting(f)
    }

    scalars! {
        visit_none() visit_unit() visit_bool(value: bool) visit_char(value: char) visit_f64(value: f64)
        visit_i64(value: i64) visit_i128(value: i128) visit_u64(value: u64) visit_u128(value: u128)
        visit_str(value: &str) visit_borrowed_str(value: &'de str)
        visit_bytes(value: &[u8]) visit_borrowed_bytes(value: &'de [u8])
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        self.inner.visit_some(Guard(deserializer))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, from: D) -> Result<V::Value, D::Error> {
        self.inner.visit_newtype_struct(from)
    }

    fn visit_enum<A: serde_core::de::EnumAccess<'de>>(self, from: A) -> Result<V::Value, A::Error> {
        self.inner.visit_enum(from)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<V::Value, A::Error> {
        let list = self.around(list);
        self.inner.visit_seq(list)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<V::Value, A::Error> {
        let map = self.around(map);
        self.inner.visit_map(map)
    }
}

// serde's containers ask for plain values. Code that brings a seed, as ours does, is left alone.
impl<'de, A: SeqAccess<'de>> SeqAccess<'de> for Inside<A> {
    type Error = A::Error;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_element_seed(seed)
    }

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, A::Error> {
        self.count::<T, _>()?;
        self.inner.next_element_seed(Guard(PhantomData))
    }

    fn size_hint(&self) -> Option<usize> {
        self.inner.size_hint()
    }
}

impl<'de, A: MapAccess<'de>> MapAccess<'de> for Inside<A> {
    type Error = A::Error;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        self.inner.next_key_seed(seed)
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        self.inner.next_value_seed(seed)
    }

    #[inline]
    fn next_entry<K: Deserialize<'de>, V: Deserialize<'de>>(
        &mut self,
    ) -> Result<Option<(K, V)>, A::Error> {
        self.count::<(K, V), _>()?;
        self.inner
            .next_entry_seed(Guard(PhantomData), Guard(PhantomData))
    }

    fn size_hint(&self) -> Option<usize> {
        self.inner.size_hint()
    }
}
