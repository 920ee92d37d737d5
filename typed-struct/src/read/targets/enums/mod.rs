//! Enums and unions, in each of their forms.

mod adjacent;
mod choose;
mod current;
mod external;
mod form;
mod identifier;
mod internal;
mod keeping;
mod payload;
mod tag;
mod untagged;

pub(crate) use external::read_external;
pub use form::ReadVariants;
