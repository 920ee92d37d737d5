//! The entries of a map that flattened fields take from in turn.

use alloc::vec::Vec;

use super::flatten::Turn;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::attempt::Attempt;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::key_tree::{Describe, KeyTree};
use crate::read::protocol::native::{Entry, MapRole, MapTail, Native, Unread};
use crate::read::protocol::node::Node;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Free,
    /// A field has looked at it, and the next may too.
    Seen,
    Taken,
}

/// The entries that no field took straight from the input.
pub struct FlattenBuffer<'a, 'de> {
    /// Those that are not taken. The id of each is its index in `uses`.
    available: MapTail<'a, 'de>,
    /// What became of each entry, and its id in an outer buffer, if this struct is flattened itself.
    uses: Vec<(Use, Option<usize>)>,
}

impl<'a, 'de> FlattenBuffer<'a, 'de> {
    #[inline]
    pub(crate) fn new(mut kept: Vec<Entry<'de>>, document: Option<&'a Tokenizer<'a>>) -> Self {
        let numbered = kept.iter_mut().enumerate();
        let uses = numbered
            .map(|(id, entry)| (Use::Free, entry.id.replace(id)))
            .collect();
        let available = MapTail {
            kept,
            unread: Unread::NONE,
            document,
            role: MapRole {
                tag: None,
                is_shared: true,
            },
        };
        FlattenBuffer { available, uses }
    }

    /// Gives one field the entries that are left, and says whether it looked at any. The read of an
    /// optional field is an attempt, which comes back uncommitted.
    pub(super) fn lend(
        &mut self,
        turn: Turn,
        read: &mut dyn FnMut(Native<'_, 'de>, &mut Context<'de>) -> Flow,
        cx: &mut Context<'de>,
    ) -> Flow<(Option<Attempt>, bool)> {
        let (input, ignored, before) = (
            Native::Tail(&self.available),
            cx.fit.ignored,
            cx.claim_count(),
        );
        let mut attempt = None;
        if turn.is_optional {
            let attempt = attempt.insert(cx.attempt_to_gather(&mut |cx| read(input, cx))?);
            attempt.fit.ignored = 0;
            cx.extras().claims.append(&mut attempt.take_claims());
        } else {
            read(input, cx)?;
        }
        // Each field passes over the keys of the others, which are counted at the end instead.
        cx.fit.ignored = ignored;
        if cx.claim_count() == before {
            return Ok((attempt, false));
        }
        let mut caught = 0;
        for (id, is_used_up) in cx.extras().claims.drain(before..) {
            let own = &mut self.uses[id].0;
            caught += usize::from(turn.is_last && *own == Use::Free);
            *own = (*own).max(if is_used_up && !turn.is_last {
                Use::Taken
            } else {
                Use::Seen
            });
        }
        cx.fit.caught += caught;
        let is_available =
            |entry: &Entry<'_>| entry.id.is_some_and(|id| self.uses[id].0 != Use::Taken);
        self.available.kept.retain(is_available);
        Ok((attempt, true))
    }

    /// Counts the keys that a type declares as looked at, and says whether there are any.
    pub(super) fn see(&mut self, describe: Describe) -> bool {
        let (keys, mut any) = (KeyTree::of(&[describe]), false);
        for entry in &self.available.kept {
            if let (Some(id), Some(key)) = (entry.id, entry.key.name())
                && self.uses[id].0 == Use::Free
                && keys.declares(key)
            {
                (self.uses[id].0, any) = (Use::Seen, true);
            }
        }
        any
    }

    /// The keys that no field looked at. The others are claimed from whoever shared them with us.
    pub(crate) fn close(self, cx: &mut Context<'de>) -> impl Iterator<Item = Node<'de>> + use<'de> {
        for (own, outer_id) in &self.uses {
            if let (Use::Seen | Use::Taken, Some(id)) = (own, outer_id) {
                cx.extras().claims.push((*id, *own == Use::Taken));
            }
        }
        let uses = self.uses;
        let is_free = move |entry: &Entry<'_>| entry.id.is_some_and(|id| uses[id].0 == Use::Free);
        let kept = self.available.kept.into_iter();
        kept.filter(is_free).map(|entry| entry.key)
    }
}
