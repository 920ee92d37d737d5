//! Fields by name and by path.

mod container;
mod fields;
mod navigate;
mod path;
mod read;
mod shapes;

pub use fields::Access;

/// What generated code calls, as `__private::access`.
pub(crate) mod calls {
    pub use serde_core::de::DeserializeOwned;
    pub use typed_struct::DecodeOwned;

    pub use super::fields::{Access, Fields, Names, Visit};
    pub use super::read::{Typed, Unreadable, reading};
    pub use super::shapes::{Enter, Paths};
}
