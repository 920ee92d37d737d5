//! From attributes to a list of known, well-formed options. What they mean is for `parse`.

mod catalog;
mod entry;
mod form;
mod gather;
mod list;
mod scan;
mod unknown;

pub use catalog::option_names;
pub(crate) use catalog::{Place, RuleOption, goes, rule_name};
pub(crate) use entry::{Entry, Value, arguments, entries, typed_tokens};
pub(crate) use gather::Gatherer;
pub(crate) use list::{Given, Options};
pub(crate) use scan::expression_length;
