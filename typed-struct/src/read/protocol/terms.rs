//! How a read that starts inside a foreign type goes on from the one around it.

use alloc::boxed::Box;

use super::context::{Context, Recovery};
use super::settings::Settings;
use crate::check::error_list::ErrorList;
use crate::check::problem::SerdeError;

/// What the inner read takes over, besides the limits that `ambient` lends it.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    settings: Settings,
    depth: usize,
    /// If the outer read gathers errors: how many, and whether with their values.
    gathers: Option<(usize, bool)>,
}

impl<'de> Context<'de> {
    #[inline]
    pub(crate) fn terms(&self) -> Terms {
        let gathers = (self.recovery == Recovery::Gather)
            .then(|| (self.errors.max(), self.errors.shows_values()));
        Terms {
            // A patch has been merged by now, so a null that is left is a value.
            settings: Settings {
                patch: false,
                ..self.settings
            },
            depth: self.limits.depth,
            gathers,
        }
    }

    /// Makes a new context go on from another. A trial is not passed on, since foreign code sees the error.
    #[inline]
    pub(crate) fn accept(&mut self, terms: Terms) {
        debug_assert!(self.recovery == Recovery::Raise && !self.errors.has_any());
        (self.settings, self.limits.depth) = (terms.settings, terms.depth);
        if let Some((max, shows_values)) = terms.gathers {
            self.errors = ErrorList::new(max, shows_values, self.limits.defers);
            self.recovery = Recovery::Gather;
        }
    }

    /// As [`accept`](Self::accept), where `outer` is at hand. This read then also borrows from the same input,
    /// and has the verdicts and the claims of `outer` until [`hand_back`](Self::hand_back). The result is for
    /// that call.
    #[inline]
    pub(crate) fn continue_from(&mut self, outer: &mut Context<'de>) -> Option<Box<SerdeError>> {
        self.accept(outer.terms());
        self.borrowed_input = outer.borrowed_input;
        self.remembers_verdicts = outer.remembers_verdicts;
        self.extras = outer.extras.take();
        self.extras.as_mut()?.serde_error.take()
    }

    #[inline]
    pub(crate) fn hand_back(
        mut self,
        serde_error: Option<Box<SerdeError>>,
        outer: &mut Context<'de>,
    ) {
        if let Some(extras) = &mut self.extras {
            extras.serde_error = serde_error;
        }
        outer.extras = self.extras;
        outer.fit.add(self.fit);
    }
}
