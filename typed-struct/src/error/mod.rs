//! What a failure reports: errors with a code, a message, parameters and a path.

mod list;
mod one;
mod params;
mod path;
mod position;
pub(crate) mod problem;
pub(crate) mod term;
mod text;
mod written;

pub use list::Errors;
pub(crate) use list::MAX_ERRORS;
pub use one::Error;
pub(crate) use params::as_spelt;
pub use params::{Param, Params};
pub use path::{Path, Segment};
pub use position::Position;
pub(crate) use text::{SHOWN_CHARS, cut};
