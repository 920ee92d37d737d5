//! The items of a [`Native`] list.

use alloc::vec::Vec;

use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{List, Seed};
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;

pub(crate) struct NativeList<'a, 'de> {
    unread: UnreadItems<'a, 'de>,
    /// The list is in a merge patch. Its items are not, since a list is replaced whole.
    in_patch: bool,
}

enum UnreadItems<'a, 'de> {
    /// `first` is set before the array's first item.
    Json {
        tokenizer: &'a Tokenizer<'a>,
        first: bool,
    },
    Nodes(&'a [Node<'de>]),
    /// The values of pairs whose keys are indexes.
    Indexed(&'a [(Node<'de>, Node<'de>)]),
}

impl<'a, 'de> NativeList<'a, 'de> {
    /// The array whose `[` has just been consumed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn json(tokenizer: &'a Tokenizer<'a>, cx: &mut Context<'de>) -> Flow<Self> {
        cx.enter()?;
        let (first, in_patch) = (true, false);
        let unread = UnreadItems::Json { tokenizer, first };
        Ok(NativeList { unread, in_patch })
    }

    pub(super) fn nodes(items: &'a [Node<'de>], cx: &mut Context<'de>) -> Flow<Self> {
        Self::buffered(UnreadItems::Nodes(items), cx)
    }

    pub(super) fn indexed(
        items: &'a [(Node<'de>, Node<'de>)],
        cx: &mut Context<'de>,
    ) -> Flow<Self> {
        Self::buffered(UnreadItems::Indexed(items), cx)
    }

    fn buffered(unread: UnreadItems<'a, 'de>, cx: &mut Context<'de>) -> Flow<Self> {
        cx.enter()?;
        let in_patch = core::mem::take(&mut cx.settings.patch);
        Ok(NativeList { unread, in_patch })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn close(&self, cx: &mut Context<'de>) {
        cx.leave();
        if self.in_patch {
            cx.settings.patch = true;
        }
    }

    /// The next item, which the caller must consume.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self) -> Flow<Option<Native<'a, 'de>>> {
        Ok(match &mut self.unread {
            UnreadItems::Json { tokenizer, first } => {
                let has_item = tokenizer.next_item(*first)?;
                *first = false;
                if has_item {
                    Some(Native::Json(tokenizer))
                } else {
                    None
                }
            }
            UnreadItems::Nodes(items) => items.split_off_first().map(Native::Node),
            UnreadItems::Indexed(items) => {
                items.split_off_first().map(|(_, item)| Native::Node(item))
            }
        })
    }
}

impl<'de> List<'de> for NativeList<'_, 'de> {
    const HINTED: bool = false;

    #[inline]
    fn item<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        let Some(item) = self.next()? else {
            return Ok(false);
        };
        let (item, outer) = item.enter(cx);
        let result = seed.read(item, cx);
        outer.restore(cx);
        result?;
        Ok(true)
    }

    #[inline]
    fn skip(&mut self) -> Flow<bool> {
        let item = self.next()?;
        if let Some(Native::Json(tokenizer)) = item {
            tokenizer.skip_value()?;
        }
        Ok(item.is_some())
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        match self.unread {
            UnreadItems::Json { .. } => None,
            UnreadItems::Nodes(items) => Some(items.len()),
            UnreadItems::Indexed(items) => Some(items.len()),
        }
    }

    fn buffer(&mut self, cx: &mut Context<'de>) -> Flow<Node<'de>> {
        let mut items = Vec::new();
        while let Some(item) = self.next()? {
            items.push(item.to_node(cx)?);
        }
        Ok(Node::List(items.into()))
    }
}
