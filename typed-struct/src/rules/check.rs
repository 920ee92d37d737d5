//! `check = f`.

use alloc::string::String;
use alloc::vec::Vec;

use super::description::Description;
use super::rule::record;
use crate::check::error_list::ErrorList;
use crate::error::{Error, Errors, Params};

const CODE: &str = "check";

/// What a check may return.
#[diagnostic::on_unimplemented(
    message = "a check cannot return `{Self}`",
    label = "return `bool` or `Result<(), E>`",
    note = "`E` is `&str`, `String`, `typed_struct::Error` or `typed_struct::Errors`",
    note = "an `async fn` goes in `check_async`, and takes a context as its last parameter"
)]
pub trait Outcome {
    /// Records the errors, if there are any.
    fn report(self, errors: &mut ErrorList);
}

#[diagnostic::do_not_recommend]
impl Outcome for bool {
    #[inline]
    fn report(self, errors: &mut ErrorList) {
        if !self {
            refuse(errors, "is not valid");
        }
    }
}

macro_rules! outcome {
    ($($error:ty => |$errors:ident, $value:ident| $report:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Outcome for Result<(), $error> {
            #[inline]
            fn report(self, $errors: &mut ErrorList) {
                if let Err($value) = self {
                    $report;
                }
            }
        }
    )*};
}

outcome! {
    &str => |errors, message| refuse(errors, message);
    String => |errors, message| refuse(errors, &message);
    Error => |errors, error| errors.push(error);
    Errors => |errors, found| record(errors, found, None);
}

#[cold]
fn refuse(errors: &mut ErrorList, message: &str) {
    errors.push(Error::new(CODE, String::from(message)));
}

/// Records what a check returned.
#[inline]
pub fn report(errors: &mut ErrorList, outcome: impl Outcome) {
    outcome.report(errors);
}

/// Calls a check that is a closure, which learns the type of its argument from this signature.
#[inline]
pub fn call<'a, T: ?Sized, O>(value: &'a T, check: impl FnOnce(&'a T) -> O) -> O {
    check(value)
}

/// The value to give a check: none if it is absent, or lacks items that could not be read.
#[inline]
pub fn whole<'a, T: ?Sized>(errors: &ErrorList, value: Option<&'a T>) -> Option<&'a T> {
    if errors.holes().is_empty() {
        value
    } else {
        None
    }
}

/// Lists a check among the rules.
pub fn describe_check(list: &mut Vec<Description>) {
    list.push(Description::new(CODE, Params::new(), Params::new()));
}
