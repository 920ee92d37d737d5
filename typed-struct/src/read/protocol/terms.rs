//! How a read that starts inside a foreign type goes on from the one around it.

use super::context::{Context, Recovery};
use super::settings::Settings;
use crate::check::error_list::ErrorList;

/// What the inner read takes over, besides the limits that `ambient` lends it.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    settings: Settings,
    depth: usize,
    /// If the outer read gathers errors: how many, and whether with their values.
    gathers: Option<(usize, bool)>,
}

impl Context<'_> {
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
}
