//! The runtime and the derive together, a file for each topic.

#[cfg(feature = "axum")]
mod axum;
mod builder;
mod builder_names;
#[cfg(feature = "full")]
mod codes;
mod constructors;
mod conversions;
mod declaring;
mod deny_null;
#[cfg(feature = "full")]
mod ecosystem;
mod enums;
mod env;
mod errors;
mod faults;
mod flatten;
mod fractions;
mod json;
mod lax;
mod limits;
mod newtypes;
mod pairs;
mod ported;
mod properties;
mod rules;
mod scalars;
mod showing;
mod syntax;
mod update;
mod update_shapes;
