//! Hashes a value by the way it is written, for types that have no `Hash`.
//!
//! Equal values must get one fingerprint, whatever the order of their maps and sets, the sign of their
//! zeros, the padding of their decimals and the offsets of their times. Unequal values should not, or
//! `unique` would compare them all in pairs. Decimals and times are written as text, so the hasher
//! keeps track of whether a text comes from a type that it knows to be a plain string.

use core::any::type_name;
use core::fmt::Error;
use core::hash::{BuildHasher, Hash};

use serde_core::ser::{self, Serialize, Serializer};

use crate::error::{JSON_NUMBER, Param, is_set};

/// Randomly keyed, so that no input can be made to collide.
#[cfg(feature = "std")]
pub(crate) type Hashing = std::hash::RandomState;

#[cfg(not(feature = "std"))]
#[expect(deprecated, reason = "it is the only hasher in `core`")]
pub(crate) type Hashing = core::hash::BuildHasherDefault<core::hash::SipHasher>;

/// The fingerprint of a value. All that fail to be written share one.
pub(crate) fn fingerprint<T: Serialize + ?Sized>(hashing: &Hashing, value: &T) -> u64 {
    let is_plain_text = is_plain_text(type_name::<T>());
    value
        .serialize(Hasher {
            hashing,
            is_plain_text,
        })
        .unwrap_or_default()
}

/// Whether two texts that this type writes are equal only if they are the same text.
fn is_plain_text(type_name: &str) -> bool {
    let innermost = type_name
        .trim_end_matches('>')
        .rsplit(['<', '&', ' '])
        .next();
    matches!(
        innermost,
        Some("str" | "alloc::string::String" | "std::path::PathBuf" | "serde_json::value::Value")
    )
}

struct Hasher<'a> {
    hashing: &'a Hashing,
    is_plain_text: bool,
}

impl<'a> Hasher<'a> {
    fn of(&self, value: impl Hash) -> u64 {
        self.hashing.hash_one(value)
    }

    /// A whole float hashes as its integer, since JSON takes `1.0` for `1`.
    fn of_float(&self, value: f64) -> u64 {
        whole(value).map_or_else(|| self.of(value.to_bits()), |value| self.of(value))
    }

    fn of_text(&self, text: &str) -> u64 {
        if self.is_plain_text {
            return self.of(text);
        }
        instant(text).map_or_else(
            || self.of(without_padding(text)),
            |instant| self.of(instant),
        )
    }

    /// Starts on a list or a map. `name` is that of its variant, if it has one.
    fn parts(&self, name: &str) -> Parts<'a> {
        Parts {
            hashing: self.hashing,
            sum: self.of(name),
            key: 0,
        }
    }
}

macro_rules! methods {
    ($this:ident: $($method:ident($($argument:tt: $ty:ty),*) -> $output:ty => $value:expr;)*) => {$(
        fn $method($this, $($argument: $ty),*) -> Result<$output, Error> {
            Ok($value)
        }
    )*};
    ($($method:ident($ty:ty)),*) => {
        methods!(self: $($method(value: $ty) -> u64 => self.of(i128::from(value));)*);
    };
}

type Name = &'static str;

impl<'a> Serializer for Hasher<'a> {
    type Ok = u64;
    type Error = Error;
    type SerializeSeq = Parts<'a>;
    type SerializeTuple = Parts<'a>;
    type SerializeTupleStruct = Parts<'a>;
    type SerializeTupleVariant = Parts<'a>;
    type SerializeMap = Parts<'a>;
    type SerializeStruct = Parts<'a>;
    type SerializeStructVariant = Parts<'a>;

