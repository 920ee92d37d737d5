//! Reads that may be thrown away: a member of a union, the first try of a `cast`, an optional
//! flattened field.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem;

use super::context::{Context, Flow, Halted, Recovery, Stop};
use super::settings::Settings;
use crate::check::entry::Entry;
use crate::check::error_list::{Checkpoint, ErrorList, Outcome};
use crate::check::problem::{Problem, SerdeError};

/// How closely a value matches the type that it was read as.
#[derive(Clone, Copy, Default)]
pub(crate) struct FitScore {
    /// Keys that no field took.
    pub(crate) ignored: usize,
    /// Keys that only a flattened map took.
    pub(crate) caught: usize,
    /// Floats that were taken for integers, and integers that were taken for floats.
    pub(crate) converted: usize,
    /// Some float was taken for an integer, which serde would have refused.
    pub(crate) has_narrowed: bool,
}

impl FitScore {
    #[inline]
    pub(crate) fn add(&mut self, other: FitScore) {
        self.ignored += other.ignored;
        self.caught += other.caught;
        self.converted += other.converted;
        self.has_narrowed |= other.has_narrowed;
    }

    /// A union takes the member with the lowest.
    #[inline]
    pub(crate) fn rank(self) -> (usize, usize, usize) {
        (self.ignored, self.caught, self.converted)
    }
}

/// What a read did, kept apart from the context until [`Context::commit`].
#[derive(Clone)]
pub(crate) struct Attempt {
    errors: ErrorList,
    pub(crate) fit: FitScore,
    claims: Vec<(usize, bool)>,
    serde_error: Option<Box<SerdeError>>,
    /// A trial met input that it could not read. It records no error for that.
    was_rejected: bool,
}

impl Attempt {
    /// Forgets the checks that it deferred.
    pub(crate) fn drop_deferred(&mut self) {
        self.errors.drop_deferred();
    }

    pub(crate) fn outcome(&self) -> Outcome {
        if self.was_rejected {
            return Outcome::Unreadable;
        }
        self.errors.outcome(Checkpoint::START)
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = (&Entry, &Problem)> + Clone {
        let entries = self.errors.since(Checkpoint::START).iter();
        entries.filter_map(|entry| Some((entry, entry.problem()?)))
    }

    /// Takes its claims on shared entries, which may count even if the rest is thrown away.
    pub(crate) fn take_claims(&mut self) -> Vec<(usize, bool)> {
        mem::take(&mut self.claims)
    }

    /// Puts an error that sums up the others before them. `serde` is what `Deserialize` raises.
    pub(crate) fn headline(&mut self, problem: Problem, serde: Option<SerdeError>) {
        let mut errors = self.errors.fresh();
        errors.record(problem, Outcome::Unreadable, None);
        mem::swap(&mut self.errors, &mut errors);
        self.errors.append(errors);
        self.serde_error = serde.map(Box::new);
    }
}

/// Tells one union, tried on one buffered value, from all others.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Identity {
    /// Addresses and offsets.
    pub(crate) places: Vec<usize>,
    pub(crate) keys: Vec<String>,
}

/// How a union fared on a value.
#[derive(Clone)]
pub(crate) enum Verdict {
    Fits {
        member: usize,
        lax: bool,
    },
    /// With the member that came closest, unless nobody will see the errors.
    Fails(Option<Box<Attempt>>),
}

/// What an attempt puts back when it ends.
struct Suspended {
    errors: ErrorList,
    fit: FitScore,
    claims: usize,
    serde_error: Option<Box<SerdeError>>,
    settings: Settings,
    recovery: Recovery,
    depth: usize,
    pointers: usize,
}

impl<'de> Context<'de> {
    /// Runs `read` with errors and a score of its own. Its input must be one that can be read again,
    /// since it may stop halfway.
    ///
    /// It is an `Err` only if the whole read must end.
    pub(crate) fn attempt(
        &mut self,
        recovery: Recovery,
        read: &mut dyn FnMut(&mut Self) -> Flow,
    ) -> Flow<Attempt> {
        let outer = self.suspend(recovery);
        let result = read(self);
        self.resume(outer, result)
    }

    #[inline]
    fn suspend(&mut self, recovery: Recovery) -> Suspended {
        debug_assert!(recovery != Recovery::Raise && self.stop.is_none());
        let errors = match recovery {
            // Its first broken rule fills it.
            Recovery::Trial => ErrorList::new(0, false, self.errors.defers()),
            Recovery::Gather | Recovery::Raise => self.errors.fresh(),
        };
        Suspended {
            errors: mem::replace(&mut self.errors, errors),
            fit: mem::take(&mut self.fit),
            claims: self.claim_count(),
            serde_error: (self.extras.as_mut()).and_then(|extras| extras.serde_error.take()),
            settings: self.settings,
            recovery: mem::replace(&mut self.recovery, recovery),
            depth: self.limits.depth,
            pointers: self.limits.pointers,
        }
    }

    #[inline]
    fn resume(&mut self, outer: Suspended, result: Flow) -> Flow<Attempt> {
        debug_assert!(result.is_err() || self.limits.depth == outer.depth);
        (self.settings, self.recovery) = (outer.settings, outer.recovery);
        (self.limits.depth, self.limits.pointers) = (outer.depth, outer.pointers);
        let mut attempt = Attempt {
            errors: mem::replace(&mut self.errors, outer.errors),
            fit: mem::replace(&mut self.fit, outer.fit),
            claims: Vec::new(),
            serde_error: None,
            was_rejected: self.stop == Some(Stop::Rejected),
        };
        if let Some(extras) = &mut self.extras {
            attempt.serde_error = mem::replace(&mut extras.serde_error, outer.serde_error);
            if extras.claims.len() > outer.claims {
                attempt.claims = extras.claims.split_off(outer.claims);
            }
        }
        match (result, self.stop) {
            (Ok(()), _) | (_, Some(Stop::Rejected | Stop::Full)) => {
                self.stop = None;
                Ok(attempt)
            }
            (Err(Halted), Some(Stop::Fatal) | None) => {
                // What else was wrong in this attempt says nothing about the value.
                self.errors.append(attempt.errors.only_fatal());
                Err(Halted)
            }
        }
    }

    /// An attempt whose errors may be wanted, unless this read is a trial itself.
    pub(crate) fn attempt_to_gather(
        &mut self,
        read: &mut dyn FnMut(&mut Self) -> Flow,
    ) -> Flow<Attempt> {
        let recovery = if self.is_trial() {
            Recovery::Trial
        } else {
            Recovery::Gather
        };
        self.attempt(recovery, read)
    }

    /// Makes an attempt part of this read, as if it had been read here.
    pub(crate) fn commit(&mut self, attempt: Attempt) -> Flow {
        let outcome = attempt.outcome();
        self.fit.add(attempt.fit);
        self.errors.append(attempt.errors);
        if !attempt.claims.is_empty() {
            self.extras().claims.extend(attempt.claims);
        }
        if let Some(error) = attempt.serde_error {
            self.extras().serde_error.get_or_insert(error);
        }
        if outcome == Outcome::Unreadable {
            return self.halt_unless_gathering();
        }
        Ok(())
    }
}
