//! Makes a value of some part of a declared type: a field with `serialize_with`, or the fields of a
//! variant that go under a key.
//!
//! The part is written by an impl on the declared type itself, where `Self` and the type's
//! parameters mean what the user meant, and no helper type has to repeat them.

use serde_core::ser::{Error, Serialize, Serializer};

/// Writes the `N`th part of a declared type.
#[doc(hidden)]
#[doc(hidden)]
pub trait WritePart<const N: usize> {
    /// As `Serialize::serialize`.
    ///
    /// # Errors
    ///
    /// Those of the format and of the part.
    fn write_part<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;
}

/// The `N`th part of a value.
pub struct Part<'a, T: ?Sized, const N: usize>(pub &'a T);

impl<T: WritePart<N> + ?Sized, const N: usize> Serialize for Part<'_, T, N> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write_part(serializer)
    }
}

/// Answers for the variants that a part does not belong to, which are never asked for it.
///
/// # Errors
///
/// Always.
#[cold]
pub fn no_such_part<T, E: Error>() -> Result<T, E> {
    Err(E::custom("this variant has no such part"))
}

/// The value that is written in place of one whose type says `into`.
#[inline]
pub fn converted<T: Clone + Into<U>, U>(value: &T) -> U {
    value.clone().into()
}
