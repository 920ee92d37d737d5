//! Keeps the operands of rules out of the errors of a value whose own type is secret.
//!
//! In `#[typed(one_of("hunter2"))] password: Password`, only `Password` knows that it is a secret. The
//! type is asked by autoderef specialization, as in `Pick`, since it need not be a typed one.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::check::codec::{Codec, Typed};
use crate::check::error_list::{Checkpoint, ErrorList};

/// First choice: a declared or built-in type.
pub struct Secrecy<T: ?Sized>(PhantomData<fn(&T)>);

/// Any other type.
pub struct Public;

/// The probe for the type of a value that rules have seen.
#[inline]
#[must_use]
pub fn secrecy<T: ?Sized>(_: Option<&T>) -> Secrecy<T> {
    Secrecy(PhantomData)
}

impl<T: ?Sized> Deref for Secrecy<T> {
    type Target = Public;

    #[inline]
    fn deref(&self) -> &Public {
        &Public
    }
}

impl<T: Typed + ?Sized> Secrecy<T> {
    /// Takes the operands out of the errors since `mark`, if a `T` is a secret.
    #[inline]
    pub fn hide_operands(&self, errors: &mut ErrorList, mark: Checkpoint) {
        if T::__Codec::SECRET && errors.any_since(mark) {
            errors.hide_operands(mark);
        }
    }
}

impl Public {
    /// Does nothing.
    #[inline]
    pub fn hide_operands(&self, _: &mut ErrorList, _: Checkpoint) {}
}
