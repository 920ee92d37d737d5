//! `min`, `max`, `gt` and `lt`.

use alloc::format;
use alloc::string::String;
use core::cmp::Ordering::{Equal, Greater, Less};
use core::time::Duration;

use super::rule::{Rule, single};
use super::value::operand::Orders;
use crate::error::{Param, Params};

macro_rules! bound {
    ($($rule:ident, $code:literal, $allowed:pat, $words:literal, $keyword:literal;)*) => {$(
        #[doc = concat!("`", $code, "`")]
        pub struct $rule<B>(pub B);

        impl<T: ?Sized, B: Orders<T>> Rule<T> for $rule<B> {
            // NaN has no order, so it fails every bound.
            #[inline]
            fn check(&self, value: &T) -> bool {
                matches!(self.0.order(value), Some($allowed))
            }

            fn code(&self) -> &'static str {
                $code
            }

            fn params(&self) -> Params {
                single($code, self.0.param())
            }

            fn message(&self) -> String {
                must_be($words, &self.0.param())
            }

            fn keywords(&self) -> Params {
                numeric_keyword($keyword, self.0.wire())
            }

            fn shown(&self, value: &T) -> Option<Param> {
                self.0.shown(value)
            }
        }
    )*};
}

bound! {
    Min, "min", Greater | Equal, "at least", "minimum";
    Max, "max", Less | Equal, "at most", "maximum";
    Gt, "gt", Greater, "greater than", "exclusiveMinimum";
    Lt, "lt", Less, "less than", "exclusiveMaximum";
}

pub(super) fn must_be(words: &str, bound: &Param) -> String {
    format!("must be {words} {}", in_words(bound))
}

/// A parameter as a message shows it.
pub(super) fn in_words(param: &Param) -> String {
    match duration(param) {
        Some(duration) => format!("{duration:?}"),
        None => format!("{param}"),
    }
}

/// A `Duration` is written as a map, which reads badly in a sentence.
fn duration(bound: &Param) -> Option<Duration> {
    let Param::Map(parts) = bound else {
        return None;
    };
    let (Param::Int(secs), Param::Int(nanos)) = (parts.get("secs")?, parts.get("nanos")?) else {
        return None;
    };
    let secs = Duration::from_secs((*secs).try_into().ok()?);
    secs.checked_add(Duration::from_nanos((*nanos).try_into().ok()?))
}

/// JSON Schema has bounds for finite numbers only.
pub(super) fn numeric_keyword(keyword: &'static str, bound: Option<Param>) -> Params {
    match bound {
        Some(Param::Int(bound)) => single(keyword, bound.into()),
        Some(Param::Float(bound)) if bound.is_finite() => single(keyword, bound.into()),
        _ => Params::new(),
    }
}
