//! Fills the slots of a struct, one field at a time.

use serde_core::de;

use super::merge::Merge;
use crate::check::body::Fields;
use crate::check::scope::{MatchedKey, file};
use crate::check::table::{Naming, Table, flag};
use crate::error::{Error, problem};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::outline::{Describe, Outline};
use crate::read::targets::source::{Described, Feed, Next, SlotVisitor};

/// The fields of a struct, or of variant `V`, that can be read.
pub trait ReadFields<'de, const V: usize>: Fields<V> {
    /// Gives the slot and the codec of a field to `source`.
    ///
    /// # Errors
    /// Those of `source`.
    fn field<S: SlotVisitor<'de>>(
        slots: &mut Self::Slots,
        field: usize,
        source: S,
    ) -> Result<(), S::Error>;

    /// Gives a field and its codec to `merge`.
    ///
    /// # Errors
    /// Those of `merge`.
    #[inline]
    fn merge(&mut self, _field: usize, _merge: Merge<'_, 'de>) -> Result<(), Halted> {
        Ok(())
    }
}

/// The slots of any struct, so that the loops over keys and items exist once for each format.
pub(super) trait Sink<'de, F: Feed<'de>> {
    /// With no feed, the field is absent.
    fn fill(
        &mut self,
        field: usize,
        feed: Option<&mut F>,
        cx: &mut Context<'de>,
    ) -> Result<(), F::Error>;
}

pub(super) struct Slots<T: Fields<V>, const V: usize>(pub(super) T::Slots);

impl<'de, T: ReadFields<'de, V>, const V: usize, F: Feed<'de>> Sink<'de, F> for Slots<T, V> {
    #[inline]
    fn fill(
        &mut self,
        field: usize,
        feed: Option<&mut F>,
        cx: &mut Context<'de>,
    ) -> Result<(), F::Error> {
        T::field(&mut self.0, field, Next(feed, cx))
    }
}

/// Files the errors of a field that was just read. Blank text counts as no value at all.
#[cold]
pub(super) fn settle<E: de::Error>(
    result: Result<(), E>,
    mark: usize,
    table: &Table,
    field: usize,
    seen: &mut MatchedKey,
    cx: &mut Context<'_>,
) -> Result<(), E> {
    let result = result.map_err(|error| conceal(error, table, field, cx));
    if cx.errors.take_blank(mark) {
        *seen = MatchedKey::NO;
    } else {
        file(&mut cx.errors, mark, table, field, *seen);
    }
    result.and_then(|()| cx.go_on().map_err(Halted::unwind))
}

/// A hinted format quotes the value that it refuses, so for a secret our own error takes its place.
#[cold]
pub(super) fn conceal<E: de::Error>(
    error: E,
    table: &Table,
    field: usize,
    cx: &mut Context<'_>,
) -> E {
    if table.has(field, flag::SECRET) && cx.settings.serde_shapes && cx.halt.is_none() {
        return cx.abort(Error::new("type", "is not valid")).unwind();
    }
    error
}

/// Deals with each field whose key did not come, and that has no default. `absent` asks its type.
pub(super) fn fill_absent<'de>(
    table: &Table,
    seen: &mut [MatchedKey],
    cx: &mut Context<'de>,
    absent: &mut dyn FnMut(usize, &mut Context<'de>),
) {
    for (field, (seen, flags)) in seen.iter_mut().zip(table.flags).enumerate() {
        if *seen != MatchedKey::NO
            || flags & (flag::UNREAD | flag::FLATTENED | flag::DEFAULTED | flag::OPTIONAL) != 0
        {
            continue;
        }
        let mark = cx.errors.checkpoint();
        if flags & flag::ENFORCED == 0 {
            absent(field, cx);
        } else {
            cx.fail(problem::missing());
        }
        *seen = MatchedKey::spelt(field);
        if cx.errors.any_since(mark) {
            file(&mut cx.errors, mark, table, field, *seen);
        }
    }
}

/// How the type of a field describes itself.
pub(super) fn describe<'de, T: ReadFields<'de, V>, const V: usize>(field: usize) -> Describe {
    let mut describe = None;
    drop(T::field(&mut T::start(), field, Described(&mut describe)));
    describe.unwrap_or(Outline::nothing)
}

/// Adds the keys of a struct's fields.
pub(super) fn outline(table: &Table, describe: fn(usize) -> Describe, outline: &mut Outline) {
    outline.is_struct |= table.extras.naming == Naming::Keys;
    for (key, field) in table.spellings(flag::UNREAD) {
        let secret = table
            .has(field, flag::SECRET)
            .then_some(Outline::secret as Describe);
        for describe in [describe(field)].into_iter().chain(secret) {
            match table.extras.naming {
                Naming::Keys if !table.has(field, flag::FLATTENED) => {
                    outline.keys.push((key, describe))
                }
                Naming::Positions => outline.items.push(describe),
                _ => describe(outline),
            }
        }
    }
}
