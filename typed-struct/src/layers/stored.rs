//! What a deserializer gave, kept until the layers are loaded.
//!
//! A [`Node`] shares its content through `Rc`. If `Layers` held one, it could not be moved to a thread
//! that reloads the configuration, nor be held across an `await`.

use alloc::boxed::Box;
use alloc::rc::Rc;

use crate::read::protocol::node::{Laxness, MapKind, Node};

/// A [`Node`] that is `Send` and `Sync`.
#[derive(Clone)]
pub(super) enum Stored {
    Null,
    Bool(bool),
    Uint(u64),
    Int(i64),
    Float(f64),
    Number(Box<str>),
    Text(Box<str>),
    Date(Box<str>),
    Bytes(Box<[u8]>),
    List(Box<[Stored]>),
    Repeated(Box<[Stored]>),
    Map(Box<[(Stored, Stored)]>, MapKind),
    Lax(Box<Stored>, Laxness),
}

impl Stored {
    pub(super) fn of(node: &Node<'_>) -> Self {
        match node {
            Node::Null => Stored::Null,
            Node::Bool(value) => Stored::Bool(*value),
            Node::Uint(value) => Stored::Uint(*value),
            Node::Int(value) => Stored::Int(*value),
            Node::Float(value) => Stored::Float(*value),
            Node::Number(digits) => Stored::Number(Box::from(&**digits)),
            Node::Text(text) => Stored::Text(Box::from(&**text)),
            Node::BorrowedText(text) => Stored::Text(Box::from(*text)),
            Node::Date(text) => Stored::Date(Box::from(&**text)),
            Node::Bytes(bytes) => Stored::Bytes(Box::from(&**bytes)),
            Node::BorrowedBytes(bytes) => Stored::Bytes(Box::from(*bytes)),
            Node::List(items) => Stored::List(items.iter().map(Stored::of).collect()),
            Node::Repeated(items) => Stored::Repeated(items.iter().map(Stored::of).collect()),
            Node::Map(entries, kind) => {
                let entries = entries
                    .iter()
                    .map(|(key, value)| (Stored::of(key), Stored::of(value)));
                Stored::Map(entries.collect(), *kind)
            }
            Node::Lax(inner, laxness) => Stored::Lax(Box::new(Stored::of(inner)), *laxness),
        }
    }

    pub(super) fn to_node(&self) -> Node<'static> {
        match self {
            Stored::Null => Node::Null,
            Stored::Bool(value) => Node::Bool(*value),
            Stored::Uint(value) => Node::Uint(*value),
            Stored::Int(value) => Node::Int(*value),
            Stored::Float(value) => Node::Float(*value),
            Stored::Number(digits) => Node::Number(Rc::from(&**digits)),
            Stored::Text(text) => Node::Text(Rc::from(&**text)),
            Stored::Date(text) => Node::Date(Rc::from(&**text)),
            Stored::Bytes(bytes) => Node::Bytes(Rc::from(&**bytes)),
            Stored::List(items) => Node::List(items.iter().map(Stored::to_node).collect()),
            Stored::Repeated(items) => Node::Repeated(items.iter().map(Stored::to_node).collect()),
            Stored::Map(entries, kind) => {
                let entries = entries
                    .iter()
                    .map(|(key, value)| (key.to_node(), value.to_node()));
                Node::Map(entries.collect(), *kind)
            }
            Stored::Lax(inner, laxness) => Node::Lax(Rc::new(inner.to_node()), *laxness),
        }
    }
}
