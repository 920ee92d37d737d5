//! Finds what may be shown of a file.
//!
//! A secret is not always under its own key: it may be under a mistyped one, in a comment, or in a value
//! of the wrong shape. So this lists what is known to be harmless, and all the rest is hidden.

use alloc::vec::Vec;
use core::ops::Range;

use super::value::{Content, Value};
use crate::error::excerpt::Excerpt;
use crate::error::mask::Mask;
use crate::read::protocol::key_tree::{Describe, KeyTree};

/// `parsed` is the value of `text`, unless that has a syntax error.
pub(super) fn excerpt(text: &str, parsed: Option<&Value>, describe: Describe) -> Excerpt {
    let mut harmless = Vec::new();
    match parsed {
        _ if !KeyTree::may_hold_secret(describe) => harmless.push(0..text.len()),
        Some(value) => find_harmless(value, &KeyTree::of(&[describe]), &mut harmless),
        None => return Excerpt::Unknown,
    }
    Excerpt::Masked(Mask::new(text, harmless).into())
}

fn find_harmless(value: &Value, keys: &KeyTree, spans: &mut Vec<Range<usize>>) {
    if keys.secret || keys.has_secret_keys || keys.is_opaque {
        return;
    }
    match &value.content {
        Content::Leaf(..) if keys.is_struct || holds_secret(keys) => {}
        Content::Leaf(..) => spans.push(value.span.clone()),
        Content::List(items) if !keys.items.is_empty() => {
            let inner = KeyTree::of(&keys.items);
            items
                .iter()
                .for_each(|item| find_harmless(item, &inner, spans));
        }
        Content::List(_) => {}
        Content::Map(entries, _) => {
            for entry in entries {
                spans.push(entry.key_span.clone());
                let key = entry.key.spelling();
                // What a catch-all map takes beside declared keys may be a mistyped one of them.
                if keys.declares(&key) || keys.keys.is_empty() && !keys.values.is_empty() {
                    find_harmless(&entry.value, &keys.under(&key), spans);
                }
            }
        }
    }
}

/// Whether a secret is among the items or values of a type, for which one text may stand.
fn holds_secret(keys: &KeyTree) -> bool {
    let declared = keys.keys.iter().map(|(_, inner)| inner);
    let mut inner = declared.chain(&keys.items).chain(&keys.values);
    inner.any(|describe| KeyTree::may_hold_secret(*describe))
}
