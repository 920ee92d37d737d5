//! The errors of one read or one check.
//!
//! An error is recorded with no path. Each level that the value is in takes a [`Checkpoint`] before
//! it looks inside, and afterwards adds its own [`Step`] to whatever was recorded since. Valid input
//! therefore pays one comparison for each level, and allocates nothing.
//!
//! The list is private. Other code asks for the [`Outcome`] since a checkpoint, and a read that may
//! be thrown away gets a list of its own from `Context::attempt`.

mod paths;
mod wording;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::mem;

pub(crate) use super::entry::Outcome;
use super::entry::{Content, Entry};
use super::problem::Problem;
use crate::error::{Error, Errors, MAX_ERRORS};

/// A point in an [`ErrorList`]. What is recorded later is "since" it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Checkpoint(usize);

impl Checkpoint {
    /// The start of any list.
    pub(crate) const START: Checkpoint = Checkpoint(0);
}

/// The errors found so far, and the checks that were put off until a context is at hand.
#[derive(Clone)]
pub struct ErrorList {
    /// The length of `store.entries`, kept here so that a checkpoint is one load.
    len: usize,
    /// Allocated on first use, so that making and dropping an empty list costs next to nothing.
    store: Option<Box<Store>>,
    max: usize,
    show_values: bool,
    defers: bool,
    lists_readonly: bool,
}

#[derive(Clone, Default)]
struct Store {
    entries: Vec<Entry>,
    /// How many of the entries are deferred checks.
    deferred: usize,
    holes: Vec<usize>,
}

impl Default for ErrorList {
    #[inline]
    fn default() -> Self {
        ErrorList::new(MAX_ERRORS, false, false)
    }
}

impl ErrorList {
    #[inline]
    pub(crate) fn new(max: usize, show_values: bool, defers: bool) -> Self {
        ErrorList {
            len: 0,
            store: None,
            max,
            show_values,
            defers,
            lists_readonly: false,
        }
    }

    /// A list in which checking a value also leaves each `readonly` field, as a deferred entry.
    pub(crate) fn of_readonly_fields() -> Self {
        ErrorList {
            lists_readonly: true,
            ..ErrorList::new(usize::MAX, false, false)
        }
    }

    /// See [`ErrorList::of_readonly_fields`].
    #[inline]
    #[must_use]
    pub fn lists_readonly(&self) -> bool {
        self.lists_readonly
    }

    /// An empty list with the same settings.
    #[inline]
    pub(crate) fn fresh(&self) -> Self {
        ErrorList::new(self.max, self.show_values, self.defers)
    }

