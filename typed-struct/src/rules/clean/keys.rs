//! Cleaning inside `keys`.
//!
//! Cleaning cannot fail, and must not drop an entry. So a key that would become another is left as
//! it is, and the rules then report it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use serde_core::Serialize;

use crate::check::error_list::ErrorList;
use crate::error::problem;
use crate::write::key_text;

/// A map whose keys can be changed.
#[diagnostic::on_unimplemented(
    message = "the keys of `{Self}` cannot be cleaned",
    label = "cleaning inside `keys` needs a map of the standard library, with keys that are `Clone`",
    note = "write `sanitize = path` to clean the value as a whole"
)]
pub trait KeysMut {
    /// The type of the keys.
    type Key: Clone + PartialEq + Serialize;

    /// The keys that `clean` changes, each with what it becomes.
    fn changes(&self, clean: impl FnMut(&mut Self::Key)) -> Vec<(Self::Key, Self::Key)>;

    /// Whether the map has this key.
    fn has(&self, key: &Self::Key) -> bool;

    /// Gives an entry another key.
    fn rename(&mut self, old: &Self::Key, new: Self::Key);
}

macro_rules! keys_mut {
    ($($(#[$cfg:meta])* [$($generics:tt)*] $ty:ty: $key:ty,)*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> KeysMut for $ty {
            type Key = $key;

            fn changes(&self, clean: impl FnMut(&mut $key)) -> Vec<($key, $key)> {
                changes(self.keys(), clean)
            }

            fn has(&self, key: &$key) -> bool {
                self.contains_key(key)
            }

            fn rename(&mut self, old: &$key, new: $key) {
                if let Some(value) = self.remove(old) {
                    self.insert(new, value);
                }
            }
        }
    )*};
}

keys_mut! {
    [K: Clone + Ord + Serialize, V] BTreeMap<K, V>: K,
    #[cfg(feature = "std")]
    [K: Clone + Eq + core::hash::Hash + Serialize, V, S: core::hash::BuildHasher]
    std::collections::HashMap<K, V, S>: K,
    #[cfg(feature = "json")]
    [] serde_json::Map<alloc::string::String, serde_json::Value>: alloc::string::String,
}

fn changes<'a, K: Clone + PartialEq + 'a>(
    keys: impl Iterator<Item = &'a K>,
    mut clean: impl FnMut(&mut K),
) -> Vec<(K, K)> {
    let change = |key: &K| {
        let mut cleaned = key.clone();
        clean(&mut cleaned);
        (cleaned != *key).then(|| (key.clone(), cleaned))
    };
    keys.filter_map(change).collect()
}

/// Cleans each key that does not become another.
pub fn clean_keys<M: KeysMut>(map: Option<&mut M>, clean: impl FnMut(&mut M::Key)) {
    let Some(map) = map else { return };
    for (old, new) in map.changes(clean) {
        if !map.has(&new) {
            map.rename(&old, new);
        }
    }
}

/// Reports each key that cleaning would turn into another.
pub fn distinct_keys<M: KeysMut>(
    map: Option<&M>,
    errors: &mut ErrorList,
    clean: impl FnMut(&mut M::Key),
) {
    let Some(map) = map else { return };
    for (_, key) in map.changes(clean) {
        if map.has(&key) && !errors.is_full() {
            let mark = errors.checkpoint();
            errors.push(problem::duplicate());
            errors.under_key(mark, || key_text(&key).unwrap_or_default());
        }
    }
}
