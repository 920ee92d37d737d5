//! Errors as a miette diagnostic, with an excerpt of the text that was read.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use miette::{Diagnostic, LabeledSpan, NamedSource, SourceCode};

use super::excerpt::Excerpt;
use super::text::moves_text;
use super::{Error, Errors, Position};

/// miette prints whole lines, and panics on a label that is more than 65,535 columns in.
const MAX_LINE_BYTES: usize = 10_000;

/// Errors and the text that they point into, as a [`miette::Diagnostic`]. See [`Errors::with_source`].
#[derive(Clone)]
pub struct WithSource {
    errors: Errors,
    source: NamedSource<String>,
    labels: Vec<LabeledSpan>,
}

impl Errors {
    /// Makes a [`miette::Diagnostic`] that has a label for each error in `text`, the text that was
    /// read. Its message lists every error, with `name`, the line and the column.
    ///
    /// No excerpt shows a secret. JSON that was read into a type with a `secret` anywhere in it
    /// therefore has no excerpt. For the errors of [`Layers`](crate::Layers), secrets are masked, and
    /// only those of the file that had exactly this text get labels.
    ///
    /// ```
    /// use miette::Diagnostic;
    /// use typed_struct::prelude::*;
    ///
    /// let text = "[1,\n 256]";
    /// let report = Vec::<u8>::from_json(text).unwrap_err().with_source("ports.json", text);
    /// assert!(report.to_string().contains("[1]: expected an integer from 0 to 255"));
    /// eprintln!("{:?}", miette::Report::new(report));
    /// ```
    #[must_use]
    pub fn with_source(self, name: impl AsRef<str>, text: impl AsRef<str>) -> WithSource {
        let text = text.as_ref();
        let mask = self.iter().find_map(|error| match error.excerpt() {
            Excerpt::Masked(mask) => mask.is_for(text).then_some(mask),
            Excerpt::Unknown | Excerpt::Safe => None,
        });
        let may_show = |error: &&Error| match error.excerpt() {
            Excerpt::Unknown => false,
            Excerpt::Safe => true,
            Excerpt::Masked(own) => mask.is_some_and(|mask| Arc::ptr_eq(mask, own)),
        };
        let shown = printable(&mask.map_or_else(|| text.into(), |mask| mask.apply(text)));
        let labels: Vec<LabeledSpan> = self
            .iter()
            .filter(may_show)
            .filter_map(|error| label(error, text, &shown))
            .collect();
        let shown = if labels.is_empty() {
            String::new()
        } else {
            shown
        };
        WithSource {
            errors: self,
            source: NamedSource::new(printable(name.as_ref()).replace('\n', " "), shown),
            labels,
        }
    }
}

impl WithSource {
    /// The errors.
    #[must_use]
    pub fn errors(&self) -> &Errors {
        &self.errors
    }
}

/// `text` with spaces for whatever could drive a terminal. Every offset stays as it was.
fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let is_layout = matches!(c, '\n' | '\t') || text[at..].starts_with("\r\n");
        if moves_text(c) && !is_layout {
            shown.extend(core::iter::repeat_n(' ', c.len_utf8()));
        } else {
            shown.push(c);
        }
    }
    shown
}

fn label(error: &Error, text: &str, shown: &str) -> Option<LabeledSpan> {
    let start = offset(text, error.position()?)?;
    let message = error.shown_from(None).to_string();
    Some(LabeledSpan::new(
        Some(message),
        start,
        token_len(shown.get(start..)?),
    ))
}

/// Finds a position by its line and column, which also hold for a text that was decoded from UTF-16
/// or has lost its byte order mark. It is `None` if the text has no such place.
fn offset(text: &str, at: Position) -> Option<usize> {
    let mut lines = text.trim_start_matches('\u{feff}').splitn(at.line(), '\n');
    let rest = lines.nth(at.line() - 1)?;
    let line = rest.split('\n').next()?;
    let mut columns = line.char_indices().map(|(at, _)| at).chain([line.len()]);
    let column = columns.nth(at.column() - 1)?;
    (line.len() <= MAX_LINE_BYTES).then_some(text.len() - rest.len() + column)
}

/// The length of the string, word or bracket that `rest` starts with, within its line.
fn token_len(rest: &str) -> usize {
    let line = rest.lines().next().unwrap_or_default();
    let mut chars = line.char_indices();
    match chars.next() {
        None => 0,
        Some((_, quote @ ('"' | '\''))) => {
            while let Some((at, c)) = chars.next() {
                if c == quote {
                    return at + 1;
                } else if c == '\\' && quote == '"' {
                    chars.next();
                }
            }
            line.len()
        }
        Some((_, '{' | '[')) => 1,
        Some(_) => chars
            .find(|(_, c)| c.is_whitespace() || ",=]}#".contains(*c))
            .map_or(line.len(), |(at, _)| at),
    }
}

impl fmt::Display for WithSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.errors.iter().enumerate() {
            let name = error.position().map(|_| self.source.name());
            let shown = error.shown_from(error.origin().or(name));
            write!(f, "{}{shown}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl fmt::Debug for WithSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for WithSource {}

impl Diagnostic for WithSource {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        (!self.labels.is_empty()).then_some(&self.source)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        (!self.labels.is_empty()).then(|| Box::new(self.labels.iter().cloned()) as _)
    }
}
