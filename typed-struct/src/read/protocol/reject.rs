//! The ways for a target to say that it cannot read its input.
//!
//! Each returns `Ok` if the read goes on, in which case the caller passes over the value and leaves
//! its slot empty.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use serde_core::de::Unexpected;

use super::context::{Context, Flow, Recovery, Stop};
use super::scalar::Scalar;
use crate::check::error_list::Outcome;
use crate::check::problem::{Expected, Problem, Quoted, SerdeError, invalid_length};
use crate::check::step::Step;
use crate::error::term;

/// Input that cannot be read.
pub(crate) struct Rejection {
    pub(crate) problem: Problem,
    /// `None` where serde has no such error. `Deserialize` then gives ours.
    pub(crate) serde: Option<SerdeError>,
    /// The path from the current value, innermost step first.
    pub(crate) trail: Vec<Step>,
    pub(crate) value: Option<String>,
}

impl From<Problem> for Rejection {
    fn from(problem: Problem) -> Self {
        Rejection {
            problem,
            serde: None,
            trail: Vec::new(),
            value: None,
        }
    }
}

impl Context<'_> {
    /// The one place that decides, by the [`Recovery`], what follows input that cannot be read.
    #[cold]
    pub(crate) fn reject_with(&mut self, describe: impl FnOnce(&Self) -> Rejection) -> Flow {
        if self.is_trial() {
            return Err(self.halt(Stop::Rejected));
        }
        let rejection = describe(self);
        self.record(rejection)
    }

    fn record(&mut self, rejection: Rejection) -> Flow {
        let checkpoint = self.errors.checkpoint();
        (self.errors).record(rejection.problem, Outcome::Unreadable, rejection.value);
        for step in &rejection.trail {
            self.errors.prefix_path(checkpoint, step);
        }
        if let Some(error) = rejection.serde {
            self.extras()
                .serde_error
                .get_or_insert_with(|| error.into());
        }
        self.halt_unless_gathering()
    }

    /// Follows errors that were just recorded for input that could not be read.
    pub(crate) fn halt_unless_gathering(&mut self) -> Flow {
        match self.recovery {
            Recovery::Gather => Ok(()),
            Recovery::Raise | Recovery::Trial => Err(self.halt(Stop::Rejected)),
        }
    }

    /// serde's error, if the read is one that raises them.
    pub(crate) fn for_serde(&self, error: impl FnOnce() -> SerdeError) -> Option<SerdeError> {
        self.settings.serde_shapes.then(error)
    }

    #[cold]
    pub(crate) fn reject(&mut self, problem: Problem) -> Flow {
        self.reject_with(|_| problem.into())
    }

    /// Rejects something one step into the current value.
    #[cold]
    pub(crate) fn reject_at(&mut self, step: Step, problem: Problem) -> Flow {
        self.reject_with(|cx| Rejection {
            serde: match (&problem, step.declared_key()) {
                (Problem::Missing, Some(key)) => cx.for_serde(|| SerdeError::MissingField(key)),
                (Problem::Duplicate, Some(key)) => cx.for_serde(|| SerdeError::DuplicateField(key)),
                _ => None,
            },
            trail: [step].into(),
            ..problem.into()
        })
    }

    /// Rejects a scalar. To a lax reader, blank text is no value at all.
    #[cold]
    pub(crate) fn reject_scalar(
        &mut self,
        scalar: Scalar<'_, '_>,
        describe: impl FnOnce(&Self) -> Rejection,
    ) -> Flow {
        if self.settings.lax && scalar.is_blank() {
            self.blank();
            return Ok(());
        }
        self.reject_with(|cx| Rejection {
            value: cx.errors.shows_values().then(|| scalar.spelling()),
            ..describe(cx)
        })
    }

    /// Rejects a scalar that is not of the expected kind.
    #[cold]
    #[inline(never)]
    pub(crate) fn wrong_type(&mut self, scalar: Scalar<'_, '_>, expected: Expected) -> Flow {
        self.reject_scalar(scalar, |cx| {
            // Where text may stand for anything, being text is not what is wrong with it.
            let (words, found) = match scalar.text() {
                Some(text) if cx.settings.lax => term::for_text(expected.words, text),
                _ => (expected.words, scalar.kind()),
            };
            Rejection {
                serde: cx
                    .for_serde(|| SerdeError::InvalidType(scalar.quoted(), expected.to_string())),
                ..Problem::WrongType(words, found).into()
            }
        })
    }

    /// Rejects a scalar that is of the expected kind, but not a value of the type.
    #[cold]
    #[inline(never)]
    pub(crate) fn wrong_value(
        &mut self,
        scalar: Scalar<'_, '_>,
        expected: Expected,
        problem: Problem,
    ) -> Flow {
        self.reject_scalar(scalar, |cx| Rejection {
            serde: cx.for_serde(|| SerdeError::InvalidValue(scalar.quoted(), expected.to_string())),
            ..problem.into()
        })
    }

    /// Rejects a list where something else was expected.
    #[cold]
    #[inline(never)]
    pub(crate) fn unexpected_list(&mut self, expected: Expected) -> Flow {
        self.unexpected(term::LIST, Unexpected::Seq, expected)
    }

    /// Rejects a map. `found` is the term for what kind of map it is.
    #[cold]
    #[inline(never)]
    pub(crate) fn unexpected_map(&mut self, found: &'static str, expected: Expected) -> Flow {
        self.unexpected(found, Unexpected::Map, expected)
    }

    fn unexpected(
        &mut self,
        term: &'static str,
        found: Unexpected<'_>,
        expected: Expected,
    ) -> Flow {
        self.reject_with(|cx| Rejection {
            serde: cx
                .for_serde(|| SerdeError::InvalidType(Quoted::of(found), expected.to_string())),
            ..Problem::WrongType(expected.words, term).into()
        })
    }

    /// Rejects a list of `found` items where `len` are needed.
    #[cold]
    #[inline(never)]
    pub(crate) fn wrong_length(&mut self, expected: Expected, len: usize, found: usize) -> Flow {
        self.reject_with(|cx| Rejection {
            serde: cx.for_serde(|| invalid_length(expected, len, found)),
            ..Problem::wrong_length(len, found).into()
        })
    }

    /// Records that the value is blank text. That never halts: whatever holds the value decides.
    #[cold]
    pub(crate) fn blank(&mut self) {
        self.errors.record(Problem::Missing, Outcome::Blank, None);
    }
}
