//! Writing: what generated `Serialize` impls call, and JSON output that refuses non-finite floats.

pub mod array;
#[cfg(feature = "json")]
mod attempt;
pub(crate) mod fields;
#[cfg(feature = "json")]
mod finite;
pub(crate) mod flatten;
pub(crate) mod format;
#[cfg(feature = "json")]
mod json;
mod key;
pub(crate) mod marks;
pub(crate) mod omit;
pub(crate) mod part;
mod payload;
mod refuse;
pub(crate) mod tagged;
pub(crate) mod variant;

#[cfg(feature = "json")]
pub use json::{to_json, to_json_pretty};
pub use key::key_text;
