//! Hides all but the harmless parts of a text.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;
use std::hash::{DefaultHasher, Hasher};

/// The harmless parts of a text. It keeps none of the text, since errors get logged.
pub(crate) struct Mask {
    fingerprint: u64,
    /// In order, and counted from after the byte order mark, which a caller may have dropped.
    harmless: Vec<Range<usize>>,
}

fn split_mark(text: &str) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches('\u{feff}').len())
}

fn fingerprint(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(split_mark(text).1.as_bytes());
    hasher.finish()
}

impl Mask {
    pub(crate) fn new(text: &str, mut harmless: Vec<Range<usize>>) -> Self {
        let mark = split_mark(text).0.len();
        for span in &mut harmless {
            *span = span.start.saturating_sub(mark)..span.end.saturating_sub(mark);
        }
        harmless.sort_by_key(|span| span.start);
        let fingerprint = fingerprint(text);
        Mask {
            fingerprint,
            harmless,
        }
    }

    /// Whether `text` is the one that was read.
    pub(crate) fn is_for(&self, text: &str) -> bool {
        self.fingerprint == fingerprint(text)
    }

    /// `text` with all else hidden. Every offset stays as it was.
    pub(crate) fn apply(&self, text: &str) -> String {
        let (mark, text) = split_mark(text);
        let (mut shown, mut end) = (String::from(mark), 0);
        for span in self.harmless.iter().chain([&(text.len()..text.len())]) {
            if let Some((gap, part)) = text.get(end..span.start).zip(text.get(span.clone())) {
                hide(gap, &mut shown);
                shown.push_str(part);
                end = span.end;
            }
        }
        shown
    }
}

/// Keeps the punctuation at both ends of each line of a gap, and puts `***` for what is between.
fn hide(gap: &str, shown: &mut String) {
    let is_layout = |c: char| c.is_ascii_whitespace() || "[]{}=:,.".contains(c);
    // After a multi-line string has begun, even punctuation may be part of a secret.
    let mut is_in_string = false;
    for line in gap.split_inclusive('\n') {
        let body = line.trim_end_matches(['\r', '\n']);
        let rest = if is_in_string {
            body
        } else {
            body.trim_start_matches(is_layout)
        };
        let may_end_secret = is_in_string || rest.contains('#');
        let hidden = if may_end_secret {
            rest
        } else {
            rest.trim_end_matches(is_layout)
        };
        is_in_string |= body.contains("'''") || body.contains("\"\"\"");
        let start = body.len() - rest.len();
        shown.push_str(&line[..start]);
        shown.extend((0..hidden.len()).map(|at| if at < 3 { '*' } else { ' ' }));
        shown.push_str(&line[start + hidden.len()..]);
    }
}
