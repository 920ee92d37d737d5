//! Traits that make a list, a set or a map a built-in one.
//!
//! A field of any collection that has serde's traits already works, and the typed values in it are
//! checked. But its own `Deserialize` reads it, which stops at the first bad item. A collection that
//! implements [`List`] or [`Map`] is read by us instead, with every error at its own path, and its
//! items are cleaned and patched in place.
//!
//! It must be written as serde writes a `Vec` or a `HashMap`. For plugins to look inside it too, also
//! implement [`shape::Container`](crate::shape::Container).
//!
//! ```
//! use typed_struct::collection::List;
//! use typed_struct::prelude::*;
//!
//! #[derive(Debug, serde::Serialize)]
//! struct Pair<T>(Vec<T>);
//!
//! impl<T> List for Pair<T> {
//!     type Item = T;
//!
//!     fn with_capacity(_: usize) -> Self {
//!         Pair(Vec::new())
//!     }
//!
//!     fn add(&mut self, item: T) -> Result<(), Error> {
//!         if self.0.len() == 2 {
//!             return Err(Error::new("max_len", "must have at most 2 items"));
//!         }
//!         self.0.push(item);
//!         Ok(())
//!     }
//!
//!     fn items(&self) -> impl Iterator<Item = &T> {
//!         self.0.iter()
//!     }
//!
//!     fn change_items(&mut self, change: impl FnMut(&mut T)) {
//!         self.0.iter_mut().for_each(change);
//!     }
//! }
//!
//! #[derive(Debug, TypedStruct)]
//! struct Line {
//!     ends: Pair<u8>,
//! }
//!
//! let errors = Line::from_json(r#"{"ends": [-1, 300]}"#).unwrap_err();
//! assert_eq!(errors.len(), 2);
//! ```

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::mem;
#[cfg(feature = "std")]
use {
    core::hash::{BuildHasher, Hash},
    std::collections::{HashMap, HashSet},
};

use crate::error::Error;

/// A list or a set.
pub trait List: Sized {
    /// The type of its items.
    type Item;

    /// An empty one. The input claims to have this many items, which may be untrue.
    fn with_capacity(items: usize) -> Self;

    /// Adds an item at the end.
    ///
    /// # Errors
    /// If there is no room. The error is reported at the list, and the other items are passed over.
    fn add(&mut self, item: Self::Item) -> Result<(), Error>;

    /// Its items, in the order in which they are written.
    fn items(&self) -> impl Iterator<Item = &Self::Item>;

    /// Calls `change` once on each item, in that order. A set must then be put in order again.
    fn change_items(&mut self, change: impl FnMut(&mut Self::Item));
}

/// A map whose keys are data.
pub trait Map: Sized {
    /// The type of its keys.
    type Key;
    /// The type of its values.
    type Value;

    /// An empty one. The input claims to have this many entries, which may be untrue.
    fn with_capacity(entries: usize) -> Self;

    /// Adds an entry, or replaces the value of one. It says whether the key was new.
    ///
    /// # Errors
    /// If there is no room. The error is reported at the map, and the other entries are passed over.
    fn put(&mut self, key: Self::Key, value: Self::Value) -> Result<bool, Error>;

    /// The value of `key`.
    fn value_mut(&mut self, key: &Self::Key) -> Option<&mut Self::Value>;

    /// Removes an entry, and leaves the others in their order.
    fn delete(&mut self, key: &Self::Key);

    /// Its entries, in the order in which they are written.
    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;

    /// Calls `change` once on each value.
    fn change_values(&mut self, change: impl FnMut(&mut Self::Value));
}

/// Items that are kept in order of their value must leave the collection to be changed.
pub(crate) fn changed<T>(items: impl IntoIterator<Item = T>, change: impl FnMut(&mut T)) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.iter_mut().for_each(change);
    items
}

macro_rules! impl_list {
    ($([$($param:tt)*] $ty:ty: $item:ty, |$room:pat_param| $new:expr, $add:ident, |$list:ident, $change:ident| $each:expr;)*) => {$(
        impl<$($param)*> $crate::collection::List for $ty {
            type Item = $item;

            #[inline]
            fn with_capacity($room: usize) -> Self {
                $new
            }

            #[inline]
            fn add(&mut self, item: $item) -> Result<(), $crate::Error> {
                self.$add(item);
                Ok(())
            }

            #[inline]
            fn items(&self) -> impl Iterator<Item = &$item> {
                self.iter()
            }

            #[inline]
            fn change_items(&mut self, $change: impl FnMut(&mut $item)) {
                let $list = self;
                $each;
            }
        }
    )*};
}
#[cfg(any(feature = "indexmap", feature = "smallvec"))]
pub(crate) use impl_list;

impl_list! {
    [T] Vec<T>: T, |room| Vec::with_capacity(room), push, |list, change| list.iter_mut().for_each(change);
    [T] VecDeque<T>: T, |room| VecDeque::with_capacity(room), push_back, |list, change| list.iter_mut().for_each(change);
    [T] LinkedList<T>: T, |_| LinkedList::new(), push_back, |list, change| list.iter_mut().for_each(change);
    [T: Ord] BTreeSet<T>: T, |_| BTreeSet::new(), insert, |set, change| *set = changed(mem::take(set), change).into_iter().collect();
    [T: Ord] BinaryHeap<T>: T, |room| BinaryHeap::with_capacity(room), push, |heap, change| *heap = changed(mem::take(heap), change).into();
}
#[cfg(feature = "std")]
impl_list! {
    [T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S>: T, |room| HashSet::with_capacity_and_hasher(room, S::default()), insert, |set, change| {
        let items = changed(set.drain(), change);
        set.extend(items);
    };
}

macro_rules! impl_map {
    ([$($param:tt)*] $ty:ty: $key:ty => $value:ty, |$room:pat_param| $new:expr, |$map:ident, $gone:ident| $delete:expr) => {
        impl<$($param)*> $crate::collection::Map for $ty {
            type Key = $key;
            type Value = $value;

            #[inline]
            fn with_capacity($room: usize) -> Self {
                $new
            }

            #[inline]
            fn put(&mut self, key: $key, value: $value) -> Result<bool, $crate::Error> {
                Ok(self.insert(key, value).is_none())
            }

            fn value_mut(&mut self, key: &$key) -> Option<&mut $value> {
                self.get_mut(key)
            }

            fn delete(&mut self, $gone: &$key) {
                let $map = self;
                $delete;
            }

            fn entries(&self) -> impl Iterator<Item = (&$key, &$value)> {
                self.iter()
            }

            fn change_values(&mut self, change: impl FnMut(&mut $value)) {
                self.values_mut().for_each(change);
            }
        }
    };
}
#[cfg(any(feature = "json", feature = "indexmap"))]
pub(crate) use impl_map;

impl_map!([K: Ord, V] BTreeMap<K, V>: K => V, |_| BTreeMap::new(), |map, key| map.remove(key));
#[cfg(feature = "std")]
impl_map!([K: Eq + Hash, V, S: BuildHasher + Default] HashMap<K, V, S>: K => V, |room| HashMap::with_capacity_and_hasher(room, S::default()), |map, key| map.remove(key));
