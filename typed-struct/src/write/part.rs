//! Makes a value of some part of a declared type: a field with `serialize_with`, or the fields of a
//! variant that go under a key.
//!
//! The part is written by an impl on the declared type itself, where `Self` and the type's
//! parameters mean what the user meant, and no helper type has to repeat them.

use core::marker::PhantomData;

use serde_core::ser::{Error, Serialize, Serializer};

/// Writes the `N`th part of a declared type, or of the type `T` that it describes as `remote`.
#[doc(hidden)]
pub trait WritePart<const N: usize, T: ?Sized = Self> {
    /// As `Serialize::serialize`.
    ///
    /// # Errors
    ///
    /// Those of the format and of the part.
    fn write_part<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;
}

/// The `N`th part of a value, as `Owner` declares it.
pub struct Part<'a, Owner: ?Sized, const N: usize, T: ?Sized>(pub &'a T, pub PhantomData<Owner>);

impl<Owner: WritePart<N, T> + ?Sized, const N: usize, T: ?Sized> Serialize
    for Part<'_, Owner, N, T>
{
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Owner::write_part(self.0, serializer)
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

/// Answers for a variant of a `remote` enum that its description lacks.
///
/// # Errors
///
/// Always.
#[cold]
pub fn no_such_variant<T, E: Error>() -> Result<T, E> {
    Err(E::custom(
        "this variant is not among those that the `remote` enum describes",
    ))
}

/// The value that is written in place of one whose type says `into`.
#[inline]
pub fn converted<T: Clone + Into<U>, U>(value: &T) -> U {
    value.clone().into()
}
