//! The key of a struct, from a serde format.

use core::fmt;

use serde_core::de::{
    DeserializeSeed, Deserializer, EnumAccess, Error, MapAccess, SeqAccess, Visitor,
};

use super::stream::Visit;
use crate::check::key_index::same_key;
use crate::read::protocol::input::{NextKey, ValueVisitor};

/// Compares the key with the likely one, and shows any other to a visitor of ours.
pub(super) struct LikelyKey<'a, 'de, V>(pub(super) Option<&'a str>, pub(super) Visit<'a, 'de, V>);

impl<'de, V: ValueVisitor<'de>> DeserializeSeed<'de> for LikelyKey<'_, 'de, V> {
    type Value = NextKey;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<NextKey, D::Error> {
        V::request(deserializer, self)
    }
}

/// It is kept apart so that the format's own code for a key stays small enough to be inlined.
#[inline(never)]
fn other<'de, V: ValueVisitor<'de>, E: Error>(
    visitor: Visit<'_, 'de, V>,
    text: &str,
) -> Result<NextKey, E> {
    visitor.visit_str(text).and(Ok(NextKey::Visited))
}

macro_rules! others {
    ($($method:ident<$param:ident: $bound:path>($($value:ident: $ty:ty)?) $error:ty;)*) => {$(
        fn $method<$param: $bound>(self $(, $value: $ty)?) -> Result<NextKey, $error> {
            self.1.$method($($value)?).and(Ok(NextKey::Visited))
        }
    )*};
}

impl<'de, V: ValueVisitor<'de>> Visitor<'de> for LikelyKey<'_, 'de, V> {
    type Value = NextKey;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.expecting(f)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit_str<E: Error>(self, text: &str) -> Result<NextKey, E> {
        match self.0 {
            Some(likely) if same_key(likely, text) => Ok(NextKey::Likely),
            _ => other(self.1, text),
        }
    }

    others! {
        visit_unit<E: Error>() E;
        visit_none<E: Error>() E;
        visit_bool<E: Error>(value: bool) E;
        visit_u64<E: Error>(value: u64) E;
        visit_i64<E: Error>(value: i64) E;
        visit_u128<E: Error>(value: u128) E;
        visit_i128<E: Error>(value: i128) E;
        visit_f64<E: Error>(value: f64) E;
        visit_bytes<E: Error>(bytes: &[u8]) E;
        visit_some<D: Deserializer<'de>>(inner: D) D::Error;
        visit_newtype_struct<D: Deserializer<'de>>(inner: D) D::Error;
        visit_seq<A: SeqAccess<'de>>(list: A) A::Error;
        visit_map<A: MapAccess<'de>>(map: A) A::Error;
        visit_enum<A: EnumAccess<'de>>(variant: A) A::Error;
    }
}
