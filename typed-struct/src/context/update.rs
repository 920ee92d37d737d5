//! Changes that wait for their checks.

use alloc::boxed::Box;
use core::fmt;

use super::check::BoxFuture;
use super::contexts::Contexts;
use super::run::Checks;
use crate::error::Errors;

/// As [`Checks`], for a change to a value. The value changes only once they have all passed.
#[must_use = "nothing changes until this is awaited or finished"]
pub struct UpdateChecks<'a, T, L> {
    pub(super) changed: Checks<'a, T, L>,
    pub(super) target: &'a mut T,
}

impl<T, L: Contexts> UpdateChecks<'_, T, L> {
    /// Runs the checks, none of which may be async, and makes the change.
    ///
    /// # Errors
    /// As [`Checks::finish`]. The value is then as it was.
    pub fn finish(self) -> Result<(), Errors> {
        *self.target = self.changed.finish()?;
        Ok(())
    }
}

impl<'a, T: Send, L: Contexts + Send + Sync + 'a> IntoFuture for UpdateChecks<'a, T, L> {
    type Output = Result<(), Errors>;
    type IntoFuture = BoxFuture<'a, Self::Output>;

    fn into_future(self) -> Self::IntoFuture {
        let (changed, target) = (self.changed.into_future(), self.target);
        Box::pin(async move {
            *target = changed.await?;
            Ok(())
        })
    }
}

impl<T, L> fmt::Debug for UpdateChecks<'_, T, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UpdateChecks").finish_non_exhaustive()
    }
}
