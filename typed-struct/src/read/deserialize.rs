//! `Deserialize`, for declared types and for our own.

use serde_core::de::{Deserialize, Deserializer};

use super::protocol::context::{Context, MAX_DEPTH, Settings};
use super::source::any_format::Hinted;
use super::source::stream::Stream;
use super::targets::read::Read;
use crate::check::codec::{Each, Foreign, Leaf, Typed, Unwritable};
use crate::check::error_list::ErrorList;
use crate::check::variants::for_each_union;
use crate::types::{Fixed, Nilable, Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// Reads a `T` as serde's derive would, and checks it.
///
/// # Errors
/// The format's own first error, or else one whose message lists every error.
#[inline]
pub fn deserialize<'de, T: Typed<__Codec: Read<'de, T>>, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    read::<T, T::__Codec, D>(deserializer)
}

#[inline]
fn read<'de, T, C: Read<'de, T>, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let settings = Settings {
        serde_shapes: true,
        binary: !deserializer.is_human_readable(),
        ..Settings::default()
    };
    let (mut cx, mut out) = (
        Context::new(ErrorList::default(), settings, MAX_DEPTH),
        None,
    );
    let result = C::read(Stream::<D, Hinted>::new(deserializer), &mut out, &mut cx);
    if result.is_ok()
        && cx.errors.checkpoint() == 0
        && let Some(value) = out
    {
        if cx.is_unused() {
            core::mem::forget(cx);
        }
        return Ok(value);
    }
    Err(failure(result, cx))
}

#[cold]
fn failure<E: serde_core::de::Error>(result: Result<(), E>, cx: Context<'_>) -> E {
    match result {
        Err(error) if cx.halt.is_none() => error,
        _ => E::custom(cx.errors.into_errors()),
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
