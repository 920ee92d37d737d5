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
    cx.wrong_value(
        scalar,
        Expected::term(expected),
        Problem::WrongType(expected, found),
    )
}
