//! A position in JSON text, and the punctuation between values.
//!
//! It accepts exactly RFC 8259. Text is scanned eight bytes at a time in a `u64`, a technique known as
//! SWAR, which needs no `unsafe` and no particular processor.

use alloc::boxed::Box;
use alloc::string::String;
use core::cell::Cell;

use super::ends::Ends;
use crate::check::key_index::same_bytes;

/// The text is not JSON. [`Document::syntax_error`] says why.
pub struct Malformed;

/// `byte` in each of a word's eight places.
pub(super) const fn repeated(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Fewer than eight bytes as a word, filled up with zeros.
#[cold]
pub(super) fn padded(rest: &[u8]) -> u64 {
    (rest.iter().rev()).fold(0, |word, byte| word << 8 | u64::from(*byte))
}

/// What the tokenizers of one text share.
#[derive(Default)]
pub(crate) struct Document {
    /// Where a string with escapes is decoded.
    pub(super) scratch: Cell<String>,
    error: Cell<Option<(&'static str, usize)>>,
    /// The highest offset from which a tokenizer went back.
    furthest: Cell<usize>,
    /// The end of the last array or object that was passed over. Once any was passed over twice, it is
    /// `usize::MAX`, since the rest of the document is likely to need `ends` too.
    pub(super) passed: Cell<usize>,
    pub(super) ends: Cell<Option<Box<Ends>>>,
}

/// See [`Document::notes`].
#[cfg(feature = "std")]
#[derive(Default)]
pub(crate) struct Notes {
    error: Option<(&'static str, usize)>,
    passed: usize,
    ends: Option<Box<Ends>>,
}

impl Document {
    /// The cause and the offset of the first syntax error.
    pub(crate) fn syntax_error(&self) -> Option<(&'static str, usize)> {
        self.error.get()
    }

    /// Takes away what is known of the text, for another document of it to [`learn`](Self::learn).
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn notes(&self) -> Notes {
        Notes {
            error: self.error.get(),
            passed: self.passed.get(),
            ends: self.ends.take(),
        }
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn learn(&self, notes: Notes) {
        self.error.set(notes.error);
        self.passed.set(notes.passed);
        self.ends.set(notes.ends);
    }

    #[cold]
    #[inline(never)]
    fn fail(&self, cause: &'static str, at: usize) -> Malformed {
        self.error.set(self.error.get().or(Some((cause, at))));
        Malformed
    }
}

/// Reads values from `offset` onwards. It moves through a shared reference, so that an input which
/// points to it can be `Copy`.
///
/// Whatever leads up to a value also passes over the whitespace before it. So whenever a value is next, the
/// offset is that of its first byte. Methods named `eat_*` are fast paths, which consume nothing if they do
/// not apply.
pub struct Tokenizer<'a> {
    pub(super) text: &'a str,
    offset: Cell<usize>,
    pub(crate) document: &'a Document,
}

impl<'a> Tokenizer<'a> {
    /// One for the value that is the whole of `text`.
    #[inline]
    pub(crate) fn new(text: &'a str, document: &'a Document) -> Self {
        let tokenizer = Tokenizer::resume(text, document, 0);
        tokenizer.seek_value(if text.starts_with('\u{feff}') { 3 } else { 0 });
        tokenizer
    }

    /// One that goes on where another stopped.
    #[inline]
    pub(crate) fn resume(text: &'a str, document: &'a Document, offset: usize) -> Self {
        Tokenizer {
            text,
            offset: Cell::new(offset),
            document,
        }
    }

    /// Another tokenizer of the same text.
    #[inline]
    pub(crate) fn at(&self, offset: usize) -> Tokenizer<'a> {
        Tokenizer::resume(self.text, self.document, offset)
    }

    #[inline(always)]
    pub(crate) fn offset(&self) -> usize {
        self.offset.get()
    }

    #[inline(always)]
    pub(crate) fn seek(&self, offset: usize) {
        self.offset.set(offset);
    }

    /// Goes back to read a value again.
    #[inline]
    pub(crate) fn rewind(&self, offset: usize) {
        self.document.furthest.set(self.furthest());
        self.seek(offset);
    }

    /// How far reading has got, in any attempt.
    #[inline]
    pub(crate) fn furthest(&self) -> usize {
        self.document.furthest.get().max(self.offset())
    }

    #[cfg(feature = "std")]
    pub(crate) fn document_text(&self) -> &'a str {
        self.text
    }

    /// The byte at `at`. Past the end it is 0, which JSON allows nowhere.
    #[inline(always)]
    pub(super) fn byte(&self, at: usize) -> u8 {
        let bytes = self.text.as_bytes();
        if at < bytes.len() { bytes[at] } else { 0 }
    }

    /// The eight bytes from `at`, the first of them lowest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn word(&self, at: usize) -> u64 {
        let bytes = self.text.as_bytes();
        match bytes.get(at..at.wrapping_add(8)) {
            Some(&[a, b, c, d, e, f, g, h]) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
            _ => padded(bytes.get(at..).unwrap_or_default()),
        }
    }

    /// The first byte from `at` that is not whitespace, and its offset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token_from(&self, mut at: usize) -> (u8, usize) {
        let mut byte = self.byte(at);
        while byte <= b' ' {
            match byte {
                b' ' | b'\t' | b'\r' => at += 1,
                b'\n' => {
                    at += 1;
                    loop {
                        let spaces =
                            (self.word(at) ^ const { repeated(b' ') }).trailing_zeros() / 8;
                        at += spaces as usize;
                        if spaces < 8 {
                            break;
                        }
                    }
                }
                _ => break,
            }
            byte = self.byte(at);
        }
        (byte, at)
    }

    /// Moves to the first token from `at`, where there is seldom more than one space.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn seek_value(&self, mut at: usize) {
        #[cold]
        #[inline(never)]
        fn after_space(text: &str, document: &Document, at: usize) -> usize {
            Tokenizer::resume(text, document, at).token_from(at).1
        }
        if self.byte(at) <= b' ' {
            at = match self.byte(at) == b' ' && self.byte(at + 1) > b' ' {
                true => at + 1,
                false => after_space(self.text, self.document, at),
            };
        }
        self.seek(at);
    }

    /// The first byte of the next value.
    #[inline(always)]
    pub(crate) fn peek(&self) -> u8 {
        self.byte(self.offset())
    }

    #[inline(always)]
    pub(super) fn fail(&self, cause: &'static str, at: usize) -> Malformed {
        self.document.fail(cause, at)
    }

    /// Consumes `opening` if the next value starts with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat(&self, opening: u8) -> bool {
        // Rust 1.95 miscompiles `offset + usize::from(byte == opening)` where the caller branches on the
        // same comparison (rust-lang/rust#158206).
        if self.peek() != opening {
            return false;
        }
        self.seek(self.offset() + 1);
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_null(&self) -> bool {
        self.peek() == b'n' && self.eat_word(b"null")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_bool(&self) -> Option<bool> {
        if self.eat_word(b"true") {
            return Some(true);
        }
        self.eat_word(b"false").then_some(false)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eat_word<const N: usize>(&self, word: &[u8; N]) -> bool {
        let end = self.offset() + N;
        if self.text.as_bytes().get(self.offset()..end) != Some(word) {
            return false;
        }
        self.seek(end);
        true
    }

    /// The error for a token that starts no value.
    #[inline(always)]
    pub(crate) fn no_value(&self) -> Malformed {
        self.fail("expected a value", self.offset())
    }

    /// Moves to the next item of an array, or past its end. It says whether there is an item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_item(&self, first: bool) -> Result<bool, Malformed> {
        let (byte, mut at) = self.token_from(self.offset());
        if byte == b']' {
            self.seek(at + 1);
            return Ok(false);
        }
        if !first {
            if byte != b',' {
                return Err(self.fail("expected `,` or `]`", at));
            }
            at = self.token_from(at + 1).1;
        }
        self.seek(at);
        Ok(true)
    }

    /// Moves to the opening quote of an object's next key, or past its end. It says whether there is
    /// a key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_entry(&self, first: bool) -> Result<bool, Malformed> {
        let (mut byte, mut at) = self.token_from(self.offset());
        if byte == b',' && !first {
            (byte, at) = self.token_from(at + 1);
        } else if byte == b'}' {
            self.seek(at + 1);
            return Ok(false);
        } else if !first {
            return Err(self.fail("expected `,` or `}`", at));
        }
        if byte != b'"' {
            return Err(self.fail("expected a key in double quotes", at));
        }
        self.seek(at);
        Ok(true)
    }

    /// After [`next_entry`](Self::next_entry), consumes the key and its colon if the key is `key`.
    /// That must be one which JSON writes with no escape.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_key(&self, key: &str) -> bool {
        let start = self.offset() + 1;
        let Some(rest) = self.text.as_bytes().get(start..) else {
            return false;
        };
        let Some((text, after)) = rest.split_at_checked(key.len()) else {
            return false;
        };
        let gap = match after {
            [b'"', b':', b'!'..=0xff, _, ..] => 2,
            [b'"', b':', b' ', b'!'..=0xff, ..] => 3,
            _ => return false,
        };
        if !same_bytes(text, key.as_bytes()) {
            return false;
        }
        self.seek(start + key.len() + gap);
        true
    }

    /// Consumes the colon after a key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn colon(&self) -> Result<(), Malformed> {
        if self.peek() != b':' {
            self.seek_value(self.offset());
            if self.peek() != b':' {
                return Err(self.fail("expected `:`", self.offset()));
            }
        }
        self.seek_value(self.offset() + 1);
        Ok(())
    }

    /// The text from `start` to the present offset.
    pub(crate) fn since(&self, start: usize) -> &'a str {
        &self.text[start..self.offset()]
    }

    /// Checks that only whitespace is left.
    #[inline]
    pub(crate) fn end(&self) -> Result<(), Malformed> {
        let (_, at) = self.token_from(self.offset());
        if at < self.text.len() {
            return Err(self.fail("expected nothing more after the value", at));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;

    #[test]
    fn each_way_to_a_value_ends_at_its_first_byte() {
        for gap in ["", " ", "  ", "\t", "\r\n", " \n          "] {
            let text = format!("{gap}{{{gap}\"a\"{gap}:{gap}[{gap}1{gap},{gap}2],\"b\":{gap}3}}");
            let document = Document::default();
            let tokenizer = Tokenizer::new(&text, &document);
            assert!(tokenizer.eat(b'{') && matches!(tokenizer.next_entry(true), Ok(true)));
            assert!(matches!(tokenizer.is_key("a"), Ok(true)) && tokenizer.eat(b'['));
            for item in [1, 2] {
                assert!(matches!(tokenizer.next_item(item == 1), Ok(true)));
                assert_eq!(tokenizer.eat_integer::<u8>(), Some(item));
            }
            assert!(matches!(tokenizer.next_item(false), Ok(false)));
            assert!(matches!(tokenizer.next_entry(false), Ok(true)));
            assert!(tokenizer.eat_key("b") || matches!(tokenizer.is_key("b"), Ok(true)));
            assert_eq!(tokenizer.peek(), b'3');
        }
    }
}
