//! The containers that a shape can enter, and what each holds.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use super::{Enters, In, Known, for_each_tuple, for_each_union};
use crate::Nilable;

/// A type that holds values of other types.
///
/// Another crate's collection can implement it, along with [`Collection`](super::Collection) or
/// [`Map`](super::Map), so that plugins enter it.
pub trait Container {
    /// One of the types in [`kind`].
    type Kind;

    /// A tuple of the types that it holds: `(T,)` for a list, and `(K, V)` for a map.
    type Parts: ?Sized;
}

/// The kinds of [`Container`].
pub mod kind {
    /// `Option` and `Nilable`.
    pub enum Optional {}

    /// `Box`, `Rc` and `Arc` of a sized type.
    pub enum Pointer {}

    /// A reference or a `Cow`.
    pub enum Borrowed {}

    /// A [`Collection`](crate::shape::Collection) that may repeat an item, such as a `Vec`, an
    /// array or a boxed slice.
    pub enum List {}

    /// A [`Collection`](crate::shape::Collection) that holds each item once.
    pub enum Set {}

    /// A [`Map`](crate::shape::Map).
    pub enum Map {}

    /// A tuple of up to twelve members.
    pub enum Tuple {}

    /// `Union2` to `Union8`.
    pub enum Union {}
}

// `Known` cannot be implemented for every `Container` at once, because that impl would overlap
// with those that plugins write for plain types.
macro_rules! container {
    ($kind:ident: $([$($param:tt)*] $ty:ty => ($($part:ty),+)),* $(,)?) => {$(
        impl<$($param)*> Container for $ty {
            type Kind = kind::$kind;
            type Parts = ($($part,)+);
        }

        impl<$($param)*, P: Enters<$ty, kind::$kind>> Known<P> for $ty
        where
            $($part: Known<P>,)+
        {
            type Shape = In<kind::$kind, ($(<$part as Known<P>>::Shape,)+)>;
        }
    )*};
}

#[cfg(any(feature = "indexmap", feature = "smallvec"))]
pub(super) use container;

container!(Optional: [T] Option<T> => (T), [T] Nilable<T> => (T));
container!(Pointer: [T] Box<T> => (T), [T] Rc<T> => (T), [T] Arc<T> => (T));
container!(Borrowed: ['a, T: ?Sized] &'a T => (T), ['a, T: ?Sized + ToOwned] Cow<'a, T> => (T));
container! { List:
    [T] Vec<T> => (T), [T] VecDeque<T> => (T), [T] LinkedList<T> => (T), [T] BinaryHeap<T> => (T),
    [T] [T] => (T), [T] Box<[T]> => (T), [T] Rc<[T]> => (T), [T] Arc<[T]> => (T),
    [T, const N: usize] [T; N] => (T),
}
container!(Set: [T] BTreeSet<T> => (T));
container!(Map: [K, V] BTreeMap<K, V> => (K, V));
#[cfg(feature = "std")]
container!(Set: [T, S] HashSet<T, S> => (T));
#[cfg(feature = "std")]
container!(Map: [K, V, S] HashMap<K, V, S> => (K, V));

macro_rules! tuple {
    ($($index:tt $ty:ident $shape:ident)+) => {
        container!(Tuple: [$($ty),+] ($($ty,)+) => ($($ty),+));
    };
}

macro_rules! union {
    ($union:ident: $($ty:ident $shape:ident)+) => {
        container!(Union: [$($ty),+] crate::$union<$($ty),+> => ($($ty),+));
    };
}

for_each_tuple!(tuple);
for_each_union!(union);
