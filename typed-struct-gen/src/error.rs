//! What went wrong, or deserves a look, and where in the input.

use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why no module was generated or written.
///
/// It displays as `file:line:column: cause`, with as much of the position as is known. Where
/// several references are missing, each has a line of its own.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    file: Option<String>,
    position: Option<(usize, usize)>,
    cause: String,
    /// Further errors that the same run found.
    others: Vec<Error>,
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            file: None,
            position: None,
            cause: cause.into(),
            others: Vec::new(),
        }
    }

    /// One error for all of `errors`, if there is any.
    pub(crate) fn collect(errors: impl IntoIterator<Item = Self>) -> Result<()> {
        let mut errors = errors.into_iter();
        let Some(mut first) = errors.next() else {
            return Ok(());
        };
        first.others.extend(errors);
        Err(first)
    }

    pub(crate) fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.file = Some(file.to_string());
        self
    }

    pub(crate) fn at(mut self, position: (usize, usize)) -> Self {
        self.position = Some(position);
        self
    }

    /// The file with the error, as it was named. Of several errors, this tells of the first.
    #[must_use]
    pub fn file(&self) -> Option<&str> {
        self.file.as_deref()
    }

    /// The line and column of the error, both counted from 1.
    #[must_use]
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match (&self.file, self.position) {
            (Some(file), Some((line, column))) => format!("{file}:{line}:{column}: "),
            (Some(file), None) => format!("{file}: "),
            (None, _) => String::new(),
        };
        // Names from the input must not steer a terminal, or start a new `cargo::` line.
        place.chars().chain(self.cause.chars()).try_for_each(|c| {
            if c.is_control() {
                write!(f, "{}", c.escape_default())
            } else {
                write!(f, "{c}")
            }
        })?;
        self.others
            .iter()
            .try_for_each(|other| write!(f, "\n{other}"))
    }
}

// `unwrap` and a build script's `main` print this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// A part of the input that the generated code does not follow to the letter.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Warning(pub(crate) Error);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
