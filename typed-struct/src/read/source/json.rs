//! JSON text as a source.
//!
//! A value that must be kept is kept as its text, which costs no allocation and loses no digit.

use alloc::borrow::Cow;
use alloc::string::ToString;

use serde_core::de::{self, Deserialize, Deserializer};
use serde_json::de::StrRead;
use serde_json::value::RawValue;

use super::buffer::buffer;
pub use super::encoding::JsonInput;
use super::encoding::{Text, syntax_error};
use super::foreign::{self, Site};
use super::mode::Mode;
use super::rounding::rounded_fractions;
use super::stream::Stream;
use crate::check::error_list::ErrorList;
use crate::error::{Error, Errors, problem, term};
use crate::read::protocol::context::{Context, Halted, Settings};
use crate::read::protocol::input::{Consume, Direct, Held};
use crate::read::protocol::memo::Identity;
use crate::read::protocol::node::{Node, marker};
use crate::read::protocol::scalar::Scalar;

pub(crate) enum Json {}

type Parser<'x> = serde_json::Deserializer<StrRead<'x>>;

/// The context limits the depth, so the parser need not.
#[inline]
fn parser(text: &str) -> Parser<'_> {
    let mut parser = serde_json::Deserializer::from_str(text);
    parser.disable_recursion_limit();
    parser
}

/// A value of a document.
pub(crate) type Document<'a, 'x> = Stream<'x, &'a mut Parser<'x>, Json>;

/// Reads one value from a document. It is not generic, so that each type brings only its own code.
pub(crate) type ReadDocument<'a, 'de> =
    &'a mut dyn FnMut(Document<'_, '_>, &mut Context<'de>) -> serde_json::Result<()>;

/// Reads a whole document. If it is not JSON, that is the only error.
pub(crate) fn read<'de>(bytes: Cow<'de, [u8]>, read: ReadDocument<'_, 'de>, cx: &mut Context<'de>) {
    let Some(text) = decode(bytes, cx) else {
        return;
    };
    pass(text.as_str(), read, cx);
    if cx.tally.narrowed > 0 {
        cx.rounded = rounded_fractions(text.as_str());
        if !cx.rounded.is_empty() {
            (cx.errors, cx.halt) = (cx.errors.fresh(), None);
            pass(text.as_str(), read, cx);
        }
    }
}

#[inline]
fn pass<'de>(text: &str, read: ReadDocument<'_, 'de>, cx: &mut Context<'de>) {
    let mut parser = parser(text);
    let result = read(Stream::new(&mut parser), cx);
    conclude(result.and_then(|()| parser.end()), text, cx);
}

fn decode<'de>(bytes: Cow<'de, [u8]>, cx: &mut Context<'de>) -> Option<Text<'de>> {
    let text = Text::decode(bytes).map_err(|error| cx.fail(error)).ok()?;
    cx.lasting = text.lasting();
    Some(text)
}

fn conclude(result: serde_json::Result<()>, text: &str, cx: &mut Context<'_>) {
    let syntax = match result {
        Ok(()) => None,
        Err(error) if cx.halt.is_none() => Some(syntax_error(
            &habit(text, &error).map_or_else(|| cause(&error), Into::into),
            error.line(),
            error.column(),
        )),
        Err(_) => cx
            .errors
            .list
            .iter()
            .map(|fault| &fault.error)
            .find(|error| error.code() == "syntax")
            .cloned(),
    };
    if let Some(error) = syntax {
        cx.errors.list.clear();
        cx.fail(error);
    }
}

/// The value of text that is known to be JSON.
pub(super) fn parse(text: &str, max_depth: usize) -> Result<Node<'static>, Errors> {
    let mut cx = Context::new(ErrorList::default(), Settings::default(), max_depth);
    let node = Raw(text).node(&mut cx).ok();
    cx.errors.conclude(node)
}

/// What is wrong, if the error stands at something that other formats allow.
fn habit(text: &str, error: &serde_json::Error) -> Option<&'static str> {
    let line = text.split('\n').nth(error.line().checked_sub(1)?)?;
    match line.as_bytes().get(error.column().checked_sub(1)?..)? {
        _ if error.is_eof() || cause(error).contains("escape") => None,
        [b'/', b'/' | b'*', ..] | [b'#', ..] => Some("JSON has no comments, but there is one"),
        [b'\'', ..] => Some("JSON needs double quotes, but there is a single one"),
        [b'N', b'a', b'N', ..] | [b'I', b'n', b'f', ..] => {
            Some("JSON has no NaN or Infinity, but there is one")
        }
        _ => None,
    }
}

/// The parser's message, without the position that it appends.
fn cause(error: &serde_json::Error) -> alloc::string::String {
    let mut message = error.to_string();
    message.truncate(message.rfind(" at line ").unwrap_or(message.len()));
    message
}

/// The text of one value, whose brackets and quotes are known to match.
#[derive(Clone, Copy)]
pub(crate) struct Raw<'x>(&'x str);

