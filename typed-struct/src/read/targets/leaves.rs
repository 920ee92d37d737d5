//! Types that are made from one scalar, and among them booleans, text and `()`.

use alloc::string::String;

use serde_core::de::{Deserialize, Deserializer, Visitor};

use super::foreign::Own;
use super::read::Read;
use crate::check::codec::{Each, Leaf};
use crate::error::{Error, term};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::convert;
use crate::read::protocol::input::{Expect, Held, Input, Map, Want, drain_map, refuse_map};
use crate::read::protocol::scalar::Scalar;

/// A type that is made from one scalar.
pub(crate) trait FromScalar<'de>: Sized {
    const EXPECTED: &'static str;
    const WANT: Want = Want::One;

    /// The value, in the usual case that needs no settings and has no error.
    #[inline(always)]
    fn usual(_: Scalar<'de, '_>) -> Option<Self> {
        None
    }

    /// Records an error if it gives `None`.
    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Option<Self>;

    /// See [`Expect::request`].
    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_any(visitor)
    }
}

struct One<'a, T>(&'a mut Option<T>);

impl<'de, T: FromScalar<'de>> Expect<'de> for One<'_, T> {
    const WANT: Want = T::WANT;

    fn expected(&self) -> &'static str {
        T::EXPECTED
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        T::request(deserializer, visitor)
    }

    #[inline(always)]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        match T::usual(scalar) {
            Some(value) => *self.0 = Some(value),
            None => self.unusual(scalar, cx),
        }
    }
}

impl<'de, T: FromScalar<'de>> One<'_, T> {
    #[inline(never)]
    fn unusual(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        *self.0 = T::from_scalar(scalar, cx);
    }
}

/// Reads a scalar. A hinted format is left to the type's own `Deserialize`.
#[inline]
pub(crate) fn read_scalar<'de, T, I>(
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<(), I::Error>
where
    T: FromScalar<'de> + Deserialize<'de>,
    I: Input<'de>,
{
    if I::HINTED {
        input.serde(Own(out), cx)
    } else {
        input.take(One(out), cx)
    }
}

/// As [`read_scalar`], with every digit of a number that 64 bits would round.
pub(crate) fn read_digits<'de, T, I>(
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<(), I::Error>
where
    T: FromScalar<'de> + Deserialize<'de>,
    I: Input<'de>,
{
    if I::HINTED {
        return input.serde(Own(out), cx);
    }
    input.node(cx)?.replay(One(out), cx).map_err(Halted::unwind)
}

/// For a type whose `Deserialize` takes too much, or that has none to call.
#[inline]
pub(super) fn read_requested<'de, T: FromScalar<'de>, I: Input<'de>>(
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<(), I::Error> {
    input.take(One(out), cx)
}

macro_rules! leaf {
    ($how:ident: $($ty:ty),*) => {$(
        impl<'de> Read<'de, $ty> for Leaf {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Result<(), I::Error> {
                $how(input, out, cx)
            }
        }
    )*};
}

pub(super) use leaf;

leaf!(read_scalar: bool, char, String);

/// Gives `value`, or records that `scalar` is no `T`.
#[inline]
pub(crate) fn or_refuse<'de, T: FromScalar<'de>>(
    value: Option<T>,
    scalar: Scalar<'de, '_>,
    cx: &mut Context<'de>,
) -> Option<T> {
    if value.is_none() {
        cx.refuse(scalar, T::EXPECTED);
    }
    value
}

impl<'de> FromScalar<'de> for bool {
    const EXPECTED: &'static str = term::BOOLEAN;
    const WANT: Want = Want::Bool;

    #[inline(always)]
    fn usual(scalar: Scalar<'de, '_>) -> Option<Self> {
        match scalar {
            Scalar::Bool(value) => Some(value),
            _ => None,
        }
    }

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Option<Self> {
        or_refuse(convert::boolean(scalar, cx.settings).ok(), scalar, cx)
    }
}

impl<'de> FromScalar<'de> for String {
    const EXPECTED: &'static str = term::TEXT;

    #[inline(always)]
    fn usual(scalar: Scalar<'de, '_>) -> Option<Self> {
        scalar.text().map(String::from)
    }

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Option<Self> {
        or_refuse(scalar.name().map(String::from), scalar, cx)
    }
}

impl<'de> FromScalar<'de> for char {
    const EXPECTED: &'static str = term::CHARACTER;

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Option<Self> {
        or_refuse(scalar.text().and_then(|text| text.parse().ok()), scalar, cx)
    }
}

/// Gives what was borrowed, or records why it could not be.
fn or_unborrowable<'de, T: FromScalar<'de>>(
    value: Option<T>,
    scalar: Scalar<'de, '_>,
    cx: &mut Context<'de>,
) -> Option<T> {
    if value.is_some() || scalar.name().is_none() {
        return or_refuse(value, scalar, cx);
    }
    let message = "cannot be borrowed, as it has escapes or the input does not last; use `Cow` or an owned type";
    cx.fail(Error::new("type", message).with_param("expected", term::name(T::EXPECTED)));
    None
}

impl<'de: 'a, 'a> FromScalar<'de> for &'a str {
    const EXPECTED: &'static str = term::TEXT;

    #[inline]
    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Option<Self> {
        let text = cx.borrow_bytes(scalar).filter(|_| scalar.text().is_none());
        or_unborrowable(
            cx.borrow(scalar).or_else(|| str::from_utf8(text?).ok()),
            scalar,
            cx,
        )
    }
}

impl<'de: 'a, 'a> FromScalar<'de> for &'a [u8] {
    const EXPECTED: &'static str = term::BYTES;

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Option<Self> {
        or_unborrowable(cx.borrow_bytes(scalar), scalar, cx)
    }
}

impl<'de: 'a, 'a> Read<'de, &'a str> for Each<Leaf> {
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<&'a str>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        read_scalar(input, out, cx)
    }
}

impl<'de: 'a, 'a> Read<'de, &'a [u8]> for Each<Each<Leaf>> {
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<&'a [u8]>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        read_scalar(input, out, cx)
    }
}

struct Unit<'a>(&'a mut Option<()>);

impl<'de> Expect<'de> for Unit<'_> {
    fn expected(&self) -> &'static str {
        term::NULL
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        match scalar {
            Scalar::Null => *self.0 = Some(()),
            other => cx.refuse(other, term::NULL),
        }
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        if !A::PARTIAL {
            return refuse_map(map, term::NULL, cx);
        }
        cx.tally.ignored += drain_map(&mut map, cx)?;
        *self.0 = Some(());
        Ok(())
    }
}

impl<'de> Read<'de, ()> for Leaf {
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<()>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        if I::HINTED {
            input.serde(Own(out), cx)
        } else {
            input.take(Unit(out), cx)
        }
    }
}
