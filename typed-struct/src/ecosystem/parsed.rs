//! Types that are one text, which their `FromStr` reads.

use core::str::FromStr;

use super::refusal::refuse;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::scalar::Scalar;

/// The crates' own messages quote the input, so they are not passed on.
pub(super) fn parse<T: FromStr>(
    scalar: Scalar<'_, '_>,
    expected: &'static str,
    cx: &mut Context<'_>,
) -> Flow<Option<T>> {
    let text = scalar
        .name()
        .map(|text| if cx.settings.lax { text.trim() } else { text });
    let value = text.and_then(|text| text.parse().ok());
    if value.is_none() {
        refuse(scalar, expected, cx)?;
    }
    Ok(value)
}

/// Makes such a type built-in. `$read` may stand in for [`parse`].
macro_rules! parsed {
    ($ty:ty, $expected:expr) => {
        parsed!($ty, $expected, $crate::ecosystem::parsed::parse);
    };
    ($ty:ty, $expected:expr, $read:path) => {
        const _: () = {
            use $crate::check::codec::{Leaf, Typed};
            use $crate::check::problem::Expected;
            use $crate::read::protocol::{
                context::Context, context::Flow, input::Input, scalar::Scalar,
            };
            use $crate::read::targets::leaves::{FromScalar, read_scalar};
            use $crate::read::targets::read::Read;

            impl Typed for $ty {
                type __Codec = Leaf;
            }

            impl<'de> FromScalar<'de> for $ty {
                const EXPECTED: Expected = Expected::term($expected);

                fn from_scalar(
                    scalar: Scalar<'de, '_>,
                    cx: &mut Context<'de>,
                ) -> Flow<Option<Self>> {
                    $read(scalar, $expected, cx)
                }
            }

            impl<'de> Read<'de, $ty> for Leaf {
                fn read<I: Input<'de>>(
                    input: I,
                    out: &mut Option<$ty>,
                    cx: &mut Context<'de>,
                ) -> Flow {
                    read_scalar(input, out, cx)
                }
            }
        };
    };
}

pub(super) use parsed;
