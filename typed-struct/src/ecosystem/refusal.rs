//! The error of a scalar that does not spell a value.

use crate::error::{problem, term};
use crate::read::protocol::context::Context;
use crate::read::protocol::scalar::Scalar;

/// As `Context::refuse`, for types that are text themselves, where "found text" would mislead.
#[cold]
pub(super) fn refuse(scalar: Scalar<'_, '_>, expected: &str, cx: &mut Context<'_>) {
    let found = match scalar {
        Scalar::Text(_) | Scalar::BorrowedText(_) => term::OTHER_TEXT,
        Scalar::Date(_) => term::OTHER_DATE_OR_TIME,
        _ => scalar.kind(),
    };
    cx.refuse_with(scalar, problem::wrong_type(expected, found));
}
