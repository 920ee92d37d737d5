//! Copies a [`Node`] through serde's calls, with nothing lost, for [`bridge`](super::bridge).

use alloc::rc::Rc;
use core::fmt;

use serde_core::de::value::SeqDeserializer;
use serde_core::de::{
    DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, SeqAccess, Visitor,
};
use serde_core::forward_to_deserialize_any;

use super::failure::Failure;
use crate::read::protocol::node::{Laxness, MapKind, Node};

/// Something to send.
#[derive(Clone, Copy)]
pub(super) enum Part<'a, 'de> {
    Node(&'a Node<'de>),
    /// A node that has a [`Label`], without it.
    Unlabelled(&'a Node<'de>),
    Index(Option<usize>),
    Text(&'a str),
    BorrowedText(&'de str),
}

/// What serde has no call for. Such a node is sent as `Some([label, content])`.
#[derive(Clone, Copy, PartialEq)]
enum Label {
    Number,
    Date,
    Repeated,
    Map(MapKind),
    Lax(Laxness),
}

const LABELS: [Label; 7] = [
    Label::Number,
    Label::Date,
    Label::Repeated,
    Label::Map(MapKind::Variant),
    Label::Map(MapKind::Indexed),
    Label::Lax(Laxness::Values),
    Label::Lax(Laxness::Pairs),
];

impl Label {
    fn put_on(self, content: Node<'_>) -> Node<'_> {
        match (self, content) {
            (Label::Number, Node::Text(digits)) => Node::Number(digits),
            (Label::Date, Node::Text(text)) => Node::Date(text),
            (Label::Repeated, Node::List(items)) => Node::Repeated(items),
            (Label::Map(kind), Node::Map(entries, _)) => Node::Map(entries, kind),
            (Label::Lax(laxness), inner) => Node::Lax(Rc::new(inner), laxness),
            (_, content) => content,
        }
    }
}

/// The items of a list, or the keys and values of a map.
struct Rest<'a, T>(&'a [T]);

impl<'de> SeqAccess<'de> for Rest<'_, Node<'de>> {
    type Error = Failure;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        match self.0.split_off_first() {
            Some(item) => Ok(Some(seed.deserialize(Whole(item))?)),
            None => Ok(None),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.0.len())
    }
}

impl<'de> MapAccess<'de> for Rest<'_, (Node<'de>, Node<'de>)> {
    type Error = Failure;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        match self.0.first() {
            Some((key, _)) => Ok(Some(seed.deserialize(Whole(key))?)),
            None => Ok(None),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Failure> {
        match self.0.split_off_first() {
            Some((_, value)) => seed.deserialize(Whole(value)),
            None => seed.deserialize(Whole(&Node::Null)),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.0.len())
    }
}

macro_rules! deserializer {
    ($ty:ident, |$this:ident, $visitor:ident| $send:expr) => {
        impl<'de> Deserializer<'de> for $ty<'_, 'de> {
            type Error = Failure;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn deserialize_any<V: Visitor<'de>>(self, $visitor: V) -> Result<V::Value, Failure> {
                let $this = self;
                $send
            }

            forward_to_deserialize_any! {
                bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
                unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
            }
        }
    };
}

/// [`Part::Node`] as a type of its own. Text, which most nodes are, takes no call.
struct Whole<'a, 'de>(&'a Node<'de>);

deserializer!(Whole, |whole, visitor| match whole.0 {
    Node::BorrowedText(text) => visitor.visit_borrowed_str(text),
    node => send_node(node, visitor),
});

#[inline(never)]
fn send_node<'de, V: Visitor<'de>>(node: &Node<'de>, visitor: V) -> Result<V::Value, Failure> {
    let label = match node {
        Node::Number(_) => Label::Number,
        Node::Date(_) => Label::Date,
        Node::Repeated(_) => Label::Repeated,
        Node::Map(_, kind) if *kind != MapKind::Plain => Label::Map(*kind),
        Node::Lax(_, laxness) => Label::Lax(*laxness),
        _ => return send_content(node, visitor),
    };
    let index = LABELS.iter().position(|own| *own == label);
    let parts = [Part::Index(index), Part::Unlabelled(node)];
    visitor.visit_some(SeqDeserializer::new(parts.into_iter()))
}

