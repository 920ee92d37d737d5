//! Checking values, whichever way they came in.

mod aliases;
pub(crate) mod body;
pub(crate) mod codec;
pub(crate) mod collections;
pub(crate) mod containers;
pub(crate) mod entry;
pub(crate) mod error_list;
pub(crate) mod findings;
pub(crate) mod key_index;
mod leaves;
pub(crate) mod parts;
pub(crate) mod pick;
pub(crate) mod problem;
pub(crate) mod readonly;
pub(crate) mod scope;
pub(crate) mod step;
pub(crate) mod table;
pub(crate) mod text;
pub(crate) mod underived;
pub(crate) mod variants;
pub(crate) mod wrappers;
