//! The collections that features make built-in.

#[cfg(feature = "indexmap")]
const _: () = {
    use alloc::vec::Vec;
    use core::hash::{BuildHasher, Hash};

    use indexmap::{IndexMap, IndexSet};

    use super::collections::{Collection, FromItems, Keyed, Map, collection, from_items, map};
    use super::containers::{Container, container, kind};
    use super::{Enters, In, Known};

    container!(Set: [T, S] IndexSet<T, S> => (T));
    collection!([S] IndexSet<T, S>);
    from_items!([T: Eq + Hash, S: BuildHasher + Default] IndexSet<T, S>);

    container!(Map: [K, V, S] IndexMap<K, V, S> => (K, V));
    map!(IndexMap<K, V, S>, [S], [K: Eq + Hash, S: BuildHasher]);
};

#[cfg(feature = "smallvec")]
const _: () = {
    use alloc::vec::Vec;

    use smallvec::{Array, SmallVec};

    use super::collections::{Collection, FromItems, Indexed, from_items};
    use super::containers::{Container, container, kind};
    use super::{Enters, In, Known};

    container!(List: [T, A: Array<Item = T>] SmallVec<A> => (T));
    from_items!([T, A: Array<Item = T>] SmallVec<A>);

    impl<A: Array> Collection for SmallVec<A> {
        type Item = A::Item;

        fn items(&self) -> impl Iterator<Item = &A::Item> {
            self.iter()
        }
    }

    impl<A: Array> Indexed for SmallVec<A> {
        fn item(&self, index: usize) -> Option<&A::Item> {
            self.get(index)
        }

        fn item_mut(&mut self, index: usize) -> Option<&mut A::Item> {
            self.get_mut(index)
        }
    }
};
