//! One error.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use core::fmt;

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::params::{Param, Params};
use super::path::{Path, Segment};
use super::position::Position;
use super::text::write_escaped;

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
        }))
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

    /// Where the error is in the text that was read, if it came from JSON text.
    ///
    /// That is the start of the bad value. For an unknown or repeated key it is the key, and for a
    /// missing key it is the object that lacks it. The position is no part of `Display`, `Serialize`
    /// or `==`.
    #[must_use]
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    pub(crate) fn set_position(&mut self, position: Position) {
        self.0.position = Some(position);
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
        if !self.path().is_root() {
            write!(f, "{}: ", self.path())?;
        }
        write_escaped(f, self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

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
