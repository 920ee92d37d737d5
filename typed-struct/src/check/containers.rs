//! Looks through the standard containers to the values in them.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::borrow::Borrow;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
use core::mem;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use super::codec::{Codec, Each, Typed};
use super::error_list::{Checkpoint, ErrorList};
use super::step::Step;
use crate::collection::changed;
use crate::types::Nilable;

/// A container of at most one value.
macro_rules! wrapper {
    ($([$($bound:tt)*] $ty:ty, |$value:ident| $get:expr, $get_mut:expr;)*) => {$(
        impl<T: Typed + $($bound)*> Typed for $ty {
            type __Codec = Each<T::__Codec>;
        }

        impl<T: $($bound)*, C: Codec<T>> Codec<$ty> for Each<C> {
            const INERT: bool = C::INERT;
            const SECRET: bool = C::SECRET;

            #[inline]
            fn check($value: &$ty, errors: &mut ErrorList) {
                if let Some(inner) = $get {
                    C::check(inner, errors);
                }
            }

            #[inline]
            fn clean($value: &mut $ty) {
                if let Some(inner) = $get_mut {
                    C::clean(inner);
                }
            }

            fn key($value: &$ty) -> Option<String> {
                $get.and_then(C::key)
            }
        }
    )*};
}

// A shared value belongs to others too, so it is checked as it is and not cleaned.
wrapper! {
    [Sized] Option<T>, |value| value.as_ref(), value;
    [Sized] Nilable<T>, |value| value.value(), value.value_mut();
    [?Sized] Box<T>, |value| Some(&**value), Some(&mut **value);
    [?Sized] Rc<T>, |value| Some(&**value), Rc::get_mut(value);
    [?Sized] Arc<T>, |value| Some(&**value), Arc::get_mut(value);
    [?Sized] &T, |_value| Some(&**_value), None;
}

impl<T: ToOwned<Owned: Typed> + Typed + ?Sized> Typed for Cow<'_, T> {
    type __Codec = Each<(T::__Codec, <T::Owned as Typed>::__Codec)>;
}

/// `B` is the codec of the borrowed form and `O` that of the owned one.
impl<T: ToOwned + ?Sized, B: Codec<T>, O: Codec<T::Owned>> Codec<Cow<'_, T>> for Each<(B, O)> {
    const INERT: bool = B::INERT;

    fn check(value: &Cow<'_, T>, errors: &mut ErrorList) {
        B::check(value, errors);
    }

    fn clean(value: &mut Cow<'_, T>) {
        if !O::INERT {
            O::clean(value.to_mut());
        }
    }

    fn key(value: &Cow<'_, T>) -> Option<String> {
        B::key(value)
    }
}

#[inline]
pub(super) fn check_items<'a, T: ?Sized + 'a, C: Codec<T>>(
    items: impl Iterator<Item = &'a T>,
    errors: &mut ErrorList,
) {
    if C::INERT {
        return;
    }
    for (index, item) in items.enumerate() {
        let checkpoint = errors.checkpoint();
        C::check(item, errors);
        if errors.any_since(checkpoint) {
            errors.prefix_path(checkpoint, &Step::Item(index));
            if errors.is_full() {
                return;
            }
        }
    }
}

macro_rules! list {
    ($([$($param:tt)*] [$($bound:tt)*] $ty:ty, |$list:ident| $clean:expr;)*) => {$(
        impl<T: Typed + $($bound)*, $($param)*> Typed for $ty {
            type __Codec = Each<T::__Codec>;
        }

        impl<T: $($bound)*, C: Codec<T>, $($param)*> Codec<$ty> for Each<C> {
            const INERT: bool = C::INERT;

            #[inline]
            fn check(list: &$ty, errors: &mut ErrorList) {
                check_items::<T, C>(list.iter(), errors);
            }

            #[inline]
            fn clean($list: &mut $ty) {
                if !C::INERT {
                    $clean;
                }
            }
        }
    )*};
}

list! {
    [] [Sized] [T], |list| list.iter_mut().for_each(C::clean);
    [const N: usize] [Sized] [T; N], |list| list.iter_mut().for_each(C::clean);
    [] [Sized] Vec<T>, |list| list.iter_mut().for_each(C::clean);
    [] [Sized] VecDeque<T>, |list| list.iter_mut().for_each(C::clean);
    [] [Sized] LinkedList<T>, |list| list.iter_mut().for_each(C::clean);
    [] [Ord] BTreeSet<T>, |list| *list = changed(mem::take(list), C::clean).into_iter().collect();
    [] [Ord] BinaryHeap<T>, |list| *list = changed(mem::take(list), C::clean).into();
}
#[cfg(feature = "std")]
list! {
    [S: BuildHasher] [Eq + Hash] HashSet<T, S>, |list| {
        let items = changed(list.drain(), C::clean);
        list.extend(items);
    };
}

