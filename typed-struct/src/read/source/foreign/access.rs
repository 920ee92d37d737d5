//! Hands the parts of a list, a map or a variant to a serde visitor, and adds their paths to its
//! failures.

use serde_core::de::{self, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};

use super::Start;
use super::deserializer::ForeignInput;
use super::failure::Failure;
use crate::check::problem::Problem;
use crate::check::step::Step;
use crate::read::protocol::context::Context;
use crate::read::protocol::input::{List, Map, Want, drain_list};
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::source::native::{OuterLaxness, Token};
use crate::read::source::native_list::NativeList;
use crate::read::source::native_map::NativeMap;

/// An item, or the value of an entry, while foreign code reads it.
struct Loaned<'a, 'de> {
    input: Native<'a, 'de>,
    start: Start,
    outer: OuterLaxness,
}

impl<'a, 'de> Loaned<'a, 'de> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(value: Native<'a, 'de>, cx: &mut Context<'de>) -> Self {
        let (input, outer) = value.enter(cx);
        let start = Start::of(input, &cx.limits);
        Loaned {
            input,
            start,
            outer,
        }
    }

    /// Moves past the value. That follows a failure too, since the visitor may ignore it and go on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn end(&self, cx: &mut Context<'de>) -> Result<(), Failure> {
        self.outer.restore(cx);
        Ok(self.start.finish(self.input, &mut cx.limits)?)
    }
}

pub(super) struct Items<'a, 'c, 'de> {
    list: NativeList<'a, 'de>,
    taken: usize,
    has_ended: bool,
    cx: &'c mut Context<'de>,
}

impl<'a, 'c, 'de> Items<'a, 'c, 'de> {
    pub(super) fn new(list: NativeList<'a, 'de>, cx: &'c mut Context<'de>) -> Self {
        Items {
            list,
            taken: 0,
            has_ended: false,
            cx,
        }
    }

    fn next(&mut self) -> Result<Option<Native<'a, 'de>>, Failure> {
        let item = if self.has_ended {
            None
        } else {
            self.list.next()?
        };
        self.has_ended = item.is_none();
        self.taken += usize::from(item.is_some());
        Ok(item)
    }

    /// Ends the list, which must have no items left.
    pub(super) fn close(&mut self) -> Result<(), Failure> {
        let left = if self.has_ended {
            0
        } else {
            drain_list(&mut self.list)?
        };
        self.list.close(self.cx);
        match left {
            0 => Ok(()),
            left => Err(Failure::too_long(self.taken, self.taken + left)),
        }
    }
}

impl<'de> de::SeqAccess<'de> for Items<'_, '_, 'de> {
    type Error = Failure;

    #[inline]
    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        let Some(item) = self.next()? else {
            return Ok(None);
        };
        let item = Loaned::new(item, self.cx);
        let result = seed.deserialize(ForeignInput::new(item.input, self.cx));
        item.end(self.cx)?;
        match result {
            Ok(item) => Ok(Some(item)),
            Err(failure) => Err(failure.under(Step::Item(self.taken - 1))),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        self.list.size_hint()
    }
}

pub(super) struct Entries<'a, 'c, 'de> {
    map: NativeMap<'a, 'de>,
    /// The keys of a struct, which finds its own repeated keys.
    fields: Option<&'static [&'static str]>,
    key: Node<'de>,
    /// The value of `key` has not been read yet.
    has_value: bool,
    has_ended: bool,
    /// Where this map's keys begin on the context's stack.
    first_key: usize,
    cx: &'c mut Context<'de>,
}

impl<'a, 'c, 'de> Entries<'a, 'c, 'de> {
    pub(super) fn new(
        map: NativeMap<'a, 'de>,
        fields: Option<&'static [&'static str]>,
        cx: &'c mut Context<'de>,
    ) -> Self {
        Entries {
            map,
            fields,
            key: Node::BorrowedText(""),
            has_value: false,
            has_ended: false,
            first_key: cx.node_count(),
            cx,
        }
    }

    /// Moves to the next key that the visitor may see, and says whether there is one.
    fn advance(&mut self) -> Result<bool, Failure> {
        loop {
            if self.has_value {
                self.map.skip()?;
            }
            self.has_value = self.map.next_name(&mut self.key, self.cx)?;
            if !self.has_value {
                return Ok(false);
            }
            let (key, settings) = (&self.key, &self.cx.settings);
            let Some(fields) = self.fields else {
                if !settings.serde_shapes && key.text().is_some() {
                    self.cx.extras().nodes.push(key.clone());
                }
                return Ok(true);
            };
            let is_shared = self.map.role().is_shared;
            if !is_shared && !settings.deny_unknown
                || key.name().is_none_or(|key| fields.contains(&key))
            {
                return Ok(true);
            }
            if !is_shared {
                let key = key.spelling();
                return Err(Failure::unknown_field(&key, fields).at_key(Step::unknown_key(&key)));
            }
        }
    }

    /// Moves past the value of the last key, and adds that key to the path of a failure.
    #[inline]
    fn end_value(
        &mut self,
        value: &Loaned<'_, 'de>,
        failure: Option<&mut Failure>,
    ) -> Result<(), Failure> {
        self.has_value = false;
        if let Some(failure) = failure {
            failure.add_step(step_into(&self.key));
        }
        value.end(self.cx)
    }

    /// Ends the map, in which no key may have come twice.
    pub(super) fn close(&mut self) -> Result<(), Failure> {
        while !self.has_ended && self.advance()? {}
        self.map.close(self.cx);
        if self.cx.node_count() == self.first_key {
            return Ok(());
        }
        let nodes = &mut self.cx.extras().nodes;
        let repeated = repeated(&mut nodes[self.first_key..]).map(Step::entry);
        nodes.truncate(self.first_key);
        repeated.map_or(Ok(()), |step| {
            Err(Failure::own(Problem::Duplicate).at_key(step))
        })
    }
}

