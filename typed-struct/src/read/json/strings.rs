//! JSON strings.

use alloc::borrow::Cow;
use alloc::string::String;

use super::tokenizer::{Malformed, Tokenizer, padded, repeated};
use crate::check::key_index::same_bytes;

/// The top bit of the first byte of `word` that is a quote, a backslash or a control character. Those of
/// later bytes mean nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn marks(word: u64) -> u64 {
    // A byte below `n` is found by the borrow that subtracting `n` takes from its top bit. The XOR turns a
    // quote into 0x20, next to the control characters, and a space into 0x22.
    let quotes = (word ^ const { repeated(0x02) }).wrapping_sub(const { repeated(0x21) });
    let escapes = (word ^ const { repeated(b'\\') }).wrapping_sub(const { repeated(1) });
    (quotes | escapes) & !word & const { repeated(0x80) }
}

/// How many bytes come before the first quote, backslash or control character, or before the end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_len(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    let found = loop {
        let [a, b, c, d, e, f, g, h, ref tail @ ..] = *rest else {
            break marks(padded(rest));
        };
        match marks(u64::from_le_bytes([a, b, c, d, e, f, g, h])) {
            0 => rest = tail,
            found => break found,
        }
    };
    bytes.len() - rest.len() + found.trailing_zeros() as usize / 8
}

impl<'a> Tokenizer<'a> {
    /// The offset at which the plain text from `at` ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain_end(&self, at: usize) -> usize {
        at + plain_len(&self.text.as_bytes()[at..])
    }

    /// Reads the string whose opening quote is next. It is borrowed unless it has escapes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn string(&self) -> Result<Cow<'a, str>, Malformed> {
        debug_assert_eq!(self.peek(), b'"');
        let start = self.offset() + 1;
        let rest = &self.text[start..];
        let len = plain_len(rest.as_bytes());
        if len < rest.len() && rest.as_bytes()[len] == b'"' {
            self.seek(start + len + 1);
            return Ok(Cow::Borrowed(&rest[..len]));
        }
        self.unescape(start, start + len).map(Cow::Owned)
    }

    /// Consumes the next value if it is a string with no escapes. It is cut from `copy`, which is either the
    /// same text with a longer lifetime, or empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_plain<'t>(&self, copy: &'t str) -> Option<&'t str> {
        debug_assert!(copy.is_empty() || core::ptr::eq(copy, self.text));
        let start = self.offset() + 1;
        if start >= copy.len() || copy.as_bytes()[start - 1] != b'"' {
            return None;
        }
        let rest = &copy[start..];
        let len = plain_len(rest.as_bytes());
        if len >= rest.len() || rest.as_bytes()[len] != b'"' {
            return None;
        }
        self.seek(start + len + 1);
        Some(&rest[..len])
    }

    /// After [`next_entry`](Self::next_entry), consumes the key and its colon, and says whether it is `key`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_key(&self, key: &str) -> Result<bool, Malformed> {
        let start = self.offset() + 1;
        let end = self.plain_end(start);
        let is_same = if self.byte(end) == b'"' {
            self.seek(end + 1);
            same_bytes(&self.text.as_bytes()[start..end], key.as_bytes())
        } else {
            self.unescape(start, end)? == key
        };
        self.colon().map(|()| is_same)
    }

    /// The next value, if it is a string.
    pub(crate) fn text(&self) -> Option<Cow<'a, str>> {
        (self.peek() == b'"').then(|| self.string().ok())?
    }

    /// Decodes into a buffer that is used again, so that the result can be allocated at its exact size.
    #[inline(never)]
    fn unescape(&self, mut start: usize, mut end: usize) -> Result<String, Malformed> {
        let mut scratch = self.document.scratch.take();
        scratch.clear();
        loop {
            scratch.push_str(&self.text[start..end]);
            if self.is_closed_at(end)? {
                break;
            }
            let character;
            (character, start) = self.escaped_character(end)?;
            scratch.push(character);
            end = self.plain_end(start);
        }
        self.seek(end + 1);
        let text = String::from(&scratch);
        self.document.scratch.set(scratch);
        Ok(text)
    }

    /// Whether the plain text that ends at `end` is followed by the closing quote, or by an escape.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_closed_at(&self, end: usize) -> Result<bool, Malformed> {
        match self.byte(end) {
            b'"' => Ok(true),
            b'\\' => Ok(false),
            b'\n' | b'\r' => {
                Err(self.fail("a string has a line break, or lacks its closing quote", end))
            }
            _ => Err(self.fail("a string has a control character that is not escaped", end)),
        }
    }

    /// The UTF-16 unit of the escape whose backslash is at `at`, and the offset after the escape.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn escape(&self, at: usize) -> Result<(u16, usize), Malformed> {
        let byte = match self.byte(at + 1) {
            same @ (b'"' | b'\\' | b'/') => same,
            b'b' => 0x08,
            b'f' => 0x0c,
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'u' => {
                let mut unit = 0;
                for at in at + 2..at + 6 {
                    let digit = char::from(self.byte(at)).to_digit(16);
                    let cause = "the escape `\\u` needs four hexadecimal digits";
                    unit = unit << 4 | digit.ok_or_else(|| self.fail(cause, at))? as u16;
                }
                return Ok((unit, at + 6));
            }
            _ => return Err(self.fail("a backslash starts no known escape", at + 1)),
        };
        Ok((byte.into(), at + 2))
    }

    /// As [`escape`](Self::escape), with a surrogate pair as one character.
    fn escaped_character(&self, at: usize) -> Result<(char, usize), Malformed> {
        let (unit, end) = self.escape(at)?;
        if let Some(character) = char::from_u32(unit.into()) {
            return Ok((character, end));
        }
        if self.byte(end) == b'\\' {
            let (second, end) = self.escape(end)?;
            if let Some(Ok(character)) = char::decode_utf16([unit, second]).next() {
                return Ok((character, end));
            }
        }
        Err(self.fail("an escape is half of a surrogate pair", at))
    }

    /// The offset after the string whose opening quote is at `at`. Half a surrogate pair passes, since
    /// the grammar allows it and no text is made.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn string_end(&self, at: usize) -> Result<usize, Malformed> {
        let mut end = self.plain_end(at + 1);
        while !self.is_closed_at(end)? {
            end = self.plain_end(self.escape(end)?.1);
        }
        Ok(end + 1)
    }
}