impl<'de> Held<'de> for Raw<'_> {
    #[inline]
    fn replay<K: Consume<'de>>(self, consume: K, cx: &mut Context<'de>) -> Result<(), Halted> {
        consume
            .consume(Stream::<_, Json>::new(&mut parser(self.0)), cx)
            .map_err(|error| self.halt(&error, cx))
    }

    fn is_blank(&self) -> bool {
        self.0
            .strip_prefix('"')
            .is_some_and(|text| text.trim_start() == "\"")
    }

    fn identify(&self, identity: &mut Identity) {
        if self.0.starts_with(['{', '[']) {
            identity.addresses.push(self.0.as_ptr().addr());
        }
    }
}

impl Raw<'_> {
    /// Skipping a value does not decode its escapes, so a bad one comes to light only here.
    #[cold]
    fn halt(self, error: &serde_json::Error, cx: &mut Context<'_>) -> Halted {
        if cx.halt.is_some() {
            return Halted;
        }
        let before = cx.lasting.get(
            ..self
                .0
                .as_ptr()
                .addr()
                .wrapping_sub(cx.lasting.as_ptr().addr()),
        );
        let before = before.unwrap_or_default();
        let indent = if error.line() == 1 {
            before.rsplit('\n').next().map_or(0, str::len)
        } else {
            0
        };
        let line = before.matches('\n').count() + error.line();
        cx.abort(syntax_error(&cause(error), line, indent + error.column()))
    }

    pub(crate) fn node<'de>(self, cx: &mut Context<'de>) -> Result<Node<'de>, Halted> {
        // Fewer digits than this fit in 64 bits.
        const LONG: usize = 19;
        // A float keeps every digit of a number this short, unless its exponent is out of range.
        const SHORT: usize = 16;
        let long = self
            .0
            .as_bytes()
            .split(|byte| !byte.is_ascii_digit())
            .any(|digits| digits.len() >= LONG);
        let mut parser = parser(self.0);
        let stream = Stream::<_, Json>::new(&mut parser);
        let node = match self.0.as_bytes().first() {
            Some(b'-' | b'0'..=b'9') if self.0.len() > SHORT || self.0.contains(['e', 'E']) => {
                Ok(Node::number(self.0))
            }
            _ if !long => buffer::<_, false>(stream, cx),
            _ => buffer::<_, true>(stream, cx),
        };
        node.map_err(|error| self.halt(&error, cx))
    }
}

impl<'x> From<&'x RawValue> for Raw<'x> {
    fn from(raw: &'x RawValue) -> Self {
        Raw(raw.get())
    }
}

impl<'de, 'x> Mode<'de, 'x> for Json {
    type Held = Raw<'x>;

    const READABLE: bool = true;
    const MARKERS: &'static [&'static str] = if marker::NUMBERS_ARE_TEXT {
        &[marker::NUMBER]
    } else {
        &[]
    };

    // The text may be a transcoded copy. `Context::borrow` knows whether it lasts.
    #[inline]
    fn text(text: &'x str) -> Scalar<'de, 'x> {
        Scalar::Text(text)
    }

    fn bytes(bytes: &'x [u8]) -> Scalar<'de, 'x> {
        Scalar::Bytes(bytes)
    }

    #[inline]
    fn hold<D: Deserializer<'x>>(
        deserializer: D,
        _: &mut Context<'de>,
    ) -> Result<Raw<'x>, D::Error> {
        <&RawValue>::deserialize(deserializer).map(Raw::from)
    }

    fn node<D: Deserializer<'x>>(
        deserializer: D,
        cx: &mut Context<'de>,
    ) -> Result<Node<'de>, D::Error> {
        Self::hold(deserializer, cx)?
            .node(cx)
            .map_err(Halted::unwind)
    }

    fn serde<D: Deserializer<'x>, P: Direct<'de>>(
        deserializer: D,
        direct: P,
        cx: &mut Context<'de>,
    ) -> Result<(), D::Error> {
        let (raw, mark) = (Self::hold(deserializer, cx)?, cx.errors.checkpoint());
        let node = raw.node(cx).map_err(Halted::unwind)?;
        if cx.errors.checkpoint() == mark {
            foreign::read(
                &node,
                Site::Json(raw.0, cx.borrow(Scalar::Text(raw.0))),
                direct,
                cx,
            );
        }
        Ok(())
    }

    // The parser has passed the digits of a number like `1e999` when it gives up on them.
    #[cold]
    fn recover<E: de::Error>(error: E, cx: &mut Context<'de>) -> Result<(), E> {
        if cx.halt.is_some() || !error.to_string().starts_with("number out of range") {
            return Err(error);
        }
        cx.fail(out_of_range());
        Ok(())
    }
}

fn out_of_range() -> Error {
    problem::wrong_type(term::SHORT_NUMBER, term::LONG_NUMBER)
}
