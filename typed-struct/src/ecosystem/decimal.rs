//! `rust_decimal::Decimal`, read with every digit or not at all.

use alloc::format;

use rust_decimal::Decimal;

use super::refusal::refuse;
use crate::check::codec::{Leaf, Typed};
use crate::check::problem::{Expected, Problem};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::convert::Misfit;
use crate::read::protocol::input::Input;
use crate::read::protocol::scalar::Scalar;
use crate::read::targets::leaves::{FromScalar, read_scalar};
use crate::read::targets::read::Read;

impl Typed for Decimal {
    type __Codec = Leaf;
}

impl<'de> Read<'de, Decimal> for Leaf {
    fn read<I: Input<'de>>(input: I, out: &mut Option<Decimal>, cx: &mut Context<'de>) -> Flow {
        read_scalar(input, out, cx)
    }
}

impl<'de> FromScalar<'de> for Decimal {
    const EXPECTED: Expected = Expected::term(term::DECIMAL);

    fn from_scalar(scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow<Option<Self>> {
        let value = match (scalar, scalar.text()) {
            (Scalar::Uint(whole), _) => Ok(whole.into()),
            (Scalar::Int(whole), _) => Ok(whole.into()),
            (Scalar::Float(float), _) => parse(&format!("{float:e}")),
            (Scalar::Number(digits), _) => parse(digits),
            (_, Some(text)) => parse(if cx.settings.lax { text.trim() } else { text }),
            _ => Err(Misfit::Kind),
        };
        match value {
            Ok(value) => return Ok(Some(value)),
            Err(Misfit::Kind) => refuse(scalar, term::DECIMAL, cx)?,
            Err(Misfit::Range | Misfit::Inexact) => {
                let problem = Problem::WrongType(term::DECIMAL, term::LONG_DECIMAL);
                cx.wrong_value(scalar, Self::EXPECTED, problem)?;
            }
        }
        Ok(None)
    }
}

/// `Decimal`'s own parsers round what does not fit, or take `1_000`, or lack exponents.
fn parse(text: &str) -> Result<Decimal, Misfit> {
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = unsigned(number)
        .split_once('.')
        .unwrap_or((unsigned(number), ""));
    let digits = format!("{whole}{places}");
    if !is_digits(&digits) || !is_digits(unsigned(exponent)) {
        return Err(Misfit::Kind);
    }
    let sign = if number.starts_with('-') { -1 } else { 1 };
    let scale = || {
        i64::try_from(places.len())
            .ok()?
            .checked_sub(exponent.parse().ok()?)
    };
    scale()
        .and_then(|scale| scaled(sign, &digits, scale))
        .ok_or(Misfit::Range)
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The number with `scale` of its digits after the point. Zeros at its end stay while they fit.
fn scaled(sign: i128, digits: &str, scale: i64) -> Option<Decimal> {
    let significant = digits.trim_end_matches('0');
    let most = scale.clamp(0, Decimal::MAX_SCALE.into());
    if significant.is_empty() {
        return Decimal::try_new(0, most.try_into().ok()?).ok();
    }
    let least = scale.checked_sub((digits.len() - significant.len()).try_into().ok()?)?;
    let mantissa = sign * significant.parse::<i128>().ok()?;
    (0..=most).rev().find_map(|scale| {
        let zeros = 10_i128.checked_pow(scale.checked_sub(least)?.try_into().ok()?)?;
        Decimal::try_from_i128_with_scale(mantissa.checked_mul(zeros)?, scale.try_into().ok()?).ok()
    })
}
