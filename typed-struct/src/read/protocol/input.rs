//! What a source offers and what a target asks for.

use alloc::vec::Vec;
use core::marker::PhantomData;

use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, Unexpected, Visitor,
};

use super::context::{Context, Flow};
use super::native::{Entry, MapRole, Native, Replay};
use super::node::Node;
use super::scalar::Scalar;
use crate::check::problem::Expected;
use crate::error::term;
use crate::read::json::tokenizer::Tokenizer;

/// One value of the input. Sources implement it, and targets call exactly one of the methods that take
/// `self`. If that returns `Ok`, the whole value has been consumed.
pub trait Input<'de>: Sized {
    /// It is a [`Native`].
    const NATIVE: bool = false;
    /// It is a serde format, which must be told what comes next and stops at its first type error.
    const HINTED: bool = false;

    /// Shows the value to `visitor`.
    fn visit<V: ValueVisitor<'de>>(self, visitor: V, cx: &mut Context<'de>) -> Flow;

    /// Gives the value to `seed` unless it is null, and says whether it did.
    fn unless_null<S: Seed<'de>>(self, seed: S, cx: &mut Context<'de>) -> Flow<bool>;

    /// Gives the value to `seed` as the inside of the newtype `name`.
    #[inline]
    fn newtype<S: Seed<'de>>(self, _name: &'static str, seed: S, cx: &mut Context<'de>) -> Flow {
        seed.read(self, cx)
    }

    /// Gives the value to code that wants a serde deserializer. If that refuses it, `out` stays empty.
    fn foreign<S: DeserializeSeed<'de> + Copy>(
        self,
        seed: S,
        out: &mut Option<S::Value>,
        cx: &mut Context<'de>,
    ) -> Flow;

    /// As [`Input::foreign`], for a built-in type, which holds no typed value that needs our limits.
    #[inline]
    fn built_in<T: Deserialize<'de>>(self, out: &mut Option<T>, cx: &mut Context<'de>) -> Flow {
        self.foreign(PhantomData, out, cx)
    }

    /// Prepares to read the value more than once.
    fn replay<'a>(self, cx: &mut Context<'de>) -> Flow<Replay<'a, 'de>>
    where
        Self: 'a;

    /// The input, if [`Input::NATIVE`]. Code that gets it can leave its generics behind.
    #[inline(always)]
    fn as_native(&self) -> Option<Native<'_, 'de>> {
        None
    }

    /// Whether the format is not human-readable.
    #[inline]
    fn is_binary(&self, cx: &Context<'de>) -> bool {
        cx.settings.binary
    }

    /// Whether it may have been written as binary, though [`Input::is_binary`] says no.
    #[inline]
    fn may_be_binary(&self) -> bool {
        false
    }
}

/// Reads one value from any source. Targets implement it, and lists and maps call it.
pub trait Seed<'de> {
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow;
}

/// The shape that a visitor expects. Forms need it: `a=1` may be a list of one, and `a=1&a=2` a list
/// or a duplicate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Want {
    /// One value, of any shape.
    One,
    /// A boolean. If it is given several times the last counts, as after a checkbox's hidden input.
    Bool,
    /// A list, and nothing else.
    List,
    /// A map whose keys are data, and nothing else.
    Map,
    /// Whatever there is.
    Any,
}

/// Takes a value by its shape. Targets implement it, and [`Input::visit`] calls it. A shape that it
/// does not override is a `type` error.
pub trait ValueVisitor<'de>: Sized {
    const WANT: Want = Want::One;

    fn expected(&self) -> Expected;

    /// Tells a serde format what comes next.
    #[inline]
    fn request<D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error> {
        deserializer.deserialize_any(visitor)
    }

    #[inline]
    fn scalar(self, scalar: Scalar<'de, '_>, cx: &mut Context<'de>) -> Flow {
        cx.wrong_type(scalar, self.expected())
    }

    #[inline]
    fn list<A: List<'de>>(self, list: &mut A, cx: &mut Context<'de>) -> Flow {
        refuse_list(list, self.expected(), cx)
    }

    #[inline]
    fn map<A: Map<'de>>(self, map: &mut A, cx: &mut Context<'de>) -> Flow {
        refuse_map(map, self.expected(), cx)
    }

    /// Takes a variant from a serde format that has enums of its own.
    fn variant<A: EnumAccess<'de>>(self, _: A, _: &mut Context<'de>) -> Result<(), A::Error> {
        Err(de::Error::invalid_type(Unexpected::Enum, &self.expected()))
    }
}

impl<'de, V: ValueVisitor<'de>> Seed<'de> for V {
    #[inline]
    fn read<I: Input<'de>>(self, input: I, cx: &mut Context<'de>) -> Flow {
        input.visit(self, cx)
    }
}

/// A list. Whoever is given one must read it to its end, unless it is hinted and of a fixed length.
pub trait List<'de> {
    /// As [`Input::HINTED`].
    const HINTED: bool;

    /// Gives the next item to `seed`, and says whether there was one.
    fn item<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow<bool>;

    /// Passes over the next item, and says whether there was one.
    fn skip(&mut self) -> Flow<bool>;

    /// How many items the input claims are left.
    fn size_hint(&self) -> Option<usize>;

    /// Buffers the items that are left.
    fn buffer(&mut self, cx: &mut Context<'de>) -> Flow<Node<'de>>;
}

/// What [`Map::field_key`] found.
#[derive(Clone, Copy)]
pub enum NextKey {
    End,
    /// The key that the caller thought likely.
    Likely,
    /// Another key, which the visitor was shown.
    Visited,
}

