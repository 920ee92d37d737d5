//! Writes the fields of a struct, a tuple or a variant.
//!
//! Each writer holds its first error until `end`, so that generated code is a plain list of calls:
//! a `?` for each field is most of what serde's derive costs the compiler.

use serde_core::ser::{
    SerializeStruct, SerializeStructVariant, SerializeTuple, SerializeTupleStruct,
    SerializeTupleVariant, Serializer,
};

use crate::check::underived::FieldType;

macro_rules! writer {
    (
        $(#[$doc:meta])*
        $writer:ident($compound:ident) = $open:ident($($argument:ident: $ty:ty),*),
        $write:ident($($key:ident)?)
    ) => {
        $(#[$doc])*
        pub struct $writer<S: Serializer>(Result<S::$compound, S::Error>);

        impl<S: Serializer> $writer<S> {
            /// Starts a value of which `len` fields will be written.
            #[inline]
            pub fn open(serializer: S, $($argument: $ty,)* len: usize) -> Self {
                $writer(serializer.$open($($argument,)* len))
            }

            /// Writes a field.
            #[inline]
            pub fn field<T: FieldType + ?Sized>(&mut self, $($key: &'static str,)? value: &T) {
                if let Ok(compound) = &mut self.0
                    && let Err(error) = compound.$write($($key,)? value)
                {
                    self.fail(error);
                }
            }

            /// Writes a field, or tells a format that wants to know that it is left out.
            #[inline]
            pub fn field_unless<T: FieldType + ?Sized>(
                &mut self,
                omitted: bool,
                $($key: &'static str,)?
                value: &T,
            ) {
                if !omitted {
                    return self.field($($key,)? value);
                }
                $(if let Ok(compound) = &mut self.0
                    && let Err(error) = compound.skip_field($key)
                {
                    self.fail(error);
                })?
            }

            #[cold]
            #[inline(never)]
            fn fail(&mut self, error: S::Error) {
                self.0 = Err(error);
            }

            /// Ends the value.
            ///
            /// # Errors
            ///
            /// The first error of the format or of a field.
            #[inline]
            pub fn end(self) -> Result<S::Ok, S::Error> {
                match self.0 {
                    Ok(compound) => compound.end(),
                    Err(error) => Err(error),
                }
            }
        }
    };
}

writer! {
    /// Writes named fields.
    WriteStruct(SerializeStruct) = serialize_struct(name: &'static str),
    serialize_field(key)
}

writer! {
    /// Writes named fields under the name of their variant.
    WriteStructVariant(SerializeStructVariant) =
        serialize_struct_variant(name: &'static str, index: u32, variant: &'static str),
    serialize_field(key)
}

writer! {
    /// Writes the fields of a tuple variant with no name around them.
    WriteTuple(SerializeTuple) = serialize_tuple(),
    serialize_element()
}

writer! {
    /// Writes the fields of a tuple struct.
    WriteTupleStruct(SerializeTupleStruct) = serialize_tuple_struct(name: &'static str),
    serialize_field()
}

writer! {
    /// Writes unnamed fields under the name of their variant.
    WriteTupleVariant(SerializeTupleVariant) =
        serialize_tuple_variant(name: &'static str, index: u32, variant: &'static str),
    serialize_field()
}
