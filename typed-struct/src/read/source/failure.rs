//! The error types of the sources that are ours.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Display};

use serde_core::de::{self, Expected, Unexpected};

use crate::check::error_list::{LAST, Origin, Step};
use crate::error::{Error, problem, term};
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::node::Node;

/// [`Halted`], as the error of a source that cannot fail by itself.
#[derive(Debug)]
pub struct Stopped;

impl From<Halted> for Stopped {
    fn from(_: Halted) -> Self {
        Stopped
    }
}

impl Display for Stopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("reading stopped")
    }
}

impl de::StdError for Stopped {}

impl de::Error for Stopped {
    fn custom<T: Display>(_: T) -> Self {
        Stopped
    }
}

/// Why a foreign type refused its input. It keeps the code, and leaves out the value.
#[derive(Debug)]
pub(super) struct Failure(Box<Details>);

struct Details {
    error: Error,
    /// Innermost first.
    trail: Vec<Step>,
    /// The innermost scalar that was being read.
    value: Option<String>,
    /// The message is the foreign type's own.
    worded: bool,
}

impl fmt::Debug for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.error, f)
    }
}

impl Failure {
    pub(super) fn new(error: Error) -> Self {
        Failure(Box::new(Details {
            error,
            trail: Vec::new(),
            value: None,
            worded: false,
        }))
    }

    pub(super) fn at_key(error: Error, key: &str) -> Self {
        Failure::new(error).under(Step::key(LAST, key))
    }

    pub(super) fn under(mut self, step: Step) -> Self {
        self.0.trail.push(step);
        self
    }

    pub(super) fn is_missing_key(&self) -> bool {
        self.0.error.code() == "missing" && self.0.trail.len() == 1
    }

    /// Notes the value that was refused, and takes what it holds out of a foreign message.
    pub(super) fn reading(mut self, node: &Node<'_>, show_values: bool) -> Self {
        if self.0.trail.is_empty() && self.0.value.is_none() {
            self.0.value = node.scalar().map(|scalar| scalar.spelling());
            if self.0.worded && !show_values {
                self.0.worded = false;
                let mut message = String::from(self.0.error.message());
                hide(node, &mut message);
                self.0.error = self.0.error.with_message(message);
            }
        }
        self
    }

    pub(super) fn record(self, cx: &mut Context<'_>) {
        let Details {
            error,
            trail,
            value,
            ..
        } = *self.0;
        let mark = cx.errors.checkpoint();
        cx.errors.record(
            error,
            Origin::Foreign,
            value.filter(|_| cx.errors.shows_values()),
        );
        trail.iter().for_each(|step| cx.errors.under(mark, step));
    }
}

/// Replaces each scalar of `node` where it stands in `message` as a word of its own.
fn hide(node: &Node<'_>, message: &mut String) {
    match node {
        Node::Seq(items) | Node::Repeated(items) => {
            items.iter().for_each(|item| hide(item, message))
        }
        Node::Map(entries, _) => entries.iter().for_each(|(_, value)| hide(value, message)),
        Node::Null | Node::Bool(_) => {}
        scalar => {
            let plain = scalar.spelling();
            for value in [plain.trim(), &plain.escape_debug().to_string()] {
                hide_word(value, message);
            }
        }
    }
}

fn hide_word(word: &str, message: &mut String) {
    if word.is_empty() || word.len() > message.len() {
        return;
    }
    let (mut hidden, mut copied) = (String::new(), 0);
    for (start, _) in message.match_indices(word) {
        let end = start + word.len();
        if !message[..start].ends_with(char::is_alphanumeric)
            && !message[end..].starts_with(char::is_alphanumeric)
        {
            hidden.extend([&message[copied..start], "…"]);
            copied = end;
        }
    }
    *message = hidden + &message[copied..];
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.error.fmt(f)
    }
}

impl de::StdError for Failure {}

fn kind(unexpected: Unexpected<'_>) -> &'static str {
    match unexpected {
        Unexpected::Bool(_) => term::BOOLEAN,
        Unexpected::Unsigned(_) | Unexpected::Signed(_) => term::INTEGER,
        Unexpected::Float(_) => term::NUMBER,
        Unexpected::Char(_) | Unexpected::Str(_) => term::TEXT,
        Unexpected::Bytes(_) => term::BYTES,
        Unexpected::Unit | Unexpected::Option => term::NULL,
        Unexpected::Seq => term::LIST,
        Unexpected::Map => term::MAP,
        _ => term::OTHER,
    }
}

impl de::Error for Failure {
    fn custom<T: Display>(message: T) -> Self {
        let mut failure = Failure::new(Error::new("type", message.to_string().replace('\n', "; ")));
        failure.0.worded = true;
        failure
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Failure::new(problem::wrong_type(&expected.to_string(), kind(found)))
    }

    fn invalid_value(_: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Failure::new(problem::wrong_type(&expected.to_string(), term::OTHER))
    }

    fn invalid_length(len: usize, expected: &dyn Expected) -> Self {
        let error = problem::wrong_type(&expected.to_string(), term::LIST)
            .with_message(format!("expected {expected}, found a length of {len}"));
        Failure::new(error.with_param("found_len", len))
    }

    fn unknown_variant(variant: &str, known: &'static [&'static str]) -> Self {
        Failure::new(problem::unknown_variant(variant, known.iter().copied()))
    }

    // The key is added to the path by the map that was reading it.
    fn unknown_field(field: &str, known: &'static [&'static str]) -> Self {
        Failure::new(problem::unknown_field(field, known.iter().copied()))
    }

    fn missing_field(field: &'static str) -> Self {
        Failure::at_key(problem::missing(), field)
    }

    fn duplicate_field(field: &'static str) -> Self {
        Failure::at_key(problem::duplicate(), field)
    }
}
