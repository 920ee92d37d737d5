//! Writes a struct whose fields include flattened ones: as a map, or for CSV as one wider struct.

use serde_core::ser::{Error, Serialize, SerializeMap, SerializeStruct, Serializer};

use super::marks::{SECRET, blame_secret};
use super::payload::variants_as_entries;
use super::refuse::{refuse, unwrap};
use crate::format::Format;

/// Writes named fields, some of them flattened. Holds its first error until `end`.
pub struct WriteFlat<S: Serializer> {
    target: Result<Target<S>, S::Error>,
    human_readable: bool,
}

impl<S: Serializer> WriteFlat<S> {
    /// Starts the value. Its length is not known before the flattened fields are written.
    #[inline]
    pub fn open(serializer: S, name: &'static str) -> Self {
        let human_readable = serializer.is_human_readable();
        let target = if Format::of::<S::Error>() == Format::Csv {
            // CSV takes no notice of the length.
            serializer.serialize_struct(name, 0).map(Target::Row)
        } else {
            serializer.serialize_map(None).map(Target::Map)
        };
        WriteFlat {
            target,
            human_readable,
        }
    }

    /// Writes a field.
    #[inline]
    pub fn field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) {
        if let Ok(mut target) = self.target.as_mut()
            && let Err(error) = target.serialize_field(key, value)
        {
            self.target = Err(error);
        }
    }

    /// Writes a field that may be left out.
    #[inline]
    pub fn field_unless<T: Serialize + ?Sized>(
        &mut self,
        omitted: bool,
        key: &'static str,
        value: &T,
    ) {
        if !omitted {
            self.field(key, value);
        }
    }

    /// Writes the keys of a flattened field that may be left out.
    #[inline]
    pub fn flatten_unless<T: Serialize + ?Sized>(&mut self, omitted: bool, whole: &T) {
        if !omitted
            && let Ok(target) = &mut self.target
            && let Err(error) = whole.serialize(Flattened {
                target,
                whole,
                human_readable: self.human_readable,
            })
        {
            self.target = Err(error);
        }
    }

    /// Ends the value.
    ///
    /// # Errors
    ///
    /// The first error of the format or of a field.
    #[inline]
    pub fn end(self) -> Result<S::Ok, S::Error> {
        match self.target? {
            Target::Map(map) => map.end(),
            Target::Row(row) => row.end(),
        }
    }
}

/// Where the keys go.
enum Target<S: Serializer> {
    Map(S::SerializeMap),
    Row(S::SerializeStruct),
}

impl<S: Serializer> Target<S> {
    fn map(&mut self) -> Result<&mut S::SerializeMap, S::Error> {
        match self {
            Target::Map(map) => Ok(map),
            Target::Row(_) => Err(S::Error::custom(
                "a map cannot be flattened into CSV, whose columns are fixed",
            )),
        }
    }
}

impl<S: Serializer> SerializeStruct for &mut Target<S> {
    type Ok = ();
    type Error = S::Error;

    #[inline]
    fn serialize_field<T: Serialize + ?Sized>(
        &mut self,
        key: &'static str,
        value: &T,
    ) -> Result<(), S::Error> {
        match self {
            Target::Map(map) => map.serialize_entry(key, value),
            Target::Row(row) => row.serialize_field(key, value),
        }
    }

    #[inline]
    fn end(self) -> Result<(), S::Error> {
        Ok(())
    }
}

/// The entries of a flattened map. Ending it leaves the outer map open.
struct Entries<'a, M>(&'a mut M);

impl<M: SerializeMap> SerializeMap for Entries<'_, M> {
    type Ok = ();
    type Error = M::Error;

    fn serialize_key<K: Serialize + ?Sized>(&mut self, key: &K) -> Result<(), M::Error> {
        self.0.serialize_key(key)
    }

    fn serialize_value<V: Serialize + ?Sized>(&mut self, value: &V) -> Result<(), M::Error> {
        self.0.serialize_value(value)
    }

    fn serialize_entry<K: Serialize + ?Sized, V: Serialize + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> Result<(), M::Error> {
        self.0.serialize_entry(key, value)
    }

    fn end(self) -> Result<(), M::Error> {
        Ok(())
    }
}

/// Sends the keys of one flattened field to the target.
struct Flattened<'a, S: Serializer, T: ?Sized> {
    target: &'a mut Target<S>,
    whole: &'a T,
    human_readable: bool,
}

impl<S: Serializer, T: ?Sized> Flattened<'_, S, T> {
    fn refusal(self, shape: &str) -> S::Error {
        S::Error::custom(format_args!(
            "can only flatten structs and maps (got {shape})"
        ))
    }

    fn entry<V: Serialize + ?Sized>(
        mut self,
        key: &'static str,
        value: &V,
    ) -> Result<(), S::Error> {
        self.target.serialize_field(key, value)
    }
}

impl<'a, S: Serializer, T: Serialize + ?Sized> Serializer for Flattened<'a, S, T> {
    type Ok = ();
    type Error = S::Error;
    type SerializeMap = Entries<'a, S::SerializeMap>;
    type SerializeStruct = &'a mut Target<S>;

    refuse!(scalars, lists);
    unwrap!(serialize_some());
    variants_as_entries!(Sequence);

    #[inline]
    fn serialize_newtype_struct<V: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &V,
    ) -> Result<(), S::Error> {
        let target = &mut *self.target;
        let result = value.serialize(Flattened { target, ..self });
        if let (Err(_), SECRET, Target::Map(map)) = (&result, name, self.target) {
            blame_secret(map);
        }
        result
    }

    fn serialize_none(self) -> Result<(), S::Error> {
        Ok(())
    }

    fn serialize_unit(self) -> Result<(), S::Error> {
        Ok(())
    }

    fn serialize_unit_struct(self, _name: &'static str) -> Result<(), S::Error> {
        Ok(())
    }

    fn serialize_map(self, _len: Option<usize>) -> Result<Self::SerializeMap, S::Error> {
        self.target.map().map(Entries)
    }

    #[inline]
    fn serialize_struct(
        self,
        _name: &'static str,
        _len: usize,
    ) -> Result<Self::SerializeStruct, S::Error> {
        Ok(self.target)
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        self.human_readable
    }
}
