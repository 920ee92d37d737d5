//! Types that are made from one scalar, and among them booleans, text and `()`.

use alloc::string::String;

use serde_core::de::{Deserialize, Deserializer, Visitor};

use super::lists::note_format;
use super::read::Read;
use crate::check::codec::{Each, Leaf};
use crate::check::problem::{Expected, Problem};
use crate::error::{Error, term};
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::convert;
use crate::read::protocol::input::{Input, Map, ValueVisitor, Want, drain_map, refuse_map};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::native::Native;
use crate::read::protocol::scalar::Scalar;
use crate::read::source::cell;

/// A type that is made from one scalar.
pub(crate) trait FromScalar<'de>: Sized {
    const EXPECTED: Expected;
    const WANT: Want = Want::One;

    /// The fast path: consumes the next value of JSON text if it is written in the usual way.
    #[inline(always)]
    fn from_text(_: &Tokenizer<'_>, _: &mut Context<'de>) -> Flow<Option<Self>> {
        Ok(None)
    }

    /// The fast path for other sources: the value, if that needs no settings and has no error.
    #[inline(always)]
    fn from_usual(_: Scalar<'de, '_>) -> Option<Self> {
        None
    }

    /// The value of any scalar. It rejects the scalar if it gives `None`.
    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>>;

    /// See [`ValueVisitor::request`].
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_any(visitor)
    }
}

struct ScalarVisitor<'a, T>(&'a mut Option<T>);

impl<'de, T: FromScalar<'de>> ValueVisitor<'de> for ScalarVisitor<'_, T> {
    const WANT: Want = T::WANT;

    fn expected(&self) -> Expected {
        T::EXPECTED
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        T::request(deserializer, visitor)
    }

    #[inline]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        *self.0 = match T::from_usual(scalar) {
            None => T::from_scalar(scalar, cx)?,
            value => value,
        };
        Ok(())
    }
}

/// Reads a scalar. A serde format is left to the type's own `Deserialize`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_scalar<'de, T, I>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow
where
    T: FromScalar<'de> + Deserialize<'de>,
    I: Input<'de>,
{
    if I::HINTED {
        input.built_in(out, cx)
    } else {
        visit_scalar(input, out, cx)
    }
}

/// As [`read_scalar`], for a type whose `Deserialize` takes too much, or that has none to call.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn visit_scalar<'de, T: FromScalar<'de>, I: Input<'de>>(
    input: I,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    #[inline(never)]
    fn in_general<'de, T: FromScalar<'de>, I: Input<'de>>(
        input: I,
        cx: &mut Context<'de>,
    ) -> Flow<Option<T>> {
        let mut value = None;
        input.visit(ScalarVisitor(&mut value), cx)?;
        Ok(value)
    }
    if !I::NATIVE {
        return input.visit(ScalarVisitor(out), cx);
    }
    let value = match input.as_native() {
        Some(Native::Json(tokenizer)) => T::from_text(tokenizer, cx)?,
        Some(Native::Node(node)) => node.scalar().and_then(T::from_usual),
        _ => None,
    };
    *out = match value {
        None => in_general(input, cx)?,
        value => value,
    };
    Ok(())
}

macro_rules! leaf {
    ($how:ident: [$($param:tt)*] $ty:ty) => {
        impl<'de, $($param)*> Read<'de, $ty> for Leaf {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Flow {
                $how(input, out, cx)
            }
        }
    };
    ($how:ident: $($ty:ty),*) => {
        $(leaf!($how: [] $ty);)*
    };
}

pub(super) use leaf;

leaf!(read_scalar: char, String);

/// Gives `value`, or rejects `scalar` as no `T`.
#[inline]
pub(crate) fn or_reject<'de, T: FromScalar<'de>>(
    value: Option<T>,
    scalar: Scalar<'de, '_>,
    cx: &mut Context<'de>,
) -> Flow<Option<T>> {
    if value.is_none() {
        cx.wrong_type(scalar, T::EXPECTED)?;
    }
    Ok(value)
}

impl<'de> FromScalar<'de> for bool {
    const EXPECTED: Expected = Expected::term(term::BOOLEAN);
    const WANT: Want = Want::Bool;

    #[inline(always)]
    fn from_text(tokenizer: &Tokenizer<'_>, _: &mut Context<'de>) -> Flow<Option<Self>> {
        Ok(tokenizer.eat_bool())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_usual(scalar: Scalar<'de, '_>) -> Option<Self> {
        match scalar {
            Scalar::Bool(value) => Some(value),
            _ => None,
        }
    }

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        or_reject(convert::boolean(scalar, cx.settings).ok(), scalar, cx)
    }
}

