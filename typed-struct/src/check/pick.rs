//! Chooses the codec of a field's type, so that foreign types need no marker.
//!
//! Stable Rust cannot say "this impl if `T` is typed, and otherwise that one". It can when the type is
//! concrete, by *autoderef specialization*: a method call tries its receiver and then each type that
//! the receiver dereferences to, and takes the first whose impl's bounds hold. Each step of the chain
//! below is such a type, and all have the same methods.
//!
//! The choice is made for one type at a time, so generated code walks into containers itself:
//!
//! | the field is written as | generated code calls |
//! |---|---|
//! | `User` | `codec()` |
//! | `Vec<User>`, or another standard container | `nest(..)`, with the codecs of the arguments |
//! | `Page<User>`, or any other type with arguments | `open()`, picks for the parts, and `close(..)` |
//!
//! Only the types of these expressions matter. They are never run.

use core::marker::PhantomData;

use serde_core::Serialize;

use super::aliases::{Deep, Leading, Mixed, Outer};
use super::codec::{Foreign, Typed, Unwritable, Use};
use super::collections::{
    Entries, Items, IterEntries, IterItems, IterNumbered, ListOf, MapOf, Numbered,
};
use super::parts::{Arguments, Container, Parts, Whole, shapes};
use super::underived::StandIn;
use crate::collection::{List, Map};

/// What a codec is picked for.
pub trait Purpose {
    /// The codec of a type that has no `Serialize`.
    type Last;
}

/// To read a field.
pub enum ToRead {}
/// To read a field that the same declaration writes.
pub enum ToReadWritten {}
/// To check and clean a field. Any collection can be checked, though only its own code can read it.
pub enum ToCheck {}

impl Purpose for ToRead {
    type Last = Foreign<Unwritable>;
}

impl Purpose for ToReadWritten {
    type Last = StandIn;
}

