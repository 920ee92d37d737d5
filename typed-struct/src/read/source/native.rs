//! [`Native`] as an input.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::slice;

use serde_core::de::DeserializeSeed;

use super::foreign::{self, Planted};
use super::native_list::NativeList;
use super::native_map::NativeMap;
use crate::check::problem::{Expected, Problem};
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Flow};
use crate::read::protocol::input::{
    Input, List, Map, Seed, ValueVisitor, Want, refuse_list, refuse_map,
};
use crate::read::protocol::native::{Native, Replay};
use crate::read::protocol::node::{Laxness, MapKind, Node};
use crate::read::protocol::scalar::Scalar;

/// The start of a value. A list or a map has been entered, and must be closed.
pub(crate) enum Token<'a, 'de> {
    Scalar(Scalar<'de, 'a>),
    /// A JSON string that had escapes.
    Unescaped(String),
    List(NativeList<'a, 'de>),
    Map(NativeMap<'a, 'de>),
    /// Pairs gave several values where one was wanted. The error has been recorded.
    Refused,
}

impl<'a, 'de> Native<'a, 'de> {
    /// Reads a scalar, or the start of a list or a map.
    pub(crate) fn open(self, want: Want, cx: &mut Context<'de>) -> Flow<Token<'a, 'de>> {
        match self {
            Native::Json(tokenizer) => open_json(tokenizer, cx),
            Native::Node(node) => open_node(node, want, cx),
            Native::Tail(tail) => Ok(Token::Map(NativeMap::of_tail(tail))),
        }
    }

    /// Opens a list. Any other value is refused and passed over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open_list(
        self,
        expected: impl FnOnce() -> Expected,
        cx: &mut Context<'de>,
    ) -> Flow<Option<NativeList<'a, 'de>>> {
        match self {
            Native::Json(tokenizer) if tokenizer.eat(b'[') => {
                NativeList::json(tokenizer, cx).map(Some)
            }
            _ => self.open_other_list(expected(), cx),
        }
    }

    #[inline(never)]
    fn open_other_list(
        self,
        expected: Expected,
        cx: &mut Context<'de>,
    ) -> Flow<Option<NativeList<'a, 'de>>> {
        match self.open(Want::List, cx)? {
            Token::List(list) => Ok(Some(list)),
            Token::Scalar(Scalar::Null) if cx.takes_empty_section() => {
                NativeList::nodes(&[], cx).map(Some)
            }
            other => other.refuse(expected, cx).map(|()| None),
        }
    }

    /// Opens a map. Any other value is refused and passed over.
    pub(crate) fn open_map(
        self,
        want: Want,
        expected: Expected,
        cx: &mut Context<'de>,
    ) -> Flow<Option<NativeMap<'a, 'de>>> {
        match self.open(want, cx)? {
            Token::Map(map) => Ok(Some(map)),
            Token::Scalar(Scalar::Null) if cx.takes_empty_section() => {
                NativeMap::nodes(&[], false, cx).map(Some)
            }
            other => other.refuse(expected, cx).map(|()| None),
        }
    }

    /// Buffers the value, with every digit of its numbers.
    pub(crate) fn to_node(self, cx: &mut Context<'de>) -> Flow<Node<'de>> {
        if let Native::Node(node) = self {
            return Ok(node.clone());
        }
        Ok(match self.open(Want::Any, cx)? {
            Token::Scalar(scalar) => cx.node(scalar),
            Token::Unescaped(text) => Node::Text(text.into()),
            Token::List(mut list) => {
                let items = list.buffer(cx)?;
                list.close(cx);
                items
            }
            Token::Map(mut map) => {
                let mut entries = Vec::new();
                while let Some(key) = map.next_key(cx)? {
                    entries.push((key, map.look_at_value(&mut None).to_node(cx)?));
                }
                map.close(cx);
                Node::map(entries)
            }
            Token::Refused => Node::Null,
        })
    }
}

impl<'de> Token<'_, 'de> {
    /// Records that the value is not what was expected, and passes over the rest of it.
    #[cold]
    pub(crate) fn refuse(self, expected: Expected, cx: &mut Context<'de>) -> Flow {
        match self {
            Token::Scalar(scalar) => cx.wrong_type(scalar, expected),
            Token::Unescaped(text) => cx.wrong_type(Scalar::Text(&text), expected),
            Token::List(mut list) => refuse_list(&mut list, expected, cx).map(|()| list.close(cx)),
            Token::Map(mut map) => refuse_map(&mut map, expected, cx).map(|()| map.close(cx)),
            Token::Refused => Ok(()),
        }
    }
}

#[inline]
fn open_json<'a, 'de>(tokenizer: &'a Tokenizer<'a>, cx: &mut Context<'de>) -> Flow<Token<'a, 'de>> {
    Ok(Token::Scalar(match tokenizer.peek() {
        b'"' => match tokenizer.string()? {
            Cow::Borrowed(text) => Scalar::Text(text),
            Cow::Owned(text) => return Ok(Token::Unescaped(text)),
        },
        b'-' | b'0'..=b'9' => match tokenizer.eat_integer::<i128>() {
            Some(value) if value < 0 => Scalar::Int(value as i64),
            Some(value) => Scalar::Uint(value as u64),
            None => long_number(tokenizer.number()?),
        },
        b'{' if tokenizer.eat(b'{') => return NativeMap::json(tokenizer, cx).map(Token::Map),
        b'[' if tokenizer.eat(b'[') => return NativeList::json(tokenizer, cx).map(Token::List),
        _ if tokenizer.eat_null() => Scalar::Null,
        _ => Scalar::Bool(tokenizer.eat_bool().ok_or_else(|| tokenizer.no_value())?),
    }))
}

