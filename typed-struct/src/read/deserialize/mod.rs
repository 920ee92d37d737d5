//! `Deserialize`, for declared types.

mod built_in;
#[cfg(feature = "std")]
mod owned;

use alloc::string::ToString;
use core::any::type_name;

use serde_core::de::{self, Deserializer};

use super::protocol::ambient::{self, Loan};
use super::protocol::context::{Context, Flow};
use super::protocol::limits::{Limits, MAX_DEPTH};
use super::protocol::settings::Settings;
use super::secrets::{unquoted, without_excerpt};
use super::source::stream::{Stream, unstash};
use super::targets::probe::is_missing;
use super::targets::read::Read;
#[cfg(feature = "std")]
use super::{source::foreign::bridge, targets::read::Slot};
use crate::check::error_list::{Checkpoint, ErrorList, Outcome};
use crate::error::MAX_ERRORS;
use crate::format::Format;

/// Reads a `T` with the codec `C` as serde's derive would, and checks it.
///
/// # Errors
/// The first input that cannot be read, as serde reports it, or else one error that lists every broken
/// rule.
#[inline]
pub fn deserialize<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let read: Way<'de, T, D> = const {
        match () {
            #[cfg(feature = "std")]
            () if bridge::may_cross::<D>() => over_bridge::<T, C, D>,
            () if is_missing::<D>() => from_nothing::<T, C, D>,
            () => from_format::<T, C, D>,
        }
    };
    let (loan, mut out, mut error) = (ambient::borrow(), None, None);
    let mut cx = start(&loan, Format::of::<D::Error>());
    let mut result = cx.enter_pointer();
    if result.is_ok() {
        result = read(deserializer, &mut error, &mut out, &mut cx);
    }
    let is_made = matches!((&result, &out), (Ok(()), Some(_)));
    if end(is_made, &loan, (type_name::<T>, C::SECRET), &cx)
        && let Some(value) = out
    {
        return Ok(value);
    }
    Err(failure(result, error, &mut cx))
}

/// Fills a slot from a deserializer, and leaves that one's error in another.
type Way<'de, T, D> =
    fn(D, &mut Option<<D as Deserializer<'de>>::Error>, &mut Option<T>, &mut Context<'de>) -> Flow;

#[inline]
fn from_format<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(
    deserializer: D,
    error: &mut Option<D::Error>,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    C::read(Stream::new(deserializer, error), out, cx)
}

/// Generic code asks a type argument in this way what it makes of a key that is not there.
fn from_nothing<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(
    _: D,
    _: &mut Option<D::Error>,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    C::absent(out, cx).map(drop)
}

#[cfg(feature = "std")]
#[inline]
fn over_bridge<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(
    deserializer: D,
    error: &mut Option<D::Error>,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    bridge::receive(deserializer, error, &mut Slot::<T, C>::new(out), cx)
}

/// As [`deserialize`], for a type that borrows nothing.
///
/// # Errors
/// As for [`deserialize`].
#[inline]
pub fn deserialize_owned<'de, T: 'static, C: for<'any> Read<'any, T>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let read: fn(D) -> Result<T, D::Error> = const {
        match () {
            #[cfg(feature = "std")]
            () if bridge::may_cross::<D>() => owned::deserialize::<T, C, D>,
            () => deserialize::<T, C, D>,
        }
    };
    read(deserializer)
}

/// The name of the type that is being read, and whether it is a secret.
type Target = (fn() -> &'static str, bool);

#[inline]
fn start<'de>(loan: &Option<Loan>, format: Format) -> Context<'de> {
    let settings = Settings {
        serde_shapes: true,
        ..Settings::of(format)
    };
    let mut limits = match loan {
        Some(loan) => loan.limits,
        None => Limits::new(MAX_DEPTH),
    };
    limits.argument = None;
    let errors = ErrorList::new(MAX_ERRORS, false, limits.defers);
    Context::new(errors, settings, limits)
}

/// Ends a read, and says whether its value may be returned.
#[inline]
fn end(is_made: bool, loan: &Option<Loan>, (name, is_secret): Target, cx: &Context<'_>) -> bool {
    let Some(loan) = loan else {
        return is_made && !cx.errors.has_any();
    };
    ambient::repay(*loan, cx.limits.work_left, is_secret);
    is_made && (!cx.errors.has_any() || hand_out(*loan, name(), cx))
}

/// Leaves what was recorded to the outer read, if that will report it, and says whether it did.
#[cold]
fn hand_out(loan: Loan, name: &str, cx: &Context<'_>) -> bool {
    let is_argument = loan.limits.argument.is_some_and(|wanted| wanted() == name);
    match cx.errors.outcome(Checkpoint::START) {
        Outcome::Clean | Outcome::BrokeRule if is_argument => {
            ambient::leave_errors(cx.errors.clone());
        }
        Outcome::Clean => ambient::leave_checks(cx.errors.clone()),
        _ => return false,
    }
    true
}

#[cold]
fn failure<E: de::Error>(result: Flow, error: Option<E>, cx: &mut Context<'_>) -> E {
    match unstash(result, error, cx) {
        Err(error) if cx.stop().is_none() && cx.extras().failed_to_buffer => {
            unquoted(&error.to_string()).map_or(error, E::custom)
        }
        Err(error) if cx.stop().is_none() && cx.extras().is_near_secret => {
            without_excerpt(&error.to_string()).map_or(error, E::custom)
        }
        Err(error) if cx.stop().is_none() => error,
        _ => {
            let message = cx.errors.clone().into_errors();
            ambient::offer(core::mem::take(&mut cx.errors), || E::custom(message))
        }
    }
}
