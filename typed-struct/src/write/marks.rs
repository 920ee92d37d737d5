//! Tells our own serializers what a declaration says of a field, through any foreign type around it.

use core::any::type_name;

use serde_core::{Serialize, Serializer};

/// The name of the newtype that a secret is wrapped in, for the serializers that know it.
pub(crate) const SECRET: &str = "$typed_struct::Secret";

/// The same for a `readonly` field.
pub(crate) const READONLY: &str = "$typed_struct::Readonly";

/// What an error says in place of the message of a secret's own `Serialize`.
pub(crate) const UNWRITABLE: &str = "cannot be written";

/// The value of a `secret` field. Any format writes it as it writes that value.
pub struct Secret<'a, T: ?Sized>(pub &'a T);

impl<T: Serialize + ?Sized> Serialize for Secret<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Some formats write a newtype's name, so only ours get one. The optimizer settles this.
        let name = type_name::<S>();
        if name.starts_with("typed_struct::write::finite::")
            || name.starts_with("typed_struct::write::key::")
            || name.starts_with("typed_struct::read::source::capture::")
        {
            return serializer.serialize_newtype_struct(SECRET, self.0);
        }
        self.0.serialize(serializer)
    }
}

/// The value of a `readonly` field. Any format writes it as it writes that value.
pub struct Readonly<'a, T: ?Sized>(pub &'a T);

impl<T: Serialize + ?Sized> Serialize for Readonly<'_, T> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if type_name::<S>().starts_with("typed_struct::read::source::capture::") {
            return serializer.serialize_newtype_struct(READONLY, self.0);
        }
        self.0.serialize(serializer)
    }
}
