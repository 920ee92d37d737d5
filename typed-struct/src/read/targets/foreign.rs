//! Types that are known only by their serde impls.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use core::marker::PhantomData;

use serde_core::{Deserialize, Serialize};

use super::items::ItemPatches;
use super::lists::note_format;
use super::maps::key_meant;
use super::marked::{reject_changes, unmarked};
use super::probe::{Missing, sketch};
use super::read::{Read, read_node, remake};
use crate::check::codec::{Codec, Foreign, Unwritable, Use, Writable, admit};
use crate::check::error_list::Outcome;
use crate::check::problem::Problem;
use crate::check::step::Step;
use crate::error::{Error, Errors};
use crate::read::protocol::context::{Context, Flow, Recovery};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::{MapKind, Node};
use crate::read::protocol::settings::Settings;
use crate::read::source::capture::capture_marked;

/// The data of a value, unless its type cannot be written.
pub type Captured = Option<Result<Node<'static>, Errors>>;

/// The data of `value`, whose type was picked as foreign to learn whether it is `Serialize`.
#[inline]
pub fn snapshot<T, W: Snapshot<T>>(value: &T, _: Use<Foreign<W>>, max_depth: usize) -> Captured {
    W::of(value, max_depth)
}

/// Whether the data of a `T` can be had, to merge a patch into.
#[doc(hidden)]
pub trait Snapshot<T> {
    fn of(value: &T, max_depth: usize) -> Captured;
}

impl<T: Serialize> Snapshot<T> for Writable {
    fn of(value: &T, max_depth: usize) -> Captured {
        Some(capture_marked(value, max_depth))
    }
}

impl<T> Snapshot<T> for Unwritable {
    fn of(_: &T, _: usize) -> Captured {
        None
    }
}

impl<'de, T: Deserialize<'de>, W: Snapshot<T>> Read<'de, T> for Foreign<W>
where
    Self: Codec<T>,
{
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        if const { size_of::<T>() == 0 } {
            note_format(&input, cx);
        }
        input.foreign(PhantomData, out, cx)
    }

    fn absent(out: &mut Option<T>, _: &mut Context<'de>) -> Flow<bool> {
        let Ok(value) = T::deserialize(Missing) else {
            return Ok(false);
        };
        *out = Some(value);
        Ok(true)
    }

    #[inline(always)]
    fn took_no_input(_: &Context<'de>) -> bool {
        size_of::<T>() == 0
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        merge_written::<T, Self, W>(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        sketch(keys, |sketch| drop(T::deserialize(sketch)));
    }
}

/// Merges a patch into what `value` writes, and reads the result.
pub(super) fn merge_written<'de, T, C: Read<'de, T>, W: Snapshot<T>>(
    value: &mut T,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    let current = matches!(patch, Node::Map(..))
        .then(|| W::of(value, cx.limits.max_depth))
        .flatten();
    let marked = match current {
        Some(Ok(current)) => current,
        // Merging into nothing would drop what the value has.
        Some(Err(errors)) => {
            return errors
                .into_iter()
                .try_for_each(|error| cx.reject(Problem::Foreign(error)));
        }
        None if ItemPatches::of(patch).is_some_and(|patches| patches.has_gaps()) => {
            let message =
                "is read as a whole, so one of its items cannot be changed; give them all";
            return cx.reject(Problem::Other(Error::new("type", message)));
        }
        None => Node::Null,
    };
    let current = unmarked(&marked).unwrap_or_else(|| marked.clone());
    let settings = Settings {
        patch: false,
        ..cx.settings
    };
    let is_enum = is_struct(&current) && KeyTree::of(&[C::keys]).shapeless;
    let mut whole = merged(if is_enum { &Node::Null } else { &current }, patch, cx)?;
    // An enum is replaced. But a patch that makes no variant, and lacks the first key, where a tag is
    // written, is for the current one.
    if is_enum && lacks_first_key(patch, &current) {
        let attempt = cx.attempt(Recovery::Trial, &mut |cx| {
            cx.settings = settings;
            read_node::<T, C>(&whole, cx).map(drop)
        })?;
        if attempt.outcome() >= Outcome::Unreadable {
            whole = merged(&current, patch, cx)?;
        }
    }
    // Reading it anew would lose what it does not write.
    if !current.is_null() && whole.same(&current) {
        admit::<T, C>(value, &mut cx.errors);
        return Ok(());
    }
    let checkpoint = cx.errors.checkpoint();
    cx.with(settings, |cx| remake::<T, C>(value, &whole, cx))?;
    if cx.errors.outcome(checkpoint) == Outcome::Clean
        && !marked.is_null()
        && let Some(Ok(new)) = W::of(value, cx.limits.max_depth)
    {
        reject_changes(&marked, &new, cx)?;
    }
    Ok(())
}

