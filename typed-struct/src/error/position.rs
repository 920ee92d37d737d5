//! Where in a text an error is.

/// A place in the text that was read. See [`Error::position`](crate::Error::position).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    offset: usize,
    line: usize,
    column: usize,
}

impl Position {
    /// The start of a text.
    #[cfg(any(feature = "json", feature = "std"))]
    pub(crate) const START: Position = Position {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// The position just after `text`, which starts at this one. A byte order mark takes up bytes
    /// but no column, since no editor shows it.
    #[cfg(any(feature = "json", feature = "std"))]
    pub(crate) fn after(self, text: &str) -> Position {
        let (column, last_line) = match text.rfind('\n') {
            Some(end) => (1, &text[end + 1..]),
            None if self.offset == 0 => (self.column, text.trim_start_matches('\u{feff}')),
            None => (self.column, text),
        };
        Position {
            offset: self.offset + text.len(),
            line: self.line + text.bytes().filter(|byte| *byte == b'\n').count(),
            column: column + last_line.chars().count(),
        }
    }

    /// The same place in an input that held `before` as UTF-16.
    #[cfg(any(feature = "json", feature = "std"))]
    pub(crate) fn in_utf16(self, before: &str) -> Position {
        let offset = 2 * before.encode_utf16().count();
        Position { offset, ..self }
    }

    /// The start of the next line, if this is the start of one that has `len` bytes.
    #[cfg(all(feature = "json", feature = "std"))]
    pub(crate) fn next_line(self, len: usize) -> Position {
        Position {
            offset: self.offset.saturating_add(len),
            line: self.line + 1,
            column: 1,
        }
    }

    /// The line, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column in `char`s, from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.column
    }

    /// The number of bytes of the input that come before it.
    #[must_use]
    pub fn offset(&self) -> usize {
        self.offset
    }
}
