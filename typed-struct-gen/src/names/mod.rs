//! Rust names for types, fields and variants.

mod cases;
mod identifiers;
mod shared;
mod types;
mod words;

pub(crate) use cases::Case;
pub(crate) use identifiers::{Taken, field_names, variant_names};
pub(crate) use shared::{Contents, shared};
pub(crate) use types::{Name, assign, check_type_name, prefix};
pub(crate) use words::{is_short_title, noun, snake};