/// The tokenizer's fast path leaves out the integers at the very ends of the 64-bit range.
fn long_number<'de>(digits: &str) -> Scalar<'de, '_> {
    if digits.len() != 20 {
        return Scalar::Number(digits);
    }
    let integer = (digits.parse().map(Scalar::Uint)).or_else(|_| digits.parse().map(Scalar::Int));
    integer.unwrap_or(Scalar::Number(digits))
}

/// Pairs have no shapes of their own, so how a node looks depends on what is wanted.
#[inline]
fn open_node<'a, 'de>(
    node: &'a Node<'de>,
    want: Want,
    cx: &mut Context<'de>,
) -> Flow<Token<'a, 'de>> {
    let takes_list = matches!(want, Want::List | Want::Any);
    let items = match node {
        Node::Lax(inner, _) => return open_node(inner, want, cx),
        Node::List(items) => items,
        Node::Repeated(items) if takes_list => items,
        Node::Repeated(all) => {
            return match all.last().and_then(Node::scalar) {
                Some(last) if want == Want::Bool => Ok(Token::Scalar(last)),
                _ => cx.reject(Problem::Duplicate).map(|()| Token::Refused),
            };
        }
        Node::Map(entries, MapKind::Indexed)
            if want == Want::List || takes_list && !entries.is_empty() =>
        {
            return NativeList::indexed(entries, cx).map(Token::List);
        }
        Node::Map(entries, _) => {
            let drop_nulls = cx.settings.patch && matches!(want, Want::Map | Want::Any);
            return NativeMap::nodes(entries, drop_nulls, cx).map(Token::Map);
        }
        one if want == Want::List && cx.settings.pairs && !one.is_blank() => slice::from_ref(one),
        scalar => return Ok(Token::Scalar(scalar.scalar().unwrap_or(Scalar::Null))),
    };
    NativeList::nodes(items, cx).map(Token::List)
}

impl<'de> Input<'de> for Native<'_, 'de> {
    const NATIVE: bool = true;

    // The `const` conditions keep the shapes that a visitor cannot take from being compiled for it.
    #[inline]
    fn visit<V: ValueVisitor<'de>>(self, visitor: V, cx: &mut Context<'de>) -> Flow {
        if const { matches!(V::WANT, Want::List) } {
            if let Some(mut list) = self.open_list(|| visitor.expected(), cx)? {
                visitor.list(&mut list, cx)?;
                list.close(cx);
            }
        } else if const { matches!(V::WANT, Want::Map) } {
            if let Some(mut map) = self.open_map(Want::Map, visitor.expected(), cx)? {
                visitor.map(&mut map, cx)?;
                map.close(cx);
            }
        } else {
            match &mut self.open(V::WANT, cx)? {
                Token::Scalar(scalar) => visitor.scalar(*scalar, cx)?,
                Token::Unescaped(text) => visitor.scalar(Scalar::Text(text), cx)?,
                Token::List(list) => {
                    visitor.list(list, cx)?;
                    list.close(cx);
                }
                Token::Map(map) => {
                    visitor.map(map, cx)?;
                    map.close(cx);
                }
                Token::Refused => {}
            }
        }
        Ok(())
    }

    #[inline]
    fn unless_null<S: Seed<'de>>(self, seed: S, cx: &mut Context<'de>) -> Flow<bool> {
        if self.eat_null() {
            return Ok(false);
        }
        seed.read(self, cx)?;
        Ok(true)
    }

    #[inline]
    fn foreign<S: DeserializeSeed<'de> + Copy>(
        self,
        seed: S,
        out: &mut Option<S::Value>,
        cx: &mut Context<'de>,
    ) -> Flow {
        foreign::read(self, cx, &mut Planted(seed, out))
    }

    fn replay<'a>(self, cx: &mut Context<'de>) -> Flow<Replay<'a, 'de>>
    where
        Self: 'a,
    {
        Ok(match self {
            Native::Json(tokenizer) => Replay::Json {
                tokenizer,
                start: tokenizer.offset(),
                end: Cell::new(None),
            },
            Native::Node(node) => Replay::Node(node.clone()),
            Native::Tail(tail) if tail.unread.is_empty() => Replay::BorrowedMap(tail),
            Native::Tail(tail) => Replay::Map(tail.keep_all(cx)?),
        })
    }

    #[inline(always)]
    fn as_native(&self) -> Option<Native<'_, 'de>> {
        Some(*self)
    }
}

/// The settings `lax` and `pairs` outside a value that changed them.
#[derive(Clone, Copy)]
pub(crate) struct OuterLaxness(Option<(bool, bool)>);

impl OuterLaxness {
    pub(crate) const SAME: Self = OuterLaxness(None);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn restore(self, cx: &mut Context<'_>) {
        if let Some(outer) = self.0 {
            (cx.settings.lax, cx.settings.pairs) = outer;
        }
    }
}

impl<'a, 'de> Native<'a, 'de> {
    /// Comes before reading an item, or the value of an entry. One from a lax layer is read laxly.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn enter(self, cx: &mut Context<'de>) -> (Self, OuterLaxness) {
        let Native::Node(Node::Lax(inner, laxness)) = self else {
            return (self, OuterLaxness::SAME);
        };
        let outer = (cx.settings.lax, cx.settings.pairs);
        (cx.settings.lax, cx.settings.pairs) = (true, *laxness == Laxness::Pairs);
        (Native::Node(inner), OuterLaxness(Some(outer)))
    }

    /// Consumes the value if it is null.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn eat_null(self) -> bool {
        match self {
            Native::Json(tokenizer) => tokenizer.eat_null(),
            Native::Node(node) => node.is_null(),
            Native::Tail(_) => false,
        }
    }
}
