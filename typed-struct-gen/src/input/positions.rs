//! Where each value of a JSON text starts.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;

use serde_json::value::RawValue;

use crate::json;

/// An index that grows on demand, so that many messages about one file parse it just once.
pub(super) struct Positions {
    line_starts: Vec<usize>,
    root: Span,
}

struct Span {
    bytes: Range<usize>,
    children: OnceCell<HashMap<String, Span>>,
}

impl Positions {
    pub fn new(text: &str) -> Self {
        let after_breaks = text.match_indices('\n').map(|(offset, _)| offset + 1);
        Self {
            line_starts: [0].into_iter().chain(after_breaks).collect(),
            root: Span::new(text, text.trim_start()),
        }
    }

    /// The line and column of the value at `pointer`, or of the nearest one that holds its place.
    pub fn find(&self, text: &str, pointer: &str) -> (usize, usize) {
        let span = json::segments(pointer).fold(&self.root, |span, segment| {
            span.children(text).get(&segment).unwrap_or(span)
        });
        let offset = span.bytes.start;
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let before = &text[self.line_starts[line - 1]..offset];
        (line, before.chars().count() + 1)
    }
}

impl Span {
    /// `part` must be a slice of `text`.
    fn new(text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self {
            bytes: start..start + part.len(),
            children: OnceCell::new(),
        }
    }

    fn children(&self, text: &str) -> &HashMap<String, Span> {
        self.children.get_or_init(|| {
            let own = &text[self.bytes.clone()];
            let children: HashMap<String, &RawValue> = if own.starts_with('[') {
                let items: Vec<_> = serde_json::from_str(own).unwrap_or_default();
                (0..)
                    .map(|index: usize| index.to_string())
                    .zip(items)
                    .collect()
            } else {
                serde_json::from_str(own).unwrap_or_default()
            };
            children
                .into_iter()
                .map(|(segment, raw)| (segment, Span::new(text, raw.get())))
                .collect()
        })
    }
}

/// The line and column of the character that follows `text`.
pub(super) fn position_after(text: &str) -> (usize, usize) {
    let last_line = text.rsplit('\n').next().unwrap_or("");
    (
        text.matches('\n').count() + 1,
        last_line.chars().count() + 1,
    )
}
