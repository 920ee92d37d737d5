//! Turns scalars into numbers and booleans. Nothing here rounds an integer, wraps or guesses.

use alloc::format;
use alloc::string::String;
use core::num::{IntErrorKind, ParseIntError};
use core::str::FromStr;

use super::scalar::Scalar;
use super::settings::Settings;
use crate::format::Format;

/// Why a scalar is not a value of the target.
#[derive(Clone, Copy)]
pub(crate) enum Misfit {
    Kind,
    Range,
    /// It is a float that may have been rounded from another integer.
    Inexact,
}

/// From here on, a float may have been rounded from another integer.
pub(crate) const EXACT_FLOATS: f64 = 9_007_199_254_740_992.0;

pub(crate) trait Integer:
    TryFrom<u64> + TryFrom<i64> + FromStr<Err = ParseIntError>
{
}

impl<T: TryFrom<u64> + TryFrom<i64> + FromStr<Err = ParseIntError>> Integer for T {}

#[inline]
pub(crate) fn integer<T: Integer>(scalar: Scalar<'_, '_>, settings: Settings) -> Result<T, Misfit> {
    match scalar {
        Scalar::Uint(value) => T::try_from(value).map_err(|_| Misfit::Range),
        Scalar::Int(value) => T::try_from(value).map_err(|_| Misfit::Range),
        other => unusual_integer(other, settings),
    }
}

#[inline(never)]
fn unusual_integer<T: Integer>(scalar: Scalar<'_, '_>, settings: Settings) -> Result<T, Misfit> {
    match (scalar, scalar.text()) {
        (Scalar::Float(value), _) if !settings.serde_shapes => whole(value),
        (Scalar::Number(digits), _) => match digits.split_once('.') {
            _ if settings.serde_shapes && digits.contains(['.', 'e', 'E']) => Err(Misfit::Kind),
            _ if has_fraction(digits) => Err(Misfit::Kind),
            _ if digits.contains(['e', 'E']) => whole(digits.parse().map_err(|_| Misfit::Kind)?),
            Some((units, _)) => from_digits(units),
            None => from_digits(digits),
        },
        (_, Some(text)) if settings.lax => from_digits(text.trim()),
        (_, Some(text)) if settings.key && is_as_written(text) => from_digits(text),
        (_, Some(text)) => from_digits(&in_format(text, settings).ok_or(Misfit::Kind)?),
        _ => Err(Misfit::Kind),
    }
}

/// The decimal digits of text that its own format takes for an integer: a cell of CSV, or a key of YAML.
#[cold]
fn in_format(text: &str, settings: Settings) -> Option<String> {
    let (sign, digits) = text
        .strip_prefix('-')
        .map_or(("", text), |digits| ("-", digits));
    let radix = match (settings.format, digits.get(..2)) {
        (Format::Csv, _) => return Some(text.into()),
        (Format::Yaml, _) if !settings.key => return None,
        (Format::Yaml, Some("0x")) => 16,
        (Format::Yaml, Some("0o")) => 8,
        (Format::Yaml, Some("0b")) => 2,
        (Format::Yaml, _) => return text.strip_prefix('+').map(String::from),
        (Format::Ron | Format::Other, _) => return None,
    };
    Some(format!(
        "{sign}{}",
        u128::from_str_radix(&digits[2..], radix).ok()?
    ))
}

/// Whether `text` starts as an integer is written, so that no two keys mean the same one.
fn is_as_written(text: &str) -> bool {
    text == "0"
        || text
            .strip_prefix('-')
            .unwrap_or(text)
            .starts_with(|c| matches!(c, '1'..='9'))
}

/// Whether a number is written as a float, and not as an integer.
pub(crate) fn is_float(scalar: Scalar<'_, '_>) -> bool {
    match scalar {
        Scalar::Number(digits) => digits.contains(['.', 'e', 'E']) || digits == "-0",
        other => matches!(other, Scalar::Float(_)),
    }
}

