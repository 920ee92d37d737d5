//! Maps whose keys are data.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ptr;
#[cfg(feature = "std")]
use {
    core::hash::{BuildHasher, Hash},
    std::collections::HashMap,
};

use serde_core::de::{Deserializer, Visitor};

use super::lists::{capacity, count_empty_item};
use super::read::{Read, Slot, read_node};
use crate::check::codec::{Each, Use};
use crate::check::collections::MapOf;
use crate::check::containers::{check_entries, entry_step};
use crate::check::error_list::Checkpoint;
use crate::check::problem::{Expected, Problem};
use crate::collection;
use crate::error::{Error, term};
use crate::read::protocol::context::{Context, Flow, Halted};
use crate::read::protocol::input::{Input, Map, ValueVisitor, Want, drain_map};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::protocol::settings::Settings;
use crate::read::variable_key;

/// Switches to the settings of a key, and gives the others back.
#[inline]
fn start_key(cx: &mut Context<'_>) -> Settings {
    let outer = cx.settings;
    (cx.settings.key, cx.settings.pairs) = (true, false);
    outer
}

#[inline]
fn read_key<'de, K, C: Read<'de, K>>(key: &Node<'de>, cx: &mut Context<'de>) -> Flow<Option<K>> {
    let (outer, text) = (start_key(cx), key_as_text(key, cx));
    let result = read_node::<K, C>(text.as_ref().unwrap_or(key), cx);
    cx.settings = outer;
    result
}

/// A key that is a number or a boolean, as the text that JSON would have for it.
#[inline]
fn key_as_text<'de>(key: &Node<'de>, cx: &Context<'de>) -> Option<Node<'de>> {
    let is_plain = matches!(key, Node::Uint(_) | Node::Int(_) | Node::Bool(_));
    (is_plain && !cx.settings.serde_shapes).then(|| Node::Text(key.spelling().into()))
}

/// Whether a key is a secret, or a newtype around one. `Codec::SECRET` cannot look inside, since a newtype may
/// hold itself.
#[cold]
fn is_secret<'de, K, C: Read<'de, K>>() -> bool {
    C::SECRET || KeyTree::of(&[C::keys]).secret
}

/// The entry whose errors are being given their path.
struct EntryPlace {
    name: Option<String>,
    is_secret: bool,
    position: usize,
    checkpoint: Checkpoint,
}

impl EntryPlace {
    /// Says whether the entry is incomplete, and must be left out.
    #[cold]
    fn prefix(self, cx: &mut Context<'_>) -> bool {
        let step = entry_step(
            self.name,
            self.is_secret,
            self.position,
            self.checkpoint,
            &mut cx.errors,
        );
        cx.errors.prefix_item(self.checkpoint, &step)
    }

    #[cold]
    fn reject_repeat(self, cx: &mut Context<'_>) -> Flow {
        let result = cx.reject(Problem::Duplicate);
        let step = entry_step(
            self.name,
            self.is_secret,
            self.position,
            self.checkpoint,
            &mut cx.errors,
        );
        cx.errors.prefix_path(self.checkpoint, &step);
        result
    }
}

pub(super) struct MapVisitor<'a, M, CK, CV>(pub(super) &'a mut Option<M>, pub(super) Use<(CK, CV)>);

