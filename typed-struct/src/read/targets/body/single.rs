//! One field that stands for the whole: newtypes, and `transparent` structs.

use core::marker::PhantomData;

use super::fields::{self, ReadFields, leave_field};
use super::merge::Merge;
use crate::check::body::{Body, complete, layout, review};
use crate::check::codec::Use;
use crate::check::error_list::Checkpoint;
use crate::check::scope::MatchedKey;
use crate::check::table::{Table, flag};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Seed};
use crate::read::protocol::key_tree::KeyTree;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::targets::read::Read;
use crate::read::targets::slot::{Absent, SlotVisitor};

/// The one field that is read.
const fn the_field(table: &Table) -> usize {
    let mut field = 0;
    while field + 1 < table.flags.len() && table.flags[field] & flag::UNREAD != 0 {
        field += 1;
    }
    field
}

/// Ends the read of the one field, which then counts as matched.
#[inline]
fn close<const N: usize>(
    result: Flow,
    start: Checkpoint,
    (table, field): (&Table, usize),
    cx: &mut Context<'_>,
) -> Flow<[MatchedKey; N]> {
    let mut matched = [MatchedKey::NONE; N];
    matched[field] = MatchedKey::at(field);
    if result.is_err() || cx.errors.any_since(start) {
        leave_field(result, start, table, (field, MatchedKey::at(field)), cx)?;
    }
    Ok(matched)
}

/// Fills the slot from an input, and notes whether that took any.
struct FromInner<'a, 'de, I>(I, &'a mut Context<'de>);

impl<'de, I: Input<'de>> SlotVisitor<'de> for FromInner<'_, 'de, I> {
    #[inline]
    fn read<T, C: Read<'de, T>>(self, slot: &mut Option<T>, _: Use<C>) -> Flow<bool> {
        C::read(self.0, slot, self.1)?;
        if I::HINTED {
            self.1.struct_was_empty = C::took_no_input(self.1);
        }
        Ok(true)
    }
}

struct InnerSeed<'a, T, V, const N: usize>(&'a mut Option<T>, Use<V>);

impl<'de, T: ReadFields<'de, V>, V, const N: usize> Seed<'de> for InnerSeed<'_, T, V, N> {
    #[inline]
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow {
        let (field, start, mut slots) = (
            const { the_field(T::TABLE) },
            cx.errors.checkpoint(),
            T::start(),
        );
        if const { T::TABLE.flags[the_field(T::TABLE)] & flag::DEFAULTED != 0 }
            && cx.settings.pairs
            && input.as_native().is_some_and(Native::is_blank)
        {
            cx.blank();
            return Ok(());
        }
        let result = T::field(&mut slots, field, FromInner(input, cx)).map(drop);
        let matched = close::<N>(result, start, (T::TABLE, field), cx)?;
        complete(slots, &matched, start, self.0, &mut cx.errors);
        Ok(())
    }
}

/// The type's own default if it has one. Otherwise, if it `inherits`, what the field's type makes of an
/// absent key.
fn absent<'de, T: ReadFields<'de, V>, V, const N: usize>(
    inherits: bool,
    out: &mut Option<T>,
    cx: &mut Context<'de>,
) -> Flow<bool> {
    let (field, start, mut slots) = (the_field(T::TABLE), cx.errors.checkpoint(), T::start());
    let mut matched = [MatchedKey::NONE; N];
    if !T::TABLE.has(field, flag::DEFAULTED) {
        if !inherits
            || T::TABLE.has(field, flag::ENFORCED)
            || !T::field(&mut slots, field, Absent(cx))?
        {
            return Ok(false);
        }
        matched = close(Ok(()), start, (T::TABLE, field), cx)?;
    }
    complete(slots, &matched, start, out, &mut cx.errors);
    Ok(out.is_some() || cx.errors.any_since(start))
}

fn merge<'de, T: ReadFields<'de, V>, V, const N: usize>(
    value: &mut T,
    patch: &Node<'de>,
    cx: &mut Context<'de>,
) -> Flow {
    let (field, start) = (the_field(T::TABLE), cx.errors.checkpoint());
    let result = value.merge(field, Merge::new(patch, cx));
    let matched = close::<N>(result, start, (T::TABLE, field), cx)?;
    if !cx.errors.is_incomplete(start) {
        review(value, &matched, start, &mut cx.errors);
    }
    Ok(())
}

macro_rules! single {
    ($($layout:ident, $is_newtype:literal;)*) => {$(
        impl<'de, T: ReadFields<'de, V>, V, const N: usize> Read<'de, T> for Body<layout::$layout, V, N> {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
                let seed = InnerSeed::<T, V, N>(out, PhantomData);
                if $is_newtype { input.newtype(T::TABLE.name, seed, cx) } else { seed.read(input, cx) }
            }

            // As in serde, a newtype of an option needs its key. In a form, where a checkbox or a
            // selection cannot send one when it is empty, it does not.
            fn absent(out: &mut Option<T>, cx: &mut Context<'de>) -> Flow<bool> {
                absent::<T, V, N>(!$is_newtype || cx.settings.form, out, cx)
            }

            #[inline(always)]
            fn took_no_input(cx: &Context<'de>) -> bool {
                cx.struct_was_empty
            }

            fn merge(value: &mut T, patch: &Node<'de>, cx: &mut Context<'de>) -> Flow {
                merge::<T, V, N>(value, patch, cx)
            }

            fn keys(keys: &mut KeyTree) {
                fields::add_keys(T::TABLE, fields::describe::<T, V>, keys);
            }
        }
    )*};
}

single! {
    Newtype, true;
    Transparent, false;
}
