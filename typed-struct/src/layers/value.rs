//! A value that knows where it came from.

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::file::File;
use crate::error::Error;
use crate::read::protocol::node::{Laxness, MapKind, Node};
use crate::read::source::env::Variables;
use crate::read::targets::custom::split::split;

pub(super) enum Origin {
    File(File),
    Variable(String, Rc<Variables>),
    /// A map that several variables may have filled, with a name such as `APP_*`.
    Variables(String),
    Named(String),
}

pub(super) struct Value {
    pub(super) content: Content,
    /// `None` for a map that no layer gave, or that several did.
    pub(super) origin: Option<Rc<Origin>>,
    /// Its bytes in a file.
    pub(super) span: Range<usize>,
}

pub(super) enum Content {
    /// A scalar, or the values of a key that pairs repeated. It is exact unless it has a laxness.
    Leaf(Node<'static>, Option<Laxness>),
    List(Vec<Value>),
    Map(Vec<Entry>, MapKind),
}

pub(super) struct Entry {
    pub(super) key: Node<'static>,
    /// The layer that gave the key, and its bytes in a file.
    pub(super) key_origin: Option<Rc<Origin>>,
    pub(super) key_span: Range<usize>,
    pub(super) value: Value,
}

impl Entry {
    pub(super) fn new(key: Node<'static>, key_span: Range<usize>, value: Value) -> Self {
        let key_origin = value.origin.clone();
        Entry {
            key,
            key_origin,
            key_span,
            value,
        }
    }

    pub(super) fn is_from_variable(&self) -> bool {
        matches!(
            self.key_origin.as_deref(),
            Some(Origin::Variable(..) | Origin::Variables(_))
        )
    }
}

impl Value {
    pub(super) fn empty() -> Self {
        Value {
            content: Content::Map(Vec::new(), MapKind::Plain),
            origin: None,
            span: 0..0,
        }
    }

    /// The value of a source that is no file, or `None` for pairs that are all blank. `origin` is given
    /// the keys that lead to each value.
    pub(super) fn lax(
        node: &Node<'static>,
        laxness: Laxness,
        path: &mut Vec<String>,
        origin: &dyn Fn(&[String]) -> Rc<Origin>,
    ) -> Option<Self> {
        let content = match node {
            Node::List(items) => {
                let items = items
                    .iter()
                    .filter_map(|item| Value::lax(item, laxness, path, origin));
                Content::List(items.collect())
            }
            Node::Map(entries, kind) => {
                let entries = entries.iter().filter_map(|(key, value)| {
                    path.push(key.spelling());
                    let value = Value::lax(value, laxness, path, origin);
                    path.pop();
                    Some(Entry::new(key.clone(), 0..0, value?))
                });
                Content::Map(entries.collect(), *kind)
            }
            leaf => Content::Leaf(leaf.clone(), Some(laxness)),
        };
        let is_blank =
            matches!(&content, Content::Map(entries, _) if entries.is_empty()) || node.is_blank();
        (!is_blank || laxness == Laxness::Values).then(|| Value {
            content,
            origin: Some(origin(path)),
            span: 0..0,
        })
    }

    /// Makes a list of the items at each place where `marks` has a value. A list replaces that of an
    /// earlier layer, whereas items with indexes change it.
    pub(super) fn make_lists(&mut self, marks: &Node<'_>) {
        match (&mut self.content, marks) {
            (Content::Map(entries, _), Node::Map(marks, _)) => {
                for entry in entries {
                    if let Some((_, marks)) = marks.iter().find(|(key, _)| key.same(&entry.key)) {
                        entry.value.make_lists(marks);
                    }
                }
            }
            (Content::Map(entries, MapKind::Indexed), _) => {
                self.content = Content::List(entries.drain(..).map(|entry| entry.value).collect());
            }
            _ => {}
        }
    }

    /// Makes a list of the items that a list field would find in a leaf, so that an index can name one.
    pub(super) fn make_list_of_leaf(&mut self, separator: Option<&str>) {
        let Content::Leaf(leaf, laxness) = &self.content else {
            return;
        };
        let split = separator.map(|separator| split(leaf.clone(), separator));
        let items = match split.as_ref().unwrap_or(leaf) {
            Node::List(items) | Node::Repeated(items) => items,
            one if *laxness == Some(Laxness::Pairs) => core::slice::from_ref(one),
            _ => return,
        };
        let items = items.iter().map(|item| Value {
            content: Content::Leaf(item.clone(), *laxness),
            origin: self.origin.clone(),
            span: self.span.clone(),
        });
        self.content = Content::List(items.collect());
    }

    pub(super) fn to_node(&self, allow_lax: bool) -> Node<'static> {
        match &self.content {
            Content::Leaf(node, Some(laxness)) if allow_lax && !node.is_null() => {
                Node::Lax(Rc::new(node.clone()), *laxness)
            }
            Content::Leaf(node, _) => node.clone(),
            Content::List(items) => {
                Node::List(items.iter().map(|item| item.to_node(allow_lax)).collect())
            }
            Content::Map(entries, kind) => {
                let entries = entries
                    .iter()
                    .map(|entry| (entry.key.clone(), entry.value.to_node(allow_lax)));
                Node::Map(entries.collect(), *kind)
            }
        }
    }

    /// Gives `error` the origin of this value, and the position of `offset` if that is a file.
    pub(super) fn blame(&self, error: &mut Error, offset: usize) {
        if let Some(origin) = &self.origin {
            origin.blame(error, offset);
        }
    }
}

impl Origin {
    pub(super) fn blame(&self, error: &mut Error, offset: usize) {
        match self {
            Origin::File(file) => file.blame(error, offset),
            Origin::Variable(name, _) | Origin::Variables(name) | Origin::Named(name) => {
                error.set_origin(name)
            }
        }
    }
}
