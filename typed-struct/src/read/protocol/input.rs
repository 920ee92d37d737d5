//! What a source offers and what a target asks for.
//!
//! Unlike serde's visitors, a target does not fail on a wrong value: it records an error in the
//! context, skips the value and leaves its slot empty. An `Err` means that reading cannot go on.

use alloc::collections::VecDeque;

use serde_core::de::{self, Deserializer, Visitor};

use super::context::{Context, Halted};
use super::memo::Identity;
use super::node::Node;
use super::scalar::Scalar;
use crate::error::{problem, term};

/// One value of the input.
pub trait Input<'de>: Sized {
    type Error: de::Error;
    type Held: Held<'de>;

    /// The format must be told what comes next, and stops at its own first type error.
    const HINTED: bool = false;

    /// The format is known to be human-readable, so that no code is made for the other case.
    const READABLE: bool = false;

    /// Shows the value to `expect`.
    fn take<E: Expect<'de>>(self, expect: E, cx: &mut Context<'de>) -> Result<(), Self::Error>;

    /// Gives the value to `consume` unless it is null, and says whether it did.
    fn unless_null<K: Consume<'de>>(
        self,
        consume: K,
        cx: &mut Context<'de>,
    ) -> Result<bool, Self::Error>;

    /// Keeps the value, to be read later or several times.
    fn hold(self, cx: &mut Context<'de>) -> Result<Self::Held, Self::Error>;

    /// Buffers the value, with its numbers exact.
    fn node(self, cx: &mut Context<'de>) -> Result<Node<'de>, Self::Error>;

    /// Gives the value to code that wants a serde deserializer.
    fn serde<P: Direct<'de>>(self, direct: P, cx: &mut Context<'de>) -> Result<(), Self::Error>;

    /// Whether the value is known, without reading it, to be blank text.
    #[inline]
    fn is_blank(&self) -> bool {
        false
    }

    /// Whether it is known to be a map of nothing but blank text.
    #[inline]
    fn is_blank_group(&self) -> bool {
        false
    }
}

/// A value that was kept.
pub trait Held<'de>: Clone {
    /// Gives the value to `consume`.
    fn replay<K: Consume<'de>>(self, consume: K, cx: &mut Context<'de>) -> Result<(), Halted>;

    /// Adds what tells this value from others. Scalars add no address.
    fn identify(&self, identity: &mut Identity);

    /// Whether it is known, without reading it, to be blank text.
    fn is_blank(&self) -> bool {
        false
    }
}

/// Reads one value from any source.
pub trait Consume<'de> {
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error>;
}

/// Reads one value from a serde deserializer.
pub trait Direct<'de> {
    fn run<D: Deserializer<'de>>(
        self,
        deserializer: D,
        cx: &mut Context<'de>,
    ) -> Result<(), D::Error>;
}

/// What a target would make of a key that pairs gave once, or several times.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Want {
    One,
    /// The last value counts.
    Bool,
    List,
    /// A map whose keys are data.
    Map,
    /// Whatever there is.
    Any,
}

/// A target. What it does not override is a `type` error.
pub trait Expect<'de>: Sized {
    const WANT: Want = Want::One;

    /// What a `type` error says was expected.
    fn expected(&self) -> &'static str;

    /// Tells a hinted format what comes next.
    #[inline]
    fn request<'x, D: Deserializer<'x>, V: Visitor<'x>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_any(visitor)
    }

    #[inline]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) {
        cx.refuse(scalar, self.expected());
    }

    #[inline]
    fn seq<A: Seq<'de>>(self, seq: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        refuse_seq(seq, self.expected(), cx)
    }

    #[inline]
    fn map<A: Map<'de>>(self, map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        refuse_map(map, self.expected(), cx)
    }
}

/// A list. Whoever is given one must read it to its end, unless it is hinted and of a fixed length.
pub trait Seq<'de> {
    type Error: de::Error;

    const HINTED: bool = false;
    /// It may be read with serde's shapes, where a list can stand for a struct.
    const POSITIONAL: bool;

    /// Gives the next item to `consume`, and says whether there was one.
    fn item<K: Consume<'de>>(
        &mut self,
        consume: K,
        cx: &mut Context<'de>,
    ) -> Result<bool, Self::Error>;

    /// Passes over the next item, and says whether there was one.
    fn skip(&mut self) -> Result<bool, Self::Error>;

    /// How many items the input claims are left.
    fn size_hint(&self) -> Option<usize>;
}

/// An entry of a map that was kept.
#[derive(Clone)]
pub struct Entry<'de, H> {
    pub(crate) key: Node<'de>,
    pub(crate) value: H,
    /// Set when flattened fields share the entry, so that they can claim it.
    pub(crate) id: Option<usize>,
}

/// What is left of a map: entries that were kept, then those of `rest`.
pub struct Remains<'de, B: Map<'de>> {
    pub(crate) held: VecDeque<Entry<'de, B::Held>>,
    pub(crate) rest: B,
}

