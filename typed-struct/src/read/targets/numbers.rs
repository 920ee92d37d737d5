//! Integers and floats.

use alloc::format;

use serde_core::de::{Deserializer, Visitor};

use super::leaves::{FromScalar, leaf, read_scalar, visit_scalar};
use super::read::Read;
use crate::check::codec::Leaf;
use crate::check::problem::{Expected, Problem};
use crate::error::{Error, Param, term};
use crate::format::Format;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::convert::{self, Misfit, is_float};
use crate::read::protocol::input::Input;
use crate::read::protocol::scalar::Scalar;
use crate::types::Fixed;

leaf!(read_scalar: f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
// serde's own `f32` takes a number that is too large for it, and gives infinity.
leaf!(visit_scalar: f32);
leaf!(visit_scalar: [const N: i64] Fixed<N>);

#[cold]
fn reject_integer(
    scalar: Scalar<'_, '_>,
    misfit: Misfit,
    expected: Expected,
    [min, max]: [Param; 2],
    cx: &mut Context<'_>,
) -> Flow {
    match misfit {
        Misfit::Kind => cx.wrong_type(scalar, expected),
        Misfit::Inexact => cx.wrong_value(
            scalar,
            expected,
            Problem::WrongType(term::INTEGER, term::INEXACT),
        ),
        Misfit::Range => cx.wrong_value(scalar, expected, Problem::OutOfRange(min, max)),
    }
}

/// Whether it is a cell of CSV that a number would not be written as, so that text fits it better.
fn is_text_cell(scalar: Scalar<'_, '_>, cx: &Context<'_>) -> bool {
    cx.settings.format == Format::Csv && scalar.text().is_some()
}

macro_rules! integer {
    ($($ty:ty),*) => {$(
        impl<'de> FromScalar<'de> for $ty {
            const EXPECTED: Expected = Expected::new(term::INTEGER, stringify!($ty));

            #[inline(always)]
            fn from_text(tokenizer: &Tokenizer<'_>, _: &mut Context<'de>) -> Flow<Option<Self>> {
                Ok(tokenizer.eat_integer())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_usual(scalar: Scalar<'de, '_>) -> Option<Self> {
                match scalar {
                    Scalar::Uint(value) => Self::try_from(value).ok(),
                    Scalar::Int(value) => Self::try_from(value).ok(),
                    _ => None,
                }
            }

            fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
                cx.fit.converted += usize::from(is_float(scalar) || is_text_cell(scalar, cx));
                cx.fit.has_narrowed |= is_float(scalar);
                convert::integer(scalar, cx.settings).map(Some).or_else(|misfit| {
                    let range = [<$ty>::MIN.into(), <$ty>::MAX.into()];
                    reject_integer(scalar, misfit, Self::EXPECTED, range, cx).map(|()| None)
                })
            }
        }
    )*};
}

integer!(
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
);

/// What both floats do with a scalar that has been `converted`. `max` is the type's largest value.
fn float<T>(
    scalar: Scalar<'_, '_>,
    converted: Result<T, Misfit>,
    (name, max): (&'static str, f64),
    cx: &mut Context<'_>,
) -> Flow<Option<T>> {
    let is_number = matches!(scalar, Scalar::Uint(_) | Scalar::Int(_) | Scalar::Number(_));
    cx.fit.converted += usize::from(is_number && !is_float(scalar) || is_text_cell(scalar, cx));
    let expected = Expected::new(term::NUMBER, name);
    match converted {
        Ok(value) => return Ok(Some(value)),
        Err(Misfit::Kind) => cx.wrong_type(scalar, expected)?,
        Err(Misfit::Range | Misfit::Inexact) => {
            let error = Error::new("type", format!("expected a number that fits in {name}"))
                .with_param("expected", term::name(term::NUMBER))
                .with_param("max", max)
                .with_param("min", -max);
            cx.wrong_value(scalar, expected, Problem::Other(error))?;
        }
    }
    Ok(None)
}

impl<'de> FromScalar<'de> for f64 {
    const EXPECTED: Expected = Expected::new(term::NUMBER, "f64");

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_text(tokenizer: &Tokenizer<'_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        let Some((value, is_integer)) = tokenizer.eat_float() else {
            return Ok(None);
        };
        if is_integer {
            cx.fit.converted += 1;
        }
        Ok(Some(value))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_usual(scalar: Scalar<'de, '_>) -> Option<Self> {
        match scalar {
            Scalar::Float(value) => Some(value),
            _ => None,
        }
    }

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        float(
            scalar,
            convert::double(scalar, cx.settings),
            ("f64", f64::MAX),
            cx,
        )
    }
}

// It is parsed from its own digits. By way of an `f64` it would be rounded twice.
impl<'de> FromScalar<'de> for f32 {
    const EXPECTED: Expected = Expected::new(term::NUMBER, "f32");

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_usual(scalar: Scalar<'de, '_>) -> Option<Self> {
        match scalar {
            Scalar::Float(value) => Some(value as f32).filter(|value| value.is_finite()),
            _ => None,
        }
    }

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        // `f32::MAX` as it is written.
        float(
            scalar,
            convert::single(scalar, cx.settings),
            ("f32", 3.402_823_5e38),
            cx,
        )
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_f32(visitor)
    }
}

impl<'de, const N: i64> FromScalar<'de> for Fixed<N> {
    const EXPECTED: Expected = Expected::term(term::INTEGER);

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        match convert::integer::<i64>(scalar, cx.settings) {
            Ok(value) if value == N => return Ok(Some(Fixed)),
            Err(Misfit::Kind) => cx.wrong_type(scalar, Self::EXPECTED)?,
            _ => cx.reject_scalar(scalar, |_| {
                let error = Error::new("fixed", format!("must be {N}")).with_param("fixed", N);
                let error = error.quoting(Some("fixed"), "must be the expected value");
                Problem::NotFixed(error).into()
            })?,
        }
        Ok(None)
    }

    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_i64(visitor)
    }
}
