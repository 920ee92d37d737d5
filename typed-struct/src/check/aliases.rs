//! The codecs of standard containers that hold a foreign type and are written as an alias.
//!
//! The derive cannot see the arguments of an alias, and so cannot pick a codec for each. These traits
//! do that for the usual shapes. Any other is read by its own `Deserialize`, where each typed value
//! inside checks itself.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
#[cfg(feature = "std")]
use std::collections::HashMap;

use serde_core::Serialize;

use super::codec::{Each, Foreign, Typed};
use crate::types::Nilable;

/// Declares a trait for one shape, which also holds for that shape inside a container of one type.
macro_rules! shapes {
    ($($(#[$doc:meta])* $trait:ident { $($(#[$cfg:meta])* [$($param:tt)*] $ty:ty => $codec:ty;)* })*) => {$(
        $(#[$doc])*
        pub trait $trait {
            type Codec;
        }

        $($(#[$cfg])* impl<$($param)*> $trait for $ty {
            type Codec = Each<$codec>;
        })*

        around!($trait: Box, Rc, Arc, VecDeque, LinkedList);
    )*};
}

macro_rules! around {
    ($trait:ident: $($container:ident),*) => {$(
        impl<T: $trait> $trait for $container<T> {
            type Codec = Each<T::Codec>;
        }
    )*};
}

shapes! {
    /// A map or a pair whose second type is typed.
    Mixed {
        [K: Serialize, V: Typed] BTreeMap<K, V> => (Foreign, V::__Codec);
        #[cfg(feature = "std")]
        [K: Serialize, V: Typed, S] HashMap<K, V, S> => (Foreign, V::__Codec);
        [A: Serialize, B: Typed] (A, B) => (Foreign, B::__Codec);
    }
    /// A map whose values are [`Mixed`].
    Deep {
        [K: Serialize, V: Mixed] BTreeMap<K, V> => (Foreign, V::Codec);
        #[cfg(feature = "std")]
        [K: Serialize, V: Mixed, S] HashMap<K, V, S> => (Foreign, V::Codec);
    }
    /// A map or a pair whose first type is typed.
    Leading {
        [K: Typed, V: Serialize] BTreeMap<K, V> => (K::__Codec, Foreign);
        #[cfg(feature = "std")]
        [K: Typed, V: Serialize, S] HashMap<K, V, S> => (K::__Codec, Foreign);
        [A: Typed, B: Serialize] (A, B) => (A::__Codec, Foreign);
    }
    /// An option or a list of foreign values.
    Outer {
        [T: Serialize] Option<T> => Foreign;
        [T: Serialize] Nilable<T> => Foreign;
        [T: Serialize] Vec<T> => Foreign;
    }
}

around!(Mixed: Option, Nilable, Vec);
around!(Deep: Option, Nilable, Vec);
around!(Leading: Option, Nilable, Vec);
