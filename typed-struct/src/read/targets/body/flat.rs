//! Structs with flattened fields. `flatten` says how each kind of field gets its keys.

use alloc::vec::Vec;
use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::fields::{self, AnySlots, ReadFields, Slots, fill_absent, leave_field};
use super::keys::{FieldKey, KEYLESS, add_names, find_field, likely_key, read_value};
use super::leftovers::{Flattened, read_keys, read_native_keys};
use super::{named, update};
use crate::check::body::{Body, Fields, complete, layout};
use crate::check::codec::Use;
use crate::check::error_list::Checkpoint;
use crate::check::key_index::same_key;
use crate::check::problem::Expected;
use crate::check::scope::MatchedKey;
use crate::check::table::{Table, flag};
use crate::read::protocol::context::{Context, Flow, Halted};
use crate::read::protocol::input::{Input, Map, Pending, ValueVisitor};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::targets::flatten::{FlattenBuffer, FlattenReader, Taken, Turn};
use crate::read::targets::read::Read;
use crate::read::targets::slot::Absent;

/// The slots `S` of a struct of `N` fields, and the key that each was filled under.
pub type Filled<S, const N: usize> = (S, [MatchedKey; N]);

/// A struct, or variant `V`, with flattened fields. Generated code implements it.
#[doc(hidden)]
pub trait Flat<'de, V, const N: usize>: ReadFields<'de, V> {
    /// Starts to read them: a chain of [`link`]s that ends in `()`.
    fn flattened_fields() -> impl FlattenReader<'de, Filled<Self::Slots, N>>;
}

/// The flattened field number `field` of the struct that has `table`, followed by `next`.
#[inline]
pub fn link<'de, S, T, C: Read<'de, T>, Next: FlattenReader<'de, Filled<S, N>>, const N: usize>(
    table: &'static Table,
    field: usize,
    slot: fn(&mut S) -> &mut Option<T>,
    _: Use<C>,
    next: Next,
) -> impl FlattenReader<'de, Filled<S, N>> {
    Link {
        place: Place { table, field },
        slot,
        reader: C::flattened(),
        next,
    }
}

struct Link<S, T, R, Next> {
    place: Place,
    slot: fn(&mut S) -> &mut Option<T>,
    reader: R,
    next: Next,
}

/// A flattened field, without its type.
#[derive(Clone, Copy)]
struct Place {
    table: &'static Table,
    field: usize,
}

impl Place {
    fn has_default(self) -> bool {
        self.table.has(self.field, flag::DEFAULTED)
    }

    /// Ends a step of reading the field that began at `checkpoint`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave<T>(self, result: Flow<T>, checkpoint: Checkpoint, cx: &mut Context<'_>) -> Flow<T> {
        if result.is_err() || cx.errors.any_since(checkpoint) {
            let (ended, field) = (
                result.as_ref().map(drop).map_err(|_| Halted),
                (self.field, MatchedKey::NONE),
            );
            leave_field(ended, checkpoint, self.table, field, cx)?;
        }
        result
    }

    /// Has `make` make the field's value, which it says whether it did. The result is `false` if the
    /// field's default must stand in, since none of its keys came and no value can be made without them.
    fn finish<'de>(
        self,
        is_touched: bool,
        start: Checkpoint,
        make: &mut dyn FnMut(Checkpoint, &mut Context<'de>) -> Flow<bool>,
        cx: &mut Context<'de>,
    ) -> Flow<bool> {
        let checkpoint = cx.errors.reopen(start, self.field);
        let result = if is_touched || !self.has_default() {
            make(checkpoint, cx).map(drop)
        } else {
            let mut is_made = false;
            let attempt = cx.attempt_to_gather(&mut |cx| {
                make(Checkpoint::START, cx).map(|own| is_made = own)
            })?;
            if !is_made {
                return Ok(false);
            }
            cx.commit(attempt)
        };
        self.leave(result, checkpoint, cx).map(|()| true)
    }
}

