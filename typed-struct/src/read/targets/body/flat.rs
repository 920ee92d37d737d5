//! Structs with flattened fields. The keys of a flattened struct go straight to its slots; other
//! flattened types share the entries that are left.

use alloc::vec::Vec;

use serde_core::de::{Deserializer, Visitor};

use super::fill::{self, ReadFields, Slots, conceal, fill_absent};
use super::keys::{self, KEYLESS, Strays, read_value, skip};
use super::update;
use crate::check::body::{Body, Fields, complete, layout};
use crate::check::codec::Use;
use crate::check::scope::{MatchedKey, file};
use crate::check::table::{Table, flag, rank};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Expect, Held, Input, Map};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::protocol::scalar::Scalar;
use crate::read::source::buffer::next_key;
use crate::read::targets::read::{Part, Read};
use crate::read::targets::shared::Shared;
use crate::read::targets::source::Absent;

/// A struct, or variant `V`, with flattened fields.
pub trait Flat<'de, const V: usize>: ReadFields<'de, V> {
    /// Starts to read them.
    fn parts() -> impl Parts<'de, Self::Slots>;
}

/// The flattened fields of a struct whose slots are `S`: a [`link`], or `()` for none. The methods
/// are those of `Part`.
pub trait Parts<'de, S>: Sized {
    #[doc(hidden)]
    const BUFFERS: bool = false;

    #[doc(hidden)]
    #[inline]
    fn offer<A: Map<'de>>(
        &mut self,
        _: &Table,
        _: &str,
        _: &mut A,
        _: &mut Context<'de>,
    ) -> Result<bool, A::Error> {
        Ok(false)
    }

    #[doc(hidden)]
    fn share<H: Held<'de>>(
        &mut self,
        _: &Table,
        _: &mut Shared<'de, H>,
        _: bool,
        _: &mut Context<'de>,
    ) -> Result<(), Halted> {
        Ok(())
    }

    #[doc(hidden)]
    fn is_touched(&self) -> bool {
        false
    }

    #[doc(hidden)]
    fn names(&self, _: &mut Vec<&'static str>) {}

    #[doc(hidden)]
    #[inline]
    fn finish(self, _: &Table, _: &mut S, _: &mut [MatchedKey], _: usize, _: &mut Context<'de>) {}
}

impl<S> Parts<'_, S> for () {}

/// The flattened field number `field`, followed by `next`.
#[inline]
pub fn link<'de, S, T, C: Read<'de, T>, Next: Parts<'de, S>>(
    field: usize,
    slot: fn(&mut S) -> &mut Option<T>,
    _: Use<C>,
    next: Next,
) -> impl Parts<'de, S> {
    Link {
        field,
        slot,
        part: C::part(),
        next,
    }
}

struct Link<S, T, P, Next> {
    field: usize,
    slot: fn(&mut S) -> &mut Option<T>,
    part: P,
    next: Next,
}

impl<S, T, P, Next> Link<S, T, P, Next> {
    #[inline]
    fn file(&self, table: &Table, mark: usize, cx: &mut Context<'_>) {
        if cx.errors.any_since(mark) {
            file(&mut cx.errors, mark, table, self.field, MatchedKey::NO);
        }
    }
}

impl<'de, S, T, P: Part<'de, T>, Next: Parts<'de, S>> Parts<'de, S> for Link<S, T, P, Next> {
    const BUFFERS: bool = P::BUFFERS || Next::BUFFERS;

    #[inline(always)]
    fn offer<A: Map<'de>>(
        &mut self,
        table: &Table,
        key: &str,
        map: &mut A,
        cx: &mut Context<'de>,
    ) -> Result<bool, A::Error> {
        let mark = cx.errors.checkpoint();
        match self.part.offer(key, map, cx) {
            Ok(false) => self.next.offer(table, key, map, cx),
            taken => {
                let taken = taken.map_err(|error| conceal(error, table, self.field, cx));
                self.file(table, mark, cx);
                taken
            }
        }
    }

    fn share<H: Held<'de>>(
        &mut self,
        table: &Table,
        shared: &mut Shared<'de, H>,
        last: bool,
        cx: &mut Context<'de>,
    ) -> Result<(), Halted> {
        let mark = cx.errors.checkpoint();
        let result = self.part.share(shared, last, cx);
        self.file(table, mark, cx);
        result.and_then(|()| self.next.share(table, shared, last, cx))
    }

    fn is_touched(&self) -> bool {
        self.part.is_touched() || self.next.is_touched()
    }

    fn names(&self, names: &mut Vec<&'static str>) {
        self.part.names(names);
        self.next.names(names);
    }

    #[inline]
    fn finish(
        self,
        table: &Table,
        slots: &mut S,
        seen: &mut [MatchedKey],
        start: usize,
        cx: &mut Context<'de>,
    ) {
        let Link {
            field,
            slot,
            part,
            next,
        } = self;
        let may_default = table.has(field, flag::DEFAULTED) && !part.is_touched();
        let mark = cx.errors.reopen(start, rank(field));
        let value = part.finish(mark, cx);
        if value.is_none() && may_default {
            cx.errors.list.truncate(mark);
        } else {
            (*slot(slots), seen[field]) = (value, MatchedKey::spelt(field));
        }
        if cx.errors.any_since(mark) {
            file(&mut cx.errors, mark, table, field, MatchedKey::NO);
        }
        next.finish(table, slots, seen, start, cx);
    }
}