fn lacks_first_key(patch: &Node<'_>, current: &Node<'_>) -> bool {
    let (Node::Map(changes, MapKind::Plain), Node::Map(entries, _)) = (patch, current) else {
        return false;
    };
    (entries.first()).is_some_and(|(first, _)| !changes.iter().any(|(key, _)| key.same(first)))
}

/// Whether it was written with fields, whose keys are constants. A type that is written so, yet reads
/// anything, is an internally tagged or untagged enum.
fn is_struct(written: &Node<'_>) -> bool {
    matches!(written, Node::Map(entries, _) if matches!(entries.first(), Some((Node::BorrowedText(_), _))))
}

/// RFC 7396, but for variants, which are replaced, and for the items that a variable names.
fn merged<'de>(target: &Node<'de>, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow<Node<'de>> {
    if let (Node::List(items), Some(patches)) = (target, ItemPatches::of(patch)) {
        return merged_items(items, patches, cx);
    }
    let (changes, kind) = match patch {
        Node::Map(changes, kind) if *kind != MapKind::Variant => (changes, *kind),
        _ => return Ok(patch.clone()),
    };
    let mut entries: Vec<Option<(Node<'de>, Node<'de>)>> = match target {
        Node::Map(entries, MapKind::Plain) => entries.iter().cloned().map(Some).collect(),
        _ => Vec::new(),
    };
    let names: Vec<_> = entries
        .iter()
        .flatten()
        .map(|(key, _)| key.spelling())
        .collect();
    let mut places: BTreeMap<_, usize> = names.iter().map(|name| &**name).zip(0..).collect();
    let kind = if entries.is_empty() {
        kind
    } else {
        MapKind::Plain
    };
    let existing = if cx.settings.pairs { &names[..] } else { &[] };
    for (written, change) in changes.iter() {
        let checkpoint = cx.errors.checkpoint();
        if let Some(key) = key_meant(written, existing, cx)? {
            let place = places.remove(&*key.spelling()).unwrap_or_else(|| {
                entries.push(None);
                entries.len() - 1
            });
            let old = entries[place].take().map_or(Node::Null, |(_, old)| old);
            if !change.is_null() {
                entries[place] = Some((key, merged(&old, change, cx)?));
            }
        }
        cx.errors.under_key(checkpoint, || written.spelling());
    }
    Ok(Node::Map(entries.into_iter().flatten().collect(), kind))
}

fn merged_items<'de>(
    items: &[Node<'de>],
    mut patches: ItemPatches<'_, 'de>,
    cx: &mut Context<'de>,
) -> Flow<Node<'de>> {
    let mut all = Vec::new();
    for (position, item) in items.iter().enumerate() {
        let checkpoint = cx.errors.checkpoint();
        all.push(match patches.next_change() {
            Some(change) => merged(item, change, cx)?,
            None => item.clone(),
        });
        cx.errors.prefix_path(checkpoint, &Step::Item(position));
    }
    all.extend(patches.into_new(cx).cloned());
    Ok(Node::List(all.into()))
}
