//! Looks through `Result`, and through the standard wrappers that serde writes as their content.

use alloc::string::String;
use core::cell::RefCell;
use core::cmp::Reverse;
#[cfg(feature = "std")]
use std::sync::{Mutex, PoisonError, RwLock};

use super::codec::{Codec, Each, Typed};
use super::error_list::ErrorList;
use super::step::Step;
use crate::error::Error;

/// A type that holds one value, and is read and written as that value.
pub(crate) trait Wrapper: Sized {
    type Inner;

    fn wrap(inner: Self::Inner) -> Self;

    /// Calls `look` on the content. `None` means that this thread is changing it.
    fn look<R>(&self, look: impl FnOnce(&Self::Inner) -> R) -> Option<R>;

    fn inner_mut(&mut self) -> &mut Self::Inner;
}

macro_rules! wrappers {
    ($($name:ident: $wrap:expr, |$this:ident| $shared:expr, $own:expr;)*) => {$(
        impl<T> Wrapper for $name<T> {
            type Inner = T;

            fn wrap(inner: T) -> Self {
                $wrap(inner)
            }

            fn look<R>(&self, look: impl FnOnce(&T) -> R) -> Option<R> {
                let $this = self;
                $shared.map(|inner| look(&inner))
            }

            fn inner_mut(&mut self) -> &mut T {
                let $this = self;
                $own
            }
        }

        impl<T: Typed> Typed for $name<T> {
            type __Codec = Each<T::__Codec>;
        }

        impl<T, C: Codec<T>> Codec<$name<T>> for Each<C> {
            const INERT: bool = C::INERT;
            const SECRET: bool = C::SECRET;

            fn check(value: &$name<T>, errors: &mut ErrorList) {
                if !C::INERT && value.look(|inner| C::check(inner, errors)).is_none() {
                    errors.push(Error::new("type", "is being changed, and cannot be checked"));
                }
            }

            fn clean(value: &mut $name<T>) {
                C::clean(value.inner_mut());
            }

            fn key(value: &$name<T>) -> Option<String> {
                value.look(C::key)?
            }
        }
    )*};
}

wrappers! {
    Reverse: Reverse, |this| Some(&this.0), &mut this.0;
    RefCell: RefCell::new, |this| this.try_borrow().ok(), this.get_mut();
}
// Checking waits for the lock, as serde's writing does. A panic elsewhere is no reason not to check.
#[cfg(feature = "std")]
wrappers! {
    Mutex: Mutex::new, |this| Some(this.lock().unwrap_or_else(PoisonError::into_inner)), this.get_mut().unwrap_or_else(PoisonError::into_inner);
    RwLock: RwLock::new, |this| Some(this.read().unwrap_or_else(PoisonError::into_inner)), this.get_mut().unwrap_or_else(PoisonError::into_inner);
}

impl<T: Typed, E: Typed> Typed for Result<T, E> {
    type __Codec = Each<(T::__Codec, E::__Codec)>;
}

impl<T, E, CT: Codec<T>, CE: Codec<E>> Codec<Result<T, E>> for Each<(CT, CE)> {
    const INERT: bool = CT::INERT && CE::INERT;

    fn check(value: &Result<T, E>, errors: &mut ErrorList) {
        let checkpoint = errors.checkpoint();
        match value {
            Ok(value) => CT::check(value, errors),
            Err(value) => CE::check(value, errors),
        }
        if errors.any_since(checkpoint) {
            let key = if value.is_ok() { "Ok" } else { "Err" };
            errors.prefix_path(checkpoint, &Step::Tag(key));
        }
    }

    fn clean(value: &mut Result<T, E>) {
        match value {
            Ok(value) => CT::clean(value),
            Err(value) => CE::clean(value),
        }
    }
}
