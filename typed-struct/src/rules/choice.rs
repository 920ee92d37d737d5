//! `one_of`, `none_of` and `fixed`.

use alloc::string::String;
use alloc::vec::Vec;

use super::bounds::must_be;
use super::rule::{Rule, fail, single};
use super::value::operand::{Equals, Operand};
use crate::check::error_list::ErrorList;
use crate::error::{Param, Params};

macro_rules! choice {
    ($($rule:ident, $code:literal, $found:literal, $words:literal, $for_secret:literal, $shape:expr, $keywords:expr, $is_tag:literal;)*) => {$(
        #[doc = concat!("`", $code, "`")]
        pub struct $rule<'a, B>(pub &'a [B]);

        impl<T: ?Sized, B: Equals<T>> Rule<T> for $rule<'_, B> {
            #[inline]
            fn check(&self, value: &T) -> bool {
                lists(self.0, value) == $found
            }

            fn code(&self) -> &'static str {
                $code
            }

            fn params(&self) -> Params {
                single($code, $shape(params(self.0)))
            }

            fn message(&self) -> String {
                must_be($words, &$shape(params(self.0)))
            }

            fn message_for_secret(&self) -> Option<&'static str> {
                Some($for_secret)
            }

            fn keywords(&self) -> Params {
                wire(self.0).map($shape).map($keywords).unwrap_or_default()
            }

            fn shown(&self, value: &T) -> Option<Param> {
                self.0.first()?.shown(value)
            }

            #[inline]
            fn run(&self, value: &T, errors: &mut ErrorList) {
                if !self.check(value) && errors.holes().is_empty() {
                    let checkpoint = errors.checkpoint();
                    fail(self, value, errors);
                    if $is_tag {
                        errors.mark_as_tag(checkpoint);
                    }
                }
            }
        }
    )*};
}

choice! {
    OneOf, "one_of", true, "one of", "must be one of the allowed values", Param::List, allowed, false;
    NoneOf, "none_of", false, "none of", "must be none of the refused values", Param::List, refused, false;
    FixedTo, "fixed", true, "equal to", "must be the expected value", only, constant, true;
}

#[inline]
fn lists<T: ?Sized>(choices: &[impl Equals<T>], value: &T) -> bool {
    choices.iter().any(|choice| choice.equals(value))
}

fn params<B: Operand>(choices: &[B]) -> Vec<Param> {
    let mut params = Vec::new();
    for choice in choices {
        params.push(choice.param());
    }
    params
}

fn wire<B: Operand>(choices: &[B]) -> Option<Vec<Param>> {
    choices.iter().map(B::wire).collect()
}

fn only(mut choices: Vec<Param>) -> Param {
    choices.pop().unwrap_or(Param::Null)
}

fn allowed(choices: Param) -> Params {
    single("enum", choices)
}

fn refused(choices: Param) -> Params {
    single("not", allowed(choices).into())
}

fn constant(choice: Param) -> Params {
    single("const", choice)
}
