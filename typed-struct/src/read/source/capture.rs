//! Anything that is `Serialize` as a source.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

use serde_core::ser::{self, Serialize, Serializer};

use crate::error::{Error, Errors, as_spelt, problem};
use crate::read::protocol::node::{MapKind, Node};
use crate::write::marks::{READONLY, SECRET, UNWRITABLE};

type Owned = Node<'static>;

/// `value` as a human-readable format would see it.
pub(crate) fn capture<T: Serialize + ?Sized>(value: &T, max_depth: usize) -> Result<Owned, Errors> {
    run(value, max_depth, false)
}

/// As [`capture`], with each `readonly` field as the data of a variant called [`READONLY`].
pub(crate) fn capture_marked<T: Serialize + ?Sized>(
    value: &T,
    max_depth: usize,
) -> Result<Owned, Errors> {
    run(value, max_depth, true)
}

fn run<T: Serialize + ?Sized>(value: &T, max_depth: usize, marks: bool) -> Result<Owned, Errors> {
    let capture = Capture {
        max_depth,
        marks,
        depth: 0,
        wrappers: 0,
    };
    (value.serialize(capture)).map_err(|refused| refused.error().into())
}

#[derive(Debug)]
enum Refused {
    Ours(Error),
    /// The message of a `Serialize` impl, which may quote the value.
    Custom(String),
}

impl Refused {
    fn in_secret(self) -> Self {
        match self {
            Refused::Custom(_) => Refused::Custom(UNWRITABLE.into()),
            ours @ Refused::Ours(_) => ours,
        }
    }

    fn error(&self) -> Error {
        match self {
            Refused::Ours(error) => error.clone(),
            Refused::Custom(message) => Error::new("type", message.clone()),
        }
    }
}

impl Display for Refused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error().fmt(f)
    }
}

impl ser::StdError for Refused {}

impl ser::Error for Refused {
    fn custom<T: Display>(message: T) -> Self {
        Refused::Custom(message.to_string())
    }
}

#[derive(Clone, Copy)]
struct Capture {
    max_depth: usize,
    marks: bool,
    depth: usize,
    /// Options and newtypes around this value, through which a type can recur too.
    wrappers: usize,
}

impl Capture {
    fn limit(self, reached: usize) -> Result<(), Refused> {
        if reached > self.max_depth {
            Err(Refused::Ours(problem::too_deep(self.max_depth)))
        } else {
            Ok(())
        }
    }

    // A marker is a struct here and no level of the result, so one more is let through. The reader
    // holds the result to the exact limit.
    fn open(self, variant: Option<&'static str>) -> Result<Parts, Refused> {
        self.limit(self.depth)?;
        let inner = Capture {
            depth: self.depth + 1,
            ..self
        };
        Ok(Parts {
            inner,
            variant,
            items: Vec::new(),
            entries: Vec::new(),
        })
    }
}

fn in_variant(name: Option<&'static str>, data: Owned) -> Owned {
    match name {
        Some(name) => Node::Map([(Node::BorrowedText(name), data)].into(), MapKind::Variant),
        None => data,
    }
}

/// As a text format would, unless that gives another `f32` on the way back.
fn widen(value: f32) -> f64 {
    let spelt = as_spelt(value);
    if spelt as f32 == value {
        spelt
    } else {
        value.into()
    }
}

macro_rules! scalars {
    ($($method:ident($($name:tt: $ty:ty),*) $node:expr;)*) => {$(
        fn $method(self $(, $name: $ty)*) -> Result<Owned, Refused> {
            Ok($node)
        }
    )*};
}

macro_rules! open {
    ($($method:ident($($name:tt: $ty:ty),*) $variant:expr;)*) => {$(
        fn $method(self $(, $name: $ty)*) -> Result<Parts, Refused> {
            self.open($variant)
        }
    )*};
}

impl Serializer for Capture {
    type Ok = Owned;
    type Error = Refused;
    type SerializeSeq = Parts;
    type SerializeTuple = Parts;
    type SerializeTupleStruct = Parts;
    type SerializeTupleVariant = Parts;
    type SerializeMap = Parts;
    type SerializeStruct = Parts;
    type SerializeStructVariant = Parts;