#[inline]
fn send_content<'de, V: Visitor<'de>>(node: &Node<'de>, visitor: V) -> Result<V::Value, Failure> {
    match node {
        Node::Null => visitor.visit_unit(),
        Node::Bool(value) => visitor.visit_bool(*value),
        Node::Uint(value) => visitor.visit_u64(*value),
        Node::Int(value) => visitor.visit_i64(*value),
        Node::Float(value) => visitor.visit_f64(*value),
        Node::Number(text) | Node::Text(text) | Node::Date(text) => visitor.visit_str(text),
        Node::BorrowedText(text) => visitor.visit_borrowed_str(text),
        Node::Bytes(bytes) => visitor.visit_bytes(bytes),
        Node::BorrowedBytes(bytes) => visitor.visit_borrowed_bytes(bytes),
        Node::List(items) | Node::Repeated(items) => visitor.visit_seq(Rest(items)),
        Node::Map(entries, _) => visitor.visit_map(Rest(entries)),
        Node::Lax(inner, _) => send_node(inner, visitor),
    }
}

deserializer!(Part, |part, visitor| match part {
    Part::Node(node) => Whole(node).deserialize_any(visitor),
    Part::Unlabelled(node) => send_content(node, visitor),
    Part::Index(Some(index)) => visitor.visit_u64(index as u64),
    Part::Index(None) => visitor.visit_unit(),
    Part::Text(text) => visitor.visit_str(text),
    Part::BorrowedText(text) => visitor.visit_borrowed_str(text),
});

impl<'de> IntoDeserializer<'de, Failure> for Part<'_, 'de> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// The node that the next part was. It adds the number of values in it to `count`.
#[inline]
pub(super) fn receive_node<'de, A: SeqAccess<'de>>(parts: &mut A, count: &mut usize) -> Node<'de> {
    let mut node = Node::Null;
    // Sending cannot fail.
    drop(parts.next_element_seed(Copier(&mut node, count)));
    node
}

/// The next part, which is a [`Part::Index`].
#[inline]
pub(super) fn receive_index<'de, A: SeqAccess<'de>>(parts: &mut A) -> Option<usize> {
    match receive_node(parts, &mut 0) {
        Node::Uint(index) => Some(index as usize),
        _ => None,
    }
}

/// Puts what it is sent in place of a null, and counts the values in it.
struct Copier<'a, 'de>(&'a mut Node<'de>, &'a mut usize);

impl<'de> Copier<'_, 'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put<E>(self, node: Node<'de>) -> Result<(), E> {
        // The test spares the optimizer a call to drop the old value.
        if let Node::Null = self.0 {
            *self.0 = node;
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Copier<'_, 'de> {
    type Value = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $ty:ty)?) $node:expr;)*) => {$(
        #[inline]
        fn $method<E>(self $(, $value: $ty)?) -> Result<(), E> {
            self.put($node)
        }
    )*};
}

impl<'de> Visitor<'de> for Copier<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a buffered value")
    }

    scalars! {
        visit_unit() Node::Null;
        visit_bool(value: bool) Node::Bool(value);
        visit_u64(value: u64) Node::Uint(value);
        visit_i64(value: i64) Node::Int(value);
        visit_f64(value: f64) Node::Float(value);
        visit_str(text: &str) Node::Text(text.into());
        visit_borrowed_str(text: &'de str) Node::BorrowedText(text);
        visit_bytes(bytes: &[u8]) Node::Bytes(bytes.into());
        visit_borrowed_bytes(bytes: &'de [u8]) Node::BorrowedBytes(bytes);
    }

    fn visit_some<D: Deserializer<'de>>(self, labelled: D) -> Result<(), D::Error> {
        let mut parts = Node::Null;
        Copier(&mut parts, self.1).deserialize(labelled)?;
        if let Node::List(parts) = &parts
            && let [Node::Uint(index), content] = &**parts
        {
            *self.0 = LABELS[*index as usize].put_on(content.clone());
        }
        Ok(())
    }

    // A range has a length that `Rc` trusts, so each list and map is allocated once.
    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let len = list.size_hint().unwrap_or(0);
        let mut items: Rc<[_]> = (0..len).map(|_| Node::Null).collect();
        for item in Rc::get_mut(&mut items).unwrap_or_default() {
            list.next_element_seed(Copier(item, self.1))?;
        }
        *self.1 += len;
        self.put(Node::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        let len = map.size_hint().unwrap_or(0);
        let mut entries: Rc<[_]> = (0..len).map(|_| (Node::Null, Node::Null)).collect();
        for (key, value) in Rc::get_mut(&mut entries).unwrap_or_default() {
            map.next_key_seed(Copier(key, self.1))?;
            map.next_value_seed(Copier(value, self.1))?;
        }
        *self.1 += 2 * len;
        self.put(Node::Map(entries, MapKind::Plain))
    }
}
