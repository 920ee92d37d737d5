//! A patch for a tagged enum that has no tag, and so is for the current variant.

use alloc::vec::Vec;

use crate::check::table::{Table, flag};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::node::{MapKind, Node};

/// What a patch does to an enum.
pub(super) enum Data<'a, 'de> {
    /// It is a whole value.
    Replaced,
    Unchanged,
    /// This is merged into the data of the current variant.
    Changed(&'a Node<'de>),
}

pub(super) fn data_for_current<'a, 'de>(
    table: &Table,
    current: usize,
    describe: fn(usize) -> Describe,
    patch: &'a Node<'de>,
) -> Data<'a, 'de> {
    let (Node::Map(changes, kind), Some(tag)) = (patch, table.extras.tag) else {
        return Data::Replaced;
    };
    let mut names = changes.iter().filter_map(|(key, _)| key.text());
    // An untagged variant is written with no tag, so such a patch may be one.
    if *kind == MapKind::Variant
        || table.has_any(flag::UNTAGGED)
        || names.clone().any(|name| name == tag)
    {
        return Data::Replaced;
    }
    match (&changes[..], table.extras.content) {
        ([], _) => Data::Unchanged,
        _ if table.has(current, flag::KEEPS) => Data::Replaced,
        ([(key, data)], Some(content)) if key.text() == Some(content) => Data::Changed(data),
        (_, Some(_)) => Data::Replaced,
        (_, None) => {
            let own = KeyTree::of(&[describe(current)]);
            let all: Vec<_> = table.without(flag::UNREAD).map(describe).collect();
            let all = KeyTree::of(&all);
            // Passing over the key of another variant would hide that its tag was forgotten.
            let is_foreign = |name| all.declares(name) && !own.declares(name);
            match own.values.is_empty() && names.any(is_foreign) {
                true => Data::Replaced,
                false => Data::Changed(patch),
            }
        }
    }
}
