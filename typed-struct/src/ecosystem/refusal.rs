//! The error of a scalar that does not spell a value.

use crate::check::problem::{Expected, Problem};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::scalar::Scalar;

/// As `Context::wrong_type`, for types that are text themselves, where "found text" would mislead.
#[cold]
pub(super) fn refuse(scalar: Scalar<'_, '_>, expected: &'static str, cx: &mut Context<'_>) -> Flow {
    let found = match scalar {
        Scalar::Text(_) | Scalar::BorrowedText(_) => term::OTHER_TEXT,
        Scalar::Date(_) => term::OTHER_DATE_OR_TIME,
        _ => scalar.kind(),
    };
    refuse_as(scalar, expected, found, cx)
}

/// The same, with the caller's own term for what was found.
#[cold]
pub(super) fn refuse_as(
    scalar: Scalar<'_, '_>,
    expected: &'static str,
    found: &'static str,
    cx: &mut Context<'_>,
) -> Flow {
    cx.wrong_value(
        scalar,
        Expected::term(expected),
        Problem::WrongType(expected, found),
    )
}
