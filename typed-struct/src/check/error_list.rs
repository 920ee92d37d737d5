//! Collects errors. Paths are added on the way out, so valid input pays nothing for them.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use crate::error::{Error, Errors, MAX_ERRORS, SHOWN_CHARS, Segment, cut, problem};

/// Every error keeps its own copy of the keys above it, so their length is bounded.
const KEPT_KEY_CHARS: usize = 1024;

/// A point in an [`ErrorList`]. The errors that were recorded later are "since" it.
pub type Checkpoint = usize;

/// Sorts after every field.
pub(crate) const LAST: usize = usize::MAX;

/// One level between an error and the value being checked.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Step {
    /// The place among its siblings: a field's index in the declaration, or an item's in its list.
    pub(crate) rank: usize,
    /// `None` for a level that paths do not show, such as a flattened field.
    pub(crate) segment: Option<Segment>,
    /// The item could not be read, so its collection lacks it.
    pub(crate) hole: bool,
}

impl Step {
    pub(crate) fn unseen(rank: usize) -> Self {
        Step {
            rank,
            segment: None,
            hole: false,
        }
    }

    pub(crate) fn index(index: usize) -> Self {
        Step {
            rank: index,
            segment: Some(Segment::Index(index)),
            hole: false,
        }
    }

    pub(crate) fn key(rank: usize, key: &str) -> Self {
        let segment = Some(Segment::Key(cut(key, KEPT_KEY_CHARS).into_owned()));
        Step {
            rank,
            segment,
            hole: false,
        }
    }
}

/// What an error needs besides being reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A broken rule: the value is there.
    Rule,
    /// Input that could not be read, so that the value is incomplete.
    Reader,
    /// Blank text in a lax reader. The enclosing struct or collection may take it as absent.
    Blank,
    /// Other code wrote the message, and may have quoted the input.
    Foreign,
}

#[derive(Clone)]
pub(crate) struct Fault {
    pub(crate) error: Error,
    /// Innermost first.
    pub(crate) trail: Vec<Step>,
    pub(crate) origin: Origin,
    value: Option<String>,
}

/// The errors found so far.
pub struct ErrorList {
    pub(crate) list: Vec<Fault>,
    holes: Vec<usize>,
    max: usize,
    show_values: bool,
}

impl Default for ErrorList {
    #[inline]
    fn default() -> Self {
        ErrorList::new(MAX_ERRORS, false)
    }
}

impl ErrorList {
    #[inline]
    pub(crate) fn new(max: usize, show_values: bool) -> Self {
        ErrorList {
            list: Vec::new(),
            holes: Vec::new(),
            max,
            show_values,
        }
    }

    /// An empty collector with the same settings, for an attempt that may be thrown away.
    pub(crate) fn fresh(&self) -> Self {
        ErrorList::new(self.max, self.show_values)
    }

    /// The number of errors so far. Those found later are "since" it.
    #[inline]
    #[must_use]
    pub fn checkpoint(&self) -> usize {
        self.list.len()
    }

    /// Whether anything was recorded since `checkpoint`.
    #[inline]
    #[must_use]
    pub fn any_since(&self, checkpoint: Checkpoint) -> bool {
        self.list.len() > checkpoint
    }

    /// Changes each error since `checkpoint`.
    #[cold]
    pub(crate) fn rewrite(&mut self, checkpoint: Checkpoint, change: &dyn Fn(Error) -> Error) {
        for fault in &mut self.list[checkpoint..] {
            fault.error = change(fault.error.clone());
        }
    }

    /// Whether there are more errors than will be reported, so that looking further is wasted.
    #[inline]
    #[must_use]
    pub fn is_full(&self) -> bool {
        self.list.len() > self.max
    }

    pub(crate) fn shows_values(&self) -> bool {
        self.show_values
    }

    /// Records an error of the current value.
    #[cold]
    pub fn push(&mut self, error: Error) {
        self.record(error, Origin::Rule, None);
    }

    /// Records an error, with the offending value if the reader asked for values.
    #[cold]
    pub fn push_with(&mut self, error: Error, value: impl FnOnce() -> String) {
        let value = self.show_values.then(value);
        self.record(error, Origin::Rule, value);
    }

    #[cold]
    pub(crate) fn record(&mut self, error: Error, origin: Origin, value: Option<String>) {
        let value = value.map(|value| cut(&value, SHOWN_CHARS).into_owned());
        self.list.push(Fault {
            error,
            trail: Vec::new(),
            origin,
            value,
        });
    }

    /// Moves the errors since `mark` below a list index.
    #[inline]
    pub fn under_index(&mut self, mark: usize, index: usize) {
        if self.any_since(mark) {
            self.under(mark, &Step::index(index));
        }
    }

    /// Moves the errors since `mark` below a map key.
    #[inline]
    pub fn under_key(&mut self, mark: usize, key: impl FnOnce() -> String) {
        if self.any_since(mark) {
            self.under(mark, &Step::key(0, &key()));
        }
    }

    #[cold]
    pub(crate) fn under(&mut self, mark: usize, step: &Step) {
        for fault in &mut self.list[mark..] {
            fault.trail.push(step.clone());
        }
    }

    /// The input positions of the items that the current collection lacks, in order.
    #[inline]
    #[must_use]
    pub fn holes(&self) -> &[usize] {
        &self.holes
    }

