//! Names a map key in a path.

use alloc::format;
use alloc::string::String;
use core::fmt;

use serde_core::{Serialize, Serializer};

use super::marks::SECRET;
use super::refuse::{refuse, unwrap};

/// The text of `key` as a JSON object would spell it, or `None` when the key is no scalar or is secret.
pub fn key_text<K: Serialize + ?Sized>(key: &K) -> Option<String> {
    key.serialize(KeyText).ok()
}

struct KeyText;

impl KeyText {
    fn refusal(self, _shape: &str) -> fmt::Error {
        fmt::Error
    }
}

macro_rules! show {
    ($format:literal: $($method:ident($ty:ty)),*) => {$(
        #[inline]
        fn $method(self, value: $ty) -> Result<String, fmt::Error> {
            Ok(format!($format, value))
        }
    )*};
}

impl Serializer for KeyText {
    type Ok = String;
    type Error = fmt::Error;

    show!("{}": serialize_bool(bool), serialize_char(char), serialize_str(&str));
    show!("{}": serialize_i8(i8), serialize_i16(i16), serialize_i32(i32), serialize_i64(i64));
    show!("{}": serialize_u8(u8), serialize_u16(u16), serialize_u32(u32), serialize_u64(u64));
    show!("{}": serialize_i128(i128), serialize_u128(u128));
    show!("{:?}": serialize_f32(f32), serialize_f64(f64));
    unwrap!(serialize_some());
    refuse!(none, units, newtype_variant);
    refuse!(lists, maps, variants_with_fields);

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<String, fmt::Error> {
        if name == SECRET {
            return Err(fmt::Error);
        }
        value.serialize(self)
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<String, fmt::Error> {
        Ok(String::from_utf8_lossy(bytes).into_owned())
    }

    fn serialize_unit_variant(
        self,
        _name: &'static str,
        _index: u32,
        variant: &'static str,
    ) -> Result<String, fmt::Error> {
        Ok(variant.into())
    }
}

#[cfg(test)]
mod tests {
    use core::net::Ipv4Addr;

    use super::key_text;

    #[test]
    fn scalars_are_named_as_json_spells_them() {
        assert_eq!(key_text("a b").as_deref(), Some("a b"));
        assert_eq!(key_text(&-7_i128).as_deref(), Some("-7"));
        assert_eq!(key_text(&Some(1.0_f32)).as_deref(), Some("1.0"));
        assert_eq!(key_text(&Ipv4Addr::LOCALHOST).as_deref(), Some("127.0.0.1"));
    }

    #[test]
    fn other_keys_have_no_name() {
        assert_eq!(key_text(&(1, 2)), None);
        assert_eq!(key_text(&None::<u8>), None);
    }
}
