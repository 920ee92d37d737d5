//! The data of a variant, as a hinted format offers it.

use serde_core::de::{Deserializer, Error as _, VariantAccess, Visitor};
use serde_core::forward_to_deserialize_any;

use crate::check::codec::Use;
use crate::read::protocol::context::Context;
use crate::read::source::any_format::Hinted;
use crate::read::source::stream::{Seed, Stream};
use crate::read::targets::read::{Read, Slot};
use crate::read::targets::source::SlotVisitor;

pub(super) struct Payload<'a, 'de, A>(pub(super) A, pub(super) &'a mut Context<'de>);

impl<'de, A: VariantAccess<'de>> SlotVisitor<'de> for Payload<'_, 'de, A> {
    type Error = A::Error;

    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Result<(), A::Error> {
        self.1
            .enter()
            .map_err(|halted| halted.unwind::<A::Error>())?;
        let result = self.0.newtype_variant_seed(Seed::<_, Hinted>::new(
            Slot::<T, C>::new(slot),
            &mut *self.1,
        ));
        self.1.leave();
        result
    }

    #[inline]
    fn fields<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Result<(), A::Error> {
        C::read(Stream::<_, Hinted>::new(Fields(self.0)), slot, self.1)
    }
}

/// Turns the request for a struct into that for a variant of the same shape.
struct Fields<A>(A);

impl<'de, A: VariantAccess<'de>> Deserializer<'de> for Fields<A> {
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
