//! Tells our own serializers what a declaration says of a field, through any foreign type around it.

use core::any::type_name;

use serde_core::ser::{Error, Serialize, SerializeMap, Serializer};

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
            || name.starts_with("typed_struct::write::flatten::")
            || name.starts_with("typed_struct::write::key::")
            || name.starts_with("typed_struct::read::source::capture::")
        {
            return serializer.serialize_newtype_struct(SECRET, self.0);
        }
        self.0.serialize(serializer)
    }
}

/// Tells `to_json` that the error which `map` has just had is in a secret. A flattened secret writes into the
/// map of its struct, so no newtype is around it. The map is given a secret key that fails in its place.
#[cold]
pub(super) fn blame_secret<M: SerializeMap>(map: &mut M) {
    struct Failing;

    impl Serialize for Failing {
        fn serialize<S: Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            Err(S::Error::custom(UNWRITABLE))
        }
    }

    if type_name::<M>().starts_with("typed_struct::write::finite::") {
        drop(map.serialize_key(&Secret(&Failing)));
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
