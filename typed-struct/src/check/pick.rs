//! Chooses the codec of a field's type, so that foreign types need no marker.
//!
//! Generated code calls `codec()` on a [`Pick`]. Method resolution tries it and then each type it
//! dereferences to, and takes the first whose bounds hold. For a type spelt as a standard
//! container it calls `nest` with the codecs of the arguments instead, which lets typed and foreign
//! types mix at any depth.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::marker::PhantomData;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use serde_core::Serialize;

use super::codec::{Each, Foreign, Typed, Unwritable, Use};
use super::containers::for_each_tuple;
use super::underived::StandIn;
use crate::types::{Nilable, Union2, Union3, Union4, Union5, Union6, Union7, Union8};

/// First choice: a declared or built-in type.
pub struct Pick<T: ?Sized>(PickMixed<T>);
/// Second: a container with a typed value beside a foreign one.
pub struct PickMixed<T: ?Sized>(PickOuter<T>);
/// Third: a container of foreign values.
pub struct PickOuter<T: ?Sized>(PickWritable<T>);
/// Fourth: a foreign type with `Serialize`.
pub struct PickWritable<T: ?Sized>(PickAny<T>);
/// Last: anything.
pub struct PickAny<T: ?Sized>(PhantomData<fn(&T)>);

impl<T: ?Sized> Pick<T> {
    /// The start of the chain.
    pub const IT: Self = Pick(PickMixed(PickOuter(PickWritable(PickAny(PhantomData)))));

    /// The start of the chain for a container whose arguments' codecs must be used.
    pub const NESTED: PickMixed<T> = PickMixed(PickOuter(PickWritable(PickAny(PhantomData))));

    /// The start of the chain for a field marked `foreign`.
    pub const FOREIGN: PickWritable<T> = PickWritable(PickAny(PhantomData));
}

impl<T> Pick<T> {
    /// The start of the chain for the argument of `convert`.
    #[inline]
    pub fn argument<R>(_convert: &impl FnOnce(T) -> R) -> Self {
        Self::IT
    }
}

/// Makes each choice dereference to the next, which is its one field.
macro_rules! falls_back {
    ([$($bound:tt)*]) => {};
    ([$($bound:tt)*] $from:ident => $to:ident $(, $($rest:tt)*)?) => {
        impl<T: $($bound)*> core::ops::Deref for $from<T> {
            type Target = $to<T>;

            #[inline]
            fn deref(&self) -> &$to<T> {
                &self.0
            }
        }
        $crate::check::pick::falls_back!([$($bound)*] $($($rest)*)?);
    };
}
pub(crate) use falls_back;

falls_back!([?Sized] Pick => PickMixed, PickMixed => PickOuter, PickOuter => PickWritable, PickWritable => PickAny);

macro_rules! choice {
    ($pick:ident [$($bound:tt)*] $codec:ty $(, $nest:ident)?) => {
        choice!($pick [$($bound)*] $codec $(, $nest)?; $codec);
    };
    ($pick:ident [$($bound:tt)*] $codec:ty $(, $nest:ident)?; $if_written:ty) => {
        impl<T: ?Sized + $($bound)*> $pick<T> {
            /// The codec of `T`.
            #[inline]
            #[must_use]
            pub fn codec(&self) -> Use<$codec> {
                PhantomData
            }

            /// The codec that reads a `T` which the same declaration also writes.
            #[inline]
            #[must_use]
            pub fn written_codec(&self) -> Use<$if_written> {
                PhantomData
            }

            $(
                /// The codec of `T`, which has no use for those of its arguments.
                #[inline]
                pub fn $nest<A>(&self, _arguments: A) -> Use<$codec> {
                    PhantomData
                }
            )?
        }
    };
}

choice!(Pick [Typed] T::__Codec, nest);
choice!(PickMixed [Mixed] T::Codec);
choice!(PickOuter [Outer] T::Codec);
choice!(PickWritable [Serialize] Foreign, nest);
choice!(PickAny [] Foreign<Unwritable>, nest; StandIn);

impl<T: Container + ?Sized> PickMixed<T> {
    /// The codec of a standard container, from those of its arguments.
    #[inline]
    pub fn nest<A: Arguments>(&self, _arguments: A) -> Use<T::Codec<A::Codecs>> {
        PhantomData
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

/// A type behind an alias, whose arguments the macro cannot see, with a typed value beside a
/// foreign one.
pub trait Mixed {
    type Codec;
}

/// A type behind an alias that has only its outermost container in common with [`Mixed`] ones.
pub trait Outer {
    type Codec;
}

macro_rules! shape {
    ($trait:ident: $([$($param:tt)*] $ty:ty => $codec:ty),* $(,)?) => {$(
        impl<$($param)*> $trait for $ty {
            type Codec = Each<$codec>;
        }
    )*};
}

macro_rules! around {
    ($($ty:ty),*) => {$(
        shape!(Mixed: [T: Mixed] $ty => T::Codec);
        shape!(Outer: [T: Outer] $ty => T::Codec);
    )*};
}

around!(Box<T>, Rc<T>, Arc<T>, VecDeque<T>, LinkedList<T>);
shape! { Mixed:
    [T: Mixed] Option<T> => T::Codec,
    [T: Mixed] Nilable<T> => T::Codec,
    [T: Mixed] Vec<T> => T::Codec,
    [K: Serialize, V: Typed] BTreeMap<K, V> => (Foreign, V::__Codec),
    [A: Serialize, B: Typed] (A, B) => (Foreign, B::__Codec),
}
shape! { Outer:
    [T: Serialize] Option<T> => Foreign,
    [T: Serialize] Nilable<T> => Foreign,
    [T: Serialize] Vec<T> => Foreign,
    [K: Serialize, V: Mixed] BTreeMap<K, V> => (Foreign, V::Codec),
    [A: Typed, B: Serialize] (A, B) => (A::__Codec, Foreign),
}
#[cfg(feature = "std")]
shape!(Mixed: [K: Serialize, V: Typed, S] HashMap<K, V, S> => (Foreign, V::__Codec));
#[cfg(feature = "std")]
shape!(Outer: [K: Serialize, V: Mixed, S] HashMap<K, V, S> => (Foreign, V::Codec));
