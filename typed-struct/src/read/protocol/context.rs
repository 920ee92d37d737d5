//! The state of one read: its settings, its errors and its limits.

use alloc::boxed::Box;
use alloc::vec::Vec;

use serde_core::de;

use super::memo::{Memo, Tally};
use super::scalar::Scalar;
use crate::check::error_list::{ErrorList, Origin, Step};
use crate::error::{Error, problem};

pub(crate) const MAX_DEPTH: usize = 128;

/// What a read accepts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    pub(crate) lax: bool,
    pub(crate) deny_unknown: bool,
    /// Take what serde's derive takes: a list for a struct, a repeated map key, and no `3.0` for 3.
    pub(crate) serde_shapes: bool,
    /// The format is not human-readable.
    pub(crate) binary: bool,
    /// The input is pairs of keys and text, where one value may be a list of one.
    pub(crate) pairs: bool,
    /// The input is part of a merge patch, where null in a map means no entry.
    pub(crate) patch: bool,
    /// The input is the key of a map, which most formats spell as text whatever its type.
    pub(crate) key: bool,
}

impl Settings {
    pub(crate) const PAIRS: Settings = Settings {
        lax: true,
        deny_unknown: false,
        serde_shapes: false,
        binary: false,
        pairs: true,
        patch: false,
        key: false,
    };
}

/// Reading has stopped, and the context's errors say why.
pub struct Halted;

impl Halted {
    /// An error that only unwinds the format; nobody sees it.
    #[cold]
    pub(crate) fn unwind<E: de::Error>(self) -> E {
        E::custom("reading stopped")
    }
}

/// Why reading stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Halt {
    /// There are enough errors. Within a union, that ends only the attempt.
    Full,
    Fatal,
}

/// The state of one read.
pub struct Context<'de> {
    pub(crate) errors: ErrorList,
    pub(crate) settings: Settings,
    pub(crate) halt: Option<Halt>,
    pub(crate) tally: Tally,
    pub(crate) in_union: bool,
    pub(crate) memo: Option<Box<Memo>>,
    /// Text that outlives the read, for a source that cannot say so in its types.
    pub(crate) lasting: &'de str,
    /// Whole floats that the input spelt as fractions, in order.
    pub(crate) rounded: Vec<f64>,
    pub(crate) max_depth: usize,
    depth: usize,
    pointers: usize,
}

impl<'de> Context<'de> {
    #[inline]
    pub(crate) fn new(errors: ErrorList, settings: Settings, max_depth: usize) -> Self {
        Context {
            errors,
            settings,
            halt: None,
            tally: Tally::default(),
            in_union: false,
            memo: None,
            lasting: "",
            rounded: Vec::new(),
            max_depth,
            depth: 0,
            pointers: 0,
        }
    }

    /// Whether dropping it would free nothing. It is then forgotten instead, since the drop costs a
    /// tenth of reading a small struct from a binary format.
    #[inline]
    pub(crate) fn is_unused(&self) -> bool {
        self.errors.is_unused()
            && self.tally.claimed.capacity() | self.rounded.capacity() == 0
            && self.memo.is_none()
    }

    /// The scalar's text, if it can be kept for `'de`.
    #[inline]
    pub(crate) fn borrow(&self, scalar: Scalar<'de, '_>) -> Option<&'de str> {
        match scalar {
            Scalar::BorrowedText(text) => Some(text),
            Scalar::Text("") => Some(""),
            Scalar::Text(text) => {
                let start = text
                    .as_ptr()
                    .addr()
                    .checked_sub(self.lasting.as_ptr().addr())?;
                self.lasting.get(start..start.checked_add(text.len())?)
            }
            _ => None,
        }
    }

    /// The scalar's bytes, if they can be kept for `'de`.
    #[inline]
    pub(crate) fn borrow_bytes(&self, scalar: Scalar<'de, '_>) -> Option<&'de [u8]> {
        match scalar {
            Scalar::BorrowedBytes(bytes) => Some(bytes),
            _ => self.borrow(scalar).map(str::as_bytes),
        }
    }

    /// Notes that an integer is about to be made from a float, and says whether it may be.
    #[cold]
    pub(crate) fn narrow(&mut self, float: f64) -> bool {
        self.tally.narrowed += 1;
        self.rounded
            .binary_search_by(|own| own.total_cmp(&float))
            .is_err()
    }

    /// Records that the current value could not be read.
    #[cold]
    pub(crate) fn fail(&mut self, error: Error) {
        self.errors.record(error, Origin::Reader, None);
    }

    /// Records that something one step into the current value could not be read.
    #[cold]
    pub(crate) fn fail_at(&mut self, step: &Step, error: Error) {
        let mark = self.errors.checkpoint();
        self.fail(error);
        self.errors.under(mark, step);
    }

    /// Records that `scalar` is not what was wanted. To a lax reader, blank text is no value at all.
    #[cold]
    pub(crate) fn refuse_with(&mut self, scalar: Scalar<'_, '_>, error: Error) {
        if self.settings.lax && scalar.is_blank() {
            return self.blank();
        }
        let value = self.errors.shows_values().then(|| scalar.spelling());
        self.errors.record(error, Origin::Reader, value);
    }

    #[cold]
    pub(crate) fn refuse(&mut self, scalar: Scalar<'_, '_>, expected: &str) {
        self.refuse_with(scalar, problem::wrong_type(expected, scalar.kind()));
    }

    #[cold]
    pub(crate) fn blank(&mut self) {
        self.errors.record(problem::missing(), Origin::Blank, None);
    }

    /// Records an error after which reading cannot go on.
    #[cold]
    pub(crate) fn abort(&mut self, error: Error) -> Halted {
        self.fail(error);
        self.halt = Some(Halt::Fatal);
        Halted
    }

    /// Stops reading once there are more errors than will be reported.
    #[inline]
    pub(crate) fn go_on(&mut self) -> Result<(), Halted> {
        if self.errors.is_full() {
            self.halt.get_or_insert(Halt::Full);
            return Err(Halted);
        }
        Ok(())
    }

    /// Goes into a list or a map. Success must be followed by [`Context::leave`].
    #[inline]
    pub(crate) fn enter(&mut self) -> Result<(), Halted> {
        if self.depth >= self.max_depth {
            return Err(self.too_deep());
        }
        self.depth += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Goes through a `Box` or the like. A type can recur through one with no list or map in the
    /// input, so they are counted too, with room for two at each level.
    #[inline]
    pub(crate) fn enter_pointer(&mut self) -> Result<(), Halted> {
        if self.pointers / 2 > self.max_depth {
            return Err(self.too_deep());
        }
        self.pointers += 1;
        Ok(())
    }

    #[inline]
    pub(crate) fn leave_pointer(&mut self) {
        self.pointers -= 1;
    }

    #[cold]
    fn too_deep(&mut self) -> Halted {
        self.abort(problem::too_deep(self.max_depth))
    }

    /// Runs `read` with other settings.
    #[inline]
    pub(crate) fn with<R>(&mut self, settings: Settings, read: impl FnOnce(&mut Self) -> R) -> R {
        let outer = core::mem::replace(&mut self.settings, settings);
        let result = read(self);
        self.settings = outer;
        result
    }
}
