//! The trait that every rule implements, built in or not.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};

use crate::check::error_list::ErrorList;
use crate::error::{Error, Errors, Param, Params};

/// A condition on values of type `T`, for use as `#[typed(rule = expr)]`.
///
/// A rule looks through `Option`, `Nilable` and pointers, and then through `Deref`: a `Rule<str>`
/// also fits `String`, `Option<Box<str>>` and a constrained newtype around a `String`. The
/// expression is evaluated for each value checked, so keep a costly rule in a `static`.
///
/// ```
/// use typed_struct::{Params, Rule};
///
/// struct MaxWords(usize);
///
/// impl Rule<str> for MaxWords {
///     fn check(&self, text: &str) -> bool {
///         text.split_whitespace().count() <= self.0
///     }
///     fn code(&self) -> &'static str {
///         "max_words"
///     }
///     fn params(&self) -> Params {
///         Params::new().with("max_words", self.0)
///     }
///     fn message(&self) -> String {
///         format!("must have at most {} words", self.0)
///     }
/// }
///
/// assert!(MaxWords(2).check("two words"));
/// assert_eq!(MaxWords(1).explain("two words").to_string(), "must have at most 1 words");
/// ```
#[diagnostic::on_unimplemented(
    message = "the rule `{Self}` does not fit `{T}`",
    label = "this does not implement `Rule<{T}>`",
    note = "for a plain function, write `check = path`"
)]
pub trait Rule<T: ?Sized> {
    /// Whether `value` obeys the rule. The other methods are not called for a value that does.
    fn check(&self, value: &T) -> bool;

    /// The code of the rule's errors.
    fn code(&self) -> &'static str;

    /// The rule's own settings, from which its message can be translated. None by default.
    fn params(&self) -> Params {
        Params::new()
    }

    /// What is wrong with a value that breaks the rule. By default it names the code.
    fn message(&self) -> String {
        breaks(self.code())
    }

    /// The JSON Schema keywords that say what the rule says. None by default.
    fn keywords(&self) -> Params {
        Params::new()
    }

    /// The errors of a value that failed [`check`](Rule::check).
    ///
    /// By default there is one, made of the code, the message and the parameters. Override this to
    /// report several, or to point inside the value with [`Error::at`].
    fn explain(&self, value: &T) -> Errors {
        let _ = value;
        let error = error(self.code(), self.message(), &self.params());
        match self.message_for_secret() {
            Some(message) => error.quoting(Some(self.code()), message).into(),
            None => error.into(),
        }
    }

    /// The message for a secret, if the usual one would help to guess a value that passes. The
    /// parameter that is named after the code is then left out too.
    #[doc(hidden)]
    fn message_for_secret(&self) -> Option<&'static str> {
        None
    }

    /// The value as `show_values` shows it.
    #[doc(hidden)]
    fn shown(&self, _: &T) -> Option<Param> {
        None
    }

    #[doc(hidden)]
    #[inline]
    fn run(&self, value: &T, errors: &mut ErrorList) {
        // A collection that lacks its unreadable items is not the value that was given.
        if !self.check(value) && errors.holes().is_empty() {
            fail(self, value, errors);
        }
    }
}

impl<T: ?Sized, R: Rule<T> + ?Sized> Rule<T> for &R {
    #[inline]
    fn check(&self, value: &T) -> bool {
        R::check(self, value)
    }

    fn code(&self) -> &'static str {
        R::code(self)
    }

    fn params(&self) -> Params {
        R::params(self)
    }

    fn message(&self) -> String {
        R::message(self)
    }

    fn keywords(&self) -> Params {
        R::keywords(self)
    }

    fn explain(&self, value: &T) -> Errors {
        R::explain(self, value)
    }
}

#[cold]
#[inline(never)]
pub(super) fn fail<T: ?Sized, R: Rule<T> + ?Sized>(rule: &R, value: &T, errors: &mut ErrorList) {
    let shown = if errors.shows_values() {
        rule.shown(value)
    } else {
        None
    };
    record(errors, rule.explain(value), shown);
}

#[cold]
pub(super) fn record(errors: &mut ErrorList, found: Errors, shown: Option<Param>) {
    let shown = shown.map(|shown| shown.to_string());
    for error in found {
        match &shown {
            Some(shown) => errors.push_with(error, || shown.clone()),
            None => errors.push(error),
        }
    }
}

fn breaks(code: &str) -> String {
    format!("breaks the rule `{code}`")
}

fn error(code: &'static str, message: String, params: &Params) -> Error {
    params
        .iter()
        .fold(Error::new(code, message), |error, (name, value)| {
            error.with_param(Cow::Owned(name.into()), value.clone())
        })
}

/// A single named value, which is all that most rules have for parameters or keywords.
pub(super) fn single(name: &'static str, value: Param) -> Params {
    Params::new().with(name, value)
}
