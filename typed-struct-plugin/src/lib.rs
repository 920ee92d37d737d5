//! Write a plugin for typed-struct.
//!
//! A plugin is a function-like macro whose body is [`run`]. Users name it in
//! `#[typed(plugin(Name))]`, and its [`Plugin`] hooks then get the [`Definition`]: the declaration
//! with every option parsed, resolved and checked. The derive works from the same definition.
//!
//! The page `manual::writing_a_plugin` in typed-struct's documentation builds one step by step.
//!
//! `syn`, `quote` and `proc_macro2` are re-exported, so a plugin needs no other dependency. The
//! feature `full` turns on syn's feature of that name.

#![warn(missing_debug_implementations)]

mod case;
mod check;
mod edit;
mod mistakes;
mod model;
mod options;
mod parse;
mod plugin;
mod rewrite;
mod tokens;

#[doc(hidden)]
pub mod macros;

// The generator must spell keys just as the derive does.
#[doc(hidden)]
pub use case::{CASES, Case};
#[doc(hidden)]
pub use model::{
    Api, Builder, Builtin, BuiltinSpec, CheckKind, Cleaner, Conversion, FieldsCheck, Identifier,
    IncludedRule, Patch, PatchedField, RuleKind, Subject, Takes, Wording,
};
pub use model::{
    Bounds, Computed, Data, DefaultValue, Definition, Docs, Expression, Field, FieldWire,
    FieldsCall, Keys, Relation, RelationKind, Rule, Shape, Style, Tag, Tagging, TypeWire, Variant,
    VariantWire, Wrapper,
};
pub use plugin::{Plugin, run};
pub use {proc_macro2, quote, syn};
