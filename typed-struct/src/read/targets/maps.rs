//! Maps whose keys are data.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
#[cfg(feature = "std")]
use {
    core::hash::{BuildHasher, Hash},
    std::collections::HashMap,
};

use serde_core::de::{Deserializer, Visitor};

use super::lists::{capacity, file_part, limit_empty_items};
use super::read::{Read, Slot, replace, replay};
use crate::check::codec::{Each, Use, admit};
use crate::check::containers::entry_step;
use crate::error::{problem, term};
use crate::read::protocol::context::{Context, Halted, Settings};
use crate::read::protocol::input::{Expect, Input, Map, Want};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::source::buffer::next_key;

pub(super) trait Entries<K, V> {
    fn with_room(entries: usize) -> Self;

    /// Says whether the key was new.
    fn put(&mut self, key: K, value: V) -> bool;

    fn take(&mut self, key: &K) -> Option<V>;
}

#[inline]
fn key_settings(cx: &Context<'_>) -> Settings {
    Settings {
        key: true,
        pairs: false,
        ..cx.settings
    }
}

#[inline]
fn read_key<'de, K, C: Read<'de, K>>(
    key: &Node<'de>,
    cx: &mut Context<'de>,
) -> Result<Option<K>, Halted> {
    let key = match key {
        Node::Uint(_) | Node::Int(_) | Node::Bool(_) if !cx.settings.serde_shapes => {
            Node::Text(key.spelling().into())
        }
        _ => key.clone(),
    };
    cx.with(key_settings(cx), |cx| replay::<K, C>(key, cx))
}

pub(super) struct Collect<'a, M, K, V, C>(pub(super) &'a mut Option<M>, pub(super) Use<(K, V, C)>);

impl<'de, M: Entries<K, V>, K, V, CK: Read<'de, K>, CV: Read<'de, V>> Expect<'de>
    for Collect<'_, M, K, V, (CK, CV)>
{
    const WANT: Want = Want::Map;

    fn expected(&self) -> &'static str {
        term::MAP
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, X: Visitor<'x>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_map(visitor)
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        let entries = self
            .0
            .insert(M::with_room(capacity::<(K, V)>(map.size_hint())));
        let mut position = 0;
        loop {
            let (mark, mut key, mut spelt, mut value) = (cx.errors.checkpoint(), None, None, None);
            if A::HINTED {
                if !cx.with(key_settings(cx), |cx| {
                    map.key(Slot::<K, CK>::new(&mut key), cx)
                })? {
                    return Ok(());
                }
            } else {
                let Some(node) = next_key(&mut map, cx)? else {
                    return Ok(());
                };
                key = read_key::<K, CK>(spelt.insert(node), cx).map_err(Halted::unwind)?;
            }
            let value_mark = cx.errors.checkpoint();
            let result = map.value(Slot::<V, CV>::new(&mut value), cx);
            if cx.errors.any_since(mark) {
                if cx.errors.take_blank(value_mark) {
                    value = CV::absent(cx);
                }
                let name = spelt
                    .as_ref()
                    .map(Node::spelling)
                    .or_else(|| CK::key(key.as_ref()?));
                if file_part(mark, entry_step(name, position), cx) {
                    value = None;
                }
            }
            result?;
            if let (Some(key), Some(value)) = (key, value)
                && !entries.put(key, value)
                && !cx.settings.serde_shapes
            {
                repeated(spelt.as_ref().map(Node::spelling), position, cx);
            }
            position += 1;
            cx.go_on()
                .and_then(|()| limit_empty_items::<(K, V)>(position, cx))
                .map_err(Halted::unwind)?;
        }
    }
}

#[cold]
fn repeated(name: Option<String>, position: usize, cx: &mut Context<'_>) {
    let mark = cx.errors.checkpoint();
    cx.fail(problem::duplicate());
    cx.errors.under(mark, &entry_step(name, position));
}

/// Takes the entries that the patch names out of the map, so that the others can be checked alone.
fn merge<'de, M, K, V, CK, CV>(
    map: &mut M,
    patch: Node<'de>,
    cx: &mut Context<'de>,
) -> Result<(), Halted>
where
    M: Entries<K, V>,
    CK: Read<'de, K>,
    CV: Read<'de, V>,
    Each<(CK, CV)>: Read<'de, M>,
{
    let Node::Map(changes, _) = &patch else {
        return replace::<M, Each<(CK, CV)>>(map, patch, cx);
    };
    let mut changed = Vec::new();
    for (position, (spelt, change)) in changes.iter().enumerate() {
        let mark = cx.errors.checkpoint();
        let result = merge_entry::<M, K, V, CK, CV>(map, spelt, change, cx);
        if cx.errors.any_since(mark) {
            cx.errors
                .under(mark, &entry_step(Some(spelt.spelling()), position));
        }
        changed.extend(result?.map(|entry| (entry, spelt)));
        cx.go_on()?;
    }
    admit::<M, Each<(CK, CV)>>(map, &mut cx.errors);
    for (position, ((key, value), spelt)) in changed.into_iter().enumerate() {
        if !map.put(key, value) {
            repeated(Some(spelt.spelling()), position, cx);
        }
    }
    Ok(())
}

fn merge_entry<'de, M: Entries<K, V>, K, V, CK: Read<'de, K>, CV: Read<'de, V>>(
    map: &mut M,
    key: &Node<'de>,
    change: &Node<'de>,
    cx: &mut Context<'de>,
) -> Result<Option<(K, V)>, Halted> {
    let Some(key) = read_key::<K, CK>(key, cx)? else {
        return Ok(None);
    };
    let (mark, mut value) = (cx.errors.checkpoint(), map.take(&key));
    cx.enter()?;
    let result = match &mut value {
        _ if change.is_null() => Ok(None),
        Some(old) => CV::merge(old, change.clone(), cx).map(|()| value),
        None => replay::<V, CV>(change.clone(), cx),
    };
    cx.leave();
    cx.errors.take_blank(mark);
    Ok(result?.map(|value| (key, value)))
}

macro_rules! map {
    ([$($param:tt)*] $ty:ty, |$room:pat_param| $new:expr) => {
        impl<$($param)*> Entries<K, V> for $ty {
            #[inline]
            fn with_room($room: usize) -> Self {
                $new
            }

            #[inline]
            fn put(&mut self, key: K, value: V) -> bool {
                self.insert(key, value).is_none()
            }

            fn take(&mut self, key: &K) -> Option<V> {
                self.remove(key)
            }
        }

        impl<'de, $($param)*, CK: Read<'de, K>, CV: Read<'de, V>> Read<'de, $ty> for Each<(CK, CV)> {
            const TAKES_ANY_KEY: bool = true;

            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<$ty>, cx: &mut Context<'de>) -> Result<(), I::Error> {
                input.take(Collect::<_, K, V, (CK, CV)>(out, PhantomData), cx)
            }

            fn merge(map: &mut $ty, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
                merge::<$ty, K, V, CK, CV>(map, patch, cx)
            }

            fn outline(outline: &mut Outline) {
                outline.values.push(CV::outline);
            }
        }
    };
}

map!([K: Ord, V] BTreeMap<K, V>, |_| BTreeMap::new());
#[cfg(feature = "std")]
map!([K: Eq + Hash, V, S: BuildHasher + Default] HashMap<K, V, S>, |room| HashMap::with_capacity_and_hasher(room, S::default()));
