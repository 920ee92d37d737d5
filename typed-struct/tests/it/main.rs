//! The runtime and the derive together, a file for each topic.

mod against_serde_json;
#[cfg(feature = "axum")]
mod axum;
mod builder;
mod builder_names;
#[cfg(feature = "full")]
mod codes;
mod constructors;
#[cfg(feature = "full")]
mod contexts;
mod conversions;
mod declaring;
mod deny_null;
#[cfg(feature = "full")]
mod ecosystem;
mod enums;
mod env;
mod env_update;
mod errors;
#[cfg(feature = "full")]
mod excerpts;
mod faults;
mod flatten;
#[cfg(feature = "full")]
mod foreign_containers;
#[cfg(feature = "form")]
mod forms;
mod fractions;
mod json;
mod key_order;
mod late_tags;
mod lax;
#[cfg(feature = "full")]
mod layer_files;
#[cfg(feature = "full")]
mod layer_indexes;
#[cfg(feature = "full")]
mod layers;
mod limits;
mod messages;
mod newtypes;
mod pairs;
mod ported;
mod positions;
mod properties;
#[cfg(feature = "full")]
mod routes;
mod rules;
mod scalars;
mod showing;
mod syntax;
mod through_foreign;
mod typed_text;
mod update;
mod update_keeps;
mod update_shapes;
#[cfg(feature = "full")]
mod waiting;
