//! Changes what errors say, after they were recorded.

use super::{Checkpoint, ErrorList};
use crate::check::entry::{Content, Entry};
use crate::check::problem::Problem;
use crate::error::{Error, Param};

impl ErrorList {
    fn problems(&mut self, checkpoint: Checkpoint) -> impl Iterator<Item = &mut Problem> {
        let entries = self.since_mut(checkpoint).iter_mut();
        entries.filter_map(|entry| match &mut entry.content {
            Content::Problem(problem) => Some(problem),
            Content::Deferred(_) => None,
        })
    }

    /// Changes each error that a rule has recorded since `checkpoint`.
    #[cold]
    pub(crate) fn rewrite(&mut self, checkpoint: Checkpoint, change: &dyn Fn(Error) -> Error) {
        for error in self.problems(checkpoint).filter_map(Problem::error_mut) {
            *error = change(error.clone());
        }
    }

    /// Notes that the rule that was broken since `checkpoint` allows one value only, so that a union
    /// can tell from it which member was meant.
    #[cold]
    pub(crate) fn mark_as_tag(&mut self, checkpoint: Checkpoint) {
        for problem in self.problems(checkpoint) {
            if let Problem::Other(error) = problem {
                *problem = Problem::NotFixed(error.clone());
            }
        }
    }

    /// Tells an integer that its type could not hold the bounds of its own field instead.
    #[cold]
    pub(crate) fn narrow_range(&mut self, checkpoint: Checkpoint, low: i128, high: i128) {
        for entry in self.since_mut(checkpoint) {
            if entry.depth() == 0
                && let Content::Problem(Problem::OutOfRange(min, max)) = &mut entry.content
            {
                if matches!(min, Param::Int(own) if *own < low) {
                    *min = low.into();
                }
                // The largest `u128` is no `Param::Int`.
                if high < i128::MAX && !matches!(max, Param::Int(own) if *own <= high) {
                    *max = high.into();
                }
            }
        }
    }

    /// Removes whatever came from the input from the entries since `checkpoint`.
    #[cold]
    pub(crate) fn redact(&mut self, checkpoint: Checkpoint) {
        let entries = self.since_mut(checkpoint);
        entries.iter_mut().for_each(Entry::redact);
    }

    /// Removes what their values were compared with from the errors since `checkpoint`.
    #[cold]
    pub(crate) fn hide_operands(&mut self, checkpoint: Checkpoint) {
        self.problems(checkpoint).for_each(Problem::hide_operand);
    }

    /// Removes the value from each entry that `is_secret` picks.
    #[cold]
    pub(crate) fn hide_values(&mut self, is_secret: &dyn Fn(&Entry) -> bool) {
        let entries = self.since_mut(Checkpoint::START).iter_mut();
        let secrets = entries.filter(|entry| is_secret(entry));
        secrets.for_each(Entry::hide_value);
    }
}
