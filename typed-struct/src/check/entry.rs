//! One thing that was recorded about a value: an error, or a check that must run later.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;

use super::problem::Problem;
use super::step::Step;
use crate::error::{Error, Path, SHOWN_CHARS, Segment, cut};

/// What became of a value. Later variants are worse, apart from `Blank`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Outcome {
    /// Nothing is wrong.
    Clean,
    /// The value was made, and breaks a rule. The rules of whatever holds it can still run.
    BrokeRule,
    /// Some of the input could not be read, so the value is incomplete and no check may see it.
    Unreadable,
    /// A lax reader found only blank text. Whatever holds the value may take it as absent.
    Blank,
}

#[derive(Clone)]
pub(super) enum Content {
    Problem(Problem),
    /// A check that needs a context. Only `crate::context` knows what is inside.
    Deferred(Arc<dyn Any + Send + Sync>),
}

/// An item of an [`ErrorList`](super::error_list::ErrorList).
#[derive(Clone)]
pub(crate) struct Entry {
    pub(super) content: Content,
    pub(super) outcome: Outcome,
    /// The path so far, innermost step first.
    pub(super) trail: Vec<Step>,
    /// The length of `trail` when the item that holds this error was left out of its collection.
    pub(super) dropped_at: usize,
    /// The offending value, if the reader shows values.
    pub(super) value: Option<String>,
    /// The error is about the key of a map's entry.
    pub(super) is_about_key: bool,
    pub(super) is_secret: bool,
}

impl Entry {
    pub(super) fn new(content: Content, outcome: Outcome, value: Option<String>) -> Self {
        Entry {
            is_about_key: matches!(&content, Content::Problem(own) if own.is_about_key()),
            content,
            outcome,
            trail: Vec::new(),
            dropped_at: 0,
            value: value.map(|value| cut(&value, SHOWN_CHARS).into_owned()),
            is_secret: false,
        }
    }

    /// `None` for a deferred check.
    pub(crate) fn problem(&self) -> Option<&Problem> {
        match &self.content {
            Content::Problem(problem) => Some(problem),
            Content::Deferred(_) => None,
        }
    }

    pub(crate) fn outcome(&self) -> Outcome {
        self.outcome
    }

    pub(crate) fn is_about_key(&self) -> bool {
        self.is_about_key
    }

    pub(crate) fn is_fatal(&self) -> bool {
        matches!(self.problem(), Some(Problem::Fatal(_)))
    }

    pub(super) fn is_error(&self) -> bool {
        self.outcome != Outcome::Clean
    }

    pub(super) fn is_in_field(&self, field: usize) -> bool {
        self.trail.last().is_some_and(|step| step.is_field(field))
    }

    /// The length of its path so far.
    pub(crate) fn depth(&self) -> usize {
        self.trail.iter().filter(|step| step.is_shown()).count()
    }

    /// Its path so far, outermost step first.
    pub(crate) fn segments(&self) -> impl Iterator<Item = Segment> {
        self.trail.iter().rev().filter_map(Step::segment)
    }

    /// Removes the value, a message that may quote it, and whatever tells which values would pass.
    pub(super) fn hide_value(&mut self) {
        (self.value, self.is_secret) = (None, true);
        match &mut self.content {
            Content::Problem(Problem::Foreign(error)) => {
                *error = Error::new(String::from(error.code()), "is not valid");
            }
            // A suggestion would say what the secret is close to.
            Content::Problem(Problem::UnknownKey(key, _)) => key.clear(),
            Content::Problem(problem) => problem.hide_operand(),
            Content::Deferred(_) => {}
        }
    }

    /// Removes all that came from the input: the value, and the path from its first key onwards.
    pub(super) fn redact(&mut self) {
        self.hide_value();
        // A struct's check may point at one of its own fields. Any other key that a rule puts in
        // its error is a key of the value.
        let declared = usize::from(self.trail.first() == Some(&Step::Check));
        let outermost = self.trail.iter().rposition(Step::is_from_input);
        if let Content::Problem(problem) = &mut self.content
            && let Some(error) = problem.error_mut()
        {
            let path = &mut error.path_mut().0;
            let is_key = |segment: &Segment| matches!(segment, Segment::Key(_));
            let first_key = path.iter().skip(declared).position(is_key);
            let kept = first_key.map_or(path.len(), |at| at + declared);
            path.truncate(if outermost.is_some() { 0 } else { kept });
        }
        if let Some(outermost) = outermost {
            self.trail[..=outermost].fill(Step::Hidden);
            self.is_about_key = false;
        }
    }

    /// The finished error below `path`, or `None` for a deferred check.
    pub(super) fn into_error(self, mut path: Vec<Segment>) -> Option<Error> {
        let Content::Problem(problem) = self.content else {
            return None;
        };
        let mut error = problem.into_error();
        path.append(&mut error.path_mut().0);
        *error.path_mut() = Path(path);
        Some(match self.value {
            Some(value) => {
                let message = format!("{} (got {value})", error.message());
                error.with_message(message).with_param("value", value)
            }
            None => error,
        })
    }
}
