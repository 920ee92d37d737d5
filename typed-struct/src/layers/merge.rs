//! Lays one value over another.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::mem;

use super::value::{Content, Entry, Value};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::{MapKind, Node};
use crate::read::source::tree::index;
use crate::read::variable_key;

pub(super) fn merge(lower: &mut Value, upper: Value, keys: &KeyTree) {
    if keys.is_list && matches!(upper.content, Content::Map(_, MapKind::Indexed)) {
        lower.make_list_of_leaf(keys.separator);
    }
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
    let (lower, upper) = (
        places_by_letters(entries, keys),
        places_by_letters(&changes, keys),
    );
    for change in changes {
        // A key that one layer repeats finds no place the second time, so that the reader sees both.
        let place = places.remove(&main_key(&change)).or_else(|| {
            let letters = letters(&change);
            let place = upper.get(&letters)?.and(*lower.get(&letters)?)?;
            let is_loose = change.is_from_variable() || entries[place].is_from_variable();
            is_loose.then(|| places.remove(&main_key(&entries[place])))?
        });
        let Some(place) = place else {
            entries.push(change);
            continue;
        };
        let (entry, inner) = (&mut entries[place], keys.under(&change.key.spelling()));
        // An error names the key as it is written beside the bad value, but a variable's name does not
        // say how a key is written.
        let is_replaced = !matches!(change.value.content, Content::Map(..));
        if !change.is_from_variable() && (is_replaced || entry.is_from_variable()) {
            (entry.key, entry.key_origin, entry.key_span) =
                (change.key, change.key_origin, change.key_span);
        }
        merge(&mut entry.value, change.value, &inner);
    }
}

/// The keys of a map, by their [`letters`]. `None` stands for several keys with the same letters.
fn places_by_letters(entries: &[Entry], keys: &KeyTree) -> BTreeMap<String, Option<usize>> {
    let mut places = BTreeMap::new();
    for (place, entry) in entries.iter().enumerate() {
        if !keys.values.is_empty() && !keys.declares(&entry.key.spelling()) {
            let known = places.entry(letters(entry));
            known
                .and_modify(|known| *known = None)
                .or_insert(Some(place));
        }
    }
    places
}

fn letters(entry: &Entry) -> String {
    variable_key::letters(&entry.key.spelling())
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
