//! What the `Debug` impls of `debug` and of builders call.

use core::fmt::{self, Debug};

/// Stands in for the value of a `secret` field.
pub struct Secret;

impl Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("<secret>")
    }
}

/// Erases the type of a field. A missing impl is then reported on that field, and only once.
#[inline]
pub fn debugged<T: Debug>(value: &T) -> &dyn Debug {
    value
}
