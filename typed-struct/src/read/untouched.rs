//! Which values a patch leaves alone.

use super::protocol::key_tree::{Describe, KeyTree};
use super::protocol::node::Node;
use crate::error::Segment;

/// Whether `patch` certainly does not name the value at `path`.
///
/// A check is skipped on the strength of this, so any doubt is a no. Readers trim and convert keys, and
/// a patch whose keys are not all exactly those of a struct may therefore reach any of its fields.
pub(crate) fn is_untouched(path: &[Segment], mut patch: &Node<'_>, describe: Describe) -> bool {
    let mut keys = KeyTree::of(&[describe]);
    for segment in path {
        let (Node::Map(entries, _), Segment::Key(key)) = (patch, segment) else {
            return false;
        };
        let is_declared =
            |(own, _): &(Node<'_>, _)| own.text().is_some_and(|own| keys.declares(own));
        let is_enum = keys.tag.is_some() || !keys.variants.is_empty();
        if is_enum || !keys.declares(key) || !entries.iter().all(is_declared) {
            return false;
        }
        let is_same = |own: &str| keys.main_key(own) == keys.main_key(key);
        match entries
            .iter()
            .find(|(own, _)| own.text().is_some_and(is_same))
        {
            Some((_, inner)) => patch = inner,
            None => return true,
        }
        keys = keys.under(key);
    }
    false
}
