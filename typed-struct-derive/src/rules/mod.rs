//! Calls to the rules and cleaners of the runtime crate.

mod call;
mod check;
mod clean;
mod context;
mod describe;
mod generic;
mod included;
mod need;
mod operand;
mod relation;
mod secret;
mod value;
mod wording;

pub(crate) use call::call;
pub(crate) use check::{check, check_fields, check_whole, defer, variables};
pub(crate) use clean::clean;
pub(crate) use describe::{describe, emit};
pub(crate) use generic::{is_generic, predicates};
pub(crate) use relation::relation;