/// Where the value of a map's last key is.
pub enum Pending<'a, 'de, A> {
    /// The map is [`Map::NATIVE`], and need not be at hand while this is read.
    Native(Native<'a, 'de>),
    InMap(&'a mut A),
    /// The key did not come.
    Absent,
}

impl<'de, A> Pending<'_, 'de, A> {
    /// Whether it is known, without reading it, to be blank text.
    #[inline]
    pub(crate) fn is_blank(&self) -> bool {
        matches!(self, Pending::Native(input) if input.is_blank())
    }
}

/// A map. Whoever is given one must read it to its end: a key, then one of `value`, `pending`, `skip` and
/// `keep`.
pub trait Map<'de>: Sized {
    /// Its values are [`Native`].
    const NATIVE: bool = false;
    /// As [`Input::HINTED`].
    const HINTED: bool = false;

    /// Buffers the next key.
    fn next_key(&mut self, cx: &mut Context<'de>) -> Flow<Option<Node<'de>>>;

    /// Puts the next key of a struct in `key`, and says whether there is one. A serde format is told that it
    /// is a name, so that YAML does not take the key `200` for a number.
    #[inline]
    fn next_name(&mut self, key: &mut Node<'de>, cx: &mut Context<'de>) -> Flow<bool> {
        Ok(self.next_key(cx)?.map(|own| *key = own).is_some())
    }

    /// Gives the next key to `seed`, and says whether there was one.
    fn key<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow<bool>;

    /// As [`Map::key`], for a source that can compare its text with the `likely` key in place.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field_key<V: ValueVisitor<'de>>(
        &mut self,
        _likely: Option<&str>,
        visitor: V,
        cx: &mut Context<'de>,
    ) -> Flow<NextKey> {
        let found = self.key(visitor, cx)?;
        Ok(if found {
            NextKey::Visited
        } else {
            NextKey::End
        })
    }

    fn value<S: Seed<'de>>(&mut self, seed: S, cx: &mut Context<'de>) -> Flow;

    /// The value, for code that is compiled apart from the loop over the keys. The caller must `claim` it,
    /// and `skip` it unless it was read. A tokenizer of its own lives in `room`.
    #[inline(always)]
    fn pending<'r>(&'r mut self, _room: &'r mut Option<Tokenizer<'r>>) -> Pending<'r, 'de, Self> {
        Pending::InMap(self)
    }

    fn skip(&mut self) -> Flow;

    /// Keeps the last key from the other flattened fields. `value` does that itself.
    #[inline]
    fn claim(&mut self, _: &mut Context<'de>) {}

    /// Buffers the value, to be read as part of a tail.
    fn keep(&mut self, key: Node<'de>, cx: &mut Context<'de>) -> Flow<Entry<'de>>;

    /// The value of the key `tag`, which the caller must consume, if the source can find it without
    /// buffering the entries before it. The map then goes on as if it lacked that entry. A tokenizer of its
    /// own lives in `room`.
    #[inline]
    fn look_ahead<'r, 's: 'r>(
        &'s mut self,
        _tag: &str,
        _room: &'r mut Option<Tokenizer<'s>>,
    ) -> Flow<Option<Native<'r, 'de>>> {
        Ok(None)
    }

    /// Gives `seed` the entries in `kept` and then the rest of this map, which had the key `tag`.
    fn tail<S: Seed<'de>>(
        &mut self,
        kept: Vec<Entry<'de>>,
        tag: &'static str,
        seed: S,
        cx: &mut Context<'de>,
    ) -> Flow;

    /// The JSON that the offsets of kept entries point into.
    #[inline]
    fn document(&self) -> Option<&Tokenizer<'_>> {
        None
    }

    #[inline]
    fn role(&self) -> MapRole {
        MapRole::WHOLE
    }

    /// How many entries the input claims are left.
    fn size_hint(&self) -> Option<usize>;
}

/// Passes over the items that are left, and counts them.
pub(crate) fn drain_list<'de, A: List<'de>>(list: &mut A) -> Flow<usize> {
    let mut count = 0;
    while list.skip()? {
        count += 1;
    }
    Ok(count)
}

/// Counts the items after a list of a fixed length. A hinted format finds those itself, and in CSV
/// they belong to the next field.
#[inline]
pub(crate) fn end_list<'de, A: List<'de>>(list: &mut A) -> Flow<usize> {
    if A::HINTED || !list.skip()? {
        Ok(0)
    } else {
        Ok(1 + drain_list(list)?)
    }
}

/// Passes over the entries that are left, and counts them.
pub(crate) fn drain_map<'de, A: Map<'de>>(map: &mut A, cx: &mut Context<'de>) -> Flow<usize> {
    let mut count = 0;
    while map.next_key(cx)?.is_some() {
        map.skip()?;
        count += 1;
    }
    Ok(count)
}

#[cold]
pub(crate) fn refuse_list<'de, A: List<'de>>(
    list: &mut A,
    expected: Expected,
    cx: &mut Context<'de>,
) -> Flow {
    cx.unexpected_list(expected)?;
    drain_list(list).map(drop)
}

#[cold]
pub(crate) fn refuse_map<'de, A: Map<'de>>(
    map: &mut A,
    expected: Expected,
    cx: &mut Context<'de>,
) -> Flow {
    cx.unexpected_map(term::MAP, expected)?;
    drain_map(map, cx).map(drop)
}
