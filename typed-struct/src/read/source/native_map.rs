//! The entries of a [`Native`] map.

use alloc::vec::Vec;

use crate::read::json::tokenizer::{Malformed, Tokenizer};
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{Map, NextKey, Seed, ValueVisitor};
use crate::read::protocol::native::{Buffered, Entry, MapRole, MapTail, Native, Unread};
use crate::read::protocol::node::Node;
use crate::read::protocol::scalar::Scalar;

/// The kept entries of a tail, if it is one, and then the entries that are unread.
pub struct NativeMap<'a, 'de> {
    kept: &'a [Entry<'de>],
    unread: Unread<'a, 'de>,
    /// The value of the last key.
    value: Pending<'a, 'de>,
    tail: Option<&'a MapTail<'a, 'de>>,
}

#[derive(Clone, Copy)]
enum Pending<'a, 'de> {
    Json(&'a Tokenizer<'a>),
    Node(&'a Node<'de>),
    Kept(&'a Entry<'de>),
}

impl<'a, 'de> NativeMap<'a, 'de> {
    /// The object whose `{` has just been consumed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn json(tokenizer: &'a Tokenizer<'a>, cx: &mut Context<'de>) -> Flow<Self> {
        cx.enter()?;
        let (first, tag_at) = (true, 0);
        Ok(NativeMap {
            kept: &[],
            unread: Unread::Json {
                tokenizer,
                first,
                tag_at,
            },
            value: Pending::Json(tokenizer),
            tail: None,
        })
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
            value: Pending::Node(&Node::Null),
            tail: None,
        })
    }

    /// A tail is not a level of its own: the map that it is part of has been entered.
    #[inline]
    pub(super) fn of_tail(tail: &'a MapTail<'a, 'de>) -> Self {
        NativeMap {
            kept: &tail.kept,
            unread: tail.unread,
            value: Pending::Node(&Node::Null),
            tail: Some(tail),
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
        let (
            Unread::Json {
                tokenizer,
                first,
                tag_at,
            },
            [],
        ) = (&mut self.unread, self.kept)
        else {
            return Ok(None);
        };
        let (tokenizer, mut has_key) = (*tokenizer, tokenizer.next_entry(*first)?);
        if tokenizer.offset() == *tag_at {
            has_key = pass_entry(tokenizer)?;
        }
        *first = false;
        self.value = Pending::Json(tokenizer);
        if !has_key {
            self.unread = Unread::NONE;
        }
        Ok(Some((tokenizer, has_key)))
    }

    /// Moves to the next key that is already buffered.
    #[inline]
    fn next_buffered_key(&mut self) -> Option<&'a Node<'de>> {
        if let Some(entry) = self.kept.split_off_first() {
            self.value = Pending::Kept(entry);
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
                self.value = Pending::Node(value);
                return Some(key);
            }
        }
    }

    /// The value of the last key, which the caller must consume. Kept JSON is read by a tokenizer of
    /// its own, which lives in `room`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn look_at_value<'r>(&self, room: &'r mut Option<Tokenizer<'a>>) -> Native<'r, 'de> {
        match self.value {
            Pending::Json(tokenizer) => Native::Json(tokenizer),
            Pending::Node(node) => Native::Node(node),
            Pending::Kept(entry) => entry.value.input(self.json_text(), room),
        }
    }

    /// As [`look_at_value`](Self::look_at_value). If flattened fields share the entry, it is used up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn take_value<'r>(
        &self,
        room: &'r mut Option<Tokenizer<'a>>,
        cx: &mut Context<'de>,
    ) -> Native<'r, 'de> {
        if let Pending::Kept(entry) = self.value {
            entry.claim(cx);
        }
        self.look_at_value(room)
    }

    #[inline]
    fn json_text(&self) -> Option<&'a Tokenizer<'a>> {
        match (self.tail, self.value) {
            (Some(tail), _) => tail.document,
            (None, Pending::Json(tokenizer)) => Some(tokenizer),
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

impl<'de> Buffered<'de> {
    /// The value as an input. An offset is one into `document`.
    #[inline]
    pub(crate) fn input<'r, 'a>(
        &'r self,
        document: Option<&Tokenizer<'a>>,
        room: &'r mut Option<Tokenizer<'a>>,
    ) -> Native<'r, 'de> {
        match self {
            Buffered::Node(node) => Native::Node(node),
            Buffered::Json(offset) => {
                let document = document.expect("only a map of JSON keeps offsets");
                Native::Json(room.insert(document.at(*offset)))
            }
        }
    }
}

impl<'de> Entry<'de> {
    /// Notes that the entry is used up, if flattened fields share it.
    #[inline]
    pub(crate) fn claim(&self, cx: &mut Context<'de>) {
        if let Some(id) = self.id {
            cx.extras().claims.push((id, true));
        }
    }
}

impl<'a, 'de> MapTail<'a, 'de> {
    /// The same entries with none left unread, so that they can be read again.
    pub(crate) fn keep_all(&'a self, cx: &mut Context<'de>) -> Flow<MapTail<'a, 'de>> {
        Ok(MapTail {
            kept: keep_rest(&mut NativeMap::of_tail(self), cx)?,
            unread: Unread::NONE,
            ..*self
        })
    }
}

#[inline(never)]
fn owned_key<'de>(tokenizer: &Tokenizer<'_>) -> Result<Node<'de>, Malformed> {
    Ok(Node::Text(tokenizer.string()?.into()))
}

