//! Rust names for types, fields and variants.

mod cases;
mod identifiers;
mod shared;
mod types;
mod words;

pub(crate) use cases::{best_case, case_name};
pub(crate) use identifiers::{Taken, field_names, variant_names};
pub(crate) use shared::{Contents, shared};
pub(crate) use typed_struct_plugin::Case;
pub(crate) use types::{Name, assign, check_type_name, prefix};
pub(crate) use words::{is_short_title, noun, snake};
