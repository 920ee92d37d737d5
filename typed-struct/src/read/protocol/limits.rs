//! The counters that keep a read's stack and time in proportion to its input.

pub(crate) const MAX_DEPTH: usize = 128;

/// The steps of repeated work that any read may take in unions.
pub(crate) const UNION_WORK: usize = 100_000;

/// The further steps that each value of the input allows. Unions that nest through another crate's
/// type copy a value once for each level above it, so this is well above [`MAX_DEPTH`].
const UNION_WORK_PER_VALUE: usize = 256;

/// How much JSON text counts as one value. With its key and punctuation, a value seldom takes less.
#[cfg(any(feature = "json", feature = "std"))]
pub(crate) const BYTES_PER_VALUE: usize = 8;

/// How much of its limits a read has used. A typed value inside a foreign type starts a read of its
/// own, which goes on from these counts: see `ambient`.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) max_depth: usize,
    /// The lists and maps that are open.
    pub(crate) depth: usize,
    /// The pointers, options and newtypes that are open. A type can recur through them with no list
    /// or map in the input.
    pub(crate) pointers: usize,
    /// A union further out is trying its members, so this part of the input may be read many times.
    pub(crate) in_union: bool,
    /// The outermost read records the checks that need a context, so the inner ones must too.
    pub(crate) defers: bool,
    pub(crate) work_left: usize,
    /// The name of the type argument that is being read. See `targets::argument`.
    pub(crate) argument: Option<fn() -> &'static str>,
}

impl Limits {
    #[inline]
    pub(crate) const fn new(max_depth: usize) -> Self {
        Limits {
            max_depth,
            depth: 0,
            pointers: 0,
            in_union: false,
            defers: false,
            work_left: UNION_WORK,
            argument: None,
        }
    }

    /// Allows for the work that this many values of input may need.
    #[inline]
    pub(crate) fn allow_for(&mut self, values: usize) {
        let more = values.saturating_mul(UNION_WORK_PER_VALUE);
        self.work_left = self.work_left.saturating_add(more);
    }
}
