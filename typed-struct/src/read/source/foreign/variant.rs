//! Hands a variant to a serde visitor, and adds its name to the failures of its data.

use serde_core::de::{
    Deserialize, DeserializeSeed, Deserializer, EnumAccess, Error as _, Expected, Unexpected,
    VariantAccess, Visitor,
};

use super::deserializer::ForeignInput;
use super::failure::Failure;
use super::mark::Mark;
use crate::check::problem::Problem;
use crate::check::step::Step;
use crate::read::protocol::context::Context;
use crate::read::protocol::input::{Map, Want};
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::source::native::Token;
use crate::read::source::native_map::NativeMap;

/// A variant's name, and the map that has its data unless the name stood alone.
pub(super) struct Variant<'a, 'c, 'de> {
    tag: Node<'de>,
    map: Option<NativeMap<'a, 'de>>,
    cx: &'c mut Context<'de>,
}

impl<'a, 'c, 'de> Variant<'a, 'c, 'de> {
    #[inline]
    pub(super) fn new(cx: &'c mut Context<'de>) -> Self {
        let (tag, map) = (Node::BorrowedText(""), None);
        Variant { tag, map, cx }
    }

    /// Reads up to the data.
    pub(super) fn open(
        &mut self,
        input: Native<'a, 'de>,
        tags: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<(), Failure> {
        let cx = &mut *self.cx;
        if let Some(name) = input.json().and_then(|json| cx.eat_borrowed(json)) {
            self.tag.set_text(name);
            return Ok(());
        }
        if let Native::Node(Node::Repeated(_)) = input {
            return Err(Failure::own(Problem::Duplicate));
        }
        (self.tag, self.map) = match input.open(Want::One, cx)? {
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
        Ok(())
    }

    fn data<T>(
        &mut self,
        read: impl FnOnce(ForeignInput<'_, '_, 'de>) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let Some(map) = &self.map else {
            return Err(no_data());
        };
        let mut mark = Mark::new(self.cx);
        let mut result = read(mark.enter(map.look_at_value(&mut None), self.cx));
        match self.close(&mark, result.as_mut().err()) {
            Ok(()) => result,
            Err(failure) => Err(failure),
        }
    }

    /// Moves past the data, and unless that had a `failure`, ends the map.
    fn close(&mut self, mark: &Mark, failure: Option<&mut Failure>) -> Result<(), Failure> {
        let Some(map) = &mut self.map else {
            return Ok(());
        };
        if mark.leave(map.blocked_by_value(), self.cx) {
            map.skip()?;
        }
        if let Some(failure) = failure {
            failure.add_step(Step::entry(&self.tag.spelling()));
            return Ok(());
        }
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

#[cold]
fn no_data() -> Failure {
    Failure::invalid_type(Unexpected::UnitVariant, &"a variant with its data")
}

impl<'de> EnumAccess<'de> for &mut Variant<'_, '_, 'de> {
    type Error = Failure;
    type Variant = Self;

    #[inline]
    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Failure> {
        match seed.deserialize(ForeignInput::new(Native::Node(&self.tag), self.cx)) {
            Ok(tag) => Ok((tag, self)),
            Err(failure) => Err(failure),
        }
    }
}

impl<'de> VariantAccess<'de> for &mut Variant<'_, '_, 'de> {
    type Error = Failure;

    #[inline]
    fn unit_variant(self) -> Result<(), Failure> {
        match self.map {
            Some(_) => self.data(|data| Deserialize::deserialize(data)),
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
