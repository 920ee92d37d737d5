//! The collections of indexmap and smallvec.

#[cfg(feature = "indexmap")]
const _: () = {
    use core::hash::{BuildHasher, Hash};

    use indexmap::{IndexMap, IndexSet};

    use crate::check::codec::Typed;
    use crate::check::collections::{ListOf, MapOf};
    use crate::collection::{changed, impl_list, impl_map};

    impl_map!([K: Eq + Hash, V, S: BuildHasher + Default] IndexMap<K, V, S>: K => V, |room| IndexMap::with_capacity_and_hasher(room, S::default()), |map, key| map.shift_remove(key));

    impl_list! {
        [T: Eq + Hash, S: BuildHasher + Default] IndexSet<T, S>: T, |room| IndexSet::with_capacity_and_hasher(room, S::default()), insert, |set, change| {
            let items = changed(set.drain(..), change);
            set.extend(items);
        };
    }

    impl<K: Typed + Eq + Hash, V: Typed, S: BuildHasher + Default> Typed for IndexMap<K, V, S> {
        type __Codec = MapOf<K::__Codec, V::__Codec>;
    }

    impl<T: Typed + Eq + Hash, S: BuildHasher + Default> Typed for IndexSet<T, S> {
        type __Codec = ListOf<T::__Codec>;
    }
};

#[cfg(feature = "smallvec")]
const _: () = {
    use smallvec::{Array, SmallVec};

    use crate::check::codec::Typed;
    use crate::check::collections::ListOf;
    use crate::collection::impl_list;

    impl_list! {
        [A: Array] SmallVec<A>: A::Item, |room| SmallVec::with_capacity(room), push, |list, change| list.iter_mut().for_each(change);
    }

    impl<A: Array<Item: Typed>> Typed for SmallVec<A> {
        type __Codec = ListOf<<A::Item as Typed>::__Codec>;
    }
};