/// [`Place::finish`] for a reader. It is compiled once for each type of field, and not for each struct.
#[inline]
fn finish_field<'de, T, R: FlattenReader<'de, Option<T>>>(
    reader: &mut R,
    slot: &mut Option<T>,
    place: Place,
    start: Checkpoint,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    let is_touched = place.has_default() && reader.is_touched();
    let make = &mut |start, cx: &mut Context<'de>| {
        reader.finish(slot, start, cx)?;
        Ok(slot.is_some())
    };
    place.finish(is_touched, start, make, cx)
}

impl<'de, S, T, R, Next, const N: usize> FlattenReader<'de, Filled<S, N>> for Link<S, T, R, Next>
where
    R: FlattenReader<'de, Option<T>>,
    Next: FlattenReader<'de, Filled<S, N>>,
{
    const BUFFERS: bool = R::BUFFERS || Next::BUFFERS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer<A: Map<'de>>(
        &mut self,
        key: &str,
        value: &mut Pending<'_, 'de, A>,
        cx: &mut Context<'de>,
    ) -> Flow<Taken> {
        let checkpoint = cx.errors.checkpoint();
        match self.reader.offer(key, value, cx) {
            Ok(Taken::No) => self.next.offer(key, value, cx),
            taken => self.place.leave(taken, checkpoint, cx),
        }
    }

    fn share(
        &mut self,
        buffer: &mut FlattenBuffer<'_, 'de>,
        turn: Turn,
        cx: &mut Context<'de>,
    ) -> Flow {
        let (checkpoint, is_optional) = (
            cx.errors.checkpoint(),
            turn.is_optional || self.place.has_default(),
        );
        let result = self.reader.share(
            buffer,
            Turn {
                is_optional,
                ..turn
            },
            cx,
        );
        self.place.leave(result, checkpoint, cx)?;
        self.next.share(buffer, turn, cx)
    }

    fn is_touched(&self) -> bool {
        self.reader.is_touched() || self.next.is_touched()
    }

    fn names(&self, names: &mut Vec<&'static str>) {
        self.reader.names(names);
        self.next.names(names);
    }

    #[inline]
    fn finish(&mut self, out: &mut Filled<S, N>, start: Checkpoint, cx: &mut Context<'de>) -> Flow {
        let slot = (self.slot)(&mut out.0);
        if finish_field(&mut self.reader, slot, self.place, start, cx)? {
            out.1[self.place.field] = MatchedKey::at(self.place.field);
        }
        self.next.finish(out, start, cx)
    }
}

/// A struct whose keys are offered to it one by one. `R` reads its own flattened fields.
pub(super) struct StreamingFlatten<T: Fields<V>, V, const N: usize, R> {
    slots: Slots<T, V>,
    matched: [MatchedKey; N],
    /// The field after the last one that took a key.
    likely: usize,
    flattened: R,
}

impl<T: Fields<V>, V, const N: usize, R> StreamingFlatten<T, V, N, R> {
    #[inline]
    pub(super) fn new(flattened: R) -> Self {
        StreamingFlatten {
            slots: Slots(T::start()),
            matched: [MatchedKey::NONE; N],
            likely: 0,
            flattened,
        }
    }
}

/// Reads `value` if one of the fields in `table` takes `key`. The `likely` one is tried first.
#[inline(never)]
fn offer_to_fields<'de, A: Map<'de>>(
    key: &str,
    value: &mut Pending<'_, 'de, A>,
    (table, likely): (&Table, &mut usize),
    matched: &mut [MatchedKey],
    slots: &mut dyn AnySlots<'de, A>,
    cx: &mut Context<'de>,
) -> Flow<Taken> {
    let found = match likely_key(table, *likely, KEYLESS) {
        Some(own) if same_key(own, key) => FieldKey::own(*likely),
        _ => match find_field(table, key, cx) {
            Some(found) => found,
            // A computed key must reach neither a catch-all map nor the outer struct's unknown keys.
            None if table.extras.ignored.contains(&key) => return Ok(Taken::KeyOnly),
            None => return Ok(Taken::No),
        },
    };
    *likely = found.field + 1;
    match read_value(value, table, found, matched, slots, cx)? {
        true => Ok(Taken::WithValue),
        false => Ok(Taken::KeyOnly),
    }
}