    scalars! {
        serialize_bool(value: bool) Node::Bool(value);
        serialize_i8(value: i8) Node::Int(value.into());
        serialize_i16(value: i16) Node::Int(value.into());
        serialize_i32(value: i32) Node::Int(value.into());
        serialize_i64(value: i64) Node::Int(value);
        serialize_i128(value: i128) Node::number(&value.to_string());
        serialize_u8(value: u8) Node::Uint(value.into());
        serialize_u16(value: u16) Node::Uint(value.into());
        serialize_u32(value: u32) Node::Uint(value.into());
        serialize_u64(value: u64) Node::Uint(value);
        serialize_u128(value: u128) Node::number(&value.to_string());
        serialize_f32(value: f32) Node::Float(widen(value));
        serialize_f64(value: f64) Node::Float(value);
        serialize_char(value: char) Node::Text(value.to_string().into());
        serialize_str(value: &str) Node::Text(value.into());
        serialize_bytes(value: &[u8]) Node::List(value.iter().map(|byte| Node::Uint((*byte).into())).collect());
        serialize_none() Node::Null;
        serialize_unit() Node::Null;
        serialize_unit_struct(_: &'static str) Node::Null;
        serialize_unit_variant(_: &'static str, _: u32, variant: &'static str) Node::BorrowedText(variant);
    }

    open! {
        serialize_seq(_: Option<usize>) None;
        serialize_tuple(_: usize) None;
        serialize_tuple_struct(_: &'static str, _: usize) None;
        serialize_tuple_variant(_: &'static str, _: u32, variant: &'static str, _: usize) Some(variant);
        serialize_map(_: Option<usize>) None;
        serialize_struct(_: &'static str, _: usize) None;
        serialize_struct_variant(_: &'static str, _: u32, variant: &'static str, _: usize) Some(variant);
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Owned, Refused> {
        self.limit(self.wrappers / 4)?;
        value.serialize(Capture {
            wrappers: self.wrappers + 1,
            ..self
        })
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Result<Owned, Refused> {
        if name == READONLY {
            return Ok(in_variant(
                self.marks.then_some(READONLY),
                value.serialize(self)?,
            ));
        }
        if name == SECRET {
            return value.serialize(self).map_err(Refused::in_secret);
        }
        self.serialize_some(value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Result<Owned, Refused> {
        Ok(in_variant(
            Some(variant),
            value.serialize(self.open(None)?.inner)?,
        ))
    }
}

/// A list or a map being captured.
struct Parts {
    inner: Capture,
    variant: Option<&'static str>,
    items: Vec<Owned>,
    entries: Vec<(Owned, Owned)>,
}

impl Parts {
    fn into_map(self) -> Result<Owned, Refused> {
        if let [(Node::BorrowedText(key), Node::Text(text))] = &self.entries[..] {
            #[cfg(feature = "json")]
            if *key == crate::read::protocol::node::marker::RAW {
                return super::json::parse(text, self.inner.max_depth)
                    .map_err(|errors| Refused::Ours(errors.first().clone()));
            }
            if let Some(scalar) = Node::marked(key, text) {
                return Ok(scalar);
            }
        }
        Ok(in_variant(self.variant, Node::map(self.entries)))
    }
}

macro_rules! lists {
    ($($trait:ident $method:ident),*) => {$(
        impl ser::$trait for Parts {
            type Ok = Owned;
            type Error = Refused;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Result<(), Refused> {
                self.items.push(item.serialize(self.inner)?);
                Ok(())
            }

            fn end(self) -> Result<Owned, Refused> {
                Ok(in_variant(self.variant, Node::List(self.items.into())))
            }
        }
    )*};
}

lists!(SerializeSeq serialize_element, SerializeTuple serialize_element);
lists!(SerializeTupleStruct serialize_field, SerializeTupleVariant serialize_field);

macro_rules! structs {
    ($($trait:ident),*) => {$(
        impl ser::$trait for Parts {
            type Ok = Owned;
            type Error = Refused;

            fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Result<(), Refused> {
                self.entries.push((Node::BorrowedText(key), value.serialize(self.inner)?));
                Ok(())
            }

            fn end(self) -> Result<Owned, Refused> {
                self.into_map()
            }
        }
    )*};
}

structs!(SerializeStruct, SerializeStructVariant);

impl ser::SerializeMap for Parts {
    type Ok = Owned;
    type Error = Refused;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Refused> {
        self.entries.push((key.serialize(self.inner)?, Node::Null));
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Refused> {
        let entry = self
            .entries
            .last_mut()
            .ok_or_else(|| <Refused as ser::Error>::custom("a value was written before its key"))?;
        entry.1 = value.serialize(self.inner)?;
        Ok(())
    }

    fn end(self) -> Result<Owned, Refused> {
        self.into_map()
    }
}
