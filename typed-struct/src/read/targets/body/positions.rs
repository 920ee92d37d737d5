//! Fields in the order of a list: tuple structs, and any struct in a positional format.

use core::marker::PhantomData;

use serde_core::de::{Deserializer, Visitor};

use super::fields::{self, ReadFields, close_field, fill_absent};
use crate::check::body::{Body, complete, layout};
use crate::check::codec::Use;
use crate::check::problem::Expected;
use crate::check::scope::MatchedKey;
use crate::check::table::{Table, flag};
use crate::error::term;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, List, ValueVisitor, Want, end_list};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::node::Node;
use crate::read::targets::lists::note_format;
use crate::read::targets::read::{Read, Slot};
use crate::read::targets::slot::{Absent, SlotVisitor};

/// Reads the next item into a field. There is no `dyn` call between them, since a positional format
/// can take less time over a value than a call does.
struct FromList<'a, 'de, A> {
    list: &'a mut A,
    /// No field so far has taken any input.
    all_empty: &'a mut bool,
    cx: &'a mut Context<'de>,
}

impl<'de, A: List<'de>> SlotVisitor<'de> for FromList<'_, 'de, A> {
    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        let result = self.list.item(Slot::<T, C>::new(slot), self.cx);
        *self.all_empty &= C::took_no_input(self.cx);
        result
    }
}

/// Takes the slots by value, so that those of a full list need never be in memory.
#[cold]
fn with_absent<'de, T: ReadFields<'de, V>, V>(
    mut slots: T::Slots,
    matched: &mut [MatchedKey],
    cx: &mut Context<'de>,
) -> Flow<T::Slots> {
    fill_absent(
        T::TABLE,
        matched,
        &mut |field, cx| T::field(&mut slots, field, Absent(cx)),
        cx,
    )?;
    Ok(slots)
}

/// Whether a list may have `found` items, which is not the number of fields. It may if only fields with
/// a default are left.
#[cold]
pub(super) fn may_have(
    found: usize,
    table: &'static Table,
    expected: fn(&'static Table) -> Expected,
    cx: &mut Context<'_>,
) -> Flow<bool> {
    let fields = table.without(flag::UNREAD);
    let len = fields.clone().count();
    let fits = found < len
        && fields
            .skip(found)
            .all(|field| table.has(field, flag::DEFAULTED));
    if !fits {
        cx.wrong_length(expected(table), len, found)?;
    }
    Ok(fits)
}

#[inline]
pub(super) fn read<'de, T: ReadFields<'de, V>, V, const N: usize, A: List<'de>>(
    list: &mut A,
    expected: fn(&'static Table) -> Expected,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow {
    let (start, mut matched, mut slots) =
        (cx.errors.checkpoint(), [MatchedKey::NONE; N], T::start());
    let (mut found, mut is_short, mut all_empty) = (0, false, true);
    for (field, key) in matched.iter_mut().enumerate() {
        if const { T::TABLE.has_any(flag::UNREAD) } && T::TABLE.has(field, flag::UNREAD) {
            continue;
        }
        *key = MatchedKey::at(field);
        let (checkpoint, all_empty) = (cx.errors.checkpoint(), &mut all_empty);
        match T::field(
            &mut slots,
            field,
            FromList {
                list,
                all_empty,
                cx,
            },
        ) {
            Ok(true) if !cx.errors.any_since(checkpoint) => {}
            Ok(false) => {
                (*key, is_short) = (MatchedKey::NONE, true);
                break;
            }
            result => close_field(result, checkpoint, T::TABLE, (field, key), cx)?,
        }
        found += 1;
    }
    cx.struct_was_empty = all_empty;
    let extra = if is_short { 0 } else { end_list(list)? };
    let fits = !is_short && extra == 0 || may_have(found + extra, T::TABLE, expected, cx)?;
    // Only a lax reader leaves gaps, for items that are blank.
    if !A::HINTED && fits && cx.settings.lax {
        slots = with_absent::<T, V>(slots, &mut matched, cx)?;
    }
    complete(slots, &matched, start, out, &mut cx.errors);
    Ok(())
}

pub(super) fn expected(table: &'static Table) -> Expected {
    Expected::declared(term::LIST, "tuple struct", table)
}

struct TupleVisitor<'a, T, V, const N: usize>(&'a mut Option<T>, Use<V>);

impl<'de, T: ReadFields<'de, V>, V, const N: usize> ValueVisitor<'de>
    for TupleVisitor<'_, T, V, N>
{
    const WANT: Want = Want::List;

    fn expected(&self) -> Expected {
        expected(T::TABLE)
    }

    #[inline]
    fn request<D: Deserializer<'de>, X: Visitor<'de>>(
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
    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        read::<T, V, N, A>(list, expected, self.0, cx)
    }
}

impl<'de, T: ReadFields<'de, V>, V, const N: usize> Read<'de, T> for Body<layout::Tuple, V, N> {
    #[inline]
    fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        if const { I::HINTED && T::TABLE.all_have(flag::UNREAD) } {
            note_format(&input, cx);
        }
        input.visit(TupleVisitor::<T, V, N>(out, PhantomData), cx)
    }

    #[inline(always)]
    fn took_no_input(cx: &Context<'de>) -> bool {
        cx.struct_was_empty
    }

    fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
        super::update::merge::<T, V, N>(value, patch, cx)
    }

    fn keys(keys: &mut KeyTree) {
        fields::add_keys(T::TABLE, fields::describe::<T, V>, keys);
    }
}
