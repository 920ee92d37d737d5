//! What plugins may ask of the fields of a type.

pub(crate) mod secrets;

use core::ops::Deref;

use serde_core::Serialize;

use crate::check::codec::{Codec, Typed};
use crate::error::Param;

/// Cleans single fields and evaluates their defaults. The derive implements it for every type that
/// names a plugin. It is not for implementing by hand.
///
/// Positions count from 0 in the order of the declaration, and a struct is its own variant 0. With
/// `clean_field` and then [`validate`](crate::TypedStruct::validate), a plugin makes a checked
/// write that needs no copy of the value.
///
/// ```
/// use typed_struct::{DeclaredFields, Errors, TypedStruct};
///
/// /// Finishes a write to the field at `position`.
/// fn admit(value: &mut impl DeclaredFields, position: usize) -> Result<(), Errors> {
///     value.clean_field(position);
///     value.validate()
/// }
/// ```
pub trait DeclaredFields: Typed + Sized {
    /// Runs the cleaners of one field of a struct, and those of the typed values inside it. It does
    /// nothing for an enum, or for a position that does not exist.
    fn clean_field(&mut self, field: usize);

    /// Runs every cleaner of a struct or an enum, and those of the typed values inside it.
    fn clean_fields(&mut self) {
        Self::__Codec::clean(self);
    }

    /// Evaluates the default of a field, and gives it as its type writes it. It is `None` too for a
    /// `secret` field, for a value that has one anywhere inside, for `default_from`, and where the
    /// type is not known to be `Serialize`.
    fn field_default(variant: usize, field: usize) -> Option<Param>;
}

/// Shows a value if it is `Serialize`: method resolution falls back to `Unshown` otherwise.
pub struct Shown<T>(pub T);

/// See [`Shown`].
pub struct Unshown;

impl<T: Serialize> Shown<T> {
    /// The value as it is written, unless that would show a secret.
    pub fn param(&self) -> Option<Param> {
        secrets::is_public(&self.0).then(|| Param::of(&self.0))
    }
}

impl<T> Deref for Shown<T> {
    type Target = Unshown;

    fn deref(&self) -> &Unshown {
        &Unshown
    }
}

impl Unshown {
    /// Nothing.
    #[must_use]
    pub fn param(&self) -> Option<Param> {
        None
    }
}
