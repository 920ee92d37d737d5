//! Writes arrays of any length. serde's own impls stop at 32, and there is none for `[T; N]`.
//!
//! The derive finds such an array in the written type of a field, and names the way down to it:
//! `Option<[u8; 64]>` is written by `Inside<Array<Plain>>`.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use serde_core::ser::{Serialize, SerializeTuple, Serializer};

use crate::check::codec::Use;
use crate::check::containers::for_each_tuple;
use crate::types::Nilable;

/// A way to write a `T`.
pub trait Way<T: ?Sized> {
    /// As `Serialize::serialize`.
    ///
    /// # Errors
    /// Those of the format and of the value.
    fn write<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error>;
}

/// By its own `Serialize`.
pub enum Plain {}
/// As serde writes a short array, with the items written in the way `W`.
pub struct Array<W>(Use<W>);
/// As serde writes this container, with its content written in the way `W`.
pub struct Inside<W>(Use<W>);

/// A value that is written in the way `W`.
pub struct Written<'a, T: ?Sized, W>(&'a T, Use<W>);

/// Has `value` written in the way `W`.
#[inline]
pub fn written<W, T: ?Sized>(value: &T) -> Written<'_, T, W> {
    Written(value, PhantomData)
}

impl<T: ?Sized, W: Way<T>> Serialize for Written<'_, T, W> {
    #[inline]
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        W::write(self.0, serializer)
    }
}

impl<T: Serialize + ?Sized> Way<T> for Plain {
    #[inline]
    fn write<S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
        value.serialize(serializer)
    }
}

impl<T, W: Way<T>, const N: usize> Way<[T; N]> for Array<W> {
    fn write<S: Serializer>(items: &[T; N], serializer: S) -> Result<S::Ok, S::Error> {
        let mut tuple = serializer.serialize_tuple(N)?;
        for item in items {
            tuple.serialize_element(&written::<W, T>(item))?;
        }
        tuple.end()
    }
}

macro_rules! inside {
    ($([$($param:tt)*] $ty:ty, |$value:ident, $serializer:ident| $write:expr;)*) => {$(
        impl<$($param)*, W: Way<T>> Way<$ty> for Inside<W> {
            fn write<S: Serializer>($value: &$ty, $serializer: S) -> Result<S::Ok, S::Error> {
                $write
            }
        }
    )*};
}

inside! {
    [T] Option<T>, |value, serializer| value.as_ref().map(written::<W, T>).serialize(serializer);
    [T] Nilable<T>, |value, serializer| value.as_ref().map(written::<W, T>).serialize(serializer);
    [T] Vec<T>, |items, serializer| serializer.collect_seq(items.iter().map(written::<W, T>));
    [T] [T], |items, serializer| serializer.collect_seq(items.iter().map(written::<W, T>));
    [T: ?Sized] Box<T>, |value, serializer| W::write(value, serializer);
    [T: ?Sized] &T, |value, serializer| W::write(value, serializer);
    [K: Serialize, T] alloc::collections::BTreeMap<K, T>, |map, serializer| serializer.collect_map(map.iter().map(|(key, value)| (key, written::<W, T>(value))));
}
#[cfg(feature = "std")]
inside! {
    [K: Serialize, T, H] std::collections::HashMap<K, T, H>, |map, serializer| serializer.collect_map(map.iter().map(|(key, value)| (key, written::<W, T>(value))));
}

macro_rules! tuple {
    ($($index:tt $ty:ident $way:ident)+) => {
        impl<$($ty, $way: Way<$ty>),+> Way<($($ty,)+)> for ($($way,)+) {
            fn write<S: Serializer>(tuple: &($($ty,)+), serializer: S) -> Result<S::Ok, S::Error> {
                ($(written::<$way, $ty>(&tuple.$index),)+).serialize(serializer)
            }
        }
    };
}

for_each_tuple!(tuple);
