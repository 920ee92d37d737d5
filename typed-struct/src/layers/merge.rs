//! Lays one value over another.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::mem;

use super::value::{Content, Entry, Value};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::{MapKind, Node};
use crate::read::source::tree::index;

pub(super) fn merge(lower: &mut Value, upper: Value, keys: &KeyTree) {
    // Indexes address the items of a list, which therefore takes the same form.
    if let (Content::List(items), Content::Map(_, MapKind::Indexed)) =
        (&mut lower.content, &upper.content)
    {
        let entry = |(at, item): (usize, Value)| {
            Entry::new(Node::Text(at.to_string().into()), item.span.clone(), item)
        };
        let entries = mem::take(items).into_iter().enumerate().map(entry);
        lower.content = Content::Map(entries.collect(), MapKind::Indexed);
    }
    match (&mut lower.content, upper.content) {
        (Content::Map(entries, kind), Content::Map(changes, upper_kind)) if !entries.is_empty() => {
            if is_another_variant(entries, &changes, keys) {
                // Beside a flattened enum are the struct's own keys, which stay.
                entries.retain(|entry| !keys.belongs_to_variant(&entry.key.spelling()));
            }
            // A struct that a file began stays that file's, which is where a missing key would go.
            if !keys.is_struct || lower.span.is_empty() || entries.is_empty() {
                lower.origin = None;
            }
            merge_entries(entries, changes, keys);
            match (*kind, upper_kind) {
                (MapKind::Indexed, MapKind::Indexed) => {
                    entries.sort_by_cached_key(|entry| index(&entry.key.spelling()))
                }
                _ => *kind = MapKind::Plain,
            }
        }
        (_, content) => *lower = Value { content, ..upper },
    }
}

fn merge_entries(entries: &mut Vec<Entry>, changes: Vec<Entry>, keys: &KeyTree) {
    let main_key = |entry: &Entry| String::from(keys.main_key(&entry.key.spelling()));
    let mut places: BTreeMap<String, usize> = entries.iter().map(main_key).zip(0..).collect();
    for change in changes {
        // A key that one layer repeats finds no place the second time, so that the reader sees both.
        match places.remove(&main_key(&change)) {
            Some(place) => {
                let inner = keys.under(&change.key.spelling());
                merge(&mut entries[place].value, change.value, &inner);
            }
            None => entries.push(change),
        }
    }
}

/// Whether the two maps name different variants of an enum.
fn is_another_variant(lower: &[Entry], upper: &[Entry], keys: &KeyTree) -> bool {
    let variant = |entries: &[Entry]| {
        entries.iter().find_map(|entry| {
            let key = entry.key.spelling();
            match &entry.value.content {
                Content::Leaf(tag, _) if keys.tag == Some(&key) => Some(tag.spelling()),
                _ => keys
                    .variants
                    .contains(&key.as_str())
                    .then(|| keys.main_key(&key).into()),
            }
        })
    };
    variant(lower)
        .zip(variant(upper))
        .is_some_and(|(old, new)| old != new)
}
