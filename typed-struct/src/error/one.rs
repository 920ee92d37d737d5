//! One error.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use core::fmt;

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::cause::Cause;
use super::excerpt::Excerpt;
use super::params::{Param, Params};
use super::path::{Path, Segment};
use super::position::Position;
use super::text::write_escaped;
use crate::codes;

/// One error: what is wrong, and where.
///
/// ```
/// let error = typed_struct::Error::new("taken", "is already in use").at("name");
/// assert_eq!(error.code(), "taken");
/// assert_eq!(error.to_string(), "name: is already in use");
/// ```
#[derive(Clone)]
pub struct Error(Box<Parts>);

#[derive(Clone)]
struct Parts {
    code: Cow<'static, str>,
    message: Cow<'static, str>,
    params: Params,
    path: Path,
    position: Option<Position>,
    origin: Option<Box<str>>,
    excerpt: Excerpt,
    cause: Cause,
    operand: Option<Operand>,
}

/// Says that an error quotes what its value was compared with, such as the text of `fixed = "tok3n"`.
/// For a secret, that may be the very value that would pass.
#[derive(Clone)]
pub(crate) struct Operand {
    /// The parameter that holds it, if one does.
    pub(crate) param: Option<&'static str>,
    /// The message that takes the place of the one that quotes it.
    pub(crate) message_without: Cow<'static, str>,
}

impl Error {
    /// An error of the value being checked. `code` is for programs and `message` for people.
    #[must_use]
    pub fn new(code: impl Into<Cow<'static, str>>, message: impl Into<Cow<'static, str>>) -> Self {
        Error::from_parts(code.into(), message.into())
    }

    fn from_parts(code: Cow<'static, str>, message: Cow<'static, str>) -> Self {
        let (params, path) = Default::default();
        Error(Box::new(Parts {
            code,
            message,
            params,
            path,
            position: None,
            origin: None,
            excerpt: Excerpt::Unknown,
            cause: Cause::Input,
            operand: None,
        }))
    }

    pub(super) fn from_wire(path: Path, code: String, message: String, params: Params) -> Self {
        let mut error = Error::new(code, message);
        (error.0.path, error.0.params) = (path, params);
        error
    }

    /// Reports that a check could not run, as when the database is down. Its code is `internal`.
    ///
    /// `source` is no part of the message, the parameters or the serialized form. It is there for
    /// your logs, through [`source`](core::error::Error::source). axum answers with a 500.
    ///
    /// ```
    /// use std::error::Error as _;
    ///
    /// let error = typed_struct::Error::internal("the pool is closed").at("email");
    /// assert_eq!(error.to_string(), "email: could not be checked");
    /// assert_eq!(error.source().unwrap().to_string(), "the pool is closed");
    /// ```
    #[must_use]
    pub fn internal(source: impl Into<Box<dyn core::error::Error + Send + Sync>>) -> Self {
        Error::new(codes::INTERNAL, "could not be checked").caused_by(Cause::failure(source.into()))
    }

    pub(crate) fn caused_by(mut self, cause: Cause) -> Self {
        self.0.cause = cause;
        self
    }

    pub(crate) fn with_code(mut self, code: &'static str) -> Self {
        self.0.code = code.into();
        self
    }

    /// Notes that the error quotes an [`Operand`], and what to say if its value turns out to be secret.
    pub(crate) fn quoting(
        mut self,
        param: Option<&'static str>,
        message_without: impl Into<Cow<'static, str>>,
    ) -> Self {
        self.0.operand = Some(Operand {
            param,
            message_without: message_without.into(),
        });
        self
    }

    pub(crate) fn operand(&self) -> Option<&Operand> {
        self.0.operand.as_ref()
    }

    /// Takes the [`Operand`], if there is one, out of the message and the parameters.
    pub(crate) fn hide_operand(&mut self) {
        if let Some(operand) = self.0.operand.take() {
            self.0.message = operand.message_without;
            let params = &mut self.0.params.0;
            params.retain(|(name, _)| Some(&**name) != operand.param);
        }
    }

    /// Whether the program is at fault, and not the input: the error came from
    /// [`internal`](Self::internal), or a check lacked its context.
    #[must_use]
    pub fn is_internal(&self) -> bool {
        !matches!(self.0.cause, Cause::Input)
    }

