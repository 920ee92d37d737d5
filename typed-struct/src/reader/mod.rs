//! The settings of a read, and the calls that start one.

use serde_core::{Deserializer, Serialize};

use crate::error::{Errors, MAX_ERRORS};
use crate::read::protocol::limits::MAX_DEPTH;
use crate::read::source::pairs::Pair;
use crate::read::targets::read::Decode;
#[cfg(feature = "json")]
use crate::{error::Position, read::json::encoding::JsonInput, read::targets::read::Read};
#[cfg(all(feature = "json", feature = "std"))]
use crate::{read::source::json_lines::Lines, read::targets::read::DecodeOwned};

mod run;

/// Reads with settings of your choice. The functions of [`TypedStruct`](crate::TypedStruct) are
/// short for the usual ones.
///
/// ```
/// use typed_struct::prelude::*;
///
/// #[derive(Debug, TypedStruct)]
/// struct Server {
///     port: u16,
/// }
///
/// let reader = Reader::new().deny_unknown(true);
/// let errors = reader.json::<Server>(r#"{"prot": 80}"#).unwrap_err();
/// assert_eq!(
///     errors.to_string(),
///     "port: is required\nprot: is not a known key; the nearest is `port`"
/// );
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Reader {
    /// `None` leaves it to the source.
    lax: Option<bool>,
    deny_unknown: bool,
    show_values: bool,
    max_errors: usize,
    max_depth: usize,
    max_checks: usize,
    /// Checks that need a context are recorded.
    defers: bool,
}

impl Default for Reader {
    fn default() -> Self {
        Reader::new()
    }
}

impl Reader {
    /// A reader that ignores unknown keys, shows no values, and stops at 100 errors or 128 levels.
    #[inline]
    pub const fn new() -> Self {
        Reader {
            lax: None,
            deny_unknown: false,
            show_values: false,
            max_errors: MAX_ERRORS,
            max_depth: MAX_DEPTH,
            max_checks: 1000,
            defers: false,
        }
    }

    /// Whether text may stand for a number, a boolean and so on.
    ///
    /// Unless this is called, pairs, forms, the environment and updates are lax, and all else is exact.
    pub const fn lax(mut self, lax: bool) -> Self {
        self.lax = Some(lax);
        self
    }

    /// Whether a key that no field takes is an `unknown_field` error, in every struct.
    pub const fn deny_unknown(mut self, deny: bool) -> Self {
        self.deny_unknown = deny;
        self
    }

    /// Whether errors quote the offending value, cut to 80 characters. A `secret` field's never do.
    pub const fn show_values(mut self, show: bool) -> Self {
        self.show_values = show;
        self
    }

    /// How many errors are reported. If there are more, reading stops and the last one is `limit`.
    pub const fn max_errors(mut self, max: usize) -> Self {
        self.max_errors = if max == 0 { 1 } else { max };
        self
    }

    /// How deeply lists and maps may nest. Each level takes stack, so a higher limit may need a
    /// thread with more of it.
    pub const fn max_depth(mut self, max: usize) -> Self {
        self.max_depth = max;
        self
    }

    /// How many checks that need a context one read may start: 1,000 unless this is called. If the
    /// input needs more, none runs, and the error is `limit`.
    pub const fn max_checks(mut self, max: usize) -> Self {
        self.max_checks = max;
        self
    }

    /// Reads JSON: UTF-8 or UTF-16, with or without a byte order mark.
    ///
    /// # Errors
    /// Every error, or the one `syntax` error.
    #[cfg(feature = "json")]
    #[inline]
    pub fn json<'de, T: Decode<'de>>(&self, input: impl JsonInput<'de>) -> Result<T, Errors> {
        self.json_at(input.into_bytes(), Position::START, T::__Codec::keys)
    }

