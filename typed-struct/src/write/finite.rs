//! Stands between a value and serde_json, which would write a non-finite float as `null`.

use alloc::string::String;
use core::fmt::Display;

use serde_core::ser::{
    Error, Serialize, SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant,
    SerializeTuple, SerializeTupleStruct, SerializeTupleVariant, Serializer,
};

use super::attempt::Attempt;
use super::key::key_text;
use super::marks::SECRET;

/// A value (by reference) or a serializer whose floats are watched.
pub(super) struct Finite<'a, T>(pub(super) T, pub(super) &'a Attempt);

impl<T: Serialize + ?Sized> Serialize for Finite<'_, &T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(Finite(serializer, self.1))
    }
}

macro_rules! forward {
    ($($method:ident($($argument:ident: $ty:ty),*)),* $(,)?) => {$(
        #[inline]
        fn $method(self, $($argument: $ty),*) -> Result<S::Ok, S::Error> {
            self.0.$method($($argument),*)
        }
    )*};
}

macro_rules! floats {
    ($($method:ident($ty:ty)),*) => {$(
        #[inline]
        fn $method(self, mut value: $ty) -> Result<S::Ok, S::Error> {
            if !value.is_finite() {
                if self.1.stops_at_float() {
                    return Err(S::Error::custom("not finite"));
                }
                // The output is lost anyway, and any number leads on to the next error.
                value = 0.0;
            }
            self.0.$method(value)
        }
    )*};
}

macro_rules! open {
    ($($compound:ident<$index:ty, $name:ty> = $method:ident($($argument:ident: $ty:ty),*) under $variant:expr;)*) => {$(
        type $compound = Compound<'a, S::$compound, $index, $name>;

        #[inline]
        fn $method(self, $($argument: $ty),*) -> Result<Self::$compound, S::Error> {
            let inner = self.0.$method($($argument),*)?;
            Ok(Compound { inner, attempt: self.1, index: Default::default(), variant: $variant })
        }
    )*};
}

type Name = &'static str;

impl<'a, S: Serializer> Serializer for Finite<'a, S> {
    type Ok = S::Ok;
    type Error = S::Error;
    type SerializeMap = Map<'a, S::SerializeMap>;

    floats!(serialize_f32(f32), serialize_f64(f64));

    forward! {
        serialize_bool(value: bool), serialize_char(value: char),
        serialize_str(value: &str), serialize_bytes(value: &[u8]),
        serialize_i8(value: i8), serialize_i16(value: i16), serialize_i32(value: i32),
        serialize_i64(value: i64), serialize_i128(value: i128),
        serialize_u8(value: u8), serialize_u16(value: u16), serialize_u32(value: u32),
        serialize_u64(value: u64), serialize_u128(value: u128),
        serialize_none(), serialize_unit(), serialize_unit_struct(name: Name),
        serialize_unit_variant(name: Name, index: u32, key: Name),
    }

    open! {
        SerializeSeq<usize, ()> = serialize_seq(len: Option<usize>) under ();
        SerializeTuple<usize, ()> = serialize_tuple(len: usize) under ();
        SerializeTupleStruct<usize, ()> = serialize_tuple_struct(name: Name, len: usize) under ();
        SerializeStruct<(), ()> = serialize_struct(name: Name, len: usize) under ();
        SerializeTupleVariant<usize, Name> =
            serialize_tuple_variant(name: Name, index: u32, key: Name, len: usize) under key;
        SerializeStructVariant<(), Name> =
            serialize_struct_variant(name: Name, index: u32, key: Name, len: usize) under key;
    }

    // JSON shows neither of these wrappers.
    super::refuse::unwrap!(serialize_some());

    #[inline]
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: Name,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        let attempt = self.1;
        match value.serialize(self) {
            Err(error) if name == SECRET => Err(attempt.in_secret(error)),
            written => written,
        }
    }

    #[inline]
    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        name: Name,
        index: u32,
        key: Name,
        value: &T,
    ) -> Result<S::Ok, S::Error> {
        let Finite(serializer, attempt) = self;
        match serializer.serialize_newtype_variant(name, index, key, &Finite(value, attempt)) {
            Err(error) => Err(attempt.under_key(key, error)),
            written => written,
        }
    }

    #[inline]
    fn serialize_map(self, len: Option<usize>) -> Result<Self::SerializeMap, S::Error> {
        Ok(Map {
            inner: self.0.serialize_map(len)?,
            attempt: self.1,
            key: None,
        })
    }

    #[inline]
    fn collect_str<T: Display + ?Sized>(self, value: &T) -> Result<S::Ok, S::Error> {
        self.0.collect_str(value)
    }
}

/// An open list, tuple or struct. What it has no use for is `()`, and takes no room.
pub(super) struct Compound<'a, C, I, V> {
    inner: C,
    attempt: &'a Attempt,
    /// The position of the next item.
    index: I,
    /// The key of the variant whose fields these are.
    variant: V,
}

macro_rules! compounds {
    ($(
        $compound:ident<$index:ty, $name:ty>::$method:ident($($key:ident)?)
        $(by $position:ident)? $(in $variant:ident)?;
    )*) => {$(
        impl<C: $compound> $compound for Compound<'_, C, $index, $name> {
            type Ok = C::Ok;
            type Error = C::Error;

            #[inline]
            fn $method<T: Serialize + ?Sized>(
                &mut self,
                $($key: Name,)?
                value: &T,
            ) -> Result<(), C::Error> {
                let attempt = self.attempt;
                if let Err(error) = self.inner.$method($($key,)? &Finite(value, attempt)) {
                    $(let error = attempt.under_key($key, error);)?
                    $(let error = attempt.under_index(self.$position, error);)?
                    $(let error = attempt.under_key(self.$variant, error);)?
                    return Err(error);
                }
                $(self.$position += 1;)?
                Ok(())
            }

            #[inline]
            fn end(self) -> Result<C::Ok, C::Error> {
                self.inner.end()
            }
        }
    )*};
}

compounds! {
    SerializeSeq<usize, ()>::serialize_element() by index;
    SerializeTuple<usize, ()>::serialize_element() by index;
    SerializeTupleStruct<usize, ()>::serialize_field() by index;
    SerializeTupleVariant<usize, Name>::serialize_field() by index in variant;
    SerializeStruct<(), ()>::serialize_field(key);
    SerializeStructVariant<(), Name>::serialize_field(key) in variant;
}

/// An open map.
pub(super) struct Map<'a, M> {
    inner: M,
    attempt: &'a Attempt,
    /// The last key, for the few types that write a key and its value in two calls.
    key: Option<String>,
}

impl<M: SerializeMap> Map<'_, M> {
    #[inline]
    fn value<V: Serialize + ?Sized>(
        &mut self,
        value: &V,
        key: impl FnOnce() -> Option<String>,
    ) -> Result<(), M::Error> {
        let written = self.inner.serialize_value(&Finite(value, self.attempt));
        written.map_err(|error| self.attempt.under_entry(key(), error))
    }
}

impl<M: SerializeMap> SerializeMap for Map<'_, M> {
    type Ok = M::Ok;
    type Error = M::Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<(), M::Error> {
        self.key = key_text(key);
        self.inner.serialize_key(&Finite(key, self.attempt))
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<(), M::Error> {
        let key = self.key.take();
        self.value(value, || key)
    }

    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), M::Error> {
        // A key that JSON cannot spell is an error of the map.
        self.inner.serialize_key(&Finite(key, self.attempt))?;
        self.value(value, || key_text(key))
    }

    #[inline]
    fn end(self) -> Result<M::Ok, M::Error> {
        self.inner.end()
    }
}
