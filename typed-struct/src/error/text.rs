//! Keeps outside text short and on one line.

use alloc::borrow::Cow;
use core::fmt::{self, Write};

/// How much of an input key or value is shown.
pub(crate) const SHOWN_CHARS: usize = 80;

/// At most `chars` characters of `text`; the last is an ellipsis when some were dropped.
pub(crate) fn cut(text: &str, chars: usize) -> Cow<'_, str> {
    if text.len() <= chars {
        return Cow::Borrowed(text);
    }
    let mut starts = text.char_indices().skip(chars - 1);
    match (starts.next(), starts.next()) {
        (Some((end, _)), Some(_)) => Cow::Owned(alloc::format!("{}…", &text[..end])),
        _ => Cow::Borrowed(text),
    }
}

/// Whether a character can start a line, drive a terminal or reorder what follows it.
pub(super) fn moves_text(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Writes `text` so that it cannot start a line, drive a terminal or reorder what follows it.
pub(super) fn write_escaped(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    text.chars().try_for_each(|c| {
        if moves_text(c) {
            write!(f, "{}", c.escape_default())
        } else {
            f.write_char(c)
        }
    })
}
