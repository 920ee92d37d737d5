//! The one input type of all the sources that are ours, and its buffered forms.
//!
//! A target's code is compiled once for each input type that can reach it. JSON text, a buffered
//! value and part of a map are therefore variants of one enum, and not types of their own.

use alloc::borrow::Cow;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::Cell;

use super::attempt::Identity;
use super::context::{Context, Flow, Halted};
use super::node::Node;
use crate::read::json::tokenizer::{Malformed, Tokenizer};

impl From<Malformed> for Halted {
    #[inline]
    fn from(_: Malformed) -> Self {
        Halted
    }
}

/// A value that we can look at before we say what we want, and can pass over if it is wrong.
#[derive(Clone, Copy)]
pub enum Native<'a, 'de> {
    /// The value that the tokenizer is about to read.
    Json(&'a Tokenizer<'a>),
    Node(&'a Node<'de>),
    Tail(&'a MapTail<'a, 'de>),
}

/// The slot of a value of any type. It is used as `dyn`, so that each type brings only its own code.
#[cfg_attr(not(feature = "std"), allow(dead_code))]
pub(crate) trait AnySlot<'de> {
    fn fill(&mut self, input: Native<'_, 'de>, cx: &mut Context<'de>) -> Flow;

    fn is_filled(&self) -> bool;

    /// See `Read::TAKES_ANY_KEY`.
    fn takes_any_key(&self) -> bool;
}

impl<'a> Native<'a, '_> {
    /// Its tokenizer, if it is JSON text.
    #[inline(always)]
    pub(crate) fn json(self) -> Option<&'a Tokenizer<'a>> {
        match self {
            Native::Json(tokenizer) => Some(tokenizer),
            Native::Node(_) | Native::Tail(_) => None,
        }
    }

    /// Whether it is known, without reading it, to be blank text.
    #[inline]
    pub(crate) fn is_blank(self) -> bool {
        matches!(self, Native::Node(node) if node.is_blank())
    }
}

/// Which of a map's entries are on offer.
#[derive(Clone, Copy)]
pub struct MapRole {
    /// The key of the tag that was already read.
    pub(crate) tag: Option<&'static str>,
    /// Other flattened fields see these entries too, so that an unknown key is no error here.
    pub(crate) is_shared: bool,
}

impl MapRole {
    pub(crate) const WHOLE: MapRole = MapRole {
        tag: None,
        is_shared: false,
    };

    /// Whether it is what an enum's tag, or a struct's own fields, left of a map.
    pub(crate) fn is_tail(self) -> bool {
        self.is_shared || self.tag.is_some()
    }
}

/// A value that was put aside.
#[derive(Clone)]
pub(crate) enum Buffered<'de> {
    /// Its offset in the JSON text. That costs no allocation and loses no digit.
    Json(usize),
    Node(Node<'de>),
}

/// An entry of a map that was put aside.
#[derive(Clone)]
pub struct Entry<'de> {
    pub(crate) key: Node<'de>,
    pub(crate) value: Buffered<'de>,
    /// Set when flattened fields share the entry, so that they can claim it.
    pub(crate) id: Option<usize>,
}

/// The entries of a map that have not been looked at.
#[derive(Clone, Copy)]
pub(crate) enum Unread<'a, 'de> {
    Json(UnreadJson<'a>),
    /// `drop_nulls` is for a merge patch, where null means no entry.
    Nodes {
        entries: &'a [(Node<'de>, Node<'de>)],
        drop_nulls: bool,
    },
}

/// The entries that the tokenizer is about to read.
#[derive(Clone, Copy)]
pub(crate) struct UnreadJson<'a> {
    pub(crate) tokenizer: &'a Tokenizer<'a>,
    /// None has been read yet.
    pub(crate) first: bool,
    /// The offset of a tag that was looked ahead for, which is passed over. If there is none, 0.
    pub(crate) tag_at: usize,
}

impl Unread<'_, '_> {
    pub(crate) const NONE: Self = Unread::Nodes {
        entries: &[],
        drop_nulls: false,
    };

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        matches!(self, Unread::Nodes { entries: [], .. })
    }
}

