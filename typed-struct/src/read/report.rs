//! What a read leaves: a value, errors, and checks that wait for a context.

use super::protocol::key_tree::Describe;
#[cfg(feature = "std")]
use super::source::env::Variables;
#[cfg(feature = "json")]
use super::source::json::JsonText;
use crate::check::error_list::ErrorList;
use crate::check::findings::Findings;
use crate::error::Errors;

/// A read that has ended. Errors can still be added to its findings, and get their positions and the
/// names of their variables as the others do.
pub(crate) struct Report<'de, T> {
    pub(crate) value: Option<T>,
    pub(crate) findings: Findings,
    pub(crate) source: Source<'de>,
    /// The keys of the type that was read.
    describe: Describe,
}

/// What was read, as far as the errors need to know.
pub(crate) enum Source<'de> {
    Other(core::marker::PhantomData<&'de ()>),
    #[cfg(feature = "json")]
    Json(JsonText<'de>),
    #[cfg(feature = "std")]
    Env(Variables),
}

impl<'de, T> Report<'de, T> {
    pub(crate) fn new(value: Option<T>, mut errors: ErrorList, describe: Describe) -> Self {
        super::secrets::hide(&mut errors, describe);
        Report {
            value,
            findings: Findings::new(errors),
            source: Source::Other(core::marker::PhantomData),
            describe,
        }
    }

    /// The same report, about another value.
    pub(crate) fn with_value<U>(self, value: U) -> Report<'de, U> {
        Report {
            value: Some(value),
            findings: self.findings,
            source: self.source,
            describe: self.describe,
        }
    }

    /// The value, unless there is an error.
    pub(crate) fn finish(self) -> Result<T, Errors> {
        match self.value {
            Some(value) if self.findings.errors.is_empty() => Ok(value),
            _ => Err(self.source.word(self.findings, self.describe)),
        }
    }
}

impl Source<'_> {
    #[cold]
    fn word(self, findings: Findings, describe: Describe) -> Errors {
        let errors = match self {
            Source::Other(_) => findings.into_errors(),
            #[cfg(feature = "json")]
            Source::Json(text) => text.locate(findings),
            #[cfg(feature = "std")]
            Source::Env(variables) => variables.name_in(findings.into_errors()),
        };
        super::secrets::allow_excerpts(errors, describe)
    }
}
