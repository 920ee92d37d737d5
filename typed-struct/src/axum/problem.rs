//! Errors as a response, in the form of RFC 9457.

use alloc::format;
use core::fmt;

use axum::Extension;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use crate::error::{Error, Errors, codes};

pub(super) const CONTENT_TYPE: &str = "application/problem+json";

/// A refused request: a status and every error. It responds as `application/problem+json`.
///
/// Made from [`Errors`], its status is 500 if any [is internal](Error::is_internal), 400 for a
/// `syntax` error, and 422 for all others. The response has the problem in its extensions, so that a
/// layer can log the source of an internal error, which the body does not show.
///
/// ```
/// use axum::http::StatusCode;
/// use typed_struct::{Error, axum::Problem};
///
/// let taken = Error::new("taken", "is already in use").at("email");
/// assert_eq!(Problem::from(taken.clone()).status(), 422);
///
/// let problem = Problem::new(StatusCode::CONFLICT, taken);
/// assert_eq!(problem.errors()[0].code(), "taken");
/// assert_eq!(problem.to_string(), "email: is already in use");
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    status: StatusCode,
    errors: Errors,
}

impl Problem {
    /// A problem with a status of your choice.
    #[must_use]
    pub fn new(status: StatusCode, errors: impl Into<Errors>) -> Self {
        Problem {
            status,
            errors: errors.into(),
        }
    }

    /// The status of the response.
    #[must_use]
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// The errors.
    #[must_use]
    pub fn errors(&self) -> &Errors {
        &self.errors
    }

    /// The errors, without the status.
    #[must_use]
    pub fn into_errors(self) -> Errors {
        self.errors
    }
}

impl From<Errors> for Problem {
    fn from(errors: Errors) -> Self {
        let first = errors.first();
        if errors.iter().any(Error::is_internal) {
            Problem::new(StatusCode::INTERNAL_SERVER_ERROR, errors)
        } else if first.code() == codes::SYNTAX && first.path().is_root() {
            Problem::new(StatusCode::BAD_REQUEST, errors)
        } else {
            Problem::new(StatusCode::UNPROCESSABLE_ENTITY, errors)
        }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Errors::from(error).into()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.errors.fmt(f)
    }
}

impl core::error::Error for Problem {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.errors.source()
    }
}

impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let detail = match (self.errors.first(), self.errors.len() - 1) {
            (only, 0) => format!("{only}"),
            (first, more) => format!("{first} (and {more} more)"),
        };
        let mut fields = serializer.serialize_struct("Problem", 5)?;
        fields.serialize_field("type", "about:blank")?;
        fields.serialize_field("title", self.status.canonical_reason().unwrap_or("Error"))?;
        fields.serialize_field("status", &self.status.as_u16())?;
        fields.serialize_field("detail", &detail)?;
        fields.serialize_field("errors", &self.errors)?;
        fields.end()
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let content_type = HeaderValue::from_static(CONTENT_TYPE);
        // Every key is text and no float is left that is not finite, so writing cannot fail.
        let body = serde_json::to_vec(&self).unwrap_or_default();
        let headers = [(header::CONTENT_TYPE, content_type)];
        (self.status, headers, Extension(self), body).into_response()
    }
}

impl IntoResponse for Errors {
    fn into_response(self) -> Response {
        Problem::from(self).into_response()
    }
}
