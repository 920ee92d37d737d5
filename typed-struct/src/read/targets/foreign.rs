//! Types that are known only by their serde impls.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use core::marker::PhantomData;

use serde_core::{Deserialize, Serialize};

use super::lists::note_format;
use super::probe::{Missing, sketch};
use super::read::{Read, replace};
use crate::check::codec::{Codec, Foreign, Unwritable, Writable, admit};
use crate::check::problem::Problem;
use crate::error::Errors;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::Input;
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::{MapKind, Node};
use crate::read::protocol::settings::Settings;
use crate::read::source::capture::capture;

/// Whether the data of a `T` can be had, to merge a patch into.
pub trait Snapshot<T> {
    fn of(value: &T, max_depth: usize) -> Option<Result<Node<'static>, Errors>>;
}

impl<T: Serialize> Snapshot<T> for Writable {
    fn of(value: &T, max_depth: usize) -> Option<Result<Node<'static>, Errors>> {
        Some(capture(value, max_depth))
    }
}

impl<T> Snapshot<T> for Unwritable {
    fn of(_: &T, _: usize) -> Option<Result<Node<'static>, Errors>> {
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
        *out = input.foreign(PhantomData, cx)?;
        Ok(())
    }

    fn absent(_: &mut Context<'de>) -> Flow<Option<T>> {
        Ok(T::deserialize(Missing).ok())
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
    let current = match current {
        Some(Ok(current)) => current,
        // Merging into nothing would drop what the value has.
        Some(Err(errors)) => {
            return errors
                .into_iter()
                .try_for_each(|error| cx.reject(Problem::Foreign(error)));
        }
        None => Node::Null,
    };
    let is_enum = is_struct(&current) && KeyTree::of(&[C::keys]).shapeless;
    let merged = merged(
        if is_enum { Node::Null } else { current.clone() },
        patch.clone(),
    );
    // Reading it anew would lose what it does not write.
    if !current.is_null() && merged.same(&current) {
        admit::<T, C>(value, &mut cx.errors);
        return Ok(());
    }
    cx.with(
        Settings {
            patch: false,
            ..cx.settings
        },
        |cx| replace::<T, C>(value, &merged, cx),
    )
}

/// Whether it was written with fields, whose keys are constants. A type that is written so, yet reads
/// anything, is an internally tagged or untagged enum.
fn is_struct(written: &Node<'_>) -> bool {
    matches!(written, Node::Map(entries, _) if matches!(entries.first(), Some((Node::BorrowedText(_), _))))
}

/// RFC 7396, but for variants, which are replaced.
pub(super) fn merged<'de>(target: Node<'de>, patch: Node<'de>) -> Node<'de> {
    let (changes, kind) = match &patch {
        Node::Map(changes, kind) if *kind != MapKind::Variant => (changes, *kind),
        _ => return patch,
    };
    let mut entries: Vec<Option<(Node<'de>, Node<'de>)>> = match &target {
        Node::Map(entries, MapKind::Plain) => entries.iter().cloned().map(Some).collect(),
        _ => Vec::new(),
    };
    let spelt = entries.iter().flatten().map(|(key, _)| key.spelling());
    let mut places: BTreeMap<_, usize> = spelt.zip(0..).collect();
    let kind = if entries.is_empty() {
        kind
    } else {
        MapKind::Plain
    };
    for (key, change) in changes.iter() {
        let place = places.remove(&key.spelling()).unwrap_or_else(|| {
            entries.push(None);
            entries.len() - 1
        });
        let old = entries[place].take().map_or(Node::Null, |(_, old)| old);
        if !change.is_null() {
            entries[place] = Some((key.clone(), merged(old, change.clone())));
        }
    }
    Node::Map(entries.into_iter().flatten().collect(), kind)
}