/// Keeps the entries that are left.
pub(super) fn keep_rest<'de, A: Map<'de>>(
    map: &mut A,
    cx: &mut Context<'de>,
) -> Flow<Vec<Entry<'de>>> {
    let mut kept = Vec::new();
    while let Some(key) = map.next_key(cx)? {
        kept.push(map.keep(key, cx)?);
    }
    Ok(kept)
}

impl<'de> Map<'de> for NativeMap<'_, 'de> {
    #[inline]
    fn next_key(&mut self, cx: &mut Context<'de>) -> Flow<Option<Node<'de>>> {
        match self.next_json_entry()? {
            Some((tokenizer, true)) => {
                let key = match cx.eat_borrowed(tokenizer) {
                    Some(text) => Node::BorrowedText(text),
                    None => owned_key(tokenizer)?,
                };
                tokenizer.colon()?;
                Ok(Some(key))
            }
            Some((_, false)) => Ok(None),
            None => Ok(self.next_buffered_key().cloned()),
        }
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
        let (value, outer) = self.take_value(&mut room, cx).enter(cx);
        let result = seed.read(value, cx);
        outer.restore(cx);
        result
    }

    #[inline]
    fn skip(&mut self) -> Flow {
        if let Pending::Json(tokenizer) = self.value {
            tokenizer.skip_value()?;
        }
        Ok(())
    }

    #[inline]
    fn keep(&mut self, key: Node<'de>, _: &mut Context<'de>) -> Flow<Entry<'de>> {
        let (value, id) = match self.value {
            Pending::Json(tokenizer) => {
                let offset = tokenizer.offset();
                tokenizer.skip_value()?;
                (Buffered::Json(offset), None)
            }
            Pending::Node(node) => (Buffered::Node(node.clone()), None),
            Pending::Kept(entry) => (entry.value.clone(), entry.id),
        };
        Ok(Entry { key, value, id })
    }

    #[inline]
    fn look_ahead<'r, 's: 'r>(
        &'s mut self,
        tag: &str,
        room: &'r mut Option<Tokenizer<'s>>,
    ) -> Flow<Option<Native<'r, 'de>>> {
        let (
            Unread::Json {
                tokenizer,
                first,
                tag_at: tag_at @ 0,
            },
            [],
        ) = (&mut self.unread, self.kept)
        else {
            return Ok(None);
        };
        let Some(entry) = tokenizer.find_entry(tag, *first)? else {
            return Ok(None);
        };
        self.value = Pending::Json(tokenizer);
        if entry.is_next {
            *first = false;
            tokenizer.seek(entry.value);
            return Ok(Some(Native::Json(tokenizer)));
        }
        *tag_at = entry.key;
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
            Unread::Json { .. } => None,
            Unread::Nodes { entries, .. } => Some(self.kept.len() + entries.len()),
        }
    }

    #[inline]
    fn claim(&mut self, cx: &mut Context<'de>) {
        if let Pending::Kept(entry) = self.value {
            entry.claim(cx);
        }
    }

    #[inline]
    fn is_blank(&self) -> bool {
        match self.value {
            Pending::Node(node)
            | Pending::Kept(Entry {
                value: Buffered::Node(node),
                ..
            }) => node.is_blank(),
            _ => false,
        }
    }
}