impl<'de, T, V, const N: usize, R> FlattenReader<'de, Option<T>> for StreamingFlatten<T, V, N, R>
where
    T: ReadFields<'de, V>,
    R: FlattenReader<'de, Filled<T::Slots, N>>,
{
    const BUFFERS: bool = R::BUFFERS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer<A: Map<'de>>(
        &mut self,
        key: &str,
        value: &mut Pending<'_, 'de, A>,
        cx: &mut Context<'de>,
    ) -> Flow<Taken> {
        if const { T::TABLE.key_filter() }.may_have(key) || cx.settings.lax {
            let place = (T::TABLE, &mut self.likely);
            match offer_to_fields(key, value, place, &mut self.matched, &mut self.slots, cx) {
                Ok(Taken::No) => {}
                taken => return taken,
            }
        }
        self.flattened.offer(key, value, cx)
    }

    #[inline]
    fn share(
        &mut self,
        buffer: &mut FlattenBuffer<'_, 'de>,
        turn: Turn,
        cx: &mut Context<'de>,
    ) -> Flow {
        self.flattened.share(buffer, turn, cx)
    }

    #[inline]
    fn is_touched(&self) -> bool {
        MatchedKey::any(&self.matched) || self.flattened.is_touched()
    }

    fn names(&self, names: &mut Vec<&'static str>) {
        add_names(T::TABLE, names);
        self.flattened.names(names);
    }

    #[inline]
    fn finish(&mut self, out: &mut Option<T>, start: Checkpoint, cx: &mut Context<'de>) -> Flow {
        let slots = &mut self.slots;
        fill_absent(
            T::TABLE,
            &mut self.matched,
            &mut |field, cx| T::field(&mut slots.0, field, Absent(cx)),
            cx,
        )?;
        let mut filled = (core::mem::replace(&mut slots.0, T::start()), self.matched);
        self.flattened.finish(&mut filled, start, cx)?;
        complete(filled.0, &filled.1, start, out, &mut cx.errors);
        Ok(())
    }
}

struct FlatVisitor<'a, T, V, const N: usize>(&'a mut Option<T>, Use<V>);

impl<'de, T: Flat<'de, V, N>, V, const N: usize> ValueVisitor<'de> for FlatVisitor<'_, T, V, N> {
    fn expected(&self) -> Expected {
        named::expected(T::TABLE)
    }

    #[inline]
    fn request<D: Deserializer<'de>, X: Visitor<'de>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_map(visitor)
    }

    #[inline]
    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        let (start, mut reader) = (cx.errors.checkpoint(), reader::<T, V, N>());
        read_keys(map, T::TABLE, reader.buffers(), &mut reader, cx)?;
        reader.0.finish(self.0, start, cx)
    }
}

#[inline]
fn from_native<'de, T: Flat<'de, V, N>, V, const N: usize, I: Input<'de>>(
    input: I,
    FlatVisitor(out, _): FlatVisitor<'_, T, V, N>,
    cx: &mut Context<'de>,
) -> Flow {
    let (start, mut reader) = (cx.errors.checkpoint(), reader::<T, V, N>());
    if let Some(input) = input.as_native()
        && read_native_keys(input, T::TABLE, reader.buffers(), &mut reader, cx)?
    {
        return reader.0.finish(out, start, cx);
    }
    Ok(())
}

#[inline]
fn reader<'de, T: Flat<'de, V, N>, V, const N: usize>()
-> Flattened<impl FlattenReader<'de, Option<T>>, Option<T>> {
    Flattened(
        StreamingFlatten::<T, V, N, _>::new(T::flattened_fields()),
        PhantomData,
    )
}

impl<'de, T: Flat<'de, V, N>, V, const N: usize> Read<'de, T> for Body<layout::Flat, V, N> {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        if !I::NATIVE {
            cx.settings.binary = input.is_binary(cx);
        }
        let read: fn(I, _, &mut Context<'de>) -> Flow =
            const { if I::NATIVE { from_native } else { I::visit } };
        read(input, FlatVisitor::<T, V, N>(out, PhantomData), cx)
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        update::merge::<T, V, N>(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        fields::add_keys(T::TABLE, fields::describe::<T, V>, keys);
    }

    #[inline]
    fn flattened() -> impl FlattenReader<'de, Option<T>> {
        StreamingFlatten::<T, V, N, _>::new(T::flattened_fields())
    }
}
