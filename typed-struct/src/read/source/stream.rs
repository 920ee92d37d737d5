//! A serde deserializer as an input.
//!
//! Targets return only [`Halted`], so that none of them is generic over a format's error type. When
//! the format fails, its error waits in a slot of the nearest caller that the format knows of, a seed
//! or a visitor, which then returns it.

use core::any::type_name;
use core::fmt;

use serde_core::de::{self, Deserialize, DeserializeSeed, Deserializer, Visitor};

use super::buffer::ToReplay;
use super::stream_access::{StreamList, StreamMap};
use crate::format::is_buffered_message_pack;
use crate::read::protocol::ambient::Lender;
use crate::read::protocol::context::{Context, Flow, Halted};
use crate::read::protocol::input::{Input, Seed, ValueVisitor};
use crate::read::protocol::native::Replay;
use crate::read::protocol::scalar::Scalar;

pub(crate) struct Stream<'e, D, E> {
    deserializer: D,
    error: &'e mut Option<E>,
}

/// Leaves a format's error in `slot`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn stash<T, E>(result: Result<T, E>, slot: &mut Option<E>) -> Flow<T> {
    match result {
        Ok(value) => Ok(value),
        Err(error) => Err(halt(error, slot)),
    }
}

#[inline]
fn halt<E>(error: E, slot: &mut Option<E>) -> Halted {
    *slot = Some(error);
    Halted
}

/// As [`halt`], for the error of a foreign type.
#[cold]
fn fail_loan<E>(lender: &Lender, error: E, slot: &mut Option<E>, cx: &mut Context<'_>) -> Halted {
    if lender.reclaim(&mut cx.limits) {
        cx.note_secret_nearby();
    }
    halt(error, slot)
}

/// What to return to the format: its own error if it is in `slot`, or else one for our halt.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn unstash<E: de::Error>(
    result: Flow,
    slot: Option<E>,
    cx: &mut Context<'_>,
) -> Result<(), E> {
    match (result, slot) {
        (_, Some(error)) => Err(error),
        (Ok(()), None) => Ok(()),
        (Err(Halted), None) => Err(cx.raise()),
    }
}

/// Whether the format is not human-readable.
///
/// A buffered value is read when its deserializer is gone, so this is asked beforehand, in case a type
/// inside needs it. serde_test panics at the question unless the test chose an answer. It gets the
/// answer that serde's own buffer gives.
#[inline]
pub(crate) fn is_binary<'de, D: Deserializer<'de>>(deserializer: &D) -> bool {
    !type_name::<D>().starts_with("&mut serde_test::de::") && !deserializer.is_human_readable()
}

impl<'e, D, E> Stream<'e, D, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new(deserializer: D, error: &'e mut Option<E>) -> Self {
        Stream {
            deserializer,
            error,
        }
    }
}

impl<'de, D: Deserializer<'de>> Input<'de> for Stream<'_, D, D::Error> {
    const HINTED: bool = true;

    #[inline]
    fn visit<V: ValueVisitor<'de>>(self, visitor: V, cx: &mut Context<'de>) -> Flow {
        stash(
            V::request(self.deserializer, Visit(visitor, cx)),
            self.error,
        )
    }

    #[inline]
    fn unless_null<S: Seed<'de>>(self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        let result = self.deserializer.deserialize_option(SerdeSeed(seed, cx));
        stash(result, self.error)
    }

    #[inline]
    fn newtype<S: Seed<'de>>(self, name: &'static str, seed: S, cx: &mut Context<'de>) -> Flow {
        let result = (self.deserializer)
            .deserialize_newtype_struct(name, Newtype(name, SerdeSeed(seed, cx)));
        stash(result, self.error)
    }

    #[inline]
    fn foreign<S: DeserializeSeed<'de> + Copy>(
        self,
        seed: S,
        out: &mut Option<S::Value>,
        cx: &mut Context<'de>,
    ) -> Flow {
        let lender = Lender::lend(cx.limits);
        match seed.deserialize(self.deserializer) {
            Ok(value) => *out = Some(value),
            Err(error) => return Err(fail_loan(&lender, error, self.error, cx)),
        }
        lender.reclaim(&mut cx.limits);
        Ok(())
    }

    #[inline]
    fn built_in<T: Deserialize<'de>>(self, out: &mut Option<T>, _: &mut Context<'de>) -> Flow {
        match T::deserialize(self.deserializer) {
            Ok(value) => *out = Some(value),
            Err(error) => return Err(halt(error, self.error)),
        }
        Ok(())
    }

    fn replay<'a>(self, cx: &mut Context<'de>) -> Flow<Replay<'a, 'de>>
    where
        Self: 'a,
    {
        cx.settings.binary = is_binary(&self.deserializer);
        stash(ToReplay(cx).deserialize(self.deserializer), self.error).map(Replay::Node)
    }

    #[inline]
    fn is_binary(&self, _: &Context<'de>) -> bool {
        is_binary(&self.deserializer)
    }

    #[inline]
    fn may_be_binary(&self) -> bool {
        is_buffered_message_pack::<D, D::Error>()
    }
}