    /// Reads JSON Lines: a document on each line of UTF-8 text.
    ///
    /// It passes over blank lines, and goes on after a bad one. Positions are those in the whole input.
    /// One line is held in memory at a time, and a line of more than 16 MiB is a `limit` error. If the
    /// input fails, the last item is an `io` error.
    ///
    /// ```
    /// use typed_struct::prelude::*;
    ///
    /// let mut numbers = Reader::new().json_lines::<u8>("1\n\n300\n3\n".as_bytes());
    /// assert_eq!(numbers.next(), Some(Ok(1)));
    /// let errors = numbers.next().unwrap().unwrap_err();
    /// assert_eq!(errors[0].position().unwrap().line(), 3);
    /// assert_eq!(numbers.next(), Some(Ok(3)));
    /// ```
    #[cfg(all(feature = "json", feature = "std"))]
    pub fn json_lines<T: DecodeOwned>(
        self,
        input: impl std::io::BufRead,
    ) -> impl Iterator<Item = Result<T, Errors>> {
        let mut lines = Lines::new(input);
        core::iter::from_fn(move || {
            let line = lines.next()?;
            Some(line.and_then(|(line, start)| self.json_at(line.into(), start, T::__Codec::keys)))
        })
    }

    /// Reads anything that is `Serialize`: a map, a JSON value, another struct.
    ///
    /// # Errors
    /// Every error.
    pub fn value<T: Decode<'static>>(
        &self,
        value: &(impl Serialize + ?Sized),
    ) -> Result<T, Errors> {
        self.run_value(value)?.finish()
    }

    /// Reads pairs of a key and a text. Keys nest as `a.b`, `a[b]`, `a[0][b]` and `a[]`.
    ///
    /// # Errors
    /// Every error.
    pub fn pairs<T: Decode<'static>>(
        &self,
        pairs: impl IntoIterator<Item = impl Pair>,
    ) -> Result<T, Errors> {
        self.run_pairs(pairs)?.finish()
    }

    /// Reads a form body or a query string.
    ///
    /// # Errors
    /// Every error.
    #[cfg(feature = "form")]
    pub fn form<T: Decode<'static>>(&self, form: impl AsRef<[u8]>) -> Result<T, Errors> {
        self.run_form(form.as_ref())?.finish()
    }

    /// Reads the environment variables whose names start with `prefix`.
    ///
    /// # Errors
    /// Every error.
    #[cfg(feature = "std")]
    pub fn env<T: Decode<'static>>(&self, prefix: &str) -> Result<T, Errors> {
        self.run_env(prefix).finish()
    }

    /// Reads any self-describing serde format, such as TOML or YAML, and goes on after an error.
    ///
    /// # Errors
    /// Every error, or the format's own error as `syntax`.
    pub fn deserializer<'de, T: Decode<'de>, D: Deserializer<'de>>(
        &self,
        deserializer: D,
    ) -> Result<T, Errors> {
        self.run_deserializer(deserializer)?.finish()
    }

    /// Applies `changes` to `value` as a JSON Merge Patch.
    ///
    /// # Errors
    /// Every error of the changes and of the result. `value` is then as it was.
    pub fn update<T: Decode<'static> + Clone>(
        &self,
        value: &mut T,
        changes: &(impl Serialize + ?Sized),
    ) -> Result<(), Errors> {
        *value = self.run_update(value, changes)?.finish()?;
        Ok(())
    }

    /// As [`update`](Self::update), with the changes taken from the environment as by [`env`](Self::env).
    ///
    /// # Errors
    /// Every error of the changes and of the result. `value` is then as it was.
    #[cfg(feature = "std")]
    pub fn update_from_env<T: Decode<'static> + Clone>(
        &self,
        value: &mut T,
        prefix: &str,
    ) -> Result<(), Errors> {
        *value = self.run_update_from_env(value, prefix).finish()?;
        Ok(())
    }
}

/// Reads one text with lax types.
///
/// # Errors
/// Every error.
pub fn from_text<T: Decode<'static>>(text: &str) -> Result<T, Errors> {
    Reader::new().lax(true).value(text)
}
