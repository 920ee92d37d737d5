//! Holds `readonly` where a patch makes a new value in place of the old one, as with `from`, `cast` and
//! `deserialize_with`.
//!
//! The patch's keys say nothing there, since a user's function stands between them and the fields. So the
//! `readonly` fields of both values are listed and compared. The walk that checks a value makes the
//! list, as it already reaches every typed value and knows its path.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::ToString;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use serde_core::Serialize;

use super::entry::{Content, Entry};
use super::error_list::ErrorList;
use super::pick::falls_back;
use super::step::Step;
use crate::error::Param;

/// What a `readonly` field holds. `None` stands for a value that cannot be compared.
struct Held(Option<Param>);

/// First choice: by what it writes.
pub struct NoteReadonly<T>(ByDebug<T>);
/// Second: by its `Debug`.
pub struct ByDebug<T>(Unseen<T>);
/// Last: it counts as changed.
pub struct Unseen<T>(PhantomData<fn(&T)>);

falls_back!([] NoteReadonly => ByDebug, ByDebug => Unseen);

impl<T> NoteReadonly<T> {
    /// The start of the chain.
    pub const IT: Self = NoteReadonly(ByDebug(Unseen(PhantomData)));
}

impl<T: Serialize> NoteReadonly<T> {
    /// Adds `value` to the list.
    #[cold]
    pub fn note(&self, value: &T, list: &mut ErrorList) {
        list.defer(Arc::new(Held(Some(Param::of(value)))));
    }
}

impl<T: Debug> ByDebug<T> {
    #[cold]
    pub fn note(&self, value: &T, list: &mut ErrorList) {
        list.defer(Arc::new(Held(Some(format!("{value:?}").into()))));
    }
}

impl<T> Unseen<T> {
    #[cold]
    pub fn note(&self, _: &T, list: &mut ErrorList) {
        list.defer(Arc::new(Held(None)));
    }
}

/// The `readonly` fields of one value. Those in a list are left out, since a patch replaces a list.
pub(crate) struct ReadonlyFields(Vec<Entry>);

fn held(entry: &Entry) -> Option<&Held> {
    match &entry.content {
        Content::Deferred(held) => held.downcast_ref(),
        Content::Problem(_) => None,
    }
}

impl ReadonlyFields {
    /// Those of the value that `check` checks.
    pub(crate) fn of(check: &dyn Fn(&mut ErrorList)) -> Self {
        let mut list = ErrorList::of_readonly_fields();
        check(&mut list);
        let has_place = |step: &Step| !matches!(step, Step::Item(_) | Step::Hidden);
        let mut entries = list.into_entries();
        entries.retain(|entry| held(entry).is_some() && entry.trail.iter().all(has_place));
        ReadonlyFields(entries)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The path, innermost step first, of each field that holds another value in `new`.
    pub(crate) fn changed_in(&self, new: ReadonlyFields) -> Vec<Vec<Step>> {
        // A field's number tells it from the other fields of a struct that is flattened or hidden.
        let place = |entry: &Entry| -> Vec<_> {
            let step = |step: &Step| match step {
                Step::Field(field, _) => (*field, step.segment().map(|own| own.to_string())),
                _ => (0, step.segment().map(|own| own.to_string())),
            };
            entry.trail.iter().map(step).collect()
        };
        let old: BTreeMap<_, _> = self.0.iter().map(|own| (place(own), held(own))).collect();
        let is_changed = |entry: &Entry| match (old.get(&place(entry)), held(entry)) {
            (Some(Some(old)), Some(new)) => old.0.is_none() || old.0 != new.0,
            _ => false,
        };
        let changed = new.0.into_iter().filter(is_changed);
        changed.map(|entry| entry.trail).collect()
    }
}
