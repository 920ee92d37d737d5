//! Fields under their keys.

use alloc::vec::Vec;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::fields::{self, AnySlots, ReadFields, Slots};
use super::flat::StreamingFlatten;
use super::{keys, positions, update};
use crate::check::body::{Body, complete, layout};
use crate::check::codec::Use;
use crate::check::problem::Expected;
use crate::check::scope::MatchedKey;
use crate::check::table::{Table, flag};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, List, Map, ValueVisitor, Want};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::source::native_map::NativeMap;
use crate::read::targets::flatten::FlattenReader;
use crate::read::targets::lists::note_format;
use crate::read::targets::read::Read;

pub(super) fn expected(table: &'static Table) -> Expected {
    Expected::declared(term::MAP, "struct", table)
}

/// Reads a struct from a serde format.
struct NamedVisitor<'a, T, V, const N: usize>(&'a mut Option<T>, Use<V>);

impl<'de, T: ReadFields<'de, V>, V, const N: usize> ValueVisitor<'de>
    for NamedVisitor<'_, T, V, N>
{
    #[inline]
    fn expected(&self) -> Expected {
        expected(T::TABLE)
    }

    #[inline]
    fn request<D: Deserializer<'de>, X: Visitor<'de>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_struct(T::TABLE.name, T::TABLE.listed(), visitor)
    }

    #[inline]
    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        positions::read::<T, V, N, A>(list, expected, self.0, cx)
    }

    #[inline]
    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        let (start, mut matched) = (cx.errors.checkpoint(), [MatchedKey::NONE; N]);
        let mut slots = Slots::<T, V>(T::start());
        read_stream(map, T::TABLE, &mut matched, &mut slots, cx)?;
        complete(slots.0, &matched, start, self.0, &mut cx.errors);
        Ok(())
    }
}

#[inline(never)]
fn read_stream<'de, A: Map<'de>>(
    map: &mut A,
    table: &'static Table,
    matched: &mut [MatchedKey],
    slots: &mut dyn AnySlots<'de, A>,
    cx: &mut Context<'de>,
) -> Flow {
    keys::read_entries(map, table, matched, slots, cx)?;
    cx.struct_was_empty = false;
    Ok(())
}

#[inline]
fn from_native<'de, T: ReadFields<'de, V>, V, const N: usize, I: Input<'de>>(
    input: I,
    NamedVisitor(out, _): NamedVisitor<'_, T, V, N>,
    cx: &mut Context<'de>,
) -> Flow {
    let (start, mut matched) = (cx.errors.checkpoint(), [MatchedKey::NONE; N]);
    let mut slots = Slots::<T, V>(T::start());
    if let Some(input) = input.as_native()
        && read_native(input, T::TABLE, &mut matched, &mut slots, cx)?
    {
        complete(slots.0, &matched, start, out, &mut cx.errors);
    }
    Ok(())
}

/// Fills the slots of any struct from a native input, and says whether that was a struct at all.
#[inline(never)]
fn read_native<'de>(
    input: Native<'_, 'de>,
    table: &'static Table,
    matched: &mut [MatchedKey],
    slots: &mut dyn for<'a> AnySlots<'de, NativeMap<'a, 'de>>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    // The loop is inlined for each kind of map, which takes the others' branches out of it.
    let object = match input {
        Native::Json(tokenizer) if tokenizer.eat(b'{') => Some(NativeMap::json(tokenizer, cx)?),
        _ => None,
    };
    let Some(mut map) = object else {
        return read_other(input, table, matched, slots, cx);
    };
    keys::read_entries(&mut map, table, matched, slots, cx)?;
    map.close(cx);
    Ok(true)
}

#[inline(never)]
fn read_other<'de>(
    input: Native<'_, 'de>,
    table: &'static Table,
    matched: &mut [MatchedKey],
    slots: &mut dyn for<'a> AnySlots<'de, NativeMap<'a, 'de>>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    let by_index;
    let mut map = match input {
        Native::Tail(tail) => {
            if let Some(mut map) = NativeMap::of_json_tail(tail) {
                keys::read_entries(&mut map, table, matched, slots, cx)?;
                return Ok(true);
            }
            NativeMap::of_tail(tail)
        }
        Native::Node(Node::List(items)) if cx.settings.serde_shapes && !table.extras.keyed_only => {
            let is_whole = items.len() == table.without(flag::UNREAD).count();
            if !is_whole && !positions::may_have(items.len(), table, expected, cx)? {
                return Ok(false);
            }
            by_index = indexed(items);
            NativeMap::nodes(&by_index, false, cx)?
        }
        _ => match input.open_map(Want::One, expected(table), cx)? {
            Some(map) => map,
            None => return Ok(false),
        },
    };
    keys::read_entries(&mut map, table, matched, slots, cx)?;
    map.close(cx);
    Ok(true)
}

/// A buffered list as the map from each field's index to its value, which serde takes for a struct too.
#[cold]
fn indexed<'de>(items: &[Node<'de>]) -> Vec<(Node<'de>, Node<'de>)> {
    (0..).map(Node::Uint).zip(items.iter().cloned()).collect()
}

impl<'de, T: ReadFields<'de, V>, V, const N: usize> Read<'de, T> for Body<layout::Named, V, N> {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        if const { I::HINTED && T::TABLE.all_have(flag::UNREAD) } {
            note_format(&input, cx);
        }
        let read: fn(I, _, &mut Context<'de>) -> Flow =
            const { if I::NATIVE { from_native } else { I::visit } };
        read(input, NamedVisitor::<T, V, N>(out, PhantomData), cx)
    }

    #[inline(always)]
    fn took_no_input(cx: &Context<'de>) -> bool {
        cx.struct_was_empty
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        update::merge::<T, V, N>(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        fields::add_keys(T::TABLE, fields::describe::<T, V>, keys);
    }

    #[inline]
    fn flattened() -> impl FlattenReader<'de, Option<T>> {
        StreamingFlatten::<T, V, N, ()>::new(())
    }
}
