//! Hands the entries of a map to a serde visitor, and adds their keys to its failures.

use serde_core::de::{DeserializeSeed, Error as _, MapAccess};

use super::deserializer::ForeignInput;
use super::failure::Failure;
use super::mark::Mark;
use super::repeats::SeenKeys;
use crate::check::problem::Problem;
use crate::check::step::Step;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::{Context, Halted};
use crate::read::protocol::input::Map;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::Node;
use crate::read::source::native_map::NativeMap;

/// What we must do about the keys, since the visitor will not. A tag of its own is quicker to test than a niche.
#[repr(u8)]
enum Keys<'de> {
    Unchecked,
    /// The visitor sees only these. Others are for another flattened field, or else errors.
    Among(&'static [&'static str]),
    /// None may come twice.
    Distinct(SeenKeys<'de>),
}

pub(super) struct Entries<'a, 'c, 'de> {
    map: NativeMap<'a, 'de>,
    keys: Keys<'de>,
    key: Node<'de>,
    /// The value of `key` has not been read yet.
    has_value: bool,
    has_ended: bool,
    /// It ended because the text is not JSON.
    has_halted: bool,
    mark: Mark,
    /// The tokenizer of a value that was kept.
    room: Option<Tokenizer<'a>>,
    cx: &'c mut Context<'de>,
}

impl<'a, 'c, 'de> Entries<'a, 'c, 'de> {
    /// `fields` are the keys of a struct, which finds its own repeated keys.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(
        map: NativeMap<'a, 'de>,
        fields: Option<&'static [&'static str]>,
        cx: &'c mut Context<'de>,
    ) -> Self {
        Entries {
            keys: match fields {
                Some(fields) if map.role().is_shared || cx.settings.deny_unknown => {
                    Keys::Among(fields)
                }
                None if !cx.settings.serde_shapes => Keys::Distinct(SeenKeys::default()),
                _ => Keys::Unchecked,
            },
            map,
            key: Node::BorrowedText(""),
            has_value: false,
            has_ended: false,
            has_halted: false,
            mark: Mark::new(cx),
            room: None,
            cx,
        }
    }

    /// Moves to the next key that the visitor may see, if there is one.
    #[inline]
    fn advance(&mut self) -> Option<Failure> {
        if self.has_value || !self.map.eat_end() {
            return self.advance_to_key();
        }
        self.has_ended = true;
        None
    }

    fn advance_to_key(&mut self) -> Option<Failure> {
        if self.has_halted {
            return None;
        }
        if self.has_value && self.map.skip().is_err() {
            return Some(self.halt());
        }
        match self.map.next_name(&mut self.key, self.cx) {
            Ok(has_key) => (self.has_value, self.has_ended) = (has_key, !has_key),
            Err(Halted) => return Some(self.halt()),
        }
        match &mut self.keys {
            Keys::Distinct(seen) if self.has_value => seen.add(&self.key),
            Keys::Among(fields) if self.has_value => {
                let fields = *fields;
                return self.advance_among(fields);
            }
            _ => {}
        }
        None
    }

    #[inline(never)]
    fn advance_among(&mut self, fields: &'static [&'static str]) -> Option<Failure> {
        while self.has_value && self.key.name().is_some_and(|key| !fields.contains(&key)) {
            if !self.map.role().is_shared {
                let key = self.key.spelling();
                return Some(Failure::unknown_field(&key, fields).at_key(Step::unknown_key(&key)));
            }
            match (self.map.skip()).and_then(|()| self.map.next_name(&mut self.key, self.cx)) {
                Ok(has_key) => (self.has_value, self.has_ended) = (has_key, !has_key),
                Err(Halted) => return Some(self.halt()),
            }
        }
        None
    }

    /// Ends the map early. A visitor that passes over failures would otherwise meet this one for ever.
    #[cold]
    fn halt(&mut self) -> Failure {
        (self.has_value, self.has_ended, self.has_halted) = (false, true, true);
        Halted.into()
    }

    #[inline]
    fn start_key(&mut self) -> ForeignInput<'_, '_, 'de> {
        self.cx.settings.key = true;
        ForeignInput::new(Native::Node(&self.key), self.cx)
    }

    #[inline]
    fn end_key(&mut self) {
        self.mark.restore(self.cx);
    }

    #[inline]
    fn start_value(&mut self) -> ForeignInput<'_, '_, 'de> {
        let value = self.map.look_at_value(&mut self.room);
        self.mark.enter(value, self.cx)
    }

    #[inline]
    fn end_value(&mut self) {
        self.has_value = self.mark.leave(self.map.blocked_by_value(), self.cx);
    }

    #[cold]
    fn blame_key(&self, failure: Failure) -> Failure {
        failure.at_key(Step::entry(&self.key.spelling()))
    }

    #[cold]
    fn blame_value(&self, failure: &mut Failure) {
        failure.add_step(Step::entry(&self.key.spelling()));
    }

    /// Ends the map.
    pub(super) fn close(&mut self) -> Option<Failure> {
        while !self.has_ended {
            if let failure @ Some(_) = self.advance() {
                return failure;
            }
        }
        if self.has_halted {
            return Some(Halted.into());
        }
        self.map.close(self.cx);
        let Keys::Distinct(seen) = &self.keys else {
            return None;
        };
        Some(repeated(seen.repeated()?))
    }
}

#[cold]
fn repeated(key: &str) -> Failure {
    Failure::own(Problem::Duplicate).at_key(Step::entry(key))
}

#[cold]
fn no_key() -> Failure {
    Failure::custom("a value was read before its key")
}

/// What the visitor gets. With serde's own impl for `&mut`, each call would be compiled twice.
pub(super) struct EntryAccess<'r, 'a, 'c, 'de>(pub(super) &'r mut Entries<'a, 'c, 'de>);

impl<'de> MapAccess<'de> for EntryAccess<'_, '_, '_, 'de> {
    type Error = Failure;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Failure> {
        if let Some(failure) = self.0.advance() {
            return Err(failure);
        }
        if self.0.has_ended {
            return Ok(None);
        }
        let result = seed.deserialize(self.0.start_key());
        self.0.end_key();
        match result {
            Ok(key) => Ok(Some(key)),
            Err(failure) => Err(self.0.blame_key(failure)),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Failure> {
        if !self.0.has_value {
            return Err(no_key());
        }
        let mut result = seed.deserialize(self.0.start_value());
        self.0.end_value();
        if let Err(failure) = &mut result {
            self.0.blame_value(failure);
        }
        result
    }

    fn size_hint(&self) -> Option<usize> {
        self.0.map.size_hint()
    }
}
