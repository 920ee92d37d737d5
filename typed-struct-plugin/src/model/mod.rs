//! A declaration as plain data, with every option resolved. Only the parser makes these values.

mod api;
mod builtin;
mod computed;
mod debug;
mod definition;
mod docs;
mod expression;
mod field;
mod relation;
mod rule;
mod shape;
mod variant;
mod wire;

pub use api::{Api, Builder, Conversion, Patch, PatchedField};
pub use builtin::{Builtin, BuiltinSpec, Subject, Takes};
pub use computed::Computed;
pub use definition::{Data, Definition};
pub use docs::Docs;
pub use expression::Expression;
pub use field::{DefaultValue, Field, Wrapper};
pub use relation::{FieldsCall, FieldsCheck, Relation, RelationKind};
pub use rule::{CheckKind, Cleaner, IncludedRule, Rule, RuleKind, Wording};
pub use shape::{Shape, Style};
pub use variant::{Tag, Variant};
pub use wire::{Bounds, FieldWire, Identifier, Keys, Tagging, TypeWire, VariantWire};

pub(crate) use {
    definition::{PluginCall, RELEASE},
    field::PluginOptions,
};
