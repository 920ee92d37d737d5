//! The entries of a [`Native`] map.

use alloc::vec::Vec;

use crate::read::json::tokenizer::{Malformed, Tokenizer};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Map, NextKey, Pending, Seed, ValueVisitor};
use crate::read::protocol::native::{
    Buffered, Entry, MapRole, MapTail, Native, Unread, UnreadJson,
};
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;

/// The kept entries of a tail, if it is one, and then the entries that are unread.
pub struct NativeMap<'a, 'de> {
    kept: &'a [Entry<'de>],
    unread: Unread<'a, 'de>,
    /// The value of the last key.
    value: LastValue<'a, 'de>,
    tail: Option<&'a MapTail<'a, 'de>>,
}

#[derive(Clone, Copy)]
enum LastValue<'a, 'de> {
    Json(&'a Tokenizer<'a>),
    Node(&'a Node<'de>),
    Kept(&'a Entry<'de>),
}

impl<'a, 'de> NativeMap<'a, 'de> {
    /// The object whose `{` has just been consumed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn json(tokenizer: &'a Tokenizer<'a>, cx: &mut Context<'de>) -> Flow<Self> {
        cx.enter()?;
        let unread = UnreadJson {
            tokenizer,
            first: true,
            tag_at: 0,
        };
        Ok(NativeMap::of_json(unread, None))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn of_json(unread: UnreadJson<'a>, tail: Option<&'a MapTail<'a, 'de>>) -> Self {
        NativeMap {
            kept: &[],
            unread: Unread::Json(unread),
            value: LastValue::Json(unread.tokenizer),
            tail,
        }
    }

    pub(crate) fn nodes(
        entries: &'a [(Node<'de>, Node<'de>)],
        drop_nulls: bool,
        cx: &mut Context<'de>,
    ) -> Flow<Self> {
        cx.enter()?;
        Ok(NativeMap {
            kept: &[],
            unread: Unread::Nodes {
                entries,
                drop_nulls,
            },
            value: LastValue::Node(&Node::Null),
            tail: None,
        })
    }

    /// A tail is not a level of its own: the map that it is part of has been entered.
    #[inline]
    pub(crate) fn of_tail(tail: &'a MapTail<'a, 'de>) -> Self {
        NativeMap {
            kept: &tail.kept,
            unread: tail.unread,
            value: LastValue::Node(&Node::Null),
            tail: Some(tail),
        }
    }

    /// As [`of_tail`](Self::of_tail), if all its entries are unread JSON. The result is built from constants,
    /// so that a loop which is inlined after this call loses its branches for other kinds of map.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_json_tail(tail: &'a MapTail<'a, 'de>) -> Option<Self> {
        match (tail.unread, &*tail.kept) {
            (Unread::Json(unread), []) => Some(NativeMap::of_json(unread, Some(tail))),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn close(&self, cx: &mut Context<'de>) {
        if self.tail.is_none() {
            cx.leave();
        }
    }

    /// Moves to the next key if that is in JSON text, and says whether there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_json_entry(&mut self) -> Flow<Option<(&'a Tokenizer<'a>, bool)>> {
        let (Unread::Json(unread), []) = (&mut self.unread, self.kept) else {
            return Ok(None);
        };
        let tokenizer = unread.tokenizer;
        let mut has_key = tokenizer.next_entry(unread.first)?;
        if unread.tag_at != 0 && tokenizer.offset() == unread.tag_at {
            has_key = pass_entry(tokenizer)?;
        }
        unread.first = false;
        self.value = LastValue::Json(tokenizer);
        if !has_key {
            self.unread = Unread::NONE;
        }
        Ok(Some((tokenizer, has_key)))
    }

