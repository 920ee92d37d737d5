//! What a failure reports: errors with a code, a message, parameters and a path.

pub(crate) mod cause;
pub mod codes;
mod deserialize;
#[cfg(feature = "miette")]
mod diagnostic;
pub(crate) mod excerpt;
mod list;
#[cfg(feature = "miette")]
pub(crate) mod mask;
mod one;
#[cfg(feature = "utoipa")]
pub(crate) mod openapi;
mod params;
mod path;
mod position;
pub(crate) mod problem;
pub(crate) mod term;
mod text;
mod written;

#[cfg(feature = "miette")]
pub use diagnostic::WithSource;
pub use list::Errors;
pub(crate) use list::MAX_ERRORS;
pub use one::Error;
pub(crate) use params::as_spelt;
pub use params::{Param, Params};
pub use path::{Path, Segment};
pub use position::Position;
pub(crate) use text::{SHOWN_CHARS, cut};
pub(crate) use written::{JSON_NUMBER, is_set};
