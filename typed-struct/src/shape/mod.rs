//! How a plugin reaches the values inside a field, through any depth of containers.
//!
//! A *shape* is a type without values that mirrors a field's type. The shape of
//! `Option<Vec<User>>` is `In<Optional, (In<List, (S,)>,)>`, where `S` is whatever the plugin chose
//! for `User`. A plugin implements a trait of its own for shapes, and its generated code gets the
//! shape of each field from [`shape_of!`](crate::shape_of). Users' types need no marker.
//!
//! A plugin names itself with a type `P`. For each type, the first of these that holds decides:
//!
//! | the type | its shape |
//! |---|---|
//! | is [`Known<P>`] | the one that the impl names |
//! | is a [`Container`] that `P` [`Enters`] | [`In`], with the shapes of its parts |
//! | is anything else | [`Unknown<P>`] |
//!
//! A plugin that only looks at values implements [`Walk`] for its own shapes, and gets the
//! containers for free:
//!
//! ```
//! use std::collections::BTreeMap;
//! use typed_struct::shape::{Enters, Known, Unknown, Walk};
//!
//! /// The plugin, which adds up prices. It is also the shape of a price.
//! enum Total {}
//! impl<C: ?Sized, K> Enters<C, K> for Total {}
//!
//! struct Price(u32);
//! impl Known<Total> for Price {
//!     type Shape = Total;
//! }
//!
//! struct Sum(u32);
//! impl Walk<Sum, Price> for Total {
//!     fn walk(price: &Price, sum: &mut Sum) {
//!         sum.0 += price.0;
//!     }
//! }
//! impl<T: ?Sized> Walk<Sum, T> for Unknown<Total> {
//!     fn walk(_: &T, _: &mut Sum) {}
//! }
//!
//! type Offers = BTreeMap<String, Vec<(bool, Option<Price>)>>;
//! let offers = Offers::from([("tea".into(), vec![(true, Some(Price(3))), (false, Some(Price(4)))])]);
//! let mut sum = Sum(0);
//! typed_struct::shape_of!(Total, Offers).walk(&offers, &mut sum);
//! assert_eq!(sum.0, 7);
//! ```

mod collections;
mod containers;
#[cfg(any(feature = "indexmap", feature = "smallvec"))]
mod ecosystem;
#[doc(hidden)]
pub mod search;
mod walk;

use core::fmt;
use core::marker::PhantomData;

pub use collections::{Collection, FromItems, Indexed, Keyed, Map};
pub use containers::{Container, kind};
pub use walk::Walk;

/// A type whose shape the plugin `P` knows.
///
/// The plugin's macro implements it for each type that names the plugin, and the plugin's crate
/// for the plain types that it supports. A standard container has it if all its parts do, so
/// `T: Known<P>` is the bound to put on a type parameter.
pub trait Known<P> {
    /// A type of the plugin's choice, or [`In`] for a container.
    type Shape;
}

/// Says that the plugin `Self` looks inside the container `C`, whose [kind] is `K`.
///
/// To enter them all, write `impl<C: ?Sized, K> Enters<C, K> for MyPlugin {}`.
pub trait Enters<C: ?Sized, K> {}

/// The shape of a container of the [kind] `K`. `S` is a tuple of the shapes of its parts.
pub struct In<K, S>(PhantomData<(K, S)>);

/// The shape of a type that the plugin `P` neither knows nor enters.
///
/// The plugin may pass over such a value, or ask for another crate's trait in its impl for this
/// shape.
pub struct Unknown<P>(PhantomData<P>);

/// Says that the type `T` has the shape `S`. It is what [`shape_of!`](crate::shape_of) gives, to
/// be passed to a function that is generic over both.
pub struct ShapeOf<T: ?Sized, S>(PhantomData<fn(&T) -> S>);

impl<T: ?Sized, S> ShapeOf<T, S> {
    /// Calls the plugin's [`Walk`] impls for everything in `value`, in order.
    pub fn walk<V: ?Sized>(self, value: &T, visitor: &mut V)
    where
        S: Walk<V, T>,
    {
        S::walk(value, visitor);
    }
}

impl<T: ?Sized, S> Clone for ShapeOf<T, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized, S> Copy for ShapeOf<T, S> {}

impl<T: ?Sized, S> fmt::Debug for ShapeOf<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(core::any::type_name::<S>())
    }
}

/// Calls a macro for each length of tuple, with an index, a type and a shape for each member.
macro_rules! for_each_tuple {
    ($callback:ident) => {
        $crate::shape::for_each_tuple! { $callback []
            0 A SA, 1 B SB, 2 C SC, 3 D SD, 4 E SE, 5 F SF,
            6 G SG, 7 H SH, 8 I SI, 9 J SJ, 10 K SK, 11 L SL,
        }
    };
    ($callback:ident [$($done:tt)*]) => {};
    ($callback:ident [$($done:tt)*] $index:tt $ty:ident $shape:ident, $($rest:tt)*) => {
        $callback!($($done)* $index $ty $shape);
        $crate::shape::for_each_tuple!($callback [$($done)* $index $ty $shape] $($rest)*);
    };
}
use for_each_tuple;

/// Calls a macro for each union, with a variant and a shape for each member.
macro_rules! for_each_union {
    ($callback:ident) => {
        $callback!(Union2: A SA B SB);
        $callback!(Union3: A SA B SB C SC);
        $callback!(Union4: A SA B SB C SC D SD);
        $callback!(Union5: A SA B SB C SC D SD E SE);
        $callback!(Union6: A SA B SB C SC D SD E SE F SF);
        $callback!(Union7: A SA B SB C SC D SD E SE F SF G SG);
        $callback!(Union8: A SA B SB C SC D SD E SE F SF G SG H SH);
    };
}
use for_each_union;
