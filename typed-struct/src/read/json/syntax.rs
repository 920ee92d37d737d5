//! Words the error for text that is not JSON.

use alloc::format;

use crate::error::{Error, Position};

/// The error for `cause`, which the tokenizer met at `offset`. `start` is where `text` is in its file.
#[cold]
pub(crate) fn malformed(text: &str, cause: &str, mut offset: usize, start: Position) -> Error {
    offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    let (before, rest) = text.split_at(offset);
    let previous = before.trim_end().as_bytes().last();
    let cause = match rest.as_bytes() {
        [] if before.trim_start_matches('\u{feff}').trim().is_empty() => "the input is empty",
        [] => "the input ends too early",
        _ if is_in_string(before) => cause,
        [b'/', b'/' | b'*', ..] | [b'#', ..] => "JSON has no comments, but there is one",
        [b'\'', ..] => "JSON needs double quotes, but there is a single one",
        [b'N', b'a', b'N', ..] | [b'I', b'n', b'f', ..] => {
            "JSON has no NaN or Infinity, but there is one"
        }
        [b']' | b'}', ..] if previous == Some(&b',') => {
            "JSON has no trailing comma, but there is one"
        }
        _ if rest.starts_with(['“', '”', '„']) => {
            "JSON needs straight quotes, but there is a curly one"
        }
        _ => cause,
    };
    syntax_error(cause, before, start)
}

/// Whether valid JSON that stops after `text` has a string open.
fn is_in_string(text: &str) -> bool {
    let (mut is_open, mut is_escaped) = (false, false);
    for byte in text.bytes() {
        is_open ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
    }
    is_open
}

/// The error for `cause`, just after the text `before`. Unlike that of the position, the column in its
/// message and parameters counts bytes.
pub(crate) fn syntax_error(cause: &str, before: &str, start: Position) -> Error {
    let position = start.after(before);
    let last_line = before.trim_start_matches('\u{feff}').rsplit('\n').next();
    let (line, column) = (position.line(), last_line.map_or(0, str::len) + 1);
    let mut error = Error::new("syntax", format!("{cause} at line {line} column {column}"))
        .with_param("line", line)
        .with_param("column", column);
    error.set_position(position);
    error
}