    /// The fast path for the end of an object: consumes a brace that follows the last value at once.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_end(&mut self) -> bool {
        let has_ended = matches!((&self.unread, self.kept), (Unread::Json(unread), []) if unread.tokenizer.eat(b'}'));
        if has_ended {
            self.unread = Unread::NONE;
        }
        has_ended
    }

    /// Moves to the next key that is already buffered.
    #[inline]
    fn next_buffered_key(&mut self) -> Option<&'a Node<'de>> {
        if let Some(entry) = self.kept.split_off_first() {
            self.value = LastValue::Kept(entry);
            return Some(&entry.key);
        }
        let Unread::Nodes {
            entries,
            drop_nulls,
        } = &mut self.unread
        else {
            return None;
        };
        loop {
            let (key, value) = entries.split_off_first()?;
            if !(*drop_nulls && value.is_null()) {
                self.value = LastValue::Node(value);
                return Some(key);
            }
        }
    }

    /// The value of the last key, which the caller must consume. Kept JSON is read by a tokenizer of
    /// its own, which lives in `room`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn look_at_value<'r>(&self, room: &'r mut Option<Tokenizer<'a>>) -> Native<'r, 'de> {
        match self.value {
            LastValue::Json(tokenizer) => Native::Json(tokenizer),
            LastValue::Node(node) => Native::Node(node),
            LastValue::Kept(entry) => entry.value.input(self.json_text(), room),
        }
    }

    /// The tokenizer that must pass the value of the last key to reach the next one.
    #[inline(always)]
    pub(crate) fn blocked_by_value(&self) -> Option<&'a Tokenizer<'a>> {
        match self.value {
            LastValue::Json(tokenizer) => Some(tokenizer),
            LastValue::Node(_) | LastValue::Kept(_) => None,
        }
    }

    #[inline]
    fn json_text(&self) -> Option<&'a Tokenizer<'a>> {
        match (self.tail, self.value) {
            (Some(tail), _) => tail.document,
            (None, LastValue::Json(tokenizer)) => Some(tokenizer),
            (None, _) => None,
        }
    }
}

/// Passes over the entry whose key is next, and says whether there is another.
#[inline(never)]
fn pass_entry(tokenizer: &Tokenizer<'_>) -> Result<bool, Malformed> {
    tokenizer.skip_value()?;
    tokenizer.colon()?;
    tokenizer.skip_value()?;
    tokenizer.next_entry(false)
}

#[inline(never)]
fn read_owned(key: &mut Node<'_>, tokenizer: &Tokenizer<'_>) -> Result<(), Malformed> {
    *key = Node::Text(tokenizer.string()?.into());
    Ok(())
}

impl<'de> Map<'de> for NativeMap<'_, 'de> {
    const NATIVE: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_name(&mut self, key: &mut Node<'de>, cx: &mut Context<'de>) -> Flow<bool> {
        match self.next_json_entry()? {
            Some((tokenizer, true)) => {
                match cx.eat_borrowed(tokenizer) {
                    Some(text) => key.set_text(text),
                    None => read_owned(key, tokenizer)?,
                }
                tokenizer.colon()?;
            }
            Some((_, false)) => return Ok(false),
            None => match self.next_buffered_key() {
                Some(Node::BorrowedText(text)) => key.set_text(text),
                Some(other) => key.clone_from(other),
                None => return Ok(false),
            },
        }
        Ok(true)
    }

    #[inline(never)]
    fn next_key(&mut self, cx: &mut Context<'de>) -> Flow<Option<Node<'de>>> {
        let mut key = Node::BorrowedText("");
        if !self.next_name(&mut key, cx)? {
            return Ok(None);
        }
        // Moving all of a node that was only just written would stall the processor.
        if let Node::BorrowedText(text) = key {
            return Ok(Some(Node::BorrowedText(text)));
        }
        Ok(Some(key))
    }

    fn key<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        let Some(key) = self.next_key(cx)? else {
            return Ok(false);
        };
        seed.read(Native::Node(&key), cx)?;
        Ok(true)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_key<V: ValueVisitor<'de>>(
        &mut self,
        likely: Option<&str>,
        visitor: V,
        cx: &mut Context<'de>,
    ) -> Flow<NextKey> {
        match self.next_json_entry()? {
            Some((tokenizer, true)) => {
                if let Some(likely) = likely
                    && tokenizer.eat_key(likely)
                {
                    return Ok(NextKey::Likely);
                }
                let key = tokenizer.string()?;
                tokenizer.colon()?;
                visitor.scalar(Scalar::Text(&key), cx)?;
            }
            Some((_, false)) => return Ok(NextKey::End),
            None => match self.next_buffered_key() {
                Some(Node::BorrowedText(key)) if likely == Some(key) => return Ok(NextKey::Likely),
                Some(Node::BorrowedText(key)) => visitor.scalar(Scalar::BorrowedText(key), cx)?,
                Some(key) => visitor.read(Native::Node(key), cx)?,
                None => return Ok(NextKey::End),
            },
        }
        Ok(NextKey::Visited)
    }

