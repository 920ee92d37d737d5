//! Rules as a trait, and as data for plugins.
//!
//! [`Rule`] is what `#[typed(rule = expr)]` takes. [`DeclaredRules`] lists the rules of a type. The
//! other traits are the bounds that built-in rules put on a field of generic type.

mod bounds;
pub(crate) mod call;
mod characters;
mod check;
mod choice;
mod clean;
mod description;
mod each;
mod email;
mod finite;
mod fit;
mod format;
mod ip;
#[cfg(feature = "jsonschema")]
pub(crate) mod json_schema;
mod length;
mod message;
mod multiple_of;
#[cfg(feature = "regex")]
mod pattern;
mod relation;
mod rule;
mod secret;
mod substring;
mod unique;
#[cfg(feature = "url")]
mod url;
mod uuid;
mod value;

pub use clean::case::ChangeCase;
pub use clean::trim::Trim;
pub use description::{DeclaredRules, Description};
pub use format::Format;
pub use rule::Rule;
pub use value::number::{Fractional, Number};
pub use value::size::{ByteLength, Length};

/// What generated code calls, as `__private::rules`.
pub(crate) mod calls {
    pub use alloc::vec::Vec;
    pub use core::cmp::{PartialEq, PartialOrd};
    pub use core::convert::AsRef;
    pub use core::primitive::{str, usize};

    pub use super::bounds::{Gt, Lt, Max, Min};
    pub use super::call::{call_async, call_with, call1, call2, call3, call4, call5, call6};
    pub use super::characters::{Alphanumeric, Ascii, NoControl};
    pub use super::check::{call, describe_check, report, whole};
    pub use super::choice::{FixedTo, NoneOf, OneOf};
    pub use super::clean::case::{lowercase, uppercase};
    pub use super::clean::each::clean_each;
    pub use super::clean::keys::{clean_keys, distinct_keys};
    pub use super::clean::sanitize::{argument, part, sanitized};
    pub use super::clean::trim::trim;
    pub use super::each::walk;
    pub use super::email::Email;
    pub use super::finite::Finite;
    pub use super::fit::items::items;
    pub use super::fit::misfit as needs;
    pub use super::fit::peel::{peel, peel_type};
    pub use super::fit::rule::fit;
    pub use super::ip::{Ip, Ipv4, Ipv6};
    pub use super::length::{Len, MaxBytes, MaxLen, MinBytes, MinLen};
    pub use super::message::{rekey, reword};
    pub use super::multiple_of::MultipleOf;
    #[cfg(feature = "regex")]
    pub use super::pattern::Pattern;
    pub use super::relation::{
        AtLeastOne, AtMostOne, Condition, ExactlyOne, When, are_whole, describe_relation,
        is_present, is_same, not_same_as, required_if,
    };
    pub use super::secret::secrecy;
    pub use super::substring::{Contains, NotContains, Prefix, Suffix};
    pub use super::unique::Comparable;
    #[cfg(feature = "url")]
    pub use super::url::Url;
    pub use super::uuid::Uuid;
    pub use super::value::operand::{AnyWhole, Fraction, Quoted, Whole, operand};
    pub use super::{
        ByteLength, ChangeCase, DeclaredRules, Description, Fractional, Length, Number, Trim,
    };
}
