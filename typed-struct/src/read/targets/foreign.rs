//! Types that are known only by their serde impls.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use serde_core::{Deserialize, Deserializer, Serialize};

use super::probe::{Missing, Sketch};
use super::read::{Read, replace};
use crate::check::codec::{Codec, Foreign, Unwritable, Writable, admit};
use crate::read::protocol::context::{Context, Halted, Settings};
use crate::read::protocol::input::{Direct, Input};
use crate::read::protocol::node::{MapKind, Node};
use crate::read::protocol::outline::Outline;
use crate::read::source::capture::capture;

/// Reads a value by its own `Deserialize`.
pub(super) struct Own<'a, T>(pub(super) &'a mut Option<T>);

impl<'de, T: Deserialize<'de>> Direct<'de> for Own<'_, T> {
    #[inline]
    fn run<D: Deserializer<'de>>(
        self,
        deserializer: D,
        _: &mut Context<'de>,
    ) -> Result<(), D::Error> {
        *self.0 = Some(T::deserialize(deserializer)?);
        Ok(())
    }
}

/// Whether the data of a `T` can be had, to merge a patch into.
pub trait Snapshot<T> {
    fn of(value: &T, max_depth: usize) -> Option<Node<'static>>;
}

impl<T: Serialize> Snapshot<T> for Writable {
    fn of(value: &T, max_depth: usize) -> Option<Node<'static>> {
        capture(value, max_depth).ok()
    }
}

impl<T> Snapshot<T> for Unwritable {
    fn of(_: &T, _: usize) -> Option<Node<'static>> {
        None
    }
}

impl<'de, T: Deserialize<'de>, W: Snapshot<T>> Read<'de, T> for Foreign<W>
where
    Self: Codec<T>,
{
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        input.serde(Own(out), cx)
    }

    fn absent(_: &mut Context<'de>) -> Option<T> {
        T::deserialize(Missing).ok()
    }

    fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        merge_written::<T, Self, W>(value, patch, cx)
    }

    fn outline(outline: &mut Outline) {
        drop(T::deserialize(Sketch::new(outline)));
    }
}

/// Merges a patch into what `value` writes, and reads the result.
pub(super) fn merge_written<'de, T, C: Read<'de, T>, W: Snapshot<T>>(
    value: &mut T,
    patch: Node<'de>,
    cx: &mut Context<'de>,
) -> Result<(), Halted> {
    let current = matches!(patch, Node::Map(..))
        .then(|| W::of(value, cx.max_depth))
        .flatten();
    let current = current.unwrap_or(Node::Null);
    let is_enum = is_struct(&current) && Outline::of(&[C::outline]).shapeless;
    let merged = merged(if is_enum { Node::Null } else { current.clone() }, patch);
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
        |cx| replace::<T, C>(value, merged, cx),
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
