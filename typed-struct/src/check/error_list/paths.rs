//! Gives errors their paths, one step for each level on the way out.

use alloc::string::String;

use super::{Checkpoint, ErrorList};
use crate::check::step::Step;

impl ErrorList {
    /// Moves what was recorded since `checkpoint` below a list index.
    #[inline]
    pub fn under_index(&mut self, checkpoint: Checkpoint, index: usize) {
        if self.any_since(checkpoint) {
            self.prefix_path(checkpoint, &Step::Item(index));
        }
    }

    /// Moves what was recorded since `checkpoint` below a map key.
    #[inline]
    pub fn under_key(&mut self, checkpoint: Checkpoint, key: impl FnOnce() -> String) {
        if self.any_since(checkpoint) {
            self.prefix_path(checkpoint, &Step::entry(&key()));
        }
    }

    /// Puts `step` at the start of the path of all that was recorded since `checkpoint`.
    #[cold]
    pub(crate) fn prefix_path(&mut self, checkpoint: Checkpoint, step: &Step) {
        for entry in self.since_mut(checkpoint) {
            entry.trail.push(step.clone());
        }
    }

    /// As [`prefix_path`](Self::prefix_path) for an item or an entry that was just read. It says
    /// whether that is incomplete, in which case the caller leaves it out of the collection.
    #[cold]
    pub(crate) fn prefix_item(&mut self, checkpoint: Checkpoint, step: &Step) -> bool {
        let is_dropped = self.is_incomplete(checkpoint);
        for entry in self.since_mut(checkpoint) {
            entry.trail.push(step.clone());
            entry.dropped_at = if is_dropped { entry.trail.len() } else { 0 };
        }
        is_dropped
    }

    /// Notes that the errors since `checkpoint` are about a map's key, and not about its value.
    #[cold]
    pub(crate) fn blame_key(&mut self, checkpoint: Checkpoint) {
        for entry in self.since_mut(checkpoint) {
            entry.is_about_key = true;
        }
    }

    /// Goes back into a flattened field, whose keys came among others. Its entries since `start` lose
    /// their outermost step and move to the end, where they are since the checkpoint that is returned.
    #[inline]
    pub(crate) fn reopen(&mut self, start: Checkpoint, field: usize) -> Checkpoint {
        if !self.any_since(start) {
            return start;
        }
        let entries = self.since_mut(start);
        entries.sort_by_key(|entry| entry.is_in_field(field));
        let others = entries.partition_point(|entry| !entry.is_in_field(field));
        for entry in &mut entries[others..] {
            entry.trail.pop();
        }
        Checkpoint(start.0 + others)
    }
}
