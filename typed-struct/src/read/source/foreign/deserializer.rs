//! A native input as a serde deserializer.

use alloc::borrow::Cow;
use core::iter;

use serde_core::de::value::{BorrowedStrDeserializer, MapDeserializer};
use serde_core::de::{Deserializer, Error as _, Expected, Unexpected, Visitor};

use super::call::{Call, Hint};
use super::entries::{Entries, EntryAccess};
use super::failure::Failure;
use super::items::{ItemAccess, Items};
use super::variant::Variant;
use crate::check::problem::Problem;
use crate::read::protocol::context::Context;
use crate::read::protocol::input::Want;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::{Node, marker};
use crate::read::protocol::scalar::Scalar;
use crate::read::source::native::Token;
use crate::read::source::native_list::NativeList;
use crate::read::source::native_map::NativeMap;

/// Which of a tail's entries the foreign type took.
#[derive(Clone, Copy)]
pub(super) enum Claim {
    /// It saw them all, and there is no telling which it used.
    All,
    Keys(&'static [&'static str]),
}

/// Its alignment is how `bridge` knows it.
#[repr(align(32))]
pub(crate) struct ForeignInput<'a, 'c, 'de> {
    pub(super) input: Native<'a, 'de>,
    /// It is there if the value is what a tag or a struct's own keys left of a map.
    pub(super) claim: Option<&'c mut Claim>,
    pub(super) cx: &'c mut Context<'de>,
}

impl<'a, 'c, 'de> ForeignInput<'a, 'c, 'de> {
    #[inline(always)]
    pub(super) fn new(input: Native<'a, 'de>, cx: &'c mut Context<'de>) -> Self {
        let claim = None;
        ForeignInput { input, claim, cx }
    }