    #[inline]
    fn value<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow {
        let mut room = None;
        self.claim(cx);
        let (value, outer) = self.look_at_value(&mut room).enter(cx);
        let result = seed.read(value, cx);
        outer.restore(cx);
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pending<'r>(&'r mut self, room: &'r mut Option<Tokenizer<'r>>) -> Pending<'r, 'de, Self> {
        let this: &NativeMap<'r, 'de> = self;
        Pending::Native(this.look_at_value(room))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip(&mut self) -> Flow {
        if let Some(tokenizer) = self.blocked_by_value() {
            tokenizer.skip_value()?;
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(&mut self, key: Node<'de>, _: &mut Context<'de>) -> Flow<Entry<'de>> {
        let (value, id) = match self.value {
            LastValue::Json(tokenizer) => {
                let offset = tokenizer.offset();
                tokenizer.skip_value()?;
                (Buffered::Json(offset), None)
            }
            LastValue::Node(node) => (Buffered::Node(node.clone()), None),
            LastValue::Kept(entry) => (entry.value.clone(), entry.id),
        };
        Ok(Entry { key, value, id })
    }

    #[inline]
    fn look_ahead<'r, 's: 'r>(
        &'s mut self,
        tag: &str,
        room: &'r mut Option<Tokenizer<'s>>,
    ) -> Flow<Option<Native<'r, 'de>>> {
        let (Unread::Json(unread @ UnreadJson { tag_at: 0, .. }), []) =
            (&mut self.unread, self.kept)
        else {
            return Ok(None);
        };
        let tokenizer = unread.tokenizer;
        let Some(entry) = tokenizer.find_entry(tag, unread.first)? else {
            return Ok(None);
        };
        self.value = LastValue::Json(tokenizer);
        if entry.is_next {
            unread.first = false;
            tokenizer.seek(entry.value);
            return Ok(Some(Native::Json(tokenizer)));
        }
        unread.tag_at = entry.key;
        Ok(Some(Native::Json(room.insert(tokenizer.at(entry.value)))))
    }

    #[inline]
    fn tail<S: Seed<'de>>(
        &mut self,
        mut kept: Vec<Entry<'de>>,
        tag: &'static str,
        seed: S,
        cx: &mut Context<'de>,
    ) -> Flow {
        if !self.kept.is_empty() {
            kept.extend_from_slice(core::mem::take(&mut self.kept));
        }
        let tail = MapTail {
            kept,
            unread: core::mem::replace(&mut self.unread, Unread::NONE),
            document: self.json_text(),
            role: MapRole {
                tag: Some(tag),
                ..self.role()
            },
        };
        seed.read(Native::Tail(&tail), cx)
    }

    #[inline]
    fn document(&self) -> Option<&Tokenizer<'_>> {
        self.json_text()
    }

    #[inline]
    fn role(&self) -> MapRole {
        self.tail.map_or(MapRole::WHOLE, |tail| tail.role)
    }

    #[inline]
    fn size_hint(&self) -> Option<usize> {
        match self.unread {
            Unread::Json(_) => None,
            Unread::Nodes { entries, .. } => Some(self.kept.len() + entries.len()),
        }
    }

    #[inline]
    fn claim(&mut self, cx: &mut Context<'de>) {
        if let LastValue::Kept(entry) = self.value {
            entry.claim(cx);
        }
    }
}
