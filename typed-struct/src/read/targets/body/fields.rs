//! Fills the slots of a struct, one field at a time.

use super::merge::Merge;
use crate::check::body::Fields;
use crate::check::error_list::Checkpoint;
use crate::check::problem::Problem;
use crate::check::scope::{MatchedKey, prefix_field};
use crate::check::table::{Naming, Table, flag};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Map, Pending};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::targets::slot::{Described, FromMap, SlotVisitor};

/// The fields of a struct, or of variant `V`, that can be read. Generated code implements it.
#[doc(hidden)]
pub trait ReadFields<'de, V>: Fields<V> {
    /// Gives the slot and the codec of a field to `visitor`.
    ///
    /// # Errors
    /// If reading cannot go on.
    fn field<S: SlotVisitor<'de>>(slots: &mut Self::Slots, field: usize, visitor: S) -> Flow<bool>;

    /// Gives a field and its codec to `merge`.
    ///
    /// # Errors
    /// If reading cannot go on.
    #[inline]
    fn merge(&mut self, _field: usize, _merge: Merge<'_, 'de>) -> Flow {
        Ok(())
    }
}

/// The slots of any struct. It is used as `dyn`, so that the loop over keys is compiled once for each
/// kind of map, and not once for each struct.
pub(super) trait AnySlots<'de, A> {
    /// Fills a field as [`FromMap`] does.
    fn fill(
        &mut self,
        field: usize,
        value: &mut Pending<'_, 'de, A>,
        cx: &mut Context<'de>,
    ) -> Flow<bool>;
}

pub(super) struct Slots<T: Fields<V>, V>(pub(super) T::Slots);

impl<'de, T: ReadFields<'de, V>, V, A: Map<'de>> AnySlots<'de, A> for Slots<T, V> {
    #[inline]
    fn fill(
        &mut self,
        field: usize,
        value: &mut Pending<'_, 'de, A>,
        cx: &mut Context<'de>,
    ) -> Flow<bool> {
        T::field(&mut self.0, field, FromMap(value, cx))
    }
}

/// Gives what was recorded since `checkpoint` the path of a field, whose read ended with `result`.
#[cold]
pub(super) fn leave_field(
    result: Flow,
    checkpoint: Checkpoint,
    table: &Table,
    (field, key): (usize, MatchedKey),
    cx: &mut Context<'_>,
) -> Flow {
    if table.has(field, flag::SECRET) {
        cx.conceal(checkpoint, &result);
    }
    note_secrets(table, cx);
    prefix_field(&mut cx.errors, checkpoint, table, field, key);
    result
}

/// Comes with an error in a struct, whose secrets may be on the same line of the input.
#[cold]
pub(super) fn note_secrets(table: &Table, cx: &mut Context<'_>) {
    if table.has_any(flag::SECRET) {
        cx.note_secret_nearby();
    }
}

/// As [`leave_field`], for a field that had a value in the input. Blank text counts as none.
#[cold]
#[inline(never)]
pub(super) fn close_field(
    result: Flow<bool>,
    checkpoint: Checkpoint,
    table: &Table,
    (field, key): (usize, &mut MatchedKey),
    cx: &mut Context<'_>,
) -> Flow {
    if result.is_ok() && cx.errors.take_blank(checkpoint) {
        *key = MatchedKey::NONE;
        return Ok(());
    }
    leave_field(result.map(drop), checkpoint, table, (field, *key), cx)?;
    cx.halt_if_full()
}

/// Deals with each field whose key did not come, and that has no default. `absent` asks its type for a
/// value, and says whether it had one.
pub(super) fn fill_absent<'de>(
    table: &Table,
    matched: &mut [MatchedKey],
    absent: &mut dyn FnMut(usize, &mut Context<'de>) -> Flow<bool>,
    cx: &mut Context<'de>,
) -> Flow {
    const NEEDS_NO_KEY: u8 = flag::UNREAD | flag::FLATTENED | flag::DEFAULTED | flag::OPTIONAL;
    let mut next = 0;
    // Iterators would be most of this loop in an unoptimized build.
    while next < matched.len() {
        let (field, key, flags) = (next, &mut matched[next], table.flags[next]);
        next += 1;
        if flags & NEEDS_NO_KEY != 0 || *key != MatchedKey::NONE {
            continue;
        }
        *key = MatchedKey::at(field);
        let checkpoint = cx.errors.checkpoint();
        match if flags & flag::ENFORCED == 0 {
            absent(field, cx)
        } else {
            Ok(false)
        } {
            Ok(false) => {
                note_secrets(table, cx);
                cx.reject_at(table.step(field, None), Problem::Missing)?;
            }
            Ok(true) if !cx.errors.any_since(checkpoint) => {}
            result => leave_field(result.map(drop), checkpoint, table, (field, *key), cx)?,
        }
    }
    Ok(())
}

/// How the type of a field describes its keys.
pub(super) fn describe<'de, T: ReadFields<'de, V>, V>(field: usize) -> Describe {
    let mut describe = None;
    drop(T::field(&mut T::start(), field, Described(&mut describe)));
    describe.unwrap_or(KeyTree::nothing)
}

/// Adds the keys of a struct's fields.
pub(super) fn add_keys(table: &Table, describe: fn(usize) -> Describe, keys: &mut KeyTree) {
    keys.is_struct |= table.extras.naming == Naming::Keys;
    keys.computed.extend(table.extras.ignored);
    for (key, field) in table.spellings(flag::UNREAD) {
        if key != table.keys[field] {
            keys.aliases.push((key, table.keys[field]));
        }
        let secret = table
            .has(field, flag::SECRET)
            .then_some(KeyTree::secret as Describe);
        for describe in [describe(field)].into_iter().chain(secret) {
            match table.extras.naming {
                Naming::Keys if !table.has(field, flag::FLATTENED) => {
                    keys.keys.push((key, describe))
                }
                Naming::Positions => keys.items.push(describe),
                Naming::Keys => {
                    // A flattened `Option` does not make its struct optional.
                    let takes_null = keys.takes_null;
                    describe(keys);
                    keys.takes_null = takes_null;
                }
                Naming::Hidden => describe(keys),
            }
        }
    }
}