impl<'de, M: collection::Map, CK: Read<'de, M::Key>, CV: Read<'de, M::Value>> ValueVisitor<'de>
    for MapVisitor<'_, M, CK, CV>
{
    const WANT: Want = Want::Map;

    fn expected(&self) -> Expected {
        Expected::term(term::MAP)
    }

    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_map(visitor)
    }

    fn map<A: Map<'de>>(self, input: &mut A, cx: &mut Context<'de>) -> Flow {
        let claimed = input.size_hint();
        let mut map = M::with_capacity(capacity(claimed, size_of::<(M::Key, M::Value)>()));
        let mut position = 0;
        loop {
            let (checkpoint, mut key, mut value) = (cx.errors.checkpoint(), None, None);
            // The key as the input wrote it, for paths. A serde format gives only the typed key.
            let mut written = None;
            let mut result = if A::HINTED {
                let outer = start_key(cx);
                let result = input.key(Slot::<M::Key, CK>::new(&mut key), cx);
                cx.settings = outer;
                result
            } else if let Some(node) = input.next_key(cx)? {
                read_key::<M::Key, CK>(written.insert(node), cx)
                    .map(|own| key = own)
                    .map(|()| true)
            } else {
                Ok(false)
            };
            if let Ok(false) = result {
                *self.0 = Some(map);
                return Ok(());
            }
            let (key_was_empty, value_checkpoint) = (CK::took_no_input(cx), cx.errors.checkpoint());
            if cx.errors.any_since(checkpoint) {
                cx.errors.blame_key(checkpoint);
            }
            if result.is_ok() {
                result = input
                    .value(Slot::<M::Value, CV>::new(&mut value), cx)
                    .map(|()| true);
            }
            // A format's own error would show the key, in its path or in its excerpt.
            if result.is_err() && !cx.is_trial() && is_secret::<M::Key, CK>() {
                cx.conceal(checkpoint, &Err(Halted));
            }
            let place = |key: Option<&M::Key>, checkpoint| EntryPlace {
                name: written
                    .as_ref()
                    .map(Node::spelling)
                    .or_else(|| CK::key(key?)),
                is_secret: is_secret::<M::Key, CK>(),
                position,
                checkpoint,
            };
            if cx.errors.any_since(checkpoint) {
                if cx.errors.take_blank(value_checkpoint) {
                    CV::absent(&mut value, cx)?;
                }
                if place(key.as_ref(), checkpoint).prefix(cx) {
                    value = None;
                }
            }
            result?;
            if let (Some(key), Some(value)) = (key, value) {
                match map.put(key, value) {
                    Ok(false) if !cx.settings.serde_shapes => {
                        place(None, cx.errors.checkpoint()).reject_repeat(cx)?
                    }
                    Ok(_) => {}
                    Err(error) => return overflow(input, error, cx),
                }
            }
            cx.halt_if_full()?;
            if A::HINTED && key_was_empty && CV::took_no_input(cx) && cx.settings.binary {
                count_empty_item(cx)?;
            }
            position += 1;
        }
    }
}

/// Ends a map that has no room for more.
#[cold]
fn overflow<'de, A: Map<'de>>(input: &mut A, error: Error, cx: &mut Context<'de>) -> Flow {
    cx.reject(Problem::Other(error))?;
    drain_map(input, cx).map(drop)
}

/// The key that a change is for. A variable's name stands for the one among `existing` that it fits.
pub(super) fn key_meant<'de>(
    written: &Node<'de>,
    existing: &[String],
    cx: &mut Context<'de>,
) -> Flow<Option<Node<'de>>> {
    match written
        .text()
        .map(|given| variable_key::find(given, existing))
    {
        Some(Ok(Some(key))) => Ok(Some(Node::Text(key.into()))),
        Some(Err(error)) => cx.reject(Problem::Other(error)).map(|()| None),
        Some(Ok(None)) | None => Ok(Some(written.clone())),
    }
}

