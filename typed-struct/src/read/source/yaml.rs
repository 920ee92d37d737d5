//! What YAML's deserializers leave to the target, done on a buffered value.

use alloc::collections::BTreeSet;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::any::type_name;
use core::slice;

use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::Node;

type Entries<'de> = Rc<[(Node<'de>, Node<'de>)]>;

/// The key whose value is a map, or a list of maps, that gives the entries which its own map lacks.
pub(crate) const MERGE_KEY: &str = "<<";

/// Whether the deserializer `D` reads YAML's text. One that reads a parsed `Value` has lost the spelling
/// of the key `1.10`, and refuses to give it as text.
pub(super) fn has_spellings<D>() -> bool {
    type_name::<D>().contains("::de::DeserializerFromEvents")
}

/// Whether every map in the type can read its keys from text. A tuple or a struct cannot.
pub(crate) fn takes_text_keys(describe: Describe) -> bool {
    !KeyTree::any(describe, |tree| {
        let key = KeyTree::of(&tree.key_types);
        key.is_struct || !key.items.is_empty()
    })
}

/// The maps that an entry merges in, if it is a merge key.
fn merged_maps<'a, 'de>((key, value): &'a (Node<'de>, Node<'de>)) -> Option<&'a [Node<'de>]> {
    let maps = match value {
        _ if key.text() != Some(MERGE_KEY) => return None,
        Node::List(maps) => maps,
        one => slice::from_ref(one),
    };
    let are_maps = maps.iter().all(|map| matches!(map, Node::Map(..)));
    are_maps.then_some(maps)
}

/// Applies the merge keys of a map. Its own keys win, and then those of the earlier maps.
pub(super) fn merge<'de>(entries: Entries<'de>) -> Entries<'de> {
    if entries.iter().all(|entry| merged_maps(entry).is_none()) {
        return entries;
    }
    let mut taken: BTreeSet<_> = entries.iter().map(|(key, _)| key.spelling()).collect();
    let mut all = Vec::new();
    for entry in entries.iter() {
        let Some(maps) = merged_maps(entry) else {
            all.push(entry.clone());
            continue;
        };
        for map in maps {
            if let Node::Map(more, _) = map {
                // A key that is a list or a map has no spelling to compare. If it is repeated, the
                // reader says so.
                let is_new = |(key, _): &&(Node<'de>, _)| {
                    key.scalar().is_none() || taken.insert(key.spelling())
                };
                all.extend(more.iter().filter(is_new).cloned());
            }
        }
    }
    all.into()
}

fn has_null(node: &Node<'_>) -> bool {
    match node {
        Node::List(items) => items.iter().any(has_null),
        Node::Map(entries, _) => entries.iter().any(|(_, value)| has_null(value)),
        other => other.is_null(),
    }
}

/// `node` with an empty map or list for each null whose type needs one. A section that holds only
/// comments is such a null, and `Deserialize` reads it as empty.
pub(crate) fn fill_sections<'de>(node: &Node<'de>, keys: &KeyTree) -> Node<'de> {
    let below = |node: &Node<'de>, key: &dyn Fn() -> KeyTree| match has_null(node) {
        true => fill_sections(node, &key()),
        false => node.clone(),
    };
    match node {
        _ if keys.shapeless => node.clone(),
        Node::Null if keys.takes_null || keys.is_leaf() && !keys.is_struct => Node::Null,
        Node::Null if keys.items.is_empty() => Node::map(Vec::new()),
        Node::Null => Node::List([].into()),
        Node::List(items) => {
            let inner = || KeyTree::of(&keys.items);
            Node::List(items.iter().map(|item| below(item, &inner)).collect())
        }
        Node::Map(entries, kind) => {
            let entries = entries
                .iter()
                .map(|(key, value)| (key.clone(), below(value, &|| keys.under(&key.spelling()))));
            Node::Map(entries.collect(), *kind)
        }
        other => other.clone(),
    }
}
