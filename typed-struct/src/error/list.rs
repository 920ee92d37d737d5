//! All the errors of one failure.

use alloc::collections::BTreeMap;
use alloc::vec::{self, Vec};
use core::{fmt, slice};

use serde_core::{Serialize, Serializer};

use super::one::Error;
use super::path::{Path, Segment};

pub(crate) const MAX_ERRORS: usize = 100;

/// All the errors of one failure. It is never empty.
///
/// Errors are in the order of the declaration, whatever the order of the input. `Display` and
/// `Debug` print one `path: message` line each, and `Serialize` writes a list of
/// `{"path", "code", "message", "params"}`, which `Deserialize` reads back.
///
/// ```
/// use typed_struct::{Error, Errors};
///
/// let mut errors = Errors::from(Error::new("late", "is too late").at("start"));
/// errors.push(Error::new("early", "is too early").at("end"));
/// assert_eq!(errors.to_string(), "start: is too late\nend: is too early");
/// ```
#[derive(Clone, PartialEq)]
pub struct Errors(Vec<Error>);

impl Errors {
    /// `Ok` when there are no errors, and otherwise all of them.
    ///
    /// # Errors
    /// Those given, if there is at least one.
    pub fn collect(errors: impl IntoIterator<Item = Error>) -> Result<(), Errors> {
        let errors: Vec<Error> = errors.into_iter().collect();
        if errors.is_empty() {
            Ok(())
        } else {
            Err(Errors(errors))
        }
    }

    /// The errors, in order.
    pub fn iter(&self) -> slice::Iter<'_, Error> {
        self.0.iter()
    }

    /// How many errors there are: at least one.
    #[must_use]
    #[expect(clippy::len_without_is_empty, reason = "the list is never empty")]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The first error.
    #[must_use]
    pub fn first(&self) -> &Error {
        &self.0[0]
    }

    /// The errors of each path, as a form shows them beside its inputs. The paths are in the order
    /// of their first errors.
    ///
    /// ```
    /// use typed_struct::prelude::*;
    ///
    /// #[derive(Debug, TypedStruct)]
    /// struct Login {
    ///     #[typed(min_len = 3, ascii)]
    ///     name: String,
    ///     pin: u16,
    /// }
    ///
    /// let errors = Login::from_pairs([("name", "é")]).unwrap_err();
    /// let groups = errors.by_path();
    /// let counts: Vec<_> = groups.iter().map(|(path, own)| (path.to_string(), own.len())).collect();
    /// assert_eq!(counts, [("name".into(), 2), ("pin".into(), 1)]);
    /// ```
    #[must_use]
    pub fn by_path(&self) -> Vec<(&Path, Vec<&Error>)> {
        let mut groups: Vec<(&Path, Vec<&Error>)> = Vec::new();
        let mut places = BTreeMap::new();
        for error in self {
            let place = *places.entry(error.path()).or_insert_with(|| {
                groups.push((error.path(), Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(error);
        }
        groups
    }

    /// Adds an error at the end.
    pub fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    /// Moves every error below a key or an index, as when the value is part of a larger one.
    #[must_use]
    pub fn under(mut self, step: impl Into<Segment>) -> Self {
        let step = step.into();
        for error in &mut self.0 {
            error.path_mut().0.insert(0, step.clone());
        }
        self
    }

    /// Changes each error, as when translating.
    ///
    /// ```
    /// use typed_struct::{Error, Errors};
    ///
    /// let errors = Errors::from(Error::new("missing", "is required").at("name"));
    /// let french = errors.map(|error| match error.code() {
    ///     "missing" => error.with_message("est obligatoire"),
    ///     _ => error,
    /// });
    /// assert_eq!(french.to_string(), "name: est obligatoire");
    /// ```
    #[must_use]
    pub fn map(self, change: impl FnMut(Error) -> Error) -> Self {
        Errors(self.0.into_iter().map(change).collect())
    }

    #[cfg(feature = "std")]
    pub(crate) fn iter_mut(&mut self) -> slice::IterMut<'_, Error> {
        self.0.iter_mut()
    }
}

impl From<Error> for Errors {
    fn from(error: Error) -> Self {
        Errors(alloc::vec![error])
    }
}

impl From<core::convert::Infallible> for Errors {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}

impl Extend<Error> for Errors {
    fn extend<I: IntoIterator<Item = Error>>(&mut self, errors: I) {
        self.0.extend(errors);
    }
}

impl core::ops::Index<usize> for Errors {
    type Output = Error;

    fn index(&self, index: usize) -> &Error {
        &self.0[index]
    }
}

impl IntoIterator for Errors {
    type Item = Error;
    type IntoIter = vec::IntoIter<Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Errors {
    type Item = &'a Error;
    type IntoIter = slice::Iter<'a, Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().enumerate().try_for_each(|(index, error)| {
            write!(f, "{}{error}", if index == 0 { "" } else { "\n" })
        })
    }
}

impl fmt::Debug for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The source is that of the first [internal](Error::internal) error.
impl core::error::Error for Errors {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.iter().find_map(core::error::Error::source)
    }
}

impl Serialize for Errors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}
