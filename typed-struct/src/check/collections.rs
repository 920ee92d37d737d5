//! Looks into other crates' collections: those that have our traits, and any that can be iterated by
//! reference.

use super::codec::{Codec, Use};
use super::containers::{check_entries, check_items};
use super::error_list::ErrorList;
use crate::collection::{List, Map};

/// The codec of a [`List`] whose items have the codec `C`.
pub struct ListOf<C>(Use<C>);

impl<L: List, C: Codec<L::Item>> Codec<L> for ListOf<C> {
    const INERT: bool = C::INERT;

    #[inline]
    fn check(list: &L, errors: &mut ErrorList) {
        check_items::<L::Item, C>(list.items(), errors);
    }

    #[inline]
    fn clean(list: &mut L) {
        if !C::INERT {
            list.change_items(C::clean);
        }
    }
}

/// The codec of a [`Map`] whose keys and values have the codecs `CK` and `CV`.
pub struct MapOf<CK, CV>(Use<(CK, CV)>);

impl<M: Map, CK: Codec<M::Key>, CV: Codec<M::Value>> Codec<M> for MapOf<CK, CV> {
    const INERT: bool = CK::INERT && CV::INERT;

    fn check(map: &M, errors: &mut ErrorList) {
        check_entries::<M::Key, M::Value, CK, CV>(map.entries(), errors);
    }

    fn clean(map: &mut M) {
        if !CV::INERT {
            map.change_values(CV::clean);
        }
    }
}

/// A type that lends its items, as a `Vec` does.
pub trait IterItems {
    type Item: ?Sized;

    fn items(&self) -> impl Iterator<Item = &Self::Item>;
}

impl<T: ?Sized, I: ?Sized> IterItems for T
where
    for<'a> &'a T: IntoIterator<Item = &'a I>,
{
    type Item = I;

    fn items(&self) -> impl Iterator<Item = &I> {
        self.into_iter()
    }
}

/// A type that lends its keys and values, as a `HashMap` does.
pub trait IterEntries {
    type Key: ?Sized;
    type Value: ?Sized;

    fn entries(&self) -> impl Iterator<Item = (&Self::Key, &Self::Value)>;
}

impl<T: ?Sized, K: ?Sized, V: ?Sized> IterEntries for T
where
    for<'a> &'a T: IntoIterator<Item = (&'a K, &'a V)>,
{
    type Key = K;
    type Value = V;

    fn entries(&self) -> impl Iterator<Item = (&K, &V)> {
        self.into_iter()
    }
}

/// A type that lends its values, each with a key that it makes, as a slab does.
pub trait IterNumbered {
    type Key;
    type Value: ?Sized;

    fn entries(&self) -> impl Iterator<Item = (Self::Key, &Self::Value)>;
}

impl<T: ?Sized, K, V: ?Sized> IterNumbered for T
where
    for<'a> &'a T: IntoIterator<Item = (K, &'a V)>,
{
    type Key = K;
    type Value = V;

    fn entries(&self) -> impl Iterator<Item = (K, &V)> {
        self.into_iter()
    }
}

/// The codec of [`IterItems`]. Like the next two it cleans nothing, having only references.
pub struct Items<C>(Use<C>);

impl<T: IterItems + ?Sized, C: Codec<T::Item>> Codec<T> for Items<C> {
    const INERT: bool = C::INERT;

    fn check(list: &T, errors: &mut ErrorList) {
        if !C::INERT {
            check_items::<T::Item, C>(list.items(), errors);
        }
    }
}

/// The codec of [`IterEntries`].
pub struct Entries<CK, CV>(Use<(CK, CV)>);

impl<T: IterEntries + ?Sized, CK: Codec<T::Key>, CV: Codec<T::Value>> Codec<T> for Entries<CK, CV> {
    const INERT: bool = CK::INERT && CV::INERT;

    fn check(map: &T, errors: &mut ErrorList) {
        if const { !(CK::INERT && CV::INERT) } {
            check_entries::<T::Key, T::Value, CK, CV>(map.entries(), errors);
        }
    }
}

/// The codec of [`IterNumbered`].
pub struct Numbered<CK, CV>(Use<(CK, CV)>);

impl<T: IterNumbered + ?Sized, CK: Codec<T::Key>, CV: Codec<T::Value>> Codec<T>
    for Numbered<CK, CV>
{
    const INERT: bool = CK::INERT && CV::INERT;

    fn check(map: &T, errors: &mut ErrorList) {
        if const { !(CK::INERT && CV::INERT) } {
            check_entries::<T::Key, T::Value, CK, CV>(map.entries(), errors);
        }
    }
}
