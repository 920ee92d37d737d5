//! How the codec of a container is made from those of the types in it. `pick` says when.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::cmp::Reverse;
#[cfg(feature = "std")]
use std::{
    collections::{HashMap, HashSet},
    sync::{Mutex, RwLock},
};

use super::codec::{Each, Use};
use super::containers::for_each_tuple;
use crate::types::{Nilable, Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// A type that holds up to three others. The derive implements it for a declaration with type
/// parameters. A part that is not there is `()`.
///
/// The parts come from the type and not from how it is written, since that may be an alias.
#[doc(hidden)]
pub trait Parts {
    type First: ?Sized;
    type Second: ?Sized;
    type Third: ?Sized;
    /// Its codec, if the parts have these.
    type Codec<A, B, C>;
}

/// Implements [`Parts`], where `A`, `B` and `C` name the codecs of the parts.
macro_rules! parts {
    (@name $first:ty, $second:ty, $third:ty, $($rest:ty,)*) => {
        type First = $first;
        type Second = $second;
        type Third = $third;
    };
    ($([$($param:tt)*] $ty:ty: ($($part:ty),*) => $codec:ty;)*) => {$(
        impl<$($param)*> Parts for $ty {
            parts!(@name $($part,)* (), (), (),);
            type Codec<A, B, C> = $codec;
        }
    )*};
}

/// The shape of a type whose codec is `C`, whatever is in it.
pub struct Whole<C>(Use<C>);

parts! {
    [W] Whole<W>: () => W;
    [T, U] (T, U): (T, U) => Each<(A, B)>;
    [T, U, V] (T, U, V): (T, U, V) => Each<(A, B, C)>;
    [T, U] Union2<T, U>: (T, U) => Each<(A, B)>;
    [T, U, V] Union3<T, U, V>: (T, U, V) => Each<(A, B, C)>;
    [T, E] Result<T, E>: (T, E) => Each<(A, B)>;
    [T, const N: usize] [T; N]: (T) => Each<A>;
    [T] [T]: (T) => Each<A>;
    [T] Box<[T]>: (T) => Each<Each<A>>;
    [T] Rc<[T]>: (T) => Each<Each<A>>;
    [T] Arc<[T]>: (T) => Each<Each<A>>;
    [T] Option<T>: (T) => Each<A>;
    [T] Nilable<T>: (T) => Each<A>;
    [T] Box<T>: (T) => Each<A>;
    [T] Rc<T>: (T) => Each<A>;
    [T] Arc<T>: (T) => Each<A>;
    [T] RefCell<T>: (T) => Each<A>;
    [T] Reverse<T>: (T) => Each<A>;
}
#[cfg(feature = "std")]
parts! {
    [T] Mutex<T>: (T) => Each<A>;
    [T] RwLock<T>: (T) => Each<A>;
}

/// The shapes of collections, which are known by a trait and so cannot have [`Parts`] themselves.
pub mod shapes {
    use super::{Parts, Use};
    use crate::check::collections::{self as codecs, IterEntries, IterItems, IterNumbered};
    use crate::collection;

    pub struct List<T>(Use<T>);
    pub struct Map<T>(Use<T>);
    pub struct Items<T: ?Sized>(Use<T>);
    pub struct Entries<T: ?Sized>(Use<T>);
    pub struct Numbered<T: ?Sized>(Use<T>);

    parts! {
        [T: collection::List] List<T>: (T::Item) => codecs::ListOf<A>;
        [T: collection::Map] Map<T>: (T::Key, T::Value) => codecs::MapOf<A, B>;
        [T: IterItems + ?Sized] Items<T>: (T::Item) => codecs::Items<A>;
        [T: IterEntries + ?Sized] Entries<T>: (T::Key, T::Value) => codecs::Entries<A, B>;
        [T: IterNumbered + ?Sized] Numbered<T>: (T::Key, T::Value) => codecs::Numbered<A, B>;
    }
}

/// The codecs of a container's arguments: one, or a tuple.
pub trait Arguments {
    type Codecs;
}

impl<C> Arguments for Use<C> {
    type Codecs = C;
}

/// A container that is known to be the standard one, and not a namesake.
pub trait Container {
    type Codec<C>;
}

macro_rules! container {
    ($([$($param:tt)*] $ty:ty),* $(,)?) => {$(
        impl<$($param)*> Container for $ty {
            type Codec<C> = Each<C>;
        }
    )*};
}

container! {
    [T] Option<T>, [T] Nilable<T>, [T] Box<T>, [T] Rc<T>, [T] Arc<T>, [T: ?Sized] &T,
    [T] [T], [T] Box<[T]>, [T] Rc<[T]>, [T] Arc<[T]>, [T, const N: usize] [T; N],
    [T] Vec<T>, [T] VecDeque<T>, [T] LinkedList<T>, [T: Ord] BTreeSet<T>, [T: Ord] BinaryHeap<T>,
    [K, V] BTreeMap<K, V>,
    [A, B] Union2<A, B>, [A, B, D] Union3<A, B, D>, [A, B, D, E] Union4<A, B, D, E>,
    [A, B, D, E, F] Union5<A, B, D, E, F>, [A, B, D, E, F, G] Union6<A, B, D, E, F, G>,
    [A, B, D, E, F, G, H] Union7<A, B, D, E, F, G, H>,
    [A, B, D, E, F, G, H, I] Union8<A, B, D, E, F, G, H, I>,
}
#[cfg(feature = "std")]
container!([T: Eq + core::hash::Hash, S: core::hash::BuildHasher] HashSet<T, S>, [K, V, S] HashMap<K, V, S>);

// A slice and its `Vec` have the same codec, as do a sized type and its owned form.
impl<T: Clone> Container for Cow<'_, T> {
    type Codec<C> = Each<(C, C)>;
}

impl<T> Container for Cow<'_, [T]>
where
    [T]: ToOwned,
{
    type Codec<C> = Each<(C, C)>;
}

macro_rules! tuple {
    ($($index:tt $ty:ident $codec:ident)+) => {
        container!([$($ty),+] ($($ty,)+));

        impl<$($codec),+> Arguments for ($(Use<$codec>,)+) {
            type Codecs = ($($codec,)+);
        }
    };
}

for_each_tuple!(tuple);
