//! The keys that a type takes, for sources whose names are flat and for splitting up a patch.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// Adds the keys of one type to a tree.
pub type Describe = fn(&mut KeyTree);

/// The keys that one level of a value may have.
#[derive(Default)]
pub struct KeyTree {
    /// Declared keys, and what is under each. An enum may declare one several times.
    pub(crate) keys: Vec<(&'static str, Describe)>,
    /// What is under any other key, for a map.
    pub(crate) values: Vec<Describe>,
    /// What is under an index, for a list.
    pub(crate) items: Vec<Describe>,
    /// What the keys of a map are read as.
    pub(crate) key_types: Vec<Describe>,
    /// It is a list or a set of any length, and no tuple or array.
    pub(crate) is_list: bool,
    /// What a list with `split` is split at.
    pub(crate) separator: Option<&'static str>,
    /// Null is one of its values, or may be.
    pub(crate) takes_null: bool,
    /// It is a struct, which no single text can stand for.
    pub(crate) is_struct: bool,
    /// It may be anything at all.
    pub(crate) shapeless: bool,
    /// Its value must not be shown.
    pub(crate) secret: bool,
    /// It is a map whose keys must not be shown.
    pub(crate) has_secret_keys: bool,
    /// It is a boolean, which a form may give as a key with no value.
    pub(crate) is_flag: bool,
    /// It is another crate's type with values inside, which may be of any type.
    pub(crate) is_opaque: bool,
    /// Each further key of a field or a variant, with its main one.
    pub(crate) aliases: Vec<(&'static str, &'static str)>,
    /// The keys that are written, and passed over when they are read.
    pub(crate) computed: Vec<&'static str>,
    /// The keys that are names of an enum's variants.
    pub(crate) variants: Vec<&'static str>,
    /// The key of an enum's tag.
    pub(crate) tag: Option<&'static str>,
    /// The keys that the variants of an enum with a tag have beside it.
    pub(crate) variant_keys: Vec<&'static str>,
    pointers: usize,
}

impl KeyTree {
    pub(crate) fn of(types: &[Describe]) -> KeyTree {
        let mut tree = KeyTree::default();
        types.iter().for_each(|describe| describe(&mut tree));
        tree
    }

    /// The tree of a value that may have any shape.
    pub(crate) fn anything(&mut self) {
        self.shapeless = true;
        self.values.push(KeyTree::anything);
    }

    /// The tree of a scalar.
    pub(crate) fn nothing(&mut self) {}

    /// What a `secret` field adds to the tree of its type.
    pub(crate) fn secret(&mut self) {
        self.secret = true;
    }

    /// Adds what a pointer points to. A union can hold itself that way, at the same level.
    pub(crate) fn through_pointer(&mut self, describe: Describe) {
        if self.pointers < 3 {
            self.pointers += 1;
            describe(self);
            self.pointers -= 1;
        }
    }

    /// Whether a secret may be anywhere in the type that `describe` is for.
    pub(crate) fn may_hold_secret(describe: Describe) -> bool {
        KeyTree::any(describe, |tree| tree.hides_keys() || tree.is_opaque)
    }

    /// Whether the keys one level down must not be shown.
    pub(crate) fn hides_keys(&self) -> bool {
        self.secret || self.has_secret_keys
    }

    /// Whether `test` holds for the type that `describe` is for, or for any type inside it.
    pub(crate) fn any(describe: Describe, test: fn(&KeyTree) -> bool) -> bool {
        let (mut open, mut seen) = (Vec::from([describe]), BTreeSet::new());
        while let Some(describe) = open.pop() {
            if !seen.insert(describe as usize) {
                continue;
            }
            let tree = KeyTree::of(&[describe]);
            if test(&tree) {
                return true;
            }
            open.extend(
                tree.keys
                    .iter()
                    .map(|(_, under)| under)
                    .chain(&tree.values)
                    .chain(&tree.items),
            );
        }
        false
    }

    pub(crate) fn is_leaf(&self) -> bool {
        self.keys.is_empty() && self.values.is_empty() && self.items.is_empty()
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.keys.iter().map(|(key, _)| *key)
    }

    pub(crate) fn declares(&self, key: &str) -> bool {
        self.names().any(|own| own == key)
    }

    /// The key that `key` is an alias of, or else `key`.
    pub(crate) fn main_key<'a>(&self, key: &'a str) -> &'a str {
        let alias = self.aliases.iter().find(|(own, _)| *own == key);
        alias.map_or(key, |(_, main)| main)
    }

    /// Whether a key is one of an enum's variant, and not of a struct that the enum is flattened into.
    #[cfg(feature = "std")]
    pub(crate) fn belongs_to_variant(&self, key: &str) -> bool {
        self.variants.contains(&key) || self.variant_keys.contains(&key)
    }

    /// The tree one level down.
    pub(crate) fn under(&self, key: &str) -> KeyTree {
        let mut types: Vec<Describe> = self
            .keys
            .iter()
            .filter(|(own, _)| *own == key)
            .map(|(_, under)| *under)
            .collect();
        if types.is_empty() {
            types.extend(self.values.iter().chain(&self.items));
        }
        // Variants that share a recursive field would otherwise multiply at each level.
        let mut seen = BTreeSet::new();
        types.retain(|describe| seen.insert(*describe as usize));
        KeyTree::of(&types)
    }
}