impl Purpose for ToCheck {
    type Last = Foreign<Unwritable>;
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

macro_rules! chain {
    ($(#[$doc:meta])* $step:ident $($(#[$more:meta])* $next:ident)*) => {
        $(#[$doc])*
        pub struct $step<T: ?Sized, P = ToRead>(PhantomData<fn(&T, P)>);
        chain!(@link $step $($next)*);
        chain!($($(#[$more])* $next)*);
    };
    () => {};
    (@link $last:ident) => {};
    (@link $step:ident $next:ident $($rest:ident)*) => {
        impl<T: ?Sized, P> core::ops::Deref for $step<T, P> {
            type Target = $next<T, P>;

            #[inline]
            fn deref(&self) -> &$next<T, P> {
                &$next(PhantomData)
            }
        }
    };
}

chain! {
    /// First choice: a declared or built-in type.
    Pick
    /// A container that we know, which holds a foreign type.
    PickKnown
    /// A map that has our trait.
    PickMap
    /// A list that has our trait.
    PickList
    /// A standard map of containers that hold a foreign type.
    PickDeep
    /// A standard map or pair of which only the first type is typed.
    PickLeading
    /// A standard container of foreign values.
    PickOuter
    /// Anything that iterates as a map does.
    PickEntries
    /// Anything that iterates as a slab does, with keys that it does not store.
    PickNumbered
    /// Anything that iterates as a list does.
    PickItems
    /// A foreign type with `Serialize`.
    PickWritable
    /// Last: anything.
    PickAny
}

impl<T: ?Sized, P> Pick<T, P> {
    /// The start of the chain.
    pub const IT: Self = Pick(PhantomData);

    /// The start of the chain for a container whose arguments' codecs must be used.
    pub const NESTED: PickKnown<T, P> = PickKnown(PhantomData);

    /// The start of the chain for a field marked `foreign`.
    pub const FOREIGN: PickWritable<T, P> = PickWritable(PhantomData);

    /// The start of the chain in generic code, where the parameter `U` is known to have the codec `C`.
    #[must_use]
    pub fn given<U: ?Sized, C>(&self) -> PickGiven<T, P, U, C> {
        PickGiven(PhantomData)
    }
}

impl<T> Pick<T> {
    /// The start of the chain for the argument of `convert`.
    #[inline]
    pub fn argument<R>(_convert: &impl FnOnce(T) -> R) -> Self {
        Self::IT
    }
}

/// Before the first choice: the type is the parameter `U`.
pub struct PickGiven<T: ?Sized, P, U: ?Sized, C>(PhantomData<fn(&T, P, &U, C)>);

impl<T: ?Sized, P, C> PickGiven<T, P, T, C> {
    /// The codec of `T`.
    #[must_use]
    pub fn codec(&self) -> Use<C> {
        PhantomData
    }
}

impl<T: ?Sized, P, U: ?Sized, C> core::ops::Deref for PickGiven<T, P, U, C> {
    type Target = Pick<T, P>;

    fn deref(&self) -> &Pick<T, P> {
        &Pick(PhantomData)
    }
}

/// The shape `S` of a type, and the start of the chain for each of its parts.
pub type Opened<S, P> = (
    Use<S>,
    Pick<<S as Parts>::First, P>,
    Pick<<S as Parts>::Second, P>,
    Pick<<S as Parts>::Third, P>,
);

/// The codec of a type that was opened, from those of its parts.
#[must_use]
pub fn close<S: Parts + ?Sized, A, B, C>(
    _shape: Use<S>,
    _: Use<A>,
    _: Use<B>,
    _: Use<C>,
) -> Use<S::Codec<A, B, C>> {
    PhantomData
}

/// Gives a step one method, for the types that meet the bounds.
macro_rules! choices {
    ($($step:ident<$purpose:ty> [$($bounds:tt)*] $method:ident $result:ty;)*) => {$(
        impl<$($bounds)*> $step<T, $purpose> {
            choices!($method $purpose, $result);
        }
    )*};
    (codec $purpose:ty, $codec:ty) => {
        /// The codec of `T`.
        #[inline]
        #[must_use]
        pub fn codec(&self) -> Use<$codec> {
            PhantomData
        }
    };
    (open $purpose:ty, $shape:ty) => {
        /// The parts of `T`.
        #[must_use]
        pub fn open(&self) -> Opened<$shape, $purpose> {
            (PhantomData, Pick::IT, Pick::IT, Pick::IT)
        }
    };
    (all $purpose:ty, $codec:ty) => {
        choices!(codec $purpose, $codec);
        choices!(open $purpose, Whole<$codec>);

        /// The codec of `T`, which has no use for those of its arguments.
        #[inline]
        pub fn nest<A>(&self, _arguments: A) -> Use<$codec> {
            PhantomData
        }
    };
}

choices! {
    Pick<P> [T: Typed + ?Sized, P] all T::__Codec;
    PickKnown<P> [T: Mixed + ?Sized, P] codec T::Codec;
    PickKnown<P> [T: Parts + ?Sized, P] open T;
    PickMap<P> [T: Map<Key: Typed, Value: Typed>, P] codec MapOf<<T::Key as Typed>::__Codec, <T::Value as Typed>::__Codec>;
    PickMap<P> [T: Map, P] open shapes::Map<T>;
    PickList<P> [T: List<Item: Typed>, P] codec ListOf<<T::Item as Typed>::__Codec>;
    PickList<P> [T: List, P] open shapes::List<T>;
    PickDeep<P> [T: Deep + ?Sized, P] codec T::Codec;
    PickLeading<P> [T: Leading + ?Sized, P] codec T::Codec;
    PickOuter<P> [T: Outer + ?Sized, P] codec T::Codec;
    PickEntries<ToCheck> [T: IterEntries<Key: Serialize, Value: Typed> + ?Sized] codec Entries<Foreign, <T::Value as Typed>::__Codec>;
    PickEntries<ToCheck> [T: IterEntries + ?Sized] open shapes::Entries<T>;
    PickNumbered<ToCheck> [T: IterNumbered<Key: Serialize, Value: Typed> + ?Sized] codec Numbered<Foreign, <T::Value as Typed>::__Codec>;
    PickNumbered<ToCheck> [T: IterNumbered + ?Sized] open shapes::Numbered<T>;
    PickItems<ToCheck> [T: IterItems<Item: Typed> + ?Sized] codec Items<<T::Item as Typed>::__Codec>;
    PickItems<ToCheck> [T: IterItems + ?Sized] open shapes::Items<T>;
    PickWritable<P> [T: Serialize + ?Sized, P] all Foreign;
    PickAny<P> [T: ?Sized, P: Purpose] all P::Last;
}

impl<T: Container + ?Sized, P> PickKnown<T, P> {
    /// The codec of a standard container, from those of its arguments.
    #[inline]
    pub fn nest<A: Arguments>(&self, _arguments: A) -> Use<T::Codec<A::Codecs>> {
        PhantomData
    }
}
