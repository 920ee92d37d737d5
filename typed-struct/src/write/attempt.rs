//! One try at writing a value, which ends at an error. Its path is gathered on the way out, so good
//! values pay nothing for it.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::fmt::Display;

use super::marks::UNWRITABLE;
use crate::error::{Error, Segment};

/// Shared by reference, because `Serialize::serialize` takes `&self`.
pub(super) struct Attempt {
    /// How many non-finite floats earlier attempts have reported.
    known: usize,
    met: Cell<usize>,
    /// The steps from the error outwards.
    trail: RefCell<Vec<Segment>>,
    is_in_secret: Cell<bool>,
}

impl Attempt {
    #[inline]
    pub(super) fn after(known: usize) -> Self {
        Attempt {
            known,
            met: Cell::new(0),
            trail: RefCell::default(),
            is_in_secret: Cell::new(false),
        }
    }

    /// Counts a non-finite float, and tells whether it is to end this attempt.
    #[cold]
    pub(super) fn stops_at_float(&self) -> bool {
        self.met.set(self.met.get() + 1);
        self.stopped_at_float()
    }

    fn stopped_at_float(&self) -> bool {
        self.met.get() > self.known
    }

    /// Notes that `error` comes from under `key`.
    #[cold]
    pub(super) fn under_key<E>(&self, key: &str, error: E) -> E {
        self.trail.borrow_mut().push(key.into());
        error
    }

    /// Notes that `error` comes from an entry of a map. If its key cannot be shown, the path ends at the map.
    #[cold]
    pub(super) fn under_entry<E>(&self, key: Option<String>, error: E) -> E {
        match key {
            Some(key) => return self.under_key(&key, error),
            None => self.trail.borrow_mut().clear(),
        }
        error
    }

    /// Notes that `error` comes from a secret, where its path ends.
    #[cold]
    pub(super) fn in_secret<E>(&self, error: E) -> E {
        self.trail.borrow_mut().clear();
        self.is_in_secret.set(true);
        error
    }

    /// Notes that `error` comes from the item at `index`.
    #[cold]
    pub(super) fn under_index<E>(&self, index: usize, error: E) -> E {
        self.trail.borrow_mut().push(index.into());
        error
    }

    /// The error that ended the attempt with `error`.
    pub(super) fn into_fault(self, error: &dyn Display) -> Error {
        let fault = if self.stopped_at_float() {
            Error::new("finite", "must be a finite number")
        } else if self.is_in_secret.get() {
            Error::new("type", UNWRITABLE)
        } else {
            Error::new("type", error.to_string())
        };
        self.trail.into_inner().into_iter().rfold(fault, Error::at)
    }
}