/// A struct whose keys are offered to it one by one.
pub(super) struct Gathered<T: Fields<V>, const V: usize, const N: usize, P> {
    slots: Slots<T, V>,
    seen: [MatchedKey; N],
    parts: P,
}

impl<T: Fields<V>, const V: usize, const N: usize, P> Gathered<T, V, N, P> {
    #[inline]
    pub(super) fn new(parts: P) -> Self {
        Gathered {
            slots: Slots(T::start()),
            seen: [MatchedKey::NO; N],
            parts,
        }
    }
}

impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize, P: Parts<'de, T::Slots>>
    Part<'de, T> for Gathered<T, V, N, P>
{
    const BUFFERS: bool = P::BUFFERS;

    #[inline(always)]
    fn offer<A: Map<'de>>(
        &mut self,
        key: &str,
        map: &mut A,
        cx: &mut Context<'de>,
    ) -> Result<bool, A::Error> {
        match T::TABLE.find(key, KEYLESS) {
            Some(spelling) => read_value(
                map,
                T::TABLE,
                (T::TABLE.owner(spelling), spelling),
                &mut self.seen,
                &mut self.slots,
                cx,
            )
            .map(|()| true),
            None => self.parts.offer(T::TABLE, key, map, cx),
        }
    }

    fn share<H: Held<'de>>(
        &mut self,
        shared: &mut Shared<'de, H>,
        last: bool,
        cx: &mut Context<'de>,
    ) -> Result<(), Halted> {
        self.parts.share(T::TABLE, shared, last, cx)
    }

    fn is_touched(&self) -> bool {
        self.seen != [MatchedKey::NO; N] || self.parts.is_touched()
    }

    fn names(&self, names: &mut Vec<&'static str>) {
        names.extend(keys::names(T::TABLE));
        self.parts.names(names);
    }

    #[inline]
    fn finish(self, start: usize, cx: &mut Context<'de>) -> Option<T> {
        let (
            Gathered {
                slots: Slots(mut slots),
                mut seen,
                parts,
            },
            mut out,
        ) = (self, None);
        parts.finish(T::TABLE, &mut slots, &mut seen, start, cx);
        if seen.contains(&MatchedKey::NO) {
            fill_absent(T::TABLE, &mut seen, cx, &mut |field, cx| {
                drop(T::field(&mut slots, field, Absent(cx)))
            });
        }
        complete(slots, &seen, start, &mut out, &mut cx.errors);
        out
    }
}

fn read_entries<'de, T, P: Part<'de, T>, A: Map<'de>>(
    mut map: A,
    table: &Table,
    mut whole: P,
    cx: &mut Context<'de>,
) -> Result<Option<T>, A::Error> {
    let (start, strays, mut shared) = (
        cx.errors.checkpoint(),
        Strays::of(&map, table, cx),
        Shared::new(),
    );
    let stray = |key: &Node<'de>, whole: &P, cx: &mut Context<'de>| {
        let known = || {
            let mut names = Vec::new();
            whole.names(&mut names);
            names.into_iter()
        };
        strays.meet(key.scalar().unwrap_or(Scalar::Null), known, cx);
    };
    while let Some(key) = next_key(&mut map, cx)? {
        let name = key.name();
        if let Some(name) = name
            && whole.offer(name, &mut map, cx)?
        {
            continue;
        }
        if P::BUFFERS && !strays.is_reserved(name) {
            shared.push(map.hold(key, cx)?);
        } else {
            stray(&key, &whole, cx);
            skip(&mut map, cx)?;
        }
    }
    if P::BUFFERS {
        // Each field passes over the keys of the others, which are counted here instead.
        let ignored = cx.tally.ignored;
        for last in [false, true] {
            whole.share(&mut shared, last, cx).map_err(Halted::unwind)?;
        }
        cx.tally.ignored = ignored;
        for key in shared.into_unknown(cx) {
            stray(&key, &whole, cx);
            cx.go_on().map_err(Halted::unwind)?;
        }
    }
    Ok(whole.finish(start, cx))
}

struct Entries<'a, T, const V: usize, const N: usize>(&'a mut Option<T>);

impl<'de, T: Flat<'de, V>, const V: usize, const N: usize> Expect<'de> for Entries<'_, T, V, N> {
    fn expected(&self) -> &'static str {
        T::TABLE.expected_map()
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, X: Visitor<'x>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_map(visitor)
    }

    #[inline]
    fn map<A: Map<'de>>(self, map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        *self.0 = read_entries(map, T::TABLE, Gathered::<T, V, N, _>::new(T::parts()), cx)?;
        Ok(())
    }
}

impl<'de, T: Flat<'de, V>, const V: usize, const N: usize> Read<'de, T>
    for Body<layout::Flat, V, N>
{
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        input.take(Entries::<T, V, N>(out), cx)
    }

    fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        update::merge::<T, V, N>(value, &patch, cx)
    }

    fn outline(outline: &mut Outline) {
        fill::outline(T::TABLE, fill::describe::<T, V>, outline);
    }

    fn part() -> impl Part<'de, T> {
        Gathered::<T, V, N, _>::new(T::parts())
    }
}
