//! Finds out whether a value holds a `secret` field, at any depth.
//!
//! The secret may lie inside another crate's type, where only `Serialize` can reach it. So the value
//! is written to a serializer that keeps nothing, and a type with a secret refuses that serializer.

use core::any::type_name;
use core::fmt::{self, Display};

use serde_core::ser::{self, Serialize, Serializer};

use super::Shown;

/// Whether `value` can be written whole, with no secret in it.
pub(crate) fn is_public<T: Serialize + ?Sized>(value: &T) -> bool {
    value.serialize(Probe).is_ok()
}

impl Shown<()> {
    /// Fails if `S` is looking for secrets. A type with one calls this before it writes itself.
    ///
    /// It goes by the error type, which the adapters for `flatten` and tags pass on, and by that type's
    /// name, since `TypeId` needs `'static`. The optimizer settles the comparison.
    ///
    /// # Errors
    /// `S` is the probe.
    #[inline]
    pub fn guard_secret<S: Serializer>() -> Result<(), S::Error> {
        if type_name::<S::Error>() == type_name::<NotPublic>() {
            return Err(ser::Error::custom(NotPublic));
        }
        Ok(())
    }
}

#[derive(Debug)]
struct NotPublic;

impl Display for NotPublic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("holds a secret")
    }
}

impl ser::StdError for NotPublic {}

impl ser::Error for NotPublic {
    fn custom<T: Display>(_: T) -> Self {
        NotPublic
    }
}

struct Probe;

type Name = &'static str;

macro_rules! accept {
    ($output:ty = $value:expr; $($method:ident($($ty:ty),*))*) => {$(
        fn $method(self, $(_: $ty),*) -> Result<$output, NotPublic> {
            Ok($value)
        }
    )*};
}

macro_rules! look_inside {
    ($receiver:ty; $($method:ident($($ty:ty),*))*) => {$(
        fn $method<T>(self: $receiver, $(_: $ty,)* value: &T) -> Result<(), NotPublic>
        where
            T: Serialize + ?Sized,
        {
            value.serialize(Probe)
        }
    )*};
}

impl Serializer for Probe {
    type Ok = ();
    type Error = NotPublic;
    type SerializeSeq = Probe;
    type SerializeTuple = Probe;
    type SerializeTupleStruct = Probe;
    type SerializeTupleVariant = Probe;
    type SerializeMap = Probe;
    type SerializeStruct = Probe;
    type SerializeStructVariant = Probe;

    accept! { () = ();
        serialize_i8(i8) serialize_i16(i16) serialize_i32(i32) serialize_i64(i64) serialize_i128(i128)
        serialize_u8(u8) serialize_u16(u16) serialize_u32(u32) serialize_u64(u64) serialize_u128(u128)
        serialize_f32(f32) serialize_f64(f64) serialize_bool(bool) serialize_char(char)
        serialize_str(&str) serialize_bytes(&[u8]) serialize_none() serialize_unit()
        serialize_unit_struct(Name) serialize_unit_variant(Name, u32, Name)
    }
    accept! { Probe = Probe;
        serialize_seq(Option<usize>) serialize_tuple(usize) serialize_tuple_struct(Name, usize)
        serialize_tuple_variant(Name, u32, Name, usize) serialize_map(Option<usize>)
        serialize_struct(Name, usize) serialize_struct_variant(Name, u32, Name, usize)
    }
    look_inside! { Self;
        serialize_some() serialize_newtype_struct(Name) serialize_newtype_variant(Name, u32, Name)
    }
}

macro_rules! compound {
    ($($kind:ident { $($methods:tt)* })*) => {$(
        impl ser::$kind for Probe {
            type Ok = ();
            type Error = NotPublic;

            look_inside!(&mut Self; $($methods)*);
            accept!(() = (); end());
        }
    )*};
}

compound! {
    SerializeSeq { serialize_element() }
    SerializeTuple { serialize_element() }
    SerializeTupleStruct { serialize_field() }
    SerializeTupleVariant { serialize_field() }
    SerializeMap { serialize_key() serialize_value() }
    SerializeStruct { serialize_field(Name) }
    SerializeStructVariant { serialize_field(Name) }
}