/// One of our seeds as one of serde's. As a visitor, it takes the inside of an option, and says
/// whether there was one.
pub(crate) struct SerdeSeed<'a, 'de, S>(pub(crate) S, pub(crate) &'a mut Context<'de>);

impl<'de, S: Seed<'de>> DeserializeSeed<'de> for SerdeSeed<'_, 'de, S> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        let mut error = None;
        let result = self.0.read(Stream::new(deserializer, &mut error), self.1);
        unstash(result, error, self.1)
    }
}

impl<'de, S: Seed<'de>> Visitor<'de> for SerdeSeed<'_, 'de, S> {
    type Value = bool;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("option")
    }

    #[inline]
    fn visit_none<E>(self) -> Result<bool, E> {
        Ok(false)
    }

    #[inline]
    fn visit_unit<E>(self) -> Result<bool, E> {
        Ok(false)
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<bool, D::Error> {
        self.deserialize(deserializer)?;
        Ok(true)
    }
}

/// Takes the inside of the newtype that has this name.
struct Newtype<'a, 'de, S>(&'static str, SerdeSeed<'a, 'de, S>);

impl<'de, S: Seed<'de>> Visitor<'de> for Newtype<'_, 'de, S> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "tuple struct {}", self.0)
    }

    #[inline]
    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.1.deserialize(deserializer)
    }

    // Some formats show a newtype as a list of one.
    fn visit_seq<A: de::SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        list.next_element_seed(self.1)?.ok_or_else(|| {
            let expected = alloc::format!("tuple struct {} with 1 element", self.0);
            de::Error::invalid_length(0, &expected.as_str())
        })
    }
}

/// One of our visitors as one of serde's.
pub(super) struct Visit<'a, 'de, V>(pub(super) V, pub(super) &'a mut Context<'de>);

impl<'de, V: ValueVisitor<'de>> Visit<'_, 'de, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scalar<E: de::Error>(self, scalar: Scalar<'de, '_>) -> Result<(), E> {
        match self.0.scalar(scalar, self.1) {
            Ok(()) => Ok(()),
            Err(Halted) => Err(self.1.raise()),
        }
    }
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $ty:ty)?) $scalar:expr;)*) => {$(
        #[inline]
        fn $method<E: de::Error>(self $(, $value: $ty)?) -> Result<(), E> {
            self.scalar($scalar)
        }
    )*};
}

impl<'de, V: ValueVisitor<'de>> Visitor<'de> for Visit<'_, 'de, V> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0.expected(), f)
    }

    scalars! {
        visit_unit() Scalar::Null;
        visit_none() Scalar::Null;
        visit_bool(value: bool) Scalar::Bool(value);
        visit_u64(value: u64) Scalar::Uint(value);
        visit_i64(value: i64) Scalar::Int(value);
        visit_u128(value: u128) Scalar::Number(&alloc::format!("{value}"));
        visit_i128(value: i128) Scalar::Number(&alloc::format!("{value}"));
        visit_f64(value: f64) Scalar::Float(value);
        visit_str(text: &str) Scalar::Text(text);
        visit_borrowed_str(text: &'de str) Scalar::BorrowedText(text);
        visit_bytes(bytes: &[u8]) Scalar::Bytes(bytes);
        visit_borrowed_bytes(bytes: &'de [u8]) Scalar::BorrowedBytes(bytes);
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.1.enter_pointer().is_err() {
            return Err(self.1.raise());
        }
        V::request(deserializer, Visit(self.0, &mut *self.1))?;
        self.1.leave_pointer();
        Ok(())
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.visit_some(deserializer)
    }

    #[inline]
    fn visit_seq<A: de::SeqAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let mut list = StreamList::new(access);
        let mut result = self.1.enter();
        if result.is_ok() {
            result = self.0.list(&mut list, self.1);
        }
        list.close(result, self.1)
    }

    #[inline]
    fn visit_map<A: de::MapAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let mut map = StreamMap::new(access);
        let mut result = self.1.enter();
        if result.is_ok() {
            result = self.0.map(&mut map, self.1);
        }
        map.close(result, self.1)
    }

    #[inline]
    fn visit_enum<A: de::EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        self.0.variant(access, self.1)
    }
}
