//! The state of checking one struct: which fields a reader has seen, and whose errors are whose.

use alloc::vec::Vec;

use super::codec::{Codec, Use};
use super::entry::Entry;
use super::error_list::{Checkpoint, ErrorList, Outcome};
use super::problem::Problem;
use super::step::Step;
use super::table::{Table, flag};
use crate::error::{Error, problem};
use crate::types::Nilable;

/// Whether a reader has met a field, and under which of the table's keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MatchedKey(u32);

impl MatchedKey {
    pub(crate) const NONE: MatchedKey = MatchedKey(0);

    /// The key at this index of `Table::keys`.
    #[inline(always)]
    pub(crate) fn at(key: usize) -> MatchedKey {
        MatchedKey(key as u32 + 1)
    }

    /// Whether any field's key has come.
    pub(crate) fn any(keys: &[MatchedKey]) -> bool {
        keys.iter().any(|key| *key != MatchedKey::NONE)
    }

    fn index(self) -> Option<usize> {
        (self.0 as usize).checked_sub(1)
    }
}

/// Moves what was recorded since `checkpoint` below a field.
#[cold]
pub(crate) fn prefix_field(
    errors: &mut ErrorList,
    checkpoint: Checkpoint,
    table: &Table,
    field: usize,
    key: MatchedKey,
) {
    if table.has(field, flag::SECRET) {
        errors.redact(checkpoint);
    }
    let mut bounds = table.extras.bounds.iter();
    if let Some((_, min, max)) = bounds.find(|(own, ..)| *own == field) {
        errors.narrow_range(checkpoint, *min, *max);
    }
    errors.prefix_path(checkpoint, &table.step(field, key.index()));
}

/// The fields that a reader has seen. It has cleaned and checked what is inside them.
#[derive(Clone, Copy)]
pub struct AlreadyChecked<'a>(pub(crate) &'a [MatchedKey]);

impl AlreadyChecked<'_> {
    /// No reader has been at work.
    pub const NONE: Self = AlreadyChecked(&[]);

    #[inline]
    fn get(self, field: usize) -> MatchedKey {
        self.0.get(field).copied().unwrap_or(MatchedKey::NONE)
    }

    /// Cleans the inside of a field, unless a reader has.
    #[inline]
    pub fn clean<T, C: Codec<T>>(self, field: usize, value: &mut T, _: Use<C>) {
        if !C::INERT && self.get(field) == MatchedKey::NONE {
            C::clean(value);
        }
    }
}

/// One struct, or one variant, being checked.
pub struct Scope<'a> {
    table: &'static Table,
    checked: AlreadyChecked<'a>,
    errors: &'a mut ErrorList,
    /// The errors of this struct are those since here.
    start: Checkpoint,
    /// Those since here have not yet been assigned to a field.
    loose: Checkpoint,
}

impl<'a> Scope<'a> {
    #[inline]
    pub(crate) fn new(
        table: &'static Table,
        matched: &'a [MatchedKey],
        errors: &'a mut ErrorList,
        start: Checkpoint,
    ) -> Self {
        Scope {
            table,
            checked: AlreadyChecked(matched),
            loose: errors.checkpoint(),
            errors,
            start,
        }
    }

    /// Whether a field still needs its default.
    #[inline]
    pub fn lacks<T>(&self, field: usize, slot: &Option<T>) -> bool {
        slot.is_none() && self.checked.get(field) == MatchedKey::NONE
    }

    /// The slot for a default that was converted from text. If its type refused it, that is an error.
    #[inline]
    pub fn converted<T>(&mut self, field: usize, value: Option<T>) -> Option<T> {
        if value.is_none() {
            self.refuse_default(field);
        }
        value
    }

    #[cold]
    fn refuse_default(&mut self, field: usize) {
        let error = Error::new("type", "is absent, and its default is no value of its type");
        self.errors
            .record(Problem::Other(error), Outcome::Unreadable, None);
        self.assign(field);
    }

    /// Holds an enforced `Nilable` to being there, so that what is written reads back.
    #[inline]
    pub fn require<T>(&mut self, field: usize, value: &Nilable<T>) {
        if value.is_absent() {
            self.errors.push(problem::missing());
            self.assign(field);
        }
    }

    /// Whether nothing is wrong so far.
    #[inline]
    pub(crate) fn is_clear(&self) -> bool {
        self.errors.outcome(self.start) == Outcome::Clean
    }

    /// Whether all the input could be read, whatever rules it breaks.
    #[inline]
    #[must_use]
    pub fn is_whole(&self) -> bool {
        !self.errors.is_incomplete(self.start)
    }

    /// Whether these fields have no errors.
    #[inline]
    #[must_use]
    pub fn passed(&self, fields: &[usize]) -> bool {
        !self.errors.any_since(self.start)
            || fields
                .iter()
                .all(|field| self.errors_of(*field).next().is_none())
    }

    /// Checks the inside of a field, unless a reader has.
    #[inline]
    pub fn look_into<T, C: Codec<T>>(&mut self, field: usize, value: &T, _: Use<C>) {
        if !C::INERT && self.checked.get(field) == MatchedKey::NONE {
            C::check(value, self.errors);
            self.close(field);
        }
    }

    /// Starts on the rules of a field.
    #[inline]
    pub fn open(&mut self, field: usize) -> &mut ErrorList {
        if self.errors.any_since(self.start) {
            self.find_holes(field);
        }
        self.errors
    }

    /// Assigns what was found since the last call to a field.
    #[inline]
    pub fn close(&mut self, field: usize) {
        if self.errors.any_since(self.start) {
            self.assign(field);
        }
    }

    /// Starts on a check, or on the rules of a field that cannot lack items.
    #[inline]
    pub fn errors(&mut self) -> &mut ErrorList {
        self.errors
    }

    /// Sorts what a check found after the errors of the fields.
    #[inline]
    pub fn close_check(&mut self) {
        if self.errors.any_since(self.loose) {
            self.errors.prefix_path(self.loose, &Step::Check);
            self.loose = self.errors.checkpoint();
        }
    }

    #[cold]
    fn assign(&mut self, field: usize) {
        self.errors.set_holes(Vec::new());
        let key = self.checked.get(field);
        prefix_field(self.errors, self.loose, self.table, field, key);
        self.loose = self.errors.checkpoint();
    }

    fn errors_of(&self, field: usize) -> impl Iterator<Item = &Entry> {
        let entries = self.errors.since(self.start).iter();
        entries.filter(move |entry| entry.is_error() && entry.is_in_field(field))
    }

    /// Finds the items that a reader had to leave out of the field's collection, so that `each` can
    /// name the others by their place in the input, and rules on the whole collection do not run.
    #[cold]
    fn find_holes(&mut self, field: usize) {
        let dropped = self.errors_of(field).filter_map(|entry| {
            let below_field = entry.trail.len().checked_sub(2)?;
            (entry.dropped_at == below_field + 1).then(|| &entry.trail[below_field])
        });
        let mut steps: Vec<&Step> = dropped.collect();
        steps.dedup();
        let position = |(count, step): (usize, &&Step)| match step {
            Step::Item(index) => *index,
            _ => count,
        };
        let holes = steps.iter().enumerate().map(position).collect();
        self.errors.set_holes(holes);
    }
}
