//! Fields in the order of a list: tuple structs, and any struct in a positional format.

use serde_core::de::{Deserializer, Visitor};

use super::fill::{self, ReadFields, fill_absent, settle};
use crate::check::body::{Body, complete, layout};
use crate::check::codec::Use;
use crate::check::scope::MatchedKey;
use crate::check::table::{Table, flag};
use crate::error::{problem, term};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Expect, Input, Seq, Want, end_seq};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::targets::read::{Read, Slot};
use crate::read::targets::source::{Absent, SlotVisitor};

/// Reads one item into a field. There is no call between them, since a positional format can take
/// less time over a value than a call does.
struct Item<'a, 'de, A>(&'a mut Items<A>, &'a mut Context<'de>);

impl<'de, A: Seq<'de>> SlotVisitor<'de> for Item<'_, 'de, A> {
    type Error = A::Error;

    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Result<(), A::Error> {
        self.0.ended = !self.0.seq.item(Slot::<T, C>::new(slot), self.1)?;
        Ok(())
    }
}

struct Items<A> {
    seq: A,
    ended: bool,
}

/// Takes the slots by value, so that those of a full list need never be in memory.
#[cold]
fn with_absent<'de, T: ReadFields<'de, V>, const V: usize>(
    mut slots: T::Slots,
    seen: &mut [MatchedKey],
    cx: &mut Context<'de>,
) -> T::Slots {
    fill_absent(T::TABLE, seen, cx, &mut |field, cx| {
        drop(T::field(&mut slots, field, Absent(cx)))
    });
    slots
}

/// Whether a list may have `found` items, which it may if only fields with a default are left.
#[cold]
fn fits(table: &Table, found: usize, cx: &mut Context<'_>) -> bool {
    let fields = table.without(flag::UNREAD);
    let expected = fields.clone().count();
    let fits = found < expected
        && fields
            .skip(found)
            .all(|field| table.has(field, flag::DEFAULTED));
    if !fits {
        cx.fail(problem::wrong_length(expected, found));
    }
    fits
}

#[inline]
pub(super) fn read<'de, T: ReadFields<'de, V>, const V: usize, const N: usize, A: Seq<'de>>(
    seq: A,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Result<(), A::Error> {
    let (start, mut seen, mut slots) = (cx.errors.checkpoint(), [MatchedKey::NO; N], T::start());
    let (table, mut items, mut found) = (T::TABLE, Items { seq, ended: false }, 0);
    for (field, seen) in seen.iter_mut().enumerate() {
        if const { T::TABLE.has_any(flag::UNREAD) } && table.has(field, flag::UNREAD) {
            continue;
        }
        *seen = MatchedKey::spelt(field);
        let mark = cx.errors.checkpoint();
        match T::field(&mut slots, field, Item(&mut items, cx)) {
            Ok(()) if cx.errors.checkpoint() == mark => {}
            result => settle(result, mark, table, field, seen, cx)?,
        }
        if items.ended {
            *seen = MatchedKey::NO;
            break;
        }
        found += 1;
    }
    let extra = if items.ended {
        0
    } else {
        end_seq(&mut items.seq)?
    };
    let fits = !items.ended && extra == 0 || fits(table, found + extra, cx);
    if fits && seen.contains(&MatchedKey::NO) {
        slots = with_absent::<T, V>(slots, &mut seen, cx);
    }
    complete(slots, &seen, start, out, &mut cx.errors);
    Ok(())
}

struct Tuple<'a, T, const V: usize, const N: usize>(&'a mut Option<T>);

impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize> Expect<'de>
    for Tuple<'_, T, V, N>
{
    const WANT: Want = Want::List;

    fn expected(&self) -> &'static str {
        T::TABLE.extras.expecting.unwrap_or(term::LIST)
    }

    #[inline]
    fn request<'x, D: Deserializer<'x>, X: Visitor<'x>>(
        deserializer: D,
        visitor: X,
    ) -> Result<X::Value, D::Error> {
        deserializer.deserialize_tuple_struct(
            T::TABLE.name,
            T::TABLE.without(flag::UNREAD).count(),
            visitor,
        )
    }

    #[inline]
    fn seq<A: Seq<'de>>(self, seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        read::<T, V, N, A>(seq, self.0, cx)
    }
}

impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize> Read<'de, T>
    for Body<layout::Tuple, V, N>
{
    #[inline]
    fn read<I: Input<'de>>(
        input: I,
        out: &mut Option<T>,
        cx: &mut Context<'de>,
    ) -> Result<(), I::Error> {
        input.take(Tuple::<T, V, N>(out), cx)
    }

    fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
        super::update::merge::<T, V, N>(value, &patch, cx)
    }

    fn outline(outline: &mut Outline) {
        fill::outline(T::TABLE, fill::describe::<T, V>, outline);
    }
}
