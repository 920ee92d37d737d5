//! The rules across fields: `same_as`, `required_if`, `exactly_one`, `at_least_one` and `at_most_one`.

use alloc::format;
use alloc::vec::Vec;

use super::bounds::in_words;
use super::description::Description;
use super::fit::rule::Action;
use super::rule::Rule;
use crate::check::scope::Scope;
use crate::error::{Error, Param, Params};
use crate::types::Nilable;

/// A field that may hold no value.
#[diagnostic::on_unimplemented(
    message = "this rule asks whether a field is present, and a `{Self}` always is",
    label = "make this field an `Option`",
    note = "`required_if(other = value)` compares a field of any type with a value"
)]
pub trait MayBeAbsent {
    /// Whether it holds one.
    fn holds_value(&self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T> MayBeAbsent for Option<T> {
    #[inline]
    fn holds_value(&self) -> bool {
        self.is_some()
    }
}

#[diagnostic::do_not_recommend]
impl<T> MayBeAbsent for Nilable<T> {
    #[inline]
    fn holds_value(&self) -> bool {
        self.is_value()
    }
}

/// Whether a field holds a value. Null is none.
#[inline]
pub fn is_present<T: MayBeAbsent>(field: &T) -> bool {
    field.holds_value()
}

/// `PartialEq`, with an error that fits `same_as`.
#[diagnostic::on_unimplemented(
    message = "`same_as` cannot compare `{Self}` with `{Other}`",
    label = "give both fields one type, which must be `PartialEq`"
)]
pub trait SameAs<Other: ?Sized> {
    /// `==`
    fn is_same_as(&self, other: &Other) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq<Other> + ?Sized, Other: ?Sized> SameAs<Other> for T {
    #[inline]
    fn is_same_as(&self, other: &Other) -> bool {
        self == other
    }
}

/// Whether two fields hold equal values, or both hold none.
#[inline]
pub fn is_same<T: SameAs<Other> + ?Sized, Other: ?Sized>(
    own: Option<&T>,
    other: Option<&Other>,
) -> bool {
    match (own, other) {
        (Some(own), Some(other)) => own.is_same_as(other),
        (own, other) => own.is_none() && other.is_none(),
    }
}

/// Whether none of these fields is a collection that lacks an item which could not be read. Such a
/// one is not the value that was given, so comparing it says nothing.
#[cold]
pub fn are_whole(scope: &mut Scope<'_>, fields: &[usize]) -> bool {
    fields.iter().all(|&field| {
        let is_whole = scope.open(field).holes().is_empty();
        scope.close(field);
        is_whole
    })
}

/// The error of `same_as`.
#[cold]
#[must_use]
pub fn not_same_as(other: &'static str) -> Error {
    Error::new("same_as", format!("must be the same as `{other}`")).with_param("same_as", other)
}

/// What the other field of `required_if` is, when it makes a field required.
pub enum When {
    /// It holds any value.
    Present,
    /// It holds this value.
    Equal(Param),
    /// It holds a value that no error may show.
    Secret,
}

/// The error of `required_if`.
#[cold]
#[must_use]
pub fn required_if(other: &'static str, when: When) -> Error {
    let error = |state: &str| {
        Error::new("required_if", format!("is required when `{other}` {state}"))
            .with_param("required_if", other)
    };
    match when {
        When::Present => error("is given"),
        When::Secret => error("has this value"),
        When::Equal(value) => {
            error(&format!("is {}", in_words(&value))).with_param("equals", value)
        }
    }
}

/// The outcome of comparing a field with the value of `required_if(other = value)`. The derive writes
/// the comparison as the rule `fixed`, and this takes the place of the error list.
pub struct Condition {
    is_describing: bool,
    /// The value, once it is known to be wanted.
    value: Option<Param>,
}

impl Condition {
    /// For finding out whether the field has the value.
    #[inline]
    #[must_use]
    pub fn testing() -> Self {
        Condition {
            is_describing: false,
            value: None,
        }
    }

    /// For learning the value, where there is no field to compare.
    #[must_use]
    pub fn describing() -> Self {
        Condition {
            is_describing: true,
            value: None,
        }
    }

    /// Whether the field has the value.
    #[inline]
    #[must_use]
    pub fn holds(&self) -> bool {
        self.value.is_some()
    }

    /// The value.
    #[must_use]
    pub fn value(self) -> When {
        When::Equal(self.value.unwrap_or(Param::Null))
    }
}

impl Action for Condition {
    #[inline]
    fn take<T: ?Sized, R: Rule<T> + ?Sized>(&mut self, rule: &R, field: Option<&T>) {
        if self.is_describing || field.is_some_and(|field| rule.check(field)) {
            self.value = rule.params().get(rule.code()).cloned();
        }
    }
}

macro_rules! count {
    ($($rule:ident, $code:literal, $allowed:pat, $words:literal;)*) => {$(
        #[doc = concat!("`", $code, "`, with the keys of its fields.")]
        pub struct $rule(pub &'static [&'static str]);

        impl $rule {
            /// Whether the rule holds, given which of the fields are present.
            #[inline]
            #[must_use]
            pub fn check(&self, present: &[bool]) -> bool {
                matches!(present.iter().filter(|is_present| **is_present).count(), $allowed)
            }

            /// The rule's error.
            #[cold]
            #[must_use]
            pub fn error(&self) -> Error {
                let message = format!("must have {} of `{}`", $words, self.0.join("`, `"));
                Error::new($code, message).with_param("keys", self.0.to_vec())
            }
        }
    )*};
}

count! {
    ExactlyOne, "exactly_one", 1, "exactly one";
    AtLeastOne, "at_least_one", 1.., "at least one";
    AtMostOne, "at_most_one", 0..=1, "at most one";
}

/// Lists a rule across fields, with the parameters of its error. It has no keywords, because those
/// belong to the object around the fields.
pub fn describe_relation(list: &mut Vec<Description>, code: &'static str, error: &Error) {
    list.push(Description::new(
        code,
        error.params().clone(),
        Params::new(),
    ));
}