/// Whether a number, spelt as in JSON, is no integer.
pub(crate) fn has_fraction(number: &str) -> bool {
    let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
    let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = units
        .trim_start_matches('-')
        .bytes()
        .chain(fraction.bytes());
    let Some(zeros) = digits.rev().position(|digit| digit != b'0') else {
        return false;
    };
    exponent
        .parse::<f64>()
        .is_ok_and(|exponent| exponent + (zeros as f64) < fraction.len() as f64)
}

fn whole<T: Integer>(value: f64) -> Result<T, Misfit> {
    if value.abs() >= EXACT_FLOATS {
        return Err(Misfit::Inexact);
    }
    let truncated = value as i64;
    if truncated as f64 == value {
        T::try_from(truncated).map_err(|_| Misfit::Range)
    } else {
        Err(Misfit::Kind)
    }
}

fn from_digits<T: Integer>(text: &str) -> Result<T, Misfit> {
    text.parse().or_else(
        |error: ParseIntError| match (error.kind(), text.parse::<i64>()) {
            // An unsigned type takes a minus sign for a bad digit.
            (_, Ok(negative)) => T::try_from(negative).map_err(|_| Misfit::Range),
            (IntErrorKind::PosOverflow | IntErrorKind::NegOverflow, _) => Err(Misfit::Range),
            _ => Err(Misfit::Kind),
        },
    )
}

macro_rules! float {
    ($name:ident: $ty:ty) => {
        #[inline]
        pub(crate) fn $name(scalar: Scalar<'_, '_>, settings: Settings) -> Result<$ty, Misfit> {
            #[inline(never)]
            fn parse(text: &str) -> Result<$ty, Misfit> {
                match text.parse::<$ty>() {
                    Ok(value) if value.is_finite() => Ok(value),
                    Ok(_) if text.contains(|c: char| c.is_ascii_digit()) => Err(Misfit::Range),
                    _ => Err(Misfit::Kind),
                }
            }
            match (scalar, scalar.text()) {
                (Scalar::Float(value), _) if value.is_finite() && !(value as $ty).is_finite() => {
                    Err(Misfit::Range)
                }
                (Scalar::Float(value), _) => Ok(value as $ty),
                (Scalar::Uint(value), _) => Ok(value as $ty),
                (Scalar::Int(value), _) => Ok(value as $ty),
                (Scalar::Number(digits), _) => parse(digits),
                (_, Some(text)) if settings.lax => parse(text.trim()),
                (_, Some(text)) if settings.key || settings.format == Format::Csv => parse(text),
                _ => Err(Misfit::Kind),
            }
        }
    };
}

float!(single: f32);
float!(double: f64);

#[inline]
pub(crate) fn boolean(scalar: Scalar<'_, '_>, settings: Settings) -> Result<bool, Misfit> {
    match scalar {
        Scalar::Bool(value) => Ok(value),
        other if settings.lax => lax_boolean(other, settings).ok_or(Misfit::Kind),
        other if settings.key && settings.format == Format::Yaml => match other.text() {
            Some("true" | "True" | "TRUE") => Ok(true),
            Some("false" | "False" | "FALSE") => Ok(false),
            _ => Err(Misfit::Kind),
        },
        other if settings.key => other
            .text()
            .and_then(|text| text.parse().ok())
            .ok_or(Misfit::Kind),
        _ => Err(Misfit::Kind),
    }
}

fn lax_boolean(scalar: Scalar<'_, '_>, settings: Settings) -> Option<bool> {
    let Some(text) = scalar.text() else {
        return integer::<u8>(scalar, settings)
            .ok()
            .filter(|bit| *bit <= 1)
            .map(|bit| bit == 1);
    };
    let is_one_of = |words: [&str; 4]| {
        words
            .iter()
            .any(|word| word.eq_ignore_ascii_case(text.trim()))
    };
    let yes = is_one_of(["true", "1", "yes", "on"]);
    (yes || is_one_of(["false", "0", "no", "off"])).then_some(yes)
}
