//! `Deserialize`, for declared types and for our own.

use alloc::string::ToString;
use core::any::type_name;

use serde_core::de::{self, Deserialize, Deserializer};

use super::protocol::ambient::{self, Loan};
use super::protocol::context::{Context, Flow, Halted};
use super::protocol::limits::{Limits, MAX_DEPTH};
use super::protocol::settings::Settings;
use super::secrets::{unquoted, without_excerpt};
#[cfg(feature = "std")]
use super::source::foreign::bridge;
use super::source::stream::{Stream, unstash};
use super::targets::probe::Missing;
use super::targets::read::Read;
#[cfg(feature = "std")]
use super::targets::read::Slot;
use crate::check::codec::{Each, Foreign, Leaf, Unwritable};
use crate::check::error_list::{Checkpoint, ErrorList, Outcome};
use crate::check::variants::for_each_union;
use crate::error::MAX_ERRORS;
use crate::format::Format;
use crate::types::{Fixed, Nilable, Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// Reads a `T` with the codec `C` as serde's derive would, and checks it.
///
/// # Errors
/// The first input that cannot be read, as serde reports it, or else one error that lists every broken
/// rule.
#[inline]
pub fn deserialize<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let (loan, mut out, mut error) = (ambient::borrow(), None, None);
    let mut cx = start(loan, Format::of::<D::Error>());
    let result = 'read: {
        if cx.enter_pointer().is_err() {
            break 'read Err(Halted);
        }
        // Generic code asks a type argument in this way what it makes of a key that is not there.
        if const { size_of::<D>() == 0 } && type_name::<D>() == type_name::<Missing>() {
            break 'read C::absent(&mut cx).map(|own| out = own);
        }
        #[cfg(feature = "std")]
        if const { bridge::may_cross::<D>() } {
            let target = &mut Slot::<T, C>::new(&mut out);
            break 'read bridge::receive(deserializer, &mut error, target, &mut cx);
        }
        C::read(Stream::new(deserializer, &mut error), &mut out, &mut cx)
    };
    let is_made = result.is_ok() && out.is_some();
    if end(is_made, loan, (type_name::<T>, C::SECRET), &cx)
        && let Some(value) = out
    {
        return Ok(value);
    }
    Err(failure(result, error, cx))
}

#[inline]
fn start<'de>(loan: Option<Loan>, format: Format) -> Context<'de> {
    let settings = Settings {
        serde_shapes: true,
        ..Settings::of(format)
    };
    let mut limits = loan.map_or(Limits::new(MAX_DEPTH), |loan| loan.limits);
    limits.argument = None;
    let errors = ErrorList::new(MAX_ERRORS, false, limits.defers);
    Context::new(errors, settings, limits)
}

/// Ends the read of the type with this `name`, and says whether its value may be returned.
#[inline]
fn end(
    is_made: bool,
    loan: Option<Loan>,
    (name, is_secret): (fn() -> &'static str, bool),
    cx: &Context<'_>,
) -> bool {
    let Some(loan) = loan else {
        return is_made && !cx.errors.has_any();
    };
    ambient::repay(loan, cx.limits.work_left, is_secret);
    is_made && (!cx.errors.has_any() || hand_out(loan, name(), cx))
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
        deserialize::<Self, Leaf, D>(deserializer)
    }
}

/// In a struct with serde's own derive, the field needs `#[serde(default)]` to be `Absent`.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Nilable<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize::<Self, Each<Any>, D>(deserializer)
    }
}

macro_rules! union {
    (@any $member:ident) => { Any };
    ($name:ident $($index:tt $member:ident $codec:ident)+) => {
        impl<'de, $($member: Deserialize<'de>),+> Deserialize<'de> for $name<$($member),+> {
            fn deserialize<X: Deserializer<'de>>(deserializer: X) -> Result<Self, X::Error> {
                deserialize::<Self, Each<($(union!(@any $member),)+)>, X>(deserializer)
            }
        }
    };
}

for_each_union!(union);