    fn visit<V: Visitor<'de>>(mut self, hint: Hint, visitor: V) -> Result<V::Value, Failure> {
        match self.call(hint)? {
            Call::Unit => visitor.visit_unit(),
            Call::Bool(value) => visitor.visit_bool(value),
            Call::Signed(value) => visitor.visit_i64(value),
            Call::Unsigned(value) => visitor.visit_u64(value),
            Call::Signed128(value) => visitor.visit_i128(value),
            Call::Unsigned128(value) => visitor.visit_u128(value),
            Call::Single(value) => visitor.visit_f32(value),
            Call::Double(value) => visitor.visit_f64(value),
            Call::Text(text) => visitor.visit_str(text),
            Call::BorrowedText(text) => visitor.visit_borrowed_str(text),
            Call::OwnedText(text) => visitor.visit_string(text),
            Call::Bytes(bytes) => visitor.visit_bytes(bytes),
            Call::BorrowedBytes(bytes) => visitor.visit_borrowed_bytes(bytes),
            Call::Marked(key, text) => marked(key, text, visitor),
            Call::Nested => {
                let want = if hint == Hint::Any {
                    Want::Any
                } else {
                    Want::One
                };
                self.visit_nested(want, None, visitor)
            }
        }
    }

    /// Shows a list or a map to the visitor. `fields` are the keys of a struct.
    fn visit_nested<V: Visitor<'de>>(
        mut self,
        want: Want,
        fields: Option<&'static [&'static str]>,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        // The list or the map stays where `open` made it, as it is too large to move.
        let mut opened = self.open(want, fields, &visitor);
        let nested = match opened {
            Ok(ref mut nested) => nested,
            Err(failure) => return Err(failure),
        };
        let result = match nested {
            Nested::List(items) => visitor.visit_seq(ItemAccess(items)),
            Nested::Map(entries) => visitor.visit_map(EntryAccess(entries)),
        };
        if let Ok(_) = result
            && let Some(failure) = nested.close()
        {
            return Err(failure);
        }
        result
    }

    fn open(
        &mut self,
        want: Want,
        fields: Option<&'static [&'static str]>,
        expected: &dyn Expected,
    ) -> Result<Nested<'a, '_, 'de>, Failure> {
        match self.input {
            Native::Json(tokenizer) if tokenizer.eat(b'{') => {
                let map = NativeMap::json(tokenizer, self.cx)?;
                Ok(Nested::Map(Entries::new(map, fields, self.cx)))
            }
            _ => self.open_other(want, fields, expected),
        }
    }

    #[inline(never)]
    fn open_other(
        &mut self,
        want: Want,
        fields: Option<&'static [&'static str]>,
        expected: &dyn Expected,
    ) -> Result<Nested<'a, '_, 'de>, Failure> {
        if want == Want::One && matches!(self.input, Native::Node(Node::Repeated(_))) {
            return Err(Failure::own(Problem::Duplicate));
        }
        // A patch has been merged by now, so a null that is left is a value.
        self.cx.settings.patch = false;
        if let Some(fields) = fields {
            self.claim(fields);
        }
        match self.input.open(want, self.cx)? {
            Token::Scalar(Scalar::Null) if self.cx.takes_empty_section() => Ok(match want {
                Want::List => Nested::List(Items::new(NativeList::nodes(&[], self.cx)?, self.cx)),
                _ => Nested::Map(Entries::new(
                    NativeMap::nodes(&[], false, self.cx)?,
                    fields,
                    self.cx,
                )),
            }),
            Token::List(_) if fields.is_some() && !self.cx.settings.serde_shapes => {
                Err(Failure::invalid_type(Unexpected::Seq, expected))
            }
            Token::List(list) => Ok(Nested::List(Items::new(list, self.cx))),
            Token::Map(map) => Ok(Nested::Map(Entries::new(map, fields, self.cx))),
            Token::Scalar(scalar) => Err(Failure::wrong_type(scalar, expected)),
            Token::Unescaped(text) => Err(Failure::wrong_type(Scalar::Text(&text), expected)),
            Token::Refused => Err(Failure::own(Problem::Duplicate)),
        }
    }

    fn claim(&mut self, keys: &'static [&'static str]) {
        if let Some(claim) = &mut self.claim {
            **claim = Claim::Keys(keys);
        }
    }

    /// The text of the value as JSON, for serde_json's `RawValue`.
    fn raw(&mut self) -> Result<Cow<'a, str>, Failure> {
        if let Native::Json(tokenizer) = self.input {
            let start = tokenizer.offset();
            tokenizer.skip_value()?;
            return Ok(Cow::Borrowed(tokenizer.since(start)));
        }
        #[cfg(feature = "json")]
        return serde_json::to_string(&self.input.to_node(self.cx)?)
            .map(Cow::Owned)
            .map_err(Failure::custom);
        #[cfg(not(feature = "json"))]
        Err(Failure::custom("raw JSON needs the `json` feature"))
    }

    /// Whether an option is `None`. If not, a pointer has been entered for its inside.
    fn eat_none(&mut self) -> Result<bool, Failure> {
        if self.input.eat_null() || self.cx.settings.pairs && self.input.is_blank() {
            return Ok(true);
        }
        self.cx.enter_pointer()?;
        Ok(false)
    }
}

#[expect(clippy::large_enum_variant, reason = "it is never moved")]
enum Nested<'a, 'c, 'de> {
    List(Items<'a, 'c, 'de>),
    Map(Entries<'a, 'c, 'de>),
}

impl Nested<'_, '_, '_> {
    #[inline]
    fn close(&mut self) -> Option<Failure> {
        match self {
            Nested::List(items) => items.close(),
            Nested::Map(entries) => entries.close(),
        }
    }
}

fn marked<'de, V: Visitor<'de>>(key: &str, text: &str, visitor: V) -> Result<V::Value, Failure> {
    visitor.visit_map(MapDeserializer::new(iter::once((key, text))))
}

macro_rules! hinted {
    ($($hint:ident: $($method:ident)+;)*) => {$($(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
            if matches!(Hint::$hint, Hint::Any | Hint::Text)
                && let Some(text) = self.eat_borrowed()
            {
                return visitor.visit_borrowed_str(text);
            }
            self.visit(Hint::$hint, visitor)
        }
    )+)*};
}

