//! `borrow` on a `Cow`, which then points into the input where it can.

use alloc::borrow::Cow;

use serde_core::de::{Deserializer, Visitor};

use crate::check::codec::{Codec, Via};
use crate::check::problem::Expected;
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, List, ValueVisitor};
use crate::read::protocol::scalar::Scalar;
use crate::read::targets::leaves::{FromScalar, or_reject, visit_scalar};
use crate::read::targets::lists::bytes;
use crate::read::targets::read::Read;

/// Borrows a `Cow<str>` or a `Cow<[u8]>`.
pub enum Borrowed {}

impl<'de: 'a, 'a> FromScalar<'de> for Cow<'a, str> {
    const EXPECTED: Expected = Expected::new(term::TEXT, "a string");

    #[inline]
    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        let borrowed = cx.borrow(scalar).map(Cow::Borrowed);
        or_reject(
            borrowed.or_else(|| Some(Cow::Owned(scalar.name()?.into()))),
            scalar,
            cx,
        )
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_str(visitor)
    }
}

impl<'de: 'a, 'a, C: Codec<Cow<'a, str>>> Read<'de, Cow<'a, str>> for Via<Borrowed, C> {
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<Cow<'a, str>>,
        cx: &mut Context<'de>,
    ) -> Flow {
        visit_scalar(input, out, cx)
    }
}

struct BytesVisitor<'o, 'a>(&'o mut Option<Cow<'a, [u8]>>);

impl<'de: 'a, 'a> ValueVisitor<'de> for BytesVisitor<'_, 'a> {
    fn expected(&self) -> Expected {
        Expected::new(term::BYTES, "a byte array")
    }

    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_bytes(visitor)
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        let copied = || {
            scalar
                .bytes()
                .or_else(|| Some(scalar.text()?.as_bytes()))
                .map(|bytes| Cow::Owned(bytes.into()))
        };
        *self.0 = cx.borrow_bytes(scalar).map(Cow::Borrowed).or_else(copied);
        if self.0.is_none() {
            cx.wrong_type(scalar, self.expected())?;
        }
        Ok(())
    }

    // That is how they are written.
    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        *self.0 = bytes(list, cx)?.map(Cow::Owned);
        Ok(())
    }
}

impl<'de: 'a, 'a, C: Codec<Cow<'a, [u8]>>> Read<'de, Cow<'a, [u8]>> for Via<Borrowed, C> {
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<Cow<'a, [u8]>>,
        cx: &mut Context<'de>,
    ) -> Flow {
        input.visit(BytesVisitor(out), cx)
    }
}