    /// The present end of the list.
    #[inline(always)]
    #[must_use]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.len)
    }

    /// Whether anything that needs a path was recorded since `checkpoint`.
    #[inline(always)]
    #[must_use]
    pub fn any_since(&self, checkpoint: Checkpoint) -> bool {
        self.len > checkpoint.0
    }

    /// Whether anything at all was recorded.
    #[inline(always)]
    pub(crate) fn has_any(&self) -> bool {
        self.len > 0
    }

    /// What became of the value that was read or checked since `checkpoint`.
    #[inline]
    pub(crate) fn outcome(&self, checkpoint: Checkpoint) -> Outcome {
        if self.any_since(checkpoint) {
            self.worst(checkpoint)
        } else {
            Outcome::Clean
        }
    }

    #[cold]
    fn worst(&self, checkpoint: Checkpoint) -> Outcome {
        match self.since(checkpoint) {
            [only] if only.outcome == Outcome::Blank && only.depth() == 0 => Outcome::Blank,
            entries => {
                let worst = entries.iter().map(Entry::outcome).max();
                worst.map_or(Outcome::Clean, |worst| worst.min(Outcome::Unreadable))
            }
        }
    }

    /// Whether the value that was read since `checkpoint` lacks a part.
    #[inline]
    pub(crate) fn is_incomplete(&self, checkpoint: Checkpoint) -> bool {
        self.outcome(checkpoint) >= Outcome::Unreadable
    }

    /// Whether there are more errors than will be reported, so that looking further is wasted.
    #[inline]
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.len > self.max && self.len - self.deferred_len() > self.max
    }

    pub(crate) fn max(&self) -> usize {
        self.max
    }

    pub(crate) fn shows_values(&self) -> bool {
        self.show_values
    }

    /// Whether checks that need a context are wanted.
    #[inline]
    #[must_use]
    pub fn defers(&self) -> bool {
        self.defers
    }

    /// How many checks were deferred.
    #[inline]
    pub(crate) fn deferred_len(&self) -> usize {
        self.store.as_ref().map_or(0, |store| store.deferred)
    }

    pub(crate) fn since(&self, checkpoint: Checkpoint) -> &[Entry] {
        match &self.store {
            Some(store) => &store.entries[checkpoint.0..],
            None => &[],
        }
    }

    fn since_mut(&mut self, checkpoint: Checkpoint) -> &mut [Entry] {
        match &mut self.store {
            Some(store) => &mut store.entries[checkpoint.0..],
            None => &mut [],
        }
    }

    fn add(&mut self, entry: Entry) {
        let store = self.store.get_or_insert_default();
        store.deferred += usize::from(!entry.is_error());
        store.entries.push(entry);
        self.len += 1;
        debug_assert_eq!(self.len, store.entries.len());
    }

    /// Records that the current value breaks a rule.
    #[cold]
    pub fn push(&mut self, error: Error) {
        self.record(Problem::Other(error), Outcome::BrokeRule, None);
    }

    /// As [`push`](Self::push), with the offending value if the reader asked for values.
    #[cold]
    pub fn push_with(&mut self, error: Error, value: impl FnOnce() -> String) {
        let value = self.show_values.then(value);
        self.record(Problem::Other(error), Outcome::BrokeRule, value);
    }

    #[cold]
    pub(crate) fn record(&mut self, problem: Problem, outcome: Outcome, value: Option<String>) {
        debug_assert_ne!(outcome, Outcome::Clean, "an error is never clean");
        self.add(Entry::new(Content::Problem(problem), outcome, value));
    }

    /// Records a check of the current value that must run later. It is no error, but it gets its
    /// path as one does.
    #[cold]
    pub fn defer(&mut self, check: Arc<dyn Any + Send + Sync>) {
        debug_assert!(self.defers || self.lists_readonly, "nobody wants this");
        self.add(Entry::new(Content::Deferred(check), Outcome::Clean, None));
    }

    /// Adds the entries of a list that was filled apart from this one.
    #[inline]
    pub(crate) fn append(&mut self, other: ErrorList) {
        if let Some(store) = other.store {
            store.entries.into_iter().for_each(|entry| self.add(entry));
        }
    }

    /// The input positions of the items that the current collection lacks, in order.
    #[inline]
    #[must_use]
    pub fn holes(&self) -> &[usize] {
        self.store.as_ref().map_or(&[], |store| &store.holes)
    }

    /// Takes the holes away, before looking inside an item.
    #[inline]
    pub fn take_holes(&mut self) -> Vec<usize> {
        let store = self.store.as_mut();
        store.map_or_else(Vec::new, |store| mem::take(&mut store.holes))
    }

    /// Puts back what [`ErrorList::take_holes`] took.
    #[inline]
    pub fn set_holes(&mut self, holes: Vec<usize>) {
        if let Some(store) = &mut self.store {
            store.holes = holes;
        }
    }

    /// Notes that the value that was read since `checkpoint` is thrown away for its errors.
    #[cold]
    pub(crate) fn give_up(&mut self, checkpoint: Checkpoint) {
        for entry in self.since_mut(checkpoint) {
            if entry.is_error() {
                entry.outcome = Outcome::Unreadable;
            }
        }
    }

    /// If the outcome since `checkpoint` is [`Outcome::Blank`], forgets it and says so. The caller
    /// then treats the value as absent.
    #[cold]
    pub(crate) fn take_blank(&mut self, checkpoint: Checkpoint) -> bool {
        let is_blank = self.outcome(checkpoint) == Outcome::Blank;
        if is_blank && let Some(store) = &mut self.store {
            store.entries.pop();
            self.len -= 1;
        }
        is_blank
    }

    /// Forgets all that was recorded since `checkpoint`, for a value that turns out to be absent.
    #[inline]
    pub(crate) fn discard(&mut self, checkpoint: Checkpoint) {
        if let Some(store) = &mut self.store {
            let gone = store.entries.drain(checkpoint.0..);
            store.deferred -= gone.filter(|entry| !entry.is_error()).count();
            self.len = checkpoint.0;
        }
    }

    /// Forgets the deferred checks.
    #[cold]
    pub(crate) fn drop_deferred(&mut self) {
        if let Some(store) = &mut self.store {
            store.entries.retain(Entry::is_error);
            (store.deferred, self.len) = (0, store.entries.len());
        }
    }

    /// Takes over the deferred checks of a read inside another crate's type. The keys that led to it are
    /// not known, so they become checks of the current value.
    #[cold]
    pub(crate) fn adopt(&mut self, inner: ErrorList) {
        for mut entry in inner.into_entries() {
            entry.trail.clear();
            self.add(entry);
        }
    }

    /// The errors that end a whole read.
    #[cold]
    pub(crate) fn only_fatal(self) -> ErrorList {
        let mut fatal = self.fresh();
        let entries = self.into_entries().into_iter();
        entries
            .filter(Entry::is_fatal)
            .for_each(|entry| fatal.add(entry));
        fatal
    }

    pub(super) fn into_entries(self) -> Vec<Entry> {
        self.store.map_or_else(Vec::new, |store| store.entries)
    }

    /// `Ok` if nothing was found.
    #[inline]
    pub(crate) fn into_result(self) -> Result<(), Errors> {
        self.with_value(Some(()))
    }

    /// The value if it was made and nothing was found.
    #[inline]
    pub(crate) fn with_value<T>(self, value: Option<T>) -> Result<T, Errors> {
        match value {
            Some(value) if self.len == 0 => Ok(value),
            _ => Err(self.into_errors()),
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn into_errors(self) -> Errors {
        super::findings::Findings::new(self).into_errors()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_outcome_is_the_worst_since_the_checkpoint() {
        let mut list = ErrorList::new(9, false, true);
        list.defer(Arc::new(()));
        assert_eq!(list.outcome(Checkpoint::START), Outcome::Clean);
        list.record(Problem::Missing, Outcome::Unreadable, None);
        let later = list.checkpoint();
        list.push(Error::new("check", "is odd"));
        assert_eq!(list.outcome(later), Outcome::BrokeRule);
        assert_eq!(list.outcome(Checkpoint::START), Outcome::Unreadable);
    }

    #[test]
    fn only_the_value_itself_can_be_blank() {
        let mut list = ErrorList::default();
        list.record(Problem::Missing, Outcome::Blank, None);
        assert_eq!(list.outcome(Checkpoint::START), Outcome::Blank);
        list.under_index(Checkpoint::START, 0);
        assert_eq!(list.outcome(Checkpoint::START), Outcome::Unreadable);
        assert!(!list.take_blank(Checkpoint::START));
    }

    #[test]
    fn deferred_checks_do_not_fill_the_list() {
        let mut list = ErrorList::new(1, false, true);
        (0..3).for_each(|_| list.defer(Arc::new(())));
        list.push(Error::new("check", "is odd"));
        assert!(!list.is_full());
    }
}
