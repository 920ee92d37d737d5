//! What is left of a serde format's map after an enum's tag.
//!
//! The entries after the tag are not buffered, so that the format is asked for each field's own type.
//! In CSV and YAML that is what tells the text `007` from the number 7.

use alloc::vec::{IntoIter, Vec};

use serde_core::de::{DeserializeSeed, MapAccess};

use super::kept::keep_rest;
use super::stream_access::StreamMap;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Input, Map, Seed, ValueVisitor};
use crate::read::protocol::native::{Buffered, Entry, MapRole, MapTail, Native, Replay, Unread};
use crate::read::protocol::node::Node;

/// The entries that came before the tag, and then those that the format still has.
pub(super) struct StreamTail<'m, 'de, A: MapAccess<'de>> {
    kept: IntoIter<Entry<'de>>,
    /// The value of the kept entry whose key was just read.
    current: Option<Buffered<'de>>,
    rest: &'m mut StreamMap<'de, A>,
    tag: &'static str,
}

impl<'m, 'de, A: MapAccess<'de>> StreamTail<'m, 'de, A> {
    #[inline]
    pub(super) fn new(
        kept: Vec<Entry<'de>>,
        rest: &'m mut StreamMap<'de, A>,
        tag: &'static str,
    ) -> Self {
        StreamTail {
            kept: kept.into_iter(),
            current: None,
            rest,
            tag,
        }
    }

    fn next_kept_key(&mut self) -> Option<Node<'de>> {
        let entry = self.kept.next()?;
        self.current = Some(entry.value);
        Some(entry.key)
    }

    fn keep_all<'a>(mut self, cx: &mut Context<'de>) -> Flow<MapTail<'a, 'de>> {
        Ok(MapTail {
            kept: keep_rest(&mut self, cx)?,
            unread: Unread::NONE,
            document: None,
            role: self.role(),
        })
    }
}

impl<'de, A: MapAccess<'de>> Map<'de> for StreamTail<'_, 'de, A> {
    fn next_key(&mut self, cx: &mut Context<'de>) -> Flow<Option<Node<'de>>> {
        match self.next_kept_key() {
            None => self.rest.next_key(cx),
            key => Ok(key),
        }
    }

    #[inline]
    fn key<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        match self.next_kept_key() {
            None => self.rest.key(seed, cx),
            Some(key) => seed.read(Native::Node(&key), cx).map(|()| true),
        }
    }

    #[inline]
    fn value<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow {
        match self.current.take() {
            None => self.rest.value(seed, cx),
            Some(value) => seed.read(value.input(None, &mut None), cx),
        }
    }

    fn skip(&mut self) -> Flow {
        self.current
            .take()
            .map_or_else(|| self.rest.skip(), |_| Ok(()))
    }

    fn keep(&mut self, key: Node<'de>, cx: &mut Context<'de>) -> Flow<Entry<'de>> {
        match (self.current.take(), None) {
            (None, _) => self.rest.keep(key, cx),
            (Some(value), id) => Ok(Entry { key, value, id }),
        }
    }

    // The new tail borrows the format's map, and not this one. Enums that hold each other would
    // otherwise nest the type without end.
    fn tail<S: Seed<'de>>(
        &mut self,
        mut kept: Vec<Entry<'de>>,
        tag: &'static str,
        seed: S,
        cx: &mut Context<'de>,
    ) -> Flow {
        kept.extend(&mut self.kept);
        self.rest.tail(kept, tag, seed, cx)
    }

    fn role(&self) -> MapRole {
        MapRole {
            tag: Some(self.tag),
            is_shared: false,
        }
    }

    fn size_hint(&self) -> Option<usize> {
        None
    }
}

impl<'de, A: MapAccess<'de>> Input<'de> for StreamTail<'_, 'de, A> {
    #[inline]
    fn visit<V: ValueVisitor<'de>>(mut self, visitor: V, cx: &mut Context<'de>) -> Flow {
        visitor.map(&mut self, cx)
    }

    fn unless_null<S: Seed<'de>>(self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        seed.read(self, cx).map(|()| true)
    }

    fn foreign<S: DeserializeSeed<'de> + Copy>(
        self,
        seed: S,
        out: &mut Option<S::Value>,
        cx: &mut Context<'de>,
    ) -> Flow {
        Native::Tail(&self.keep_all(cx)?).foreign(seed, out, cx)
    }

    fn replay<'a>(self, cx: &mut Context<'de>) -> Flow<Replay<'a, 'de>>
    where
        Self: 'a,
    {
        self.keep_all(cx).map(Replay::Map)
    }
}
