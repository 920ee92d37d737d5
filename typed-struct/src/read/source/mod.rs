//! Where values come from.
//!
//! There are two kinds of input. `native` reads what is ours: JSON text, and the `Node` that `capture`,
//! `pairs`, `env` and `buffer` make. `stream` reads any serde format, for `Deserialize`. `foreign` goes
//! the other way, and shows a native input to a type that has only serde's traits.

pub(crate) mod buffer;
pub(crate) mod capture;
pub(crate) mod cell;
#[cfg(feature = "std")]
pub(crate) mod env;
pub(crate) mod foreign;
pub(crate) mod guard;
#[cfg(feature = "json")]
pub(crate) mod json;
#[cfg(all(feature = "json", feature = "std"))]
pub(crate) mod json_lines;
mod kept;
pub(crate) mod native;
pub(crate) mod native_list;
pub(crate) mod native_map;
pub(crate) mod pairs;
pub(crate) mod stream;
mod stream_access;
mod stream_key;
mod stream_tail;
pub(crate) mod tree;
pub(crate) mod yaml;
