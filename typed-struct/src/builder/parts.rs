//! Small steps of the builder and of `From`. Each has a bound of its own, so that a type that does not
//! fit gets one compile error that names the option.

use crate::rules::call::{Fits, Impossible, Never};

/// The value in the slot of a required field.
///
/// # Panics
/// If the slot is empty. The builder's last step compiles only once it has been set.
#[inline]
pub fn given<T>(slot: Option<T>) -> T {
    slot.expect("the builder's type proves that a required field was given")
}

/// A type that every string literal converts into.
#[diagnostic::on_unimplemented(
    message = "`{Self}` could refuse this text, and there is no way to report that here",
    label = "write the default as a value of the type, since `infallible` and `from` cannot fail"
)]
pub trait FromAnyText: From<&'static str> {}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> FromAnyText for T {}

/// A default that is a string literal.
#[inline]
#[must_use]
pub fn from_any_text<T: FromAnyText>(text: &'static str) -> T {
    text.into()
}

/// `From`, with an error that fits a field of `include(.., from)`.
#[diagnostic::on_unimplemented(
    message = "`from` cannot turn the included struct's `{Self}` into `{T}`",
    label = "give this field a type that implements `From<{Self}>`, or remove `from`"
)]
pub trait Converts<T>: Into<T> {}

#[diagnostic::do_not_recommend]
impl<S: Into<T>, T> Converts<T> for S {}

/// A field of the included struct, as the type that it has here.
#[inline]
pub fn converted<S: Converts<T>, T>(value: S) -> T {
    value.into()
}

/// `Clone`, with an error that fits `builder(derive(Clone))`.
#[diagnostic::on_unimplemented(
    message = "the builder cannot be `Clone`, since `{Self}` is not",
    label = "derive `Clone` for this field's type, or remove it from `builder(derive(..))`"
)]
pub trait ClonedInBuilder: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> ClonedInBuilder for T {}

/// A copy of a slot.
#[inline]
pub fn cloned<T: ClonedInBuilder>(slot: &Option<T>) -> Option<T> {
    slot.clone()
}

/// Adds one item to a collection.
#[inline]
pub fn push<C: Extend<T>, T>(collection: &mut C, item: T) {
    collection.extend([item]);
}

/// A collection that takes the items that it yields. See [`Never`] for why there are two impls.
#[diagnostic::on_unimplemented(
    message = "`push` cannot add an item to `{Self}`",
    label = "this needs a collection with `Extend` and `IntoIterator`; remove it"
)]
pub trait TakesItems<How> {}

#[diagnostic::do_not_recommend]
impl<C: IntoIterator + Extend<C::Item>> TakesItems<Fits> for C {}

#[diagnostic::do_not_recommend]
impl<C: Impossible> TakesItems<Never> for C {}

/// Compiles only for a type that `push` can add to.
#[inline]
pub fn takes_items<C: TakesItems<How>, How>() {}
