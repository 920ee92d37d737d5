//! The types that can be read.

pub(crate) mod argument;
pub(crate) mod body;
pub(crate) mod custom;
pub(crate) mod enums;
pub(crate) mod flatten;
mod flatten_buffer;
pub(crate) mod foreign;
pub(crate) mod items;
#[cfg(feature = "json")]
mod json;
pub(crate) mod leaves;
pub(crate) mod lists;
pub(crate) mod maps;
mod marked;
mod numbers;
mod optional;
pub(crate) mod pointers;
pub(crate) mod probe;
pub(crate) mod read;
pub(crate) mod slot;
mod tuples;
mod wrappers;
