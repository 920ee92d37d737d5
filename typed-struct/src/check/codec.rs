//! How a type is looked into. A codec is a type without values that stands for one way to check,
//! clean and read another type; codecs nest as types do.

use alloc::string::String;
use core::marker::PhantomData;

use serde_core::Serialize;

use super::error_list::ErrorList;
use crate::write::key_text;

/// A declared or built-in type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a typed struct nor a built-in type",
    label = "its values could not be checked",
    note = "derive `TypedStruct` for it, or put `#[typed(foreign)]` on the field whose type parameter it fills"
)]
#[doc(hidden)]
pub trait Typed {
    /// How its values are checked and read.
    type __Codec: Codec<Self>;
}

/// Checks and cleans a `T`.
pub trait Codec<T: ?Sized> {
    /// There is nothing to check or clean in any `T`.
    const INERT: bool = false;

    /// A `T` is itself a secret, so that a path must not show it as the key of a map.
    const SECRET: bool = false;

    /// Records every broken rule in `value`.
    #[inline]
    fn check(_value: &T, _faults: &mut ErrorList) {}

    /// Runs every cleaner in `value`.
    #[inline]
    fn clean(_value: &mut T) {}

    /// What a path calls `value` when it is the key of a map.
    fn key(_value: &T) -> Option<String> {
        None
    }
}

/// A codec as a value, so that generated code can leave its type to inference.
pub type Use<C> = PhantomData<fn() -> C>;

/// The codec of built-in types that hold no other value.
pub enum Leaf {}

/// The codec of a container whose content has the codec `C`, or a tuple of codecs.
pub struct Each<C>(Use<C>);

/// The codec of a type known only by its serde impls. `W` says whether `Serialize` is one of them.
pub struct Foreign<W = Writable>(Use<W>);

/// See [`Foreign`].
pub enum Writable {}

/// See [`Foreign`].
pub enum Unwritable {}

impl<T: Serialize + ?Sized> Codec<T> for Leaf {
    const INERT: bool = true;

    fn key(value: &T) -> Option<String> {
        key_text(&value)
    }
}

impl<T: Serialize + ?Sized> Codec<T> for Foreign<Writable> {
    const INERT: bool = true;

    fn key(value: &T) -> Option<String> {
        key_text(&value)
    }
}

impl<T: ?Sized> Codec<T> for Foreign<Unwritable> {
    const INERT: bool = true;
}

/// Checks and cleans as `C` does, and reads in the way that `How` names.
pub struct Via<How: ?Sized, C>(Use<C>, PhantomData<fn(&How)>);

impl<T, How: ?Sized, C: Codec<T>> Codec<T> for Via<How, C> {
    const INERT: bool = C::INERT;
    const SECRET: bool = C::SECRET;

    #[inline]
    fn check(value: &T, errors: &mut ErrorList) {
        C::check(value, errors);
    }

    #[inline]
    fn clean(value: &mut T) {
        C::clean(value);
    }

    fn key(value: &T) -> Option<String> {
        C::key(value)
    }
}

/// Cleans, then checks, a value that no reader has seen.
#[inline]
pub(crate) fn admit<T, C: Codec<T>>(value: &mut T, errors: &mut ErrorList) {
    C::clean(value);
    C::check(value, errors);
}

/// The codec `C`, reading in the way that `How` names.
#[inline]
#[must_use]
pub fn via<How, C>(_: Use<C>) -> Use<Via<How, C>> {
    PhantomData
}

/// The codec `C`.
#[inline]
#[must_use]
pub fn codec<C>() -> Use<C> {
    PhantomData
}

/// The codec of numbers, `bool` and `char`.
pub const LEAF: Use<Leaf> = PhantomData;

/// `Codec::check` for an inferred codec.
#[inline]
pub fn check<T, C: Codec<T>>(value: &T, _: Use<C>, errors: &mut ErrorList) {
    C::check(value, errors);
}

/// `Codec::clean` for an inferred codec.
#[inline]
pub fn clean<T, C: Codec<T>>(value: &mut T, _: Use<C>) {
    C::clean(value);
}

/// `Codec::key` for the inside of a newtype, which has no name if it is a secret.
pub fn key<T, C: Codec<T>>(value: &T, _: Use<C>) -> Option<String> {
    if C::SECRET { None } else { C::key(value) }
}
