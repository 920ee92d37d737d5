//! The part of a patch that is for one field.

use crate::check::codec::Use;
use crate::error::problem;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::node::Node;
use crate::read::targets::read::{Read, replace};

/// Runs a change, and says whether the value is another one afterwards.
pub type Watch<T> = fn(&mut T, &mut dyn FnMut(&mut T)) -> bool;

/// A change that is about to be merged into a field.
pub struct Merge<'a, 'de> {
    pub(super) patch: Node<'de>,
    /// The field is an item of a list, and so takes the patch as its whole value.
    pub(super) replaces: bool,
    pub(super) cx: &'a mut Context<'de>,
}

impl<'de> Merge<'_, 'de> {
    fn apply<T, C: Read<'de, T>>(&mut self, value: &mut T) -> Result<(), Halted> {
        let merge = if self.replaces {
            replace::<T, C>
        } else {
            C::merge
        };
        merge(value, self.patch.clone(), self.cx)
    }

    /// Merges it.
    ///
    /// # Errors
    /// If reading cannot go on.
    pub fn read<T, C: Read<'de, T>>(mut self, value: &mut T, _: Use<C>) -> Result<(), Halted> {
        self.apply::<T, C>(value)
    }

    /// Merges it, and records an error if that gives another value once it is cleaned.
    ///
    /// # Errors
    /// If reading cannot go on.
    pub fn readonly<T, C: Read<'de, T>>(
        mut self,
        value: &mut T,
        _: Use<C>,
        watch: Watch<T>,
        clean: fn(&mut T),
    ) -> Result<(), Halted> {
        let (mark, mut result) = (self.cx.errors.checkpoint(), Ok(()));
        let changed = watch(value, &mut |value| {
            result = self.apply::<T, C>(value);
            clean(value);
        });
        if changed && result.is_ok() && !self.cx.errors.has_lost(mark) {
            self.cx.errors.list.truncate(mark);
            self.cx.fail(problem::readonly());
        }
        result
    }
}