    /// Points one step further in, at a key or an index: `.at("items").at(0)` is `items[0]`.
    #[must_use]
    pub fn at(mut self, step: impl Into<Segment>) -> Self {
        self.0.path.0.push(step.into());
        self
    }

    /// Adds a parameter, or replaces the one of that name.
    #[must_use]
    pub fn with_param(
        mut self,
        name: impl Into<Cow<'static, str>>,
        value: impl Into<Param>,
    ) -> Self {
        self.0.params.insert(name.into(), value.into());
        self
    }

    /// Replaces the message.
    #[must_use]
    pub fn with_message(mut self, message: impl Into<Cow<'static, str>>) -> Self {
        self.0.message = message.into();
        self
    }

    /// The kind of error: a rule's name, or a code such as `missing` or `type`.
    #[must_use]
    pub fn code(&self) -> &str {
        &self.0.code
    }

    /// What is wrong, without the path. The wording may change from release to release.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The values that the message is made from.
    #[must_use]
    pub fn params(&self) -> &Params {
        &self.0.params
    }

    /// Where the error is.
    #[must_use]
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// Where the error is in the text that was read, if it came from JSON text or from a file
    /// of `Layers`.
    ///
    /// That is the start of the bad value. For an unknown or repeated key it is the key, and for a
    /// missing key it is the object that lacks it. The position is no part of `Serialize` or `==`,
    /// and `Display` shows it only after an [`origin`](Self::origin).
    #[must_use]
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    #[cfg(any(feature = "json", feature = "std"))]
    pub(crate) fn set_position(&mut self, position: Position) {
        self.0.position = Some(position);
    }

    /// The file, variable or layer that gave the bad value, if the error came from `Layers`.
    ///
    /// `Display` starts with it, as in `app.toml:3:8: db.port: must be at least 1`. It is no part of
    /// `Serialize` or `==`.
    #[must_use]
    pub fn origin(&self) -> Option<&str> {
        self.0.origin.as_deref()
    }

    #[cfg(feature = "std")]
    pub(crate) fn set_origin(&mut self, origin: &str) {
        self.0.origin = Some(origin.into());
    }

    /// Says whether the type that was read is known to hold no secret, so that any part of the text
    /// may be shown beside this error.
    pub(crate) fn set_excerpt_is_safe(&mut self, safe: bool) {
        self.0.excerpt = if safe {
            Excerpt::Safe
        } else {
            Excerpt::Unknown
        };
    }

    #[cfg(feature = "std")]
    pub(crate) fn set_excerpt(&mut self, excerpt: Excerpt) {
        self.0.excerpt = excerpt;
    }

    #[cfg(feature = "miette")]
    pub(super) fn excerpt(&self) -> &Excerpt {
        &self.0.excerpt
    }

    /// The error as `Display` writes it, with this origin in place of its own.
    pub(super) fn shown_from<'a>(&'a self, origin: Option<&'a str>) -> impl fmt::Display {
        Shown {
            error: self,
            origin,
        }
    }

    pub(crate) fn path_mut(&mut self) -> &mut Path {
        &mut self.0.path
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.code(), self.message(), self.params(), self.path())
            == (other.code(), other.message(), other.params(), other.path())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shown_from(self.origin()).fmt(f)
    }
}

struct Shown<'a> {
    error: &'a Error,
    origin: Option<&'a str>,
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The path of an unknown variable is its name, which need not be said twice.
        let is_news =
            |origin: &&str| self.error.position().is_some() || self.error.path() != *origin;
        if let Some(origin) = self.origin.filter(is_news) {
            write_escaped(f, origin)?;
            if let Some(at) = self.error.position() {
                write!(f, ":{}:{}", at.line(), at.column())?;
            }
            f.write_str(": ")?;
        }
        if !self.error.path().is_root() {
            write!(f, "{}: ", self.error.path())?;
        }
        write_escaped(f, self.error.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.0.cause.source()
    }
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Error", 4)?;
        fields.serialize_field("path", self.path())?;
        fields.serialize_field("code", self.code())?;
        fields.serialize_field("message", self.message())?;
        fields.serialize_field("params", self.params())?;
        fields.end()
    }
}