impl<'de> Read<'de, bool> for Leaf {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<bool>, cx: &mut Context<'de>) -> Flow {
        read_scalar(input, out, cx)
    }

    /// A form leaves out a checkbox that is not ticked.
    #[inline]
    fn absent(out: &mut Option<bool>, cx: &mut Context<'de>) -> Flow<bool> {
        *out = cx.settings.form.then_some(false);
        Ok(cx.settings.form)
    }

    fn keys(keys: &mut KeyTree) {
        keys.is_flag = true;
    }
}

impl<'de> FromScalar<'de> for String {
    const EXPECTED: Expected = Expected::new(term::TEXT, "a string");

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_text(tokenizer: &Tokenizer<'_>, _: &mut Context<'de>) -> Flow<Option<Self>> {
        if tokenizer.peek() != b'"' {
            return Ok(None);
        }
        Ok(Some(tokenizer.string()?.into_owned()))
    }

    #[inline(always)]
    fn from_usual(scalar: Scalar<'de, '_>) -> Option<Self> {
        scalar.text().map(String::from)
    }

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        if let Some(text) = cell::text(scalar, cx.settings) {
            // A number fits it better still, with or without a conversion.
            cx.fit.converted += 2;
            return Ok(Some(text));
        }
        or_reject(scalar.name().map(String::from), scalar, cx)
    }
}

impl<'de> FromScalar<'de> for char {
    const EXPECTED: Expected = Expected::new(term::CHARACTER, "a character");

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        let cell = cell::text(scalar, cx.settings);
        let value = scalar.text().or(cell.as_deref()).and_then(|text| {
            let trimmed = || text.trim().parse().ok().filter(|_| cx.settings.lax);
            text.parse().ok().or_else(trimmed)
        });
        or_reject(value, scalar, cx)
    }
}

/// Gives what was borrowed, or says why it could not be.
fn or_unborrowable<'de, T: FromScalar<'de>>(
    value: Option<T>,
    scalar: Scalar<'de, '_>,
    cx: &mut Context<'de>,
) -> Flow<Option<T>> {
    if value.is_some() || scalar.name().is_none() {
        return or_reject(value, scalar, cx);
    }
    let message = "cannot be borrowed, as it has escapes or the input does not last; use `Cow` or an owned type";
    let error = Error::new("type", message).with_param("expected", term::name(T::EXPECTED.words));
    cx.reject(Problem::Other(error)).map(|()| None)
}

impl<'de: 'a, 'a> FromScalar<'de> for &'a str {
    const EXPECTED: Expected = Expected::new(term::TEXT, "a borrowed string");

    #[inline]
    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        let from_bytes = || str::from_utf8(cx.borrow_bytes(scalar)?).ok();
        or_unborrowable(cx.borrow(scalar).or_else(from_bytes), scalar, cx)
    }
}

impl<'de: 'a, 'a> FromScalar<'de> for &'a [u8] {
    const EXPECTED: Expected = Expected::new(term::BYTES, "a borrowed byte array");

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        or_unborrowable(cx.borrow_bytes(scalar), scalar, cx)
    }
}

impl<'de: 'a, 'a> Read<'de, &'a str> for Each<Leaf> {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<&'a str>, cx: &mut Context<'de>) -> Flow {
        read_scalar(input, out, cx)
    }
}

impl<'de: 'a, 'a> Read<'de, &'a [u8]> for Each<Each<Leaf>> {
    fn read<I: Input<'de>>(input: I, out: &mut Option<&'a [u8]>, cx: &mut Context<'de>) -> Flow {
        read_scalar(input, out, cx)
    }
}

struct UnitVisitor<'a>(&'a mut Option<()>);

impl<'de> ValueVisitor<'de> for UnitVisitor<'_> {
    fn expected(&self) -> Expected {
        Expected::new(term::NULL, "unit")
    }

    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        if !matches!(scalar, Scalar::Null) {
            return cx.wrong_type(scalar, self.expected());
        }
        *self.0 = Some(());
        Ok(())
    }

    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        if !map.role().is_tail() {
            return refuse_map(map, self.expected(), cx);
        }
        cx.fit.ignored += drain_map(map, cx)?;
        *self.0 = Some(());
        Ok(())
    }
}

impl<'de> Read<'de, ()> for Leaf {
    fn read<I: Input<'de>>(input: I, out: &mut Option<()>, cx: &mut Context<'de>) -> Flow {
        note_format(&input, cx);
        if I::HINTED {
            input.built_in(out, cx)
        } else {
            input.visit(UnitVisitor(out), cx)
        }
    }

    #[inline(always)]
    fn took_no_input(_: &Context<'de>) -> bool {
        true
    }
}