/// Requests for an integer. JSON that is what was asked for goes straight to the visitor.
macro_rules! integers {
    ($($hint:ident $visit:ident: $($method:ident)+;)*) => {$($(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
            if let Native::Json(tokenizer) = self.input
                && let Some(value) = tokenizer.eat_integer()
            {
                return visitor.$visit(value);
            }
            self.visit(Hint::$hint, visitor)
        }
    )+)*};
}

impl<'de> Deserializer<'de> for ForeignInput<'_, '_, 'de> {
    type Error = Failure;

    hinted! {
        Any: deserialize_any;
        Text: deserialize_char deserialize_str deserialize_string deserialize_identifier;
        Text: deserialize_bytes deserialize_byte_buf;
        Bool: deserialize_bool;
        Signed128: deserialize_i128;
        Unsigned128: deserialize_u128;
        Single: deserialize_f32;
        Double: deserialize_f64;
    }

    integers! {
        Signed visit_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64;
        Unsigned visit_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64;
    }

    fn deserialize_unit<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Failure> {
        if self.claim.is_none() {
            return self.visit(Hint::Text, visitor);
        }
        self.claim(&[]);
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        #[cfg(feature = "std")]
        if _name == super::bridge::NAME {
            return super::bridge::send(self, visitor);
        }
        self.deserialize_unit(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(mut self, visitor: V) -> Result<V::Value, Failure> {
        if self.eat_none()? {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    #[inline]
    fn deserialize_newtype_struct<V: Visitor<'de>>(
        mut self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        if name != marker::RAW {
            self.cx.enter_pointer()?;
            return visitor.visit_newtype_struct(self);
        }
        let text = self.raw()?;
        match self.cx.borrow_text(&text) {
            Some(text) => {
                let entry = (marker::RAW, BorrowedRaw(text));
                visitor.visit_map(MapDeserializer::new(iter::once(entry)))
            }
            None => marked(marker::RAW, &text, visitor),
        }
    }

    #[inline]
    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.input {
            // MessagePack may hold a list of bytes as bytes.
            Native::Node(Node::Bytes(bytes)) => visitor.visit_bytes(bytes),
            Native::Node(Node::BorrowedBytes(bytes)) => visitor.visit_borrowed_bytes(bytes),
            _ => self.visit_nested(Want::List, None, visitor),
        }
    }

    #[inline]
    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Failure> {
        self.visit_nested(Want::List, None, visitor)
    }

    #[inline]
    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Failure> {
        self.visit_nested(Want::List, None, visitor)
    }

    #[inline]
    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        self.visit_nested(Want::One, None, visitor)
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        if fields != [marker::DATE] {
            return self.visit_nested(Want::One, Some(fields), visitor);
        }
        // toml's `Datetime` is a struct of one marker.
        match &self.input.to_node(self.cx)? {
            Node::Date(text) | Node::Text(text) => marked(marker::DATE, text, visitor),
            Node::BorrowedText(text) => marked(marker::DATE, text, visitor),
            other => ForeignInput::new(Native::Node(other), self.cx).visit_nested(
                Want::One,
                Some(fields),
                visitor,
            ),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        mut self,
        _: &'static str,
        tags: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Failure> {
        self.claim(tags);
        let mut variant = Variant::new(self.cx);
        match variant.open(self.input, tags, &visitor) {
            Ok(()) => visitor.visit_enum(&mut variant),
            Err(failure) => Err(failure),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        #[cfg(feature = "std")]
        if let Some(job) = super::job::take() {
            super::job::run(job, self)?;
            return visitor.visit_unit();
        }
        // Whoever gave out the value passes over it.
        self.cx.fit.ignored += 1;
        visitor.visit_unit()
    }

    #[inline]
    fn is_human_readable(&self) -> bool {
        !self.cx.settings.binary
    }
}

/// Text that a `&RawValue` can point into.
struct BorrowedRaw<'de>(&'de str);

impl<'de> serde_core::de::IntoDeserializer<'de, Failure> for BorrowedRaw<'de> {
    type Deserializer = BorrowedStrDeserializer<'de, Failure>;

    fn into_deserializer(self) -> Self::Deserializer {
        BorrowedStrDeserializer::new(self.0)
    }
}
