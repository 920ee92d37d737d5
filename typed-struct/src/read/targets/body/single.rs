//! One field that stands for the whole: newtypes, and `transparent` structs.

use serde_core::Deserializer;

use super::fill::{self, ReadFields, conceal};
use super::merge::Merge;
use crate::check::body::{Body, complete, layout, review};
use crate::check::scope::{MatchedKey, file};
use crate::check::table::{Table, flag};
use crate::error::problem;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::{Consume, Direct, Input};
use crate::read::protocol::node::Node;
use crate::read::protocol::outline::Outline;
use crate::read::source::any_format::Hinted;
use crate::read::source::stream::Seed;
use crate::read::targets::read::Read;
use crate::read::targets::source::{Absent, Whole};

#[inline]
fn the_field(table: &Table) -> usize {
    table.without(flag::UNREAD).next().unwrap_or(0)
}

/// Files the errors since `start` under the one field, which counts as seen.
#[inline]
fn seen<const N: usize>(table: &Table, start: usize, cx: &mut Context<'_>) -> [MatchedKey; N] {
    let (field, mut seen) = (the_field(table), [MatchedKey::NO; N]);
    seen[field] = MatchedKey::spelt(field);
    if cx.errors.checkpoint() > start {
        file(&mut cx.errors, start, table, field, seen[field]);
    }
    seen
}

struct Inner<'a, T, const V: usize, const N: usize>(&'a mut Option<T>);

impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize> Consume<'de>
    for Inner<'_, T, V, N>
{
    #[inline]
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        let (field, start, mut slots) = (the_field(T::TABLE), cx.errors.checkpoint(), T::start());
        if input.is_blank() && cx.settings.pairs && T::TABLE.has(field, flag::DEFAULTED) {
            cx.blank();
            return Ok(());
        }
        let result = T::field(&mut slots, field, Whole(input, cx))
            .map_err(|error| conceal(error, T::TABLE, field, cx));
        let seen = seen::<N>(T::TABLE, start, cx);
        if result.is_ok() {
            complete(slots, &seen, start, self.0, &mut cx.errors);
        }
        result
    }
}

/// Tells a hinted format that a newtype comes next.
impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize> Direct<'de>
    for Inner<'_, T, V, N>
{
    #[inline]
    fn run<D: Deserializer<'de>>(
        self,
        deserializer: D,
        cx: &mut Context<'de>,
    ) -> Result<(), D::Error> {
        if !deserializer
            .deserialize_newtype_struct(T::TABLE.name, Seed::<_, Hinted>::new(self, cx))?
        {
            cx.fail(problem::missing());
        }
        Ok(())
    }
}

/// The type's own default, if it has one.
fn defaulted<'de, T: ReadFields<'de, V>, const V: usize>(cx: &mut Context<'de>) -> Option<T> {
    let mut out = None;
    if T::TABLE.has(the_field(T::TABLE), flag::DEFAULTED) {
        complete(
            T::start(),
            &[],
            cx.errors.checkpoint(),
            &mut out,
            &mut cx.errors,
        );
    }
    out
}

/// What the field's type makes of an absent key.
fn inherited<'de, T: ReadFields<'de, V>, const V: usize, const N: usize>(
    cx: &mut Context<'de>,
) -> Option<T> {
    let (field, start, mut slots, mut out) = (
        the_field(T::TABLE),
        cx.errors.checkpoint(),
        T::start(),
        None,
    );
    if !T::TABLE.has(field, flag::ENFORCED) {
        T::field(&mut slots, field, Absent(cx)).ok()?;
        if cx.errors.has_lost(start) && cx.halt.is_none() {
            cx.errors.list.truncate(start);
            return None;
        }
        let seen = seen::<N>(T::TABLE, start, cx);
        complete(slots, &seen, start, &mut out, &mut cx.errors);
    }
    out
}

fn merge<'de, T: ReadFields<'de, V>, const V: usize, const N: usize>(
    value: &mut T,
    patch: Node<'de>,
    cx: &mut Context<'de>,
) -> Result<(), Halted> {
    let start = cx.errors.checkpoint();
    let result = value.merge(
        the_field(T::TABLE),
        Merge {
            patch,
            replaces: false,
            cx,
        },
    );
    let seen = seen::<N>(T::TABLE, start, cx);
    if !cx.errors.has_lost(start) {
        review(value, &seen, start, &mut cx.errors);
    }
    result
}

macro_rules! single {
    ($($layout:ident, $is_newtype:literal;)*) => {$(
        impl<'de, T: ReadFields<'de, V>, const V: usize, const N: usize> Read<'de, T> for Body<layout::$layout, V, N> {
            #[inline]
            fn read<I: Input<'de>>(input: I, out: &mut Option<T>, cx: &mut Context<'de>) -> Result<(), I::Error> {
                let inner = Inner::<T, V, N>(out);
                if const { $is_newtype && I::HINTED } { input.serde(inner, cx) } else { inner.consume(input, cx) }
            }

            fn absent(cx: &mut Context<'de>) -> Option<T> {
                let own = defaulted::<T, V>(cx);
                if $is_newtype || own.is_some() { own } else { inherited::<T, V, N>(cx) }
            }

            fn merge(value: &mut T, patch: Node<'de>, cx: &mut Context<'de>) -> Result<(), Halted> {
                merge::<T, V, N>(value, patch, cx)
            }

            fn outline(outline: &mut Outline) {
                fill::outline(T::TABLE, fill::describe::<T, V>, outline);
            }
        }
    )*};
}

single! {
    Newtype, true;
    Transparent, false;
}
