//! JSON Lines: a document on each line.

use alloc::format;
use alloc::vec::Vec;
use std::io::{self, BufRead, Read};

use crate::error::{Error, Errors, Position};
use crate::read::json::syntax::syntax_error;

/// The longest line that is held in memory.
const MAX_LINE_BYTES: usize = 16 << 20;

pub(crate) struct Lines<R> {
    /// `None` once nothing more can be read.
    input: Option<R>,
    line: Vec<u8>,
    /// Where the next line starts.
    next: Position,
}

impl<R: BufRead> Lines<R> {
    pub(crate) fn new(input: R) -> Self {
        Lines {
            input: Some(input),
            line: Vec::new(),
            next: Position::START,
        }
    }

    /// The next line that is not blank, and where it starts.
    pub(crate) fn next(&mut self) -> Option<Result<(&[u8], Position), Errors>> {
        loop {
            let start = self.next;
            let error = match self.read_line() {
                Ok(0) => {
                    self.input = None;
                    return None;
                }
                Ok(_) if start == Position::START && is_utf16(&self.line) => {
                    self.input = None;
                    syntax_error(
                        "the input looks like UTF-16 or UTF-32; save it as UTF-8",
                        "",
                        start,
                    )
                }
                Ok(len) if len > self.line.len() => Error::new(
                    "limit",
                    format!("is a line of more than {MAX_LINE_BYTES} bytes"),
                )
                .with_param("max_line_bytes", MAX_LINE_BYTES),
                Ok(_) if is_blank(&self.line) => continue,
                Ok(_) => return Some(Ok((without_line_end(&self.line), start))),
                Err(error) => {
                    self.input = None;
                    Error::new("io", format!("cannot be read: {error}"))
                }
            };
            let mut error = error;
            error.set_position(start);
            return Some(Err(error.into()));
        }
    }

    /// Reads a line, and gives its length. If that is over the limit, `self.line` is left empty.
    fn read_line(&mut self) -> io::Result<usize> {
        let Some(input) = &mut self.input else {
            return Ok(0);
        };
        self.line.clear();
        // There is room for a CRLF.
        let mut len = input
            .take(MAX_LINE_BYTES as u64 + 2)
            .read_until(b'\n', &mut self.line)?;
        if without_line_end(&self.line).len() > MAX_LINE_BYTES {
            if !self.line.ends_with(b"\n") {
                len += input.skip_until(b'\n')?;
            }
            self.line.clear();
        }
        self.next = self.next.next_line(len);
        Ok(len)
    }
}

fn without_line_end(line: &[u8]) -> &[u8] {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    line.strip_suffix(b"\r").unwrap_or(line)
}

fn is_blank(line: &[u8]) -> bool {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    line.iter()
        .all(|byte| matches!(byte, b' ' | b'\t' | b'\r' | b'\n'))
}

/// In those encodings a line does not end with the byte `\n`, so the file cannot be split.
fn is_utf16(line: &[u8]) -> bool {
    matches!(
        line,
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]
    )
}
