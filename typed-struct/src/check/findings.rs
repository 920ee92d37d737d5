//! Turns what a read has recorded into its result.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;

use super::entry::{Content, Entry, Outcome};
use super::error_list::ErrorList;
use super::problem::Problem;
use super::step::Step;
use crate::error::{Error, Errors, Segment, problem};

/// A check that needs a context, with the place of the value that it is for.
pub(crate) struct Deferred {
    pub(crate) check: Arc<dyn Any + Send + Sync>,
    pub(crate) place: Place,
}

/// Where a value is, and whether it is secret.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) path: Vec<Segment>,
    trail: Vec<Step>,
    is_secret: bool,
}

/// An error with its whole path.
pub(crate) struct Finding {
    pub(crate) error: Error,
    /// Its position is that of the last key of its path, and not that of the value.
    #[cfg_attr(not(any(feature = "json", feature = "std")), expect(dead_code))]
    pub(crate) is_about_key: bool,
    /// That key came before, so the error is at its second occurrence.
    #[cfg_attr(not(any(feature = "json", feature = "std")), expect(dead_code))]
    pub(crate) is_repeat: bool,
    trail: Vec<Step>,
}

/// The errors of a read that has ended, and the checks that it put off.
pub(crate) struct Findings {
    pub(crate) errors: Vec<Finding>,
    pub(crate) deferred: Vec<Deferred>,
    max: usize,
}

impl Findings {
    pub(crate) fn new(list: ErrorList) -> Self {
        let mut findings = Findings {
            errors: Vec::new(),
            deferred: Vec::new(),
            max: list.max(),
        };
        for entry in list.into_entries() {
            let path = entry.segments().collect();
            findings.add_entry(entry, path);
        }
        findings
    }

    fn add_entry(&mut self, mut entry: Entry, path: Vec<Segment>) {
        if let Content::Deferred(check) = entry.content {
            let (trail, is_secret) = (entry.trail, entry.is_secret);
            let place = Place {
                path,
                trail,
                is_secret,
            };
            self.deferred.push(Deferred { check, place });
        } else if self.errors.len() <= self.max {
            let is_about_key = entry.is_about_key();
            let is_repeat = matches!(entry.problem(), Some(Problem::Duplicate));
            let trail = core::mem::take(&mut entry.trail);
            self.errors
                .extend(entry.into_error(path).map(|error| Finding {
                    error,
                    is_about_key,
                    is_repeat,
                    trail,
                }));
        }
    }

    /// Adds an error that a deferred check has returned for the value at `place`.
    pub(crate) fn add(&mut self, place: &Place, error: Error) {
        let content = Content::Problem(Problem::Other(error));
        let mut entry = Entry::new(content, Outcome::BrokeRule, None);
        entry.trail.clone_from(&place.trail);
        if place.is_secret {
            entry.redact();
        }
        self.add_entry(entry, place.path.clone());
    }

    /// Adds an error of the whole value.
    pub(crate) fn add_at_root(&mut self, error: Error) {
        let content = Content::Problem(Problem::Other(error));
        self.add_entry(Entry::new(content, Outcome::BrokeRule, None), Vec::new());
    }

    /// Whether there are more errors than will be reported.
    pub(crate) fn is_full(&self) -> bool {
        self.errors.len() > self.max
    }

    /// The path of each error and of each deferred check.
    pub(crate) fn paths_mut(&mut self) -> impl Iterator<Item = &mut Vec<Segment>> {
        let errors = self
            .errors
            .iter_mut()
            .map(|finding| &mut finding.error.path_mut().0);
        errors.chain(
            self.deferred
                .iter_mut()
                .map(|deferred| &mut deferred.place.path),
        )
    }

    /// The errors in the order of the declaration. If there are too many, the last is `limit`.
    pub(crate) fn into_errors(self) -> Errors {
        self.into_located(|_| {})
    }

    /// As [`into_errors`](Self::into_errors), after `locate` has seen those that are reported.
    pub(crate) fn into_located(mut self, locate: impl FnOnce(&mut [Finding])) -> Errors {
        let last = if self.errors.len() > self.max {
            self.errors.truncate((self.max - 1).max(1));
            Some(problem::too_many(self.max))
        } else {
            // No value was made, and no error says why.
            (self.errors.is_empty()).then(|| Error::new("missing", "no value was given"))
        };
        self.errors
            .sort_by(|a, b| Step::compare(&a.trail, &b.trail));
        self.errors.extend(last.map(|error| Finding {
            error,
            is_about_key: false,
            is_repeat: false,
            trail: Vec::new(),
        }));
        locate(&mut self.errors);
        let errors = self.errors.into_iter().map(|finding| finding.error);
        Errors::collect(errors).expect_err("an error was added if there was none")
    }
}