/// Part of a map: what is left of it after an enum's tag, or after a struct's own keys.
pub struct MapTail<'a, 'de> {
    pub(crate) kept: Vec<Entry<'de>>,
    pub(crate) unread: Unread<'a, 'de>,
    /// The JSON that the offsets in `kept` point into.
    pub(crate) document: Option<&'a Tokenizer<'a>>,
    pub(crate) role: MapRole,
}

/// A value that can be read any number of times. Unless the read is halted, [`Replay::finish`] must
/// follow.
pub enum Replay<'a, 'de> {
    /// The text is not even skipped: each read starts at `start`, and one that succeeds finds `end`.
    Json {
        tokenizer: &'a Tokenizer<'a>,
        start: usize,
        end: Cell<Option<usize>>,
    },
    Node(Node<'de>),
    /// All its entries are kept.
    Map(MapTail<'a, 'de>),
    /// As `Map`, where they were kept already.
    BorrowedMap(&'a MapTail<'a, 'de>),
}

impl<'de> Replay<'_, 'de> {
    /// Gives the value to `read`.
    pub(crate) fn read(&self, read: &mut dyn FnMut(Native<'_, 'de>) -> Flow) -> Flow {
        match self {
            Replay::Json {
                tokenizer,
                start,
                end,
            } => {
                tokenizer.rewind(*start);
                read(Native::Json(tokenizer))?;
                debug_assert!(tokenizer.offset() > *start, "a value was left unread");
                end.set(Some(tokenizer.offset()));
                Ok(())
            }
            Replay::Node(node) => read(Native::Node(node)),
            Replay::Map(tail) | &Replay::BorrowedMap(tail) => read(Native::Tail(tail)),
        }
    }

    /// Moves the source past the value.
    pub(crate) fn finish(self) -> Flow {
        if let Replay::Json {
            tokenizer,
            start,
            end,
        } = self
        {
            tokenizer.seek(end.get().unwrap_or(start));
            if end.get().is_none() {
                tokenizer.skip_value()?;
            }
        }
        Ok(())
    }

    /// Its text, if it is a string.
    pub(crate) fn text(&self) -> Option<Cow<'_, str>> {
        match self {
            Replay::Json {
                tokenizer, start, ..
            } => tokenizer.at(*start).text(),
            Replay::Node(node) => node.text().map(Cow::Borrowed),
            Replay::Map(_) | Replay::BorrowedMap(_) => None,
        }
    }

    pub(crate) fn is_blank(&self) -> bool {
        match self {
            Replay::Node(node) => node.is_blank(),
            other => other.text().is_some_and(|text| text.trim().is_empty()),
        }
    }

    /// What tells this value from others in the same input. A scalar has none.
    pub(crate) fn identity(&self) -> Option<Identity> {
        fn address(node: &Node<'_>) -> Option<usize> {
            match node {
                Node::List(items) | Node::Repeated(items) => Some(Rc::as_ptr(items).addr()),
                Node::Map(entries, _) => Some(Rc::as_ptr(entries).addr()),
                _ => None,
            }
        }
        let mut identity = Identity::default();
        match self {
            Replay::Json {
                tokenizer, start, ..
            } => {
                let is_scalar = !matches!(tokenizer.at(*start).peek(), b'[' | b'{');
                identity.places.extend((!is_scalar).then_some(*start));
            }
            Replay::Node(node) => identity.places.extend(address(node)),
            Replay::Map(tail) | &Replay::BorrowedMap(tail) => {
                for entry in &tail.kept {
                    identity.places.extend(match &entry.value {
                        Buffered::Json(offset) => Some(*offset),
                        Buffered::Node(node) => address(node),
                    });
                    let (id, key) = (entry.id, entry.key.spelling());
                    identity.keys.push(alloc::format!("{id:?}{key}"));
                }
            }
        }
        (!identity.places.is_empty()).then_some(identity)
    }
}