    methods!(
        serialize_i8(i8),
        serialize_i16(i16),
        serialize_i32(i32),
        serialize_i64(i64)
    );
    methods!(
        serialize_u8(u8),
        serialize_u16(u16),
        serialize_u32(u32),
        serialize_u64(u64)
    );
    methods! { self:
        serialize_i128(value: i128) -> u64 => self.of(value);
        serialize_u128(value: u128) -> u64 => self.of(value.cast_signed());
        serialize_f32(value: f32) -> u64 => self.of_float(value.into());
        serialize_f64(value: f64) -> u64 => self.of_float(value);
        serialize_bool(value: bool) -> u64 => self.of(value);
        serialize_char(value: char) -> u64 => self.of(value);
        serialize_str(text: &str) -> u64 => self.of_text(text);
        serialize_bytes(bytes: &[u8]) -> u64 => self.of(bytes);
        serialize_none() -> u64 => 0;
        serialize_unit() -> u64 => 1;
        serialize_unit_struct(_: Name) -> u64 => 1;
        serialize_unit_variant(_: Name, _: u32, variant: Name) -> u64 => self.of(variant);
        serialize_seq(_: Option<usize>) -> Parts<'a> => self.parts("[");
        serialize_tuple(_: usize) -> Parts<'a> => self.parts("[");
        serialize_tuple_struct(_: Name, _: usize) -> Parts<'a> => self.parts("[");
        serialize_tuple_variant(_: Name, _: u32, variant: Name, _: usize) -> Parts<'a> => self.parts(variant);
        serialize_map(_: Option<usize>) -> Parts<'a> => self.parts("{");
        serialize_struct(_: Name, _: usize) -> Parts<'a> => self.parts("{");
        serialize_struct_variant(_: Name, _: u32, variant: Name, _: usize) -> Parts<'a> => self.parts(variant);
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<u64, Error> {
        Ok(self.of(fingerprint(self.hashing, value)))
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: Name,
        value: &T,
    ) -> Result<u64, Error> {
        Ok(fingerprint(self.hashing, value))
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Result<u64, Error> {
        Ok(self.of((variant, fingerprint(self.hashing, value))))
    }

    /// Equal sets can hold their items in different orders.
    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Result<u64, Error> {
        let is_set = is_set(type_name::<I>());
        let mut parts = self.parts("[");
        for item in items {
            if is_set {
                parts.add_unordered((), &item);
            } else {
                parts.add_next(&item);
            }
        }
        Ok(parts.sum)
    }
}

/// A list or a map that is being hashed.
struct Parts<'a> {
    hashing: &'a Hashing,
    sum: u64,
    /// The fingerprint of the key whose value comes next.
    key: u64,
}

impl Parts<'_> {
    fn add_next<T: Serialize + ?Sized>(&mut self, item: &T) {
        self.sum = self
            .hashing
            .hash_one((self.sum, fingerprint(self.hashing, item)));
    }

    fn add_unordered<T: Serialize + ?Sized>(&mut self, key: impl Hash, value: &T) {
        let entry = self
            .hashing
            .hash_one((key, fingerprint(self.hashing, value)));
        self.sum = self.sum.wrapping_add(entry);
    }

    /// With `arbitrary_precision`, serde_json writes a number as a struct that holds its digits.
    fn add_field<T: Serialize + ?Sized>(&mut self, key: Name, value: &T) {
        if key != JSON_NUMBER {
            return self.add_unordered(key, value);
        }
        let digits = alloc::format!("{}", Param::of(value));
        let hasher = Hasher {
            hashing: self.hashing,
            is_plain_text: true,
        };
        self.sum = match digits.parse::<i128>() {
            Ok(integer) => hasher.of(integer),
            Err(_) => hasher.of_float(digits.parse().unwrap_or_default()),
        };
    }
}

macro_rules! parts {
    ($($kind:ident :: $method:ident($($key:ident)?) => $add:ident;)*) => {$(
        impl ser::$kind for Parts<'_> {
            type Ok = u64;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), Error> {
                self.$add($($key,)? value);
                Ok(())
            }

            fn end(self) -> Result<u64, Error> {
                Ok(self.sum)
            }
        }
    )*};
}

parts! {
    SerializeSeq::serialize_element() => add_next;
    SerializeTuple::serialize_element() => add_next;
    SerializeTupleStruct::serialize_field() => add_next;
    SerializeTupleVariant::serialize_field() => add_next;
    SerializeStruct::serialize_field(key) => add_field;
    SerializeStructVariant::serialize_field(key) => add_field;
}

impl ser::SerializeMap for Parts<'_> {
    type Ok = u64;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.key = fingerprint(self.hashing, key);
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.add_unordered(self.key, value);
        Ok(())
    }

    fn end(self) -> Result<u64, Error> {
        Ok(self.sum)
    }
}

/// Decimals are written as text, and are equal whatever zeros follow their last digit.
fn without_padding(text: &str) -> &str {
    let is_numeric = |byte: u8| byte.is_ascii_digit() || matches!(byte, b'.' | b'-');
    if !text.contains('.') || !text.bytes().all(is_numeric) {
        return text;
    }
    text.trim_end_matches('0').trim_end_matches('.')
}

/// The nanosecond of a time with an offset, since two such are equal whatever their offsets.
fn instant(text: &str) -> Option<i128> {
    let parsers: &[fn(&str) -> Option<i128>] = &[
        #[cfg(feature = "jiff")]
        |text| Some(text.parse::<jiff::Timestamp>().ok()?.as_nanosecond()),
        #[cfg(feature = "chrono")]
        |text| {
            let time = chrono::DateTime::parse_from_rfc3339(text).ok()?;
            Some(
                i128::from(time.timestamp()) * 1_000_000_000
                    + i128::from(time.timestamp_subsec_nanos()),
            )
        },
    ];
    let is_likely = text.as_bytes().get(10) == Some(&b'T');
    parsers
        .iter()
        .filter(|_| is_likely)
        .find_map(|parse| parse(text))
}

/// The integer that a float equals exactly.
pub(super) fn whole(value: f64) -> Option<i128> {
    let whole = value as i128;
    (whole as f64 == value && whole != i128::MAX).then_some(whole)
}
