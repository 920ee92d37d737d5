//! Keeps a secret out of the errors of what holds it.
//!
//! A `secret` field hides its own errors. But a rule on a field whose type is a secret newtype, or
//! another member of a union, sees the same value and knows nothing of that.

use alloc::string::ToString;

use super::protocol::outline::{Describe, Outline};
use crate::check::error_list::{ErrorList, Fault};

/// Hides the value of each error that is at or below a secret of the type that was read.
#[cold]
pub(crate) fn hide(errors: &mut ErrorList, describe: Describe) {
    if errors.shows_values() {
        let secret = errors
            .list
            .iter_mut()
            .filter(|fault| is_secret(fault, describe));
        secret.for_each(Fault::hide_value);
    }
}

fn is_secret(fault: &Fault, describe: Describe) -> bool {
    let mut outline = Outline::of(&[describe]);
    for segment in fault
        .trail
        .iter()
        .rev()
        .filter_map(|step| step.segment.as_ref())
    {
        if outline.secret {
            break;
        }
        outline = outline.under(&segment.to_string());
    }
    outline.secret
}
