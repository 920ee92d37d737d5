//! Finds the lists whose indexes skip a number.
//!
//! In a form, indexes only give the order, so the reader closes such gaps. Among layers an index names
//! one item, and closing a gap would silently set another.

use alloc::format;
use alloc::vec::Vec;

use super::value::{Content, Value};
use crate::error::{Error, Segment, codes};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::MapKind;
use crate::read::source::tree::index;

/// An error for the first gap of each list in `value`, at the item that follows the gap.
pub(super) fn gaps(value: &Value, keys: &KeyTree) -> Vec<Error> {
    // A map may have numbers for keys, and a union may be a map or a list.
    let is_list = !keys.items.is_empty() && keys.values.is_empty();
    let mut errors = Vec::new();
    let mut look_into = |step: Segment, value: &Value, inner: &KeyTree| {
        errors.extend(gaps(value, inner).into_iter().map(|mut error| {
            error.path_mut().0.insert(0, step.clone());
            error
        }));
    };
    match &value.content {
        Content::Leaf(..) => {}
        Content::List(items) => {
            let inner = KeyTree::of(&keys.items);
            for (at, item) in items.iter().enumerate() {
                look_into(at.into(), item, &inner);
            }
        }
        Content::Map(entries, kind) => {
            let mut first_gap = None;
            for (position, entry) in entries.iter().enumerate() {
                let key = entry.key.spelling();
                let at = index(&key).filter(|_| is_list && *kind == MapKind::Indexed);
                if let Some(at) = at.filter(|at| *at > position) {
                    first_gap.get_or_insert_with(|| gap(position).at(at));
                }
                let step = at.map_or_else(|| key.as_str().into(), Segment::from);
                look_into(step, &entry.value, &keys.under(&key));
            }
            errors.extend(first_gap);
        }
    }
    if keys.hides_keys() {
        errors.iter_mut().for_each(hide_keys);
    }
    errors
}

fn gap(absent: usize) -> Error {
    let message = format!("leaves a gap in the list, since no layer gives item {absent}");
    Error::new(codes::MISSING, message).with_param("index", absent)
}

/// Ends the path at its first key, which may be part of a secret.
fn hide_keys(error: &mut Error) {
    let path = &mut error.path_mut().0;
    let is_index = |step: &&Segment| matches!(step, Segment::Index(_));
    path.truncate(path.iter().take_while(is_index).count());
}
