//! What the generated ways to construct a value call: the builder, patches, `Default` and `FromStr`.

mod debug;
mod default;
mod parse;
mod parts;
pub(crate) mod patch;
mod state;

/// What generated code calls, as `__private::builder`.
pub(crate) mod calls {
    pub use alloc::boxed::Box;
    pub use core::clone::Clone;
    pub use core::convert::{AsRef, From, Into, TryFrom};
    pub use core::default::Default;
    pub use core::fmt;
    pub use core::iter::{Extend, IntoIterator};
    pub use core::ops::Deref;
    pub use core::primitive::str;
    pub use core::str::FromStr;

    pub use super::debug::{Secret, debugged};
    pub use super::default::default_value;
    pub use super::parse::parse;
    pub use super::parts::{cloned, converted, from_any_text, given, push, takes_items};
    pub use super::state::{Given, Set, State, Unset, own};
}
