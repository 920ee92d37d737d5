//! What a plugin can do with any list, set or map.
//!
//! Features add collections, and a plugin cannot see which features are on. With these traits it
//! never has to name one.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::sync::Arc;
use alloc::vec::Vec;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

/// A list or a set.
pub trait Collection {
    /// What it holds.
    type Item;

    /// The number of items, if the type fixes it as an array does.
    const LEN: Option<usize> = None;

    /// The items, in the collection's own order.
    fn items(&self) -> impl Iterator<Item = &Self::Item>;
}

/// A list whose items can be changed by position.
pub trait Indexed: Collection {
    /// The item at `index`.
    fn item(&self, index: usize) -> Option<&Self::Item>;

    /// The item at `index`, to change in place.
    fn item_mut(&mut self, index: usize) -> Option<&mut Self::Item>;
}

/// A collection that can be made from its items.
pub trait FromItems: Collection + Sized {
    /// The collection, or `None` if it cannot hold that many. A set keeps a repeated item once.
    fn from_items(items: Vec<Self::Item>) -> Option<Self>;
}

/// A map.
pub trait Map {
    /// The type of its keys.
    type Key;

    /// The type of its values.
    type Value;

    /// The keys and values, in the map's own order.
    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
}

/// A map whose keys can be looked up.
pub trait Keyed: Map {
    /// The value under `key`.
    fn value(&self, key: &Self::Key) -> Option<&Self::Value>;

    /// The value under `key`, to change in place.
    fn value_mut(&mut self, key: &Self::Key) -> Option<&mut Self::Value>;

    /// Adds an entry, or replaces the value under `key`.
    fn set_value(&mut self, key: Self::Key, value: Self::Value);
}

macro_rules! collection {
    ($([$($param:tt)*] $ty:ty $(, $len:ident)?);* $(;)?) => {$(
        impl<T, $($param)*> Collection for $ty {
            type Item = T;

            $(const LEN: Option<usize> = Some($len);)?

            fn items(&self) -> impl Iterator<Item = &T> {
                self.iter()
            }
        }
    )*};
}

macro_rules! indexed {
    ($([$($param:tt)*] $ty:ty),*) => {$(
        impl<T, $($param)*> Indexed for $ty {
            fn item(&self, index: usize) -> Option<&T> {
                self.get(index)
            }

            fn item_mut(&mut self, index: usize) -> Option<&mut T> {
                self.get_mut(index)
            }
        }
    )*};
}

macro_rules! from_items {
    ($([$($param:tt)*] $ty:ty),* $(,)?) => {$(
        impl<$($param)*> FromItems for $ty {
            fn from_items(items: Vec<T>) -> Option<Self> {
                Some(items.into_iter().collect())
            }
        }
    )*};
}

macro_rules! map {
    ($ty:ty, [$($param:tt)*], [$($bound:tt)*]) => {
        impl<K, V, $($param)*> Map for $ty {
            type Key = K;
            type Value = V;

            fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
                self.iter()
            }
        }

        impl<K, V, $($param)*> Keyed for $ty
        where
            $($bound)*
        {
            fn value(&self, key: &K) -> Option<&V> {
                self.get(key)
            }

            fn value_mut(&mut self, key: &K) -> Option<&mut V> {
                self.get_mut(key)
            }

            fn set_value(&mut self, key: K, value: V) {
                self.insert(key, value);
            }
        }
    };
}

#[cfg(any(feature = "indexmap", feature = "smallvec"))]
pub(super) use from_items;
#[cfg(feature = "indexmap")]
pub(super) use {collection, map};

collection! {
    [] Vec<T>; [] VecDeque<T>; [] LinkedList<T>; [] BinaryHeap<T>; [] BTreeSet<T>;
    [] [T]; [] Box<[T]>; [] Rc<[T]>; [] Arc<[T]>; [const N: usize] [T; N], N;
}
indexed!([] Vec<T>, [] VecDeque<T>, [] Box<[T]>, [const N: usize] [T; N]);
from_items! {
    [T] Vec<T>, [T] VecDeque<T>, [T] LinkedList<T>, [T: Ord] BinaryHeap<T>, [T: Ord] BTreeSet<T>,
    [T] Box<[T]>, [T] Rc<[T]>, [T] Arc<[T]>,
}
map!(BTreeMap<K, V>, [], [K: Ord]);

impl<T, const N: usize> FromItems for [T; N] {
    fn from_items(items: Vec<T>) -> Option<Self> {
        items.try_into().ok()
    }
}

#[cfg(feature = "std")]
const _: () = {
    collection!([S] HashSet<T, S>);
    from_items!([T: Eq + Hash, S: BuildHasher + Default] HashSet<T, S>);
    map!(HashMap<K, V, S>, [S], [K: Eq + Hash, S: BuildHasher]);
};
