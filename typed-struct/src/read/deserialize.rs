//! `Deserialize`, for declared types and for our own.

use alloc::string::ToString;

use serde_core::de::{self, Deserialize, Deserializer};

use super::protocol::ambient::{self, Loan};
use super::protocol::context::{Context, Flow};
use super::protocol::limits::{Limits, MAX_DEPTH};
use super::protocol::settings::Settings;
use super::secrets::{unquoted, without_excerpt};
use super::source::stream::{Stream, unstash};
use super::targets::read::Read;
use crate::check::codec::{Each, Foreign, Leaf, Typed, Unwritable, Use};
use crate::check::error_list::{Checkpoint, ErrorList, Outcome};
use crate::check::variants::for_each_union;
use crate::error::MAX_ERRORS;
use crate::format::Format;
use crate::types::{Fixed, Nilable, Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// Reads a `T` as serde's derive would, and checks it.
///
/// # Errors
/// The first input that cannot be read, as serde reports it, or else one error that lists every broken
/// rule.
#[inline]
pub fn deserialize<'de, T: Typed<__Codec: Read<'de, T>>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    read::<T, T::__Codec, D>(deserializer)
}

/// As [`deserialize`], with a codec of the caller's choice.
///
/// # Errors
/// As for [`deserialize`].
#[inline]
pub fn deserialize_as<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(
    deserializer: D,
    _: Use<C>,
) -> Result<T, D::Error> {
    read::<T, C, D>(deserializer)
}

#[inline]
fn read<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let (loan, mut out, mut error) = (ambient::borrow(), None, None);
    let mut cx = start(loan, Format::of::<D::Error>());
    let mut result = cx.enter_pointer();
    if result.is_ok() {
        result = C::read(Stream::new(deserializer, &mut error), &mut out, &mut cx);
    }
    if let Some(loan) = loan {
        ambient::repay(loan, cx.limits.work_left, C::SECRET);
    }
    match out {
        Some(value) if result.is_ok() && (!cx.errors.has_any() || hand_out_checks(&cx)) => {
            Ok(value)
        }
        _ => Err(failure(result, error, cx)),
    }
}

#[inline]
fn start<'de>(loan: Option<Loan>, format: Format) -> Context<'de> {
    let settings = Settings {
        serde_shapes: true,
        ..Settings::of(format)
    };
    let limits = loan.map_or(Limits::new(MAX_DEPTH), |loan| loan.limits);
    Context::new(
        ErrorList::new(MAX_ERRORS, false, limits.defers),
        settings,
        limits,
    )
}

/// If nothing but deferred checks were recorded, leaves them for the read that wants them, and says so.
#[cold]
fn hand_out_checks(cx: &Context<'_>) -> bool {
    let is_clean = cx.errors.outcome(Checkpoint::START) == Outcome::Clean;
    if is_clean {
        ambient::leave_checks(cx.errors.clone());
    }
    is_clean
}

#[cold]
fn failure<E: de::Error>(result: Flow, error: Option<E>, mut cx: Context<'_>) -> E {
    match unstash(result, error, &mut cx) {
        Err(error) if cx.stop().is_none() && cx.extras().failed_to_buffer => {
            unquoted(&error.to_string()).map_or(error, E::custom)
        }
        Err(error) if cx.stop().is_none() && cx.extras().is_near_secret => {
            without_excerpt(&error.to_string()).map_or(error, E::custom)
        }
        Err(error) if cx.stop().is_none() => error,
        _ => {
            let message = cx.errors.clone().into_errors();
            ambient::offer(cx.errors, || E::custom(message))
        }
    }
}

type Any = Foreign<Unwritable>;

impl<'de, const N: i64> Deserialize<'de> for Fixed<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read::<Self, Leaf, D>(deserializer)
    }
}

/// In a struct with serde's own derive, the field needs `#[serde(default)]` to be `Absent`.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Nilable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read::<Self, Each<Any>, D>(deserializer)
    }
}

macro_rules! union {
    (@any $member:ident) => { Any };
    ($name:ident $($index:tt $member:ident $codec:ident)+) => {
        impl<'de, $($member: Deserialize<'de>),+> Deserialize<'de> for $name<$($member),+> {
            fn deserialize<X: Deserializer<'de>>(deserializer: X) -> Result<Self, X::Error> {
                read::<Self, Each<($(union!(@any $member),)+)>, X>(deserializer)
            }
        }
    };
}

for_each_union!(union);
