//! Turns any `Serialize` value into the `Param` that JSON would make of it.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt::Error;

use serde_core::ser::{self, Serialize, Serializer};

use super::params::{Param, Params};

impl Param {
    /// A value in the form that it is written in. One that fails to be written is `Null`.
    ///
    /// ```
    /// use typed_struct::Param;
    ///
    /// assert_eq!(Param::of(&std::net::Ipv4Addr::LOCALHOST), Param::from("127.0.0.1"));
    /// assert_eq!(Param::of(&[1, 2]), Param::from(vec![1, 2]));
    /// ```
    pub fn of<T: Serialize + ?Sized>(value: &T) -> Param {
        value.serialize(ToParam).unwrap_or(Param::Null)
    }
}

/// With `arbitrary_precision`, serde_json writes a number as a struct of this name.
pub(crate) const JSON_NUMBER: &str = "$serde_json::private::Number";

/// The number inside a [`JSON_NUMBER`].
pub(super) fn of_digits(number: &str) -> Param {
    let float = |_| number.parse().map(Param::Float);
    let number = number.parse().map(Param::Int).or_else(float);
    number.unwrap_or(Param::Null)
}

struct ToParam;

macro_rules! methods {
    ($($method:ident($($argument:tt: $ty:ty),*) -> $output:ty => $value:expr;)*) => {$(
        #[inline]
        fn $method(self, $($argument: $ty),*) -> Result<$output, Error> {
            Ok($value)
        }
    )*};
    ($($method:ident($ty:ty)),*) => {
        methods!($($method(value: $ty) -> Param => value.into();)*);
    };
}

type Name = &'static str;

impl Serializer for ToParam {
    type Ok = Param;
    type Error = Error;
    type SerializeSeq = Parts;
    type SerializeTuple = Parts;
    type SerializeTupleStruct = Parts;
    type SerializeTupleVariant = Parts;
    type SerializeMap = Parts;
    type SerializeStruct = Parts;
    type SerializeStructVariant = Parts;

    methods!(
        serialize_i8(i8),
        serialize_i16(i16),
        serialize_i32(i32),
        serialize_i64(i64)
    );
    methods!(
        serialize_u8(u8),
        serialize_u16(u16),
        serialize_u32(u32),
        serialize_u64(u64)
    );
    methods!(
        serialize_i128(i128),
        serialize_u128(u128),
        serialize_f32(f32),
        serialize_f64(f64)
    );
    methods!(
        serialize_bool(bool),
        serialize_char(char),
        serialize_str(&str)
    );
    methods! {
        serialize_bytes(bytes: &[u8]) -> Param => bytes.to_vec().into();
        serialize_none() -> Param => Param::Null;
        serialize_unit() -> Param => Param::Null;
        serialize_unit_struct(_: Name) -> Param => Param::Null;
        serialize_unit_variant(_: Name, _: u32, variant: Name) -> Param => variant.into();
        serialize_seq(_: Option<usize>) -> Parts => Parts::default();
        serialize_tuple(_: usize) -> Parts => Parts::default();
        serialize_tuple_struct(_: Name, _: usize) -> Parts => Parts::default();
        serialize_tuple_variant(_: Name, _: u32, variant: Name, _: usize) -> Parts => Parts::of(variant);
        serialize_map(_: Option<usize>) -> Parts => Parts::default();
        serialize_struct(_: Name, _: usize) -> Parts => Parts::default();
        serialize_struct_variant(_: Name, _: u32, variant: Name, _: usize) -> Parts => Parts::of(variant);
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Param, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        _: Name,
        value: &T,
    ) -> Result<Param, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: Name,
        _: u32,
        variant: Name,
        value: &T,
    ) -> Result<Param, Error> {
        Ok(in_variant(Some(variant), value.serialize(self)?))
    }

    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Result<Param, Error> {
        let mut list = Vec::new();
        for item in items {
            list.push(item.serialize(ToParam)?);
        }
        Ok(ordered(list, type_name::<I>()))
    }
}

/// Whether the collection that is given to `collect_seq` is a set. serde tells a set from a list by
/// nothing but the type's name.
pub(crate) fn is_set(type_name: &str) -> bool {
    let outermost = type_name.split('<').next();
    outermost.is_some_and(|name| name.ends_with("Set"))
}

/// Sorts a set, since equal sets can hold their items in different orders.
fn ordered(mut list: Vec<Param>, type_name: &str) -> Param {
    if is_set(type_name) {
        list.sort_by_cached_key(Param::to_string);
    }
    Param::List(list)
}

fn in_variant(variant: Option<Name>, value: Param) -> Param {
    match variant {
        Some(variant) => Params::new().with(variant, value).into(),
        None => value,
    }
}

/// A list or a map that is being written.
#[derive(Default)]
struct Parts {
    variant: Option<Name>,
    items: Vec<Param>,
    entries: Params,
    key: String,
}

impl Parts {
    fn of(variant: Name) -> Self {
        Parts {
            variant: Some(variant),
            ..Parts::default()
        }
    }

    fn into_list(self) -> Param {
        in_variant(self.variant, Param::List(self.items))
    }

    fn into_map(self) -> Param {
        if let Some(Param::Text(number)) = self.entries.get(JSON_NUMBER) {
            return of_digits(number);
        }
        in_variant(self.variant, self.entries.into())
    }
}

macro_rules! parts {
    ($($kind:ident :: $method:ident($($key:ident)?) $end:ident |$this:ident, $value:ident| $add:expr;)*) => {$(
        impl ser::$kind for Parts {
            type Ok = Param;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $($key: Name,)? value: &T) -> Result<(), Error> {
                let ($this, $value) = (self, value.serialize(ToParam)?);
                $add;
                Ok(())
            }

            fn end(self) -> Result<Param, Error> {
                Ok(self.$end())
            }
        }
    )*};
}

parts! {
    SerializeSeq::serialize_element() into_list |this, item| this.items.push(item);
    SerializeTuple::serialize_element() into_list |this, item| this.items.push(item);
    SerializeTupleStruct::serialize_field() into_list |this, item| this.items.push(item);
    SerializeTupleVariant::serialize_field() into_list |this, item| this.items.push(item);
    SerializeStruct::serialize_field(key) into_map |this, value| this.entries.0.push((key.into(), value));
    SerializeStructVariant::serialize_field(key) into_map |this, value| this.entries.0.push((key.into(), value));
}

impl ser::SerializeMap for Parts {
    type Ok = Param;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.key = key.serialize(ToParam)?.to_string();
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.entries.0.push((
            core::mem::take(&mut self.key).into(),
            value.serialize(ToParam)?,
        ));
        Ok(())
    }

    fn end(self) -> Result<Param, Error> {
        Ok(self.into_map())
    }
}
