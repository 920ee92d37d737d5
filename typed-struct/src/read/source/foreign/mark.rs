//! Lets reading go on after a value, whatever foreign code did with it.

use super::deserializer::ForeignInput;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::Context;
use crate::read::protocol::native::Native;
use crate::read::protocol::settings::Settings;

/// The state of a read before foreign code gets a value. One serves all the values of a list or a map.
pub(super) struct Mark {
    depth: usize,
    pointers: usize,
    settings: Settings,
    /// Where the value starts, if it is JSON.
    offset: usize,
}

impl Mark {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(cx: &Context<'_>) -> Mark {
        Mark {
            depth: cx.limits.depth,
            pointers: cx.limits.pointers,
            settings: cx.settings,
            offset: 0,
        }
    }

    /// Notes where `value` starts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn start(&mut self, value: Native<'_, '_>) {
        if let Native::Json(tokenizer) = value {
            self.offset = tokenizer.offset();
        }
    }

    /// Starts on an item, or on the value of an entry.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn enter<'a, 'c, 'de>(
        &mut self,
        value: Native<'a, 'de>,
        cx: &'c mut Context<'de>,
    ) -> ForeignInput<'a, 'c, 'de> {
        self.start(value);
        ForeignInput::new(value.enter(cx).0, cx)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn restore(&self, cx: &mut Context<'_>) {
        (cx.limits.depth, cx.limits.pointers) = (self.depth, self.pointers);
        cx.settings = self.settings;
    }

    /// Goes back to the start of the value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn rewind(&self, json: Option<&Tokenizer<'_>>, cx: &mut Context<'_>) {
        self.restore(cx);
        if let Some(tokenizer) = json {
            tokenizer.rewind(self.offset);
        }
    }

    /// Ends the value, and says whether `json` is back at its start and must pass over it. Foreign code may
    /// have left it unread, or have stopped in the middle of it, which leaves a level open.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn leave(&self, json: Option<&Tokenizer<'_>>, cx: &mut Context<'_>) -> bool {
        match json {
            Some(tokenizer)
                if cx.limits.depth != self.depth || tokenizer.offset() == self.offset =>
            {
                self.rewind(json, cx);
                true
            }
            _ => {
                self.restore(cx);
                false
            }
        }
    }
}
