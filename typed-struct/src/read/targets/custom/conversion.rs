//! Makes a user's conversion function, and its error, into the one shape that reading knows. The
//! choices are made in the way of `Pick`.

use alloc::string::{String, ToString};
use core::fmt::Display;

use crate::check::problem::{Problem, SerdeError};
use crate::error::{Error, Errors};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::reject::Rejection;

/// First choice: a function of `&str`, which works on text that does not last too.
pub struct Conversion<F>(AnyConversion<F>);
/// Last: any function.
pub struct AnyConversion<F>(F);

/// First choice: our own errors, which keep their codes.
pub struct Cause<E>(AnyCause<E>);
/// Last: any message.
pub struct AnyCause<E>(E);

crate::check::pick::falls_back!([] Conversion => AnyConversion, Cause => AnyCause);

impl<F> Conversion<F> {
    /// The start of the chain.
    #[inline]
    pub fn new(function: F) -> Self {
        Conversion(AnyConversion(function))
    }
}

impl<R, F: Fn(&str) -> R> Conversion<F> {
    /// The function, of an argument that it owns.
    #[inline]
    pub fn owning(&self) -> impl Fn(String) -> R {
        |text| (self.0.0)(&text)
    }
}

impl<F> AnyConversion<F> {
    #[inline]
    pub fn owning(&self) -> &F {
        &self.0
    }
}

/// Why a conversion failed.
pub struct Refusal(Errors);

impl Refusal {
    pub(super) fn record(self, cx: &mut Context<'_>) -> Flow {
        // `Display` would escape the message of a single error, which serde passes on as it is.
        let is_plain = self.0.len() == 1 && self.0.first().path().is_root();
        let message = if is_plain {
            self.0.first().message().into()
        } else {
            self.0.to_string()
        };
        self.0.into_iter().try_for_each(|error| {
            cx.reject_with(|cx| Rejection {
                serde: cx.for_serde(|| SerdeError::Custom(message.clone())),
                ..Problem::Foreign(error).into()
            })
        })
    }
}

impl<E> Cause<E> {
    /// The start of the chain.
    #[inline]
    pub fn new(error: E) -> Self {
        Cause(AnyCause(error))
    }
}

/// `Error` or `Errors`. An impl of `Cause` for each would give a misspelt function a second error.
pub trait OwnError: Clone + Into<Errors> {}

impl OwnError for Error {}
impl OwnError for Errors {}

impl<E: OwnError> Cause<E> {
    /// The errors.
    #[must_use]
    pub fn refusal(&self) -> Refusal {
        Refusal(self.0.0.clone().into())
    }
}

impl<E> AnyCause<E> {
    pub fn refusal(&self) -> Refusal
    where
        E: Display,
    {
        Refusal(Error::new("type", self.0.to_string()).into())
    }
}
