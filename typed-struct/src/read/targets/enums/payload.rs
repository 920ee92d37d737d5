//! The data of a variant, as a serde format offers it.

use serde_core::de::{Deserializer, Error as _, VariantAccess, Visitor};
use serde_core::forward_to_deserialize_any;

use crate::check::codec::Use;
use crate::read::protocol::context::{Context, Flow};
use crate::read::source::stream::{SerdeSeed, Stream, stash};
use crate::read::targets::read::{Read, Slot};
use crate::read::targets::slot::SlotVisitor;

/// Fills the slot from a variant's data. The format's error goes into the second field.
pub(super) struct FromVariant<'a, 'de, A: VariantAccess<'de>>(
    pub(super) A,
    pub(super) &'a mut Option<A::Error>,
    pub(super) &'a mut Context<'de>,
);

impl<'de, A: VariantAccess<'de>> SlotVisitor<'de> for FromVariant<'_, 'de, A> {
    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        let FromVariant(data, error, cx) = self;
        cx.enter()?;
        stash(
            data.newtype_variant_seed(SerdeSeed(Slot::<T, C>::new(slot), cx)),
            error,
        )?;
        cx.leave();
        Ok(true)
    }

    #[inline]
    fn fields<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        C::read(Stream::new(VariantFields(self.0), self.1), slot, self.2)?;
        Ok(true)
    }
}

/// Turns the request for a struct into that for a variant of the same shape.
struct VariantFields<A>(A);

impl<'de, A: VariantAccess<'de>> Deserializer<'de> for VariantFields<A> {
    type Error = A::Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, A::Error> {
        Err(A::Error::custom("expected a variant with fields"))
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        len: usize,
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.0.tuple_variant(len, visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, A::Error> {
        self.0.struct_variant(keys, visitor)
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple map enum identifier ignored_any
    }
}