/// The step into a map's entry. If its key is a secret, all that was recorded about the entry since
/// `checkpoint` is redacted, since the key's own errors are among it.
#[cold]
pub(crate) fn entry_step(
    key: Option<String>,
    is_secret: bool,
    position: usize,
    checkpoint: Checkpoint,
    errors: &mut ErrorList,
) -> Step {
    if is_secret {
        errors.prefix_path(checkpoint, &Step::entry(""));
        errors.redact(checkpoint);
        return Step::Hidden;
    }
    Step::entry_or_position(key, position)
}

#[inline]
pub(crate) fn check_entries<'a, K: ?Sized, V: ?Sized + 'a, CK: Codec<K>, CV: Codec<V>>(
    entries: impl Iterator<Item = (impl Borrow<K>, &'a V)>,
    errors: &mut ErrorList,
) {
    if const { CK::INERT && CV::INERT } {
        return;
    }
    for (position, (key, value)) in entries.enumerate() {
        let (key, checkpoint) = (key.borrow(), errors.checkpoint());
        CK::check(key, errors);
        CV::check(value, errors);
        if errors.any_since(checkpoint) {
            let step = entry_step(CK::key(key), CK::SECRET, position, checkpoint, errors);
            errors.prefix_path(checkpoint, &step);
            if errors.is_full() {
                return;
            }
        }
    }
}

macro_rules! map {
    ($ty:ty $(, $hasher:ident)?) => {
        impl<K: Typed, V: Typed $(, $hasher)?> Typed for $ty {
            type __Codec = Each<(K::__Codec, V::__Codec)>;
        }

        impl<K, V, CK: Codec<K>, CV: Codec<V> $(, $hasher)?> Codec<$ty> for Each<(CK, CV)> {
            const INERT: bool = CK::INERT && CV::INERT;

            fn check(map: &$ty, errors: &mut ErrorList) {
                check_entries::<K, V, CK, CV>(map.iter(), errors);
            }

            // Cleaning a key could make it equal to another, and lose an entry.
            fn clean(map: &mut $ty) {
                if !CV::INERT {
                    map.values_mut().for_each(CV::clean);
                }
            }
        }
    };
}

map!(BTreeMap<K, V>);
#[cfg(feature = "std")]
map!(HashMap<K, V, S>, S);

/// Calls a macro once for each length of tuple, with `position Type Codec` for each item.
macro_rules! for_each_tuple {
    ($then:ident) => {
        $crate::check::containers::for_each_tuple! {
            $then [] 0 T0 C0 1 T1 C1 2 T2 C2 3 T3 C3 4 T4 C4 5 T5 C5 6 T6 C6 7 T7 C7 8 T8 C8
            9 T9 C9 10 T10 C10 11 T11 C11
        }
    };
    ($then:ident [$($done:tt)*]) => {};
    ($then:ident [$($done:tt)*] $index:tt $ty:ident $codec:ident $($rest:tt)*) => {
        $then!($($done)* $index $ty $codec);
        $crate::check::containers::for_each_tuple!($then [$($done)* $index $ty $codec] $($rest)*);
    };
}
pub(crate) use for_each_tuple;

macro_rules! tuple {
    ($($index:tt $ty:ident $codec:ident)+) => {
        impl<$($ty: Typed),+> Typed for ($($ty,)+) {
            type __Codec = Each<($($ty::__Codec,)+)>;
        }

        impl<$($ty, $codec: Codec<$ty>),+> Codec<($($ty,)+)> for Each<($($codec,)+)> {
            const INERT: bool = $($codec::INERT)&&+;

            #[inline]
            fn check(tuple: &($($ty,)+), errors: &mut ErrorList) {$(
                let checkpoint = errors.checkpoint();
                $codec::check(&tuple.$index, errors);
                errors.under_index(checkpoint, $index);
            )+}

            #[inline]
            fn clean(tuple: &mut ($($ty,)+)) {
                $($codec::clean(&mut tuple.$index);)+
            }
        }
    };
}

for_each_tuple!(tuple);
