//! Why a foreign type refused its input, and how that becomes one of our errors.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

use serde_core::de::{self, Expected, Unexpected};

use super::AnySeed;
use super::quoting::hide_quoted;
use crate::check::error_list::{Checkpoint, ErrorList, Outcome};
use crate::check::problem::{Problem, Quoted, SerdeError};
use crate::check::step::{Label, Step};
use crate::error::{Error, problem, term};
use crate::read::json::tokenizer::Malformed;
use crate::read::protocol::ambient;
use crate::read::protocol::context::{Context, Flow, Halted, Stop};
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::protocol::reject::Rejection;
use crate::read::protocol::scalar::Scalar;

/// The error type of [`ForeignInput`](super::ForeignInput).
pub(crate) struct Failure(Box<Details>);

struct Details {
    cause: Cause,
    /// Innermost first.
    trail: Vec<Step>,
    /// It is about the key that the innermost step names, and not about the value there.
    is_about_key: bool,
}

enum Cause {
    Serde(SerdeError),
    Own(Problem),
    /// The errors of a typed value inside the foreign one.
    Typed(ErrorList),
    /// The whole read has ended.
    Halted,
}

impl From<Halted> for Failure {
    #[cold]
    fn from(_: Halted) -> Self {
        Failure::new(Cause::Halted)
    }
}

impl From<Malformed> for Failure {
    #[cold]
    fn from(_: Malformed) -> Self {
        Failure::new(Cause::Halted)
    }
}

impl Failure {
    #[cold]
    fn new(cause: Cause) -> Self {
        Failure(Box::new(Details {
            cause,
            trail: Vec::new(),
            is_about_key: false,
        }))
    }

    fn serde(error: SerdeError) -> Self {
        Failure::new(Cause::Serde(error))
    }

    pub(super) fn own(problem: Problem) -> Self {
        Failure::new(Cause::Own(problem))
    }

    pub(super) fn wrong_type(scalar: Scalar<'_, '_>, expected: &dyn Expected) -> Self {
        Failure::serde(SerdeError::InvalidType(
            scalar.quoted(),
            expected.to_string(),
        ))
    }

    pub(super) fn too_large() -> Self {
        Failure::own(Problem::WrongType(term::SHORT_NUMBER, term::LONG_NUMBER))
    }

    pub(super) fn too_long(expected: usize, found: usize) -> Self {
        Failure::own(Problem::wrong_length(expected, found))
    }

    #[cold]
    pub(super) fn under(mut self, step: Step) -> Self {
        self.add_step(step);
        self
    }

    #[cold]
    pub(super) fn add_step(&mut self, step: Step) {
        self.0.trail.push(step);
    }

    #[cold]
    pub(super) fn at_key(mut self, step: Step) -> Self {
        self.0.is_about_key |= self.0.trail.is_empty();
        self.under(step)
    }

    pub(super) fn is_missing_key(&self) -> bool {
        matches!(self.0.cause, Cause::Serde(SerdeError::MissingField(_))) && self.0.trail.len() == 1
    }

    /// The message, if foreign code wrote it.
    pub(super) fn custom_message(&self) -> Option<&str> {
        match &self.0.cause {
            Cause::Serde(SerdeError::Custom(message)) => Some(message),
            _ => None,
        }
    }

    /// The part of `whole` that the failure is about.
    fn subject<'n, 'de>(&self, whole: &'n Node<'de>) -> Option<&'n Node<'de>> {
        let mut steps = self.0.trail.iter().rev();
        steps.try_fold(whole, |node, step| match (node, step) {
            (Node::List(items) | Node::Repeated(items), Step::Item(index)) => items.get(*index),
            (Node::Map(items, _), Step::Item(index)) => Some(&items.get(*index)?.1),
            (_, Step::Item(_)) => Some(node),
            (Node::Map(entries, _), _) => {
                let entry = entries
                    .iter()
                    .find(|(key, _)| Step::entry(&key.spelling()) == *step);
                Some(&entry?.1)
            }
            _ => None,
        })
    }

    /// Records the failure, and passes over `input`, which is at its start again.
    #[cold]
    pub(super) fn record<'de>(
        mut self,
        input: Native<'_, 'de>,
        met_secret: bool,
        seed: &mut dyn AnySeed<'de>,
        cx: &mut Context<'de>,
    ) -> Flow {
        let checkpoint = cx.errors.checkpoint();
        let is_fatal = match &self.0.cause {
            Cause::Halted => return Err(Halted),
            Cause::Typed(errors) => errors
                .since(Checkpoint::START)
                .iter()
                .any(|own| own.is_fatal()),
            Cause::Serde(_) | Cause::Own(_) => false,
        };
        if cx.is_trial() && !is_fatal && !cx.settings.lax {
            return Err(cx.halt(Stop::Rejected));
        }
        let whole = input.to_node(cx)?;
        if cx.settings.lax && whole.is_blank() {
            cx.blank();
            return Ok(());
        }
        let subject = self.subject(&whole).filter(|_| !self.0.is_about_key);
        let trail = core::mem::take(&mut self.0.trail);
        let result = match self.0.cause {
            Cause::Typed(errors) => record_typed(errors, &trail, is_fatal, cx),
            cause => {
                let mut problem = cause.problem();
                if let Cause::Serde(SerdeError::InvalidType(Quoted::Text(text), expected)) = &cause
                    && cx.settings.lax
                {
                    problem = Problem::WrongShape(problem::foreign_text(expected, text));
                }
                if let (
                    Problem::Foreign(error),
                    Some(subject),
                    Cause::Serde(SerdeError::Custom(message)),
                ) = (&mut problem, subject, &cause)
                    && !cx.errors.shows_values()
                    && !cx.is_trial()
                {
                    let hidden = hide_quoted(message, subject, &whole, seed, cx.settings);
                    *error = custom_error(&hidden);
                }
                // Without `std`, a secret's error looks like any other message.
                let may_show =
                    cfg!(feature = "std") || !matches!(cause, Cause::Serde(SerdeError::Custom(_)));
                let scalar = subject
                    .and_then(Node::scalar)
                    .filter(|_| may_show && cx.errors.shows_values());
                cx.reject_with(|cx| Rejection {
                    problem,
                    serde: match cause {
                        Cause::Serde(error) => cx.for_serde(|| error),
                        _ => None,
                    },
                    trail,
                    value: scalar.map(|scalar| scalar.spelling()),
                })
            }
        };
        if self.0.is_about_key {
            cx.errors.blame_key(checkpoint);
        }
        if met_secret {
            cx.errors.redact(checkpoint);
            cx.conceal(checkpoint, &result);
        }
        result
    }
}

