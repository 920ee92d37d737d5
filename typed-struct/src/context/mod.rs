//! Checks that need a context, such as a database.
//!
//! Reading does not run them. It records each one with a copy of its value, and they run when the
//! input has been read. The reader therefore needs no lifetime and no async.

#[allow(dead_code)]
mod check;

/// What generated code calls, as `__private::context`.
pub(crate) mod calls {
    pub use super::check::{Patch, boxed, check_async, check_with, defers, keep, kept};
}
