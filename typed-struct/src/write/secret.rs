//! Tells our own serializers that a field is secret, so that their errors show nothing of it.

use core::any::type_name;

use serde_core::{Serialize, Serializer};

/// The name of the newtype that a secret is wrapped in, for the serializers that know it.
pub(crate) const SECRET: &str = "$typed_struct::Secret";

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
