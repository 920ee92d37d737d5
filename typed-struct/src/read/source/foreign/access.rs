//! Hands the parts of a buffered list, map or variant to a serde visitor, and adds their paths to
//! its failures.

use serde_core::de::{self, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};

use crate::check::error_list::Step;
use crate::error::problem;
use crate::read::source::failure::Failure;

/// An item, a key or a value.
pub(super) trait Part<'de>: Deserializer<'de, Error = Failure> + Copy {
    /// Notes that the failure is about this part.
    fn blame(self, failure: Failure) -> Failure;

    /// The step into the entry that this is the key of.
    fn step(self) -> Step;
}

pub(super) struct Items<I> {
    items: I,
    taken: usize,
}

impl<'de, I: ExactSizeIterator<Item: Part<'de>>> Items<I> {
    pub(super) fn visit<V: Visitor<'de>>(items: I, visitor: V) -> Result<V::Value, Failure> {
        let mut access = Items { items, taken: 0 };
        let value = visitor.visit_seq(&mut access)?;
        match access.items.len() {
            0 => Ok(value),
            left => Err(Failure::new(problem::wrong_length(
                access.taken,
                access.taken + left,
            ))),
        }
    }
}

impl<'de, I: ExactSizeIterator<Item: Part<'de>>> de::SeqAccess<'de> for Items<I> {
    type Error = Failure;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        let Some(item) = self.items.next() else {
            return Ok(None);
        };
        self.taken += 1;
        seed.deserialize(item)
            .map(Some)
            .map_err(|failure| item.blame(failure).under(Step::index(self.taken - 1)))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.items.len())
    }
}

pub(super) struct Entries<I, P> {
    entries: I,
    current: Option<(P, P)>,
}

impl<I, P> Entries<I, P> {
    pub(super) fn new(entries: I) -> Self {
        Entries {
            entries,
            current: None,
        }
    }
}

impl<'de, P: Part<'de>, I: ExactSizeIterator<Item = (P, P)>> de::MapAccess<'de> for Entries<I, P> {
    type Error = Failure;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        self.current = self.entries.next();
        let Some((key, _)) = self.current else {
            return Ok(None);
        };
        seed.deserialize(key)
            .map(Some)
            .map_err(|failure| failure.under(key.step()))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Failure> {
        let (key, value) = self
            .current
            .take()
            .ok_or_else(|| Failure::custom("a value was read before its key"))?;
        seed.deserialize(value)
            .map_err(|failure| value.blame(failure).under(key.step()))
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.entries.len())
    }
}

pub(super) struct Variant<P> {
    pub(super) tag: P,
    pub(super) data: Option<P>,
}

impl<'de, P: Part<'de>> Variant<P> {
    fn data<T>(self, read: impl FnOnce(P) -> Result<T, Failure>) -> Result<T, Failure> {
        let data = self.data.ok_or_else(|| {
            Failure::invalid_type(Unexpected::Str(""), &"a variant with its data")
        })?;
        read(data).map_err(|failure| data.blame(failure).under(self.tag.step()))
    }
}

impl<'de, P: Part<'de>> de::EnumAccess<'de> for Variant<P> {
    type Error = Failure;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Failure> {
        Ok((seed.deserialize(self.tag)?, self))
    }
}

impl<'de, P: Part<'de>> de::VariantAccess<'de> for Variant<P> {
    type Error = Failure;

    fn unit_variant(self) -> Result<(), Failure> {
        if self.data.is_some() {
            self.data(de::Deserialize::deserialize)
        } else {
            Ok(())
        }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Failure> {
        self.data(|data| seed.deserialize(data))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Failure> {
        self.data(|data| data.deserialize_tuple(len, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        self.data(|data| data.deserialize_struct("", keys, visitor))
    }
}
