//! Holds `readonly` inside a foreign type, where no codec reaches.
//!
//! A patch is merged into what such a value writes. Typed values inside it mark their `readonly` fields
//! as they are written, so the marks of the old value and of the new one can be compared.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::check::problem::Problem;
use crate::error::problem;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::node::{MapKind, Node};
use crate::write::marks::READONLY;

type Owned = Node<'static>;

/// The value of a `readonly` field, if that is what `node` is.
fn readonly(node: &Owned) -> Option<&Owned> {
    match node {
        Node::Map(entries, MapKind::Variant) => match &**entries {
            [(Node::BorrowedText(READONLY), value)] => Some(value),
            _ => None,
        },
        _ => None,
    }
}

/// The data without its marks, unless it has none.
pub(super) fn unmarked(node: &Owned) -> Option<Owned> {
    fn all<'a>(nodes: impl Iterator<Item = &'a Owned> + Clone) -> Option<Vec<Owned>> {
        let changed: Vec<_> = nodes.clone().map(unmarked).collect();
        changed.iter().flatten().next()?;
        let or_same = |(own, node): (Option<Owned>, &Owned)| own.unwrap_or_else(|| node.clone());
        Some(changed.into_iter().zip(nodes).map(or_same).collect())
    }
    match (readonly(node), node) {
        (Some(value), _) => Some(unmarked(value).unwrap_or_else(|| value.clone())),
        (_, Node::List(items)) => Some(Node::List(all(items.iter())?.into())),
        (_, Node::Map(entries, kind)) => {
            let nodes = all(entries.iter().flat_map(|(key, value)| [key, value]))?;
            let pairs = nodes
                .chunks_exact(2)
                .map(|own| (own[0].clone(), own[1].clone()));
            Some(Node::Map(pairs.collect(), *kind))
        }
        _ => None,
    }
}

/// Rejects each `readonly` field that both values have, with other data. As in our own containers,
/// entries may come and go, and a list is replaced.
pub(super) fn reject_changes(old: &Owned, new: &Owned, cx: &mut Context<'_>) -> Flow {
    if readonly(old).is_some() {
        if !old.same(new) {
            cx.reject(Problem::Other(problem::readonly()))?;
        }
        return Ok(());
    }
    let (Node::Map(old, _), Node::Map(new, _)) = (old, new) else {
        return Ok(());
    };
    // A field that is left out when it is empty has no mark on that side.
    let mut pairs = BTreeMap::<_, [Option<&Owned>; 2]>::new();
    for (side, entries) in [old, new].into_iter().enumerate() {
        for (key, value) in entries.iter() {
            pairs.entry(key.spelling()).or_default()[side] = Some(value);
        }
    }
    for (key, pair) in pairs {
        let checkpoint = cx.errors.checkpoint();
        let result = match pair {
            [Some(old), Some(new)] => reject_changes(old, new, cx),
            [Some(only), None] | [None, Some(only)] => reject_changes(only, &Node::Null, cx),
            [None, None] => Ok(()),
        };
        cx.errors.under_key(checkpoint, || key);
        result?;
    }
    Ok(())
}
