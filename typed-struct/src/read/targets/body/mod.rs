//! Structs, and the variants that have fields.

pub(crate) mod fields;
pub(crate) mod flat;
mod key_order;
pub(crate) mod keys;
mod leftovers;
pub(crate) mod merge;
mod named;
mod positions;
pub(crate) mod readonly;
mod single;
pub(crate) mod unit;
mod update;