/// Merges a patch into the entries that it names, where they are, and then checks the others.
fn merge<'de, M, CK, CV>(map: &mut M, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow
where
    M: collection::Map,
    CK: Read<'de, M::Key>,
    CV: Read<'de, M::Value>,
{
    let Node::Map(changes, _) = patch else {
        let mut new = None;
        Native::Node(patch).visit(MapVisitor::<M, CK, CV>(&mut new, PhantomData), cx)?;
        *map = new.unwrap_or_else(|| core::mem::replace(map, M::with_capacity(0)));
        return Ok(());
    };
    let place = |position: usize, checkpoint| EntryPlace {
        name: Some(changes[position].0.spelling()),
        is_secret: is_secret::<M::Key, CK>(),
        position,
        checkpoint,
    };
    let (mut merged, mut added, mut existing) = (Vec::new(), Vec::new(), Vec::new());
    // The environment is the one patch that is pairs.
    if cx.settings.pairs {
        existing.extend(map.entries().filter_map(|(key, _)| CK::key(key)));
    }
    for (position, (written, change)) in changes.iter().enumerate() {
        let checkpoint = cx.errors.checkpoint();
        let result = key_meant(written, &existing, cx).and_then(|key| {
            let Some(key) = key else { return Ok(()) };
            let Some(key) = read_key::<M::Key, CK>(&key, cx)? else {
                return Ok(());
            };
            let value_checkpoint = cx.errors.checkpoint();
            cx.enter()?;
            match map.value_mut(&key) {
                _ if change.is_null() => map.delete(&key),
                Some(old) => {
                    CV::merge(old, change, cx)?;
                    merged.push((position, key));
                }
                None => added
                    .extend(read_node::<M::Value, CV>(change, cx)?.map(|new| (position, key, new))),
            }
            cx.leave();
            cx.errors.take_blank(value_checkpoint);
            Ok(())
        });
        if cx.errors.any_since(checkpoint) {
            let EntryPlace {
                name, is_secret, ..
            } = place(position, checkpoint);
            let step = entry_step(name, is_secret, position, checkpoint, &mut cx.errors);
            cx.errors.prefix_path(checkpoint, &step);
        }
        result?;
        cx.halt_if_full()?;
    }
    // The merged values have been cleaned and checked. They are told from the others by their address.
    let mut done = BTreeSet::new();
    for (position, key) in &merged {
        let address = map.value_mut(key).map(|value| ptr::from_mut(value).addr());
        if size_of::<M::Value>() > 0 && address.is_some_and(|address| !done.insert(address)) {
            place(*position, cx.errors.checkpoint()).reject_repeat(cx)?;
        }
    }
    let is_left = |value: &M::Value| !done.contains(&ptr::from_ref(value).addr());
    if !CV::INERT {
        map.change_values(|value| {
            if is_left(value) {
                CV::clean(value);
            }
        });
    }
    check_entries::<_, _, CK, CV>(
        map.entries().filter(|(_, value)| is_left(value)),
        &mut cx.errors,
    );
    for (position, key, value) in added {
        match map.put(key, value) {
            Ok(true) => {}
            Ok(false) => place(position, cx.errors.checkpoint()).reject_repeat(cx)?,
            Err(error) => return cx.reject(Problem::Other(error)),
        }
    }
    Ok(())
}

/// Implements `Read` for maps, with `CK` and `CV` as the codecs of their keys and values.
macro_rules! read_map {
    ($([$($param:tt)*] $codec:ty: $ty:ty;)*) => {$(
        impl<'de, $($param)*, CK, CV> Read<'de, $ty> for $codec
        where
            CK: Read<'de, <$ty as collection::Map>::Key>,
            CV: Read<'de, <$ty as collection::Map>::Value>,
        {
            const TAKES_ANY_KEY: bool = true;

            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Flow {
                input.visit(MapVisitor::<$ty, CK, CV>(out, PhantomData), cx)
            }

            fn merge(map: &mut $ty, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                merge::<$ty, CK, CV>(map, patch, cx)
            }

            fn keys(keys: &mut KeyTree) {
                keys.key_types.push(CK::keys);
                keys.values.push(CV::keys);
                keys.has_secret_keys |= CK::SECRET;
            }
        }
    )*};
}

read_map!([M: collection::Map] MapOf<CK, CV>: M;);
read_map!([K: Ord, V] Each<(CK, CV)>: BTreeMap<K, V>;);
#[cfg(feature = "std")]
read_map!([K: Eq + Hash, V, S: BuildHasher + Default] Each<(CK, CV)>: HashMap<K, V, S>;);