    /// Takes the holes away, before looking inside an item.
    #[inline]
    pub fn take_holes(&mut self) -> Vec<usize> {
        mem::take(&mut self.holes)
    }

    /// Puts back what [`ErrorList::take_holes`] took.
    #[inline]
    pub fn set_holes(&mut self, holes: Vec<usize>) {
        self.holes = holes;
    }

    /// Whether the value whose errors are those since `mark` is incomplete.
    #[cold]
    pub(crate) fn has_lost(&self, mark: usize) -> bool {
        self.list[mark..]
            .iter()
            .any(|fault| fault.origin != Origin::Rule)
    }

    /// Notes that the value whose errors are those since `mark` was thrown away.
    #[cold]
    pub(crate) fn lose(&mut self, mark: usize) {
        for fault in self.list[mark..]
            .iter_mut()
            .filter(|fault| fault.origin == Origin::Rule)
        {
            fault.origin = Origin::Reader;
        }
    }

    /// Takes the errors since `start` out from below the outermost step of this rank, and puts them
    /// last. They are those since the mark that is returned.
    #[inline]
    pub(crate) fn reopen(&mut self, start: usize, rank: usize) -> usize {
        if self.checkpoint() == start {
            return start;
        }
        self.list[start..].sort_by_key(|fault| fault.has_rank(rank));
        let mark = start + self.list[start..].partition_point(|fault| !fault.has_rank(rank));
        for fault in &mut self.list[mark..] {
            fault.trail.pop();
        }
        mark
    }

    /// Removes the error since `mark` if all it says is that the value was blank text.
    #[cold]
    pub(crate) fn take_blank(&mut self, mark: usize) -> bool {
        let blank = match &self.list[mark..] {
            [only] => only.origin == Origin::Blank && only.is_at_root(),
            _ => false,
        };
        if blank {
            self.list.truncate(mark);
        }
        blank
    }

    /// Removes whatever came from the input from the errors since `mark`: values, the messages
    /// of other code, and inner keys.
    #[cold]
    pub(crate) fn redact(&mut self, mark: usize) {
        for fault in &mut self.list[mark..] {
            fault.hide_value();
            let from_input = |step: &Step| {
                matches!(step.segment, Some(Segment::Key(_)))
                    && (step.rank == 0 || step.rank == LAST)
            };
            if let Some(outermost) = fault.trail.iter().rposition(from_input) {
                fault.trail[..=outermost]
                    .iter_mut()
                    .for_each(|step| step.segment = None);
            }
        }
    }

    /// Whether it never held anything, so that dropping it would free nothing.
    #[inline]
    pub(crate) fn is_unused(&self) -> bool {
        self.list.capacity() == 0 && self.holes.capacity() == 0
    }

    /// `Ok` if nothing was found.
    #[inline]
    pub(crate) fn into_result(self) -> Result<(), Errors> {
        if self.list.is_empty() {
            Ok(())
        } else {
            Err(self.into_errors())
        }
    }

    /// The value if it was built and nothing was found.
    #[inline]
    pub(crate) fn conclude<T>(self, value: Option<T>) -> Result<T, Errors> {
        match value {
            Some(value) if self.list.is_empty() => Ok(value),
            _ => Err(self.into_errors()),
        }
    }

    #[cold]
    pub(crate) fn into_errors(mut self) -> Errors {
        let overflow = self.is_full();
        if overflow {
            self.list.truncate((self.max - 1).max(1));
        }
        self.list
            .sort_by(|a, b| a.trail.iter().rev().cmp(b.trail.iter().rev()));
        let limit = overflow.then(|| problem::too_many(self.max));
        match Errors::collect(self.list.into_iter().map(Fault::into_error).chain(limit)) {
            Err(errors) => errors,
            Ok(()) => no_value(),
        }
    }
}

/// What is said if no value was made, though no error says why.
#[cold]
pub(crate) fn no_value() -> Errors {
    Error::new("missing", "no value was given").into()
}

impl Fault {
    pub(crate) fn has_rank(&self, rank: usize) -> bool {
        self.trail.last().is_some_and(|step| step.rank == rank)
    }

    /// Removes the value, and a message that may quote it.
    pub(crate) fn hide_value(&mut self) {
        self.value = None;
        if self.origin == Origin::Foreign {
            self.error = Error::new(String::from(self.error.code()), "is not valid");
        }
    }

    /// Whether it is an error of the value itself, and not of something in it.
    pub(crate) fn is_at_root(&self) -> bool {
        self.depth() == 0
    }

    /// The length of its path so far.
    pub(crate) fn depth(&self) -> usize {
        self.trail
            .iter()
            .filter(|step| step.segment.is_some())
            .count()
    }

    fn into_error(self) -> Error {
        let Fault {
            mut error,
            trail,
            value,
            ..
        } = self;
        let steps = trail.len();
        let outer = trail.into_iter().rev().filter_map(|step| step.segment);
        let mut path = Vec::with_capacity(steps + error.path().segments().len());
        path.extend(outer);
        path.append(&mut error.path_mut().0);
        error.path_mut().0 = path;
        match value {
            Some(value) => {
                let message = alloc::format!("{} (got {value})", error.message());
                error.with_message(message).with_param("value", value)
            }
            None => error,
        }
    }
}
