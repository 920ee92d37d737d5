//! The state of checking one struct: which fields a reader has seen, and whose errors are whose.

use alloc::vec::Vec;

use super::codec::{Codec, Use};
use super::error_list::{ErrorList, Fault, LAST, Origin, Step};
use super::table::{Table, flag, rank};
use crate::error::{Error, Segment, problem};
use crate::types::Nilable;

/// Whether a reader has met a field, and under which of the table's keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MatchedKey(u32);

impl MatchedKey {
    pub(crate) const NO: MatchedKey = MatchedKey(0);

    #[inline]
    pub(crate) fn spelt(spelling: usize) -> MatchedKey {
        MatchedKey(spelling as u32 + 1)
    }

    fn spelling(self) -> Option<usize> {
        (self.0 as usize).checked_sub(1)
    }
}

/// Moves the errors since `mark` below a field.
#[cold]
pub(crate) fn file(
    errors: &mut ErrorList,
    mark: usize,
    table: &Table,
    field: usize,
    seen: MatchedKey,
) {
    if table.has(field, flag::SECRET) {
        errors.redact(mark);
    }
    errors.under(mark, &table.step(field, seen.spelling()));
}

/// Moves the errors since `mark` after those of the fields, and gives the mark after them.
#[cold]
#[inline(never)]
fn file_check(errors: &mut ErrorList, mark: usize) -> usize {
    errors.under(mark, &Step::unseen(LAST));
    errors.checkpoint()
}

/// The fields that a reader has seen. It has cleaned and checked what is inside them.
#[derive(Clone, Copy)]
pub struct AlreadyChecked<'a>(pub(crate) &'a [MatchedKey]);

impl AlreadyChecked<'_> {
    /// No reader has been at work.
    pub const NONE: Self = AlreadyChecked(&[]);

    #[inline]
    fn get(self, field: usize) -> MatchedKey {
        self.0.get(field).copied().unwrap_or(MatchedKey::NO)
    }

    /// Cleans the inside of a field, unless a reader has.
    #[inline]
    pub fn clean<T, C: Codec<T>>(self, field: usize, value: &mut T, _: Use<C>) {
        if !C::INERT && self.get(field) == MatchedKey::NO {
            C::clean(value);
        }
    }
}

/// One struct, or one variant, being checked.
pub struct Scope<'a> {
    table: &'static Table,
    fresh: AlreadyChecked<'a>,
    errors: &'a mut ErrorList,
    /// The errors of this struct are those since here.
    start: usize,
    /// Those since here are not yet filed under a field.
    loose: usize,
}

impl<'a> Scope<'a> {
    #[inline]
    pub(crate) fn new(
        table: &'static Table,
        seen: &'a [MatchedKey],
        errors: &'a mut ErrorList,
        start: usize,
    ) -> Self {
        Scope {
            table,
            fresh: AlreadyChecked(seen),
            loose: errors.checkpoint(),
            errors,
            start,
        }
    }

    /// Whether a field still needs its default.
    #[inline]
    pub fn lacks<T>(&self, field: usize, slot: &Option<T>) -> bool {
        slot.is_none() && self.fresh.get(field) == MatchedKey::NO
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
        self.errors.record(error, Origin::Reader, None);
        self.file(field);
    }

    /// Holds an enforced `Nilable` to being there, so that what is written reads back.
    #[inline]
    pub fn require<T>(&mut self, field: usize, value: &Nilable<T>) {
        if value.is_absent() {
            self.errors.push(problem::missing());
            self.file(field);
        }
    }

    /// Whether nothing is wrong so far.
    #[inline]
    pub(crate) fn is_clear(&self) -> bool {
        self.errors.checkpoint() == self.start
    }

    /// Whether all the input could be read, whatever rules it breaks.
    #[inline]
    #[must_use]
    pub fn is_whole(&self) -> bool {
        self.is_clear() || !self.errors.has_lost(self.start)
    }

    /// Whether these fields have no errors.
    #[inline]
    #[must_use]
    pub fn passed(&self, fields: &[usize]) -> bool {
        self.is_clear()
            || fields
                .iter()
                .all(|field| self.errors_of(*field).next().is_none())
    }

    /// Checks the inside of a field, unless a reader has.
    #[inline]
    pub fn look_into<T, C: Codec<T>>(&mut self, field: usize, value: &T, _: Use<C>) {
        if !C::INERT && self.fresh.get(field) == MatchedKey::NO {
            C::check(value, self.errors);
            self.close(field);
        }
    }

    /// Starts on the rules of a field.
    #[inline]
    pub fn open(&mut self, field: usize) -> &mut ErrorList {
        if !self.is_clear() {
            self.find_holes(field);
        }
        self.errors
    }

    /// Files what was found since the last call under a field.
    #[inline]
    pub fn close(&mut self, field: usize) {
        if !self.is_clear() {
            self.file(field);
        }
    }

    /// Starts on a check, or on the rules of a field that cannot lack items.
    #[inline]
    pub fn errors(&mut self) -> &mut ErrorList {
        self.errors
    }

    /// Files what a check found after the errors of the fields.
    #[inline]
    pub fn close_check(&mut self) {
        if self.errors.checkpoint() > self.loose {
            self.loose = file_check(self.errors, self.loose);
        }
    }

    #[cold]
    fn file(&mut self, field: usize) {
        self.errors.set_holes(Vec::new());
        if self.errors.checkpoint() > self.loose {
            file(
                self.errors,
                self.loose,
                self.table,
                field,
                self.fresh.get(field),
            );
            self.loose = self.errors.checkpoint();
        }
    }

    fn errors_of(&self, field: usize) -> impl Iterator<Item = &Fault> {
        self.errors.list[self.start..]
            .iter()
            .filter(move |fault| fault.has_rank(rank(field)))
    }

    #[cold]
    fn find_holes(&mut self, field: usize) {
        if self.errors_of(field).all(|fault| fault.trail.len() < 2) {
            return;
        }
        let steps = self
            .errors_of(field)
            .filter_map(|fault| fault.trail.iter().rev().nth(1));
        let mut steps: Vec<&Step> = steps.filter(|step| step.hole).collect();
        steps.dedup();
        let position = |(count, step): (usize, &&Step)| match step.segment {
            Some(Segment::Index(_)) => step.rank,
            _ => count,
        };
        let holes = steps.iter().enumerate().map(position).collect();
        self.errors.set_holes(holes);
    }
}
