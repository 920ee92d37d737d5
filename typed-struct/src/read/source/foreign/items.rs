//! Hands the items of a list to a serde visitor, and adds their indexes to its failures.

use serde_core::de::{DeserializeSeed, SeqAccess};

use super::deserializer::ForeignInput;
use super::failure::Failure;
use super::mark::Mark;
use crate::check::step::Step;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::List;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::source::native_list::NativeList;

pub(super) struct Items<'a, 'c, 'de> {
    list: NativeList<'a, 'de>,
    item: Native<'a, 'de>,
    /// `item` has not been read yet.
    has_item: bool,
    has_ended: bool,
    /// It ended because the text is not JSON.
    has_halted: bool,
    taken: usize,
    mark: Mark,
    cx: &'c mut Context<'de>,
}

impl<'a, 'c, 'de> Items<'a, 'c, 'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(list: NativeList<'a, 'de>, cx: &'c mut Context<'de>) -> Self {
        Items {
            list,
            item: Native::Node(&Node::Null),
            has_item: false,
            has_ended: false,
            has_halted: false,
            taken: 0,
            mark: Mark::new(cx),
            cx,
        }
    }

    /// Moves to the next item, if there is one.
    fn advance(&mut self) -> Option<Failure> {
        if let (true, Native::Json(tokenizer)) = (self.has_item, self.item)
            && tokenizer.skip_value().is_err()
        {
            return Some(self.halt());
        }
        self.has_item = false;
        if !self.has_ended {
            match self.list.next() {
                Ok(Some(item)) => (self.item, self.has_item) = (item, true),
                Ok(None) => self.has_ended = true,
                Err(Halted) => return Some(self.halt()),
            }
        }
        None
    }

    /// Ends the list early. A visitor that passes over failures would otherwise meet this one for ever.
    #[cold]
    fn halt(&mut self) -> Failure {
        (self.has_item, self.has_ended, self.has_halted) = (false, true, true);
        Halted.into()
    }

    #[inline]
    fn start_item(&mut self) -> ForeignInput<'a, '_, 'de> {
        self.taken += 1;
        self.mark.enter(self.item, self.cx)
    }

    #[inline]
    fn end_item(&mut self) {
        self.has_item = self.mark.leave(self.item.json(), self.cx);
    }

    #[cold]
    fn blame_item(&self, failure: Failure) -> Failure {
        failure.under(Step::Item(self.taken - 1))
    }

    /// Ends the list, which must have no items left.
    pub(super) fn close(&mut self) -> Option<Failure> {
        let mut found = self.taken;
        while !self.has_ended {
            if let failure @ Some(_) = self.advance() {
                return failure;
            }
            found += usize::from(self.has_item);
        }
        if self.has_halted {
            return Some(Halted.into());
        }
        self.list.close(self.cx);
        (found > self.taken).then(|| Failure::too_long(self.taken, found))
    }
}

/// What the visitor gets. With serde's own impl for `&mut`, each call would be compiled twice.
pub(super) struct ItemAccess<'r, 'a, 'c, 'de>(pub(super) &'r mut Items<'a, 'c, 'de>);

impl<'de> SeqAccess<'de> for ItemAccess<'_, '_, '_, 'de> {
    type Error = Failure;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        if let Some(failure) = self.0.advance() {
            return Err(failure);
        }
        if !self.0.has_item {
            return Ok(None);
        }
        let result = seed.deserialize(self.0.start_item());
        self.0.end_item();
        match result {
            Ok(item) => Ok(Some(item)),
            Err(failure) => Err(self.0.blame_item(failure)),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        self.0.list.size_hint()
    }
}
