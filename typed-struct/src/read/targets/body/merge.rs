//! The part of a patch that is for one field.

use crate::check::codec::Use;
use crate::check::error_list::Outcome;
use crate::check::problem::Problem;
use crate::error::problem;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::node::Node;
use crate::read::targets::read::{Read, replace};

/// Runs a change, and says whether the value is another one afterwards.
pub type Watch<T> = fn(&mut T, &mut dyn FnMut(&mut T)) -> bool;

/// A change that is about to be merged into a field.
pub struct Merge<'a, 'de> {
    pub(super) patch: &'a Node<'de>,
    /// The field is an item of a list, and so takes the patch as its whole value.
    pub(super) replaces: bool,
    pub(super) cx: &'a mut Context<'de>,
}

impl<'a, 'de> Merge<'a, 'de> {
    pub(crate) fn new(patch: &'a Node<'de>, cx: &'a mut Context<'de>) -> Self {
        let replaces = false;
        Merge {
            patch,
            replaces,
            cx,
        }
    }

    /// Merges it.
    ///
    /// # Errors
    /// If reading cannot go on.
    pub fn read<T, C: Read<'de, T>>(self, value: &mut T, _: Use<C>) -> Flow {
        if self.replaces {
            replace::<T, C>(value, self.patch, self.cx)
        } else {
            C::merge(value, self.patch, self.cx)
        }
    }

    /// Merges it, and records an error if that gives another value once it is cleaned.
    ///
    /// # Errors
    /// If reading cannot go on.
    pub fn readonly<T, C: Read<'de, T>>(
        self,
        value: &mut T,
        codec: Use<C>,
        watch: Watch<T>,
        clean: fn(&mut T),
    ) -> Flow {
        let (
            Merge {
                patch,
                replaces,
                cx,
            },
            mut is_changed,
        ) = (self, false);
        let attempt = cx.attempt_to_gather(&mut |cx| {
            let mut result = Ok(());
            is_changed = watch(value, &mut |value| {
                result = Merge {
                    patch,
                    replaces,
                    cx,
                }
                .read(value, codec);
                clean(value);
            });
            result
        })?;
        // That it cannot be changed matters more than the rules that the new value breaks.
        if is_changed && attempt.outcome() < Outcome::Unreadable {
            return cx.reject(Problem::Other(problem::readonly()));
        }
        cx.commit(attempt)
    }
}