fn repeated<'k>(keys: &'k mut [Node<'_>]) -> Option<&'k str> {
    // Lengths differ more often than not, and are quicker to compare.
    keys.sort_unstable_by(|a, b| {
        let (a, b) = (a.text().unwrap_or_default(), b.text().unwrap_or_default());
        a.len().cmp(&b.len()).then_with(|| a.cmp(b))
    });
    let pair = keys
        .windows(2)
        .find(|pair| pair[0].text() == pair[1].text());
    pair?[0].text()
}

#[cold]
fn step_into(key: &Node<'_>) -> Step {
    Step::entry(&key.spelling())
}

impl<'de> de::MapAccess<'de> for Entries<'_, '_, 'de> {
    type Error = Failure;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        if !self.advance()? {
            self.has_ended = true;
            return Ok(None);
        }
        let key = &self.key;
        let outer = (self.cx.settings.key, self.cx.limits.pointers);
        self.cx.settings.key = true;
        let result = seed.deserialize(ForeignInput::new(Native::Node(key), self.cx));
        (self.cx.settings.key, self.cx.limits.pointers) = outer;
        match result {
            Ok(key) => Ok(Some(key)),
            Err(failure) => Err(failure.at_key(step_into(key))),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Failure> {
        if !self.has_value {
            return Err(Failure::custom("a value was read before its key"));
        }
        let mut room = None;
        let value = Loaned::new(self.map.look_at_value(&mut room), self.cx);
        let mut result = seed.deserialize(ForeignInput::new(value.input, self.cx));
        self.end_value(&value, result.as_mut().err())?;
        result
    }

    fn size_hint(&self) -> Option<usize> {
        self.map.size_hint()
    }
}

/// A variant's name, and the map that has its data unless the name stood alone.
pub(super) struct Variant<'a, 'c, 'de> {
    tag: Node<'de>,
    map: Option<NativeMap<'a, 'de>>,
    cx: &'c mut Context<'de>,
}

impl<'a, 'c, 'de> Variant<'a, 'c, 'de> {
    pub(super) fn open(
        input: Native<'a, 'de>,
        tags: &'static [&'static str],
        expected: &dyn de::Expected,
        cx: &'c mut Context<'de>,
    ) -> Result<Self, Failure> {
        if let Native::Node(Node::Repeated(_)) = input {
            return Err(Failure::own(Problem::Duplicate));
        }
        let (tag, map) = match input.open(Want::One, cx)? {
            Token::Scalar(scalar) => (cx.node(scalar), None),
            Token::Unescaped(text) => (Node::Text(text.into()), None),
            Token::Map(mut map) => loop {
                let Some(key) = map.next_key(cx)? else {
                    return Err(Failure::invalid_type(Unexpected::Map, expected));
                };
                if !map.role().is_shared || key.name().is_some_and(|key| tags.contains(&key)) {
                    break (key, Some(map));
                }
                map.skip()?;
            },
            Token::List(_) | Token::Refused => {
                return Err(Failure::invalid_type(Unexpected::Seq, expected));
            }
        };
        Ok(Variant { tag, map, cx })
    }

    fn data<T>(
        mut self,
        read: impl FnOnce(ForeignInput<'_, '_, 'de>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let Some(map) = &self.map else {
            return Err(Failure::invalid_type(
                Unexpected::UnitVariant,
                &"a variant with its data",
            ));
        };
        let mut room = None;
        let data = Loaned::new(map.look_at_value(&mut room), self.cx);
        let result = read(ForeignInput::new(data.input, self.cx));
        data.end(self.cx)?;
        match result {
            Ok(value) => self.close().map(|()| value),
            Err(failure) => Err(failure.under(step_into(&self.tag))),
        }
    }

    fn close(&mut self) -> Result<(), Failure> {
        let Some(map) = &mut self.map else {
            return Ok(());
        };
        if !map.role().is_shared && map.next_key(self.cx)?.is_some() {
            return Err(Failure::invalid_type(
                Unexpected::Map,
                &"a map with one key",
            ));
        }
        map.close(self.cx);
        Ok(())
    }
}

impl<'de> de::EnumAccess<'de> for Variant<'_, '_, 'de> {
    type Error = Failure;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Failure> {
        let tag = ForeignInput::new(Native::Node(&self.tag), self.cx);
        Ok((seed.deserialize(tag)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_, '_, 'de> {
    type Error = Failure;

    fn unit_variant(self) -> Result<(), Failure> {
        match self.map {
            Some(_) => self.data(|data| de::Deserialize::deserialize(data)),
            None => Ok(()),
        }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Failure> {
        self.data(|data| seed.deserialize(data))
    }

    fn tuple_variant<V: Visitor<'de>>(self, len: usize, visitor: V) -> Result<V::Value, Failure> {
        self.data(|data| data.deserialize_tuple(len, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        keys: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        self.data(|data| data.deserialize_struct("", keys, visitor))
    }
}
