//! Chooses which method of a serde visitor gets a scalar.

use alloc::borrow::Cow;
use alloc::string::String;

use super::deserializer::ForeignInput;
use super::failure::Failure;
use crate::check::problem::Problem;
use crate::read::json::tokenizer::Tokenizer;
use crate::read::protocol::context::Context;
use crate::read::protocol::convert::{self, Misfit};
use crate::read::protocol::input::Want;
use crate::read::protocol::native::Native;
use crate::read::protocol::node::{Node, marker};
use crate::read::protocol::scalar::Scalar;
use crate::read::protocol::settings::Settings;
use crate::read::source::cell;
use crate::read::source::native::Token;

/// The kind of scalar that a type asked for. Lax readers and keys convert text to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hint {
    Any,
    Text,
    Bool,
    Signed,
    Unsigned,
    Signed128,
    Unsigned128,
    Single,
    Double,
}

/// The call that a visitor gets. Choosing it is not generic, so that little is compiled per visitor.
pub(super) enum Call<'a, 'de> {
    Unit,
    Bool(bool),
    Signed(i64),
    Unsigned(u64),
    Signed128(i128),
    Unsigned128(u128),
    Single(f32),
    Double(f64),
    Text(&'a str),
    BorrowedText(&'de str),
    OwnedText(String),
    Bytes(&'a [u8]),
    BorrowedBytes(&'de [u8]),
    /// A map of one entry, by which serde_json and toml pass what serde has no type for.
    Marked(&'static str, &'a str),
    /// The value is a list or a map, and has not been opened.
    Nested,
}

impl<'a, 'de> ForeignInput<'a, '_, 'de> {
    fn text(&self, text: &'a str) -> Call<'a, 'de> {
        self.cx
            .borrow_text(text)
            .map_or(Call::Text(text), Call::BorrowedText)
    }

    /// The fast path for keys and strings: consumes the value if it is text that lives for `'de`.
    #[inline]
    pub(super) fn eat_borrowed(&self) -> Option<&'de str> {
        #[inline(never)]
        fn from_json<'de>(tokenizer: &Tokenizer<'_>, cx: &Context<'de>) -> Option<&'de str> {
            cx.eat_borrowed(tokenizer)
        }
        match self.input {
            Native::Node(Node::BorrowedText(text)) => Some(text),
            Native::Json(tokenizer) => from_json(tokenizer, self.cx),
            _ => None,
        }
    }

    pub(super) fn call(&mut self, hint: Hint) -> Result<Call<'a, 'de>, Failure> {
        let scalar = match self.input {
            Native::Json(tokenizer) => {
                match tokenizer.peek() {
                    b'[' | b'{' => return Ok(Call::Nested),
                    b'"' if matches!(hint, Hint::Any | Hint::Text) => {
                        return Ok(match tokenizer.string()? {
                            Cow::Borrowed(text) => self.text(text),
                            Cow::Owned(text) => Call::OwnedText(text),
                        });
                    }
                    _ if hint == Hint::Double => {
                        if let Some((value, is_integer)) = tokenizer.eat_float() {
                            self.cx.fit.converted += usize::from(is_integer);
                            return Ok(Call::Double(value));
                        }
                    }
                    _ => {}
                }
                match self.input.open(Want::One, self.cx)? {
                    Token::Scalar(scalar) => scalar,
                    Token::Unescaped(text) => {
                        let converted = self.convert(Scalar::Text(&text), hint)?;
                        return Ok(converted.unwrap_or(Call::OwnedText(text)));
                    }
                    _ => return Ok(Call::Nested),
                }
            }
            Native::Node(Node::Repeated(all)) if hint != Hint::Any => {
                let last = all
                    .last()
                    .and_then(Node::scalar)
                    .filter(|_| hint == Hint::Bool);
                last.ok_or_else(|| Failure::own(Problem::Duplicate))?
            }
            Native::Node(node) => match node.scalar() {
                Some(scalar) => scalar,
                None => return Ok(Call::Nested),
            },
            Native::Tail(_) => return Ok(Call::Nested),
        };
        if let Some(call) = self.convert(scalar, hint)? {
            return Ok(call);
        }
        Ok(match scalar {
            Scalar::Null => Call::Unit,
            Scalar::Bool(value) => Call::Bool(value),
            Scalar::Uint(value) => Call::Unsigned(value),
            Scalar::Int(value) => Call::Signed(value),
            Scalar::Float(value) => Call::Double(value),
            Scalar::Number(digits) if marker::NUMBERS_ARE_TEXT => {
                Call::Marked(marker::NUMBER, digits)
            }
            Scalar::Number(_) => Call::Double(
                convert::double(scalar, Settings::EXACT).map_err(|_| Failure::too_large())?,
            ),
            Scalar::Date(text) if hint == Hint::Any => Call::Marked(marker::DATE, text),
            Scalar::Text(text) | Scalar::Date(text) => self.text(text),
            Scalar::BorrowedText(text) => Call::BorrowedText(text),
            Scalar::Bytes(bytes) => Call::Bytes(bytes),
            Scalar::BorrowedBytes(bytes) => Call::BorrowedBytes(bytes),
        })
    }

    /// The scalar as the kind that was asked for. If it is none, the visitor gets it as it is.
    fn convert(
        &mut self,
        scalar: Scalar<'_, '_>,
        hint: Hint,
    ) -> Result<Option<Call<'a, 'de>>, Failure> {
        let settings = self.cx.settings;
        match (hint, scalar) {
            (Hint::Single | Hint::Double, Scalar::Uint(_) | Scalar::Int(_)) => {
                self.cx.fit.converted += 1
            }
            (Hint::Signed | Hint::Unsigned | Hint::Signed128 | Hint::Unsigned128, _) => {
                self.cx.fit.has_narrowed |= convert::is_float(scalar);
            }
            _ => {}
        }
        Ok(match hint {
            Hint::Any => None,
            Hint::Text => cell::text(scalar, settings).map(Call::OwnedText),
            Hint::Bool => convert::boolean(scalar, settings).ok().map(Call::Bool),
            Hint::Signed => convert::integer(scalar, settings).ok().map(Call::Signed),
            Hint::Unsigned => convert::integer(scalar, settings).ok().map(Call::Unsigned),
            Hint::Signed128 => convert::integer(scalar, settings).ok().map(Call::Signed128),
            Hint::Unsigned128 => convert::integer(scalar, settings)
                .ok()
                .map(Call::Unsigned128),
            Hint::Double => convert::double(scalar, settings).ok().map(Call::Double),
            Hint::Single => match convert::single(scalar, settings) {
                Ok(value) => Some(Call::Single(value)),
                Err(Misfit::Kind) => None,
                Err(Misfit::Range | Misfit::Inexact) => return Err(Failure::too_large()),
            },
        })
    }
}
