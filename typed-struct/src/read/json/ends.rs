//! Remembers where arrays and objects end, in text that is passed over more than once.
//!
//! A union, a late tag and a flattened field each pass over a value and read it afterwards. Where they nest,
//! the innermost values would be passed over once for each level. So once any text has had a second pass,
//! each pass notes the large values, and later ones jump. A document that needs no second pass costs no memory.

use alloc::vec::Vec;

/// A shorter value takes less time to pass over than to look up.
const MIN_LEN: usize = 96;

/// No read gets deeper unless its limit was raised, and the open values cost memory.
const MAX_DEPTH: usize = 256;

/// Is told of each array and object in a value that is being passed over.
pub(super) trait Observer {
    #[inline(always)]
    fn open(&mut self, _start: usize) {}

    #[inline(always)]
    fn close(&mut self, _end: usize) {}
}

impl Observer for () {}

/// The start and end of large values, in the order of their starts.
#[derive(Default)]
pub(super) struct Ends {
    spans: Vec<(usize, usize)>,
    /// The indexes in `spans` of the values that are open, and how many more are open below those.
    open: Vec<usize>,
    too_deep: usize,
    /// Where the last value that was noted ends.
    noted: usize,
}

impl Ends {
    /// Whether the value at `start` comes after all that were noted, so that it can be noted too.
    pub(super) fn is_new(&self, start: usize) -> bool {
        start >= self.noted
    }

    /// Where the value at `start` ends, if it was noted.
    pub(super) fn find(&self, start: usize) -> Option<usize> {
        let index = self.spans.binary_search_by_key(&start, |span| span.0);
        Some(self.spans[index.ok()?].1)
    }
}

impl Observer for Ends {
    #[inline]
    fn open(&mut self, start: usize) {
        if self.open.len() == MAX_DEPTH {
            self.too_deep += 1;
        } else {
            self.open.push(self.spans.len());
            self.spans.push((start, start));
        }
    }

    #[inline]
    fn close(&mut self, end: usize) {
        self.noted = end;
        if self.too_deep > 0 {
            self.too_deep -= 1;
        } else if let Some(index) = self.open.pop() {
            self.spans[index].1 = end;
            if end - self.spans[index].0 < MIN_LEN {
                self.spans.truncate(index);
            }
        }
    }
}
