//! `Default` from the defaults of the fields.

use crate::check::body::{Fields, Nth, build};
use crate::error::Errors;

/// The value of these slots, with defaults in the empty ones.
///
/// # Panics
/// If the defaults break a rule. That is a mistake in the declaration, and `Default` has no other
/// way to refuse.
#[inline]
#[track_caller]
pub fn default_value<T: Fields<Nth<0>>>(slots: T::Slots) -> T {
    match build(slots) {
        Ok(value) => value,
        Err(errors) => refuse(core::any::type_name::<T>(), &errors),
    }
}

#[cold]
#[track_caller]
fn refuse(name: &str, errors: &Errors) -> ! {
    panic!("the defaults of `{name}` break its rules:\n{errors}")
}
