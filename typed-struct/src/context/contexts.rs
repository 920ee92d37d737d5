//! The values that were given to `with`.

use super::check::{Deferred, Started};

/// The contexts that were given to `with`: `((), &A)` after one call, `(((), &A), &B)` after two.
///
/// They are kept in the type so that a context need be `Sync` only if the checks are awaited.
/// The trait is sealed: it is for bounds in generic code.
pub trait Contexts: Sealed {}

impl<L: Sealed> Contexts for L {}

pub trait Sealed: Copy {
    /// Calls the check with the last context of its type, if there is one.
    fn start<'a>(&'a self, check: &'a Deferred) -> Option<Started<'a>>;
}

impl Sealed for () {
    fn start<'a>(&'a self, _: &'a Deferred) -> Option<Started<'a>> {
        None
    }
}

impl<L: Sealed, C: ?Sized + 'static> Sealed for (L, &C) {
    fn start<'a>(&'a self, check: &'a Deferred) -> Option<Started<'a>> {
        check.start(self.1).or_else(|| self.0.start(check))
    }
}
