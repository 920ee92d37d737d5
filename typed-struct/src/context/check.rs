//! One check that waits for its context.
//!
//! Generated code makes the check before it copies the value. The types of the copy and of the
//! context are thereby inferred from the signature of the user's function: one that takes `&str` is
//! given a `String`, even if the field is a `Cow<'a, str>`.

use alloc::borrow::{Borrow, ToOwned};
use alloc::boxed::Box;
use alloc::sync::Arc;
use core::any::{Any, type_name};
use core::pin::Pin;

use crate::check::error_list::ErrorList;
use crate::error::Errors;

pub type Outcome = Result<(), Errors>;

pub type BoxFuture<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// A copy of one argument of a check.
pub struct Kept<A: ToOwned + ?Sized>(A::Owned);

/// Copies an argument.
pub fn keep<A: ToOwned + ?Sized>(argument: &A) -> Kept<A> {
    Kept(argument.to_owned())
}

/// Lends an argument to the check.
pub fn kept<A: ToOwned + ?Sized>(argument: &Kept<A>) -> &A {
    argument.0.borrow()
}

/// Erases the type of a check's future.
pub fn boxed<'a>(future: impl Future<Output = Outcome> + Send + 'a) -> BoxFuture<'a, Outcome> {
    Box::pin(future)
}

/// Whether this read runs the checks that need a context.
#[inline]
#[must_use]
pub fn defers(errors: &ErrorList) -> bool {
    errors.defers()
}

/// A check of the arguments `V` against a context `C`.
pub enum Function<V, C: ?Sized> {
    Sync(fn(&V, &C) -> Outcome),
    Async(for<'a> fn(&'a V, &'a C) -> BoxFuture<'a, Outcome>),
}

/// `check_with = f`.
pub fn check_with<V, C: ?Sized>(function: fn(&V, &C) -> Outcome) -> Function<V, C> {
    Function::Sync(function)
}

/// `check_async = f`.
pub fn check_async<V, C: ?Sized>(
    function: for<'a> fn(&'a V, &'a C) -> BoxFuture<'a, Outcome>,
) -> Function<V, C> {
    Function::Async(function)
}

impl<V: Send + Sync + 'static, C: ?Sized + 'static> Function<V, C> {
    /// Records the check at the current value.
    pub fn defer(self, errors: &mut ErrorList, arguments: V) {
        let check: Box<dyn Start<C>> = Box::new((self, arguments));
        errors.defer(Arc::new(Deferred {
            context: type_name::<C>(),
            check: Box::new(check),
        }));
    }
}

/// A check that has been called.
pub enum Started<'a> {
    Done(Outcome),
    Waiting(BoxFuture<'a, Outcome>),
}

/// A function with its arguments, whose type is erased.
trait Start<C: ?Sized>: Send + Sync {
    fn start<'a>(&'a self, context: &'a C) -> Started<'a>;
}

impl<V: Send + Sync, C: ?Sized> Start<C> for (Function<V, C>, V) {
    fn start<'a>(&'a self, context: &'a C) -> Started<'a> {
        match self {
            (Function::Sync(check), arguments) => Started::Done(check(arguments, context)),
            (Function::Async(check), arguments) => Started::Waiting(check(arguments, context)),
        }
    }
}

/// A recorded check.
pub struct Deferred {
    /// The name of the type of its context.
    pub(super) context: &'static str,
    /// A `Box<dyn Start<C>>`. The check is downcast, and not the context, so that a context may be
    /// unsized, as a `dyn Trait` is.
    check: Box<dyn Any + Send + Sync>,
}

impl Deferred {
    /// Calls the check, if `C` is the type of its context.
    pub(super) fn start<'a, C: ?Sized + 'static>(&'a self, context: &'a C) -> Option<Started<'a>> {
        let check = self.check.downcast_ref::<Box<dyn Start<C>>>()?;
        Some(check.start(context))
    }
}

/// A struct that was declared with `patch(T)`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a patch of `{T}`",
    note = "declare one with `#[typed_struct(patch({T}))]`"
)]
#[doc(hidden)]
pub trait Patch<T> {
    /// The patch's own `apply_to`.
    ///
    /// # Errors
    /// Every error of the result.
    fn apply_to(self, target: &mut T) -> Result<(), Errors>;
}
