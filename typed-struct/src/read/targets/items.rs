//! A patch that names items of a list by their indexes, as the variable `APP_PORTS_1` does.
//!
//! Only the environment makes such a patch. In any other, a list is one value and is replaced.

use alloc::vec::Vec;

use super::read::{Read, read_node, replace};
use crate::check::codec::admit;
use crate::check::problem::{Expected, Problem};
use crate::check::step::Step;
use crate::collection;
use crate::error::Error;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::node::{MapKind, Node};
use crate::read::source::tree::index;

type Change<'de> = (Node<'de>, Node<'de>);

/// Merges a change into an item, or with none, cleans and checks it.
type MergeItem<'r, 'de> = &'r mut dyn FnMut(Option<&Node<'de>>, &mut Context<'de>) -> Flow;

/// The changes for one list, which is gone through from its first item.
pub(crate) struct ItemPatches<'a, 'de> {
    /// What tells this patch from others.
    address: usize,
    /// Those that are left, in the order of their indexes.
    changes: &'a [Change<'de>],
    position: usize,
}

fn label((key, _): &Change<'_>) -> usize {
    key.text().and_then(index).unwrap_or(usize::MAX)
}

impl<'a, 'de> ItemPatches<'a, 'de> {
    /// The changes of `patch`, if its keys are indexes.
    pub(crate) fn of(patch: &'a Node<'de>) -> Option<Self> {
        let Node::Map(changes, MapKind::Indexed) = patch else {
            return None;
        };
        Some(ItemPatches {
            address: changes.as_ptr().addr(),
            changes,
            position: 0,
        })
    }

    /// How many of the first `len` items have a change.
    pub(super) fn count_below(&self, len: usize) -> usize {
        self.changes.partition_point(|change| label(change) < len)
    }

    /// Whether an item before the last one that it names has no change.
    pub(super) fn has_gaps(&self) -> bool {
        self.count_below(self.changes.len()) < self.changes.len()
    }

    /// The change for the next item, if it has one.
    pub(super) fn next_change(&mut self) -> Option<&'a Node<'de>> {
        self.position += 1;
        let (first, rest) = self.changes.split_first()?;
        (label(first) < self.position).then(|| {
            self.changes = rest;
            &first.1
        })
    }

    fn merge_next(&mut self, merge: MergeItem<'_, 'de>, cx: &mut Context<'de>) -> Flow {
        let (checkpoint, position) = (cx.errors.checkpoint(), self.position);
        let mut result = merge(self.next_change(), cx);
        if result.is_ok() && cx.errors.take_blank(checkpoint) {
            result = merge(None, cx);
        }
        cx.errors.under_index(checkpoint, position);
        result.and_then(|()| cx.halt_if_full())
    }

    /// Changes the next item, or checks it if the patch does not name it.
    pub(crate) fn item<T, C: Read<'de, T>>(&mut self, item: &mut T, cx: &mut Context<'de>) -> Flow {
        let merge: MergeItem<'_, 'de> = &mut |change, cx| match change {
            Some(change) => C::merge(item, change, cx),
            None => {
                admit::<T, C>(item, &mut cx.errors);
                Ok(())
            }
        };
        self.merge_next(merge, cx)
    }

    /// The values for new items, which follow those that were gone through. As when a list is read, gaps
    /// between their indexes are closed up.
    pub(super) fn into_new(
        self,
        cx: &mut Context<'de>,
    ) -> impl Iterator<Item = &'a Node<'de>> + use<'a, 'de> {
        cx.extras()
            .patched_lists
            .insert(self.address, self.position);
        self.changes.iter().map(|(_, item)| item)
    }

    /// Ends a list that has no room for new items.
    pub(crate) fn close_fixed(self, cx: &mut Context<'de>) -> Flow {
        let (len, last) = (self.position, self.changes.last().map(label));
        drop(self.into_new(cx));
        match last {
            Some(last) => {
                let expected = Expected::sized("a list of length", len);
                cx.wrong_length(expected, len, last.saturating_add(1))
            }
            None => Ok(()),
        }
    }

    /// Reads the new items with `add`.
    fn append(
        self,
        add: &mut dyn FnMut(&Node<'de>, &mut Context<'de>) -> Flow,
        cx: &mut Context<'de>,
    ) -> Flow {
        let len = self.position;
        let items: Vec<_> = self.into_new(cx).collect();
        for (position, item) in (len..).zip(items) {
            let checkpoint = cx.errors.checkpoint();
            let result = add(item, cx);
            if !cx.errors.take_blank(checkpoint) {
                cx.errors.prefix_path(checkpoint, &Step::Item(position));
            }
            result.and_then(|()| cx.halt_if_full())?;
        }
        Ok(())
    }
}

/// Merges a patch into a list or a set whose own codec is `Whole`, and whose items have the codec `C`.
pub(crate) fn merge_list<'de, L, C, Whole>(
    list: &mut L,
    patch: &Node<'de>,
    is_ordered: bool,
    cx: &mut Context<'de>,
) -> Flow
where
    L: collection::List,
    C: Read<'de, L::Item>,
    Whole: Read<'de, L>,
{
    let Some(mut patches) = ItemPatches::of(patch) else {
        return replace::<L, Whole>(list, patch, cx);
    };
    let len = list.items().count();
    match patches.count_below(len) {
        0 => {}
        _ if is_ordered => {}
        named if named == len => return replace::<L, Whole>(list, patch, cx),
        _ => return reject_unordered(cx),
    }
    let mut result = Ok(());
    list.change_items(|item| {
        if result.is_ok() {
            result = patches.item::<L::Item, C>(item, cx);
        }
    });
    result?;
    let add =
        &mut |item: &Node<'de>, cx: &mut Context<'de>| match read_node::<L::Item, C>(item, cx)?
            .map(|item| list.add(item))
        {
            Some(Err(error)) => cx.reject(Problem::Other(error)),
            _ => Ok(()),
        };
    patches.append(add, cx)
}

#[cold]
fn reject_unordered(cx: &mut Context<'_>) -> Flow {
    let message = "has no order, so an index does not name one of its items; give them all";
    cx.reject(Problem::Other(Error::new("type", message)))
}