/// Takes over the errors of an inner read. The foreign value was not made, so they leave it incomplete.
fn record_typed(errors: ErrorList, trail: &[Step], is_fatal: bool, cx: &mut Context<'_>) -> Flow {
    let checkpoint = cx.errors.checkpoint();
    cx.errors.append(errors);
    cx.errors.give_up(checkpoint);
    for step in trail {
        cx.errors.prefix_path(checkpoint, step);
    }
    debug_assert!(cx.errors.outcome(checkpoint) == Outcome::Unreadable);
    if is_fatal {
        return Err(cx.halt(Stop::Fatal));
    }
    cx.halt_unless_gathering()
}

fn custom_error(message: &str) -> Error {
    Error::new("type", message.replace('\n', "; "))
}

fn kind(found: &Quoted) -> &'static str {
    match found {
        Quoted::Text(_) | Quoted::Other(Unexpected::Char(_)) => term::TEXT,
        Quoted::Other(Unexpected::Bool(_)) => term::BOOLEAN,
        Quoted::Other(Unexpected::Unsigned(_) | Unexpected::Signed(_)) => term::INTEGER,
        Quoted::Other(Unexpected::Float(_)) => term::NUMBER,
        Quoted::Other(Unexpected::Bytes(_)) => term::BYTES,
        Quoted::Other(Unexpected::Unit | Unexpected::Option) => term::NULL,
        Quoted::Other(Unexpected::UnitVariant) => term::TEXT,
        Quoted::Other(Unexpected::Seq) => term::LIST,
        Quoted::Other(Unexpected::Map) => term::MAP,
        Quoted::Other(_) => term::OTHER,
    }
}

impl Cause {
    /// In our words, which keep serde's kind of error as the code and leave out the value.
    fn problem(&self) -> Problem {
        let error = match self {
            Cause::Serde(error) => error,
            Cause::Own(problem) => return problem.clone(),
            Cause::Typed(errors) => {
                return Problem::Other(custom_error(&errors.clone().into_errors().to_string()));
            }
            Cause::Halted => return Problem::Other(custom_error("reading stopped")),
        };
        match error {
            SerdeError::InvalidType(found, expected) => {
                Problem::WrongShape(problem::wrong_type(expected, kind(found)))
            }
            SerdeError::InvalidValue(_, expected) => {
                Problem::WrongShape(problem::wrong_type(expected, term::OTHER))
            }
            SerdeError::InvalidLength(len, expected) => {
                let message = format!("expected {expected}, found a length of {len}");
                let error = problem::wrong_type(expected, term::LIST).with_message(message);
                Problem::WrongShape(error.with_param("found_len", *len))
            }
            SerdeError::UnknownVariant(tag, known) => {
                Problem::UnknownVariant(tag.clone(), known.to_vec())
            }
            SerdeError::UnknownField(key, known) => {
                Problem::UnknownKey(key.clone(), known.to_vec())
            }
            SerdeError::MissingField(_) => Problem::Missing,
            SerdeError::DuplicateField(_) => Problem::Duplicate,
            SerdeError::Custom(message) => Problem::Foreign(custom_error(message)),
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.cause.problem().into_error().fmt(f)
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl de::StdError for Failure {}

/// The step to a field of a foreign struct, which sorts after those that are not missing.
fn field_step(key: &'static str) -> Step {
    Step::Field(usize::MAX - 1, Label::Key(key))
}

impl de::Error for Failure {
    fn custom<T: Display>(message: T) -> Self {
        match ambient::take_offer() {
            Some(errors) => Failure::new(Cause::Typed(errors)),
            None => Failure::serde(SerdeError::Custom(message.to_string())),
        }
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Failure::serde(SerdeError::InvalidType(
            Quoted::of(found),
            expected.to_string(),
        ))
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Failure::serde(SerdeError::InvalidValue(
            Quoted::of(found),
            expected.to_string(),
        ))
    }

    fn invalid_length(len: usize, expected: &dyn Expected) -> Self {
        Failure::serde(SerdeError::InvalidLength(len, expected.to_string()))
    }

    fn unknown_variant(variant: &str, known: &'static [&'static str]) -> Self {
        Failure::serde(SerdeError::UnknownVariant(String::from(variant), known))
    }

    // The key is added to the path by the map that was reading it.
    fn unknown_field(field: &str, known: &'static [&'static str]) -> Self {
        Failure::serde(SerdeError::UnknownField(String::from(field), known))
    }

    fn missing_field(field: &'static str) -> Self {
        Failure::serde(SerdeError::MissingField(field)).under(field_step(field))
    }

    fn duplicate_field(field: &'static str) -> Self {
        Failure::serde(SerdeError::DuplicateField(field)).at_key(field_step(field))
    }
}
