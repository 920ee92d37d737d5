//! `prefix`, `suffix`, `contains` and `not_contains`.

use alloc::format;
use alloc::string::String;

use super::rule::{Rule, single};
use super::value::text::{Text, shown};
use crate::error::{Param, Params};

/// The text to look for.
pub trait Needle {
    /// The text. A `char` is spelt into `buffer`.
    fn spell<'a>(&'a self, buffer: &'a mut [u8; 4]) -> &'a str;
}

impl Needle for &str {
    #[inline]
    fn spell<'a>(&'a self, _: &'a mut [u8; 4]) -> &'a str {
        self
    }
}

impl Needle for String {
    #[inline]
    fn spell<'a>(&'a self, _: &'a mut [u8; 4]) -> &'a str {
        self
    }
}

impl Needle for char {
    #[inline]
    fn spell<'a>(&'a self, buffer: &'a mut [u8; 4]) -> &'a str {
        self.encode_utf8(buffer)
    }
}

macro_rules! substring {
    ($($rule:ident, $code:literal, $test:ident == $passes:literal, $words:literal, $keywords:expr;)*) => {$(
        #[doc = concat!("`", $code, "`")]
        pub struct $rule<N>(pub N);

        impl<T: Text + ?Sized, N: Needle> Rule<T> for $rule<N> {
            #[inline]
            fn check(&self, value: &T) -> bool {
                value.text().$test(self.0.spell(&mut [0; 4])) == $passes
            }

            fn code(&self) -> &'static str {
                $code
            }

            fn params(&self) -> Params {
                single($code, self.0.spell(&mut [0; 4]).into())
            }

            fn message(&self) -> String {
                message($words, self.0.spell(&mut [0; 4]))
            }

            fn message_for_secret(&self) -> Option<&'static str> {
                Some(concat!("must ", $words, " a certain text"))
            }

            fn keywords(&self) -> Params {
                $keywords(self.0.spell(&mut [0; 4]))
            }

            fn shown(&self, value: &T) -> Option<Param> {
                shown(value.text())
            }
        }
    )*};
}

substring! {
    Prefix, "prefix", starts_with == true, "start with", |needle| pattern(["^", ""], needle);
    Suffix, "suffix", ends_with == true, "end with", |needle| pattern(["", "$"], needle);
    Contains, "contains", contains == true, "contain", |needle| pattern(["", ""], needle);
    NotContains, "not_contains", contains == false, "not contain", excluded;
}

/// `pattern` passes whatever is not text, so without the type, `not` would refuse null.
fn excluded(needle: &str) -> Params {
    single(
        "not",
        pattern(["", ""], needle).with("type", "string").into(),
    )
}

fn message(words: &str, needle: &str) -> String {
    format!("must {words} {needle:?}")
}

fn pattern([start, end]: [&str; 2], needle: &str) -> Params {
    let mut pattern = String::from(start);
    for c in needle.chars() {
        if r"\^$.*+?()[]{}|".contains(c) {
            pattern.push('\\');
        }
        pattern.push(c);
    }
    single("pattern", (pattern + end).into())
}
