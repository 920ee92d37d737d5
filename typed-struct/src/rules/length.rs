//! `min_len`, `max_len`, `len`, `min_bytes` and `max_bytes`.

use alloc::format;
use alloc::string::String;

use super::rule::{Rule, fail, single};
use super::value::size::{ByteLength, Length, Shape, Size};
use super::value::text::shown;
use crate::check::error_list::ErrorList;
use crate::error::{Param, Params};

macro_rules! length_rule {
    ($(
        $rule:ident, $code:literal, $bound:ident, $measure:ident, $test:ident,
        $words:literal, $unit:expr, $keywords:expr;
    )*) => {$(
        #[doc = concat!("`", $code, "`")]
        pub struct $rule(pub usize);

        impl<T: $bound + ?Sized> Rule<T> for $rule {
            #[inline]
            fn check(&self, value: &T) -> bool {
                $measure(value.size(), 0).$test(self.0)
            }

            fn code(&self) -> &'static str {
                $code
            }

            fn params(&self) -> Params {
                single($code, self.0.into()).with("unit", $unit(T::SHAPE)[1])
            }

            fn message(&self) -> String {
                message($words, self.0, $unit(T::SHAPE))
            }

            fn keywords(&self) -> Params {
                $keywords(T::SHAPE, self.0)
            }

            fn shown(&self, value: &T) -> Option<Param> {
                match value.size() {
                    Size::Chars(text) => shown(text),
                    Size::Known(_) => None,
                }
            }

            // Items that could not be read still count.
            #[inline]
            fn run(&self, value: &T, errors: &mut ErrorList) {
                if !$measure(value.size(), errors.holes().len()).$test(self.0) {
                    fail(self, value, errors);
                }
            }
        }
    )*};
}

length_rule! {
    MinLen, "min_len", Length, count, at_least, "at least", unit, minimum;
    MaxLen, "max_len", Length, count, at_most, "at most", unit, maximum;
    Len, "len", Length, count, exactly, "exactly", unit, both;
    MinBytes, "min_bytes", ByteLength, bytes, at_least, "at least", byte_unit, minimum_bytes;
    MaxBytes, "max_bytes", ByteLength, bytes, at_most, "at most", byte_unit, maximum;
}

#[inline]
fn count(size: Size<'_>, holes: usize) -> Size<'_> {
    match size {
        Size::Chars(_) => size,
        Size::Known(items) => Size::Known(items.saturating_add(holes)),
    }
}

#[inline]
fn bytes(size: Size<'_>, holes: usize) -> Size<'_> {
    match size {
        Size::Chars(text) => Size::Known(text.len()),
        Size::Known(_) => count(size, holes),
    }
}

fn unit(shape: Shape) -> [&'static str; 2] {
    match shape {
        Shape::Text => ["character", "characters"],
        Shape::List => ["item", "items"],
        Shape::Map => ["entry", "entries"],
    }
}

fn byte_unit(_: Shape) -> [&'static str; 2] {
    ["byte", "bytes"]
}

fn message(words: &str, limit: usize, [one, many]: [&str; 2]) -> String {
    format!(
        "must have {words} {limit} {}",
        if limit == 1 { one } else { many }
    )
}

fn keyword_names(shape: Shape) -> [&'static str; 2] {
    match shape {
        Shape::Text => ["minLength", "maxLength"],
        Shape::List => ["minItems", "maxItems"],
        Shape::Map => ["minProperties", "maxProperties"],
    }
}

fn minimum(shape: Shape, limit: usize) -> Params {
    single(keyword_names(shape)[0], limit.into())
}

fn maximum(shape: Shape, limit: usize) -> Params {
    single(keyword_names(shape)[1], limit.into())
}

fn both(shape: Shape, limit: usize) -> Params {
    minimum(shape, limit).with(keyword_names(shape)[1], limit)
}

/// JSON Schema cannot count bytes, so this is the most that follows for characters.
fn minimum_bytes(shape: Shape, limit: usize) -> Params {
    minimum(
        shape,
        if shape == Shape::Text {
            limit.div_ceil(4)
        } else {
            limit
        },
    )
}
