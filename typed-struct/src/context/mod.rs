//! Checks that need a context, such as a database. They start at [`Reader::with`](crate::Reader::with).
//!
//! Reading does not run them. It records each one with a copy of its value, and they run when the
//! input has been read. The reader therefore needs no lifetime and no async.

mod check;
mod contexts;
mod reader;
mod run;
mod update;

pub use contexts::Contexts;
pub use reader::ContextReader;
pub use run::Checks;
pub use update::UpdateChecks;

/// What generated code calls, as `__private::context`.
pub(crate) mod calls {
    pub use super::check::{Patch, boxed, check_async, check_with, defers, keep, kept};
}