/// What came of asking a map for its next key.
pub enum Lent<'a> {
    End,
    /// The key went to the target.
    Taken,
    Text(&'a str),
}

impl Lent<'_> {
    /// What [`Map::key`] said, which lends nothing.
    #[inline]
    pub(crate) fn taken(found: bool) -> Self {
        if found { Lent::Taken } else { Lent::End }
    }
}

/// A map. Whoever is given one must read it to its end: a key, then one of `value`, `skip` and `hold`.
pub trait Map<'de>: Sized {
    type Error: de::Error;
    type Held: Held<'de>;
    /// The map under any kept entries. Naming it keeps nested enums from nesting types without end.
    type Base: Map<'de, Base = Self::Base, Error = Self::Error, Held = Self::Held>;

    const HINTED: bool = false;
    /// It is what an enum's tag, or a struct's own fields, left of a map.
    const PARTIAL: bool = false;

    /// Gives the next key to `consume`, and says whether there was one.
    fn key<K: Consume<'de>>(
        &mut self,
        consume: K,
        cx: &mut Context<'de>,
    ) -> Result<bool, Self::Error>;

    /// As [`Map::key`], but text that the input lends comes back instead, to be compared in the
    /// caller's own loop.
    #[inline]
    fn lend_key<E: Expect<'de>>(
        &mut self,
        expect: E,
        cx: &mut Context<'de>,
    ) -> Result<Lent<'_>, Self::Error> {
        self.key(expect, cx).map(Lent::taken)
    }

    fn value<K: Consume<'de>>(
        &mut self,
        consume: K,
        cx: &mut Context<'de>,
    ) -> Result<(), Self::Error>;

    fn skip(&mut self) -> Result<(), Self::Error>;

    fn hold(
        &mut self,
        key: Node<'de>,
        cx: &mut Context<'de>,
    ) -> Result<Entry<'de, Self::Held>, Self::Error>;

    fn remains(self) -> Remains<'de, Self::Base>;

    /// How many entries the input claims are left.
    #[inline]
    fn size_hint(&self) -> Option<usize> {
        None
    }

    /// Whether the next value is known, without reading it, to be blank text.
    #[inline]
    fn is_blank(&self) -> bool {
        false
    }

    /// Whether other flattened fields see these entries too, so that an unknown key is no error here.
    #[inline]
    fn is_shared(&self) -> bool {
        false
    }

    /// The key of the tag that was already read.
    #[inline]
    fn tag(&self) -> Option<&'static str> {
        None
    }
}

impl<'de, E: Expect<'de>> Consume<'de> for E {
    #[inline]
    fn consume<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Result<(), I::Error> {
        input.take(self, cx)
    }
}

/// Takes any value, and keeps nothing.
pub(crate) struct Discard;

impl<'de> Expect<'de> for Discard {
    fn expected(&self) -> &'static str {
        term::ANY
    }

    fn scalar(self, _: Scalar<'de, '_>, _: &mut Context<'de>) {}

    fn seq<A: Seq<'de>>(self, mut seq: A, _: &mut Context<'de>) -> Result<(), A::Error> {
        drain_seq(&mut seq).map(drop)
    }

    fn map<A: Map<'de>>(self, mut map: A, cx: &mut Context<'de>) -> Result<(), A::Error> {
        drain_map(&mut map, cx).map(drop)
    }
}

/// Passes over the items that are left, and counts them.
pub(crate) fn drain_seq<'de, A: Seq<'de>>(seq: &mut A) -> Result<usize, A::Error> {
    let mut count = 0;
    while seq.skip()? {
        count += 1;
    }
    Ok(count)
}

/// Counts the items after a list of a fixed length. A hinted format finds those itself, and in CSV
/// they belong to the next field.
#[inline]
pub(crate) fn end_seq<'de, A: Seq<'de>>(seq: &mut A) -> Result<usize, A::Error> {
    if A::HINTED || !seq.skip()? {
        Ok(0)
    } else {
        Ok(1 + drain_seq(seq)?)
    }
}

/// Passes over the entries that are left, and counts them.
pub(crate) fn drain_map<'de, A: Map<'de>>(
    map: &mut A,
    cx: &mut Context<'de>,
) -> Result<usize, A::Error> {
    let mut count = 0;
    while map.key(Discard, cx)? {
        map.skip()?;
        count += 1;
    }
    Ok(count)
}

#[cold]
pub(crate) fn refuse_seq<'de, A: Seq<'de>>(
    mut seq: A,
    expected: &str,
    cx: &mut Context<'de>,
) -> Result<(), A::Error> {
    cx.fail(problem::wrong_type(expected, term::LIST));
    drain_seq(&mut seq).map(drop)
}

#[cold]
pub(crate) fn refuse_map<'de, A: Map<'de>>(
    mut map: A,
    expected: &str,
    cx: &mut Context<'de>,
) -> Result<(), A::Error> {
    cx.fail(problem::wrong_type(expected, term::MAP));
    drain_map(&mut map, cx).map(drop)
}
